"""A table that comes line by line, and the rules by which a line is one of its rows."""

import io
import re
from array import array
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import groupby, islice

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from pyarrow import csv

from cylheat.errors import InputError
from cylheat.notes import Note
from cylheat.spreadsheets import limits
from cylheat.spreadsheets.dialects import (
    ALIGNED,
    COMMENT,
    PAIRED,
    TYPED,
    Line,
    loose_cells,
    records,
    uncommented,
)
from cylheat.spreadsheets.lines import Piece, Span
from cylheat.spreadsheets.names import BRACKETED, Glossary
from cylheat.spreadsheets.numerals import MISSING, is_numeral, is_reading, marks_among
from cylheat.spreadsheets.sheets import FIRST_ROWS, LONGEST_CELL, Sheet, Taken, Wanted, trimmed
from cylheat.spreadsheets.structure import Layout, find_layout
from cylheat.units.spellings import is_unit

_BATCH = 20_000
SUMMARY = re.compile(
    r"\W*(grand |sub)?(mean|average|avg|median|totals?|sum|min|minimum|max|maximum|count"
    r"|st\.? ?dev|std\.?( ?dev)?|sd|standard deviation|mittelwert|summe)\W*",
    re.IGNORECASE,
)
#: Beside a row, "max" may be a remark on the fan. These words cannot be.
_MEAN_BESIDE = re.compile(r"\W*(mean|average|avg)\W*", re.IGNORECASE)
_NUMBERED = re.compile(r"#\d")
_STATED = re.compile(r'[\s,;"]*+([^=:,;\t"]+)[=:,;\t"][\s=:,;"]*\d')
_MISALIGNED, _NO_NUMBER = Note("reading.misaligned"), Note("reading.no_number")
_SUMMARY_ROW = Note("reading.summary_row")


class LineSheet(Sheet):
    """A table in a text file or a worksheet. Its layout is looked for unless it is given."""

    def __init__(
        self,
        where: str,
        name: str,
        span: Span,
        forms: Sequence[str],
        glossary: Glossary,
        title: str = "",
        layout: Layout | None = None,
    ) -> None:
        self.where, self.name, self.title, self.origin = where, name, title, where
        self.span, self._glossary = span, glossary
        self.row_word = "row" if TYPED in forms else "line"
        self.head = list(self._first(span, forms))
        self.layout = layout = layout or find_layout(self.head, forms, glossary)
        self.form = layout.form if layout else forms[0]
        self.names = layout.names if layout else []
        self.header_line = layout.header_line if layout else 0
        self.last_line = layout.last_line if layout else 0
        # Under "Run", #3 is a run's name, unless other rows go without the mark.
        rows = (text for number, text in self.head if number > self.last_line)
        self._numbered = any(map(glossary.is_record, self.names[:1])) and all(
            _NUMBERED.match(text) or COMMENT.match(text) or not self._has_numbers(text)
            for text in rows
        )
        limits.check_columns(sum(map(bool, self.names)) or len(self.names), where)

    def _first(self, lines: Iterable[Line], forms: Sequence[str]) -> Iterator[Line]:
        """The lines in which the header is looked for: fewer of them if they are very long."""
        size = 0
        for count, line in enumerate(islice(lines, limits.HEAD_LINES + 10), start=1):
            yield line
            size += len(line[1])
            if len(line[1]) > 2 * limits.MOST_COLUMNS:
                for form in forms[:4]:
                    cells = loose_cells(line[1], form)
                    limits.check_columns(sum(map(bool, cells)), self.where)
            if size > limits.LONGEST_LINE // 4 and count >= 10:
                return

    def first_cells(self, places: Sequence[int]) -> dict[int, list[str]]:
        if self.layout is None or not places:
            return {}
        texts = (t for n, t in self.head if n > self.last_line and not self.is_comment(t, None))
        rows = [self.layout.cut.split(text) or [] for text in islice(texts, FIRST_ROWS)]
        return {i: [cells[i] if i < len(cells) else "" for cells in rows] for i in places}

    def above(self) -> list[str]:
        texts = [text for number, text in self.head if number == self.header_line - 1]
        return (self.layout.cut.split(uncommented(texts[0])) or []) if self.layout and texts else []

    def _has_numbers(self, text: str) -> bool:
        return sum(map(is_numeral, loose_cells(text, self.form))) > 1

    def _stated_above(self) -> dict[str, int]:
        stated: dict[str, int] = {}
        for number, text in self.head:
            if number < self.header_line and (found := _STATED.match(uncommented(text)[:200])):
                meant = self._glossary.meanings(found[1])
                stated |= dict.fromkeys(meant if len(meant) == 1 else (), number)
        return stated

    def _marks(self, layout: Layout) -> set[str]:
        rows = [text for number, text in self.head if number > layout.last_line][:100]
        cut = (layout.cut.split(text) or [] for text in rows if not COMMENT.match(text))
        return marks_among(cell for cells in cut for cell in cells[: len(self.names)])

    def is_comment(self, text: str, cells: Sequence[str] | None) -> bool:
        """Whether a line is a comment. In a worksheet or under "Run", #3 names a run instead."""
        if not COMMENT.match(text) or (self._numbered and _NUMBERED.match(text)):
            return False
        return self.form != TYPED or not any(map(is_numeral, cells or ()))

    def batches(self, wanted: Wanted) -> Iterator[Taken]:
        assert self.layout is not None
        above = [text for number, text in self.head if number <= self.last_line]
        rows_above = sum(self._has_numbers(text) for text in above if not COMMENT.match(text))
        marks, stated = self._marks(self.layout), self._stated_above()
        for taken in _Pass(self, self.layout, wanted).batches():
            yield replace(taken, marks=marks, rows_above=rows_above, stated_above=stated)


