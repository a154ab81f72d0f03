"""Round to significant digits, so that a rebuild on another processor stores the same numbers."""

import numpy as np

from cylheat.physics.arrays import Array, ArrayLike, floats

MOST_DIGITS = 7
_POWERS = np.array([float(f"1e{exponent}") for exponent in range(309)])


def significant(values: ArrayLike, digits: int = MOST_DIGITS) -> Array:
    """The values, rounded to `digits` significant digits.

    >>> significant([1234.5678, -0.00012345678, 0.0], 3).tolist()
    [1230.0, -0.000123, 0.0]
    """
    x = floats(values)
    with np.errstate(all="ignore"):
        shift = digits - 1 - np.floor(np.log10(np.abs(x)))
        roundable = np.abs(shift) < len(_POWERS)
        power = _POWERS[np.where(roundable, np.abs(shift), 0).astype(int)]
        # Powers of ten are exact and their inverses are not, so each side has its own form.
        rounded = np.where(shift >= 0, np.rint(x * power) / power, np.rint(x / power) * power)
    return np.where(roundable, rounded, x) + 0.0


def rounded(value: float | None, digits: int = MOST_DIGITS) -> float:
    """One number, rounded likewise. None gives NaN."""
    return float(significant(np.nan if value is None else value, digits))


def with_uncertainty(value: float, uncertainty: float) -> str:
    """A value and its uncertainty, both to the place of the uncertainty's second digit.

    >>> with_uncertainty(0.99352, 0.0515), with_uncertainty(15296.0, 996.0)
    ('0.994 ± 0.052', '15,300 ± 1,000')
    """
    uncertainty = rounded(uncertainty, 2)
    place = 1 - int(f"{uncertainty:e}".partition("e")[2])
    return " ± ".join(f"{round(x, place) + 0.0:,.{max(place, 0)}f}" for x in (value, uncertainty))
