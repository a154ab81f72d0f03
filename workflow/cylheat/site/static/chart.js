// Points and lines against Re or another quantity, on the page or as a picture to save.
"use strict";
{
  const { INK, PAPER } = cylheat.Drawing;
  const [GRID, GAP, CASE] = ["#e8e9ea", "#f1eee6", "#c8102e"];
  const MARGIN = { left: 54, right: 10, top: 8, bottom: 44 };
  /** More points than this are drawn as a cloud. */
  const CLOUD = 3000;
  const PALE = 0.25;
  const PNG_RATIO = 3;

  cylheat.Chart = class {
    x = new cylheat.Axis();
    y = new cylheat.Axis();
    /** Each {x, y, series, row, hollow, pale, bar}, in the axes' coordinates. `bar` is two ends. */
    points = [];
    /** Each {re, nu, label, colour, dashes}. */
    lines = [];
    /** The legend's entries for those lines. */
    keys = [];
    /** Stretches of Re, each [low, high], in which the archive has no point. */
    gaps = [];
    titles = ["", ""];
    /** A colour scale, while points do not take the colour of their source. */
    scale = null;
    /** The reader's own case: {x, y, bar}. */
    own = null;
    chosen = null;
    box = null;
    legend = [];
    #layout = null;
    #frame = null;

    constructor(canvas) {
      this.canvas = canvas;
      new ResizeObserver(() => this.draw()).observe(canvas);
    }

    /** The points inside the axes. */
    get seen() {
      return this.points.filter((point) => this.inView(point));
    }

    fit() {
      const all = this.own ? [...this.points, this.own] : this.points;
      this.x.fit(all.map((point) => point.x));
      this.y.fit([
        ...all.map((point) => point.y),
        ...(this.y.linear ? [0] : (this.own?.bar ?? [])),
      ]);
    }

    inView(point) {
      return this.x.holds(point.x) && this.y.holds(point.y);
    }

    /** Where a point stands on the canvas, in pixels. */
    place(point) {
      return [this.x.pixel(point.x), this.y.pixel(point.y)];
    }

    nearest(x, y, reach) {
      let [best, least] = [null, reach ** 2];
      for (const point of this.points) {
        const distance = (this.x.pixel(point.x) - x) ** 2 + (this.y.pixel(point.y) - y) ** 2;
        if (distance < least && this.inView(point)) [best, least] = [point, distance];
      }
      return best;
    }

    /** Make the legend tell what is in view, with the colours of `column` if one is named. */
    explain(column) {
      const { seen } = this;
      const rows = seen.filter(({ series }) => !series.pasted).map((point) => point.row);
      this.scale = column ? cylheat.colourScale(column, rows) : null;
      const sources = [...new Set(seen.map((point) => point.series))].map((series) => ({
        ...series,
        colour: this.scale && !series.pasted ? "#66707a" : series.colour,
      }));
      const kinds = [
        seen.some((point) => point.hollow) && { label: "suspect", colour: INK, hollow: true },
        seen.some((point) => point.pale) && {
          label: "outside its range",
          colour: INK,
          alpha: PALE,
        },
      ];
      const classes = this.scale?.classes.map((each) => ({ ...each, marker: "s" })) ?? [];
      this.legend = [
        [...sources, ...kinds.filter(Boolean), ...this.keys],
        classes.length ? [{ label: `${this.scale.title}:` }, ...classes] : [],
      ];
      this.draw();
    }

    /** Draw at the next frame, however often this is called before it. */
    draw() {
      const { clientWidth: width, clientHeight: height } = this.canvas;
      const indent = width > 600 ? MARGIN.left : 0;
      this.#layout = new cylheat.Legend(this.legend, indent, width - MARGIN.right);
      Object.assign(this.x, { from: MARGIN.left, to: width - MARGIN.right });
      Object.assign(this.y, { from: height - MARGIN.bottom, to: MARGIN.top + this.#layout.height });
      cancelAnimationFrame(this.#frame);
      this.#frame = requestAnimationFrame(() => {
        if (this.x.to > this.x.from) this.#drawing(true).paint(this.canvas, devicePixelRatio);
      });
    }

    savePng(name) {
      const canvas = this.#drawing().paint(cylheat.make("canvas"), PNG_RATIO);
      canvas.toBlob((blob) => cylheat.save(`${name}.png`, blob));
    }

    saveSvg(name) {
      cylheat.save(`${name}.svg`, new Blob([this.#drawing().svg()], { type: "image/svg+xml" }));
    }

    #drawing(withPointer = false) {
      const { x, y } = this;
      const drawing = new cylheat.Drawing(x.to + MARGIN.right, y.from + MARGIN.bottom);
      const area = [x.from, y.to, x.to - x.from, y.from - y.to];
      this.#layout.draw(drawing);
      for (const [left, right] of this.#gaps())
        drawing.box([left, y.to, right - left, y.from - y.to], { fill: GAP });
      this.#axes(drawing);
      drawing.clip = area;
      // Lines pass behind the points, unless they would be lost there.
      const { seen } = this;
      const linesOnTop = Boolean(this.own) || seen.length > CLOUD;
      if (linesOnTop) this.#points(drawing, seen);
      for (const line of linesOnTop ? this.lines : [])
        drawing.line(this.#corners(line), { stroke: PAPER, width: 3.2, alpha: 0.7 });
      for (const line of this.lines)
        drawing.line(this.#corners(line), { stroke: line.colour, width: 1.6, dashes: line.dashes });
      if (!linesOnTop) this.#points(drawing, seen);
      this.#labels(drawing, seen);
      if (this.own) this.#own(drawing);
      if (withPointer && this.chosen)
        drawing.marker("o", this.place(this.chosen), 8, { stroke: INK, width: 2 });
      if (withPointer && this.box) drawing.box(this.box, { fill: "#14477a", alpha: 0.15 });
      drawing.clip = null;
      drawing.box(area, { stroke: INK });
      return drawing;
    }

    /** The pixels at the two sides of each gap that is in view. */
    #gaps() {
      const { x } = this;
      const side = (re) => Math.min(Math.max(x.pixel(Math.log10(re)), x.from), x.to);
      return this.gaps.map((gap) => gap.map(side)).filter(([left, right]) => right > left);
    }

    #axes(drawing) {
      const { x, y } = this;
      for (const value of x.ticks(62)) {
        const [at, text] = [x.pixel(x.coordinate(value)), cylheat.Axis.label(value)];
        drawing.line(
          [y.from, y.to].map((end) => [at, end]),
          { stroke: GRID },
        );
        const most = drawing.width - cylheat.Drawing.widthOf(text) / 2;
        drawing.text(text, [Math.min(at, most), y.from + 13], "middle");
      }
      for (const value of y.ticks(36)) {
        const at = y.pixel(y.coordinate(value));
        drawing.line(
          [x.from, x.to].map((end) => [end, at]),
          { stroke: value ? GRID : INK },
        );
        drawing.text(cylheat.Axis.label(value), [x.from - 6, at], "end");
      }
      drawing.text(this.titles[0], [(x.from + x.to) / 2, drawing.height - 10], "middle");
      drawing.text(this.titles[1], [13, (y.from + y.to) / 2], "middle", true);
      for (const [left, right] of this.#gaps()) {
        const text = ["no measurements in the archive", "no data"].find(
          (words) => cylheat.Drawing.widthOf(words) + 10 < right - left,
        );
        if (text) drawing.text(text, [(left + right) / 2, y.from - 13], "middle");
      }
    }

    #bar(drawing, { x, bar }, style) {
      drawing.line(
        bar.map((y) => this.place({ x, y })),
        style,
      );
    }

    #points(drawing, seen) {
      const usual = seen.length > CLOUD ? 1.8 : seen.length > 200 ? 2.9 : 4;
      const taken = new Set();
      const layer = ({ series, pale }) => 2 * Boolean(series.pasted) - Boolean(pale);
      for (const point of [...seen].sort((a, b) => layer(a) - layer(b))) {
        const at = this.place(point);
        const { pasted = false } = point.series;
        const radius = pasted ? 1.5 * usual : usual;
        const spot = 4 * (Math.round(at[0]) * 8192 + Math.round(at[1])) + 2 * pasted + point.hollow;
        if (seen.length > CLOUD && taken.has(spot)) continue; // a cloud costs no more than its pixels
        taken.add(spot);
        const colour = (!pasted && this.scale?.colourOf(point.row)) || point.series.colour;
        const alpha = point.pale ? PALE * (1 + pasted) : point.hollow ? 1 : 0.85;
        if (point.bar) this.#bar(drawing, point, { stroke: colour, alpha });
        const style = point.hollow ? { fill: PAPER, stroke: colour } : { fill: colour };
        // On paper of their own, pale points do not add up to the full colour where they crowd.
        if (point.pale) drawing.marker(point.series.marker, at, radius, { fill: PAPER });
        drawing.marker(point.series.marker, at, radius, { ...style, alpha });
      }
    }

    #corners({ re, nu }) {
      return re.map((value, i) => this.place({ x: Math.log10(value), y: Math.log10(nu[i]) }));
    }

    /** Name each line at its end, where that hides no point and no other name. */
    #labels(drawing, seen) {
      const { x, y } = this;
      if (x.pixel(1) - x.pixel(0) < 200) return;
      const taken = seen.map((point) => this.place(point)).map(([at, up]) => [at - 3, at + 3, up]);
      for (const line of this.lines.filter(({ label, re }) => label && re.length)) {
        const [end, middle] = this.#corners(line).at(-1);
        const [left, right] = [end + 6, end + 6 + cylheat.Drawing.widthOf(line.label)];
        const fits = left > x.from && right < x.to && middle > y.to && middle < y.from;
        const meets = ([from, to, up]) => to > left && from < right && Math.abs(up - middle) < 11;
        if (!fits || taken.some(meets)) continue;
        drawing.text(line.label, [left, middle], "start");
        taken.push([left, right, middle]);
      }
    }

    #own(drawing) {
      const [x, y] = this.place(this.own);
      this.#bar(drawing, this.own, { stroke: CASE, width: 2.5 });
      drawing.marker("o", [x, y], 7, { stroke: PAPER, width: 5 });
      drawing.marker("o", [x, y], 7, { stroke: CASE, width: 2.5 });
      drawing.marker("o", [x, y], 2, { fill: CASE });
      const side = x < this.x.from + 75 ? 1 : -1; // points are fewest above and to the left
      const at = [x + 11 * side, Math.min(Math.max(y + 18 * side, this.y.to + 9), this.y.from - 9)];
      if (this.inView(this.own)) drawing.text("your case", at, side > 0 ? "start" : "end");
    }
  };
}
