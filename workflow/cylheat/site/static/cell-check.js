// Make the file by which `cylheat contribute rows` takes one reader's word on one printed cell.
"use strict";
{
  const { make } = cylheat;
  const NUMBER = /^[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?$/;

  /** Our value with the digits of its evidence: 0.0770, where the archive has 0.077. */
  const printed = (cell) => {
    const texts = [
      ...cell.readings.map((reading) => reading.value).reverse(),
      ...cell.errata.map((erratum) => erratum.corrected),
      cell.as_read,
    ];
    const isOurs = (text) => NUMBER.test(text ?? "") && Number(text) === cell.value;
    return texts.find(isOurs) ?? String(cell.value);
  };

  const form = (source, cell, field) => {
    const name = `${cell.id}-${cell.column}`.replace(/[^\w.+-]/g, "_");
    const page = make("input", { name: "page", inputmode: "numeric", value: cell.page });
    const other = make("input", { name: "shows" });
    const outcome = make("div", { "aria-live": "polite" });
    const refuse = (input, message) => {
      input.setAttribute("aria-invalid", true);
      input.focus();
      outcome.replaceChildren(make("p", { role: "alert" }, message));
    };
    const save = (typed) => {
      const value = typed.trim().replaceAll("−", "-");
      const isNumeric = ["number", "integer"].includes(field.type);
      for (const input of [page, other]) input.removeAttribute("aria-invalid");
      if (!/^[1-9]\d*$/.test(page.value.trim()))
        return refuse(page, "Give the number that is printed on the page, such as 41.");
      if (!value || (isNumeric && !NUMBER.test(value) && value.toLowerCase() !== "blank"))
        return refuse(
          other,
          `Type ${isNumeric ? "the number alone, with a decimal point" : "what the page shows"}, ` +
            "or the word blank if the cell is empty.",
        );
      cylheat.saveLines(name, [
        ["id", cell.column, "page"],
        [cell.id, value, page.value.trim()],
      ]);
      const flags = `--source ${source.source} --table ${cell.table} --by "Your Name"`;
      outcome.replaceChildren(
        make("p", {}, "Saved. In a checkout this command takes it, with your own name:"),
        cylheat.copyable(make("pre", {}, `./run cylheat contribute rows ${name}.csv ${flags}`)),
        make("a", { href: `${cylheat.root}help.html#correct` }, "Or send the file"),
      );
    };
    const button = (label, click) => make("button", { type: "button", click }, label);
    const unit = source.unit(field.unit);
    return [
      make(
        "div",
        { class: "toolbar" },
        make("label", { class: "short" }, "Page number", page),
        cell.value === null ? null : button("This cell is right", () => save(printed(cell))),
      ),
      make(
        "div",
        { class: "toolbar" },
        make("label", {}, unit ? `As printed, in ${unit}` : "As printed", other),
        button("The page shows something else", () => save(other.value)),
      ),
      outcome,
    ];
  };

  /** A folded form for a cell of a trace. Null for a row's key, a dropped row or a label of ours. */
  cylheat.cellCheck = (source, cell) => {
    const table = source.table(`tables/${source.source}/${cell.table}`);
    const isDropped = cell.errata.some((erratum) => erratum.action === "drop");
    if (isDropped || !table.readable.includes(cell.column)) return null;
    const field = table.fields.find(({ name }) => name === cell.column);
    const toggle = ({ target }) =>
      target.children.length === 1 && target.append(...form(source, cell, field));
    const attributes = { class: "cell-check", "data-cell": `${cell.id} ${cell.column}`, toggle };
    return make("details", attributes, make("summary", {}, "Check it against the page"));
  };
}
