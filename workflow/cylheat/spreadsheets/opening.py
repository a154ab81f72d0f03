"""Open a user's file by what it holds, whatever its name."""

import re
from collections.abc import Iterator, Sequence
from contextlib import ExitStack
from dataclasses import replace
from itertools import chain, islice
from pathlib import Path

from cylheat.errors import InputError, suggestion
from cylheat.spreadsheets import fluent, labview, limits
from cylheat.spreadsheets.blocks import MOST_BLOCKS, find_blocks
from cylheat.spreadsheets.calamine import CalamineBook, is_ods
from cylheat.spreadsheets.cell_units import without_cell_units
from cylheat.spreadsheets.columnar import parquet_sheet
from cylheat.spreadsheets.decoding import text_pieces
from cylheat.spreadsheets.dialects import TEXT_FORMS, TYPED, Line
from cylheat.spreadsheets.headless_blocks import find_headless_blocks
from cylheat.spreadsheets.lines import Lines, Span
from cylheat.spreadsheets.names import Glossary
from cylheat.spreadsheets.series import side_by_side
from cylheat.spreadsheets.sheets import LineSheet, Sheet
from cylheat.spreadsheets.structure import first_line_layout
from cylheat.spreadsheets.workbook import Workbook

_ROW = re.compile(r"^(?![#%/!])[^\d\n]*+(\d).*", re.MULTILINE)
_ZIP, _XLS = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_UNREAD = {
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


def tables_in(sheet: Sheet, glossary: Glossary) -> list[Sheet]:
    """The series of a sheet as tables of their own, with bare numbers in their cells."""
    return side_by_side(without_cell_units(sheet, glossary), glossary)


def _as_blocks(whole: Sheet, blocks: Sequence[Sheet], labels: Sequence[str]) -> None:
    """Name the blocks of a sheet: by their titles if each has its own, or else by number."""
    titled = all(labels) and len(set(labels)) == len(labels)
    for number, (block, label) in enumerate(zip(blocks, labels, strict=True), start=1):
        block.where = f"{whole.where}, block {number}"
        block.name = label if titled else f"{whole.name}, block {number}"


def _stacked(sheet: LineSheet, span: Span, glossary: Glossary) -> list[Sheet]:
    """The tables of a sheet whose lines are `span`."""
    blocks = []
    if layout := sheet.layout:
        blocks = find_blocks(span, layout) or find_headless_blocks(span, layout)
    parts = [
        LineSheet(sheet.where, "", block.span, [sheet.form], glossary, sheet.title, block.layout)
        for block in blocks
    ]
    _as_blocks(sheet, parts, [block.label for block in blocks])
    for part, block in zip(parts, blocks, strict=True):
        part.captions = block.captions
    return [table for part in parts or [sheet] for table in tables_in(part, glossary)]


def _worksheets(
    path: Path, wanted: Sequence[str], glossary: Glossary, stack: ExitStack
) -> list[Sheet]:
    zipped = _start(path) == _ZIP
    book = Workbook(path, stack) if zipped and not is_ods(path) else CalamineBook(path, zipped)
    everything = list(wanted) == ["all"] and "all" not in book.titles
    named = [] if everything else [_title(each, book.titles, path) for each in wanted]
    spans = {t: Span(Lines(book.lines(t))) for t in named or book.visible or book.titles}
    sheets = []
    for title, span in spans.items():
        name = title if len(book.titles) > 1 else path.name
        sheets.append(LineSheet(f'{path}, sheet "{title}"', name, span, [TYPED], glossary, title))
    if not named:
        useful = [each for each in sheets if _is_wanted(each, glossary)]
        sheets = useful or [each for each in sheets if each.names] or sheets[:1]
    if len(sheets) > 1 and not wanted:
        names = ", ".join(f'"{each.name}"' for each in sheets[:20])
        raise InputError(
            f"{path} has tables on {len(sheets)} sheets: {names}.\n"
            "Pick one with --sheet NAME, repeat that for several, or give --sheet all."
        )
    if len(sheets) > 1:
        glossary = replace(glossary, counts=())  # one value for each sheet
    return [table for sheet in sheets for table in _stacked(sheet, spans[sheet.title], glossary)]


def _headed(path: Path, span: Span, forms: Sequence[str], glossary: Glossary) -> LineSheet:
    """A table whose first line is known to be its header."""
    layout = first_line_layout(list(islice(span, 1)), forms, glossary)
    return LineSheet(str(path), path.name, span, forms, glossary, layout=layout)


def _fluent_tables(path: Path, glossary: Glossary) -> list[Sheet]:
    _count_ahead(path, 0)
    span = Span(Lines(fluent.plain_lines(_text_lines(path))))
    whole, surfaces = _headed(path, span, ["\t"], glossary), fluent.surfaces(_text_lines(path))
    if len(surfaces) > MOST_BLOCKS:
        raise InputError(f"{path} has more than {MOST_BLOCKS} surfaces, the limit. Write fewer.")
    if len(surfaces) < 2:
        return [whole]
    ends = [first - 1 for first, _ in surfaces[1:]] + [span.last]
    parts: list[Sheet] = [
        _headed(path, replace(span, first=first, last=end), ["\t"], glossary)
        for (first, _), end in zip(surfaces, ends, strict=True)
    ]
    _as_blocks(whole, parts, [label for _, label in surfaces])
    return parts


def _text_tables(path: Path, glossary: Glossary) -> list[Sheet]:
    span = Span(Lines(_text_lines(path)))
    first = next(iter(span), (0, ""))[1]
    if fluent.is_fluent(first):
        return _fluent_tables(path, glossary)
    if labview.is_labview(first) and labview.has_header(islice(span, limits.HEAD_LINES)):
        span = Span(Lines(labview.plain_lines(_text_lines(path))))
        sheet = _headed(path, span, ["\t", ","], glossary)
    else:
        sheet = LineSheet(str(path), path.name, span, TEXT_FORMS, glossary)
    _count_ahead(path, sheet.last_line)
    return _stacked(sheet, span, glossary)


def is_workbook(path: Path) -> bool:
    return _start(path) in (_ZIP, _XLS)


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
        return tables_in(parquet_sheet(path, glossary), glossary)
    for mark, what in _UNREAD.items():
        if start.startswith(mark):
            raise InputError(f"{path} is {what}.")
    return _text_tables(path, glossary)
