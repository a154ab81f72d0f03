"""One table of a user's file, from which the wanted columns are taken in a single pass."""

import re
from array import array
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import chain, islice
from typing import Protocol

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from cylheat.errors import InputError
from cylheat.spreadsheets import limits
from cylheat.spreadsheets.dialects import COMMENT, TYPED, Line, loose_cells, records, uncommented
from cylheat.spreadsheets.lines import is_filled
from cylheat.spreadsheets.names import Glossary
from cylheat.spreadsheets.numerals import MISSING, is_numeral, is_reading, marks_among
from cylheat.spreadsheets.structure import Layout, find_layout

#: No number is longer than this, and no message should quote more.
LONGEST_CELL = 60
#: So many rows tell what a column is like.
FIRST_ROWS = 200
_BATCH = 20_000
#: A number typed on a Japanese or Chinese keyboard.
_FULL_WIDTH = "[-.,－．，]*[０-９][-.,０-９－．，]*"
SUMMARY = re.compile(
    r"\W*(grand |sub)?(mean|average|avg|median|totals?|sum|min|minimum|max|maximum|count"
    r"|st\.? ?dev|std\.?( ?dev)?|sd|standard deviation|mittelwert|summe)\W*",
    re.IGNORECASE,
)
#: Beside a row, "max" may be a remark on the fan. These words cannot be.
_MEAN_BESIDE = re.compile(r"\W*(mean|average|avg)\W*", re.IGNORECASE)
_NUMBERED = re.compile(r"#\d")
_STATED = re.compile(r'[\s,;"]*+([^=:,;\t"]+)[=:,;\t"][\s=:,;"]*\d')


@dataclass(frozen=True)
class Column:
    """A column of a sheet, which prints as a message names it."""

    place: int
    header: str
    #: Pint's name for its unit, or "" if that is unknown.
    unit: str = ""

    def __str__(self) -> str:
        return f'"{self.header[:LONGEST_CELL]}"' if self.header else str(self.place + 1)


@dataclass
class Taken:
    """The wanted columns of a table: as trimmed text, or as numbers where it stores them so."""

    lines: np.ndarray
    columns: list[pa.Array]
    #: The whole text of each row, if it was asked for.
    texts: pa.Array | None = None
    #: Lines that cannot be rows, by cause.
    refused: dict[str, Sequence[int]] = field(default_factory=dict)
    #: Lines between the rows that are empty, comments or the header again.
    passed: Sequence[int] = ()
    #: The decimal marks that the first rows prove, in any column.
    marks: set[str] = field(default_factory=set)
    #: How many lines above the header hold several numbers, as a row would.
    rows_above: int = 0
    #: The quantities to which a line above the header gives a value, each with that line.
    stated_above: dict[str, int] = field(default_factory=dict)
    #: Those of the refused lines whose wanted cells are all empty.
    blank: Sequence[int] = ()
    #: What the sheet holds and was not read, in sentences.
    notes: list[str] = field(default_factory=list)

    def only(self, keep: np.ndarray) -> "Taken":
        """The same, with only these rows."""
        texts = None if self.texts is None else self.texts.filter(keep)
        columns = [column.filter(keep) for column in self.columns]
        return replace(self, lines=self.lines[keep], columns=columns, texts=texts)


class Sheet(Protocol):
    #: How messages name it, its short name, and its title if it is a worksheet.
    where: str
    name: str
    title: str
    #: How messages name the file or worksheet, which may hold several tables.
    origin: str
    #: What messages call its numbered rows: "line" or "row".
    row_word: str
    form: str
    names: list[str]
    header_line: int
    #: For one of several blocks or series: the texts that head it, the most particular last.
    captions: Sequence[str]

    def take(
        self, places: Sequence[int], labels: Sequence[int], *, trusted: bool, with_text: bool
    ) -> Taken:
        """The columns of numbers at `places`, then those of text at `labels`.

        If `trusted`, a row may hold more numbers than the header has names.
        """

    def first_cells(self, places: Sequence[int]) -> dict[int, list[str]]:
        """The text of these columns, in up to `FIRST_ROWS` rows."""

    def above(self) -> list[str]:
        """The cells of the line just above the header."""


class View:
    """Another sheet, under other names. A subclass says what is taken from it."""

    def __init__(self, sheet: Sheet, names: list[str]) -> None:
        self._sheet, self.names = sheet, names
        self.where, self.name, self.title = sheet.where, sheet.name, sheet.title
        self.origin, self.row_word = sheet.origin, sheet.row_word
        self.form, self.header_line, self.captions = sheet.form, sheet.header_line, sheet.captions

    def first_cells(self, places: Sequence[int]) -> dict[int, list[str]]:
        return self._sheet.first_cells(places)

    def above(self) -> list[str]:
        return self._sheet.above()


