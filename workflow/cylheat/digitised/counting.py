"""Decide which digitised points count. A point counts once, however often it is drawn or read."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby, product

import numpy as np

from cylheat.digitised.series import Choice
from cylheat.physics.arrays import Array, floats
from cylheat.tables.tracings import Tracing

#: Two readings are of one point if they lie within this many standard uncertainties.
SAME_POINT = 4.0
#: What is allowed, as a share of the value, where the author drew a point a second time.
REDRAWN = 0.005
#: Readings within this many standard uncertainties, about a symbol's width, are of one symbol.
_CLOSE = 10.0
#: Two tracings show one pattern if this share of the smaller can be laid on the other. It needs
#: this many points, and each of two is tried on so many of its neighbours.
_OF_PATTERN, _LEAST_PATTERN, _TRIED = 0.9, 4, 8


@dataclass(eq=False)
class Point:
    """One reading of one plotted symbol."""

    tracing: Tracing
    series: Choice
    #: Its place in the tracing.
    index: int
    value: Array
    uncertainty: Array
    #: Whether its panel or figure only shows again what another shows.
    repeating: bool
    outcome: str = ""
    #: Whether it is the reading of its symbol that the figure's table takes.
    stands: bool = False


def distances(one: Array, u_one: Array, other: Array, u_other: Array) -> Array:
    """From each of some points to each of others, in their combined standard uncertainty."""
    spread = np.hypot(u_one[:, None], u_other[None])
    # A plain table may state no uncertainty of x, or a share of an x that is zero.
    least = REDRAWN * np.abs(np.vstack([one, other])).max(axis=0) + np.finfo(float).tiny
    return np.linalg.norm(
        (one[:, None] - other[None]) / np.where(spread > 0, spread, least), axis=2
    )


def pairs(apart: Array, limit: float = SAME_POINT) -> Iterator[tuple[int, int]]:
    """Pair rows with columns, each once, so that as many as possible are one point."""
    from scipy.optimize import linear_sum_assignment

    cost = (apart > limit) + np.log1p(apart) / (1000 * (1 + min(apart.shape)))
    return zip(*linear_sum_assignment(cost), strict=True)


def _apart(some: Sequence[Point], others: Sequence[Point], sides: Sequence[int] = (0, 1)) -> Array:
    one, other = (floats([[p.value, p.uncertainty] for p in group]) for group in (some, others))
    return distances(one[:, 0, sides], one[:, 1, sides], other[:, 0, sides], other[:, 1, sides])


def _replaces(later: Point, earlier: Point) -> bool:
    """Whether a reader has traced the series anew, or tied the same clicks to another series."""
    new, old = later.tracing, earlier.tracing
    if (new.person, new.figure) != (old.person, old.figure) or new.path == old.path:
        return False
    same = (new.series, later.series.key, later.repeating)
    return same == (old.series, earlier.series.key, earlier.repeating) or new.has_points_of(old)


def _straight(points: Sequence[Point]) -> tuple[Array, Array]:
    """Values and uncertainties as the paper has them: on a log axis, those of the logarithm."""
    value, u = floats([p.value for p in points]), floats([p.uncertainty for p in points])
    axes = points[0].tracing.axes
    log = (value > 0).all(axis=0) & np.array(axes.log if axes else True)
    return np.where(log, np.log(np.where(log, value, 1)), value), u / np.where(log, value, 1)


def _recalibrated(new: Sequence[Point], old: Sequence[Point]) -> Iterator[Array]:
    """The distances from `new` to `old`, for each way in which other marks could align them.

    Each way lays two outer points of the smaller set on two of the other, not too far from them.
    """
    if len(new) > len(old):
        yield from (apart.T for apart in _recalibrated(old, new))
        return
    (one, u_one), (other, u_other) = _straight(new), _straight(old)
    x_one, x_other = (floats([p.value[0] for p in each]) for each in (new, old))
    order, reach = np.argsort(x_one), np.ptp(x_one) / 2
    for ends in order[[[0, -1], [1, -2]]]:
        misses = np.abs(x_other - x_one[ends, None])
        near = ([i for i in np.argsort(miss)[:_TRIED] if miss[i] < reach] for miss in misses)
        for onto in map(list, product(*near)):
            with np.errstate(all="ignore"):
                stretch = np.diff(other[onto], axis=0) / np.diff(one[ends], axis=0)
            if (np.isfinite(stretch) & (stretch > 0)).all():
                moved = other[onto[0]] + (one - one[ends[0]]) * stretch
                yield distances(moved, u_one * stretch, other, u_other)


def _alike(apart: Array, limit: float = SAME_POINT) -> dict[int, int]:
    return {row: column for row, column in pairs(apart, limit) if apart[row, column] <= limit}


def _matches(new: list[Point], symbols: list[list[Point]]) -> dict[int, int]:
    """For each new reading that is of a known symbol, which. The others are further symbols.

    Readings that do not agree are still of one symbol if they are close; if they stand at one x
    where the readers mostly agree; or if the whole pattern is the same, under other marks.
    """
    apart = np.column_stack([_apart(new, symbol).min(axis=1) for symbol in symbols])
    found, fewer, old = _alike(apart), min(apart.shape), [symbol[0] for symbol in symbols]
    if fewer >= _LEAST_PATTERN and len(found) < fewer:
        best = max(map(_alike, _recalibrated(new, old)), key=len, default={})
        found = best if len(best) > len(found) and len(best) >= _OF_PATTERN * fewer else found
    if 2 * len(found) >= fewer:
        apart = np.where(_apart(new, old, [0]) <= SAME_POINT, np.minimum(apart, _CLOSE), apart)
    apart[list(found)] = apart[:, list(found.values())] = 2 * _CLOSE
    return found | _alike(apart, _CLOSE)


def _symbols(points: list[Point]) -> list[list[Point]]:
    """The readings of each symbol of one series of one figure."""
    symbols: list[list[Point]] = []
    for _, group in groupby(points, lambda point: point.tracing.path):
        new = list(group)
        found = _matches(new, symbols) if symbols else {}
        for row, point in enumerate(new):
            if row in found:
                symbols[found[row]].append(point)
            else:
                symbols.append([point])
    return symbols


def _decide(symbol: list[Point]) -> None:
    """The reading that most others agree with stands. It needs more than half of them."""
    agree = _apart(symbol, symbol) <= SAME_POINT
    best = int(agree.sum(axis=1).argmax())
    decided = 2 * agree[best].sum() > len(symbol)
    for point, agrees in zip(symbol, agree[best], strict=True):
        point.outcome = ("confirms" if agrees else "outvoted") if decided else "disputed"
    symbol[best].stands = True
    symbol[best].outcome = "adds" if decided else "disputed"


def count(points: list[Point]) -> None:
    """Give each point, oldest first, its outcome among the readings of its own figure.

    A standing point of a series that an earlier figure holds, or of a figure or panel that only
    repeats others, becomes `repeating`.
    """
    firsts = [point for point in points if point.index == 0]
    replaced = {
        old.tracing
        for place, old in enumerate(firsts)
        if any(_replaces(new, old) for new in firsts[place + 1 :])
    }
    groups: dict[tuple[str, str, bool], list[Point]] = {}
    for point in points:
        if point.tracing in replaced:
            point.outcome = "replaced"
        else:
            key = point.tracing.figure, point.series.key, point.repeating
            groups.setdefault(key, []).append(point)
    holders: dict[str, str] = {}
    for (figure, series, repeating), group in groups.items():
        for symbol in _symbols(group):
            _decide(symbol)
        if not repeating and holders.setdefault(series, figure) != figure:
            for point in group:
                point.repeating = True
