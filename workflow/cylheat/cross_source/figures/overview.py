"""Every measurement on one plot of Nu against Re, and a closer look at slip flow."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.cm import ScalarMappable
from matplotlib.colors import LinearSegmentedColormap, LogNorm

from cylheat import correlations
from cylheat.correlations import Correlation
from cylheat.correlations.forms import PR_AIR, ROOM_K
from cylheat.correlations.rarefied import air_mach
from cylheat.cross_source.analysis import Comparison
from cylheat.cross_source.figures import marks
from cylheat.cross_source.measurements import NUMBERS, Measurements
from cylheat.cross_source.records import OwnFit
from cylheat.cross_source.unified_fit import BALDWIN
from cylheat.plots import style
from cylheat.plots.drawing import Drawing

_LAWS = {
    "churchill_bernstein": ("#777777", "--"),
    "zukauskas": ("#E69F00", "-."),
    "hilpert": ("#777777", ":"),
    "collis_williams": ("#CC79A7", "--"),
}
_LEAST_SPAN = (0.01, 2e5)
_LINES_OF_MACH = (0.01, 0.1, 0.8)
_LINES_OF_KN = (0.0092, 0.014, 0.025, 0.04, 0.056, 0.075)
_WORDS: dict[str, Any] = {"fontsize": 7, "color": style.GREY, "va": "top"}
#: Where each regime is named, as Re and Nu.
_REGIMES = {"free-molecule\nflow": (0.35, 0.07), "slip flow": (12, 0.75), "continuum": (4e3, 27)}
_LOWEST_NU = 0.02


def _regimes(axes: Axes, law: Correlation, re: np.ndarray) -> None:
    """Our law in a continuum, and at fixed Mach numbers, where a falling Re means a thinner gas."""
    axes.plot(re, law(re=re, out_of_range="nan"), color="black", label=f"{law.label}, continuum")
    products = np.linspace(0, 2, 201)  # of Re and Kn, which a Mach number fixes
    for mach in _LINES_OF_MACH:
        kn = np.interp(mach, air_mach(products, 1.0, ROOM_K, ROOM_K), products) / re
        nu = law(re=re, kn=kn, mach=mach, out_of_range="nan")
        shown = nu > _LOWEST_NU
        axes.plot(re[shown], nu[shown], color="black", lw=0.6, label=f"{law.label}, fixed M")
        axes.text(re[shown][0] * 1.1, nu[shown][0], f"M {mach:g}", **_WORDS)
    for words, place in _REGIMES.items():
        axes.text(*place, words, style="italic", **_WORDS)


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
    if comparison.unified_fit:
        _regimes(axes, comparison.unified_fit.correlation, re)
    marks.shade(axes, comparison.gaps, 0.1)
    axes.set(xlabel=marks.RE_FILM, ylabel=marks.NU_FILM)
    axes.set_xscale("log")
    axes.set_yscale("log")
    style.log_scale(axes)


def _slip_flow(axes: Axes, bar: Axes, fit: OwnFit) -> str:
    """Baldwin's fitted rows by Kn, with lines of the law. Returns the caption's sentence."""
    rows, law = fit.rows[fit.rows["source"] == BALDWIN], fit.correlation
    re, nu, kn = (style.column(rows, name) for name in ("re", "nu", "kn"))
    scale = LinearSegmentedColormap.from_list("kn", style.ordered(16))
    colours = ScalarMappable(LogNorm(kn.min(), kn.max()), scale)
    axes.scatter(re, nu, s=7, lw=0, c=colours.to_rgba(kn))
    state = {name: round(rows[name].median(), -1) for name in ("t_fluid_k", "t_surface_k")}
    span = np.geomspace(re.min(), re.max(), 80)
    levels = [level for level in _LINES_OF_KN if kn.min() <= level <= kn.max()]
    for level in levels:
        mach = air_mach(span, level, **state)
        measured = (mach >= rows["mach"].min()) & (mach <= rows["mach"].max())
        line = law(re=span[measured], kn=level, **state)
        axes.plot(span[measured], line, color=colours.to_rgba(np.array(level)), lw=1.0)
    axes.plot(span, law(re=span, **state), color="black")
    fastest = rows["mach"].max()
    style.note(
        axes, f"Along a line M rises\nto {fastest:.1f}, where Nu\nlevels off.", "lower right"
    )
    axes.set(xlabel="Re at the film temperature", ylabel="Nu at the film temperature")
    style.log_scale(axes)
    axes.figure.colorbar(colours, cax=bar, label=marks.KN)
    style.ticks(bar.yaxis, levels)
    return (
        " Our law, cylheat_unified, is also drawn for room air at three Mach numbers M. As Re falls"
        " along such a line the gas thins, from continuum through slip flow to free-molecule flow,"
        " where the law rests on kinetic theory and the archive has no data."
        f" (b) The {len(rows)} rows of Baldwin's to which it is fitted, with its lines in a"
        f" continuum (black) and at each marked Kn, for air at {state['t_fluid_k']:g} K and a wire"
        f" at {state['t_surface_k']:g} K. The points span other temperatures too. At a fixed Kn a"
        f" higher Re means a higher M, and a line ends at his highest, {fastest:.1f}."
        " It bends over there because the law's Mach term, fitted to his fastest runs, lowers Nu."
    )


def overview(comparison: Comparison) -> Drawing:
    fit, drawn = comparison.unified_fit, marks.shown(comparison.measurements.values())
    figure, axes = (
        style.panels(1, 3, (8.4, 4.6), width_ratios=(3, 1.9, 0.08)) if fit else style.panels()
    )
    _everything(axes[0], comparison, drawn)
    closer = ""
    if fit:
        closer = _slip_flow(axes[1], axes[2], fit)
        style.titles(axes, ("All measured mean Nusselt numbers", "Baldwin's wire in slip flow"))
    suspect = marks.suspect_marker(drawn)
    style.legend(figure, below=True, suspect=suspect, ncols=5 if fit else 3, markerscale=1.5)
    caption = (
        "Measured mean Nusselt numbers with CoolProp properties at the film temperature, end loss"
        f" removed and no temperature-jump correction. Lines are correlations at Pr {PR_AIR} and a"
        " temperature ratio of 1, each within its range."
        + marks.as_given_remark(comparison.measurements.values())
        + marks.thinning_remark(comparison.measurements.values())
        + closer
    )
    title = "All measurements, and the main correlations"
    return Drawing("overview", figure, caption, uses=marks.used(drawn, *NUMBERS), title=title)
