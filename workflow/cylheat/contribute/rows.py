"""Take the cells that a reader has typed from a page: audit them, show their effect, store them."""

import os
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

import numpy as np

from cylheat.contribute.matching import RowFinder
from cylheat.contribute.storing import check_reader, open_table, store
from cylheat.contribute.typed import Typed, read_typed
from cylheat.errors import InputError
from cylheat.notes import Note
from cylheat.pipeline import chain
from cylheat.study import Study
from cylheat.tables.audit import audit, run_checks
from cylheat.tables.cells import same_cell
from cylheat.tables.faults import RawDataError
from cylheat.tables.gaps import lost_rows
from cylheat.tables.printed import PrintedTable
from cylheat.tables.raw import RawSource
from cylheat.tables.readings import LAST_PAGE, Reading
from cylheat.tables.schema import key_of
from cylheat.tables.source import Source

Tables = Mapping[str, PrintedTable]


@dataclass(frozen=True)
class Failure:
    """A row that misses a check by more than its limit. An advisory miss leaves the row ok."""

    id: str
    check: str
    miss: float
    limit: float
    unit: str
    advisory: bool
    columns: Sequence[str]
    #: The line of the typed file that holds the row, if one does.
    line: int | None = None


@dataclass
class Contribution:
    """What a typed table would change. `write` stores it.

    Attributes
    ----------
    readings
        The new readings, each with its `row`, `column`, `value`, `ours`, `line` and `outcome`.
    repeated
        How many cells the same reader had already given.
    failing, mended
        The checks that rows would newly fail, and those that they would no longer fail.
    suspect, cleared
        The ids of the rows that would turn suspect, and of those that would cease to be.
    untested
        For each column, how many of its added or corrected cells no check tests.
    notes
        Whatever else deserves a second look.
    file
        Where the readings were stored; None until then.
    """

    source: str
    table: str
    folder: Path
    row_word: str
    readings: list[Reading]
    repeated: int
    new_rows: list[str]
    failing: list[Failure]
    mended: list[Failure]
    suspect: list[str]
    untested: dict[str, int]
    notes: list[Note] = field(default_factory=list)
    cleared: list[str] = field(default_factory=list)
    file: Path | None = None

    @property
    def outcomes(self) -> dict[str, int]:
        """How many of the new readings have each outcome."""
        return dict(Counter(reading.outcome for reading in self.readings))

    @property
    def has_findings(self) -> bool:
        """Whether a check would newly fail, or a row would turn suspect."""
        return bool(self.failing or self.suspect)

    def write(self) -> Path | None:
        """Store the new readings as one file under raw/<source>/pages/, if there are any."""
        if self.readings and self.file is None:
            self.file = store(self.folder, self.readings)
        return self.file

    def to_dict(self) -> dict[str, Any]:
        """The same as plain data, as `--json` prints it."""
        start = f"{self.source}-{self.table}-"
        names = ("column", "value", "ours", "outcome", "page", "reader", "line")
        own = ("source", "table", "file", "outcomes", "repeated", "new_rows", "suspect", "untested")
        return {name: getattr(self, name) for name in own} | {
            "readings": [
                {"id": start + reading.row} | {name: getattr(reading, name) for name in names}
                for reading in self.readings
            ],
            "failing": [vars(failure) for failure in self.failing],
            "mended": [vars(failure) for failure in self.mended],
            "cleared": self.cleared,
            "notes": self.notes,
        }


@dataclass
class _Audit:
    """The failures of a source's tables by id and check, and the cells that a check tests."""

    failures: dict[tuple[str, str], Failure] = field(default_factory=dict)
    tested: dict[tuple[str, str], set[str]] = field(default_factory=dict)
    suspect: dict[str, None] = field(default_factory=dict)


def audited(source: Source, tables: Tables) -> _Audit:
    """Run a source's checks on its tables, and mark nothing."""
    kept, found = {name: table.kept for name, table in tables.items()}, _Audit()
    for rows in kept.values():
        found.suspect |= dict.fromkeys(rows["id"][rows["quality"] == "suspect"])
    for check in run_checks(chain.hook(source, "checks", "checks"), source, kept):
        rows = kept[check.table]
        ids, misses, limits = rows["id"].to_numpy(), check.residuals(rows), check.tolerances(rows)
        for place in np.flatnonzero(check.fails(rows)):
            miss, limit, about = misses[place], limits[place], (check.unit, check.advisory)
            failure = Failure(ids[place], check.name, miss, limit, *about, list(check.columns))
            found.failures[failure.id, check.name] = failure
            found.suspect |= {} if check.advisory else {failure.id: None}
        for column in () if check.advisory else check.columns:
            found.tested.setdefault((check.table, column), set()).update(ids[~np.isnan(misses)])
    return found


def _repeats(value: str, earlier: str) -> bool:
    """Whether a cell says nothing new. 1.290 after 1.29 brings a digit that was left out."""
    return same_cell(earlier, value) and not (value != earlier and value.startswith(earlier))


def _new_readings(typed: Typed, table: PrintedTable | None, withdraw: bool) -> list[Reading]:
    """The typed readings, without those that the same reader has given already."""
    stored = table.readings if table else []
    last = {(reading.row, reading.column, reading.person): reading for reading in stored}
    new = []
    for reading in typed.readings:
        own = last.get((reading.row, reading.column, reading.person))
        if withdraw:
            new += [replace(reading, value="", page=own.page)] if own and own.value else []
        elif not (own and own.page == reading.page and _repeats(reading.value, own.value)):
            earlier = own.value if own and own.value != reading.value else ""
            new.append(replace(reading, replaces=earlier))
    return new


