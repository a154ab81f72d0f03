// The points in view, as a table under the plot.
"use strict";

cylheat.PlotTable = class {
  static #STEP = 100;
  /** Each column's name in the address, its heading, its value, and how a number is written. */
  static #COLUMNS = [
    ["source", "Source", ({ series }) => series.label],
    ["run", "Run", ({ row }) => row.record ?? row.id],
    ["re", "Re", ({ re }) => re, (re) => cylheat.rounded(re, 4)],
    ["nu", "Nu", ({ nu }) => nu, (nu, { u }) => cylheat.measured(nu, u)],
    ["error", "Error of the law", ({ error }) => error.pct, cylheat.percent],
    ["range", "Its range", ({ error }) => (error.inside ? "inside" : "outside")],
    ["mach", "Mach", ({ row }) => row.mach, (mach) => cylheat.rounded(mach, 3)],
    ["kn", "Kn", ({ row }) => row.knudsen, (kn) => cylheat.rounded(kn, 3)],
    ["overheat", "Overheat (K)", ({ row }) => row.overheat, (k) => cylheat.rounded(k, 3)],
    ["read_from", "Read from", ({ row }) => cylheat.Points.READ_FROM[row.read_from]?.label],
    ["quality", "Quality", ({ row, series }) => (series.pasted ? null : row.quality)],
  ].map(([name, heading, value, format]) => ({ name, heading, value, format }));
  #panel = document.getElementById("rows");
  #table = document.getElementById("rows-table");
  #more = document.getElementById("rows-more");
  #points = [];
  #hasErrors = false;
  #most = 0;
  /** A column's name, with a minus before it for downward. */
  #sort = null;

  constructor(onChange) {
    this.onChange = onChange;
    this.#panel.querySelector("summary").addEventListener("click", (event) => {
      event.preventDefault(); // the "toggle" event comes too late, and for Back as well
      this.#panel.open = !this.#panel.open;
      this.#draw();
      onChange();
    });
    this.#more.addEventListener("click", () => {
      this.#most += cylheat.PlotTable.#STEP;
      this.#draw();
    });
  }

  get state() {
    return { table: this.#panel.open ? "yes" : null, sort: this.#panel.open ? this.#sort : null };
  }

  restore(state) {
    this.#panel.open = state.get("table") === "yes";
    this.#sort = state.get("sort");
  }

  show(points, hasErrors) {
    [this.#points, this.#hasErrors, this.#most] = [points, hasErrors, cylheat.PlotTable.#STEP];
    this.#draw();
  }

  #heading({ name, heading, format }) {
    const { make } = cylheat;
    const click = () => {
      this.#sort = this.#sort === name ? `-${name}` : name;
      this.#draw();
      this.#table.querySelector("[aria-sort] button").focus();
      this.onChange();
    };
    const way = { [name]: "ascending", [`-${name}`]: "descending" }[this.#sort ?? ""];
    const attributes = { scope: "col", class: format ? "number" : null, "aria-sort": way };
    return make("th", attributes, make("button", { type: "button", click }, heading));
  }

  #cell({ name, value, format }, point) {
    const { make } = cylheat;
    const held = value(point);
    if (name === "run" && !point.series.pasted) {
      const click = () => cylheat.Points.trace(point);
      return make("td", {}, make("button", { type: "button", class: "link", click }, held));
    }
    const text = held == null ? "–" : format ? format(held, point) : held;
    return make("td", { class: format ? "number" : null }, text);
  }

  #draw() {
    if (!this.#panel.open) return;
    const { make, count } = cylheat;
    const columns = cylheat.PlotTable.#COLUMNS.filter(
      ({ name }) => this.#hasErrors || !["error", "range"].includes(name),
    );
    const sorted = columns.find(({ name }) => [name, `-${name}`].includes(this.#sort));
    const [points, order] = [[...this.#points], cylheat.order(this.#sort?.[0] === "-" ? -1 : 1)];
    if (sorted) points.sort((a, b) => order(sorted.value(a), sorted.value(b)));
    const line = (point) => make("tr", {}, columns.map((column) => this.#cell(column, point)));
    this.#table.replaceChildren(
      make("thead", {}, make("tr", {}, columns.map((column) => this.#heading(column)))),
      make("tbody", {}, points.slice(0, this.#most).map(line)),
    );
    this.#more.hidden = points.length <= this.#most;
    this.#more.textContent = `Show more (${count(this.#most)} of ${count(points.length)} so far)`;
  }
};
