"""Make a source folder from a user's tables."""

import json
import re
import shutil
import tempfile
from collections.abc import Iterator, Sequence
from decimal import Decimal
from pathlib import Path
from typing import Any

import pandas as pd
import yaml

from cylheat import project
from cylheat.errors import InputError
from cylheat.tables.errata import COLUMNS as ERRATA_COLUMNS
from cylheat.tables.ocr_match import numbers_on
from cylheat.tables.source import SOURCE_FORMAT
from cylheat.tabular.export import csv_text
from cylheat.userdata.reduce.readings import Readings
from cylheat.userdata.reduce.reduced import Reduced
from cylheat.userdata.reduce.vocabulary import MAY_BE_EMPTY, QUANTITIES

_STYLES = (("#000000", "P"), ("#7B3294", "X"), ("#8C510A", "*"), ("#01665E", "h"), ("#777777", "p"))
_CONTROL = re.compile(r"[\x00-\x08\x0a-\x1f\x7f-\x9f\u2028\u2029\ud800-\udfff]")
_LINES_NAMED = 20
_HEADING = """\
# Made by `cylheat add`. It builds as it is. Fill in the citation and the apparatus.
# citation also takes type, institution, journal, number and doi.
# A constant is named like its flag (emissivity, tunnel_height), or TABLE.NAME for one table.
"""


def find_project(given: Path | None) -> Path:
    """The project to add to: the one given, or the one around the current folder."""
    here = Path.cwd()
    for folder in [given] if given else [here, *here.parents]:
        if project.is_project(folder):
            return folder
    raise InputError(
        f"{given or here} is not a cylheat project. Run this in a checkout, or in a folder made by "
        "`cylheat build DIR`, or name one with --project DIR."
    )


def check_id(root: Path, source_id: str) -> None:
    if fault := project.id_fault(source_id):
        raise InputError(f'--source "{source_id}": {fault}')
    places = (root / "raw", root / "schemas/raw")
    for taken in (path for place in places if place.is_dir() for path in place.iterdir()):
        if taken.name.lower() == source_id.lower():  # some file systems ignore case
            raise InputError(f"{taken} exists, and is never overwritten. Choose another id.")


def _clean(text: str) -> str:
    return _CONTROL.sub(" ", text)


def _table_names(tables: Sequence[Readings]) -> list[str]:
    if len(tables) == 1:
        return ["readings"]
    names: list[str] = []
    for table in tables:
        name = "_".join(re.findall(r"[a-z0-9]+", Path(table.name).stem.lower()))[:30]
        if not name[:1].isalpha() or name == "errata":
            name = f"table_{name}".rstrip("_")
        while name in names:
            name += f"_{len(names) + 1}"
        names.append(name)
    return names


def _schema(readings: Readings) -> dict[str, Any]:
    fields: list[dict[str, Any]] = []
    for name, column in readings.columns.items():
        quantity = QUANTITIES[name]
        bounds: dict[str, Any] = {} if name in MAY_BE_EMPTY else {"required": True}
        if quantity.low == 0 and (quantity.dimension != "temperature" or column.unit == "K"):
            bounds["minimum"] = 0
        description = _clean(f"The {quantity.meaning}, from column {column} of the file.")
        fields.append(
            {"name": quantity.given, "type": "number", "description": description}
            | {"unit": column.unit, "constraints": bounds}
        )
    if "record" in readings.rows:
        description = "The name of the row in the file."
        fields.append(
            {"name": "record", "type": "string", "description": description, "printed": False}
        )
    description = f"The {readings.row_word} of the file that holds the row."
    fields.append(
        {"name": "ocr_line", "type": "integer", "description": description, "unit": "1"}
        | {"constraints": {"required": True, "minimum": 1}}
    )
    return {"fields": fields, "primaryKey": ["ocr_line"]}


def _cells(readings: Readings) -> pd.DataFrame:
    rows = readings.rows
    cells = {
        QUANTITIES[name].given: rows[f"{name}_text"].where(rows[QUANTITIES[name].given].notna())
        for name in readings.columns
    }
    if "record" in rows:
        cells["record"] = rows["record"].map(_clean, na_action="ignore")
    return pd.DataFrame(cells | {"ocr_line": rows["line"]})


