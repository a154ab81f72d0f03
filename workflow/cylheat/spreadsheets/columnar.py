"""Tables that are stored by column: a Parquet file, or a DataFrame."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from cylheat.errors import InputError
from cylheat.spreadsheets import limits
from cylheat.spreadsheets.names import Glossary
from cylheat.spreadsheets.numerals import beyond_doubt
from cylheat.spreadsheets.sheets import FIRST_ROWS, Taken, trimmed


def _as_text(cells: pa.Array) -> pa.Array:
    return cells.cast(pa.string()).fill_null("")


def _stopwatch(seconds: float) -> str:
    """A duration as hours, minutes and seconds: its bare number would have no unit."""
    if not seconds >= 0:
        return ""
    return f"{seconds // 3600:.0f}:{seconds // 60 % 60:02.0f}:{seconds % 60:09.6f}"


def _readable(cells: pa.Array) -> pa.Array:
    """Numbers as doubles, and all else as text."""
    kind = cells.type
    if pa.types.is_dictionary(kind):
        return _readable(cells.dictionary).take(cells.indices)
    if pa.types.is_duration(kind):
        seconds = cells.to_pandas().dt.total_seconds()
        return pa.array(map(_stopwatch, seconds), pa.string())
    if pa.types.is_float32(kind) or pa.types.is_decimal(kind):
        return cells.cast(pa.string()).cast(pa.float64())  # 0.71, not 0.709999978
    if pa.types.is_integer(kind) or pa.types.is_floating(kind):
        return cells.cast(pa.float64(), safe=False)
    try:
        return trimmed(_as_text(cells))
    except pa.ArrowException:
        return pa.repeat(f"<{kind}>", len(cells))


@dataclass
class ColumnSheet:
    where: str
    name: str
    names: list[str]
    length: int
    column: Callable[[int], pa.Array]
    title: str = ""
    row_word: str = "row"
    form: str = "columns"
    header_line: int = -1
    origin: str = ""
    captions: Sequence[str] = ()

    def __post_init__(self) -> None:
        self.origin = self.where
        limits.check_rows(self.length, self.where)
        limits.check_columns(len(self.names), self.where)

    def first_cells(self, places: Sequence[int]) -> dict[int, list[str]]:
        return {i: _as_text(_readable(self.column(i)[:FIRST_ROWS])).to_pylist() for i in places}

    def above(self) -> list[str]:
        return []

    def take(
        self, places: Sequence[int], labels: Sequence[int], *, trusted: bool, with_text: bool
    ) -> Taken:
        columns = [_readable(self.column(place)) for place in (*places, *labels)]
        columns = [c.fill_null("") if pa.types.is_string(c.type) else c for c in columns]
        texts = pc.binary_join_element_wise(*map(_as_text, columns), "\t") if with_text else None
        return Taken(np.arange(1, self.length + 1), columns, texts)


def frame_sheet(frame: pd.DataFrame, name: str) -> ColumnSheet:
    """A DataFrame's rows count from 1, whatever its index. A named index is a column."""
    if any(frame.index.names) and not set(frame.index.names) & set(frame.columns):
        frame = frame.reset_index()

    def column(place: int) -> pa.Array:
        values = frame.iloc[:, place]
        try:
            cells = pa.array(values, from_pandas=True)
        except pa.ArrowException:
            cells = pa.array([_cell(value) for value in values], pa.string())
        return cells.combine_chunks() if isinstance(cells, pa.ChunkedArray) else cells

    return ColumnSheet(name, name, [str(label) for label in frame.columns], len(frame), column)


def _cell(value: object) -> str:
    if isinstance(value, float):
        return beyond_doubt(float(value))
    return "" if value is None or value is pd.NA else str(value)


def _header(field: pa.Field, glossary: Glossary) -> str:
    """A column's name, with the unit from its metadata unless the name has one."""
    unit = (field.metadata or {}).get(b"unit", b"").decode(errors="replace")
    return f"{field.name} ({unit})" if unit and not glossary.has_unit(field.name) else field.name


def parquet_sheet(path: Path, glossary: Glossary) -> ColumnSheet:
    import pyarrow.parquet as pq

    def damaged(error: Exception) -> InputError:
        cause = str(error).partition("\n")[0][:120].rstrip(".")
        return InputError(f"{path} is a damaged Parquet file: {cause}.")

    try:
        with pq.ParquetFile(path) as file:
            fields, metadata = list(file.schema_arrow), file.metadata
    except (pa.ArrowException, OSError) as error:
        raise damaged(error) from None

    def column(place: int) -> pa.Array:
        name = fields[place].name
        try:
            with pq.ParquetFile(path, read_dictionary=[name]) as file:
                chunks = file.read([name]).column(0).chunks
        except (pa.ArrowException, OSError, KeyError) as error:
            raise damaged(error) from None
        return pa.concat_arrays([_readable(c) for c in chunks] or [pa.array([], pa.string())])

    names = [_header(field, glossary) for field in fields]
    sheet = ColumnSheet(str(path), path.name, names, metadata.num_rows, column)
    groups = (metadata.row_group(index) for index in range(metadata.num_row_groups))
    limits.check_bytes(sum(group.total_byte_size for group in groups), str(path), " unpacked")
    return sheet
