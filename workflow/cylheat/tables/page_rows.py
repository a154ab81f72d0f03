"""Merge page readings into a table's rows: add the lost rows, and fill in what is not printed.

Two properties of a schema's field say how:

- `"carried": ["setting"]`: the cell is printed only where it changes, among the rows that share
  those columns. A reading of it holds for the rows below, and a lost row may leave it blank.
- `"derived": {"from": "run", ...}`: a column of our own follows from another. With
  `"starts": ["table2", "first_run"]` it is the last of those values that is not above it; with
  `"step": 15` it counts such steps, from 1. `"except"` gives the value for single rows.

A field's `"title"` is its printed heading, and `"alwaysPrinted"` says that an empty cell is lost.
"""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from decimal import Decimal
from itertools import takewhile
from typing import Any

from cylheat.tables.cells import Row, as_number, same_cell
from cylheat.tables.faults import Faults
from cylheat.tables.ocr_match import cell_lines
from cylheat.tables.outcomes import judge, settle, standing
from cylheat.tables.readings import Reading
from cylheat.tables.schema import Schema


def apply_readings(
    readings: Sequence[Reading], rows: list[Row], schema: Schema, faults: Faults
) -> None:
    """Settle each cell that has readings. A row that `rows` lacks is appended."""
    by_cell: dict[tuple[str, str], list[Reading]] = defaultdict(list)
    for reading in readings:
        by_cell[reading.row, reading.column].append(reading)
    by_key = {row.key: row for row in rows if not row.dropped}
    for (key, column), of_cell in by_cell.items():
        first = of_cell[0]
        if column not in schema.typed:
            faults.add(first.path, first.line, "column", f'no column "{column}" can be read.')
        elif current := standing(of_cell):
            if key not in by_key:
                cells = dict.fromkeys(schema.fields, "")
                by_key[key] = Row(current[0].line, cells, key=key, path=current[0].path)
                rows.append(by_key[key])
            judge(by_key[key], column, of_cell)


def derived_cells(
    schema: Schema, tables: Mapping[str, list[Row]]
) -> Callable[[Mapping[str, str], str], dict[str, str]]:
    """A function that gives a row's derived cells, from its other cells and its key."""
    rules = {name: entry["derived"] for name, entry in schema.fields.items() if "derived" in entry}
    starts = {
        name: sorted(
            number
            for row in tables.get(table, [])
            if not row.dropped and (number := as_number(row.published(column))) is not None
        )
        for name, rule in rules.items()
        if "starts" in rule
        for table, column in [rule["starts"]]
    }

    def derive(cells: Mapping[str, str], key: str) -> dict[str, str]:
        found: dict[str, str] = {}
        for name, rule in rules.items():
            value = as_number(found.get(rule["from"]) or cells.get(rule["from"], ""))
            if value is not None and "step" in rule:
                value = value / Decimal(str(rule["step"])) + 1
            elif value is not None and name in starts:
                place = bisect_right(starts[name], value)
                value = starts[name][place - 1] if place else None
            found[name] = str(rule.get("except", {}).get(key, "" if value is None else value))
        return found

    return derive


def sort_key(row: Row, columns: Sequence[str]) -> tuple[tuple[Decimal, str], ...]:
    """A row's cells in a form that sorts and compares numbers by their value."""
    cells = [(as_number(cell), cell) for cell in map(row.published, columns)]
    return tuple((Decimal(0), cell) if value is None else (value, "") for value, cell in cells)


def _placed_by_key(rows: list[Row], schema: Schema) -> list[Row]:
    """Put each added row after the row with the next lower key, or before the rest of its group."""
    group = [column for columns, _, _ in schema.references for column in columns]
    ordered = sorted((r for r in rows if not r.dropped), key=lambda row: sort_key(row, schema.key))
    places = {row.key: float(place) for place, row in enumerate(rows) if row.in_text}
    first_of_group: dict[Any, float] = {}
    for row in ordered:
        if row.in_text:
            first_of_group.setdefault(sort_key(row, group), places[row.key])
    last, last_group = -1.0, None
    for row in ordered:
        own_group = sort_key(row, group)
        if not row.in_text:
            starts_group = group and own_group != last_group and own_group in first_of_group
            places[row.key] = first_of_group[own_group] - 0.5 if starts_group else last + 1e-6
        last, last_group = places[row.key], own_group
    return sorted(rows, key=lambda row: places[row.key])


