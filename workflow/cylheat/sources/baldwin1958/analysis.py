"""What the fit stage takes from this source."""

from collections.abc import Iterator

from cylheat.fitting.regression import Fit
from cylheat.sources.baldwin1958 import claims_method, claims_trends
from cylheat.sources.baldwin1958.coverage import add_coverage
from cylheat.sources.baldwin1958.fits import correlation_fits, end_loss_fits
from cylheat.sources.baldwin1958.shift import shift_fit
from cylheat.study import Study
from cylheat.tables.claims import Evidence


def fits(study: Study) -> Iterator[Fit]:
    """The fits, and the table of how well the uncertainties cover the misses of a fitted law."""
    add_coverage(study)
    yield from end_loss_fits(study)
    yield from correlation_fits(study)
    yield shift_fit(study)


def claims(study: Study) -> dict[str, Evidence]:
    return dict((*claims_method.evidence(study), *claims_trends.evidence(study)))
