"""Read users' heat-transfer tables whole, and account for every row that cannot be used."""

from collections.abc import Callable, Mapping, Sequence
from contextlib import ExitStack
from dataclasses import dataclass, field, replace
from itertools import groupby
from pathlib import Path

import numpy as np
import pandas as pd
import pyarrow as pa

from cylheat.errors import InputError
from cylheat.inputs import cells, selection, titles
from cylheat.inputs.options import Options, Settings, Tables, request_for, settings_for
from cylheat.inputs.plan import Choose, Plan, glossary, make_plan
from cylheat.inputs.registry import MAY_BE_EMPTY, QUANTITIES, quantity_of
from cylheat.notes import Note
from cylheat.physics.arrays import Array
from cylheat.spreadsheets.opening import Data, has_sheets, open_sheets
from cylheat.spreadsheets.sheets import Column, Sheet, Taken, Wanted
from cylheat.tables.source import Constant

_FULL_TURN_RAD = 6.3
#: Far below any cylinder's Nusselt number, and above the kinematic viscosity of air or water.
_VISCOSITY_M2_S = 1e-3
#: The dynamic pressure of air at 90 m/s: below it, a pressure may well be a manometer's reading.
_MANOMETER_PA = 5e3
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
    #: Each row that is left out: its `line`, its `reason`, that note's `code`, and the `place` of
    #: the column at fault, or -1.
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
    #: The header of the column that names the rows.
    record_header: str = ""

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
            raise InputError(Note("reading.no_rows", where=self.where, cause=cause))


def _commonest_cause(skipped: pd.DataFrame, row_word: str) -> Note:
    if skipped.empty:
        return Note("reading.nothing_under_header")
    with_numbers = skipped[skipped["code"] != "reading.no_number"]
    rows = with_numbers if len(with_numbers) else skipped
    causes = rows.groupby(["code", "place"], sort=False).ngroup()
    alike = rows[causes == causes.value_counts(sort=False).idxmax()]
    first = {
        "row_word": row_word,
        "line": int(alike["line"].iloc[0]),
        "reason": alike["reason"].iloc[0],
    }
    return Note("reading.commonest_cause", count=len(skipped), alike=len(alike), **first)


def _skipped(lines: Sequence[int] | np.ndarray, why: str | cells.Fault) -> pd.DataFrame:
    if isinstance(why, cells.Fault):
        about = {"reason": pd.array(why.reasons(), dtype="str"), "code": why.code}
        about |= {"place": why.column.place}
    else:
        about = {"reason": str(why), "code": getattr(why, "code", str(why)), "place": -1}
    rows = pd.DataFrame({"line": np.asarray(lines, dtype=np.int64), **about})
    return rows.astype({"reason": "str", "code": "str"})


def _unread_above(sheet: Sheet, plan: Plan, taken: Taken) -> list[str]:
    """Warnings on rows of numbers, and on stated conditions, above the header."""
    word = sheet.row_word
    notes: list[str] = []
    if taken.rows_above:
        notes.append(Note("reading.rows_above", count=taken.rows_above, row_word=word))
    for name, line in taken.stated_above.items():
        about = {"meaning": QUANTITIES[name].meaning, "flag": QUANTITIES[name].flag}
        if plan.route.is_raw and name in _CORRECTING and name not in plan.route:
            notes.append(Note("reading.stated_above", **about, row_word=word, line=line))
    return notes


def _from_title(plan: Plan, settings: Settings) -> list[str]:
    names = [name for name in plan.constants if name in settings.titled]
    return [Note("reading.from_title", meaning=QUANTITIES[name].meaning) for name in names]


def _doubt(key: str, column: Column, values: Array, is_named: bool, is_raw: bool) -> str | None:
    """The code of an error, if a column's values do not fit its header: a Nu of 1.5e-5, say."""
    known = values[~np.isnan(values)]
    if not column.unit:
        return None if np.abs(known).max(initial=0) > _FULL_TURN_RAD else "reading.angle_unit"
    if is_named or not len(known):
        return None
    if key == "nu" and column.unit == "1" and 0 < known.max() < _VISCOSITY_M2_S:
        return "reading.may_be_viscosity"
    if key == "pressure" and is_raw and "abs" not in column.header.lower():
        is_low = cells.in_si(known, column, QUANTITIES[key]).max() < _MANOMETER_PA
        return "reading.may_be_manometer" if is_low else None
    return None


def _with_numbers(
    readings: Readings, sheet: Sheet, plan: Plan, settings: Settings, taken: Taken
) -> list[cells.Fault]:
    """Add the columns' numbers to `readings.rows`. Returns the faults of unusable cells."""
    reader = cells.NumberReader(sheet, settings.decimal)
    plain = reader.read(plan.columns, taken)
    readings.assumed += reader.assumed.values()
    columns, readings.decimal = readings.columns, reader.decimal
    faults: list[cells.Fault] = []
    # Beside Re and Nu, a diameter or a temperature is not worth the loss of a row.
    dispensable = set() if plan.route.is_raw else set(plan.route.optional) - MAY_BE_EMPTY
    for (key, numbers), texts in zip(plain.items(), taken.columns, strict=False):
        values, column, quantity = cells.as_floats(numbers), columns[key], quantity_of(key)
        if code := _doubt(key, column, values, key in settings.columns, plan.route.is_raw):
            raise InputError(Note(code, where=sheet.where, column=str(column), at=column.place + 1))
        if not column.unit:
            column = columns[key] = replace(column, unit="degree")
            readings.assumed.append(Note("reading.degrees", column=str(column)))
        own = cells.faults(quantity, column, texts, cells.in_si(values, column, quantity))
        if own and key in dispensable and f"{key}_2" not in columns:
            readings.unused.append(Note("reading.partly_filled", column=str(columns.pop(key))))
            continue
        readings.rows[f"{key}_given"] = values
        faults += own
        if taken.texts is not None:
            readings.rows[f"{key}_text"] = pd.array(numbers.cast(pa.string()), dtype="str")
    return faults


