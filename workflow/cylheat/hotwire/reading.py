"""A calibration table or a logger's samples, from a user's file into numbers in SI units."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from cylheat.errors import InputError
from cylheat.hotwire import columns as headers
from cylheat.hotwire.blocks import Table, open_table
from cylheat.hotwire.columns import DIMENSIONS
from cylheat.physics.arrays import Array
from cylheat.spreadsheets.numerals import Numerals, settle
from cylheat.spreadsheets.sheets import Column, Taken
from cylheat.units.quantities import conversion
from cylheat.units.spellings import base_unit

_MARKS = {"comma": ",", "point": ".", ",": ",", ".": ".", None: None}
#: In these units no reading has thousands, so 1,420 is 1.42.
_SMALL_UNITS = ("", "V", "m/s", "degC")
#: An unasked pressure outside these, in Pa, may well be a Pitot tube's or a gauge's.
_BAROMETER = (5e4, 1.2e5)
_AIR = {"t_fluid": "air temperature", "pressure": "pressure"}


@dataclass(frozen=True)
class Layout:
    """What the user says about a file."""

    columns: Mapping[str, str | int] = field(default_factory=dict)
    units: Mapping[str, str] = field(default_factory=dict)
    sheet: str | None = None
    decimal: str | None = None


@dataclass(frozen=True)
class Rows:
    """One block of usable rows."""

    lines: np.ndarray
    values: dict[str, Array]
    time: pa.Array | None


class Reader:
    """Finds the `needed` quantities in a file, and those of `optional` that it holds."""

    def __init__(
        self, path: Path, layout: Layout, needed: Sequence[str], optional: Sequence[str]
    ) -> None:
        headers.check_quantities(layout.columns, "--column", [*needed, *optional])
        headers.check_quantities(layout.units, "--unit", [*needed, *optional])
        if layout.decimal not in _MARKS:
            raise InputError(f'--decimal is "{layout.decimal}", but must be comma or point.')
        asked = {quantity: str(name) for quantity, name in layout.columns.items()}
        glossary = headers.glossary([name for name in asked.values() if not name.isdecimal()])
        self._decimal = _MARKS[layout.decimal]
        self.table: Table = open_table(
            path, glossary, layout.sheet, self._decimal, "time" in optional
        )
        self.notes: list[str] = []
        #: For "t_fluid" and "pressure", why a column that may hold it is not read.
        self.unused: dict[str, str] = {}
        #: Those of them whose column is sound, but of no use to the calibration.
        self.dropped: set[str] = set()
        self._latest = dict.fromkeys(_AIR, np.nan)
        self.n_skipped, self._first_skipped = 0, (np.inf, "")
        self.columns = self._columns(asked, layout.units, needed, optional)

    def _columns(
        self,
        asked: Mapping[str, str],
        given_units: Mapping[str, str],
        needed: Sequence[str],
        optional: Sequence[str],
    ) -> dict[str, Column]:
        names, where = self.table.names, self.table.where
        places = {q: headers.named_place(n, names, where) for q, n in asked.items() if n != "none"}
        if len(set(places.values())) < len(places):
            raise InputError(f"{where}: --column names one column for two quantities.")
        for quantity in [q for q in (*needed, *optional) if q not in asked]:
            found = [i for i in headers.candidates(quantity, names) if i not in places.values()]
            if len(found) == 1 and self._is_meant(quantity, found[0], given_units):
                places[quantity] = found[0]
            elif len(found) > 1 and quantity in _AIR:
                self.unused[quantity] = (
                    f"{len(found)} columns that could hold the {_AIR[quantity]}. "
                    f"Pick one with --column {quantity}=NAME"
                )
        if missing := [quantity for quantity in needed if quantity not in places]:
            places |= self._by_values(missing, places, optional)
        if "t_fluid" not in (*asked, *places, *self.unused):
            self._note_any_temperature(places)
        columns = {
            q: headers.column(q, place, names, given_units.get(q), where)
            for q, place in places.items()
        }
        for quantity in [q for q in _AIR if q in columns and q not in asked]:
            self._drop_unless_usable(quantity, columns)
        for quantity in [q for q in needed if not columns[q].unit]:
            unit = base_unit(DIMENSIONS[quantity])
            self.notes.append(
                f"The {quantity} is taken from column {columns[quantity]}, in {unit}."
            )
        return columns

    def _is_meant(self, quantity: str, place: int, given_units: Mapping[str, str]) -> bool:
        """Whether a header settles it. Without a unit, T may be a time and U a voltage."""
        header = self.table.names[place]
        meant = headers.meanings(header)
        if quantity in _AIR and not (meant[quantity] or quantity in given_units):
            if len(meant) == 1 or place > 0:
                self.unused[quantity] = (
                    f'column "{header}", which has no unit. If it is the {_AIR[quantity]}, give '
                    f"--unit {quantity}=UNIT"
                )
            return False
        return quantity != "time" or header != "T"

    def _note_any_temperature(self, places: Mapping[str, int]) -> None:
        for place, header in enumerate(self.table.names):
            if place not in places.values() and headers.may_be_air_temperature(header):
                self.unused["t_fluid"] = (
                    f'column "{header}". If it is the air temperature, give '
                    f"--column t_fluid={place + 1}"
                )
                return

    def _drop_unless_usable(self, quantity: str, columns: dict[str, Column]) -> None:
        """Pass over an unasked column on the air that is empty, or no barometer's."""
        column = columns[quantity]
        taken = next(self.table.blocks([column.place]))
        values = self._in_si(quantity, column, taken.columns[0], taken)
        if np.isnan(values).all():
            self.unused[quantity] = f"column {columns.pop(quantity)}, which has no numbers"
        elif quantity == "pressure" and np.any((values < _BAROMETER[0]) | (values > _BAROMETER[1])):
            self.unused[quantity] = (
                f"column {columns.pop(quantity)}, which is no barometer's reading. If it is the "
                f"absolute static pressure, give --column pressure={column.place + 1}"
            )

    def _by_values(
        self, missing: Sequence[str], places: Mapping[str, int], optional: Sequence[str]
    ) -> dict[str, int]:
        """The columns that no header settles, where the numbers leave one reading."""
        names = self.table.names
        free = [i for i in range(len(names)) if i not in places.values()]
        free = free if len(names) == 1 else [i for i in free if headers.is_open(names[i])]
        named = any(headers.meanings(names[i]) for i in free) and len(missing) == 1
        found, values = {}, self._peek(free) if free and not named else {}
        if "time" in optional and len(values) > 1 and 0 in values and _is_clock(values[0]):
            found = {} if "time" in places else {"time": 0}
            del values[0]
        if len(values) == len(missing) and (missing != ["velocity"] or len(names) == 2):
            # By King's law, the velocity spans a wider ratio than the voltage.
            order = sorted(values, key=lambda place: _narrowness(values[place]))
            return found | dict(zip(missing, order, strict=True))
        flags = " ".join(f"--column {quantity}=NAME" for quantity in missing)
        comma = self.table.form == "," and len(names) == 2 and not any(names)
        which = " and which the ".join(missing)
        raise InputError(
            f"{self.table.where}: it is not clear which column holds the {which}. "
            f"{headers.listing(names)}\nGive a name or a position from 1: {flags}."
            + " If the comma is a decimal mark, give --decimal comma."
            * comma
        )

    def _peek(self, places: Sequence[int]) -> dict[int, Array]:
        """The first numbers of those columns that hold numbers."""
        taken, values = next(self.table.blocks(places)), {}
        for place, cells in zip(places, taken.columns, strict=True):
            numbers = self._numbers(Column(place, ""), cells[:1000], taken)
            if 2 * np.isfinite(numbers).sum() > len(numbers):
                values[place] = numbers[np.isfinite(numbers)]
        return values

    def _mark(self, column: Column, numerals: Numerals, taken: Taken) -> str:
        """The decimal mark of the cells that, like 1,420, could have either."""
        doubts = {}
        for mark in ",.":
            marked = pc.match_substring(numerals.cells, mark).to_numpy(zero_copy_only=False)
            for row in np.flatnonzero(numerals.doubtful & marked)[:1]:
                place = self.place(taken.lines[row])
                doubts[mark] = f'{place}, column {column}: "{numerals.cells[row]}"'
        if len(doubts) == 1 and column.unit in _SMALL_UNITS:
            return next(iter(doubts))
        if doubts:
            return settle(numerals, taken.marks, self.table.form, doubts)
        return "," if numerals.marks == {","} else "."

    def _numbers(self, column: Column, cells: pa.Array, taken: Taken) -> Array:
        if pa.types.is_string(cells.type):
            numerals = Numerals.of(cells)
            mark = self._decimal or self._mark(column, numerals, taken)
            if mark == "," and self.table.decimal is None:
                self.table.decimal = mark
            cells = numerals.plain(mark).cast(pa.float64())
        return np.asarray(cells.to_numpy(zero_copy_only=False))

    def _in_si(self, quantity: str, column: Column, cells: pa.Array, taken: Taken) -> Array:
        numbers = self._numbers(column, cells, taken)
        if not column.unit:
            return numbers
        si = conversion(column.unit, DIMENSIONS[quantity])
        return si.scale * numbers + si.offset

    def place(self, line: int) -> str:
        return f"{self.table.where}, {self.table.row_word} {line}"

    def _skip(self, lines: Sequence[int] | np.ndarray, reason: str) -> None:
        if len(lines):
            self.n_skipped += len(lines)
            self._first_skipped = min(self._first_skipped, (lines[0], reason))

    @property
    def skipped(self) -> list[str]:
        """A sentence on the rows that were left out so far, if any were."""
        if not self.n_skipped:
            return []
        (line, reason), more = self._first_skipped, self.n_skipped - 1
        others = f" So {'are' if more > 1 else 'is'} {more:,} more." if more else ""
        return [f"{self.place(int(line))} is left out: {reason}.{others}"]

    def drop(self, quantity: str, why: str) -> None:
        """Leave a column on the air unread, although it may matter."""
        if column := self.columns.pop(quantity, None):
            self.dropped.add(quantity)
            self.unused[quantity] = f"the {_AIR[quantity]} in column {column}, {why}"

    def overrule(self, quantity: str) -> None:
        """Leave a column on the air unread, because the user gives its value."""
        self.unused.pop(quantity, None)
        if column := self.columns.pop(quantity, None):
            self.notes.append(
                f"Not used: the {_AIR[quantity]} in column {column}, since a value is given."
            )

    def _carried_down(self, quantity: str, values: Array, cells: pa.Array) -> Array:
        """A state of the air holds until the next one, where the cells between are empty."""
        empty = np.isnan(values)
        if pa.types.is_string(cells.type):
            empty = pc.equal(cells, "").to_numpy(zero_copy_only=False)
        known = np.concatenate([[self._latest[quantity]], values])
        source = np.maximum.accumulate(np.where(empty, 0, np.arange(1, len(known))))
        self._latest[quantity] = known[source.max(initial=0)]
        note = f"An empty cell of column {self.columns[quantity]} takes the value above it."
        if empty.any() and note not in self.notes:
            self.notes.append(note)
        return np.asarray(known[source])

    def rows(self) -> Iterator[Rows]:
        """The rows that have a number in each column, block by block."""
        read = {quantity: c for quantity, c in self.columns.items() if quantity != "time"}
        labels = [self.columns["time"].place] if "time" in self.columns else []
        for taken in self.table.blocks([column.place for column in read.values()], labels):
            for reason, lines in taken.refused.items():
                self._skip(lines, reason)
            values, keep = {}, np.ones(len(taken.lines), bool)
            for (quantity, column), cells in zip(read.items(), taken.columns, strict=False):
                values[quantity] = self._in_si(quantity, column, cells, taken)
                if quantity in _AIR:
                    values[quantity] = self._carried_down(quantity, values[quantity], cells)
                if len(bad := np.flatnonzero(keep & ~np.isfinite(values[quantity]))):
                    cell = cells[bad[0]].as_py()
                    fault = f'holds "{cell}", which is no number' if cell else "is empty"
                    self._skip(taken.lines[bad], f"column {column} {fault}")
                    keep[bad] = False
            if keep.any():
                time = taken.columns[-1].filter(keep) if labels else None
                yield Rows(taken.lines[keep], {q: v[keep] for q, v in values.items()}, time)

    def nothing(self) -> InputError:
        return InputError(" ".join([f"{self.table.where} has no row to use.", *self.skipped]))


def _is_clock(values: Array) -> bool:
    """Whether the values rise in even steps, as times and sample numbers do."""
    steps = np.diff(values)
    return len(steps) > 1 and bool((steps > 0).all() and steps.std() < 0.1 * steps.mean())


def _narrowness(values: Array) -> float:
    return float(np.abs(values).min() / (np.abs(values).max() or 1))
