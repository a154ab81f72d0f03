"""The archive's points that resemble a case, a law's error on them, and where they disagree."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from cylheat.archive.reader import Archive, Place
from cylheat.correlations import Correlation, unified
from cylheat.correlations.forms import ROOM_K
from cylheat.cross_source.gaps import Gap, find_gaps
from cylheat.errors import InputError
from cylheat.fitting.reference_temperature import Points, first_of, prepare
from cylheat.fitting.scoring import evaluate, summary
from cylheat.physics import fluids
from cylheat.physics.arrays import Array, floats
from cylheat.physics.dimensionless import PR_AIR
from cylheat.physics.kinetic_theory import ATMOSPHERE
from cylheat.physics.stream import properties_or_nan
from cylheat.prediction.interval import KN_STEP, LEVEL, MEASURED, Patch, coordinates
from cylheat.project import find_archive

#: A nearby point differs from the case by no more than these factors, or in Kn by KN_STEP.
RE_FACTOR, PR_FACTOR, KN_FACTOR, RATIO_FACTOR = 2.0, 1.25, 1.5, 1.3
MACH_STEP = 0.15
#: A point with no temperatures stands for every Ts/T∞ within this factor of 1.
UNKNOWN_RATIO_FACTOR = 2.0
#: A patch holds the points within these steps of `coordinates`.
_PATCH = np.array([np.log(2), np.log(1.5), 0.02, 0.2, np.log(2)])
_TEMPERATURES = ["t_fluid_k", "t_surface_k", "pr_ratio", "mu_ratio", "kinematic_ratio"]


@dataclass(frozen=True)
class Errors:
    """Of 100 (predicted / measured - 1). Both are NaN where n is 0."""

    n: int
    bias_pct: float
    rms_pct: float


@dataclass(frozen=True)
class Nearby:
    """The points near one case."""

    rows: pd.DataFrame
    #: If the case has none, the points are predicted without theirs too.
    has_temperatures: bool

    @property
    def sources(self) -> list[str]:
        return sorted(set(self.rows["source"]))

    def of(self, source: str) -> "Nearby":
        return Nearby(self.rows[self.rows["source"] == source], self.has_temperatures)

    @cached_property
    def points(self) -> Points:
        points = prepare(self.rows)
        if self.has_temperatures:
            return points
        unknown = dict.fromkeys(_TEMPERATURES, np.nan)
        return Points(points.film.assign(**unknown), points.fluid.assign(**unknown))

    def can_test(self, correlation: Correlation) -> bool:
        """Whether any of the points gives all that this law needs."""
        return bool(self.points.film.reindex(columns=correlation.needs).notna().all(axis=1).any())

    def errors(self, correlation: Correlation) -> Errors:
        return Errors(*summary(evaluate(correlation, self.points)["error_pct"].to_numpy()))


def _prandtl(fluid: str, t_k: Array) -> Array:
    """Pr of points that give none: that of their fluid, or NaN if we do not know it."""
    if fluid.lower() == "air":
        return floats(PR_AIR)
    try:
        return properties_or_nan(fluids.canonical_name(fluid), t_k, ATMOSPHERE).prandtl
    except InputError:
        return floats(np.nan)


def _usable(measurements: pd.DataFrame) -> pd.DataFrame:
    """The ok rows with Re, Pr and Nu, as `re` and `pr`: at the film temperature, or as given."""
    rows = measurements.assign(
        fluid=measurements["fluid"].fillna("air"),
        re=first_of(measurements, "re_film", "re_published"),
        pr=first_of(measurements, "pr_film", "pr"),
    )
    for fluid, own in rows[rows["pr"].isna()].groupby("fluid"):
        t_k = floats(first_of(own, "t_film_k", "t_fluid_k").fillna(ROOM_K))
        rows.loc[own.index, "pr"] = _prandtl(str(fluid), t_k)
    known = (rows["re"] > 0) & (rows["pr"] > 0) & (first_of(rows, "nu_film", "nu_published") > 0)
    return rows[known & (rows["quality"] == "ok")].reset_index(drop=True)


def _reach(rows: pd.DataFrame) -> tuple[Array, Array]:
    """For each point, the least and the greatest `coordinates` of the cases that it is near to.

    A Kn or Mach number that is unknown counts as 0.
    """
    re, pr = floats(rows["re"]), floats(rows["pr"])
    kn, mach = (floats(first_of(rows, name).fillna(0)) for name in ("knudsen", "mach"))
    ratio = floats(first_of(rows, "t_surface_k") / first_of(rows, "t_fluid_k"))
    span = np.where(np.isnan(ratio), UNKNOWN_RATIO_FACTOR, RATIO_FACTOR)
    ratio = np.nan_to_num(ratio, nan=1.0)
    kn_low = np.minimum(kn / KN_FACTOR, kn - KN_STEP)
    kn_high = np.maximum(kn * KN_FACTOR, kn + KN_STEP)
    return (
        coordinates(re / RE_FACTOR, pr / PR_FACTOR, kn_low, mach - MACH_STEP, ratio / span),
        coordinates(re * RE_FACTOR, pr * PR_FACTOR, kn_high, mach + MACH_STEP, ratio * span),
    )


def _patches(rows: pd.DataFrame, law: Correlation) -> list[Patch]:
    """The points in small groups, each with the law's errors on it."""
    if rows.empty:
        return []
    found, (least, most) = evaluate(law, rows), _reach(rows)
    miss = np.log(floats(found["measured"] / found["predicted"]))
    keys = pd.DataFrame(np.floor((least + most) / 2 / _PATCH + 0.5))
    keys = keys.assign(source=rows["source"].to_numpy(), fluid=rows["fluid"].to_numpy())
    patches, tail = [], (1 - LEVEL) / 2
    for _, group in keys[np.isfinite(miss)].groupby(list(keys)):
        own, (source, fluid) = group.index, group[["source", "fluid"]].iloc[0]
        band = (
            float(np.quantile(miss[own], tail, method="lower")),
            float(np.quantile(miss[own], 1 - tail, method="higher")),
        )
        ends = least[own].min(axis=0), most[own].max(axis=0)
        patches.append(Patch(source, fluid.lower() == "air", *ends, band))
    return patches


