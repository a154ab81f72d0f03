"""Turn a table's cells into numbers, and say what is wrong with those that cannot be used."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from cylheat.inputs.quantity import Quantity, bounds_text
from cylheat.inputs.registry import MAY_BE_EMPTY
from cylheat.notes import Note
from cylheat.physics.arrays import Array
from cylheat.spreadsheets.dialects import PAIRED
from cylheat.spreadsheets.numerals import MISSING, Numerals, settle
from cylheat.spreadsheets.sheets import Column, Sheet, Taken
from cylheat.units.quantities import conversion

_CLOCK = re.compile(
    r"(?:\d{1,4}[-./]\d\d?[-./]\d{1,4}[ T]+)?(?:(\d+):)?(\d+):([0-5]\d(?:[.,]\d+)?) ?([AP]M)?Z?",
    re.IGNORECASE,
)
_MINUTES_SECONDS = re.compile(r"\b(mm?|min):(ss?|sec)\b", re.IGNORECASE)
#: For a column's unit: the seconds in it, and in the last part of a time with two parts.
_SECONDS = {"s": (1, 1), "minute": (60, 1), "hour": (3600, 60)}
_HOUR = 3600
#: A clock comes round after a day, or after half of one if it shows no AM and PM.
_TURNS = (24 * _HOUR, 12 * _HOUR)


def shows_seconds(header: str, cells: Sequence[str]) -> bool:
    """Whether the cells are times like 0:01:30, and so need no unit. 1:30 is ambiguous."""
    found = [_CLOCK.fullmatch(cell.strip()) for cell in cells if cell.strip()]
    full = sum(bool(each and (each[1] or _MINUTES_SECONDS.search(header))) for each in found)
    return 2 * full > len(found)


def _seconds(found: re.Match[str], in_last: int) -> float:
    hours, minutes, rest = (float((part or "0").replace(",", ".")) for part in found.groups()[:3])
    if found[4]:
        hours = hours % 12 + 12 * (found[4].upper() == "PM")
    return (_HOUR * hours + 60 * minutes + rest) * (1 if found[1] else in_last)


def _turn(step: float) -> int:
    """The seconds to add if a clock jumped back by `step` at midnight or noon. Else 0."""
    return next((turn for turn in _TURNS if 0 < step + turn <= _HOUR), 0)


def _from_clock(cells: pa.Array, unit: str) -> pa.Array:
    """A stopwatch's 1:30 or 0:01:30 as 90, in a column of seconds.

    A date is passed over, and a clock counts on through midnight.
    """
    if unit not in _SECONDS or not pc.any(pc.match_substring(cells, ":")).as_py():
        return cells
    in_unit, in_last = _SECONDS[unit]
    numbers, before, lost = cells.to_pylist(), 0.0, 0
    for index, cell in enumerate(numbers):
        if found := _CLOCK.fullmatch(cell):
            now = _seconds(found, in_last)
            before, lost = now, lost + _turn(now - before)
            numbers[index] = f"{(now + lost) / in_unit:.{4 if in_unit == 1 else 8}f}"
    return pa.array(numbers, pa.string())


def as_floats(numbers: pa.Array) -> Array:
    """Plain numbers, with NaN for null."""
    return np.asarray(numbers.cast(pa.float64()).to_numpy(zero_copy_only=False))


def in_si(values: Array, column: Column, quantity: Quantity) -> Array:
    """A column's values in SI units. Without a unit, they are taken to be so already."""
    if column.unit in ("", quantity.unit):
        return values
    si = conversion(column.unit, quantity.dimension)
    with np.errstate(all="ignore"):
        return si.scale * values + si.offset


