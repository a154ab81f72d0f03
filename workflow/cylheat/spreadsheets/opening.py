"""Open a user's file by what it holds, whatever its name."""

import os
import re
from collections.abc import Sequence
from contextlib import ExitStack
from dataclasses import dataclass, replace
from itertools import islice
from pathlib import Path
from typing import TypeAlias

import pandas as pd

from cylheat.errors import InputError, suggestion
from cylheat.notes import Note
from cylheat.spreadsheets import columnar, instruments, limits
from cylheat.spreadsheets.cell_units import without_cell_units
from cylheat.spreadsheets.decoding import TextFile, opened
from cylheat.spreadsheets.dialects import TEXT_FORMS, TYPED
from cylheat.spreadsheets.line_sheets import LineSheet
from cylheat.spreadsheets.lines import Lines, Span, pieces_of, stored
from cylheat.spreadsheets.names import Glossary
from cylheat.spreadsheets.series import side_by_side
from cylheat.spreadsheets.sheets import Sheet
from cylheat.spreadsheets.stacked import MOST_BLOCKS, find_blocks
from cylheat.spreadsheets.structure import first_line_layout, with_split_numbers
from cylheat.spreadsheets.workbooks import members, open_workbook

Data: TypeAlias = str | os.PathLike[str] | pd.DataFrame
_ROW = re.compile(r"^(?![#%/!])[^\d\n]*+(\d).*", re.MULTILINE)
#: How a file of each kind starts. Any other is text.
_KINDS = {
    b"PK\x03\x04": "zip",
    b"\xd0\xcf\x11\xe0": "xls",
    b"PAR1": "parquet",
    b"\x93NUMPY": "npy",
    b"MATLAB 5.0 MAT": "matlab",
    b"MATLAB 7.3 MAT": "matlab",
}
_UNREAD = {b"\x1f\x8b": "gzip", b"%PDF": "pdf", b"\x89HDF": "hdf5", b"TDSm": "tdms"}


@dataclass(frozen=True)
class Request:
    """What is asked of one file."""

    glossary: Glossary
    #: The names or positions of worksheets or variables, or ["all"].
    sheets: Sequence[str] = ()
    #: The decimal mark, if the user has named it.
    decimal: str | None = None
    #: Whether all rows will be held at once, so that the limits on their number apply.
    whole: bool = True


def _count_ahead(span: Span, where: str) -> None:
    """Refuse too many rows before any is parsed. A row is a line with a digit, and no comment."""
    pieces = list(span.pieces())
    if pieces and pieces[-1].last > limits.MOST_ROWS:
        counts = (
            p.last - p.first + 1 if p.plain else len(_ROW.findall(p.load()[1])) for p in pieces
        )
        limits.check_rows(sum(counts), where)


def _is_wanted(sheet: Sheet, glossary: Glossary) -> bool:
    sought = glossary.essential | glossary.telling
    return any(glossary.is_asked(n) or sought & glossary.meanings(n).keys() for n in sheet.names)


def title_among(wanted: str, titles: Sequence[str], path: Path) -> str:
    alike = [title for title in titles if title.strip().casefold() == wanted.strip().casefold()]
    if alike:
        return wanted if wanted in titles else alike[0]
    if wanted.isdecimal() and 1 <= int(wanted) <= len(titles):
        return titles[int(wanted) - 1]
    hint = suggestion(wanted, titles) or f"It has: {', '.join(titles[:20])}."
    raise InputError(Note("files.no_such_sheet", path=path, name=wanted, hint=hint))


def _tables_in(sheet: Sheet, glossary: Glossary) -> list[Sheet]:
    """The series of a sheet as tables of their own, with bare numbers in their cells."""
    return side_by_side(without_cell_units(sheet, glossary), glossary)


def _as_blocks(whole: Sheet, blocks: Sequence[Sheet], labels: Sequence[str]) -> None:
    """Name the blocks of a sheet: by their titles if each has its own, or else by number."""
    titled = all(labels) and len(set(labels)) == len(labels)
    for number, (block, label) in enumerate(zip(blocks, labels, strict=True), start=1):
        block.where = f"{whole.where}, block {number}"
        block.is_block = True
        block.name = label if titled else f"{whole.name}, block {number}"