@dataclass(frozen=True)
class Evidence:
    """The archive's usable mean Nusselt numbers."""

    rows: pd.DataFrame = field(repr=False)
    #: The sources that a user added, and that are no cited report.
    uncited: frozenset[str]
    #: cylheat_unified.
    law: Correlation

    @cached_property
    def _further(self) -> pd.DataFrame:
        """The points from which no measured interval is made."""
        digitised = self.rows.get("read_from") == "figure"
        return self.rows[~self.rows["source"].isin(MEASURED) | digitised]

    @cached_property
    def further_sources(self) -> set[str]:
        return set(self._further["source"])

    @cached_property
    def patches(self) -> list[Patch]:
        """Those of the cited reports among the further sources."""
        return _patches(self._further[~self._further["source"].isin(self.uncited)], self.law)

    @cached_property
    def gaps(self) -> list[Gap]:
        return find_gaps([floats(first_of(self.rows, "re_published", "re_film"))])

    @cached_property
    def _reach(self) -> tuple[Array, Array]:
        return _reach(self.rows)

    def near(
        self, re: float, pr: float, kn: float, mach: float, temperature_ratio: float, is_air: bool
    ) -> Nearby:
        """The points near one case. What is NaN counts as 0; a NaN Ts/T∞ matches every point."""
        kn, (least, most) = float(np.nan_to_num(kn)), self._reach
        place = coordinates(re, pr, kn, np.nan_to_num(mach), temperature_ratio)
        near = ~((place < least) | (place > most)).any(axis=-1) & (re > 0)
        if kn > KN_STEP:
            near &= (self.rows["fluid"].str.lower() == "air").to_numpy() == is_air
        return Nearby(self.rows[near], not np.isnan(temperature_ratio))


#: The evidence that was read last, by the state of its files and the law's constants.
_LAST: dict[tuple[Any, ...], Evidence] = {}


def _state_of(path: Path) -> tuple[Any, ...]:
    found = path.stat() if path.exists() else None
    return path.absolute(), found and (found.st_ino, found.st_mtime_ns, found.st_size)


def read_evidence(archive: Place, fit: Mapping[str, Any]) -> Evidence:
    """The evidence of an archive, set against this fit of cylheat_unified."""
    folder = find_archive(archive)
    files = (_state_of(folder / f"{name}.parquet") for name in ("measurements", "sources"))
    key = (*files, *fit["constants"].values())
    if (found := _LAST.get(key)) is None:
        tables = Archive(folder)
        added = tables.table("sources", ["source", "added"]).query("added")["source"]
        rows = tables.table("measurements")
        rows = _usable(rows.assign(pr=tables.stated_prandtl(rows)))
        _LAST.clear()
        found = _LAST[key] = Evidence(rows, frozenset(added), unified.with_constants(fit))
    return found