def _excerpt(readings: Readings, cells: pd.DataFrame) -> Iterator[str]:
    """Each row's own text. A number in a form that validation does not know is spelled out."""
    numbers = (cells[QUANTITIES[name].given].fillna("") for name in readings.columns)
    for line, text, *row in zip(cells["ocr_line"], readings.rows["text"], *numbers, strict=True):
        text = _clean(text)
        found = numbers_on(text, readings.decimal)
        odd = [str(Decimal(cell)) for cell in row if cell and Decimal(cell) not in found]
        spelled = f"\t[read as {' ; '.join(odd)}]".replace(".", readings.decimal) if odd else ""
        yield f"{line}\t{text}{spelled}\n"


def _file_name(readings: Readings) -> str:
    """The table's name without the folders of this computer."""
    path, comma, sheet = readings.where.partition(', sheet "')
    return _clean(f"{Path(path).name}{comma}{sheet}")


def _gap(readings: Readings) -> dict[str, Any]:
    first = readings.skipped.head(_LINES_NAMED)
    word, more = readings.row_word.capitalize(), len(readings.skipped) - len(first)
    causes = [f"{word} {line}: {reason}." for line, reason in first.itertuples(index=False)]
    return {
        "kind": "rows",
        "item": f"Rows of {_file_name(readings)} that could not be used",
        "count": len(readings.skipped),
        "description": _clean(" ".join(causes) + f" And {more:,} more." * bool(more)),
    }


def _description(source_id: str, tables: dict[str, Reduced], earlier: int) -> dict[str, Any]:
    fluids = sorted({each.fluid for each in tables.values()})
    if len(fluids) > 1:
        raise InputError(f"A source has one fluid, not {' and '.join(fluids)}. Add two sources.")
    entries, constants = {}, {}
    for name, each in tables.items():
        readings = each.readings
        kind = "Local heat transfer" if each.is_local else "Mean heat transfer"
        entries[name] = {"printed_as": _file_name(readings), "title": kind}
        entries[name]["decimal"] = readings.decimal
        for quantity, given in readings.constants.items():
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
        "gaps": [_gap(each.readings) for each in tables.values() if len(each.readings.skipped)],
    }


def _write(folder: Path, description: dict[str, Any], tables: dict[str, Reduced]) -> None:
    (folder / "ocr").mkdir(parents=True)
    text = yaml.safe_dump(description, sort_keys=False, allow_unicode=True, width=100)
    (folder / "source.yaml").write_text(_HEADING + text, encoding="utf-8")
    (folder / "errata.csv").write_text(",".join(ERRATA_COLUMNS) + "\n", encoding="utf-8")
    for name, each in tables.items():
        cells = _cells(each.readings)
        csv_text(cells, folder / f"{name}.csv")
        schema = json.dumps(_schema(each.readings), indent=2, ensure_ascii=False)
        (folder / f"{name}.schema.json").write_text(schema + "\n", encoding="utf-8")
        with (folder / "ocr" / f"{name}.txt").open("w", encoding="utf-8", newline="") as file:
            file.writelines(_excerpt(each.readings, cells))


def add_source(root: Path, source_id: str, reduced: Sequence[Reduced]) -> Path:
    """Write raw/<source_id>/, whole or not at all. The tables must be read with their text."""
    check_id(root, source_id)
    names = _table_names([each.readings for each in reduced])
    tables = dict(zip(names, reduced, strict=True))
    description = _description(source_id, tables, len(project.source_ids(root)))
    folder = root / "raw" / source_id
    try:
        scratch = Path(tempfile.mkdtemp(prefix=".adding-", dir=folder.parent))
        try:
            _write(scratch / source_id, description, tables)
            check_id(root, source_id)
            (scratch / source_id).rename(folder)
        finally:
            shutil.rmtree(scratch, ignore_errors=True)
    except OSError as error:
        raise InputError(f"{folder} cannot be written: {error.strerror}.") from None
    return folder
