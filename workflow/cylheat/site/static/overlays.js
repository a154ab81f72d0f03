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
      this.#show([...this.#names, this.#menu.value]);
      onChange();
    });
  }

  /** The names of those shown, as the address holds them; null for the usual ones. */
  get state() {
    const names = this.#names.join(",");
    const usual = cylheat.Overlays.#FIRST.filter((name) => this.#curve(name)).join(",");
    return names === usual ? null : names;
  }

  /** Returns a sentence for each name that is no law's. */
  restore(state) {
    const names = [...new Set(state?.split(",") ?? cylheat.Overlays.#FIRST)].filter(Boolean);
    this.#show(names);
    const unknown = names.filter((name) => state !== null && !this.#curve(name));
    return unknown.map((name) => `“${name}” is not a law that can be drawn here, and is ignored.`);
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

  /** A line's style follows from its place in the list, so the address alone decides it. */
  #show(names) {
    const styles = [cylheat.Overlays.#COLOURS, cylheat.Overlays.#DASHES];
    this.#shown = names
      .flatMap((name) => this.#curve(name) ?? [])
      .map((curve, place) => {
        const [colour, dashes] = styles.map((all) => all[place % all.length]);
        return { curve, colour, dashes };
      });
    this.#legend();
  }

  get #names() {
    return this.#shown.map(({ curve }) => curve.name);
  }

  #entry(overlay) {
    const { make } = cylheat;
    const { name, label, range, remark, film } = overlay.curve;
    const click = () => {
      this.#show(this.#names.filter((each) => each !== name));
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