def _placed_by_likeness(rows: list[Row], schema: Schema) -> list[Row]:
    """Put each added row after the last row that starts with the most of its cells."""
    placed = [row for row in rows if row.in_text]
    for row in (row for row in rows if not row.in_text):
        shared = [
            len(list(takewhile(bool, agreements)))
            for other in placed
            for agreements in [
                (same_cell(row.published(c), other.published(c)) for c in schema.printed)
            ]
        ]
        best = max(range(len(placed)), key=lambda place: (shared[place], place), default=-1)
        placed.insert(best + 1, row)
    return placed


def _line_of(row: Row, column: str) -> str:
    """The OCR line on which a cell stands. Empty if it stands on none."""
    return str(cell_lines(row.as_read.get("cell_lines")).get(column, row.as_read["ocr_line"]))


def _carry_into(row: Row, head: Row, column: str) -> None:
    """Give a row from a page the cell that is printed above it."""
    row.as_read[column] = head.as_read[column]
    row.changed[column] = head.published(column)
    if column in head.actions:
        row.actions[column] = head.actions[column]
    if column in head.reasons:
        row.reasons[column] = f"In row {head.key}, from which it is carried: {head.reasons[column]}"
    if column in head.outcomes:
        row.outcomes[column], row.readings[column] = head.outcomes[column], head.readings[column]
    if "cell_lines" in row.as_read and (line := _line_of(head, column)):
        row.as_read["cell_lines"] = f"{row.as_read['cell_lines']} {column}:{line}".strip()


def _follows(row: Row, above: Row, schema: Schema) -> bool:
    """Whether no lost row, which might print a new value, can stand between two rows."""
    last = schema.key[-1]
    if not schema.has_printed_key or schema.fields[last]["type"] != "integer":
        return True
    return sort_key(row, [last])[0][0] - sort_key(above, [last])[0][0] == 1


def _in_block(rows: Sequence[Row], column: str, schema: Schema) -> Iterator[tuple[Row, Row]]:
    """Among the rows of one block, each that prints no cell of its own, with the row that does."""
    head = None
    for above, row in zip([rows[0], *rows], rows, strict=False):
        is_read = any(reading.row == row.key for reading in row.readings.get(column, ()))
        if head and row.in_text:
            line = _line_of(row, column)
            carried = line != row.as_read["ocr_line"] and line == _line_of(head, column)
            carried = carried and row.as_read[column] == head.as_read[column]
        else:
            bounded = bool(schema.fields[column]["carried"])
            carried = bounded and not is_read and _follows(row, above, schema)
        if head and carried and not is_read:
            yield row, head
        elif not (head and carried):
            head = row if row.published(column) else None


def carried_cells(rows: Sequence[Row], schema: Schema) -> Iterator[tuple[Row, str, Row]]:
    """Each unread cell that the page leaves blank: its row and column, and the row above it."""
    for column, entry in schema.fields.items():
        if "carried" not in entry or column in schema.key:
            continue
        blocks: dict[Any, list[Row]] = defaultdict(list)
        for row in (row for row in rows if not row.dropped):
            blocks[sort_key(row, entry["carried"])].append(row)
        for block in blocks.values():
            if schema.has_printed_key:
                block.sort(key=lambda row: sort_key(row, schema.key))
            yield from ((row, column, head) for row, head in _in_block(block, column, schema))


def _carry(row: Row, column: str, head: Row) -> None:
    if not row.in_text:
        _carry_into(row, head, column)
        row.carried[column] = head.key
    elif column in head.readings:
        page = row.page
        if settle(row, column, head.readings[column]) == "confirms":
            row.page = page  # nobody has looked at the row itself
    for reading in head.readings.get(column, ()):
        reading.carried_to.append(row.key)


def completed(rows: list[Row], schema: Schema, tables: Mapping[str, list[Row]]) -> list[Row]:
    """The rows in their order, with the cells that are derived or carried down."""
    added = [row for row in rows if not row.in_text]
    derive = derived_cells(schema, tables)
    for row in added:
        row.as_read |= derive(row.as_read, row.key)
    if added and len(added) < len(rows):
        rows = (_placed_by_key if schema.has_printed_key else _placed_by_likeness)(rows, schema)
    for row, column, head in carried_cells(rows, schema):
        _carry(row, column, head)
    return rows
