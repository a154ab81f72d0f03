"""The worksheets of an ods or xls file, as lines of cells joined by tabs."""

import re
import zipfile
from collections.abc import Iterator
from pathlib import Path

from cylheat.errors import InputError
from cylheat.spreadsheets import limits
from cylheat.spreadsheets.dialects import Line
from cylheat.spreadsheets.workbook import cell_text, chunks, guarded

_END = re.compile(rb"</table:table(-row)?>")
_ROWS = re.compile(rb'number-rows-repeated="(\d{1,12})"')
_COLUMNS = re.compile(rb'number-columns-repeated="(\d{1,12})"')
_CELL = re.compile(rb"<table:(?:covered-)?table-cell\b")
#: A sheet is held whole, with every empty cell up to its last filled row and column.
_MOST_CELLS = 20_000_000


def is_ods(path: Path) -> bool:
    with guarded(str(path)), zipfile.ZipFile(path) as book:
        return "content.xml" in book.namelist()


def _rows(book: zipfile.ZipFile) -> Iterator[bytes | None]:
    """Each row's XML, and None where a sheet ends."""
    rest = b""
    for chunk in chunks(book, "content.xml"):
        *parts, rest = _END.split(rest + chunk)
        yield from (row if end else None for row, end in zip(parts[::2], parts[1::2], strict=True))


def _survey(path: Path) -> None:
    """Hold an ods file to the limits before it is parsed: one cell may stand for millions."""
    with zipfile.ZipFile(path) as book:
        limits.check_bytes(sum(part.file_size for part in book.infolist()), str(path), " unpacked")
        height = width = filled = 0
        for row in _rows(book):
            if row is None:
                height = width = filled = 0
                continue
            count = int(repeated[1]) if (repeated := _ROWS.search(row)) else 1
            height += count
            if (last := row.rfind(b"value-type=")) < 0:
                continue
            used = row[row.find(b"<table:table-row") : row.find(b">", last)]
            repeats = [int(repeat) - 1 for repeat in _COLUMNS.findall(used)]
            width = max(width, len(_CELL.findall(used)) + sum(repeats))
            filled += count * (b'value-type="float"' in row)
            limits.check_rows(filled, str(path))
            if height * width > _MOST_CELLS:
                raise InputError(
                    f"{path} has a sheet that reaches row {height:,} and column {width:,}. The "
                    f"limit is {_MOST_CELLS:,} cells: delete stray cells, or save it as CSV."
                )


def _text(value: object) -> str:
    """These formats store 3 as 3.0."""
    whole = type(value) is float and value.is_integer() and abs(value) < 1e15
    return f"{value:.0f}" if whole else cell_text(value)


class CalamineBook:
    """An ods or xls workbook."""

    def __init__(self, path: Path, zipped: bool) -> None:
        import python_calamine as calamine

        self._where = str(path)
        with guarded(self._where), path.open("rb") as file:
            if zipped:
                _survey(path)
            try:
                self._book = calamine.CalamineWorkbook.from_filelike(file)
            except calamine.CalamineError:
                raise InputError(
                    f"{path} is a damaged {'ods' if zipped else 'xls'} workbook, has a password, "
                    "or is another kind of document. Save the table again, as xlsx or CSV."
                ) from None
        worksheet, visible = calamine.SheetTypeEnum.WorkSheet, calamine.SheetVisibleEnum.Visible
        sheets = [sheet for sheet in self._book.sheets_metadata if sheet.typ == worksheet]
        if not sheets:
            raise InputError(f"{path} has no worksheet. Save the table as ods, xlsx or CSV.")
        self.titles = [sheet.name for sheet in sheets]
        self.visible = [sheet.name for sheet in sheets if sheet.visible == visible]

    def lines(self, title: str) -> Iterator[Line]:
        """A sheet's rows. A formula gives the value stored with it."""
        with guarded(self._where):
            rows = self._book.get_sheet_by_name(title).to_python(skip_empty_area=False)
        for number, row in enumerate(rows, start=1):
            yield number, "\t".join(map(_text, row)).rstrip("\t")
