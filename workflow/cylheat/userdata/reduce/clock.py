"""Times that are written as a clock or a stopwatch shows them."""

import re
from collections.abc import Sequence

import pyarrow as pa
import pyarrow.compute as pc

_CLOCK = re.compile(
    r"(?:\d{1,4}[-./]\d\d?[-./]\d{1,4}[ T]+)?(?:(\d+):)?(\d+):([0-5]\d(?:[.,]\d+)?) ?([AP]M)?Z?",
    re.IGNORECASE,
)
_MINUTES_SECONDS = re.compile(r"\b(mm?|min):(ss?|sec)\b", re.IGNORECASE)
#: For a column's unit: the seconds in it, and in the last part of a time with two parts.
_SECONDS = {"s": (1, 1), "minute": (60, 1), "hour": (3600, 60)}
_HOUR = 3600
#: A clock comes round after a day, or after half of one if it shows no AM and PM.
_TURNS = (24 * _HOUR, 12 * _HOUR)


def shows_seconds(header: str, cells: Sequence[str]) -> bool:
    """Whether a column without a unit is a clock's. 1:30 alone may be minutes or hours."""
    found = [_CLOCK.fullmatch(cell.strip()) for cell in cells if cell.strip()]
    full = sum(bool(each and (each[1] or _MINUTES_SECONDS.search(header))) for each in found)
    return 2 * full > len(found)


def _seconds(found: re.Match[str], in_last: int) -> float:
    hours, minutes, rest = (float((part or "0").replace(",", ".")) for part in found.groups()[:3])
    if found[4]:
        hours = hours % 12 + 12 * (found[4].upper() == "PM")
    return (_HOUR * hours + 60 * minutes + rest) * (1 if found[1] else in_last)


def _turn(step: float) -> int:
    """The seconds that a clock has lost, if it fell by this step as it came round."""
    return next((turn for turn in _TURNS if 0 < step + turn <= _HOUR), 0)


def as_numbers(cells: pa.Array, unit: str) -> pa.Array:
    """A stopwatch's 1:30 or 0:01:30 as 90, in a column of seconds.

    A date is passed over, and a clock counts on through midnight.
    """
    if unit not in _SECONDS or not pc.any(pc.match_substring(cells, ":")).as_py():
        return cells
    in_unit, in_last = _SECONDS[unit]
    numbers, before, lost = cells.to_pylist(), 0.0, 0
    for index, cell in enumerate(numbers):
        if found := _CLOCK.fullmatch(cell):
            now = _seconds(found, in_last)
            before, lost = now, lost + _turn(now - before)
            numbers[index] = f"{(now + lost) / in_unit:.{4 if in_unit == 1 else 8}f}"
    return pa.array(numbers, pa.string())
