"""A user's table in blocks of rows, so that a log of any length takes little memory.

`cylheat.spreadsheets` finds the header and reads each block that holds anything unusual. A block of
nothing but plain rows goes to Arrow's CSV reader, which is many times faster.
"""

import io
import re
from collections.abc import Iterator, Sequence
from contextlib import ExitStack
from dataclasses import dataclass, field
from itertools import chain
from pathlib import Path

import numpy as np
import pyarrow as pa
from pyarrow import csv

from cylheat.errors import InputError
from cylheat.spreadsheets import labview, limits
from cylheat.spreadsheets.decoding import text_pieces
from cylheat.spreadsheets.dialects import ALIGNED, TEXT_FORMS, Line, loose_cells
from cylheat.spreadsheets.names import Glossary
from cylheat.spreadsheets.opening import is_workbook, open_sheets
from cylheat.spreadsheets.sheets import LineSheet, Sheet, Taken
from cylheat.spreadsheets.structure import Layout

#: A smaller file is read whole.
LONG_BYTES = 1_500_000
_NOT_TEXT = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0", b"\x1f\x8b", b"%PDF", b"PAR1")
#: All that numbers and timestamps are made of.
_PLAIN = b'0123456789.,;:|+-eETZ/" \t\n'
_PARQUET_ROWS = 1 << 16
#: More than a logger's preamble has, within which a block may begin.
_CONTEXT_LINES = 40
_ROW = re.compile(r"[^A-Za-z#%]*\d")


@dataclass
class Table:
    """A table that a reader holds whole: a workbook's sheet, or a short file."""

    path: Path
    glossary: Glossary
    sheet: str | None = None
    where: str = ""
    row_word: str = "line"
    form: str = ""
    names: list[str] = field(default_factory=list)
    #: The share of the file that has been read.
    done: float = 0.0
    #: The decimal mark, once it is known.
    decimal: str | None = None
    #: Whether tables that stand one under another, with the same columns, are one record.
    continued: bool = False

    def __post_init__(self) -> None:
        with ExitStack() as stack:
            sheets = self._open(stack)
            self._describe(sheets[0])
            self.where = self.where if len(sheets) == 1 else str(self.path)

    def _describe(self, sheet: Sheet) -> None:
        self.where, self.row_word = sheet.where, sheet.row_word
        self.form, self.names = sheet.form, list(sheet.names)
        if not self.names:
            raise InputError(f"{self.where} holds no table of numbers.")

    def _open(self, stack: ExitStack) -> list[Sheet]:
        sheets = open_sheets(self.path, [self.sheet] if self.sheet else [], self.glossary, stack)
        alike = all(sheet.names == sheets[0].names for sheet in sheets)
        stacked = all(", block " in sheet.where for sheet in sheets)
        if len(sheets) > 1 and self.sheet and not is_workbook(self.path):
            chosen = [s for i, s in enumerate(sheets, 1) if self.sheet in (str(i), s.name)]
            sheets = chosen or sheets
        elif self.continued and stacked and alike:
            return sheets
        if len(sheets) == 1 or (alike and self.sheet == "all"):
            return sheets
        names = ", ".join(f'{i} "{sheet.name}"' for i, sheet in enumerate(sheets[:20], 1))
        pick = "Save one by itself" if is_workbook(self.path) else "Pick one with --sheet 1"
        join = ", or read them as one with --sheet all" * alike
        raise InputError(f"{self.path} holds {len(sheets)} tables: {names}.\n{pick}{join}.")

    def blocks(self, places: Sequence[int], labels: Sequence[int] = ()) -> Iterator[Taken]:
        """The columns of numbers at `places`, then those of text at `labels`."""
        with ExitStack() as stack:
            sheets = self._open(stack)
            for count, sheet in enumerate(sheets, start=1):
                self.done = count / len(sheets)
                yield sheet.take(places, labels, trusted=False, with_text=False)


