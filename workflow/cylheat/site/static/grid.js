// Browse one source's tables, a page at a time. Only a sort or a filter loads a whole table.
"use strict";
{
  const { make, count, address } = cylheat;
  const [choice, filters, grid, status, back, next] = [
    "-table",
    "-filters",
    "",
    "-count",
    "-back",
    "-next",
  ].map((part) => document.getElementById(`grid${part}`));
  const form = filters.elements;
  const PAGE_ROWS = 50;
  const TYPING_MS = 150;
  const LEFT_OUT = ["source", "frame"];
  /** A shared table is wide, so its results come first, led by those that compare across sources. */
  const LEADING = [
    /^id$/,
    /^(re|nu|u_nu)_film$/,
    /^(re_|nu_|angle_|[xy]_m|quality$|tube$|k_star$|radius_ratio$|ventilation$|shroud_angle)/,
    /./,
  ];
  /** An added source may have no film values, so there they do not lead. */
  const rank = ({ name }) =>
    LEADING.findIndex((pattern) => pattern.test(name)) +
    (source.added && name.endsWith("_film") ? 1.5 : 0);
  const isNumeric = (field) => ["number", "integer"].includes(field.type);
  const range = new cylheat.Range(form.low, form.high);
  const notice = document.getElementById("grid-notice");
  let source, table, fields, sort, start, errata, typing;
  /** A promise of what `select` gives; null while there is neither a filter nor a sort. */
  let selection = null;
  let shown = [];
  let drawings = 0;

  const isSelective = () =>
    sort || ["text", "quality", "low", "high"].some((name) => form[name].value);

  /** {rows, told}: the rows that pass the filters, in order, and the query's conditions. */
  const select = async () => {
    const [quality, column, query] = ["quality", "column", "text"].map((name) =>
      form[name].value.trim(),
    );
    const [{ holds }, searched, sorting] = [range.check(), fields, sort];
    const names = fields.map((field) => field.name);
    const uncertain = names.filter((name) => names.includes(`u_${name}`));
    const all = await source.rows(table.name);
    const { places, told } = await cylheat.filterRows(query, source, searched, all, (row) =>
      uncertain.map((name) => shownValue(row, name)),
    );
    const rows = places
      .map((position) => ({ row: all[position], position }))
      .filter(({ row }) => (!quality || row.quality === quality) && holds(row[column]));
    const order = cylheat.order(sorting?.direction);
    if (sorting) rows.sort((a, b) => order(a.row[sorting.column], b.row[sorting.column]));
    return { rows, told };
  };

  const page = async () => {
    const [first, total] = [start, table.rows];
    if (selection) {
      const { rows, told } = await selection;
      return [rows.slice(first, first + PAGE_ROWS), rows.length, told];
    }
    const rows = await source.rows(table.name, first, first + PAGE_ROWS);
    return [rows.map((row, index) => ({ row, position: first + index })), total, []];
  };

  /** Links to the gaps that hold what was asked for, such as a lost run. */
  const gapLinks = () => {
    const query = form.text.value.trim().replace(/^(?=\d+$)/, "run ");
    const gaps = /\d/.test(query) ? [...document.querySelectorAll("#gaps li strong")] : [];
    const matches = cylheat.query.matching(query, gaps.map((gap) => gap.textContent));
    return gaps
      .filter((_, index) => matches[index])
      .flatMap((gap) => [
        " See the gap: ",
        make("a", { href: `#${gap.closest("li").id}` }, gap.textContent),
        ".",
      ]);
  };

  /** A value that has an uncertainty, and that uncertainty, keep only the digits that it supports. */
  const shownValue = (row, name) => {
    const [value, u] = [row[name], row[name.startsWith("u_nu_") ? name : `u_${name}`]];
    const isRounded = table.layer !== "tables" && typeof value === "number" && u > 0;
    return isRounded ? cylheat.toPlaceOf(value, u) : cylheat.text(value);
  };

  const cell = (row, field) => {
    const changed = table.layer === "tables" && errata.has(`${row.id} ${field.name}`);
    const classes = [isNumeric(field) ? "number" : "", changed ? "changed" : ""].join(" ").trim();
    const value =
      field.name === "quality" ? cylheat.badge(row.quality) : shownValue(row, field.name);
    return make("td", { class: classes || null, tabindex: -1 }, value);
  };

  const heading = (field) =>
    make(
      "th",
      {
        scope: "col",
        class: isNumeric(field) ? "number" : null,
        tabindex: -1,
        title: `${field.name}: ${field.description}`,
        "data-column": field.name,
      },
      make("span", {}, cylheat.heading(field)),
      make("small", {}, source.unit(field.unit) || "\u00a0"),
    );

  const draw = async () => {
    const mine = ++drawings;
    grid.setAttribute("aria-busy", "true");
    status.value = "Loading…";
    try {
      const [rows, total, told] = await page();
      if (mine !== drawings) return;
      if (start && start >= total) return refresh();
      shown = rows;
      grid.tBodies[0].replaceChildren(
        ...rows.map(({ row }) =>
          make(
            "tr",
            { class: row.quality },
            fields.map((field) => cell(row, field)),
          ),
        ),
      );
      const asked = told.length ? ` ${told.join(" and ")}` : "";
      const among = total === table.rows ? "" : ` that match${asked}, among ${count(table.rows)}`;
      status.value = total
        ? `Rows ${count(start + 1)}–${count(start + rows.length)} of ${count(total)}${among}`
        : `No row matches${asked}.`;
      if (!total) status.append(...gapLinks());
      back.setAttribute("aria-disabled", start === 0);
      next.setAttribute("aria-disabled", start + PAGE_ROWS >= total);
    } catch (error) {
      status.value = error.message;
    }
    if (!grid.querySelector("[tabindex='0']")) grid.rows[0].cells[0].tabIndex = 0;
    grid.parentElement.scrollTop = 0;
    grid.setAttribute("aria-busy", "false");
  };

  const save = () =>
    address.save({
      table: table.name,
      row: null,
      text: form.text.value || null,
      quality: form.quality.value || null,
      column: form.low.value || form.high.value ? form.column.value : null,
      range: range.state,
      sort: sort && `${sort.direction < 0 ? "-" : ""}${sort.column}`,
      page: start ? start / PAGE_ROWS + 1 : null,
    });

  /** `faults` are those of a link, which are told once. */
  const refresh = (first = 0, faults = []) => {
    clearTimeout(typing);
    const { fault } = range.check();
    notice.textContent = [...faults, fault && `The limit is not applied: ${fault}`].join(" ").trim();
    notice.hidden = !notice.textContent;
    selection = isSelective() ? select() : null;
    start = first;
    for (const [index, { name }] of fields.entries()) {
      const way = sort?.direction > 0 ? "ascending" : "descending";
      grid.rows[0].cells[index].ariaSort = name === sort?.column ? way : null;
    }
    draw();
  };

  /** A column's name or heading, and the unit that stands above it on the page. */
  const withUnit = (name, { unit }) => (source.unit(unit) ? `${name} (${source.unit(unit)})` : name);

  /** The rows that pass the filters, in their order, with every column. */
  const download = async () => {
    const { name, fields: all } = table;
    const { rows } = await select();
    cylheat.saveLines(name, [
      all.map((field) => withUnit(field.name, field)),
      ...rows.map(({ row }) => all.map((field) => row[field.name])),
    ]);
  };

  /** Open the table that `state`, the address's parameters, names, with its filters. */
  const open = (state) => {
    const faults = [];
    const unknown = (key) => faults.push(`The link's ${key} “${state.get(key)}” is unknown here.`);
    if (!address.choose(choice, state.get("table"))) unknown("table");
    table = source.table(choice.value);
    fields = table.fields;
    if (table.layer === "shared") {
      fields = fields
        .filter(({ name }) => !LEFT_OUT.includes(name))
        .sort((a, b) => rank(a) - rank(b));
    }
    const [, downward, column] = (state.get("sort") ?? "").match(/^(-?)(.*)$/s);
    sort = fields.some(({ name }) => name === column)
      ? { column, direction: downward ? -1 : 1 }
      : null;
    if (column && !sort) unknown("sort");
    form.column.replaceChildren(
      ...fields
        .filter(isNumeric)
        .map((field) => new Option(withUnit(cylheat.headingText(field), field), field.name)),
    );
    form.text.value = state.get("row") ?? state.get("text") ?? "";
    for (const name of ["quality", "column"])
      if (!address.choose(form[name], state.get(name))) unknown(name);
    const limited = form.column.value === state.get("column");
    range.restore(limited ? state.get("range") : null);
    for (const kind of ["csv", "parquet"])
      document.getElementById(`grid-${kind}`).href = cylheat.root + table[kind];
    document.getElementById("grid-parquet").textContent =
      table.layer === "shared" ? "Parquet, all sources" : "Parquet";
    const meanings = fields.flatMap((field) => [
      make("dt", {}, cylheat.heading(field), withUnit("", field)),
      make("dd", {}, make("code", {}, field.name), " ", cylheat.withCode(field.description)),
    ]);
    document.getElementById("grid-columns").replaceChildren(...meanings);
    grid.replaceChildren(make("thead", {}, make("tr", {}, fields.map(heading))), make("tbody"));
    grid.parentElement.scrollLeft = 0;
    refresh(PAGE_ROWS * Math.max(parseInt(state.get("page")) - 1 || 0, 0), faults);
    if (state.has("row")) document.getElementById("tables").scrollIntoView();
  };

  const sortBy = (column) => {
    sort = { column, direction: sort?.column === column ? -sort.direction : 1 };
    refresh();
    save();
  };

  const activate = (target) => {
    const column = fields[target.cellIndex].name;
    if (target.tagName === "TH") return sortBy(column);
    const { row, position } = shown[target.parentElement.sectionRowIndex];
    const [layer, frame] =
      table.layer === "shared"
        ? ["recomputed", row.frame]
        : [table.layer, table.name.split("/")[2]];
    cylheat.showTrace({ source: source.source, layer, frame, id: row.id, column, position });
  };

  const MOVES = {
    ArrowLeft: [0, -1],
    ArrowRight: [0, 1],
    ArrowUp: [-1, 0],
    ArrowDown: [1, 0],
    PageUp: [-10, 0],
    PageDown: [10, 0],
    Home: [0, -Infinity],
    End: [0, Infinity],
  };
  const near = (list, index) => list[Math.min(Math.max(index, 0), list.length - 1)];

  grid.addEventListener("keydown", (event) => {
    const { target, key } = event;
    if (event.altKey || !(key in MOVES || key === "Enter" || key === " ")) return;
    event.preventDefault();
    if (!(key in MOVES)) return activate(target);
    const row = near(grid.rows, target.parentElement.rowIndex + MOVES[key][0]);
    near(row.cells, target.cellIndex + MOVES[key][1]).focus();
  });
  grid.addEventListener("focusin", ({ target }) => {
    grid.querySelector("[tabindex='0']")?.setAttribute("tabindex", -1);
    target.tabIndex = 0;
  });
  grid.addEventListener("click", (event) => {
    const target = event.target.closest("td, th");
    if (target && !String(getSelection())) activate(target); // a drag to copy numbers is no click
  });

  for (const [button, step] of [
    [back, -PAGE_ROWS],
    [next, PAGE_ROWS],
  ]) {
    button.addEventListener("click", () => {
      if (
        button.getAttribute("aria-disabled") !== "false" ||
        grid.getAttribute("aria-busy") === "true"
      )
        return;
      start += step;
      draw();
      save();
    });
  }

  const fail = (error) => (status.value = error.message);

  const begin = async () => {
    source = await cylheat.Source.open(document.getElementById("tables").dataset.source);
    errata = new Set(
      (await source.rows(`errata/${source.source}`)).map(({ id, column }) => `${id} ${column}`),
    );
    filters.addEventListener("input", () => {
      clearTimeout(typing);
      typing = setTimeout(refresh, TYPING_MS);
      start = 0;
      save();
    });
    choice.addEventListener("change", () => {
      open(new URLSearchParams({ table: choice.value }));
      save();
    });
    document.getElementById("grid-save").addEventListener("click", () => download().catch(fail));
    address.follow(open);
  };
  begin().catch(fail);
}
