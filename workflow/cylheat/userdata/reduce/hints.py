"""What to tell a user whose table leaves something open, from that table's own columns."""

import re
import shlex
from collections.abc import Collection, Iterator, Sequence

import numpy as np
import pyarrow as pa

from cylheat.errors import InputError
from cylheat.inputs.registry import AVERAGED, QUANTITIES, quantity_of
from cylheat.physics.arrays import Array
from cylheat.spreadsheets.names import BRACKETED, LONGEST_NAME
from cylheat.spreadsheets.numerals import Numerals
from cylheat.spreadsheets.sheets import LONGEST_CELL, Column, Sheet
from cylheat.units.spellings import DIMENSIONS, base_unit, normalise_unit
from cylheat.userdata.reduce.headers import is_called, is_record, meanings
from cylheat.userdata.reduce.method import Route

NAMES_SHOWN = 12
#: How many of the first columns are looked into for a guess at what they hold.
_GUESSED = 8
_GAUGE = re.compile(r"\b(psi|m?bar|[kM]?Pa) ?\(?g\b", re.IGNORECASE)
#: Headers like Nu/Pr^(1/3), and like T_air - T_wall, whose unit would mislead a hint.
WITH_PRANDTL = re.compile(r"Nu\w* ?[/*·×]? ?\(?Pr ?(?:\^|\*\*|[⁰¹⁻])")
_DIFFERENCE = re.compile(r"\bT\w* ?[-−–] ?T")
_BRIDGE = (
    "If the voltage is that of a hot wire's bridge, give --r-wire, --r-leads and --r-top in place "
    "of --current. To fit it against the speed alone, use `cylheat hotwire calibrate`."
)


def listed(things: Sequence[object], last: str = "and") -> str:
    """
    >>> listed(["a", "b", "c"]), listed(["a"])
    ('a, b and c', 'a')
    """
    words = [str(thing) for thing in things]
    return f" {last} ".join(filter(None, [", ".join(words[:-1]), words[-1]]))


def found(sheet: Sheet) -> str:
    """A sentence with the headers, after a space. Nothing for a table without any."""
    named = [str(Column(i, name)) for i, name in enumerate(sheet.names) if name]
    more = f" and {len(named) - NAMES_SHOWN} more" if len(named) > NAMES_SHOWN else ""
    return f" Found: {', '.join(named[:NAMES_SHOWN])}{more}." if named else ""


def dimensions(header: str) -> set[str]:
    """The dimensions that the unit in a header fits."""
    header = header.strip()[:LONGEST_NAME].replace("℃", "°C").replace("℉", "°F")
    bracketed = BRACKETED.fullmatch(header)
    ending = re.search(r"(?:°|\s/\s?|[\s_](?=deg))(.+)$", header)
    text = bracketed[2] if bracketed else ending[1] if ending else ""
    return {d for d in DIMENSIONS if d != "number" and normalise_unit(text, d)}


def _has_unit(header: str) -> bool:
    """Whether a header has a unit other than a time's. That of a gauge pressure counts."""
    return bool(dimensions(header) - {"time"} or _GAUGE.search(header[:LONGEST_NAME]))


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


def _flag(sheet: Sheet, name: str, column: Column) -> str:
    return f"--column {shlex.quote(f'{name}={name_for_flag(sheet, column)}')}"


def _by_unit(sheet: Sheet, names: Sequence[str], used: Collection[int]) -> list[str]:
    """A flag for each of these quantities that a free column's unit would fit."""
    flags, taken = [], set(used)
    for name in names:
        for place, header in enumerate(sheet.names):
            is_free = place not in taken and not (meanings(header) or _DIFFERENCE.search(header))
            if is_free and QUANTITIES[name].dimension in dimensions(header):
                flags.append(_flag(sheet, name, Column(place, header)))
                taken.add(place)
                break
    return flags


def _numbers(sheet: Sheet, places: Sequence[int]) -> dict[int, Array]:
    """The first numbers of those of these columns that hold any."""
    columns = {
        place: Numerals.of(pa.array([cell.strip() for cell in cells], pa.string()))
        for place, cells in sheet.first_cells(places).items()
    }
    mark = "," if set().union(*(each.marks for each in columns.values())) == {","} else "."
    numbers = {}
    for place, numerals in columns.items():
        values = numerals.plain(mark).cast(pa.float64()).to_numpy(zero_copy_only=False)
        if np.isfinite(values).any():
            numbers[place] = values
    return numbers


