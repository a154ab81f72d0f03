"""Fill in the conditions that a block of rows shares, and keep the rows that --where asks for."""

import operator
import shlex
from collections import defaultdict
from dataclasses import dataclass, field

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from cylheat.errors import InputError
from cylheat.inputs.cells import as_floats
from cylheat.inputs.columns import NAMES_SHOWN, name_for_flag
from cylheat.inputs.options import Condition, Settings
from cylheat.inputs.plan import KINDS, Plan
from cylheat.notes import Note
from cylheat.physics.arrays import Array
from cylheat.spreadsheets.names import squashed
from cylheat.spreadsheets.numerals import Numerals
from cylheat.spreadsheets.sheets import Column, Sheet, Taken

#: An empty cell, and ditto marks.
_BLANK = pa.array(["", '"', "〃"])
_NEVER_CARRIED = frozenset({"nu", "h", "frossling", "angle", "time"})
#: One of these may be held fixed while another is read in each row.
_HEATING = frozenset({"t_surface", "delta_t", "heat_flux", "power", "voltage", "current", "r_wire"})
#: The least share of a column's filled cells that must have an empty one under them.
_HEADING_SHARE = 0.7
_ORDER = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge}


@dataclass
class Selection:
    """The rows that are to be read."""

    taken: Taken
    #: The index in `taken.columns` of each column of text, by its place in the table.
    labels: dict[int, int]
    assumed: list[str] = field(default_factory=list)
    doubts: list[str] = field(default_factory=list)
    #: With text: as `<key>_line`, the line of each cell of a column that is carried down.
    cell_lines: dict[str, np.ndarray] = field(default_factory=dict)
    block_heads: dict[int, str] = field(default_factory=dict)
    sentence: str = ""
    n_dropped: int = 0

    def cells(self, column: Column) -> pa.Array:
        return self.taken.columns[self.labels[column.place]]

    def label(self, column: Column) -> pd.Series:
        return pd.Series(pd.array(self.cells(column).cast(pa.string()), dtype="str"))

    def runs_backwards(self, clock: Column) -> bool:
        """Whether the newest row stands first."""
        times = _numbers(self.cells(clock), self.taken)
        if np.isnan(times).all():
            texts = self.label(clock).to_numpy(object, na_value="")
            return bool(np.sum(texts[1:] < texts[:-1]) > np.sum(texts[1:] > texts[:-1]))
        return bool(np.nansum(np.sign(np.diff(times))) < 0)


def _numbers(cells: pa.Array, taken: Taken, decimal: str | None = None) -> Array:
    if pa.types.is_string(cells.type):
        numerals = Numerals.of(cells)
        cells = numerals.plain(
            decimal or ("," if (numerals.marks or taken.marks) == {","} else ".")
        )
    return as_floats(cells)


def _blank(cells: pa.Array) -> np.ndarray:
    is_text = pa.types.is_string(cells.type)
    blank = pc.is_in(cells, _BLANK) if is_text else pc.is_null(cells, nan_is_null=True)
    return np.asarray(blank.to_numpy(zero_copy_only=False))


def _heads_blocks(blank: np.ndarray) -> bool:
    """Whether a column is filled in the first row of each block, and empty below."""
    if len(blank) < 2 or blank[0] or not blank.any():
        return False
    return bool(blank[1:][~blank[:-1]].mean() >= _HEADING_SHARE)


def _sources(blank: np.ndarray, lines: np.ndarray) -> np.ndarray:
    """For each row, the index of the row that fills its cell: its own, or one above.

    Nothing is carried across an empty line, unless most rows follow one.
    """
    after_gap = np.diff(lines, prepend=lines[0]) > 1
    own = ~blank | (after_gap & (after_gap[1:].mean() <= 0.5))
    return np.maximum.accumulate(np.where(own, np.arange(len(blank)), 0))


def _carried(plan: Plan, taken: Taken) -> dict[str, np.ndarray]:
    """For each column that is filled only at the top of each block: where it is empty."""
    blanks = {key: _blank(cells) for key, cells in zip(plan.columns, taken.columns, strict=False)}
    single = {key for key in blanks if not key[-1].isdigit() and f"{key}_2" not in blanks}
    keys = {key for key in single - _NEVER_CARRIED if _heads_blocks(blanks[key])}
    if not (blanks.keys() - keys) & {*_HEATING, "nu", "h", "frossling"}:
        keys -= _HEATING  # a sensor that failed, more likely
    is_lone = sum(blanks[key].sum() for key in keys) < 2
    return (
        {} if is_lone or keys == blanks.keys() else {k: b for k, b in blanks.items() if k in keys}
    )


def _forgotten(sheet: Sheet, plan: Plan, taken: Taken, carried: dict[str, np.ndarray]) -> list[str]:
    """Warnings on columns that have a value for most blocks, and none for some."""
    starts = ~np.all([*carried.values()], axis=0)
    return [
        Note(
            "reading.block_lacks_value",
            column=str(plan.columns[key]),
            row_word=sheet.row_word,
            line=int(taken.lines[lacking][0]),
        )
        for key, blank in carried.items()
        if 0 < (lacking := starts & blank).sum() < starts.sum() / 2
    ]


