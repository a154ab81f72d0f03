# The shrouds
- {id: greatest-gain, line: 1131, statement: "The best perforated shroud raises a cylinder's heat transfer by up to 50 % over that of the bare cylinder.", published: 50, unit: percent, wording: exact, rests_on: data}
- {id: low-ventilation-hinders, line: 1132, statement: "Every shroud with 9 % of its area open lowers the cylinder's heat transfer (largest gain).", published: 0, unit: percent, test: at_most, wording: all, rests_on: data}
- {id: more-ventilation-helps, line: 1134, statement: "Every shroud with 18 % or more of its area open raises the cylinder's heat transfer (smallest gain).", published: 0, unit: percent, test: at_least, wording: all, rests_on: data}
- {id: best-radius-ratio, line: 1284, statement: "A shroud raises heat transfer most when its inside radius is 1.4 times the cylinder's.", published: 1.4, unit: "1", wording: exact, rests_on: data}
- {id: best-ventilation, line: 1284, statement: "A shroud raises heat transfer most when the open share of its area is between 0.2 and 0.3.", published: 0.25, unit: "1", wording: exact, printed: "0.2 to 0.3", rests_on: data}
- {id: beats-solid-cylinder, line: 1256, statement: "In a shroud of 1.4 times its radius, with 20 to 40 % of the area open, a cylinder takes more heat than a solid one as wide as the shroud (effective over outside diameter).", published: 1, unit: "1", test: at_least, wording: all, rests_on: data}
- {id: diameter-ratios, line: 1193, statement: "All ten ratios of Table 6 are a shrouded cylinder's effective diameter over its bare one (rows that round correctly).", published: 10, unit: "1", wording: all, rests_on: printed_numbers}
- {id: less-effective-when-open, line: 1177, statement: "With more than about 20 % of its area open, a shroud raises heat transfer less.", published: 100, unit: percent, wording: trend, rests_on: data, acknowledged_line: 1251}
- {id: orientation-second-order, line: 1137, statement: "A shroud's orientation to the flow matters less than its open area and its radius, and 30 degrees is usually best (spread of the effective diameter between orientations, over that between shrouds).", published: 1, unit: "1", test: at_most, wording: qualitative, rests_on: data, edition: 2}
- {id: diameter-independent-of-re, line: 1191, statement: "A shrouded cylinder's effective diameter, with which Morgan's law for bare cylinders gives its measured Nu, hardly depends on Re (its change from Re 1,800 to 14,000).", published: 0, unit: percent, wording: qualitative, yardstick: 7.2, yardstick_is: "the smallest spread of a diameter in Table 6", rests_on: data, edition: 2}

# The bare cylinder
- {id: bare-scatter, line: 994, statement: "The bare cylinder's Nu scatters by 6.1 % about Morgan's correlation.", published: 6.1, unit: percent, wording: exact, rests_on: data, edition: 2}
- {id: lowest-reynolds, line: 987, statement: "The tests reached down to Re 1,000 (Re at the tunnel's lowest speed).", published: 1000, unit: "1", test: at_most, wording: about, rests_on: printed_numbers, acknowledged_line: 846}
- {id: smallest-rise, line: 427, statement: "The heating keeps the cylinder's surface at least 5 K above the stream at the highest Re.", published: 5, unit: K, test: at_least, wording: exact, rests_on: theory}
- {id: rise-at-lowest-re, line: 812, statement: "The cylinder's surface is about 15 K above the stream at Re 1,800.", published: 15, unit: K, wording: about, rests_on: theory}
- {id: forced-nu, line: 815, statement: "Forced convection alone gives Nu of about 20 at Re 1,800.", published: 20, unit: "1", wording: about, rests_on: printed_numbers}

