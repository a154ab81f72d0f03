"""Compare the sources with the correlations, and with each other."""

import json
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import pandas as pd

from cylheat import correlations
from cylheat.correlations import Correlation, slip, unified
from cylheat.cross_source.gaps import Gap, find_gaps, published_re
from cylheat.cross_source.measurements import Measurements, gather
from cylheat.cross_source.records import TEST_COLUMNS, OwnFit
from cylheat.cross_source.slip_fit import FITTED_TO, fit_slip
from cylheat.cross_source.unified_fit import fit_unified
from cylheat.fitting.reference_temperature import Points
from cylheat.fitting.regression import Fit
from cylheat.fitting.scoring import score
from cylheat.project import ALL_SOURCES
from cylheat.study import Study


@dataclass(frozen=True)
class Comparison:
    measurements: dict[str, Measurements]
    slip_fit: OwnFit | None
    scores: pd.DataFrame
    gaps: list[Gap]
    unified_fit: OwnFit | None = None

    @property
    def reports(self) -> dict[str, Measurements]:
        return _reports(self.measurements)

    @property
    def tables(self) -> dict[str, pd.DataFrame]:
        """Its rows of the archive's tables."""
        tests = {"slip_tests": self.slip_fit, "unified_tests": self.unified_fit}
        return {"scores": self.scores, "gaps": _gap_rows(self.gaps)} | {
            name: pd.DataFrame(own.record["tests"] if own else [], columns=TEST_COLUMNS)
            for name, own in tests.items()
        }

    @property
    def fits(self) -> dict[str, list[Fit]]:
        """Its fits, by the source whose rows were fitted."""
        fits = {FITTED_TO: self.slip_fit, ALL_SOURCES: self.unified_fit}
        return {source: [own.fit] for source, own in fits.items() if own}

    @property
    def files(self) -> dict[str, str]:
        """Its other files in the archive, by name."""
        fits = {slip.FILE_NAME: self.slip_fit, unified.FILE_NAME: self.unified_fit}
        return {name: json.dumps(own.record, indent=2) + "\n" for name, own in fits.items() if own}


def _reports(measurements: Mapping[str, Measurements]) -> dict[str, Measurements]:
    """The measurements without all that `cylheat add` made, to which our laws are never fitted."""
    return {name: each for name, each in measurements.items() if each.source.chain != "user"}


def scores_by_source(laws: Sequence[Correlation], points: Mapping[str, Points]) -> pd.DataFrame:
    """The table `scores`."""
    parts = [score(laws, each).assign(source=name) for name, each in points.items()]
    table = pd.concat(parts or [score([], pd.DataFrame()).assign(source="")])
    table.insert(1, "source", table.pop("source"))
    return table.sort_values(["correlation", "source"], ignore_index=True)


def _gap_rows(gaps: Sequence[Gap]) -> pd.DataFrame:
    rows = [
        (
            ALL_SOURCES,
            "range",
            str(gap),
            f"No usable mean Nusselt number lies between Re {gap.low:,.6g} and {gap.high:,.6g}, as"
            " the sources give it. The archive cannot tell how good any correlation is there.",
        )
        for gap in gaps
    ]
    return pd.DataFrame(rows, columns=["source", "kind", "item", "description"])


def slip_fit_of(studies: Mapping[str, Study]) -> OwnFit | None:
    return fit_slip(_reports(gather(studies)))


def compare(studies: Mapping[str, Study], slip_fit: OwnFit | None = None) -> Comparison:
    """Fit our own laws, but for one that is given; score every correlation; find the gaps in Re."""
    measurements = gather(studies)
    slip_fit = slip_fit or fit_slip(_reports(measurements))
    unified_fit = fit_unified(_reports(measurements))
    usable = {name: each.usable for name, each in measurements.items()}
    laws = correlations.mean_laws(*(own.record if own else None for own in (slip_fit, unified_fit)))
    gaps = find_gaps(map(published_re, usable.values()))
    scores = scores_by_source(laws, {name: each.points for name, each in usable.items()})
    return Comparison(measurements, slip_fit, scores, gaps, unified_fit)
