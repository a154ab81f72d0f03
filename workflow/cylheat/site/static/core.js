// What every script shares. These are classic scripts, since a page on disk may not load modules.
"use strict";

const cylheat = {
  root: document.documentElement.dataset.root,

  /** An element. Children that are strings become text, never markup. */
  make(tag, attributes = {}, ...children) {
    const element = document.createElement(tag);
    for (const [name, value] of Object.entries(attributes)) {
      if (typeof value === "function") element.addEventListener(name, value);
      else if (value != null) element.setAttribute(name, value);
    }
    element.append(...children.flat(Infinity).filter((child) => child != null));
    return element;
  },

  /** A stored value, with all its digits. */
  text(value) {
    if (value == null) return "–";
    if (typeof value !== "number") return String(value);
    const tiny = value !== 0 && Math.abs(value) < 1e-4;
    return (tiny ? value.toExponential() : String(value)).replaceAll("-", "−");
  },

  count: (n) => n.toLocaleString("en-US"),

  /** A number to some significant digits. */
  rounded(value, digits) {
    const size = Math.abs(value);
    const text =
      size && (size < 1e-4 || size >= 1e9)
        ? Number(value.toPrecision(digits)).toExponential()
        : value.toLocaleString("en-US", { maximumSignificantDigits: digits });
    return text.replaceAll("-", "−");
  },

  /** Formats by their decimals, kept because one is slow to make. */
  formats: [],

  /** A number to the decimal place of the second digit of `u`. */
  toPlaceOf(value, u) {
    const place = 1 - Number(u.toExponential(1).split("e")[1]);
    const decimals = Math.min(Math.max(place, 0), 20);
    const kept = place < 0 ? Math.round(value / 10 ** -place) * 10 ** -place : value;
    const options = { minimumFractionDigits: decimals, maximumFractionDigits: decimals };
    const format = (cylheat.formats[decimals] ??= new Intl.NumberFormat("en-US", options));
    return format.format(kept).replace("-", "−");
  },

  /** A value and its uncertainty, with the digits that the uncertainty supports. */
  measured: (value, u) =>
    u > 0 ? `${cylheat.toPlaceOf(value, u)} ± ${cylheat.toPlaceOf(u, u)}` : cylheat.text(value),

  percent: (value) => `${value < 0 ? "−" : "+"}${Math.abs(value).toFixed(1)} %`,

  /** A description of ours, in which backticks mark names. */
  withCode: (text) =>
    (text ?? "")
      .split("`")
      .map((part, index) => (index % 2 ? cylheat.make("code", {}, part) : part)),

  badge: (kind, word = kind) => cylheat.make("span", { class: `badge ${kind}` }, word),

  /** A column's heading, in which "_t" and "_{film}" are subscripts. */
  heading: ({ heading }) =>
    heading
      .split(/_(\{[^}]*\}|\S)/)
      .map((part, index) => (index % 2 ? cylheat.make("sub", {}, part.replace(/[{}]/g, "")) : part)),

  /** The same where only text can stand. */
  headingText: ({ heading }) => heading.replace(/_(\{[^}]*\}|\S)/g, " $1").replace(/[{}]/g, ""),

  /** A text as a plain keyboard types it: in lower case, with no accents and one kind of dash. */
  plain: (text) =>
    text
      .toLowerCase()
      .replace(/[−–—]/g, "-")
      .replaceAll("’", "'")
      .replace(/[à-ž]/g, (letter) => letter.normalize("NFD")[0]),

  /** A comparison for sorting, upward (1) or downward (-1). Nulls come last both ways. */
  order(direction) {
    const { compare } = new Intl.Collator("en", { numeric: true });
    return (a, b) => {
      if (a == null || b == null) return (a == null) - (b == null);
      return direction * (typeof a === "string" ? compare(a, b) : a - b);
    };
  },
};
