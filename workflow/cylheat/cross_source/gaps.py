"""The stretches of Reynolds number in which the archive has no measured mean Nusselt number."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from cylheat.cross_source.measurements import Measurements
from cylheat.physics.arrays import Array
from cylheat.rounding import rounded

#: Two neighbouring points leave a gap when their Re differ by more than this factor.
LEAST_FACTOR = 5.0


@dataclass(frozen=True)
class Gap:
    """The Reynolds numbers of the last point below a gap, and of the first above."""

    low: float
    high: float

    def __str__(self) -> str:
        """
        >>> print(Gap(76.8, 15_070))
        Re 77 to 15,000
        """
        return f"Re {rounded(self.low, 2):,.12g} to {rounded(self.high, 2):,.12g}"


def published_re(measurements: Measurements) -> Array:
    """Re as the source gives it, or else at the film temperature."""
    return measurements.rows["re_published"].fillna(measurements.rows["re_film"]).to_numpy()


def find_gaps(reynolds_numbers: Iterable[Array]) -> list[Gap]:
    """The gaps that all these points leave between them.

    >>> find_gaps([np.array([1.0, 3.0]), np.array([900.0, 9.0])])
    [Gap(low=9.0, high=900.0)]
    """
    re = np.unique(np.concatenate([np.empty(0), *reynolds_numbers]))
    wide = np.flatnonzero(re[1:] > LEAST_FACTOR * re[:-1])
    return [Gap(float(re[below]), float(re[below + 1])) for below in wide]
