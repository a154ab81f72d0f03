"""Set a user's tables against the correlations and the archive."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from cylheat import correlations
from cylheat.archive.reader import Archive
from cylheat.correlations import Correlation, unified
from cylheat.correlations.forms import PR_AIR
from cylheat.errors import InputError
from cylheat.fitting.reference_temperature import Points, first_of, prepare
from cylheat.inputs.readings import Readings
from cylheat.notes import Note
from cylheat.userdata.compare import nearest, plausibility, profiles, ranking, trend
from cylheat.userdata.compare.causes import likely_causes
from cylheat.userdata.compare.plausibility import Plausibility
from cylheat.userdata.compare.result import Comparison, Table
from cylheat.userdata.reduce.reduced import Reduced, reduce_all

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
class _Part:
    """One table's share of a comparison."""

    table: Table
    points: pd.DataFrame
    #: What the mean laws are ranked on: the points, or the means of local profiles.
    means: Points | None
    profiles: pd.DataFrame
    shapes: pd.DataFrame


def _points(reduced: Reduced) -> pd.DataFrame:
    rows = reduced.rows
    points = pd.DataFrame({"table": reduced.readings.name, "line": rows["line"]})
    if "record" in rows:
        points["record"] = rows["record"]
    points["re"] = first_of(rows, "re_film", "re_published")
    points["pr"] = first_of(rows, "pr_film", "pr").fillna(PR_AIR)
    points["nu"] = first_of(rows, "nu_film", "nu_published")
    points = points.assign(**{name: rows[name] for name in _KEPT if name in rows}, outlier=False)
    points = points.assign(**dict(reduced.details.items()))
    if reduced.is_local:
        return points
    settings, place = trend.by_setting(points)
    apart, departure = trend.outliers(*(settings[name].to_numpy() for name in ("re", "pr", "nu")))
    return points.assign(outlier=apart[place], above_trend_pct=departure[place])


def _judged(
    reduced: Reduced, points: pd.DataFrame, states: Points, law: Correlation
) -> Plausibility:
    beyond = plausibility.beyond_the_laws(states, reduced.is_local)
    ratio = np.where(beyond, np.nan, plausibility.ratios(reduced, points, states, law))
    found = replace(plausibility.judge(ratio), supersonic=int(beyond.sum()))
    if found.plausible is False:
        return replace(found, causes=likely_causes(reduced, points, ratio))
    return found


def _is_wall_corrected(reduced: Reduced) -> bool | None:
    """Known from the reduction, or from a header like "Nu uncorrected". Else None."""
    if reduced.wall_corrected or reduced.from_temperatures:
        return reduced.wall_corrected
    column = reduced.readings.columns.get("nu")
    header = column.header.lower() if column else ""
    return "uncorrected" not in header if "corrected" in header else None


