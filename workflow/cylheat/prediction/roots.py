"""The first root of a function that need not be monotonic, for a row of cases at once."""

from collections.abc import Callable, Iterable
from typing import TypeAlias

import numpy as np

from cylheat.physics.arrays import Array

#: Takes trial values, and the places in the row of the cases that they are for.
Function: TypeAlias = Callable[[Array, np.ndarray], Array]
_HALVINGS = 20


def _last_known(function: Function, known: Array, lost: Array, places: np.ndarray) -> Array:
    """How far a function has a value on the way to where it is NaN, as where the fluid freezes."""
    for _ in range(_HALVINGS):
        middle = (known + lost) / 2
        unknown = np.isnan(function(middle, places))
        known, lost = np.where(unknown, known, middle), np.where(unknown, middle, lost)
    return known


def _turning_point(function: Function, around: Array, sign: Array, places: np.ndarray) -> Array:
    """Where a function of this sign comes nearest to zero, or passes it most, between 3 values."""
    from scipy.optimize.elementwise import find_minimum

    def distance(values: Array, sign: Array, places: np.ndarray) -> Array:
        return sign * function(values, places)

    return np.asarray(find_minimum(distance, tuple(np.sort(around, axis=0)), args=(sign, places)).x)


def first_root(function: Function, start: Array, steps: Iterable[Array], zero: Array) -> Array:
    """The first root on the way from `start` through `steps`, or NaN.

    `start` is a root if the function is within `zero` of 0 there. Where the function nears 0 and
    turns away again, the turn is searched for two roots that the steps would pass over.

    >>> hump = lambda x, _: 0.01 - (x - 2.4) ** 2
    >>> first_root(hump, np.zeros(1), np.arange(1.0, 5)[:, None], np.zeros(1)).round(6).tolist()
    [2.3]
    """
    from scipy.optimize.elementwise import find_root

    near, before = start.copy(), function(start, np.arange(len(start)))
    behind, earlier, far, root = np.full((4, len(start)), np.nan)
    met = np.abs(before) <= zero
    root[met], open_ = start[met], np.flatnonzero(~met)
    for step in steps:
        if not open_.size:
            break
        ends, after, last = step[open_], function(step[open_], open_), before[open_]
        reached = after.copy()
        if (lost := np.isnan(after) & ~np.isnan(last)).any():
            ends[lost] = _last_known(function, near[open_[lost]], ends[lost], open_[lost])
            reached[lost] = function(ends[lost], open_[lost])
        turned = (last * reached > 0) & (np.abs(last) < np.abs([earlier[open_], reached]).min(0))
        if (some := open_[turned]).size:
            around = np.array([behind[some], near[some], ends[turned]])
            ends[turned] = _turning_point(function, around, np.sign(last[turned]), some)
            reached[turned] = function(ends[turned], some)
            near[some] = np.where(last[turned] * reached[turned] <= 0, behind[some], near[some])
        crossed = last * reached <= 0
        far[open_[crossed]] = ends[crossed]
        open_ = open_[~crossed]
        behind[open_], earlier[open_] = near[open_], before[open_]
        near[open_], before[open_] = step[open_], after[~crossed]
    if (held := np.flatnonzero(~np.isnan(far))).size:
        span = np.minimum(near, far)[held], np.maximum(near, far)[held]
        found = find_root(function, span, args=(held,), tolerances={"xrtol": 1e-12, "xatol": 1e-18})
        root[held] = np.where(found.success, found.x, np.nan)
    return root
