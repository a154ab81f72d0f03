"""A table's cells as the text that was typed, with their line numbers. No header is interpreted."""

from contextlib import ExitStack
from dataclasses import dataclass
from itertools import takewhile
from pathlib import Path

import numpy as np
import pyarrow as pa

from cylheat.errors import InputError
from cylheat.notes import Note
from cylheat.physics.arrays import Array
from cylheat.spreadsheets import limits
from cylheat.spreadsheets.dialects import (
    ALIGNED,
    COMMENT,
    TEXT_FORMS,
    TYPED,
    Line,
    loose_cells,
    records,
)
from cylheat.spreadsheets.lines import is_filled
from cylheat.spreadsheets.numerals import Numerals, is_numeral, marks_among, settle
from cylheat.spreadsheets.opening import kind_of, text_span, title_among
from cylheat.spreadsheets.sheets import Column
from cylheat.spreadsheets.workbooks import open_workbook

#: So many lines decide what parts the cells.
_JUDGED = 200


@dataclass(frozen=True)
class TextTable:
    #: How messages name it, and what they call its numbered rows: "line" or "row".
    where: str
    row_word: str
    #: The header's cells, or [] if it has none.
    names: list[str]
    lines: list[int]
    #: Each row's cells, without the blanks around them. All rows have the same length.
    rows: list[list[str]]
    #: What parts the cells, or `dialects.TYPED` for a worksheet.
    form: str
    #: The places of a worksheet's columns that hold numbers whose last zeros cannot be known.
    bare: frozenset[int] = frozenset()

    def numbers(self, place: int, decimal: str | None = None) -> Array:
        """The column at `place`, from 0. `decimal` is "," or "." where the cells leave it open."""
        if any(place >= len(row) for row in (self.rows or [self.names])[:1]):
            raise InputError(Note("files.no_column_at", where=self.where, position=place + 1))
        column = Column(place, self.names[place] if self.names else "")
        numerals = Numerals.of(pa.array([row[place] for row in self.rows], pa.string()))

        def cell(row: int) -> str:
            return f"{self.where}, {self.row_word} {self.lines[row]}, column {column}: " + (
                f'"{self.rows[row][place]}"'
            )

        if not decimal:
            doubts = {mark: cell(row) for mark, row in numerals.first_doubtful().items()}
            marks = marks_among(each for row in self.rows[:_JUDGED] for each in row)
            is_stored = self.form == TYPED and "," not in doubts
            decimal = (
                settle(numerals, marks, self.form, doubts) if doubts and not is_stored else "."
            )
        values = numerals.plain(decimal).cast(pa.float64()).to_numpy(zero_copy_only=False)
        if not np.isfinite(values).all():
            raise InputError(
                Note("files.not_a_number", cell=cell(int(np.argmin(np.isfinite(values)))))
            )
        return np.asarray(values)


def _form(lines: list[Line]) -> str:
    """The delimiter that splits most lines. In a tie, the one that gives the most numbers."""

    def merit(form: str) -> tuple[bool, bool, float]:
        rows = [loose_cells(text, form) for _, text in records(lines[:_JUDGED], form)]
        cells = [cell for row in rows for cell in row if cell.strip()]
        # Under one name, 1,5 is one number. Under a title, a header may still follow.
        top = next((row for row in rows if len(row) > 1), rows[0])
        cut = sum(len(row) > 1 for row in rows)
        is_cut = (top is rows[0] or not any(map(is_numeral, top))) and 2 * cut > len(rows)
        # A semicolon that cuts fewer lines than the comma does is a mark within some cells.
        is_rare = cut < sum(len(loose_cells(text, ",")) > 1 for _, text in lines[:_JUDGED])
        return is_cut, form in "\t;" and not is_rare, sum(map(is_numeral, cells)) / len(cells)

    best = max(TEXT_FORMS, key=merit)
    # Words with blanks between them do not make a file with commas an aligned one.
    is_even = len({len(loose_cells(text, ",")) for _, text in lines[:_JUDGED]} - {1}) == 1
    has_header = not any(map(is_numeral, loose_cells(lines[0][1], ",")))
    return "," if best == ALIGNED and is_even and has_header and "," in lines[0][1] else best


def _lines(
    path: Path, sheet: str | None, stack: ExitStack
) -> tuple[str, set[int] | None, list[Line]]:
    """Read a file's lines. Returns its name for messages, `TextTable.bare`, and the lines.

    `bare` is None for a text file.
    """
    kind = kind_of(path)
    limits.check_bytes(path.stat().st_size, str(path))
    if kind == "text":
        if sheet is not None:
            raise InputError(Note("files.no_workbook", path=path))
        return str(path), None, list(text_span(path, stack)[0])
    if kind not in ("zip", "xls"):
        raise InputError(Note("files.no_typed_text", path=path))
    book = open_workbook(path, kind == "zip", stack, as_shown=True)
    titles = (
        book.visible or book.titles if sheet is None else [title_among(sheet, book.titles, path)]
    )
    found = {title: [line for line in book.lines(title) if is_filled(line[1])] for title in titles}
    filled = [title for title in titles if found[title]] or titles[:1]
    if len(filled) > 1:
        raise InputError(
            Note("files.several_sheets", path=path, count=len(filled), names=filled[:20])
        )
    return f'{path}, sheet "{filled[0]}"', book.bare[filled[0]], found[filled[0]]


def _is_title(cells: list[str]) -> bool:
    return sum(map(bool, cells)) == 1 and not any(map(is_numeral, cells))


def read_text_table(path: Path, sheet: str | None = None, header: bool | None = None) -> TextTable:
    """The one table of a text file or a workbook, without its empty lines and comments.

    Digits are kept: 1.20 stays so, in text and in an xlsx cell whose format shows two decimals.
    An ods or xls file keeps them only in cells of text. `header` says whether the first line
    names the columns. By default it does if it holds no number, and titles above it are passed.
    """
    with ExitStack() as stack:
        where, bare, lines = _lines(Path(path), sheet, stack)
    lines = [line for line in lines if not (COMMENT.match(line[1]) or line[1][:3] == "```")]
    if not lines:
        raise InputError(Note("files.no_table", where=where))
    limits.check_rows(len(lines), where)
    form, word = (_form(lines), "line") if bare is None else (TYPED, "row")
    rows = {
        number: [cell.strip('"' * (form == ALIGNED)).strip() for cell in loose_cells(text, form)]
        for number, text in records(lines, form)
    }
    if header is None and any(sum(map(bool, cells)) > 1 for cells in rows.values()):
        for number in list(takewhile(lambda number: _is_title(rows[number]), rows)):
            del rows[number]
    top, first = next(iter(rows.items()))
    has_header = not any(map(is_numeral, first)) if header is None else header
    names = rows.pop(top) if has_header else []
    width = len(names) or max(map(len, rows.values()))
    limits.check_columns(width, where)
    for number, cells in rows.items():
        if any(cells[width:]) or (form == ALIGNED and len(cells) < width):
            raise InputError(
                Note(
                    "files.uneven_row",
                    where=f"{where}, {word} {number}",
                    cells=len(cells),
                    width=width,
                    has_header=bool(names),
                    has_commas=form == ",",
                )
            )
    even = [(row + [""] * width)[:width] for row in rows.values()]
    return TextTable(where, word, names, list(rows), even, form, frozenset(bare or ()))