# Corrections
- {id: natural-nu, line: 813, statement: "Natural convection alone would give Nu of about 3, at the temperatures of the test at Re 1,800.", published: 3, unit: "1", wording: about, rests_on: theory}
- {id: natural-re, line: 847, statement: "In the test at Re 1,800, buoyancy alone is worth a Reynolds number of 26.", published: 26, unit: "1", wording: exact, rests_on: theory}
- {id: buoyancy-negligible, line: 848, statement: "Buoyancy is negligible in the tests (its change to Re, against the smallest stated uncertainty of Re).", published: 0, unit: percent, test: at_most, wording: qualitative, yardstick: 2.8, yardstick_is: "the smallest uncertainty of Re in Table 5", rests_on: theory}
- {id: blockage, line: 756, statement: The cylinder and its supports speed up the stream by about 1 %., published: 1, unit: percent, wording: about, rests_on: theory}
- {id: radiation-share, line: 607, statement: "Radiation carries less than 5 % of the cylinder's heat.", published: 5, unit: percent, test: at_most, wording: bound, rests_on: theory}
- {id: enclosure-balances, line: 2523, statement: "The equation for radiation between cylinder, shroud and surroundings (C.10) describes a closed enclosure, so its three weights should sum to zero.", published: 0, unit: "1", wording: identity, yardstick: 0.0015, yardstick_is: "the rounding of three weights", rests_on: printed_numbers}
- {id: radiation-methods-agree, line: 605, statement: "The correction for radiation is much the same whether the shroud is ignored or treated as solid.", untestable: The shrouds' temperatures and emissivity are not printed.}
- {id: low-turbulence, line: 793, statement: "The tunnel's turbulence intensity is well below 1 %.", published: 1, unit: percent, test: at_most, wording: bound, rests_on: data, edition: 2}

# Uncertainty
- {id: nu-uncertainty, line: 967, statement: The uncertainty of Nu is 9.6 % at its largest., published: 9.6, unit: percent, wording: exact, rests_on: theory}
- {id: nu-uncertainty-table, line: 971, statement: "The uncertainties of Nu in Table 5 follow from those stated for the measured quantities (largest difference in percentage points).", published: 0, unit: percent, test: at_most, wording: identity, yardstick: 0.05, yardstick_is: "the rounding of Table 5", rests_on: theory}
- {id: conductivity-fit, line: 934, statement: "The line fitted to air's conductivity, equation 22a, deviates from the tables by 1.68 %.", published: 1.68, unit: percent, wording: exact, rests_on: theory, edition: 2}
- {id: re-uncertainty, line: 967, statement: The uncertainty of Re is 4.3 % at its largest., published: 4.3, unit: percent, untestable: The full scale of the pressure gauge is not stated.}
- {id: thermocouple-depth, line: 223, statement: "A thermocouple junction one wire diameter below the cylinder's surface, in potting compound, reads less than 0.3 K high.", published: 0.3, unit: K, test: at_most, wording: bound, rests_on: printed_numbers}

# Conduction in the cylinder
- {id: heat-per-length, line: 1675, statement: "The 26 W/m that the models of conduction in the cylinder assume is the heating of the tests.", published: 26, unit: W/m, wording: exact, printed: "26.0", rests_on: printed_numbers}
- {id: central-third-uniform, line: 1530, statement: "The central third of the cylinder's length is nearly isothermal (fall of the temperature rise across it).", published: 0, unit: percent, test: at_most, wording: qualitative, yardstick: 7.0, yardstick_is: "the stated uncertainty of Nu at the lowest Re", rests_on: theory}
- {id: measured-length-uniform, line: 202, statement: "The tube's temperature varies negligibly along the central 76.2 mm that was measured (its fall from the middle to a voltage tap).", published: 0, unit: K, test: at_most, wording: qualitative, yardstick: 0.25, yardstick_is: "the stated uncertainty of a temperature", rests_on: theory, edition: 2}
- {id: wall-variation, line: 2272, statement: The computed wall temperature varies by 0.03 K around the tube., published: 0.03, unit: K, wording: exact, rests_on: theory}
- {id: measured-wall-variation, line: 999, statement: "The four thermocouples around the cylinder differed by at most 0.15 K when it was bare, and 0.3 K in a shroud.", published: 0.15, unit: K, untestable: No thermocouple reading is printed.}
