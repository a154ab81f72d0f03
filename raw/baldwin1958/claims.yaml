# A trend is tested as the share of cases that follow it.
# "High overheat" is T_w - T_e above 200 F, and "low overheat" is 25 to 75 F.

# Scope
- {id: run-count, line: 146, statement: "More than 1,000 heat-transfer coefficients were measured.", published: 1000, test: at_least, wording: bound, rests_on: data}
- {id: highest-reynolds, line: 146, statement: "The wire's Reynolds number reaches 75 in the tests.", published: 75, wording: about, rests_on: data}
- {id: highest-knudsen, line: 146, statement: "The wire's Knudsen number, Kn, reaches 0.077 in the tests.", published: 0.077, wording: about, rests_on: data}
- {id: hottest-wire, line: 146, statement: "The wire was at most at 620 F.", published: 620, unit: degF, test: at_most, wording: about, rests_on: data}
- {id: air-temperature-control, line: 226, statement: "The air's temperature departed from its nominal value by ±10 F (the ± is taken as a standard deviation).", published: 10, unit: delta_degF, wording: exact, rests_on: data, edition: 2}
- {id: lowest-pressure, line: 224, statement: "The tunnel's static pressure went no lower than 3 inches of mercury.", published: 3, unit: inHg, test: at_least, wording: about, rests_on: data}

# Reduction.
- {id: knudsen-approximation, line: 184, statement: "Kn is about 1.45 (M / Re) times the root of static over total temperature.", published: 1.45, wording: about, rests_on: data}
- {id: one-density, line: 304, statement: "The tabulated Re and Kn rest on the same density, that of the free stream (miss of Kn when computed from Re).", published: 0, unit: percent, wording: identity, yardstick: 0.5, yardstick_is: "the rounding of Kn to three digits", rests_on: data}
- {id: end-loss-method, line: 660, statement: "The tabulated Nu, corrected for the heat lost to the wire's supports, follows from the uncorrected Nu by the report's linear correction (eq. B21).", published: 0, unit: percent, wording: identity, yardstick: 0.1, yardstick_is: "the rounding of two columns of four digits", rests_on: data}
- {id: end-loss-constants, line: 666, statement: "The end-loss correction used a resistance coefficient of 2.24e-3 per F and a wire conductivity of 3.43e-2 Btu/(s ft F).", published: 0, unit: percent, wording: identity, yardstick: 0.1, yardstick_is: "the rounding of two columns of four digits", rests_on: data}
- {id: end-loss-methods-agree, line: 690, statement: "Two ways of removing the heat lost to the wire's supports, one with the supports' own warming and one without, typically agree in Nu to a small fraction of 1 % (taken as half).", published: 0.5, unit: percent, test: at_most, wording: bound, rests_on: theory, edition: 2}
- {id: end-loss-methods-always-agree, line: 690, statement: "The two ways of removing the heat lost to the wire's supports agree in Nu at every flow condition (taken as within 1 %).", published: 1, unit: percent, test: at_most, wording: bound, rests_on: theory}
- {id: prandtl-cold, line: 372, statement: "Pr of air is about 0.72 at 0 F.", published: 0.72, wording: about, rests_on: theory}
- {id: prandtl-hot, line: 372, statement: "Pr of air is about 0.68 at 280 F.", published: 0.68, wording: about, rests_on: theory}
- {id: radiation, line: 268, statement: "Radiation carries less than 0.1 % of the wire's heating power.", published: 0.1, unit: percent, test: at_most, wording: bound, rests_on: theory}
- {id: recovery-check, line: 248, statement: "The unheated wire's resistance agreed with its temperature calibration within 0.5 % on average.", published: 0.5, unit: percent, untestable: "The unheated resistances were not tabulated."}

# Mach number.
- {id: slope-least, line: 340, statement: "In air at 80 F, up to Mach 0.4 and at constant Kn, the least slope of log Nu on log M is 0.25.", published: 0.25, wording: exact, rests_on: data}
- {id: slope-greatest, line: 340, statement: "In air at 80 F, up to Mach 0.4 and at constant Kn, the greatest slope of log Nu on log M is 0.35.", published: 0.35, wording: exact, rests_on: data}
- {id: slope-rises-with-knudsen, line: 340, statement: "In air at 80 F and up to Mach 0.4, the slope of log Nu on log M rises by 0.10 from the lowest Kn to the highest.", published: 0.10, wording: exact, printed: "0.10", acknowledged_line: 378, rests_on: data}
- {id: straight-at-low-mach, line: 338, statement: "Up to M 0.4, lines of constant Kn are straight in log Nu and log M.", published: 0, wording: qualitative, yardstick: 0.05, yardstick_is: "half the spread of the slopes that the report gives", rests_on: data}
- {id: flatter-at-high-mach, line: 338, statement: "At constant Kn, Nu rises less steeply with Mach number above Mach 0.4 than below it.", published: 100, unit: percent, wording: trend, rests_on: data}
- {id: flattest-at-high-knudsen, line: 338, statement: "Above Mach 0.4, the slope of log Nu on log M falls as Kn rises.", published: 0, test: at_most, wording: qualitative, rests_on: data}

