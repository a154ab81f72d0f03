// The correlations laid over the plot: their legend, and the menu that adds one.
"use strict";

cylheat.Overlays = class {
  static #FIRST = ["cylheat_unified", "churchill_bernstein"];
  static #COLOURS = ["#1d2329", "#a23b72", "#8a6100", "#5b4bb7", "#66707a"];
  static #DASHES = [[], [7, 3], [2, 3], [9, 3, 2, 3]];
  #shown = [];
  #list = document.getElementById("overlays");
  #menu = document.getElementById("overlay-choice");
  #button = document.getElementById("overlay-add");

  constructor(curves, onChange) {
    Object.assign(this, { curves, onChange });
    this.#button.addEventListener("click", () => {
      this.#add(this.#menu.value);
      onChange();
    });
  }

  /** The names of those shown, as the address holds them; null for the usual ones. */
  get state() {
    const names = this.#shown.map(({ curve }) => curve.name).join(",");
    const usual = cylheat.Overlays.#FIRST.filter((name) => this.#curve(name)).join(",");
    return names === usual ? null : names;
  }

  restore(state) {
    this.#shown = [];
    for (const name of new Set(state?.split(",") ?? cylheat.Overlays.#FIRST)) this.#add(name);
    this.#legend();
  }

  /** Their entries in the chart's legend. */
  get keys() {
    return this.#shown.map(({ curve: { label, film }, colour, dashes }) => {
      const [top, ...lower] = film.map((line) => line.label);
      const levels = lower.map((level) => level.replace("Kn ", "")).join(", ");
      return { label: levels ? `${label}: ${top} (top), ${levels}` : label, colour, dashes };
    });
  }

  /** The lines to draw where the properties are "film" or "published". */
  lines(properties) {
    return this.#shown.flatMap(({ curve, colour, dashes }) =>
      curve[properties].map((line) => ({ ...line, colour, dashes })),
    );
  }

  #curve(name) {
    return this.curves.find((each) => each.name === name);
  }

  #add(name) {
    const curve = this.#curve(name);
    if (!curve) return;
    let slot = 0;
    while (this.#shown.some((overlay) => overlay.slot === slot)) slot++;
    const [colour, dashes] = [cylheat.Overlays.#COLOURS, cylheat.Overlays.#DASHES].map(
      (all) => all[slot % all.length],
    );
    this.#shown.push({ curve, slot, colour, dashes });
    this.#legend();
  }

  #entry(overlay) {
    const { make } = cylheat;
    const { name, label, range, remark, film } = overlay.curve;
    const click = () => {
      this.#shown.splice(this.#shown.indexOf(overlay), 1);
      this.#legend();
      this.#menu.focus();
      this.onChange();
    };
    const levels =
      film.length > 1
        ? `Lines at ${film.map((line) => line.label).join(", ")}.`
        : `Range: ${range}.`;
    return make(
      "li",
      {},
      cylheat.Legend.swatch(overlay),
      make(
        "span",
        {},
        make("a", { href: `correlations.html#law-${name}` }, label),
        make("small", {}, levels, " ", remark),
      ),
      make("button", { type: "button", "aria-label": `Remove ${label}`, click }, "×"),
    );
  }

  #legend() {
    this.#list.replaceChildren(...this.#shown.map((overlay) => this.#entry(overlay)));
    const left = this.curves.filter(
      (curve) => !this.#shown.some((overlay) => overlay.curve === curve),
    );
    this.#menu.replaceChildren(...left.map((curve) => new Option(curve.label, curve.name)));
  }
};
