"""Points that people have digitised from a report's figures: the files in raw/<source>/digitised/.

As with the readings of a page, each contribution is a file of its own, which is never changed
again. A data set's lines are the four marks of its axes, and then its points.
"""

import csv
import io
import math
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import groupby
from pathlib import Path

import numpy as np

from cylheat.errors import InputError
from cylheat.physics.arrays import Array, floats
from cylheat.tables.calibration import MARKS, Calibration
from cylheat.tables.cells import Row, as_number, read_rows
from cylheat.tables.faults import Faults
from cylheat.tables.readings import next_file, numbered_files, page_number, person
from cylheat.tables.source import FigureEntry, Source
from cylheat.units.quantities import to_si

FOLDER = "digitised"
#: The columns that all lines of one data set share.
_SHARED = ("figure", "panel", "page", "reader", "data_set", "series", "x_unit", "y_unit")
COLUMNS = (*_SHARED, "mark", "pixel_x", "pixel_y", "x", "y", "u_x", "u_y", "scale", "tilt")
_POINT = "point"


@dataclass(frozen=True, eq=False)
class Tracing:
    """One reader's points of one series of a figure."""

    figure: str
    page: int
    reader: str
    #: What the reader called the points, and the series of the figure that they are.
    data_set: str
    series: str
    #: Two columns: each point's pixel or, where there are no `axes`, its x and y.
    given: Array
    axes: Calibration | None = None
    #: Where there are no `axes`, the reader's standard uncertainty of each x and y.
    stated: Array | None = None
    panel: str = ""
    #: The unit of x and of y, where source.yaml leaves it open.
    units: tuple[str, str] = ("", "")
    #: Where it is written, and the line of each point.
    path: Path = Path()
    lines: tuple[int, ...] = ()

    @property
    def values(self) -> Array:
        return self.axes.read(self.given) if self.axes else self.given

    @property
    def uncertainty(self) -> Array:
        return self.axes.uncertainty(self.given) if self.axes else floats(self.stated)

    @property
    def person(self) -> str:
        return person(self.reader)

    def has_points_of(self, other: "Tracing") -> bool:
        """Whether the two hold the very same clicks on one figure."""
        mine, theirs = (set(map(tuple, each.given.tolist())) for each in (self, other))
        return self.figure == other.figure and mine == theirs


def plain_name(figure: str) -> str:
    """A figure's name as the start of a file's or a table's.

    >>> plain_name("18A"), plain_name("4.12"), plain_name("II-1")
    ('figure18a', 'figure4_12', 'figure_ii_1')
    """
    words = "_".join(re.findall(r"[a-z0-9]+", figure.lower()))
    return f"figure{'' if words[:1].isdigit() else '_'}{words}"


def next_path(folder: Path, figure: str, reader: str) -> Path:
    """Where the next digitised figure of the source in `folder` goes."""
    return next_file(folder, plain_name(figure), reader, FOLDER)


def _text(number: float) -> str:
    return "" if math.isnan(number) else repr(float(number)).removesuffix(".0")


