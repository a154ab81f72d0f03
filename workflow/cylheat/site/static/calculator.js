// The calculator for air: its form, its answer, and the case among the measurements.
"use strict";
{
  const { make, rounded, toPlaceOf, address, values, Points } = cylheat;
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
  let air, units;
  /** Keys of the link that are no input. One may be a misspelt input, so there is no answer. */
  let strangeKeys = [];

  const controls = (flag) => [form.elements[flag], form.elements[`${flag}-unit`]];
  const quantityOf = (flag) => units[flag.replace("-", "_")];

  /** An input as the command line takes it. A unit in the field overrules the menu's. */
  const typed = (flag) => {
    const [input, menu] = controls(flag);
    const [number, unit] = values.split(input.value);
    return number === null || unit ? input.value.trim() : number + menu.value;
  };

  /** {si, unit, number} of an input, or {fault}. */
  const read = (flag) => {
    try {
      return values.read(typed(flag), quantityOf(flag));
    } catch (error) {
      if (!(error instanceof cylheat.Refusal)) throw error;
      return { fault: `${controls(flag)[0].labels[0].textContent}: ${error.message}` };
    }
  };

  /** Move a typed unit into the menu, if the menu has it. */
  const tidy = (flag) => {
    const [[input, menu], { number, unit, fault }] = [controls(flag), read(flag)];
    const isIt = ({ value }) => value && values.read(`1${value}`, quantityOf(flag)).unit === unit;
    const option = !fault && [...menu.options].find(isIt);
    if (option) [input.value, menu.value] = [number, option.value];
  };

  /** The case in SI units, or a Refusal that names each faulty field. */
  const readCase = () => {
    const faults = strangeKeys.map(
      (key) => `The link's “${key}” is none of ${Object.keys(INPUTS).join(", ")}.`,
    );
    const entries = Object.entries(INPUTS).map(([flag, name]) => {
      const [[input, menu], { si, fault }] = [controls(flag), read(flag)];
      const [number, unit] = values.split(input.value);
      menu.hidden = number !== null && /^[^,.\d]/.test(unit);
      input.setAttribute("aria-invalid", Boolean(fault));
      if (fault) faults.push(fault);
      return [name, si];
    });
    if (faults.length) throw new cylheat.Refusal(faults.join(" "));
    return Object.fromEntries(entries);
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

  /** A word for a shell. The text may come from a link, so it is quoted unless it is plain. */
  const quoted = (text) => (/^[\w.+/-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`);

  const update = () => {
    let [given, answer] = [null, null];
    try {
      given = readCase();
      answer = cylheat.predict(given);
      byId("answer").replaceChildren(...told(answer));
    } catch (error) {
      byId("answer").replaceChildren(make("p", { class: "notice" }, `No answer. ${error.message}`));
    }
    const flags = Object.keys(INPUTS).map((flag) => `--${flag} ${quoted(typed(flag))}`);
    byId("case-command").textContent = `cylheat predict ${given ? flags.join(" ") : "…"}`;
    mark(given, answer);
  };

  /** A value in the address must bring its own unit, as on the command line. */
  const restore = (state) => {
    form.reset();
    strangeKeys = [...state.keys()].filter((key) => !Object.hasOwn(INPUTS, key));
    for (const flag of Object.keys(INPUTS).filter((each) => state.has(each))) {
      const [input, menu] = controls(flag);
      [input.value, menu.value] = [state.get(flag), ""];
      tidy(flag);
    }
    update();
  };

  const change = () => {
    const dropped = strangeKeys.splice(0).map((key) => [key, null]);
    update();
    const entries = Object.keys(INPUTS).map((flag) => [flag, typed(flag)]);
    address.save(Object.fromEntries([...dropped, ...entries]));
  };

  const begin = async () => {
    const loads = [cylheat.load("calculator"), cylheat.load("units"), Points.open()];
    const [known, described, points] = await Promise.all(loads);
    [air, units] = [new cylheat.Air(known), described];
    const good = (series) => series.loaded.filter((row) => row.quality === "ok");
    chart.points = points.series
      .flatMap((series) => good(series).flatMap((row) => Points.point(series, row)))
      .sort((a, b) => a.x - b.x);
    Object.assign(chart, { titles: Points.TITLES.film, gaps: points.gaps.film });
    const answers = { hover: Points.tooltip(chart), open: Points.trace };
    new cylheat.Gestures(chart, { ...answers, choose() {}, moved: () => chart.explain() });
    form.addEventListener("submit", (event) => event.preventDefault());
    form.addEventListener("input", change);
    form.addEventListener("change", () => (Object.keys(INPUTS).forEach(tidy), update()));
    address.follow(restore);
  };
  begin().catch((error) => byId("answer").replaceChildren(error.message));
}
