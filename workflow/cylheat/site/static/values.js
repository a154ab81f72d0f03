// Numbers as people type them, read as the command line reads them. units.py gives the units.
"use strict";
{
  const NUMBER = /^([-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)\s*(.*)$/s;
  const SIGNS = { μ: "u", "°": "deg", '"': "in", "\ufffd": "?" };
  const own = (table, key) => (Object.hasOwn(table, key) ? table[key] : null);

  /** Input that has no answer here. Its message says why. */
  cylheat.Refusal = class extends Error {};

  /** units.spellings._key */
  const key = (text) =>
    text
      .replace(/[º˚]/g, "°")
      .normalize("NFKC")
      .toLowerCase()
      .replace(/[μ°"\ufffd]/g, (sign) => SIGNS[sign])
      .replace(/[^\p{L}\p{N}%?]/gu, "");

  /** units.spellings.normalise_unit */
  const unitNamed = (text, { spellings, conversions, prefixed, slashless }) => {
    if (slashless && text.includes("/")) return null;
    const [, prefix, rest, symbol] = text.normalize("NFKC").match(prefixed) ?? [];
    const unit = rest && own(spellings, key(rest));
    const name = unit && new RegExp(`^${symbol}\\b`, "i").test(unit) && prefix.replace("μ", "u") + unit;
    return (name && own(conversions, name) && name) || own(spellings, key(text));
  };

  cylheat.values = {
    /** The number at the start of a text as it was typed, or null, and what follows it. */
    split(text) {
      const [, number = null, rest = text] = text.trim().replaceAll("−", "-").match(NUMBER) ?? [];
      return [number, rest];
    },

    /** A plain number, or a Refusal. */
    number: (text) => cylheat.values.read(text).si,

    /**
     * {number, unit, si} of a value with its unit, or a Refusal. `quantity` is an entry of the data
     * "units", or null for a plain number. `assumed` is the unit of a value that has none.
     */
    read(text, quantity = null, assumed = "") {
      const refuse = (message) => {
        throw new cylheat.Refusal(message);
      };
      const [number, typed] = cylheat.values.split(text);
      const isZero = quantity?.bareZero && Number(number) === 0;
      const spelled = quantity ? typed || assumed || (isZero ? quantity.base : "") : "";
      if (number === null || /^[,.]/.test(typed) || (quantity ? !spelled : typed)) {
        const needs = quantity ? "a number with its unit" : "a plain number";
        const point = text.includes(",") ? ", with a decimal point and no comma" : "";
        const like = quantity ? `, like ${quantity.example}` : "";
        refuse(text.trim() ? `“${text}” must be ${needs}${point}${like}.` : "give a number.");
      }
      if (!Number.isFinite(Number(number))) refuse(`“${text}” is too large.`);
      if (!quantity) return { number, unit: null, si: Number(number) };
      const unit = unitNamed(spelled, quantity);
      if (!unit)
        refuse(
          own(quantity.refused, spelled.toLowerCase()) ??
            `“${spelled}” is not a unit that this page knows for it. Use ${quantity.usual}.`,
        );
      const [scale, offset] = quantity.conversions[unit];
      const si = Number((scale * number + offset).toPrecision(12));
      if (si > quantity.most) refuse(`“${text}” is too large to be physical.`);
      return { number, unit, si };
    },
  };

  /** Two text inputs that limit a value. The address holds them as "2..20", "2.." or "..20". */
  cylheat.Range = class {
    /** `read` turns a text into a number, or throws a Refusal. */
    constructor(low, high, read = cylheat.values.number) {
      Object.assign(this, { inputs: [low, high], read });
    }

    /** The texts of the two ends of such a range. One value alone is both. */
    static ends(state) {
      const [low, high = low, ...more] = (state ?? "").split("..");
      return more.length ? [state, ""] : [low, high];
    }

    get state() {
      const [low, high] = this.inputs.map(({ value }) => value.trim());
      return low || high ? `${low.replace(/(?<=\d)\.$/, "")}..${high}` : null;
    }

    restore(state) {
      [this.inputs[0].value, this.inputs[1].value] = cylheat.Range.ends(state);
    }

    /**
     * {holds(value), fault}, with the faulty inputs marked. A range that is empty, or has a fault,
     * sets no limit. A null meets no limit.
     */
    check() {
      const faults = [null, null];
      const [low, high] = this.inputs.map(({ value }, end) => {
        try {
          return value.trim() ? this.read(value) : NaN;
        } catch (error) {
          if (!(error instanceof cylheat.Refusal)) throw error;
          faults[end] = error.message;
          return NaN;
        }
      });
      const [from, to] = this.inputs.map(({ value }) => value.trim());
      if (low > high) faults.fill(`“${from}” is above “${to}”. Give the lower end first.`);
      this.inputs.forEach((input, end) => input.setAttribute("aria-invalid", Boolean(faults[end])));
      const fault = faults.find(Boolean) ?? null;
      const isOpen = Boolean(fault) || !(from || to);
      return { fault, holds: (value) => isOpen || (value != null && !(value < low || value > high)) };
    }
  };
}
