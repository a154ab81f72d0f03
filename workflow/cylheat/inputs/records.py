"""One table of any length, such as a logger's record, as batches of named columns in SI units."""

import os
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from cylheat.errors import InputError, suggestion
from cylheat.inputs import cells, diagnosis
from cylheat.inputs.columns import found, pointed_at
from cylheat.inputs.headers import (
    has_unit_of,
    is_anonymous,
    likely_meanings,
    states_a_unit,
    unit_in,
)
from cylheat.inputs.options import Options, Settings, Tables, request_for, settings_for
from cylheat.inputs.registry import QUANTITIES
from cylheat.notes import Note
from cylheat.physics.arrays import Array
from cylheat.spreadsheets import limits
from cylheat.spreadsheets.names import Glossary
from cylheat.spreadsheets.opening import Data, open_sheets
from cylheat.spreadsheets.sheets import Column, Sheet, Taken, Wanted

#: The state of the air. It needs a unit, and a value holds until the next one below it.
CONDITIONS = ("t_fluid", "pressure")
#: These are in SI units if their header states none.
_SI_BY_DEFAULT = ("velocity", "voltage")
#: In these units no reading of a record has thousands.
_SMALL_UNITS = ("", "V", "m/s", "degC")
#: An auto-detected pressure outside these, in Pa, may well be a Pitot tube's or a gauge's.
_BAROMETER = (5e4, 1.2e5)
#: So many first rows show whether an auto-detected column is of use, and so many what one holds.
_JUDGED, _GUESSED = 20_000, 1_000


@dataclass(frozen=True)
class Rows:
    """A batch of usable rows."""

    lines: np.ndarray
    #: By quantity, in SI units.
    values: dict[str, Array]
    #: The times as the file has them, in `Record.columns["time"].unit` if that is known.
    time: pa.Array | None


