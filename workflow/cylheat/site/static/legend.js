// A chart's legend. It stands above the axes, where it hides no data and is saved with the picture.
"use strict";

cylheat.Legend = class {
  static #ROW = 19;
  static #GAP = 14;
  #placed = [];
  height = 0;

  /** Each group starts a row. An entry has a label, and may have a colour with a marker or dashes. */
  constructor(groups, left, right) {
    for (const entries of groups.filter((group) => group.length)) {
      let x = Infinity;
      for (const entry of entries) {
        const key = entry.dashes ? 31 : entry.colour ? 15 : 0;
        const width = key + cylheat.Drawing.widthOf(entry.label);
        if (x + width > right) [x, this.height] = [left, this.height + cylheat.Legend.#ROW];
        this.#placed.push({ entry, key, x, y: this.height - 8 });
        x += width + cylheat.Legend.#GAP;
      }
    }
  }

  static key(drawing, { colour, marker, dashes, hollow, alpha = 1 }, [x, y]) {
    if (dashes)
      return drawing.line(
        [0, 26].map((dx) => [x + dx, y]),
        { stroke: colour, dashes, width: 1.8 },
      );
    const style = hollow ? { stroke: colour } : { fill: colour, alpha };
    drawing.marker(marker, [x + 6, y], 4.5, style);
  }

  /** An entry's key alone, for a list of controls. */
  static swatch(entry) {
    const drawing = new cylheat.Drawing(entry.dashes ? 26 : 13, 16);
    this.key(drawing, entry, [0, 8]);
    const style = `width: ${drawing.width}px`;
    return drawing.paint(cylheat.make("canvas", { style, "aria-hidden": "true" }), 3);
  }

  draw(drawing) {
    for (const { entry, key, x, y } of this.#placed) {
      if (key) cylheat.Legend.key(drawing, entry, [x, y]);
      drawing.text(entry.label, [x + key, y], "start");
    }
  }
};
