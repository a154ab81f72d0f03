"""The answer of a comparison, in a few notes. A doubt comes before a result."""

from collections.abc import Iterator

import pandas as pd

from cylheat.notes import Note
from cylheat.physics.stream import FAST_MACH
from cylheat.rounding import rounded
from cylheat.userdata.compare.nearest import as_error
from cylheat.userdata.compare.plausibility import FACTOR, FRONT_DEG
from cylheat.userdata.compare.ranking import best_covering
from cylheat.userdata.compare.result import Comparison, Table
from cylheat.userdata.reduce.method import extremes

_TABLES_NAMED = 3
_MEANS_LISTED = 4
#: Points within a factor of 2 of their conditions cannot give an rms error above this.
_NOT_CLOSE_PCT = 100.0


def _far_off(result: Comparison, table: Table) -> Note:
    found = table.plausibility
    times = max(found.factor, 1 / max(found.factor, 1e-300))
    return Note(
        "compare.far_off",
        table=table.name if len(result.tables) > 1 else "",
        judged=found.judged,
        low=found.low,
        high=found.high,
        too_high=found.factor > 1,
        times=rounded(times, 1 if times > 95 else 2),
        limit=FACTOR,
        up_to_deg=FRONT_DEG if result.local and found.judged < table.n else None,
    )


def _not_plausible(result: Comparison) -> Note:
    tables = [table for table in result.tables if table.plausible is False]
    named = tables[:_TABLES_NAMED]
    return Note(
        "compare.not_plausible",
        tables=[_far_off(result, table) for table in named],
        more=len(tables) - len(named),
        causes=list(dict.fromkeys(c for table in named for c in table.plausibility.causes)),
    )


def _far(result: Comparison) -> int:
    return sum(table.plausibility.far for table in result.tables)


def _points(result: Comparison) -> Note:
    re = result.points["re"]
    return Note(
        "compare.points",
        local=result.local,
        points=len(re),
        settings=sum(table.settings for table in result.tables),
        re=extremes(re) if re.notna().any() else None,
        far=_far(result) if result.plausible else 0,
        limit=FACTOR,
        left_out=len(result.skipped),
    )


def _closest(result: Comparison, best: pd.Series) -> Note:
    if best["rms_pct"] > _NOT_CLOSE_PCT and _far(result):
        return Note("compare.none_close")
    return Note(
        "compare.closest",
        law=best["correlation"],
        in_range=int(best["n_in_range"]),
        points=len(result.points),
        has_range=bool(result.laws[best["correlation"]].ranges),
        rms_pct=float(best["rms_pct"]),
        bias_pct=float(best["bias_pct"]),
    )


def _mach(result: Comparison, best: pd.Series | None) -> Iterator[Note]:
    mach = result.points.get("mach")
    if mach is None or not (count := int((mach > FAST_MACH).sum())):
        return
    law = None if best is None else result.laws[best["correlation"]]
    slow = law.name if law and not {"mach", "kn"} & {*law.uses} else None
    yield Note("compare.low_speed_laws", limit=FAST_MACH, count=count, mach=mach.max(), law=slow)


def _profiles(result: Comparison) -> Iterator[Note]:
    k_star, means = result.points.get("k_star"), result.profiles["mean_nu"]
    if k_star is not None and k_star.notna().any():
        yield Note("compare.wall_removed", k_star=extremes(k_star))
    if len(means):
        best = best_covering(result.mean_ranking) if result.plausible else None
        scores = {} if best is None else best[["rms_pct", "bias_pct"]].to_dict()
        yield Note(
            "compare.round_mean",
            means=means.tolist() if len(means) <= _MEANS_LISTED else extremes(means),
            profiles=len(means),
            law=None if best is None else best["correlation"],
            **scores,
        )
    if len(result.tables) == 1 and not result.plausible:
        for row in result.shapes.itertuples():
            scores = {"rms_pct": row.rms_pct, "bias_pct": row.bias_pct}
            yield Note("compare.shape", reference=row.reference, points=row.n, **scores)


def _archive(result: Comparison) -> Note:
    near = result.points["above_nearest_pct"].dropna()
    if near.empty:
        return Note("compare.far_from_archive")
    return Note(
        "compare.near_archive",
        near=len(near),
        points=len(result.points),
        error_pct=float(as_error(near.median())),
        kinds=sorted({table.archive_values for table in result.tables if table.archive_values}),
    )


def _notes(result: Comparison) -> Iterator[Note]:
    points = result.points
    best = best_covering(result.ranking) if result.plausible else None
    if result.plausible is False:
        yield _not_plausible(result)
    if count := sum(table.plausibility.supersonic for table in result.tables):
        yield Note(
            "compare.supersonic", count=count, mach=extremes(points.query("mach > 1")["mach"])
        )
    yield _points(result)
    if best is not None:
        yield _closest(result, best)
    yield from _mach(result, best)
    if points["nu"].isna().all():
        yield Note("compare.normalised")
    elif points["re"].isna().all():
        yield Note("compare.no_reynolds", shapes=bool(len(result.shapes)))
    yield from _profiles(result)
    if result.plausible:
        yield _archive(result)
    if notes := {note for table in result.tables for note in table.warnings}:
        yield Note("compare.see_notes", count=len(notes))


def verdict(result: Comparison) -> list[Note]:
    """The notes may hold a user's text, which `one_line` makes safe to print."""
    return list(_notes(result))