class _Batches:
    """Columns of text that move into Arrow every so often, where they take little room."""

    def __init__(self, count: int) -> None:
        self.rows: list[Sequence[str]] = []
        self.chunks: list[list[pa.Array]] = [[] for _ in range(count)]

    def flush(self) -> None:
        for chunks, cells in zip(self.chunks, zip(*self.rows, strict=True), strict=False):
            chunks.append(pa.array(cells, pa.string()))
        self.rows.clear()

    def columns(self) -> list[pa.Array]:
        self.flush()
        return [pa.chunked_array(chunks, pa.string()).combine_chunks() for chunks in self.chunks]


def trimmed(cells: pa.Array) -> pa.Array:
    """Cells without the blanks and the marks that keep a spreadsheet from reading a number."""
    cells = pc.utf8_trim(cells, " \t\u00a0\u202f\u2009\u3000\u200b\u200e\u200f'")
    cells = pc.replace_substring_regex(cells, '^="(.*)"$', r"\1")
    if pc.any(pc.match_substring_regex(cells, f"^{_FULL_WIDTH}$")).as_py():
        narrow = pc.utf8_normalize(cells, "NFKC")
        cells = pc.if_else(pc.match_substring_regex(cells, f"^{_FULL_WIDTH}$"), narrow, cells)
    too_long = pc.greater(pc.utf8_length(cells), LONGEST_CELL)
    if pc.any(too_long).as_py():
        cut = pc.binary_join_element_wise(pc.utf8_slice_codeunits(cells, 0, LONGEST_CELL), "…", "")
        return pc.if_else(too_long, cut, cells)
    return cells


