"""The effective diameter of any shroud between the tested ones, faired as the authors do.

Daryabeigi and Ash draw one cubic in the ventilation for each radius ratio, from 0 for a closed
shroud to 1 for none, and find that the three differ by a factor. Their curves are lost, so we fit
ours to their Table 6, and bend each to pass through its points.
"""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from cylheat.archive.reader import Archive, Place
from cylheat.physics.arrays import Array, ArrayLike, floats

_TABLES = "recomputed/daryabeigi1986/"
NOMINAL = ["radius_ratio_nominal", "ventilation_nominal"]


def tested_shrouds(archive: Place = None) -> pd.DataFrame:
    """One row a shroud: its nominal and true size, its D_eff/D, and the scatter of its Nu."""
    tables = Archive(archive)
    results = tables.table(
        f"{_TABLES}table6", [*NOMINAL, "effective_diameter_ratio", "nu_scatter_pct"]
    )
    holes = tables.table(f"{_TABLES}table2", [*NOMINAL, "ventilation"])
    tubes = tables.table(f"{_TABLES}table1", [NOMINAL[0], "radius_ratio"])
    rows = results.merge(holes, on=NOMINAL).merge(tubes, on=NOMINAL[0]).astype(float)
    return rows.sort_values(NOMINAL, ignore_index=True)


def _cubic(ventilation: ArrayLike, height: ArrayLike, bend: float) -> Array:
    return floats(ventilation + height * ventilation * (1 - ventilation) * (1 + bend * ventilation))


@dataclass(frozen=True)
class Surface:
    """D_eff/D over the radius ratio and the ventilation."""

    shrouds: pd.DataFrame
    #: The height of the cubic at each tested radius ratio, and the shape that all share.
    heights: dict[float, float]
    bend: float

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


def left_out(shrouds: pd.DataFrame) -> Array:
    """Each shroud's D_eff/D, from the surface of the others."""
    sizes = zip(shrouds.index, shrouds["radius_ratio"], shrouds["ventilation"], strict=True)
    return floats([fair(shrouds.drop(index=row))(*size) for row, *size in sizes])


def ventilation_span(shrouds: pd.DataFrame, radius_ratio: float) -> tuple[float, float]:
    """The least and the most ventilation that the tested shrouds enclose at this radius ratio.

    These are the edges of their convex hull: the extremes of all lines between two shrouds.
    """
    radius, share = floats(shrouds["radius_ratio"]), floats(shrouds["ventilation"])
    left, right = np.nonzero(
        (radius[:, None] <= radius_ratio) & (radius >= radius_ratio) & (radius[:, None] < radius)
    )
    along = (radius_ratio - radius[left]) / (radius[right] - radius[left])
    reached = share[left] + along * (share[right] - share[left])
    return float(reached.min()), float(reached.max())
