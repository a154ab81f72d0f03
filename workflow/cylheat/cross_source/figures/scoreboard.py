"""The table `scores` as a picture."""

from itertools import pairwise
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.colors import BoundaryNorm, ListedColormap
from matplotlib.patches import Patch

from cylheat import correlations
from cylheat.correlations import Correlation
from cylheat.cross_source.analysis import Comparison
from cylheat.cross_source.figures import marks
from cylheat.cross_source.measurements import NUMBERS
from cylheat.plots import style
from cylheat.plots.drawing import Drawing

_STEPS_PCT = (2, 5, 10, 20, 40)
_SHADES = ("#f7f7f7", "#fee6ce", "#fdae6b", "#f16913", "#a63603", "#541400")
_NORM = BoundaryNorm(_STEPS_PCT, len(_SHADES), extend="both")
_VARIANTS = "Variants of the above:"
_CELL: dict[str, Any] = {"ha": "center", "va": "center", "fontsize": 7, "in_layout": False}
#: The table holds every source; the picture, the reports and then as many added ones as fit.
_MOST_SOURCES = 8


def _cell(rms: float) -> str:
    return f"{rms:.1f}" if rms < 100 else f"{rms:.0f}" if rms < 1e4 else f"{rms:.0e}"


def _ranked(laws: list[Correlation], rms: pd.DataFrame) -> dict[str, Correlation | None]:
    """The rows by name, best first. A heading, with no law, parts the variants from the rest."""
    mean = rms.mean(axis="columns", skipna=False).fillna(np.inf)
    scored = sorted((law for law in laws if law.name in mean), key=lambda law: mean[law.name])
    main: dict[str, Correlation | None] = {law.name: law for law in scored if not law.variant_of}
    return main | {_VARIANTS: None} | {law.name: law for law in scored if law.variant_of}


def _block(
    axes: Axes, rms: np.ndarray, counts: np.ndarray, totals: list[int], fitted: np.ndarray
) -> None:
    shades = ListedColormap(_SHADES)
    axes.pcolormesh(np.ma.masked_invalid(rms), cmap=shades, norm=_NORM, ec="white", lw=0.6)
    for row, column in np.argwhere(~np.isnan(rms)):
        value, count = rms[row, column], counts[row, column]
        text = _cell(value) + ("*" if fitted[row, column] else "")
        text += "" if count == totals[column] else f" ({count:,.0f})"
        ink = "white" if value >= _STEPS_PCT[3] else "black"
        axes.text(column + 0.5, row + 0.55, text, color=ink, **_CELL)
    axes.set_ylim(len(rms), 0)
    axes.grid(False)
    axes.tick_params(length=0, labelsize=7.5)
    axes.tick_params("x", labeltop=True, labelbottom=False)
    axes.xaxis.set_label_position("top")
    axes.spines[:].set_visible(False)


def _key() -> list[Patch]:
    between = (f"{low} to {high}" for low, high in pairwise(_STEPS_PCT))
    words = (f"under {_STEPS_PCT[0]}", *between, f"over {_STEPS_PCT[-1]}")
    return [
        Patch(fc=shade, ec="#cccccc", lw=0.4, label=text)
        for shade, text in zip(_SHADES, words, strict=True)
    ]


def _is_fitted(law: Correlation | None, source: str) -> bool:
    return law is not None and source in (law.fitted_to, *law.also_fitted_to)


def scoreboard(comparison: Comparison) -> Drawing:
    names = list(comparison.reports | comparison.measurements)[:_MOST_SOURCES]
    usable = [comparison.measurements[name].usable for name in names]
    totals = [len(each.rows) for each in usable]
    table = comparison.scores.pivot(index="correlation", columns="source")
    own = [fit.correlation for fit in (comparison.slip_fit, comparison.unified_fit) if fit]
    laws = _ranked([*own, *correlations.published("mean")], table["rms_pct"][names])
    table = table.reindex(list(laws))
    fitted = np.array([[_is_fitted(law, name) for name in names] for law in laws.values()])
    size = (3.0 + 1.45 * max(len(names), 2), 1.4 + 0.155 * len(laws))
    figure, panels = style.panels(1, 2, size)
    heads = [f"{marks.label(each.source, 10)}\n{len(each.rows):,} rows" for each in usable]
    blocks = (
        ("rms_pct", "n", "(a) All usable rows"),
        ("rms_in_range_pct", "n_in_range", "(b) Rows in the law's range"),
    )
    for axes, (rms, count, title) in zip(panels, blocks, strict=True):
        values, counts = (table[each][names].to_numpy(float) for each in (rms, count))
        _block(axes, values, counts, totals, fitted)
        style.ticks(axes.xaxis, np.arange(len(names)) + 0.5, heads)
        axes.set_xlabel(title)
    labels = (law.label if law else name for name, law in laws.items())
    style.ticks(panels[0].yaxis, np.arange(len(laws)) + 0.5, labels)
    style.ticks(panels[1].yaxis, [])
    meaning = "Rms error in Nu (%); darker is larger.   * Fitted to this source.   ( ) Rows used."
    figure.legend(handles=_key(), title=meaning, loc="outside lower center", ncols=len(_SHADES))
    caption = (
        "The rms of 100 (predicted / measured − 1), with each correlation at its own reference"
        " temperature. The rows are in order of their mean in (a), the best first. Brackets count"
        " the rows where not all could be used, and a blank means none. A correlation that states"
        " no range counts every row as inside. A score on the source that a law was fitted to is"
        " no test of it."
    )
    if len(names) < len(comparison.measurements):
        caption += f" The first {len(names)} sources are shown; the table of scores holds them all."
    title = "Each correlation's error on each source"
    return Drawing("scoreboard", figure, caption, uses=marks.used(usable, *NUMBERS), title=title)
