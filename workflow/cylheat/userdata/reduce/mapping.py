"""Decide which column holds which quantity, or say what would decide it."""

import shlex
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass

from cylheat.errors import InputError
from cylheat.tables.source import Constant
from cylheat.tabular.sheets import LONGEST_CELL, Sheet
from cylheat.units import typed as units
from cylheat.userdata.reduce.headers import is_called, is_record, meanings, unit_in
from cylheat.userdata.reduce.options import Settings
from cylheat.userdata.reduce.required_inputs import Route, choose
from cylheat.userdata.reduce.vocabulary import HEAT, QUANTITIES

_NAMES_SHOWN = 12


@dataclass(frozen=True)
class Column:
    place: int
    header: str
    #: Pint's name for its unit, or "" if that is unknown.
    unit: str = ""

    def __str__(self) -> str:
        return f'"{self.header[:LONGEST_CELL]}"' if self.header else str(self.place + 1)


@dataclass(frozen=True)
class Plan:
    route: Route
    columns: dict[str, Column]
    constants: dict[str, Constant]
    record: Column | None
    #: What was given and is not used, in sentences.
    unused: list[str]


def _found(sheet: Sheet) -> str:
    named = [str(Column(i, name)) for i, name in enumerate(sheet.names) if name]
    more = f" and {len(named) - _NAMES_SHOWN} more" if len(named) > _NAMES_SHOWN else ""
    return f"Found: {', '.join(named[:_NAMES_SHOWN])}{more}."


def _place(sheet: Sheet, name: str, wanted: str) -> int:
    flag, names = f"--column {name}={wanted}", sheet.names
    places = [i for i, header in enumerate(names) if header == wanted]
    if not places and wanted.isdecimal():
        if not 1 <= int(wanted) <= len(names):
            raise InputError(f"{flag}: {sheet.where} has the columns 1 to {len(names)}.")
        return int(wanted) - 1
    places = places or [i for i, header in enumerate(names) if is_called(header, wanted)]
    if len(places) > 1:
        where = " and ".join(str(place + 1) for place in places[:_NAMES_SHOWN])
        raise InputError(f"{flag}: the columns {where} of {sheet.where} share it. Give a position.")
    if not places:
        has = _found(sheet) if any(names) else "It has no header: give a position, from 1."
        raise InputError(f'{flag}: {sheet.where} has no column "{wanted}". {has}')
    return places[0]


def _pointed_at(sheet: Sheet, settings: Settings) -> dict[str, Column]:
    """The columns that the user has named."""
    columns: dict[str, Column] = {}
    for name, wanted in settings.columns.items():
        if wanted.lower() == "none" and wanted not in sheet.names:
            continue
        place = _place(sheet, name, wanted)
        header = sheet.names[place]
        for other, column in columns.items():
            if column.place == place:
                raise InputError(f"{sheet.where}: column {column} cannot be {other} and {name}.")
        unit = unit_in(header, QUANTITIES[name]) if name in QUANTITIES else ""
        columns[name] = Column(place, header, settings.units.get(name, unit))
    return columns


def _recognised(sheet: Sheet, settings: Settings, taken: set[int]) -> dict[str, list[Column]]:
    """For each quantity that the user has not named, the columns that could hold it."""
    candidates = defaultdict(list)
    for place, header in enumerate(sheet.names):
        for name, unit in meanings(header).items():
            if place not in taken and name not in settings.columns:
                candidates[name].append(Column(place, header, settings.units.get(name, unit)))
    for name, columns in candidates.items():
        # A bare "V" beside "Voltage (V)" is no second voltage.
        clear = [c for c in columns if len(meanings(c.header)) == 1]
        candidates[name] = clear or columns
    return dict(candidates)


def _refuse_no_data(sheet: Sheet, has: Iterable[str]) -> None:
    by_position = "--column re=1 --column nu=2"
    if not sheet.names:
        raise InputError(
            f"{sheet.where} holds no heat-transfer data: it has no table of numbers.\n"
            "It needs columns like Re and Nu, under a header."
        )
    if HEAT & set(has):
        return
    if not any(sheet.names):
        raise InputError(
            f"{sheet.where} has no header, so what its {len(sheet.names)} columns hold is unknown."
            f"\nName them by position, like {by_position}."
        )
    raise InputError(
        f"{sheet.where} has no column of heat-transfer data: no Nu, h, power or voltage. "
        f"{_found(sheet)}\nIf one is there, name it: --column nu=NAME, or {by_position}."
    )


