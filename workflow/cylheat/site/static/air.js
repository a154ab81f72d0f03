// The heat loss of a cylinder in air, as `cylheat predict` finds it. calculator.py gives the numbers.
"use strict";

cylheat.smoothStep = (x, start = 0, end = 1) => {
  const share = Math.min(Math.max((x - start) / (end - start), 0), 1);
  return share * share * (3 - 2 * share);
};

cylheat.Air = class {
  static #GAMMA = 1.4;
  static #BESSEL_STEPS = 64;

  /** A constant that Python no longer has stops the calculator, and gives no wrong number. */
  constructor(known) {
    const strict = {
      get(constants, name) {
        if (name in constants) return constants[name];
        throw new Error(`The calculator lacks the constant ${name}. Use cylheat predict.`);
      },
    };
    const modules = Object.entries(known).map(([name, own]) => [name, new Proxy(own, strict)]);
    this.known = Object.fromEntries(modules);
  }

  /** Properties at `t` in K and `p` in Pa: polynomials in ln T by interval, and in p. */
  properties(t, p) {
    const {
      temperatures: [coldest, hottest],
      pressures,
      table,
    } = this.known.air;
    const intervals = table.cp[0][0].length;
    const place = (intervals * Math.log(t / coldest)) / Math.log(hottest / coldest);
    const interval = Math.min(Math.max(Math.floor(place), 0), intervals - 1);
    const horner = (terms, x) => terms.reduceRight((sum, term) => sum * x + term, 0);
    const inT = (rows) =>
      horner(
        rows.map((row) => row[interval]),
        place - interval,
      );
    const value = (powers) => horner(powers.map(inT), p / pressures[1]);
    const air = Object.fromEntries(
      Object.entries(table).map(([name, rows]) => [name, value(rows)]),
    );
    air.density *= p;
    return {
      ...air,
      kinematic: air.viscosity / air.density,
      prandtl: (air.cp * air.viscosity) / air.conductivity,
    };
  }

  /** exp(−x) I(x) of Bessel's modified function, from its integral. */
  #bessel(order, x) {
    const steps = cylheat.Air.#BESSEL_STEPS;
    const angles = Array.from({ length: steps }, (_, i) => (Math.PI * (i + 0.5)) / steps);
    return (
      angles.reduce((sum, a) => sum + Math.exp(x * (Math.cos(a) - 1)) * Math.cos(order * a), 0) /
      steps
    );
  }

  /** physics.free_molecule: h, and the recovery temperature over the static one. */
  #freeMolecule(pressure, tStatic, mach) {
    const [{ ACCOMMODATION, AIR_GAS_CONSTANT }, gamma] = [
      this.known.free_molecule,
      cylheat.Air.#GAMMA,
    ];
    const square = (mach ** 2 * gamma) / 2;
    const [i0, i1] = [0, 1].map((order) => this.#bessel(order, square / 2));
    const [flux, energy] = [(1 + square) * i0 + square * i1, (gamma + 1) / (2 * (gamma - 1))];
    return {
      h:
        ACCOMMODATION *
        energy *
        flux *
        pressure *
        Math.sqrt(AIR_GAS_CONSTANT / (2 * Math.PI * tStatic)),
      recovery: 1 + (square + 0.5 - (0.5 * i0) / flux) / energy,
    };
  }

  #refuseOutside({ diameter, velocity, pressure, tFluid, tSurface }) {
    const {
      temperatures: [coldest, hottest],
      pressures,
    } = this.known.air;
    const covered = (t) => t > coldest - 1e-9 && t < hottest + 1e-9;
    const elsewhere = "For more, use cylheat predict.";
    const faults = [
      [diameter > 0, "The diameter must be above zero."],
      [velocity >= 0, "The velocity cannot be negative."],
      [pressure > 0, "The pressure is absolute, and must be above zero."],
      [
        pressure <= pressures.at(-1),
        `This calculator knows air up to ${pressures.at(-1) / 1e5} bar. ${elsewhere}`,
      ],
      [
        covered(tFluid) && covered(tSurface),
        `This calculator knows air from ${coldest} to ${cylheat.count(hottest)} K. ${elsewhere}`,
      ],
    ];
    for (const [sound, message] of faults) if (!sound) throw new cylheat.Refusal(message);
  }

  /** prediction.convection: the groups of a case in SI units. `tFluid` is the total temperature. */
  #flow(given) {
    this.#refuseOutside(given);
    const { diameter, velocity, pressure, tFluid, tSurface } = given;
    const { rarefied, recovery, mixed_convection, convection, air } = this.known;
    const [total, film, surface] = [tFluid, (tFluid + tSurface) / 2, tSurface].map((t) =>
      this.properties(t, pressure),
    );
    const tStatic = tFluid - velocity ** 2 / (2 * total.cp);
    const [coldest] = air.temperatures;
    const stream = this.properties(Math.max(tStatic, coldest), pressure);
    const [mach, kn] = [
      velocity / stream.speed_of_sound,
      rarefied.AIR_DENSITY_TIMES_PATH / (stream.density * diameter),
    ];
    if (mach >= 1 && kn < rarefied.FREE_MOLECULE_KN) throw new cylheat.Refusal(convection.SUPERSONIC);
    if (tStatic < coldest - 1e-9)
      throw new cylheat.Refusal(
        `At this speed the stream itself is colder than ${coldest} K, where this calculator's air ends. Try cylheat predict.`,
      );
    const free = this.#freeMolecule(pressure, tStatic, mach);
    const dense = tStatic + recovery.WIRE_RECOVERY_FACTOR * (tFluid - tStatic);
    const thinness = cylheat.smoothStep(Math.log(kn), ...recovery.TRANSITION_KN.map(Math.log));
    const lift =
      (2 * Math.abs(total.density - surface.density)) / (total.density + surface.density);
    return {
      ...given,
      ...{ total, film, surface, mach, kn, tStatic },
      tRecovery: dense + thinness * (tStatic * free.recovery - dense),
      re: (velocity * diameter) / film.kinematic,
      pr: film.prandtl,
      rayleigh:
        (mixed_convection.STANDARD_GRAVITY * lift * diameter ** 3 * film.prandtl) /
        film.kinematic ** 2,
      nuFree: (free.h * diameter) / film.conductivity,
    };
  }

  /** correlations.unified.continuum */
  #forced({ re, pr, tFluid, tSurface }) {
    const { a, n } = this.known.fit.constants;
    const layer =
      ((0.62 * Math.sqrt(re) * Math.cbrt(pr)) / (1 + (0.4 / pr) ** (2 / 3)) ** 0.25) *
      (1 + (re / 282000) ** 0.625) ** 0.8;
    const weight = 1 / (1 + ((re * (1 + pr)) / this.known.unified.HANDOVER) ** 1.5);
    const slow = (a * (0.5 + (0.5 * tSurface) / tFluid) ** n) / Math.log1p(1 / layer);
    return weight * slow + (1 - weight) * (0.3 + layer);
  }

  /** physics.mixed_convection.still_fluid_nusselt */
  #natural({ rayleigh, pr }) {
    const { COEFFICIENTS, EXPONENTS, JOIN_POWER, LEAST_NUSSELT, PR_AIR } =
      this.known.mixed_convection;
    const ofPrandtl = (value) => (1 + (0.559 / value) ** (9 / 16)) ** (-16 / 9);
    const ra = Math.min((rayleigh * ofPrandtl(pr)) / ofPrandtl(PR_AIR), 1e40);
    const pieces = [LEAST_NUSSELT, ...COEFFICIENTS.map((b, i) => b * ra ** EXPONENTS[i])];
    return pieces.reduce((sum, nu) => sum + nu ** JOIN_POWER, 0) ** (1 / JOIN_POWER);
  }

  /** correlations.unified.with_rarefaction: the resistance at the wall, as 1 / Nu. */
  #wall({ nuFree, mach, tFluid, tSurface }) {
    const [{ b, c, d, e, m0 }, { ROOM_K, NU_FREE_AT_KN_1 }] = [
      this.known.fit.constants,
      this.known.unified,
    ];
    const m = Math.min(mach, 1);
    const factor =
      b * (tSurface / tFluid) ** c * (tFluid / ROOM_K) ** d * Math.exp(e * m * (m - m0));
    return factor ** (1 / (1 + NU_FREE_AT_KN_1 / nuFree)) / nuFree;
  }

  /** prediction.convection, for {diameter, velocity, pressure, tFluid, tSurface}; or a Refusal. */
  heatLoss(given) {
    const flow = this.#flow(given);
    const { TUBE_POWER, WIRE_POWER } = this.known.mixed_convection;
    const [forced, natural] = [this.#forced(flow), this.#natural(flow)];
    const power = TUBE_POWER + WIRE_POWER / natural;
    const [lesser, greater] = [Math.min(forced, natural), Math.max(forced, natural)];
    const both = greater * (1 + (lesser / greater) ** power) ** (1 / power);
    const nu = 1 / (1 / both + this.#wall(flow));
    const h = (nu * flow.film.conductivity) / flow.diameter;
    if (!(h > 0 && h < Infinity))
      throw new cylheat.Refusal("These numbers are too extreme to compute with.");
    const heat = h * Math.PI * flow.diameter * (flow.tSurface - flow.tRecovery);
    return {
      ...flow,
      nu,
      h,
      heat,
      buoyant: 1 / (1 + (forced / natural) ** power),
      thin: 1 - nu / both,
    };
  }
};
