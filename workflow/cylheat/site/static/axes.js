// An axis: the stretch in view, where it falls on the canvas, and its ticks.
"use strict";

cylheat.Axis = class {
  static #LEAST_SPAN = 1e-4;
  static #LADDERS = [
    [1, 1.5, 2, 3, 5, 7],
    [1, 2, 5],
    [1, 3],
  ];
  static #MARGIN = 0.05;
  /** A logarithmic axis stays within this many decades of 1. */
  static #MOST_DECADES = 15;
  #linear = false;
  /** The coordinates at the two ends, and the pixels at which those stand. */
  low = 0;
  high = 1;
  from = 0;
  to = 1;

  /** A coordinate is a value's common logarithm, or on a linear axis the value itself. */
  get linear() {
    return this.#linear;
  }

  /** The ends of one kind of axis mean nothing on the other. */
  set linear(linear) {
    if (linear !== this.#linear) [this.#linear, this.low, this.high] = [linear, 0, 1];
  }

  /** The values at the two ends, as the address holds them. */
  get state() {
    const value = (end) => (this.linear ? end : 10 ** end);
    const digits = 4 + Math.max(0, Math.ceil(-Math.log10(this.high - this.low))) + 2 * this.linear;
    return [this.low, this.high].map((end) => Number(value(end).toPrecision(digits))).join("..");
  }

  /** Show such a stretch. Returns whether it was one. */
  restore(state) {
    const values = cylheat.Range.ends(state).map((end) => (end.trim() ? Number(end) : NaN));
    return values[0] < values[1] && this.show(...values.map((value) => this.coordinate(value)));
  }

  coordinate(value) {
    return this.linear ? value : Math.log10(value);
  }

  pixel(coordinate) {
    return this.from + ((coordinate - this.low) / (this.high - this.low)) * (this.to - this.from);
  }

  at(pixel) {
    return this.low + ((pixel - this.from) / (this.to - this.from)) * (this.high - this.low);
  }

  holds(coordinate) {
    return coordinate >= this.low && coordinate <= this.high;
  }

  show(one, other) {
    const [least, decades] = [cylheat.Axis.#LEAST_SPAN, cylheat.Axis.#MOST_DECADES];
    const reach = Math.max(Math.abs(one), Math.abs(other));
    const possible = Math.abs(other - one) >= least && reach <= (this.linear ? 10 ** decades : decades);
    if (possible) [this.low, this.high] = [Math.min(one, other), Math.max(one, other)];
    return possible;
  }

  fit(coordinates) {
    if (!coordinates.length) return;
    const [low, high] = [
      coordinates.reduce((a, b) => Math.min(a, b)),
      coordinates.reduce((a, b) => Math.max(a, b)),
    ];
    const margin = Math.max((high - low) * cylheat.Axis.#MARGIN, 0.02);
    [this.low, this.high] = [low - margin, high + margin];
  }

  /** Magnify by `factor` about the coordinate `fixed`. */
  zoom(factor, fixed = (this.low + this.high) / 2) {
    this.show(fixed + (this.low - fixed) / factor, fixed + (this.high - fixed) / factor);
  }

  /** Move the contents by some pixels. */
  pan(pixels) {
    this.show(this.at(this.from - pixels), this.at(this.to - pixels));
  }

  /** Round values in view, at least `gap` pixels apart. */
  ticks(gap) {
    const perDecade = Math.abs(this.to - this.from) / (this.high - this.low);
    const values = [];
    if (!(perDecade > 0)) return values;
    if (this.linear || this.high - this.low < 0.8) {
      const [low, high] = [this.low, this.high].map((end) => (this.linear ? end : 10 ** end));
      const least = this.linear ? gap / perDecade : high * (1 - 10 ** (-gap / perDecade));
      const step = [1, 2, 5, 10]
        .map((m) => m * 10 ** Math.floor(Math.log10(least)))
        .find((s) => s >= least);
      for (let n = Math.ceil(low / step); n * step <= high; n++) values.push(n * step);
    } else {
      const fits = (ladder) =>
        ladder.every((m, i) => perDecade * Math.log10((ladder[i + 1] ?? 10) / m) >= gap);
      const mantissas = cylheat.Axis.#LADDERS.find(fits) ?? [1];
      const stride = Math.ceil(gap / perDecade);
      for (
        let power = Math.floor(this.low / stride) * stride;
        power <= this.high;
        power += stride
      ) {
        values.push(...mantissas.map((mantissa) => mantissa * 10 ** power));
      }
    }
    return values
      .filter((value) => this.holds(this.coordinate(value)))
      .map((value) => Number(value.toPrecision(8)));
  }

  static label(value) {
    const size = Math.abs(value);
    if (size >= 1e7 || (size && size < 1e-3)) return value.toExponential().replaceAll("-", "−");
    return cylheat.rounded(value + 0, 8);
  }
};
