"""The worksheets of an xlsx file, as lines of cells joined by tabs."""

import re
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from functools import cached_property
from itertools import islice, repeat
from pathlib import Path
from typing import IO, Any

from cylheat.errors import InputError
from cylheat.spreadsheets import limits
from cylheat.spreadsheets.dialects import Line
from cylheat.spreadsheets.numerals import beyond_doubt

_ROW_END = re.compile(rb"</(?:\w+:)?row>")
_NUMBER_CELL = re.compile(rb'<(?:\w+:)?c(?: (?!t="[^n])[\w:]+="[^"]*")*>(?:<f.*?>)?<(?:\w+:)?v>')
_UNCOMPUTED = re.compile(rb"</(?:\w+:)?f>(?:<(?:\w+:)?v ?/>|<v></v>)?</(?:\w+:)?c>")
_BREAKS = str.maketrans("\t\r\n", "   ")
_CHUNK = 1 << 22


def chunks(book: zipfile.ZipFile, part: str) -> Iterator[bytes]:
    with book.open(part) as file:
        while chunk := file.read(_CHUNK):
            yield chunk


def _rows_with_numbers(book: zipfile.ZipFile, part: str) -> int:
    count, rest = 0, b""
    for chunk in chunks(book, part):
        *rows, rest = _ROW_END.split(rest[-_CHUNK:] + chunk)
        count += sum(1 for row in rows if _NUMBER_CELL.search(row))
    return count


def _survey(file: IO[bytes], where: str) -> bool:
    """Hold a workbook to the limits before it is parsed. True if a formula has no stored value."""
    with zipfile.ZipFile(file) as book:
        limits.check_bytes(sum(part.file_size for part in book.infolist()), where, " unpacked")
        parts = [name for name in book.namelist() if re.fullmatch(r"xl/worksheets/[^/]+", name)]
        if not parts:
            raise InputError(f"{where} is a zip archive, but no workbook. Save it as xlsx or ods.")
        uncomputed = False
        for part in parts:
            rows = 0
            for chunk in chunks(book, part):
                rows += chunk.count(b"row>")
                uncomputed |= b"f>" in chunk and _UNCOMPUTED.search(chunk) is not None
            if rows > limits.MOST_ROWS:
                limits.check_rows(_rows_with_numbers(book, part), where)
    return uncomputed


@contextmanager
def guarded(where: str) -> Iterator[None]:
    try:
        with warnings.catch_warnings(action="ignore"):  # about styles, which are not read
            yield
    except (InputError, KeyboardInterrupt, SystemExit, GeneratorExit):
        raise
    except BaseException as error:  # each layer raises its own kinds, and Rust's is no Exception
        cause = str(error).partition("\n")[0][:120].rstrip(".")
        raise InputError(f"{where} is a damaged workbook: {cause}. Save it again.") from None


def cell_text(value: Any) -> str:
    if value is None:
        return ""
    return beyond_doubt(value) if type(value) is float else str(value).translate(_BREAKS)


class Workbook:
    """An open workbook. `stack` closes it."""

    def __init__(self, path: Path, stack: ExitStack) -> None:
        self._path, self._stack = path, stack
        with guarded(str(path)):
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

    @staticmethod
    def _rows(sheet: Any) -> Iterator[tuple[Any, ...]]:
        sheet.reset_dimensions()  # some programs store a wrong size, which would cut rows off
        return sheet.iter_rows(values_only=True)

    def _lines(self, title: str) -> Iterator[Line]:
        values = self._rows(self._values[title])
        formulas = self._rows(self._formulas[title]) if self._uncomputed else repeat(())
        for number, (row, written) in enumerate(zip(values, formulas, strict=False), start=1):
            if written:
                row = tuple(w if v is None else v for v, w in zip(row, written, strict=False))
            yield number, "\t".join(map(cell_text, row)).rstrip("\t")

    def lines(self, title: str) -> Iterator[Line]:
        """A sheet's rows. A formula gives the value stored with it, or else its own text."""
        source = self._lines(title)
        while True:
            with guarded(str(self._path)):
                batch = list(islice(source, 500))
            if not batch:
                return
            yield from batch
