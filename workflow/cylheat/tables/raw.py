"""Read a source's raw folder: check every table against its schema and excerpt, apply errata."""

import re
from collections import Counter
from dataclasses import asdict
from pathlib import Path
from typing import Any

import pandas as pd

from cylheat.tables.cells import Row, read_rows
from cylheat.tables.description import read_description
from cylheat.tables.errata import COLUMNS, Erratum, apply_errata, read_errata
from cylheat.tables.faults import Faults
from cylheat.tables.ocr_match import check_evidence, read_excerpt
from cylheat.tables.printed import PrintedTable
from cylheat.tables.schema import Schema, read_schema, typed_column
from cylheat.tables.source import Source

_DTYPES = {"number": "float64", "integer": "Int64", "string": "str", "boolean": "boolean"}
_PLAIN_DTYPES = {"integer": "int64", "boolean": "bool"}


def schema_path(root: Path, source: str, table: str) -> Path:
    """A source may keep a schema beside its table, so that its folder stands alone."""
    beside = root / "raw" / source / f"{table}.schema.json"
    return beside if beside.exists() else root / "schemas/raw" / source / f"{table}.json"


def key_text(values: tuple[Any, ...]) -> str:
    """The part of an id that a row's key makes.

    >>> key_text((342, "He-N2 (b)", 15.0))
    '342-He-N2_b-15'
    """
    parts = (f"{value:.12g}" if isinstance(value, float) else str(value) for value in values)
    return "-".join(re.sub(r"[^\w.+-]+", "_", part).strip("_") for part in parts)


def _ids(rows: list[Row], keys: list[Any], key: list[str], path: Path, faults: Faults) -> list[str]:
    """Each row's key as text. A dropped row, or one that lost its key, is named by its line."""
    first_lines: dict[str, int] = {}
    on_line: Counter[str] = Counter()
    ids = []
    for row, values in zip(rows, keys, strict=True):
        on_line[line := row.as_read["ocr_line"]] += 1
        if row.dropped or all(value is None for value in values):
            ids.append(f"line{line}.{on_line[line]}")
            continue
        ids.append(key_text(tuple("" if value is None else value for value in values)))
        first = first_lines.setdefault(ids[-1], row.line)
        if first != row.line:
            cause = f"the key {ids[-1]} stands on line {first} too. Drop a repeat in errata.csv."
            faults.add(path, row.line, ", ".join(key), cause)
    return ids


def _quality(row: Row) -> str:
    if row.dropped:
        return "rejected"
    return "suspect" if "flag" in row.actions.values() else "ok"


def _series(values: list[Any], kind: str) -> pd.Series:
    complete = _PLAIN_DTYPES.get(kind) if None not in values else None
    return pd.Series(values, dtype=complete or _DTYPES[kind])


def _published(rows: list[Row], schema: Schema, prefix: str, path: Path, faults: Faults) -> Any:
    columns = {name: typed_column(f, rows, path, faults) for name, f in schema.fields.items()}
    keys = list(zip(*(columns[name] for name in schema.key), strict=True))
    ids = [f"{prefix}-{key}" for key in _ids(rows, keys, schema.key, path, faults)]
    return pd.DataFrame(
        {
            "id": pd.Series(ids, dtype="str"),
            **{name: _series(columns[name], f["type"]) for name, f in schema.fields.items()},
            "quality": pd.Series([_quality(row) for row in rows], dtype="str"),
            "quality_reason": pd.Series([" ".join(r.reasons) or None for r in rows], dtype="str"),
        }
    )


def _read_table(
    source: Source, name: str, errata: list[Erratum], faults: Faults
) -> tuple[PrintedTable, list[Row]] | None:
    folder, entry = faults.root / "raw" / source.id, source.tables[name]
    path = folder / f"{name}.csv"
    schema = read_schema(schema_path(faults.root, source.id, name), faults)
    excerpt = read_excerpt(folder / "ocr" / f"{name}.txt", faults)
    rows = read_rows(path, list(schema.fields), faults) if schema else None
    if schema is None or rows is None:
        return None
    if not rows:
        faults.add(path, 1, "", "this table has no rows.")
        return None
    if entry.record and entry.record not in schema.fields:
        faults.add(folder / "source.yaml", 0, "", f'{name} has no column "{entry.record}".')
        return None
    if excerpt is not None:
        check_evidence(rows, schema, excerpt, entry.decimal, path, faults)
    apply_errata(errata, rows, entry.record, folder / "errata.csv", faults)
    published = _published(rows, schema, f"{source.id}-{name}", path, faults)
    cells = {column: [row.as_read[column] or None for row in rows] for column in schema.fields}
    as_read = pd.DataFrame({"id": published["id"], **cells}, dtype="str")
    applied = [asdict(e) | {"id": published["id"][e.row]} for e in errata if e.row is not None]
    changes = pd.DataFrame(applied, columns=["id", *COLUMNS], dtype="str")
    return PrintedTable(name, entry, schema, excerpt or {}, as_read, published, changes), rows


def _check_references(
    table: PrintedTable,
    rows: list[Row],
    tables: dict[str, PrintedTable],
    path: Path,
    faults: Faults,
) -> None:
    for columns, other, other_columns in table.schema.references:
        target = tables.get(other or table.name)
        if target is None or not set(other_columns) <= set(target.schema.fields):
            faults.add(path, 0, ", ".join(columns), f"it refers to {other}, which cannot be read.")
            continue
        known = set(target.kept[other_columns].itertuples(index=False, name=None))
        cited = table.published[columns].itertuples(index=False, name=None)
        for row, values in zip(rows, cited, strict=True):
            exempt = row.dropped or any(row.actions.get(c) == "flag" for c in columns)
            if not exempt and not any(map(pd.isna, values)) and values not in known:
                cause = f"{target.name} has no row {key_text(values)}."
                faults.add(path, row.line, ", ".join(columns), cause)


def read_source(root: Path, source_id: str) -> tuple[Source, dict[str, PrintedTable]]:
    """A source and its tables. Raises RawDataError with every fault in its files."""
    folder, faults = root / "raw" / source_id, Faults(root)
    source = read_description(folder, faults)
    if source is None:
        faults.raise_any()
    assert source is not None
    errata = read_errata(folder / "errata.csv", list(source.tables), faults)
    read = {
        name: result
        for name in source.tables
        if (result := _read_table(source, name, [e for e in errata if e.table == name], faults))
    }
    tables = {name: table for name, (table, _) in read.items()}
    for name, (table, rows) in read.items():
        _check_references(table, rows, tables, folder / f"{name}.csv", faults)
    for path in folder.glob("[!.]*.csv"):
        if path.stem not in (*source.tables, "errata"):
            faults.add(path, 0, "", "source.yaml does not list this table.")
    faults.raise_any()
    return source, tables
