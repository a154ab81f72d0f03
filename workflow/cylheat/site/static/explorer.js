// The front page's plot: which points it shows, its address, and its downloads.
"use strict";
{
  const { make, count, percent, address, Points } = cylheat;
  const byId = (id) => document.getElementById(id);
  const chart = (cylheat.chart = new cylheat.Chart(byId("plot")));
  const invitation = byId("readout").textContent;
  const FILE_NAME = "cylheat-plot";
  let points, controls, overlays;
  /** The case that the calculator sent: "Re,Nu,low,high". */
  let ownCase = null;
  let [updates, drawnLaw] = [0, null];

  const save = () =>
    address.save({
      ...controls.state,
      laws: overlays.state,
      x: gestures.moved ? chart.x.state : null,
      y: gestures.moved ? chart.y.state : null,
      point: chart.chosen?.row.id ?? null,
      case: ownCase,
    });

  /** The mean and rms error of the good points in view. */
  const summary = () => {
    const errors = chart.seen.filter((point) => !point.hollow).map((point) => point.error.pct);
    if (!errors.length) return "No good point with an error by this law is in view.";
    const mean = (values) => values.reduce((a, b) => a + b) / values.length;
    const rms = Math.sqrt(mean(errors.map((error) => error ** 2))).toFixed(1);
    return `On the ${count(errors.length)} good points in view: rms error ${rms} %, mean ${percent(mean(errors))}. Above zero the law is too high.`;
  };

  const describe = () => {
    const point = chart.chosen;
    if (!point) return byId("readout").replaceChildren(chart.y.linear ? summary() : invitation);
    const [name, facts] = Points.describe(point);
    byId("readout").replaceChildren(
      make("strong", {}, name),
      `: ${facts.join(" · ")}`,
      make("button", { type: "button", class: "link", click: () => Points.trace(point) }, "Trace"),
    );
  };

  const isSampled = () =>
    points.series.some((series) => controls.shows(series) && series.loaded.length < series.rows);

  /** Bring the legend, the count and the readout in line with what is in view. */
  const settle = () => {
    chart.explain(controls.view.colour);
    const [total, sampled] = [count(points.total), isSampled()];
    byId("plot-count").value =
      `${count(chart.seen.length)} of ${total} points` +
      (sampled ? "; a large source is sampled evenly" : "");
    Object.assign(byId("draw-all"), { hidden: !sampled, textContent: `Load all ${total}` });
    describe();
  };

  const gestures = new cylheat.Gestures(chart, {
    hover: Points.tooltip(chart),
    choose: () => (describe(), save()),
    open: Points.trace,
    moved: () => (settle(), save()),
  });

  const caseOf = (text) => {
    const [x, y, ...bar] = (text ?? "").split(",").map(Math.log10);
    return bar.length === 2 && [x, y, ...bar].every(Number.isFinite) ? { x, y, bar } : null;
  };

  const fill = (chosen) => {
    const { view } = controls;
    const { properties, law } = view;
    chart.points = points.series
      .flatMap((series) => controls.rows(series).flatMap((row) => Points.point(series, row, view)))
      .sort((a, b) => a.x - b.x);
    const [across, up] = Points.TITLES[properties];
    const named = points.laws.find(({ name }) => name === law);
    Object.assign(chart, {
      lines: law ? [] : overlays.lines(properties),
      keys: law ? [{ label: `Law: ${named.label}` }] : overlays.keys,
      titles: [across, law ? "Error of the law, predicted / measured − 1 (%)" : up],
      gaps: points.gaps[properties],
      own: law || properties !== "film" ? null : caseOf(ownCase),
      chosen: chart.points.find((point) => point.row.id === chosen) ?? null,
    });
    chart.y.linear = Boolean(law);
    byId("laws").disabled = Boolean(law);
    document.querySelector("[name=bars]").disabled = properties !== "film";
    for (const note of document.querySelectorAll("[data-view]"))
      note.hidden = ![properties, law ? "residuals" : "nu"].includes(note.dataset.view);
  };

  /** Redraw for the controls. `state`, if it is given, holds a zoom and a point to restore. */
  const update = async ({ state = null, all = false } = {}) => {
    const [mine, { law }] = [++updates, controls.view];
    const chosen = state ? state.get("point") : chart.chosen?.row.id;
    chart.canvas.setAttribute("aria-busy", "true");
    await points.load(all, law);
    const isLoaded = (series) => series.loaded.some((row) => row.id === chosen);
    if (state && chosen && !points.series.some(isLoaded)) await points.load(true, law);
    if (mine !== updates) return;
    const isAnotherLaw = law !== drawnLaw;
    fill(chosen);
    drawnLaw = law;
    if (state || !gestures.moved) chart.fit();
    else if (isAnotherLaw)
      chart.y.fit(chart.points.filter(({ x }) => chart.x.holds(x)).map(({ y }) => y));
    if (state)
      gestures.moved = ["x", "y"].filter((axis) => chart[axis].restore(state.get(axis))).length > 0;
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
    const rows = (await Promise.all(tables))
      .flat()
      .filter(({ id }) => seen.has(id))
      .map((row) => ({ ...row, ...added(seen.get(row.id)) }));
    const columns = [...points.names, ...(law ? ["correlation", "error_pct", "in_range"] : [])];
    cylheat.saveRows("measurements", columns, rows);
  };

  const fail = (error) => (byId("plot-count").value = error.message);

  const begin = async () => {
    points = await Points.open();
    controls = new cylheat.PlotControls(points);
    overlays = new cylheat.Overlays(points.curves, () => update().catch(fail));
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
    byId("explorer").addEventListener("input", () => update().catch(fail));
    await address.follow((state) => {
      controls.restore(state);
      overlays.restore(state.get("laws"));
      ownCase = caseOf(state.get("case")) && state.get("case");
      return update({ state }).catch(fail);
    });
  };
  begin().catch(fail);
}
