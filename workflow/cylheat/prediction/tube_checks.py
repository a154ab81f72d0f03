"""Checks on the plain numbers that the functions for tubes and shrouds take."""

import math
from typing import Any

from cylheat.errors import InputError


def finite(name: str, value: Any) -> float:
    """The value as a float, if it is one finite number."""
    try:
        number = math.nan if hasattr(value, "units") else float(value)
    except (TypeError, ValueError):
        number = math.nan
    if not math.isfinite(number):
        raise InputError(f"{name} must be one finite number in SI units, but is {value!r:.40}.")
    return number


def positive(name: str, value: Any) -> float:
    """The value as a float, if it is one number above zero."""
    number = finite(name, value)
    if number <= 0:
        raise InputError(f"{name} must be above zero, but is {number:g}.")
    return number
