"""Read users' tables into numbers, and account for every row that cannot be used."""

import os
from collections.abc import Mapping, Sequence
from contextlib import ExitStack
from dataclasses import dataclass, field
from pathlib import Path
from typing import TypeAlias

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from cylheat.errors import InputError
from cylheat.tables.source import Constant
from cylheat.tabular.columnar import frame_sheet
from cylheat.tabular.numerals import MISSING, Numerals, settle
from cylheat.tabular.opening import is_workbook, open_sheets
from cylheat.tabular.sheets import Sheet, Taken
from cylheat.units import typed as units
from cylheat.userdata.reduce.headers import glossary
from cylheat.userdata.reduce.mapping import Column, Plan, make_plan
from cylheat.userdata.reduce.options import Options, Settings, is_table, settings_for
from cylheat.userdata.reduce.vocabulary import MAY_BE_EMPTY, QUANTITIES, bounds_text

Data: TypeAlias = str | os.PathLike[str] | pd.DataFrame
_FULL_TURN_RAD = 6.3
#: What changes the result of raw readings, though a table can do without it.
_CORRECTING = frozenset({"pressure", "emissivity", "tunnel_height", "k_wire"})
#: Far below any cylinder's Nusselt number, and above the kinematic viscosity of air or water.
_VISCOSITY_M2_S = 1e-3
#: The dynamic pressure of air at 90 m/s: below it, a pressure may well be a manometer's reading.
_MANOMETER_PA = 5e3


@dataclass
class Readings:
    """The usable rows of one table, in the user's own units."""

    where: str
    name: str
    row_word: str
    #: `line`, each column as `<quantity>_given`, and `record` if the table names its rows.
    rows: pd.DataFrame
    columns: dict[str, Column]
    constants: dict[str, Constant]
    fluid: str | None
    #: `line` and `reason` of each row that is left out.
    skipped: pd.DataFrame
    #: Empty lines and comments between the rows.
    passed: Sequence[int] = ()
    assumed: list[str] = field(default_factory=list)
    unused: list[str] = field(default_factory=list)
    #: The decimal mark of its text.
    decimal: str = "."

    def leave_out(self, reasons: Mapping[str, np.ndarray]) -> None:
        """Move rows to `skipped`, each with the first reason that holds for it."""
        keep = np.ones(len(self.rows), bool)
        parts = [self.skipped]
        for reason, chosen in reasons.items():
            parts.append(_skipped(self.rows["line"][chosen & keep], reason))
            keep &= ~chosen
        self.skipped = pd.concat(parts).sort_values("line", ignore_index=True)
        if not keep.all():
            self.rows = self.rows[keep].reset_index(drop=True)
        if self.rows.empty:
            cause = "Nothing stands under its header."
            if len(self.skipped):
                with_numbers = self.skipped[~self.skipped["reason"].str.startswith("it has no")]
                line, reason = (with_numbers if len(with_numbers) else self.skipped).iloc[0]
                cause = f"Of {len(self.skipped):,} left out, {self.row_word} {line}: {reason}."
            raise InputError(f"{self.where} has no row that can be used.\n{cause}")


def _skipped(lines: Sequence[int] | np.ndarray, reason: str | pa.Array) -> pd.DataFrame:
    reasons = reason if isinstance(reason, str) else pd.array(reason, dtype="str")
    rows = pd.DataFrame({"line": np.asarray(lines, dtype=np.int64), "reason": reasons})
    return rows.astype({"reason": "str"})


def _doubts(sheet: Sheet, column: Column, numerals: Numerals, lines: np.ndarray) -> dict[str, str]:
    """The first doubtful cell with each mark, as a message names it."""
    places = {}
    for mark in ",.":
        marked = pc.match_substring(numerals.cells, mark).to_numpy(zero_copy_only=False)
        for row in np.flatnonzero(numerals.doubtful & marked)[:1]:
            where = f"{sheet.where}, {sheet.row_word} {lines[row]}, column {column}"
            places[mark] = f'{where}: "{numerals.cells[row]}"'
    return places


