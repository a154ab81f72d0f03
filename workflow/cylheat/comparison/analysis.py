"""Compare the sources with the correlations, and with each other."""

import json
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import pandas as pd

from cylheat import correlations
from cylheat.comparison.gaps import Gap, find_gaps, published_re
from cylheat.comparison.measurements import Measurements, gather
from cylheat.comparison.slip_fit import FITTED_TO, SlipFit, fit_slip
from cylheat.correlations import Correlation, slip
from cylheat.fitting.regression import Fit
from cylheat.fitting.scoring import score
from cylheat.project import ALL_SOURCES
from cylheat.study import Study

_TEST_COLUMNS = ["test", "source", "n", "bias_pct", "rms_pct", "in_band_pct", "description"]


@dataclass(frozen=True)
class Comparison:
    measurements: dict[str, Measurements]
    slip_fit: SlipFit | None
    scores: pd.DataFrame
    gaps: list[Gap]

    @property
    def reports(self) -> dict[str, Measurements]:
        return _reports(self.measurements)

    @property
    def tables(self) -> dict[str, pd.DataFrame]:
        """Its rows of the archive's tables."""
        tests = self.slip_fit.record["tests"] if self.slip_fit else []
        return {
            "scores": self.scores,
            "gaps": _gap_rows(self.gaps),
            "slip_tests": pd.DataFrame(tests, columns=_TEST_COLUMNS),
        }

    @property
    def fits(self) -> dict[str, list[Fit]]:
        """Its fits, by the source whose rows were fitted."""
        return {FITTED_TO: [self.slip_fit.fit]} if self.slip_fit else {}

    @property
    def files(self) -> dict[str, str]:
        """Its other files in the archive, by name."""
        if not self.slip_fit:
            return {}
        return {slip.FILE_NAME: json.dumps(self.slip_fit.record, indent=2) + "\n"}


def _reports(measurements: Mapping[str, Measurements]) -> dict[str, Measurements]:
    """The measurements without the sources that users added."""
    return {name: each for name, each in measurements.items() if each.source.chain != "user"}


def _scores(laws: Sequence[Correlation], usable: Mapping[str, Measurements]) -> pd.DataFrame:
    parts = [score(laws, each.points).assign(source=name) for name, each in usable.items()]
    table = pd.concat(parts or [score([], pd.DataFrame()).assign(source="")])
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


def compare(studies: Mapping[str, Study]) -> Comparison:
    """Fit cylheat_slip, score every correlation on every source, and find the gaps in Re."""
    measurements = gather(studies)
    slip_fit = fit_slip(_reports(measurements))
    usable = {name: each.usable for name, each in measurements.items()}
    scores = _scores(correlations.mean_laws(slip_fit.record if slip_fit else None), usable)
    return Comparison(measurements, slip_fit, scores, find_gaps(map(published_re, usable.values())))
