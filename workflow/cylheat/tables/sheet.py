"""Lay a printed table out as a sheet for a reader of the page to fill in."""

from collections import Counter, defaultdict
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import pandas as pd

from cylheat.errors import InputError
from cylheat.files import saving
from cylheat.notes import Note
from cylheat.spreadsheets.export import csv_text
from cylheat.tables.cells import Row
from cylheat.tables.gaps import lost_rows
from cylheat.tables.page_rows import sort_key
from cylheat.tables.printed import PrintedTable
from cylheat.tables.schema import Schema, key_of

#: The sheet's own columns: a row's name where no key is printed, its page, the reader's mark on a
#: filled sheet, and what helps to find the row.
ROW, PAGE, MARK, HINT = "row", "page", "checked", "hint"
_UNITS = {"degF": "°F", "delta_degF": "°F", "degC": "°C", "degree": "°", "0.001": "thousandths"}
LOST = "lost"
_HELP = {
    ROW: "Our name for the row. Leave it empty in a row that you add.",
    PAGE: "The page that holds the row. If all are on one page, give --page instead.",
    MARK: "The values are ours. Mend them, and put an x here: only rows with a mark count.",
    HINT: (
        "Type each cell as the page shows it, with all its digits. An empty cell is no reading. "
        "Type the word blank where we have a value and the page has none."
    ),
}


def heading(name: str, schema: Schema) -> str:
    """A column's name, and after a colon its printed heading and unit.

    >>> heading("t", Schema({"fields": [{"name": "t", "title": "T_w", "unit": "degF"}]}))
    't: T_w (°F)'
    """
    entry = schema.fields[name]
    title, unit = entry.get("title", ""), str(entry.get("unit", "1"))
    unit = _UNITS.get(unit, unit.replace("**", "^").replace("delta_", ""))
    words = [title] * (title.lower() not in ("", name)) + [f"({unit})"] * (unit != "1")
    return f"{name}: {' '.join(words)}" if words else name


def _in_printed_order(rows: list[Row], table: PrintedTable, tables: Mapping[str, Any]) -> list[Row]:
    """Each group of rows together, and a lost group where the table of groups would have it."""
    schema = table.schema
    if not table.entry.expects or not schema.references:
        return rows
    (columns, other, theirs), *_ = schema.references
    by_key = sorted(rows, key=lambda row: sort_key(row, schema.key))
    if set(columns) <= set(schema.key):
        return by_key
    parent = tables[other]
    first = [name for name in parent.schema.printed if name not in theirs][:1]
    rank = {sort_key(row, theirs): sort_key(row, first) for row in parent.rows}
    order = list(dict.fromkeys(sort_key(row, columns) for row in rows if row.as_read["ocr_line"]))
    groups = defaultdict(list)
    for row in by_key:
        groups[sort_key(row, columns)].append(row)
    for group in [group for group in groups if group not in order]:
        later = (n for n, known in enumerate(order) if rank[known] > rank[group])
        order.insert(next(later, len(order)), group)
    return [row for group in order for row in groups[group]]


def _hints(rows: list[Row], lost: set[str], table: PrintedTable) -> list[str]:
    """How to find each row on the page, without giving its values away."""
    record = None if table.schema.has_printed_key else table.entry.record
    counts: Counter[str] = Counter()
    hints = []
    for row in rows:
        counts[name := row.published(record) if record else ""] += 1
        place = f"{record} {name}, " * bool(name) + f"row {counts[name]}"
        hints.append(LOST if row.key in lost else "" if table.schema.has_printed_key else place)
    return hints


def sheet_rows(tables: Mapping[str, PrintedTable], name: str, filled: bool = False) -> pd.DataFrame:
    """A table's sheet, all text: its rows and its lost rows, blank but for what names them."""
    table = tables[name]
    schema = table.schema
    blank = dict.fromkeys(schema.fields, "")
    lost = [
        Row(0, blank | cells, key=key_of(cells, schema)) for cells in lost_rows(table, tables, True)
    ]
    rows = _in_printed_order([row for row in table.rows if not row.dropped] + lost, table, tables)
    order = [*schema.descriptor.get("printedOrder", []), *schema.typed]
    sheet = {} if schema.has_printed_key else {ROW: [row.key for row in rows]}
    for column in dict.fromkeys(name for name in order if name in schema.typed):
        shown = filled or column in schema.key or column not in schema.printed
        sheet[heading(column, schema)] = [row.published(column) * shown for row in rows]
    for column in [PAGE, MARK] if filled else [PAGE]:
        sheet.setdefault(column, [""] * len(rows))
    sheet[HINT] = _hints(rows, {row.key for row in lost}, table)
    return pd.DataFrame(sheet, dtype="str")


def _write_xlsx(sheet: pd.DataFrame, schema: Schema, path: Path) -> None:
    """Every cell has the format Text, so that a spreadsheet keeps the zeros of a typed 0.0770."""
    from openpyxl import Workbook
    from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE
    from openpyxl.comments import Comment
    from openpyxl.styles import Font
    from openpyxl.utils import get_column_letter

    book = Workbook()
    data = book.worksheets[0]
    data.title, data.freeze_panes = "data", "A2"
    for number, line in enumerate([list(sheet), *sheet.to_numpy().tolist()], 1):
        for place, text in enumerate(line, 1):
            cell = data.cell(number, place, ILLEGAL_CHARACTERS_RE.sub("\ufffd", text) or None)
            cell.number_format, cell.data_type = "@", "s" if text else "n"
    meanings = _HELP | {
        heading(name, schema): f["description"] for name, f in schema.fields.items()
    }
    for place, name in enumerate(sheet, 1):
        column, head = data.column_dimensions[get_column_letter(place)], data.cell(1, place)
        column.width, column.number_format = max(len(name) + 3, 22 if name == HINT else 9), "@"
        meaning = ILLEGAL_CHARACTERS_RE.sub(" ", meanings[name])
        head.font, head.comment = Font(bold=True), Comment(meaning, "cylheat", 130, 300)
    with path.open("wb") as file:
        book.save(file)


def write_sheet(
    tables: Mapping[str, PrintedTable], name: str, path: Path, filled: bool = False
) -> pd.DataFrame:
    """Write a table's sheet as .xlsx or .csv, and return it."""
    if path.suffix.lower() not in (".csv", ".xlsx"):
        raise InputError(Note("files.export_suffix", path=path))
    sheet = sheet_rows(tables, name, filled)
    with saving(path) as scratch:
        if path.suffix.lower() == ".csv":
            scratch.write_text(csv_text(sheet), encoding="utf-8-sig", newline="")
        else:
            _write_xlsx(sheet, tables[name].schema, scratch)
    return sheet
