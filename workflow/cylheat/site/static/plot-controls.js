// The controls beside the front page's plot, as entries of the address and as a test of rows.
"use strict";

cylheat.PlotControls = class {
  /** Each range's name in the address, and the value of a row that it limits. */
  static #RANGES = {
    re: (row, series) => row.re_film ?? (series.added ? row.re_published : null),
    mach: (row) => row.mach,
    kn: (row) => row.knudsen,
    overheat: (row) => row.overheat,
  };
  static #MENUS = ["residuals", "colour", "properties"];
  #form = document.getElementById("plot-controls").elements;
  #boxes;

  constructor({ series, laws }) {
    const { make } = cylheat;
    this.#boxes = new Map(
      series.map(({ source }) => [source, make("input", { type: "checkbox" })]),
    );
    const entry = (each) =>
      make(
        "label",
        { class: "check" },
        this.#boxes.get(each.source),
        cylheat.Legend.swatch(each),
        each.label,
        " ",
        make("small", {}, cylheat.count(each.rows)),
      );
    document.getElementById("series").append(...series.map(entry));
    this.#form.residuals.append(
      ...laws.map(({ name, label }) => new Option(`Residuals: ${label}`, name)),
    );
  }

  #limits(name) {
    return [this.#form[`${name}_min`], this.#form[`${name}_max`]];
  }

  get view() {
    const { properties, bars, residuals, colour } = this.#form;
    return {
      properties: properties.value,
      bars: bars.checked,
      law: residuals.value || null,
      colour: colour.value,
    };
  }

  get state() {
    const [form, own] = [this.#form, cylheat.PlotControls];
    const ticked = [...this.#boxes].filter(([, box]) => box.checked).map(([source]) => source);
    const ranges = Object.keys(own.#RANGES).map((name) => [
      name,
      cylheat.address.range(...this.#limits(name)),
    ]);
    const menus = own.#MENUS.map((name) => [
      name,
      form[name].selectedIndex ? form[name].value : null,
    ]);
    return {
      source: ticked.length < this.#boxes.size ? ticked.join(",") : null,
      ...Object.fromEntries([...ranges, ...menus]),
      suspect: form.suspect.checked ? null : "no",
      bars: form.bars.checked ? "yes" : null,
    };
  }

  restore(state) {
    const [form, own] = [this.#form, cylheat.PlotControls];
    const ticked = state.get("source")?.split(",");
    for (const [source, box] of this.#boxes) box.checked = ticked?.includes(source) ?? true;
    for (const name of Object.keys(own.#RANGES)) {
      const [low, high] = this.#limits(name);
      [low.value, high.value] = cylheat.address.ends(state.get(name));
    }
    for (const name of own.#MENUS) cylheat.address.choose(form[name], state.get(name));
    form.suspect.checked = state.get("suspect") !== "no";
    form.bars.checked = state.get("bars") === "yes";
  }

  shows(series) {
    return this.#boxes.get(series.source).checked;
  }

  /** The loaded rows of a source that pass the filters. */
  rows(series) {
    const suspect = this.#form.suspect.checked;
    const tests = Object.entries(cylheat.PlotControls.#RANGES).map(([name, value]) => {
      const within = cylheat.within(...this.#limits(name));
      return (row) => within(value(row, series));
    });
    const passes = (row) => (suspect || row.quality === "ok") && tests.every((test) => test(row));
    return this.shows(series) ? series.loaded.filter(passes) : [];
  }
};
