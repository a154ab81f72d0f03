"""What a table says about itself, in the forms that other tools read."""

import json
from collections.abc import Iterable
from typing import Any

TITLE = "cylheat: heat transfer from cylinders and fine wires in cross flow"
AUTHOR = "The cylheat developers"
#: Frictionless reads Parquet through pandas, and sees these where a number or truth value is null.
_NULLS = ["", "nan", "<NA>"]
#: It also sees a list as a NumPy array, which only its type `any` takes. This keeps the true type.
_LIST = {"type": "any", "parquetType": "list<string>"}


def citation(reports: Iterable[str]) -> str:
    """How to cite a table that holds rows of these reports."""
    return "\n".join([f"{AUTHOR}. {TITLE}. CC BY 4.0. The measurements are from:", *reports])


def about(fields: Iterable[dict[str, Any]], cited: str, format_version: int) -> dict[str, Any]:
    units = {field["name"]: field["unit"] for field in fields if field.get("unit")}
    return {"units": units, "citation": cited, "format_version": format_version}


def file_metadata(facts: dict[str, Any]) -> dict[str, str]:
    """As Parquet's key-value metadata, which is text. What is not text already becomes JSON."""
    return {key: v if isinstance(v, str) else json.dumps(v) for key, v in facts.items()}


def _for_frictionless(field: dict[str, Any]) -> dict[str, Any]:
    if field["type"] == "array":
        return field | _LIST
    return field if field["type"] == "string" else field | {"missingValues": _NULLS}


def frictionless_schema(schema: dict[str, Any]) -> dict[str, Any]:
    """A table's schema as datapackage.json states it, fit for `frictionless validate`."""
    kept = {key: value for key, value in schema.items() if key != "description"}
    return kept | {"fields": [_for_frictionless(field) for field in schema["fields"]]}


def own_schema(schema: dict[str, Any]) -> dict[str, Any]:
    """A schema from datapackage.json, with its lists typed as lists again."""
    fields = [f | {"type": "array"} if _LIST.items() <= f.items() else f for f in schema["fields"]]
    return schema | {"fields": fields}
