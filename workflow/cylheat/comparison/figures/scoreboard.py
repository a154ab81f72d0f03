"""The table `scores` as a picture."""

from typing import Any

import numpy as np
import pandas as pd
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.collections import QuadMesh
from matplotlib.colors import BoundaryNorm

from cylheat.comparison.analysis import Comparison
from cylheat.comparison.figures import marks
from cylheat.comparison.measurements import NUMBERS
from cylheat.plots import style
from cylheat.plots.drawing import Drawing

_STEPS_PCT = (2, 5, 10, 20, 40)
_NORM = BoundaryNorm(_STEPS_PCT, 256, extend="both")
_CELL: dict[str, Any] = {"ha": "center", "va": "center", "fontsize": 7, "in_layout": False}
#: The table holds every source; the picture, the reports and then as many added ones as fit.
_MOST_SOURCES = 8


def _cell(rms: float) -> str:
    return f"{rms:.1f}" if rms < 100 else f"{rms:.0f}" if rms < 1e4 else f"{rms:.0e}"


def _block(axes: Axes, rms: pd.DataFrame, counts: pd.DataFrame, totals: list[int]) -> QuadMesh:
    values = rms.to_numpy()
    mesh = axes.pcolormesh(
        np.ma.masked_invalid(values), cmap=colormaps["YlGnBu"], norm=_NORM, ec="white", lw=0.6
    )
    for row, column in np.argwhere(~np.isnan(values)):
        value, count = values[row, column], counts.iat[row, column]
        part = "" if count == totals[column] else f" ({count:,})"
        ink = "white" if value >= _STEPS_PCT[2] else "black"
        axes.text(column + 0.5, row + 0.55, _cell(value) + part, color=ink, **_CELL)
    axes.set_ylim(len(values), 0)
    axes.grid(False)
    axes.tick_params(length=0, labeltop=True, labelbottom=False, labelsize=7.5)
    axes.spines[:].set_visible(False)
    return mesh


def scoreboard(comparison: Comparison) -> Drawing:
    names = list(comparison.reports | comparison.measurements)[:_MOST_SOURCES]
    usable = [comparison.measurements[name].usable for name in names]
    totals = [len(each.rows) for each in usable]
    table = comparison.scores.pivot(index="correlation", columns="source")
    size = (2.9 + 1.75 * max(len(names), 2), 1.3 + 0.155 * len(table))
    figure, panels = style.panels(1, 2, size)
    heads = [f"{marks.label(each.source, 10)}\n{len(each.rows):,} rows" for each in usable]
    blocks = (
        ("rms_pct", "n", "All usable rows"),
        ("rms_in_range_pct", "n_in_range", "Rows inside the correlation's range"),
    )
    for axes, (rms, count, title) in zip(panels, blocks, strict=True):
        mesh = _block(axes, table[rms][names], table[count][names], totals)
        axes.set_xticks(np.arange(len(names)) + 0.5, heads)
        axes.set_xlabel(title)
        axes.xaxis.set_label_position("top")
    panels[0].set_yticks(np.arange(len(table)) + 0.5, list(table.index))
    panels[1].set_yticks([])
    figure.colorbar(mesh, ax=panels, label="Rms error of Nu (%)", shrink=0.35, aspect=16)
    caption = (
        "The rms of 100 (predicted / measured − 1), with each correlation at its own reference"
        " temperature. Brackets count the rows where not all could be used, and a blank means none."
        " A correlation that states no range counts every row as inside. cylheat_slip was fitted"
        " to Baldwin's rows with more than 200 F of overheat, and cuffel to Cuffel's."
    )
    if len(names) < len(comparison.measurements):
        caption += f" The first {len(names)} sources are shown; the table scores holds them all."
    title = "Each correlation's error on each source"
    return Drawing("scoreboard", figure, caption, uses=marks.used(usable, *NUMBERS), title=title)
