# Made by `cylheat add`. It builds as it is. Fill in the citation and the apparatus.
# citation also takes type, institution, journal, number and doi.
# A constant is named like its flag (emissivity, tunnel_height), or TABLE.NAME for one table.
format_version: 1
chain: user
label: oldlab
citation:
  title: Measurements in made_up_readings.csv; wire.csv; local.csv; numbers.csv
  authors: []
  year: null
summary: ''
apparatus: ''
fluid: air
style:
  colour: '#000000'
  marker: P
constants:
  made_up_readings.diameter:
    value: 0.75
    unit: in
    origin: given
    description: Diameter
  made_up_readings.length:
    value: 300.0
    unit: mm
    origin: given
    description: Heated length
  made_up_readings.emissivity:
    value: 0.1
    unit: '1'
    origin: given
    description: Emissivity of the surface
  made_up_readings.tunnel_height:
    value: 300.0
    unit: mm
    origin: given
    description: Tunnel's size across the stream and the cylinder
  wire.diameter:
    value: 5.0
    unit: um
    origin: given
    description: Diameter
  wire.t_fluid:
    value: 21.0
    unit: degC
    origin: given
    description: Fluid temperature
  wire.length:
    value: 1.25
    unit: mm
    origin: given
    description: Heated length
  wire.k_wire:
    value: 170.0
    unit: W/(m*K)
    origin: given
    description: Thermal conductivity of the wire or rod
  local.velocity:
    value: 10.0
    unit: m/s
    origin: given
    description: Velocity
  local.diameter:
    value: 1.0
    unit: in
    origin: given
    description: Diameter
  local.t_fluid:
    value: 68.0
    unit: degF
    origin: given
    description: Fluid temperature
tables:
  made_up_readings:
    printed_as: made_up_readings.csv
    title: Mean heat transfer
    decimal: .
  wire:
    printed_as: wire.csv
    title: Mean heat transfer
    decimal: ','
  local:
    printed_as: local.csv
    title: Local heat transfer
    decimal: .
  numbers:
    printed_as: numbers.csv
    title: Mean heat transfer
    decimal: .
gaps:
- kind: rows
  item: Rows of wire.csv that could not be used
  count: 1
  description: 'Line 3: column "U (m/s)": "0" is not above zero.'
