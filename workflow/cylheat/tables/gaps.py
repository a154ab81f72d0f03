"""Work out from a source's rows what is still lost, and what that leaves of its figures."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from itertools import groupby
from typing import Any, TypeAlias

import pandas as pd

from cylheat.tables.cells import Row
from cylheat.tables.page_rows import derived_cells
from cylheat.tables.printed import PrintedTable
from cylheat.tables.schema import key_of
from cylheat.tables.source import FigureEntry, Gap, Rows, Source

Tables: TypeAlias = Mapping[str, PrintedTable]
#: The cells of a row that is lost: its key, and what is derived from that.
Cells: TypeAlias = dict[str, str]


def _cells(rows: list[Row], columns: list[str]) -> list[tuple[str, ...]]:
    return [tuple(map(row.published, columns)) for row in rows if not row.dropped]


def _parents(table: PrintedTable, tables: Tables, lost_too: bool) -> list[Cells]:
    """The rows of another table whose keys start this one's: each run, for its readings."""
    for columns, other, theirs in table.schema.references:
        if set(columns) < set(table.schema.key) and other in tables:
            keys = _cells(tables[other].rows, theirs)
            if lost_too:
                lost = lost_rows(tables[other], tables, lost_too)
                keys += [tuple(cells[name] for name in theirs) for cells in lost]
            return [dict(zip(columns, key, strict=True)) for key in keys]
    return [{}]


def lost_rows(table: PrintedTable, tables: Tables, lost_too: bool = False) -> list[Cells]:
    """The rows that source.yaml `expects` and the table lacks.

    With `lost_too`, also those that belong to a lost row of another table.
    """
    expected = table.entry.expects
    if expected is None:
        return []
    present = {row.key for row in table.rows}
    others = {name: other.rows for name, other in tables.items()}
    lost = []
    for parent in _parents(table, tables, lost_too):
        wanted = [parent | {expected.column: str(number)} for number in expected.numbers]
        missing = [cells for cells in wanted if key_of(cells, table.schema) not in present]
        if expected.or_fewer and len(missing) < len(wanted):
            last = max(place for place, cells in enumerate(wanted) if cells not in missing)
            missing = [cells for cells in missing if wanted.index(cells) < last]
        lost += missing
    derive = derived_cells(table.schema, others)
    return [cells | derive(cells, key_of(cells, table.schema)) for cells in lost]


def _holds(value: Any, wanted: float | str | tuple[float, float]) -> bool:
    if isinstance(wanted, str):
        return str(value).startswith(wanted)
    low, high = wanted if isinstance(wanted, tuple) else (wanted, wanted)
    return pd.notna(value) and low <= float(value) <= high


def _is_among(cells: Mapping[str, Any], rows: Rows) -> bool:
    return all(name in cells and _holds(cells[name], value) for name, value in rows.where.items())


def _is_found(rows: Rows | None, tables: Tables) -> bool:
    if rows is None or rows.table not in tables:
        return False
    kept = tables[rows.table].kept.reindex(columns=list(rows.where))
    return any(_is_among(cells, rows) for cells in kept.to_dict("records"))


@dataclass(frozen=True)
class _Stretch:
    """Lost rows whose numbers follow one another."""

    rows: list[Cells]
    #: Whether no row at all survives of their groups.
    whole: bool


def _stretches(table: PrintedTable, lost: list[Cells], group: list[str]) -> Iterator[_Stretch]:
    expected = table.entry.expects
    assert expected
    surviving = set(_cells(table.rows, group))

    def belonging(item: tuple[int, Cells]) -> tuple[int, Any, Any]:
        place, cells = item
        own = tuple(cells[name] for name in group)
        parent = [cells[name] for name in table.schema.key if name != expected.column]
        start = int(cells[expected.column]) - place * expected.step
        return start, parent, own if own in surviving else None

    for (_, _, own), items in groupby(enumerate(lost), belonging):
        yield _Stretch([cells for _, cells in items], own is None)


