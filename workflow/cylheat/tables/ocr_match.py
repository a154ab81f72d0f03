"""Find each transcribed cell on its line of the OCR excerpt."""

import re
from decimal import Decimal
from pathlib import Path

from cylheat.tables.cells import Row, as_number
from cylheat.tables.faults import Faults
from cylheat.tables.schema import Schema

# A dash after a digit joins a range, and is no minus sign.
_SIGN = r"(?:(?<![\d.\-])-)?"
_PLAIN = re.compile(_SIGN + r"(?:\d+\.\d+|\.\d+|\d+)(?:[eE][-+]?\d+)?")
_GROUPED = re.compile(_SIGN + r"(?<![\d.])\d{1,3}(?:[,'’ \u00a0\u202f]\d{3})+(?:\.\d+)?(?!\d)")
# Nor is one that ties a share to a gas's name: "He-40%", "CO ₂ -6.5%", "N_2 -30%", "N_{2} -30\%".
_TIE = re.compile(r"(?:[^\W\d_]|(?:[₀-₉]|_\d|_\{\d\})\$? ?)-(?=\d+(?:\.\d+)? ?\\?%)")
_GROUP_MARKS = re.compile(r"[^\d.\-]")
_SWAP_MARKS = str.maketrans(".,", ",.")


def read_excerpt(path: Path, faults: Faults, last_line: int | None = None) -> dict[int, str] | None:
    """The excerpt's text by line number."""
    text = faults.read(path)
    if text is None:
        return None
    lines: dict[int, str] = {}
    for position, line in enumerate(text.split("\n"), start=1):
        number, _, rest = line.partition("\t")
        if not line.strip():
            continue
        if not number.isdecimal():
            faults.add(path, position, "", "a line must start with its number and a tab.")
        elif last_line and int(number) > last_line:
            cause = (
                f"the report's OCR text ends at line {last_line}, so it has no line {number}. "
                "`cylheat contribute rows` takes what you read from a page."
            )
            faults.add(path, position, "", cause)
        elif int(number) in lines:
            faults.add(path, position, "", f"line number {number} stands twice.")
        else:
            lines[int(number)] = rest
    return lines


def numbers_on(text: str, decimal: str = ".") -> set[Decimal]:
    """Every number that stands as a whole token in the text.

    >>> sorted(map(str, numbers_on("700-750 -8.5 .98 He-40% -2%")))
    ['-2', '-8.5', '0.98', '40', '700', '750']
    """
    text = _TIE.sub(" ", text.replace("−", "-"))
    if decimal == ",":
        text = text.translate(_SWAP_MARKS)
    grouped = (_GROUP_MARKS.sub("", token) for token in _GROUPED.findall(text))
    return {Decimal(token) for token in (*_PLAIN.findall(text), *grouped)}


def cell_lines(text: str | None) -> dict[str, int]:
    """The lines that a row names for cells that stand off its own line.

    >>> cell_lines("mach:788 knudsen:788")
    {'mach': 788, 'knudsen': 788}
    """
    pairs = (item.split(":") for item in (text or "").split())
    return {column: int(line) for column, line in pairs}


def _is_on(cell: str, text: str, numbers: set[Decimal]) -> bool:
    value = as_number(cell)
    if value is not None:
        return value in numbers
    return " ".join(cell.split()) in " ".join(text.split())


def check_evidence(
    rows: list[Row],
    schema: Schema,
    excerpt: dict[int, str],
    decimal: str,
    path: Path,
    faults: Faults,
) -> None:
    """Add a fault for each printed cell that is not on the line that its row names."""
    printed = schema.printed
    for row in rows:
        own_line = row.as_read["ocr_line"]
        if not own_line.isdecimal() or int(own_line) not in excerpt:
            faults.add(path, row.line, "ocr_line", f'the excerpt has no line "{own_line}".')
            continue
        try:
            elsewhere = cell_lines(row.as_read.get("cell_lines"))
        except ValueError:
            faults.add(path, row.line, "cell_lines", 'write it like "mach:788 knudsen:788".')
            continue
        for column in elsewhere.keys() - schema.fields.keys():
            faults.add(path, row.line, "cell_lines", f'there is no column "{column}".')
        lines = {column: elsewhere.get(column, int(own_line)) for column in printed}
        numbers = {n: numbers_on(excerpt.get(n, ""), decimal) for n in set(lines.values())}
        for column, line in lines.items():
            cell = row.as_read[column]
            if cell and not _is_on(cell, excerpt.get(line, ""), numbers[line]):
                cause = (
                    f'"{cell}" is not on OCR line {line}. A change to a cell goes in errata.csv.'
                )
                faults.add(path, row.line, column, cause)
