"""Decide which digitised points count. A point counts once, however often it is drawn or read."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby

import numpy as np

from cylheat.digitised.series import Choice
from cylheat.physics.arrays import Array, floats
from cylheat.tables.tracings import Tracing

#: Two readings are of one point if they lie within this many standard uncertainties.
SAME_POINT = 4.0
#: What is allowed, as a share of the value, where the author drew a point a second time.
REDRAWN = 0.005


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


def pairs(apart: Array) -> Iterator[tuple[int, int]]:
    """Pair rows with columns, each once, so that as many as possible are one point."""
    from scipy.optimize import linear_sum_assignment

    cost = (apart > SAME_POINT) + np.log1p(apart) / (1000 * (1 + min(apart.shape)))
    return zip(*linear_sum_assignment(cost), strict=True)


def _apart(some: Sequence[Point], others: Sequence[Point]) -> Array:
    one, other = (floats([[*p.value, *p.uncertainty] for p in group]) for group in (some, others))
    return distances(one[:, :2], one[:, 2:], other[:, :2], other[:, 2:])


def _replaces(later: Point, earlier: Point) -> bool:
    """Whether a reader has traced the series anew, or tied the same clicks to another series."""
    new, old = later.tracing, earlier.tracing
    if (new.person, new.figure) != (old.person, old.figure) or new.path == old.path:
        return False
    same = (new.series, later.series.key, later.repeating)
    return same == (old.series, earlier.series.key, earlier.repeating) or new.has_points_of(old)


def _symbols(points: list[Point]) -> list[list[Point]]:
    """The readings of each symbol of one series of one figure."""
    symbols: list[list[Point]] = []
    for _, group in groupby(points, lambda point: point.tracing.path):
        new, taken = list(group), set()
        if symbols:
            apart = np.column_stack([_apart(new, symbol).min(axis=1) for symbol in symbols])
            for row, column in pairs(apart):
                others = all(p.tracing.person != new[row].tracing.person for p in symbols[column])
                if others or apart[row, column] <= SAME_POINT:
                    symbols[column].append(new[row])
                    taken.add(row)
        symbols += [[point] for row, point in enumerate(new) if row not in taken]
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
