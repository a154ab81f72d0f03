// Colours for a quantity: the values in view, parted into classes where they leave gaps.
"use strict";
{
  /** From dark to light, through hues that stay apart on white. */
  const RAMP = "0a1a5c 6a14c4 c0359a ee6352 f99d1c d9cf1e".split(" ");
  const MOST_CLASSES = 8;
  /** A class narrower than this, a quarter in a logarithm, is taken for one nominal level. */
  const LEVEL = Math.log10(1.25);
  const QUANTITIES = {
    knudsen: { symbol: "Kn", place: Math.log10 },
    mach: { symbol: "M", place: Math.log10 },
    overheat: { symbol: "Overheat (K)", place: (kelvin) => kelvin / 400 },
  };

  const shade = (share) => {
    const at = share * (RAMP.length - 1);
    const [one, other] = [Math.floor(at), Math.ceil(at)].map((index) => RAMP[index].match(/../g));
    const mixed = one.map(
      (hex, i) => parseInt(hex, 16) * (1 - (at % 1)) + parseInt(other[i], 16) * (at % 1),
    );
    return `#${mixed.map((part) => Math.round(part).toString(16).padStart(2, "0")).join("")}`;
  };

  /** The cut of sorted[from, to) that most lowers its sum of squares. */
  const bestCut = (sorted, from, to) => {
    let [total, below, best] = [0, 0, { gain: 0 }];
    for (let i = from; i < to; i++) total += sorted[i];
    for (let at = from + 1; at < to; at++) {
      below += sorted[at - 1];
      const [m, n] = [at - from, to - at];
      const gain = ((m * n) / (m + n)) * (below / m - (total - below) / n) ** 2;
      if (sorted[at] > sorted[at - 1] && gain > best.gain) best = { gain, at };
    }
    return best;
  };

  /** The indices at which the classes of sorted values start, and their count. */
  const edgesOf = (sorted) => {
    const edges = [0, sorted.length];
    const narrow = Math.min(LEVEL, (sorted.at(-1) - sorted[0]) / MOST_CLASSES);
    while (edges.length <= MOST_CLASSES) {
      const cuts = edges
        .slice(1)
        .map((to, index) => [edges[index], to])
        .filter(([from, to]) => sorted[to - 1] - sorted[from] > narrow)
        .map(([from, to]) => bestCut(sorted, from, to))
        .sort((a, b) => b.gain - a.gain);
      if (!cuts[0]?.gain) break;
      edges.push(cuts[0].at);
      edges.sort((a, b) => a - b);
    }
    return edges;
  };

  const byReading = (rows) => {
    const kinds = cylheat.Points.READ_FROM;
    const present = new Set(rows.map((row) => row.read_from));
    const classes = Object.keys(kinds).flatMap((name) => (present.has(name) ? kinds[name] : []));
    return { title: "Read from", classes, colourOf: (row) => kinds[row.read_from].colour };
  };

  /** {title, classes: [{low, high, label, colour}], colourOf(row)} for one column of some rows. */
  cylheat.colourScale = (column, rows) => {
    if (column === "read_from") return byReading(rows);
    const { symbol, place } = QUANTITIES[column];
    const known = (value) => value !== null && Number.isFinite(place(value));
    const values = Float64Array.from(rows.map((row) => row[column]).filter(known)).sort();
    const edges = values.length ? edgesOf(values.map(place)) : [];
    const digits = values.at(-1) < 2 * values[0] ? 3 : 2;
    const classes = edges.slice(1).map((to, index) => {
      const [low, high] = [values[edges[index]], values[to - 1]];
      const ends = new Set([low, high].map((end) => cylheat.rounded(end, digits)));
      const colour = shade(edges.length > 2 ? index / (edges.length - 2) : 0.5);
      return { low, high, colour, label: [...ends].join(low < 1e-4 ? " to " : "–") };
    });
    const unknown = { label: "unknown", colour: "#b4b4b4" };
    const colourOf = ({ [column]: value }) =>
      ((known(value) && (classes.find(({ high }) => value <= high) ?? classes.at(-1))) || unknown)
        .colour;
    const all = values.length < rows.length ? [...classes, unknown] : classes;
    return { title: symbol, classes: all, colourOf };
  };
}
