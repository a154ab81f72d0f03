"""Renderers of PNG and SVG that set each text once, for both formats and for every figure.

Matplotlib's own shape a text again to measure it and to draw it, in each format of each figure,
and rasterise it a letter at a time. That is half of what saving a figure costs.
"""

from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import numpy as np
from matplotlib.backend_bases import GraphicsContextBase, RendererBase
from matplotlib.backends.backend_agg import RendererAgg
from matplotlib.backends.backend_svg import RendererSVG
from matplotlib.colors import to_hex
from matplotlib.font_manager import FontProperties, findfont, get_font
from matplotlib.path import Path
from matplotlib.textpath import text_to_path
from matplotlib.transforms import Affine2D

#: Outlines are made at this size in points, and scaled.
_SIZE = text_to_path.FONT_SCALE
#: The vertices and codes of every glyph met so far, by its name.
_GLYPHS: dict[str, Any] = {}
_COMMANDS = {Path.MOVETO: "M", Path.LINETO: "L", Path.CURVE3: "Q", Path.CURVE4: "C"}


@dataclass(frozen=True)
class _Line:
    """A line of text: glyphs as (name, x, y, scale), the bars of formulas, and all as one path."""

    glyphs: list[tuple[str, float, float, float]]
    bars: list[Any]
    outline: Path
    width_height_descent: np.ndarray


@lru_cache(maxsize=4096)
def _set(text: str, font: FontProperties, is_formula: bool) -> _Line:
    if is_formula:
        glyphs, new, bars = text_to_path.get_glyphs_mathtext(font, text, _GLYPHS, True)
    else:
        face = get_font(findfont(font))
        face.set_size(_SIZE, text_to_path.DPI)
        glyphs, new, bars = text_to_path.get_glyphs_with_font(face, text, _GLYPHS, True)
    _GLYPHS.update(new)
    parts = [(_GLYPHS[name][0] * scale + (x, y), _GLYPHS[name][1]) for name, x, y, scale in glyphs]
    parts = [([(0.0, 0.0)], [Path.MOVETO]), *parts, *bars]  # the origin counts towards the size
    vertices, codes = (np.concatenate(each) for each in zip(*parts, strict=True))
    inked = vertices[codes != Path.CLOSEPOLY]
    (_, low), (right, high) = inked.min(axis=0), inked.max(axis=0)
    return _Line(glyphs, bars, Path(vertices, codes), np.array([right, high - low, -low]))


def _line(text: str, font: FontProperties, is_formula: Any) -> tuple[_Line, float]:
    """The text, and the factor that brings it to the font's size in points."""
    plain = font.copy()
    plain.set_size(_SIZE)
    return _set(text, plain, bool(is_formula)), font.get_size_in_points() / _SIZE


def _path_data(vertices: Any, codes: Any) -> str:
    words = []
    for points, code in Path(vertices, codes).iter_segments(simplify=False):
        numbers = " ".join(f"{value:.2f}" for value in points)
        words.append("z" if code == Path.CLOSEPOLY else _COMMANDS[code] + numbers)
    return "".join(words)


@lru_cache(maxsize=1024)
def _glyph_data(name: str) -> str:
    return _path_data(*_GLYPHS[name])


class _Measuring(RendererBase):
    def get_text_width_height_descent(self, s: str, prop: FontProperties, ismath: Any) -> Any:
        line, scale = _line(s, prop, ismath)
        return tuple(line.width_height_descent * self.points_to_pixels(scale))


class PngRenderer(_Measuring, RendererAgg):
    def draw_text(
        self,
        gc: GraphicsContextBase,
        x: float,
        y: float,
        s: str,
        prop: FontProperties,
        angle: float,
        ismath: Any = False,
        mtext: Any = None,
    ) -> None:
        line, scale = _line(s, prop, ismath)
        place = Affine2D().scale(scale * self.dpi / 72).rotate_deg(angle)
        gc.set_linewidth(0)
        gc.set_snap(False)
        self.draw_path(gc, line.outline, place.translate(x, self.height - y), gc.get_rgb())


class SvgRenderer(_Measuring, RendererSVG):
    """Each glyph's outline stands once in the file, so the text needs no font to be shown."""

    def __init__(self, *args: Any, **named: Any) -> None:
        super().__init__(*args, **named)
        self._defined: set[str] = set()

    def _define(self, names: list[str]) -> None:
        if new := [name for name in dict.fromkeys(names) if name not in self._defined]:
            self.writer.start("defs")
            for name in new:
                self._defined.add(name)
                self.writer.element("path", id=f"glyph-{name}", d=_glyph_data(name))
            self.writer.end("defs")

    def draw_text(
        self,
        gc: GraphicsContextBase,
        x: float,
        y: float,
        s: str,
        prop: FontProperties,
        angle: float,
        ismath: Any = False,
        mtext: Any = None,
    ) -> None:
        if gc.get_clip_rectangle() or gc.get_clip_path()[0] or gc.get_url():
            super().draw_text(gc, x, y, s, prop, angle, ismath, mtext)
            return
        line, scale = _line(s, prop, ismath)
        inked = [glyph for glyph in line.glyphs if len(_GLYPHS[glyph[0]][1])]
        self._define([name for name, *_ in inked])
        place = f"translate({x:.2f} {y:.2f}) rotate({0 - angle:g}) scale({scale:g} {-scale:g})"
        look = {"fill": to_hex(gc.get_rgb()), "opacity": f"{gc.get_rgb()[3]:g}", "aria-label": s}
        self.writer.start("g", look, transform=place)
        for name, across, up, size in inked:
            moved = f"matrix({size:.3g} 0 0 {size:.3g} {across:.1f} {up:.1f})"
            self.writer.element("use", None, {"xlink:href": f"#glyph-{name}"}, transform=moved)
        for bar in line.bars:
            self.writer.element("path", d=_path_data(*bar))
        self.writer.end("g")
