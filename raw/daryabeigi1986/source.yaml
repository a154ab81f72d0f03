format_version: 1
edition: 3
last_line: 2613
label: Daryabeigi and Ash 1986
citation:
  type: techreport
  authors: [Kamran Daryabeigi, Robert L. Ash]
  title: Convective Heat Transfer From Circular Cylinders Located Within Perforated Cylindrical Shrouds
  institution: Old Dominion University Research Foundation
  number: NASA CR-4005
  address: Norfolk, Virginia
  year: 1986
  month: 8
summary: >-
  Mean heat transfer from a heated cylinder in air, bare and inside ten perforated shrouds like
  those of industrial resistance thermometers, at Reynolds numbers of 1,800 to 14,000. The measured
  points were printed only in figures. The text holds one effective diameter for
  each shroud, the shrouds' geometry and the method.
apparatus: >-
  A brass tube of 7.9 mm diameter, 26 diameters long, heated at 1040 W/m² by a wire potted along
  its axis, in an open-circuit tunnel of 30 by 43 cm. The central 76.2 mm was measured.
fluid: air
style: {colour: "#E69F00", marker: v}

# Line: printed page. The page numbers that survive at the feet of pages, and the lines after them.
pages: {
  257: 15, 258: 16, 300: 16, 301: 17, 337: 17, 338: 18, 372: 18, 373: 19, 440: 20, 441: 21, 477: 21,
  478: 22, 1095: 48, 1158: 54, 1159: 55, 1327: 65}