def _part(reduced: Reduced, laws: Sequence[Correlation], archived: pd.DataFrame) -> _Part:
    readings, points, local = reduced.readings, _points(reduced), reduced.is_local
    states = prepare(reduced.rows.assign(fluid=reduced.fluid))
    own_law = next(each for each in laws if each.name == unified.NAME)
    means: Points | None = states
    found, is_corrected, beside_corrected = pd.DataFrame(columns=profiles.COLUMNS), None, None
    shapes = pd.DataFrame(columns=profiles.SHAPE_COLUMNS)
    if local:
        flows, is_corrected = profiles.profile_of(reduced), _is_wall_corrected(reduced)
        found = profiles.profile_means(points, reduced, flows)
        given = first_of(reduced.rows, "nu_ratio")
        ratio = profiles.over_front(points["nu"].fillna(given), points["angle_deg"], flows)
        points["nu_ratio"] = ratio.fillna(given).round(5)
        placed = found.dropna(subset="re")
        means = prepare(placed.assign(fluid=reduced.fluid)) if len(placed) else None
        near, beside_corrected = nearest.beside_local(points, archived, is_corrected)
        is_like = is_corrected if beside_corrected is None else beside_corrected
        like = nearest.uncorrected(archived) if is_like is False else archived
        shapes = profiles.shapes(points, like)
    else:
        near = nearest.beside(points, archived, local, own_law)
    mean_ranking = ranking.rank_mean(laws, means) if means else ranking.unranked()
    table = Table(
        name=readings.name,
        where=readings.where,
        row_word=readings.row_word,
        n=len(points),
        settings=points["setting"].nunique(),
        fluid=reduced.fluid,
        read=reduced.origins,
        applied=reduced.applied,
        assumed=reduced.assumed,
        warnings=reduced.warnings + readings.unused,
        passed=readings.passed,
        power_law=None if local else trend.power_law_of(points)[0],
        ranking=ranking.rank_local(points) if local else mean_ranking,
        plausibility=_judged(reduced, points, states, own_law),
        mean_nu=float(found["mean_nu"].iloc[0]) if len(found) == 1 else None,
        mean_ranking=mean_ranking if local else ranking.unranked(),
        wall_corrected=is_corrected,
        archive_values={True: "corrected", False: "uncorrected", None: None}[beside_corrected],
    )
    points = pd.concat([points, near], axis="columns")
    return _Part(table, points, means, found[profiles.COLUMNS], shapes)


def _pooled(parts: Sequence[_Part]) -> Points | None:
    means = [part.means for part in parts if part.means]
    if not means:
        return None
    film, fluid = ([getattr(each, name) for each in means] for name in ("film", "fluid"))
    return Points(pd.concat(film, ignore_index=True), pd.concat(fluid, ignore_index=True))


def _stacked(frames: Sequence[pd.DataFrame]) -> pd.DataFrame:
    return pd.concat([each for each in frames if len(each)] or frames[:1], ignore_index=True)


def _is_local(reduced: Sequence[Reduced]) -> bool:
    kinds = {each.is_local: each.readings.where for each in reduced}
    if len(kinds) > 1:
        raise InputError(Note("compare.local_and_mean", local=kinds[True], mean=kinds[False]))
    return reduced[0].is_local


@np.errstate(over="ignore", invalid="ignore")  # an absurd Nu gives an infinite error
def compare_readings(tables: Sequence[Readings], archive: Archive) -> Comparison:
    reduced = reduce_all(tables)
    local, laws = _is_local(reduced), correlations.archived_mean_laws(archive.folder)
    archived = nearest.record(archive, local)
    parts = [_part(each, laws, archived) for each in reduced]
    points, means = pd.concat([part.points for part in parts], ignore_index=True), _pooled(parts)
    ranked, mean_ranking = parts[0].table.ranking, parts[0].table.mean_ranking
    if len(parts) > 1:
        pooled = ranking.rank_mean(laws, means) if means else ranking.unranked()
        ranked, mean_ranking = (
            (ranking.rank_local(points), pooled) if local else (pooled, mean_ranking)
        )
    law, note = (None, "") if local else trend.power_law_of(points)
    has_outliers = points["outlier"].any()
    skipped = pd.concat([each.skipped.assign(table=each.name) for each in tables])
    if {part.table.archive_values for part in parts} - {None} == {"uncorrected"}:
        archived = nearest.uncorrected(archived)
    return Comparison(
        local=local,
        tables=[part.table for part in parts],
        points=points,
        skipped=skipped[["table", "line", "reason", "code"]].reset_index(drop=True),
        ranking=ranked,
        power_law=law,
        power_law_without_outliers=(
            trend.power_law_of(points[~points["outlier"]])[0] if has_outliers else None
        ),
        power_law_note=note,
        nearest=nearest.by_source(points),
        archived=archived,
        laws={
            each.name: each for each in (*(correlations.published("local") if local else ()), *laws)
        },
        reference_points=None if local else means,
        profiles=_stacked([part.profiles for part in parts]),
        mean_ranking=mean_ranking,
        details=list(dict.fromkeys(name for each in reduced for name in each.details)),
        shapes=_stacked([part.shapes for part in parts]),
    )
