"""Several tables in one sheet: series that the user names, and conditions that titles state.

A title is a line like "U = 5 m/s" above a block, or a header like "Nu (Re=20000)".
"""

import math
import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from cylheat.errors import InputError
from cylheat.inputs.columns import place_of
from cylheat.inputs.headers import meanings
from cylheat.inputs.options import (
    LABELS,
    Options,
    Settings,
    is_scoped,
    parse_constant,
    quantity_named,
)
from cylheat.inputs.registry import AVERAGED, HEAT, QUANTITIES, quantity_of
from cylheat.notes import Note
from cylheat.spreadsheets.series import as_series
from cylheat.spreadsheets.sheets import Sheet
from cylheat.tables.source import Constant
from cylheat.units.spellings import is_unit, normalise_unit

#: A series needs its own column of one of these.
_MEASURED = HEAT | {"t_surface", "delta_t"}
_FLOW = frozenset({"re", "velocity", "pitot_dp"})
_HEATING = HEAT | {"current", "mass"}
#: What a title may give, each with the quantities beside which it is not needed.
_RIVALS: dict[str, frozenset[str]] = {
    **dict.fromkeys(_FLOW, _FLOW),
    **dict.fromkeys(("power", "heat_flux"), _HEATING),
    **{name: frozenset({name}) for name in ("mach", "diameter", "length", "t_fluid", "pressure")},
    "t_surface": frozenset({"t_surface", "delta_t", "r_cold"}),
}
_NUMBER = re.compile(
    r"((?:(?<=[=:] )[-−]|(?<==)[-−]|(?<![\w.^/])|(?<=Re)|(?<=Re_))"
    r"\d+(?:[., ']\d+)*(?:[eE][-+]?\d+)?)"
)
_UNIT = re.compile(r'[\s,;|"]*((?:deg |° )?[^\s,;|"()\[\]]*)')
#: Before a number, these show it to be an error, a limit or the end of a range.
_NO_VALUE = re.compile(r"(?:[-–±<>×*/+]|\b(?:to|x))\s*$")
_ENDS = re.compile(r'\s*(?:$|[,;|")\]\t]|[(\[]\D|(?!thous|mill)[^\W\d]{3})')
_LONGEST = 200
#: A title's value is nominal: a flag may differ from it by this share.
_NOMINAL = 0.1


def _plain(number: str, is_re: bool) -> str:
    """The number with a decimal point, or "" if it is ambiguous, like a speed of 1,500."""
    if re.fullmatch(r"[1-9]\d{0,2}(,\d{3})+", number):
        return number.replace(",", "") if is_re else ""
    if is_re and re.fullmatch(r"[1-9]\d{0,2}\.\d{3}", number):
        return ""
    return number.replace(",", ".")


def _names(before: str) -> Iterator[str]:
    """The candidates for a number's name: the phrase before it, and that phrase's last symbol."""
    phrase = re.split(r'[,;|:"\t]| [-–] |[(\[](?![^()\[\]]*[)\]])', before.rstrip('=:,;|" \t'))[-1]
    yield phrase.strip()
    symbol = phrase.split()[-1] if phrase.split() else ""
    if len(symbol) <= 3 or "_" in symbol:
        yield symbol


def _statement(before: str, number: str, after: str) -> tuple[str, str] | None:
    """The quantity and the value that a number in a title states, like ("re", "2e4")."""
    if _NO_VALUE.search(before):
        return None
    unit = found[1].rstrip(".:") if (found := _UNIT.match(after)) else ""
    for name in _names(before):
        for header in (f"{name} ({unit})", name) if unit and is_unit(unit) else (name,):
            meant = {q: u for q, u in meanings(header).items() if u and q in _RIVALS}
            if len(meant) != 1:
                continue
            quantity, own = meant.popitem()
            if own != "1":
                return quantity, f"{_plain(number, False)} {own}"
            thousands = quantity == "re" and unit in ("k", "K")
            if thousands or _ENDS.match(after):
                return quantity, _plain(number, quantity == "re") + "e3" * thousands
    # In "Run 1,5 m/s", the comma may part two cells.
    is_whole = "," not in number or not re.search(r"[\w,] ?$", before)
    is_speed = is_whole and normalise_unit(unit, "velocity")
    return ("velocity", f"{_plain(number, False)} {unit}") if is_speed else None


def stated_in(title: str) -> dict[str, Constant]:
    """The conditions that one line states beyond doubt.

    >>> {name: given.si for name, given in stated_in("Run 2: U = 7,5 m/s, D=16mm").items()}
    {'velocity': 7.5, 'diameter': 0.016}
    >>> stated_in("Re = 2 x 10^4"), stated_in("10 ± 0.2 m/s")
    ({}, {})
    """
    parts = _NUMBER.split(re.sub(r"[^\S\t]", " ", title[:_LONGEST]))
    found: dict[str, list[Constant]] = {}
    for index in range(1, len(parts), 2):
        if statement := _statement(*parts[index - 1 : index + 2]):
            try:
                given = parse_constant(QUANTITIES[statement[0]], statement[1])
            except InputError:
                continue
            meaning = f"{given.description}, from the table's title"
            found.setdefault(statement[0], []).append(replace(given, description=meaning))
    return {name: each[0] for name, each in found.items() if len({c.si for c in each}) == 1}


