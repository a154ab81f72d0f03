"""Units as people type them, and their names in Pint. This module needs no numerical library."""

import re
import unicodedata

#: For each dimension, Pint's names with their spellings. The first is the unit that we work in.
#: A spelling may be typed in any case, except that a prefix on a symbol keeps its own.
DIMENSIONS: dict[str, dict[str, str]] = {
    "number": {"1": "1 dimensionless unitless none nd na"},
    "fraction": {"1": "1", "percent": "% percent pct"},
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
    "power_per_length": {"W/m": "w/m wm1", "kW/m": "kw/m", "Btu/(hour*ft)": "btu/hft btu/hrft"},
    "voltage": {"V": "v volt volts vdc vrms", "mV": "mv"},
    "current": {"A": "a amp amps ampere amperes", "mA": "ma"},
    "conductivity": {
        "W/(m*K)": "w/mk wm1k1 w/mc w/mdegc",
        "Btu/(hour*ft*delta_degF)": "btu/hftf btu/hrftf btu/hftdegf btu/hrftdegf",
    },
    "diffusivity": {
        "m**2/s": "m2/s m2s1 m2/sec",
        "cm**2/s": "cm2/s cm2/sec stokes",
        "mm**2/s": "mm2/s cst",
        "ft**2/s": "ft2/s ft2/sec sqft/sec",
        "ft**2/hour": "ft2/h ft2/hr sqft/hr",
    },
    "viscosity": {
        "Pa*s": "pas kg/ms ns/m2",
        "centipoise": "centipoise",
        "poise": "poise g/cms",
        "lb/(ft*s)": "lb/fts lb/ftsec lbm/fts lbm/ftsec lb/secft",
        "lb/(ft*hour)": "lb/fth lb/fthr lbm/fthr lb/hrft",
        "slug/(ft*s)": "slug/fts slug/ftsec",
    },
    "density": {
        "kg/m**3": "kg/m3",
        "g/cm**3": "g/cm3",
        "lb/ft**3": "lb/ft3 lbm/ft3 lb/cuft",
        "slug/ft**3": "slug/ft3 slugs/ft3",
    },
    "time": {
        "s": "s sec secs second seconds",
        "ms": "ms msec millisecond milliseconds",
        "us": "us usec microsecond microseconds",
        "ns": "ns nsec nanosecond nanoseconds",
        "minute": "min mins minute minutes",
        "hour": "h hr hrs hour hours",
        "day": "day days",
    },
    "mass": {"kg": "kg", "g": "g gram grams", "lb": "lb lbs lbm", "oz": "oz"},
    "specific_heat": {
        "J/(kg*K)": "j/kgk jkg1k1 j/kgc j/kgdegc",
        "kJ/(kg*K)": "kj/kgk kjkg1k1 kj/kgc kj/kgdegc j/gk j/gc",
        "Btu/(lb*delta_degF)": "btu/lbf btu/lbdegf btu/lbmf btu/lbmr",
    },
    "capacity_per_length": {"J/(m*K)": "j/mk jm1k1 j/mc j/mdegc"},
    "resistance": {"ohm": "ohm ohms Ω", "kohm": "kohm kΩ"},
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
#: A prefix on a symbol that is written in its proper case: mPa is a millipascal, and MW a megawatt.
#: "mpa" and "mw" have lost their case, and are read as the listed MPa and mW.
PREFIXED = re.compile(r"[\s(\[{]*([nuμmkM])[ _]?((Pa|PA|bar|W|V|A|J|m|s|ohm|Ohm|Ω)(?![a-zA-Z]).*)")


def _key(text: str) -> str:
    text = unicodedata.normalize("NFKC", text.replace("º", "°").replace("˚", "°"))
    return re.sub(r"[^\w%?]|_", "", text.lower().translate(_SIGNS))


#: For each dimension, Pint's name by each spelling, without its case and punctuation.
SPELLINGS = {
    dimension: {_key(word): unit for unit, words in units.items() for word in words.split()}
    for dimension, units in DIMENSIONS.items()
}


def base_unit(dimension: str) -> str:
    """Pint's name for the unit that we work in: SI, with angles in degrees."""
    return next(iter(DIMENSIONS[dimension]))


def _with_prefix(text: str, dimension: str) -> str | None:
    found = PREFIXED.fullmatch(unicodedata.normalize("NFKC", text).strip())
    unit = found and SPELLINGS[dimension].get(_key(found[2]))
    if not found or not unit:
        return None
    symbol = "ohm" if dimension == "resistance" else found[3].replace("PA", "Pa")
    return found[1].replace("μ", "u") + unit if re.match(rf"{symbol}\b", unit) else None


def normalise_unit(text: str, dimension: str) -> str | None:
    """Pint's name for a listed spelling, with or without a prefix. Else None.

    >>> normalise_unit("C", "temperature"), normalise_unit("W/(m²·K)", "coefficient")
    ('degC', 'W/(m**2*K)')
    >>> [normalise_unit(text, "power") for text in ("mW", "MW", "KW", "mm")]
    ['mW', 'MW', 'kW', None]
    """
    key = _key(text)
    if dimension == "number" and not key:
        return "1"
    if "/" in text and dimension in ("length", "number", "time") and key != "na":
        return None  # m/m is no millimetre, and m/s no millisecond
    return _with_prefix(text, dimension) or SPELLINGS[dimension].get(key)


def is_unit(text: str) -> bool:
    """Whether the text is a listed unit of any dimension."""
    return any(normalise_unit(text, each) for each in DIMENSIONS if each != "fraction")


def usual_spellings(dimension: str) -> list[str]:
    """One way to type each listed unit of a dimension.

    >>> usual_spellings("temperature"), usual_spellings("coefficient")[0]
    (['K', 'C', 'F', 'R'], 'W/m2K')
    """
    short = r"delta_deg|deg(?=[CFR])|\*|[()]|(?<=\bh)our|(?<=\bmin)ute|(?<=\bdeg)ree|(?<=\brad)ian"
    names = {"thou": "mil", "percent": "%", "percent/K": "%/K"}
    return [names.get(unit) or re.sub(short, "", unit) for unit in DIMENSIONS[dimension]]
