"""The site's data, as scripts: a page opened from disk may load a script, but may not fetch."""

import json
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.parquet as pq

from cylheat.archive.reader import Archive

#: A page loads a table this many rows at a time.
CHUNK_ROWS = 2000
_READ_ROWS = 5 * CHUNK_ROWS


def created(path: Path) -> Path:
    """The path, once its folder exists."""
    path.parent.mkdir(parents=True, exist_ok=True)
    return path


def put(folder: Path, name: str, value: Any) -> None:
    """Store a value that a page gets with `cylheat.load(name)`."""
    arguments = json.dumps([name, value], separators=(",", ":"))[1:-1]
    path = created(folder / "data" / f"{name}.js")
    path.write_text(f"cylheat.receive({arguments});\n", encoding="ascii")


def read(
    archive: Archive, name: str, columns: list[str] | None = None, /, **equal: str
) -> Iterator[pa.Table]:
    """A table in chunks, never whole in memory; only the rows whose columns equal those given."""
    with pq.ParquetFile(archive.path(name)) as file:
        columns = columns or file.schema_arrow.names
        held = file.schema_arrow.empty_table().select(columns)
        needed = list(dict.fromkeys([*columns, *equal]))
        for batch in file.iter_batches(_READ_ROWS, columns=needed, use_threads=False):
            for column, value in equal.items():
                batch = batch.filter(pc.equal(batch[column], value))
            held = pa.concat_tables([held, pa.Table.from_batches([batch]).select(columns)])
            while len(held) >= CHUNK_ROWS:
                yield held[:CHUNK_ROWS]
                held = held[CHUNK_ROWS:]
        if len(held):
            yield held


def rows(
    archive: Archive, name: str, columns: list[str] | None = None, /, **equal: str
) -> list[dict[str, Any]]:
    """A small table, row by row."""
    return [row for chunk in read(archive, name, columns, **equal) for row in chunk.to_pylist()]


def _packed(column: pa.ChunkedArray) -> Any:
    """A column's values, or the one value that all its rows share."""
    values = column.to_pylist()
    return {"all": values[0]} if values.count(values[0]) == len(values) else values


def put_table(folder: Path, name: str, chunks: Iterable[pa.Table]) -> int:
    """Store a table as `name/0`, `name/1` and so on. Returns its number of rows."""
    count = 0
    for number, chunk in enumerate(chunks):
        columns = [[column, _packed(chunk[column])] for column in chunk.column_names]
        put(folder, f"{name}/{number}", {"rows": len(chunk), "columns": columns})
        count += len(chunk)
    return count
