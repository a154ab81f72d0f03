"""What a reader can take away: the archive, whole and file by file, and its tables as CSV."""

import csv
import shutil
import zipfile
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

import pyarrow as pa

from cylheat.archive.reader import Archive
from cylheat.files import files_in
from cylheat.site import store
from cylheat.spreadsheets.export import as_text

ZIP = "downloads/cylheat-archive.zip"
COLUMNS = "downloads/csv/columns.csv"


def csv_path(name: str) -> str:
    """Where a table's CSV stands. The file's name says what it is, wherever it is saved.

    >>> csv_path("tables/baldwin1958/table1")
    'downloads/csv/tables.baldwin1958.table1.csv'
    """
    return f"downloads/csv/{name.replace('/', '.')}.csv"


def parquet_path(name: str) -> str:
    return f"downloads/archive/{name}.parquet"


def _cells(column: pa.ChunkedArray) -> list[Any]:
    values = column.to_pylist()
    if pa.types.is_list(column.type):
        values = [" ".join(value or ()) for value in values]
    elif not (pa.types.is_string(column.type) or pa.types.is_large_string(column.type)):
        return values
    safe = {value: as_text(value) for value in set(values)}
    return [safe[value] for value in values]


def saved_as_csv(
    folder: Path, name: str, columns: Iterable[str], chunks: Iterable[pa.Table]
) -> Iterator[pa.Table]:
    """Pass the chunks on, and write them on the way as `cylheat export` would."""
    with store.created(folder / csv_path(name)).open("w", encoding="utf-8", newline="") as file:
        writer = csv.writer(file)
        writer.writerow(map(as_text, columns))
        for chunk in chunks:
            writer.writerows(zip(*map(_cells, chunk.columns), strict=True))
            yield chunk


def shared_tables(archive: Archive) -> list[str]:
    return [name for name in archive.resources if "/" not in name]


def _columns_csv(folder: Path, archive: Archive) -> Path:
    """The unit and meaning of every column, since a CSV for programs has only their names."""
    with store.created(folder / COLUMNS).open("w", encoding="utf-8", newline="") as file:
        writer = csv.writer(file)
        writer.writerow(["table", "column", "unit", "description"])
        for name, resource in archive.resources.items():
            for column, field in resource["fields"].items():
                cells = (name, column, field.get("unit"), field.get("description"))
                writer.writerow(map(as_text, cells))
    return folder / COLUMNS


def _add(bundle: zipfile.ZipFile, name: str, path: Path) -> None:
    """Add a file, dated 1980 whenever it is built."""
    with path.open("rb") as original, bundle.open(name, "w") as entry:
        shutil.copyfileobj(original, entry)
    bundle.getinfo(name).external_attr = 0o100644 << 16


def write_downloads(folder: Path, archive: Archive) -> None:
    """The archive's files, each CSV that is not written yet, and a zip of both.

    In the zip the CSV files have a folder of their own, so that the archive's still verifies.
    """
    deflated = zipfile.ZIP_DEFLATED
    with zipfile.ZipFile(store.created(folder / ZIP), "w", deflated, compresslevel=1) as bundle:
        for path in files_in(archive.folder):
            name = path.relative_to(archive.folder).as_posix()
            shutil.copyfile(path, store.created(folder / "downloads/archive" / name))
            _add(bundle, f"cylheat-archive/{name}", path)
        for name, resource in archive.resources.items():
            if not (folder / csv_path(name)).exists():
                for _ in saved_as_csv(folder, name, resource["fields"], store.read(archive, name)):
                    pass
            _add(bundle, f"cylheat-csv/{name}.csv", folder / csv_path(name))
        _add(bundle, "cylheat-csv/columns.csv", _columns_csv(folder, archive))
