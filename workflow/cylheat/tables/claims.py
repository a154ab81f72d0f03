"""Judge a report's statements by what the pipeline recomputes."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

import pandas as pd

from cylheat.errors import InputError
from cylheat.rounding import rounded
from cylheat.tables.source import Claim, Source


@dataclass(frozen=True)
class Evidence:
    """The number that tests a claim, in the claim's unit, and how it was found."""

    value: float
    explanation: str


def verdict(claim: Claim, value: float) -> str:
    if claim.published is None or claim.tolerance is None or math.isnan(value):
        return "untestable"
    excess = value - claim.published
    miss = {"equal": abs(excess), "at_most": excess, "at_least": -excess}[claim.test]
    return "reproduced" if rounded(miss, 10) <= claim.tolerance else "differs"


def judge(source: Source, evidence: Mapping[str, Evidence]) -> pd.DataFrame:
    """A row for each claim. Every testable claim must have its evidence, and no other."""
    testable = {claim.id for claim in source.claims if not claim.untestable}
    if testable != set(evidence):
        odd = ", ".join(sorted(testable ^ set(evidence)))
        raise InputError(f"raw/{source.id}/claims.yaml and the code that tests it differ on {odd}.")
    rows = []
    for claim in source.claims:
        found = evidence.get(claim.id) or Evidence(math.nan, claim.untestable or "")
        value = rounded(round(float(found.value), 12), 5)
        rows.append(
            {
                "id": f"{source.id}-{claim.id}",
                "ocr_line": claim.line,
                "statement": claim.statement,
                "published": claim.published,
                "recomputed": value,
                "unit": claim.unit,
                "test": claim.test,
                "tolerance": claim.tolerance,
                "verdict": verdict(claim, value),
                "explanation": found.explanation,
            }
        )
    return pd.DataFrame(rows)
