"""Units as people type them, and their names in Pint."""

import re
import unicodedata
from functools import cache

from cylheat.errors import InputError
from cylheat.units.quantities import Conversion, is_difference, to_si

#: For each dimension, Pint's names with their spellings. The first is the unit that we work in.
#: Case is ignored, so "MW" is a milliwatt and "mpa" a megapascal: the other readings do not occur.
DIMENSIONS: dict[str, dict[str, str]] = {
    "number": {"1": "1 dimensionless unitless none nd na"},
    "angle": {"degree": "deg degree degrees grad", "radian": "rad radian radians"},
    "length": {
        "m": "m meter meters metre metres",
        "cm": "cm",
        "mm": "mm millimeter millimeters millimetre millimetres",
        "um": "um micron microns micrometer micrometre",
        "in": "in inch inches",
        "thou": "mil mils thou",
        "ft": "ft foot feet",
    },
    "velocity": {
        "m/s": "m/s ms1 mps m/sec mpers",
        "cm/s": "cm/s cms1 cm/sec",
        "mm/s": "mm/s mms1",
        "km/hour": "km/h kmh1 kph km/hr",
        "ft/s": "ft/s fts1 fps ft/sec",
        "ft/min": "ft/min fpm",
        "mph": "mph",
        "knot": "kt kts knot knots",
    },
    "temperature": {
        "K": "k degk kelvin",
        "degC": "c degc oc celsius degreec degreesc degreescelsius degcelsius",
        "degF": "f degf of fahrenheit degreef degreesf degreesfahrenheit",
        "degR": "r degr rankine",
    },
    "difference": {
        "K": "k degk kelvin c degc oc celsius",
        "delta_degF": "f degf of fahrenheit r degr",
    },
    "pressure": {
        "Pa": "pa n/m2",
        "hPa": "hpa mbar mb",
        "kPa": "kpa kpaa",
        "MPa": "mpa",
        "bar": "bar bara",
        "atm": "atm",
        "psi": "psi psia",
        "mmHg": "mmhg",
        "torr": "torr",
        "inHg": "inhg",
    },
    "coefficient": {
        "W/(m**2*K)": "w/m2k wm2k1 w/m2c w/m2degc w/km2",
        "kW/(m**2*K)": "kw/m2k kwm2k1 kw/m2c kw/m2degc",
        "Btu/(hour*ft**2*delta_degF)": "btu/hft2f btu/hrft2f btu/hft2degf btu/hrft2degf btu/hrft2r",
    },
    "flux": {
        "W/m**2": "w/m2",
        "kW/m**2": "kw/m2",
        "W/cm**2": "w/cm2",
        "Btu/(hour*ft**2)": "btu/hft2 btu/hrft2",
    },
    "power": {"W": "w watt watts", "mW": "mw", "kW": "kw", "Btu/hour": "btu/h btu/hr"},
    "voltage": {"V": "v volt volts vdc vrms", "mV": "mv"},
    "current": {"A": "a amp amps ampere amperes", "mA": "ma"},
    "conductivity": {
        "W/(m*K)": "w/mk wm1k1 w/mc w/mdegc",
        "Btu/(hour*ft*delta_degF)": "btu/hftf btu/hrftf btu/hftdegf btu/hrftdegf",
    },
    "time": {
        "s": "s sec secs second seconds",
        "ms": "ms msec",
        "minute": "min mins minute minutes",
        "hour": "h hr hour hours",
    },
    "mass": {"kg": "kg", "g": "g gram grams", "lb": "lb lbs lbm", "oz": "oz"},
    "specific_heat": {
        "J/(kg*K)": "j/kgk jkg1k1 j/kgc j/kgdegc",
        "kJ/(kg*K)": "kj/kgk kjkg1k1 kj/kgc kj/kgdegc j/gk j/gc",
        "Btu/(lb*delta_degF)": "btu/lbf btu/lbdegf btu/lbmf btu/lbmr",
    },
    "resistance": {"ohm": "ohm ohms Ω", "kiloohm": "kohm kΩ"},
    "per_kelvin": {
        "1/K": "1/k /k k1 perk 1/c /c 1/degc /degc",
        "percent/K": "%/k %/c %/degc",
        "ppm/K": "ppm/k ppm/c ppm/degc",
        "1/delta_degF": "1/f /f 1/degf /degf",
    },
    # A difference of pressure, as a manometer shows it.
    "head": {
        "Pa": "pa n/m2",
        "hPa": "hpa mbar mb",
        "kPa": "kpa",
        "mmH2O": "mmh2o mmh20 mmwater mmofwater mmwg mmwc mmws mmaq",
        "cmH2O": "cmh2o cmh20 cmwater cmofwater",
        "inH2O": "inh2o inh20 inwater inofwater inchesofwater inchh2o inwg inwc",
        "mmHg": "mmhg torr",
        "psi": "psi psid",
    },
}
_SIGNS = str.maketrans({"μ": "u", "°": "deg", "˚": "deg", '"': "in", "\ufffd": "?"})
#: Words and small powers: all that Pint is asked to parse.
_SIMPLE = re.compile(r"[A-Za-z_]{1,20}(\^-?\d)?([ */][A-Za-z_]{1,20}(\^-?\d)?){0,4}")
_FACTOR = re.compile(r"\d{1,9}(\.\d{1,9})?([eE][-+]?\d)?")


