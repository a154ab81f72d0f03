"""Turn rows into checked Parquet, one source at a time."""

import math
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq

from cylheat.archive import contents
from cylheat.archive.metadata import about, citation, file_metadata, frictionless_schema
from cylheat.archive.reader import FORMAT_VERSION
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
class SourceTables:
    """All that one source gives to the archive, apart from its figures."""

    source: Source
    own: list[Parquet]
    shared: dict[str, list[pa.Table]]
    readers: list[str]


def parquet(
    name: str, title: str, parts: list[pa.Table], schema: Descriptor, cited: str
) -> Parquet:
    table = joined(parts, schema, file_metadata(about(schema["fields"], cited, FORMAT_VERSION)))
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
        "schema": frictionless_schema(schema),
        "citation": cited,
    }
    return Parquet(entry, sink.getvalue().to_pybytes())


def _within_bounds(rows: pd.DataFrame, schema: Descriptor) -> pd.DataFrame:
    """An impossible number in a suspect row becomes null, so that a slip stops no build."""
    if "quality" not in rows:
        return rows
    for field in schema["fields"]:
        name, bounds = field["name"], field.get("constraints", {})
        if field["type"] == "number" and name in rows and not bounds.get("required"):
            low, high = bounds.get("minimum", -math.inf), bounds.get("maximum", math.inf)
            kept = rows[name].between(low, high) | (rows["quality"] == "ok")
            rows = rows.assign(**{name: rows[name].where(kept)})
    return rows


def by_table(root: Path, parts: Iterable[tuple[str, pd.DataFrame]]) -> dict[str, list[pa.Table]]:
    """Parts of the shared tables, with the columns and types of the schemas in `root`."""
    tables = defaultdict(list)
    for name, rows in parts:
        if len(rows):
            schema = archive_schema(root, name)
            tables[name].append(to_arrow(_within_bounds(rows, schema), schema))
    return dict(tables)


def source_tables(root: Path, study: Study) -> SourceTables:
    cited = citation([str(study.source.citation)])
    own = [
        parquet(each.name, each.title, [to_arrow(each.rows, each.schema)], each.schema, cited)
        for each in contents.own_resources(study)
    ]
    parts = ((n, rows.assign(source=study.source.id)) for n, rows in contents.shared_parts(study))
    return SourceTables(study.source, own, by_table(root, parts), study.readers)
