"""The worksheets of an xlsx, ods or xls file, as lines of cells joined by tabs."""

import json
import re
import subprocess
import sys
import warnings
import zipfile
from collections import defaultdict
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from functools import cached_property
from itertools import islice, repeat
from pathlib import Path
from typing import IO, Any

from cylheat.errors import InputError
from cylheat.notes import Note
from cylheat.spreadsheets import calamine, limits
from cylheat.spreadsheets.dialects import Line
from cylheat.spreadsheets.numerals import beyond_doubt

_ROW_END = re.compile(rb"</(?:\w+:)?row>")
_NUMBER_CELL = re.compile(rb'<(?:\w+:)?c(?: (?!t="[^n])[\w:]+="[^"]*")*>(?:<f.*?>)?<(?:\w+:)?v>')
_UNCOMPUTED = re.compile(rb"</(?:\w+:)?f>(?:<(?:\w+:)?v ?/>|<v></v>)?</(?:\w+:)?c>")
_BREAKS = str.maketrans("\t\r\n", "   ")
_CHUNK = 1 << 22
#: A number format with a fixed count of decimals, and perhaps an exponent.
_FIXED = re.compile(r"[#,]*0*\.(0+)(E[-+]0+)?(?:_.)?", re.IGNORECASE)
#: The memory that calamine's process may take: this much, and so many times the file's size.
_CALAMINE_BYTES, _PER_BYTE = 150_000_000, {"xls": 30, "ods": 4}


def _chunks(book: zipfile.ZipFile, part: str) -> Iterator[bytes]:
    with book.open(part) as file:
        while chunk := file.read(_CHUNK):
            yield chunk


def _rows_with_numbers(book: zipfile.ZipFile, part: str) -> int:
    count, rest = 0, b""
    for chunk in _chunks(book, part):
        *rows, rest = _ROW_END.split(rest[-_CHUNK:] + chunk)
        count += sum(1 for row in rows if _NUMBER_CELL.search(row))
    return count


def _survey(file: IO[bytes], where: str) -> bool:
    """Hold a workbook to the limits before it is parsed. True if a formula has no stored value."""
    with zipfile.ZipFile(file) as book:
        limits.check_bytes(sum(part.file_size for part in book.infolist()), where, unpacked=True)
        parts = [name for name in book.namelist() if re.fullmatch(r"xl/worksheets/[^/]+", name)]
        if not parts:
            raise InputError(Note("files.zip_without_workbook", where=where))
        uncomputed = False
        for part in parts:
            rows = 0
            for chunk in _chunks(book, part):
                rows += chunk.count(b"row>")
                uncomputed |= b"f>" in chunk and _UNCOMPUTED.search(chunk) is not None
            if rows > limits.MOST_ROWS:
                limits.check_rows(_rows_with_numbers(book, part), where)
    return uncomputed


@contextmanager
def _guarded(where: str) -> Iterator[None]:
    try:
        with warnings.catch_warnings(action="ignore"):  # about styles, which are not read
            yield
    except (InputError, KeyboardInterrupt, SystemExit, GeneratorExit):
        raise
    except BaseException as error:  # each layer raises its own kinds, and Rust's is no Exception
        cause = str(error).partition("\n")[0][:120].rstrip(".")
        raise InputError(Note("files.damaged_workbook", where=where, cause=cause)) from None


def _cell_text(value: Any) -> str:
    if value is None:
        return ""
    return beyond_doubt(value) if type(value) is float else str(value).translate(_BREAKS)


def _shown(cell: Any, bare: set[int]) -> Any:
    """A number with the trailing zeros that its format shows. None of its own digits is lost.

    If the format fixes no decimals, the place of its column is added to `bare`.
    """
    if type(cell.value) not in (int, float):
        return cell.value
    fixed = _FIXED.fullmatch(cell.number_format.partition(";")[0])
    if not fixed:
        bare.add(cell.column - 1)
    text = f"{cell.value:.{len(fixed[1])}{'E' if fixed[2] else 'f'}}" if fixed else ""
    return text if text and float(text) == cell.value else f"{cell.value:.15g}"


