format_version: 1
edition: 3
last_line: 2768
label: Cuffel 1964
citation:
  type: phdthesis
  authors: [Robert Fredrick Cuffel]
  title: "Part I. Latent Heat of Vaporization of 1-Pentene. Part II. Thermal Transfer from a Small Wire in Isothermal and Nonisothermal Boundary Flows about a Cylinder"
  institution: California Institute of Technology
  address: Pasadena, California
  year: 1964
  month: 5
summary: >-
  A heated platinum wire maps the flow around the front of a 1 in. cylinder at Re 3500, with the
  cylinder at the air's temperature and 60 F above it. The wire's calibration in the empty jet gives
  mean Nusselt numbers at Re 2.5 to 3.7, and the air temperatures give the cylinder's local
  Nusselt number. A separate part measures the latent heat of 1-pentene.
apparatus: >-
  A platinum wire, 0.001 in. thick and about 1.25 in. long, parallel to a copper cylinder in an
  upward 3 by 12 in. jet of air at 100 F. The same wire, unheated, reads the local air temperature.
fluid: air
style: {colour: "#D55E00", marker: s}
# Line: printed page. Headings and captions, by the contents and the list of figures (lines 66 to 164).
pages: {
  197: 2, 205: 4, 243: 7, 247: 8, 256: 9, 259: 10, 267: 12, 384: 19, 396: 21, 479: 26, 495: 28,
  502: 30, 512: 31, 520: 32, 532: 33, 543: 35, 546: 36, 556: 37, 563: 38, 569: 40, 598: 42, 600: 43,
  620: 46, 680: 49, 735: 53, 771: 55, 777: 55, 805: 59, 814: 60, 823: 62, 857: 65, 873: 66, 899: 69,
  916: 70, 925: 71, 931: 72, 958: 75, 961: 76, 964: 77, 967: 78, 971: 79, 991: 84, 994: 85, 998: 86,
  1015: 88, 1017: 89, 1025: 90, 1031: 91, 1056: 94, 1258: 103, 1287: 104, 2690: 157, 2724: 160}