def _plain_numbers(
    sheet: Sheet, plan: Plan, taken: Taken, decimal: str | None
) -> tuple[dict[str, pa.Array], list[str], str]:
    """Each column's numbers in plain form, what was assumed to read them, and the decimal mark."""
    cells = dict(zip(plan.columns, taken.columns, strict=False))
    texts = {name: Numerals.of(c) for name, c in cells.items() if pa.types.is_string(c.type)}
    marks = set().union(*(numerals.marks for numerals in texts.values())) or taken.marks
    assumed = []
    for name, numerals in texts.items():
        doubts = _doubts(sheet, plan.columns[name], numerals, taken.lines)
        mark = decimal or (settle(numerals, marks, sheet.form, doubts) if doubts else ".")
        cells[name] = numerals.plain(mark)
        if not decimal and doubts and (mark == "," or "," in doubts):
            row = int(np.argmax(numerals.doubtful))
            assumed.append(
                f'"{numerals.cells[row]}" in column {plan.columns[name]} is {cells[name][row]}, '
                f"since other numbers have a decimal {'comma' if mark == ',' else 'point'}."
            )
    return cells, assumed, decimal or ("," if marks == {","} else ".")


def _faults(name: str, column: Column, cells: pa.Array, values: np.ndarray) -> pa.Array | None:
    """Why each row's cell cannot be used, or null where it can. None if all can."""
    quantity = QUANTITIES[name]
    si = units.conversion(column.unit, quantity.dimension)
    with np.errstate(all="ignore"):
        values = si.scale * values + si.offset
    high, unread = values > quantity.high, np.isnan(values)
    low = quantity.excludes(values) & ~high
    if not (low | high | unread).any():
        return None
    cells = cells.cast(pa.string()).fill_null("")
    empty = pc.is_in(pc.utf8_lower(cells), pa.array(sorted(MISSING)))
    causes = pc.case_when(
        pc.make_struct(
            pc.starts_with(cells, "="), unread, high, low & (values < 0), low, field_names="abcde"
        ),
        "is a formula with no stored value; open the file in a spreadsheet and save it",
        "is not a number",
        *(bounds_text(quantity, value) for value in (np.inf, -1.0, 0.0)),
    )
    quoted = pc.binary_join_element_wise(f'column {column}: "', cells, '" ', causes, "")
    blank = None if name in MAY_BE_EMPTY else f"column {column} is empty"
    return pc.if_else(empty, pa.scalar(blank, pa.string()), quoted)


def _with_angle_unit(sheet: Sheet, column: Column, values: np.ndarray) -> Column:
    if not np.abs(values[~np.isnan(values)]).max(initial=0) > _FULL_TURN_RAD:
        raise InputError(
            f"{sheet.where}: the angles in column {column} could be degrees or radians.\n"
            "Say which: --unit angle=deg, or --unit angle=rad."
        )
    return Column(column.place, column.header, "degree")


def _refuse_viscosity(sheet: Sheet, column: Column, values: np.ndarray) -> None:
    if 0 < values[~np.isnan(values)].max(initial=0) < _VISCOSITY_M2_S:
        raise InputError(
            f"{sheet.where}: column {column} is so small that it could be the kinematic viscosity."
            f"\nIf it is, give --column nu=none. If not, give --column nu={column.place + 1}."
        )


def _refuse_manometer(sheet: Sheet, column: Column, values: np.ndarray) -> None:
    pascals = units.conversion(column.unit, "pressure").scale * values[~np.isnan(values)]
    if len(pascals) and pascals.max() < _MANOMETER_PA and "abs" not in column.header.lower():
        raise InputError(
            f"{sheet.where}: column {column} is so low that it could be a gauge or Pitot pressure."
            f"\nIf so, give --column pressure=none. If it is absolute, give "
            f"--column pressure={column.place + 1}."
        )


def _unread_above(sheet: Sheet, plan: Plan, taken: Taken) -> list[str]:
    """What stands above the table and might be missed."""
    word, notes = sheet.row_word, []
    if count := taken.rows_above:
        notes.append(f"Not read: {count:,} {word}{'s' * (count > 1)} with numbers above the table.")
    for name, line in taken.stated_above.items():
        quantity = QUANTITIES[name]
        if plan.route.is_raw and name in _CORRECTING and name not in plan.route:
            notes.append(f"Not read: the {quantity.meaning} on {word} {line} ({quantity.flag}).")
    return notes


