"""How far the common convention moves each report from its published values."""

from cylheat.cross_source.analysis import Comparison
from cylheat.cross_source.figures import marks
from cylheat.fitting.regression import error_pct
from cylheat.plots import style
from cylheat.plots.drawing import Drawing

_COLUMNS = ("re_published", "re_film", "nu_published", "nu_film", "t_fluid_k", "t_surface_k")


def convention(comparison: Comparison) -> Drawing:
    reports = list(comparison.reports.values())
    size = (max(4.0, 0.6 + 2.3 * len(reports)), 5.0)
    figure, panels = style.panels(2, len(reports), size, sharex="col")
    for column, each in enumerate(reports):
        both = panels[column :: len(reports)]
        for axes, number in zip(both, ("nu", "re"), strict=True):
            change = error_pct(each.rows[f"{number}_film"], each.rows[f"{number}_published"])
            rows = marks.film_rows(each).assign(change=change)
            marks.scatter(axes, each.source, rows, "ratio", "change")
            axes.axhline(0, color="#000000", lw=0.7)
            if column == 0:
                axes.set_ylabel(f"Change in {number.title()} (%)")
        both[1].set_xlabel(marks.RATIO)
    style.titles(panels, 2 * [marks.label(each.source) for each in reports])
    caption = (
        "The change 100 (film / published − 1) from each report's own numbers to the common"
        " convention: CoolProp properties at the film temperature, end loss removed, no"
        " temperature-jump correction. Each panel has its own scale, and suspect points are hollow."
        + marks.TEMPERATURES
    )
    title = "How far each source moves from its published values"
    return Drawing("footing", figure, caption, uses=marks.used(reports, *_COLUMNS), title=title)
