"""Tables that are stored by column: a DataFrame, or a Parquet, NumPy or MATLAB file."""

import math
import zipfile
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any, TypeAlias

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from cylheat.errors import InputError
from cylheat.notes import Note
from cylheat.spreadsheets import limits
from cylheat.spreadsheets.names import Glossary
from cylheat.spreadsheets.numerals import beyond_doubt
from cylheat.spreadsheets.sheets import FIRST_ROWS, Sheet, Taken, Wanted, trimmed

Read: TypeAlias = Callable[[Sequence[int], int], Iterator[list[pa.Array]]]
_ROWS = 1 << 16
#: The bytes of a MATLAB file's header that give its version, if that is 7.3.
_MATLAB_HDF5 = (b"\x00\x02IM", b"\x02\x00MI")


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


class ColumnSheet(Sheet):
    """`read` gives the columns at some places, in slices of up to so many rows."""

    row_word, form, header_line = "row", "columns", -1

    def __init__(self, where: str, name: str, names: list[str], length: int, read: Read) -> None:
        self.where, self.origin, self.name, self.title = where, where, name, ""
        self.names, self.length, self._read = names, length, read
        limits.check_columns(len(names), where)

    def _slices(self, places: Sequence[int], size: int) -> Iterator[list[pa.Array]]:
        if not self.length or not places:
            yield [pa.array([], pa.string()) for _ in places]
            return
        for columns in self._read(places, size):
            yield [_readable(cells) for cells in columns]

    def first_cells(self, places: Sequence[int]) -> dict[int, list[str]]:
        columns = next(self._slices(places, FIRST_ROWS))
        return {i: _as_text(cells).to_pylist() for i, cells in zip(places, columns, strict=True)}

    def batches(self, wanted: Wanted) -> Iterator[Taken]:
        first = 1
        for columns in self._slices(wanted.columns, _ROWS):
            columns = [c.fill_null("") if pa.types.is_string(c.type) else c for c in columns]
            lines, texts = np.arange(first, first := first + len(columns[0])), None
            if wanted.with_text:
                texts = pc.binary_join_element_wise(*map(_as_text, columns), "\t")
            yield Taken(lines, columns, texts, done=(first - 1) / (self.length or 1))


def _sliced(column: Callable[[int], pa.Array], length: int) -> Read:
    """For columns that are in memory."""

    def read(places: Sequence[int], size: int) -> Iterator[list[pa.Array]]:
        columns = [column(place) for place in places]
        return ([cells[i : i + size] for cells in columns] for i in range(0, length, size))

    return read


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

    names = [str(label) for label in frame.columns]
    return ColumnSheet(name, name, names, len(frame), _sliced(column, len(frame)))


def _cell(value: object) -> str:
    if isinstance(value, float):
        return beyond_doubt(float(value))
    return "" if value is None or value is pd.NA else str(value)


def _header(field: pa.Field, glossary: Glossary) -> str:
    """A column's name, with the unit from its metadata unless the name has one."""
    unit = (field.metadata or {}).get(b"unit", b"").decode(errors="replace")
    return f"{field.name} ({unit})" if unit and not glossary.has_unit(field.name) else field.name


@contextmanager
def _guarded(path: Path, kind: str) -> Iterator[None]:
    try:
        yield
    except InputError:
        raise
    except Exception as error:  # each library raises many kinds
        cause = str(error).partition("\n")[0][:120].rstrip(".")
        raise InputError(Note("files.damaged", path=path, kind=kind, cause=cause)) from None


def parquet_sheet(path: Path, glossary: Glossary, whole: bool) -> ColumnSheet:
    """`whole` if all rows will be held at once, which the limits then must allow."""
    import pyarrow.parquet as pq

    with _guarded(path, "Parquet"), pq.ParquetFile(path) as file:
        fields, metadata = list(file.schema_arrow), file.metadata

    def read(places: Sequence[int], size: int) -> Iterator[list[pa.Array]]:
        names = [fields[place].name for place in places]
        once = list(dict.fromkeys(names))
        lean = {"read_dictionary": once, "pre_buffer": False, "buffer_size": 1 << 20}
        with _guarded(path, "Parquet"), pq.ParquetFile(path, **lean) as file:
            for batch in file.iter_batches(size, columns=once, use_threads=False):
                yield [batch[name] for name in names]

    if whole:
        limits.check_rows(metadata.num_rows, str(path))
        groups = (metadata.row_group(index) for index in range(metadata.num_row_groups))
        limits.check_bytes(sum(group.total_byte_size for group in groups), str(path), unpacked=True)
    names = [_header(field, glossary) for field in fields]
    return ColumnSheet(str(path), path.name, names, metadata.num_rows, read)