class NumberReader:
    """Reads the batches of one table's columns, and remembers what they prove of the decimal mark.

    In a column with one of `small_units`, no reading has thousands: 1,420 is 1.42.
    """

    def __init__(self, sheet: Sheet, decimal: str | None, small_units: Sequence[str] = ()) -> None:
        self._sheet, self._small_units = sheet, small_units
        self._given = "," if sheet.form == PAIRED else decimal
        self._marks: set[str] = set()
        #: What was assumed, by the place of the column.
        self.assumed: dict[int, Note] = {}

    @property
    def decimal(self) -> str:
        """The table's decimal mark, as far as it is known."""
        return self._given or ("," if self._marks == {","} else ".")

    def read(self, columns: Mapping[str, Column], taken: Taken) -> dict[str, pa.Array]:
        """Each column's numbers, and null for other cells. If `taken` has texts, they stay text."""
        cells = dict(zip(columns, taken.columns, strict=False))
        texts = {key: each for key, each in cells.items() if pa.types.is_string(each.type)}
        if "time" in texts:
            texts["time"] = _from_clock(texts["time"], columns["time"].unit)
        if taken.texts is None and (numbers := self._at_once(texts, taken)) is not None:
            return cells | numbers
        numerals = {key: Numerals.of(each) for key, each in texts.items()}
        self._marks = self._marks.union(*(each.marks for each in numerals.values())) or {
            *taken.marks
        }
        return cells | {key: self._plain(columns[key], n, taken) for key, n in numerals.items()}

    def _at_once(self, texts: dict[str, pa.Array], taken: Taken) -> dict[str, pa.Array] | None:
        """By Arrow's own parser, where the mark is beyond doubt and every cell is a number."""
        marks = {self._given} if self._given else self._marks | taken.marks
        if marks == {","} and (self._given or self._marks):
            if any(pc.any(pc.match_substring(each, ".")).as_py() for each in texts.values()):
                return None
            texts = {key: pc.replace_substring(each, ",", ".") for key, each in texts.items()}
        elif "," in marks or not (marks or self._sheet.form != ";"):
            return None
        try:
            numbers = {key: each.cast(pa.float64()) for key, each in texts.items()}
        except pa.ArrowException:
            return None
        return numbers if all(np.isfinite(as_floats(n)).all() for n in numbers.values()) else None

    def _plain(self, column: Column, numerals: Numerals, taken: Taken) -> pa.Array:
        rows = {} if self._given else numerals.first_doubtful()
        if not rows:
            return numerals.plain(self._given or ".")
        if len(rows) == 1 and column.unit in self._small_units:
            mark = next(iter(rows))
            self._marks = self._marks or {mark}
            return numerals.plain(mark)
        where = f"{self._sheet.where}, {self._sheet.row_word}"
        places = {
            mark: f'{where} {taken.lines[row]}, column {column}: "{numerals.cells[row]}"'
            for mark, row in rows.items()
        }
        mark = settle(numerals, self._marks, self._sheet.form, places)
        plain, row = numerals.plain(mark), min(rows.values())
        if mark == "," or "," in rows:
            cell = {"cell": numerals.cells[row].as_py(), "number": plain[row].as_py()}
            note = Note("reading.mark_assumed", **cell, column=str(column), mark=mark)
            self.assumed.setdefault(column.place, note)
        return plain


@dataclass(frozen=True)
class Fault:
    """The cells of one column that cannot be used, for one cause."""

    code: str
    column: Column
    #: Their indices among the rows, and their text.
    rows: np.ndarray
    cells: pa.Array
    cause: str = ""

    def note(self, cell: str) -> Note:
        return Note(self.code, column=str(self.column), cell=cell, cause=self.cause)

    def reasons(self) -> pa.Array:
        """The sentence on each cell."""
        before, cell, after = self.note("\0").rpartition("\0")
        if not cell:
            return pa.repeat(pa.scalar(after), len(self.rows))
        return pc.binary_join_element_wise(before, self.cells, after, "")


def faults(
    quantity: Quantity, column: Column, cells: pa.Array, si: Array, bounded: bool = True
) -> list[Fault]:
    """What is wrong with a column's cells, whose values are `si`. A row has at most one fault."""
    wrong = ~np.isfinite(si) | (bounded and quantity.excludes(si))
    if not wrong.any():
        return []
    rows = np.flatnonzero(wrong)
    texts, si = cells.take(rows).cast(pa.string()).fill_null(""), si[rows]
    causes = [
        ("empty_cell", "", pc.is_in(pc.utf8_lower(texts), pa.array(sorted(MISSING)))),
        ("formula_cell", "", pc.starts_with(texts, "=")),
        ("not_a_number", "", np.isnan(si)),
        ("impossible_cell", bounds_text(quantity, np.inf), si > quantity.bounds.high),
        ("impossible_cell", bounds_text(quantity, -1.0), si < 0),
        ("impossible_cell", bounds_text(quantity, 0.0), True),
    ]
    found, left = [], np.ones(len(rows), bool)
    for code, cause, holds in causes:
        own, left = left & np.asarray(holds), left & ~np.asarray(holds)
        if own.any() and not (code == "empty_cell" and quantity.name in MAY_BE_EMPTY):
            found.append(Fault(f"reading.{code}", column, rows[own], texts.filter(own), cause))
    return found