class Xlsx:
    """An open xlsx file. `stack` closes it. `as_shown` gives numbers their format's digits."""

    def __init__(self, path: Path, stack: ExitStack, as_shown: bool) -> None:
        self._path, self._stack, self._as_shown = path, stack, as_shown
        #: For each sheet read as shown, the columns with a number that keeps no last zeros.
        self.bare: defaultdict[str, set[int]] = defaultdict(set)
        with _guarded(str(path)):
            with path.open("rb") as file:
                self._uncomputed = _survey(file, str(path))
            self._values = self._load(data_only=True)
        sheets = self._values.worksheets
        self.titles: list[str] = [sheet.title for sheet in sheets]
        self.visible: list[str] = [s.title for s in sheets if s.sheet_state == "visible"]

    def _load(self, data_only: bool) -> Any:
        from openpyxl import load_workbook

        file = self._stack.enter_context(self._path.open("rb"))  # by name, it wants an extension
        return load_workbook(file, read_only=True, data_only=data_only, keep_links=False)

    @cached_property
    def _formulas(self) -> Any:
        return self._load(data_only=False)

    def _rows(self, sheet: Any) -> Iterator[tuple[Any, ...]]:
        sheet.reset_dimensions()  # some programs store a wrong size, which would cut rows off
        if self._as_shown:
            bare = self.bare[sheet.title]
            return (tuple(_shown(cell, bare) for cell in row) for row in sheet.iter_rows())
        return sheet.iter_rows(values_only=True)

    def _lines(self, title: str) -> Iterator[Line]:
        values = self._rows(self._values[title])
        formulas = self._rows(self._formulas[title]) if self._uncomputed else repeat(())
        for number, (row, written) in enumerate(zip(values, formulas, strict=False), start=1):
            if written:
                row = tuple(w if v is None else v for v, w in zip(row, written, strict=False))
            yield number, "\t".join(map(_cell_text, row)).rstrip("\t")

    def lines(self, title: str) -> Iterator[Line]:
        """A sheet's rows. A formula gives the value stored with it, or else its own text."""
        source = self._lines(title)
        while True:
            with _guarded(str(self._path)):
                batch = list(islice(source, 500))
            if not batch:
                return
            yield from batch


class OdsOrXls:
    """An ods or xls workbook, read by calamine in a process of its own with limited memory.

    calamine holds every empty cell up to a sheet's last filled row and column, and aborts its
    process if it cannot. So one stray cell far from a table would otherwise end the command.
    """

    def __init__(self, path: Path, kind: str, as_shown: bool) -> None:
        size, self._as_shown = path.stat().st_size, as_shown
        if kind == "ods":
            with _guarded(str(path)), zipfile.ZipFile(path) as book:
                size = sum(part.file_size for part in book.infolist())
            limits.check_bytes(size, str(path), unpacked=True)
        most = _CALAMINE_BYTES + _PER_BYTE[kind] * size
        command = [sys.executable, "-P", calamine.__file__, str(path), str(most)]
        done = subprocess.run(command, capture_output=True, check=False, stdin=subprocess.DEVNULL)
        if done.returncode == calamine.DAMAGED:
            raise InputError(Note("files.closed_workbook", path=path, kind=kind))
        if done.returncode:
            raise InputError(Note("files.stray_cells", path=path, most_mb=most / 1000000.0))
        self._rows: dict[str, list[bytes]] = {}
        self.visible: list[str] = []
        #: As `Xlsx.bare`. calamine gives no formats, so every column with a number is such.
        self.bare: defaultdict[str, set[int]] = defaultdict(set)
        for line in done.stdout.splitlines():
            if line.startswith(b"{"):
                sheet = json.loads(line)
                rows = self._rows[sheet["title"]] = []
                self.visible += [sheet["title"]] * sheet["visible"]
            else:
                rows.append(line)
        self.titles = list(self._rows)
        if not self.titles:
            raise InputError(Note("files.no_worksheet", path=path))

    def _text(self, value: object) -> str:
        """These formats store 3 as 3.0."""
        if type(value) is float and (self._as_shown or (value.is_integer() and abs(value) < 1e15)):
            return f"{value:.15g}"
        return _cell_text(value)

    def lines(self, title: str) -> Iterator[Line]:
        """A sheet's rows. A formula gives the value stored with it."""
        for number, *row in map(json.loads, self._rows[title]):
            if self._as_shown:
                self.bare[title].update(n for n, c in enumerate(row) if type(c) in (int, float))
            yield number, "\t".join(map(self._text, row))


def members(path: Path) -> list[str]:
    """The names in a zip archive."""
    with _guarded(str(path)), zipfile.ZipFile(path) as book:
        return book.namelist()


def open_workbook(
    path: Path, zipped: bool, stack: ExitStack, as_shown: bool = False
) -> Xlsx | OdsOrXls:
    limits.check_bytes(path.stat().st_size, str(path))
    if zipped and "content.xml" not in members(path):
        return Xlsx(path, stack, as_shown)
    return OdsOrXls(path, "ods" if zipped else "xls", as_shown)
