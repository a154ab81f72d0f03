"""What a reduction did, in sentences."""

from dataclasses import dataclass, field

import pandas as pd

from cylheat.lineage.ledger import Ledger


@dataclass
class Account:
    applied: list[str] = field(default_factory=list)
    assumed: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)


def span(values: pd.Series, form: str) -> str:
    """The least and the greatest of the values, or one number if they print alike."""
    low, high = format(values.min(), form), format(values.max(), form)
    return low if low == high else f"{low} to {high}"


def effect(ledger: Ledger, before: str, after: str) -> str:
    """By how many percent a correction changed a column."""
    return f"{span(100 * (ledger[after] / ledger[before] - 1)[ledger[after] > 0], '+.2f')} %"
