"""Make a source folder from a user's tables."""

import heapq
import json
import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from decimal import Decimal
from pathlib import Path
from typing import Any

import pandas as pd
import yaml

from cylheat import project
from cylheat.errors import InputError
from cylheat.inputs.readings import Readings
from cylheat.inputs.registry import MAY_BE_EMPTY, quantity_of
from cylheat.notes import Note
from cylheat.scratch import scratch_folder
from cylheat.spreadsheets.export import csv_text
from cylheat.tables.errata import COLUMNS as ERRATA_COLUMNS
from cylheat.tables.ocr_match import numbers_on
from cylheat.tables.source import SOURCE_FORMAT
from cylheat.userdata.reduce.reduced import Reduced

_STYLES = (("#7B3294", "X"), ("#8C510A", "*"), ("#01665E", "h"), ("#777777", "p"), ("#000000", "P"))
_CONTROL = re.compile(r"[\x00-\x08\x0a-\x1f\x7f-\x9f\u2028\u2029\ud800-\udfff]")
_LINES_NAMED = 20
_GROUPS = {
    "setting_number": "Rows that share it are samples of one setting.",
    "profile_number": "Rows that share it make one profile round the tube.",
}
_OWN = """\
# Made by `cylheat add`. It builds as it is. Fill in the citation and the apparatus.
# citation also takes type, institution, journal, number and doi.
"""
_CITED = """\
# Made by `cylheat add --bibtex`. It builds as it is. Fill in the summary and the apparatus.
"""
_CONSTANTS = """\
# A constant is named like its flag (emissivity, tunnel_height), or TABLE.NAME for one table.
# u_NAME is the uncertainty of a quantity, in its unit or in percent.
"""


def check_id(root: Path, source_id: str) -> None:
    if fault := project.id_fault(source_id):
        raise InputError(Note("contribute.bad_id", id=source_id, fault=fault))
    places = (root / "raw", root / "schemas/raw")
    for taken in (path for place in places if place.is_dir() for path in place.iterdir()):
        if taken.name.lower() == source_id.lower():  # some file systems ignore case
            raise InputError(Note("contribute.id_taken", path=taken))


def clean(text: str) -> str:
    """The text without control characters."""
    return _CONTROL.sub(" ", text)


def table_names(tables: Sequence[Readings]) -> list[str]:
    """The name of each table in source.yaml."""
    if len(tables) == 1:
        return ["readings"]
    names: list[str] = []
    for table in tables:
        # A title like "U = 7.5 m/s" is no path.
        title = Path(table.name).stem if table.name in table.where else table.name
        name = "_".join(re.findall(r"[a-z0-9]+", title.lower()))[:30]
        if not name[:1].isalpha() or name == "errata":
            name = f"table_{name}".rstrip("_")
        # The build calls the settings of a table NAME_points.
        while {name, f"{name}_points", name.removesuffix("_points")} & set(names):
            name += f"_{len(names) + 1}"
        names.append(name)
    return names


def _carried(readings: Readings) -> list[str]:
    """The keys of the columns that are carried down."""
    return [key for key in readings.columns if f"{key}_line" in readings.rows]


def table_schema(readings: Readings) -> dict[str, Any]:
    """The schema of a table as it is stored: in its own units."""
    fields: list[dict[str, Any]] = []
    for name, column in readings.columns.items():
        quantity = quantity_of(name)
        bounds: dict[str, Any] = {} if name in MAY_BE_EMPTY else {"required": True}
        if quantity.bounds.low == 0 and (quantity.dimension != "temperature" or column.unit == "K"):
            bounds["minimum"] = 0
        description = clean(f"The {quantity.meaning}, from column {column} of the file.")
        fields.append(
            {"name": f"{name}_given", "type": "number", "description": description}
            | {"unit": column.unit, "constraints": bounds}
        )
    if "record" in readings.rows:
        description = "The name of the row in the file."
        fields.append(
            {"name": "record", "type": "string", "description": description, "printed": False}
        )
    fields += [
        {"name": name, "type": "integer", "description": description, "printed": False}
        | {"unit": "1", "constraints": {"required": True}}
        | ({"samples": readings.samples} if name == "setting_number" and readings.samples else {})
        for name, description in _GROUPS.items()
        if name in readings.rows
    ]
    if _carried(readings):
        description = "For a condition that is carried down a block, the line on which it stands."
        fields.append({"name": "cell_lines", "type": "string", "description": description})
    description = f"The {readings.row_word} of the file that holds the row."
    fields.append(
        {"name": "ocr_line", "type": "integer", "description": description, "unit": "1"}
        | {"constraints": {"required": True, "minimum": 1}}
    )
    # "stream" says that the fluid's temperature is the total one. Earlier releases lack it.
    return {"fields": fields, "primaryKey": ["ocr_line"], "stream": "total"}


