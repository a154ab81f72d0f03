"""Place a plain grid of panels in one pass. Any other figure is left to Matplotlib's layout."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.backend_bases import RendererBase
from matplotlib.figure import Figure
from matplotlib.gridspec import GridSpecBase, SubplotSpec
from matplotlib.layout_engine import ConstrainedLayoutEngine

from cylheat.plots.rulers import Ruler, can_stand_for, size_of

_SIDES = ("left", "right", "top", "bottom")
#: In points: the least room around each panel with its labels, and what a line of title takes.
_PAD, _TITLE_PAD, _TITLE_LINE = 3.5, 4.0, 10.8


def _cells(figure: Figure) -> dict[Axes, SubplotSpec]:
    """Each panel's cell, or nothing unless the figure is one grid that rulers can serve."""
    cells = {axes: cell for axes in figure.axes if (cell := axes.get_subplotspec())}
    plain = (
        len(cells) == len(figure.axes) == len(set(cells.values()))
        and len({cell.get_gridspec() for cell in cells.values()}) == 1
        and not figure.get_supxlabel()
        and all(axes.name == "rectilinear" and not axes.child_axes for axes in cells)
        and all(map(_holds_its_legend, cells))
        and all(can_stand_for(axis) for axes in cells for axis in (axes.xaxis, axes.yaxis))
    )
    return cells if plain else {}


def _holds_its_legend(axes: Axes) -> bool:
    legend = axes.get_legend()
    return legend is None or legend.get_bbox_to_anchor() is axes.bbox


def _borders(figure: Figure, renderer: RendererBase) -> dict[str, float]:
    """The room that the figure's own legends and texts take, each at its edge."""
    room, width = dict.fromkeys(_SIDES, 0.0), figure.bbox.width
    for artist in (*figure.legends, *figure.texts):
        box = artist.get_window_extent(renderer)
        across = abs(box.x0 + box.x1 - width) < 0.02 * width
        if artist in figure.texts:
            across = artist.get_rotation() == 0
        if across and box.y0 + box.y1 < figure.bbox.height:
            side, depth = "bottom", box.y1
        elif across:
            side, depth = "top", figure.bbox.height - box.y0
        elif box.x0 + box.x1 < width:
            side, depth = "left", box.x1
        else:
            side, depth = "right", width - box.x0
        room[side] = max(room[side], depth * 72 / figure.dpi)
    return room


def _margins(axes: Axes, renderer: RendererBase) -> dict[str, float]:
    """Put rulers in place of the panel's axes. Returns the room that it needs on each side."""
    room = dict.fromkeys(_SIDES, 0.0)
    if axes.axison:
        for axis, length in zip((axes.xaxis, axes.yaxis), size_of(axes, renderer), strict=True):
            ruler = Ruler(axes, axis, renderer)
            axis.set_visible(False)
            axes.add_artist(ruler)
            room |= {side: max(room[side], need) for side, need in ruler.margins(length).items()}
    if title := max((axes.get_title(place) for place in ("left", "center", "right")), key=len):
        room["top"] = max(room["top"], _TITLE_PAD + _TITLE_LINE * (1 + title.count("\n")))
    return room


def _spans(
    length: float, before: np.ndarray, after: np.ndarray, ratios: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    """Where each column (or row) of panels starts and ends, as shares of `length`."""
    free = max(length - before.sum() - after.sum(), 0.1 * length)
    sizes = free * ratios / ratios.sum()
    ends = np.cumsum(before + sizes + after) - after
    return (ends - sizes) / length, ends / length


def _place(
    figure: Figure, cells: dict[Axes, SubplotSpec], grid: GridSpecBase, renderer: RendererBase
) -> None:
    room = {side: np.zeros(grid.ncols if side in _SIDES[:2] else grid.nrows) for side in _SIDES}
    for axes, cell in cells.items():
        at = (cell.colspan[0], cell.colspan[-1], cell.rowspan[0], cell.rowspan[-1])
        margins = _margins(axes, renderer)
        for side, index in zip(_SIDES, at, strict=True):
            room[side][index] = max(room[side][index], margins[side] + _PAD)
    for (side, depth), index in zip(_borders(figure, renderer).items(), (0, -1) * 2, strict=True):
        room[side][index] += depth
    width, height = 72 * figure.get_size_inches()
    left, right = _spans(width, room["left"], room["right"], np.array(grid.get_width_ratios()))
    top, foot = _spans(height, room["top"], room["bottom"], np.array(grid.get_height_ratios()))
    for axes, cell in cells.items():
        x, y = left[cell.colspan[0]], foot[cell.rowspan[-1]]
        axes.set_position((x, 1 - y, right[cell.colspan[-1]] - x, y - top[cell.rowspan[0]]))


def arrange(figure: Figure, renderer: RendererBase) -> None:
    """Fix the places of the panels, so that each format is drawn without measuring again."""
    engine = figure.get_layout_engine()
    if not isinstance(engine, ConstrainedLayoutEngine):
        return  # placed by its author, or arranged before
    if cells := _cells(figure):
        _place(figure, cells, next(iter(cells.values())).get_gridspec(), renderer)
    else:
        engine.execute(figure)
    figure.set_layout_engine("none")
