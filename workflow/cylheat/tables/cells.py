"""The rows of a raw CSV file, as text, each with the line that it stands on."""

import csv
import io
from collections.abc import Sequence
from copy import copy
from dataclasses import dataclass, field
from decimal import Decimal, InvalidOperation
from pathlib import Path
from typing import Any

from cylheat.tables.faults import Faults


@dataclass(slots=True)
class Row:
    """One row: its cells as read, and what errata and page readings have made of them."""

    line: int
    as_read: dict[str, str]
    changed: dict[str, str] = field(default_factory=dict)
    #: The action of each column's erratum, unless a page has settled it.
    actions: dict[str, str] = field(default_factory=dict)
    #: The columns that an erratum calls the author's misprint.
    misprints: set[str] = field(default_factory=set)
    #: What there is to say of each column.
    reasons: dict[str, str] = field(default_factory=dict)
    dropped: bool = False
    #: The end of the row's id.
    key: str = ""
    #: For a row that only a page gives, the file of its first reading, which `line` is in.
    path: Path | None = None
    page: int | None = None
    #: By column: the standing readings, and what they come to.
    readings: dict[str, list[Any]] = field(default_factory=dict)
    outcomes: dict[str, str] = field(default_factory=dict)
    #: The file and line of each cell that a reading gave.
    places: dict[str, tuple[Path, int]] = field(default_factory=dict)
    #: For each blank cell of a row from a page, the key of the row that it is carried from.
    carried: dict[str, str] = field(default_factory=dict)

    @property
    def in_text(self) -> bool:
        """Whether the row stands in the OCR text, or in the file of an added source."""
        return self.path is None

    def copy(self) -> "Row":
        """A row that can be changed apart from this one."""
        return Row(*(copy(getattr(self, name)) for name in self.__slots__))

    def place(self, column: str, table: Path) -> tuple[Path, int]:
        """The file and line at which a cell is written. `table` is the table's own file."""
        return self.places.get(column) or (self.path or table, self.line)

    def published(self, column: str) -> str:
        return self.changed.get(column, self.as_read[column])


def as_number(cell: str) -> Decimal | None:
    """The exact value of a plain number, or None for any other text."""
    try:
        value = Decimal(cell)
    except InvalidOperation:
        return None
    return value if value.is_finite() and "_" not in cell else None


def same_cell(one: str, other: str) -> bool:
    """Whether two cells agree. A spreadsheet saves .980 as 0.98, which changes nothing."""
    return one == other or (as_number(one) is not None and as_number(one) == as_number(other))


def _header_fits(path: Path, header: list[str], columns: Sequence[str], faults: Faults) -> bool:
    if not set(header) & set(columns):
        faults.add(path, 1, "", f"the first line must be the header: {','.join(columns)}")
        return False
    causes = {name: "this column is not in the schema." for name in header if name not in columns}
    causes |= {name: "this column stands twice." for name in header if header.count(name) > 1}
    causes |= {name: "this column is missing." for name in columns if name not in header}
    for name, cause in causes.items():
        faults.add(path, 1, name, cause)
    return not causes


def read_rows(path: Path, columns: Sequence[str], faults: Faults) -> list[Row] | None:
    """The rows of a CSV file that must have just these columns, or None if it has not."""
    text = faults.read(path)
    if text is None:
        return None
    separator = max(",;\t", key=text.partition("\n")[0].count)  # as a spreadsheet may have saved it
    reader = csv.reader(io.StringIO(text), delimiter=separator, strict=True)
    rows = []
    try:
        header = [name.strip() for name in next(reader, [])]
        while header and not header[-1]:
            header.pop()
        if not _header_fits(path, header, columns, faults):
            return None
        line = reader.line_num + 1
        for record in reader:
            cells = [cell.strip() for cell in record]
            if any(cells) and (len(cells) < len(header) or any(cells[len(header) :])):
                cause = f"this row has {len(cells)} cells, and the header {len(header)}."
                faults.add(path, line, header[min(len(cells), len(header) - 1)], cause)
            elif any(cells):
                rows.append(Row(line, dict(zip(header, cells, strict=False))))
            line = reader.line_num + 1
    except csv.Error as error:
        faults.add(path, reader.line_num, "", f"this is not valid CSV: {error}.")
        return None
    return rows
