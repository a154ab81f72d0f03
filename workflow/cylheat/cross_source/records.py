"""What the fits of our two own laws share: their result, their ranges, and a test's errors."""

from dataclasses import dataclass
from decimal import ROUND_CEILING, ROUND_FLOOR, Context
from typing import Any

import pandas as pd

from cylheat.correlations import Correlation, slip, unified
from cylheat.fitting.regression import Fit
from cylheat.fitting.scoring import summary
from cylheat.physics.arrays import Array

#: The share of the measurements that a band or an interval holds.
LEVEL = 0.95
TEST_COLUMNS = ["test", "source", "n", "bias_pct", "rms_pct", "in_band_pct", "description"]
#: Ranges are widened by this share, so that they also hold the points as the report printed them.
_MARGIN = 0.01


@dataclass(frozen=True)
class OwnFit:
    """The fit of cylheat_slip or of cylheat_unified."""

    fit: Fit
    #: The content of the law's JSON file.
    record: dict[str, Any]
    #: The fitted points at the law's reference temperature. `held_out_pct` is each one's error by
    #: the fit that left its setting out.
    rows: pd.DataFrame

    @property
    def correlation(self) -> Correlation:
        makers = {slip.NAME: slip.with_constants, unified.NAME: unified.with_constants}
        return makers[self.record["name"]](self.record)


def _span(values: pd.Series) -> list[float]:
    """The span of the values, rounded outward to two digits."""
    ends = (
        (values.min() * (1 - _MARGIN), ROUND_FLOOR),
        (values.max() * (1 + _MARGIN), ROUND_CEILING),
    )
    return [float(Context(2, way).create_decimal(f"{end:.5g}")) for end, way in ends]


def ranges_of(points: pd.DataFrame) -> dict[str, list[float]]:
    """The span of each input of a law over the points."""
    ranges = {name: _span(points[name]) for name in ("re", "kn", "mach", "t_fluid_k")}
    ranges["re_kn"] = _span(points["re"] * points["kn"])
    ranges["overheat_k"] = _span(points["t_surface_k"] - points["t_fluid_k"])
    return ranges


def error_record(
    name: str, source: str, errors: Array, inside: float, description: str
) -> dict[str, Any]:
    """One row of a table of tests, from errors in percent and the share inside the band."""
    values = (name, source, *summary(errors), round(100 * inside, 1), description)
    return dict(zip(TEST_COLUMNS, values, strict=True))
