// The reader's own points: pasted, dropped or chosen as a file. They never leave the browser's tab.
"use strict";

cylheat.Pasted = class {
  static #MOST_BYTES = 5e6;
  static #MOST_FAULTS = 6;
  static #KEPT = "cylheat.pasted";
  /** The points as one more source of the plot. */
  series = {
    ...{ source: "pasted", label: "Your points", colour: "#c8102e", marker: "X" },
    ...{ pasted: true, loaded: [] },
  };
  #box = document.getElementById("pasted-text");
  #status = document.getElementById("pasted-status");
  #panel = document.getElementById("pasted");
  /** Texts by the codes that stand for them in the address, for Back. */
  #texts = new Map();
  #read = "";
  #laws = null;

  constructor(onChange) {
    const take = (text) => {
      this.#box.value = text;
      this.#panel.open = true;
      onChange();
    };
    const open = (file) =>
      this.#textOf(file).then(take, (error) => {
        this.#panel.open = true;
        this.#status.replaceChildren(cylheat.make("p", { class: "fault" }, error.message));
      });
    const isField = ({ target }) => target.closest?.("input, textarea, dialog");
    document.addEventListener("paste", (event) => {
      const text = event.clipboardData.getData("text/plain");
      if (!isField(event) && /\d/.test(text)) take(text);
    });
    document.addEventListener("dragover", (event) => event.preventDefault());
    document.addEventListener("drop", (event) => {
      const [[file], text] = [event.dataTransfer.files, event.dataTransfer.getData("text/plain")];
      if (!file && (isField(event) || !/\d\s*\n/.test(text))) return;
      event.preventDefault();
      if (file) open(file);
      else take(text);
    });
    const chooser = document.getElementById("pasted-file");
    chooser.addEventListener("change", async () => {
      if (chooser.files.length) await open(chooser.files[0]);
      chooser.value = "";
    });
    document.getElementById("pasted-choose").addEventListener("click", () => chooser.click());
    document.getElementById("pasted-clear").addEventListener("click", () => take(""));
  }

  async #textOf(file) {
    const elsewhere = "Copy its two columns and paste them here, or use cylheat compare.";
    if (file.size > cylheat.Pasted.#MOST_BYTES)
      throw new Error(`${file.name} is too large for this page. Use cylheat compare.`);
    const bytes = new Uint8Array(await file.arrayBuffer());
    const encoding = { "255,254": "utf-16le", "254,255": "utf-16be" }[bytes.slice(0, 2)] ?? "utf-8";
    const text = new TextDecoder(encoding).decode(bytes);
    if (text.includes("\0")) throw new Error(`${file.name} is not a text file. ${elsewhere}`);
    return text;
  }

  /** A code for the text. The address holds only this, so that a link gives no point away. */
  get state() {
    const text = this.#box.value;
    if (!text.trim()) return null;
    let hash = 0x811c9dc5; // FNV-1a
    for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
    return (hash >>> 0).toString(36);
  }

  /** Returns the faults of a link. */
  restore(code) {
    this.#box.value = (code && (this.#texts.get(code) ?? this.#kept(code))) || "";
    if (this.#box.value) this.#panel.open = true;
    const isLost = code && !this.#box.value;
    return isLost ? ["The points that were pasted into this view are not part of its link."] : [];
  }

  /** The last text outlives a reload, if the browser lets a page keep anything. */
  #kept(code, text = null) {
    try {
      if (text !== null) return sessionStorage.setItem(cylheat.Pasted.#KEPT, `${code} ${text}`);
      const kept = sessionStorage.getItem(cylheat.Pasted.#KEPT);
      return kept?.startsWith(`${code} `) ? kept.slice(code.length + 1) : null;
    } catch {
      return null;
    }
  }

  /** Read the text if it has changed, and give each row its error by `law`. */
  async load(law) {
    if (this.#box.value !== this.#read) {
      const { headers, laws } = await cylheat.load("pasted");
      [this.#read, this.#laws] = [this.#box.value, laws];
      this.#texts.set(this.state, this.#read);
      this.#kept(this.state, this.#read);
      this.#parse(headers);
    }
    for (const row of law ? this.series.loaded : []) row.errors[law] ??= this.#error(law, row);
  }

  #parse(headers) {
    const { make, count, rounded } = cylheat;
    let { points, faults, notes } = { points: [], faults: [], notes: [] };
    try {
      ({ points, faults, notes } = cylheat.readPasted(this.#read, headers));
    } catch (error) {
      if (!(error instanceof cylheat.Refusal)) throw error;
      faults = [error.message];
    }
    const unknown = { record: null, mach: null, knudsen: null, overheat: null, as_printed: true };
    this.series.loaded = points.map(({ line, re, nu }) => ({
      ...{ id: `line ${line}`, source: this.series.source, quality: "ok", read_from: "user" },
      ...{ re_published: re, nu_published: nu, re_film: null, nu_film: null, errors: {} },
      ...unknown,
    }));
    const span = (name) => {
      const values = Float64Array.from(points, (point) => point[name]).sort();
      return [...new Set([values[0], values.at(-1)])].map((end) => rounded(end, 4)).join(" to ");
    };
    const most = cylheat.Pasted.#MOST_FAULTS;
    if (faults.length > most)
      faults = [...faults.slice(0, most), `${count(faults.length - most)} more lines are refused.`];
    const read = `${count(points.length)} ${points.length === 1 ? "point" : "points"}`;
    this.#status.replaceChildren(
      ...(points.length ? [`Read ${read}: Re ${span("re")}, Nu ${span("nu")}. ${notes.join(" ")}`] : [])
        .map((words) => make("p", {}, words))
        .concat(faults.map((fault) => make("p", { class: "fault" }, fault))),
    );
  }

  /** {pct, inside} from the law's table of log Nu against log Re; null where it gives no Nu. */
  #error(law, { re_published: re, nu_published: nu }) {
    const [table, at] = [this.#laws[law], Math.log10(re)];
    if (!table || at < table.x[0] || at > table.x.at(-1)) return null;
    const { x, y, inside } = table;
    const high = Math.max(x.findIndex((each) => each >= at), 1);
    if (y[high] === null || y[high - 1] === null) return null;
    const share = (at - x[high - 1]) / (x[high] - x[high - 1]);
    const predicted = 10 ** (y[high - 1] + share * (y[high] - y[high - 1]));
    const pct = Math.round(1000 * (predicted / nu - 1)) / 10;
    return { pct, inside: inside[high - 1] === "1" || inside[high] === "1" };
  }
};
