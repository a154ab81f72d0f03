"""Catch a wrong calibration before it is stored: by the report's ranges, and by its own curve."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import product

import numpy as np
import pandas as pd

from cylheat.digitised.counting import SAME_POINT, distances
from cylheat.digitised.series import Curve
from cylheat.fitting.regression import rms
from cylheat.notes import Note
from cylheat.physics.arrays import Array
from cylheat.tables.calibration import Calibration
from cylheat.tables.source import Axis
from cylheat.tables.tracings import Tracing

#: A report rounds its ranges. A point may pass an end by this share of it, or of a range from 0.
_MARGIN, _MARGIN_FROM_ZERO = 0.15, 0.03
#: Log axes, or swapped ones, are right if they bring the points this many times nearer the curve.
#: A digitiser starts from linear axes, so it takes little to conclude that a box was left unticked.
_BETTER_IF_LOG, _BETTER_IF_SWAPPED = 1.3, 3.0
#: Log axes must also bring them to within this many times the stated scatter.
_NEAR = 1.6
#: Log axes that leave the points no more than this many times as far cannot be ruled out.
_AS_GOOD = 1.6
#: A box was wrongly ticked, or rightly, if that is 20 times as likely. In between, it is in doubt.
_LOG_ODDS = 3.0
#: A stated scatter is trusted as if it came from so many points.
_FREEDOM = 4
_LEAST_POINTS = 4
#: Two series have the same symbols if this share of one's points lies on the other's.
_SAME_SYMBOLS = 0.9
#: Points this many times the scatter from the curve earn a note. Beyond `_GROSS` too, a refusal.
_FAR, _GROSS = 2.5, 0.3
_REMARKS = ("fig_off_curve", "fig_may_be_linear", "fig_scale_unchecked")


def refuses(objection: Note) -> bool:
    """Whether it stops a contribution, or is only a remark."""
    return objection.code.removeprefix("contribute.") not in _REMARKS


def _outside(values: Array, axis: Axis) -> np.ndarray:
    if axis.range is None:
        return np.zeros(len(values), dtype=bool)
    low, high = axis.range
    if low > 0:
        return (values < low / (1 + _MARGIN)) | (values > high * (1 + _MARGIN))
    margin = _MARGIN_FROM_ZERO * (high - low)
    return (values < low - margin) | (values > high + margin)


@dataclass(frozen=True)
class _Reading:
    """The values of the data sets that share a calibration, by one way to read them."""

    values: list[Array]
    axes: Sequence[Axis]
    curves: Sequence[Curve | None]

    @property
    def series(self) -> list["_Reading"]:
        return [
            _Reading([v], self.axes, [c]) for v, c in zip(self.values, self.curves, strict=True)
        ]

    @property
    def outside(self) -> list[Array]:
        """The values beyond the range of x, and of y."""
        sides = np.vstack(self.values).T
        return [side[_outside(side, axis)] for side, axis in zip(sides, self.axes, strict=True)]

    @property
    def in_range(self) -> bool:
        return not any(map(len, self.outside))

    @property
    def misses(self) -> Array:
        """For each point that has a curve: the logarithm of y over the curve's, and the scatter."""
        parts = [np.empty((0, 2))]
        for (x, y), curve in zip((own.T for own in self.values), self.curves, strict=True):
            if curve:
                with np.errstate(all="ignore"):
                    miss = np.log(y / curve.y(np.maximum(x, np.finfo(float).tiny)))
                miss = np.nan_to_num(miss, nan=10, posinf=10, neginf=-10)
                parts.append(np.column_stack([miss, np.full(len(x), curve.scatter)]))
        return np.vstack(parts)

    @property
    def misfit(self) -> float:
        """The rms distance from the curve, in units of the stated scatter. NaN with no curve."""
        miss, scatter = self.misses.T
        return float(np.sqrt(np.mean((miss / scatter) ** 2))) if len(miss) else np.nan


def _swapped(given: _Reading) -> Note | None:
    other = replace(given, values=[own[:, ::-1] for own in given.values])
    by_curve = other.misfit < min(_FAR, given.misfit / _BETTER_IF_SWAPPED) and given.misfit > _FAR
    by_range = np.isnan(given.misfit) and not given.in_range
    if not (other.in_range and (by_curve or by_range)):
        return None
    return Note("contribute.fig_swapped", x=given.axes[0].label, y=given.axes[1].label)


def _log_likelihood(reading: _Reading, axes: Calibration) -> float:
    """Of the clicks, if these are the figure's scales; but for a constant.

    The points may lie off the curve all together, by about its scatter. That scatter is itself
    known only roughly, which gives Student's distribution.
    """
    z, (low, high) = np.divide(*reading.misses.T), axes.values[2:]
    parts = (len(z) - 1, len(z) * z.var()), (1, z.mean() ** 2)
    total = -sum((count + _FREEDOM) / 2 * np.log(_FREEDOM + squares) for count, squares in parts)
    # A scale that squeezes the points together must not win by that alone.
    y = np.concatenate([own.values[0][:, 1] for own in reading.series if own.curves[0]])
    with np.errstate(divide="ignore"):
        per_height = np.full(len(y), np.log(high / low)) if axes.log[1] else (high - low) / y
    return float(total + np.log(np.abs(per_height)).sum())


