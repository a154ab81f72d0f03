"""The authors' own analysis, on the digitised points: Table 6, and what they conclude.

Each point has the effective diameter at which Morgan's correlation gives its Nu. A shroud's is the
mean over its Reynolds numbers and orientations (lines 1184 to 1197).
"""

import math
from collections.abc import Iterator

import numpy as np
import pandas as pd

from cylheat.digitised.frames import counted, frame_name, uses
from cylheat.digitised.progress import incomplete, needs
from cylheat.fitting.regression import Fit, error_pct, rms
from cylheat.rounding import rounded
from cylheat.sources.daryabeigi1986 import method
from cylheat.sources.daryabeigi1986.points import BARE, SHROUDED
from cylheat.sources.daryabeigi1986.shrouds import SHROUD
from cylheat.study import Study
from cylheat.tables.claims import Evidence

_RATIO = "effective_diameter_ratio"
_LEAST_POINTS = 3
_TURBULENCE = "2"


def _usable(study: Study, *figures: str) -> pd.DataFrame:
    return counted(study, *figures).query("quality == 'ok'")


def fit_name(radius_ratio: float, ventilation: float) -> str:
    return f"shroud_{radius_ratio:g}_{ventilation:g}"


def effective_diameter(study: Study, rows: pd.DataFrame) -> Fit:
    """A row of Table 6. The error of a standard deviation is that of normal scatter."""
    radius, share = rows[list(SHROUD)].iloc[0]
    ratio, spread, count = rows[_RATIO].mean(), rows[_RATIO].std(), len(rows)
    scatter = rms(
        error_pct(method.morgan_nusselt(rows["re_published"], ratio), rows["nu_published"])
    )
    diameter = study.source["diameter"].number
    of_mean, of_deviation = 1 / math.sqrt(count), 1 / math.sqrt(2 * (count - 1))
    deviation = scatter * math.sqrt(count / (count - 1))
    found = {
        "effective_diameter_mm": (ratio * diameter, spread * diameter * of_mean),
        "effective_diameter_spread_mm": (spread * diameter, spread * diameter * of_deviation),
        _RATIO: (ratio, spread * of_mean),
        "nu_scatter_pct": (deviation, deviation * of_deviation),
    }
    return Fit(
        fit_name(radius, share),
        "Nu = C (Re D_eff / D)^n, with Morgan's constants",
        f"The mean effective diameter of the digitised points of the shroud of radius ratio "
        f"{radius:g} and ventilation {share:g}, in {rows['series'].nunique()} orientations. The "
        "parameters are the columns of Table 6.",
        values={name: rounded(value, 5) for name, (value, _) in found.items()},
        standard_errors={name: rounded(error, 3) for name, (_, error) in found.items()},
        n=count,
        rms_pct=rounded(scatter, 4),
        uses=uses(rows, "re_published", "nu_published", _RATIO),
    )


def _shrouds(study: Study) -> list[pd.DataFrame]:
    """The points of each shroud that has enough of them."""
    rows = _usable(study, *SHROUDED)
    groups = rows.groupby(list(SHROUD)) if len(rows) else ()
    return [own for _, own in groups if len(own) >= _LEAST_POINTS]


def fits(study: Study) -> Iterator[Fit]:
    return (effective_diameter(study, rows) for rows in _shrouds(study))


def _bare_scatter(study: Study) -> Evidence:
    rows = _usable(study, BARE)
    if len(rows) < _LEAST_POINTS:
        return Evidence(math.nan, needs(BARE))
    excess = error_pct(rows["nu_published"], method.morgan_nusselt(rows["re_published"]))
    why = f"The rms over {len(rows)} digitised points, whose mean is {excess.mean():+.1f} %."
    return Evidence(rms(excess), why, rms(excess) / math.sqrt(2 * len(rows)))


def _change_with_re(study: Study) -> Evidence:
    """One slope of ln D_eff against ln Re for all series, each about its own mean."""
    rows, lost = _usable(study, *SHROUDED), incomplete(study, *SHROUDED)
    logs = np.log(rows.reindex(columns=["re_published", _RATIO]).astype(float))
    x, y = (logs - logs.groupby(rows["series"]).transform("mean")).to_numpy().T
    free = len(rows) - rows["series"].nunique() - 1
    if free < _LEAST_POINTS or not x.any():
        why = f"Table 6 has only each shroud's mean and spread. {needs(*lost or SHROUDED)}"
        return Evidence(math.nan, why)
    slope = x @ y / (x @ x)
    error = math.sqrt(np.sum((y - slope * x) ** 2) / free / (x @ x))
    span = 100 * float(np.ptp(np.log(study["table5"]["re"].to_numpy(float))))
    why = f"D_eff goes as Re^{slope:.3f} over {len(rows)} digitised points."
    why += f" {needs(*lost)}" if lost else ""
    return Evidence(span * slope, why, span * error, partial=bool(lost))


def _orientation(study: Study) -> Evidence:
    if lost := incomplete(study, *SHROUDED):
        return Evidence(math.nan, f"Results by orientation were only drawn. {needs(*lost)}")
    rows = _usable(study, *SHROUDED)
    means = np.log(rows[_RATIO]).groupby([rows[c] for c in (*SHROUD, "shroud_angle_deg")]).mean()
    by_shroud = means.groupby(level=list(SHROUD))
    within, between = math.sqrt(by_shroud.var().mean()), by_shroud.mean().std()
    best = pd.Series([angle for *_, angle in by_shroud.idxmax()])
    why = (
        f"ln D_eff varies by {within:.3f} between a shroud's orientations, and by {between:.3f} "
        f"between shrouds. {best.mode()[0]:g} degrees is best for {best.value_counts().max()} of "
        f"the {len(best)} shrouds."
    )
    return Evidence(within / between, why)


def _turbulence(study: Study) -> Evidence:
    rows = _usable(study, _TURBULENCE)
    if rows.empty:
        return Evidence(math.nan, needs(_TURBULENCE))
    si = study[frame_name(_TURBULENCE)].conversions
    speeds, tested = si["velocity"].scale * rows["velocity"], study["table5"]["velocity_model_m_s"]
    within = (
        100
        * si["turbulence"].scale
        * rows["turbulence"][speeds.between(tested.min(), tested.max())]
    )
    why = (
        f"The greatest of the {len(within)} digitised points at the speeds of the tests. The "
        "authors put the high values at the lowest speeds down to noise (line 172)."
    )
    return Evidence(within.max(), why)


def evidence(study: Study) -> dict[str, Evidence]:
    """The claims that only the points can test. Until these are digitised, each says so."""
    return {
        "bare-scatter": _bare_scatter(study),
        "diameter-independent-of-re": _change_with_re(study),
        "orientation-second-order": _orientation(study),
        "low-turbulence": _turbulence(study),
    }