def _refuse_missing(sheet: Sheet, missing: list[str]) -> None:
    if not missing:
        return
    if missing[0] == "re":
        raise InputError(
            f"{sheet.where} has no Reynolds number and no velocity. {_found(sheet)}\n"
            "Name one with --column re=NAME or --column velocity=NAME."
        )
    lacking = [QUANTITIES[name] for name in missing]
    columns = " ".join(f"--column {q.name}=NAME" for q in lacking)
    flags = " ".join(f"{q.flag} {q.example}" for q in lacking)
    raise InputError(
        f"{sheet.where} has no {' and no '.join(q.meaning for q in lacking)}. {_found(sheet)}\n"
        f"Name a column with {columns}, or give one value for all rows, like {flags}."
    )


def _only(sheet: Sheet, name: str, columns: list[Column]) -> Column:
    if len(columns) > 1:
        listed = " and ".join(f"{c} (column {c.place + 1})" for c in columns[:_NAMES_SHOWN])
        first = columns[0]
        unique = sheet.names.count(first.header) == 1
        pick = shlex.quote(f"{name}={first.header if unique else first.place + 1}")
        raise InputError(
            f"{sheet.where}: {listed} could each be the {QUANTITIES[name].meaning}.\n"
            f"Pick one, like --column {pick}."
        )
    return columns[0]


def _refuse_no_unit(sheet: Sheet, columns: dict[str, Column]) -> None:
    bare = {name: column for name, column in columns.items() if not column.unit}
    if not bare:
        return
    causes, flags = [], []
    for name, column in bare.items():
        quantity = QUANTITIES[name]
        causes.append(f"column {column} ({quantity.meaning})")
        example = quantity.example.lstrip("0123456789.") or units.base_unit(quantity.dimension)
        flags.append(f"--unit {name}={'1000' if quantity.dimension == 'number' else example}")
    raise InputError(
        f"{sheet.where}: no unit can be read for {', '.join(causes)}.\n"
        f"Put it in the header, or give it like {' '.join(flags)}."
    )


def make_plan(sheet: Sheet, settings: Settings) -> Plan:
    """The columns and constants that lead to Re and Nu."""
    if not sheet.names:
        _refuse_no_data(sheet, ())
    named = _pointed_at(sheet, settings)
    candidates = _recognised(sheet, settings, {column.place for column in named.values()})
    record = named.pop("record", None)
    candidates |= {name: [column] for name, column in named.items()}
    with_unit = {name for name, found in candidates.items() if any(c.unit for c in found)}
    own = with_unit & settings.shared
    constants = {n: c for n, c in settings.constants.items() if n not in own and n not in named}
    has = {*candidates, *constants}
    _refuse_no_data(sheet, has)
    ranks = [{*named}, {*constants} - settings.shared, {*with_unit, *constants}]
    route = choose(has, ranks)
    # Beside Re and Nu, a column without a unit is just another column.
    vague = set() if route.is_raw else set(route.optional) - with_unit - {*constants, *named}
    route = choose(has - vague, ranks)
    _refuse_missing(sheet, [name for name in route.needed if name not in has])
    wanted = [name for name in (*route.needed, *route.optional) if name not in constants]
    columns = {name: _only(sheet, name, candidates[name]) for name in wanted}
    _refuse_no_unit(sheet, {name: c for name, c in columns.items() if name != "angle"})
    places = [column.place for column in columns.values()]
    for name, column in columns.items():
        if places.count(column.place) > 1:
            raise InputError(
                f"{sheet.where}: column {column} could be {' or '.join(meanings(column.header))}."
                f"\nSay which, like --column {name}={column.place + 1}."
            )
    if not columns:
        raise InputError(f"{sheet.where}: the flags leave no column to read. {_found(sheet)}")
    if record is None and "record" not in settings.columns:
        labels = (Column(i, name) for i, name in enumerate(sheet.names) if is_record(name))
        record = next((column for column in labels if column.place not in places), None)
    constants = {name: given for name, given in constants.items() if name in route}
    unused = _unused(settings, candidates, constants, places)
    return Plan(route, columns, constants, record, unused)


def _unused(
    settings: Settings,
    candidates: dict[str, list[Column]],
    constants: dict[str, Constant],
    places: list[int],
) -> list[str]:
    idle = {c.place: c for found in candidates.values() for c in found if c.place not in places}
    flags = [QUANTITIES[name].flag for name in settings.constants if name not in constants]
    things = [*(f"column {column}" for _, column in sorted(idle.items())), *flags]
    return [f"Not used: {', '.join(things[: 2 * _NAMES_SHOWN])}."] if things else []
