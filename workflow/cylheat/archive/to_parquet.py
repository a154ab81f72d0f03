"""Turn rows into checked Parquet, one source at a time."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq

from cylheat.archive import contents
from cylheat.archive.schemas import Descriptor, archive_schema, joined, to_arrow, violations
from cylheat.errors import InputError
from cylheat.study import Study
from cylheat.tables.source import Source


@dataclass(frozen=True)
class Parquet:
    """A file of the archive, and its entry in datapackage.json."""

    entry: Descriptor
    content: bytes


@dataclass(frozen=True)
class Pack:
    """All that one source gives to the archive, apart from its figures."""

    source: Source
    own: list[Parquet]
    shared: dict[str, list[pa.Table]]


def parquet(name: str, title: str, parts: list[pa.Table], schema: Descriptor) -> Parquet:
    table = joined(parts, schema)
    if faults := list(violations(table, schema)):
        lines = [f"schemas/archive/{name}.json: {fault}." for fault in faults]
        raise InputError("\n".join([f"The table {name} breaks its schema:", *lines]))
    sink = pa.BufferOutputStream()
    pq.write_table(table, sink, compression="zstd")
    entry = {
        "name": name,
        "type": "table",
        "title": title,
        "path": f"{name}.parquet",
        "format": "parquet",
        "mediatype": "application/vnd.apache.parquet",
        "rows": table.num_rows,
        "schema": {key: value for key, value in schema.items() if key != "description"},
    }
    return Parquet(entry, sink.getvalue().to_pybytes())


def by_table(root: Path, parts: Iterable[tuple[str, pd.DataFrame]]) -> dict[str, list[pa.Table]]:
    """Parts of the shared tables, with the columns and types of the schemas in `root`."""
    tables = defaultdict(list)
    for name, rows in parts:
        if len(rows):
            tables[name].append(to_arrow(rows, archive_schema(root, name)))
    return dict(tables)


def pack(root: Path, study: Study) -> Pack:
    own = [
        parquet(each.name, each.title, [to_arrow(each.rows, each.schema)], each.schema)
        for each in contents.own_resources(study)
    ]
    parts = ((n, rows.assign(source=study.source.id)) for n, rows in contents.shared_parts(study))
    return Pack(study.source, own, by_table(root, parts))
