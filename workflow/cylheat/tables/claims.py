"""Judge a report's statements by what the pipeline recomputes."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import pandas as pd

from cylheat.errors import InputError
from cylheat.rounding import rounded
from cylheat.tables.source import Claim, Source
from cylheat.tables.tolerance import tolerance

__all__ = ["Evidence"]


@dataclass(frozen=True)
class Evidence:
    """The number that tests a claim, and how it was found.

    Parameters
    ----------
    value
        Our number, in the claim's unit. NaN makes the claim untestable.
    explanation
        How the number was found, in a sentence or two.
    error
        The number's standard error, in the same unit. Twice this is added to the tolerance.
    partial
        Whether the number is only a part of what the claim speaks of. It can then refute the
        claim, but never confirm it.
    assumed
        Whether the number leans on a stand-in for something that the report has lost or never
        printed, which could by itself explain a miss. It can then never refute the claim.

    Examples
    --------
    >>> Evidence(4.07, "Mean of six readings.", error=0.05).value
    4.07
    """

    value: float
    explanation: str
    error: float | None = None
    partial: bool = False
    assumed: bool = False


def verdict(claim: Claim, value: float, error: float | None = None) -> str:
    """`reproduced`, `differs` or `untestable`, for our number and its standard error."""
    if claim.untestable or claim.published is None or math.isnan(value):
        return "untestable"
    excess = value - claim.published
    miss = {"equal": abs(excess), "at_most": excess, "at_least": -excess}[claim.test]
    return "reproduced" if rounded(miss, 10) <= tolerance(claim, value, error).value else "differs"


def _outcome(claim: Claim, found: Evidence) -> dict[str, Any]:
    value = rounded(round(float(found.value), 12), 5)
    error = rounded(round(found.error, 12), 3) if found.error and found.error > 0 else None
    result, explanation = verdict(claim, value, error), found.explanation
    if result == "reproduced" and found.partial:
        result = "untestable"
        explanation += " This is a part only: it fits the claim, but cannot confirm it."
    elif result == "differs" and found.assumed:
        result = "untestable"
        explanation += f" Our {value:.2g} misses the claim, but the cause may be our own stand-in."
    allowed, reason = (None, None) if result == "untestable" else tolerance(claim, value, error)
    numbers = {
        "recomputed": value,
        "standard_error": error,
        "tolerance": allowed,
        "tolerance_reason": reason,
        "rests_on": claim.rests_on,
    }
    kept = dict.fromkeys(numbers) if result == "untestable" else numbers
    return kept | {"verdict": result, "explanation": explanation}


def printed_pages(source: Source, claim: Claim) -> str | None:
    """The page of a claim, or the range that must hold it, like "19-32". None if unknown.

    A line can be a whole paragraph, so the range always runs to the next line of known page.
    """
    if claim.page is not None:
        return str(claim.page)
    before = [page for line, page in source.pages.items() if line <= claim.line]
    after = [page for line, page in source.pages.items() if line > claim.line]
    if not (before and after):
        return None
    first, last = max(before), min(after)
    return str(first) if first == last else f"{first}-{last}"


def judge(source: Source, evidence: Mapping[str, Evidence]) -> pd.DataFrame:
    """A row for each claim. Every testable claim must have its evidence, and no other."""
    testable = {claim.id for claim in source.claims if not claim.untestable}
    if testable != set(evidence):
        odd = ", ".join(sorted(testable ^ set(evidence)))
        raise InputError(f"raw/{source.id}/claims.yaml and the code that tests it differ on {odd}.")
    return pd.DataFrame(
        {
            "id": f"{source.id}-{claim.id}",
            "ocr_line": claim.line,
            "statement": claim.statement,
            "published": claim.published,
            "unit": claim.unit,
            "test": claim.test,
            "wording": claim.wording,
            "acknowledged_line": claim.acknowledged_line,
            "printed_pages": printed_pages(source, claim),
        }
        | _outcome(claim, evidence.get(claim.id) or Evidence(math.nan, claim.untestable or ""))
        for claim in source.claims
    )
