format_version: 1
edition: 3
last_line: 1020
label: Kakade 1972
citation:
  type: mastersthesis
  authors: [Subhash Govind Kakade]
  title: Effect of Peripheral Wall Conduction on Heat Transfer from a Cylinder in Cross Flow
  institution: University of Ottawa, Department of Mechanical Engineering
  address: Ottawa, Canada
  year: 1972
  month: 11
summary: >-
  Local and mean heat transfer from electrically heated tubes whose walls conduct differently.
  The tabulated runs, at Re of about 15,000 to 71,000, have 13 angles each. The printed local
  Nusselt numbers take the flux as uniform, so they include the heat that flows around the wall.
apparatus: >-
  Polished 1 in. metal tubes, heated by a current in their walls, span a 10 by 6 in. air channel
  with 4 % turbulence. Thermocouples lie in the wall every 15 degrees from the front to the rear.
fluid: air
style: {colour: "#009E73", marker: "^"}
# Line: printed page. Headings, by the contents (lines 54 to 70).
pages: {
  166: 1, 180: 3, 265: 9, 275: 10, 283: 11, 293: 12, 299: 13, 303: 14, 307: 14, 319: 16, 372: 19,
  432: 32, 463: 35, 503: 37, 620: 42}
constants:
  conductivity_0: {value: 0.013168, unit: "Btu/(hour*ft*delta_degF)", line: 327, description: "Air's conductivity at 0 F, equation 3.2"}
  conductivity_1: {value: 2.5432e-5, unit: "Btu/(hour*ft*delta_degF**2)", line: 327, description: "Linear term of equation 3.2"}
  conductivity_2: {value: -5.2249e-9, unit: "Btu/(hour*ft*delta_degF**3)", line: 327, description: "Square term of equation 3.2"}
  viscosity_0: {value: 1.1005e-5, unit: "lb/(ft*s)", line: 343, description: "Air's viscosity at 0 F, equation 3.5"}
  viscosity_1: {value: 1.8071e-8, unit: "lb/(ft*s*delta_degF)", line: 343, description: "Linear term of equation 3.5"}
  viscosity_2: {value: -5.1587e-12, unit: "lb/(ft*s*delta_degF**2)", line: 343, description: "Square term of equation 3.5; the text has lost the exponent"}
  standard_density: {value: 0.07647, unit: "lb/ft**3", line: 349, description: "Air's density at the standard state of equation 3.6"}
  standard_temperature: {value: 518.7, unit: "degR", line: 349, description: "Temperature of that state"}
  standard_pressure: {value: 29.92, unit: "inHg", line: 349, description: "Pressure of that state; no barometer reading is printed"}
  rankine_offset: {value: 460.0, unit: "delta_degF", line: 349, description: "What equation 3.6 adds to a Fahrenheit temperature"}
  k_star_air_conductivity: {value: 0.015, unit: "Btu/(hour*ft*delta_degF)", origin: fitted, description: "Air's conductivity in K*, which the thesis does not give; it reproduces Tables 3.1 and 4.1"}
  emissivity: {value: 0.074, unit: "1", line: 362, description: "Emissivity of polished stainless steel"}
  emissivity_limit: {value: 0.074, unit: "1", origin: assumed, description: "Limit of error of that handbook emissivity, taken as all of it"}
  tube_length: {value: 9.5, unit: "in", line: 277, description: "Length of each tube"}
  nominal_re: {value: [15700, 39800, 54500, 70500], unit: "1", line: 380, description: "Reynolds numbers by which the text names the four speeds; 39,800 is on line 410"}
  harmonics: {value: 3, unit: "1", origin: assumed, description: "Cosine harmonics fitted to the wall temperature before it is differentiated"}
  re_exponent: {value: 0.618, unit: "1", line: 746, description: "Hilpert's exponent, with which a mean Nu is moved the last 3 % or less to its nominal Re"}
  overheat_range: {value: [20, 70], unit: "delta_degF", line: 317, description: "Stated range of the wall's temperature over the air's"}
  recovery_limit: {value: 0.5, unit: "1", origin: assumed, description: "Limit of the difference between the recovery factors of the tube and of the air's thermocouple"}
  model_re: {value: 19800, unit: "1", line: 587, description: "Reynolds number at which the idealised model is solved"}
  model_tube: {value: 3, unit: "1", line: 392, description: "The surviving tube, K* = 0.00945, of the two that the text compares with the model"}
  model_last_angle: {value: 120, unit: "degree", line: 459, description: "Angle up to which the model is said to hold"}
  model_nu: {value: 87.0, unit: "1", line: 587, description: "Mean Nusselt number of the idealised model, for Re 19,800"}
  model_flux_amplitude: {value: 0.5, unit: "1", line: 573, description: "Amplitude of the model's cosine flux over its mean"}
  squire_coefficient: {value: 1.01, unit: "1", line: 418, description: "Stagnation Nu over the root of Re in Squire's theory, equation 4.3"}
  squire_excess: {value: [83, 47], unit: "percent", line: 422, description: "How far Squire's curve is said to lie above the lost tube 1"}
  squire_excess_re: {value: [2000, 6000], unit: "1", line: 422, description: "Reynolds numbers of those two statements"}
  stagnation_gain: {value: 20, unit: "percent", line: 422, description: "About how far the stagnation Nu of tube 5 is said to lie above that of tube 1 at Re 70,500"}
  schmidt_wenner_re: {value: 39800, unit: "1", line: 410, description: "Reynolds number at which the thesis compares its tubes with Schmidt and Wenner's isothermal cylinder"}
  schmidt_wenner_nu: {value: [201, 184, 121, 50.3, 100, 140, 201], unit: "1", origin: literature, description: "Their local Nu from 0 to 180 degrees in even steps. Second-hand: Daryabeigi and Ash read it off their plot, and it survives in a damaged listing; see recomputed/daryabeigi1986/figure10"}
  schmidt_wenner_legible: {value: [60, 150], unit: "degree", origin: literature, description: "Angles at which that listing is legible; the other values are our readings of the OCR"}
  petrie_simpson_cylinder: {value: [0.3546, 5.78], unit: "1", line: 408, description: "K* of Petrie and Simpson's cylinder, and their turbulence in per cent"}
  dyban_epik_cylinder: {value: [0.1405, 5], unit: "1", line: 408, description: "K* of Dyban and Epik's cylinder, and their turbulence in per cent"}
  giedt_cylinder: {value: [2.029, 2.25], unit: "1", line: 422, description: "K* of Giedt's cylinder, and his turbulence in per cent"}
  u_diameter: {value: 0.1, unit: "percent", line: 483, description: "Stated uncertainty of the diameter"}
  u_velocity: {value: 1.8, unit: "percent", line: 483, description: "Stated uncertainty of the velocity"}
  u_viscosity: {value: 1.5, unit: "percent", line: 483, description: "Stated uncertainty of the kinematic viscosity"}
  u_voltage: {value: 4.1, unit: "percent", line: 493, description: "Stated uncertainty of the voltage drop"}
  u_current: {value: 0.65, unit: "percent", line: 493, description: "Stated uncertainty of the current"}
  u_delta_t: {value: 1.03, unit: "percent", line: 493, description: "Stated uncertainty of the temperature difference"}
  u_length: {value: 0.02, unit: "percent", line: 493, description: "Stated uncertainty of the 5 in between the voltage taps"}
