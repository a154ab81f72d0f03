"""Open a user's file by what it holds, whatever its name."""

import re
from collections.abc import Iterator, Sequence
from contextlib import ExitStack
from itertools import chain
from pathlib import Path

from cylheat.errors import InputError, suggestion
from cylheat.tabular import limits
from cylheat.tabular.columnar import parquet_sheet
from cylheat.tabular.decoding import text_pieces
from cylheat.tabular.dialects import TEXT_FORMS, TYPED, Line
from cylheat.tabular.names import Glossary
from cylheat.tabular.sheets import LineSheet, Sheet
from cylheat.tabular.workbook import Workbook

_ROW = re.compile(r"^(?![#%/!])[^\d\n]*+(\d).*", re.MULTILINE)
_UNREAD = {
    b"\xd0\xcf\x11\xe0": "an xls workbook, or one with a password. Save it as plain xlsx or CSV",
    b"\x1f\x8b": "compressed with gzip. Unpack it first",
    b"%PDF": "a PDF document, not a table. Save the table as CSV or xlsx",
}


def _text_lines(path: Path) -> Iterator[Line]:
    number, rest = 1, ""
    for piece in text_pieces(path):
        *lines, rest = (rest + piece).split("\n")
        if max(map(len, [*lines[:1], rest])) > limits.LONGEST_LINE:
            raise InputError(
                f"{path} has a line of more than {limits.LONGEST_LINE:,} characters. "
                f"The limit is {limits.MOST_COLUMNS:,} columns, with one line for each point."
            )
        yield from enumerate(lines, start=number)
        number += len(lines)
    yield number, rest


def _count_ahead(path: Path, above: int) -> None:
    """Refuse too many rows before any is parsed. A row is a line with a digit, and no comment."""
    if sum(piece.count("\n") for piece in text_pieces(path)) < limits.MOST_ROWS:
        return
    count, rest = 0, ""
    for piece in chain(text_pieces(path), "\n"):
        text, _, rest = (rest[-limits.LONGEST_LINE :] + piece).rpartition("\n")
        if above > 0 and text:
            *passed, text = f"{text}\n".split("\n", above)
            above -= len(passed)
        count += len(_ROW.findall(text))
        limits.check_rows(count, str(path))


def _is_wanted(sheet: Sheet, glossary: Glossary) -> bool:
    sought = glossary.essential | glossary.telling
    return any(glossary.is_asked(n) or sought & glossary.meanings(n).keys() for n in sheet.names)


def _title(wanted: str, titles: Sequence[str], path: Path) -> str:
    alike = [title for title in titles if title.strip().casefold() == wanted.strip().casefold()]
    if alike:
        return wanted if wanted in titles else alike[0]
    if wanted.isdecimal() and 1 <= int(wanted) <= len(titles):
        return titles[int(wanted) - 1]
    hint = suggestion(wanted, titles) or f"It has: {', '.join(titles[:20])}."
    raise InputError(f'{path} has no sheet "{wanted}". {hint}')


def _worksheets(
    path: Path, wanted: Sequence[str], glossary: Glossary, stack: ExitStack
) -> list[Sheet]:
    book = Workbook(path, stack)

    def sheet(title: str) -> Sheet:
        name = title if len(book.titles) > 1 else path.name
        return LineSheet(
            f'{path}, sheet "{title}"', name, book.lines(title), [TYPED], glossary, title
        )

    everything = list(wanted) == ["all"] and "all" not in book.titles
    if wanted and not everything:
        return [sheet(t) for t in dict.fromkeys(_title(w, book.titles, path) for w in wanted)]
    sheets = [sheet(title) for title in book.visible or book.titles]
    useful = [each for each in sheets if _is_wanted(each, glossary)]
    useful = useful or [each for each in sheets if each.names] or sheets[:1]
    if len(useful) > 1 and not everything:
        names = ", ".join(f'"{each.name}"' for each in useful[:20])
        raise InputError(
            f"{path} has tables on {len(useful)} sheets: {names}.\n"
            "Pick one with --sheet NAME, repeat that for several, or give --sheet all."
        )
    return useful


def is_workbook(path: Path) -> bool:
    return _start(path).startswith(b"PK\x03\x04")


def _start(path: Path) -> bytes:
    if path.exists() and not path.is_file():
        kind = "a folder" if path.is_dir() else "a pipe or a device"
        raise InputError(f"{path} is {kind}. Name a file that holds the table.")
    try:
        limits.check_bytes(path.stat().st_size, str(path))
        with path.open("rb") as file:
            return file.read(4)
    except OSError as error:
        raise InputError(f"{path} cannot be read: {error.strerror}.") from None


def open_sheets(
    path: Path, wanted: Sequence[str], glossary: Glossary, stack: ExitStack
) -> list[Sheet]:
    """The tables of a file. `wanted` are names of sheets."""
    start = _start(path)
    if not start:
        raise InputError(f"{path} is empty.")
    if is_workbook(path):
        return _worksheets(path, wanted, glossary, stack)
    if start == b"PAR1":
        return [parquet_sheet(path, glossary)]
    for mark, what in _UNREAD.items():
        if start.startswith(mark):
            raise InputError(f"{path} is {what}.")
    sheet = LineSheet(str(path), path.name, _text_lines(path), TEXT_FORMS, glossary)
    _count_ahead(path, sheet.last_line)
    return [sheet]
