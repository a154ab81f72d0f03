"""Weigh the readings of a cell against each other, the OCR text and our errata."""

from collections.abc import Sequence

from cylheat.tables.cells import Row, same_cell
from cylheat.tables.readings import Reading

#: The outcomes of a reading that the published value rests on, or that the page is known to show.
ACCEPTED = ("adds", "confirms", "corrects", "undecided", "misprint")
#: What an outcome means for an erratum of the same cell.
SETTLED = {
    "confirms": "confirmed",
    "misprint": "confirmed",
    "corrects": "overruled",
    "adds": "overruled",
    "undecided": "undecided",
    "disputed": "undecided",
}


def standing(readings: Sequence[Reading]) -> list[Reading]:
    """Each reader's last reading of one cell, oldest first. The others get their outcome."""
    last: dict[str, Reading] = {}
    for reading in readings:
        if earlier := last.pop(reading.person, None):
            earlier.outcome = "replaced" if reading.value else "withdrawn"
        if reading.value:
            last[reading.person] = reading
        else:
            reading.outcome = "withdrawn"
    return list(last.values())


def majority(readings: Sequence[Reading]) -> list[Reading]:
    """The readings that decide a cell, or none while it is disputed.

    The newest must agree with more readers than any other value has. So a reading that differs
    always opens a dispute, and only a further one closes it.
    """
    sides = [[r for r in readings if same_cell(r.cell, one.cell)] for one in readings]
    newest = sides[-1]
    rivals = [len(side) for side in sides if side[0] is not newest[0]]
    return newest if len(newest) > max(rivals, default=0) else []


def _outcome(row: Row, column: str, value: str) -> str:
    action, ours = row.actions.get(column), row.published(column)
    if action in ("correct", "flag") and same_cell(value, row.as_read[column]):
        return "misprint" if column in row.misprints else "undecided"
    if same_cell(value, ours):
        return "confirms"
    return "corrects" if ours else "adds"


def _take(row: Row, column: str, reading: Reading) -> None:
    """Publish a reading's value."""
    (row.changed if row.in_text else row.as_read)[column] = reading.cell
    row.places[column] = reading.path, reading.line


def _dispute(row: Row, column: str, readings: Sequence[Reading]) -> None:
    if not row.published(column):
        _take(row, column, readings[0])
    seen = ", ".join(f"{reading.reader} reads {reading.value}" for reading in readings)
    row.reasons[column] = f"{column} is disputed: {seen}."


def _accept(row: Row, column: str, reading: Reading, outcome: str) -> None:
    ours, page = row.published(column), f"page {reading.page}"
    if outcome == "undecided":
        row.reasons[column] = (
            f"{column} awaits a decision: {page} shows {reading.value}, as the OCR text does, "
            "against our erratum."
        )
    elif outcome == "confirms" and column in row.actions:
        del row.actions[column]
        row.reasons[column] = f"{row.reasons[column].rstrip('.')}, as {page} confirms."
    elif outcome in ("adds", "corrects"):
        _take(row, column, reading)
        row.actions.pop(column, None)
        if ours:
            row.reasons[column] = f"{column} corrected from {ours} by {page}."
        elif row.in_text:
            row.reasons[column] = f"{column} read from {page}."


def settle(row: Row, column: str, readings: Sequence[Reading]) -> str:
    """Change a cell as its standing readings say, and return the outcome for the cell."""
    agreed = majority(readings)
    outcome = _outcome(row, column, agreed[0].cell) if agreed else "disputed"
    if agreed:
        _accept(row, column, agreed[0], outcome)
    else:
        _dispute(row, column, readings)
    row.outcomes[column], row.readings[column] = outcome, list(readings)
    row.page = row.page or (agreed or readings)[0].page
    return outcome


def judge(row: Row, column: str, readings: Sequence[Reading]) -> None:
    """Give each reading of one cell its outcome, and settle the cell."""
    for reading in readings:
        reading.ours = row.published(column)
    current = standing(readings)
    if not current:
        return
    outcome, agreed = settle(row, column, current), majority(current)
    for reading in current:
        reading.outcome = "outvoted" if agreed else "disputed"
    for place, reading in enumerate(agreed):
        reading.outcome = "confirms" if place and outcome in ("adds", "corrects") else outcome