constants:
  diameter: {value: 7.9, unit: mm, line: 190, description: Outside diameter of the test cylinder}
  aspect_ratio: {value: 26, unit: "1", line: 200, description: Length of the test cylinder over its diameter}
  measured_length: {value: 76.2, unit: mm, line: 201, description: Length between the voltage taps}
  heat_flux: {value: 1040, unit: W/m**2, line: 224, description: Electrical heat flux in every test}
  current: {value: 5.5, unit: A, line: 427, description: Heater current in every test}
  emissivity: {value: 0.36, unit: "1", line: 585, description: Measured total emissivity of the lacquered cylinder}
  thermocouple_diameter: {value: 0.25, unit: mm, line: 207, description: Diameter of the surface thermocouples}
  thermocouple_offset: {value: 12.7, unit: mm, line: 209, description: Distance of the surface thermocouples from the mid-plane}
  bare_scatter: {value: 6.1, unit: percent, line: 994, description: Standard deviation of the bare cylinder's points about Morgan's correlation}
  tunnel_height: {value: 30, unit: cm, line: 164, description: Side of the test section that we take as its height}
  tunnel_lowest_speed: {value: 3.5, unit: m/s, line: 165, description: Lowest speed of the tunnel}
  blockage_velocity_ratio: {value: 1.01, unit: "1", line: 758, description: Factor applied to every velocity for blockage}
  gas_constant: {value: 287, unit: J/(kg*K), line: 913, description: Gas constant of air}
  hole_rows: {value: 6, unit: "1", origin: printed, line: 283, description: Rows of holes around a shroud; line 306 spells out the same number for these shrouds}
  ventilation_step: {value: 0.09, unit: "1", line: 304, description: The nominal ventilation factors are 1 to 4 times this}
  three_angle_radius_ratio: {value: 1.1, unit: "1", line: 1015, description: Radius ratio of the only shrouds that were also tested at the middle angle}
  middle_angle: {value: 15, unit: degree, line: 1016, description: The orientation left out for the wider shrouds}
  shroud_drag_coefficient: {value: 0.6, unit: "1", line: 19, description: "Drag coefficient of a shrouded cylinder, quoted from Price (1956)"}

  # Equation 22: each property is linear in the sum of the surface and stream temperatures.
  conductivity_intercept: {value: 3.92, unit: 0.001*W/(m*K), line: 926, description: Intercept of the conductivity of air}
  conductivity_slope: {value: 3.7, unit: 0.00001*W/(m*K**2), line: 926, description: Slope of the conductivity of air}
  viscosity_intercept: {value: 4.39, unit: 0.000001*Pa*s, line: 931, description: Intercept of the viscosity of air}
  viscosity_slope: {value: 2.35, unit: 0.00000001*Pa*s/K, line: 931, description: Slope of the viscosity of air}
  property_fit_range: {value: [283, 313], unit: K, line: 921, description: Temperatures over which both lines were fitted}

  # Equation C.10. Its subscripts are illegible; 0.562 x 0.639 is the cylinder's emissivity, which places the last term.
  enclosure_factor: {value: 0.562, unit: "1", line: 2523, description: Leading factor of the bare radiation correction}
  enclosure_first_weight: {value: 0.430, unit: "1", line: 2523, description: Weight of the first temperature of the surroundings}
  enclosure_second_weight: {value: 0.215, unit: "1", line: 2523, description: Weight of the second temperature of the surroundings}
  enclosure_surface_weight: {value: 0.639, unit: "1", line: 2523, description: Weight of the cylinder's temperature}

  temperature_uncertainty: {value: 0.25, unit: delta_degC, line: 942, description: Uncertainty of each temperature}
  voltage_uncertainty: {value: 0.8, unit: mV, line: 949, description: Uncertainty of the heater voltage}
  current_uncertainty: {value: 4, unit: mA, line: 949, description: Uncertainty of the heater current}
  length_uncertainty: {value: 5, unit: mm, line: 955, description: Uncertainty of the measured length}
  gauge_error_low: {value: 1.2, unit: percent, line: 963, description: Error of a pressure reading low on the scale}
  gauge_error_high: {value: 1.4, unit: percent, line: 964, description: Error of a pressure reading high on the scale}
  gauge_error_of_scale: {value: 0.02, unit: percent, line: 963, description: Further error of a pressure as a share of full scale}
  gauge_low_range: {value: 10, unit: percent, line: 963, description: Share of full scale below which the low error holds}

  # Appendices A and B
  heat_per_length: {value: 26.0, unit: W/m, line: 1675, description: Heat generated in the conduction models}
  heater_conductivity: {value: 19, unit: W/(m*K), line: 1667, description: Conductivity of the chromel heater}
  potting_conductivity: {value: 0.52, unit: W/(m*K), line: 246, description: Conductivity of the potting compound}
  brass_conductivity: {value: 111, unit: W/(m*K), line: 1669, description: Conductivity of the brass tube}
  steel_conductivity: {value: 14.4, unit: W/(m*K), origin: assumed, description: "Conductivity of the support; our reading of 'L4,4' on line 1670"}
  heater_radius: {value: 0.020, unit: in, origin: assumed, description: "Radius of the heater; our reading of ',020' on line 1678, and half the 1 mm of line 233"}
  tube_inner_radius: {value: 0.114, unit: in, origin: assumed, description: Midway between the last potting node and the first brass node of lines 1679-1697}
  tube_outer_radius: {value: 0.156, unit: in, origin: assumed, description: The outermost node of lines 1679-1697}
  support_length: {value: 0.658, unit: in, origin: assumed, description: "Two axial steps of 0.329 in, our reading of line 1682"}
  h_lowest: {value: 70, unit: W/(m**2*K), line: 1683, description: Heat transfer coefficient of the axial model at the lowest Re}
  h_highest: {value: 210, unit: W/(m**2*K), origin: assumed, description: "The same at Re 14,000, rounded from Morgan's correlation; not printed"}
  figure10_re: {value: 39800, unit: "1", line: 2266, description: "Reynolds number of Schmidt and Wenner's curve, from which the local coefficients come"}
  h_at_0: {value: 655, unit: W/(m**2*K), origin: assumed, description: "Local coefficient at the front; our reading of '0655' on line 2436"}
  h_at_30: {value: 600, unit: W/(m**2*K), origin: assumed, description: "At 30 degrees; a guess at '100' on line 2437"}
  h_at_60: {value: 393, unit: W/(m**2*K), line: 2438, description: At 60 degrees}
  h_at_90: {value: 164, unit: W/(m**2*K), origin: assumed, description: "At 90 degrees; a guess at '104' on line 2439"}
  h_at_120: {value: 327, unit: W/(m**2*K), origin: assumed, description: "At 120 degrees; our reading of '2327' on line 2440"}
  h_at_150: {value: 455, unit: W/(m**2*K), line: 2441, description: At 150 degrees}
  h_at_180: {value: 655, unit: W/(m**2*K), origin: assumed, description: "At the rear; a guess at '¢55' on line 2442"}

  # Not in the report
  stream_temperature: {value: 295, unit: K, origin: assumed, description: Room air; the report fits its properties from 283 to 313 K}
  stream_pressure: {value: 101325, unit: Pa, origin: assumed, description: One atmosphere; the tunnel is open to the room}
  drag_coefficient: {value: 1.2, unit: "1", origin: assumed, description: Drag coefficient of the bare cylinder at subcritical Re}
  perforated_length: {value: 130.5, unit: mm, origin: fitted, description: Length over which Table 2's hole counts give its ventilation factors; the middle of 127 to 134 mm}
  gauge_full_scale: {value: 10, unit: torr, origin: fitted, description: Full scale that gives the trend of Table 5's Re column; for the audit only}
  re_uncertainty_floor: {value: 2.03, unit: percent, origin: fitted, description: What Table 5's Re column adds to half the error of the dynamic pressure; for the audit only}

tables:
  table1: {printed_as: Table 1, title: Sizes of the shrouds, record: radius_ratio_nominal, measured: true}
  table2: {printed_as: Table 2, title: Holes and ventilation of the ten shrouds, record: tube, measured: true}
  table3: {printed_as: Table 3, title: Hilpert's and Morgan's constants}
  table4: {printed_as: Table 4, title: Orientations of a shroud}
  table5: {printed_as: Table 5, title: Uncertainty of Re and Nu, record: re, measured: true}
  table6: {printed_as: Table 6, title: Effective diameters of the ten shrouds, measured: true}

gaps:
  - {kind: figure, item: measured Nu against Re, description: "Every measured point, bare or shrouded, was only plotted. Without them the effective diameters of Table 6 cannot be fitted again.", figures: ["12", "13", "14", "15", "16"]}
  - {kind: quantity, item: results by orientation, description: Table 6 averages over the orientations; their separate results were only drawn., figures: ["13", "14", "15", "16"]}
  - {kind: quantity, item: readings of each test, description: "No temperature, pressure or voltage of any test is printed."}
  - {kind: quantity, item: shroud emissivity, description: Equation 5 needs it and the report gives no value.}
  - {kind: quantity, item: perforated length, description: Not stated. Table 2 implies 127 to 134 mm.}
  - {kind: quantity, item: drag coefficient and supports, description: "The blockage estimate needs the drag coefficient and the supports' sizes, and neither is stated."}
  - {kind: quantity, item: full scale of the pressure gauge, description: Without it the Re column of Table 5 cannot be derived.}
  - {kind: quantity, item: faired curves of Figures 17 to 20, description: "No coefficients are printed. The text gives their limits: the effective diameter is zero for a closed shroud, and that of the bare cylinder for an open or a very wide one."}
  - {kind: range, item: untested shrouds, description: "Only ten pairs of radius ratio and ventilation were tested. The authors draw cubic curves through them and endorse estimates from those curves (lines 1239 to 1316), but print no coefficients."}
  - {kind: text, item: "equations 9, 12 and C.10", description: "Equation 9 is lost, the offset term of equation 12 is garbled, and the subscripts of C.10 are illegible."}
  - {kind: text, item: listing of Appendix B, description: "It breaks off, and five of its seven local heat transfer coefficients are damaged. Those at 30, 90 and 180 degrees are our guesses."}
  - {kind: figure, item: four of the five curves of Figure 10, count: 4, description: "Only their Reynolds numbers survive: 101,300 to 426,000. Seven values of the curve at Re 39,800 stand in the listing of Appendix B; see the table figure10."}
  - {kind: quantity, item: differences between the two tunnels, description: "The bare cylinder was measured before and after the tunnel was moved (lines 991 and 1025). Only the scatter of both sets together is printed."}
  - {kind: quantity, item: "shape factors of Appendix C", description: "The walls' emissivities are printed (0.9 and 0.07, lines 2533 and 2534), but not the shape factors or the enclosure's length. So equation C.10 cannot be derived again."}
  - {kind: quantity, item: "wall temperatures of the tunnel (line 563)", description: "Its floor and ceiling differed by up to 1 K. No reading is printed, so our radiation correction takes both at the air's temperature."}
  - {kind: text, item: "figures quoted from other studies (lines 123 and 796)", description: "By Morgan's review, measured Nu differ by up to 29 % at one Re, and correlations by up to 46 %. Hilpert's turbulence is put at 0.9 %. The data behind them are not in the report."}

# The axes of the lost figures. A unit, range or scale that the text does not give is left out.
axes:
  re: {column: re_published, label: "Reynolds number, Re", unit: "1", range: [1000, 20000], line: 987}
  log_re: {column: re_published, label: "Reynolds number, Re", unit: "1", range: [1000, 20000], scale: log, line: 1007}  # its ticks are on line 1104
  nu: {column: nu_published, label: "Nusselt number, Nu", unit: "1"}
  velocity: {column: velocity, label: Speed of the stream}
  turbulence: {column: turbulence, label: Turbulence intensity}
  angle: {column: angle, label: Angle around the cylinder}
  local_nu: {column: nu, label: "Local Nusselt number, Nu", unit: "1"}
  faired_nu: {column: nu, label: "Faired Nusselt number, Nu", unit: "1"}
  ventilation: {column: ventilation, label: Ventilation factor, unit: "1", range: [0, 1], line: 1169}
  radius_ratio: {column: radius_ratio, label: Radius ratio, unit: "1"}
  diameter_ratio: {column: effective_diameter, label: Effective diameter}
  open_x: {column: abscissa, label: The figure's x}
  open_y: {column: ordinate, label: The figure's y}
figures:
  - {figure: "1", title: An industrial resistance thermometer, status: not_data, reason: A sketch.}
  - {figure: "2", title: Turbulence intensity of the tunnel, status: impossible, reason: The values were only drawn.,
     plot: {x: velocity, y: turbulence, series: {tunnel: {label: the tunnel at low speed}}}}
  - {figure: "3", title: The cylinder and some shrouds, status: not_data, reason: A photograph.}
  - {figure: "4", title: A shroud over the cylinder, status: not_data, reason: A photograph.}
  - {figure: "5", title: The apparatus in the tunnel, status: not_data, reason: A photograph.}
  - {figure: "6", title: The tunnel and its instruments, status: not_data, reason: A view of the apparatus.}
  - {figure: "7", title: Section of the test cylinder, status: not_data, reason: A sketch.}
  - {figure: "8", title: Angles of the thermocouples, status: not_data, reason: A sketch.}
  - {figure: "9", title: Orientations of a shroud, status: not_data, reason: A sketch.}
  - {figure: "10", title: Local Nu after Schmidt and Wenner, status: partial, reason: "Seven values of the curve at Re 39,800 survive in the listing of Appendix B, five of them damaged. The other four curves are lost.",
     plot: {x: angle, y: local_nu}}
  - {figure: "11", title: Effect of turbulence on heat transfer, status: impossible, reason: The values were only drawn.,
     plot: {x: open_x, y: open_y}}
  - {figure: "12", title: Nu against Re for the bare cylinder, status: partial, reason: Morgan's curve and the stated scatter only; the points are lost.,
     plot: {x: re, y: nu, series: {bare: {label: bare cylinder, conditions: {frame: [table5]}}}}}
  - {figure: "13", title: Nu against Re at ventilation 0.09, status: partial, reason: Curves of the effective-diameter model only; the points are lost.,
     plot: {x: log_re, y: nu, conditions: {ventilation_nominal: [0.09]}, panels: abcd, repeating_panels: d}}
  - {figure: "14", title: Nu against Re at ventilation 0.18, status: partial, reason: Curves of the effective-diameter model only; the points are lost.,
     plot: {x: log_re, y: nu, conditions: {ventilation_nominal: [0.18]}, panels: abcd, repeating_panels: d}}
  - {figure: "15", title: Nu against Re at ventilation 0.27, status: partial, reason: Curves of the effective-diameter model only; the points are lost.,
     plot: {x: log_re, y: nu, conditions: {ventilation_nominal: [0.27]}, panels: abcd, repeating_panels: d}}
  - {figure: "16", title: Nu against Re at ventilation 0.36, status: partial, reason: Curves of the effective-diameter model only; the points are lost.,
     plot: {x: log_re, y: nu, conditions: {ventilation_nominal: [0.36]}}}
  - {figure: "17", title: Nu against ventilation, status: partial, reason: The effective-diameter model at the tested shrouds; the faired curves and the orientation bands are lost.,
     plot: {x: ventilation, y: faired_nu, panels: abc}}
  - {figure: "18", title: Effective diameter against ventilation, status: partial, reason: The values of Table 6 with cubics of ours; the report's have no printed coefficients.,
     plot: {x: ventilation, y: diameter_ratio}}
  - {figure: "19", title: Effective diameter against radius ratio, status: partial, reason: The values of Table 6; the faired cubics have no printed coefficients.,
     plot: {x: radius_ratio, y: diameter_ratio}}
  - {figure: "20", title: Effective diameter against both, status: partial, reason: The values of Table 6 as a map; the faired surface has no printed coefficients.}
  - {figure: "A1", title: Grid of the axial model, status: not_data, reason: A sketch.}
  - {figure: "A2", title: Surface temperature along the cylinder, status: regenerated}
  - {figure: "B1", title: Grid of the angular model, status: not_data, reason: A sketch.}
  - {figure: "C1", title: The enclosure for radiation, status: not_data, reason: A sketch.}
