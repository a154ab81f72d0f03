"""The errors of three correlations against Re, Kn, Mach number and temperature ratio."""

from matplotlib.axes import Axes
from matplotlib.ticker import LogLocator

from cylheat import correlations
from cylheat.comparison.analysis import Comparison
from cylheat.comparison.figures import marks
from cylheat.comparison.measurements import NUMBERS, Measurements
from cylheat.correlations import Correlation
from cylheat.fitting.scoring import evaluate
from cylheat.plots import style
from cylheat.plots.drawing import Drawing

_AGAINST = {
    "re": "Reynolds number Re (film)",
    "kn": marks.KN,
    "mach": marks.MACH,
    "ratio": marks.RATIO,
}
_LAWS = ("churchill_bernstein", "collis_williams")


def _row(panels: list[Axes], law: Correlation, drawn: list[Measurements]) -> None:
    for each in drawn:
        result = evaluate(law, each.points)
        rows, inside = marks.film_rows(each).assign(error=result["error_pct"]), result["in_range"]
        for axes, x in zip(panels, _AGAINST, strict=True):
            marks.scatter(
                axes, each.source, rows[~inside], x, "error", alpha=0.25, label=None, ms=2
            )
            marks.scatter(axes, each.source, rows[inside], x, "error", ms=2)
    for axes in panels:
        axes.axhline(0, color="#000000", lw=0.7)
    panels[0].set_ylabel(f"Error of {law.label} (%)")


def residuals(comparison: Comparison) -> Drawing:
    laws = [correlations.get(name) for name in _LAWS]
    laws += [comparison.slip_fit.correlation] if comparison.slip_fit else []
    drawn, across = marks.shown(comparison.measurements.values()), len(_AGAINST)
    size = (8.4, 0.8 + 2.05 * len(laws))
    figure, panels = style.panels(len(laws), across, size, sharex="col", sharey="row")
    for number, law in enumerate(laws):
        _row(panels[number * across :][:across], law, drawn)
    for axes, (x, name) in zip(panels[-across:], _AGAINST.items(), strict=True):
        axes.set_xlabel(name)
        if x in ("re", "kn"):
            axes.set_xscale("log")
            style.log_scale(axes, y=False)
            axes.xaxis.set_major_locator(LogLocator(numticks=4))
    style.legend(figure, below=True, suspect=marks.suspect_marker(drawn), markerscale=2)
    caption = (
        "The error 100 (predicted / measured − 1) of each correlation at its own reference"
        " temperature. Pale points lie outside its range. cylheat_slip was fitted to Baldwin's"
        " rows with more than 200 F of overheat."
        + marks.thinning_remark(comparison.measurements.values())
    )
    title = "Errors against Re, Kn, Mach number and temperature ratio"
    return Drawing("residuals", figure, caption, uses=marks.used(drawn, *NUMBERS), title=title)
