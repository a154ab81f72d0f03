// Two columns of Re and Nu, read from text. A line that leaves a doubt is refused, with its number.
"use strict";
{
  const NO_UNIT = /\s*[([]\s*[-−–1]?\s*[)\]]/g;
  /** A spreadsheet's error, such as #DIV/0!, #N/A or ####, is no comment. */
  const COMMENT = /^\s*#(?![A-Z][A-Z/0]*[!?]|N\/?[AV]\b|#{2,}\s*[\s,;]\d)/;
  const EXPONENT = "(?:[eE][-+]?\\d+)?";
  /** A number with this decimal mark, whose thousands may be parted by the other or by a space. */
  const pattern = (mark, other) => {
    const whole = `0|[1-9]\\d*|[1-9]\\d{0,2}(?:[${other} \\u00a0\\u202f'’]\\d{3})+`;
    return new RegExp(`^[-+]?(?:(?:${whole})(?:[${mark}]\\d*)?|[${mark}]\\d+)${EXPONENT}$`);
  };
  const PATTERNS = { ".": pattern(".", ","), ",": pattern(",", ".") };
  const MARK_NAMES = { ".": "point", ",": "comma" };

  /** The decimal marks with which a cell is a number. */
  const marksOf = (cell) => Object.keys(PATTERNS).filter((mark) => PATTERNS[mark].test(cell));
  const isNumber = (cell) => marksOf(cell).length > 0;
  const valueOf = (cell, mark) =>
    Number(cell.replace(mark === "." ? /[,\s'’]/g : /[.\s'’]/g, "").replace(",", "."));
  const quoted = (text) => `“${text.length > 40 ? `${text.slice(0, 40)}…` : text}”`;

  /** A tab, a semicolon, a comma or a space, as the first line shows. */
  const separatorOf = (line) => {
    const bare = line.replace(/"[^"]*"/g, "0").trim();
    const words = bare.split(/ +/);
    const spaced = !bare.includes(",") || (words.length > 1 && words.every(isNumber));
    return ["\t", ";"].find((sign) => bare.includes(sign)) ?? (spaced && !/, /.test(bare) ? " " : ",");
  };

  const cellsOf = (line, separator) => {
    const cells = [""];
    const parted = separator === " " ? line.trim().replace(/[ \t]+/g, " ") : line;
    let isQuoted = false;
    for (const sign of parted) {
      if (sign === '"') isQuoted = !isQuoted;
      else if (sign === separator && !isQuoted) cells.push("");
      else cells[cells.length - 1] += sign;
    }
    return cells.map((cell) => cell.trim().replaceAll("−", "-"));
  };

  /** The places of Re and Nu among the names of a header. `headers` has each one's aliases. */
  const placesIn = ({ line, cells }, headers) =>
    [
      ["Re", headers.re],
      ["Nu", headers.nu],
    ].map(([symbol, aliases]) => {
      const names = cells.map((cell) => cell.normalize("NFKC").toLowerCase().replace(/[\s_.]/g, ""));
      const places = [...names.keys()].filter((place) => aliases.includes(names[place]));
      if (places.length === 1) return places[0];
      const found = (places.length ? places.map((place) => cells[place]) : cells).map(quoted);
      throw new cylheat.Refusal(
        `Line ${line}: ${places.length ? "more than one" : "no"} column is headed ${symbol}. ` +
          `Found ${found.slice(0, 8).join(", ")}. Head one column Re and one Nu, with no factor.`,
      );
    });

  /** The decimal mark of the first cell that can have only one; null if no cell shows it. */
  const decimalMark = (cells, separator) => {
    const shown = cells.map(marksOf).find((marks) => marks.length === 1)?.[0];
    const isOpen = separator === ";" || cells.some((cell) => isNumber(cell) && cell.includes(","));
    return shown ?? (isOpen ? null : ".");
  };

  const numberIn = (cell, symbol, mark) => {
    const refuse = (why) => {
      throw new cylheat.Refusal(`${symbol} ${cell ? `${quoted(cell)} ${why}` : "is empty"}.`);
    };
    const marks = marksOf(cell);
    if (!marks.length) refuse("is not a number");
    if (mark && !marks.includes(mark)) refuse(`lacks the decimal ${MARK_NAMES[mark]} of the rest`);
    const values = new Set((mark ? [mark] : marks).map((each) => valueOf(cell, each)));
    if (values.size > 1) refuse(`may be ${[...values].join(" or ")}; write it so`);
    const [value] = values;
    if (!(value > 0)) refuse("is not above zero");
    if (value < 1e-12 || value > 1e12) refuse("is not physical");
    return value;
  };

  /**
   * {points: [{line, re, nu}], faults, notes} of a text, or a Refusal if its header is unclear.
   * With no header, there are two columns and Re is the first.
   */
  cylheat.readPasted = (text, headers) => {
    const lines = text
      .replace(/^\ufeff/, "")
      .split(/\r\n|\r|\n/)
      .map((words, index) => ({ line: index + 1, words: words.replace(NO_UNIT, "") }))
      .filter(({ words }) => /[^\s,;]/.test(words) && !COMMENT.test(words));
    const [points, faults, notes] = [[], [], []];
    if (!lines.length) return { points, faults, notes };
    // The header is the last line before the numbers that may name Nu. Titles may stand above it.
    const hasNumber = ({ words }) => cellsOf(words, separatorOf(words)).some(isNumber);
    const namesNu = ({ words }) => /nu/i.test(words);
    const titles = lines.slice(0, Math.max(lines.findIndex(hasNumber), 0)).findLastIndex(namesNu);
    if (titles > 0) notes.push(`What stands above line ${lines[titles].line} is not used.`);
    lines.splice(0, Math.max(titles, 0));
    const separator = separatorOf(lines[0].words);
    const rows = lines.map(({ line, words }) => ({ line, cells: cellsOf(words, separator) }));
    const header = rows[0].cells.some(isNumber) ? null : rows.shift();
    const [places, width] = header ? [placesIn(header, headers), header.cells.length] : [[0, 1], 2];
    const fits = ({ cells }) => cells.length >= width && !cells.slice(width).some(Boolean);
    const used = rows.filter(fits).flatMap(({ cells }) => places.map((place) => cells[place]));
    const mark = decimalMark(used, separator);
    for (const { line, cells } of rows) {
      try {
        if (!fits({ cells }))
          throw new cylheat.Refusal(
            `${cells.length} ${cells.length > 1 ? "cells" : "cell"}, where ${width} are expected.`,
          );
        const [re, nu] = ["Re", "Nu"].map((symbol, i) => numberIn(cells[places[i]], symbol, mark));
        points.push({ line, re, nu });
      } catch (error) {
        if (!(error instanceof cylheat.Refusal)) throw error;
        faults.push(`Line ${line}: ${error.message}`);
      }
    }
    if (!rows.length) faults.push(`No numbers follow the header on line ${header.line}.`);
    if (!header) notes.push("The first column is taken as Re.");
    if (!header && lines.every(({ words }) => /^\d+,\d+$/.test(words.trim())))
      notes.push("The comma is taken to part the two columns.");
    const unused = header?.cells.filter((name, place) => name && !places.includes(place)) ?? [];
    if (unused.length) notes.push(`Not used: ${unused.slice(0, 8).map(quoted).join(", ")}.`);
    const doubtful = mark && used.find((cell) => /[.,]/.test(cell) && marksOf(cell).length > 1);
    if (doubtful && (mark === "," || doubtful.includes(",")))
      notes.push(`${quoted(doubtful)} is read as ${valueOf(doubtful, mark)}.`);
    return { points, faults, notes };
  };
}
