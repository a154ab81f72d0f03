"""The quantities that a user's table may hold, and the names by which people call them."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import product
from typing import Any


@dataclass(frozen=True)
class Quantity:
    name: str
    meaning: str
    #: Which units it takes: a key of `units.DIMENSIONS`.
    dimension: str
    #: Its column once it is in SI units.
    column: str
    #: Headers that mean it: in lower case, without spaces and underscores.
    aliases: frozenset[str]
    #: A value as typed after its flag. A quantity without one has no flag.
    example: str = ""
    #: Physical bounds in SI units. The lower one is itself allowed only if `closed`.
    low: float = 0.0
    high: float = 1e12
    closed: bool = False

    @property
    def flag(self) -> str:
        return "--" + self.name.replace("_", "-")

    @property
    def given(self) -> str:
        """Its column in the user's own unit."""
        return f"{self.name}_given"

    def excludes(self, values: Any) -> Any:
        """Which of these values, in SI units, lie outside the bounds. NaN does not."""
        return (values < self.low if self.closed else values <= self.low) | (values > self.high)


def _names(*groups: str) -> frozenset[str]:
    """Every way to join one word of each group. A dot stands for no word."""
    choices = [[word.strip(".") for word in group.split()] for group in groups]
    return frozenset("".join(words) for words in product(*choices))


def _temperature(places: str, subscripts: str) -> frozenset[str]:
    after = _names("t temp temperature", f"{places} {subscripts}", ". avg mean")
    return after | _names(". mean average avg", places, "temp temperature t")


_NUMBER = ". number no num nr zahl"
_WHICH = ". d f film inf exp meas measured mean avg ave av average m published"
_WHICH += " experimental corrected uncorrected"
_STREAM = "air fluid gas water flow stream freestream inlet ambient bulk"

