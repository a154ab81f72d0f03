"""Turn a table's cells into numbers, and say what is wrong with those that cannot be used."""

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from cylheat.errors import InputError
from cylheat.inputs.quantity import bounds_text
from cylheat.inputs.registry import MAY_BE_EMPTY, quantity_of
from cylheat.spreadsheets.numerals import MISSING, Numerals, settle
from cylheat.spreadsheets.sheets import Column, Sheet, Taken
from cylheat.units.quantities import conversion
from cylheat.userdata.reduce import clock
from cylheat.userdata.reduce.mapping import Plan

_FULL_TURN_RAD = 6.3
#: Far below any cylinder's Nusselt number, and above the kinematic viscosity of air or water.
_VISCOSITY_M2_S = 1e-3
#: The dynamic pressure of air at 90 m/s: below it, a pressure may well be a manometer's reading.
_MANOMETER_PA = 5e3


def _doubts(sheet: Sheet, column: Column, numerals: Numerals, lines: np.ndarray) -> dict[str, str]:
    """The first doubtful cell with each mark, as a message names it."""
    places = {}
    for mark in ",.":
        marked = pc.match_substring(numerals.cells, mark).to_numpy(zero_copy_only=False)
        for row in np.flatnonzero(numerals.doubtful & marked)[:1]:
            where = f"{sheet.where}, {sheet.row_word} {lines[row]}, column {column}"
            places[mark] = f'{where}: "{numerals.cells[row]}"'
    return places


def plain_numbers(
    sheet: Sheet, plan: Plan, taken: Taken, decimal: str | None
) -> tuple[dict[str, pa.Array], list[str], str]:
    """Each column's numbers in plain form, what was assumed to read them, and the decimal mark."""
    cells = dict(zip(plan.columns, taken.columns, strict=False))
    if "time" in cells and pa.types.is_string(cells["time"].type):
        cells["time"] = clock.as_numbers(cells["time"], plan.columns["time"].unit)
    texts = {name: Numerals.of(c) for name, c in cells.items() if pa.types.is_string(c.type)}
    marks = set().union(*(numerals.marks for numerals in texts.values())) or taken.marks
    assumed = []
    for name, numerals in texts.items():
        doubts = _doubts(sheet, plan.columns[name], numerals, taken.lines)
        mark = decimal or (settle(numerals, marks, sheet.form, doubts) if doubts else ".")
        cells[name] = numerals.plain(mark)
        if not decimal and doubts and (mark == "," or "," in doubts):
            row = int(np.argmax(numerals.doubtful))
            assumed.append(
                f'"{numerals.cells[row]}" in column {plan.columns[name]} is {cells[name][row]}, '
                f"since other numbers have a decimal {'comma' if mark == ',' else 'point'}."
            )
    return cells, assumed, decimal or ("," if marks == {","} else ".")


def faults(name: str, column: Column, cells: pa.Array, values: np.ndarray) -> pa.Array | None:
    """Why each row's cell cannot be used, or null where it can. None if all can."""
    quantity = quantity_of(name)
    si = conversion(column.unit, quantity.dimension)
    with np.errstate(all="ignore"):
        values = si.scale * values + si.offset
    high, unread = values > quantity.bounds.high, np.isnan(values)
    low = quantity.excludes(values) & ~high
    if not (low | high | unread).any():
        return None
    cells = cells.cast(pa.string()).fill_null("")
    empty = pc.is_in(pc.utf8_lower(cells), pa.array(sorted(MISSING)))
    causes = pc.case_when(
        pc.make_struct(
            pc.starts_with(cells, "="), unread, high, low & (values < 0), low, field_names="abcde"
        ),
        "is a formula with no stored value; open the file in a spreadsheet and save it",
        "is not a number",
        *(bounds_text(quantity, value) for value in (np.inf, -1.0, 0.0)),
    )
    quoted = pc.binary_join_element_wise(f'column {column}: "', cells, '" ', causes, "")
    blank = None if name in MAY_BE_EMPTY else f"column {column} is empty"
    return pc.if_else(empty, pa.scalar(blank, pa.string()), quoted)


def with_angle_unit(sheet: Sheet, column: Column, values: np.ndarray) -> Column:
    if not np.abs(values[~np.isnan(values)]).max(initial=0) > _FULL_TURN_RAD:
        raise InputError(
            f"{sheet.where}: the angles in column {column} could be degrees or radians.\n"
            "Say which: --unit angle=deg, or --unit angle=rad."
        )
    return Column(column.place, column.header, "degree")


def refuse_viscosity(sheet: Sheet, column: Column, values: np.ndarray) -> None:
    if 0 < values[~np.isnan(values)].max(initial=0) < _VISCOSITY_M2_S:
        raise InputError(
            f"{sheet.where}: column {column} is so small that it could be the kinematic viscosity."
            f"\nIf it is, give --column nu=none. If not, give --column nu={column.place + 1}."
        )


def refuse_manometer(sheet: Sheet, column: Column, values: np.ndarray) -> None:
    pascals = conversion(column.unit, "pressure").scale * values[~np.isnan(values)]
    if len(pascals) and pascals.max() < _MANOMETER_PA and "abs" not in column.header.lower():
        raise InputError(
            f"{sheet.where}: column {column} is so low that it could be a gauge or Pitot pressure."
            f"\nIf so, give --column pressure=none, or --column pitot_dp={column.place + 1} for "
            f"the speed. If it is absolute, give --column pressure={column.place + 1}."
        )
