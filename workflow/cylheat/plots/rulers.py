"""Draw an axis's grid, ticks and labels as one artist.

Matplotlib makes five artists for each tick, and places them again whenever it measures or draws a
panel, which takes half of a figure's time. A Ruler asks the axis's own locator and formatter once.
"""

from itertools import compress
from typing import Any, NamedTuple

import matplotlib as mpl
import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.backend_bases import RendererBase
from matplotlib.cbook import is_math_text
from matplotlib.font_manager import FontProperties
from matplotlib.path import Path
from matplotlib.transforms import IdentityTransform

#: An axis's two sides, the usual one first.
_SIDES = {"x": ("bottom", "top"), "y": ("left", "right")}
#: The arguments of `tick_params` that a Ruler follows.
_FOLLOWED = {"gridOn", "direction", "length", "labelsize"} | {
    prefix + side for prefix in ("", "label") for pair in _SIDES.values() for side in pair
}
#: The share of a number's width, and of its height, that lies left of and below its anchor.
_ANCHORS = {"bottom": (0.5, 1), "top": (0.5, 0), "left": (1, 0.5), "right": (0, 0.5)}
#: The height of a digit, and the distance between lines, as shares of the font's size.
_DIGIT, _LINE = 0.73, 1.2
#: Gaps in points: from the frame to the numbers, and from those to the label of x and of y.
_PAD, _LABEL_PADS = 4.0, (5.5, 4.0)


def can_stand_for(axis: Axis) -> bool:
    """Whether the axis uses nothing but what a Ruler draws."""
    given, formatter = axis.get_tick_params(), axis.get_major_formatter()
    formatter.set_locs(list(axis.get_majorticklocs()))
    return (
        axis.get_visible()
        and set(given) <= _FOLLOWED
        and given.get("direction") != "inout"
        and not all(given.get(f"label{side}") for side in _SIDES[_name(axis)])
        and not len(axis.get_minor_locator()())
        and not formatter.get_offset()
        and axis.majorTicks[0].label1.get_rotation() == 0
    )


def _name(axis: Axis) -> str:
    return axis.axis_name  # type: ignore[attr-defined]


def _strokes(starts: np.ndarray, ends: np.ndarray) -> Path:
    vertices = np.stack([starts, ends], axis=1).reshape(-1, 2)
    return Path(vertices, np.tile([Path.MOVETO, Path.LINETO], len(starts)))


def _point(renderer: RendererBase) -> float:
    return float(np.asarray(renderer.points_to_pixels(1.0)))


class _Line(NamedTuple):
    text: str
    is_formula: bool
    width: float


