"""The one parser of units, and of values with their units. Its results are plain SI numbers."""

import re
from dataclasses import dataclass
from functools import cache
from typing import Any

import numpy as np

from cylheat.errors import InputError
from cylheat.notes import Note
from cylheat.physics.arrays import Array, floats
from cylheat.rounding import rounded
from cylheat.units.spellings import DIMENSIONS, base_unit, normalise_unit, usual_spellings

_NUMBER = r"[-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?"
_FACTOR = r"\d{1,9}(?:\.\d{1,9})?(?:[eE][-+]?\d)?"
_POWER = r"(?: ?(?:\^|\*\*) ?-?\d)?"
_TERM = rf"\(?(?:°|[^\W\d])\w{{0,29}}+{_POWER}(?:\){_POWER})?"
#: Words, brackets and small powers: all that Pint is asked to parse. It would evaluate 9**9**9.
_EXPRESSION = re.compile(rf"(?:{_FACTOR} ?\* ?|1/)?{_TERM}(?:(?: ?[*/·⋅] ?| ){_TERM}){{0,7}}")
GAUGE = ("psig", "barg", "kpag")
#: The dimensions whose values need no unit.
_BARE = ("number", "fraction", "per_kelvin")
#: Products of SI base units, as Pint writes them, and the names that an engineer knows them by.
_DERIVED = {
    "kg/m/s**2": "Pa",
    "kg/K/m/s**2": "Pa/K",
    "kg/m/s": "Pa*s",
    "kg*m**2/s**2": "J",
    "m**2/s**2": "J/kg",
    "m**2/K/s**2": "J/(kg*K)",
    "kg*m**2/s**3": "W",
    "kg*m/s**3": "W/m",
    "kg/s**3": "W/m**2",
    "kg*m/K/s**3": "W/(m*K)",
    "kg*m/K**2/s**3": "W/(m*K**2)",
    "kg/K/s**3": "W/(m**2*K)",
    "kg/K**4/s**3": "W/(m**2*K**4)",
    "kg*m**2/A/s**3": "V",
    "kg*m**2/A**2/s**3": "ohm",
    "kg*m**3/A**2/s**3": "ohm*m",
}
_DIMENSION_OF = {base_unit(name): name for name in reversed(DIMENSIONS)}


@dataclass(frozen=True)
class Conversion:
    """SI value = scale * value + offset."""

    scale: float
    offset: float
    unit: str


@dataclass(frozen=True)
class Value:
    """A number as it was typed, with Pint's name for its unit, and the same in our unit."""

    number: float
    unit: str
    si: float


@cache
def registry() -> Any:
    import pint

    return pint.UnitRegistry()


@cache
def to_si(unit: str, target: str | None = None) -> Conversion:
    """How to convert from `unit`, which may start with a factor, to `target` or to SI units.

    Parameters
    ----------
    unit, target
        As Pint spells them, such as ``"0.001*in"`` or ``"W/(m**2*K)"``.

    Returns
    -------
    The scale, the offset and the name of the unit that they lead to.

    Examples
    --------
    >>> to_si("0.001*in")
    Conversion(scale=2.54e-05, offset=0.0, unit='m')
    >>> to_si("Btu/(hour*ft**2)").unit
    'W/m**2'
    """
    if re.fullmatch(_NUMBER, unit) and target is None:
        return Conversion(float(unit), 0.0, "1")
    scaled = re.fullmatch(rf"({_NUMBER})\s*\*\s*(.+)", unit)
    factor, name = (float(scaled[1]), scaled[2]) if scaled else (1.0, unit)
    try:
        zero, one = (registry().Quantity(value, name) for value in (0.0, factor))
        zero, one = (q.to(target) if target else q.to_base_units() for q in (zero, one))
    except Exception as error:  # Pint's parser raises many kinds of error
        kind = f"a unit like {target}" if target else "a known unit"
        raise InputError(Note("reading.unknown_unit", unit=unit, kind=kind)) from error
    scale, offset = rounded(one.magnitude - zero.magnitude, 12), rounded(zero.magnitude, 12)
    named = f"{one.units:~C}" or "1"
    return Conversion(scale, offset, named if target else _DERIVED.get(named, named))


def split_quantity(text: str) -> tuple[float | None, str]:
    """The number at the start of the text, or None, and what follows it."""
    match = re.fullmatch(rf"\s*({_NUMBER})\s*(.*?)\s*", text.replace("−", "-"))
    return (float(match[1]), match[2]) if match else (None, text)


def is_difference(unit: str) -> bool:
    """Whether Pint's name is that of a difference of temperatures."""
    return "delta_" in unit or "Δ" in unit


def refuse_difference(unit: str) -> None:
    if is_difference(unit):
        raise InputError(Note("reading.difference_for_temperature", unit=unit))


@cache
def try_parse_unit(text: str, dimension: str) -> str | None:
    """Pint's name for a listed spelling, or for any other unit of that dimension. Else None.

    `dimension` is a key of `spellings.DIMENSIONS`, or else a unit as Pint spells it.
    """
    if dimension in DIMENSIONS and (unit := normalise_unit(text, dimension)):
        return unit
    if dimension in ("number", "fraction", "angle", "difference"):
        return None
    if not _EXPRESSION.fullmatch(text) or (dimension == "temperature" and is_difference(text)):
        return None
    if not _converts(text, dimension):
        return None
    # A listed spelling means nothing else: to Pint, c is the speed of light and pa a picoyear.
    listed = {unit for each in DIMENSIONS if (unit := normalise_unit(text, each))}
    return text if not listed or any(_converts(unit, dimension) for unit in listed) else None


