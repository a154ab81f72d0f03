"""One table of a user's file, whose wanted columns come in batches of rows."""

from abc import ABC, abstractmethod
from array import array
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import chain

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from cylheat.notes import Note
from cylheat.spreadsheets import limits

#: No number is longer than this, and no message should quote more.
LONGEST_CELL = 60
#: So many rows tell what a column is like.
FIRST_ROWS = 200
#: A number typed on a Japanese or Chinese keyboard.
_FULL_WIDTH = "[-.,－．，]*[０-９][-.,０-９－．，]*"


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
    """Rows of a table's wanted columns: as trimmed text, or as numbers where it stores them so."""

    lines: np.ndarray
    columns: list[pa.Array]
    #: The whole text of each row, if it was asked for.
    texts: pa.Array | None = None
    #: Lines that cannot be rows, by cause.
    refused: dict[Note, Sequence[int]] = field(default_factory=dict)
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
    #: The share of the file that has been read with these rows, if that is known.
    done: float = 0.0

    def only(self, keep: np.ndarray) -> "Taken":
        """The same, with only these rows."""
        texts = None if self.texts is None else self.texts.filter(keep)
        columns = [column.filter(keep) for column in self.columns]
        return replace(self, lines=self.lines[keep], columns=columns, texts=texts)


def _joined(batches: Sequence[Taken]) -> Taken:
    refused: dict[Note, list[int]] = defaultdict(list)
    for batch in batches:
        for why, lines in batch.refused.items():
            refused[why] += lines
    texts = [batch.texts for batch in batches if batch.texts is not None]
    return replace(
        batches[-1],
        lines=np.concatenate([batch.lines for batch in batches]),
        columns=[
            pa.concat_arrays(each) for each in zip(*(b.columns for b in batches), strict=True)
        ],
        texts=pa.concat_arrays(texts) if texts else None,
        refused=dict(refused),
        passed=array("q", chain.from_iterable(batch.passed for batch in batches)),
        blank=array("q", chain.from_iterable(batch.blank for batch in batches)),
    )


@dataclass(frozen=True)
class Wanted:
    """What is to be taken from a table."""

    #: The columns of numbers, and those of text, which follow them in `Taken.columns`.
    places: Sequence[int]
    labels: Sequence[int] = ()
    #: Whether a row may hold more numbers than the header has names.
    trusted: bool = False
    with_text: bool = False

    @property
    def columns(self) -> list[int]:
        return [*self.places, *self.labels]


class Sheet(ABC):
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
    captions: Sequence[str] = ()
    #: Whether it is one of several tables that stand one under another.
    is_block: bool = False

    @abstractmethod
    def batches(self, wanted: Wanted) -> Iterator[Taken]:
        """The rows, some thousands at a time. There is at least one batch, which may be empty."""

    @abstractmethod
    def first_cells(self, places: Sequence[int]) -> dict[int, list[str]]:
        """The text of these columns, in up to `FIRST_ROWS` rows."""

    def above(self) -> list[str]:
        """The cells of the line just above the header."""
        return []

    def take(self, wanted: Wanted) -> Taken:
        """All rows at once, if they are within the limit."""
        batches, count = [], 0
        for batch in self.batches(wanted):
            batches.append(batch)
            limits.check_rows(count := count + len(batch.lines), self.where)
        return _joined(batches)


class View(Sheet):
    """Another sheet, under other names. A subclass says how each batch changes."""

    def __init__(self, sheet: Sheet, names: list[str]) -> None:
        self._sheet, self.names = sheet, names
        self.where, self.name, self.title = sheet.where, sheet.name, sheet.title
        self.origin, self.row_word, self.is_block = sheet.origin, sheet.row_word, sheet.is_block
        self.form, self.header_line, self.captions = sheet.form, sheet.header_line, sheet.captions

    @abstractmethod
    def changed(self, taken: Taken, wanted: Wanted) -> Taken: ...

    def batches(self, wanted: Wanted) -> Iterator[Taken]:
        return (self.changed(taken, wanted) for taken in self._sheet.batches(wanted))

    def first_cells(self, places: Sequence[int]) -> dict[int, list[str]]:
        return self._sheet.first_cells(places)

    def above(self) -> list[str]:
        return self._sheet.above()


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
