"""A raw table's Frictionless schema, and the check of its cells' types and bounds."""

import json
import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Any

from cylheat.errors import InputError
from cylheat.tables.cells import Row, as_number
from cylheat.tables.faults import Faults
from cylheat.units.quantities import Conversion, to_si

LOCATORS = ("ocr_line", "cell_lines")
_RESERVED = ("id", "quality", "quality_reason", "frame", "source")
_TYPES = {
    "number": "a number",
    "integer": "a whole number",
    "string": "text",
    "boolean": "true or false",
}


def _listed(names: str | list[str]) -> list[str]:
    return [names] if isinstance(names, str) else names


@dataclass(frozen=True)
class Schema:
    descriptor: dict[str, Any]
    conversions: dict[str, Conversion] = field(default_factory=dict)

    @cached_property
    def fields(self) -> dict[str, dict[str, Any]]:
        return {entry["name"]: entry for entry in self.descriptor["fields"]}

    @cached_property
    def printed(self) -> list[str]:
        """The columns that come from the page, as against our own annotations."""
        return [n for n, f in self.fields.items() if f.get("printed", True) and n not in LOCATORS]

    @property
    def key(self) -> list[str]:
        return _listed(self.descriptor.get("primaryKey", []))

    @property
    def has_printed_key(self) -> bool:
        """Whether a reader of the page can name a row by its key."""
        return "ocr_line" not in self.key

    @cached_property
    def typed(self) -> list[str]:
        """The columns that a reading may give: all but the line numbers and what is derived."""
        return [n for n, f in self.fields.items() if n not in LOCATORS and "derived" not in f]

    def is_text(self, column: str) -> bool:
        return self.fields[column]["type"] not in ("number", "integer")

    @property
    def references(self) -> list[tuple[list[str], str, list[str]]]:
        """Each foreign key: its columns here, the other table, and its columns there."""
        return [
            (_listed(key["fields"]), other.get("resource", ""), _listed(other["fields"]))
            for key in self.descriptor.get("foreignKeys", [])
            for other in [key["reference"]]
        ]


def key_text(values: tuple[Any, ...]) -> str:
    """The part of an id that a row's key makes.

    >>> key_text((342, "He-N2 (b)", 15.0))
    '342-He-N2_b-15'
    """
    parts = (f"{value:.12g}" if isinstance(value, float) else str(value) for value in values)
    return "-".join(re.sub(r"[^\w.+-]+", "_", part).strip("_") for part in parts)


def key_of(cells: Mapping[str, str], schema: Schema) -> str:
    """The part of an id that a row's cells make, given as text."""

    def typed(name: str) -> Any:
        number = as_number(cells[name])
        return cells[name] if number is None or schema.is_text(name) else float(number)

    return key_text(tuple(map(typed, schema.key)))


def _field_faults(entry: dict[str, Any]) -> list[str]:
    causes = []
    if entry["name"] in _RESERVED:
        causes.append("the archive keeps this name for a column of its own.")
    if entry.get("type") not in _TYPES:
        causes.append(f"the type must be one of {', '.join(_TYPES)}.")
    if not entry.get("description"):
        causes.append("this field needs a description.")
    if entry.get("type") == "number" and "unit" not in entry:
        causes.append('a number needs a unit; "1" means none.')
    return causes


def _rule_faults(entry: dict[str, Any], names: Collection[str]) -> list[str]:
    """What is wrong with the properties that `cylheat.tables.page_rows` reads."""
    within, rule = entry.get("carried", []), entry.get("derived", {"from": entry["name"]})
    causes = []
    if not isinstance(within, list) or not all(str(name) in names for name in within):
        causes.append('"carried" must list columns of this table.')
    if not isinstance(rule, dict) or str(rule.get("from")) not in names:
        causes.append('"derived" needs "from", a column of this table.')
    return causes


def read_schema(path: Path, faults: Faults) -> Schema | None:
    import frictionless

    text = faults.read(path)
    if text is None:
        return None
    try:
        descriptor = json.loads(text)
    except json.JSONDecodeError as error:
        faults.add(path, error.lineno, "", f"this is not valid JSON: {error.msg}.")
        return None
    if not isinstance(descriptor, dict):
        faults.add(path, 1, "", "this is not a Table Schema.")
        return None
    before = len(faults.found)
    for task_error in frictionless.Schema.validate_descriptor(json.loads(text)).errors:
        faults.add(path, 0, "", task_error.message)
    if len(faults.found) > before:
        return None
    schema = Schema(descriptor)
    if schema.fields.get("ocr_line", {}).get("type") != "integer" or not schema.key:
        faults.add(path, 0, "", "a raw table needs an integer ocr_line and a primaryKey.")
    for name, entry in schema.fields.items():
        line = text.count("\n", 0, max(text.find(f'"{name}"'), 0)) + 1
        causes = _field_faults(entry) + _rule_faults(entry, schema.fields)
        try:
            schema.conversions[name] = to_si(str(entry.get("unit", "1")))
        except InputError as error:
            causes.append(str(error))
        for cause in causes:
            faults.add(path, line, name, cause)
    return schema if len(faults.found) == before else None


def _broken(constraint: str, entry: dict[str, Any], cell: str) -> str:
    bound = entry.get("constraints", {}).get(constraint)
    return {
        "type": f'"{cell}" is not {_TYPES[entry["type"]]}.',
        "required": "this cell must not be empty.",
        "minimum": f"{cell} is below the physical bound of {bound}.",
        "maximum": f"{cell} is above the physical bound of {bound}.",
        "enum": f'"{cell}" is not one of {bound}.',
    }.get(constraint, f'"{cell}" breaks the constraint {constraint} = {bound}.')


def typed_column(entry: dict[str, Any], rows: list[Row], path: Path, faults: Faults) -> list[Any]:
    """A column's published values. A flagged cell or a dropped row may break the schema."""
    import frictionless

    name = entry["name"]
    read_cell = frictionless.Field.from_descriptor(dict(entry)).create_cell_reader()
    seen: dict[str, tuple[Any, list[str]]] = {}
    values = []
    for row in rows:
        cell = row.published(name)
        if cell not in seen:
            value, notes = read_cell(cell)
            if entry["type"] == "number" and value is not None:
                value = float(value)
                if value - value != 0:  # NaN or infinite, which Frictionless lets through
                    value, notes = None, {"type": ""}
            seen[cell] = value, [_broken(note, entry, cell) for note in notes or ()]
        value, causes = seen[cell]
        excused = row.dropped or row.actions.get(name) == "flag"
        if causes and not excused and (row.in_text or name != "ocr_line"):
            origin = " (after its erratum)" if name in row.actions else ""
            faults.add(*row.place(name, path), name, causes[0][:-1] + origin + ".")
        values.append(value)
    return values
