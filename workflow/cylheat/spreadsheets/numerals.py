"""Numbers as people write them: with either decimal mark, digit groups, or a Unicode minus."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from cylheat.errors import InputError
from cylheat.notes import Note
from cylheat.units.spellings import is_unit, normalise_unit

_MINUS = "−–‒－"
_GAP = "[ '’\u00a0\u202f\u2009]"


def _written_with(mark: str, group: str) -> str:
    grouped = rf"[1-9]\d{{0,2}}(?:(?:{group}\d{{3}})+|(?:{_GAP}\d{{3}})+)"
    lakhs = rf"[1-9]\d?(?:{group}\d\d)+{group}\d{{3}}"
    body = rf"(?:(?:\d+|{grouped}|{lakhs})(?:{mark}\d*)?|{mark}\d+)"
    return rf"^[-+{_MINUS}]?{body}(?:[eEdD][-+{_MINUS}]?\d{{1,3}})?$"


_PATTERNS = {".": _written_with(r"\.", ","), ",": _written_with(",", r"\.")}
#: What reads as two different numbers under the two marks.
_DOUBTFUL = rf"^[-+{_MINUS}]?[1-9]\d{{0,2}}[.,]\d{{3}}$"
_NUMERAL = re.compile("|".join(_PATTERNS.values()), re.ASCII)
_DOUBTFUL_CELL = re.compile(_DOUBTFUL)
#: A cell cut into its digits and what follows them, for Arrow and for Python alike.
NUMBER_AND_UNIT = (
    rf"^(?P<number>[-+{_MINUS}]?[.,]?\d[\d.,]*(?:{_GAP}\d[\d.,]*)*(?:[eEdD][-+{_MINUS}]?\d+)?)"
    f"[ \u00a0\u202f\u2009]*(?P<unit>[^0-9].{{0,19}}|)$"
)
_NUMBER_AND_UNIT = re.compile(NUMBER_AND_UNIT)
#: Cells that stand for no value.
MISSING = frozenset({"", "-", "--", "---", "–", "—", "na", "n/a", "#n/a", "nan", "null", "none"})


def is_numeral(cell: str) -> bool:
    return _NUMERAL.match(cell.strip()) is not None


def unit_after(cell: str) -> str:
    """The unit that is typed after a number, or "".

    >>> unit_after("61.5 W"), unit_after("21,5°C"), unit_after("2e3"), unit_after("3 May")
    ('W', '°C', '', '')
    """
    found = _NUMBER_AND_UNIT.match(cell.strip()) if len(cell) < 60 else None
    if not found or normalise_unit(found["unit"], "number") or not is_numeral(found["number"]):
        return ""
    return found["unit"] if is_unit(found["unit"]) else ""


def is_reading(cell: str) -> bool:
    """Whether a cell is a number, with or without its unit."""
    return is_numeral(cell) or bool(unit_after(cell))


def beyond_doubt(number: float) -> str:
    """A stored number as text that cannot be taken for one with a thousands separator.

    >>> beyond_doubt(1.469), beyond_doubt(1469)
    ('1.4690', '1469')
    """
    text = repr(number)
    return f"{text}0" if _DOUBTFUL_CELL.match(text) else text


def _where(cells: pa.Array, pattern: str) -> np.ndarray:
    return pc.match_substring_regex(cells, pattern).to_numpy(zero_copy_only=False)


@dataclass(frozen=True)
class Numerals:
    """A column of text, sorted by the decimal mark under which each cell is a number."""

    cells: pa.Array
    point: np.ndarray
    comma: np.ndarray
    doubtful: np.ndarray

    @classmethod
    def of(cls, cells: pa.Array) -> "Numerals":
        point, comma = (_where(cells, _PATTERNS[mark]) for mark in ".,")
        # With an exponent, nobody groups thousands: 1,234E+03 has a decimal comma.
        scientific = point & comma & _where(cells, "[.,].*[eEdD]")
        has_comma = _where(cells, ",")
        point, comma = point & ~(scientific & has_comma), comma & ~(scientific & ~has_comma)
        return cls(cells, point, comma, _where(cells, _DOUBTFUL))

    @property
    def marks(self) -> set[str]:
        """The decimal marks that some cell proves."""
        proofs = {".": self.point & ~self.comma, ",": self.comma & ~self.point}
        return {mark for mark, proof in proofs.items() if proof.any()}

    def first_doubtful(self) -> dict[str, int]:
        """For each mark, the index of the first doubtful cell that has it."""
        rows = {mark: self.doubtful & _where(self.cells, f"[{mark}]") for mark in ",."}
        return {mark: int(each.argmax()) for mark, each in rows.items() if each.any()}

    def plain(self, mark: str) -> pa.Array:
        """Each number as Python writes it, and null for the rest. `mark` settles the doubtful."""
        by_comma = self.comma & ~self.point | self.doubtful & (mark == ",")
        cells = pc.replace_substring(self.cells, ",", "")
        if by_comma.any():
            swapped = pc.replace_substring(pc.replace_substring(self.cells, ".", ""), ",", ".")
            cells = pc.if_else(by_comma, swapped, cells)
        cells = pc.if_else(self.point | self.comma, cells, None)
        if pc.any(pc.match_substring_regex(cells, r"[^-0-9.eE]")).as_py():
            for pattern, plain in ((f"[{_MINUS}]", "-"), (rf"{_GAP}|^\+", ""), ("[dD]", "e")):
                cells = pc.replace_substring_regex(cells, pattern, plain)
        return cells


def marks_among(cells: Iterable[str]) -> set[str]:
    return Numerals.of(pa.array([cell.strip() for cell in cells], pa.string())).marks


def settle(column: Numerals, elsewhere: set[str], form: str, places: Mapping[str, str]) -> str:
    """The decimal mark of a column's doubtful cells: its own, or else that of the whole table.

    `form` is the table's delimiter, or "typed" if its numbers are stored as numbers; those prove
    nothing about the cells that someone typed as text. `places` name a doubtful cell by its mark.
    """
    marks = column.marks or elsewhere
    if form == "typed":
        marks = marks - {"."}
    if len(marks) == 1:
        return next(iter(marks))
    if "," not in places and not marks and form != ";":
        return "."
    mark, place = next(iter(places.items()))
    raise InputError(Note("reading.doubtful_mark", place=place, mark=mark))
