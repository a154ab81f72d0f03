"""What a reader can take away: the archive, whole and file by file, and its tables as CSV."""

import shutil
import zipfile
from collections.abc import Iterable, Iterator
from pathlib import Path

import pyarrow as pa

from cylheat.archive.reader import Archive
from cylheat.files import files_in
from cylheat.site import store
from cylheat.tabular.export import csv_text

ZIP = "downloads/cylheat-archive.zip"


def csv_path(name: str) -> str:
    """Where a table's CSV stands. The file's name says what it is, wherever it is saved.

    >>> csv_path("tables/baldwin1958/table1")
    'downloads/csv/tables.baldwin1958.table1.csv'
    """
    return f"downloads/csv/{name.replace('/', '.')}.csv"


def parquet_path(name: str) -> str:
    return f"downloads/archive/{name}.parquet"


def saved_as_csv(
    folder: Path, name: str, columns: Iterable[str], chunks: Iterable[pa.Table]
) -> Iterator[pa.Table]:
    """Pass the chunks on, and write them to the table's CSV on the way."""
    with store.created(folder / csv_path(name)).open("w", encoding="utf-8", newline="") as file:
        for chunk in chunks:
            text = csv_text(chunk.to_pandas(use_threads=False))
            file.write(text.partition("\r\n")[2] if file.tell() else text)
            yield chunk
        if not file.tell():
            file.write(",".join(columns) + "\r\n")


def shared_tables(archive: Archive) -> list[str]:
    return [name for name in archive.resources if "/" not in name]


def write_downloads(folder: Path, archive: Archive) -> None:
    """The archive's files, their zip, and a CSV of each table that spans the sources."""
    with zipfile.ZipFile(store.created(folder / ZIP), "w") as bundle:
        for path in files_in(archive.folder):
            name = path.relative_to(archive.folder).as_posix()
            shutil.copyfile(path, store.created(folder / "downloads/archive" / name))
            entry = zipfile.ZipInfo(f"cylheat-archive/{name}")  # dated 1980, whenever it is built
            entry.external_attr = 0o100644 << 16
            bundle.writestr(entry, path.read_bytes())
    for name in shared_tables(archive):
        fields = archive.resources[name]["fields"]
        for _ in saved_as_csv(folder, name, fields, store.read(archive, name)):
            pass
