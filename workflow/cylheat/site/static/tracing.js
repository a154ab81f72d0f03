// Follow a value back to its printed cells. This gives what archive/tracing.py gives; a test holds it to that.
"use strict";
{
  const ERRATUM = ["column", "action", "as_read", "corrected", "certainty", "evidence", "settled"];
  const READING = ["reader", "page", "value", "outcome"];
  const CLICK = ["id", "figure", "page", "reader", "series", "file", "outcome"];
  CLICK.push("pixel_x", "pixel_y", "x", "y", "u_x", "u_y");
  const pick = (object, keys) => Object.fromEntries(keys.map((key) => [key, object[key]]));
  const valueOf = (rows, column) =>
    rows.length === 1 ? rows[0][column] : rows.map((row) => row[column]);

  /** The cells and steps behind a value, each once, and each step after those that it read. */
  class Walk {
    cells = new Map();
    pixels = new Map();
    steps = new Map();

    constructor(source, position) {
      Object.assign(this, { source, position });
    }

    name(layer, frame) {
      return `${layer}/${this.source.source}/${frame}`;
    }

    find(layer, frame, value, key = "id") {
      return this.source.find(this.name(layer, frame), key, value, this.position);
    }

    step(frame, column) {
      return this.source.steps.find((step) => step.frame === frame && step.column === column);
    }

    async rowsRead(rows, given) {
      if (given.match === null) return rows;
      const [own, theirs] = [Object.keys(given.match), Object.values(given.match)];
      const key = (row, columns) => JSON.stringify(columns.map((column) => row[column]));
      const keys = new Set(
        rows.filter((row) => own.every((c) => row[c] !== null)).map((row) => key(row, own)),
      );
      const all = await this.source.rows(this.name("recomputed", given.frame));
      return all.filter(
        (row) =>
          (!own.length || keys.has(key(row, theirs))) && (!given.ok_only || row.quality === "ok"),
      );
    }

    async cell(table, id, column) {
      const key = JSON.stringify([id, column]);
      if (this.cells.has(key)) return;
      const [published, asRead, errata, readings] = await Promise.all([
        this.find("tables", table, id),
        this.find("as_read", table, id),
        this.source.rows(`errata/${this.source.source}`),
        this.source.rows(`page_readings/${this.source.source}`),
      ]);
      const named = (asRead.cell_lines ?? "")
        .split(/\s+/)
        .find((item) => item.startsWith(`${column}:`));
      const line = named ? Number(named.split(":")[1]) : published.ocr_line;
      const found = line && (await this.find("ocr_lines", table, line, "ocr_line"));
      const { title, fields } = this.source.table(this.name("tables", table));
      const bears = (erratum) =>
        erratum.id === id && (erratum.column === column || erratum.action === "drop");
      const read = (reading) =>
        reading.column === column &&
        (reading.id === id || reading.carried_to?.split(" ").includes(id));
      this.cells.set(key, {
        table,
        title,
        id,
        column,
        ocr_line: line,
        ocr_text: found && (found.text ?? ""),
        as_read: asRead[column],
        errata: errata.filter(bears).map((erratum) => pick(erratum, ERRATUM)),
        page: published.page,
        readings: readings.filter(read).map((r) => ({ ...pick(r, READING), printed_in: r.id })),
        value: published[column],
        unit: fields.find((field) => field.name === column).unit,
      });
    }

    async visit(frame, column, rows) {
      const step = this.step(frame, column);
      const ids = rows.map((row) => row.id);
      if (step.kind === "cell") {
        for (const id of ids) await this.cell(frame, id, column);
        return;
      }
      if (step.kind === "figure") {
        for (const row of rows) this.pixels.set(row.id, pick(row, CLICK));
        return;
      }
      const key = JSON.stringify([frame, column, ids]);
      if (this.steps.has(key)) return;
      const inputs = [];
      for (const given of step.inputs) {
        const read = await this.rowsRead(rows, given);
        await this.visit(given.frame, given.column, read);
        const { unit } = this.step(given.frame, given.column);
        inputs.push({
          ...pick(given, ["argument", "frame", "column"]),
          value: valueOf(read, given.column),
          unit,
        });
      }
      this.steps.set(key, { ...step, inputs, ids, result: valueOf(rows, column) });
    }
  }

  /** A column of the row's own table, or else of its shared one, where the source leaves it null. */
  const fieldOf = async ({ source, position }, name, id, column) => {
    for (const table of [
      source.table(name),
      ...source.tables.filter(({ layer }) => layer === "shared"),
    ]) {
      const field = table.fields.find((each) => each.name === column);
      if (field && (await source.find(table.name, "id", id, position))) return field;
    }
    return null;
  };

  /** `layer` is "recomputed" or "tables"; `position` is about where the row stands in its table. */
  cylheat.trace = async (source, { layer, frame, id, column, position }) => {
    const walk = new Walk(source, Number(position) || 0);
    const row = await walk.find(layer, frame, id);
    const field = row && (await fieldOf(walk, walk.name(layer, frame), id, column));
    if (!field) throw new Error(`The archive has no column "${column}" in a row "${id}".`);
    if (layer === "recomputed" && column in row) await walk.visit(frame, column, [row]);
    else if (layer === "tables" && column in (await walk.find("as_read", frame, id)))
      await walk.cell(frame, id, column);
    return {
      id,
      column,
      meaning: field.description,
      value: row[column] ?? null,
      uncertainty: row[`u_${column}`] ?? null,
      unit: field.unit,
      ...pick(row, ["quality", "quality_reason"]),
      read_from: row.read_from ?? (source.added ? "user" : "ocr"),
      page: row.page ?? null,
      checked_against_page: row.checked_against_page ?? false,
      ...pick(source, ["source", "citation", "added"]),
      frame,
      cells: [...walk.cells.values()],
      pixels: [...walk.pixels.values()],
      steps: [...walk.steps.values()],
    };
  };
}
