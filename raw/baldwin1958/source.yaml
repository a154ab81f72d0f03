format_version: 1
edition: 3
last_line: 1524
label: Baldwin 1958
citation:
  type: techreport
  authors: [Lionel V. Baldwin]
  title: Slip-Flow Heat Transfer from Cylinders in Subsonic Airstreams
  institution: National Advisory Committee for Aeronautics, Lewis Flight Propulsion Laboratory
  number: NACA TN 4369
  address: Washington
  year: 1958
  month: 9
summary: >-
  Heat loss from one fine wire in rarefied subsonic air, at Reynolds numbers of 1 to 77, Mach numbers
  of 0.05 to 0.8 and Knudsen numbers of 0.009 to 0.08. Air and wire temperatures were varied
  separately. The report numbers about 1,124 runs.
apparatus: >-
  A tungsten wire, 5.6 micrometres by 2.0 mm, on Inconel prongs across a 38 mm variable-density
  tunnel. A Kelvin bridge held it at a series of set resistances in each flow.
fluid: air
style: {colour: "#0072B2", marker: o}
# Line: printed page. Headings, by the contents (lines 35 to 61).
pages: {
  144: 1, 152: 2, 172: 3, 212: 5, 218: 5, 228: 6, 238: 8, 242: 8, 250: 9, 322: 12, 332: 13, 344: 14,
  362: 16, 374: 17, 384: 18, 412: 20, 444: 22, 464: 24, 552: 28, 692: 33, 698: 35, 755: 37}
