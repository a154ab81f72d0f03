"""Errata: guarded changes to cells and rows, each with its evidence."""

from collections import defaultdict
from dataclasses import dataclass
from pathlib import Path

from cylheat.tables.cells import Row, read_rows, same_cell
from cylheat.tables.faults import Faults
from cylheat.tables.schema import LOCATORS

COLUMNS = (
    "table",
    "ocr_line",
    "record",
    "column",
    "as_read",
    "corrected",
    "action",
    "certainty",
    "evidence",
)
ACTIONS = ("correct", "flag", "drop", "reconstruct", "misprint")
CERTAINTIES = ("sure", "likely", "unsure")


@dataclass
class Erratum:
    line: int
    table: str
    ocr_line: str
    record: str
    column: str
    as_read: str
    corrected: str
    action: str
    certainty: str
    evidence: str
    #: The position in its table of the row that it was applied to.
    row: int | None = None

    @property
    def effect(self) -> str:
        """What it does to the cell. An author's misprint is corrected, or else flagged."""
        if self.action == "misprint":
            return "correct" if self.corrected else "flag"
        return self.action


def _own_faults(erratum: Erratum, tables: list[str]) -> dict[str, str]:
    """What is wrong with an erratum whatever its table holds, by column."""
    changes = erratum.effect in ("correct", "reconstruct")
    rules = [
        ("table", erratum.table not in tables, f'source.yaml lists no table "{erratum.table}".'),
        ("action", erratum.action not in ACTIONS, f"give one of {', '.join(ACTIONS)}."),
        ("certainty", erratum.certainty not in CERTAINTIES, f"give {', '.join(CERTAINTIES)}."),
        ("evidence", not erratum.evidence, "an erratum needs its evidence."),
        ("column", erratum.column in LOCATORS, "mend a line number in the table itself."),
        (
            "corrected",
            changes and same_cell(erratum.as_read, erratum.corrected),
            "give the new value, which differs from the one as read.",
        ),
        (
            "corrected",
            erratum.action in ("flag", "drop") and bool(erratum.corrected),
            f"a {erratum.action} changes no value, so leave this empty.",
        ),
        (
            "as_read",
            erratum.action == "reconstruct" and bool(erratum.as_read),
            "only a lost cell is reconstructed; correct one that was read.",
        ),
        (
            "as_read",
            erratum.effect == "correct" and not erratum.as_read,
            "give the value that was read, or reconstruct a lost cell.",
        ),
    ]
    return {column: cause for column, broken, cause in rules if broken}


def read_errata(path: Path, tables: list[str], faults: Faults) -> list[Erratum]:
    """The well-formed errata of a source. The file may be absent."""
    errata = []
    for row in (read_rows(path, COLUMNS, faults) or []) if path.exists() else []:
        erratum = Erratum(row.line, row=None, **row.as_read)
        causes = _own_faults(erratum, tables)
        for column, cause in causes.items():
            faults.add(path, row.line, column, cause)
        if not causes:
            errata.append(erratum)
    return errata


def _target(erratum: Erratum, on_line: dict[int, Row], record: str | None) -> int | tuple[str, str]:
    """The position of the one row that an erratum means, or the column and cause of a fault."""
    where = f"{erratum.table}, OCR line {erratum.ocr_line}"
    if not on_line:
        return "ocr_line", f"{erratum.table} has no row on OCR line {erratum.ocr_line}."
    named = {
        position: row
        for position, row in on_line.items()
        if not (record and erratum.record) or same_cell(row.as_read[record], erratum.record)
    }
    if not named:
        return "record", f"{where} has no row with {record} {erratum.record}."
    if erratum.column not in next(iter(named.values())).as_read:
        return "column", f'{erratum.table} has no column "{erratum.column}".'
    cells = {position: row.as_read[erratum.column] for position, row in named.items()}
    found = [position for position, cell in cells.items() if same_cell(cell, erratum.as_read)]
    if len(found) > 1 and record and not erratum.record:
        found = [position for position in found if not named[position].as_read[record]] or found
    if not found:
        held = " or ".join(f'"{cell}"' for cell in cells.values())
        return (
            "as_read",
            f'expected "{erratum.as_read}", but {erratum.column} in {where} is {held}.',
        )
    if len(found) > 1:
        return "record", f"{len(found)} rows of {where} match. Name the record."
    if erratum.action != "drop" and erratum.column in named[found[0]].actions:
        return "column", "an erratum above already covers this cell."
    return found[0]


def _apply(erratum: Erratum, row: Row) -> None:
    column = erratum.column
    if erratum.action == "drop":
        row.dropped = True
        row.reasons[f"drop {erratum.line}"] = f"Dropped: {erratum.evidence}"
        return
    row.actions[column] = erratum.effect
    if erratum.action == "misprint":
        row.misprints.add(column)
    if erratum.effect == "flag":
        row.reasons[column] = f"{column} flagged: {erratum.evidence}"
        return
    row.changed[column] = erratum.corrected
    change = f"corrected from {erratum.as_read}" if erratum.as_read else "reconstructed"
    row.reasons[column] = f"{column} {change}."


def apply_errata(
    errata: list[Erratum], rows: list[Row], record: str | None, path: Path, faults: Faults
) -> None:
    """Apply one table's errata to its rows. One whose guard does not hold is a fault."""
    by_line: dict[str, dict[int, Row]] = defaultdict(dict)
    for position, row in enumerate(rows):
        by_line[row.as_read["ocr_line"]][position] = row
    for erratum in errata:
        target = _target(erratum, by_line[erratum.ocr_line], record)
        if isinstance(target, tuple):
            faults.add(path, erratum.line, *target)
        else:
            erratum.row = target
            _apply(erratum, rows[target])
