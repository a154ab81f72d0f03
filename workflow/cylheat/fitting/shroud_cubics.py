"""Our cubics through the effective diameters of Daryabeigi and Ash's shrouds.

As theirs do, they run from 0 for a closed shroud to 1 for none, and differ by a factor. Each is
then bent to pass through its points.
"""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from cylheat.physics.arrays import Array, ArrayLike, floats


def _cubic(ventilation: ArrayLike, height: ArrayLike, bend: float) -> Array:
    return floats(ventilation + height * ventilation * (1 - ventilation) * (1 + bend * ventilation))


@dataclass(frozen=True)
class Surface:
    """D_eff/D over the radius ratio and the ventilation."""

    shrouds: pd.DataFrame
    #: The height of the cubic at each tested radius ratio, and the shape that all share.
    heights: dict[float, float]
    bend: float

    def cubic(self, radius_ratio: float, ventilation: ArrayLike) -> Array:
        """The cubic of one tested radius ratio, before it is bent."""
        return _cubic(ventilation, self.heights[radius_ratio], self.bend)

    def along(self, radius_ratio: float, ventilation: ArrayLike) -> Array:
        """The curve of one tested radius ratio."""
        own = self.shrouds[self.shrouds["radius_ratio"] == radius_ratio]
        shape = self.heights[radius_ratio], self.bend
        missed = own["effective_diameter_ratio"] / _cubic(own["ventilation"], *shape)
        return floats(
            _cubic(ventilation, *shape) * np.interp(ventilation, own["ventilation"], missed)
        )

    def __call__(self, radius_ratio: float, ventilation: float) -> float:
        """Linear in ln(radius ratio) between the curves, and never above the best tested shroud."""
        values = [self.along(radius, ventilation) for radius in self.heights]
        between = np.interp(np.log(radius_ratio), np.log(list(self.heights)), values)
        return float(min(between, self.shrouds["effective_diameter_ratio"].max()))


def fair(shrouds: pd.DataFrame) -> Surface:
    """Fit the cubics to these shrouds, on relative errors."""
    from scipy.optimize import least_squares

    radii, which = np.unique(shrouds["radius_ratio"], return_inverse=True)
    ventilation, measured = (
        floats(shrouds[c]) for c in ("ventilation", "effective_diameter_ratio")
    )

    def errors(values: Array) -> Array:
        return _cubic(ventilation, values[which], values[-1]) / measured - 1

    *heights, bend = least_squares(errors, [*np.full(len(radii), 8.0), -1.0], method="lm").x
    return Surface(shrouds, dict(zip(radii.tolist(), heights, strict=True)), bend)
