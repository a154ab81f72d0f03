"""Every quantity that a user can give, described once.

The flags, their help, the bounds, the header words and the manual's reference page all come from
these entries. To add an input, add its entry with a `Flag` for each command that takes it.
"""

from collections.abc import Iterable
from dataclasses import replace
from functools import cache
from typing import Literal, TypeAlias

from cylheat.inputs.quantity import (
    NOT_NEGATIVE,
    POSITIVE,
    SIGNED,
    Bounds,
    Flag,
    Keywords,
    Phrase,
    Quantity,
    between,
    names,
)

Command: TypeAlias = Literal["compare", "predict", "hotwire"]

#: The headings of --help, in order: those of `compare`, then those of `predict`.
GROUPS = (
    _STREAM := "The stream",
    _BODY := "The cylinder and its heating",
    _BRIDGE := "A hot wire's bridge",
    _COOLING := "A cooling curve",
    _CORRECTIONS := "Corrections",
    _CASE := "The case",
    _REAL := "A real stream",
    _HEATING := "Heating and radiation",
    _SENSOR := "Sensors and shrouds",
    _TUBE := "Tubes",
    _LAW := "Another law",
    _NUMBERS := "Dimensionless case",
)


def _temperature(places: str, subscripts: str) -> frozenset[str]:
    after = names("t temp temperature", f"{places} {subscripts}", ". avg mean")
    return after | names(". mean average avg", places, "temp temperature t")


_NUMBER = ". number no num nr zahl"
_WHICH = ". d f film inf exp meas measured mean avg ave av average m published"
_WHICH += " experimental corrected uncorrected"
_FLUIDS = "air fluid gas water flow stream freestream inlet ambient bulk"
_IN_STREAM = "air fluid gas water flow stream freestream free inlet upstream tunnel wind"
_IN_ROOM = "ambient amb atm atmospheric atmosphere room lab laboratory"
_ON_BODY = "wall surface surf cylinder cyl tube rod wire hotwire"
_TEMPERATURE = "temperature temp t"
_KELVIN = Bounds(high=1e5)

