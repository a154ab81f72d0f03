"""Write converted samples block by block, to a file that appears whole or not at all."""

from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import Any, BinaryIO

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from pyarrow import csv

from cylheat.errors import InputError
from cylheat.files import saving
from cylheat.notes import Note
from cylheat.physics.arrays import Array, floats
from cylheat.spreadsheets.numerals import Numerals

_DELIMITERS = {".csv": ",", ".tsv": "\t", ".txt": "\t", ".dat": "\t"}
_NUMBER = r"^[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?$"


def plain_times(cells: pa.Array, decimal: str) -> pa.Array:
    """Times as text that needs no quotes, with a decimal point, and that is no formula."""
    cells = cells.cast(pa.string())
    if pc.all(pc.match_substring_regex(cells, _NUMBER)).as_py():
        return cells
    numbers = Numerals.of(cells).plain(decimal)
    text = pc.replace_substring_regex(cells, r'[,"\t\r\n]', " ")
    return pc.coalesce(numbers, pc.replace_substring_regex(text, r"^(\s*[=+\-@])", r"'\1"))


def numeric_times(cells: pa.Array, decimal: str) -> Array:
    """Times as numbers in their own unit, or NaN. ISO timestamps are counted in microseconds."""
    text = plain_times(cells, decimal)
    for kind in (pa.float64(), pa.timestamp("us"), pa.timestamp("us", "UTC")):
        with suppress(pa.ArrowInvalid):
            times = text.cast(kind)
            return floats(times if kind == pa.float64() else times.cast(pa.int64()))
    return np.full(len(cells), np.nan)


class _Text:
    def __init__(self, file: BinaryIO, schema: pa.Schema, delimiter: str) -> None:
        file.write(f"{delimiter.join(schema.names)}\n".encode())
        options = csv.WriteOptions(include_header=False, delimiter=delimiter, quoting_style="none")
        self._writer = csv.CSVWriter(file, schema, write_options=options)
        self.write, self.close = self._writer.write_table, self._writer.close


class _Parquet:
    """Stores the times as numbers if the first block's are."""

    def __init__(self, file: BinaryIO, first: pa.Table) -> None:
        import pyarrow.parquet as pq

        self._numeric = "time" in first.column_names and (
            pc.all(pc.match_substring_regex(first["time"], _NUMBER)).as_py()
        )
        self._writer = pq.ParquetWriter(file, self._typed(first).schema, use_dictionary=False)
        self.close = self._writer.close

    def _typed(self, rows: pa.Table) -> pa.Table:
        if not self._numeric:
            return rows
        times = pc.if_else(pc.match_substring_regex(rows["time"], _NUMBER), rows["time"], None)
        return rows.set_column(rows.column_names.index("time"), "time", times.cast(pa.float64()))

    def write(self, rows: pa.Table) -> None:
        self._writer.write_table(self._typed(rows))


@contextmanager
def table_writer(out: Path | None) -> Iterator[Callable[[pa.Table], None]]:
    """A function that appends rows to `out`, or drops them if it is None."""
    if out is None:
        yield lambda _: None
        return
    if (suffix := out.suffix.lower()) not in (*_DELIMITERS, ".parquet"):
        raise InputError(Note("hotwire.output_suffix", path=out, suffixes=list(_DELIMITERS)))
    with saving(out) as scratch, scratch.open("wb") as file, ExitStack() as stack:
        writer: Any = None

        def write(rows: pa.Table) -> None:
            nonlocal writer
            if writer is None:
                if suffix == ".parquet":
                    writer = _Parquet(file, rows)
                else:
                    writer = _Text(file, rows.schema, _DELIMITERS[suffix])
                stack.callback(writer.close)
            writer.write(rows)

        yield write
