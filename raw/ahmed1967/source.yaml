format_version: 1
edition: 2
last_line: 1005
label: Ahmed 1967
citation:
  type: techreport
  authors: [A. M. Ahmed]
  title: Forced Convective Heat Transfer to Cooled Cylinders at Low Reynolds Numbers and with Large Temperature Difference
  institution: Mechanical Engineering Research Laboratories, McGill University
  number: T.N. 67-5
  address: Montreal
  year: 1967
  month: 9
summary: >-
  Heat gain of a cooled cylinder in nitrogen, helium and three binary mixtures at 700 to 1660 K, for
  Re from 5 to 75. The result is a correlation whose loading factor is a ratio of kinematic
  viscosities. The text holds the test conditions and the fitted constants; the points were only plotted.
apparatus: >-
  A platinum film on a water-cooled glass tube, 0.152 mm across, stood in the jet of a plasma
  torch, with its own temperature held steady. A thermocouple and a pitot tube crossed the jet on the same traverse.
fluid: N2, He, CO2 and their mixtures
style: {colour: "#CC79A7", marker: D}
# Line: printed page. Headings, by the contents (lines 38 to 64).
pages: {
  102: 1, 168: 6, 174: 6, 217: 9, 239: 10, 247: 12, 251: 12, 255: 13, 261: 13, 267: 14, 271: 14,
  275: 14, 287: 15, 323: 17, 337: 19, 345: 20, 361: 21, 367: 23, 431: 30, 455: 32, 463: 33, 513: 35,
  587: 39}
constants:
  diameter: {value: 0.01524, unit: cm, line: 257, description: Outer diameter of the sensor; the legends round it to 0.0152}
  bore: {value: 0.01016, unit: cm, line: 257, description: Inner diameter of the sensor}
  film_length: {value: 0.103, unit: cm, line: 257, description: Length of the platinum film; the sample run sheet has 0.06 in}
  bead_diameter: {value: 0.127, unit: cm, line: 329, description: Thermocouple bead; the sample run sheet has 0.035 in}
  pitot_orifice: {value: 0.103, unit: cm, line: 331, description: Size of the pitot orifice}
  pressure: {value: 101325, unit: Pa, origin: assumed, description: "The jet is open to the room. Viscosity ratios and Pr do not depend on it"}
  re_fit_low: {value: 5, unit: "1", line: 162, description: Lowest Re of the fitted points; the abstract has 4}
  re_fit_high: {value: 40, unit: "1", line: 162, description: Highest Re of the fitted points}
  re_unfitted_low: {value: 55, unit: "1", line: 413, description: "Lowest Re of the N2-CO2 points, which were not fitted"}
  re_unfitted_high: {value: 75, unit: "1", line: 162, description: Highest Re of any point}
  scatter: {value: 0.0924, unit: "1", line: 415, description: "Rms deviation in Nu of all points below Re 40, mixtures included"}
  comparison_t_surface: {value: 400, unit: K, line: 1000, description: Cylinder temperature of Figure 27}
  comparison_t_fluid: {value: 1200, unit: K, line: 1001, description: Nitrogen temperature of Figure 27}
tables:
  legends: {printed_as: Legends of Figures 18 to 24, title: Test conditions, record: entry, measured: true}
  blends: {printed_as: Legend of Figures 25 and 26, title: The eight gases and their symbols, record: symbol, measured: false}
  figure16: {printed_as: Figure 16, title: Constants fitted with a temperature ratio, record: case, measured: false}
  figure17: {printed_as: Figure 17, title: Constants fitted with a kinematic-viscosity ratio, record: case, measured: false}
  table1: {printed_as: Table 1, title: Constants quoted from Collis and Williams, record: re_low, measured: false}
  table2: {printed_as: Table 2, title: Constants quoted from Hilpert, record: re_low, measured: false}
  equations: {printed_as: Equation 8 and the legend of Figure 27, title: Constants of the compared correlations, record: correlation, measured: false}
  run_sheet: {printed_as: Figure 14, title: Settings of the sample run, record: run, measured: false}
