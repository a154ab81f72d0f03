"""Let the identities between a report's columns audit its transcription."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import islice
from typing import TypeAlias

import numpy as np
import pandas as pd

from cylheat.physics.arrays import Array, ArrayLike
from cylheat.rounding import rounded, significant
from cylheat.tables.printed import PrintedTable, is_rebuilt, mark
from cylheat.tables.source import Source

__all__ = ["Check"]

Tables: TypeAlias = Mapping[str, pd.DataFrame]


@dataclass(frozen=True)
class Check:
    """An identity between printed columns, tested on each row. A row that fails becomes suspect.

    Parameters
    ----------
    name
        A short name, which the row's note quotes if it fails.
    table
        The table's name in source.yaml.
    statement
        What must hold, in a sentence.
    columns
        The columns that it tests.
    residual
        How far each row misses, in `unit`. A Series may leave rows out; NaN means not tested.
    tolerance
        The largest miss that passes, in `unit`: one number, or one for each row.
    unit
        The unit of those two, or "1" for none.
    advisory
        Whether a miss is only noted, because it is the author's and not the OCR's.

    Examples
    --------
    >>> check = Check("nusselt", "runs", "Nu = h D / k.", ["h", "nu"], [0.1, -5.0], 0.2)
    >>> check.fails(pd.DataFrame({"run": [1, 2]})).tolist()
    [False, True]
    """

    name: str
    table: str
    statement: str
    columns: Sequence[str]
    residual: ArrayLike
    tolerance: ArrayLike
    unit: str = "%"
    advisory: bool = False

    def _for_rows(self, values: ArrayLike, rows: pd.DataFrame) -> Array:
        if isinstance(values, pd.Series):
            values = values.reindex(rows.index).to_numpy(dtype=float, na_value=np.nan)
        return significant(np.broadcast_to(values, len(rows)))

    def residuals(self, rows: pd.DataFrame) -> Array:
        """How far each row misses.

        Parameters
        ----------
        rows
            The table's rows.

        Returns
        -------
        An array, in the check's unit; NaN where a row is not tested.

        Examples
        --------
        >>> check = Check("sum", "runs", "a + b = c.", ["a", "b", "c"], [0.1, -5.0], 0.2)
        >>> check.residuals(pd.DataFrame(index=[0, 1])).tolist()
        [0.1, -5.0]
        """
        return self._for_rows(self.residual, rows)

    def tolerances(self, rows: pd.DataFrame) -> Array:
        """The largest miss that passes, for each row.

        Parameters
        ----------
        rows
            The table's rows.

        Returns
        -------
        An array, in the check's unit.

        Examples
        --------
        >>> check = Check("sum", "runs", "a + b = c.", ["a", "b", "c"], [0.1, -5.0], 0.2)
        >>> check.tolerances(pd.DataFrame(index=[0, 1])).tolist()
        [0.2, 0.2]
        """
        return self._for_rows(self.tolerance, rows)

    def fails(self, rows: pd.DataFrame) -> np.ndarray:
        """Which rows miss by more than their tolerance.

        Parameters
        ----------
        rows
            The table's rows.

        Returns
        -------
        An array of truth values.

        Examples
        --------
        >>> check = Check("sum", "runs", "a + b = c.", ["a", "b", "c"], [0.1, -5.0], 0.2)
        >>> check.fails(pd.DataFrame(index=[0, 1])).tolist()
        [False, True]
        """
        return np.abs(self.residuals(rows)) > self.tolerances(rows)


Checker: TypeAlias = Callable[[Source, Tables], Iterable[Check]]


def run_checks(
    checker: Checker, source: Source, tables: Tables, first: int | None = None
) -> list[Check]:
    """Evaluate the checks, or only the `first` so many."""
    copies = {name: rows.copy(deep=False) for name, rows in tables.items()}
    with np.errstate(all="ignore"):  # a misread cell may lead to a root of a negative number
        return list(islice(checker(source, copies), first))


def _mark_failures(check: Check, table: PrintedTable, rows: pd.DataFrame) -> None:
    failed = check.fails(rows)
    unit = "" if check.unit == "1" else f" {check.unit}"
    verb = "Stands out in" if check.advisory else "Fails"
    misses = zip(check.residuals(rows)[failed], check.tolerances(rows)[failed], strict=True)
    reasons = [
        f"{verb} the check {check.name}: off by {miss:+.3g}{unit}, limit {limit:.3g}{unit}."
        if np.isfinite(miss)
        else f"{verb} the check {check.name}: it has no solution."
        for miss, limit in misses
    ]
    marked = table.published["id"].isin(rows["id"][failed])
    texts = pd.Series(reasons, index=table.published.index[marked], dtype="str")
    mark(table.published, marked, texts, suspect=not check.advisory)


def _summary(check: Check, rows: pd.DataFrame) -> dict[str, object]:
    """How a check went. A reconstructed cell is no evidence for an identity that it enters."""
    misses, failed = np.abs(check.residuals(rows)), check.fails(rows)
    tested = ~np.isnan(misses) & (failed | ~is_rebuilt(rows, check.columns).to_numpy())
    return {
        "table": check.table,
        "check": check.name,
        "statement": check.statement,
        "columns": list(check.columns),
        "advisory": check.advisory,
        "unit": check.unit,
        "tolerance": rounded(np.nanmedian(check.tolerances(rows)), 3),
        "n_tested": int(tested.sum()),
        "n_failed": int(failed.sum()),
        "median_residual": rounded(np.median(misses[tested]).round(9), 3) if tested.any() else None,
    }


def audit(checker: Checker, source: Source, tables: Mapping[str, PrintedTable]) -> pd.DataFrame:
    """Mark the rows that fail a check as suspect, and return a row for each check."""
    kept = {name: table.kept for name, table in tables.items()}
    summaries = []
    for check in run_checks(checker, source, kept):
        table, rows = tables[check.table], kept[check.table]
        _mark_failures(check, table, rows)
        summaries.append(_summary(check, rows))
    return pd.DataFrame(summaries)
