"""The site's data, as scripts: a page opened from disk may load a script, but may not fetch."""

import json
from collections.abc import Iterable, Iterator
from functools import lru_cache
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


@lru_cache(maxsize=256)
def _whole(archive: Archive, name: str) -> pa.Table:
    with pq.ParquetFile(archive.path(name)) as file:
        return file.read(use_threads=False)


def _batches(archive: Archive, name: str, columns: list[str]) -> Iterator[pa.Table]:
    """A small table is asked for many times, and read once. A large one is never whole."""
    if archive.resources[name]["rows"] <= _READ_ROWS:
        yield _whole(archive, name)
        return
    with pq.ParquetFile(archive.path(name)) as file:
        for batch in file.iter_batches(_READ_ROWS, columns=columns, use_threads=False):
            yield pa.Table.from_batches([batch])


def read(
    archive: Archive, name: str, columns: list[str] | None = None, /, **equal: str
) -> Iterator[pa.Table]:
    """A table in chunks; only the rows whose columns equal those given."""
    columns, held = columns or list(archive.resources[name]["fields"]), None
    for batch in _batches(archive, name, list(dict.fromkeys([*columns, *equal]))):
        for column, value in equal.items():
            batch = batch.filter(pc.equal(batch[column], value))
        batch = batch.select(columns)
        held = pa.concat_tables([held, batch]) if held else batch
        while len(held) >= CHUNK_ROWS:
            yield held[:CHUNK_ROWS]
            held = held[CHUNK_ROWS:]
    if held:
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