def _known_scale(
    axes: Calibration, described: Sequence[Axis], earlier: Sequence[Tracing]
) -> Note | None:
    """The scales against what the report says of them, or else against other readers."""
    for side, (name, log, axis) in enumerate(zip("xy", axes.log, described, strict=True)):
        if axis.scale and log != (axis.scale == "log"):
            return Note("contribute.fig_not_the_reports_scale", axis=name, log=log)
        for other in earlier if not axis.scale else ():
            if other.axes and other.axes.log[side] != log:
                return Note("contribute.fig_not_their_scale", axis=name, log=log, by=other.reader)
    return None


def _wrong_scale(given: _Reading, tracings: Sequence[Tracing], linear: bool) -> Note | None:
    """The scales against the report's curve."""
    axes = tracings[0].axes
    assert axes is not None
    if not any(given.curves):
        known = all(axis.scale for axis in given.axes)
        return None if known else Note("contribute.fig_scale_unchecked", logs=axes.log)
    either = [
        (log,) if axis.scale else (False, True)
        for log, axis in zip(axes.log, given.axes, strict=True)
    ]
    others = [replace(axes, log=(x, y)) for x, y in product(*either)]
    readings = {
        other: replace(given, values=[other.read(each.given) for each in tracings])
        for other in others
        if other != axes and not other.fault()
    }
    doubts = []
    for other, reading in sorted(readings.items(), key=lambda item: item[1].misfit):
        changed = {
            n: log for n, was, log in zip("xy", axes.log, other.log, strict=True) if was != log
        }
        if not (reading.in_range and reading.misfit < (_NEAR if all(changed.values()) else _FAR)):
            continue
        if all(changed.values()):
            gain = given.misfit / max(reading.misfit, np.finfo(float).eps)
            better, as_good = gain > _BETTER_IF_LOG, not linear and gain > 1 / _AS_GOOD
            doubt = Note("contribute.fig_may_be_log", axes=list(changed))
        else:
            odds = _log_likelihood(reading, other) - _log_likelihood(given, axes)
            better, as_good = odds > _LOG_ODDS, odds > -_LOG_ODDS
            with np.errstate(all="ignore"):
                moved = np.nanmax(np.abs(np.vstack(reading.values) / np.vstack(given.values) - 1))
            names = [name for name, log in changed.items() if not log]
            doubt = Note("contribute.fig_may_be_linear", axes=names, moved_pct=100 * moved)
        if better and len(given.misses) >= _LEAST_POINTS:
            before, after = (100 * rms(each.misses[:, 0]) for each in (given, reading))
            about = {"curve": next(filter(None, given.curves)).label, "logs": changed}
            return Note("contribute.fig_other_scale", **about, before=before, after=after)
        doubts += [doubt] * bool(as_good)
    return max(doubts, key=refuses, default=None)


def _out_of_range(given: _Reading) -> Note | None:
    for values, axis in zip(given.outside, given.axes, strict=True):
        if len(values) and axis.range:
            about = {"label": axis.label, "range": axis.range, "line": axis.line}
            ends = values.min(), values.max()
            return Note("contribute.fig_out_of_range", count=len(values), ends=ends, **about)
    return None


def _off_curve(given: _Reading, tracings: Sequence[Tracing]) -> Iterator[Note]:
    for tracing, own in zip(tracings, given.series, strict=True):
        if (curve := own.curves[0]) and own.misfit > _FAR:
            miss = float(np.expm1(rms(own.misses[:, 0])))
            yield Note(
                "contribute.fig_far_from_curve" if miss > _GROSS else "contribute.fig_off_curve",
                data_set=tracing.data_set,
                curve=curve.label,
                miss_pct=100 * miss,
                expected_pct=100 * curve.scatter,
            )


def objections(
    tracings: Sequence[Tracing],
    axes: Sequence[Axis],
    curves: Sequence[Curve | None],
    linear: bool = False,
    earlier: Sequence[Tracing] = (),
) -> list[Note]:
    """What speaks against tracings of one figure. Each has its series' curve, or None.

    `linear` is the reader's word that an axis which is calibrated as linear is so. `earlier` are
    other readers' tracings of the same figure and panel.
    """
    found = []
    for calibration in dict.fromkeys(each.axes for each in tracings):
        places = [i for i, each in enumerate(tracings) if each.axes == calibration]
        own = [tracings[i] for i in places]
        given = _Reading([each.values for each in own], axes, [curves[i] for i in places])
        scale = None
        if calibration:
            scale = _known_scale(calibration, axes, earlier) or _wrong_scale(given, own, linear)
        first = (_swapped(given), scale, _out_of_range(given))
        said = [*filter(None, first), *_off_curve(given, own)]
        # One cause is enough, for the later checks only see its effects.
        found += list(filter(refuses, said))[:1] or said
    return found


def counted_twice(points: pd.DataFrame, new: Collection[str]) -> Iterator[Note]:
    """Of a figure's clicks that add a point: the `new` series that lie on an earlier one.

    Within one file the reader has seen both. A plain table is too coarse to tell.
    """
    points, sides = points.dropna(subset="pixel_x"), (["x", "y"], ["u_x", "u_y"])
    is_new = points["id"].isin(new)
    groups = points[is_new].groupby("data_set"), points[~is_new].groupby("series")
    for (name, own), (series, theirs) in product(*groups):
        apart = distances(*(rows[side].to_numpy() for rows in (own, theirs) for side in sides))
        if len(own) >= _LEAST_POINTS and (apart.min(axis=1) <= SAME_POINT).mean() >= _SAME_SYMBOLS:
            yield Note("contribute.fig_other_series", data_set=name, series=series)
