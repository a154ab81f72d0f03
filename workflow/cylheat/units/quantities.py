"""Units at the edges: from a unit's name, as Pint spells it, to plain SI numbers."""

import re
from dataclasses import dataclass
from functools import cache
from typing import Any

from cylheat.errors import InputError
from cylheat.rounding import rounded

_NUMBER = r"[-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?"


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


def parse_quantity(text: str, unit: str) -> float:
    """A number with its unit, as typed on a command line, in `unit`.

    >>> parse_quantity("20degC", "K"), parse_quantity("5 um", "m")
    (293.15, 5e-06)
    """
    match = re.fullmatch(rf"\s*({_NUMBER})\s*(.*?)\s*", text.replace("−", "-"))
    if match is None or not match[2]:
        raise InputError(f'"{text}" must be a number with its unit, such as 2.5{unit}.')
    name = match[2]
    if unit == "K":
        name = {"C": "degC", "F": "degF", "R": "degR"}.get(name, name)
    conversion = to_si(name, unit)
    return rounded(conversion.scale * float(match[1]) + conversion.offset, 12)
