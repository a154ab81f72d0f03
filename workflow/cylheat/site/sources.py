"""Each source's tables and lineage, stored for the table browser and the trace."""

import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any, TypeAlias

from cylheat.archive.provenance import Provenance, as_step
from cylheat.archive.reader import Archive
from cylheat.site import downloads, formats, headings, store

Row: TypeAlias = dict[str, Any]
#: The tables that span the sources, and what the site calls their rows.
SHARED = {
    "measurements": "Mean Nusselt numbers",
    "local_nusselt": "Local Nusselt numbers",
    "wire_survey": "Wire survey",
    "conditions": "Test conditions",
    "shroud_measurements": "Mean Nusselt numbers in a shroud",
}
_INK = "#333333"


def read_sources(archive: Archive) -> list[Row]:
    """The reports by year, then the added sources, each with the `tables` that it can show."""
    rows = store.rows(archive, "sources")
    for row in rows:
        row["colour"] = row["colour"] if re.fullmatch("#[0-9a-fA-F]{6}", row["colour"]) else _INK
        row["tables"] = list(_tables(archive, row))
        row["from_ocr"] = not row["added"] and any(
            store.read(archive, "ocr_lines", ["ocr_line"], source=row["source"])
        )
        row["left_out"] = [] if row["added"] else list(_left_out(archive, row["source"]))
    return sorted(rows, key=lambda row: (row["added"], row["year"] or 0, row["source"]))


def _tables(archive: Archive, source: Row) -> Iterator[Row]:
    """Its part of each shared table, its printed tables, and its recomputed ones."""
    own = Provenance(archive, source["source"])
    listed = [
        ("shared", f"{table}/{own.source}", table, title, source[f"n_{table}"])
        for table, title in SHARED.items()
        if source.get(f"n_{table}")
    ] + [
        (layer, name, name, archive.resources[name]["title"], archive.resources[name]["rows"])
        for layer in ("tables", "recomputed")
        for name in (f"{layer}/{own.source}/{table}" for table in own.names(layer))
    ]
    for layer, name, resource, title, count in listed:
        yield {
            "name": name,
            "layer": layer,
            "resource": resource,
            "only": {"source": own.source} if layer == "shared" else {},
            "title": title,
            "rows": count,
            "csv": downloads.csv_path(name),
            "parquet": downloads.parquet_path(resource),
            "sheet": None,
            "readable": [],
            "fields": [
                {key: field.get(key) for key in ("name", "type", "unit", "description")}
                | {"heading": headings.heading(field), "stem": headings.stem(field)}
                for field in archive.resources[resource]["fields"].values()
            ],
        }


def _left_out(archive: Archive, source: str) -> Iterator[Row]:
    """For each printed table that has more good rows than `measurements` takes: the two counts."""
    taken = store.rows(archive, "measurements", ["id", "frame"], source=source)
    ids = {row["id"] for row in taken}
    for name in sorted({f"tables/{source}/{row['frame']}" for row in taken} & {*archive.resources}):
        good = store.rows(archive, name, quality="ok")
        if rest := [row for row in good if row["id"] not in ids]:
            usual = [c for c in rest[0] if 2 * sum(row[c] is None for row in good) < len(good)]
            lost = [column for column in usual if all(row[column] is None for row in rest)]
            counts = {"printed": len(good), "taken": len(good) - len(rest)}
            yield counts | {"title": archive.resources[name]["title"], "lost": lost}


def _put_rows(folder: Path, archive: Archive, source: Row) -> dict[str, int]:
    """Store every table of a source, and the evidence behind it. Returns their row counts."""
    name, counts = source["source"], {}

    def put(stored: str, resource: str, **equal: str) -> None:
        counts[stored] = store.put_table(folder, stored, store.read(archive, resource, **equal))

    for table in source["tables"]:
        chunks = store.read(archive, table["resource"], **table["only"])
        columns = [field["name"] for field in table["fields"]]
        chunks = downloads.saved_as_csv(folder, table["name"], columns, chunks)
        counts[table["name"]] = store.put_table(folder, table["name"], chunks)
    for printed in Provenance(archive, name).names("tables"):
        put(f"as_read/{name}/{printed}", f"as_read/{name}/{printed}")
        put(f"ocr_lines/{name}/{printed}", "ocr_lines", source=name, table=printed)
    put(f"errata/{name}", "errata", source=name)
    put(f"page_readings/{name}", "page_readings", source=name)
    return counts


def _units(tables: list[Row], steps: list[Row]) -> dict[str, str]:
    fields = [field for table in tables for field in table["fields"]]
    constants = [constant for step in steps for constant in step["constants"]]
    found = {
        each.get(key) for each in [*fields, *steps, *constants] for key in ("unit", "unit_used")
    }
    return {unit: formats.unit(unit) for unit in sorted(filter(None, found))}


def write_source_data(folder: Path, archive: Archive, sources: list[Row]) -> None:
    """For each source: its rows in chunks, and once, the steps that all its rows share."""
    for source in sources:
        steps = [as_step(row) for row in store.rows(archive, "lineage", source=source["source"])]
        described = {
            **{key: source[key] for key in ("source", "label", "citation", "added", "tables")},
            "steps": steps,
            "units": _units(source["tables"], steps),
            "counts": _put_rows(folder, archive, source),
            "chunkRows": store.CHUNK_ROWS,
        }
        store.put(folder, f"sources/{source['source']}", described)
