"""The errors of cylheat_slip and cylheat_unified on rows that they were not fitted to."""

from collections.abc import Mapping

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from cylheat.cross_source.analysis import Comparison
from cylheat.cross_source.figures import marks
from cylheat.cross_source.measurements import NUMBERS, Measurements
from cylheat.cross_source.records import OwnFit
from cylheat.cross_source.slip_fit import FITTED_TO, TESTED_ON, is_hot
from cylheat.fitting.scoring import evaluate
from cylheat.plots import style
from cylheat.plots.drawing import Drawing

_AGAINST = {
    "re": "Reynolds number, Re",
    "kn": marks.KN,
    "mach": marks.MACH,
    "overheat": "Overheat of the surface (K)",
}
_TITLES = ("Against Re", "Against rarefaction", "Against speed", "Against overheat, with all rows")


def _plot(panels: list[Axes], each: Measurements, rows: pd.DataFrame, held_out: pd.Series) -> None:
    """One source's errors. Those of its fitted rows, if it has any, are the `held_out` ones."""
    name = marks.label(each.source)
    if each.source.id == FITTED_TO:
        cool = {"colour": style.PALETTE[5], "label": f"{name}, low overheat, not fitted"}
        marks.scatter(
            panels[-1], each.source, rows[~is_hot(each.rows)], "overheat", "error", **cool
        )
    if len(held_out):
        rows = rows.loc[held_out.index].assign(error=held_out)
    name += ", setting left out" if len(held_out) else ", not fitted"
    for axes, x in zip(panels, _AGAINST, strict=True):
        marks.scatter(axes, each.source, rows, x, "error", label=name)


def _finish(figure: Figure, law: str, band: Mapping[str, float]) -> None:
    low, high = (100 * (1 / band[end] - 1) for end in ("low", "high"))
    meaning = f"{100 * band['level']:g} % prediction band for Baldwin's wire"
    for axes, (x, name) in zip(figure.axes, _AGAINST.items(), strict=True):
        axes.axhspan(low, high, color="#e9e9e9", lw=0, zorder=0, label=meaning)
        axes.axhline(0, color="#000000", lw=0.7)
        axes.set(xlabel=name, ylabel=f"Error in Nu of {law} (%)")
        if x in ("re", "kn"):
            style.log_scale(axes, y=False)
    style.titles(figure.axes, _TITLES)
    style.legend(figure, below=True, ncols=2, markerscale=1.5)


def slip_errors(comparison: Comparison, fit: OwnFit) -> Drawing:
    figure, panels = style.panels(2, 2, (7.2, 6.0))
    known = comparison.measurements
    drawn = [known[name].usable for name in (FITTED_TO, TESTED_ON) if name in known]
    for each in drawn:
        error = evaluate(fit.correlation, each.points)["error_pct"]
        rows = marks.film_rows(each).assign(re=each.points.fluid["re"], error=error)
        held_out = fit.rows["held_out_pct"]
        _plot(panels, each, rows, held_out if each.source.id == FITTED_TO else held_out[:0])
    _finish(figure, fit.correlation.label, fit.record["band"])
    caption = (
        "The error 100 (predicted / measured − 1) of cylheat_slip, with Re at the total"
        " temperature. Each of Baldwin's rows with more than 200 °F of overheat is predicted by a"
        " fit that left out its setting of the tunnel. Panel (d) adds his other rows, on a wider"
        " scale. Cuffel's readings helped to choose the form, though not its constants."
    )
    title = "cylheat_slip on rows that it was not fitted to"
    return Drawing("slip_errors", figure, caption, uses=marks.used(drawn, *NUMBERS), title=title)


def unified_errors(comparison: Comparison, fit: OwnFit) -> Drawing:
    figure, panels = style.panels(2, 2, (7.2, 6.0))
    drawn = [each.usable for each in comparison.reports.values()]
    by_id = fit.rows.set_index("id")["held_out_pct"]
    for each in drawn:
        error = evaluate(fit.correlation, each.points)["error_pct"]
        held_out = each.rows["id"].map(by_id).dropna()
        _plot(panels, each, marks.film_rows(each).assign(error=error), held_out)
    _finish(figure, fit.correlation.label, fit.record["measured"][FITTED_TO]["band"])
    caption = (
        "The error 100 (predicted / measured − 1) of cylheat_unified, with Re at the film"
        " temperature. Each fitted row is predicted by a fit that left its setting out; the law's"
        " form was chosen with these rows in view. Panel (d) adds Baldwin's rows with at most"
        " 200 °F of overheat, on a wider scale. Kakade's stream was turbulent and partly blocked,"
        " which the law leaves out."
    )
    title = "cylheat_unified on rows that it was not fitted to"
    return Drawing("unified_errors", figure, caption, uses=marks.used(drawn, *NUMBERS), title=title)
