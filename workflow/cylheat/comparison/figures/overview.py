"""Every measurement on one plot of Nu against Re, and a closer look at slip flow."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.cm import ScalarMappable
from matplotlib.colors import LogNorm

from cylheat import correlations
from cylheat.comparison.analysis import Comparison
from cylheat.comparison.figures import marks
from cylheat.comparison.measurements import NUMBERS, Measurements
from cylheat.comparison.slip_fit import SlipFit
from cylheat.correlations import slip
from cylheat.correlations.forms import PR_AIR
from cylheat.plots import style
from cylheat.plots.drawing import Drawing

_LAWS = {
    "churchill_bernstein": ("#000000", "-"),
    "zukauskas": ("#777777", "--"),
    "hilpert": ("#000000", ":"),
    "collis_williams": ("#CC79A7", "-."),
}
_LEAST_SPAN = (0.4, 2e5)
_LINES_OF_KN = (0.0092, 0.014, 0.025, 0.04, 0.056, 0.075)


def _everything(axes: Axes, comparison: Comparison, drawn: list[Measurements]) -> None:
    for each in drawn:
        marks.scatter(axes, each.source, marks.film_rows(each), "re", "nu", zorder=3)
    ends = [
        *_LEAST_SPAN,
        *(v for each in drawn for v in each.points.film["re"].agg(["min", "max"])),
    ]
    re = np.geomspace(min(ends), max(ends), 240)
    for name, (colour, dashes) in _LAWS.items():
        law = correlations.get(name)
        nu = law(re=re, pr=PR_AIR, out_of_range="nan")
        axes.plot(re, nu, color=colour, ls=dashes, lw=0.9, label=law.label)
    marks.shade(axes, comparison.gaps, 0.1)
    axes.set(xlabel=marks.RE_FILM, ylabel=marks.NU_FILM, title="All measured mean Nusselt numbers")
    axes.set_xscale("log")
    axes.set_yscale("log")
    style.log_scale(axes)


def _slip_flow(axes: Axes, fit: SlipFit) -> str:
    """The fitted rows by Kn, with lines of the fit. Returns the caption's sentence."""
    rows, law = fit.rows, fit.correlation
    colours = ScalarMappable(LogNorm(*law.ranges["kn"]), "viridis")
    axes.scatter(rows["re"], rows["nu"], s=7, lw=0, c=colours.to_rgba(rows["kn"].to_numpy()))
    state = {name: round(rows[name].median(), -1) for name in ("t_fluid_k", "t_surface_k")}
    re = np.geomspace(*law.ranges["re"], 120)
    levels = [kn for kn in _LINES_OF_KN if rows["kn"].min() <= kn <= rows["kn"].max()]
    for kn in levels:
        mach = slip.implied_mach(re, kn, state["t_fluid_k"])
        nu = law(re=re, kn=kn, mach=mach, out_of_range="nan", **state)
        axes.plot(re, nu, color=colours.to_rgba(np.array(kn)), lw=1.0)
    textbook = correlations.get("churchill_bernstein")
    axes.plot(re, textbook(re=re, pr=PR_AIR), color="#000000", lw=0.9)
    axes.plot(
        [], [], color=colours.to_rgba(np.array(rows["kn"].median())), lw=1.0, label="cylheat_slip"
    )
    axes.set(
        xlabel="Re at the total temperature",
        ylabel="Nu at the total temperature",
        title="Baldwin's wire in slip flow",
        xscale="log",
        yscale="log",
    )
    style.log_scale(axes)
    bar = axes.figure.colorbar(colours, ax=axes, label=marks.KN, aspect=35, pad=0.02)
    bar.set_ticks(levels, labels=[f"{kn:g}" for kn in levels])
    bar.minorticks_off()
    return (
        f" Right: the {len(rows)} rows to which cylheat_slip is fitted, with its lines at each"
        f" marked Kn for air at {state['t_fluid_k']:g} K and a wire at {state['t_surface_k']:g} K."
    )


def overview(comparison: Comparison) -> Drawing:
    fit, drawn = comparison.slip_fit, marks.shown(comparison.measurements.values())
    figure, axes = style.panels(1, 2, (8.4, 4.3), width_ratios=(3, 2)) if fit else style.panels()
    _everything(axes[0], comparison, drawn)
    closer = _slip_flow(axes[1], fit) if fit else ""
    style.legend(figure, below=True, suspect=marks.suspect_marker(drawn), ncols=5, markerscale=1.5)
    caption = (
        "Measured mean Nusselt numbers with CoolProp properties at the film temperature, end loss"
        f" removed and no temperature-jump correction. Lines are correlations at Pr {PR_AIR} and a"
        " temperature ratio of 1, each within its range."
        + marks.thinning_remark(comparison.measurements.values())
        + closer
    )
    title = "All measurements, and the main correlations"
    return Drawing("overview", figure, caption, uses=marks.used(drawn, *NUMBERS), title=title)
