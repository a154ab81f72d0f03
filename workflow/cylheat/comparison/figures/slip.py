"""The errors of cylheat_slip on rows that it was not fitted to."""

from cylheat.comparison.analysis import Comparison
from cylheat.comparison.figures import marks
from cylheat.comparison.measurements import NUMBERS
from cylheat.comparison.slip_fit import FITTED_TO, TESTED_ON, SlipFit, is_hot
from cylheat.fitting.scoring import evaluate
from cylheat.plots import style
from cylheat.plots.drawing import Drawing

_AGAINST = {
    "re": "Reynolds number Re at the total temperature",
    "kn": marks.KN,
    "mach": marks.MACH,
    "overheat": "Overheat $T_s - T_\\infty$ (K)",
}


def slip_errors(comparison: Comparison, fit: SlipFit) -> Drawing:
    figure, panels = style.panels(2, 2)
    drawn = [
        comparison.measurements[n].usable
        for n in (FITTED_TO, TESTED_ON)
        if n in comparison.measurements
    ]
    for each in drawn:
        rows = each.points.fluid.assign(
            error=evaluate(fit.correlation, each.points)["error_pct"],
            overheat=each.rows["t_surface_k"] - each.rows["t_fluid_k"],
            quality=each.rows["quality"],
        )
        name = marks.label(each.source)
        if each.source.id == FITTED_TO:
            cool = {"colour": style.PALETTE[5], "label": f"{name}, low overheat"}
            marks.scatter(panels[-1], each.source, rows[~is_hot(each)], "overheat", "error", **cool)
            rows = rows.loc[fit.rows.index].assign(error=fit.rows["held_out_pct"])
            name += ", setting left out"
        for axes, x in zip(panels, _AGAINST, strict=True):
            marks.scatter(axes, each.source, rows, x, "error", label=name)
    band = fit.record["band"]
    limits = [100 * (1 / band[end] - 1) for end in ("low", "high")]
    for axes, (x, name) in zip(panels, _AGAINST.items(), strict=True):
        meaning = f"{100 * band['level']:g} % prediction band"
        axes.axhspan(*limits, color="#e9e9e9", lw=0, zorder=0, label=meaning)
        axes.axhline(0, color="#000000", lw=0.7)
        axes.set(xlabel=name, ylabel="Error of cylheat_slip (%)")
        if x in ("re", "kn"):
            axes.set_xscale("log")
            style.log_scale(axes, y=False)
    style.legend(figure, below=True, markerscale=1.5)
    caption = (
        "The error 100 (predicted / measured − 1) of cylheat_slip. Each of Baldwin's rows with more"
        " than 200 F of overheat is predicted by a fit that left its setting out. The last panel"
        " adds his other rows, on a wider scale. Cuffel's readings helped to choose the form,"
        " though not its constants."
    )
    title = "cylheat_slip on rows that it was not fitted to"
    return Drawing("slip_errors", figure, caption, uses=marks.used(drawn, *NUMBERS), title=title)