gaps:
  - {kind: quantity, item: measured Nu and Re, description: "The points were only plotted, in Figures 18 to 26. Without them his fits of Figures 16 and 17 cannot be redone.", figures: [18A, 19A, 20A, 21A, 22A, 23A, 24A]}
  - {kind: quantity, item: inputs of the heat-gain reduction, description: "Bridge voltages, the top-leg resistance, the film's temperature coefficient and the velocities are not printed."}
  - {kind: quantity, item: inputs of the thermocouple correction, description: "Readings, the bead's emissivity and the constants of the sphere correlation are not printed."}
  - {kind: quantity, item: molecular constants, description: "Appendix I cites its Lennard-Jones constants, collision integrals and heat capacities without printing them. Ours come from the literature."}
  - {kind: quantity, item: temperature ratio of the 93.5 % He mixture, count: 3, description: "The cells are blank on lines 948 to 950. The conditions table computes the ratio from the temperatures."}
  - {kind: quantity, item: film length, description: "The text gives 0.103 cm and the sample run sheet 0.06 in (0.152 cm). Nu is inversely proportional to it."}
  - {kind: range, item: Re 40 to 55, description: "Nothing was measured here. The N2-CO2 points, above Re 55, had a higher Nu than the extended correlation, and were not fitted."}
  - {kind: figure, item: Figures 8 and 9 and the traces of Figure 14, count: 3, description: "Calibration curves and plotter traces, with no numbers in the text."}
  - {kind: text, item: constants of correlations named in passing, description: "King, McAdams, and Douglas and Churchill are discussed without their constants."}
  - {kind: figure, item: "traces of the jet's turbulence (line 359)", description: "The text says that the heat flux fluctuated by less than 10 %. The oscilloscope traces behind that are not printed."}
  - {kind: text, item: "lowest Reynolds number (line 27)", description: "The abstract has the fit begin at Re 4, and the body and the conclusions at 5. With the points lost, we take 5."}
  - {kind: quantity, item: "build of the film and its losses (lines 257 and 305)", description: "The tube's bore is 0.01016 cm, and the film 1000 to 2000 Å thick. Radiation, free convection and conduction are put two orders of magnitude below the coolant's load, but the estimate is not printed, and no end loss is removed."}
