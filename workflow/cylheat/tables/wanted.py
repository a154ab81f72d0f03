"""What a look at the scans would mend in one source, and how much of it is confirmed."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from typing import Any

import pandas as pd

from cylheat.tables.cells import Row
from cylheat.tables.gaps import lost_rows
from cylheat.tables.outcomes import ACCEPTED
from cylheat.tables.printed import PrintedTable
from cylheat.tables.source import FigureEntry, Source

#: About how many sound rows a look gains for each thing of a kind. These are our estimates: a
#: figure of a report's main results holds some 30 points, and one unchecked cell in 50 is misread.
WORTH = {
    "lost_figures": 30.0,
    "other_figures": 1.0,
    "lost_rows": 1.0,
    "lost_cells": 1.0,
    "suspect_rows": 1.0,
    "unsure_errata": 0.5,
    "unchecked_columns": 0.02,
}
#: The share of that for a table that holds no measurements.
_SIDE_TABLE = 0.2
_MOST_NAMED = 6
_FIGURES = {
    "lost_figures": "Figures with measurements that no table holds",
    "other_figures": "Other figures that lack points",
}
COLUMNS = ("kind", "table", "count", "score", "what", "items")


def _some(names: Sequence[str]) -> str:
    more = f" and {len(names) - _MOST_NAMED:,} more" if len(names) > _MOST_NAMED else ""
    return ", ".join(names[:_MOST_NAMED]) + more


def _rests_on_one_reader(row: Row) -> bool:
    """Whether a cell has neither the OCR text nor a second reader to back it."""
    return any(
        outcome in ("adds", "corrects") and len(row.readings[column]) < 2
        for column, outcome in row.outcomes.items()
    )


def _of_table(
    table: PrintedTable, tables: Mapping[str, PrintedTable], checked: set[str]
) -> Iterator[tuple[str, int, str, Sequence[str]]]:
    """Each kind of want: how many there are, what they are called, and their names."""
    schema, rows = table.schema, [row for row in table.rows if not row.dropped]
    lost = ["-".join(cells[c] for c in schema.key) for cells in lost_rows(table, tables, True)]
    yield "lost_rows", len(lost), "lost rows", lost
    always = [name for name in schema.printed if schema.fields[name].get("alwaysPrinted")]
    lacking = [row.key for row in rows if not all(map(row.published, always))]
    yield "lost_cells", len(lacking), "rows with a lost cell", lacking
    # A suspect row that was read alike twice is the author's own: no further look will mend it.
    kept = table.kept
    read = kept.get("checked_against_page", [False] * len(kept))
    suspect = [
        row.key
        for row, quality, is_read in zip(rows, kept["quality"], read, strict=True)
        if quality == "suspect" and (not is_read or _rests_on_one_reader(row))
    ]
    yield "suspect_rows", len(suspect), "suspect rows", suspect
    errata = table.open_errata.query("certainty != 'sure' and action in ('correct', 'reconstruct')")
    keys = dict(zip(table.published["id"], (row.key for row in table.rows), strict=True))
    unsure = list(dict.fromkeys(keys[name] for name in errata["id"]))
    yield "unsure_errata", len(errata), "errata that are not sure", unsure
    cells = {
        name: sum(bool(r.published(name)) and r.outcomes.get(name) not in ACCEPTED for r in rows)
        for name in schema.printed
        if name not in checked and name not in schema.key and not schema.is_text(name)
    }
    columns = [name for name, count in cells.items() if count]
    yield "unchecked_columns", sum(cells.values()), "cells in columns with no check", columns


def checked_columns(checks: pd.DataFrame, table: str) -> set[str]:
    """The columns of a table that some check can make suspect, by the audit's summary."""
    if checks.empty:
        return set()
    own = checks[(checks["table"] == table) & ~checks["advisory"]]
    return {column for columns in own["columns"] for column in columns}


def _figure_kind(entry: FigureEntry) -> str | None:
    """Whether a figure's lost points are tests that no table holds, or of lesser use."""
    plot = entry.plot
    if not plot or plot.repeats or entry.status == "regenerated":
        return None
    tests = plot.conditions or any(series.conditions for series in plot.series.values())
    return "lost_figures" if tests else "other_figures"


def wanted(
    source: Source,
    tables: Mapping[str, PrintedTable],
    checks: pd.DataFrame,
    digitised: Collection[str] = (),
) -> pd.DataFrame:
    """A row for each kind of want in each table, and one for the figures not yet `digitised`."""
    if source.chain == "user" and not any(t.entry.read_from for t in tables.values()):
        return pd.DataFrame(columns=COLUMNS)  # somebody's own readings have no page
    found: list[tuple[Any, ...]] = []
    for kind, words in _FIGURES.items():
        own = [entry.figure for entry in source.figures if _figure_kind(entry) == kind]
        if lost := [figure for figure in own if figure not in digitised]:
            what = f"{words}: {_some(lost)}"
            found.append((kind, None, len(lost), WORTH[kind] * len(lost), what, lost))
    for name, table in tables.items():
        share = 1.0 if table.entry.measured else _SIDE_TABLE
        for kind, count, words, items in _of_table(table, tables, checked_columns(checks, name)):
            if count:
                what = f"{table.entry.printed_as}, {words}: {_some(items)}"
                found.append(
                    (kind, name, count, round(WORTH[kind] * share * count, 3), what, items)
                )
    return pd.DataFrame(found, columns=COLUMNS)


def confirmed(tables: Mapping[str, PrintedTable]) -> pd.DataFrame:
    """For each table, how many of its rows and printed cells have been read from the page."""
    found = []
    for name, table in tables.items():
        rows = [row for row in table.rows if not row.dropped]
        read = [
            row.outcomes.get(column) in ACCEPTED
            for row in rows
            for column in table.schema.printed
            if row.published(column)
        ]
        found.append(
            {
                "table": name,
                "n_rows": len(rows),
                "n_rows_checked": int(table.kept["checked_against_page"].sum()),
                "n_rows_lost": len(lost_rows(table, tables, True)),
                "n_cells": len(read),
                "n_cells_checked": sum(read),
            }
        )
    return pd.DataFrame(found)
