// The controls beside the front page's plot, as entries of the address and as a test of rows.
"use strict";

cylheat.PlotControls = class {
  /** Each range's name in the address, and the value of a row that it limits. */
  static #RANGES = {
    re: (row) => row.re_film ?? (row.as_printed ? row.re_published : null),
    mach: (row) => row.mach,
    kn: (row) => row.knudsen,
    overheat: (row) => row.overheat,
  };
  /** Each menu's name in the address, and what a message calls its options. */
  static #MENUS = {
    residuals: "a law with residuals",
    against: "a quantity to plot against",
    colour: "a quantity to colour by",
    properties: "a choice of properties",
  };
  /** Each box's name in the address, and whether it is ticked at first. */
  static #SWITCHES = { suspect: true, bars: false };
  #form = document.getElementById("plot-controls").elements;
  /** For `source` and `read_from`, a box by each value. */
  #lists;
  #ranges;

  constructor({ series, laws, readFrom }, units) {
    const { make, values, Points, Legend } = cylheat;
    const boxes = (id, entries) => {
      const made = entries.map(({ name }) => [name, make("input", { type: "checkbox" })]);
      const label = ({ swatch, label, rows }, place) =>
        make(
          "label",
          { class: "check" },
          [made[place][1], swatch, label, " "],
          make("small", {}, cylheat.count(rows)),
        );
      document.getElementById(id).append(...entries.map(label));
      return new Map(made);
    };
    const sources = series.map((each) => ({ ...each, name: each.source, swatch: Legend.swatch(each) }));
    const kinds = Object.entries(Points.READ_FROM).map(([name, { label }]) => ({
      ...{ name, label },
      rows: readFrom[name] ?? 0,
    }));
    this.#lists = { source: boxes("series", sources), read_from: boxes("read-from", kinds) };
    const kelvins = (text) => values.read(text, units.delta_t, "K").si;
    this.#ranges = Object.keys(cylheat.PlotControls.#RANGES).map((name) => {
      const ends = ["min", "max"].map((end) => this.#form[`${name}_${end}`]);
      return [name, new cylheat.Range(...ends, name === "overheat" ? kelvins : values.number)];
    });
    this.#form.residuals.append(
      ...laws.map(({ name, label }) => new Option(`Residuals: ${label}`, name)),
    );
  }

  get view() {
    const { properties, bars, residuals, against, colour } = this.#form;
    return {
      properties: properties.value,
      bars: bars.checked,
      law: residuals.value || null,
      against: residuals.value ? against.value : "re",
      colour: colour.value,
    };
  }

  get state() {
    const [form, own] = [this.#form, cylheat.PlotControls];
    const lists = Object.entries(this.#lists).map(([name, boxes]) => {
      const ticked = [...boxes.keys()].filter((value) => boxes.get(value).checked);
      return [name, ticked.length < boxes.size ? ticked.join(",") : null];
    });
    const ranges = this.#ranges.map(([name, range]) => [name, range.state]);
    const menus = Object.keys(own.#MENUS).map((name) => [
      name,
      form[name].selectedIndex ? form[name].value : null,
    ]);
    const switches = Object.entries(own.#SWITCHES).map(([name, usual]) => [
      name,
      form[name].checked === usual ? null : usual ? "no" : "yes",
    ]);
    const state = Object.fromEntries([...lists, ...ranges, ...menus, ...switches]);
    return { ...state, against: state.residuals && state.against };
  }

  /** Set the controls as an address says. Returns a sentence for each thing that makes no sense. */
  restore(state) {
    const [form, own, faults] = [this.#form, cylheat.PlotControls, []];
    for (const [name, boxes] of Object.entries(this.#lists)) {
      const ticked = state.get(name)?.split(",");
      for (const [value, box] of boxes) box.checked = ticked?.includes(value) ?? true;
      for (const value of ticked?.filter((each) => each && !boxes.has(each)) ?? [])
        faults.push(`No point has the ${name} “${value}”. There are ${[...boxes.keys()].join(", ")}.`);
    }
    for (const [name, range] of this.#ranges) range.restore(state.get(name));
    for (const [name, what] of Object.entries(own.#MENUS)) {
      if (!cylheat.address.choose(form[name], state.get(name)))
        faults.push(`“${state.get(name)}” is not ${what} here, and is ignored.`);
    }
    if (form.against.selectedIndex && !state.get("residuals"))
      faults.push("“against” needs a law under “residuals”, and is ignored.");
    for (const [name, usual] of Object.entries(own.#SWITCHES)) {
      const value = state.get(name) ?? "";
      form[name].checked = ["yes", "no"].includes(value) ? value === "yes" : usual;
      if (!["yes", "no", ""].includes(value)) faults.push(`“${name}” is yes or no, not “${value}”.`);
    }
    return faults;
  }

  /** Say under each range what is wrong with it. Returns those sentences. */
  checkRanges() {
    return this.#ranges.flatMap(([, range]) => {
      const [{ fault }, line] = [range.check(), range.inputs[0].parentElement];
      line.querySelector(".fault").textContent = fault ?? "";
      return fault ? `${line.firstElementChild.textContent}: ${fault} This range is ignored.` : [];
    });
  }

  shows(series) {
    return series.pasted || this.#lists.source.get(series.source).checked;
  }

  /** The loaded rows of a source that pass the filters. Pasted rows have only a Re to test. */
  rows(series) {
    const tests = this.#ranges
      .filter(([name]) => name === "re" || !series.pasted)
      .map(([name, range]) => {
        const [{ holds }, value] = [range.check(), cylheat.PlotControls.#RANGES[name]];
        return (row) => holds(value(row));
      });
    const [suspect, kinds] = [this.#form.suspect.checked, this.#lists.read_from];
    const passes = (row) =>
      (suspect || row.quality === "ok") &&
      (series.pasted || kinds.get(row.read_from).checked) &&
      tests.every((test) => test(row));
    return this.shows(series) ? series.loaded.filter(passes) : [];
  }
};