def table_cells(readings: Readings) -> pd.DataFrame:
    """The cells of `table_schema`'s columns, with the digits as typed."""
    rows = readings.rows
    cells = {
        f"{key}_given": rows[f"{key}_text"].where(rows[f"{key}_given"].notna())
        for key in readings.columns
    }
    if "record" in rows:
        cells["record"] = rows["record"].map(clean, na_action="ignore")
    cells |= {name: rows[name] for name in _GROUPS if name in rows}
    if places := [f"{k}_given:" + rows[f"{k}_line"].astype("str") for k in _carried(readings)]:
        cells["cell_lines"] = places[0].str.cat(places[1:], sep=" ") if places[1:] else places[0]
    return pd.DataFrame(cells | {"ocr_line": rows["line"]})


def _excerpt_line(line: int, text: str, numbers: Iterable[str], decimal: str) -> str:
    """A row's own text. A number in a form that validation does not know is spelled out."""
    text = clean(text)
    found = numbers_on(text, decimal)
    odd = [str(Decimal(cell)) for cell in numbers if cell and Decimal(cell) not in found]
    spelled = f"\t[read as {' ; '.join(odd)}]".replace(".", decimal) if odd else ""
    return f"{line}\t{text}{spelled}\n"


def _excerpt(readings: Readings, cells: pd.DataFrame) -> Iterator[str]:
    """The text of each row, and of any other line from which a condition is carried down."""
    rows, carried = readings.rows, _carried(readings)
    heads: dict[int, list[str]] = defaultdict(list)
    for key in carried:
        first = ~rows[f"{key}_line"].duplicated()
        for line, cell in zip(
            rows[f"{key}_line"][first], cells[f"{key}_given"][first], strict=True
        ):
            heads[line] += [cell] if isinstance(cell, str) else []
    numbers = (cells[f"{key}_given"].fillna("") for key in readings.columns if key not in carried)
    others = sorted(heads.keys() - set(rows["line"]) if heads else ())
    for line, text, *own in heapq.merge(
        zip(rows["line"], rows["text"], *numbers, strict=True),
        ((line, readings.block_heads.get(line, "")) for line in others),
    ):
        yield _excerpt_line(line, text, [*own, *heads.get(line, ())], readings.decimal)


def _file_name(readings: Readings) -> str:
    """The table's name without the folders of this computer."""
    path, comma, sheet = readings.where.partition(', sheet "')
    return clean(f"{Path(path).name}{comma}{sheet}")


def _gap(readings: Readings) -> dict[str, Any]:
    first = readings.skipped[["line", "reason"]].head(_LINES_NAMED)
    word, more = readings.row_word.capitalize(), len(readings.skipped) - len(first)
    causes = [f"{word} {line}: {reason}." for line, reason in first.itertuples(index=False)]
    return {
        "kind": "rows",
        "item": f"Rows of {_file_name(readings)} that could not be used",
        "count": len(readings.skipped),
        "description": clean(" ".join(causes) + f" And {more:,} more." * bool(more)),
    }


