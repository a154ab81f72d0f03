"""Cells that people have read from a report's pages: the files in raw/<source>/pages/.

Each contribution is a file of its own, `<table>-<number>-<reader>.csv`, which is never changed
again. So two contributions never collide, in a merge or in the upgrade of a build folder.
"""

import csv
import io
import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass, field
from pathlib import Path

from cylheat.spreadsheets.export import as_text
from cylheat.tables.cells import read_rows
from cylheat.tables.faults import Faults

FOLDER = "pages"
COLUMNS = ("row", "column", "value", "page", "reader")
#: The value of a cell in which the page shows nothing.
BLANK = "blank"
LAST_PAGE = 99_999
_FILE_NAME = re.compile(r"(?P<table>[a-z][a-z0-9_]*)-(?P<number>[0-9]+)(-.*)?")
_ROW = re.compile(r"[\w.+-]+")


@dataclass
class Reading:
    """What one reader saw in one cell."""

    table: str
    #: The row's id, without `<source>-<table>-`.
    row: str
    column: str
    #: The digits as typed. Empty takes back the reader's earlier reading of the cell.
    value: str
    page: int
    reader: str
    #: Where it is written, for messages.
    path: Path = Path()
    line: int = 0
    #: The same reader's earlier value of the cell, if this is a new reading that differs from it.
    replaces: str = ""
    # Filled in by `cylheat.tables.outcomes`.
    outcome: str = ""
    #: The cell as we had it without any reading.
    ours: str = ""
    #: The other rows in which the printed cell holds, because their own is left blank.
    carried_to: list[str] = field(default_factory=list)

    @property
    def cell(self) -> str:
        """The value as a table holds it."""
        return "" if self.value == BLANK else self.value

    @property
    def person(self) -> str:
        return person(self.reader)


def person(reader: str) -> str:
    """A reader's name, in a form that ignores case and spacing."""
    return " ".join(unicodedata.normalize("NFKC", reader).casefold().split())


def page_number(text: str) -> int | None:
    """A page's number, or None if the text is none.

    >>> page_number("41"), page_number("0"), page_number("iv")
    (41, None, None)
    """
    return int(text) if re.fullmatch(r"[0-9]{1,5}", text) and int(text) else None


def from_spreadsheet(cell: str) -> str:
    """A cell without the apostrophe that keeps a spreadsheet from taking it for a formula.

    >>> from_spreadsheet("'+"), from_spreadsheet("'t Hooft")
    ('+', "'t Hooft")
    """
    return cell[1:] if cell.startswith("'") and as_text(cell[1:]) == cell else cell


def numbered_files(folder: Path, within: str = FOLDER) -> list[tuple[int, Path, str]]:
    """Each file of a source's folder with its number and table, oldest first. 0: a wrong name."""
    found = []
    for path in (folder / within).glob("[!.]*.csv"):
        name = _FILE_NAME.fullmatch(path.stem)
        found.append((int(name["number"]), path, name["table"]) if name else (0, path, ""))
    return sorted(found)


def _read_file(path: Path, table: str, faults: Faults) -> Iterable[Reading]:
    for row in read_rows(path, COLUMNS, faults) or []:
        cells = {name: from_spreadsheet(cell) for name, cell in row.as_read.items()}
        page = page_number(row.as_read["page"])
        if page is None:
            faults.add(path, row.line, "page", "give the page's number, such as 41.")
        elif not cells["reader"]:
            faults.add(path, row.line, "reader", "a reading needs its reader's name.")
        elif not _ROW.fullmatch(cells["row"]):
            faults.add(path, row.line, "row", "give the end of the row's id, such as 342.")
        else:
            where = cells["row"], cells["column"]
            yield Reading(table, *where, cells["value"], page, cells["reader"], path, row.line)


def read_readings(folder: Path, tables: Iterable[str], faults: Faults) -> list[Reading]:
    """The readings of the source in `folder`, oldest first."""
    readings: list[Reading] = []
    for _, path, table in numbered_files(folder):
        if table in tables:
            readings += _read_file(path, table, faults)
        else:
            cause = "the name must start with a table of source.yaml and a number: table1-0001."
            faults.add(path, 0, "", cause)
    return readings


def next_file(folder: Path, table: str, reader: str, within: str = FOLDER) -> Path:
    """Where the next contribution to the source in `folder` goes."""
    number = 1 + max((number for number, _, _ in numbered_files(folder, within)), default=0)
    letters = unicodedata.normalize("NFKD", reader).encode("ascii", "ignore").decode().lower()
    name = "-".join(re.findall(r"[a-z0-9]+", letters))[:40] or "reader"
    return folder / within / f"{table}-{number:04d}-{name}.csv"


def as_csv(readings: Iterable[Reading]) -> str:
    """The text of a file of readings."""
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(COLUMNS)
    writer.writerows([as_text(getattr(reading, name)) for name in COLUMNS] for reading in readings)
    return text.getvalue()