constants:
  wire_diameter: {value: 2.2e-4, unit: in, line: 664, description: Mean of micrographs of other samples from the same spool}
  wire_length: {value: 0.077, unit: in, line: 662, description: Length of the wire of probe 109}
  support_diameter: {value: 0.027, unit: in, line: 670, description: Diameter of a prong where the wire meets it}
  support_conductivity: {value: 2.19e-3, unit: Btu/(s*ft*delta_degF), line: 672, description: Conductivity of the Inconel prongs}
  calibration_temperature: {value: 32, unit: degF, line: 536, description: Reference temperature of the resistance law}
  wire_resistance: {value: 7.054, unit: ohm, line: 1368, description: Resistance of probe 109 at 32 F}
  alpha_probe: {value: 1.833e-3, unit: 1/delta_degF, line: 1368, description: First-order resistance coefficient from the calibration of probe 109}
  beta_probe: {value: 3.40e-7, unit: 1/delta_degF**2, line: 1368, description: "Second-order resistance coefficient, the mean of ten other wires"}
  alpha_printed: {value: 2.24e-3, unit: 1/delta_degF, line: 666, description: First-order resistance coefficient as appendix B lists it}
  wire_conductivity_printed: {value: 3.43e-2, unit: Btu/(s*ft*delta_degF), line: 668, description: Conductivity of tungsten as appendix B lists it}
  wire_conductivity_fitted: {value: 3.135e-2, unit: Btu/(s*ft*delta_degF), origin: fitted, description: "The conductivity that, with alpha_probe, turns the printed Nu'' into the printed Nu_t; the fit stage derives it again"}
  recovery_factor: {value: 0.687, unit: "1", origin: fitted, description: "Stand-in for the lost figure 8, fitted to the two Nusselt columns, which fix it only loosely"}
  density_times_path: {value: 1.5870e-8, unit: lb/ft**2, line: 308, description: Density times mean free path of air (eq. 14)}
  heat_capacity_ratio: {value: 1.40, unit: "1", line: 316, description: Ratio of the specific heats of air}
  free_molecule_coefficient: {value: 0.0297, unit: "1", line: 404, description: Coefficient of eq. 17}
  accommodation: {value: 0.90, unit: "1", line: 402, description: Accommodation coefficient behind eq. 17}
  room_air_temperature: {value: 80, unit: degF, line: 402, description: "Air temperature of eq. 17 and of the general correlation"}
  air_temperature_accuracy: {value: 1, unit: delta_degF, line: 226, description: Stated bound on the error of the total temperature}
  resistance_check: {value: 0.5, unit: percent, line: 248, description: Mean agreement of the unheated resistance with the calibration}
  set_wire_temperatures: {value: [33.6, 86.6, 133.2, 183.6, 233.1, 283.2, 333.2, 383.9, 433.0, 483.4, 533.0, 583.8, 620.0], unit: degF, origin: assumed, description: "The wire temperatures that recur in Table I, one for each resistance set on the bridge"}
  first_run_at_set_temperatures: {value: 37, unit: "1", origin: assumed, description: "Earlier runs used other resistances, in even steps"}
  high_overheat: {value: 200, unit: delta_degF, line: 352, description: Overheat above which the report finds that Nu_t levels off}
  low_overheat: {value: 50, unit: delta_degF, line: 352, description: Overheat of the coolest wire in a typical setting}
  reversal_knudsen: {value: 0.02, unit: "1", line: 356, description: Knudsen number at which the effect of overheat is said to change sign}
  straight_below_mach: {value: 0.4, unit: "1", line: 338, description: Mach number up to which log Nu_t is said to be straight in log M}
  continuum_below_knudsen: {value: 0.001, unit: "1", line: 178, description: Upper end of continuum flow}
  free_molecule_above_knudsen: {value: 2, unit: "1", line: 180, description: Lower end of free-molecule flow}
  lead_resistance: {value: 0.2, unit: ohm, line: 240, description: Stated bound on the resistance of the joints and prongs}
  emissivity: {value: 0.1, unit: "1", origin: assumed, description: "A generous emissivity for bright tungsten up to 640 F; the report gives none"}
  first_shifted_run: {value: 1017, unit: "1", origin: fitted, description: "The first surviving run after the step in the overheat; runs 1001 to 1016 are lost"}
  u_overheat_offset: {value: 3.1, unit: delta_degC, origin: fitted, description: "Error of the overheat that a setting's runs share, beyond the stated parts: by maximum likelihood, from the misses of cylheat_unified on all settings"}
  u_setting: {value: 3.0, unit: percent, origin: fitted, description: "Scatter of Nu between settings of the tunnel, from the same misses"}
  u_run: {value: 0.91, unit: percent, origin: fitted, description: "Scatter of Nu between the runs of one setting, from the same misses"}
  u_run_overheat: {value: 0.78, unit: delta_degC, origin: fitted, description: "Scatter of the overheat between the runs of one setting, from the same misses"}
  u_mass_flux: {value: 0.5, unit: percent, origin: assumed, description: "Standard uncertainty of density times speed, whose pressures wavered in the third figure (line 224)"}
  u_power: {value: 0.3, unit: percent, origin: assumed, description: "Standard uncertainty of the electric power, which repeated to three figures (line 238)"}
  u_length: {value: 0.001, unit: in, origin: assumed, description: "Standard uncertainty of the length between the plated ends: one unit of its last digit"}
  u_diameter: {value: 3, unit: percent, origin: assumed, description: "Standard uncertainty of the diameter, which has two digits and comes from other samples"}
  u_wire_conductivity: {value: 20, unit: percent, origin: assumed, description: "Standard uncertainty of the wire's conductivity, a constant that was not measured and is applied from 34 to 640 F"}
  u_beta: {value: 20, unit: percent, origin: assumed, description: "Standard uncertainty of beta_probe, which comes from other wires"}
  u_recovery_factor: {value: 0.05, unit: "1", origin: assumed, description: Standard uncertainty of the recovery factor behind the lost figure 8}
tables:
  table1: {printed_as: Table I, title: Nusselt numbers of a wire in subsonic slip flow, record: run, measured: true,
    expects: {column: run, first: 1, last: 1124, noun: run, remark: "Six runs are assumed in the last setting, as in the others at 180 F. Some numbers may never have been printed."}}
  table2: {printed_as: Table II, title: First run of each group by nominal condition, record: first_run, measured: false}
