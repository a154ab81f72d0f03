// What a typed query means, for the search box, a table's filter and a list's filter alike.
"use strict";
{
  const { plain } = cylheat;
  const NUMBER = String.raw`\d+(?:\.\d+)?[a-z]?|[ivx]+`;
  const END = String.raw`(?![a-z\d]|\.\d)`;
  const ROMAN = { i: 1, v: 5, x: 10 };
  const SYNONYMS = { fig: "figure", tab: "table", test: "run", record: "run" };
  /** Labels that the reports may number in Roman. */
  const IN_ROMAN = ["table", "part", "appendix", "proposition"];
  const escaped = (text) => text.replace(/[.*+?^${}()|[\]\\]/g, "\\$&");
  const canonical = (word) => (Object.hasOwn(SYNONYMS, word) ? SYNONYMS[word] : word);

  /** "iv", "4.12" and "18a" as {parts: [4], [4, 12] or [18], letter}. */
  const numbered = (text) => {
    if (!/^[ivx]+$/.test(text))
      return { parts: text.match(/\d+/g).map(Number), letter: text.match(/[a-z]?$/)[0] };
    const values = [...text].map((letter) => ROMAN[letter]);
    const sum = values.reduce((all, each, at) => all + (each < values[at + 1] ? -each : each), 0);
    return { parts: [sum], letter: "" };
  };

  /** Whether a number is one of "4", "2 and 4", "130-135" or "4.3 to 4.6". */
  const isAmong = (number, list) =>
    list.split(/, and |, | and /).some((span) => {
      const [low, high = low] = span.split(/ to |-/).map(numbered);
      const chapter = ({ parts }) => String(parts.slice(0, -1));
      const last = number.parts.at(-1);
      return (
        chapter(number) === chapter(low) &&
        last >= low.parts.at(-1) &&
        last <= high.parts.at(-1) &&
        (!number.letter || !low.letter || low !== high || number.letter === low.letter)
      );
    });

  cylheat.query = {
    /** A query's words. A possessive is dropped, and "run342" and "run #342" are "run 342". */
    words: (query) =>
      plain(query)
        .replace(/'s\b|[“”"?]|,(?!\d)/g, " ")
        .replace(/(^|\s)(run|test|tube|table|tab|figure|fig)\.?\s*#?(?=\d\S*(\s|$))/g, "$1$2 ")
        .split(/\s+/)
        .filter(Boolean),

    /**
     * For a label and its number, such as "tube" and "4": `in(text)` tells whether a plain text
     * names that one, and `usedIn(text)` whether it numbers the label at all. Null for other words.
     */
    label(word, number = "") {
      const label = canonical(word);
      const isNumber = new RegExp(`^(?:${NUMBER})$`).test(number);
      if (!/^[a-z]{2,}$/.test(label) || !isNumber) return null;
      const inRoman = IN_ROMAN.includes(label);
      if (!/\d/.test(number) && !inRoman) return null;
      const names = [label, ...Object.keys(SYNONYMS).filter((key) => SYNONYMS[key] === label)];
      const one = `(?:${inRoman ? NUMBER : NUMBER.split("|")[0]})${END}`;
      const list = `${one}(?:(?:, and |, | and | to |-)${one})*`;
      const pattern = new RegExp(`\\b(?:${names.join("|")})(?:s (${list})|\\.? ?(${one}))`, "g");
      const lists = (text) => [...text.matchAll(pattern)].map((found) => found[1] ?? found[2]);
      const wanted = numbered(number);
      return {
        text: `${label} ${number}`,
        in: (text) => lists(text).some((each) => isAmong(wanted, each)),
        usedIn: (text) => lists(text).length > 0,
      };
    },

    /** A test for one word in a plain text. A number is matched whole: 4 is not in 14 or 0.43. */
    word(word) {
      if (!/^-?\d+(\.\d*)?$/.test(word)) return (text) => text.includes(word);
      const pattern = new RegExp(`(?<![\\d.])${escaped(word)}${word.includes(".") ? "" : "(?!\\d)"}`);
      return (text) => pattern.test(text);
    },

    /**
     * The terms of some words, each {text, in(text), isLabel}. A word and a number are one term if
     * any of the plain `texts` numbers that word.
     */
    terms(words, texts) {
      const terms = [];
      for (let at = 0; at < words.length; at++) {
        const label = this.label(words[at], words[at + 1]);
        const isLabel = Boolean(label) && texts.some(label.usedIn);
        terms.push(isLabel ? { ...label, isLabel } : { text: words[at], in: this.word(words[at]) });
        at += isLabel;
      }
      return terms;
    },

    /** For each text, whether it holds every term of a query. */
    matching(query, texts) {
      const plainTexts = texts.map((text) => plain(text).replace(/\s+/g, " "));
      const terms = this.terms(this.words(query), plainTexts);
      return plainTexts.map((text) => terms.every((term) => term.in(text)));
    },

    /** What a query such as "run 342", "342" or an id calls a row, or null if it names none. */
    rowName(query) {
      const [, said, name] = query
        .trim()
        .toLowerCase()
        .match(/^((?:run|test)\b[\s#]*|run(?=\d)|#)?(.*)$/s);
      return name && (said || /^\S*\d\S*$|^\S+-\S+-\S+$/.test(name)) ? name : null;
    },

    isNamed: (row, name) =>
      [row.id, row.record ?? row.run ?? row.test].some(
        (own) => own != null && String(own).toLowerCase() === name,
      ),
  };
}