def _carry_down(sheet: Sheet, plan: Plan, chosen: Selection) -> None:
    taken, carried = chosen.taken, _carried(plan, chosen.taken)
    chosen.doubts = _forgotten(sheet, plan, taken, carried)
    for index, key in enumerate(plan.columns):
        if key not in carried:
            continue
        sources = _sources(carried[key], taken.lines)
        heads = np.unique(sources[carried[key] & ~carried[key][sources]])
        if not len(heads):
            continue
        taken.columns[index] = taken.columns[index].take(sources)
        origin = {
            "row_word": sheet.row_word,
            "line": int(taken.lines[heads[0]]),
            "blocks": len(heads),
        }
        chosen.assumed.append(Note("reading.carried_down", column=str(plan.columns[key]), **origin))
        if taken.texts is not None:
            chosen.cell_lines[f"{key}_line"] = taken.lines[sources]
            texts = taken.texts.take(heads).to_pylist()
            chosen.block_heads |= dict(zip(taken.lines[heads].tolist(), texts, strict=True))
    tested = {column.place for column in (*plan.tested, plan.setting) if column}
    for place, index in chosen.labels.items():
        blank = _blank(taken.columns[index])
        if (carried or (place in tested and blank.sum() > 1)) and _heads_blocks(blank):
            taken.columns[index] = taken.columns[index].take(_sources(blank, taken.lines))


def _folded(labels: pd.Series) -> pd.Series:
    """Text without its case, and with its accents in one form."""
    return labels.str.normalize("NFC").str.lower()


def _holds(condition: Condition, column: Column, chosen: Selection, mark: str | None) -> np.ndarray:
    """Which rows meet the condition. Numbers compare as numbers, and text in any case."""
    numbers = _numbers(chosen.cells(column), chosen.taken, mark)
    try:
        value = float(condition.value)
    except ValueError:
        value = np.nan
    if condition.sign in _ORDER:
        if np.isnan(value):
            raise InputError(
                Note("reading.where_needs_number", condition=str(condition), sign=condition.sign)
            )
        return np.asarray(_ORDER[condition.sign](numbers, value))
    same = (_folded(chosen.label(column)) == _folded(pd.Series([condition.value]))[0]).to_numpy()
    return np.asarray((same | np.isclose(numbers, value, 1e-9, 0)) == (condition.sign == "="))


def _values(labels: pd.Series) -> list[str]:
    return [f'"{value}"' for value in labels.dropna().unique()[: NAMES_SHOWN + 1] if value]


def _holding(column: Column, chosen: Selection) -> Note:
    values = _values(chosen.label(column))
    shown, more = values[:NAMES_SHOWN], len(values) > NAMES_SHOWN
    return Note("reading.column_holds", column=str(column), values=shown, more=more)


def _keep(sheet: Sheet, plan: Plan, settings: Settings, chosen: Selection) -> None:
    """Keep the rows that meet every condition. Several values of one column are alternatives."""
    taken = chosen.taken
    alternatives = defaultdict(list)
    for condition, column in zip(settings.where, plan.tested, strict=True):
        holds = _holds(condition, column, chosen, settings.decimal)
        alternatives[column.place if condition.sign == "=" else str(condition)].append(holds)
    keep = np.all([np.any(each, axis=0) for each in alternatives.values()], axis=0)
    flags = " ".join(f"--where {shlex.quote(str(condition))}" for condition in settings.where)
    if not keep.any():
        held = [_holding(column, chosen) for column in dict.fromkeys(plan.tested)]
        raise InputError(
            Note("reading.where_keeps_none", where=sheet.where, flags=flags, held=held)
        )
    chosen.sentence = Note("reading.where_keeps", flags=flags, kept=int(keep.sum()), of=len(keep))
    chosen.n_dropped = int((~keep).sum())
    chosen.cell_lines = {name: lines[keep] for name, lines in chosen.cell_lines.items()}
    chosen.taken = taken.only(keep)


def select(sheet: Sheet, plan: Plan, settings: Settings, taken: Taken) -> Selection:
    """The rows to read, out of those that were taken with the plan's columns and labels."""
    labels = {place: len(plan.columns) + index for index, place in enumerate(plan.labels)}
    chosen = Selection(taken, labels)
    _carry_down(sheet, plan, chosen)
    if settings.where and len(taken.lines):
        _keep(sheet, plan, settings, chosen)
    return chosen


def kinds(
    sheet: Sheet, plan: Plan, chosen: Selection, good: np.ndarray
) -> tuple[pd.DataFrame, list[str]]:
    """Find columns of text with a few distinct words, like "smooth" and "rough".

    Returns each usable row's code in each such column, and a warning for each column.
    """
    codes = pd.DataFrame(index=range(good.sum()))
    sentences: list[str] = []
    for column in plan.kinds:
        labels = chosen.label(column)[good]
        numbers, names = pd.factorize(labels)
        if len(names) > 3 * NAMES_SHOWN:
            continue
        alike, names = pd.factorize(_folded(pd.Series(names)))
        numbers = np.append(alike, -1)[numbers]
        most = (
            NAMES_SHOWN if squashed(column.header) in KINDS else min(NAMES_SHOWN, len(labels) / 2)
        )
        if 1 < len(names) <= most and all(name[:1].isalpha() for name in names):
            codes[column.place] = numbers
            name = name_for_flag(sheet, column)
            flags = [Note("reading.flags", words=["--where", f"{name}={v}"]) for v in names[:3]]
            about = {"column": str(column), "kinds": _values(labels), "flags": flags}
            sentences.append(Note("reading.several_kinds", **about))
    return codes, sentences
