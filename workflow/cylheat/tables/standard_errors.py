"""Standard errors of the numbers that test claims. Each is NaN if there are too few values."""

from collections.abc import Callable

import numpy as np

from cylheat.physics.arrays import Array, ArrayLike, floats
from cylheat.physics.uncertainty import rectangular
from cylheat.tables.tolerance import half_unit


def _known(values: ArrayLike) -> Array:
    values = floats(values).ravel()
    return values[np.isfinite(values)]


def of_mean(values: ArrayLike) -> float:
    """s / sqrt(n).

    >>> of_mean([1.0, 3.0])
    1.0
    """
    values = _known(values)
    return float(np.sqrt(values.var(ddof=1) / len(values))) if len(values) > 1 else np.nan


def of_median(values: ArrayLike) -> float:
    """sqrt(pi / 2) times that of the mean, as for a normal distribution."""
    return float(np.sqrt(np.pi / 2)) * of_mean(values)


def of_rms(values: ArrayLike) -> float:
    """That of the mean square, carried through the root."""
    squares = _known(values) ** 2
    return of_mean(squares) / (2 * float(np.sqrt(squares.mean()))) if squares.any() else np.nan


def by_jackknife(statistic: Callable[..., float], *columns: ArrayLike) -> float:
    """Of any smooth statistic of columns, from its change as each row is left out.

    >>> by_jackknife(np.mean, [1.0, 3.0])
    1.0
    """
    table = np.array([floats(column) for column in columns])
    count = table.shape[1]
    without = [statistic(*np.delete(table, row, axis=1)) for row in range(count)]
    return float(np.sqrt((count - 1) * np.var(without))) if count > 1 else np.nan


def from_rounding(function: Callable[..., float], *printed: float) -> float:
    """Of a function of printed numbers, each anywhere within half a unit of its last digit.

    >>> round(from_rounding(lambda a, b: a + b, 0.1, 0.2), 4)
    0.0408
    """
    steps = np.diag([rectangular(half_unit(f"{number:.10g}")) for number in printed])
    changes = [(function(*(printed + step)) - function(*(printed - step))) / 2 for step in steps]
    return float(np.linalg.norm(changes))