def _pairs_that_fit(x: Array, y: Array) -> Iterator[tuple[str, str, str]]:
    """What two columns of these numbers could be: in words, and as two quantities."""
    x, y = x[: len(y)], y[: len(x)]
    both = np.isfinite(x + y)
    x, y = x[both], y[both]
    if not len(x) or y.min() <= 0:
        return
    rises = y[x.argmax()] >= y[x.argmin()]
    is_round = x.min() <= 15 and np.abs(x).max() <= 361 and np.ptp(x) >= 45
    if is_round and (np.diff(y[np.argsort(x)]) < 0).any():
        yield "an angle and local Nu", "angle", "nu"
    elif rises and x.min() > 0 and 1 / 3 < np.median(y / (0.3 + 0.5 * np.sqrt(x))) < 3:
        yield "Re and Nu", "re", "nu"
    if rises and len(x) > 2 and x.min() > -1 and x.max() < 350 and y.min() > 0.3 and y.max() < 12:
        yield "a speed and a hot wire's voltage", "velocity", "voltage"


def _guess(sheet: Sheet) -> str:
    """A sentence on what the first two unknown columns of numbers could hold, if anything fits."""
    free = [
        place
        for place, header in enumerate(sheet.names)
        if meanings(header).keys() <= {"re", "angle"}
        and dimensions(header) <= {"angle"}
        and not (is_record(header) or WITH_PRANDTL.search(header))
    ]
    numbers = _numbers(sheet, free[:_GUESSED]) if len(free) > 1 else {}
    if len(numbers) < 2:
        return ""
    first, second = (Column(place, sheet.names[place]) for place in list(numbers)[:2])
    known = meanings(first.header)
    # A pair of names that repeats heads several series, and only the names read them all.
    repeats = all(c.header and sheet.names.count(c.header) > 1 for c in (first, second))

    def flag(name: str, column: Column) -> str:
        by_name = f"--column {shlex.quote(f'{name}={column.header[:LONGEST_CELL]}')}"
        return by_name if repeats and column.header.isprintable() else _flag(sheet, name, column)

    def flags(pair: tuple[str, str, str]) -> str:
        """For the second column, and for any further one that fits the first alike."""
        further = [
            Column(place, sheet.names[place])
            for place in list(numbers)[2:]
            if not repeats and pair in _pairs_that_fit(numbers[first.place], numbers[place])
        ]
        return " ".join(flag(pair[2], column) for column in (second, *further))

    fits = [
        f"{words} ({flag(x, first)} {flags((words, x, y))})"
        for words, x, y in _pairs_that_fit(numbers[first.place], numbers[second.place])
        if not known or x in known
    ]
    return f" The numbers would fit {listed(fits, 'or')}." if fits else ""


def no_heat(sheet: Sheet, has: Collection[str]) -> InputError:
    """For a table in which nothing is known to measure heat."""
    if not sheet.names:
        return InputError(
            f"{sheet.where} holds no heat-transfer data: it has no table of numbers.\n"
            "It needs columns like Re and Nu, under a header."
        )
    if not any(sheet.names):
        return InputError(
            f"{sheet.where} has no header, so what its {len(sheet.names)} columns hold is unknown."
            f"\nName each by its position from 1: --column QUANTITY=POSITION.{_guess(sheet)}"
        )
    advice = "If one is there, name it, like --column nu=NAME."
    if flags := _by_unit(sheet, ["h", "heat_flux", "power", "voltage"], ()):
        advice = f"By its unit, one may be there: {listed(flags, 'or')}."
    elif "time" in has and any("temperature" in dimensions(header) for header in sheet.names):
        advice = (
            "If it is a cooling curve, give --mass and --specific-heat. "
            "If the heating was steady, give --power, or --voltage and --current."
        )
    elif {"t_surface", "delta_t"} & set(has):
        advice += " For one heating in all rows, give --power or --heat-flux."
    else:
        advice += _guess(sheet)
    return InputError(
        f"{sheet.where} has no column of heat-transfer data: no Nu, h, power or voltage."
        f"{found(sheet)}\n{advice}"
    )