# Overheat
- {id: overheat-raises-h, line: 148, statement: "Below Kn 0.02, the heat-transfer coefficient rises as the wire is made hotter.", published: 100, unit: percent, wording: trend, acknowledged_line: 354, rests_on: data}
- {id: overheat-raises-h-in-warm-air, line: 454, statement: "Below Kn 0.02 and in air from 80 to 280 F, the heat-transfer coefficient rises as the wire is made hotter.", published: 100, unit: percent, wording: trend, rests_on: data}
- {id: overheat-lowers-h, line: 454, statement: "Above Kn 0.02, at every air temperature, the heat-transfer coefficient falls as the wire is made hotter.", published: 100, unit: percent, wording: trend, acknowledged_line: 354, rests_on: data}
- {id: reversal-knudsen, line: 356, statement: "The effect of the wire's overheat on Nu changes sign near Kn 0.02.", published: 0.02, wording: about, acknowledged_line: 348, rests_on: data}
- {id: reversal-moves-with-mach, line: 356, statement: "The Kn at which the effect of the wire's overheat on Nu changes sign rises with Mach number.", published: 0, test: at_least, wording: qualitative, rests_on: data}
- {id: overheat-gain-low-knudsen, line: 348, statement: "In air at 80 F and at Kn 0.00916, Nu gains roughly 20 % as the wire's overheat goes from 50 F to over 200 F.", published: 20, unit: percent, wording: about, rests_on: data}
- {id: overheat-loss-high-knudsen, line: 348, statement: "In air at 80 F and at Kn 0.077, Nu loses roughly 20 % as the wire's overheat goes from 50 F to over 200 F.", published: -20, unit: percent, wording: about, rests_on: data}
- {id: overheat-levels-off, line: 352, statement: "Above 200 F of overheat, Nu levels off (taken as changing at a third of its earlier rate, or less).", published: 0.33, test: at_most, wording: qualitative, rests_on: data}

# Air temperature
- {id: warm-air-lowers-nu, line: 364, statement: "With the wire over 200 F above the air, Nu falls as the air warms, at every flow condition.", published: 100, unit: percent, wording: all, rests_on: data}
- {id: warm-air-raises-h, line: 456, statement: "With the wire over 200 F above the air, the heat-transfer coefficient rises as the air warms, at every flow condition.", published: 100, unit: percent, wording: all, rests_on: data}
- {id: air-effect-at-high-nu, line: 364, statement: "Between Nu 3 and 4, with the wire over 200 F above the air, Nu falls by on the order of 5 to 10 % for each 100 F of air temperature.", published: 7.5, unit: percent, wording: order, printed: "5 to 10", rests_on: data}
- {id: air-effect-at-low-nu, line: 364, statement: "Near Nu 1, with the wire over 200 F above the air, Nu falls by about 1 to 2 % for each 100 F of air temperature.", published: 1.5, unit: percent, wording: about, printed: "1 to 2", rests_on: data, edition: 2}
- {id: temperature-effects, line: 420, statement: "Air and wire temperatures move Nu by up to 20 % from its value for a wire at 584 F in air at 80 F (figure 14).", published: 20, unit: percent, test: at_most, wording: exact, acknowledged_line: 326, rests_on: data}

# Correlation. The yardstick is the 7.4 % that the report accepts in its continuum equation.
- {id: joins-continuum, line: 408, statement: "Extended to higher Re, the slip-flow data join Scadron and Warshawsky's continuum law, Nu = 0.431 √Re.", published: 0, unit: percent, wording: qualitative, yardstick: 7.4, yardstick_is: "the scatter that the report gives for the continuum equation", rests_on: data}
- {id: misses-free-molecule, line: 408, statement: "Extended to Kn 2, the slip-flow data do not join free-molecule theory (taken as a miss beyond 7.4 %, the scatter that the report accepts in continuum flow).", published: 7.4, unit: percent, test: at_least, wording: qualitative, rests_on: data}
- {id: reynolds-alone-fails, line: 450, statement: "No constant power of Re describes Nu in slip flow (taken as an rms error beyond 7.4 %, the scatter that the report accepts in continuum flow).", published: 7.4, unit: percent, test: at_least, wording: qualitative, rests_on: data}
- {id: no-practical-formula, line: 450, statement: "The dependence of Nu on Re and Kn is too complicated for an empirical formula that is of use to engineers.", untestable: "A judgement of usefulness: the report says neither how simple nor how close such a formula must be. The fit baldwin_knudsen, in the table fits, shows what four constants can do.", edition: 2}
- {id: free-molecule-coefficient, line: 404, statement: "For air at 80 F and an accommodation coefficient of 0.9, the constant factor of the free-molecule law for Nu (eq. 17) is 0.0297.", published: 0.0297, wording: exact, rests_on: theory}
- {id: continuum-scatter, line: 388, statement: "Scadron and Warshawsky's continuum law, Nu = 0.431 √Re, fits their own data with a mean deviation of 7.4 %.", published: 7.4, unit: percent, untestable: "Those data belong to another study and are not in the report."}
- {id: slip-theory, line: 452, statement: "Sauer and Drake's approximate slip-flow theory has the trends of the measured Nu but not its values.", untestable: "The report gives the theory only as a figure, which is lost."}

# The apparatus
- {id: lead-resistance, line: 240, statement: "The probe's joints and prongs, at under 0.2 ohm, add less than 3 % to the wire's measured resistance.", published: 3, unit: percent, test: at_most, wording: bound, rests_on: printed_numbers}
- {id: turbulence, line: 320, statement: "The tunnel's turbulence intensity was always below 1 %.", published: 1, unit: percent, untestable: "No measurement of it is printed."}
- {id: nonlinear-end-loss, line: 696, statement: "The linear correction for the heat lost to the wire's supports is within 0.5 % of a nonlinear one.", published: 0.5, unit: percent, untestable: "The figure is quoted from another study, whose solutions are not in the report."}
