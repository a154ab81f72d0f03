"""One quantity's value, from a flag or a keyword, in SI units and within its bounds."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import numpy as np

from cylheat.errors import InputError
from cylheat.inputs.quantity import Quantity
from cylheat.notes import Note
from cylheat.physics.arrays import Array, floats
from cylheat.units.quantities import Value, as_si, parse_value

#: A positive quantity that is smaller than this would overflow the formulas.
SMALLEST = 1e-15


@contextmanager
def located(where: str) -> Iterator[None]:
    """Put a flag, or a place in a file, before the message of any error within."""
    try:
        yield
    except InputError as error:
        raise InputError(Note("reading.at", where=where, fault=error.args[0])) from None


def check_bounds(quantity: Quantity, values: Array) -> None:
    """Refuse values, in SI units, that the quantity cannot have. NaN within an array passes."""
    low, high, closed = quantity.bounds.low, quantity.bounds.high, quantity.bounds.closed
    least = SMALLEST if low == 0 and not closed else low
    if values.size and values.min() > least and values.max() <= high and not quantity.whole:
        return
    wrong = quantity.excludes(values) | (values < least) | (np.isnan(values) & (values.ndim == 0))
    if wrong.any():
        value = float(values[wrong].flat[0])
        by_sign = low == 0 and high > 1 and value <= 0
        raise InputError(
            Note(
                "reading.out_of_bounds",
                flag=quantity.flag,
                value=value,
                in_array=values.ndim > 0,
                unit=quantity.shown_unit,
                rule=("not_negative" if closed else "positive") if by_sign else "between",
                low=least,
                high=high,
            )
        )
    if quantity.whole and (values % 1 > 0).any():
        raise InputError(Note("reading.not_whole", flag=quantity.flag))


def read_value(quantity: Quantity, value: Any) -> Array:
    """A plain SI number, text with its unit, a Pint quantity, or an array of them: in SI units.

    >>> from cylheat.inputs.registry import quantities_of
    >>> float(read_value(quantities_of("predict")["pressure"], "500mPa"))
    0.5
    """
    with located(quantity.flag):
        values = as_si(value, quantity.dimension, quantity.example)
    check_bounds(quantity, values)
    return values


def read_typed(quantity: Quantity, text: str) -> Value:
    """As `read_value`, for text. The result keeps the number and the unit as typed."""
    with located(quantity.flag):
        value = parse_value(text, quantity.dimension, quantity.example)
    check_bounds(quantity, floats(value.si))
    return value
