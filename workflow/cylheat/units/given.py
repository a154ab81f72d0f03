"""A quantity as a caller gives it: a plain number in SI, text with its unit, or a Pint quantity."""

from typing import Any

import numpy as np

from cylheat.errors import InputError
from cylheat.physics.arrays import Array, floats
from cylheat.units.quantities import parse_quantity, refuse_difference, split_quantity
from cylheat.units.typed import DIMENSIONS, base_unit, conversion, spelled

_DIMENSION_OF = {base_unit(name): name for name in reversed(DIMENSIONS)}


def _from_text(text: str, unit: str) -> float:
    number, name = split_quantity(text)
    if number is not None and not name and (unit == "1" or (number == 0 and unit != "K")):
        return number
    if unit == "1":
        raise InputError(f'"{text}" must be a plain number.')
    try:
        return parse_quantity(text, unit)
    except InputError:
        # Pint comes first, since the listed spellings ignore case and so take mPa for MPa.
        dimension = _DIMENSION_OF.get(unit, "")
        if number is None or not name or not dimension or not (known := spelled(name, dimension)):
            raise
    found = conversion(known, dimension)
    return found.scale * number + found.offset


def _from_pint(quantity: Any, unit: str) -> Array:
    if unit == "K":
        refuse_difference(str(quantity.units))
    try:
        return floats(quantity.to("dimensionless" if unit == "1" else unit).magnitude)
    except TypeError:  # Pint's DimensionalityError is one
        raise InputError(f'"{quantity.units}" is not a unit like {unit}.') from None


def _has_unit(value: Any) -> bool:
    return isinstance(value, str) or hasattr(value, "magnitude")


def in_si(value: Any, unit: str) -> Array:
    """The value in `unit`, an SI unit as Pint spells it, or "1". A temperature is absolute.

    >>> in_si(["1mil", 5e-6], "m").tolist(), float(in_si("50 W/m2K", "W/(m**2*K)"))
    ([2.54e-05, 5e-06], 50.0)
    """
    if isinstance(value, str):
        return floats(_from_text(value, unit))
    if hasattr(value, "magnitude"):
        return _from_pint(value, unit)
    if isinstance(value, list | tuple) and any(map(_has_unit, value)):
        return floats([in_si(item, unit) for item in value])
    try:
        values = np.asarray(value)
        if values.dtype.kind in "OU" and any(map(_has_unit, values.flat)):
            return in_si(values.ravel().tolist(), unit).reshape(values.shape)
        if values.dtype.kind in "iufO":
            return floats(
                np.ma.filled(value.astype(float), np.nan) if np.ma.isMA(value) else values
            )
    except InputError:
        raise
    except (TypeError, ValueError):
        pass
    raise InputError(f"{value!r:.60} is not a number, an array of numbers or text with a unit.")
