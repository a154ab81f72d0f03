"""A user's tables, compared with the correlations and with the archive."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd

from cylheat import correlations
from cylheat.archive.reader import Archive
from cylheat.correlations import Correlation, slip
from cylheat.correlations.forms import PR_AIR
from cylheat.errors import InputError
from cylheat.fitting.reference_temperature import Points, prepare
from cylheat.userdata.compare import nearest, ranking, trend
from cylheat.userdata.compare.trend import PowerLaw
from cylheat.userdata.reduce.readings import Readings
from cylheat.userdata.reduce.reduced import Reduced, first_of, reduce

#: The columns of a reduction that are worth keeping beside Re and Nu.
_KEPT = (
    "angle_deg",
    "mach",
    "knudsen",
    "diameter_m",
    "velocity_m_s",
    "t_fluid_k",
    "t_surface_k",
    "pressure_pa",
    "h_gross_w_m2k",
    "h_w_m2k",
)


@dataclass(frozen=True)
class Table:
    """How one table was read, and what its points say by themselves."""

    name: str
    where: str
    row_word: str
    n: int
    fluid: str
    #: Where each quantity came from, in words.
    read: dict[str, str]
    applied: list[str]
    assumed: list[str]
    warnings: list[str]
    #: Empty lines and comments between its rows.
    passed: Sequence[int]
    power_law: PowerLaw | None
    ranking: pd.DataFrame


@dataclass(frozen=True, repr=False)
class Comparison:
    """All that is found by setting the tables against the correlations and the archive."""

    #: Whether the points are local Nusselt numbers.
    local: bool
    tables: list[Table]
    #: A row for each usable row, in file order: `table`, `line`, `re`, `pr`, `nu` and more.
    points: pd.DataFrame
    #: `table`, `line` and `reason` of each row that was left out.
    skipped: pd.DataFrame
    #: The correlations that have a point in their range, best first.
    ranking: pd.DataFrame
    #: Over all points, and without the outliers if there are any.
    power_law: PowerLaw | None
    power_law_without_outliers: PowerLaw | None
    #: By source of the archive, how far the points lie above its nearest ones.
    nearest: pd.DataFrame
    archived: pd.DataFrame
    laws: dict[str, Correlation]
    footing: Points | None

    @property
    def outliers(self) -> pd.DataFrame:
        return self.points[self.points["outlier"]]


def _points(reduced: Reduced) -> pd.DataFrame:
    rows = reduced.rows
    points = pd.DataFrame({"table": reduced.readings.name, "line": rows["line"]})
    if "record" in rows:
        points["record"] = rows["record"]
    points["re"] = first_of(rows, "re_film", "re_published")
    points["pr"] = first_of(rows, "pr_film", "pr").fillna(PR_AIR)
    points["nu"] = first_of(rows, "nu_film", "nu_published")
    points = points.assign(**{name: rows[name] for name in _KEPT if name in rows})
    if reduced.is_local:
        return points.assign(outlier=False)
    apart, departure = trend.outliers(*(points[name].to_numpy() for name in ("re", "pr", "nu")))
    return points.assign(outlier=apart, above_trend_pct=departure)


def _power_law(points: pd.DataFrame) -> PowerLaw | None:
    if "angle_deg" in points:
        return None
    return trend.power_law(points["re"].to_numpy(), points["nu"].to_numpy())


def _origins(readings: Readings) -> dict[str, str]:
    def unit(name: str) -> str:
        return "" if name == "1" else f" {name.replace('**', '^').replace('delta_', '')}"

    columns = {
        name: f"column {column}" + (f" in{unit(column.unit)}" if unit(column.unit) else "")
        for name, column in readings.columns.items()
    }
    return columns | {n: f"{c.number:g}{unit(c.unit)}" for n, c in readings.constants.items()}


def _table(reduced: Reduced, points: pd.DataFrame, ranked: pd.DataFrame) -> Table:
    readings = reduced.readings
    return Table(
        name=readings.name,
        where=readings.where,
        row_word=readings.row_word,
        n=len(points),
        fluid=reduced.fluid,
        read=_origins(readings),
        applied=reduced.applied,
        assumed=reduced.assumed,
        warnings=reduced.warnings + readings.unused,
        passed=readings.passed,
        power_law=_power_law(points),
        ranking=ranked,
    )


def _pooled(footings: Sequence[Points]) -> Points:
    film, fluid = ([getattr(each, name) for each in footings] for name in ("film", "fluid"))
    return Points(pd.concat(film, ignore_index=True), pd.concat(fluid, ignore_index=True))


@np.errstate(over="ignore")  # an absurd Nu gives an infinite error, which says as much
def compare_readings(tables: Sequence[Readings], archive: Archive) -> Comparison:
    reduced = [reduce(readings) for readings in tables]
    kinds = {each.is_local: each.readings.where for each in reduced}
    if len(kinds) > 1:
        raise InputError(
            f"{kinds[True]} holds local Nusselt numbers, and {kinds[False]} mean ones. "
            "Compare them in two calls."
        )
    local, parts = reduced[0].is_local, [_points(each) for each in reduced]
    points = pd.concat(parts, ignore_index=True)
    if local:
        laws, footing = correlations.published("local"), None
        rankings = [ranking.rank_local(part) for part in parts]
        overall = ranking.rank_local(points) if len(parts) > 1 else rankings[0]
    else:
        laws = correlations.mean_laws(slip.fit_if_archived(archive.folder))
        footings = [prepare(each.rows.assign(fluid=each.fluid)) for each in reduced]
        rankings, footing = [ranking.rank_mean(laws, f) for f in footings], _pooled(footings)
        overall = ranking.rank_mean(laws, footing) if len(parts) > 1 else rankings[0]
    archived = nearest.record(archive, local)
    points = pd.concat([points, nearest.beside(points, archived, local)], axis="columns")
    skipped = pd.concat([each.skipped.assign(table=each.name) for each in tables])
    sound = points.loc[~points["outlier"], ["re", "nu"]]
    return Comparison(
        local,
        [_table(*each) for each in zip(reduced, parts, rankings, strict=True)],
        points,
        skipped[["table", "line", "reason"]].reset_index(drop=True),
        overall,
        _power_law(points),
        _power_law(sound) if np.any(points["outlier"]) else None,
        nearest.by_source(points),
        archived,
        {law.name: law for law in laws},
        footing,
    )
