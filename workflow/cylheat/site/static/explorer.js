// The front page's plot: which points it shows, its address, and its downloads.
"use strict";
{
  const { make, count, percent, address, Points } = cylheat;
  const byId = (id) => document.getElementById(id);
  const chart = (cylheat.chart = new cylheat.Chart(byId("plot")));
  const invitation = byId("readout").textContent;
  const FILE_NAME = "cylheat-plot";
  /** Entries of the address that neither move nor hide a point, so that a zoom outlives them. */
  const LOOKS = ["colour", "bars"];
  let points, controls, overlays, pasted, table;
  /** The case that the calculator sent: "Re,Nu,low,high". */
  let ownCase = null;
  /** What is wrong with the link that opened this view, and the keys in it that mean nothing. */
  let [linkFaults, strangeKeys] = [[], []];
  /** What decided the points that are drawn, and sentences on those that could not be. */
  let [updates, selection, undrawn] = [0, null, []];

  const viewState = () => ({
    ...controls.state,
    laws: overlays.state,
    pasted: pasted.state,
    x: gestures.moved ? chart.x.state : null,
    y: gestures.moved ? chart.y.state : null,
    point: chart.chosen?.row.id ?? null,
    case: ownCase,
    ...table.state,
  });

  const showFaults = () => {
    const faults = [...linkFaults, ...controls.checkRanges()];
    byId("plot-faults").replaceChildren(...faults.map((fault) => make("p", {}, fault)));
  };

  const save = (cause) => {
    const dropped = Object.fromEntries(strangeKeys.map((key) => [key, null]));
    address.save({ ...dropped, ...viewState() }, { cause });
    [linkFaults, strangeKeys] = [[], []];
    showFaults();
  };

  const counted = (n, noun = "point") => `${count(n)} ${noun}${n === 1 ? "" : "s"}`;

  const score = (some) => {
    const mean = (power) => some.reduce((sum, { error }) => sum + error.pct ** power, 0) / some.length;
    return `rms error ${Math.sqrt(mean(2)).toFixed(1)} %, mean ${percent(mean(1))}`;
  };

  /** The error of some points, and apart from it that of those inside the law's range. */
  const scores = (whose, some) => {
    if (!some.length) return [];
    const inside = some.filter(({ error }) => error.inside);
    const outside = some.length - inside.length;
    const all = `On ${whose} in view: ${score(some)}`;
    if (!outside) return `${all}; all are inside the law's range.`;
    if (!inside.length) return `${all}; all are outside the law's range.`;
    return `${all}. That counts ${count(outside)} outside the law's range; on the ${count(inside.length)} inside it: ${score(inside)}.`;
  };

  const summary = () => {
    const good = chart.seen.filter(({ hollow, series }) => !hollow && !series.pasted);
    const own = chart.seen.filter(({ series }) => series.pasted);
    const sentences = [
      scores(`the ${counted(good.length, "good point")}`, good),
      scores(`your ${counted(own.length)}`, own),
    ].flat();
    if (!sentences.length) return "No good point with an error by this law is in view.";
    return `${sentences.join(" ")} Above zero the law is too high.`;
  };

  const link = (words, click) => make("button", { type: "button", class: "link", click }, words);

  const describe = () => {
    const point = chart.chosen;
    if (!point) return byId("readout").replaceChildren(chart.y.linear ? summary() : invitation);
    const [name, facts] = Points.describe(point);
    byId("readout").replaceChildren(
      make("strong", {}, name),
      `: ${facts.join(" · ")}`,
      point.series.pasted ? "" : link("Trace", () => Points.trace(point)),
      link("Deselect", () => (gestures.choose(null), chart.canvas.focus())),
    );
  };

  const isSampled = () =>
    points.series.some((series) => controls.shows(series) && series.loaded.length < series.rows);

  /** Bring the legend, the counts, the readout and the table in line with what is in view. */
  const settle = () => {
    const [{ colour, law }, { seen }] = [controls.view, chart];
    chart.explain(colour);
    const [total, sampled] = [count(points.total), isSampled()];
    const [own, given] = [seen.filter(({ series }) => series.pasted), pasted.series.loaded];
    byId("plot-count").value =
      `${count(seen.length - own.length)} of ${total} points` +
      (given.length ? `, and ${count(own.length)} of your ${count(given.length)}` : "") +
      (sampled ? "; a large source is sampled evenly" : "");
    const hidden = chart.points.length - seen.length;
    const showAll = link("Show all", () => (gestures.reset(), chart.canvas.focus()));
    byId("plot-left-out").replaceChildren(
      undrawn.join(" "),
      ...(hidden ? [` The zoom hides ${counted(hidden)}.`, showAll] : []),
    );
    Object.assign(byId("draw-all"), { hidden: !sampled, textContent: `Load all ${total}` });
    describe();
    table.show(seen, Boolean(law));
  };

  const gestures = new cylheat.Gestures(chart, {
    hover: Points.tooltip(chart),
    choose: (_, byKey) => (describe(), save(byKey ? "stepping" : null)),
    open: Points.trace,
    moved: () => (settle(), save(null)),
  });

  const caseOf = (text) => {
    const [x, y, ...bar] = (text ?? "").split(",").map(Math.log10);
    return bar.length === 2 && [x, y, ...bar].every(Number.isFinite) ? { x, y, bar } : null;
  };

  /** Why a row that passes the filters has no point. */
  const lack = (series, row, { properties, law, against }) => {
    const draws = (view) => [Points.point(series, row, view)].flat().length;
    if (!draws({ properties })) return `no ${properties} Re and Nu`;
    return draws({ properties, law }) ? `no ${Points.AGAINST[against].symbol}` : "no Nu by this law";
  };

  const place = (view) => {
    const lacks = new Map();
    const pointOf = (series, row) => {
      const point = Points.point(series, row, view);
      if (!Array.isArray(point)) return point;
      const why = `${series.pasted ? " of yours" : ""} with ${lack(series, row, view)}`;
      lacks.set(why, (lacks.get(why) ?? 0) + 1);
      return [];
    };
    chart.points = [...points.series, pasted.series]
      .flatMap((series) => controls.rows(series).flatMap((row) => pointOf(series, row)))
      .sort((a, b) => a.x - b.x);
    const reasons = [...lacks].map(([why, n]) => counted(n) + why);
    undrawn = reasons.length ? [`Not drawn: ${reasons.join("; ")}.`] : [];
  };

  const fill = (chosen) => {
    const { view } = controls;
    const { properties, law } = view;
    place(view);
    const [[re, nu], other] = [Points.TITLES[properties], Points.AGAINST[view.against]];
    const named = points.laws.find(({ name }) => name === law);
    Object.assign(chart, {
      lines: law ? [] : overlays.lines(properties),
      keys: law ? [{ label: `Law: ${named.label}` }] : overlays.keys,
      titles: [other?.title ?? re, law ? "Error of the law, predicted / measured − 1 (%)" : nu],
      gaps: other ? [] : points.gaps[properties],
      own: law || properties !== "film" ? null : caseOf(ownCase),
      chosen: chart.points.find((point) => point.row.id === chosen) ?? null,
    });
    [chart.x.linear, chart.y.linear] = [Boolean(other?.linear), Boolean(law)];
    byId("laws").disabled = Boolean(law);
    byId("against").hidden = !law;
    document.querySelector("[name=bars]").disabled = properties !== "film";
    for (const note of document.querySelectorAll("[data-view]"))
      note.hidden = ![properties, law ? "residuals" : "nu"].includes(note.dataset.view);
  };

  /** Take the zoom and the chosen point of a link. A zoom is for the axes that the link names. */
  const restoreView = (state) => {
    const fits = (state.get("residuals") || null) === controls.view.law;
    const asked = fits ? ["x", "y"].filter((axis) => state.has(axis)) : [];
    const refused = asked.filter((axis) => !chart[axis].restore(state.get(axis)));
    gestures.moved = asked.length > refused.length;
    for (const axis of refused)
      linkFaults.push(`“${axis}=${state.get(axis)}” is no stretch of that axis, and is ignored.`);
    if (state.get("point") && !chart.chosen)
      linkFaults.push(`This view has no point “${state.get("point")}”.`);
    showFaults();
  };

  /** Redraw for the controls. `state`, if it is given, holds a zoom and a point to restore. */
  const update = async ({ state = null, all = false } = {}) => {
    const [mine, { law }] = [++updates, controls.view];
    const chosen = state ? state.get("point") : chart.chosen?.row.id;
    chart.canvas.setAttribute("aria-busy", "true");
    await Promise.all([points.load(all, law), pasted.load(law)]);
    const isLoaded = (series) => series.loaded.some((row) => row.id === chosen);
    if (state && chosen && ![...points.series, pasted.series].some(isLoaded))
      await points.load(true, law);
    if (mine !== updates) return;
    const before = selection;
    const filters = Object.entries(controls.state).filter(([key]) => !LOOKS.includes(key));
    selection = JSON.stringify([filters, pasted.state]);
    fill(chosen);
    if (state || selection !== before) gestures.moved = false;
    if (!gestures.moved) chart.fit();
    if (state) restoreView(state);
    settle();
    if (!state) save();
    chart.canvas.setAttribute("aria-busy", "false");
  };

  /** Every column of the rows in view, in the archive's order. A sample is made whole first. */
  const download = async () => {
    if (isSampled()) await update({ all: true });
    const [seen, { law }] = [
      new Map(chart.seen.map((point) => [point.row.id, point])),
      controls.view,
    ];
    const tables = points.series
      .filter((series) => controls.shows(series))
      .map(async ({ source }) =>
        (await cylheat.Source.open(source)).rows(`measurements/${source}`),
      );
    const added = ({ error }) =>
      law && { correlation: law, error_pct: error.pct, in_range: error.inside };
    const rows = [...(await Promise.all(tables)).flat(), ...pasted.series.loaded]
      .filter(({ id }) => seen.has(id))
      .map((row) => ({ ...row, ...added(seen.get(row.id)) }));
    const columns = [...points.names, ...(law ? ["correlation", "error_pct", "in_range"] : [])];
    cylheat.saveRows("measurements", columns, rows);
  };

  const fail = (error) => (byId("plot-count").value = error.message);

  const begin = async () => {
    const [units, redraw] = [cylheat.load("units"), () => update().catch(fail)];
    points = await Points.open();
    controls = new cylheat.PlotControls(points, await units);
    overlays = new cylheat.Overlays(points.curves, redraw);
    pasted = new cylheat.Pasted(redraw);
    table = new cylheat.PlotTable(() => save(null));
    const actions = {
      "zoom-in": () => gestures.zoom(cylheat.Gestures.ZOOM),
      "zoom-out": () => gestures.zoom(1 / cylheat.Gestures.ZOOM),
      "zoom-reset": () => gestures.reset(),
      "draw-all": () => update({ all: true }).then(() => chart.canvas.focus(), fail),
      "save-csv": () => download().catch(fail),
      "save-png": () => chart.savePng(FILE_NAME),
      "save-svg": () => chart.saveSvg(FILE_NAME),
    };
    for (const [id, action] of Object.entries(actions)) byId(id).addEventListener("click", action);
    byId("explorer").addEventListener("input", redraw);
    byId("plot-controls").addEventListener("submit", (event) => event.preventDefault());
    await address.follow((state) => {
      ownCase = caseOf(state.get("case")) && state.get("case");
      table.restore(state);
      strangeKeys = [...state.keys()].filter((key) => !Object.hasOwn(viewState(), key));
      linkFaults = [
        controls.restore(state),
        overlays.restore(state.get("laws")),
        pasted.restore(state.get("pasted")),
        state.has("case") && !ownCase ? "“case” must be four numbers, and is ignored." : [],
        strangeKeys.map((key) => `The link's “${key}” means nothing here, and is ignored.`),
      ].flat();
      return update({ state }).catch(fail);
    });
  };
  begin().catch(fail);
}
