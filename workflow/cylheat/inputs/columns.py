"""The columns that the user points at, and how a message or a flag names a column."""

from cylheat.errors import InputError
from cylheat.inputs.headers import meanings, unit_in
from cylheat.inputs.options import LABELS, Settings
from cylheat.inputs.registry import QUANTITIES, quantity_of
from cylheat.notes import Note
from cylheat.spreadsheets.names import BRACKETED, LONGEST_NAME, is_called
from cylheat.spreadsheets.sheets import LONGEST_CELL, Column, Sheet

NAMES_SHOWN = 12


def found(sheet: Sheet) -> str:
    """A sentence that lists the headers, or "" for a table without any."""
    named = [str(Column(i, name)) for i, name in enumerate(sheet.names) if name]
    more = max(len(named) - NAMES_SHOWN, 0)
    return Note("reading.found", columns=named[:NAMES_SHOWN], more=more) if named else ""


def name_for_flag(sheet: Sheet, column: Column) -> str:
    """The shortest name by which a flag finds this column alone, or else its position."""
    bracketed = BRACKETED.fullmatch(column.header[:LONGEST_NAME])
    stem = bracketed[1] if bracketed else column.header
    if "=" in column.header:
        return str(column.place + 1)
    if not stem.isdecimal() and sum(is_called(header, stem) for header in sheet.names) == 1:
        name = stem
    else:
        name = column.header if sheet.names.count(column.header) == 1 else ""
    return name if name.isprintable() and 0 < len(name) <= LONGEST_CELL else str(column.place + 1)


def column_flag(sheet: Sheet, name: str, column: Column) -> list[str]:
    """The words of the flag that takes a quantity from this column."""
    return ["--column", f"{name}={name_for_flag(sheet, column)}"]


def place_of(sheet: Sheet, flag: str, wanted: str) -> int:
    """The index of the column that a flag names."""
    names = sheet.names
    places = [i for i, header in enumerate(names) if header == wanted]
    if not places and wanted.isdecimal():
        if not 1 <= int(wanted) <= len(names):
            raise InputError(
                Note("reading.no_such_position", flag=flag, where=sheet.where, count=len(names))
            )
        return int(wanted) - 1
    places = places or [i for i, header in enumerate(names) if is_called(header, wanted)]
    if len(places) > 1:
        positions = [place + 1 for place in places[:NAMES_SHOWN]]
        raise InputError(
            Note("reading.name_shared", flag=flag, positions=positions, where=sheet.where)
        )
    if not places:
        has = found(sheet) or "It has no header: give a position, from 1."
        raise InputError(
            Note("reading.no_such_column", flag=flag, where=sheet.where, name=wanted, found=has)
        )
    return places[0]


def pointed_at(sheet: Sheet, settings: Settings) -> dict[str, Column]:
    """The columns that the user has named, by key, with the unit that is given or stated."""
    columns: dict[str, Column] = {}
    for key, wanted in settings.columns.items():
        name = key if key in LABELS else quantity_of(key).name
        if wanted.lower() == "none" and wanted not in sheet.names:
            continue
        place = place_of(sheet, f"--column {name}={wanted}", wanted)
        header = sheet.names[place]
        for other, column in columns.items():
            if column.place == place:
                raise InputError(
                    Note(
                        "reading.column_taken",
                        where=sheet.where,
                        column=str(column),
                        first=other,
                        second=name,
                    )
                )
        unit = unit_in(header, QUANTITIES[name]) if name in QUANTITIES else ""
        if name == "nu" and "frossling" in meanings(header):
            name = key = "frossling"
        columns[key] = Column(place, header, settings.units.get(name, unit))
    return columns