class _Pass:
    """One pass over the lines under a header, which sorts them into rows and the rest."""

    def __init__(self, sheet: LineSheet, layout: Layout, wanted: Wanted) -> None:
        self._sheet, self._layout, self._wanted = sheet, layout, wanted
        self._heading = {
            uncommented(text).strip()
            for number, text in sheet.head
            if layout.header_line and layout.header_line <= number <= layout.last_line
        }
        names = layout.names
        #: How many cells a row needs to hold every wanted column.
        self._reach = max(*wanted.columns, 0) + 1
        #: The columns in which a word like "Total" may stand.
        self._captions = sorted({*range(min(self._reach, 3)), *wanted.labels} - set(wanted.places))
        #: From this many cells, a row's numbers may be shifted against the header.
        self._suspect_width = len(names) + (not layout.ends_in_remark)
        #: How many columns there are up to the last one with a name.
        self._named = max((i + 1 for i, name in enumerate(names) if name), default=len(names))
        self._before, self._has_rows, self._done = layout.last_line, False, 0.0
        #: Why rows are refused, from another table's header until this one's comes again.
        self._other_table: Note | None = None
        self._clear()

    def _clear(self) -> None:
        self._rows: list[Sequence[str]] = []
        self._numbers, self._passed, self._blank = array("q"), array("q"), array("q")
        self._refused: dict[Note, array[int]] = defaultdict(lambda: array("q"))

    def _flush(self) -> Taken:
        count = len(self._wanted.columns) + self._wanted.with_text
        cells = zip(*self._rows, strict=True) if self._rows else [()] * count
        columns = [pa.array(each, pa.string()) for each in cells]
        texts = columns.pop() if self._wanted.with_text else None
        lines, columns = np.array(self._numbers, np.int64), [trimmed(each) for each in columns]
        taken = Taken(lines, columns, texts, dict(self._refused), self._passed, done=self._done)
        taken.blank = self._blank
        self._clear()
        return taken

    def _lines_of(self, pieces: Iterable[Piece]) -> Iterator[Line]:
        for piece in pieces:
            self._done = piece.done
            yield from piece.lines()

    def batches(self) -> Iterator[Taken]:
        # A header is passed once more, since a quoted name may go on in the next lines.
        first = self._layout.last_line + (not self._layout.header_line)
        below = replace(self._sheet.span, first=first)
        for plain, pieces in groupby(below.pieces(), lambda piece: piece.plain):
            if not plain:
                yield from self._line_by_line(self._lines_of(pieces))
                continue
            for piece in pieces:
                if (taken := self._at_once(piece)) is None:
                    yield from self._line_by_line(self._lines_of([piece]))
                else:
                    yield taken
        if not self._has_rows:
            yield self._flush()

    def _line_by_line(self, lines: Iterable[Line]) -> Iterator[Taken]:
        """Sort lines into rows and the rest. `_at_once` is a short cut for plain pieces."""
        layout = self._layout
        for count, (number, text) in enumerate(records(lines, layout.form), start=1):
            if number <= layout.last_line:
                continue
            if count % _BATCH == 0:
                yield self._flush()
            if after_gap := number > self._before + 1:
                self._passed.extend(range(self._before + 1, number))
            self._before = number
            cells = layout.cut.split(text)
            if not text[0].isdigit() and self._is_own_header(text):
                self._other_table = None
                self._passed.append(number)
            elif not text[0].isdigit() and self._sheet.is_comment(text, cells):
                self._passed.append(number)
            elif cells is None or (layout.form == PAIRED and len(cells) != len(layout.names)):
                self._note_any_header(number, loose_cells(text, layout.form), (), after_gap)
                self._refused[_MISALIGNED].append(number)
            else:
                self._take_or_refuse(number, text, cells, after_gap)
        yield self._flush()

    def _take_or_refuse(self, number: int, text: str, cells: list[str], after_gap: bool) -> None:
        """Keep a line's wanted cells as a row, or note why they are no readings."""
        if len(cells) < self._reach:
            cells += [""] * (self._reach - len(cells))
        row = [cells[place] for place in self._wanted.places]
        is_usual = row[-1][-1:].isdigit() and row[0][:1].isdigit()  # saves the slower test
        if not is_usual and not any(map(is_reading, row)):
            if not "".join(row).strip():
                self._blank.append(number)
            self._note_any_header(number, cells, row, after_gap)
            if not any(cell.startswith("=") for cell in row):  # a formula gets its own message
                self._refused[_NO_NUMBER].append(number)
                return
        if self._other_table:
            self._refused[self._other_table].append(number)
        elif self._is_summary(cells):
            self._refused[_SUMMARY_ROW].append(number)
        else:
            if len(cells) >= self._suspect_width:
                self._check_long_row(number, cells)
            self._has_rows = True
            self._numbers.append(number)
            row += [cells[place] for place in self._wanted.labels]
            self._rows.append([*row, text] if self._wanted.with_text else row)

    def _is_summary(self, cells: Sequence[str]) -> bool:
        """Whether a word like "Total" captions the row, or "mean" stands just right of it."""
        # The comparison with "9" passes over numbers quickly.
        if any(cells[i][:1] > "9" and SUMMARY.fullmatch(cells[i]) for i in self._captions):
            return True
        beside = cells[self._named :]
        return bool(beside and beside[0] and _MEAN_BESIDE.fullmatch("".join(beside)))

    def _is_own_header(self, text: str) -> bool:
        """Whether this table's header comes again, as at the top of a new page."""
        layout, heading = self._layout, self._heading
        if text.strip() in heading:
            return True
        return bool(heading) and layout.names[0] in text and layout.is_repeated_by(text)

    def _note_any_header(
        self, number: int, cells: Sequence[str], row: Sequence[str], after_gap: bool
    ) -> None:
        """If this line is the header of another table, refuse the rows after it."""
        if not self._has_rows:
            return
        words = [cell.strip() for cell in cells[:50] if cell.strip()]
        known = sum(bool(self._layout.glossary.meanings(word)) for word in words)
        is_short = all(c.strip().lower() not in MISSING and len(c.split()) < 4 for c in row)
        # A header may know no word, but it repeats a name or gives a unit, as "Pitot (V)" does.
        named = sum(word in self._layout.names or _has_unit(word) for word in words)
        width = sum(map(bool, self._layout.names)) or len(self._layout.names)
        is_like = named > 1 or (named and len(words) >= width)
        if (
            known > 1
            or (after_gap and is_short and len(row) > 1)
            or (is_like and not any(map(is_reading, words)))
        ):
            word = self._sheet.row_word
            self._other_table = Note("reading.other_table", row_word=word, line=number)

    def _check_long_row(self, number: int, cells: Sequence[str]) -> None:
        layout, where = self._layout, self._sheet.where
        if len(cells) > len(layout.names):
            limits.check_columns(sum(map(bool, cells)), where)
        is_trusted = self._wanted.trusted and layout.header_line
        if layout.form != TYPED and layout.spills(cells) and not is_trusted:
            raise InputError(
                Note(
                    "reading.long_row",
                    where=where,
                    line=number,
                    cells=len(cells),
                    width=len(layout.names),
                    last_name=layout.names[-1],
                    has_header=bool(layout.header_line),
                    has_commas=layout.form == ",",
                )
            )

    def _at_once(self, piece: Piece) -> Taken | None:
        """Read a piece of plain numbers with Arrow, which is many times faster.

        Returns None if any rule of `_line_by_line` might apply to it.
        """
        layout, wanted = self._layout, self._wanted
        text = piece.load()[1]
        width = len(loose_cells(text.partition("\n")[0], layout.form))
        if (
            self._other_table
            or piece.first <= layout.last_line
            or layout.form == PAIRED
            or (layout.form == ALIGNED and (width != len(layout.names) or '"' in text))
            or (layout.form == ALIGNED and layout.header_line and not layout.names[0])
            or not self._reach <= width <= len(layout.names) + (layout.form != ",")
            or (layout.ends_in_remark and width == len(layout.names))
            or ' "' in text
        ):
            return None
        spare = range(self._named, width) if width > len(layout.names) else ()
        columns = _cut_by_arrow(text, layout.form, width, [*wanted.columns, *spare])
        if columns is None or any(pc.max(pc.binary_length(columns[i])).as_py() for i in spare):
            return None
        try:  # which shows that each row has a number
            first = columns[wanted.places[0]]
            has_commas = "," in text and (layout.form != "," or '"' in text)
            (pc.replace_substring(first, ",", ".") if has_commas else first).cast(pa.float64())
        except pa.ArrowException:
            return None
        if any(pc.max(pc.binary_length(each)).as_py() > LONGEST_CELL for each in columns.values()):
            return None
        passed = range(self._before + 1, piece.first)
        self._before, self._has_rows = piece.last, True
        return Taken(
            np.arange(piece.first, piece.last + 1),
            [columns[place] for place in wanted.columns],
            pa.array(text.split("\n"), pa.string()) if wanted.with_text else None,
            passed=passed,
            done=piece.done,
        )


