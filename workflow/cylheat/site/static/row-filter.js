// Choose a table's rows by a typed query, such as "tube 4", "Re > 20 suspect" or an id.
"use strict";
{
  const { plain, query } = cylheat;
  /** Line numbers are asked for by name only, since they hold every number and column name. */
  const UNSEARCHED = ["cell_lines", "ocr_line", "first_row", "source", "frame"];
  const RUNS = ["record", "run", "test"];
  const SIGNS = {
    "<": (value, limit) => value < limit,
    "<=": (value, limit) => value <= limit,
    ">": (value, limit) => value > limit,
    ">=": (value, limit) => value >= limit,
  };
  const CONDITION = /^(?:(<=|>=|<|>|=) )?(-?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?|\S*\d\S*)(?: |$)/;
  const spaced = (text) =>
    plain(text)
      .replace(/[_{},\s]+/g, " ")
      .trim();

  /** The column that some words name: by its code name or heading, else by how these start. */
  const named = (words, fields) => {
    const wanted = spaced(words);
    const names = (field) => [field.name, field.stem, field.heading].map(spaced);
    return (
      fields.find((field) => names(field).includes(wanted)) ??
      fields.find(({ name }) => RUNS.includes(wanted) && RUNS.includes(name)) ??
      fields.find(
        (field) =>
          field.type === "number" && names(field).some((name) => name.startsWith(`${wanted} `)),
      )
    );
  };

  /** A column's value against a typed one. If none is equal, those count that round to it. */
  const condition = ({ field, values }, sign, typed, unit) => {
    const limit = Number(typed);
    const told = (relation) =>
      [cylheat.headingText(field), relation, typed, unit].filter(Boolean).join(" ");
    if (sign in SIGNS)
      return { told: told(sign), holds: (v) => v != null && SIGNS[sign](Number(v), limit) };
    const equals = (v) => v != null && (v === limit || plain(String(v)) === typed);
    if (field.type !== "number" || values.some(equals)) return { told: told("="), holds: equals };
    const [, decimals = "", power = 0] = typed.match(/^[^.e]*(?:\.(\d*))?(?:e([-+]?\d+))?/);
    const half = 0.5 * 10 ** (power - decimals.length);
    return { told: told("≈"), holds: (v) => v != null && Math.abs(v - limit) <= half };
  };

  /** A shared table lacks what only one source has, such as the tube. Its rows' own table has it. */
  const ownColumn = async (source, rows, words) => {
    const frames = [...new Set(rows.map((row) => row.frame))].filter(Boolean);
    const [values, fields] = [new Map(), []];
    for (const frame of frames) {
      const table = source.table(`recomputed/${source.source}/${frame}`);
      const field = table && named(words, table.fields);
      if (!field) continue;
      fields.push(field);
      for (const row of await source.rows(table.name)) values.set(row.id, row[field.name]);
    }
    return fields.length ? { field: fields[0], values: rows.map(({ id }) => values.get(id)) } : null;
  };

  /** The condition on a column with which `words` start, and how many words it takes, or null. */
  const leading = async (words, source, fields, rows) => {
    for (let length = Math.min(words.length - 1, 4); length > 0; length--) {
      const [, sign, typed] = words.slice(length).join(" ").match(CONDITION) ?? [];
      if (!typed) continue;
      const name = words.slice(0, length).join(" ");
      const field = named(name, fields);
      const found = field
        ? { field, values: rows.map((row) => row[field.name]) }
        : await ownColumn(source, rows, name);
      if (!found) continue;
      const { told, holds } = condition(found, sign, typed, source.unit(found.field.unit));
      return { told, passes: found.values.map(holds), taken: length + (sign ? 2 : 1) };
    }
    return null;
  };

  /**
   * {places, told}: the places of the rows that match, and the conditions on columns in words.
   * `shown(row)` gives further texts of a row, such as its values as they are rounded on the page.
   */
  cylheat.filterRows = async (text, source, fields, rows, shown) => {
    const places = [...rows.keys()];
    const name = query.rowName(text);
    const first = name ? places.filter((at) => query.isNamed(rows[at], name)) : [];
    // An id or "run 342" asks for that row alone. A bare 342 may also be a value.
    if (!text || (first.length && (name !== text.toLowerCase() || name.includes("-"))))
      return { places: text ? first : places, told: [] };
    const words = query.words(text.replace(/[<>]=?(?=\s*[-\d.])|=(?=\s*[-\d.])/g, " $& "));
    const [conditions, rest] = [[], []];
    while (words.length) {
      const found = await leading(words, source, fields, rows);
      if (found) conditions.push(found);
      else rest.push(words[0]);
      words.splice(0, found?.taken ?? 1);
    }
    const searched = fields.filter((field) => !UNSEARCHED.includes(field.name));
    const textOf = (row) => [...searched.map((field) => row[field.name]), ...shown(row)].join(" | ");
    const byText = rest.length ? query.matching(rest.join(" "), rows.map(textOf)) : null;
    const passing = places.filter(
      (at) => (byText?.[at] ?? true) && conditions.every(({ passes }) => passes[at]),
    );
    return { places: [...new Set([...first, ...passing])], told: conditions.map((c) => c.told) };
  };
}
