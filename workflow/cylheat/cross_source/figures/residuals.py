"""The errors of our law and of a baseline against Re, Kn, Mach number and temperature ratio."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import to_hex, to_rgb
from matplotlib.ticker import LogLocator

from cylheat import correlations
from cylheat.correlations import Correlation
from cylheat.cross_source.analysis import Comparison
from cylheat.cross_source.figures import marks
from cylheat.cross_source.measurements import NUMBERS, Measurements
from cylheat.fitting.scoring import evaluate
from cylheat.plots import style
from cylheat.plots.drawing import Drawing

_AGAINST = {
    "re": "Reynolds number, Re",
    "kn": marks.KN,
    "mach": marks.MACH,
    "ratio": marks.RATIO,
}
_BASELINE = "collis_williams_jump"


def _pale(colour: str) -> str:
    """Opaque, since see-through points would add up to the full colour where they crowd."""
    red, green, blue = (0.7 + 0.3 * part for part in to_rgb(colour))
    return to_hex((red, green, blue))


def _row(panels: list[Axes], law: Correlation, drawn: list[Measurements]) -> None:
    for each in drawn:
        result = evaluate(law, each.points)
        rows, inside = marks.film_rows(each).assign(error=result["error_pct"]), result["in_range"]
        ok, error, source = style.is_ok(rows), style.column(rows, "error"), each.source
        look: dict[str, Any] = {
            "colour": source.style.colour,
            "marker": source.style.marker,
            "ms": 1.8,
            "mew": 0.4,
        }
        pale = {"colour": _pale(source.style.colour), "zorder": 1.9}
        within, beyond = np.where(inside, error, np.nan), np.where(inside, np.nan, error)
        for axes, name in zip(panels, _AGAINST, strict=True):
            x = style.column(rows, name)
            style.dots(axes, x, beyond, ok, **look | pale)
            style.dots(axes, x, within, ok, label=marks.label(source), **look)
    for axes in panels:
        axes.axhline(0, color="#000000", lw=0.7)
    panels[0].set_ylabel(f"{law.label}\nError in Nu (%)")


def residuals(comparison: Comparison) -> Drawing:
    laws = [correlations.get(_BASELINE)]
    laws += [comparison.unified_fit.correlation] if comparison.unified_fit else []
    drawn, across = marks.shown(comparison.measurements.values()), len(_AGAINST)
    size = (8.4, 0.8 + 2.3 * len(laws))
    figure, panels = style.panels(len(laws), across, size, sharex="col", sharey="row")
    for number, law in enumerate(laws):
        _row(panels[number * across :][:across], law, drawn)
    for axes, (x, name) in zip(panels[-across:], _AGAINST.items(), strict=True):
        axes.set_xlabel(name)
        if x in ("re", "kn"):
            axes.set_xscale("log")
            style.log_scale(axes, y=False)
            axes.xaxis.set_major_locator(LogLocator(numticks=4))
    style.titles(panels, ["Against Re", "Against Kn", "Against M", "Against heating"] * len(laws))
    pale = {"ls": "", "marker": "o", "ms": 1.8, "mew": 0, "alpha": 0.3}
    style.key(panels[-1], "pale: outside the law's range", **pale)
    suspect = marks.suspect_marker(drawn)
    style.legend(figure, below=True, suspect=suspect, markerscale=2.5, ncols=min(len(drawn) + 2, 5))
    caption = (
        "The error 100 (predicted / measured − 1) of each correlation at its own reference"
        " temperature, against Re at the film temperature. Each row has its own scale. Pale points"
        " lie outside the correlation's range. Our law was fitted to Cuffel's rows, and to those of"
        " Baldwin's with more than 200 °F of overheat."
        + marks.TEMPERATURES
        + marks.as_given_remark(comparison.measurements.values())
        + marks.thinning_remark(comparison.measurements.values())
    )
    title = "Errors against Re, Kn, Mach number and temperature ratio"
    return Drawing("residuals", figure, caption, uses=marks.used(drawn, *NUMBERS), title=title)
