# Made by `cylheat add`. It builds as it is. Fill in the citation and the apparatus.
# citation also takes type, institution, journal, number and doi.
# A constant is named like its flag (emissivity, tunnel_height), or TABLE.NAME for one table.
# u_NAME is the uncertainty of a quantity, in its unit or in percent.
format_version: 1
chain: user
label: secondlab
citation:
  title: Measurements in wire.csv; rod.csv; log.csv; numbers.csv
  authors: []
  year: null
summary: ''
apparatus: ''
fluid: air
style:
  colour: '#000000'
  marker: P
constants:
  wire.t_fluid:
    value: 20.0
    unit: degC
    origin: given
    description: Fluid temperature
  wire.diameter:
    value: 5.0
    unit: um
    origin: given
    description: Diameter
  wire.length:
    value: 1.25
    unit: mm
    origin: given
    description: Heated length
  wire.r_wire:
    value: 6.3
    unit: ohm
    origin: given
    description: Resistance of the hot wire
  wire.r_top:
    value: 20.0
    unit: ohm
    origin: given
    description: Resistance in series with the probe in the bridge
  wire.k_wire:
    value: 170.0
    unit: W/(m*K)
    origin: given
    description: Thermal conductivity of the wire or rod
  wire.u_velocity:
    value: 2.0
    unit: percent
    origin: given
    description: Uncertainty of the velocity
  rod.t_fluid:
    value: 20.0
    unit: degC
    origin: given
    description: Fluid temperature
  rod.diameter:
    value: 20.0
    unit: mm
    origin: given
    description: Diameter
  log.diameter:
    value: 16.0
    unit: mm
    origin: given
    description: Diameter
  log.length:
    value: 100.0
    unit: mm
    origin: given
    description: Heated length
  log.u_t_surface:
    value: 0.5
    unit: K
    origin: given
    description: Uncertainty of the surface temperature
  log.u_pitot_dp:
    value: 2.0
    unit: percent
    origin: given
    description: Uncertainty of the dynamic pressure from a Pitot tube
tables:
  wire:
    printed_as: wire.csv
    title: Mean heat transfer
    decimal: .
  rod:
    printed_as: rod.csv
    title: Mean heat transfer
    decimal: .
  log:
    printed_as: log.csv
    title: Mean heat transfer
    decimal: .
  numbers:
    printed_as: numbers.csv
    title: Mean heat transfer
    decimal: .
gaps: []
