"""The answer of a comparison, in a few sentences. A doubt comes before a result."""

from collections.abc import Iterator

import pandas as pd

from cylheat.rounding import rounded
from cylheat.userdata.compare.nearest import as_error
from cylheat.userdata.compare.plausibility import FACTOR, FRONT_DEG
from cylheat.userdata.compare.ranking import best_covering
from cylheat.userdata.compare.result import Comparison, Table
from cylheat.userdata.report.wording import counted, number, one_line, signed, span

_FAST_MACH = 0.3
_TABLES_NAMED = 3
#: Points within a factor of 2 of their conditions cannot give an rms error above this.
_NOT_CLOSE_PCT = 100.0


def _side(percent: float) -> str:
    return "above" if percent >= 0 else "below"


def _how_far(table: Table, local: bool) -> str:
    found = table.plausibility
    times = max(found.factor, 1 / max(found.factor, 1e-300))
    factor = f"about {number(rounded(times, 1 if times > 95 else 2))} times"
    what = f"{found.judged:,} points" + f" up to {FRONT_DEG:g}°" * (
        found.judged < table.n and local
    )
    if found.judged == 1:
        what = "the point is"
    else:
        what = f"all {what} are" if found.far == found.judged else f"{found.far:,} of {what} are"
    side = "high" if found.factor > 1 else "low"
    if found.low and found.high:
        most = max(found.low, found.high)
        return f"{what} over a factor of {FACTOR:g} from what their conditions give, " + (
            f"{most:,} of them {factor} too {side}"
        )
    return f"{what} {factor} too {side} for {'its' if found.judged == 1 else 'their'} conditions"


def _not_plausible(result: Comparison) -> str:
    tables = [table for table in result.tables if table.plausible is False]
    told = [
        f"in {table.name}, " * (len(result.tables) > 1) + _how_far(table, result.local)
        for table in tables[:_TABLES_NAMED]
    ]
    if more := len(tables) - len(told):
        told.append(f"{counted(more, 'more table')} too")
    causes = dict.fromkeys(c for table in tables[:_TABLES_NAMED] for c in table.plausibility.causes)
    return f"Not plausible: {'; '.join(told)}. {' '.join(causes)}"


def _far(result: Comparison) -> int:
    return sum(table.plausibility.far for table in result.tables)


def _what(result: Comparison) -> str:
    points = result.points
    text = counted(len(points), "local Nusselt number" if result.local else "point")
    settings = sum(table.settings for table in result.tables)
    text += f", samples of {counted(settings, 'setting')}," * (settings < len(points))
    if points["re"].notna().any():
        text += f" at Re {span(points['re'].min(), points['re'].max())}"
    text = text.rstrip(",") + "."
    far = _far(result)
    if far and result.plausible:
        text += f" {far:,} of them {'lies' if far == 1 else 'lie'} over a factor of {FACTOR:g} from"
        text += " what the conditions give, which inflates the errors below."
    return text + f" {counted(len(result.skipped), 'row')} left out." * bool(len(result.skipped))


def _closest(result: Comparison, best: pd.Series, count: int) -> str:
    covers = "all of them" if best["n_in_range"] == count else f"{best['n_in_range']:,} of them"
    side = f" (it lies {_side(best['bias_pct'])} your Nu)" * bool(abs(best["bias_pct"]) > 0.05)
    unbounded = "" if result.laws[best["correlation"]].ranges else " (which states none)"
    return (
        f"The closest correlation with {covers} in range is {best['correlation']}{unbounded}: "
        f"{best['rms_pct']:.1f} % rms, bias {signed(best['bias_pct'])} %{side}."
    )


def _mach(result: Comparison, best: pd.Series | None) -> Iterator[str]:
    mach = result.points.get("mach")
    if mach is None or not (count := int((mach > _FAST_MACH).sum())):
        return
    law = None if best is None else result.laws[best["correlation"]]
    is_slow = law is not None and not {"mach", "kn"} & {*law.uses}
    which = f"{law.name} is a law" if law and is_slow else "most of the correlations are"
    yield (
        f"The Mach number exceeds {_FAST_MACH} at {counted(count, 'point')} (up to "
        f"{mach.max():.3g}), and {which} for low speed."
    )


def _means(result: Comparison) -> Iterator[str]:
    means = result.profiles["mean_nu"]
    if means.empty:
        return
    listed = ", ".join(map(number, means)) if len(means) <= 4 else span(means.min(), means.max())
    text = f"The mean Nu round the cylinder is {listed}."
    if result.plausible and (best := best_covering(result.mean_ranking)) is not None:
        text += f" The closest law for a mean is {best['correlation']}: "
        text += f"{best['rms_pct']:.1f} % rms, " * (len(means) > 1)
        text += f"bias {signed(best['bias_pct'])} %."
    yield text


def _wall(result: Comparison) -> Iterator[str]:
    k_star = result.points.get("k_star")
    if k_star is not None and k_star.notna().any():
        values = dict.fromkeys(f"{value:.3g}" for value in (k_star.min(), k_star.max()))
        yield f"Conduction round the wall is removed, with K* = {' to '.join(values)}."


def _archive(result: Comparison) -> str:
    near, count = result.points["above_nearest_pct"].dropna(), len(result.points)
    if near.empty:
        return "The archive has no measurement near these conditions."
    error = float(as_error(near.median()))
    kinds = sorted({table.archive_values for table in result.tables if table.archive_values})
    which = f"its Nu, {' or '.join(kinds)} for wall conduction," if kinds else "it"
    return (
        f"Where the archive has a point nearby ({len(near):,} of {count:,}), {which} lies "
        f"{abs(error):.1f} % {_side(error)} your Nu, in the median."
    )


def _sentences(result: Comparison) -> Iterator[str]:
    best = best_covering(result.ranking) if result.plausible else None
    if result.plausible is False:
        yield _not_plausible(result)
    yield _what(result)
    if best is not None and best["rms_pct"] > _NOT_CLOSE_PCT and _far(result):
        yield "No correlation is close while those points are in. Leave them out with --where."
    elif best is not None:
        yield _closest(result, best, len(result.points))
    yield from _mach(result, best)
    yield from _wall(result)
    yield from _means(result)
    if result.plausible is None:
        yield "Without a Reynolds number (--re), the points can only be drawn."
    elif result.plausible:
        yield _archive(result)
    if notes := {note for table in result.tables for note in table.warnings}:
        yield f"See {counted(len(notes), 'note')} below, on how the data was read."


def verdict(result: Comparison) -> list[str]:
    return [one_line(sentence) for sentence in _sentences(result)]
