"""A frame whose columns can be made only by steps that record themselves.

A step's function receives the columns, constants and options that the step names. They are
recorded, and so is whatever the function brings with it (see `arguments`).
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Self, TypeAlias

import numpy as np
import pandas as pd

from cylheat.errors import InputError
from cylheat.lineage.arguments import Option, describe_arguments, describe_constant, function_name
from cylheat.lineage.records import Input, Step
from cylheat.physics.arrays import ArrayLike
from cylheat.rounding import MOST_DIGITS, significant
from cylheat.tables.printed import mark
from cylheat.tables.source import Constant
from cylheat.units.quantities import Conversion

#: The name of a column, a source's constant, a plain number or flag, or an option.
Argument: TypeAlias = str | Constant | float | Option
Function: TypeAlias = Callable[..., Any]
#: A column that both frames have, several, or a mapping from this frame's to the other's.
On: TypeAlias = str | Sequence[str] | Mapping[str, str]


def _array(column: pd.Series) -> np.ndarray:
    if pd.api.types.is_bool_dtype(column):
        return column.to_numpy(dtype=bool, na_value=False)
    if pd.api.types.is_numeric_dtype(column):
        return column.to_numpy(dtype=float, na_value=np.nan)
    return column.to_numpy(dtype=object)


def _argument(rows: pd.DataFrame, given: Argument) -> Any:
    if isinstance(given, str):
        return _array(rows[given])
    if isinstance(given, Option):
        return given.value
    return given.si if isinstance(given, Constant) else given


def _arguments(rows: pd.DataFrame, given: Mapping[str, Argument]) -> dict[str, Any]:
    return {name: _argument(rows, argument) for name, argument in given.items()}


def _row_by_row(function: Function, rows: pd.DataFrame, given: Mapping[str, Argument]) -> Any:
    """A function's values. A suspect row that it refuses gets a null; an ok row stops the build."""
    try:
        return function(**_arguments(rows, given))
    except InputError as error:
        if len(rows) > 1:
            halves = rows.iloc[: len(rows) // 2], rows.iloc[len(rows) // 2 :]
            parts = [np.broadcast_to(_row_by_row(function, h, given), len(h)) for h in halves]
            return np.concatenate(parts)
        row = rows.iloc[0]
        if row["quality"] != "ok":
            return np.nan
        line = f", line {row['ocr_line']}" if pd.notna(row.get("ocr_line")) else ""
        raise type(error)(f"Row {row['id']}{line}: {error}") from None


def _match(on: On) -> dict[str, str]:
    if isinstance(on, Mapping):
        return dict(on)
    return {name: name for name in ([on] if isinstance(on, str) else on)}


def _groups(rows: pd.DataFrame, by: list[str]) -> Iterator[tuple[Any, pd.DataFrame]]:
    return iter(rows.groupby(by, sort=False)) if by else iter([((), rows)])


@dataclass
class Ledger:
    name: str
    title: str
    _frame: pd.DataFrame
    steps: dict[str, Step]
    conversions: dict[str, Conversion] = field(default_factory=dict)

    @property
    def rows(self) -> pd.DataFrame:
        """Every row. Changing the result does not change the ledger."""
        return self._frame.copy(deep=False)

    @property
    def ok(self) -> pd.DataFrame:
        """The rows that fits may use."""
        return self._frame[self._frame["quality"] == "ok"]

    def __getitem__(self, column: str) -> pd.Series:
        return self._frame[column]

    def __contains__(self, column: str) -> bool:
        return column in self._frame

    def lineage_parts(self) -> dict[str, Any]:
        """What is recorded of a whole frame that a step's function carries."""
        return {self.name: self._frame}

    def _record(self, column: str, values: Any, step: Step) -> Self:
        if column in self._frame:
            raise KeyError(f"{self.name} already has a column {column}; give each step its own")
        added = pd.DataFrame({column: values}, index=self._frame.index)
        self._frame = pd.concat([self._frame, added], axis="columns")
        self.steps[column] = step
        return self

    def _store(self, column: str, values: ArrayLike, digits: int, step: Step) -> Self:
        numbers = significant(np.broadcast_to(values, len(self._frame)), min(digits, MOST_DIGITS))
        return self._record(column, np.where(np.isfinite(numbers), numbers, np.nan), step)

    def _step(
        self, function: Function, given: Mapping[str, Argument], words: Sequence[str], **rows: Any
    ) -> Step:
        """A computed step. `words` are its meaning, unit and equation; `rows` say what it read."""
        inputs = [Input(k, self.name, v, **rows) for k, v in given.items() if isinstance(v, str)]
        constants = describe_arguments(function, given)
        meaning, unit, equation = words
        return Step("computed", meaning, unit, equation, function_name(function), inputs, constants)

    def derive(
        self,
        column: str,
        function: Function,
        /,
        *,
        meaning: str,
        equation: str,
        unit: str = "1",
        digits: int = MOST_DIGITS,
        **given: Argument,
    ) -> Self:
        """Compute a column row by row. Each other keyword is an argument of `function`."""
        values = _row_by_row(function, self._frame, given)
        return self._store(
            column, values, digits, self._step(function, given, (meaning, unit, equation))
        )

    def derive_by(
        self,
        by: str | Sequence[str],
        column: str,
        function: Function,
        /,
        *,
        meaning: str,
        equation: str,
        unit: str = "1",
        digits: int = MOST_DIGITS,
        **given: Argument,
    ) -> Self:
        """Compute a column from each group's rows together: one value a row, or one a group."""
        values = np.full(len(self._frame), np.nan)
        for _, group in _groups(self._frame, list(_match(by))):
            values[group.index] = function(**_arguments(group, given))
        step = self._step(function, given, (meaning, unit, equation), match=_match(by))
        return self._store(column, values, digits, step)

    def gather(
        self,
        other: "Ledger",
        on: On,
        column: str,
        function: Function,
        /,
        *,
        meaning: str,
        equation: str,
        unit: str = "1",
        digits: int = MOST_DIGITS,
        ok_only: bool = False,
        **given: Argument,
    ) -> Self:
        """Compute each row's value from the matching rows of `other`, whose columns it names."""
        match = _match(on)
        theirs = dict(_groups(other.ok if ok_only else other.rows, list(match.values())))
        values = np.full(len(self._frame), np.nan)
        for key, group in _groups(self._frame, list(match)):
            if key in theirs:
                values[group.index] = function(**_arguments(theirs[key], given))
        step = other._step(function, given, (meaning, unit, equation), match=match, ok_only=ok_only)
        return self._store(column, values, digits, step)

    def lookup(self, other: "Ledger", on: On, /, **columns: str) -> Self:
        """Copy columns, as new=theirs, from the one matching row of `other`."""
        match = _match(on)
        theirs = other.rows.dropna(subset=list(match.values()))
        keys = pd.MultiIndex.from_frame(theirs[list(match.values())])
        if not keys.is_unique:
            raise KeyError(f"{list(match.values())} do not name one row of {other.name}")
        wanted = pd.MultiIndex.from_frame(self._frame[list(match)])
        for column, name in columns.items():
            was = other.steps[name]
            step = Step(
                "copy", was.meaning, was.unit, inputs=[Input(name, other.name, name, match)]
            )
            self._record(column, theirs[name].set_axis(keys).reindex(wanted).array, step)
            if name in other.conversions:
                self.conversions[column] = other.conversions[name]
        return self

    def copy(self, **columns: str) -> Self:
        """Give columns a second name, as new=old."""
        for column, name in columns.items():
            was = self.steps[name]
            step = Step("copy", was.meaning, was.unit, inputs=[Input(name, self.name, name)])
            self._record(column, self._frame[name], step)
        return self

    def to_si(self, **columns: str) -> Self:
        """Convert printed columns to SI by their schema's units, as new=printed."""
        for column, name in columns.items():
            si, was = self.conversions[name], self.steps[name]
            offset = f" + {si.offset:.10g}" if si.offset else ""
            equation = f"{column} = {si.scale:.10g} {name}{offset}, from {was.unit} to {si.unit}"
            inputs = [Input(name, self.name, name)]
            step = Step("computed", was.meaning, si.unit, equation, inputs=inputs)
            values = si.scale * _array(self._frame[name]) + si.offset
            self._store(column, values, MOST_DIGITS, step)
        return self

    def constant(self, **columns: Constant) -> Self:
        """Fill columns with a source's constants, in SI units."""
        for column, given in columns.items():
            step = Step(
                "computed",
                given.description or given.name,
                given.si_unit or given.unit,
                f"{column} = {given.name}",
                constants=[describe_constant(given.name, given)],
            )
            self._store(column, given.si, MOST_DIGITS, step)
        return self

    def label(self, column: str, values: Any, meaning: str) -> Self:
        """Add text or a truth value. A number needs a step that can be traced."""
        series = pd.Series(values, index=self._frame.index)
        if pd.api.types.is_numeric_dtype(series) and not pd.api.types.is_bool_dtype(series):
            raise TypeError(f"{column} is numeric; derive it")
        return self._record(column, series, Step("label", meaning))

    def suspect(self, rows: ArrayLike, reason: str) -> Self:
        """Make rows suspect for a reason that shows only in the reduction."""
        chosen = pd.Series(rows, index=self._frame.index).fillna(False).astype(bool)
        mark(self._frame, chosen, reason, suspect=True)
        return self

    def inherit_doubt(self, parent: "Ledger", link: On) -> Self:
        """Make suspect the rows that rest on a suspect row of `parent`.

        `link` is the column that holds that row's id, or a list of columns that both tables share.
        """
        match = {link: "id"} if isinstance(link, str) else _match(link)
        for row in parent.rows.query("quality != 'ok'").to_dict("records"):
            same = self._frame[list(match)] == [row[name] for name in match.values()]
            rests = same.fillna(False).all(axis="columns")
            self.suspect(rests, f"It rests on {row['id']}, which is suspect.")
        return self