def _stacked(sheet: LineSheet, glossary: Glossary) -> list[Sheet]:
    """The tables of a sheet: its blocks, and the series of each."""
    blocks = find_blocks(sheet.span, sheet.layout) if sheet.layout else []
    parts = [
        LineSheet(sheet.where, "", block.span, [sheet.form], glossary, sheet.title, block.layout)
        for block in blocks
    ]
    _as_blocks(sheet, parts, [block.label for block in blocks])
    for part, block in zip(parts, blocks, strict=True):
        part.captions = block.captions
    return [table for part in parts or [sheet] for table in _tables_in(part, glossary)]


def _with_tables(sheets: list[Sheet], path: Path, request: Request) -> list[Sheet]:
    """Of a file's sheets, those worth reading. Several are refused unless "all" is asked for."""
    useful = [each for each in sheets if _is_wanted(each, request.glossary)]
    sheets = useful or [each for each in sheets if each.names] or sheets[:1]
    if len(sheets) > 1 and not request.sheets:
        names = [each.name for each in sheets[:20]]
        raise InputError(
            Note("reading.several_sheets", path=str(path), count=len(sheets), names=names)
        )
    return sheets


def _worksheets(path: Path, zipped: bool, request: Request, stack: ExitStack) -> list[Sheet]:
    book, glossary = open_workbook(path, zipped, stack), request.glossary
    everything = list(request.sheets) == ["all"] and "all" not in book.titles
    named = [] if everything else [title_among(each, book.titles, path) for each in request.sheets]
    sheets = {}
    for title in named or book.visible or book.titles:
        name = title if len(book.titles) > 1 else path.name
        span = Span(Lines(stored(book.lines(title))))
        sheets[title] = LineSheet(f'{path}, sheet "{title}"', name, span, [TYPED], glossary, title)
    titles = named or [each.title for each in _with_tables([*sheets.values()], path, request)]
    if len(sheets := {title: sheets[title] for title in titles}) > 1:
        glossary = replace(glossary, counts=())  # one value for each sheet
    return [table for sheet in sheets.values() for table in _stacked(sheet, glossary)]


def _variables(sheets: list[Sheet], path: Path, request: Request) -> list[Sheet]:
    """The tables of a file of named arrays. Any of its arrays names a table."""
    if request.sheets and list(request.sheets) != ["all"]:
        owners = {sheet.title: sheet for sheet in sheets}
        owners |= {name: sheet for sheet in sheets for name in sheet.names}
        sheets = [owners[title_among(each, list(owners), path)] for each in request.sheets]
    else:
        sheets = _with_tables(sheets, path, request)
    return [table for sheet in sheets for table in _tables_in(sheet, request.glossary)]


def _headed(path: Path, span: Span, forms: Sequence[str], glossary: Glossary) -> LineSheet:
    """A table whose first line is known to be its header."""
    layout = first_line_layout(list(islice(span, 1)), forms, glossary)
    return LineSheet(str(path), path.name, span, forms, glossary, layout=layout)


def _fluent_tables(path: Path, text: Span, glossary: Glossary) -> list[Sheet]:
    _count_ahead(text, str(path))
    span = Span(Lines(stored(instruments.fluent_rows(text))))
    whole, surfaces = _headed(path, span, ["\t"], glossary), instruments.fluent_surfaces(text)
    if len(surfaces) > MOST_BLOCKS:
        raise InputError(Note("files.too_many_surfaces", path=path, most=MOST_BLOCKS))
    if len(surfaces) < 2:
        return [whole]
    ends = [first - 1 for first, _ in surfaces[1:]] + [span.last]
    parts: list[Sheet] = [
        _headed(path, replace(span, first=first, last=end), ["\t"], glossary)
        for (first, _), end in zip(surfaces, ends, strict=True)
    ]
    _as_blocks(whole, parts, [label for _, label in surfaces])
    return parts


