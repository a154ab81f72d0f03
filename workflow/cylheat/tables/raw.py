"""Read a source's raw folder: check every table, then apply the errata and the page readings."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import asdict, dataclass, field, replace
from pathlib import Path
from typing import Any

import pandas as pd

from cylheat.tables import page_rows
from cylheat.tables.cells import Row, read_rows
from cylheat.tables.description import read_description
from cylheat.tables.errata import COLUMNS, Erratum, apply_errata, read_errata
from cylheat.tables.faults import Faults
from cylheat.tables.gaps import with_gaps
from cylheat.tables.ocr_match import check_evidence, read_excerpt
from cylheat.tables.outcomes import ACCEPTED, SETTLED
from cylheat.tables.printed import REBUILT, ROUNDING, PrintedTable
from cylheat.tables.readings import Reading, read_readings
from cylheat.tables.schema import Schema, key_text, read_schema, typed_column
from cylheat.tables.source import Source
from cylheat.tables.tolerance import half_units

_DTYPES = {"number": "float64", "integer": "Int64", "string": "str", "boolean": "boolean"}
_PLAIN_DTYPES = {"integer": "int64", "boolean": "bool"}


def schema_path(root: Path, source: str, table: str) -> Path:
    """A source may keep a schema beside its table, so that its folder stands alone."""
    beside = root / "raw" / source / f"{table}.schema.json"
    return beside if beside.exists() else root / "schemas/raw" / source / f"{table}.json"


@dataclass
class _Text:
    """A table as its text gives it, with errata and before any reading."""

    path: Path
    schema: Schema
    excerpt: dict[int, str] = field(default_factory=dict)
    rows: list[Row] = field(default_factory=list)
    #: Each erratum, with the key of its row.
    errata: list[tuple[Erratum, str]] = field(default_factory=list)


def _keys(rows: list[Row], text: _Text, faults: Faults) -> list[str]:
    """The key that each row's cells make. Empty if it has lost them all."""
    fields = text.schema.fields
    columns = [typed_column(fields[name], rows, text.path, faults) for name in text.schema.key]
    return [
        key_text(tuple("" if value is None else value for value in values))
        if any(value is not None for value in values)
        else ""
        for values in zip(*columns, strict=True)
    ]


def _name_rows(text: _Text, faults: Faults) -> None:
    """Give each row its key. A dropped row, or one that lost its key, is named by its line."""
    first_lines: dict[str, int] = {}
    on_line: Counter[str] = Counter()
    for row, key in zip(text.rows, _keys(text.rows, text, faults), strict=True):
        on_line[line := row.as_read["ocr_line"]] += 1
        row.key = f"line{line}.{on_line[line]}" if row.dropped or not key else key
        first = first_lines.setdefault(row.key, row.line)
        if first != row.line:
            cause = f"the key {key} stands on line {first} too. Drop a repeat in errata.csv."
            faults.add(text.path, row.line, ", ".join(text.schema.key), cause)


def _check_read_keys(rows: list[Row], text: _Text, faults: Faults) -> None:
    """A row's id never changes, so the key that is read must be the one that names the row."""
    read = [row for row in rows if row.readings and text.schema.has_printed_key]
    for row, key in zip(read, _keys(read, text, faults), strict=True):
        if key != row.key:
            cause = f'the row {row.key} cannot take the key "{key}". A new key is an erratum.'
            names = text.schema.key
            faults.add(*row.place(names[-1], text.path), ", ".join(names), cause)


def _quality(row: Row) -> str:
    if row.dropped:
        return "rejected"
    doubted = not {"disputed", "undecided"}.isdisjoint(row.outcomes.values())
    return "suspect" if doubted or "flag" in row.actions.values() else "ok"


def _is_checked(row: Row, schema: Schema) -> bool:
    """Whether every printed cell is read. An empty one counts only where it is known as lost."""
    return bool(row.outcomes) and all(
        row.outcomes.get(name) in ACCEPTED
        for name in schema.printed
        if row.published(name) or schema.fields[name].get("alwaysPrinted")
    )


