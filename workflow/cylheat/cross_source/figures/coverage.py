"""A map of where the archive has data, and where it has none."""

from collections.abc import Iterator, Mapping

import numpy as np
from matplotlib.axes import Axes

from cylheat import correlations
from cylheat.cross_source.analysis import Comparison
from cylheat.cross_source.figures import marks
from cylheat.cross_source.gaps import published_re
from cylheat.cross_source.measurements import NUMBERS, Measurements
from cylheat.lineage.records import use
from cylheat.physics.arrays import Array, floats
from cylheat.plots import style
from cylheat.plots.drawing import Drawing
from cylheat.study import Study
from cylheat.tables.source import Source

#: Sources whose points are lost, and the correlation that their authors fitted to them.
_ONLY_A_LAW = {"ahmed1967": "ahmed", "daryabeigi1986": "daryabeigi_ash"}


def _rugs(
    studies: Mapping[str, Study], drawn: list[Measurements]
) -> Iterator[tuple[Source, str, Array]]:
    for each in drawn:
        yield each.source, "mean Nu", published_re(each)
    for study in studies.values():
        local = study.published("local_nusselt")
        if len(local):
            yield study.source, "local Nu", floats(local["re_published"].dropna())


def _extents(axes: Axes, studies: Mapping[str, Study], drawn: list[Measurements]) -> None:
    """A line for each kind of data of each source, along Re."""
    names: list[str] = []
    for source, kind, re in _rugs(studies, drawn):
        re = np.unique(re)
        axes.plot(re, np.full_like(re, len(names)), "|", color=source.style.colour, ms=6)
        names.append(f"{marks.label(source)}: {kind}")
    measured = {each.source.id for each in drawn}
    for name in filter(studies.__contains__, _ONLY_A_LAW):
        source, span = studies[name].source, correlations.get(_ONLY_A_LAW[name]).ranges["re"]
        axes.plot(span, [len(names)] * 2, color=source.style.colour, lw=1.6)
        names.append(f"{marks.label(source)}: {'fit' if name in measured else 'fit only'}")
    style.ticks(axes.yaxis, range(len(names)), names)
    axes.set_ylim(len(names) - 0.4, -0.6)
    axes.grid(False, axis="y")


def coverage(studies: Mapping[str, Study], comparison: Comparison) -> Drawing:
    drawn = marks.shown(comparison.measurements.values())
    lines = 0.19 * (len(drawn) + 3)
    figure, (by_kn, by_ratio, by_kind) = style.panels(
        3, 1, (7.2, 5.4 + lines), sharex=True, height_ratios=(2.3, 1.7, lines)
    )
    for each in drawn:
        rows = marks.film_rows(each).assign(re=published_re(each))
        marks.scatter(by_kn, each.source, rows, "re", "kn")
        marks.scatter(by_ratio, each.source, rows, "re", "ratio")
    _extents(by_kind, studies, drawn)
    by_ratio.axhline(1, color="#000000", lw=0.7)
    for axes in figure.axes:
        marks.shade(axes, comparison.gaps, 0.8 if axes is by_kn else None)
    by_kn.set(ylabel=marks.KN, xscale="log", yscale="log")
    by_ratio.set(ylabel=marks.RATIO)
    by_kind.set(xlabel="Reynolds number, Re, as each source gives it")
    style.log_scale(by_kn)
    style.titles(figure.axes, ("Rarefaction", "Heating", "What survives"))
    style.legend(figure, below=True, suspect=marks.suspect_marker(drawn), markerscale=1.5)
    empty = " or from ".join(map(str, comparison.gaps))
    caption = (
        "Where the archive has data. "
        + (f"It has no usable mean Nusselt number from {empty}. " if empty else "")
        + "In (c) a stroke is a measured Re, and a line is the range of a fit whose"
        " points are lost."
        + marks.TEMPERATURES
        + marks.thinning_remark(comparison.measurements.values())
    )
    local = (study.published("local_nusselt") for study in studies.values())
    uses = marks.used(drawn, *NUMBERS)
    uses += [use("local_nusselt", rows, "re_published") for rows in local if len(rows)]
    return Drawing("coverage", figure, caption, uses=uses, title="Where data exists")