def _has_unit(name: str) -> bool:
    bracketed = BRACKETED.fullmatch(name[:LONGEST_CELL])
    return bool(bracketed and is_unit(bracketed[2]))


def _cut_by_arrow(
    text: str, form: str, width: int, places: Sequence[int]
) -> dict[int, pa.Array] | None:
    """The trimmed cells of these columns, if each line has `width` cells."""
    data = text.encode()
    if form == ALIGNED:
        data = data.replace(b"\t", b" ")
        while b"  " in data:
            data = data.replace(b"  ", b" ")
        data = data.replace(b"\n ", b"\n").replace(b" \n", b"\n").strip(b" ")
    types = {str(place): pa.string() for place in places}
    try:
        rows = csv.read_csv(
            io.BytesIO(data),
            csv.ReadOptions(column_names=list(map(str, range(width))), use_threads=False),
            csv.ParseOptions(delimiter=form),
            csv.ConvertOptions(column_types=types, include_columns=list(types), check_utf8=False),
        )
    except pa.ArrowException:
        return None
    if len(rows) != data.count(b"\n") + 1:
        return None
    columns = {place: rows[str(place)].combine_chunks() for place in places}
    if form != ALIGNED and (b" " in data or (form != "\t" and b"\t" in data)):
        return {place: pc.ascii_trim_whitespace(cells) for place, cells in columns.items()}
    return columns
