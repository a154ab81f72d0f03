"""Read users' tables into numbers, and account for every row that cannot be used."""

import os
from collections.abc import Mapping, Sequence
from contextlib import ExitStack
from dataclasses import dataclass, field, replace
from itertools import groupby
from pathlib import Path
from typing import TypeAlias

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from cylheat.errors import InputError
from cylheat.inputs.registry import MAY_BE_EMPTY, QUANTITIES
from cylheat.spreadsheets.columnar import frame_sheet
from cylheat.spreadsheets.opening import is_workbook, open_sheets, tables_in
from cylheat.spreadsheets.sheets import Column, Sheet, Taken
from cylheat.tables.source import Constant
from cylheat.userdata.reduce import cells, named_series, selection, titles
from cylheat.userdata.reduce.headers import glossary
from cylheat.userdata.reduce.mapping import Plan, make_plan
from cylheat.userdata.reduce.options import Options, Settings, Tables, is_table, settings_for

Data: TypeAlias = str | os.PathLike[str] | pd.DataFrame
#: What changes the result of raw readings, though a table can do without it.
_CORRECTING = frozenset({"pressure", "emissivity", "tunnel_height", "k_wire"})


@dataclass
class Readings:
    """The usable rows of one table, in the user's own units."""

    where: str
    name: str
    row_word: str
    #: `line`, and each column as `<key>_given`. `record` and `setting` if it names them. The
    #: reduction adds `setting_number` to samples, and `profile_number` for wall conduction.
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
    #: Which samples make a setting's point: "mean", "last", or "first" if time runs backwards.
    samples: str | None = None
    uncertainties: dict[str, Constant] = field(default_factory=dict)
    #: Whether it has a column of time, which shows its rows to be samples.
    timed: bool = False
    #: What --where kept, in a sentence, and how many rows it passed over.
    chosen: str = ""
    n_not_chosen: int = 0
    #: Sentences on columns that show rows of several kinds.
    kinds: list[str] = field(default_factory=list)
    #: For each such column, the number of each line's kind.
    kind_of_line: pd.DataFrame = field(default_factory=pd.DataFrame)
    #: The text of each line from which a condition is carried down, if text was asked for.
    block_heads: dict[int, str] = field(default_factory=dict)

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
            cause = _commonest_cause(self.skipped, self.row_word)
            raise InputError(f"{self.where} has no row that can be used.\n{cause}")


def _commonest_cause(skipped: pd.DataFrame, row_word: str) -> str:
    if skipped.empty:
        return "Nothing stands under its header."
    with_numbers = skipped[~skipped["reason"].str.startswith("it has no")]
    rows = with_numbers if len(with_numbers) else skipped
    causes = rows["reason"].str.replace(r': ".*" ', " ", regex=True)
    alike = rows[causes == causes.value_counts(sort=False).idxmax()]
    line, reason = alike.iloc[0]
    share = f"{len(alike):,} are like " if len(alike) > 1 else ""
    return f"Of {len(skipped):,} left out, {share}{row_word} {line}: {reason}."


def _skipped(lines: Sequence[int] | np.ndarray, reason: str | pa.Array) -> pd.DataFrame:
    reasons = reason if isinstance(reason, str) else pd.array(reason, dtype="str")
    rows = pd.DataFrame({"line": np.asarray(lines, dtype=np.int64), "reason": reasons})
    return rows.astype({"reason": "str"})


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


def _from_title(plan: Plan, settings: Settings) -> list[str]:
    names = [name for name in plan.constants if name in settings.titled]
    return [f"The {QUANTITIES[name].meaning} is that in the table's title." for name in names]


