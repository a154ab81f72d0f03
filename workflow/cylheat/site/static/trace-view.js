// Show a trace in the page's dialog. The address then links to it.
"use strict";
{
  const { make, badge, withCode, address } = cylheat;
  const dialog = document.getElementById("trace");
  const body = document.getElementById("trace-body");
  const ACTIONS = {
    correct: "misread, corrected",
    reconstruct: "lost, rebuilt",
    flag: "wrong, left as read",
    misprint: "the author's misprint",
    drop: "row dropped",
  };
  const [MOST_LINES, MOST_VALUES] = [6, 13];
  let latest = null;

  const quantity = (source, value, unit) => {
    if (value === null) return "no value";
    let text = cylheat.text(value);
    if (Array.isArray(value)) {
      const shown =
        value.length > MOST_VALUES ? [...value.slice(0, 4), `… ${value.length} in all`] : value;
      text = `[${shown.map(cylheat.text).join(", ")}]`;
    }
    return `${text} ${source.unit(unit)}`.trim();
  };

  const erratumNote = ({ action, corrected, certainty, evidence, settled }) =>
    make(
      "p",
      { class: "erratum" },
      badge(action, ACTIONS[action]),
      corrected ? ` to ${corrected}` : "",
      ` (${settled ?? certainty}). ${evidence}`,
    );

  const readingNote = (cell, { page, reader, value, outcome, printed_in: row }) =>
    make(
      "p",
      { class: "erratum" },
      badge(outcome, outcome),
      ` Page ${page}: ${reader} ${value ? `reads “${value}”` : "takes a reading back"}`,
      row === cell.id ? "." : ` in ${row}.`,
    );

  const cellItem = (source, cell) =>
    make(
      "li",
      {},
      `${cell.column} = `,
      make("strong", {}, quantity(source, cell.value, cell.unit)),
      make(
        "span",
        { class: "meta" },
        cell.as_read === null ? ", blank or lost" : `, read as “${cell.as_read}”`,
      ),
      cell.errata.map(erratumNote),
      cell.readings.map((reading) => readingNote(cell, reading)),
      cylheat.cellCheck(source, cell),
    );

  /** Where a cell stands: on a line of the text, or else in a row of a page. */
  const place = (source, cell) =>
    cell.ocr_line === null
      ? `page ${cell.page}, ${cell.id}`
      : `${source.added ? "line" : "OCR line"} ${cell.ocr_line}`;

  const lineBlock = (source, cells) =>
    make(
      "div",
      { class: "line" },
      make("p", { class: "meta" }, `${cells[0].title} · ${place(source, cells[0])}`),
      cells[0].ocr_line === null ? null : make("pre", {}, cells[0].ocr_text?.trimEnd()),
      make(
        "ul",
        {},
        cells
          .filter((cell) => cell.ocr_line !== null || cell.column !== "ocr_line")
          .map((cell) => cellItem(source, cell)),
      ),
    );

  /** Cells by line: the row's own lines and those with errata first, and a long rest folded away. */
  const cellBlocks = (source, trace) => {
    const lines = new Map();
    for (const cell of trace.cells) {
      const key = `${cell.table} ${place(source, cell)}`;
      lines.set(key, [...(lines.get(key) ?? []), cell]);
    }
    const vital = (cells) => cells.some((cell) => cell.id === trace.id || cell.errata.length);
    const sorted = [...lines.values()].sort((a, b) => vital(b) - vital(a));
    const shown = Math.max(sorted.filter(vital).length, MOST_LINES);
    const blocks = sorted.map((cells) => lineBlock(source, cells));
    const rest = blocks.splice(shown);
    return [
      blocks,
      rest.length
        ? make("details", {}, make("summary", {}, `More lines (${rest.length})`), rest)
        : null,
    ];
  };

  const pixelBlock = (click) =>
    make(
      "div",
      { class: "line" },
      make("p", { class: "meta" }, `Figure ${click.figure} · page ${click.page} · ${click.series}`),
      make(
        "p",
        {},
        click.pixel_x === null
          ? "From a table without pixels"
          : `Pixel (${[click.pixel_x, click.pixel_y].map((at) => Number(at.toFixed(1))).join(", ")})`,
        `, digitised by ${click.reader}: `,
        ["x", "y"]
          .map((side) => [`${side} = ${click[side]}`, click[`u_${side}`]].filter(Boolean).join(" ± "))
          .join(", "),
        " ",
        badge(click.outcome, click.outcome),
      ),
    );

  const constantItem = (source, constant) => {
    const used =
      typeof constant.value_used === "number"
        ? Number(constant.value_used.toPrecision(10))
        : constant.value_used;
    const values = [
      quantity(source, constant.value, constant.unit),
      quantity(source, used, constant.unit_used),
    ];
    const origin =
      (constant.origin === "option" ? "our choice" : constant.origin) +
      (constant.line ? `, line ${constant.line}` : "");
    return make(
      "li",
      {},
      [constant.argument, ...new Set(values)].join(" = "),
      make("span", { class: "meta" }, ` (${origin})`),
    );
  };

  const inputItem = (source, given) =>
    make(
      "li",
      {},
      [...new Set([given.argument, given.column]), quantity(source, given.value, given.unit)].join(
        " = ",
      ),
    );

  const working = (source, step) => {
    if (step.kind === "copy")
      return make("p", {}, `Taken from ${step.inputs[0].column} of ${step.inputs[0].frame}.`);
    return [
      make("p", {}, step.equation ? make("code", {}, step.equation) : "Our own annotation."),
      make(
        "ul",
        {},
        step.inputs.map((given) => inputItem(source, given)),
        step.constants.map((c) => constantItem(source, c)),
      ),
    ];
  };

  const stepItem = (source, step) =>
    make(
      "li",
      {},
      make(
        "p",
        {},
        make("strong", {}, `${step.column} = ${quantity(source, step.result, step.unit)}`),
      ),
      make("p", { class: "meta" }, withCode(step.meaning)),
      working(source, step),
    );

  const columnChoice = (source, asked) => {
    const { fields } = source.table(`${asked.layer}/${source.source}/${asked.frame}`);
    const numeric = fields.filter((field) => ["number", "integer"].includes(field.type));
    const names = new Set([...numeric.map((field) => field.name), asked.column]);
    const options = [...names].map((name) => {
      const field = fields.find((each) => each.name === name);
      const label = field ? `${cylheat.headingText(field)} (${name})` : name;
      return new Option(label, name, false, name === asked.column);
    });
    const change = ({ target }) => cylheat.showTrace({ ...asked, column: target.value });
    return make("label", {}, "Column ", make("select", { change }, options));
  };

  const result = (source, { value, uncertainty, unit }) =>
    uncertainty
      ? `${cylheat.measured(value, uncertainty)} ${source.unit(unit)}`.trim()
      : quantity(source, value, unit);

  const told = (source, asked, trace) => [
    make("p", { class: "result" }, `${trace.column} = `, make("strong", {}, result(source, trace))),
    trace.uncertainty
      ? make(
          "p",
          { class: "meta" },
          `± is one standard uncertainty, ${cylheat.rounded((100 * trace.uncertainty) / trace.value, 2)} %. `,
          `The stored value is ${cylheat.text(trace.value)}.`,
        )
      : null,
    make("p", {}, withCode(trace.meaning)),
    make(
      "p",
      {},
      "Row ",
      make("code", {}, trace.id),
      " ",
      badge(trace.quality),
      " ",
      trace.quality_reason,
      trace.checked_against_page ? ` Checked against page ${trace.page}.` : "",
    ),
    make(
      "p",
      { class: "meta" },
      make("a", { href: `${cylheat.root}sources/${source.source}.html` }, source.label),
      `: ${trace.citation}`,
    ),
    trace.cells.length
      ? [make("h3", {}, source.added ? "In the file" : "In the report"), cellBlocks(source, trace)]
      : null,
    trace.pixels.length ? [make("h3", {}, "On the figure"), trace.pixels.map(pixelBlock)] : null,
    trace.steps.length
      ? [
          make("h3", {}, "Step by step"),
          make(
            "ol",
            { class: "steps" },
            trace.steps.map((step) => stepItem(source, step)),
          ),
        ]
      : null,
    trace.value === null && !trace.cells.length && !trace.steps.length
      ? make("p", {}, "This source gives no such quantity.")
      : null,
    source.added || (trace.pixels.length && !trace.cells.length)
      ? null
      : make(
          "p",
          { class: "hint" },
          trace.page
            ? "A cell that names no reader is model-transcribed from OCR text. "
            : "Model-transcribed from OCR text, and not checked against page images. ",
          make("a", { href: `${cylheat.root}help.html#correct` }, "Send a correction"),
          ".",
        ),
  ];

  /** Open the trace of {source, layer, frame, id, column, position}. */
  cylheat.showTrace = async (asked) => {
    latest = asked;
    if (!dialog.open) {
      body.replaceChildren(make("p", {}, "Tracing…"));
      dialog.showModal();
    }
    address.trace = asked;
    let content;
    try {
      if (!/^[\w-]+$/.test(asked.source ?? "")) throw new Error("This link names no source.");
      const source = await cylheat.Source.open(asked.source);
      const trace = await cylheat.trace(source, asked);
      content = [columnChoice(source, asked), told(source, asked, trace)];
    } catch (error) {
      content = make("p", { class: "notice", role: "alert" }, error.message);
    }
    if (latest !== asked) return;
    const choosing = body.contains(document.activeElement);
    body.replaceChildren(make("div", {}, content));
    if (choosing) body.querySelector("select")?.focus();
  };

  const follow = () => (address.trace ? cylheat.showTrace(address.trace) : dialog.close());

  dialog.addEventListener("close", () => {
    if (!dialog.open && address.trace) address.trace = null;
  });
  dialog.addEventListener("pointerdown", (event) => {
    if (event.clientX < dialog.getBoundingClientRect().left && event.target === dialog)
      dialog.close();
  });
  document.addEventListener("click", ({ target }) => {
    const { trace, ...asked } = target.closest("[data-trace]")?.dataset ?? {};
    if (trace !== undefined) cylheat.showTrace(asked);
  });
  window.addEventListener("hashchange", follow);
  follow();
}