def _read_from(row: Row, source: Source, table: str) -> str:
    if not row.in_text or not {"adds", "corrects"}.isdisjoint(row.outcomes.values()):
        return source.tables[table].read_from or "page"
    return "user" if source.added else "ocr"


def _series(values: list[Any], kind: str) -> pd.Series:
    complete = _PLAIN_DTYPES.get(kind) if None not in values else None
    return pd.Series(values, dtype=complete or _DTYPES[kind])


def _published(
    source: Source, name: str, text: _Text, rows: list[Row], faults: Faults
) -> pd.DataFrame:
    cells = {
        column: _series(typed_column(entry, rows, text.path, faults), entry["type"])
        for column, entry in text.schema.fields.items()
    }
    rebuilt = [" ".join(c for c, did in r.actions.items() if did == "reconstruct") for r in rows]
    about = {
        "quality": _series([_quality(row) for row in rows], "string"),
        "quality_reason": _series([" ".join(r.reasons.values()) or None for r in rows], "string"),
        "read_from": _series([_read_from(row, source, name) for row in rows], "string"),
        "page": pd.Series([row.page for row in rows], dtype="Int64"),
        "checked_against_page": _series([_is_checked(r, text.schema) for r in rows], "boolean"),
        REBUILT: _series(rebuilt, "string"),
    }
    for column in (c for c in text.schema.printed if source.cited and not text.schema.is_text(c)):
        known = zip(rows, cells[column].notna(), strict=True)
        texts = [row.published(column) if is_number else "" for row, is_number in known]
        about[ROUNDING + column] = pd.Series(half_units(texts))
    ids = _series([f"{source.id}-{name}-{row.key}" for row in rows], "string")
    return pd.DataFrame({"id": ids} | cells | {n: v for n, v in about.items() if n not in cells})


def _printed_table(
    source: Source, name: str, text: _Text, rows: list[Row], faults: Faults
) -> PrintedTable:
    published = _published(source, name, text, rows, faults)
    cells = {column: [row.as_read[column] or None for row in rows] for column in text.schema.fields}
    as_read = pd.DataFrame({"id": published["id"], **cells}, dtype="str")
    outcomes = {row.key: row.outcomes for row in rows}
    applied = [
        asdict(erratum)
        | {"id": f"{source.id}-{name}-{key}"}
        | {"settled": SETTLED.get(outcomes[key].get(erratum.column, ""), "")}
        for erratum, key in text.errata
    ]
    errata = pd.DataFrame(applied, columns=["id", *COLUMNS, "settled"], dtype="str")
    entry = source.tables[name]
    return PrintedTable(
        name, entry, text.schema, text.excerpt, as_read, published, errata, [], rows
    )


def _read_text(source: Source, name: str, errata: list[Erratum], faults: Faults) -> _Text | None:
    folder, entry = faults.root / "raw" / source.id, source.tables[name]
    path = folder / f"{name}.csv"
    schema = read_schema(schema_path(faults.root, source.id, name), faults)
    if schema and entry.record and entry.record not in schema.fields:
        faults.add(folder / "source.yaml", 0, "", f'{name} has no column "{entry.record}".')
        return None
    if schema and entry.expects and entry.expects.column != schema.key[-1]:
        cause = f"what {name} expects must be the last column of its key, {schema.key[-1]}."
        faults.add(folder / "source.yaml", 0, "", cause)
        return None
    if entry.read_from:
        apply_errata(errata, [], entry.record, folder / "errata.csv", faults)
        return _Text(path, schema) if schema else None
    excerpt = read_excerpt(folder / "ocr" / f"{name}.txt", faults, source.last_line)
    rows = read_rows(path, list(schema.fields), faults) if schema else None
    if schema is None or rows is None:
        return None
    if not rows:
        faults.add(path, 1, "", "this table has no rows.")
        return None
    if excerpt is not None:
        check_evidence(rows, schema, excerpt, entry.decimal, path, faults)
    apply_errata(errata, rows, entry.record, folder / "errata.csv", faults)
    text = _Text(path, schema, excerpt or {}, rows)
    _name_rows(text, faults)
    text.errata = [(e, rows[e.row].key) for e in errata if e.row is not None]
    return text


