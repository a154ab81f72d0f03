"""Read what a digitiser saved: a WebPlotDigitizer project, or a plain table of x and y."""

import re
from dataclasses import replace
from itertools import groupby
from pathlib import Path

import numpy as np

from cylheat.errors import InputError
from cylheat.notes import Note
from cylheat.physics.arrays import Array
from cylheat.spreadsheets.text_table import TextTable, read_text_table
from cylheat.tables.cells import as_number
from cylheat.tables.digitiser import is_project, read_project
from cylheat.tables.tracings import Tracing

#: No digitising errs by this share of the values. A number so large was meant as a percentage.
_MOST_ERROR = 0.25


def _unplaced(name: str, given: Array) -> Tracing:
    """Points that are not yet tied to a figure."""
    return Tracing("", 0, "", " ".join(name.split()), "", given)


def _stated(text: str, values: Array) -> Array:
    """The uncertainty of each x and y. A single amount is that of y, and leaves x's unknown."""
    if re.fullmatch(r"\d+,\d+ ?%?", text.strip()):
        raise InputError(
            Note(
                "contribute.one_number_or_two",
                text=text,
                one=text.replace(",", "."),
                two=text.replace(",", ", "),
            )
        )
    parts = [part.strip() for part in text.split(",")]
    if len(parts) == 1:
        parts.insert(0, parts[0] if parts[0].endswith("%") else "")
    stated = np.full(values.shape, np.nan)
    for side, part in enumerate(parts):
        number = as_number(part.removesuffix("%").strip())
        if (side, part) == (0, "") and "," not in text:
            continue
        if len(parts) > 2 or number is None or number <= 0:
            raise InputError(Note("contribute.bad_uncertainty", text=text))
        size = np.abs(values[:, side])
        stated[:, side] = size * float(number) / 100 if part.endswith("%") else float(number)
        if stated[:, side].max() > _MOST_ERROR * size.max():
            raise InputError(Note("contribute.large_uncertainty", text=text, axis="xy"[side]))
    return np.array([[float(f"{u:.3g}") for u in row] for row in stated])


def _is_heading(row: list[str]) -> bool:
    """Whether a line names columns. One with a number in it holds points, or a slip."""
    return not any(as_number(cell.replace(",", ".")) is not None for cell in row if cell)


def _block(table: TextTable, headings: list[list[str]]) -> list[Tracing]:
    """The data sets under one heading: x with one y or several, or pairs of columns X and Y."""
    width = max(max(i for i, cell in enumerate(row, 1) if cell) for row in table.rows)
    names = [*(headings[0] if headings else []), *[""] * width]
    paired = bool(headings) and [n.lower() for n in headings[-1]] == ["x", "y"] * (width // 2)
    if width < 2:
        raise InputError(
            Note(
                "contribute.needs_x_and_y",
                where=table.where,
                row_word=table.row_word,
                line=table.lines[0],
            )
        )
    found = []
    lower = [name.lower() for name in names[:width]]
    first = lower.index("x") if "x" in lower else 0
    columns = [(first, place) for place in range(width) if place != first]
    for x, y in [(place, place + 1) for place in range(0, width, 2)] if paired else columns:
        name = names[x if paired and len(headings) > 1 else y] or f"column {y + 1}"
        # Where several y share an x, a row need not have them all.
        needed = [x, y] if paired or width == 2 else [y]
        own = [place for place, row in enumerate(table.rows) if any(row[c] for c in needed)]
        part = replace(
            table, lines=[table.lines[i] for i in own], rows=[table.rows[i] for i in own]
        )
        if own:
            found.append(_unplaced(name, np.column_stack([part.numbers(x), part.numbers(y)])))
    return found


def _from_table(path: Path, uncertainty: str) -> tuple[list[Tracing], list[str]]:
    table = read_text_table(path, header=False)
    found: list[Tracing] = []
    headings: list[list[str]] = []
    notes: list[str] = []
    first_name = None
    lines = [(line, row) for line, row in zip(table.lines, table.rows, strict=True) if any(row)]
    for is_heading, group in groupby(lines, lambda line: _is_heading(line[1])):
        numbers, rows = map(list, zip(*group, strict=True))
        if is_heading:
            headings = (
                rows[-2:] if [cell.lower() for cell in rows[-1][:2]] == ["x", "y"] else rows[-1:]
            )
            if numbers[-1] == lines[-1][0] or (found and rows[-1][0] != first_name):
                where = f"{table.where}, {table.row_word} {numbers[-1]}"
                raise InputError(Note("contribute.no_point", where=where))
            first_name = rows[-1][0]
            continue
        sets = _block(replace(table, lines=numbers, rows=rows), headings)
        if len(sets) > 1 and all(np.array_equal(s.given[:, 0], sets[0].given[:, 0]) for s in sets):
            notes.append(Note("contribute.interpolated"))
        found += sets
    return [replace(each, stated=_stated(uncertainty, each.given)) for each in found], notes


def _without_repeats(tracing: Tracing, notes: list[str]) -> Tracing:
    first = np.sort(np.unique(tracing.given, axis=0, return_index=True)[1])
    if repeated := len(tracing.given) - len(first):
        notes.append(Note("contribute.repeated_clicks", count=repeated, name=tracing.data_set))
    stated = None if tracing.stated is None else tracing.stated[first]
    return replace(tracing, given=tracing.given[first], stated=stated)


def read_figure_file(path: Path, uncertainty: str | None) -> tuple[list[Tracing], list[str]]:
    """The file's data sets, not yet tied to a figure, and what the reader should know of them."""
    if is_project(path):
        if uncertainty is not None:
            raise InputError(Note("contribute.has_pixels", path=path))
        sets = read_project(path)
        found = [replace(_unplaced(each.name, each.pixels), axes=each.axes) for each in sets]
        notes = [note for each in sets for note in each.notes]
    elif uncertainty is None:
        read_text_table(path, header=False)  # a file that cannot be read is the graver fault
        raise InputError(Note("contribute.no_pixels", path=path))
    else:
        found, notes = _from_table(path, uncertainty)
    names = [each.data_set for each in found]
    for name in names:
        if names.count(name) > 1:
            raise InputError(Note("contribute.data_set_twice", path=path, name=name))
    return [_without_repeats(each, notes) for each in found], notes
