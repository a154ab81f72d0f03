"""From the pixels of a scanned figure to the values on its axes, with their uncertainty."""

from dataclasses import dataclass, replace

import numpy as np

from cylheat.physics.arrays import Array, ArrayLike, floats

#: The standard uncertainty of a click, in pixels, on a point and on a mark of an axis alike.
CLICK_PIXELS = 1.0
#: The four marks, as a digitiser names them: two on each axis.
MARKS = ("x1", "x2", "y1", "y2")
#: Marks that lie closer than this many pixels give no scale.
_LEAST_PIXELS = 5.0
#: The sine of the least angle between the two axes.
_LEAST_SINE = 0.5


@dataclass(frozen=True)
class Calibration:
    """Two marks of known value on each axis of a figure.

    Parameters
    ----------
    pixels
        The pixel of each of the marks X1, X2, Y1 and Y2.
    values
        The x of the first two marks, and the y of the last two.
    log
        Whether the x axis, and the y axis, is logarithmic.
    upright
        Whether the axes are taken to run along the image's edges, however the marks lie.

    Examples
    --------
    >>> axes = Calibration(((0, 90), (200, 90), (0, 90), (0, 0)), (1, 100, 0, 9), (True, False))
    >>> axes.read([[100, 40]]).round(6).tolist()
    [[10.0, 5.0]]
    """

    pixels: tuple[tuple[float, float], ...]
    values: tuple[float, ...]
    log: tuple[bool, bool] = (False, False)
    upright: bool = False

    def fault(self) -> str | None:
        """Why these marks cannot calibrate a figure, or None if they can."""
        marks, ends = floats(self.pixels), floats(self.values).reshape(2, 2)
        if not (np.isfinite(marks).all() and np.isfinite(ends).all()):
            return "a mark of the axes has no number."
        sides = marks[1::2] - marks[::2]
        lengths = np.hypot(*sides.T)
        for name, (first, second), log, length in zip("xy", ends, self.log, lengths, strict=True):
            if first == second or length < _LEAST_PIXELS:
                return f"the two marks of the {name} axis coincide, in value or in place."
            if log and min(first, second) <= 0:
                return f"the {name} axis is logarithmic, so its marks must be above zero."
        if abs(np.linalg.det(sides)) < _LEAST_SINE * lengths.prod():
            return "the two axes run nearly the same way. The marks go X1, X2, Y1, Y2."
        return None

    def _straight(self, pixels: Array) -> Array:
        """The values, or on a logarithmic axis their natural logarithms."""
        marks, ends = floats(self.pixels), floats(self.values).reshape(2, 2)
        ends = np.array([np.log(e) if log else e for e, log in zip(ends, self.log, strict=True)])
        sides = (marks[1::2] - marks[::2]).T
        if self.upright:
            level = abs(sides[0, 0] * sides[1, 1]) > abs(sides[0, 1] * sides[1, 0])
            sides = sides * (np.eye(2) if level else 1 - np.eye(2))
        per_pixel = np.diff(ends) * np.linalg.inv(sides)
        return np.column_stack(
            [ends[i, 0] + (pixels - marks[2 * i]) @ per_pixel[i] for i in range(2)]
        )

    def read(self, pixels: ArrayLike) -> Array:
        """The x and y of each pixel, as two columns."""
        straight = self._straight(floats(pixels).reshape(-1, 2))
        spans = np.abs(np.diff(self.values)[::2])
        # A click on a zero gives 0, and not the arithmetic's 1e-18.
        plain = np.where(np.abs(straight) < 1e-12 * spans, 0.0, straight)
        with np.errstate(over="ignore"):
            return np.where(self.log, np.exp(straight), plain)

    def uncertainty(self, pixels: ArrayLike) -> Array:
        """The standard uncertainty of each x and y, from the clicks on the point and the marks."""
        pixels = floats(pixels).reshape(-1, 2)
        own, marks = self._straight(pixels), floats(self.pixels)
        moved = [self._straight(pixels + step) for step in np.eye(2)]
        for step in np.eye(marks.size):
            shifted = tuple(map(tuple, marks + step.reshape(marks.shape)))
            moved.append(replace(self, pixels=shifted)._straight(pixels))
        spread = CLICK_PIXELS * np.sqrt(np.square(np.array(moved) - own).sum(axis=0))
        return spread * np.where(self.log, self.read(pixels), 1.0)