def _converts(unit: str, dimension: str) -> bool:
    try:
        conversion(unit, dimension)
    except InputError:
        return False
    return True


def parse_unit(text: str, dimension: str) -> str:
    """Pint's name for a unit that the user typed. That of a pure number may be a factor."""
    if dimension == "number" and re.fullmatch(_FACTOR, text) and float(text):
        return text
    if unit := try_parse_unit(text, dimension):
        return unit
    if dimension == "temperature":
        refuse_difference(text)
    if dimension == "pressure" and text.lower() in GAUGE:
        raise InputError(Note("reading.gauge_pressure", unit=text))
    known = usual_spellings(dimension) if dimension in DIMENSIONS else [dimension]
    known += ["a factor such as 1000"] * (dimension == "number")
    raise InputError(Note("reading.wrong_unit", unit=text, known=known))


def conversion(unit: str, dimension: str) -> Conversion:
    """How to convert to the unit that we work in: SI, with angles in degrees."""
    base = base_unit(dimension) if dimension in DIMENSIONS else dimension
    if unit == base:
        return Conversion(1.0, 0.0, base)
    if base == "1":
        return Conversion(to_si(unit).scale, 0.0, base)
    found = to_si(unit, base)
    return Conversion(found.scale, found.offset, base)


def parse_value(text: str, dimension: str, example: str = "") -> Value:
    """A number with its unit, wherever it was typed. Zero needs no unit, unless it has an offset.

    >>> parse_value("500mPa", "pressure").si, parse_value("4 %", "fraction").si
    (0.5, 0.04)
    """
    number, typed = split_quantity(text)
    bare = dimension in _BARE or (number == 0 and dimension != "temperature")
    if number is None or typed[:1] in (",", ".") or (typed and dimension == "number"):
        number = None
    if number is None or not (typed or bare):
        plain = dimension == "number"
        raise InputError(Note("reading.not_a_value", text=text, plain=plain, example=example))
    unit = parse_unit(typed, dimension) if typed else base_unit(dimension)
    si = conversion(unit, dimension)
    value = si.scale * number + si.offset
    return Value(number, unit, value if unit == "1" else rounded(value, 12))


def parse_quantity(text: str, unit: str) -> float:
    """A number with its unit, as typed on a command line, in `unit`. A temperature is absolute.

    Parameters
    ----------
    text
        Such as ``"20C"`` or ``"500 mPa"``.
    unit
        The unit of the result, as Pint spells it.

    Returns
    -------
    The number in that unit.

    Examples
    --------
    >>> parse_quantity("20degC", "K"), parse_quantity("5 um", "m"), parse_quantity("1mil", "m")
    (293.15, 5e-06, 2.54e-05)
    """
    if unit in _DIMENSION_OF:
        return parse_value(text, _DIMENSION_OF[unit]).si
    for dimension, names in DIMENSIONS.items():
        if unit in names:
            back = conversion(unit, dimension)
            return rounded((parse_value(text, dimension).si - back.offset) / back.scale, 11)
    if not split_quantity(text)[1]:
        raise InputError(Note("reading.not_a_value", text=text, plain=False, example=f"2.5{unit}"))
    return parse_value(text, unit).si


def _from_pint(quantity: Any, dimension: str) -> Array:
    if dimension == "temperature":
        refuse_difference(str(quantity.units))
    unit = base_unit(dimension)
    try:
        return floats(quantity.to("dimensionless" if unit == "1" else unit).magnitude)
    except TypeError:  # Pint's DimensionalityError is one
        known = usual_spellings(dimension)
        raise InputError(
            Note("reading.wrong_unit", unit=str(quantity.units), known=known)
        ) from None


def _has_unit(value: Any) -> bool:
    return isinstance(value, str) or hasattr(value, "magnitude")


def as_si(value: Any, dimension: str, example: str = "") -> Array:
    """A plain SI number, text with its unit, a Pint quantity, or an array of any of them.

    >>> as_si(["1mil", 5e-6], "length").tolist(), float(as_si("50 W/m2K", "coefficient"))
    ([2.54e-05, 5e-06], 50.0)
    """
    if isinstance(value, str):
        return floats(parse_value(value, dimension, example).si)
    if hasattr(value, "magnitude"):
        return _from_pint(value, dimension)
    if isinstance(value, list | tuple) and any(map(_has_unit, value)):
        return floats([as_si(item, dimension, example) for item in value])
    try:
        values = np.asarray(value)
        if values.dtype.kind in "OU" and any(map(_has_unit, values.flat)):
            return as_si(values.ravel().tolist(), dimension, example).reshape(values.shape)
        if values.dtype.kind in "iufO":
            filled = np.ma.filled(value.astype(float), np.nan) if np.ma.isMA(value) else values
            return floats(filled)
    except InputError:
        raise
    except (TypeError, ValueError):
        pass
    raise InputError(Note("reading.not_numbers", text=f"{value!r:.60}"))
