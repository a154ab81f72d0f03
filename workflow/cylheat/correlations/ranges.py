"""Ranges of validity, on the inputs and on quantities that follow from them."""

from collections.abc import Callable, Mapping
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from cylheat.correlations.inputs import SYMBOLS, highest, lowest
from cylheat.errors import Coded, InputError
from cylheat.physics.arrays import Array

Ranges: TypeAlias = Mapping[str, tuple[float, float]]
Mask: TypeAlias = NDArray[np.bool_]

#: Quantities that only ranges speak of: symbol, the two inputs, and how they combine.
DERIVED: dict[str, tuple[str, str, str, Callable[[Array, Array], Array]]] = {
    "re_pr": ("Re·Pr", "re", "pr", np.multiply),
    "re_kn": ("Re·Kn", "re", "kn", np.multiply),
    "t_fluid_over_surface": ("T∞/Ts", "t_fluid_k", "t_surface_k", np.divide),
    "overheat_k": ("Ts − T∞ (K)", "t_surface_k", "t_fluid_k", np.subtract),
}


class RangeWarning(Coded, UserWarning):
    """A correlation was evaluated outside its range."""


class RangeError(InputError):
    """A correlation was asked for a value outside its range, and told to refuse."""


def describe(quantity: str, bounds: tuple[float, float]) -> str:
    """One range in words.

    Parameters
    ----------
    quantity
        A keyword, or a key of `DERIVED`.
    bounds
        The lowest and the highest value.

    Returns
    -------
    The text.

    Examples
    --------
    >>> describe("re", (40, 1e5)), describe("re_pr", (0.2, np.inf))
    ('Re 40 to 100,000', 'Re·Pr ≥ 0.2')
    """
    symbol = DERIVED[quantity][0] if quantity in DERIVED else SYMBOLS[quantity]
    low, high = (f"{bound:,.8g}" for bound in bounds)
    if bounds[1] == np.inf:
        return f"{symbol} ≥ {low}"
    return f"{symbol} {low}" if low == high else f"{symbol} {low} to {high}"


def violations(
    ranges: Ranges, arrays: Mapping[str, Array], least: Mapping[str, float]
) -> dict[str, Mask]:
    """Find where each range is broken. A range whose inputs are absent counts as kept.

    Only a range that fails on the extremes costs a comparison of every point.

    Parameters
    ----------
    ranges
        The bounds of each quantity.
    arrays
        The inputs, by keyword.
    least
        The lowest value of each input.

    Returns
    -------
    For each broken range, a mask of the points that break it.

    Examples
    --------
    >>> violations({"re": (1, 10)}, {"re": np.array([5.0, 50.0])}, {"re": 5.0})
    {'re': array([False,  True])}
    """
    broken = {}
    for quantity, (low, high) in ranges.items():
        if quantity == "re_pr" and high == np.inf and least["re"] * least["pr"] >= low:
            continue
        values = _values(quantity, arrays)
        if values is None:
            continue
        bottom = least[quantity] if quantity in least else lowest(values)
        if bottom < low or (high < np.inf and highest(values) > high):
            broken[quantity] = (values < low) | (values > high)
    return broken


def _values(quantity: str, arrays: Mapping[str, Array]) -> Array | None:
    if quantity not in DERIVED:
        return arrays.get(quantity)
    _, first, second, combine = DERIVED[quantity]
    return combine(arrays[first], arrays[second]) if {first, second} <= arrays.keys() else None


def union(broken: Mapping[str, Mask], shape: tuple[int, ...]) -> Mask:
    """The points that break any range.

    Parameters
    ----------
    broken
        The masks from `violations`.
    shape
        The shape of the points.

    Returns
    -------
    One mask of that shape.

    Examples
    --------
    >>> union({"re": np.array([False, True])}, (2,)).tolist()
    [False, True]
    """
    if any(mask.ndim == 0 for mask in broken.values()):  # one number, shared by every point
        return np.ones(shape, dtype=bool)
    outside = np.zeros(shape, dtype=bool)
    for mask in broken.values():
        outside |= mask
    return outside