class Record:
    """The columns of one table, which `open_record` has found. `rows` reads them."""

    def __init__(
        self, sheets: Sequence[Sheet], settings: Settings, where: str, wanted: Sequence[str]
    ) -> None:
        self._sheets, self._sheet, self._wanted = sheets, sheets[0], wanted
        self._numbers = cells.NumberReader(sheets[0], settings.decimal, _SMALL_UNITS)
        self._latest = dict.fromkeys(CONDITIONS, np.nan)
        self._first_skipped: tuple[float, str] = (np.inf, "")
        self.settings, self.where = settings, where
        self.columns: dict[str, Column] = {}
        #: What was assumed.
        self.notes: list[str] = []
        #: For each of `CONDITIONS`, why a column that may hold it is not read.
        self.unused: dict[str, str] = {}
        #: Those of them that `drop` took out.
        self.dropped: set[str] = set()
        #: Whether the numbers, and no header or flag, told which column holds what.
        self.guessed = False
        self.n_skipped = 0
        #: The share of the file that has been read.
        self.done = 0.0

    @property
    def decimal(self) -> str:
        return self._numbers.decimal

    @cached_property
    def _meanings(self) -> list[dict[str, str]]:
        return [_meanings(name, self._wanted) for name in self._sheet.names]

    def _column(self, name: str, place: int) -> Column:
        header = self._sheet.names[place]
        stated = self._meanings[place].get(name) or unit_in(header, QUANTITIES[name])
        return Column(place, header, self.settings.units.get(name, stated))

    def _free(self) -> list[int]:
        taken = {column.place for column in self.columns.values()}
        return [place for place in range(len(self._sheet.names)) if place not in taken]

    def _candidates(self, name: str) -> list[int]:
        """The unused columns that could hold a quantity. Those with its unit are preferred."""
        meant = {i: each for i, each in enumerate(self._meanings) if name in each}
        sure = [i for i, each in meant.items() if each[name]]
        best = sure or [i for i, each in meant.items() if len(each) == 1] or list(meant)
        return [place for place in best if place in self._free()]

    def _detect(self, name: str) -> None:
        """Take a quantity's column if exactly one header fits it."""
        places, about = self._candidates(name), {"name": name, "meaning": QUANTITIES[name].meaning}
        if len(places) > 1 and name in CONDITIONS:
            self.unused[name] = Note("reading.unused_several", count=len(places), **about)
        if len(places) != 1:
            return
        column = self._column(name, places[0])
        if name in CONDITIONS and not column.unit:  # a first column T may as well be the time
            if len(self._meanings[column.place]) == 1 or column.place > 0:
                self.unused[name] = Note("reading.unused_no_unit", column=str(column), **about)
        elif name != "time" or column.header != "T":
            self.columns[name] = column

    def find_columns(self, needed: Sequence[Sequence[str]], optional: Sequence[str]) -> None:
        """Choose the columns: by the user's flags, then by their headers, then by their values."""
        named = self.settings.columns
        self.columns = pointed_at(self._sheet, self.settings)
        for name in [*(each for either in needed for each in either), *optional]:
            rivals = next((either for either in needed if name in either), ())
            if name not in named and not self.columns.keys() & rivals:
                self._detect(name)
        if missing := [either[0] for either in needed if not self.columns.keys() & either]:
            self._by_values(missing)
        self._check_units()
        if "t_fluid" in optional and "t_fluid" not in (*named, *self.columns, *self.unused):
            self._note_any_temperature()
        for name in [name for name in CONDITIONS if name in self.columns and name not in named]:
            self._drop_unless_usable(name)

    def _check_units(self) -> None:
        for name, column in self.columns.items():
            if column.unit or name == "time":
                continue
            if name not in _SI_BY_DEFAULT or states_a_unit(column.header):
                raise diagnosis.no_unit(self._sheet, {name: column}, "pitot_dp" in self._wanted)
            about = {"name": name, "column": str(column), "unit": QUANTITIES[name].shown_unit}
            self.notes.append(Note("reading.unit_assumed", **about))

    def _note_any_temperature(self) -> None:
        names = self._sheet.names
        for place in [i for i in self._free() if has_unit_of(names[i], QUANTITIES["t_fluid"])][:1]:
            column = str(Column(place, names[place]))
            self.unused["t_fluid"] = Note("reading.unused_temperature", column=column, at=place + 1)

    def _first_values(self, columns: dict[str, Column], count: int) -> dict[str, Array]:
        """The numbers of about so many first rows, in the columns' own units."""
        parts: list[dict[str, pa.Array]] = []
        for taken in self._sheet.batches(Wanted([column.place for column in columns.values()])):
            parts.append(
                self._numbers.read(columns, taken.only(np.arange(len(taken.lines)) < count))
            )
            if (count := count - len(taken.lines)) <= 0:
                break
        return {key: np.concatenate([cells.as_floats(p[key]) for p in parts]) for key in columns}

    def _drop_unless_usable(self, name: str) -> None:
        """Ignore an auto-detected temperature or pressure column if it is empty or implausible."""
        column, (low, high) = self.columns[name], _BAROMETER
        values = self._first_values({name: column}, _JUDGED)[name]
        values = cells.in_si(values, column, QUANTITIES[name])
        if np.isnan(values).all():
            code = "reading.unused_empty"
        elif name == "pressure" and np.any((values < low) | (values > high)):
            code = "reading.unused_no_barometer"
        else:
            return
        self.unused[name] = Note(code, column=str(self.columns.pop(name)), at=column.place + 1)

    def _by_values(self, missing: Sequence[str]) -> None:
        """Tell columns without a telling header apart by their values, or raise an error."""
        names = self._sheet.names
        free = [i for i in self._free() if len(names) == 1 or is_anonymous(names[i])]
        if len(missing) == 1 and any(self._meanings[i] for i in free):
            free = []
        columns = {str(place): Column(place, "") for place in free}
        first = self._first_values(columns, _GUESSED) if free else {}
        values = {
            int(key): each[np.isfinite(each)]
            for key, each in first.items()
            if 2 * np.isfinite(each).sum() > len(each)
        }
        if "time" in self._wanted and len(values) > 1 and 0 in values and _is_clock(values[0]):
            self.columns.setdefault("time", Column(0, names[0]))
            del values[0]
        if len(values) != len(missing) or (missing == ["velocity"] and len(names) != 2):
            raise self._unclear(missing)
        # By King's law, the velocity spans a wider ratio than the voltage.
        order, self.guessed = sorted(values, key=lambda place: _narrowness(values[place])), True
        self.columns |= {n: self._column(n, place) for n, place in zip(missing, order, strict=True)}

    def _unclear(self, missing: Sequence[str]) -> InputError:
        sheet = self._sheet
        rivals = [Column(place, sheet.names[place]) for place in self._candidates(missing[0])]
        if len(missing) == 1 and len(rivals) > 1:
            return diagnosis.several(sheet, missing[0], rivals, in_record=True)
        return InputError(
            Note(
                "reading.unclear_columns",
                where=self.where,
                names=list(missing),
                found=found(sheet) or Note("reading.headerless", count=len(sheet.names)),
                flags=[f"--column {name}=NAME" for name in missing],
                may_be_one=sheet.form == "," and sheet.names == ["", ""],
            )
        )

    def drop(self, name: str, why: str) -> None:
        """Ignore the column of temperature or pressure, and record why, for a warning."""
        if column := self.columns.pop(name, None):
            self.dropped.add(name)
            about = {"meaning": QUANTITIES[name].meaning, "column": str(column), "why": why}
            self.unused[name] = Note("reading.unused_dropped", **about)

    def overrule(self, name: str) -> None:
        """Leave a column unread, because the user gives its value."""
        self.unused.pop(name, None)
        if column := self.columns.pop(name, None):
            meaning = QUANTITIES[name].meaning
            self.notes.append(Note("reading.overruled", meaning=meaning, column=str(column)))

    def place(self, line: int) -> str:
        """How a message names a row."""
        return f"{self.where}, {self._sheet.row_word} {line}"

    def _skip(self, lines: Sequence[int] | np.ndarray, reason: str) -> None:
        if len(lines):
            self.n_skipped += len(lines)
            self._first_skipped = min(self._first_skipped, (lines[0], reason))

    @property
    def skipped(self) -> list[str]:
        """A note on the rows that were left out so far, if any were."""
        (line, reason), more = self._first_skipped, self.n_skipped - 1
        if more < 0:
            return []
        return [Note("reading.left_out", place=self.place(int(line)), reason=reason, more=more)]

    def _note_once(self, note: str) -> None:
        if note not in self.notes:
            self.notes.append(note)

    def _carried_down(self, name: str, values: Array, texts: pa.Array) -> Array:
        """Each empty cell takes the last value above it, which may be in an earlier batch."""
        empty = np.isnan(values)
        if pa.types.is_string(texts.type):
            empty = pc.equal(texts, "").to_numpy(zero_copy_only=False)
        known = np.concatenate([[self._latest[name]], values])
        source = np.maximum.accumulate(np.where(empty, 0, np.arange(1, len(known))))
        self._latest[name] = known[source.max(initial=0)]
        if empty.any():
            self._note_once(Note("reading.takes_value_above", column=str(self.columns[name])))
        return np.asarray(known[source])

    def _usable(self, columns: dict[str, Column], taken: Taken) -> Rows:
        for reason, lines in taken.refused.items():
            self._skip(lines, reason)
        numbers = self._numbers.read(columns, taken)
        values, keep = {}, np.ones(len(taken.lines), bool)
        for (name, column), texts in zip(columns.items(), taken.columns, strict=False):
            values[name] = cells.in_si(cells.as_floats(numbers[name]), column, QUANTITIES[name])
            if name in CONDITIONS:
                values[name] = self._carried_down(name, values[name], texts)
            for fault in cells.faults(QUANTITIES[name], column, texts, values[name], bounded=False):
                if len(new := np.flatnonzero(keep[fault.rows])):
                    self._skip(
                        taken.lines[fault.rows[new]], fault.note(fault.cells[new[0]].as_py())
                    )
                    keep[fault.rows] = False
        for note in (*self._numbers.assumed.values(), *taken.notes):
            self._note_once(note)
        time = taken.columns[-1] if "time" in self.columns else None
        if keep.all():
            return Rows(taken.lines, values, time)
        values = {name: each[keep] for name, each in values.items()}
        return Rows(taken.lines[keep], values, None if time is None else time.filter(keep))

    def rows(self) -> Iterator[Rows]:
        """The rows that have a number in each column, batch by batch. None at all is an error.

        A value outside its quantity's bounds is passed on, since an overload is a sample too.
        Each call starts again from the first row.
        """
        self._latest = dict.fromkeys(CONDITIONS, np.nan)
        self.n_skipped, self._first_skipped, self.done = 0, (np.inf, ""), 0.0
        columns = {name: column for name, column in self.columns.items() if name != "time"}
        labels = [self.columns["time"].place] if "time" in self.columns else []
        wanted, is_empty = Wanted([column.place for column in columns.values()], labels), True
        for index, sheet in enumerate(self._sheets):
            for taken in sheet.batches(wanted):
                self.done = max(self.done, taken.done or index / len(self._sheets))
                if len((rows := self._usable(columns, taken)).lines):
                    is_empty = False
                    yield rows
        if is_empty:
            cause = self.skipped[0] if self.skipped else Note("reading.nothing_under_header")
            raise InputError(Note("reading.no_rows", where=self.where, cause=cause))

    def whole(self) -> Rows:
        """All rows at once, without their times, if they are within the limit."""
        batches, count = [], 0
        for rows in self.rows():
            batches.append(replace(rows, time=None))
            limits.check_rows(count := count + len(rows.lines), self.where)
        values = {name: np.concatenate([b.values[name] for b in batches]) for name in rows.values}
        return Rows(np.concatenate([batch.lines for batch in batches]), values, None)


