"""The figures that span the sources."""

from collections.abc import Iterator, Mapping

from cylheat.cross_source.analysis import Comparison
from cylheat.cross_source.figures.convention import convention
from cylheat.cross_source.figures.coverage import coverage
from cylheat.cross_source.figures.overview import overview
from cylheat.cross_source.figures.own_laws import slip_errors, unified_errors
from cylheat.cross_source.figures.residuals import residuals
from cylheat.cross_source.figures.scoreboard import scoreboard
from cylheat.plots.drawing import Drawing
from cylheat.study import Study


def figures(studies: Mapping[str, Study], comparison: Comparison) -> Iterator[Drawing]:
    """Each figure for which there is data, drawn only when it is asked for."""
    yield overview(comparison)
    if not comparison.measurements:
        return
    yield residuals(comparison)
    yield scoreboard(comparison)
    yield coverage(studies, comparison)
    if comparison.reports:
        yield convention(comparison)
    if comparison.slip_fit:
        yield slip_errors(comparison, comparison.slip_fit)
    if comparison.unified_fit:
        yield unified_errors(comparison, comparison.unified_fit)
