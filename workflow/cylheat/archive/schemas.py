"""Check rows against a Frictionless schema with Arrow, and give them its types."""

import json
from collections.abc import Iterator
from pathlib import Path
from typing import Any, TypeAlias

import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from cylheat.errors import InputError

Descriptor: TypeAlias = dict[str, Any]
ARROW_TYPES = {
    "number": pa.float64(),
    "integer": pa.int64(),
    "string": pa.string(),
    "boolean": pa.bool_(),
    "array": pa.list_(pa.string()),
}


def archive_schema(root: Path, table: str) -> Descriptor:
    path = root / "schemas/archive" / f"{table}.json"
    try:
        return json.loads(path.read_text(encoding="utf-8-sig"))
    except json.JSONDecodeError as error:
        raise InputError(f"{path.relative_to(root)}, line {error.lineno}: {error.msg}.") from None


def _column(rows: pd.DataFrame, field: Descriptor) -> pa.Array:
    kind = ARROW_TYPES[field["type"]]
    if field["name"] not in rows or rows[field["name"]].isna().all():
        return pa.nulls(len(rows), kind)
    return pa.array(rows[field["name"]], from_pandas=True).cast(kind)


def _pandas_hints(table: pa.Table) -> str:
    """Metadata that keeps whole numbers and truth values with nulls from turning into floats."""
    nullable = {pa.int64(): ("int64", "Int64"), pa.bool_(): ("bool", "boolean")}
    columns = [
        {"name": f.name, "field_name": f.name, "pandas_type": kinds[0], "numpy_type": kinds[1]}
        | {"metadata": None}
        for f in table.schema
        if (kinds := nullable.get(f.type)) and table[f.name].null_count
    ]
    return json.dumps({"index_columns": [], "column_indexes": [], "columns": columns})


def to_arrow(rows: pd.DataFrame, schema: Descriptor) -> pa.Table:
    """The schema's columns of `rows`, with units and descriptions. An absent column is null."""
    fields = [
        pa.field(
            field["name"],
            ARROW_TYPES[field["type"]],
            metadata={key: str(field[key]) for key in ("unit", "description") if key in field},
        )
        for field in schema["fields"]
    ]
    return pa.table([_column(rows, f) for f in schema["fields"]], schema=pa.schema(fields))


def joined(parts: list[pa.Table], schema: Descriptor, metadata: dict[str, str]) -> pa.Table:
    """The parts as one table, ready to be stored."""
    table = pa.concat_tables(parts or [to_arrow(pd.DataFrame(), schema)]).combine_chunks()
    return table.replace_schema_metadata({"pandas": _pandas_hints(table), **metadata})


def _breaches(column: pa.ChunkedArray, constraints: Descriptor) -> Iterator[tuple[str, Any]]:
    """For each constraint, how it is broken and by which rows."""
    if constraints.get("required"):
        yield "is null", pc.is_null(column)
    if "minimum" in constraints:
        yield f"is below {constraints['minimum']}", pc.less(column, constraints["minimum"])
    if "maximum" in constraints:
        yield f"is above {constraints['maximum']}", pc.greater(column, constraints["maximum"])
    if "enum" in constraints:
        allowed = pa.array([*constraints["enum"], None], column.type)
        yield f"is not one of {constraints['enum']}", pc.invert(pc.is_in(column, allowed))


def violations(table: pa.Table, schema: Descriptor) -> Iterator[str]:
    """Each way in which a table departs from its schema."""
    expected = {field["name"]: ARROW_TYPES[field["type"]] for field in schema["fields"]}
    found = dict(zip(table.column_names, table.schema.types, strict=True))
    odd = [name for name in expected | found if expected.get(name) != found.get(name)]
    for name in odd:
        yield f"column {name} is {found.get(name, 'absent')}, not {expected.get(name, 'absent')}"
    if odd:
        return
    for field in schema["fields"]:
        for how, rows in _breaches(table[field["name"]], field.get("constraints", {})):
            if count := pc.sum(rows).as_py():
                first = pc.index(rows, True).as_py()
                where = table["id"][first] if "id" in found else f"row {first + 1}"
                yield f"column {field['name']} {how} in {count} rows, first in {where}"
    key = schema.get("primaryKey", [])
    if key and table.select(key).to_pandas().duplicated().any():
        yield f"the key ({', '.join(key)}) is not unique"
