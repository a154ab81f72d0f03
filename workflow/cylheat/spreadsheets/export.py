"""Write a table for a spreadsheet, in which text must stay text."""

import re
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from cylheat.errors import InputError
from cylheat.files import saving
from cylheat.notes import Note

_FORMULA = re.compile(r"[\t\r]|\s*[=+\-@]")
_NUMBER = re.compile(r"[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?")
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")
_SHEET_ROWS, _CELL_CHARACTERS = 1_048_576, 32_767


def as_text(value: Any) -> Any:
    """A cell that no spreadsheet takes for a formula.

    >>> as_text("=1+1"), as_text("-8.5"), as_text(-8.5)
    ("'=1+1", '-8.5', -8.5)
    """
    risky = isinstance(value, str) and _FORMULA.match(value) and not _NUMBER.fullmatch(value)
    return f"'{value}" if risky else value


def _joined(value: Any) -> Any:
    return " ".join(value) if isinstance(value, list | np.ndarray) else value


def _may_hold_formula(column: pd.Series) -> bool:
    return column.dtype != "str" or any(map(_FORMULA.match, column.dropna().tolist()))


def _map_texts(frame: pd.DataFrame, change: Any, needed: Any = len) -> pd.DataFrame:
    changed = frame.copy(deep=False)
    for position, dtype in enumerate(frame.dtypes):
        if dtype.kind not in "fiub" and needed(column := frame.iloc[:, position]):
            changed.isetitem(position, column.map(change, na_action="ignore"))
    return changed


def csv_text(frame: pd.DataFrame, path: Path | None = None) -> Any:
    """The table as CSV: written to `path`, or else returned."""
    safe = _map_texts(frame, lambda value: as_text(_joined(value)), _may_hold_formula)
    header = [as_text(str(name)) for name in frame.columns]
    return safe.to_csv(path, index=False, header=header, lineterminator="\r\n")


def _about_rows(frame: pd.DataFrame) -> list[tuple[Any, ...]]:
    """What a table's `attrs` say of it, for a sheet beside the data."""
    if "units" not in frame.attrs:
        return []
    facts = [(key, value) for key, value in frame.attrs.items() if key != "units"]
    return [*facts, (), ("column", "unit"), *frame.attrs["units"].items()]


def _write_xlsx(frame: pd.DataFrame, path: Path) -> None:
    from openpyxl import Workbook
    from openpyxl.cell import WriteOnlyCell

    rows = _map_texts(frame, _joined).astype(object)
    longest = max((len(v) for v in rows.to_numpy().flat if isinstance(v, str)), default=0)
    if len(frame) >= _SHEET_ROWS or longest > _CELL_CHARACTERS:
        raise InputError(Note("files.too_large_for_worksheet"))
    with path.open("wb") as file:
        book = Workbook(write_only=True)
        sheet = book.create_sheet("data")
        sheet.freeze_panes = "A2"

        def cell(value: Any) -> Any:
            if not isinstance(value, str):
                return None if pd.isna(value) else value
            text = WriteOnlyCell(sheet, _NOT_IN_XML.sub("\ufffd", value))
            text.data_type = "s"
            return text

        sheet.append([cell(str(name)) for name in frame.columns])
        for row in rows.itertuples(index=False, name=None):
            sheet.append([cell(value) for value in row])
        if about := _about_rows(frame):
            notes = book.create_sheet("about")
            notes.column_dimensions["A"].width = 28
            for row in about:
                notes.append([cell(value) for value in row])
        book.save(file)


def write_table(frame: pd.DataFrame, path: Path) -> None:
    """Write a .csv or .xlsx file, whole or not at all."""
    writer = {".csv": csv_text, ".xlsx": _write_xlsx}.get(path.suffix.lower())
    if writer is None:
        raise InputError(Note("files.export_suffix", path=path))
    with saving(path) as scratch:
        writer(frame, scratch)
