"""Decide which columns of a heat-transfer table lead to Re and Nu, and which label its rows."""

import re
from collections import defaultdict
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, replace
from typing import Protocol, TypeAlias

from cylheat.errors import InputError
from cylheat.inputs import cells, diagnosis
from cylheat.inputs.columns import found, place_of, pointed_at
from cylheat.inputs.headers import (
    IN_SERIES,
    dimensions,
    is_record,
    is_variant,
    is_wordy,
    meanings,
    series_mark,
)
from cylheat.inputs.options import Settings
from cylheat.inputs.registry import HEAT, QUANTITIES, quantity_of
from cylheat.notes import Note
from cylheat.spreadsheets.names import Glossary, is_called, squashed
from cylheat.spreadsheets.sheets import Column, Sheet
from cylheat.tables.source import Constant

_CLOCK = re.compile(
    r"(date)?/?(time|zeit|uhrzeit)(stamp|step|ofday)?([(\[].*)?|clock|iter(ation)?s?|scan"
)
_PITOT = re.compile("pitot|dyn|velocity", re.IGNORECASE)
#: Headers of a column that tells rows of several kinds apart, wherever it stands.
KINDS = frozenset(
    {"patch", "zone", "boundary", "region", "probe", "specimen", "surface", "geometry"}
)
#: Among so many first columns, any unknown one may do so.
_LEADING = 3


class Route(Protocol):
    """The quantities from which the reduction would compute Re and Nu."""

    @property
    def needed(self) -> tuple[str, ...]: ...
    @property
    def optional(self) -> tuple[str, ...]: ...
    @property
    def names(self) -> tuple[str, ...]: ...
    @property
    def is_raw(self) -> bool: ...
    @property
    def is_local(self) -> bool: ...
    def __contains__(self, name: str) -> bool: ...


#: Gives the route for the quantities that a table has. Those in an earlier set are preferred.
Choose: TypeAlias = Callable[[Collection[str], Sequence[Collection[str]]], Route]


@dataclass(frozen=True)
class Plan:
    route: Route
    #: By key: a quantity's name, or one like t_surface_2 for a further thermocouple.
    columns: dict[str, Column]
    constants: dict[str, Constant]
    record: Column | None
    #: The column that shows the rows to be a time series.
    clock: Column | None
    #: The columns that may tell kinds of rows apart.
    kinds: list[Column]
    #: The column of each --where.
    tested: list[Column]
    #: What was given and is not used, in sentences.
    unused: list[str]
    #: The column that says to which setting each row belongs.
    setting: Column | None = None

    @property
    def labels(self) -> list[int]:
        """The places of the columns that are taken as text."""
        columns = (self.record, self.setting, self.clock, *self.kinds, *self.tested)
        return list(dict.fromkeys(column.place for column in columns if column))


def glossary(
    asked: Collection[str] = (), positions: Collection[int] = (), counts: Sequence[int] = ()
) -> Glossary:
    """What the reader needs to find heat-transfer data, with the columns that the user names."""
    return Glossary(
        meanings,
        essential=HEAT,
        telling=frozenset({"velocity"}),
        is_record=is_record,
        asked=asked,
        positions=positions,
        axes=frozenset({"re", "angle", "velocity", "pitot_dp"}),
        swept=frozenset({"angle"}),
        curves=frozenset({"t_surface", "delta_t"}),
        runs=frozenset({"time", "t_surface", "delta_t"}),
        counts=counts,
        complete=(frozenset({"angle", "nu"}), frozenset({"re", "nu"})),
        in_series=IN_SERIES,
        series_mark=series_mark,
        is_variant=is_variant,
    )


def _recognised(sheet: Sheet, settings: Settings, taken: set[int]) -> dict[str, list[Column]]:
    """For each quantity that no flag names, the columns whose header could mean it."""
    candidates = defaultdict(list)
    for place, header in enumerate(sheet.names):
        for name, unit in meanings(header).items():
            if name == "time" and re.fullmatch(r"T([_ .]\w+)?", header):
                continue  # T_min and T_h are temperatures
            if place not in taken and name not in settings.columns:
                candidates[name].append(Column(place, header, settings.units.get(name, unit)))
    for name, columns in candidates.items():
        # A bare "V" beside "Voltage (V)" is no second voltage.
        clear = [c for c in columns if len(meanings(c.header)) == 1]
        plain = [c for c in clear or columns if not is_wordy(c.header)]
        candidates[name] = plain or clear or columns
    if "angle" in candidates or "angle" in settings.columns:
        # Beside an angle, a manometer may well read the pressure on the cylinder's surface.
        pitots = [c for c in candidates.pop("pitot_dp", ()) if _PITOT.search(c.header)]
        if pitots and "nu" not in candidates and "nu" not in settings.columns:
            candidates["pitot_dp"] = pitots
    return dict(candidates)


