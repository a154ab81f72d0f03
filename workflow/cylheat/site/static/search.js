// The search box of every page: rows by run or id first, then the manual and the rest.
"use strict";
{
  const { make, plain } = cylheat;
  const [form, box, list] = ["search", "search-box", "search-hits"].map((id) =>
    document.getElementById(id),
  );
  const [MOST_ROWS, MOST_HITS, TYPING_MS, SNIPPET] = [6, 12, 120, 130];
  /** A newcomer wants prose before the Python reference. */
  const WEIGHTS = { Manual: 1.5, Page: 1.5, Source: 1.5, Python: 0.5 };
  let [searches, typing] = [0, null];

  const rowHit = (source, table, { id, record }) => ({
    title: record == null ? id : `${source.label}, run ${record}`,
    place: table.title,
    address: `sources/${source.source}.html#table=${table.name}&row=${encodeURIComponent(id)}`,
    text: id,
  });

  /** Rows named by an id, by "run 342", or by that with words of their source's name. */
  const rowHits = async ({ sources }, query) => {
    const words = query.split(/\s+/);
    const isOf = (source) => (word) =>
      /^\D{3}/.test(word) && `${source.source} ${source.label}`.toLowerCase().includes(word);
    const named = sources.filter((source) => words.length > 1 && words.some(isOf(source)));
    const byId = sources.filter(({ source }) => query.startsWith(`${source.toLowerCase()}-`));
    const rest = words.filter((word) => !named.some((source) => isOf(source)(word))).join(" ");
    const name = cylheat.rowName(byId.length ? query : rest);
    if (!name) return [];
    const inPart = async (source, part) =>
      (await cylheat.load(`names/${source.source}/${part}`))
        .filter(([id, record]) => cylheat.isNamed({ id, record }, name))
        .map(([id, record, table]) => rowHit(source, source.tables[table], { id, record }));
    const chosen = [byId, named, sources].find((some) => some.length) ?? [];
    const parts = chosen.flatMap((source) =>
      Array.from({ length: source.parts }, (_, part) => inPart(source, part)),
    );
    return (await Promise.all(parts)).flat().slice(0, MOST_ROWS);
  };

  /** A word counts most in a title, and more in a short text than in a long one. */
  const score = ([title, place, , text], words, query) => {
    const [head, body] = [plain(title), plain(`${place} ${text}`)];
    if (!words.every((word) => head.includes(word) || body.includes(word))) return 0;
    const inTitle = words.filter((word) => head.includes(word)).length / words.length;
    const times = Math.min(...words.map((word) => body.split(word).length - 1));
    const whole = head === query || head.endsWith(`.${query}`);
    const weight = WEIGHTS[place.split(":")[0]] ?? 1;
    const density = (Math.min(times, 6) + 2 * body.includes(query)) / Math.log(body.length + 20);
    return (
      weight *
      (12 * whole + inTitle * (2 + (4 * query.length) / (query.length + head.length)) + density)
    );
  };

  const textHits = ({ hits }, query) => {
    const words = query.split(/\s+/);
    return hits
      .map((hit) => [score(hit, words, query), hit])
      .filter(([points]) => points > 0)
      .sort((a, b) => b[0] - a[0])
      .map(([, [title, place, address, text]]) => {
        const start = text.lastIndexOf(" ", Math.max(plain(text).indexOf(words[0]) - 30, 0)) + 1;
        const end = start + SNIPPET;
        const snippet = `${start ? "… " : ""}${text.slice(start, end)}${end < text.length ? " …" : ""}`;
        return { title, place, address, text: snippet };
      });
  };

  const item = ({ title, place, address, text }) =>
    make(
      "li",
      {},
      make(
        "a",
        { href: cylheat.root + address },
        make("strong", {}, title),
        " ",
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
            "Nothing matches. Try a word of the manual, a row's id, or “run 342”.",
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
