// The calculator for air: its form, its answer, and the case among the measurements.
"use strict";
{
  const { make, rounded, toPlaceOf, address, Points } = cylheat;
  const byId = (id) => document.getElementById(id);
  const form = byId("case");
  const chart = (cylheat.chart = new cylheat.Chart(byId("case-plot")));
  /** The inputs by their flags, which also name them in the address. */
  const INPUTS = {
    diameter: "diameter",
    velocity: "velocity",
    pressure: "pressure",
    "t-fluid": "tFluid",
    "t-surface": "tSurface",
  };
  const LINE = { label: "your cylinder at other speeds", colour: "#c8102e", dashes: [6, 3] };
  const SPEEDS_A_DECADE = 12;
  let air;

  const controls = (flag) => [form.elements[flag], form.elements[`${flag}-unit`]];
  const typed = (flag) =>
    controls(flag)
      .map(({ value }) => value)
      .join("");

  const inSi = (flag) => {
    const [input, unit] = controls(flag);
    if (Number.isNaN(input.valueAsNumber))
      throw new cylheat.Refusal(`${input.labels[0].textContent}: give a number.`);
    const { scale, offset = 0 } = unit.selectedOptions[0].dataset;
    return (input.valueAsNumber + Number(offset)) * scale;
  };

  /** The answer and its interval, for a case in SI units. */
  cylheat.predict = (given) => {
    const loss = air.heatLoss(given);
    return { loss, interval: new cylheat.Interval(air.known, loss) };
  };

  /** A row of the answer: a value and its two ends, with the digits that those support. */
  const line = (name, unit, [value, ...ends]) => {
    ends.sort((a, b) => a - b);
    const half = (ends[1] - ends[0]) / 2;
    const text = (number) => (half ? toPlaceOf(number, half) : "0");
    return make(
      "tr",
      {},
      make("th", { scope: "row" }, name),
      make("td", {}, make("strong", {}, text(value)), ` ${unit}`),
      make("td", {}, `${text(ends[0])} to ${text(ends[1])}`),
    );
  };

  const told = ({ loss, interval }) => {
    const groups = Object.entries({ Re: loss.re, Pr: loss.pr, Kn: loss.kn, Mach: loss.mach });
    const recovery =
      Math.abs(loss.tFluid - loss.tRecovery) > air.known.cautions.RECOVERY_K
        ? `The heat flow rests on the recovery temperature, ${loss.tRecovery.toFixed(1)} K, which an unheated cylinder takes at this speed.`
        : [];
    const withEnds = (value) => [value, interval.low * value, interval.high * value];
    const sign = loss.heat < 0 ? -1 : 1;
    const heat = [loss.heat, ...interval.heat].map((each) => sign * each);
    const notes = [
      interval.cautions,
      recovery,
      "Convection alone: no radiation, and no loss to the ends.",
    ];
    return [
      make(
        "table",
        {},
        make(
          "tr",
          {},
          make("td"),
          make("td"),
          make("th", { scope: "col" }, `95 % interval, ${interval.kind}`),
        ),
        line("h", "W/(m²·K)", withEnds(loss.h)),
        line("Nu", "", withEnds(loss.nu)),
        line(sign < 0 ? "Heat gained" : "Heat lost", "W/m", heat),
      ),
      make("p", {}, groups.map(([name, value]) => `${name} ${rounded(value, 3)}`).join(" · ")),
      make("p", {}, interval.basis),
      make("p", { class: "hint" }, cylheat.withCode(notes.flat().join(" "))),
    ];
  };

  /** Nu against Re of the same cylinder, from a crawl up to where the law ends. */
  const otherSpeeds = (given) => {
    const [re, nu] = [[], []];
    for (let step = -4 * SPEEDS_A_DECADE; step < 3.3 * SPEEDS_A_DECADE; step++) {
      try {
        const loss = air.heatLoss({ ...given, velocity: 10 ** (step / SPEEDS_A_DECADE) });
        re.push(loss.re);
        nu.push(loss.nu);
      } catch (error) {
        if (!(error instanceof cylheat.Refusal)) throw error;
        break;
      }
    }
    return { ...LINE, label: null, re, nu };
  };

  const mark = (given, answer) => {
    const { loss, interval } = answer ?? {};
    const place = loss?.re > 0 && [
      loss.re,
      loss.nu,
      interval.low * loss.nu,
      interval.high * loss.nu,
    ];
    const [x, y, ...bar] = place ? place.map(Math.log10) : [];
    Object.assign(chart, {
      own: place ? { x, y, bar } : null,
      lines: loss ? [otherSpeeds(given)] : [],
      keys: loss ? [LINE] : [],
    });
    chart.fit();
    chart.explain();
    byId("case-still").hidden = loss?.re !== 0;
    byId("case-link").href =
      `index.html${place ? `#case=${place.map((value) => Number(value.toPrecision(4)))}`.replaceAll("+", "") : ""}`;
  };

  const update = () => {
    let [given, answer] = [null, null];
    try {
      given = Object.fromEntries(Object.entries(INPUTS).map(([flag, name]) => [name, inSi(flag)]));
      answer = cylheat.predict(given);
      byId("answer").replaceChildren(...told(answer));
    } catch (error) {
      byId("answer").replaceChildren(make("p", { class: "notice" }, `No answer. ${error.message}`));
    }
    const flags = Object.keys(INPUTS).map((flag) => `--${flag} ${typed(flag)}`);
    byId("case-command").textContent = `cylheat predict ${flags.join(" ")}`;
    mark(given, answer);
  };

  /** A value in the address that cannot be read leaves its field empty, and so gets no answer. */
  const restore = (state) => {
    form.reset();
    for (const flag of Object.keys(INPUTS).filter((each) => state.has(each))) {
      const [input, unit] = controls(flag);
      const [, number, name] = state.get(flag).match(/^([-+]?[\d.]+(?:e[-+]?\d+)?)?\s*(.*)$/is);
      address.choose(unit, name);
      input.value = unit.value === name && Number.isFinite(+number) ? +number : "";
    }
    update();
  };

  const begin = async () => {
    const [known, points] = await Promise.all([cylheat.load("calculator"), Points.open()]);
    air = new cylheat.Air(known);
    const good = (series) => series.loaded.filter((row) => row.quality === "ok");
    chart.points = points.series
      .flatMap((series) => good(series).flatMap((row) => Points.point(series, row)))
      .sort((a, b) => a.x - b.x);
    Object.assign(chart, { titles: Points.TITLES.film, gaps: points.gaps.film });
    const answers = { hover: Points.tooltip(chart), open: Points.trace };
    new cylheat.Gestures(chart, { ...answers, choose() {}, moved: () => chart.explain() });
    form.addEventListener("submit", (event) => event.preventDefault());
    form.addEventListener("input", () => {
      update();
      address.save(Object.fromEntries(Object.keys(INPUTS).map((flag) => [flag, typed(flag)])));
    });
    address.follow(restore);
  };
  begin().catch((error) => byId("answer").replaceChildren(error.message));
}