# fmt: off
_QUANTITIES = (
    Quantity("re", "Reynolds number", "number", "re_published",
             _names("re reynolds reynold nre", _NUMBER, _WHICH, ". re"), "40000"),
    Quantity("nu", "Nusselt number", "number", "nu_published",
             _names(". mean average avg local measured corrected", "nu nusselt nnu", _NUMBER,
                    f"{_WHICH} local loc theta bar", ". nu")),
    Quantity("pr", "Prandtl number", "number", "pr",
             _names("pr prandtl npr", _NUMBER, ". f film inf pr"), "0.71", high=1e7),
    Quantity("kn", "Knudsen number", "number", "knudsen",
             _names("kn knudsen", _NUMBER, ". d inf kn"), "0.02", high=1e6, closed=True),
    Quantity("mach", "Mach number", "number", "mach",
             _names("m ma mach", _NUMBER, ". inf"), "0.3", high=50, closed=True),
    Quantity("angle", "angle from the front stagnation line", "angle", "angle_signed_deg",
             _names("angle theta phi angularposition angletheta"),
             low=-360, high=360, closed=True),
    Quantity("velocity", "velocity", "velocity", "velocity_free_m_s",
             _names("u v", ". inf air 0 o mean avg")
             | _names(f". wind tunnel mean {_STREAM}", "velocity vel speed", ". u v"),
             "12m/s", high=1e4),
    Quantity("diameter", "diameter", "length", "diameter_m",
             _names("d od", ". o w wire cyl")
             | _names(". wire cylinder tube rod outer outside", "diameter dia diam", ". d"),
             "0.75in", high=1e3),
    Quantity("t_fluid", "fluid temperature", "temperature", "t_fluid_k",
             _temperature(_STREAM, "inf infinity oo amb a g in"), "21C", high=1e5),
    Quantity("t_surface", "surface temperature", "temperature", "t_surface_k",
             _temperature("wall surface surf wire cylinder cyl tube rod", "w s"), "80C", high=1e5),
    Quantity("delta_t", "excess of the surface's temperature", "difference", "delta_t_k",
             _names("deltat dt temperaturedifference excesstemperature"), "60K", low=-1e5),
    Quantity("pressure", "absolute static pressure", "pressure", "pressure_pa",
             _names("p", ". inf atm abs amb static s baro air")
             | _names(". static absolute ambient atmospheric barometric air", "pressure press")
             | _names("barometer"), "98.6kPa"),
    Quantity("h", "heat-transfer coefficient", "coefficient", "h_gross_w_m2k",
             _names("h htc alpha", ". c conv avg mean exp bar local")
             | _names(". mean average local convective",
                      "heattransfer convection film", "coefficient coeff coef", ". h")),
    Quantity("heat_flux", "heat flux", "flux", "heat_flux_w_m2",
             _names("q qw qs flux heatflux wallheatflux"), "1500W/m2", low=-1e12),
    Quantity("power", "heating power", "power", "power_w",
             _names("p q qdot w", ". el elec in heater")
             | _names(". heater heating electric electrical input", "power")
             | _names("heat heatrate heatinput"), "25W", low=-1e12),
    Quantity("voltage", "voltage across the heated length", "voltage", "voltage_v",
             _names("v e u", ". w wire heater") | _names(". heater wire", "voltage volts volt"),
             "12V", low=-1e12),
    Quantity("current", "heating current", "current", "current_a",
             _names("i", ". w wire heater") | _names(". heater heating wire", "current amps"),
             "2.1A", low=-1e12),
    Quantity("length", "heated length", "length", "length_m",
             _names("l", ". h w heated wire")
             | _names(". heated heater wire cylinder tube rod", "length", ". l"),
             "300mm", high=1e4),
    Quantity("emissivity", "emissivity of the surface", "number", "emissivity",
             _names("emissivity emittance"), "0.1", high=1, closed=True),
    Quantity("t_surroundings", "temperature of the surroundings", "temperature",
             "t_surroundings_k", _temperature("surroundings surrounding", "surr"), "20C", high=1e5),
    Quantity("tunnel_height", "tunnel's size across the stream and the cylinder", "length",
             "tunnel_height_m", _names("tunnel channel duct testsection", "height"), "450mm"),
    Quantity("drag_coefficient", "drag coefficient", "number", "drag_coefficient",
             _names("cd dragcoefficient"), "1.2", high=1e3, closed=True),
    Quantity("k_wire", "thermal conductivity of the wire or rod", "conductivity", "k_wire_w_mk",
             _names("k", "wire rod solid") | _names("wire rod", "conductivity"), "170W/mK"),
    Quantity("overheat", "overheat ratio (R_hot - R_cold) / R_cold", "number", "overheat",
             _names("overheat overheatratio"), "0.8", high=100, closed=True),
    Quantity("frossling", "Frössling number Nu/Re^0.5", "number", "frossling",
             _names("nu nud nutheta", "/ .", "re red", "^05 05 ^(1/2) ^1/2 ^(05) **05 1/2 1⁄2 ^-05")
             | _names("nu nud nutheta", "/", "√re √red √(re) sqrtre sqrt(re) sqrt(red) (re^05)")
             | _names("frossling frössling froessling", _NUMBER), high=1e4),
    Quantity("pitot_dp", "dynamic pressure from a Pitot tube", "head", "pitot_dp_pa",
             _names("pitot pitotstatic pitottube manometer",
                    ". dp deltap head reading pressure h deltah")
             | _names("dp deltap", ". pitot dyn")
             | _names("dynamicpressure pdyn qdyn velocitypressure velocityhead"), "10mmH2O"),
    Quantity("time", "time", "time", "time_s",
             _names("t time zeit xvalue elapsed elapsedtime timeelapsed flowtime"), low=-1e12),
    Quantity("mass", "mass of the cylinder", "mass", "mass_kg", _names("mass rodmass"), "105g"),
    Quantity("specific_heat", "specific heat of the cylinder", "specific_heat",
             "specific_heat_j_kgk", _names("specificheat"), "385J/kgK"),
    Quantity("r_wire", "resistance of the hot wire", "resistance", "r_wire_ohm",
             _names("r", "w wire hot heater") | _names("wire heater hot", "resistance"), "6.3ohm"),
    Quantity("r_leads", "resistance of the probe's leads and cable", "resistance", "r_leads_ohm",
             _names("rleads rlead leadresistance"), "0.7ohm", closed=True),
    Quantity("r_top", "resistance in series with the probe in the bridge", "resistance",
             "r_top_ohm", _names("rtop topresistance"), "20ohm", closed=True),
    Quantity("r_cold", "resistance of the cold wire, without its leads", "resistance",
             "r_cold_ohm", _names("rcold coldresistance"), "3.5ohm"),
    Quantity("alpha", "temperature coefficient of the cold resistance", "per_kelvin",
             "alpha_per_k", _names("tcr"), "0.0036/K", high=0.05),
    Quantity("t_cold", "temperature at which the cold resistance holds", "temperature",
             "t_cold_k", frozenset(), "20C", high=1e5),
    Quantity("k_wall", "thermal conductivity of the tube's wall", "conductivity", "k_wall_w_mk",
             _names("kwall wallconductivity"), "14W/mK"),
    Quantity("wall_thickness", "thickness of the tube's wall", "length", "thickness_m",
             _names("wallthickness"), "0.8mm", high=1e3),
    Quantity("harmonics", "number of cosine harmonics fitted to the wall's temperature", "number",
             "harmonics", frozenset(), "3", low=1, high=50, closed=True),
)
# fmt: on
QUANTITIES = {quantity.name: quantity for quantity in _QUANTITIES}
#: Those of which a table needs one to be about heat transfer.
HEAT = frozenset({"nu", "h", "heat_flux", "power", "voltage", "frossling"})
#: Those that several thermocouples may measure. The second column's key is like t_surface_2.
AVERAGED = ("t_surface", "t_fluid", "delta_t", "t_surroundings")
#: Those that a single row may lack.
MAY_BE_EMPTY = frozenset({"pr", "kn", "mach"})
#: Headers of the column that names a row.
RECORD = _names("run test point record case trial sample", ". no number id") | {"id"}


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


def bounds_text(quantity: Quantity, value: float) -> str:
    """Why a value in SI units is refused.

    >>> bounds_text(QUANTITIES["velocity"], 0.0)
    'is not above zero'
    """
    if value > quantity.high or math.isinf(value):
        return "is too large to be physical"
    if quantity.dimension == "temperature":
        return "is not above absolute zero"
    if quantity.low > 0:
        return f"is below {quantity.low:g}"
    if quantity.low:
        return "is too far below zero to be physical"
    return "is negative" if value < 0 else "is not above zero"