class Ruler(Artist):
    """What one axis would draw. Lengths are in points, so it serves at any resolution."""

    zorder = 0.5  # below the data, and above shaded bands

    def __init__(self, panel: Axes, axis: Axis, renderer: RendererBase) -> None:
        super().__init__()
        name, given = _name(axis), axis.get_tick_params()
        look: Any = mpl.rcParams
        self._panel, self._label = panel, axis.label
        self._along = "xy".index(name)
        self._sides = _SIDES[name]
        self._grid = bool(given.get("gridOn"))
        self._ticked = [side for side in self._sides if given.get(side)]
        length = float(given.get("length", look[f"{name}tick.major.size"]))
        self._outward = length if given.get("direction") == "out" else -length
        self._label_side = axis.get_label_position()
        numbered = [side for side in self._sides if given.get(f"label{side}")]
        self._side = numbered[0] if numbered else self._sides[0]

        values = np.asarray(axis.get_majorticklocs(), dtype=float)
        texts = axis.get_major_formatter().format_ticks(list(values))
        scaled = axis.get_transform().transform
        low, high = scaled(np.array(axis.get_view_interval()))
        shares = (scaled(values) - low) / (high - low)
        inside = np.abs(shares - 0.5) <= 0.5 + 1e-9
        self._shares = shares[inside]
        self._font = FontProperties(size=given.get("labelsize", look[f"{name}tick.labelsize"]))
        shown = compress(texts, inside) if numbered else ()
        self._texts = [[self._measured(row, renderer) for row in t.split("\n")] for t in shown]
        self._sizes = np.array([self._size(lines) for lines in self._texts])
        self._label_depth = 0.0
        if self._label.get_text():
            self._label_depth = (
                _LABEL_PADS[self._along] + size_of(self._label, renderer)[1 - self._along]
            )

    def _measured(self, text: str, renderer: RendererBase) -> _Line:
        is_formula = is_math_text(text)
        text = text if is_formula else text.replace(r"\$", "$")
        width, _, _ = renderer.get_text_width_height_descent(text, self._font, is_formula)
        return _Line(text, is_formula, width / _point(renderer))

    def _size(self, lines: list[_Line]) -> tuple[float, float]:
        height = (_DIGIT + _LINE * (len(lines) - 1)) * self._font.get_size_in_points()
        return max(line.width for line in lines), height

    def _numbers_depth(self, side: str) -> float:
        ticks = max(self._outward, 0) if side in self._ticked else 0
        if side != self._side or not self._texts:
            return ticks
        return float(ticks + _PAD + self._sizes[:, 1 - self._along].max())

    def margins(self, length: float) -> dict[str, float]:
        """The room that it needs on each side of a panel that is about `length` long."""
        room = {side: self._numbers_depth(side) for side in self._sides}
        room[self._label_side] += self._label_depth
        if self._texts:
            half = self._sizes[:, self._along] / 2
            first, last = _SIDES["yx"[self._along]]
            room[first] = (half - self._shares * length).max()
            room[last] = (half - (1 - self._shares) * length).max()
        return room

    def _places(self, shares: np.ndarray, side: str, beyond: float = 0) -> np.ndarray:
        """Pixels at shares of the panel's length, `beyond` pixels outside one of its sides."""
        corners, far = self._panel.bbox.get_points(), self._sides.index(side)
        low, high = corners[:, self._along]
        places = np.empty((len(shares), 2))
        places[:, self._along] = low + shares * (high - low)
        places[:, 1 - self._along] = corners[far, 1 - self._along] + (beyond if far else -beyond)
        return places

    def _stroke(self, renderer: RendererBase, path: Path, colour: Any, width: float) -> None:
        pen = renderer.new_gc()
        pen.set_foreground(colour)
        pen.set_linewidth(width)
        renderer.draw_path(pen, path, IdentityTransform())
        pen.restore()

    def _write(self, renderer: RendererBase, point: float) -> None:
        places = self._places(self._shares, self._side, (max(self._outward, 0) + _PAD) * point)
        (left, below), step = _ANCHORS[self._side], _LINE * self._font.get_size_in_points()
        pen, canvas_height = renderer.new_gc(), renderer.get_canvas_width_height()[1]
        for lines, (_, height), (x, y) in zip(self._texts, self._sizes, places, strict=False):
            for row, line in enumerate(reversed(lines)):
                across, up = (
                    x - left * line.width * point,
                    y + (row * step - below * height) * point,
                )
                up = canvas_height - up if renderer.flipy() else up
                renderer.draw_text(pen, across, up, line.text, self._font, 0, line.is_formula)
        pen.restore()

    def draw(self, renderer: RendererBase) -> None:
        look, point = mpl.rcParams, _point(renderer)
        if len(self._shares):
            edges = {side: self._places(self._shares, side) for side in self._sides}
            if self._grid:
                grid = _strokes(*edges.values())
                self._stroke(renderer, grid, look["grid.color"], look["grid.linewidth"])
            for side in self._ticked if self._outward else ():
                tips = self._places(self._shares, side, self._outward * point)
                self._stroke(renderer, _strokes(edges[side], tips), "k", look["axes.linewidth"])
        self._write(renderer, point)
        beyond = (self._numbers_depth(self._label_side) + _LABEL_PADS[self._along]) * point
        self._label.set_transform(IdentityTransform())
        self._label.set_position(self._places(np.array([0.5]), self._label_side, beyond)[0])
        self._label.draw(renderer)


def size_of(artist: Artist, renderer: RendererBase) -> np.ndarray:
    """An artist's width and height in points."""
    return np.asarray(artist.get_window_extent(renderer).size) / _point(renderer)
