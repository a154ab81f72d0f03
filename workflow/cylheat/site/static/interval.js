// The 95 % interval of a heat loss in air, and what to say of it, as prediction/interval.py and
// prediction/cautions.py have them. Every width is in ln Nu.
"use strict";

cylheat.Interval = class {
  /** `low` and `high` are factors on Nu; `among` names the measurements that the case lies among. */
  constructor(known, loss) {
    Object.assign(this, { known, loss, among: null, widened: new Set() });
    const { MEASURED, UPPER_END_ONLY, OTHER_WIRE } = known.interval;
    let [low, high] = this.#estimate();
    const estimatedHigh = high;
    for (const source of MEASURED) {
      const { band, ranges } = known.fit.measured[source];
      const [below, above] = [band.low, band.high].map(Math.log);
      const from = source === UPPER_END_ONLY ? low : -Math.hypot(Math.min(below, 0), OTHER_WIRE);
      const to = Math.hypot(Math.max(above, 0), OTHER_WIRE);
      const weight = this.#weight(ranges, source === UPPER_END_ONLY);
      [low, high] = [low + weight * (from - low), high + weight * (to - high)];
      if (weight === 1) this.among = source;
    }
    high += this.#shareOfRe(known.interval.PAST_KAKADE_RE) * Math.max(estimatedHigh - high, 0);
    [this.low, this.high] = this.#coveringReports(...this.#coveringAhmed(low, high)).map(Math.exp);
  }

  #shareOfRe(span) {
    return cylheat.smoothStep(Math.log(this.loss.re), ...span.map(Math.log));
  }

  get #lift() {
    const { HIGH_RE, HIGH_RE_SPAN } = this.known.interval;
    return HIGH_RE * this.#shareOfRe(HIGH_RE_SPAN) * (1 - this.loss.buoyant);
  }

  get #steepness() {
    const { total, surface, tFluid, tSurface } = this.loss;
    return Math.max(
      Math.abs(Math.log(total.density / surface.density)) - Math.abs(Math.log(tSurface / tFluid)),
      0,
    );
  }

  get #enclosure() {
    const { thin, nu } = this.loss;
    return 1 / (thin + Math.min(1 - thin, nu / this.known.interval.NEAR_WALLS_NU));
  }

  #continuumWidth() {
    const [c, { re, mach, buoyant, tFluid, tSurface }] = [this.known.interval, this.loss];
    const forced = c.WIRE + (c.TUBE - c.WIRE) * this.#shareOfRe(c.WIRE_TO_TUBE_RE);
    const loading = Math.log(tSurface / tFluid);
    return Math.hypot(
      forced + (c.NATURAL - forced) * buoyant,
      c.MIXED * 4 * buoyant * (1 - buoyant),
      Math.max(c.HEATED * loading, -c.COOLED * loading),
      c.STEEP * this.#steepness,
      c.COMPRESSIBLE * Math.min(mach, 1) ** 2,
      c.CRITICAL * Math.max(Math.log(re / c.CRITICAL_RE), 0),
    );
  }

  #estimate() {
    const [c, { thin, mach, nu, nuFree }] = [this.known.interval, this.loss];
    const spread = Math.hypot(
      (1 - thin) * this.#continuumWidth(),
      c.TRANSITION * 4 * thin * (1 - thin),
    );
    const [below, above] = [c.LEAST_ACCOMMODATION[0], c.MOST_ACCOMMODATION].map((own) =>
      Math.log1p(thin * (c.ACCOMMODATION / own - 1)),
    );
    const theory =
      cylheat.smoothStep(mach, ...c.SUPERSONIC_MACH) *
      Math.log(Math.min(Math.max(nuFree / nu, 1), 10));
    return [
      -Math.hypot(spread, below),
      Math.hypot(spread, above, Math.log(this.#enclosure)) + theory + this.#lift,
    ];
  }

  /** 1 inside every range, and 0 from one length of fading outside. Each is [value, ends, fade]. */
  #nearness(places) {
    const { MARGIN, TINY } = this.known.interval;
    const outside = places.map(([value, ends, fade]) => {
      const [own, low, high] = [value, ...ends].map((each) => Math.max(each, TINY));
      return Math.log(Math.max(low / MARGIN / own, own / MARGIN / high, 1)) / Math.log(fade);
    });
    return 1 - cylheat.smoothStep(Math.hypot(...outside));
  }

  #weight(ranges, isTube) {
    const [{ FADE, BUOYANT_FADE }, { re, kn, mach, tFluid, tSurface, buoyant }] = [
      this.known.interval,
      this.loss,
    ];
    const values = {
      re,
      t_fluid_k: tFluid,
      mach,
      overheat_k: tSurface - tFluid,
      ...(isTube ? {} : { kn }),
    };
    const places = Object.entries(values).map(([name, value]) => [value, ranges[name], FADE[name]]);
    return (1 - cylheat.smoothStep(buoyant, ...BUOYANT_FADE)) * this.#nearness(places);
  }

  #coveringAhmed(low, high) {
    const [{ AHMED_MARGIN, AHMED_FADE }, { ranges }] = [this.known.interval, this.known.ahmed];
    const { re, nu, total, film, tFluid, tSurface } = this.loss;
    const weight = this.#nearness([
      [re, ranges.re, AHMED_FADE],
      [tFluid / tSurface, ranges.t_fluid_over_surface, AHMED_FADE],
    ]);
    const his = Math.log(
      ((0.2068 + 0.4966 * re ** 0.45) * (total.kinematic / film.kinematic) ** -0.15) / nu,
    );
    return [
      low + weight * Math.min(his - AHMED_MARGIN - low, 0),
      high + weight * Math.max(his + AHMED_MARGIN - high, 0),
    ];
  }

  /** The ends, moved out to hold the points of further reports. */
  #coveringReports(low, high) {
    const [c, { re, pr, kn, mach, tFluid, tSurface, buoyant }] = [this.known.interval, this.loss];
    const logRe = Math.log(Math.max(re, c.TINY));
    const place = [logRe, Math.log(pr), kn, mach, Math.log(tSurface / tFluid)];
    let [lowest, highest] = [low, high];
    for (const { source, is_air, least, most, band } of this.known.reports.patches) {
      const beyond = place.map((x, i) => Math.max(least[i] - x, x - most[i], 0) / c.REPORT_FADE[i]);
      const weight =
        (1 - cylheat.smoothStep(Math.hypot(...beyond))) *
        (is_air ? 1 : 1 - cylheat.smoothStep(kn, c.KN_STEP, 2 * c.KN_STEP)) *
        (1 - cylheat.smoothStep(buoyant, ...c.REPORT_BUOYANT_FADE));
      const below = weight * Math.min(band[0] - c.REPORT_MARGIN - low, 0);
      const above = weight * Math.max(band[1] + c.REPORT_MARGIN - high, 0);
      [lowest, highest] = [Math.min(lowest, low + below), Math.max(highest, high + above)];
      if (above > below) this.widened.add(source);
    }
    return [lowest, highest];
  }

  /** The two ends of the heat flow, in W/m. The error of the recovery temperature adds to h's. */
  get heat() {
    const { h, heat, diameter, tFluid, tStatic } = this.loss;
    const byRecovery = h * Math.PI * diameter * this.known.interval.RECOVERY * (tFluid - tStatic);
    const byH = [this.low, this.high].map((factor) => heat * (factor - 1));
    return [
      heat - Math.hypot(Math.min(...byH), byRecovery),
      heat + Math.hypot(Math.max(...byH), byRecovery),
    ];
  }

  get kind() {
    if (!this.among) return "estimate";
    return this.among === this.known.interval.UPPER_END_ONLY ? "partly measured" : "measured";
  }

  /** Which grounds and cautions apply, by their keys in cautions.py. */
  get #applying() {
    const [w, { thin, buoyant, kn, re, mach, tFluid, tSurface }] = [this.known.cautions, this.loss];
    const denseEnough = thin < 1 - w.FELT;
    return {
      free: kn >= w.FREE_MOLECULE_KN,
      natural: buoyant > 1 - w.FELT && kn <= w.MEASURED_KN,
      transition: kn > w.MEASURED_KN,
      mixed: buoyant > w.FELT,
      wire: re < w.WIRE_RE,
      tube: true,
      buoyancy: buoyant > w.FELT && denseEnough,
      enclosure: this.#enclosure > 1.1,
      accommodation: kn > w.MEASURED_KN,
      steep: this.#steepness > w.STEEP,
      cooled: tFluid > w.COOLED * tSurface && denseEnough,
      compressible: mach > w.FAST_MACH && re > w.WIRE_RE,
      supersonic: mach >= 1,
      high_re: this.#lift > w.LOPSIDED,
      beyond_re: re > this.known.unified.RANGES.re[1],
    };
  }

  #texts(table) {
    const applying = this.#applying;
    return Object.keys(table)
      .filter((key) => applying[key])
      .map((key) => table[key]);
  }

  /** One sentence on what the answer rests on. */
  get basis() {
    const { estimated, measured } = this.known.words;
    return this.among ? measured[this.among] : this.#texts(estimated)[0];
  }

  get cautions() {
    return [
      ...[...this.widened].map((source) => this.known.words.widened[source]),
      ...this.#texts(this.known.words.cautions),
    ];
  }
};