def _read(sheet: Sheet, settings: Settings, choose: Choose, with_text: bool) -> Readings:
    plan = make_plan(sheet, settings, choose)
    places = [column.place for column in plan.columns.values()]
    trusted = all(settings.columns.get(key, "").isdecimal() for key in plan.columns)
    taken = sheet.take(Wanted(places, plan.labels, trusted, with_text))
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
    faults = _with_numbers(readings, sheet, plan, settings, taken)
    if plan.record:
        readings.record_header = plan.record.header
        readings.rows["record"] = chosen.label(plan.record)
    if plan.setting:
        readings.rows["setting"] = chosen.label(plan.setting)
    if taken.texts is not None:
        readings.rows["text"] = pd.array(taken.texts, dtype="str")
    skipped = [readings.skipped, *(_skipped(lines, why) for why, lines in taken.refused.items())]
    good = np.ones(len(taken.lines), bool)
    for fault in faults:
        skipped.append(_skipped(taken.lines[fault.rows], fault)[good[fault.rows]])
        good[fault.rows] = False
    if faults:
        readings.rows = readings.rows[good].reset_index(drop=True)
    readings.skipped = pd.concat(skipped)
    readings.leave_out({})
    kinds, readings.kinds = selection.kinds(sheet, plan, chosen, good)
    if settings.samples == "last" and plan.clock and chosen.runs_backwards(plan.clock):
        readings.samples = "first"
    readings.kind_of_line = kinds.set_axis(readings.rows["line"])
    return readings


@dataclass(frozen=True)
class _Opened:
    """A table that is found, and not yet read."""

    sheet: Sheet
    options: Options
    #: The names by which a flag can mean it: its own, its file's and its title.
    names: list[str]
    #: The same for all tables that were cut from one sheet.
    origin: str


def _open_all(data: Sequence[Data], options: Options, stack: ExitStack) -> list[_Opened]:
    paths = [str(Path(each)) for each in data if not isinstance(each, pd.DataFrame)]
    if options.sheets and not any(has_sheets(Path(path)) for path in paths):
        raise InputError(Note("reading.no_workbooks"))
    words = glossary(options.asked, options.positions, options.counts * (len(data) == 1))
    words = replace(words, states_condition=lambda title: bool(titles.stated_in(title)))
    opened = []
    for index, each in enumerate(data, start=1):
        file = [] if isinstance(each, pd.DataFrame) else [str(each)]
        name = file[0] if file else f"DataFrame{f' {index}' * (len(data) > 1)}"
        for whole in open_sheets(each, request_for(options, name, paths, words), stack, name):
            opened += [
                _Opened(sheet, own, [sheet.name, *file, sheet.title], f"{index} {sheet.origin}")
                for sheet, own in titles.named_series(whole, options)
            ]
    return opened


def _give_distinct_names(sheets: Sequence[Sheet]) -> None:
    """Rename tables that share a name after their file, and number those that share that too."""
    for sheet in sheets:  # a file's name need not be valid Unicode
        sheet.name, sheet.where = (
            text.encode(errors="replace").decode() for text in (sheet.name, sheet.where)
        )
    names = [sheet.name for sheet in sheets]
    for index, sheet in enumerate(sheets):
        if names.count(sheet.name) > 1:
            twice = sum(other.where == sheet.where for other in sheets) > 1
            sheet.name = f"{sheet.where} ({index + 1})" if twice else sheet.where


def _settings_of(opened: Sequence[_Opened]) -> list[Settings]:
    """Each table's own options, with the conditions that its title states."""
    origins = [each.origin for each in opened]
    tables = Tables([each.names for each in opened], pd.factorize(pd.Series(origins))[0].tolist())
    settings: list[Settings] = []
    for _, group in groupby(range(len(opened)), origins.__getitem__):
        places = list(group)
        given = [settings_for(opened[index].options, tables, index) for index in places]
        settings += titles.with_titles([opened[index].sheet for index in places], given)
    return settings


def read_tables(
    data: Sequence[Data],
    options: Options,
    choose: Choose,
    with_text: bool = False,
    amend: Callable[[Sheet, Settings], Settings] = lambda _, settings: settings,
    frame_name: str = "",
) -> list[Readings]:
    """Every table of these files and frames, with the columns of the route that `choose` gives.

    `with_text` keeps each row's and cell's own text. `amend` may change a table's settings, once
    its headers are known. Messages call a DataFrame by `frame_name`, if one is given.
    """
    if not data:
        raise InputError(Note("reading.nothing_to_read"))
    with ExitStack() as stack:
        opened = _open_all(data, options, stack)
        sheets = [each.sheet for each in opened]
        _give_distinct_names(sheets)
        settings = list(map(amend, sheets, _settings_of(opened)))
        return [_read(*table, choose, with_text) for table in zip(sheets, settings, strict=True)]
