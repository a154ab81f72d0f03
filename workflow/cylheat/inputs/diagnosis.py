"""Why a table cannot be read as it stands, and which flags would mend that."""

import re
from collections.abc import Collection, Iterator, Sequence

import numpy as np
import pyarrow as pa

from cylheat.errors import InputError
from cylheat.inputs.columns import NAMES_SHOWN, column_flag, found, name_for_flag
from cylheat.inputs.headers import dimensions, is_record, meanings
from cylheat.inputs.registry import AVERAGED, QUANTITIES, quantity_of
from cylheat.notes import Note
from cylheat.physics.arrays import Array
from cylheat.spreadsheets.names import LONGEST_NAME
from cylheat.spreadsheets.numerals import Numerals
from cylheat.spreadsheets.sheets import LONGEST_CELL, Column, Sheet
from cylheat.units.spellings import usual_spellings

#: How many of the first columns are looked into for a guess at what they hold.
_GUESSED = 8
_GAUGE = re.compile(r"\b(psi|m?bar|[kM]?Pa) ?\(?g\b", re.IGNORECASE)
#: Headers like Nu/Pr^(1/3), and like T_air - T_wall, whose unit would mislead a hint.
WITH_PRANDTL = re.compile(r"Nu\w* ?[/*·×]? ?\(?Pr ?(?:\^|\*\*|[⁰¹⁻])")
_LENGTH = re.compile(r"(x|s|position|distance|(arc|curve)[ _-]?length)\b", re.IGNORECASE)
_DIFFERENCE = re.compile(r"\bT\w* ?[-−–] ?T")


def _flags(words: Sequence[str]) -> Note:
    return Note("reading.flags", words=list(words))


def _has_unit(header: str) -> bool:
    """Whether a header has a unit other than a time's. That of a gauge pressure counts."""
    return bool(dimensions(header) - {"time"} or _GAUGE.search(header[:LONGEST_NAME]))


def _by_unit(sheet: Sheet, names: Sequence[str], used: Collection[int]) -> dict[str, list[str]]:
    """For each of these quantities, a --column flag for an unused column with a fitting unit."""
    flags, taken = {}, set(used)
    for name in names:
        for place, header in enumerate(sheet.names):
            is_free = place not in taken and not (meanings(header) or _DIFFERENCE.search(header))
            if is_free and QUANTITIES[name].dimension in dimensions(header):
                flags[name] = column_flag(sheet, name, Column(place, header))
                taken.add(place)
                break
    return flags


def _numbers(sheet: Sheet, places: Sequence[int]) -> dict[int, Array]:
    """The numbers in the first rows, for each of these columns that has any."""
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
    """Guess from two columns' numbers what they hold: a description, and both quantities."""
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

    def flag(name: str, column: Column) -> list[str]:
        if repeats and column.header.isprintable():
            return ["--column", f"{name}={column.header[:LONGEST_CELL]}"]
        return column_flag(sheet, name, column)

    def fit(pair: tuple[str, str, str]) -> Note:
        """The note that suggests these two columns, and any later one that fits like the second."""
        further = [
            Column(place, sheet.names[place])
            for place in list(numbers)[2:]
            if not repeats and pair in _pairs_that_fit(numbers[first.place], numbers[place])
        ]
        words = flag(pair[1], first) + [w for c in (second, *further) for w in flag(pair[2], c)]
        if pair[2] == "voltage":
            return Note("reading.fits_calibration")
        return Note("reading.fits", kind=pair[0], flags=_flags(words))

    pairs = _pairs_that_fit(numbers[first.place], numbers[second.place])
    fits = [fit(pair) for pair in pairs if not known or pair[1] in known]
    return Note("reading.would_fit", fits=fits) if fits else ""


def no_heat(sheet: Sheet, has: Collection[str]) -> InputError:
    """The error for a table with no column of Nu, h, power or any other measure of heat."""
    where = sheet.where
    if not sheet.names:
        return InputError(Note("reading.no_table", where=where))
    if not any(sheet.names):
        count = len(sheet.names)
        return InputError(Note("reading.no_header", where=where, count=count, guess=_guess(sheet)))
    if flags := _by_unit(sheet, ["h", "heat_flux", "power", "voltage"], ()):
        advice = Note("reading.heat_by_unit", flags=[_flags(each) for each in flags.values()])
    elif "time" in has and any("temperature" in dimensions(header) for header in sheet.names):
        advice = Note("reading.heat_of_log")
    elif {"t_surface", "delta_t"} & set(has):
        advice = Note("reading.heat_for_all")
    else:
        advice = Note("reading.heat_by_name", guess=_guess(sheet))
    return InputError(Note("reading.no_heat", where=where, found=found(sheet), advice=advice))