def _is_clock(values: Array) -> bool:
    """Whether the values rise in even steps, as times and sample numbers do."""
    steps = np.diff(values)
    return len(steps) > 1 and bool((steps > 0).all() and steps.std() < 0.1 * steps.mean())


def _narrowness(values: Array) -> float:
    return float(np.abs(values).min() / (np.abs(values).max() or 1))


def _meanings(header: str, wanted: Sequence[str]) -> dict[str, str]:
    """A header's likely meanings among the wanted quantities and those usual in a record."""
    likely = likely_meanings(header).items()
    return {name: unit for name, unit in likely if name in wanted or QUANTITIES[name].keywords}


def _one_table(sheets: list[Sheet], name: str, picked: Sequence[str], joined: bool) -> list[Sheet]:
    """The sheets to read as one record. Several are refused unless they have one header."""
    alike = all(sheet.names == sheets[0].names for sheet in sheets)
    in_workbook = bool(sheets[0].title)
    if len(sheets) > 1 and picked and not in_workbook:
        chosen = [s for i, s in enumerate(sheets, 1) if {str(i), s.name} & {*picked}]
        sheets = chosen or sheets
    elif joined and alike and all(sheet.is_block for sheet in sheets):
        return sheets
    if len(sheets) == 1 or (alike and list(picked) == ["all"]):
        return sheets
    names = [f'{i} "{sheet.name}"' for i, sheet in enumerate(sheets[:20], 1)]
    about = {"count": len(sheets), "names": names, "in_workbook": in_workbook, "alike": alike}
    raise InputError(Note("reading.several_tables", path=name, **about))