def _read(sheet: Sheet, settings: Settings, with_text: bool) -> Readings:
    plan = make_plan(sheet, settings)
    places = [column.place for column in plan.columns.values()]
    trusted = all(settings.columns.get(name, "").isdecimal() for name in plan.columns)
    labels = [plan.record.place] if plan.record else []
    taken = sheet.take(places, labels, trusted=trusted, with_text=with_text)
    plain, assumed, decimal = _plain_numbers(sheet, plan, taken, settings.decimal)
    rows, columns, faults = {"line": taken.lines}, dict(plan.columns), []
    unused = list(plan.unused)
    # Beside Re and Nu, a diameter or a temperature is not worth the loss of a row.
    dispensable = set() if plan.route.is_raw else set(plan.route.optional) - MAY_BE_EMPTY
    for (name, numbers), cells in zip(plain.items(), taken.columns, strict=False):
        values = numbers.cast(pa.float64()).to_numpy(zero_copy_only=False)
        if not columns[name].unit:
            columns[name] = _with_angle_unit(sheet, columns[name], values)
            assumed.append(f"The angles in column {columns[name]} are in degrees.")
        if name == "nu" and name not in settings.columns and columns[name].unit == "1":
            _refuse_viscosity(sheet, columns[name], values)
        if name == "pressure" and name not in settings.columns and plan.route.is_raw:
            _refuse_manometer(sheet, columns[name], values)
        fault = _faults(name, columns[name], cells, values)
        if fault is not None and name in dispensable:
            unused.append(f"Not used: column {columns.pop(name)}, which some rows do not fill.")
            continue
        rows[QUANTITIES[name].given] = values
        faults.append(fault)
        if with_text:
            rows[f"{name}_text"] = pd.array(numbers.cast(pa.string()), dtype="str")
    if plan.record:
        rows["record"] = pd.array(taken.columns[-1].cast(pa.string()), dtype="str")
    if taken.texts is not None:
        rows["text"] = pd.array(taken.texts, dtype="str")
    frame = pd.DataFrame(rows, copy=False)
    skipped = [_skipped([], ""), *(_skipped(lines, why) for why, lines in taken.refused.items())]
    if found := [reasons for reasons in faults if reasons is not None]:
        reasons = pc.coalesce(*found)
        bad = reasons.is_valid().to_numpy(zero_copy_only=False)
        skipped.append(_skipped(taken.lines[bad], reasons.drop_null()))
        frame = frame[~bad].reset_index(drop=True)
    readings = Readings(
        where=sheet.where,
        name=sheet.name,
        row_word=sheet.row_word,
        rows=frame,
        columns=columns,
        constants=plan.constants,
        fluid=settings.fluid,
        skipped=pd.concat(skipped),
        passed=taken.passed,
        assumed=assumed,
        unused=unused + _unread_above(sheet, plan, taken),
        decimal=decimal,
    )
    readings.leave_out({})
    return readings


def _sheets_of(path: Path, paths: Sequence[Path], wanted: Sequence[str]) -> list[str]:
    """The sheets asked of one workbook. FILE:SHEET is for that file alone."""
    scoped = [text.rpartition(":") for text in wanted]
    for scope, _, title in scoped:
        if scope and not any(is_table(scope, [str(each)]) for each in paths):
            raise InputError(f'--sheet {scope}:{title}: no file is called "{scope}".')
    own = [title for scope, _, title in scoped if scope and is_table(scope, [str(path)])]
    return own or [title for scope, _, title in scoped if not scope]


def read(data: Sequence[Data], options: Options, with_text: bool = False) -> list[Readings]:
    """Every table of these files and frames. `with_text` keeps each row's and cell's own text."""
    paths = [Path(each) for each in data if not isinstance(each, pd.DataFrame)]
    if not data:
        raise InputError("There is nothing to read. Give a file or a DataFrame.")
    if options.sheets and not any(map(is_workbook, paths)):
        raise InputError("--sheet picks a sheet of a workbook, and no file here is one.")
    with ExitStack() as stack:
        sheets: list[Sheet] = []
        known: list[list[str]] = []
        for index, each in enumerate(data, start=1):
            if isinstance(each, pd.DataFrame):
                opened: list[Sheet] = [
                    frame_sheet(each, f"DataFrame{f' {index}' * (len(data) > 1)}")
                ]
            else:
                wanted = _sheets_of(Path(each), paths, options.sheets)
                opened = open_sheets(Path(each), wanted, glossary(options.asked), stack)
            sheets += opened
            file = [] if isinstance(each, pd.DataFrame) else [str(each)]
            known += [[sheet.name, *file, sheet.title] for sheet in opened]
        for sheet in sheets:  # a file's name need not be valid Unicode
            sheet.name, sheet.where = (
                text.encode(errors="replace").decode() for text in (sheet.name, sheet.where)
            )
        names = [sheet.name for sheet in sheets]
        for index, sheet in enumerate(sheets):
            if names.count(sheet.name) > 1:
                twice = sum(other.where == sheet.where for other in sheets) > 1
                sheet.name = f"{sheet.where} ({index + 1})" if twice else sheet.where
        return [
            _read(sheet, settings_for(options, known, index), with_text)
            for index, sheet in enumerate(sheets)
        ]
