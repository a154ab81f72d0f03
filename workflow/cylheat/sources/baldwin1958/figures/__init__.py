"""The report's figures, redrawn from what survives."""

from collections.abc import Iterator

from cylheat.plots.drawing import Drawing
from cylheat.sources.baldwin1958.figures import correlation, method, shift, trends
from cylheat.study import Study


def figures(study: Study) -> Iterator[Drawing]:
    for draw in (
        method.coverage,
        method.resistance,
        trends.against_mach,
        trends.against_overheat,
        trends.against_air_temperature,
        correlation.slip_flow,
        correlation.three_regimes,
        correlation.limits,
        trends.sensitivity,
        method.end_loss_residuals,
        shift.overheat_shift,
    ):
        yield draw(study)