def _check_references(
    table: PrintedTable, tables: dict[str, PrintedTable], path: Path, faults: Faults
) -> None:
    for columns, other, other_columns in table.schema.references:
        target = tables.get(other or table.name)
        if target is None or not set(other_columns) <= set(target.schema.fields):
            faults.add(path, 0, ", ".join(columns), f"it refers to {other}, which cannot be read.")
            continue
        known = set(target.kept[other_columns].itertuples(index=False, name=None))
        cited = table.published[columns].itertuples(index=False, name=None)
        for row, values in zip(table.rows, cited, strict=True):
            exempt = row.dropped or any(row.actions.get(c) == "flag" for c in columns)
            if not exempt and not any(map(pd.isna, values)) and values not in known:
                cause = f"{target.name} has no row {key_text(values)}."
                cause += "" if row.in_text else f" Contribute that row of {target.name} first."
                faults.add(*row.place(columns[-1], path), ", ".join(columns), cause)


@dataclass
class RawSource:
    """A source's files, read and checked, before the readings are merged into its tables."""

    source: Source
    readings: list[Reading]
    _texts: dict[str, _Text]
    _faults: Faults

    def schema(self, table: str) -> Schema:
        return self._texts[table].schema

    def tables(self, further: Sequence[Reading] = ()) -> dict[str, PrintedTable]:
        """The tables that have rows, with the stored readings and any `further` ones.

        Raises RawDataError with every fault.
        """
        faults = Faults(self._faults.root, list(self._faults.found))
        readings: dict[str, list[Reading]] = {name: [] for name in self.source.tables}
        for reading in (*self.readings, *further):
            readings[reading.table].append(replace(reading, carried_to=[]))
        rows = {}
        for name, text in self._texts.items():
            rows[name] = [row.copy() for row in text.rows] if readings[name] else text.rows
            page_rows.apply_readings(readings[name], rows[name], text.schema, faults)
        tables = {}
        for name, text in self._texts.items():
            if readings[name]:
                rows[name] = page_rows.completed(rows[name], text.schema, rows)
                _check_read_keys(rows[name], text, faults)
            if rows[name]:
                tables[name] = _printed_table(self.source, name, text, rows[name], faults)
                tables[name].readings = readings[name]
        for name, table in tables.items():
            _check_references(table, tables, self._texts[name].path, faults)
        faults.raise_any()
        return tables


def open_source(root: Path, source_id: str) -> RawSource:
    """Read a source's files. Their faults are raised by `RawSource.tables`, all at once."""
    folder, faults = root / "raw" / source_id, Faults(root)
    source = read_description(folder, faults)
    if source is None:
        faults.raise_any()
    assert source is not None
    errata = read_errata(folder / "errata.csv", list(source.tables), faults)
    texts = {
        name: text
        for name in source.tables
        if (text := _read_text(source, name, [e for e in errata if e.table == name], faults))
    }
    for path in folder.glob("[!.]*.csv"):
        if path.stem not in (*source.tables, "errata"):
            faults.add(path, 0, "", "source.yaml does not list this table.")
    conversions = {
        name: {
            column: (si.scale, si.offset)
            for column, si in text.schema.conversions.items()
            if not text.schema.is_text(column) and (si.scale, si.offset) != (1, 0)
        }
        for name, text in texts.items()
    }
    source = replace(source, conversions=conversions)
    return RawSource(source, read_readings(folder, list(source.tables), faults), texts, faults)


def read_source(root: Path, source_id: str) -> tuple[Source, dict[str, PrintedTable]]:
    """A source and its tables. Raises RawDataError with every fault in its files."""
    raw = open_source(root, source_id)
    tables = raw.tables()
    return with_gaps(raw.source, tables), tables