def _key(text: str) -> str:
    text = unicodedata.normalize("NFKC", text.replace("º", "°").replace("˚", "°"))
    return re.sub(r"[^\w%?]|_", "", text.lower().translate(_SIGNS))


_SPELLINGS = {
    dimension: {_key(word): unit for unit, words in units.items() for word in words.split()}
    for dimension, units in DIMENSIONS.items()
}


def base_unit(dimension: str) -> str:
    return next(iter(DIMENSIONS[dimension]))


def spelled(text: str, dimension: str) -> str | None:
    """Pint's name for one of the listed spellings, or None.

    >>> spelled("C", "temperature"), spelled("W/(m²·K)", "coefficient"), spelled("mm", "power")
    ('degC', 'W/(m**2*K)', None)
    """
    key = _key(text)
    if dimension == "number" and not key:
        return "1"
    if "/" in text and dimension in ("length", "number") and key != "na":
        return None  # m/m is no millimetre
    return _SPELLINGS[dimension].get(key)


def is_unit(text: str) -> bool:
    """Whether the text is a listed unit of any dimension."""
    return any(spelled(text, dimension) for dimension in DIMENSIONS)


@cache
def understood(text: str, dimension: str) -> str | None:
    """Pint's name for a listed spelling, or for any simple unit of that dimension. Else None."""
    if unit := spelled(text, dimension):
        return unit
    if dimension in ("number", "angle", "difference") or not _SIMPLE.fullmatch(text):
        return None
    if dimension == "temperature" and is_difference(text):
        return None
    try:
        to_si(text, base_unit(dimension))
    except InputError:
        return None
    return text


def demanded(text: str, dimension: str, where: str) -> str:
    """Likewise for a unit that the user typed, which for a pure number may be a factor."""
    if dimension == "number" and _FACTOR.fullmatch(text) and float(text):
        return text
    if unit := understood(text, dimension):
        return unit
    known = ", ".join(words.split()[0] for words in DIMENSIONS[dimension].values())
    if dimension == "number":
        known = "1, or a factor such as 1000"
    raise InputError(f'{where}: "{text}" is not a unit of this quantity. Use {known}.')


def conversion(unit: str, dimension: str) -> Conversion:
    """How to convert to the unit that we work in: SI, with angles in degrees."""
    base = base_unit(dimension)
    if unit == base:
        return Conversion(1.0, 0.0, base)
    if dimension == "number":
        return Conversion(to_si(unit).scale, 0.0, base)
    found = to_si(unit, base)
    return Conversion(found.scale, found.offset, base)