def _lines(tracing: Tracing) -> Iterator[dict[str, object]]:
    if axes := tracing.axes:
        for i, (mark, pixel) in enumerate(zip(MARKS, axes.pixels, strict=True)):
            yield dict(zip(("pixel_x", "pixel_y"), map(_text, pixel), strict=True)) | {
                "mark": mark,
                mark[0]: _text(axes.values[i]),
                "scale": "log" if axes.log[i // 2] else "linear",
                "tilt": "ignored" if axes.upright else "corrected",
            }
    names = ("pixel_x", "pixel_y") if axes else ("x", "y", "u_x", "u_y")
    for numbers in tracing.given if axes else np.hstack([tracing.given, tracing.uncertainty]):
        yield {"mark": _POINT, **dict(zip(names, map(_text, numbers), strict=True))}


def as_csv(tracings: Iterable[Tracing]) -> str:
    """The text of a file of tracings."""
    text = io.StringIO()
    writer = csv.DictWriter(text, COLUMNS, lineterminator="\n")
    writer.writeheader()
    for tracing in tracings:
        shared = {name: getattr(tracing, name) for name in _SHARED[:-2]}
        shared |= dict(zip(_SHARED[-2:], tracing.units, strict=True))
        writer.writerows(shared | line for line in _lines(tracing))
    return text.getvalue()


class _BadCellError(Exception):
    """Its arguments are the line, the column and the cause."""


def _numbers(row: Row, *columns: str, optional: str = "") -> tuple[float, ...]:
    numbers = []
    for column in columns:
        cell = row.as_read[column]
        number = as_number(cell)
        if (number is None or not math.isfinite(number)) and (cell or column != optional):
            raise _BadCellError(row.line, column, f'"{cell}" is not a number.')
        numbers.append(math.nan if number is None else float(number))
    return tuple(numbers)


def _is(marks: list[Row], column: str, word: str, otherwise: str) -> bool:
    """Whether the marks say `word`. All must say that, or all `otherwise`."""
    if {row.as_read[column] for row in marks} not in ({word}, {otherwise}):
        raise _BadCellError(marks[0].line, column, f"the marks must say {word}, or {otherwise}.")
    return marks[0].as_read[column] == word


def _calibration(marks: list[Row]) -> Calibration:
    if tuple(row.as_read["mark"] for row in marks) != MARKS:
        cause = f"a data set has the marks {', '.join(MARKS)}, or none; the rest say {_POINT}."
        raise _BadCellError(marks[0].line, "mark", cause)
    axes = Calibration(
        tuple((x, y) for x, y in (_numbers(row, "pixel_x", "pixel_y") for row in marks)),
        tuple(_numbers(row, row.as_read["mark"][0])[0] for row in marks),
        (_is(marks[:2], "scale", "log", "linear"), _is(marks[2:], "scale", "log", "linear")),
        _is(marks, "tilt", "ignored", "corrected"),
    )
    if fault := axes.fault():
        raise _BadCellError(marks[0].line, "", fault)
    return axes


def _check_labels(row: Row, source: Source) -> None:
    cells = row.as_read
    entry: FigureEntry | None = next(
        (e for e in source.figures if e.figure == cells["figure"]), None
    )
    if entry is None or entry.plot is None:
        raise _BadCellError(row.line, "figure", "source.yaml has no such figure with a `plot`.")
    if cells["panel"] not in ("", *entry.plot.panels):
        raise _BadCellError(row.line, "panel", "source.yaml gives the figure no such panel.")
    if page_number(cells["page"]) is None:
        raise _BadCellError(row.line, "page", "give the page's number, such as 41.")
    for column in ("reader", "series"):
        if not cells[column]:
            raise _BadCellError(row.line, column, "this cell must not be empty.")
    for column, axis in (("x_unit", entry.plot.x), ("y_unit", entry.plot.y)):
        known = source.axes[axis].unit
        if cells[column] not in ("", known) if known else not cells[column]:
            raise _BadCellError(row.line, column, "give a unit only where source.yaml has none.")
        try:
            to_si(cells[column] or "1")
        except InputError as error:
            raise _BadCellError(row.line, column, str(error)) from None


def _tracing(rows: list[Row], source: Source, path: Path) -> Tracing:
    _check_labels(rows[0], source)
    points = [row for row in rows if row.as_read["mark"] == _POINT]
    marks = [row for row in rows if row.as_read["mark"] != _POINT]
    axes, cells = _calibration(marks) if marks else None, rows[0].as_read
    if not points:
        raise _BadCellError(rows[0].line, "mark", "this data set has no point.")
    names = ("pixel_x", "pixel_y") if axes else ("x", "y", "u_x", "u_y")
    numbers = floats([_numbers(row, *names, optional="u_x") for row in points])
    for row, own in zip(points, numbers, strict=True):
        if (own[2:] < 0).any():
            raise _BadCellError(row.line, "u_x, u_y", "an uncertainty cannot be negative.")
    return Tracing(
        **{name: cells[name] for name in ("figure", "panel", "reader", "data_set", "series")},
        page=int(cells["page"]),
        given=numbers[:, :2],
        axes=axes,
        stated=None if axes else numbers[:, 2:],
        units=(cells["x_unit"], cells["y_unit"]),
        path=path,
        lines=tuple(row.line for row in points),
    )


def read_tracings(root: Path, source: Source) -> list[Tracing]:
    """A source's tracings, oldest first. Raises RawDataError with every fault in their files."""
    faults, found = Faults(root), []
    for number, path, _ in numbered_files(root / "raw" / source.id, FOLDER):
        if not number:
            cause = "the name must start with the figure and a number: figure18a-0001."
            faults.add(path, 0, "", cause)
            continue
        rows = read_rows(path, COLUMNS, faults) or []
        for _, group in groupby(rows, lambda row: [row.as_read[name] for name in _SHARED]):
            try:
                found.append(_tracing(list(group), source, path))
            except _BadCellError as fault:
                faults.add(path, *fault.args)
    units: dict[str, tuple[str, str]] = {}
    for each in found:
        if units.setdefault(each.figure, each.units) != each.units:
            cause = "an earlier tracing of this figure has other units."
            faults.add(each.path, each.lines[0], "x_unit, y_unit", cause)
    faults.raise_any()
    return found