def _with_numbers(
    readings: Readings, sheet: Sheet, plan: Plan, settings: Settings, taken: Taken
) -> pa.Array | None:
    """Give the rows their numbers. Returns why each row cannot be used, or null where it can."""
    plain, assumed, readings.decimal = cells.plain_numbers(sheet, plan, taken, settings.decimal)
    readings.assumed += assumed
    columns, faults = readings.columns, []
    # Beside Re and Nu, a diameter or a temperature is not worth the loss of a row.
    dispensable = set() if plan.route.is_raw else set(plan.route.optional) - MAY_BE_EMPTY
    for (key, numbers), texts in zip(plain.items(), taken.columns, strict=False):
        values = numbers.cast(pa.float64()).to_numpy(zero_copy_only=False)
        if not columns[key].unit:
            columns[key] = cells.with_angle_unit(sheet, columns[key], values)
            readings.assumed.append(f"The angles in column {columns[key]} are in degrees.")
        if key == "nu" and key not in settings.columns and columns[key].unit == "1":
            cells.refuse_viscosity(sheet, columns[key], values)
        if key == "pressure" and key not in settings.columns and plan.route.is_raw:
            cells.refuse_manometer(sheet, columns[key], values)
        fault = cells.faults(key, columns[key], texts, values)
        if fault is not None and key in dispensable and f"{key}_2" not in columns:
            note = f"Not used: column {columns.pop(key)}, which some rows do not fill."
            readings.unused.append(note)
            continue
        readings.rows[f"{key}_given"] = values
        faults += [] if fault is None else [fault]
        if taken.texts is not None:
            readings.rows[f"{key}_text"] = pd.array(numbers.cast(pa.string()), dtype="str")
    return pc.coalesce(*faults) if faults else None


def _read(sheet: Sheet, settings: Settings, with_text: bool) -> Readings:
    plan = make_plan(sheet, settings)
    places = [column.place for column in plan.columns.values()]
    trusted = all(settings.columns.get(key, "").isdecimal() for key in plan.columns)
    taken = sheet.take(places, plan.labels, trusted=trusted, with_text=with_text)
    chosen = selection.select(sheet, plan, settings, taken)
    taken = chosen.taken
    readings = Readings(
        where=sheet.where,
        name=sheet.name,
        row_word=sheet.row_word,
        rows=pd.DataFrame({"line": taken.lines, **chosen.cell_lines}, copy=False),
        columns=dict(plan.columns),
        constants=plan.constants,
        fluid=settings.fluid,
        skipped=_skipped([], ""),
        passed=taken.passed,
        assumed=[*_from_title(plan, settings), *chosen.assumed],
        unused=[*plan.unused, *chosen.doubts, *_unread_above(sheet, plan, taken), *taken.notes],
        samples=settings.samples,
        uncertainties=settings.uncertainties,
        timed=bool(plan.clock),
        chosen=chosen.sentence,
        n_not_chosen=chosen.n_dropped,
        block_heads=chosen.block_heads,
    )
    reasons = _with_numbers(readings, sheet, plan, settings, taken)
    if plan.record:
        readings.rows["record"] = chosen.label(plan.record)
    if plan.setting:
        readings.rows["setting"] = chosen.label(plan.setting)
    if taken.texts is not None:
        readings.rows["text"] = pd.array(taken.texts, dtype="str")
    skipped = [readings.skipped, *(_skipped(lines, why) for why, lines in taken.refused.items())]
    good = np.ones(len(taken.lines), bool)
    if reasons is not None:
        good = reasons.is_null().to_numpy(zero_copy_only=False)
        skipped.append(_skipped(taken.lines[~good], reasons.drop_null()))
        readings.rows = readings.rows[good].reset_index(drop=True)
    readings.skipped = pd.concat(skipped)
    readings.leave_out({})
    kinds, readings.kinds = selection.kinds(sheet, plan, chosen, good)
    if settings.samples == "last" and plan.clock and chosen.runs_backwards(plan.clock):
        readings.samples = "first"
    readings.kind_of_line = kinds.set_axis(readings.rows["line"])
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
        origins: list[str] = []
        own: list[Options] = []
        words = glossary(options.asked, options.positions, options.counts * (len(data) == 1))
        words = replace(words, states_condition=lambda title: bool(titles.stated_in(title)))
        for index, each in enumerate(data, start=1):
            if isinstance(each, pd.DataFrame):
                name = f"DataFrame{f' {index}' * (len(data) > 1)}"
                opened = tables_in(frame_sheet(each, name), words)
            else:
                wanted = _sheets_of(Path(each), paths, options.sheets)
                opened = open_sheets(Path(each), wanted, words, stack)
            series = [pair for sheet in opened for pair in named_series.split(sheet, options)]
            opened = [sheet for sheet, _ in series]
            own += [given for _, given in series]
            origins += [f"{index} {sheet.origin}" for sheet in opened]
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
        tables = Tables(known, pd.factorize(pd.Series(origins))[0].tolist())
        settings: list[Settings] = []
        for _, group in groupby(range(len(sheets)), origins.__getitem__):
            places = list(group)
            given = [settings_for(own[index], tables, index) for index in places]
            settings += titles.with_titles([sheets[index] for index in places], given)
        return [_read(*table, with_text) for table in zip(sheets, settings, strict=True)]
