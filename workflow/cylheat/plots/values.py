"""The values that a figure plots: as a table for its readers, and as a digest for the archive."""

import hashlib
from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.collections import Collection, LineCollection, PathCollection, QuadMesh
from matplotlib.colors import same_color
from matplotlib.contour import ContourSet
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.path import Path
from matplotlib.ticker import FixedFormatter

from cylheat.plots.style import GREY
from cylheat.rounding import significant

_DIGEST_DIGITS, _TABLE_DIGITS = 5, 7
_COLUMNS = ["panel", "number", "series", "kind", "x_axis", "x", "y_axis", "y", "z"]


class _Series(NamedTuple):
    name: str
    kind: str
    xy: Any
    z: Any = np.nan


def _label(artist: Any) -> str:
    label = str(artist.get_label() or "")
    return "" if label.startswith("_") else label.strip()


def _look(line: Line2D) -> tuple[Any, ...]:
    return line.get_marker(), line.get_linestyle()


def _name(line: Line2D, labelled: list[Line2D]) -> str:
    """The line's own label, or else that of the one entry of the legend that looks like it."""
    if _label(line):
        return _label(line)
    alike = [each for each in labelled if _look(each) == _look(line)]
    for colour in (line.get_color(), GREY):  # a grey entry stands for lines of any colour
        names = {_label(each) for each in alike if same_color(each.get_color(), colour)}
        if names:
            return names.pop() if len(names) == 1 else ""
    return ""


def _lines(axes: Axes, labelled: list[Line2D]) -> Iterator[_Series]:
    for line in axes.lines:
        if line.get_transform() == axes.transData:  # a rule across the panel is no data
            hollow = str(line.get_markerfacecolor()) == "none"
            marked = line.get_marker() not in ("None", "none", "", " ")
            kind = ("hollow point" if hollow else "point") if marked else "line"
            yield _Series(_name(line, labelled), kind, line.get_xydata())


def _of_collection(drawn: Collection) -> Iterator[_Series]:
    name = _label(drawn)
    if isinstance(drawn, ContourSet):
        for level, path in zip(drawn.levels, drawn.get_paths(), strict=False):
            if not drawn.filled and path.codes is not None:
                corners: Any = np.asarray(path.vertices)[path.codes != Path.CLOSEPOLY]
                yield _Series(name, "contour", corners, level)
    elif isinstance(drawn, QuadMesh):
        corners = drawn.get_coordinates()
        cells: Any = np.ma.filled(np.ma.asarray(drawn.get_array(), dtype=float), np.nan).ravel()
        centres = ((corners[:-1, :-1] + corners[1:, 1:]) / 2).reshape(-1, 2)
        yield _Series(name, "cell", centres, cells)
    elif isinstance(drawn, PathCollection):
        yield _Series(name, "point", drawn.get_offsets())
    else:
        kind = "end of a bar" if isinstance(drawn, LineCollection) else "edge of a band"
        for path in drawn.get_paths():
            yield _Series(name, kind, path.vertices)


def _axis_label(axes: Axes, name: str) -> str:
    """The label of the panel's x or y axis. In a grid, only the outer panels may carry it."""
    span = "colspan" if name == "x" else "rowspan"

    def kind(panel: Axes) -> tuple[Any, ...]:
        formatter = getattr(panel, f"{name}axis").get_major_formatter()
        return getattr(panel.get_subplotspec(), span, None), type(formatter)

    in_line = [each for each in axes.figure.axes if kind(each) == kind(axes)]
    shared = getattr(axes, f"get_shared_{name}_axes")().get_siblings(axes)
    labels = [getattr(each, f"get_{name}label")() for each in (axes, *in_line, *shared)]
    labels.append(getattr(axes.figure, f"get_sup{name}label")())
    return " ".join(next(filter(None, labels), "").split())


def _as_read(axis: Axis, places: np.ndarray) -> np.ndarray:
    """What a reader takes from the axis: numbers, or the ticks' words where it lists categories."""
    formatter = axis.get_major_formatter()
    if isinstance(formatter, FixedFormatter):
        words = dict(zip(axis.get_majorticklocs(), formatter.seq, strict=False))
        if all(place in words for place in places):
            return np.array([words[place].replace("−", "-") for place in places])
    return significant(places, _TABLE_DIGITS)


def plotted_table(figure: Figure) -> pd.DataFrame:
    """A row for each plotted value, in the units of its axes. `number` counts a panel's series.

    >>> figure = Figure()
    >>> _ = figure.subplots().plot([1, 2], [3, 4], "o", label="runs")
    >>> plotted_table(figure)[["series", "kind", "x", "y"]].values.tolist()
    [['runs', 'point', 1.0, 3.0], ['runs', 'point', 2.0, 4.0]]
    """
    panels = [axes for axes in figure.axes if not hasattr(axes, "_colorbar")]
    labelled = [line for axes in panels for line in axes.lines if _label(line)]
    parts: dict[str, list[Any]] = {name: [] for name in _COLUMNS}
    for axes in panels:
        about: dict[str, Any] = {f"{name}_axis": _axis_label(axes, name) for name in "xy"}
        about["panel"] = " ".join(axes.get_title("left").split())
        found = [*_lines(axes, labelled), *(s for c in axes.collections for s in _of_collection(c))]
        for number, series in enumerate((each for each in found if len(each.xy)), 1):
            xy: Any = np.ma.filled(np.ma.asarray(series.xy, dtype=float), np.nan)
            known = np.isfinite(xy).all(axis=1)
            x, y = _as_read(axes.xaxis, xy[known, 0]), _as_read(axes.yaxis, xy[known, 1])
            z = significant(np.broadcast_to(series.z, len(xy))[known], _TABLE_DIGITS)
            row: dict[str, Any] = about | {
                "number": number,
                "series": series.name,
                "kind": series.kind,
            }
            for name, value in {**row, "x": x, "y": y, "z": z}.items():
                parts[name] += np.broadcast_to(value, x.shape).tolist()
    table = pd.DataFrame(parts)
    return table if table["z"].notna().any() else table.drop(columns="z")


def _plotted(figure: Figure) -> Iterator[Any]:
    """Every array of numbers, and every text placed by us, in the figure's panels."""
    for axes in figure.axes:
        yield from (line.get_xydata() for line in axes.lines)
        yield from (image.get_array() for image in axes.images)
        for patch in axes.patches:
            yield patch.get_patch_transform().transform(patch.get_path().vertices)
        for collection in axes.collections:
            yield collection.get_offsets()
            if collection.get_array() is not None:
                yield collection.get_array()
            if not hasattr(collection, "get_coordinates"):  # a mesh would make a path a cell
                yield from (path.vertices for path in collection.get_paths())
        yield from (text.get_text() for text in axes.texts)
        for table in axes.tables:
            yield from (cell.get_text().get_text() for cell in table.get_celld().values())


def data_digest(figure: Figure) -> str:
    """A digest of the rounded values that a figure plots, whatever its look."""
    digest = hashlib.sha256()
    for item in _plotted(figure):
        if isinstance(item, str):
            digest.update(item.encode())
            continue
        values: np.ndarray = np.ma.filled(np.ma.asarray(item, dtype=float), np.nan).ravel()
        values = values[np.isfinite(values)]
        # A value that is zero but for rounding noise has no significant digits.
        values[np.abs(values) < 1e-9 * np.abs(values).max(initial=0)] = 0
        digest.update(significant(values, _DIGEST_DIGITS).astype("<f8").tobytes())
    return digest.hexdigest()[:16]