class LongText(Table):
    def _pieces(self) -> Iterator[str]:
        """The text in pieces of whole lines, each without its last line end."""
        rest = ""
        for piece in text_pieces(self.path):
            text, end, rest = (rest + piece).rpartition("\n")
            if len(rest) > limits.LONGEST_LINE:
                raise InputError(f"{self.path} has a line that is too long for one sample.")
            if end:
                yield text
        if rest:
            yield rest

    def __post_init__(self) -> None:
        first = next(self._pieces(), "").split("\n")
        self._head = list(enumerate(first[: 3 * limits.HEAD_LINES], start=1))
        self._labview = labview.is_labview(first[0]) and labview.has_header(self._head)
        rows = [number for number, text in self._head if _ROW.match(text)]
        self._head = self._head[: max(rows, default=None)]
        # With a decimal comma, a lone column of 1,52 is not two columns.
        quoted = '"' in self._head[-1][1]
        self._forms = [f for f in TEXT_FORMS if f != "," or self.decimal != "," or quoted]
        self._layout: Layout | None = None
        self._describe(sheet := self._with_head([]))
        self._layout = sheet.layout
        self._width = len(loose_cells(self._head[-1][1], self.form))

    def _with_head(self, lines: Sequence[Line]) -> LineSheet:
        both: Iterator[Line] = chain(self._head, lines)
        both = labview.plain_lines(both) if self._labview else both
        return LineSheet(
            str(self.path), self.path.name, both, self._forms, self.glossary, layout=self._layout
        )

    def _careful(
        self, text: str, first: int, before: str, places: Sequence[int], labels: Sequence[int]
    ) -> Taken:
        """The block, read under the file's head and after the last lines of the block `before`."""
        context = before.rsplit("\n", _CONTEXT_LINES)[1:]
        lines = list(enumerate([*context, *text.split("\n")], start=first - len(context)))
        sheet = self._with_head([line for line in lines if line[0] > len(self._head)])
        taken = sheet.take(places, labels, trusted=False, with_text=False)
        start = int(np.searchsorted(taken.lines, first))
        refused: dict[str, Sequence[int]] = {
            why: [n for n in found if n >= first] for why, found in taken.refused.items()
        }
        columns = [column[start:] for column in taken.columns]
        return Taken(taken.lines[start:], columns, refused=refused, marks=taken.marks)

    def _quick(
        self, text: str, first: int, places: Sequence[int], labels: Sequence[int]
    ) -> Taken | None:
        """The block, if each of its lines is a plain row like those at the top of the file."""
        data = text.encode()
        if data.translate(None, _PLAIN) or max(*places, *labels, 0) >= self._width:
            return None
        if self.form == ALIGNED:
            data = data.replace(b"\t", b" ")
            while b"  " in data:
                data = data.replace(b"  ", b" ")
            data = data.replace(b"\n ", b"\n").replace(b" \n", b"\n").strip(b" ")
        types = {str(p): pa.float64() for p in places} | {str(p): pa.string() for p in labels}
        try:
            rows = csv.read_csv(
                io.BytesIO(data),
                csv.ReadOptions(column_names=list(map(str, range(self._width))), use_threads=False),
                csv.ParseOptions(delimiter=self.form),
                csv.ConvertOptions(
                    column_types=types,
                    include_columns=list(types),
                    null_values=[],
                    decimal_point=self.decimal or ".",
                ),
            )
        except pa.ArrowException:
            return None
        if len(rows) != data.count(b"\n") + 1:
            return None
        return Taken(np.arange(first, first + len(rows)), [c.combine_chunks() for c in rows])

    def blocks(self, places: Sequence[int], labels: Sequence[int] = ()) -> Iterator[Taken]:
        first, read, before, size = 1, 0, "", self.path.stat().st_size
        for text in self._pieces():
            taken = self._quick(text, first, places, labels) if first > 1 else None
            read += len(text) + 1
            self.done = min(read / size, 1.0)
            yield taken or self._careful(text, first, before, places, labels)
            first, before = first + text.count("\n") + 1, text


class LongParquet(Table):
    def __post_init__(self) -> None:
        import pyarrow.parquet as pq

        self.where, self.row_word, self.form = str(self.path), "row", "columns"
        try:
            self.names = pq.read_schema(self.path).names
        except pa.ArrowException as error:
            raise InputError(f"{self.path} is a damaged Parquet file: {error}") from None

    def blocks(self, places: Sequence[int], labels: Sequence[int] = ()) -> Iterator[Taken]:
        import pyarrow.parquet as pq

        wanted, first = [self.names[place] for place in (*places, *labels)], 1
        try:
            with pq.ParquetFile(self.path, pre_buffer=False, buffer_size=1 << 20) as file:
                for batch in file.iter_batches(_PARQUET_ROWS, columns=wanted, use_threads=False):
                    columns = [_as_read(batch[name]) for name in wanted]
                    self.done = (first - 1 + len(batch)) / file.metadata.num_rows
                    yield Taken(np.arange(first, first + len(batch)), columns)
                    first += len(batch)
        except pa.ArrowException as error:
            raise InputError(f"{self.path} is a damaged Parquet file: {error}") from None


def _as_read(cells: pa.Array) -> pa.Array:
    if pa.types.is_floating(cells.type) or pa.types.is_integer(cells.type):
        return cells.cast(pa.float64(), safe=False)
    return cells.cast(pa.string()).fill_null("")


def open_table(
    path: Path, glossary: Glossary, sheet: str | None, decimal: str | None, continued: bool
) -> Table:
    """The table in a file, by whichever reader suits its kind and its length."""
    kind = Table
    if path.is_file() and (size := path.stat().st_size):
        with path.open("rb") as file:
            start = file.read(4)
        if start == b"PAR1" and size > LONG_BYTES / 100:
            kind = LongParquet
        elif not start.startswith(_NOT_TEXT) and (
            size > LONG_BYTES or (decimal == "," and continued)
        ):
            kind = LongText
    return kind(path, glossary, sheet, decimal=decimal, continued=continued)