def _stated(sheet: Sheet) -> dict[str, Constant]:
    return {name: given for line in sheet.captions for name, given in stated_in(line).items()}


def _refuse_one_for_all(name: str, sheet: Sheet, stated: Sequence[Constant]) -> None:
    quantity = QUANTITIES[name]
    values = ", ".join(dict.fromkeys(f"{given.number:g}" for given in stated))
    raise InputError(
        Note(
            "reading.titles_differ",
            where=sheet.origin,
            flag=quantity.flag,
            meaning=quantity.meaning,
            count=len(stated),
            stated=values,
        )
    )


def _with_title(
    sheet: Sheet, settings: Settings, stated: dict[str, Constant], in_all: Sequence[str]
) -> Settings:
    named = {quantity_of(key).name for key in settings.columns if key not in LABELS}
    has = {*named, *settings.constants, *(q for name in sheet.names for q in meanings(name))}
    usable = {"re", "mach"} & {*in_all} if has & {"nu", "frossling"} else in_all
    taken = {n: c for n, c in stated.items() if n in usable and not has & _RIVALS[n]}
    doubts = [
        Note(
            "reading.title_differs",
            flag=QUANTITIES[name].flag,
            given=flag.number,
            title=given.number,
        )
        for name, given in stated.items()
        if (flag := settings.constants.get(name))
        and not math.isclose(flag.si, given.si, rel_tol=_NOMINAL)
    ]
    return replace(
        settings, constants=settings.constants | taken, titled=frozenset(taken), doubts=doubts
    )


def with_titles(sheets: Sequence[Sheet], settings: Sequence[Settings]) -> list[Settings]:
    """The settings of one sheet's tables, with the conditions that the title of each states.

    A title gives only what no column and no flag does.
    """
    stated = [_stated(sheet) for sheet in sheets]
    in_all = [name for name in stated[0] if len(sheets) > 1 and all(name in s for s in stated)]
    for name in in_all:
        flags = {each.constants[name].si if name in each.constants else None for each in settings}
        titles = [each[name] for each in stated]
        low, high = min(c.si for c in titles), max(c.si for c in titles)
        if len(flags) == 1 and None not in flags and not math.isclose(low, high, rel_tol=0.02):
            _refuse_one_for_all(name, sheets[0], titles)
    return [
        _with_title(sheet, given, own, in_all)
        for sheet, given, own in zip(sheets, settings, stated, strict=True)
    ]


def _repeated(columns: Sequence[str]) -> dict[str, list[str]]:
    """The --column flags of each quantity that is named more than once."""
    flags: dict[str, list[str]] = {}
    for text in dict.fromkeys(columns):
        name, _, wanted = (part.strip() for part in text.partition("="))
        if wanted and wanted.lower() != "none" and name not in LABELS and not is_scoped(text):
            flags.setdefault(quantity_named(name, f"--column {text}").name, []).append(text)
    return {name: texts for name, texts in flags.items() if len(texts) > 1}


def _places(sheet: Sheet, texts: Sequence[str]) -> list[int]:
    return [place_of(sheet, f"--column {t}", t.partition("=")[2].strip()) for t in texts]


def _are_thermocouples(sheet: Sheet, texts: Sequence[str]) -> bool:
    """Whether these columns of temperature are averaged, and not separate series.

    They are separate series only if each header states a condition of its own, such as a speed.
    """
    try:
        stated = [stated_in(sheet.names[place]) for place in _places(sheet, texts)]
    except InputError:  # this table may have a --column of its own
        return True
    conditions = {tuple((name, given.si) for name, given in each.items()) for each in stated}
    return not all(stated) or len(conditions) < len(texts)


def named_series(sheet: Sheet, options: Options) -> list[tuple[Sheet, Options]]:
    """Split a sheet into the series that repeated --column flags name.

    Returns each with its own options. Without such flags, that is the sheet and the options as they
    are.
    """
    found = {
        name: texts
        for name, texts in _repeated(options.columns).items()
        if name not in AVERAGED or not _are_thermocouples(sheet, texts)
    }
    repeated = list(found.values())
    if not _MEASURED & found.keys() or len({*map(len, repeated)}) > 1 or not sheet.names:
        return [(sheet, options)]
    groups = [sorted(group) for group in zip(*(_places(sheet, t) for t in repeated), strict=True)]
    common = [text for text in options.columns if not any(text in texts for texts in repeated)]
    return [
        (series, replace(options, columns=[*common, *own]))
        for series, own in zip(as_series(sheet, groups), zip(*repeated, strict=True), strict=True)
    ]
