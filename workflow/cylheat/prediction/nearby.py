"""The archive's points that resemble a case, and a correlation's error on them."""

import math
from dataclasses import dataclass, field

import numpy as np
import pandas as pd

from cylheat.correlations import Correlation
from cylheat.correlations.correlation import Reference
from cylheat.correlations.forms import PR_AIR
from cylheat.fitting.reference_temperature import Points, prepare
from cylheat.fitting.scoring import evaluate, summary

#: A nearby point differs from the case by no more than these factors.
RE_FACTOR, PR_FACTOR, KN_FACTOR, RATIO_FACTOR = 2.0, 1.25, 1.5, 1.3
#: Or, for Kn, by no more than this, which moves Nu of a wire by a percent or two.
KN_STEP = 0.003
MACH_STEP = 0.15
_TEMPERATURES = ["t_fluid_k", "t_surface_k", "pr_ratio", "mu_ratio", "kinematic_ratio"]


@dataclass(frozen=True)
class Case:
    """One case, for the table of laws."""

    inputs: dict[Reference, dict[str, float]]
    is_air: bool
    supersonic: bool
    #: For a real case: h over Nu at each reference temperature, and heat flow per length over h.
    h_per_nu: dict[Reference, float] = field(default_factory=dict)
    heat_per_h: float = math.nan
    #: Whether buoyancy cools more than the forced flow.
    buoyant: bool = False

    def get(self, name: str, default: float = math.nan) -> float:
        """A keyword's value at the film temperature."""
        return self.inputs["film"].get(name, default)

    @property
    def temperature_ratio(self) -> float:
        """Ts/T∞, or NaN if the temperatures are not given."""
        return self.get("t_surface_k") / self.get("t_fluid_k")


@dataclass(frozen=True)
class Errors:
    """Of 100 (predicted / measured - 1). Both are NaN where n is 0."""

    n: int
    bias_pct: float
    rms_pct: float


@dataclass(frozen=True)
class Nearby:
    rows: pd.DataFrame
    points: Points

    @property
    def sources(self) -> list[str]:
        return sorted(set(self.rows["source"]))

    def errors(self, correlation: Correlation) -> Errors:
        return Errors(*summary(evaluate(correlation, self.points)["error_pct"].to_numpy()))


def _within(values: pd.Series, centre: float, factor: float) -> pd.Series:
    return values.between(centre / factor, centre * factor)


def _resemble(rows: pd.DataFrame, case: Case) -> pd.Series:
    """A Kn or Mach number that is unknown counts as 0, on either side."""
    kn, own_kn = rows["knudsen"].fillna(0), case.get("kn", 0)
    near = (
        _within(rows["re_film"].fillna(rows["re_published"]), case.get("re"), RE_FACTOR)
        & _within(rows["pr_film"].fillna(PR_AIR), case.get("pr"), PR_FACTOR)
        & (_within(kn, own_kn, KN_FACTOR) | ((kn - own_kn).abs() <= KN_STEP))
        & ((rows["mach"].fillna(0) - case.get("mach", 0)).abs() <= MACH_STEP)
    )
    if own_kn > KN_STEP:  # the temperature jump differs from gas to gas
        near &= (rows["fluid"].str.lower() == "air") == case.is_air
    if math.isnan(case.temperature_ratio):
        return near
    ratio = (rows["t_surface_k"] / rows["t_fluid_k"]).fillna(1)
    return near & _within(ratio, case.temperature_ratio, RATIO_FACTOR)


def find_nearby(measurements: pd.DataFrame, added: list[str], case: Case) -> Nearby:
    """The ok rows that resemble the case, to be predicted from no more than the case gives.

    A row of one of the `added` sources may go without film values; a report's may not.
    """
    restated = measurements[["re_film", "nu_film"]].notna().all(axis=1)
    usable = (measurements["quality"] == "ok") & (restated | measurements["source"].isin(added))
    rows = measurements[usable & _resemble(measurements, case)]
    points = prepare(rows)
    if math.isnan(case.temperature_ratio):
        unknown = dict.fromkeys(_TEMPERATURES, np.nan)
        points = Points(points.film.assign(**unknown), points.fluid.assign(**unknown))
    return Nearby(rows, points)
