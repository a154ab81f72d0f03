"""Measure the audit: plant single-digit misreads, and count those that the checks catch."""

import re
import zlib
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from cylheat.rounding import rounded
from cylheat.tables.audit import Check, Checker, run_checks
from cylheat.tables.cells import as_number
from cylheat.tables.ocr_match import cell_lines
from cylheat.tables.printed import PrintedTable
from cylheat.tables.source import Source

#: For each column.
TRIALS = 10
#: The share of a column's cells misread in one trial: about the rate in the real tables.
DENSITY = 0.04
#: A change of at least this share of the printed value is large.
LARGE = 0.02


@dataclass(frozen=True)
class _Cell:
    """A printed cell, and the rows that it stands in or is carried down to."""

    text: str
    rows: list[int]


def misread(text: str, rng: np.random.Generator) -> str:
    """The number with one of its significant digits replaced by another digit."""
    digits = [found.start() for found in re.finditer(r"\d", re.split("[eE]", text)[0])]
    first = next((place for place in digits if text[place] != "0"), digits[-1])
    place = rng.choice([place for place in digits if place >= first])
    return f"{text[:place]}{(int(text[place]) + rng.integers(1, 10)) % 10}{text[place + 1 :]}"


def _cells(table: PrintedTable, rows: pd.DataFrame, column: str) -> list[_Cell]:
    """The cells of a column that are as printed, and whose rows are all ok."""
    texts = table.as_read.set_index("id").loc[rows["id"]].fillna("")
    named = texts.get("cell_lines", [""] * len(texts))
    carried = [cell_lines(lines).get(column) for lines in named]
    sources = {(line, text) for line, text in zip(carried, texts[column], strict=True) if line}
    as_read = pd.to_numeric(texts[column], errors="coerce").to_numpy(dtype=float)
    changed = ~np.isclose(as_read, rows[column].to_numpy(float, na_value=np.nan), 1e-12, 0)
    usable = ((rows["quality"] == "ok") & ~changed).to_numpy()
    cells: dict[Any, _Cell] = {}
    for row, (text, own_line) in enumerate(zip(texts[column], texts["ocr_line"], strict=True)):
        place = (carried[row] or int(own_line or 0), text)
        if as_number(text) is not None:
            cells.setdefault(place if place in sources else row, _Cell(text, [])).rows.append(row)
    return [cell for cell in cells.values() if usable[cell.rows].all()]


def _plant(
    cells: list[_Cell], bounds: Mapping[str, float], rng: np.random.Generator
) -> Iterator[tuple[_Cell, float]]:
    """Misread some cells. A value beyond the schema's bounds would never reach the checks."""
    for index in rng.choice(len(cells), max(1, round(DENSITY * len(cells))), replace=False):
        value = float(misread(cells[index].text, rng))
        if bounds.get("minimum", -np.inf) <= value <= bounds.get("maximum", np.inf):
            yield cells[index], value


def _misread_rows(
    rows: pd.DataFrame, column: str, planted: list[tuple[_Cell, float]]
) -> pd.DataFrame:
    values = rows[column].array.copy()
    for cell, value in planted:
        for row in cell.rows:
            values[row] = value
    return rows.assign(**{column: values})


def _failing(checks: list[Check], rows: pd.DataFrame) -> np.ndarray:
    return np.any([np.zeros(len(rows), bool), *(check.fails(rows) for check in checks)], axis=0)


def _tally(
    planted: list[tuple[_Cell, float]], column: str, checks: list[Check], rows: pd.DataFrame
) -> Counter[str]:
    """Count one trial. Only a check that tests the column is credited with a catch."""
    caught = _failing([check for check in checks if column in check.columns], rows)
    untouched = np.ones(len(rows), bool)
    counts: Counter[str] = Counter()
    for cell, value in planted:
        untouched[cell.rows] = False
        hit = bool(caught[cell.rows].any())
        large = abs(value - float(cell.text)) >= LARGE * abs(float(cell.text))
        counts.update(n_planted=1, n_caught=hit, n_large=large, n_large_caught=hit and large)
    flagged = untouched & _failing(checks, rows)
    counts.update(n_untouched=int(untouched.sum()), n_untouched_flagged=int(flagged.sum()))
    return counts


def _report(table: str, column: str, status: str, names: list[str], n: Counter[str]) -> Any:
    def share(part: str, whole: str) -> float | None:
        return rounded(100 * n[part] / n[whole], 4) if n[whole] else None

    counts = ("n_planted", "n_caught", "n_large", "n_large_caught")
    return {
        "table": table,
        "column": column,
        "status": status,
        "checks": names,
        **{name: n[name] for name in (*counts, "n_untouched", "n_untouched_flagged")},
        "caught_pct": share("n_caught", "n_planted"),
        "large_caught_pct": share("n_large_caught", "n_large"),
        "untouched_flagged_pct": share("n_untouched_flagged", "n_untouched"),
    }


def _numeric_columns(table: PrintedTable) -> list[str]:
    fields = table.schema.fields
    return [name for name in table.schema.printed if fields[name]["type"] in ("number", "integer")]


def _keys(table: PrintedTable) -> set[str]:
    return {*table.schema.key, *(c for columns, _, _ in table.schema.references for c in columns)}


def audit_power(
    checker: Checker, source: Source, tables: Mapping[str, PrintedTable], trials: int = TRIALS
) -> pd.DataFrame:
    """For each numeric column of each measured table, the share of planted misreads caught.

    Each trial misreads a few cells in one column of one table, and runs all that table's checks.
    """
    kept = {name: table.kept for name, table in tables.items()}
    measured = {name: table for name, table in tables.items() if table.entry.measured}
    testing, needed = defaultdict(list), {}
    for number, check in enumerate(run_checks(checker, source, kept), 1):
        needed[check.table] = number
        for column in () if check.advisory else check.columns:
            testing[check.table, column].append(check.name)
    counts: dict[tuple[str, str], Counter[str]] = defaultdict(Counter)
    for name, table in measured.items():
        for column in _numeric_columns(table):
            tested = testing[name, column] and column not in _keys(table)
            cells = _cells(table, kept[name], column) if tested else []
            bounds = table.schema.fields[column].get("constraints", {})
            rng = np.random.default_rng(zlib.crc32(f"{source.id} {name} {column}".encode()))
            for _ in range(trials if cells else 0):
                planted = list(_plant(cells, bounds, rng))
                rows = _misread_rows(kept[name], column, planted)
                checks = run_checks(checker, source, kept | {name: rows}, needed[name])
                own = [check for check in checks if check.table == name and not check.advisory]
                counts[name, column].update(_tally(planted, column, own, rows))
    return pd.DataFrame(
        _report(name, column, status, testing[name, column], counts[name, column])
        for name, table in measured.items()
        for column in _numeric_columns(table)
        for status in [
            "key" if column in _keys(table) else "checked" if testing[name, column] else "unchecked"
        ]
    )