def missing(
    sheet: Sheet, names: list[str], route: Collection[str], used: Collection[int]
) -> InputError:
    """The error for a table that lacks the quantities `names`, out of those of `route`."""
    about = {"where": sheet.where, "found": found(sheet)}
    if names[0] == "re" and "frossling" in route:
        return InputError(Note("reading.frossling_without_re", **about))
    if names[0] == "re":
        fitting = [
            _flags(each) for each in _by_unit(sheet, ["velocity", "pitot_dp"], used).values()
        ]
        lengths = (
            _LENGTH.match(name) or "length" in dimensions(name)
            for name in sheet.names
            if not meanings(name)
        )
        return InputError(Note("reading.no_flow", **about, flags=fitting, has_length=any(lengths)))
    lacking = [QUANTITIES[name] for name in names]
    by_unit = [word for words in _by_unit(sheet, names, used).values() for word in words]
    values = [word for q in lacking if q.compare for word in (q.flag, q.example)]
    return InputError(
        Note(
            "reading.missing",
            **about,
            meanings=[quantity.meaning for quantity in lacking],
            first=names[0].replace("alpha", "tcr"),  # a column called alpha is an h
            by_unit=by_unit and _flags(by_unit),
            values=values and _flags(values),
            lacks_current="current" in names,
            may_be_wire="t_surface" in names and ("current" in names or "r_wire" in route),
        )
    )


def several(sheet: Sheet, name: str, columns: list[Column], in_record: bool = False) -> InputError:
    """The error for a quantity that matches the headers of several columns."""
    shown = columns[:NAMES_SHOWN]
    flags = [column_flag(sheet, name, column) for column in shown]
    each = [word for words in flags for word in words]
    return InputError(
        Note(
            "reading.several_columns",
            where=sheet.where,
            columns=[f"{column} (column {column.place + 1})" for column in shown],
            meaning=name if in_record else QUANTITIES[name].meaning,
            one=flags[0],
            each=each if name in AVERAGED and not in_record else [],
        )
    )


def no_unit(sheet: Sheet, columns: dict[str, Column], takes_pitot: bool = True) -> InputError:
    """The error for columns whose headers give no unit, or that of another quantity."""
    causes, units = [], {}
    for key, column in columns.items():
        quantity, fitting = quantity_of(key), dimensions(column.header)
        about = {"where": sheet.where, "column": str(column)}
        if key == "pitot_dp" and "length" in fitting:
            return InputError(Note("reading.height_of_liquid", **about))
        if fitting and quantity.dimension != "number":
            is_pitot = key == "velocity" and "head" in fitting and takes_pitot
            pitot = name_for_flag(sheet, column) if is_pitot else ""
            about |= {"name": quantity.name, "meaning": quantity.meaning, "pitot": pitot}
            return InputError(Note("reading.unit_of_another", **about))
        causes.append(f"column {column} ({quantity.meaning})")
        usual = usual_spellings(quantity.dimension)[0]
        units[quantity.name] = quantity.example.lstrip("0123456789.") or usual
    words = [word for name, unit in units.items() for word in ("--unit", f"{name}={unit}")]
    scaled = [f"{word}000" if word.endswith("=1") else word for word in words]
    flags = {"words": words, "thousands": scaled if scaled != words else []}
    return InputError(Note("reading.no_unit", where=sheet.where, columns=causes, **flags))


def _stem(header: str) -> str:
    """The text before a header's number, like T of T1, or "". Thermocouples share it."""
    numbered = re.match(r"(\D+)\d", header[:LONGEST_NAME])
    return numbered[1] if numbered and "(" not in numbered[1] and "[" not in numbered[1] else ""


def unused(
    sheet: Sheet,
    idle: Sequence[Column],
    known: Collection[int],
    read: dict[str, Column],
    flags: Sequence[str],
) -> list[str]:
    """Notes that name the unused flags, and the unused columns that look like quantities."""
    surface = [c for key, c in read.items() if quantity_of(key).name == "t_surface"]
    stems = {_stem(column.header) for column in surface} - {""}
    alike = [column for column in idle if _stem(column.header) in stems]
    columns = [c for c in idle if c.place in known or c in alike or _has_unit(c.header)]
    things = [*(f"column {column}" for column in columns[:NAMES_SHOWN]), *flags]
    if len(columns) > NAMES_SHOWN:
        things.insert(NAMES_SHOWN, f"{len(columns) - NAMES_SHOWN:,} more columns")
    notes: list[str] = [Note("reading.not_used", things=things)] if things else []
    if alike:
        each = [column_flag(sheet, "t_surface", c) for c in [*surface, *alike][:NAMES_SHOWN]]
        notes.append(Note("reading.thermocouples", words=[w for words in each for w in words]))
    return notes