tables:
  hilpert: {printed_as: Table 2.1, title: "Constants of Hilpert's power law, after McAdams", record: re_min, measured: false}
  tubes: {printed_as: Table 3.1, title: The five test tubes, record: tube, measured: false}
  turbulence: {printed_as: Table 3.2, title: Turbulence in the channel, record: reading, measured: true}
  other_cylinders: {printed_as: Table 4.1, title: Cylinders of earlier investigators, record: cylinder, measured: false}
  runs: {printed_as: Tables 4.3 to 4.6, title: Conditions and mean Nusselt number of each run, record: run, measured: true,
    expects: {column: run, first: 1, last: 4, noun: run, or_fewer: true}}
  readings: {printed_as: Tables 4.3 to 4.6, title: Wall temperature and local Nusselt number at each angle, record: position, measured: true,
    expects: {column: angle_deg, first: 0, last: 180, step: 15, noun: angle}}
gaps:
  - {kind: table, item: Table 4.2 (tube 1), count: 1, description: "Every run on the Monel tube is lost. It had the most conductive wall, K* = 0.001645, and is the baseline of most of the thesis's comparisons.",
     name: tube1, remark: Tube 1 is lost., until: {table: runs, where: {tube: 1}},
     figures: ["4.1", "4.2", "4.3", "4.12", "4.13", "4.14"]}
  - {kind: range, item: "Re 1,000 to 15,296 and 70,777 to 100,000", description: "The study spans Re 1,000 to 100,000, but the runs outside the four tabulated speeds were only plotted.", figures: ["4.24", "4.25"]}
  - {kind: rows, item: repeats at other heating powers, description: "Each speed was run at three or four powers (line 315). At most one is tabulated for each tube."}
  - {kind: quantity, item: six cells of Table 4.4, count: 6, description: "Four temperatures and two Nusselt numbers, in five readings of tube 3. They are reconstructed from the other cells and marked so."}
  - {kind: quantity, item: barometric pressure, description: "Not printed. The modern reduction takes the pressure that each printed Reynolds number implies."}
  - {kind: quantity, item: voltage and current, description: "Only the heat flux computed from them is printed."}
  - {kind: quantity, item: thermocouples 14 to 16, description: "The symmetry check on the lower half of the tube was only plotted."}
  - {kind: quantity, item: turbulence length scale, description: "Only the intensity of the turbulence is reported."}
  - {kind: figure, item: all plotted points, description: "Only the captions of the figures survive, so the other investigators' data are lost too."}
  - {kind: text, item: "equation 2.8 (line 255)", description: "Petrie and Simpson's rear stagnation Nu reads 0.0065 Re^0.89 + [1 + 6300 (Tu/Re)^0.74]^1.1. It is left out of the library, for the text does not say whether Tu is a fraction or a percentage, and the plus may be a misread product. The next sentence has 10 % of turbulence raise Nu by up to 100 % at Re 5,000 to 35,000. At Re 5,000 the sum gives 18 % (Tu a fraction) or 700 % (a percentage), and the product 250 % or more."}
  - {kind: quantity, item: "local Nu of the earlier studies with a known K* (lines 408 and 422)", count: 3, description: "The text gives K* and turbulence for Petrie and Simpson (0.3546, 5.78 %), Dyban and Epik (0.1405, 5 %) and Giedt (2.029, 2.25 %); see the table earlier_k_star. Their Nusselt numbers were only plotted, and the tubes behind the first two are not described."}
  - {kind: quantity, item: "stagnation Nu of tube 1", description: "Three values follow from sentences on line 422; see the table implied_stagnation. They are no measurements. A fourth, at Re 39,800 (line 410), needs Schmidt and Wenner's value, which we hold only second-hand and damaged; see the table schmidt_wenner."}
  - {kind: rows, item: "the runs of Figures 3.11 and 4.11", count: 2, description: "Only their conditions survive: Re 70,000 at 904.7 Btu/(hr ft²) (line 313), and Re 19,800 at 783.2 Btu/(hr ft²) (line 382)."}
  - {kind: text, item: "K* in the program of Appendix 2 (line 595)", description: "It reads 0.001645, 0.0071, 0.009454, 0.01912 and 0.02395. The last is probably a misread 0.02895, for Table 3.1 has 0.0289. Our solutions use Table 3.1."}
  - {kind: text, item: "effects of turbulence quoted from other studies (lines 244 and 422)", description: "Comings, Clapp and Taylor: 25 % more mean Nu as turbulence goes from 1 to 7 %. Giedt: 10 to 20 % more mean Nu with turbulence, and a stagnation Nu about 10 % above Squire's beyond Re 100,000. No Re or Nu comes with them, so they give no points."}