def missing(sheet: Sheet, names: list[str], route: Route, used: Collection[int]) -> InputError:
    """For a table that lacks these quantities."""
    if names[0] == "re" and "frossling" in route:
        return InputError(
            f"{sheet.where} gives Nu/Re^0.5, and no Reynolds number.{found(sheet)}\n"
            "Give it like --re 20000, or name its column with --column re=NAME."
        )
    if names[0] == "re":
        flags = _by_unit(sheet, ["velocity", "pitot_dp"], used)
        fitting = f" By its unit, a column may give it: {listed(flags, 'or')}." if flags else ""
        return InputError(
            f"{sheet.where} has no Reynolds number and no velocity.{found(sheet)}\n"
            "Name one with --column re=NAME or --column velocity=NAME, or give one value for all "
            f"rows with --re or --velocity.{fitting}"
        )
    lacking = [QUANTITIES[name] for name in names]
    fault = f"has no {lacking[0].meaning}"
    if len(lacking) > 1:
        fault = (
            f"lacks {len(lacking)} things that Nu needs: the {listed([q.meaning for q in lacking])}"
        )
    # As a column's name, alpha is the heat-transfer coefficient.
    advice = f"Name a column like --column {names[0].replace('alpha', 'tcr')}=NAME"
    if flags := _by_unit(sheet, names, used):
        advice = f"By its unit, a column may fit: {' '.join(flags)}. Name the right one"
    if values := " ".join(f"{q.flag} {q.example}" for q in lacking if q.example):
        advice += f", or give one value for all rows, like {values}"
    lines = [f"{sheet.where} {fault}.{found(sheet)}", f"{advice}."]
    if "current" in names:
        lines.append(_BRIDGE)
    if "t_surface" in names and ("current" in names or "r_wire" in route):
        lines.append("A wire's temperature also follows from --r-wire, --r-cold and --alpha.")
    return InputError("\n".join(lines))


def several(sheet: Sheet, name: str, columns: list[Column]) -> InputError:
    """For a quantity that several headers claim."""
    shown = columns[:NAMES_SHOWN]
    flags = [_flag(sheet, name, column) for column in shown]
    mean = f" For their mean, name each: {' '.join(flags)}." if name in AVERAGED else ""
    return InputError(
        f"{sheet.where}: {listed([f'{c} (column {c.place + 1})' for c in shown])} could each be "
        f"the {QUANTITIES[name].meaning}.\nPick one, like {flags[0]}.{mean}"
    )


def no_unit(sheet: Sheet, columns: dict[str, Column]) -> InputError:
    """For columns whose headers give no unit of their quantity."""
    causes, flags = [], []
    for key, column in columns.items():
        quantity, fitting = quantity_of(key), dimensions(column.header)
        if key == "pitot_dp" and "length" in fitting:
            return InputError(
                f"{sheet.where}: column {column} is a height of some liquid.\nFor water in an "
                "upright tube, give its unit, like --unit pitot_dp=mmH2O. Else convert it to Pa."
            )
        if fitting and quantity.dimension != "number":
            advice = f"If the header is wrong, give --unit {quantity.name}=UNIT."
            if key == "velocity" and "head" in fitting:
                advice = f"For a Pitot reading, give {_flag(sheet, 'pitot_dp', column)}."
            return InputError(
                f"{sheet.where}: the unit of column {column} is not one of the {quantity.meaning}."
                f"\n{advice}"
            )
        causes.append(f"column {column} ({quantity.meaning})")
        example = quantity.example.lstrip("0123456789.") or base_unit(quantity.dimension)
        example = "1000" if quantity.dimension == "number" else example
        flags.append(f"--unit {quantity.name}={example}")
    return InputError(
        f"{sheet.where}: no unit can be read for {listed(causes)}.\n"
        f"Put it in the header, or give it like {' '.join(dict.fromkeys(flags))}."
    )


def _stem(header: str) -> str:
    """What the headers of one row of thermocouples share, like T of T1 and T2. Else nothing."""
    numbered = re.match(r"(\D+)\d", header[:LONGEST_NAME])
    return numbered[1] if numbered and "(" not in numbered[1] and "[" not in numbered[1] else ""


def unused(
    sheet: Sheet,
    idle: Sequence[Column],
    known: Collection[int],
    read: dict[str, Column],
    flags: Sequence[str],
) -> list[str]:
    """Sentences that name idle flags, and the idle columns that look like quantities."""
    surface = [c for key, c in read.items() if quantity_of(key).name == "t_surface"]
    stems = {_stem(column.header) for column in surface} - {""}
    alike = [column for column in idle if _stem(column.header) in stems]
    columns = [c for c in idle if c.place in known or c in alike or _has_unit(c.header)]
    things = [*(f"column {column}" for column in columns[:NAMES_SHOWN]), *flags]
    if len(columns) > NAMES_SHOWN:
        things.insert(NAMES_SHOWN, f"{len(columns) - NAMES_SHOWN:,} more columns")
    notes = [f"Not used: {', '.join(things)}."] if things else []
    if alike:
        each = " ".join(_flag(sheet, "t_surface", c) for c in [*surface, *alike][:NAMES_SHOWN])
        notes.append(f"For the mean of several thermocouples, name each: {each}.")
    return notes
