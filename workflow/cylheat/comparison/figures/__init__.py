"""The figures that span the sources."""

from collections.abc import Iterator, Mapping

from cylheat.comparison.analysis import Comparison
from cylheat.comparison.figures.convention import convention
from cylheat.comparison.figures.coverage import coverage
from cylheat.comparison.figures.overview import overview
from cylheat.comparison.figures.own_laws import slip_errors, unified_errors
from cylheat.comparison.figures.residuals import residuals
from cylheat.comparison.figures.scoreboard import scoreboard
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