# The axes of the lost figures. A unit, range or scale that the text does not give is left out.
axes:
  re: {column: re_published, label: "Reynolds number, Re", unit: "1", range: [4, 40], line: 27}
  re_high: {column: re_published, label: "Reynolds number, Re", unit: "1", range: [55, 75], line: 413}
  re_all: {column: re_published, label: "Reynolds number, Re", unit: "1", range: [4, 75], line: 27}
  re_power: {column: re_power, label: "Re to the power 0.45", unit: "1", range: [1.87, 6.98], line: 27}
  nu: {column: nu_published, label: "Nusselt number, Nu", unit: "1"}
  nu_loaded: {column: nu_loaded, label: "Nu with the loading factor", unit: "1"}
  traverse: {column: distance, label: Distance across the jet}
  output: {column: output, label: Output of the instrument}
  open_x: {column: abscissa, label: The figure's x}
  open_y: {column: ordinate, label: The figure's y}
figures:
  - {figure: "1", title: "Heat balance of a hot and of a cooled film", status: not_data, reason: "A sketch."}
  - {figure: "2", title: "The cooled film sensor", status: not_data, reason: "A photograph with sketches."}
  - {figure: "3", title: "Sensor holder and probes", status: not_data, reason: "A photograph."}
  - {figure: "4", title: "The probe with its sensor holder", status: not_data, reason: "A sketch."}
  - {figure: "5", title: "The probe tip", status: not_data, reason: "A photograph."}
  - {figure: "6", title: "The bridge circuit", status: not_data, reason: "A circuit diagram."}
  - {figure: "7", title: "Control panels", status: not_data, reason: "A photograph."}
  - {figure: "8", title: "Sensor temperature and coolant pressure", status: impossible, reason: "The text holds none of the calibration values.",
     plot: {x: open_x, y: open_y}}
  - {figure: "9", title: "Calibration of the film's temperature coefficient", status: impossible, reason: "Neither the points nor the coefficient are printed.",
     plot: {x: open_x, y: open_y}}
  - {figure: "10", title: "Layout of the experiment", status: not_data, reason: "A sketch."}
  - {figure: "11", title: "The experiment", status: not_data, reason: "A photograph."}
  - {figure: "12", title: "The torch and the instruments", status: not_data, reason: "A photograph."}
  - {figure: "13", title: "The recording station", status: not_data, reason: "A photograph."}
  - {figure: "14", title: "The recording sheet of run 76", status: impossible, reason: "The plotter traces are lost. The settings written beside them are in the run_sheet table.",
     plot: {x: traverse, y: output, series: {thermocouple: {label: thermocouple}, pitot: {label: pitot tube}, film: {label: bridge voltage}}, line: 333}}
  - {figure: "15", title: "Alignment with a microscope", status: not_data, reason: "A photograph."}
  - {figure: "16", title: "Constants fitted with a temperature ratio", status: regenerated}
  - {figure: "17", title: "Constants fitted with a kinematic-viscosity ratio", status: regenerated}
  - {figure: "18A", title: "Nu against Re: nitrogen, gas temperature varied", status: partial, reason: "The points are lost. A fitted curve stands for each condition of the legend.",
     plot: {x: re, y: nu, conditions: {figure: [18A]}}}
  - {figure: "18B", title: "Nu with the loading factor against Re: nitrogen, gas temperature varied", status: partial, reason: "The points are lost. Only fitted curves are drawn.",
     plot: {x: re, y: nu_loaded, conditions: {figure: [18B]}, repeats: [18A]}}
  - {figure: "19A", title: "Nu against Re: helium, gas temperature varied", status: partial, reason: "The points are lost. A fitted curve stands for each condition of the legend.",
     plot: {x: re, y: nu, conditions: {figure: [19A]}}}
  - {figure: "19B", title: "Nu with the loading factor against Re: helium, gas temperature varied", status: partial, reason: "The points are lost. Only fitted curves are drawn.",
     plot: {x: re, y: nu_loaded, conditions: {figure: [19B]}, repeats: [19A]}}
  - {figure: "20A", title: "Nu against Re: nitrogen, film temperature varied", status: partial, reason: "The points are lost. A fitted curve stands for each condition of the legend.",
     plot: {x: re, y: nu, conditions: {figure: [20A]}}}
  - {figure: "20B", title: "Nu with the loading factor against Re: nitrogen, film temperature varied", status: partial, reason: "The points are lost. Only fitted curves are drawn.",
     plot: {x: re, y: nu_loaded, conditions: {figure: [20B]}, repeats: [20A]}}
  - {figure: "21A", title: "Nu against Re: helium, film temperature varied", status: partial, reason: "The points are lost. A fitted curve stands for each condition of the legend.",
     plot: {x: re, y: nu, conditions: {figure: [21A]}}}
  - {figure: "21B", title: "Nu with the loading factor against Re: helium, film temperature varied", status: partial, reason: "The points are lost. Only fitted curves are drawn.",
     plot: {x: re, y: nu_loaded, conditions: {figure: [21B]}, repeats: [21A]}}
  - {figure: "22A", title: "Nu against Re: He-N2 mixtures", status: partial, reason: "The points are lost. A fitted curve stands for each condition of the legend.",
     plot: {x: re, y: nu, conditions: {figure: ["22"]}}}
  - {figure: "22B", title: "Nu with the loading factor against Re: He-N2 mixtures", status: partial, reason: "The points are lost. Only fitted curves are drawn.",
     plot: {x: re, y: nu_loaded, conditions: {figure: ["22"]}, repeats: [22A]}}
  - {figure: "23A", title: "Nu against Re: N2-CO2 mixtures", status: partial, reason: "The points are lost. They lay above Re 55, beyond the range of the fit, with a higher Nu than its trend. The fit is extended to that range.",
     plot: {x: re_high, y: nu, conditions: {figure: [23A]}}}
  - {figure: "23B", title: "Nu with the loading factor against Re: N2-CO2 mixtures", status: partial, reason: "The points are lost. They lay above Re 55, beyond the range of the fit, with a higher Nu than its trend. The fit is extended to that range.",
     plot: {x: re_high, y: nu_loaded, conditions: {figure: [23B]}, repeats: [23A]}}
  - {figure: "24A", title: "Nu against Re: He-CO2 mixtures", status: partial, reason: "The points are lost. A fitted curve stands for each condition of the legend.",
     plot: {x: re, y: nu, conditions: {figure: ["24"]}}}
  - {figure: "24B", title: "Nu with the loading factor against Re: He-CO2 mixtures", status: partial, reason: "The points are lost. Only fitted curves are drawn.",
     plot: {x: re, y: nu_loaded, conditions: {figure: ["24"]}, repeats: [24A]}}
  - {figure: "25", title: "Nu with the loading factor against Re: all gases", status: partial, reason: "The points are lost. Only the correlation and its stated scatter are drawn.",
     plot: {x: re_all, y: nu_loaded, repeats: &a_panels [18A, 19A, 20A, 21A, 22A, 23A, 24A], series: &gases {
       N2: {label: N2, conditions: {fluid: [N2]}},
       He: {label: He, conditions: {fluid: [He]}},
       He40-N2: {label: 40 % He + 60 % N2, conditions: {fluid: [40 % He + 60 % N2]}},
       He77.5-N2: {label: 77.5 % He + 22.5 % N2, conditions: {fluid: [77.5 % He + 22.5 % N2]}},
       N2_50-CO2: {label: 50 % N2 + 50 % CO2, conditions: {fluid: [50 % N2 + 50 % CO2]}},
       N2_30-CO2: {label: 30 % N2 + 70 % CO2, conditions: {fluid: [30 % N2 + 70 % CO2]}},
       He42-CO2: {label: 42 % He + 58 % CO2, conditions: {fluid: [42 % He + 58 % CO2]}},
       He93.5-CO2: {label: 93.5 % He + 6.5 % CO2, conditions: {fluid: [93.5 % He + 6.5 % CO2]}}}}}
  - {figure: "26", title: "Nu with the loading factor against Re^0.45: all gases", status: partial, reason: "The points are lost. Only the correlation and its stated scatter are drawn.",
     plot: {x: re_power, y: nu_loaded, repeats: *a_panels, series: *gases}}
  - {figure: "27", title: "Five correlations for a cylinder at 400 K in nitrogen at 1200 K", status: regenerated}