def _check_names(settings: Settings, wanted: Sequence[str]) -> None:
    for flag, given in (("--column", settings.columns), ("--unit", settings.units)):
        for key in [key for key in given if key not in wanted]:
            if (name := key.removesuffix("_2")) in wanted:
                raise InputError(Note("reading.given_twice", flag=flag, name=name))
            hint = suggestion(key, wanted) or f"Use {', '.join(wanted)}."
            raise InputError(Note("reading.not_of_this_command", flag=flag, name=key, hint=hint))


@contextmanager
def open_record(
    data: Data,
    options: Options,
    needed: Sequence[str | tuple[str, ...]],
    optional: Sequence[str] = (),
    joined: bool = False,
) -> Iterator[Record]:
    """Open the one table of a file or a DataFrame. Text, Parquet and .npy take little memory.

    It must have each of the `needed` quantities, or one of each tuple of them, the first preferred.
    Those of `optional` are read if it has them. With `joined`, tables that stand one under another
    with the same header are one record.

    >>> import pandas as pd
    >>> frame = pd.DataFrame({"CTA output (mV)": [1420, 1570], "T (C)": [20, None]})
    >>> with open_record(frame, Options(), ["voltage"], ["t_fluid"]) as record:
    ...     {name: values.round(2).tolist() for name, values in record.whole().values.items()}
    {'voltage': [1.42, 1.57], 't_fluid': [293.15, 293.15]}
    """
    either = [(each,) if isinstance(each, str) else each for each in needed]
    wanted = [*(name for names in either for name in names), *optional]
    glossary = Glossary(
        lambda header: _meanings(header, wanted),
        essential=frozenset(either[-1]),
        telling=frozenset({"velocity"}),
        asked=options.asked,
        positions=options.positions,
    )
    name = str(data) if isinstance(data, str | os.PathLike) else "DataFrame"
    request = replace(request_for(options, name, [name], glossary), whole=False)
    with ExitStack() as stack:
        sheets = _one_table(open_sheets(data, request, stack), name, request.sheets, joined)
        where = sheets[0].where if len(sheets) == 1 else name
        if not sheets[0].names:
            raise InputError(Note("reading.no_numbers", where=where))
        settings = settings_for(options, Tables([[sheets[0].name, name]], [0]), 0)
        _check_names(settings, wanted)
        record = Record(sheets, settings, where, wanted)
        record.find_columns(either, optional)
        yield record