def _route(
    sheet: Sheet,
    settings: Settings,
    candidates: dict[str, list[Column]],
    named: set[str],
    choose: Choose,
) -> tuple[Route, dict[str, Constant]]:
    """Choose the route to Re and Nu, and the constants that it uses.

    Where a table allows several, columns named by flags are preferred, then constants, then headers
    that match by name, and last those that match by phrase.
    """
    with_unit = {name for name, each in candidates.items() if any(c.unit for c in each)}
    plain = {name for name in with_unit if not all(is_wordy(c.header) for c in candidates[name])}
    plain -= {"frossling"}  # beside raw readings, it was computed from them
    own = plain & settings.shared
    constants = {n: c for n, c in settings.constants.items() if n not in own and n not in named}
    has = {*candidates, *constants}
    is_heated = "current" in has and has & {"r_wire", "r_heater"}
    if not has & {*HEAT, "mass", "specific_heat"} and not is_heated:
        raise diagnosis.no_heat(sheet, has)
    # A mass beside a column of time says that this table is a cooling curve.
    shared = settings.shared - ({"mass"} if "time" in has else set())
    ranks = [named, {*constants} - shared, {*plain, *constants}, with_unit]
    if not has.issuperset(choose(has, ranks).needed):
        ranks[2:] = [{*with_unit, *constants}]
    route = choose(has, ranks)
    # Beside Re and Nu, a column without a unit is just another column.
    vague = set() if route.is_raw else set(route.optional) - with_unit - {*constants, *named}
    route = choose(has - vague, ranks)
    missing = [name for name in route.needed if name not in has]
    wall = {"k_wall", "wall_thickness"}
    if wall & {*constants} and route.is_raw and route.is_local:
        missing += sorted(wall - has)
    if missing:
        used = {c.place for name in route.names for c in candidates.get(name, ())}
        raise diagnosis.missing(sheet, missing, route.names, used)
    return route, {name: given for name, given in constants.items() if name in route}


def _columns(
    sheet: Sheet, wanted: list[str], candidates: dict[str, list[Column]], named: dict[str, Column]
) -> dict[str, Column]:
    """The one column of each wanted quantity, and any further thermocouples."""
    columns = {}
    for name in wanted:
        if len(candidates[name]) > 1:
            raise diagnosis.several(sheet, name, candidates[name])
        columns[name] = candidates[name][0]
        columns |= {key: c for key, c in named.items() if quantity_of(key).name == name}
    if (time := columns.get("time")) and not time.unit:
        first = sheet.first_cells([time.place]).get(time.place, [])
        columns["time"] = replace(time, unit="s" * cells.shows_seconds(time.header, first))
    if bare := {key: c for key, c in columns.items() if not c.unit and key != "angle"}:
        raise diagnosis.no_unit(sheet, bare)
    places = [column.place for column in columns.values()]
    for column in columns.values():
        if places.count(column.place) > 1:
            about = {"where": sheet.where, "column": str(column)}
            meant = list(meanings(column.header))
            raise InputError(Note("reading.either", **about, meant=meant, at=column.place + 1))
    if not columns:
        raise InputError(Note("reading.no_column_left", where=sheet.where, found=found(sheet)))
    return columns


def _tested(sheet: Sheet, settings: Settings, candidates: dict[str, list[Column]]) -> list[Column]:
    """The column of each --where: by its header or position, or else by its quantity."""
    columns = []
    for condition in settings.where:
        name = condition.column
        if len(candidates.get(name, ())) == 1 and not any(is_called(h, name) for h in sheet.names):
            name = str(candidates[name][0].place + 1)
        place = place_of(sheet, f"--where {condition}", name)
        columns.append(Column(place, sheet.names[place]))
    return columns


def _may_be_kind(column: Column) -> bool:
    header = column.header
    if squashed(header) in KINDS:
        return True
    is_unknown = not (meanings(header) or dimensions(header) or is_record(header))
    return column.place < _LEADING and bool(header) and is_unknown


def make_plan(sheet: Sheet, settings: Settings, choose: Choose) -> Plan:
    """The columns and constants that lead to Re and Nu."""
    if not sheet.names:
        raise diagnosis.no_heat(sheet, ())
    named = pointed_at(sheet, settings)
    candidates = _recognised(sheet, settings, {column.place for column in named.values()})
    record, setting = named.pop("record", None), named.pop("setting", None)
    candidates |= {key: [column] for key, column in named.items() if key in QUANTITIES}
    route, constants = _route(sheet, settings, candidates, {*named}, choose)
    wanted = [name for name in route.names if name not in constants]
    columns = _columns(sheet, wanted, candidates, named)
    read = {column.place for column in columns.values()}
    others = [Column(i, name) for i, name in enumerate(sheet.names) if i not in read]
    if record is None and "record" not in settings.columns:
        record = next((column for column in others if is_record(column.header)), None)
    clocks = [] if "time" in route else [*candidates.get("time", ())]
    if "time" not in settings.columns:
        clocks += [column for column in others if _CLOCK.fullmatch(squashed(column.header))]
    tested = _tested(sheet, settings, candidates)
    sorting = {column.place for column in (setting, *clocks) if column}
    labelling = {column.place for column in (record, setting, *clocks, *tested) if column}
    idle = [column for column in others if column.place not in labelling]
    known = {c.place for c in idle if meanings(c.header).keys() - {"time"}}
    idle_flags = [name for name in settings.constants if name not in {*constants, *settings.titled}]
    flags = [QUANTITIES[name].flag for name in idle_flags]
    return Plan(
        route,
        columns,
        constants,
        record,
        next(iter(clocks), None),
        [column for column in others if column.place not in sorting and _may_be_kind(column)],
        tested,
        [*settings.doubts, *diagnosis.unused(sheet, idle, known, columns, flags)],
        setting,
    )