def text_sheet(path: Path, span: Span, request: Request) -> LineSheet:
    """The table of a plain text file. A decimal comma may stand among commas that part cells."""
    glossary, decimal = request.glossary, request.decimal
    sheet = LineSheet(str(path), path.name, span, TEXT_FORMS, glossary)
    split = with_split_numbers(sheet.head, sheet.layout) if sheet.layout else None
    lone = sheet.names == ["", ""] and not re.search('[".]', sheet.head[-1][1])
    if decimal == "," and sheet.form == "," and (lone or (split and len(split.names) == 1)):
        forms = [form for form in TEXT_FORMS if form != ","]  # a lone column of 1,52 is not two
        return LineSheet(str(path), path.name, span, forms, glossary)
    if not split or len(split.names) == 1 or decimal == "." or not (decimal or split.header_line):
        return sheet
    if decimal:
        return LineSheet(str(path), path.name, span, [split.form], glossary, layout=split)
    line, text = next(line for line in sheet.head if line[0] > split.last_line)
    raise InputError(
        Note(
            "reading.split_numbers",
            path=str(path),
            line=line,
            text=text[:60],
            width=len(split.names),
        )
    )


def text_span(path: Path, stack: ExitStack) -> tuple[Span, str | None]:
    """A text file's lines. For LabVIEW's they start at the header, and its separator is given."""
    file = TextFile(stack.enter_context(opened(path)), str(path), limits.LONGEST_LINE)
    span = Span(Lines(pieces_of(file, str(path))))
    if separator := instruments.labview_separator(list(islice(span, limits.HEAD_LINES))):
        span = Span(Lines(pieces_of(file, str(path), instruments.LabviewRows(separator))))
    return span, separator


def _text_tables(path: Path, request: Request, stack: ExitStack) -> list[Sheet]:
    span, separator = text_span(path, stack)
    if instruments.is_fluent(next(iter(span), (0, ""))[1]):
        return _fluent_tables(path, span, request.glossary)
    if separator:
        sheet = _headed(path, span, [separator], request.glossary)
    else:
        sheet = text_sheet(path, span, request)
    if request.whole:
        _count_ahead(replace(span, first=sheet.last_line + 1), str(path))
    return _stacked(sheet, request.glossary)


def kind_of(path: Path) -> str:
    """What a file is: "text", "zip" (xlsx, ods), "xls", "parquet", "npy", "npz" or "matlab"."""
    if path.exists() and not path.is_file():
        kind = "a folder" if path.is_dir() else "a pipe or a device"
        raise InputError(Note("files.not_a_file", path=path, kind=kind))
    with opened(path) as file:
        start = file.read(16)
    if not start:
        raise InputError(Note("files.empty", path=path))
    for mark, what in _UNREAD.items():
        if start.startswith(mark):
            raise InputError(Note("files.foreign_format", path=path, kind=what))
    kind = next((kind for mark, kind in _KINDS.items() if start.startswith(mark)), "text")
    is_npz = kind == "zip" and {Path(name).suffix for name in members(path)} == {".npy"}
    return "npz" if is_npz else kind


def has_sheets(path: Path) -> bool:
    """Whether the file is of a kind whose tables have names."""
    return kind_of(path) in ("zip", "xls", "npz", "matlab")


def open_sheets(
    data: Data, request: Request, stack: ExitStack, frame_name: str = "DataFrame"
) -> list[Sheet]:
    """The tables of a file or a DataFrame, which can be read until `stack` closes."""
    if isinstance(data, pd.DataFrame):
        if request.whole:
            limits.check_rows(len(data), frame_name)
        return _tables_in(columnar.frame_sheet(data, frame_name), request.glossary)
    kind = kind_of(path := Path(data))
    if request.whole:
        limits.check_bytes(path.stat().st_size, str(path))
    if kind in ("zip", "xls"):
        return _worksheets(path, kind == "zip", request, stack)
    if kind == "parquet":
        sheet = columnar.parquet_sheet(path, request.glossary, request.whole)
        return _tables_in(sheet, request.glossary)
    if kind == "npy":
        return _tables_in(columnar.npy_sheet(path), request.glossary)
    if kind in ("npz", "matlab"):
        arrays = columnar.npz_sheets(path) if kind == "npz" else columnar.matlab_sheets(path)
        return _variables([*arrays], path, request)
    return _text_tables(path, request, stack)