def _span(noun: str, numbers: list[str], between: str = "-") -> str:
    if numbers[0] == numbers[-1]:
        return f"{noun} {numbers[0]}"
    return f"{noun}s {numbers[0]}{between}{numbers[-1]}"


def _told(table: PrintedTable, stretch: _Stretch, group: list[str]) -> str:
    """Where a stretch of lost rows belongs."""
    expected = table.entry.expects
    assert expected
    if not group or set(group) <= set(table.schema.key):
        return f"Missing from {table.entry.printed_as}."
    starts = list(dict.fromkeys(cells[group[0]] for cells in stretch.rows))
    at = _span(expected.noun, starts, " to ")
    if not stretch.whole:
        return f"Missing from the setting that starts at {at}."
    if len(starts) == 1:
        return f"The whole setting that starts at {at} is missing."
    return f"The {len(starts)} settings that start at {at} are missing."


def _row_gaps(table: PrintedTable, tables: Tables, listed: list[Gap]) -> Iterator[Gap]:
    """A gap for each stretch of lost rows, unless source.yaml tells of them in its own words."""
    expected = table.entry.expects
    if expected is None:
        return
    told = [gap.until for gap in listed if gap.until and gap.until.table == table.name]
    lost = [c for c in lost_rows(table, tables) if not any(_is_among(c, rows) for rows in told)]
    group = [column for columns, _, _ in table.schema.references for column in columns]
    for stretch in _stretches(table, lost, group):
        numbers = [cells[expected.column] for cells in stretch.rows]
        parent = [f"{c} {stretch.rows[0][c]}, " for c in table.schema.key if c != expected.column]
        words = _told(table, stretch, group)
        if expected.remark and numbers[-1] == str(expected.last):
            words += f" {expected.remark}"
        yield Gap("rows", "".join(parent) + _span(expected.noun, numbers), words, len(numbers))


def _cell_gaps(table: PrintedTable) -> Iterator[Gap]:
    """A gap for each column that the report always prints, and of which cells are lost."""
    for name, entry in table.schema.fields.items():
        keys = [row.key for row in table.rows if not row.dropped and not row.published(name)]
        if entry.get("alwaysPrinted") and keys:
            *first, last = sorted(keys, key=lambda key: (len(key), key))
            noun = table.entry.record or "row"
            rows = f"{noun}s {', '.join(first)} and {last}" if first else f"{noun} {last}"
            words = f"Lost from {table.entry.printed_as}, though the rest of each row survives."
            yield Gap("quantity", f"{entry.get('title', name)} of {rows}", words, len(keys))


def _lacking(tables: Tables, gaps: list[Gap]) -> dict[str, str]:
    """A sentence for each name that a figure's `lacks` may give, while that is lost."""
    lacking = {gap.name: gap.remark or gap.description for gap in gaps if gap.name}
    for name, table in tables.items():
        if (expected := table.entry.expects) and (lost := len(lost_rows(table, tables))):
            whole = f"{lost + len(table.kept):,} {expected.noun}s of {table.entry.printed_as}"
            lacking[name] = f"{lost:,} of the {whole} {'is' if lost == 1 else 'are'} lost."
    return lacking


def _figure(entry: FigureEntry, lacking: Mapping[str, str]) -> FigureEntry:
    if not entry.lacks:
        return entry
    sentences = [*(lacking.get(name) for name in entry.lacks), entry.reason]
    reason = " ".join(filter(None, sentences)) or None
    return replace(entry, status=entry.status if reason else "regenerated", reason=reason)


def with_gaps(source: Source, tables: Tables) -> Source:
    """The source with the gaps that remain, and with its figures' status as those leave it."""
    gaps = [gap for gap in source.gaps if not _is_found(gap.until, tables)]
    lacking = _lacking(tables, gaps)
    found = [
        gap
        for table in tables.values()
        for gap in (*_cell_gaps(table), *_row_gaps(table, tables, gaps))
    ]
    figures = [_figure(entry, lacking) for entry in source.figures]
    return replace(source, gaps=gaps + found, figures=figures)