def _with_readings(raw: RawSource, readings: list[Reading], typed: Typed) -> Tables:
    """The tables as they would be. A fault in a typed cell names its line."""
    try:
        return raw.tables(readings)
    except RawDataError as error:
        for fault in error.faults:
            if readings[0].path.as_posix().endswith(fault.file):
                typed.fault("at_line", fault.line, fault.column, cause=fault.cause)
            else:
                typed.faults.append(Note("contribute.elsewhere", fault=str(fault)))
        typed.raise_any()
        raise


def _reduce(source: Source, tables: Tables) -> None:
    """An added source has no checks but its reduction, which would stop the next build."""
    study = Study(
        source, dict(tables), audit(chain.hook(source, "checks", "checks"), source, tables)
    )
    try:
        chain.properties(study)
        chain.correct(study)
    except InputError as error:
        raise InputError(Note("contribute.not_reduced", cause=error.note)) from None


def _notes(
    finder: RowFinder, before: Tables, after: Tables, readings: list[Reading], word: str
) -> Iterator[Note]:
    """What no check sees: a row under a wrong name, cells taken from above, rows to come."""
    lines: dict[str, list[Reading]] = {}
    for reading in readings:
        lines.setdefault(reading.row, []).append(reading)
    table = after.get(finder.table)
    old = before.get(finder.table)
    lost = {key_of(c, finder.schema) for c in lost_rows(old, before, True)} if old else set()
    for key, of_row in lines.items():
        at = f"{word} {of_row[0].line}"
        if twin := finder.twin(key, {reading.column: reading.cell for reading in of_row}):
            yield Note("contribute.another_row", at=at, row=key, other=twin)
        if old and old.entry.expects and key not in lost and key not in finder.rows:
            yield Note("contribute.not_lost", at=at, row=key)
    carried = [row for row in (table.rows if table else []) if row.carried and row.key in lines]
    if carried:
        columns = list(dict.fromkeys(column for row in carried for column in row.carried))
        yield Note("contribute.carried", count=len(carried), columns=columns)
    for name, other in after.items():
        had = len(lost_rows(before[name], before)) if name in before else 0
        if name != finder.table and (more := len(lost_rows(other, after)) - had) > 0:
            yield Note("contribute.rows_to_come", count=more, table=name)


def preview_rows(
    file: str | os.PathLike[str],
    source: str,
    table: str,
    *,
    by: str,
    page: int | None = None,
    project: str | os.PathLike[str] | None = None,
    sheet: str | None = None,
    decimal: str | None = None,
    withdraw: bool = False,
) -> Contribution:
    """Read a table that was typed from a page, and audit it. Nothing is written.

    Parameters
    ----------
    file
        A sheet from `write_sheet`, or any table with the raw table's column names.
    source, table
        The table that was read, such as ``"baldwin1958"`` and ``"table1"``.
    by
        The reader's name.
    page
        The page of every row that has none in a column `page`.
    project
        A checkout, or a folder of `cylheat build DIR`. By default the current one.
    sheet
        The worksheet to read, if a workbook has several.
    decimal
        ``"."`` or ``","``, if the numbers leave the decimal mark in doubt.
    withdraw
        Take back the reader's earlier readings of the cells that the file holds.

    Returns
    -------
    Contribution
        What would change. Its `write` stores the readings.

    Raises
    ------
    InputError
        With each line that cannot be taken.

    Examples
    --------
    >>> typed = preview_rows("p41.csv", "baldwin1958", "table1", by="A", page=41)  # doctest: +SKIP
    >>> typed.outcomes, typed.failing  # doctest: +SKIP
    ({'confirms': 8}, [])
    """
    if page is not None and not 0 < page <= LAST_PAGE:
        raise InputError(Note("contribute.bad_page", place="--page", text=page))
    reader = check_reader(by)
    folder, raw, before = open_table(project, source, table)
    finder = RowFinder(source, table, raw.schema(table), before.get(table))
    page = page or (1 if withdraw else None)  # what is taken back keeps its own page
    typed = read_typed(Path(file), finder, reader=reader, page=page, sheet=sheet, decimal=decimal)
    new = _new_readings(typed, before.get(table), withdraw)
    after = _with_readings(raw, new, typed) if new else before
    readings = after[table].readings[-len(new) :] if new and table in after else new
    was, now = audited(raw.source, before), audited(raw.source, after)
    start = f"{source}-{table}-"
    lines = {start + reading.row: reading.line for reading in readings}
    changed = [reading for reading in readings if reading.outcome in ("adds", "corrects")]
    notes = [] if withdraw else list(_notes(finder, before, after, readings, typed.row_word))
    if bare := [name for name in typed.bare if any(r.column == name for r in changed)]:
        notes.append(Note("contribute.zeros_lost", where=typed.where, columns=bare))
    if changed and raw.source.chain == "user":
        _reduce(raw.source, after)
    return Contribution(
        source,
        table,
        folder,
        typed.row_word,
        readings,
        repeated=len(typed.readings) - len(new),
        new_rows=list(dict.fromkeys(start + r.row for r in changed if r.row not in finder.rows)),
        failing=[
            replace(failure, line=lines.get(failure.id))
            for key, failure in now.failures.items()
            if key not in was.failures
        ],
        mended=[failure for key, failure in was.failures.items() if key not in now.failures],
        suspect=[name for name in now.suspect if name not in was.suspect],
        untested=dict(
            Counter(
                reading.column
                for reading in changed
                if reading.column not in finder.schema.key
                and start + reading.row not in now.tested.get((table, reading.column), ())
            )
        ),
        notes=typed.notes + notes,
        cleared=[name for name in was.suspect if name not in now.suspect],
    )
