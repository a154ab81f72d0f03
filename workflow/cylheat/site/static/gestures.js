// Zoom, pan and choose points on a chart: by mouse, by touch and by keyboard.
"use strict";

cylheat.Gestures = class {
  static ZOOM = 1.6;
  static #DRAG_PX = 6;
  static #LEAP = 25;
  static #REST_MS = 150;
  /** Whether the reader has left the view that fits all points. */
  moved = false;
  #pointers = new Map();
  #start = null;
  #dragged = false;
  #resting = null;

  /** `answers` has hover(point), choose(point, byKey), open(point) and moved(). */
  constructor(chart, answers) {
    Object.assign(this, { chart, answers });
    const on = (name, handler) =>
      chart.canvas.addEventListener(name, handler.bind(this), { passive: false });
    on("pointerdown", this.#down);
    on("pointermove", this.#move);
    on("pointerup", this.#up);
    on("pointercancel", this.#cancel);
    // One finger scrolls the page. Two belong to the chart.
    on("touchmove", (event) => event.targetTouches.length > 1 && event.cancelable && event.preventDefault());
    on("pointerleave", () => answers.hover(null));
    on("blur", () => answers.hover(null));
    on("click", this.#click);
    on("wheel", this.#wheel);
    on("keydown", this.#key);
  }

  zoom(factor, at) {
    const { chart } = this;
    const fixed = at ? { x: chart.x.at(at[0]), y: chart.y.at(at[1]) } : this.#anchor();
    chart.x.zoom(factor, fixed?.x);
    chart.y.zoom(factor, fixed?.y);
    this.#changed(Boolean(at));
  }

  pan(dx, dy) {
    this.chart.x.pan(dx);
    this.chart.y.pan(dy);
    this.#changed(true);
  }

  reset() {
    clearTimeout(this.#resting);
    this.moved = false;
    this.chart.fit();
    this.answers.moved();
  }

  /** Choose a point, or with null none. */
  choose(point, byKey = false) {
    if (point === this.chart.chosen) return;
    this.chart.chosen = point;
    this.answers.choose(point, byKey);
    this.chart.draw();
  }

  /** What a zoom keeps in place: the chosen point, or else the middle one in view. */
  #anchor() {
    const { seen, chosen } = this.chart;
    return seen.includes(chosen) ? chosen : seen[seen.length >> 1];
  }

  /** A move that is one of a stream is answered only when the stream comes to rest. */
  #changed(streaming = false) {
    this.moved = true;
    this.answers.hover(null);
    this.chart.draw();
    clearTimeout(this.#resting);
    if (streaming) this.#resting = setTimeout(this.answers.moved, cylheat.Gestures.#REST_MS);
    else this.answers.moved();
  }

  #at(event) {
    const { left, top } = this.chart.canvas.getBoundingClientRect();
    return [event.clientX - left, event.clientY - top];
  }

  #down(event) {
    if (event.button) return;
    this.chart.canvas.setPointerCapture(event.pointerId);
    this.#start = this.#at(event);
    this.#pointers.set(event.pointerId, this.#start);
    this.#dragged = this.#pointers.size > 1;
  }

  #move(event) {
    const [now, before] = [this.#at(event), this.#pointers.get(event.pointerId)];
    if (!before) {
      const point = this.chart.nearest(...now, 12);
      this.chart.canvas.style.cursor = point ? "pointer" : "";
      return this.answers.hover(point);
    }
    const apart = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);
    this.#pointers.set(event.pointerId, now);
    this.#dragged ||= apart(now, this.#start) > cylheat.Gestures.#DRAG_PX;
    if (!this.#dragged) return;
    const other = [...this.#pointers.values()].find((place) => place !== now);
    const [dx, dy] = [now[0] - before[0], now[1] - before[1]];
    if (other) {
      this.zoom(apart(now, other) / apart(before, other), [
        (now[0] + other[0]) / 2,
        (now[1] + other[1]) / 2,
      ]);
      this.pan(dx / 2, dy / 2);
    } else if (event.pointerType === "touch") {
      return;
    } else if (event.shiftKey) {
      this.pan(dx, dy);
    } else {
      this.chart.box = [...this.#start, now[0] - this.#start[0], now[1] - this.#start[1]];
      this.chart.draw();
    }
  }

  #up(event) {
    const { chart } = this;
    this.#pointers.delete(event.pointerId);
    if (!chart.box) return;
    const [x, y, width, height] = chart.box;
    chart.box = null;
    if (Math.abs(width) > cylheat.Gestures.#DRAG_PX)
      chart.x.show(chart.x.at(x), chart.x.at(x + width));
    if (Math.abs(height) > cylheat.Gestures.#DRAG_PX)
      chart.y.show(chart.y.at(y), chart.y.at(y + height));
    this.#changed();
  }

  #cancel(event) {
    this.#pointers.delete(event.pointerId);
    this.chart.box = null;
    this.chart.draw();
  }

  /** A click beside every point lets the chosen one go. */
  #click(event) {
    if (this.#dragged) return;
    const point = this.chart.nearest(...this.#at(event), event.pointerType === "touch" ? 24 : 12);
    this.choose(point);
    if (point) this.answers.open(point);
  }

  /** A plain wheel scrolls the page. A pinch on a touchpad arrives with Ctrl held. */
  #wheel(event) {
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    this.zoom(Math.exp(-Math.max(-40, Math.min(40, event.deltaY)) / 100), this.#at(event));
  }

  #step(count) {
    const { seen } = this.chart;
    const index = seen.indexOf(this.chart.chosen) + count;
    if (seen.length) this.choose(seen[Math.min(Math.max(index, 0), seen.length - 1)], true);
    this.answers.hover(seen.length ? this.chart.chosen : null);
  }

  #key(event) {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const [zoom, leap] = [cylheat.Gestures.ZOOM, cylheat.Gestures.#LEAP];
    const arrow = (dx, dy) => () =>
      event.shiftKey ? this.pan(-60 * dx, 60 * dy) : this.#step(dx + dy);
    const action = {
      ArrowLeft: arrow(-1, 0),
      ArrowRight: arrow(1, 0),
      ArrowUp: arrow(0, 1),
      ArrowDown: arrow(0, -1),
      PageUp: () => this.#step(leap),
      PageDown: () => this.#step(-leap),
      Home: () => this.#step(-Infinity),
      End: () => this.#step(Infinity),
      Enter: () => this.chart.chosen && this.answers.open(this.chart.chosen),
      Escape: () => (this.choose(null), this.answers.hover(null)),
      "+": () => this.zoom(zoom),
      "=": () => this.zoom(zoom),
      "-": () => this.zoom(1 / zoom),
      0: () => this.reset(),
    }[event.key];
    if (!action) return;
    event.preventDefault();
    action();
  }
};