# The axes of the lost figures. A unit, range or scale that the text does not give is left out.
axes:
  mach: {column: mach, label: "Mach number, M", unit: "1"}
  own_mach: {column: mach, label: "Mach number, M", unit: "1", range: [0.05, 0.8], line: 146}
  re: {column: re, label: "Reynolds number, Re", unit: "1"}
  nu: {column: nu, label: "Nusselt number, Nu", unit: "1"}
  log_re: {column: re, label: "Reynolds number, Re", unit: "1", scale: log, line: 376}
  log_nu: {column: nu, label: "Nusselt number, Nu", unit: "1", scale: log, line: 376}
  recovery_ratio: {column: recovery_ratio, label: Recovery over total temperature, unit: "1"}
  overheat: {column: overheat_f, label: Wire over recovery temperature, unit: delta_degF, line: 346}
  t_total: {column: t_total_f, label: Total temperature of the air, unit: degF, range: [0, 280], line: 324}
  overheat_coefficient: {column: overheat_coefficient, label: "Overheat coefficient, ξ", unit: "1"}
  slope: {column: slope, label: Logarithmic slope of Nu, unit: "1"}
  open_x: {column: abscissa, label: The figure's x}
  open_y: {column: ordinate, label: The figure's y}
figures:
  - {figure: "1", title: Mach and Reynolds numbers covered, status: partial, lacks: [table1], reason: "The ranges of the earlier studies are lost.",
     plot: {x: re, y: mach}}
  - {figure: "2", title: Tunnel, status: not_data, reason: A drawing.}
  - {figure: "3", title: Probe, status: not_data, reason: A drawing.}
  - {figure: "4", title: Micrographs of the wire, status: not_data, reason: Photographs.}
  - {figure: "5", title: Calibration tank, status: not_data, reason: A drawing.}
  - {figure: "6a", title: Resistance of silver-soldered samples, status: impossible, reason: Neither points nor coefficients survive.,
     plot: {x: open_x, y: open_y}}
  - {figure: "6b", title: Resistance of probe 109, status: partial, reason: The fitted curve only; the calibration points are lost.,
     plot: {x: open_x, y: open_y, series: {probe109: {label: probe 109}}}}
  - {figure: "7", title: Circuits, status: not_data, reason: A drawing.}
  - {figure: "8", title: Recovery temperature ratio against Mach number, status: impossible, reason: "The curve is lost, and the text gives no value from it. The reduction uses a constant recovery factor instead.",
     plot: {x: mach, y: recovery_ratio, series: {curve: {label: the curve of reference 10}}, line: 264}}
  - {figure: "9a", title: Nusselt number against Mach number in air at 0 F, status: partial, lacks: [table1],
     plot: {x: own_mach, y: nu}}
  - {figure: "9b", title: Nusselt number against Mach number in air at 80 F, status: partial, lacks: [table1],
     plot: {x: own_mach, y: nu}}
  - {figure: "9c", title: Nusselt number against Mach number in air at 180 F, status: partial, lacks: [table1],
     plot: {x: own_mach, y: nu}}
  - {figure: "9d", title: Nusselt number against Mach number in air at 280 F, status: partial, lacks: [table1],
     plot: {x: own_mach, y: nu}}
  - {figure: "10a", title: Nusselt number against overheat in air at 0 F, status: partial, lacks: [table1], reason: The recovery temperature is a stand-in.,
     plot: {x: overheat, y: nu}}
  - {figure: "10b", title: Nusselt number against overheat in air at 80 F, status: partial, lacks: [table1], reason: The recovery temperature is a stand-in.,
     plot: {x: overheat, y: nu}}
  - {figure: "10c", title: Nusselt number against overheat in air at 180 F, status: partial, lacks: [table1], reason: The recovery temperature is a stand-in.,
     plot: {x: overheat, y: nu}}
  - {figure: "10d", title: Nusselt number against overheat in air at 280 F, status: partial, lacks: [table1], reason: The recovery temperature is a stand-in.,
     plot: {x: overheat, y: nu}}
  - {figure: "11", title: Overheat coefficient of Winovich and Stine, status: impossible, reason: Another study's data; no value survives.,
     plot: {x: open_x, y: overheat_coefficient}}
  - {figure: "12", title: Nusselt number at high overheat against air temperature, status: partial, lacks: [table1], reason: Means above 200 F of overheat replace the asymptotes read by eye.,
     plot: {x: t_total, y: nu, panels: ab}}
  - {figure: "13", title: Nusselt number against air temperature at Mach 0.5 with lines of constant h, status: partial, lacks: [table1],
     plot: {x: t_total, y: nu}}
  - {figure: "14", title: Nusselt number against Reynolds number in air at 80 F, status: partial, lacks: [table1], reason: "The runs at a wire temperature of 483 F are added to those at 584 F.",
     plot: {x: log_re, y: log_nu}}
  - {figure: "15", title: Slip-flow theory of Sauer and Drake, status: impossible, reason: The report gives neither the equations nor any value.,
     plot: {x: re, y: nu}}
  - {figure: "16", title: Slip-flow data between the continuum and free-molecule limits, status: partial, lacks: [table1], reason: The faired curves are lost.,
     plot: {x: re, y: nu}}
  - {figure: "17", title: Continuum correlation of Scadron and Warshawsky, status: regenerated}
  - {figure: "18", title: Free-molecule function g(s), status: regenerated}
  - {figure: "19", title: Free-molecule prediction, status: partial, reason: The free-molecule side only; the slip-theory curves are lost.,
     plot: {x: re, y: nu}}
  - {figure: "20", title: Sensitivity to velocity and density, status: partial, lacks: [table1], reason: "Slopes fitted to each setting, from all runs above 200 F of overheat.",
     plot: {x: open_x, y: slope, panels: ab}}
gaps:
  - {kind: table, item: "Table I, Mach 0.199 to 0.297", description: A page is absent. Its runs are counted among the missing rows., until: {table: table1, where: {mach: [0.205, 0.29]}}}
  - {kind: table, item: "Table I, Mach 0.505 to 0.693", description: A page is absent. Its runs are counted among the missing rows., until: {table: table1, where: {mach: [0.55, 0.65]}}}
  - {kind: quantity, item: "currents, voltages and pressures", description: "Never tabulated, so the uncorrected Nu is the first quantity that can be checked."}
  - {kind: quantity, item: uncertainty of Nu, description: The report states none. The diameter was not measured on the wire itself.}
  - {kind: figure, item: all figures, description: "Only captions survive, so the recovery temperature of figure 8 needs a stand-in."}
  - {kind: range, item: Kn 0.08 to 2, description: No run lies between the slip-flow data and free-molecule flow.}
  - {kind: text, item: "lines 66-134, 831-873 and from 1494", description: "Invented by the OCR: a second list of contents, a loop in Table I and filler."}
  - {kind: quantity, item: cause of the shift in the late runs, description: "From run 1017 on, the wire acts as if its overheat were about 4 K less than printed. The unheated resistances, which would show a change of the wire, were measured (line 246) but not tabulated."}
  - {kind: quantity, item: "coefficients of the ten calibrated wires (line 236)", description: "Only the mean of their second-order coefficients survives."}
  - {kind: text, item: "results quoted from other studies (lines 200, 360 and 370)", description: "Winovich and Stine find that the effect of overheat changes sign at Kn 0.015 to 0.020. Glawe and Johnson find little effect of air at 1540 to 3000 F, at Re 450 to 3000. The report tabulates neither study's data."}
