"""The best correlations for each source, from the table `scores`."""

import pandas as pd
from matplotlib.axes import Axes

from cylheat import correlations
from cylheat.correlations import Correlation
from cylheat.cross_source.analysis import Comparison
from cylheat.cross_source.figures import marks
from cylheat.cross_source.measurements import NUMBERS, Measurements
from cylheat.plots import style
from cylheat.plots.drawing import Drawing

#: The table holds every source; the picture, the reports and then as many added ones as fit.
_MOST_SOURCES = 6
_MOST_LAWS = 10
#: A law is ranked on a source if its range holds this share of the rows.
_LEAST_IN_RANGE = 0.9


def _best(scores: pd.DataFrame, laws: dict[str, Correlation], rows: int) -> pd.Series:
    """The rms errors on all of a source's rows, by law, of the best laws that are meant for it."""
    meant = (scores["n"] == scores["n"].max()) & (scores["n_in_range"] >= _LEAST_IN_RANGE * rows)
    ranked = scores[meant & scores["correlation"].isin(laws)].set_index("correlation")
    return ranked["rms_pct"].dropna().nsmallest(_MOST_LAWS)


def _ranking(axes: Axes, each: Measurements, rms: pd.Series, laws: dict[str, Correlation]) -> None:
    source = each.source
    for place, (name, error) in enumerate(rms.items()):
        law = laws[str(name)]
        fitted = source.id in (law.fitted_to, *law.also_fitted_to)
        axes.plot(error, place, source.style.marker, color=source.style.colour, label=law.label)
        words = f"  {error:,.1f}" + ("*" if fitted else "")
        axes.text(error, place, words, va="center", fontsize=7.5, in_layout=False)
    if rms.empty:
        style.note(axes, "No law's range\nholds these rows.")
    style.ticks(axes.yaxis, range(len(rms)), (laws[name].label for name in rms.index))
    axes.set(xlim=(0, 1.4 * max([1, *rms])), ylim=(_MOST_LAWS - 0.4, -0.6))
    axes.set_xlabel("Rms error in Nu (%)")
    axes.locator_params("x", nbins=4)
    axes.tick_params("y", length=0)


def scoreboard(comparison: Comparison) -> Drawing:
    names = list(comparison.reports | comparison.measurements)[:_MOST_SOURCES]
    usable = [comparison.measurements[name].usable for name in names]
    own = [fit.correlation for fit in (comparison.slip_fit, comparison.unified_fit) if fit]
    laws = {law.name: law for law in (*own, *correlations.published("mean")) if not law.variant_of}
    across = min(len(names), 3)
    down = -(-len(names) // across)
    figure, panels = style.panels(down, across, (0.6 + 3.0 * across, 0.3 + 2.7 * down))
    for axes, each in zip(panels, usable, strict=False):
        scores = comparison.scores[comparison.scores["source"] == each.source.id]
        _ranking(axes, each, _best(scores, laws, len(each.rows)), laws)
    for spare in panels[len(names) :]:
        spare.remove()
    style.titles(panels, (f"{marks.label(e.source, 18)}\n{len(e.rows):,} rows" for e in usable))
    figure.supxlabel("* Fitted to this source.", x=0.99, ha="right", fontsize=7.5, color=style.GREY)
    caption = (
        f"The {_MOST_LAWS} best correlations for each source, by the rms of 100 (predicted /"
        " measured − 1) at each one's own reference temperature. In a panel all are scored on the"
        f" same rows. A correlation takes part if its range holds {100 * _LEAST_IN_RANGE:g} % of"
        " them, or if it states no range. A score on the source that a law was fitted to is no"
        " test of it. The table of scores holds every correlation and every source."
    )
    title = "The best correlations for each source"
    return Drawing("scoreboard", figure, caption, uses=marks.used(usable, *NUMBERS), title=title)
