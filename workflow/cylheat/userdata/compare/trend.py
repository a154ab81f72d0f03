"""A user's own power law, and the points that stand apart from the rest."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from cylheat import correlations
from cylheat.fitting.regression import error_pct, rms
from cylheat.notes import Note
from cylheat.physics.arrays import Array
from cylheat.rounding import rounded

FEWEST_FOR_OUTLIERS = 6
#: The chance, for normal scatter, that any point of a table passes the limit.
_FALSE_ALARM = 0.01
#: No point is an outlier that lies closer to the trend than this.
_LEAST_DEPARTURE = np.log(1.05)
#: The robust line goes through at most this many points, evenly chosen in Re.
_MOST_FOR_LINE = 400
_MAD_TO_SIGMA = 1.4826
#: The least ratio of the greatest Re to the smallest that fixes an exponent.
_LEAST_SPAN = np.log(1.05)
#: Within this narrow a range, the exponent must also be known to within the second number.
_NARROW_SPAN, _MOST_DOUBT = np.log(1.2), 0.25


@dataclass(frozen=True)
class PowerLaw:
    """Nu = c Re^m, by least squares on the logarithms, with 95 % intervals."""

    c: float
    m: float
    c_interval: tuple[float, float]
    m_interval: tuple[float, float]
    c_standard_error: float
    m_standard_error: float
    rms_pct: float
    n: int
    re_range: tuple[float, float]

    def __call__(self, re: Array) -> Array:
        return self.c * re**self.m

    def __str__(self) -> str:
        return f"Nu = {self.c:.4g} Re^{self.m:.3f}"


def _student(freedom: int, level: float) -> float:
    from scipy.special import stdtrit

    return float(stdtrit(freedom, 1 - level / 2))


def power_law(re: Array, nu: Array) -> PowerLaw | None:
    """None for fewer than three points, or for points at practically one Re."""
    x, y, n = np.log(re), np.log(nu), len(re)
    if n < 3 or np.ptp(x) < _LEAST_SPAN:
        return None
    centred = x - x.mean()
    spread = centred @ centred
    m = centred @ y / spread
    log_c = y.mean() - m * x.mean()
    residuals = y - log_c - m * x
    variance = residuals @ residuals / (n - 2)
    m_error = np.sqrt(variance / spread)
    log_c_error = np.sqrt(variance * (1 / n + x.mean() ** 2 / spread))
    reach = _student(n - 2, 0.05) * np.array([-1.0, 1.0])

    def pair(values: Array) -> tuple[float, float]:
        return rounded(values[0], 5), rounded(values[1], 5)

    with np.errstate(over="ignore"):
        return PowerLaw(
            rounded(np.exp(log_c), 5),
            rounded(m, 5),
            pair(np.exp(log_c + reach * log_c_error)),
            pair(m + reach * m_error),
            rounded(np.exp(log_c) * log_c_error, 3),
            rounded(m_error, 3),
            rounded(round(rms(error_pct(np.exp(-residuals), 1.0)), 6), 4),
            n,
            (float(re.min()), float(re.max())),
        )


def _flow(points: pd.DataFrame) -> pd.Series:
    """U D p, which is Re without the effect of temperature. Re itself if U is unknown."""
    parts = points.filter(["velocity_m_s", "diameter_m", "pressure_pa"])
    is_known = "velocity_m_s" in parts and parts.notna().all(axis=None)
    is_one_fluid = points["pr"].max() < 1.5 * points["pr"].min() or points["table"].nunique() == 1
    return parts.prod(axis="columns") if is_known and is_one_fluid else points["re"]


def by_setting(points: pd.DataFrame) -> tuple[pd.DataFrame, np.ndarray]:
    """One row for each setting, and the row of each point. Samples give their geometric mean."""
    values = points[["re", "pr", "nu"]].assign(flow=_flow(points))
    place = points.groupby(["table", "setting"], sort=False).ngroup().to_numpy()
    if place.max() + 1 == len(points):
        return values, place
    return np.exp(np.log(values).groupby(place).mean()), place


def power_law_of(points: pd.DataFrame) -> tuple[PowerLaw | None, str]:
    """The power law, in which each setting counts once, or else why there is none."""
    settings, _ = by_setting(points)
    span = np.ptp(np.log(settings["flow"].to_numpy()))
    if len(points) > 1 and span < _LEAST_SPAN:
        one = "speed" if "velocity_m_s" in points else "Reynolds number"
        return None, Note("compare.one_speed", what=one)
    law = power_law(settings["re"].to_numpy(), settings["nu"].to_numpy())
    if law is None:
        return None, Note("compare.few_settings")
    if span < _NARROW_SPAN and law.m_interval[1] - law.m > _MOST_DOUBT:
        return None, Note("compare.close_speeds")
    return law, ""


def _from_robust_line(x: Array, y: Array) -> Array:
    """Residuals from Theil and Sen's line, whose slope is the median of all pairs' slopes."""
    chosen = np.argsort(x, kind="stable")[:: len(x) // _MOST_FOR_LINE + 1]
    run, rise = (np.subtract.outer(v[chosen], v[chosen]) for v in (x, y))
    slope = np.median(rise[run > 0] / run[run > 0]) if np.ptp(x[chosen]) > _LEAST_SPAN else 0.0
    level = y - slope * x
    return level - np.median(level)


def _apart(x: Array, residuals: Array) -> np.ndarray:
    """Which residuals pass the limit, both from the line and from a parabola through the rest."""
    n = len(residuals)
    # The line takes up two residuals, which would make a small table's scatter look too small.
    sigma = _MAD_TO_SIGMA * np.median(np.sort(np.abs(residuals))[2:])
    limit = max(_student(n - 2, _FALSE_ALARM / n) * sigma, _LEAST_DEPARTURE)
    apart = np.abs(residuals) > limit
    if not apart.any() or len(np.unique(x[~apart].round(1))) < FEWEST_FOR_OUTLIERS:
        return apart
    bend = np.polynomial.Polynomial.fit(x[~apart], residuals[~apart], 2)
    return apart & (np.abs(residuals - bend(x)) > limit)


def outliers(re: Array, pr: Array, nu: Array) -> tuple[np.ndarray, Array]:
    """Which points stand apart, and each point's departure from the trend in percent.

    Over a wide range of Re no power law holds, so the trend is the closer of a power law and
    a power law times the curve of Churchill and Bernstein.
    """
    if len(re) < FEWEST_FOR_OUTLIERS:
        return np.zeros(len(re), bool), np.full(len(re), np.nan)
    curve = correlations.get("churchill_bernstein")(re=re, pr=pr, out_of_range="ignore")
    straight, bent = (_from_robust_line(np.log(re), np.log(y)) for y in (nu, nu / curve))
    closer = min(straight, bent, key=lambda residuals: float(np.median(np.abs(residuals))))
    return _apart(np.log(re), closer), (100 * np.expm1(closer)).round(2)
