"""Catch a wrong calibration before it is stored: by the report's ranges, and by its own curve."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import product

import numpy as np

from cylheat.digitised.series import Curve
from cylheat.physics.arrays import Array
from cylheat.tables.source import Axis
from cylheat.tables.tracings import Tracing

#: A report rounds its ranges. A point may pass an end by this share of it, or of a range from 0.
_MARGIN, _MARGIN_FROM_ZERO = 0.15, 0.03
#: Another scale is the right one if it brings the points this many times nearer the curve. A
#: digitiser starts from linear axes, so it takes less to conclude that a box was left unticked.
_BETTER_IF_LOG, _BETTER_IF_LINEAR = 1.3, 3.0
#: It must also bring them to within this many times the stated scatter.
_NEAR = 1.6
#: Log axes that leave the points no more than this many times as far cannot be ruled out.
_AS_GOOD = 1.6
_LEAST_POINTS = 4
#: Points this many times the scatter from the curve earn a note. Beyond `_GROSS` too, a refusal.
_FAR, _GROSS = 2.5, 0.3
_SCALE = {True: "logarithmic", False: "linear"}


@dataclass(frozen=True)
class Objection:
    """`code` is `swapped`, `scale`, `doubt`, `range`, `far` or, for a remark, `off_curve`."""

    code: str
    text: str

    @property
    def refuses(self) -> bool:
        return self.code != "off_curve"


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


def _swapped(given: _Reading) -> Objection | None:
    other = replace(given, values=[own[:, ::-1] for own in given.values])
    by_curve = other.misfit < min(_FAR, given.misfit / _BETTER_IF_LINEAR) and given.misfit > _FAR
    by_range = np.isnan(given.misfit) and not given.in_range
    if not (other.in_range and (by_curve or by_range)):
        return None
    x, y = (f'"{axis.label}"' for axis in given.axes)
    return Objection("swapped", f"x and y seem swapped: x must be {x}, and y {y}.")


def _other_scale(
    was: Sequence[bool], seems: Sequence[bool], given: _Reading, other: _Reading
) -> str:
    wrong = [
        f"the {name} axis is calibrated as {_SCALE[old]}, and seems {_SCALE[new]}"
        for name, old, new in zip("xy", was, seems, strict=True)
        if old != new
    ]
    before, after = (100 * np.sqrt(np.mean(each.misses[:, 0] ** 2)) for each in (given, other))
    return (
        f"{'; '.join(wrong).capitalize()}. Read so, the points lie {after:.1f} % from the report's "
        f'curve, and not {before:.1f} %. See the boxes "Log Scale" of the calibration.'
    )


def _wrong_scale(given: _Reading, tracings: Sequence[Tracing], linear: bool) -> Objection | None:
    axes = tracings[0].axes
    if axes is None:
        return None
    for name, log, axis in zip("xy", axes.log, given.axes, strict=True):
        if axis.scale and log != (axis.scale == "log"):
            return Objection(
                "scale",
                f"The {name} axis is calibrated as {_SCALE[log]}, but the "
                f"report has it {_SCALE[not log]}.",
            )
    others = [replace(axes, log=(x, y)) for x, y in product((False, True), repeat=2)]
    readings = {
        other.log: replace(given, values=[other.read(each.given) for each in tracings])
        for other in others
        if other != axes and not other.fault()
    }
    fitting = {logs: own for logs, own in readings.items() if own.in_range and own.misfit < _NEAR}
    for logs, other in sorted(fitting.items(), key=lambda item: item[1].misfit):
        unticked = all(np.greater_equal(logs, axes.log))
        gain = given.misfit / max(other.misfit, np.finfo(float).eps)
        better = gain > (_BETTER_IF_LOG if unticked else _BETTER_IF_LINEAR)
        if better and len(given.misses) >= _LEAST_POINTS:
            return Objection("scale", _other_scale(axes.log, logs, given, other))
        if unticked and not linear and gain > 1 / _AS_GOOD:
            names = " and ".join(
                n for n, was, log in zip("xy", axes.log, logs, strict=True) if was != log
            )
            text = (
                f"The scale of {names} is calibrated as linear. A logarithmic one would meet the "
                "report's curve as well. Look at the figure's ticks: tick \"Log Scale\" in the "
                "calibration, or add --linear if they are evenly spaced."
            )
            return Objection("doubt", text)
    return None


def _out_of_range(given: _Reading) -> Objection | None:
    for values, axis in zip(given.outside, given.axes, strict=True):
        if len(values) and axis.range:
            ends = " to ".join(dict.fromkeys(f"{end:.4g}" for end in (values.min(), values.max())))
            return Objection(
                "range",
                f'{len(values)} of the points have "{axis.label}" at {ends}, outside the range of '
                f"{axis.range[0]:g} to {axis.range[1]:g} (line {axis.line} of the report). Check "
                "the values of the marks, any power of ten on the axis, and whether a logarithmic "
                "axis was taken as linear.",
            )
    return None


def _off_curve(given: _Reading, tracings: Sequence[Tracing]) -> list[Objection]:
    found = []
    for tracing, values, curve in zip(tracings, given.values, given.curves, strict=True):
        own = _Reading([values], given.axes, [curve])
        if curve and own.misfit > _FAR:
            miss = float(np.sqrt(np.mean(own.misses[:, 0] ** 2)))
            text = (
                f'The points of "{tracing.data_set}" lie {100 * np.expm1(miss):,.0f} % from '
                f"{curve.label}, where about {100 * curve.scatter:.2g} % is expected. Check the "
                "series, the marks, and whether a logarithmic axis was taken as linear."
            )
            found.append(Objection("far" if miss > np.log1p(_GROSS) else "off_curve", text))
    return found


def objections(
    tracings: Sequence[Tracing],
    axes: Sequence[Axis],
    curves: Sequence[Curve | None],
    linear: bool = False,
) -> list[Objection]:
    """What speaks against tracings of one figure. Each has its series' curve, or None.

    `linear` is the reader's word that an axis which is calibrated as linear is so.
    """
    found = []
    for calibration in dict.fromkeys(each.axes for each in tracings):
        places = [i for i, each in enumerate(tracings) if each.axes == calibration]
        own = [tracings[i] for i in places]
        given = _Reading([each.values for each in own], axes, [curves[i] for i in places])
        first = (_swapped(given), _wrong_scale(given, own, linear), _out_of_range(given))
        said = [*filter(None, first), *_off_curve(given, own)]
        # One cause is enough, for the later checks only see its effects.
        found += [objection for objection in said if objection.refuses][:1] or said
    return found
