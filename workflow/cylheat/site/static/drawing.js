// A list of paths and texts that can be painted on a canvas or written as SVG.
"use strict";

cylheat.Drawing = class {
  static INK = "#1d2329";
  static PAPER = "#ffffff";
  static #FAMILY = 'Helvetica, Arial, "Liberation Sans", sans-serif';
  static #SIZE = 12.5;
  static #FONT = `${this.#SIZE}px ${this.#FAMILY}`;
  static #RULER = document.createElement("canvas").getContext("2d");
  /** Outlines of Matplotlib's markers, as x, y, x, y …; any other is a circle. */
  static #OUTLINES = {
    s: "-.9 -.9 .9 -.9 .9 .9 -.9 .9",
    D: "0 -1.25 1.25 0 0 1.25 -1.25 0",
    "^": "0 -1.3 1.2 .9 -1.2 .9",
    v: "0 1.3 1.2 -.9 -1.2 -.9",
    "<": "-1.3 0 .9 -1.2 .9 1.2",
    ">": "1.3 0 -.9 -1.2 -.9 1.2",
    X: "0 -.5 .9 -1.4 1.4 -.9 .5 0 1.4 .9 .9 1.4 0 .5 -.9 1.4 -1.4 .9 -.5 0 -1.4 -.9 -.9 -1.4",
    P: "-.4 -1.2 .4 -1.2 .4 -.4 1.2 -.4 1.2 .4 .4 .4 .4 1.2 -.4 1.2 -.4 .4 -1.2 .4 -1.2 -.4 -.4 -.4",
  };
  #items = [];
  /** While this is [x, y, width, height], what is added shows only inside it. */
  clip = null;

  constructor(width, height) {
    Object.assign(this, { width, height });
    this.box([0, 0, width, height], { fill: cylheat.Drawing.PAPER });
  }

  static widthOf(text) {
    this.#RULER.font = this.#FONT;
    return this.#RULER.measureText(text).width;
  }

  /** A style has any of fill, stroke, width, dashes and alpha. */
  #path(d, style) {
    this.#items.push({ d, clip: this.clip, width: 1, dashes: [], alpha: 1, ...style });
  }

  line(corners, style, closed = false) {
    const pairs = corners.map(([x, y]) => `${x.toFixed(1)} ${y.toFixed(1)}`);
    if (pairs.length) this.#path(`M${pairs.join("L")}${closed ? "Z" : ""}`, style);
  }

  box([x, y, width, height], style) {
    this.#path(`M${x} ${y}h${width}v${height}h${-width}Z`, style);
  }

  marker(shape, [x, y], r, style) {
    const outlines = cylheat.Drawing.#OUTLINES;
    if (!Object.hasOwn(outlines, shape)) {
      const half = (dx) => `a${r} ${r} 0 1 0 ${dx} 0`;
      return this.#path(
        `M${(x - r).toFixed(1)} ${y.toFixed(1)}${half(2 * r)}${half(-2 * r)}`,
        style,
      );
    }
    const pairs = outlines[shape].match(/\S+ \S+/g).map((pair) => pair.split(" "));
    const corners = pairs.map(([dx, dy]) => [x + dx * r, y + dy * r]);
    this.line(corners, style, true);
  }

  /** Text with a halo. `align` is start, middle or end, and `turned` text reads upward. */
  text(text, [x, y], align, turned = false) {
    this.#items.push({ text, x, y: y + 0.35 * cylheat.Drawing.#SIZE * !turned, align, turned });
  }

  /** Paint with `ratio` pixels of the canvas to each of the drawing's. */
  paint(canvas, ratio) {
    [canvas.width, canvas.height] = [this.width * ratio, this.height * ratio];
    const pen = canvas.getContext("2d");
    pen.scale(canvas.width / this.width, canvas.height / this.height);
    Object.assign(pen, { font: cylheat.Drawing.#FONT, lineJoin: "round" });
    let clip = null;
    pen.save();
    for (const item of this.#items) {
      if ((item.clip ?? null) !== clip) {
        clip = item.clip ?? null;
        pen.restore();
        pen.save();
        pen.beginPath();
        pen.rect(...(clip ?? [0, 0, this.width, this.height]));
        pen.clip();
      }
      if (item.d) this.#paintPath(pen, item);
      else this.#paintText(pen, item);
    }
    return canvas;
  }

  #paintPath(pen, { d, fill, stroke, width, dashes, alpha }) {
    const path = new Path2D(d);
    Object.assign(pen, {
      fillStyle: fill,
      strokeStyle: stroke,
      lineWidth: width,
      globalAlpha: alpha,
    });
    pen.setLineDash(dashes);
    if (fill) pen.fill(path);
    if (stroke) pen.stroke(path);
  }

  #paintText(pen, { text, x, y, align, turned }) {
    const { INK, PAPER } = cylheat.Drawing;
    pen.save();
    Object.assign(pen, { fillStyle: INK, strokeStyle: PAPER, lineWidth: 3, globalAlpha: 1 });
    pen.textAlign = align === "middle" ? "center" : align;
    pen.setLineDash([]);
    pen.translate(x, y);
    pen.rotate(turned ? -Math.PI / 2 : 0);
    pen.strokeText(text, 0, 0);
    pen.fillText(text, 0, 0);
    pen.restore();
  }

  svg() {
    const node = (parent, tag, attributes) => {
      const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
      for (const [name, value] of Object.entries(attributes))
        if (value != null) element.setAttribute(name, value);
      return parent?.appendChild(element) ?? element;
    };
    const { width, height } = this;
    const root = node(null, "svg", {
      width,
      height,
      viewBox: `0 0 ${width} ${height}`,
      "font-family": cylheat.Drawing.#FAMILY,
      "font-size": cylheat.Drawing.#SIZE,
      "stroke-linejoin": "round",
    });
    let [group, clip] = [root, null];
    for (const item of this.#items) {
      if ((item.clip ?? null) !== clip) {
        [group, clip] = [root, item.clip ?? null];
        if (clip) {
          const [id, [x, y, width, height]] = [`clip${root.childElementCount}`, clip];
          node(node(root, "clipPath", { id }), "rect", { x, y, width, height });
          group = node(root, "g", { "clip-path": `url(#${id})` });
        }
      }
      if (item.d) node(group, "path", this.#pathAttributes(item));
      else node(group, "text", this.#textAttributes(item)).textContent = item.text;
    }
    return new XMLSerializer().serializeToString(root);
  }

  #pathAttributes({ d, fill = "none", stroke, width, dashes, alpha }) {
    return {
      d,
      fill,
      stroke,
      "stroke-width": stroke && width,
      "stroke-dasharray": dashes.join(" ") || null,
      opacity: alpha < 1 ? alpha : null,
    };
  }

  #textAttributes({ x, y, align, turned }) {
    return {
      transform: `translate(${x.toFixed(1)} ${y.toFixed(1)})${turned ? " rotate(-90)" : ""}`,
      "text-anchor": align,
      fill: cylheat.Drawing.INK,
    };
  }
};