constants:
  wire_diameter: {value: 0.001, unit: in, line: 853, description: "Maker's diameter of the clean wire, confirmed under the microscope"}
  wire_length: {value: 1.25, unit: in, origin: assumed, description: "Given in words and only roughly (line 540); the measured lengths are not printed"}
  fouled_wire_diameter: {value: 0.00108, unit: in, origin: assumed, description: "Effective diameter that the author suggests for the dirty wire, 1.08 mil (line 801)"}
  resistance_0: {value: 0.9295746, unit: "1", line: 577, description: "Eq. 20, resistance over that at the ice point: value at 0 F"}
  resistance_1: {value: 2.20666e-3, unit: 1/delta_degF, line: 577, description: "Eq. 20: linear term"}
  resistance_2: {value: -1.8321e-7, unit: 1/delta_degF**2, line: 577, description: "Eq. 20: quadratic term"}
  air_conductivity_0: {value: 3.6760e-6, unit: Btu/(s*ft*delta_degF), line: 587, description: "Eq. 21, conductivity of air: value at 0 F"}
  air_conductivity_1: {value: 6.730e-9, unit: Btu/(s*ft*delta_degF**2), line: 587, description: "Eq. 21: linear term"}
  wire_conductivity_0: {value: 0.011006, unit: Btu/(s*ft*delta_degF), line: 593, description: "Eq. 22, conductivity of platinum: value at 0 F"}
  wire_conductivity_1: {value: 1.7639e-6, unit: Btu/(s*ft*delta_degF**2), line: 593, description: "Eq. 22: linear term"}
  jump_distance_0: {value: 3.5204e-7, unit: ft, line: 753, description: "Eq. 52, temperature-jump distance: value at 0 F"}
  jump_distance_1: {value: 1.1286e-9, unit: ft/delta_degF, line: 753, description: "Eq. 52: linear term"}
  jump_distance_2: {value: 6.667e-14, unit: ft/delta_degF**2, line: 753, description: "Eq. 52: quadratic term"}
  fahrenheit_zero: {value: 0.0, unit: degF, origin: literature, description: "Origin of the temperature in eqs 20 to 22 and 52"}
  rankine_offset: {value: 459.69, unit: delta_degF, origin: assumed, description: "Absolute temperature of 0 F in the thesis, which gives 85 F as 544.69 R (line 2714)"}
  accommodation: {value: 0.9, unit: "1", line: 751, description: Thermal accommodation coefficient of air on platinum}
  kennard_constant: {value: 0.498, unit: "1", line: 751, description: "Kennard's C, viscosity over density, mean speed and mean free path"}
  air_viscosity: {value: 3.98e-7, unit: lbf*s/ft**2, line: 589, description: Viscosity of air at 100 F}
  kinematic_viscosity: {value: 0.00018592, unit: ft**2/s, line: 939, description: Kinematic viscosity of the nominal stream}
  property_exponent: {value: 0.8719, unit: "1", line: 646, description: Power of absolute temperature in the viscosity and conductivity of air}
  dry_air_gas_constant: {value: 53.35, unit: ft*lbf/(lb*delta_degF), origin: literature, description: Specific gas constant of dry air}
  water_gas_constant: {value: 85.78, unit: ft*lbf/(lb*delta_degF), origin: literature, description: Specific gas constant of water vapour}
  stream_temperature: {value: 100.0, unit: degF, line: 846, description: Nominal temperature of the jet}
  stream_velocity: {value: 7.81, unit: ft/s, line: 845, description: Nominal bulk velocity of the jet}
  stream_pressure: {value: 14.33, unit: psi, line: 939, description: "Nominal pressure; the text says per square foot, Table III shows that it is psia"}
  mass_flux: {value: 0.5384, unit: lb/(s*ft**2), line: 602, description: Set point of the jet}
  mass_flux_band: {value: 0.0012, unit: lb/(s*ft**2), line: 602, description: Stated spread about the set point}
  cylinder_diameter: {value: 1.0, unit: in, line: 1021, description: Nominal diameter in the Reynolds numbers of Table III}
  cylinder_radius_isothermal: {value: 0.4994, unit: in, line: 848, description: Radius at 100 F}
  cylinder_radius_heated: {value: 0.4997, unit: in, line: 866, description: Radius at 160 F}
  cylinder_temperature: {value: 160.0, unit: degF, line: 867, description: Nominal temperature of the heated cylinder}
  cylinder_re: {value: 3500, unit: "1", line: 851, description: Nominal Reynolds number of the cylinder}
  reference_loading: {value: 50.0, unit: delta_degF, line: 855, description: Wire temperature above the local air to which the surveys are adjusted}
  rejection_limit: {value: 1.0, unit: percent, origin: assumed, description: "Miss from its position's line at which the author rejects a reading, given in words (line 833)"}
  steady_loading_share: {value: 0.25, unit: "1", origin: assumed, description: "With k taken this share of the loading above the air, Nu hardly depends on the loading; Venezian's rule, given in words (line 879)"}
  loading_exponent: {value: -0.17, unit: "1", line: 909, description: Power of T_film/T_air in eq. 59}
  calibration_intercept: {value: 0.2768, unit: "1", line: 909, description: Constant term of eq. 59}
  calibration_slope: {value: 0.5646, unit: "1", line: 909, description: Factor of the Reynolds term of eq. 59}
  calibration_exponent: {value: 0.45, unit: "1", line: 909, description: Power of the Reynolds number in eq. 59}
  collis_williams_intercept: {value: 0.24, unit: "1", line: 905, description: "Constant term of Collis and Williams' line, eq. 17"}
  collis_williams_slope: {value: 0.56, unit: "1", line: 905, description: Factor of the Reynolds term of eq. 17}
  worst_tests: {value: [499, 500, 504, 515, 520], unit: "1", line: 837, description: Tests that the author names as holding half of the rejected positions}
  boundary_layer_prandtl: {value: 0.70, unit: "1", origin: assumed, description: "Prandtl number of air in the boundary layer; line 939 names a handbook and prints no value"}
  edge_velocity_yuge: {value: [1.81382, -0.3511, -0.0196], unit: "1", line: 943, description: "Eq. 60, Yuge's edge velocity at Re 40,000: factors of the first, third and fifth power of the angle"}
  edge_velocity_isothermal: {value: [1.6437, -0.5946, 0.0938], unit: "1", line: 947, description: "Eq. 61, edge velocity fitted to the wire's readings around the unheated cylinder"}
  edge_velocity_heated: {value: [1.7078, -0.6323, 0.0988], unit: "1", line: 949, description: "Eq. 62, edge velocity fitted to the wire's readings around the heated cylinder"}
  edge_fit_last_angle: {value: 70, unit: degree, line: 951, description: Angle up to which the author trusts eqs 61 and 62}
  theory_last_angle: {value: 75, unit: degree, line: 953, description: Last angle at which the thesis compares theory and experiment}
  theory_first_distance: {value: 0.01, unit: in, line: 955, description: Distance from the wall beyond which the author finds the theory good}
  survey_uncertainty: {value: 1.5, unit: percent, line: 797, description: Largest error of the wire's Nusselt number in the boundary layer}
  survey_position_uncertainty: {value: 0.001, unit: in, line: 797, description: Uncertainty of the wire's position relative to the cylinder}
  near_wall_distance: {value: 0.01, unit: in, line: 797, description: Distance from the wall within which the stated error is largest}
  free_stream_error: {value: 1.0, unit: percent, origin: assumed, description: "Largest error of the wire's Nusselt number in the free stream, given in words (line 797)"}
  u_bulk_velocity: {value: 1, unit: percent, origin: assumed, description: "Standard uncertainty of the speed from the Venturi meter and the jet's area (line 624); the thesis gives none"}
  power_error: {value: 0.1, unit: percent, line: 1263, description: Largest error of Nu from the electrical input}
  length_error: {value: 0.2, unit: percent, line: 1280, description: Largest error of Nu from the wire's length}
  correction_error: {value: 0.1, unit: percent, line: 1281, description: Largest error of Nu from the two corrections}
  pentene_gas_constant: {value: 0.15302, unit: psi*ft**3/(lb*delta_degF), origin: literature, description: "Specific gas constant of 1-pentene, molar mass 70.13"}
  pentene_reference_heat: {value: 170.0, unit: Btu/lb, origin: assumed, description: "Scale of Part I's eq. 6; line 251 has a comma for the decimal point"}
  pentene_reference_temperature: {value: 394.0, unit: degF, origin: assumed, description: "Temperature at which Part I's eq. 6 vanishes; line 251 has a comma for the decimal point"}
  scott_temperatures: {value: [51.44, 77, 85.95], unit: degF, line: 199, description: "Temperatures at which Scott and co-workers measured the latent heat of 1-pentene"}
  scott_accuracy: {value: 0.1, unit: percent, line: 199, description: "Accuracy that they report, as the thesis quotes it"}
  cylinder_diameter_printed: {value: 0.9985, unit: in, line: 526, description: Mean of the micrometer readings of the cylinder at 80 F}
  thermometer_diameter: {value: 0.375, unit: in, origin: assumed, description: "Glass tube of Proposition IV, given in words (line 2698)"}
  thermometer_conductivity: {value: 4.049e-6, unit: Btu/(s*ft*delta_degF), line: 2714, description: "Conductivity of air that Proposition IV uses; eq. 21 gives 4.349e-6"}
  thermometer_law: {value: [0.48, 0.51], unit: "1", line: 2704, description: "Factor and power of Re in Proposition IV's eq. 1"}
  stefan_boltzmann: {value: 0.173e-8, unit: Btu/(hour*ft**2*delta_degF**4), line: 2735, description: "Stefan-Boltzmann constant of Proposition IV, 1 % above today's"}
  room_temperature: {value: 85.0, unit: degF, line: 2714, description: Surroundings of the thermometer}
  glass_emissivity: {value: 0.937, unit: "1", line: 2716, description: Bare thermometer}
  gold_emissivity: {value: 0.02, unit: "1", line: 2718, description: Thermometer in gold foil}
tables:
  part1_table1: {printed_as: "Part I, Table I", title: Uncertainties of the calorimeter, record: quantity}
  part1_table2: {printed_as: "Part I, Table II", title: Latent heat of 1-pentene by run, record: run, measured: true}
  part1_table3: {printed_as: "Part I, Table III", title: Smoothed saturation properties of 1-pentene, record: t_degf}
  table1: {printed_as: "Part II, Table I", title: Diameter of the cylinder, record: angle_deg}
  table2: {printed_as: "Part II, Table II", title: Largest errors of the wire's Nusselt number, record: item}
  table3: {printed_as: "Part II, Table III", title: Conditions of each test, record: test, measured: true}
  table4: {printed_as: "Part II, Table IV", title: Wire survey around the unheated cylinder, record: test, measured: true}
  table5: {printed_as: "Part II, Table V", title: Wire survey around the heated cylinder, record: test, measured: true}
  table6: {printed_as: "Part II, Table VI", title: Smoothed radial profiles near the cylinder, record: angle_deg}
  table7: {printed_as: "Part II, Table VII", title: Smoothed Nusselt numbers in the outer flow, record: block}
  table8: {printed_as: "Part II, Table VIII", title: Calibration of the wire in the empty jet, record: test, measured: true}
  proposition1_table1: {printed_as: "Proposition I, Table I", title: Conditioning of chromatography column A, record: stage}
  proposition1_table2: {printed_as: "Proposition I, Table II", title: Conditioning of chromatography column B, record: stage}
  proposition1_table3: {printed_as: "Proposition I, Table III", title: Conditioning of chromatography column C, record: stage}
gaps:
  - {kind: quantity, item: "voltages, resistances and wire lengths", description: "None is printed, so the finite-length and temperature-jump corrections can only be worked backward from the corrected values."}
  - {kind: rows, item: test 535 in Table III, count: 1, description: "Table V has five readings from parts 535A and 535B, but the test's conditions are not listed.", until: {table: table3, where: {test: "535"}}}
  - {kind: rows, item: unreported tests, description: "Runs that failed the author's checks, and the boundary-layer readings of the 400 series, were left out of the thesis."}
  - {kind: quantity, item: "reading at (-0.497, 0.101) in test 511", count: 1, description: Only the air temperature is printed.}
  - {kind: range, item: calibration outside Re 2.5 to 3.7, description: "Three speeds only, though the theory applies eq. 59 down to rest."}
  - {kind: range, item: rear of the cylinder, description: "The isothermal survey ends at 90 degrees and the heated one near 113 degrees."}
  - {kind: quantity, item: graphical smoothing, description: "Tables VI and VII and the values at 50 F come from curves drawn by hand, which cannot be repeated exactly."}
  - {kind: quantity, item: cause of the wall offset, description: "The wall appears up to 0.0037 in. outside its micrometer radius, and the author found no sure reason."}
  - {kind: quantity, item: superheat correction of the pentene runs, description: "Applied but not printed; the energy balance without it is about 0.05 Btu/lb low."}
  - {kind: figure, item: "Scott's three latent heats", count: 3, description: "Plotted in both figures of Part I and not tabulated. Only their temperatures survive (line 199); see the table scott."}
  - {kind: figure, item: "Venezian's profiles", description: Drawn in Figures 16 and 18 of Part II and not tabulated.}
  - {kind: text, item: "Venezian's rule for other wire temperatures (line 879)", description: "Nu is said to be almost independent of the wire's temperature if the conductivity is taken a quarter of the way from the air's temperature to the wire's. The thesis only quotes the rule. One of our checks uses it, but no stored Nu does."}
  - {kind: text, item: "chromatography in the prose of Propositions I and II (lines 2434, 2448 and 2579 to 2581)", description: "The column's settings, the times of three elution peaks (105 to 550 s) and the third peak's share of the area (0.013 to 0.89 %). They have no bearing on heat transfer, and the records behind them are not printed. Proposition I's three tables are transcribed."}
  - {kind: text, item: "Propositions III and V", description: "They treat diffusion in a catalyst bed and radioactive waste in oil wells, and hold no measurement."}
  - {kind: text, item: "purity of the 1-pentene (line 245)", description: "Its refractive index, 1.37145, and density, 39.977 lb/ft³, at 68 F, beside a handbook's 1.37148 and 39.984. No result depends on them."}
  - {kind: quantity, item: "drift of the wire's resistance (lines 616 to 618)", description: "At the ice point it is said to hold within 0.002 ohm through a test, and to rise by about 7 % a year. The checks behind that are not printed."}
# The axes of the lost figures. A unit, range or scale that the text does not give is left out.
axes:
  temperature: {column: t_f, label: Temperature, unit: degF, line: 199}
  residual_heat: {column: residual_latent_heat_btu_lb, label: Residual latent heat, unit: Btu/lb, line: 261}
  latent_heat: {column: latent_heat_btu_lb, label: Latent heat, unit: Btu/lb, line: 261}
  air_temperature: {column: temperature, label: Temperature}
  conductivity: {column: conductivity, label: Thermal conductivity of air}
  angle: {column: angle, label: Angle around the cylinder}
  radius: {column: radius, label: Radial position}
  velocity_ratio: {column: velocity, label: Speed at the edge of the boundary layer}
  nu: {column: nu, label: "Nusselt number of the wire, Nu", unit: "1"}
  open_x: {column: abscissa, label: The figure's x}
figures:
  - {figure: "I-1", title: Residual latent heat of 1-pentene, status: partial, reason: "Of Scott's three points only the temperatures survive.",
     plot: {x: temperature, y: residual_heat, series: {scott: {label: Scott and others}}}}
  - {figure: "I-2", title: Latent heat of 1-pentene, status: partial, reason: "Of Scott's three points only the temperatures survive.",
     plot: {x: temperature, y: latent_heat, series: {scott: {label: Scott and others}}}}
  - {figure: "II-1", title: "Piercy, Richardson and Winny's theory for a wire near a plate", status: impossible, reason: The thesis gives neither the solution nor its values.,
     plot: {x: open_x, y: nu}}
  - {figure: "II-2", title: Air supply, status: not_data, reason: Drawing of the apparatus.}
  - {figure: "II-3", title: Probe that holds the wire, status: not_data, reason: Drawing of the apparatus.}
  - {figure: "II-4", title: The wire new and after a year, status: not_data, reason: Photographs.}
  - {figure: "II-5", title: Measuring circuit, status: not_data, reason: Circuit diagram.}
  - {figure: "II-6", title: Thermal conductivity of air, status: partial, reason: "Only eq. 21 survives; the handbook points that it was fitted to are not tabulated.",
     plot: {x: air_temperature, y: conductivity, series: {hsu: {label: Hsu}, nbs564: {label: NBS Circular 564}}, line: 585}}
  - {figure: "II-7", title: Coordinates, status: not_data, reason: Sketch of the axes.}
  - {figure: "II-8", title: Apparent position of the heated wall, status: partial, reason: "Only the offsets in Table VI's headings survive; the contact curve and the telescope points do not.",
     plot: {x: angle, y: radius, series: {contact: {label: electrical contact}, telescope: {label: telescope}}, line: 820}}
  - {figure: "II-9", title: Contours of the wire's Nusselt number around the unheated cylinder, status: regenerated}
  - {figure: "II-10", title: Contours of the wire's Nusselt number around the heated cylinder, status: regenerated}
  - {figure: "II-11", title: Contours of air temperature around the heated cylinder, status: regenerated}
  - {figure: "II-12", title: Calibration of the wire, status: regenerated}
  - {figure: "II-13", title: Velocity across the empty jet, status: regenerated}
  - {figure: "II-14", title: Velocity at the edge of the boundary layer, status: partial, reason: Eqs 60 to 62 survive; the points that they were fitted to do not.,
     plot: {x: angle, y: velocity_ratio}}
  - {figure: "II-15", title: Radial profile of the wire's Nusselt number at 15 degrees, status: regenerated}
  - {figure: "II-16", title: Radial profile of the wire's Nusselt number at 30 degrees, status: partial, reason: Venezian's curve is not tabulated.,
     plot: {x: radius, y: nu, series: {venezian: {label: Venezian}}}}
  - {figure: "II-17", title: Radial profile of the wire's Nusselt number at 45 degrees, status: regenerated}
  - {figure: "II-18", title: Radial profile of the wire's Nusselt number at 60 degrees, status: partial, reason: Venezian's curve is not tabulated.,
     plot: {x: radius, y: nu, series: {venezian: {label: Venezian}}}}
  - {figure: "II-19", title: Radial profile of the wire's Nusselt number at 75 degrees, status: regenerated}
  - {figure: "II-20", title: "Radial profiles of air temperature at 0, 15 and 30 degrees", status: regenerated}
  - {figure: "II-21", title: "Radial profiles of air temperature at 45, 60 and 75 degrees", status: regenerated}
  - {figure: "II-22", title: Local Nusselt number of the cylinder, status: regenerated}