def _gaps(readings: Readings) -> Iterator[dict[str, Any]]:
    if len(readings.skipped):
        yield _gap(readings)
    if readings.n_not_chosen:
        item = f"Rows of {_file_name(readings)} that were not asked for"
        description = clean(readings.chosen)
        yield {
            "kind": "rows",
            "item": item,
            "count": readings.n_not_chosen,
            "description": description,
        }


def describe(source_id: str, tables: dict[str, Reduced], earlier: int) -> dict[str, Any]:
    """The content of source.yaml. `earlier` counts the project's sources, to vary the style."""
    fluids = sorted({each.fluid for each in tables.values()})
    if len(fluids) > 1:
        raise InputError(Note("contribute.several_fluids", fluids=fluids))
    entries, constants = {}, {}
    for name, each in tables.items():
        readings = each.readings
        kind = "Local heat transfer" if each.is_local else "Mean heat transfer"
        entries[name] = {"printed_as": _file_name(readings), "title": kind}
        entries[name]["decimal"] = readings.decimal
        stated = {
            f"u_{n}": u for n, u in readings.uncertainties.items() if f"u_rel_{n}" in each.rows
        }
        for quantity, given in (readings.constants | stated).items():
            constants[f"{name}.{quantity}" if len(tables) > 1 else quantity] = {
                key: getattr(given, key) for key in ("value", "unit", "origin", "description")
            }
    files = "; ".join(entry["printed_as"] for entry in entries.values())
    return {
        "format_version": SOURCE_FORMAT,
        "chain": "user",
        "label": source_id,
        "citation": {"title": f"Measurements in {files}", "authors": [], "year": None},
        "summary": "",
        "apparatus": "",
        "fluid": fluids[0],
        "style": dict(zip(("colour", "marker"), _STYLES[earlier % len(_STYLES)], strict=True)),
        "constants": constants,
        "tables": entries,
        "gaps": [gap for each in tables.values() for gap in _gaps(each.readings)],
    }


def write_description(folder: Path, description: dict[str, Any]) -> None:
    """Write source.yaml, and an errata.csv with no erratum."""
    heading = (_CITED if description.get("cited") else _OWN) + _CONSTANTS
    text = yaml.safe_dump(description, sort_keys=False, allow_unicode=True, width=100)
    (folder / "source.yaml").write_text(heading + text, encoding="utf-8")
    (folder / "errata.csv").write_text(",".join(ERRATA_COLUMNS) + "\n", encoding="utf-8")


def _write(folder: Path, description: dict[str, Any], tables: dict[str, Reduced]) -> None:
    (folder / "ocr").mkdir(parents=True)
    write_description(folder, description)
    for name, each in tables.items():
        cells = table_cells(each.readings)
        csv_text(cells, folder / f"{name}.csv")
        schema = json.dumps(table_schema(each.readings), indent=2, ensure_ascii=False)
        (folder / f"{name}.schema.json").write_text(schema + "\n", encoding="utf-8")
        with (folder / "ocr" / f"{name}.txt").open("w", encoding="utf-8", newline="") as file:
            file.writelines(_excerpt(each.readings, cells))


def refuse_shapes(reduced: Sequence[Reduced]) -> None:
    """A profile relative to its own front has no Nu for the archive."""
    for each in reduced:
        if "nu_ratio" in each.rows:
            raise InputError(Note("compare.shape_only", table=each.readings.where))


def add_source(root: Path, source_id: str, reduced: Sequence[Reduced]) -> Path:
    """Write raw/<source_id>/, whole or not at all. The tables must be read with their text."""
    check_id(root, source_id)
    refuse_shapes(reduced)
    names = table_names([each.readings for each in reduced])
    tables = dict(zip(names, reduced, strict=True))
    description = describe(source_id, tables, len(project.source_ids(root)))
    folder = root / "raw" / source_id
    try:
        with scratch_folder(folder.parent) as scratch:
            _write(scratch / source_id, description, tables)
            check_id(root, source_id)
            (scratch / source_id).rename(folder)
    except OSError as error:
        raise InputError(Note("files.unwritable", path=folder, cause=error.strerror)) from None
    return folder