# fmt: off
_ENTRIES = (
    # The stream
    Quantity(
        "velocity", "velocity", "velocity", "12m/s", Bounds(high=1e4),
        aliases=names("u v", ". inf air 0 o mean avg ref")
        | names(f". wind tunnel mean {_FLUIDS}", "velocity vel speed", ". u v")
        | names("geschwindigkeit vitesse velocidad"),
        phrase=Phrase(
            ("velocity vel speed airspeed windspeed",),
            f"{_IN_STREAM} pitot static tube reference ref calibration jet nozzle test section u v",
        ),
        keywords=Keywords(
            "u v vel velocity speed airspeed windspeed uinf uref umean vinf geschwindigkeit "
            "vitesse velocidad", unless="fan motor rpm friction sound", by_unit=True,
        ),
        reduced_as="velocity_free_m_s",
        compare=Flag(_STREAM),
        predict=Flag(_CASE, "0 is still fluid.", "30m/s", between(0, 1e4)),
        hotwire=Flag(help="The stream's velocity.", example="30m/s", bounds=between(1e-3, 3e3)),
        typical_headers="U (m/s); velocity_ft_s; Uref (m/s)",
    ),
    Quantity(
        "pitot_dp", "dynamic pressure from a Pitot tube", "head", "10mmH2O",
        aliases=names("pitot pitotstatic pitottube manometer",
                      ". dp deltap head reading pressure h deltah")
        | names("dp deltap", ". pitot dyn")
        | names("dynamicpressure pdyn qdyn velocitypressure velocityhead"),
        compare=Flag(_STREAM),
        hotwire=Flag(help="A record's Pitot-static reading, for --velocity. Once for each file."),
        typical_headers="Pitot dp (mmH2O); Δp (Pa); Manometer (inH2O)",
    ),
    Quantity(
        "t_fluid", "fluid temperature", "temperature", "20C", _KELVIN,
        aliases=_temperature(_FLUIDS, "inf infinity oo amb a g in"),
        phrase=Phrase((_TEMPERATURE, f"{_IN_STREAM} {_IN_ROOM}"), "test section thermocouple tc"),
        keywords=Keywords("t temp temperature tair tamb tinf ta tf temperatur",
                  unless="wire sensor surface wall w s film hot"),
        compare=Flag(_STREAM, "The stream's total temperature."),
        predict=Flag(_CASE, "The stream's total temperature."),
        hotwire=Flag(help="The air's total temperature.", bounds=between(100, 2000)),
        typical_headers="T_air (C); T∞ (K)",
    ),
    Quantity(
        "pressure", "absolute static pressure", "pressure", "98.6kPa",
        aliases=names("p", ". inf atm abs amb static s baro air")
        | names(". static absolute ambient atmospheric barometric air", "pressure press")
        | names("barometer baro druck luftdruck"),
        phrase=Phrase(("pressure press p", f"{_IN_ROOM} barometric baro absolute abs"),
                      "air static"),
        keywords=Keywords(
            "p pressure press baro barometer patm pamb pabs pinf druck",
            unless="pitot dynamic dyn differential diff gauge manometer total stagnation drop",
        ),
        compare=Flag(_STREAM),
        predict=Flag(_CASE, "Absolute static pressure; 1 atm if left out.", "20kPa"),
        hotwire=Flag(bounds=between(1, 1e8)), typical_headers="p (kPa)",
    ),
    Quantity(
        "re", "Reynolds number", "number", "40000",
        aliases=names("re reynolds reynold nre", _NUMBER, _WHICH, ". re"),
        phrase=Phrase(("reynolds",), f"{_IN_STREAM} cylinder wire diameter number no re"),
        reduced_as="re_published", compare=Flag(_STREAM), predict=Flag(_NUMBERS),
        typical_headers="Re; Re_D; Reynolds number",
    ),
    Quantity(
        "pr", "Prandtl number", "number", "0.71", Bounds(high=1e7),
        aliases=names("pr prandtl npr", _NUMBER, ". f film inf pr"),
        compare=Flag(_STREAM), predict=Flag(_NUMBERS, "Prandtl number; air's if left out."),
        typical_headers="Pr",
    ),
    Quantity(
        "kn", "Knudsen number", "number", "0.02", NOT_NEGATIVE,
        aliases=names("kn knudsen", _NUMBER, ". d inf kn"), reduced_as="knudsen",
        compare=Flag(_STREAM), predict=Flag(_NUMBERS, "Mean free path over diameter."),
        hotwire=Flag(help="The wire's Knudsen number, for --pressure.", bounds=between(1e-6, 1e3)),
        other_flags=("--knudsen",), typical_headers="Kn",
    ),
    Quantity(
        "mach", "Mach number", "number", "0.3", between(0, 50),
        aliases=names("m ma mach", _NUMBER, ". inf"),
        compare=Flag(_STREAM), predict=Flag(_NUMBERS),
        hotwire=Flag(help="The Mach number, for --velocity.", bounds=between(1e-5, 1)),
        typical_headers="Mach; Ma; M",
    ),
    # The fluid's properties as a cited report prints them. Only `add --bibtex` reads them.
    Quantity("k_fluid", "thermal conductivity of the fluid", "conductivity", "0.026W/mK"),
    Quantity("kinematic_viscosity", "kinematic viscosity", "diffusivity", "1.6e-4ft2/s"),
    Quantity("viscosity", "dynamic viscosity", "viscosity", "1.8e-5kg/ms"),
    Quantity("density", "density of the fluid", "density", "0.075lb/ft3"),
    # The cylinder, its heating and its heat transfer
    Quantity(
        "diameter", "diameter", "length", "0.75in", Bounds(high=1e3),
        aliases=names("d od", ". o w wire cyl")
        | names(". wire cylinder tube rod outer outside", "diameter dia diam", ". d"),
        phrase=Phrase(("diameter dia diam",), f"{_ON_BODY} hot outer outside d"),
        compare=Flag(_BODY), predict=Flag(_CASE, "Of the cylinder.", "5um"),
        hotwire=Flag(help="The sensor's diameter.", example="5um", bounds=between(1e-8, 0.01)),
        typical_headers="D [mm]",
    ),
    Quantity(
        "t_surface", "surface temperature", "temperature", "80C", _KELVIN,
        aliases=_temperature("wall surface surf wire cylinder cyl tube rod", "w s"),
        phrase=Phrase((_TEMPERATURE, _ON_BODY), "heated hot outer thermocouple tc"),
        compare=Flag(_BODY), predict=Flag(_CASE),
        hotwire=Flag(help="The sensor's temperature.", example="230C", bounds=between(200, 2000)),
        typical_headers="T_wall (°F); Ts (K)",
    ),
    Quantity(
        "delta_t", "excess of the surface's temperature", "difference", "60K", Bounds(-1e5),
        aliases=names("deltat dt temperaturedifference excesstemperature"), compare=Flag(_BODY),
        typical_headers="ΔT (K)",
    ),
    Quantity(
        "heat_per_length", "heat flow per length", "power_per_length", "40W/m", SIGNED,
        predict=Flag(_HEATING, "What the cylinder gives off. Leave out --t-surface or --velocity, "
                               "to solve for it."),
    ),
    Quantity(
        "power", "heating power", "power", "25W", SIGNED,
        aliases=names("p q qdot w", ". el elec in heater")
        | names(". heater heating electric electrical input", "power")
        | names("heat heatrate heatinput"),
        phrase=Phrase(("power",), "heater heating electric electrical input element supplied p q"),
        compare=Flag(_BODY), predict=Flag(_HEATING, "The same, with --length."),
        typical_headers="P (W); Q (W)",
    ),
    Quantity(
        "length", "heated length", "length", "300mm", Bounds(high=1e4),
        aliases=names("l", ". h w heated wire")
        | names(". heated heater wire cylinder tube rod", "length", ". l"),
        compare=Flag(_BODY), predict=Flag(_HEATING, bounds=POSITIVE),
        hotwire=Flag(help="The wire's length, for end loss.", example="1.25mm",
                     bounds=between(1e-6, 1)),
        typical_headers="L (in)",
    ),
    Quantity(
        "voltage", "voltage across the heated length", "voltage", "12V", SIGNED,
        aliases=names("v e u", ". w wire heater") | names(". heater wire", "voltage volts volt")
        | names("eb emean eout vout vb spannung tension voltaje"),
        phrase=Phrase(
            ("voltage volts volt ev e eout cta",),
            "hot wire hotwire hw film anemometer bridge output out signal heater element dc v",
        ),
        keywords=Keywords(
            "e u v volt volts voltage eb ew emean eout vout vb cta spannung tension voltaje",
            unless="pitot pressure transducer fan motor supply thermocouple temperature offset",
            by_unit=True,
        ),
        compare=Flag(_BODY),
        hotwire=Flag(help="The bridge's voltage in the gas, for --heat-gain.", example="14.2V",
                     bounds=POSITIVE),
        typical_headers="V (V); CTA output (mV); Spannung (V)",
    ),
    Quantity(
        "current", "heating current", "current", "2.1A", SIGNED,
        aliases=names("i", ". w wire heater") | names(". heater heating wire", "current amps"),
        phrase=Phrase(("current amps",), "hot wire hotwire heater heating element dc i"),
        compare=Flag(_BODY), typical_headers="I (mA)",
    ),
    Quantity(
        "heat_flux", "heat flux", "flux", "1500W/m2", SIGNED,
        aliases=names("q qw qs flux heatflux wallheatflux"),
        phrase=Phrase(("heat", "flux"), f"{_ON_BODY} total local q"), compare=Flag(_BODY),
        typical_headers="q (W/m2)",
    ),
    Quantity(
        "h", "heat-transfer coefficient", "coefficient", "50W/m2K",
        aliases=names("h htc alpha", ". c conv avg mean exp bar local")
        | names(". mean average local convective",
                "heattransfer convection film", "coefficient coeff coef", ". h"),
        phrase=Phrase(("heat convective convection", "coefficient coeff coef"),
                      f"{_ON_BODY} transfer local h"),
        reduced_as="h_gross_w_m2k", predict=Flag(_LAW, "Take a coefficient that you know."),
        typical_headers="h (W/m²K)",
    ),
    Quantity(
        "nu", "Nusselt number", "number", "120",
        aliases=names(". mean average avg local measured corrected", "nu nusselt nnu", _NUMBER,
                      f"{_WHICH} local loc theta bar", ". nu"),
        phrase=Phrase(("nusselt",), f"{_ON_BODY} number no local overall experimental nu"),
        reduced_as="nu_published", predict=Flag(_LAW, "Take a Nusselt number that you know."),
        typical_headers="Nu; Nusselt No.",
    ),
    Quantity(
        "frossling", "Frössling number Nu/Re^0.5", "number", bounds=Bounds(high=1e4),
        aliases=names("nu nud nutheta", "/ .", "re red",
                      "^05 05 ^(1/2) ^1/2 ^(05) **05 1/2 1⁄2 ^-05")
        | names("nu nud nutheta", "/", "√re √red √(re) sqrtre sqrt(re) sqrt(red) (re^05)")
        | names("frossling frössling froessling", _NUMBER),
        typical_headers="Nu/Re^0.5; Nu/sqrt(Re); Nu/√Re",
    ),
    Quantity(
        "nu_ratio", "local heat transfer over that at the front", "number", bounds=Bounds(high=1e3),
        aliases=names("nu nutheta", "/", "nu", "0 o s stag front max")
        | names("h/h q/q", "0 o stag front max") | names("nuratio"),
        typical_headers="Nu/Nu0; h/h0",
    ),
    # Where and when
    Quantity(
        "angle", "angle from the front stagnation line", "angle", bounds=between(-360, 360),
        aliases=names("angle theta phi angularposition angletheta"),
        phrase=Phrase(("angle angular theta",),
                      "position circumferential from front stagnation point line"),
        reduced_as="angle_signed_deg", typical_headers="Angle (deg); θ [rad]",
    ),
    # No header means these two, since a position may as well lie along the cylinder.
    Quantity("position", "position along the stream", "length", bounds=SIGNED),
    Quantity("arc_length", "distance round the surface from the front", "length", bounds=SIGNED),
    Quantity(
        "time", "time", "time", bounds=SIGNED,
        aliases=names(
            "t time zeit temps tiempo xvalue elapsed elapsedtime timeelapsed flowtime second"
        ),
        keywords=Keywords("t time timestamp datetime zeit temps tiempo"),
        typical_headers="t (s); Time [min]",
    ),
    # A cooling curve, and a sensor's lag
    Quantity(
        "mass", "mass of the cylinder", "mass", "105g", aliases=names("mass rodmass"),
        compare=Flag(_COOLING), typical_headers="Mass (g)",
    ),
    Quantity(
        "specific_heat", "specific heat of the cylinder", "specific_heat", "385J/kgK",
        aliases=names("specificheat"), compare=Flag(_COOLING),
        typical_headers="Specific heat (J/kgK)",
    ),
    Quantity(
        "heat_capacity", "heat capacity per length", "capacity_per_length", "3J/m/K",
        predict=Flag(_SENSOR, "A sensor's, per length, for its time constant."),
    ),
    # A hot wire, its bridge and its amplifier
    Quantity(
        "r_heater", "resistance of the heater", "resistance", "68ohm",
        compare=Flag(_BODY, "The heater's resistance, for the power from a voltage alone."),
    ),
    Quantity(
        "r_wire", "resistance of the hot wire", "resistance", "6.3ohm",
        aliases=names("r", "w wire hot heater") | names("wire heater hot", "resistance"),
        compare=Flag(_BRIDGE),
        hotwire=Flag(help="The sensor's operating resistance, without its leads."),
        typical_headers="R_wire (ohm); Rw (Ω)",
    ),
    Quantity(
        "r_leads", "resistance of the probe's leads and cable", "resistance", "0.7ohm",
        NOT_NEGATIVE, aliases=names("rleads rlead leadresistance"),
        compare=Flag(_BRIDGE), hotwire=Flag(), typical_headers="R_leads (ohm)",
    ),
    Quantity(
        "r_top", "resistance in series with the probe in the bridge", "resistance", "20ohm",
        NOT_NEGATIVE, aliases=names("rtop topresistance"),
        compare=Flag(_BRIDGE), hotwire=Flag(bounds=POSITIVE), typical_headers="R_top (ohm)",
    ),
    Quantity(
        "r_cold", "resistance of the cold wire, without its leads", "resistance", "3.5ohm",
        aliases=names("rcold coldresistance"), compare=Flag(_BRIDGE),
        hotwire=Flag(help="Its resistance at --t-cold. "
                          "With --r-wire and --alpha, gives --t-surface."),
        typical_headers="R_cold (ohm)",
    ),
    Quantity(
        "alpha", "temperature coefficient of the cold resistance", "per_kelvin", "0.0036/K",
        Bounds(high=0.05), aliases=names("tcr"),
        compare=Flag(_BRIDGE), hotwire=Flag(bounds=between(1e-6, 0.02)),
        typical_headers="TCR (1/K)",
    ),
    Quantity(
        "t_cold", "temperature at which the cold resistance holds", "temperature", "20C", _KELVIN,
        compare=Flag(_BRIDGE), hotwire=Flag(help="The temperature of --r-cold. 20C by default."),
    ),
    Quantity(
        "gain", "gain of an amplifier", "number", "8", SIGNED,
        hotwire=Flag(help="An amplifier logs gain * (bridge - offset). 1 or -1 by default."),
    ),
    Quantity(
        "offset", "offset of that amplifier", "voltage", "1.2V", SIGNED,
        hotwire=Flag(help="That offset. By default 0, or fitted if the voltages call for one."),
    ),
    Quantity(
        "rest_below", "velocity up to which the air was at rest", "velocity", "0.2m/s",
        NOT_NEGATIVE, hotwire=Flag(),
    ),
    Quantity(
        "wall_distance", "distance from the wire to a wall", "length", "0.2mm", between(1e-9, 1e3),
        hotwire=Flag(help="From the wire to a wall. Warns within ten diameters."),
    ),
    Quantity(
        "heat_gain", "heat from the gas to a cooled film", "power", "0.27W", between(1e-9, 1e4),
        hotwire=Flag(),
    ),
    Quantity(
        "voltage_outside", "bridge's voltage outside the hot gas", "voltage", "15V", hotwire=Flag(),
    ),
    # Corrections
    Quantity(
        "turbulence", "turbulence intensity", "fraction", "4%", between(0, 1),
        predict=Flag(_REAL, "The stream's rms fluctuation over its mean speed."),
    ),
    Quantity(
        "yaw", "yaw", "angle", "30deg", between(-90, 90),
        predict=Flag(_REAL, "The stream's angle from straight across the cylinder, which is 0."),
    ),
    Quantity(
        "k_wire", "thermal conductivity of the wire or rod", "conductivity", "170W/mK",
        aliases=names("k", "wire rod solid") | names("wire rod", "conductivity"),
        compare=Flag(_CORRECTIONS),
        hotwire=Flag(help="Its conductivity, for end loss.", bounds=between(0.1, 3e3)),
        typical_headers="k_wire (W/mK)",
    ),
    Quantity(
        "overheat", "overheat ratio (R_hot - R_cold) / R_cold", "number", "0.8", between(0, 100),
        aliases=names("overheat overheatratio"), compare=Flag(_CORRECTIONS),
        typical_headers="overheat",
    ),
    Quantity(
        "emissivity", "emissivity of the surface", "number", "0.1", between(0, 1),
        aliases=names("emissivity emittance"), compare=Flag(_CORRECTIONS),
        predict=Flag(_HEATING, "Of the surface, from 0 to 1. Adds radiation."),
        typical_headers="emissivity",
    ),
    Quantity(
        "t_surroundings", "temperature of the surroundings", "temperature", "20C", _KELVIN,
        aliases=_temperature("surroundings surrounding", "surr"), compare=Flag(_CORRECTIONS),
        predict=Flag(
            _HEATING, "What it radiates to; --t-fluid if left out. With no heating and no "
            "--t-surface, you get a thermometer's radiation error.", "15C", between(0, 1e5),
        ),
        typical_headers="T_surr (C)",
    ),
    Quantity(
        "tunnel_height", "tunnel's size across the stream and the cylinder", "length", "450mm",
        aliases=names("tunnel channel duct testsection", "height"), compare=Flag(_CORRECTIONS),
        predict=Flag(_REAL, "A closed tunnel's size across the stream and the cylinder's axis."),
        typical_headers="Tunnel height (mm)",
    ),
    Quantity(
        "drag_coefficient", "drag coefficient", "number", "1.2", between(0, 1e3),
        aliases=names("cd dragcoefficient"), compare=Flag(_CORRECTIONS), typical_headers="Cd",
    ),
    # Tubes and shrouds
    Quantity(
        "k_wall", "thermal conductivity of the tube's wall", "conductivity", "14W/mK",
        aliases=names("kwall wallconductivity"), compare=Flag(_CORRECTIONS),
        predict=Flag(_TUBE, "The wall's conductivity. Gives the tube's hot spot."),
        typical_headers="k_wall (W/mK)",
    ),
    Quantity(
        "wall_thickness", "thickness of the tube's wall", "length", "0.8mm", Bounds(high=1e3),
        aliases=names("wallthickness"), reduced_as="thickness_m", compare=Flag(_CORRECTIONS),
        predict=Flag(_TUBE, "Of the wall, in which the heat arises."),
        typical_headers="Wall thickness (mm)",
    ),
    Quantity(
        "harmonics", "number of cosine harmonics fitted to the wall's temperature", "number", "3",
        between(1, 50), whole=True, compare=Flag(_CORRECTIONS),
    ),
    Quantity(
        "radius_ratio", "radius ratio", "number", "1.4",
        predict=Flag(_SENSOR, "A shroud's inner radius over the cylinder's."),
    ),
    Quantity(
        "ventilation", "ventilation", "fraction", "0.18", between(0, 1),
        predict=Flag(_SENSOR, "The share of the shroud's area that is open."),
    ),
)
# fmt: on
QUANTITIES = {quantity.name: quantity for quantity in _ENTRIES}
#: Those of which a table needs one to be about heat transfer.
HEAT = frozenset({"nu", "h", "heat_flux", "power", "voltage", "frossling", "nu_ratio"})
#: Those that several thermocouples may measure. The second column's key is like t_surface_2.
AVERAGED = ("t_surface", "t_fluid", "delta_t", "t_surroundings")
#: Those that a single row may lack.
MAY_BE_EMPTY = frozenset(
    {"pr", "kn", "mach", "k_fluid", "kinematic_viscosity", "viscosity", "density"}
)
#: Headers of the column that names a row.
RECORD = names("run test point record case trial sample", ". no number id") | {"id"}


@cache
def quantities_of(command: Command) -> dict[str, Quantity]:
    """The quantities that a command has a flag for, with its own help, example and bounds.

    >>> quantities_of("predict")["velocity"].excludes(0), QUANTITIES["velocity"].excludes(0)
    (False, True)
    """
    return {
        name: replace(
            quantity,
            group=flag.group,
            help=flag.help or f"The {quantity.meaning}.",
            example=flag.example or quantity.example,
            bounds=flag.bounds or quantity.bounds,
        )
        for name, quantity in QUANTITIES.items()
        if (flag := getattr(quantity, command))
    }


def quantity_of(key: str) -> Quantity:
    """The quantity in the column of this key.

    >>> quantity_of("t_surface_2").name
    't_surface'
    """
    return QUANTITIES[key.rstrip("0123456789").rstrip("_")]


def keys_among(columns: Iterable[str]) -> list[str]:
    """The keys of those columns that hold a quantity in the user's own unit."""
    keys = (column.removesuffix("_given") for column in columns if column.endswith("_given"))
    return [key for key in keys if key.rstrip("0123456789").rstrip("_") in QUANTITIES]