class LineSheet:
    """A table that comes line by line: a text file or a worksheet.

    Its layout is looked for unless it is given. From an iterator, columns can be taken only once.
    """

    def __init__(
        self,
        where: str,
        name: str,
        lines: Iterable[Line],
        forms: Sequence[str],
        glossary: Glossary,
        title: str = "",
        layout: Layout | None = None,
    ) -> None:
        self.where, self.name, self.title, self.origin = where, name, title, where
        self._glossary = glossary
        self.captions: Sequence[str] = ()
        self.row_word = "row" if TYPED in forms else "line"
        filled = (line for line in lines if is_filled(line[1]))
        self._head = list(self._first(filled, forms))
        self._lines = chain(self._head, filled) if isinstance(lines, Iterator) else lines
        self.layout = layout = layout or find_layout(self._head, forms, glossary)
        self.form = layout.form if layout else forms[0]
        self.names = layout.names if layout else []
        self.header_line = layout.header_line if layout else 0
        self.last_line = layout.last_line if layout else 0
        # Under "Run", #3 is a run's name, unless other rows go without the mark.
        rows = (text for number, text in self._head if number > self.last_line)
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
        texts = (t for n, t in self._head if n > self.last_line and not self._is_comment(t, None))
        rows = [self.layout.cut.split(text) or [] for text in islice(texts, FIRST_ROWS)]
        return {i: [cells[i] if i < len(cells) else "" for cells in rows] for i in places}

    def above(self) -> list[str]:
        texts = [text for number, text in self._head if number == self.header_line - 1]
        return (self.layout.cut.split(uncommented(texts[0])) or []) if self.layout and texts else []

    def _has_numbers(self, text: str) -> bool:
        return sum(map(is_numeral, loose_cells(text, self.form))) > 1

    def _stated_above(self) -> dict[str, int]:
        stated: dict[str, int] = {}
        for number, text in self._head:
            if number < self.header_line and (found := _STATED.match(uncommented(text)[:200])):
                meant = self._glossary.meanings(found[1])
                stated |= dict.fromkeys(meant if len(meant) == 1 else (), number)
        return stated

    def _marks(self, layout: Layout) -> set[str]:
        rows = [text for number, text in self._head if number > layout.last_line][:100]
        cut = (layout.cut.split(text) or [] for text in rows if not COMMENT.match(text))
        return marks_among(cell for cells in cut for cell in cells[: len(self.names)])

    def _is_header(self, cells: Sequence[str], wanted: Sequence[str], after_gap: bool) -> bool:
        """Whether a row without numbers heads another table."""
        if sum(bool(self._glossary.meanings(cell)) for cell in cells[:50]) > 1:
            return True
        short = all(c.strip().lower() not in MISSING and len(c.split()) < 4 for c in wanted)
        return after_gap and short and len(wanted) > 1

    def take(
        self, places: Sequence[int], labels: Sequence[int], *, trusted: bool, with_text: bool
    ) -> Taken:
        layout = self.layout
        assert layout is not None
        split, width, reach = layout.cut.split, len(self.names), max(*places, *labels, 0) + 1
        heading = {
            uncommented(text).strip()
            for number, text in self._head
            if layout.header_line and layout.header_line <= number <= layout.last_line
        }
        captions = sorted({*range(min(reach, 3)), *labels} - set(places))
        named = max((i + 1 for i, name in enumerate(self.names) if name), default=width)
        suspect = width if layout.ends_in_remark else width + 1
        batches = _Batches(len(places) + len(labels) + with_text)
        numbers, passed, blank = array("q"), array("q"), array("q")
        refused: dict[str, array[int]] = defaultdict(lambda: array("q"))
        other_table, before, count = "", layout.last_line, 0
        for number, text in records(self._lines, self.form):
            if number <= layout.last_line:
                continue
            after_gap = number > before + 1
            if after_gap:
                passed.extend(range(before + 1, number))
            before = number
            cells = split(text)
            if not text[0].isdigit() and (text.strip() in heading or self._is_comment(text, cells)):
                other_table = "" if text.strip() in heading else other_table
                passed.append(number)
                continue
            if cells is None:
                refused["its cells do not line up with the header's"].append(number)
                continue
            if len(cells) < reach:
                cells += [""] * (reach - len(cells))
            wanted = [cells[place] for place in places]
            if not (wanted[-1][-1:].isdigit() and wanted[0][:1].isdigit()) and not any(
                map(is_reading, wanted)
            ):
                if not "".join(wanted).strip():
                    blank.append(number)
                if numbers and self._is_header(cells, wanted, after_gap):
                    other_table = f"it belongs to another table, on {self.row_word} {number}"
                if not any(cell.startswith("=") for cell in wanted):
                    refused["it has no number in the columns that are read"].append(number)
                    continue
            count += 1
            if other_table:
                refused[other_table].append(number)
            elif any(cells[i][:1] > "9" and SUMMARY.fullmatch(cells[i]) for i in captions) or (
                len(cells) > named
                and _MEAN_BESIDE.fullmatch("".join(cells[named:]))
                and cells[named]
            ):
                refused["it is a summary of other rows"].append(number)
            else:
                if len(cells) >= suspect:
                    self._check_long_row(layout, number, cells, trusted)
                numbers.append(number)
                wanted += [cells[place] for place in labels]
                batches.rows.append([*wanted, text] if with_text else wanted)
            if count % _BATCH == 1:
                batches.flush()
                limits.check_rows(count, self.where)
        limits.check_rows(count, self.where)
        columns = batches.columns()
        texts = columns.pop() if with_text else None
        lines = np.array(numbers, dtype=np.int64)
        columns = [trimmed(column) for column in columns]
        above = [text for number, text in self._head if number <= layout.last_line]
        rows_above = sum(self._has_numbers(text) for text in above if not COMMENT.match(text))
        marks, stated = self._marks(layout), self._stated_above()
        return Taken(lines, columns, texts, dict(refused), passed, marks, rows_above, stated, blank)

    def _is_comment(self, text: str, cells: Sequence[str] | None) -> bool:
        """In a worksheet, #3 is the name of a run."""
        if not COMMENT.match(text) or (self._numbered and _NUMBERED.match(text)):
            return False
        return self.form != TYPED or not any(map(is_numeral, cells or ()))

    def _check_long_row(
        self, layout: Layout, number: int, cells: Sequence[str], trusted: bool
    ) -> None:
        if len(cells) > len(self.names):
            limits.check_columns(sum(map(bool, cells)), self.where)
        if self.form == TYPED or not layout.spills(cells) or (trusted and self.header_line):
            return
        above = "the header" if self.header_line else "the other rows"
        cause = " A comma in it may be a decimal mark or a thousands separator: quote such numbers,"
        cause += " or save the file with tabs or semicolons."
        fault = f"{len(cells)} cells, and {above} {len(self.names)}"
        if len(cells) == len(self.names):
            fault = f'a number under "{self.names[-1]}"'
        raise InputError(
            f"{self.where}, line {number}: this row has {fault}.{cause if self.form == ',' else ''}"
            + " If the cells are right, name every column by its position: --column re=1."
            * bool(self.header_line)
        )
