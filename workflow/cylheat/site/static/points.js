// The measurements as points of a chart: loading them, placing them, and telling of one.
"use strict";
{
  const { make, rounded } = cylheat;

  /** The sources that have points. A large one opens with an even sample: its first part. */
  cylheat.Points = class {
    static TITLES = {
      film: ["Reynolds number Re, at the film temperature", "Nusselt number Nu (film)"],
      published: ["Reynolds number Re, as published", "Nusselt number Nu, as published"],
    };
    /** What residuals can be drawn against, other than Re. */
    static AGAINST = {
      knudsen: { title: "Knudsen number Kn", symbol: "Kn", linear: false },
      mach: { title: "Mach number M", symbol: "Mach number", linear: true },
      overheat: { title: "Overheat, surface less stream (K)", symbol: "overheat", linear: true },
    };
    /** The values of the column `read_from`. */
    static READ_FROM = {
      ocr: { label: "OCR text", colour: "#7d8790" },
      page: { label: "a page", colour: "#009e73" },
      figure: { label: "a figure", colour: "#e69f00" },
      user: { label: "a user's file", colour: "#6a14c4" },
    };
    #parts = 1;

    static async open() {
      const points = Object.assign(new this(), await cylheat.load("plot"));
      await points.load();
      return points;
    }

    get total() {
      return this.series.reduce((sum, series) => sum + series.rows, 0);
    }

    /** Load more parts if `all`, and give each row its `residual` against `law` if one is named. */
    async load(all = false, law = null) {
      if (all) this.#parts = Infinity;
      const loadPart = async (series, part) => {
        const rows = await cylheat.load(`points/${series.source}/${part}`);
        if (law) {
          const { tenths, inside } = (await cylheat.load(`residuals/${series.source}/${part}`))
            .laws[law];
          rows.forEach((row, i) => {
            row.errors ??= {};
            row.errors[law] =
              tenths[i] === null ? null : { pct: tenths[i] / 10, inside: inside[i] === "1" };
          });
        }
        return rows;
      };
      const loadSeries = async (series) => {
        const parts = [...Array(Math.min(series.parts, this.#parts)).keys()];
        const rows = (await Promise.all(parts.map((part) => loadPart(series, part)))).flat();
        if (!(series.loaded?.length > rows.length)) series.loaded = rows;
      };
      await Promise.all(this.series.map(loadSeries));
    }

    /** A row's own Re and Nu stand in for film values only where plot.py says so. */
    static columns(row, properties) {
      return properties === "film" && !row.as_printed
        ? ["re_film", "nu_film"]
        : ["re_published", "nu_published"];
    }

    /** A row's point, or none: its Nu, or its error by `law`. */
    static point(series, row, { properties = "film", bars, law = null, against = "re" } = {}) {
      const [reColumn, column] = this.columns(row, properties);
      const [re, nu, error] = [row[reColumn], row[column], law && row.errors?.[law]];
      const across = (against === "re" ? re : row[against]) ?? NaN;
      const x = this.AGAINST[against]?.linear ? across : Math.log10(across);
      if (!(re > 0 && nu > 0 && Number.isFinite(x)) || (law && !error)) return [];
      const u = column === "nu_film" ? row.u_nu_film : null;
      const height = law ? (value) => ((100 + error.pct) * nu) / value - 100 : Math.log10;
      const bar = bars && u ? [Math.max(nu - u, nu / 1e3), nu + u].map(height) : null;
      const looks = { hollow: row.quality !== "ok", pale: Boolean(law) && !error.inside, bar };
      const y = law ? error.pct : Math.log10(nu);
      return { x, y, ...looks, series, row, column, re, nu, u, error };
    }

    /** A point's name, and what is known of it. */
    static describe({ series, row, re, nu, u, error, hollow }) {
      const known = (name, value, unit = "") =>
        value === null ? [] : `${name} ${rounded(value, 3)}${unit}`;
      const facts = [
        `Re ${rounded(re, 4)}`,
        `Nu ${cylheat.measured(nu, u)}`,
        known("M", row.mach),
        known("Kn", row.knudsen),
        known("Overheat", row.overheat, " K"),
        error
          ? `Error of the law ${cylheat.percent(error.pct)}${error.inside ? "" : ", outside its range"}`
          : [],
        hollow ? row.quality : [],
        row.as_printed ? "As given, with no film values" : [],
        series.pasted ? [] : `Read from ${cylheat.Points.READ_FROM[row.read_from].label}`,
      ];
      return [
        `${series.label}, ${row.record === null ? row.id : `run ${row.record}`}`,
        facts.flat(),
      ];
    }

    static trace({ series, row: { frame, id, position }, column }) {
      if (series.pasted) return;
      cylheat.showTrace({
        source: series.source,
        layer: "recomputed",
        frame,
        id,
        column,
        position,
      });
    }

    /** A function that shows the tooltip beside a point of the chart, or hides it. */
    static tooltip(chart) {
      const tip = make("div", { class: "tooltip", role: "tooltip", hidden: "" });
      chart.canvas.after(tip);
      return (point) => {
        tip.hidden = !point;
        if (!point) return;
        const [name, facts] = this.describe(point);
        tip.replaceChildren(
          make("strong", {}, name),
          ...facts.map((fact) => make("div", {}, fact)),
        );
        const [[x, y], { canvas }] = [chart.place(point), chart];
        const beside = (at, size, room) =>
          Math.max(at + 12 + size > room ? at - 12 - size : at + 12, 0);
        tip.style.left = `${canvas.offsetLeft + beside(x, tip.offsetWidth, canvas.clientWidth)}px`;
        tip.style.top = `${canvas.offsetTop + beside(y, tip.offsetHeight, canvas.clientHeight)}px`;
      };
    }
  };
}
