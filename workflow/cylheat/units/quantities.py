"""Units at the edges: from a unit's name, as Pint spells it, to plain SI numbers."""

import re
from dataclasses import dataclass
from functools import cache
from typing import Any

from cylheat.errors import InputError
from cylheat.rounding import rounded

_NUMBER = r"[-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?"
#: Units that Pint lacks or takes for another (its mil is an angle), by the SI unit.
_SPELLINGS = {
    "K": {"C": "degC", "F": "degF", "R": "degR"},
    "m": {"mil": "thou", "mils": "thou"},
    "Pa": {"psia": "psi", "bara": "bar"},
}
_GAUGE = ("psig", "barg", "kpag")


@dataclass(frozen=True)
class Conversion:
    """SI value = scale * value + offset."""

    scale: float
    offset: float
    unit: str


@cache
def registry() -> Any:
    import pint

    return pint.UnitRegistry()


@cache
def to_si(unit: str, target: str | None = None) -> Conversion:
    """How to convert from `unit`, which may start with a factor, to `target` or to SI base units.

    >>> to_si("0.001*in")
    Conversion(scale=2.54e-05, offset=0.0, unit='m')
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
        raise InputError(f'"{unit}" is not {kind}.') from error
    scale, offset = rounded(one.magnitude - zero.magnitude, 12), rounded(zero.magnitude, 12)
    return Conversion(scale, offset, f"{one.units:~C}" or "1")


def split_quantity(text: str) -> tuple[float | None, str]:
    """The number at the start of the text, or None, and what follows it."""
    match = re.fullmatch(rf"\s*({_NUMBER})\s*(.*?)\s*", text.replace("−", "-"))
    return (float(match[1]), match[2]) if match else (None, text)


def is_difference(unit: str) -> bool:
    """Whether Pint's name is that of a difference of temperatures."""
    return "delta_" in unit or "Δ" in unit


def refuse_difference(unit: str) -> None:
    if is_difference(unit):
        raise InputError(f'"{unit}" is a difference, not a temperature. Use K, degC, degF or degR.')


def parse_quantity(text: str, unit: str) -> float:
    """A number with its unit, as typed on a command line, in `unit`. A temperature is absolute.

    >>> parse_quantity("20degC", "K"), parse_quantity("5 um", "m"), parse_quantity("1mil", "m")
    (293.15, 5e-06, 2.54e-05)
    """
    number, name = split_quantity(text)
    if number is None or not name:
        example = unit.replace("**", "^")
        raise InputError(f'"{text}" must be a number with its unit, such as 2.5{example}.')
    if unit == "K":
        refuse_difference(name)
    if unit == "Pa" and name.lower() in _GAUGE:
        raise InputError(f'"{name}" is a gauge pressure. Add the atmosphere\'s, and give the sum.')
    conversion = to_si(_SPELLINGS.get(unit, {}).get(name, name), unit)
    return rounded(conversion.scale * number + conversion.offset, 12)
