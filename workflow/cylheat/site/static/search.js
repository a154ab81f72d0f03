// The search box of every page: rows by run or id first, then the manual and the rest.
"use strict";
{
  const { make, plain, query: queries } = cylheat;
  const [form, box, list] = ["search", "search-box", "search-hits"].map((id) =>
    document.getElementById(id),
  );
  const [MOST_ROWS, MOST_HITS, TYPING_MS, SNIPPET] = [6, 12, 120, 130];
  /** A newcomer wants prose before the Python reference. */
  const WEIGHTS = { Manual: 1.5, Page: 1.5, Source: 1.5, Python: 0.5 };
  /** The parts of a report that have a number, in the order in which they are offered. */
  const PARTS = ["figure of", "table of", "gap in"];
  const FILLERS = /^(a|an|the|of|in|on|for|to|from|how|do|i|my|is|what)$/;
  let [searches, typing] = [0, null];

  const rowHit = (source, [id, record, place, quality]) => ({
    title: record == null ? id : `${source.label}, run ${record}`,
    place: source.tables[place].title,
    address:
      `sources/${source.source}.html#table=${source.tables[place].name}` +
      `&row=${encodeURIComponent(id)}`,
    text: id,
    quality,
  });

  /** Rows named by an id, by "run 342", or by that with words of their source's name. */
  const rowHits = async ({ sources }, query) => {
    // A possessive, a comma, and the year in "Baldwin 1958 run 342" say nothing.
    const idle = /['’]s\b|,(?= )| \(?\d{4}\)?,?(?= (run|test))/g;
    const words = query.replace(idle, "").split(/\s+/);
    const isOf = (source) => (word) =>
      /^\D{3}/.test(word) && `${source.source} ${source.label}`.toLowerCase().includes(word);
    const named = sources.filter((source) => words.length > 1 && words.some(isOf(source)));
    const byId = sources.filter(({ source }) => query.startsWith(`${source.toLowerCase()}-`));
    const rest = words.filter(
      (word) => !named.some((source) => isOf(source)(word) || FILLERS.test(word)),
    );
    const name = queries.rowName(byId.length ? query : rest.join(" "));
    if (!name) return [];
    const inPart = async (source, part) =>
      (await cylheat.load(`names/${source.source}/${part}`))
        .filter(([id, record]) => queries.isNamed({ id, record }, name))
        .map((row) => rowHit(source, row));
    const chosen = [byId, named, sources].find((some) => some.length) ?? [];
    const parts = chosen.flatMap((source) =>
      Array.from({ length: source.parts }, (_, part) => inPart(source, part)),
    );
    const rows = (await Promise.all(parts)).flat();
    const isRejected = (row) => row.quality === "rejected";
    return rows.sort((a, b) => isRejected(a) - isRejected(b)).slice(0, MOST_ROWS);
  };

  /** The words to look for: without fillers, hyphens or endings. A row's id asks for its run. */
  const wordsOf = (query) => {
    const asRun = query.replace(/^([a-z]+\d+)-\w+-(\d+)$/, "$1 run $2").replace(/^#?(?=\d+$)/, "run ");
    const words = queries.words(asRun).flatMap((word) => word.split(/(?<=[a-z])-(?=[a-z])/));
    const telling = words.filter(
      (word, at) => !FILLERS.test(word) || queries.label(words[at - 1] ?? "", word),
    );
    return telling.length ? telling : words;
  };

  /** "calibration" also finds "calibrate", and "wires" "wire". */
  const stem = (word) => word.replace(/(?<=^[a-z]{4,})(ions?|ing|ed|es|e|(?<!s)s)$/, "");

  /** A term counts most in a title, and more in a short text than in a long one. */
  const score = ({ head, place, body }, terms, query) => {
    const about = `${place} ${body}`;
    if (!terms.every((term) => term.in(head) || term.in(about))) return 0;
    const inTitle = terms.filter((term) => term.in(head)).length / terms.length;
    const times = Math.min(...terms.map(({ text }) => body.split(text).length - 1));
    const whole = head === query || head.endsWith(`.${query}`);
    // "table 4" asks for that table, before all that speaks of it.
    const [ownName] = head.replace(/^missing: /, "").split(":");
    const kind = PARTS.findIndex((start) => place.startsWith(start));
    if (kind >= 0 && terms.some((term) => term.isLabel && term.in(ownName))) return 40 - kind;
    const density = (Math.min(times, 6) + 2 * body.includes(query)) / Math.log(body.length + 20);
    return 12 * whole + inTitle * (2 + (4 * query.length) / (query.length + head.length)) + density;
  };

  const textHits = (index, query) => {
    // A report's table or figure is also found by its source's id, which its address holds.
    index.plain ??= index.hits.map(([title, place, address, text]) => ({
      head: plain(title),
      place: plain(`${place} ${address.match(/^sources\/(.*)\.html/)?.[1] ?? ""}`),
      body: plain(text),
    }));
    const heads = index.plain.map(({ head }) => head);
    const stemmed = ({ text }) => ({ text: stem(text), in: queries.word(stem(text)) });
    const terms = queries
      .terms(wordsOf(query), heads)
      .map((term) => (term.isLabel ? term : stemmed(term)));
    if (!terms.length) return [];
    const weight = ([, place]) => WEIGHTS[place.split(":")[0]] ?? 1;
    return index.hits
      .map((hit, at) => [weight(hit) * score(index.plain[at], terms, query), hit])
      .filter(([points]) => points > 0)
      .sort((a, b) => b[0] - a[0])
      .map(([, [title, place, address, text]]) => {
        const found = plain(text).indexOf(terms[0].text);
        const start = text.lastIndexOf(" ", Math.max(found - 30, 0)) + 1;
        const end = start + SNIPPET;
        const snippet = `${start ? "… " : ""}${text.slice(start, end)}${end < text.length ? " …" : ""}`;
        return { title, place, address, text: snippet };
      });
  };

  const item = ({ title, place, address, text, quality = "ok" }) =>
    make(
      "li",
      {},
      make(
        "a",
        { href: cylheat.root + address },
        make("strong", {}, title),
        " ",
        quality === "ok" ? null : [cylheat.badge(quality), " "],
        make("small", {}, place),
        make("span", {}, text),
      ),
    );

  const search = async () => {
    const [mine, query] = [++searches, box.value.trim().toLowerCase()];
    if (!query) return void (list.hidden = true);
    let items;
    try {
      const index = await cylheat.load("search");
      const hits = [...(await rowHits(index, query)), ...textHits(index, plain(query))];
      items = hits.slice(0, MOST_HITS).map(item);
      if (!items.length)
        items = [
          make(
            "li",
            { role: "status" },
            "Nothing matches. Try a word of the manual, “run 342”, “figure 14” or a row's id.",
          ),
        ];
    } catch (error) {
      items = [make("li", { role: "alert" }, error.message)];
    }
    if (mine !== searches) return;
    list.replaceChildren(...items);
    list.hidden = false;
  };

  const close = () => {
    clearTimeout(typing);
    searches++;
    list.hidden = true;
  };

  box.addEventListener("input", () => {
    clearTimeout(typing);
    typing = setTimeout(search, TYPING_MS);
  });
  box.addEventListener("click", search);
  form.addEventListener("submit", async (event) => {
    event.preventDefault();
    clearTimeout(typing);
    await search();
    if (!list.hidden) list.querySelector("a")?.click();
  });
  form.addEventListener("keydown", (event) => {
    if (event.key === "Escape") return (box.focus(), close());
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!step || list.hidden) return;
    event.preventDefault();
    const stops = [box, ...list.querySelectorAll("a")];
    stops.at((stops.indexOf(document.activeElement) + step) % stops.length).focus();
  });
  document.addEventListener("click", ({ target }) => {
    if (!form.contains(target) || target.closest("a")) close();
  });
  document.addEventListener("keydown", (event) => {
    if (event.key !== "/" || event.target.closest("input, select, dialog")) return;
    event.preventDefault();
    box.focus();
  });
}