# The axes of the lost figures. A unit, range or scale that the text does not give is left out.
axes:
  angle: {column: angle_read_deg, label: "Angle from the front, θ", unit: degree, range: [0, 180], line: 277}
  angle_around: {column: angle_read_deg, label: "Angle from the front, θ", unit: degree}
  delta_t: {column: delta_t_f, label: "Wall over air temperature, Δt", unit: delta_degF, line: 376}
  psi: {column: psi, label: "Δt over its mean, ψ", unit: "1"}
  eta: {column: eta, label: "Δt over that at the front, η", unit: "1"}
  k_star: {column: k_star, label: "Wall conduction parameter, K*", unit: "1", range: [0.00164, 0.0289], line: 402}
  any_k_star: {column: k_star, label: "Wall conduction parameter, K*", unit: "1"}
  re: {column: re_published, label: "Reynolds number, Re", unit: "1", range: [1000, 100000], line: 317}
  log_re: {column: re_published, label: "Reynolds number, Re", unit: "1", range: [1000, 100000], scale: log, line: 422}
  local_nu: {column: nu_published, label: "Local Nusselt number, Nu", unit: "1"}
  stagnation_nu: {column: nu_published, label: "Nusselt number at the front, Nu", unit: "1", scale: log, line: 422}
  mean_nu: {column: nu_published, label: "Mean Nusselt number, Nu", unit: "1"}
  nu_star: {column: nu_star, label: "Mean Nu over its value at K* = 0", unit: "1"}
  distance: {column: distance, label: Distance from the channel's left side}
  velocity: {column: velocity, label: Speed of the stream}
  open_x: {column: abscissa, label: The figure's x}
  open_y: {column: ordinate, label: The figure's y}
figures:
  - {figure: "3.1", title: "Layout of the apparatus", status: not_data, reason: "A drawing of the apparatus."}
  - {figure: "3.2", title: "The rig from the front", status: not_data, reason: "A photograph."}
  - {figure: "3.3", title: "The test tube and its thermocouples", status: not_data, reason: "A drawing of the apparatus."}
  - {figure: "3.4", title: "The split junction and the channel", status: not_data, reason: "A drawing of the apparatus."}
  - {figure: "3.5", title: "The channel and the tube support", status: not_data, reason: "A drawing of the apparatus."}
  - {figure: "3.6", title: "The test tubes", status: not_data, reason: "A photograph."}
  - {figure: "3.7", title: "The pitot tube", status: not_data, reason: "A drawing of the apparatus."}
  - {figure: "3.8", title: "Velocity across the channel", status: impossible, reason: "The traverse is not tabulated.",
     plot: {x: distance, y: velocity}}
  - {figure: "3.9", title: "Thermocouple calibration", status: impossible, reason: "The calibration points are not tabulated.",
     plot: {x: open_x, y: open_y}}
  - {figure: "3.10", title: "Power and measuring circuit", status: not_data, reason: "A circuit diagram."}
  - {figure: "3.11", title: "Wall temperature on the upper and lower halves", status: impossible, reason: "Neither this run nor any reading of the lower half is tabulated.",
     plot: {x: angle_around, y: delta_t, series: {upper: {label: upper half}, lower: {label: lower half}}, at: {re_nominal: 70000}, line: 313}}
  - {figure: "4.1", title: "Wall temperature against angle, Re 15,700", status: partial, lacks: [tube1, readings], reason: "The Reynolds number is inferred from the order of the figures.",
     plot: {x: angle, y: delta_t, lost: [tube1], series: &tubes {tube1: {label: tube 1}, tube2: {label: tube 2}, tube3: {label: tube 3}, tube4: {label: tube 4}, tube5: {label: tube 5}}}}
  - {figure: "4.2", title: "Wall temperature against angle, Re 54,500", status: partial, lacks: [tube1, readings], reason: "The Reynolds number is inferred from the order of the figures.",
     plot: {x: angle, y: delta_t, lost: [tube1], series: *tubes}}
  - {figure: "4.3", title: "Wall temperature against angle, Re 70,500", status: partial, lacks: [tube1, readings], reason: "The Reynolds number is inferred from the order of the figures.",
     plot: {x: angle, y: delta_t, lost: [tube1], series: *tubes}}
  - {figure: "4.4", title: "Wall temperature over its mean against angle, Re 15,700", status: partial, lacks: [tube1, readings],
     plot: {x: angle, y: psi, lost: [tube1], series: *tubes, panels: ab, at: {re_nominal: 15700}, line: 380}}
  - {figure: "4.5", title: "Wall temperature over its mean against angle, Re 54,500", status: partial, lacks: [tube1, readings],
     plot: {x: angle, y: psi, lost: [tube1], series: *tubes, panels: ab, at: {re_nominal: 54500}, line: 380}}
  - {figure: "4.6", title: "Wall temperature over its mean against angle, Re 70,500", status: partial, lacks: [tube1, readings],
     plot: {x: angle, y: psi, lost: [tube1], series: *tubes, panels: ab, at: {re_nominal: 70500}, line: 380}}
  - {figure: "4.7", title: "Wall temperature over its mean against K*, Re 15,700", status: partial, lacks: [tube1, readings], reason: "The Reynolds number is inferred from the order of the figures.",
     plot: {x: k_star, y: psi}}
  - {figure: "4.8", title: "Wall temperature over its mean against K*, Re 54,500", status: partial, lacks: [tube1, readings], reason: "The Reynolds number is inferred from the order of the figures.",
     plot: {x: k_star, y: psi}}
  - {figure: "4.9", title: "Wall temperature over its mean against K*, Re 70,500", status: partial, lacks: [tube1, readings], reason: "The Reynolds number is inferred from the order of the figures.",
     plot: {x: k_star, y: psi}}
  - {figure: "4.10", title: "Wall temperature of the idealised model", status: partial, reason: "The printed equation and the printed program give different curves. Both are drawn, for the original may show either."}
  - {figure: "4.11", title: "The idealised model beside measurements", status: partial, reason: "The runs at Re 19,800 are lost. The runs of tube 3 on either side, at Re 15,816 and 39,874, stand in for them.",
     plot: {x: angle, y: eta, series: {tube1: {label: tube 1}, tube3: {label: tube 3}}, at: {re_nominal: 19800}, line: 382}}
  - {figure: "4.12", title: "Local Nu against angle, Re 15,700", status: partial, lacks: [tube1, readings],
     plot: {x: angle, y: local_nu, lost: [tube1], series: *tubes, panels: ab, at: {re_nominal: 15700}, line: 396}}
  - {figure: "4.13", title: "Local Nu against angle, Re 54,500", status: partial, lacks: [tube1, readings],
     plot: {x: angle, y: local_nu, lost: [tube1], series: *tubes, panels: ab, at: {re_nominal: 54500}, line: 396}}
  - {figure: "4.14", title: "Local Nu against angle, Re 70,500", status: partial, lacks: [tube1, readings],
     plot: {x: angle, y: local_nu, lost: [tube1], series: *tubes, panels: ab, at: {re_nominal: 70500}, line: 396}}
  - {figure: "4.15", title: "Local Nu against K*, Re 15,700", status: partial, lacks: [tube1, readings],
     plot: {x: k_star, y: local_nu, panels: ab}}
  - {figure: "4.16", title: "Local Nu against K*, Re 54,500", status: partial, lacks: [tube1, readings],
     plot: {x: k_star, y: local_nu, panels: ab}}
  - {figure: "4.17", title: "Local Nu against K*, Re 70,500", status: partial, lacks: [tube1, readings],
     plot: {x: k_star, y: local_nu, panels: ab}}
  - {figure: "4.18", title: "Local Nu against angle beside earlier work, Re 15,700", status: partial, lacks: [tube1, readings], reason: "The other investigators' data are lost.",
     plot: {x: angle, y: local_nu, at: {re_nominal: 15700}, line: 410, series: &profiles {<<: *tubes,
       giedt: {label: Giedt}, schmidt-wenner: {label: Schmidt and Wenner}, dyban-epik: {label: Dyban and Epik},
       petrie-simpson: {label: Petrie and Simpson}, small: {label: Small}}}}
  - {figure: "4.19", title: "Local Nu against angle beside earlier work, Re 39,800", status: partial, lacks: [tube1, readings], reason: "The other investigators' data are lost, but for seven second-hand values of Schmidt and Wenner's.",
     plot: {x: angle, y: local_nu, series: *profiles, at: {re_nominal: 39800}, line: 410}}
  - {figure: "4.20", title: "Local Nu against angle beside earlier work, third speed", status: partial, lacks: [tube1, readings], reason: "The other investigators' data are lost. The text gives no Reynolds number, so both higher speeds are drawn.",
     plot: {x: angle, y: local_nu, series: *profiles}}
  - {figure: "4.21", title: "Local Nu against K* beside earlier work, Re 15,700", status: partial, lacks: [tube1, readings], reason: "The other investigators' data are lost.",
     plot: {x: any_k_star, y: local_nu}}
  - {figure: "4.22", title: "Local Nu against K* beside earlier work, Re 39,800", status: partial, lacks: [tube1, readings], reason: "The other investigators' data are lost, but for second-hand values of Schmidt and Wenner's.",
     plot: {x: any_k_star, y: local_nu}}
  - {figure: "4.23", title: "Local Nu against K* beside earlier work, third speed", status: partial, lacks: [tube1, readings], reason: "The other investigators' data are lost. The text gives no Reynolds number, so both higher speeds are drawn.",
     plot: {x: any_k_star, y: local_nu}}
  - {figure: "4.24", title: "Stagnation Nu beside Squire's theory", status: partial, lacks: [tube1, readings], reason: "The untabulated speeds are lost. Three points of tube 1 are implied by the text.",
     plot: {x: log_re, y: stagnation_nu, at: {angle_deg: 0}, line: 420, lost: &own [tube1, tube2, tube3, tube4, tube5], shows_more: true, series: {<<: *tubes, giedt: {label: Giedt}, schmidt-wenner: {label: Schmidt and Wenner}}}}
  - {figure: "4.25", title: "Mean Nu against Re beside earlier work", status: partial, lacks: [tube1, readings], reason: "The untabulated speeds and the other investigators' data are lost.",
     plot: {x: re, y: mean_nu, lost: *own, shows_more: true, series: {<<: *tubes, schmidt-wenner: {label: Schmidt and Wenner},
       comings: {label: "Comings, Clapp and Taylor"}, gibson: {label: Gibson}, hughes: {label: Hughes}}}}
  - {figure: "4.26", title: "Mean Nu against K*", status: partial, lacks: [tube1, readings], reason: "The untabulated speeds and the other investigators' data are lost.",
     plot: {x: any_k_star, y: mean_nu}}
  - {figure: "4.27", title: "Mean Nu over its value at K* = 0", status: partial, lacks: [tube1, readings], reason: "The untabulated speeds and the other investigators' data are lost. The extrapolation to K* = 0 is our own straight line.",
     plot: {x: any_k_star, y: nu_star}}
  - {figure: "A2.1", title: "Heat balance on an element of the wall", status: not_data, reason: "A sketch."}
  - {figure: "A2.2", title: "Flow chart of the model", status: not_data, reason: "A flow chart."}