def _vectors(name: str, value: Any) -> list[tuple[str, np.ndarray]]:
    """The columns of real numbers in an array or a structure, each with a name.

    A matrix's longer side runs along the rows. A single number is no column.
    """
    if isinstance(value, np.ndarray) and value.dtype.names:
        value = {field: value[field] for field in value.dtype.names}
    if isinstance(value, dict):
        return [vector for field, each in value.items() for vector in _vectors(field, each)]
    if not isinstance(value, np.ndarray) or value.dtype.kind not in "iuf":
        return []
    value = value.squeeze()
    if value.ndim == 1:
        return [(name, value)]
    if value.ndim != 2:
        return []
    columns = value.T if value.shape[0] >= value.shape[1] else value
    limits.check_columns(len(columns), f'"{name}"' if name else "The array")
    return [(name and f"{name}_{i}", column) for i, column in enumerate(columns, start=1)]


def _as_arrow(values: np.ndarray) -> pa.Array:
    exact = values.dtype.kind == "f" and values.dtype.itemsize == 4
    return pa.array(values.astype(np.float32 if exact else np.float64), from_pandas=True)


def _refuse_objects(path: Path, file: Any) -> int:
    """The bytes of the array that starts here. One of Python objects would need unpickling."""
    npy = np.lib.format
    is_first = npy.read_magic(file) == (1, 0)
    shape, _, kind = (npy.read_array_header_1_0 if is_first else npy.read_array_header_2_0)(file)
    if kind.hasobject:
        raise InputError(Note("files.pickled", path=path))
    return int(math.prod(shape) * kind.itemsize)


def npy_sheet(path: Path) -> ColumnSheet:
    """One array, of any length: each slice is mapped anew, so that its pages are let go."""

    def vectors() -> list[tuple[str, np.ndarray]]:
        return _vectors("", np.load(path, mmap_mode="r", allow_pickle=False))

    with _guarded(path, "NumPy"), path.open("rb") as file:
        _refuse_objects(path, file)
        names, lengths = [name for name, _ in vectors()], {len(each) for _, each in vectors()}
    if len(lengths) != 1:
        raise InputError(Note("files.no_array", path=path, from_matlab=False))
    length = lengths.pop()

    def read(places: Sequence[int], size: int) -> Iterator[list[pa.Array]]:
        for start in range(0, length, size):
            columns = vectors()
            yield [_as_arrow(columns[place][1][start : start + size]) for place in places]

    return ColumnSheet(str(path), path.name, names, length, read)


def _by_length(
    path: Path, variables: dict[str, Any], from_matlab: bool = False
) -> list[ColumnSheet]:
    """A table for the columns of each length, with the name of its first as its title."""
    groups = defaultdict(list)
    for name, values in _vectors("", variables):
        groups[len(values)].append((name, values))
    if not groups:
        raise InputError(Note("files.no_array", path=path, from_matlab=from_matlab))

    def sheet(length: int, vectors: list[tuple[str, np.ndarray]]) -> ColumnSheet:
        names = [name for name, _ in vectors]
        read = _sliced(lambda place: _as_arrow(vectors[place][1]), length)
        where = f'{path}, variable "{names[0]}"' if len(groups) > 1 else str(path)
        found = ColumnSheet(where, names[0] if len(groups) > 1 else path.name, names, length, read)
        found.title = names[0]
        return found

    return [sheet(*group) for group in groups.items()]


def npz_sheets(path: Path) -> list[ColumnSheet]:
    with _guarded(path, "NumPy"), zipfile.ZipFile(path) as book:
        size = sum(_refuse_objects(path, book.open(name)) for name in book.namelist())
        limits.check_bytes(size, str(path), unpacked=True)
        with np.load(path, allow_pickle=False) as arrays:
            return _by_length(path, dict(arrays))


def matlab_sheets(path: Path) -> list[ColumnSheet]:
    from scipy.io import loadmat, whosmat

    with _guarded(path, "MATLAB"), path.open("rb") as file:
        if file.read(128)[124:] in _MATLAB_HDF5:
            raise InputError(Note("files.matlab_7_3", path=path))
        size = sum(8 * math.prod(shape) for _, shape, _ in whosmat(file))
        limits.check_bytes(size, str(path), unpacked=True)
        variables = loadmat(file, simplify_cells=True)
    own = {name: value for name, value in variables.items() if not name.startswith("__")}
    return _by_length(path, own, from_matlab=True)
