"""What a column's header says: which quantities it could be, and in what unit."""

import re
from collections import defaultdict
from collections.abc import Callable, Collection, Iterator, Sequence
from functools import lru_cache

from cylheat.inputs.quantity import Quantity
from cylheat.inputs.registry import HEAT, QUANTITIES, RECORD
from cylheat.spreadsheets.names import (
    BRACKETED,
    LONGEST_NAME,
    Glossary,
    is_called,
    is_scale,
    squashed,
)
from cylheat.units.quantities import try_parse_unit
from cylheat.units.spellings import is_unit, normalise_unit
from cylheat.userdata.reduce.wordy_headers import described

__all__ = ["glossary", "is_called", "is_record", "is_wordy", "meanings", "squashed", "unit_in"]

_BREAK = re.compile(r"\s+in\s+|\s*[/,]\s*|[\s_.]+|(?<![\s(\[])(?=°)")
#: In brackets after a pure number, these show that the column is not that number itself.
_NOT_A_REMARK = re.compile(
    r"[\d%/±]|\b(log|ln|lg|err|error|std|sd|unc\w*|sigma|thousands?|millions?|k)\b"
)
#: The quantities of which several columns on one axis are several series.
_IN_SERIES = frozenset({"nu", "frossling", "h", "heat_flux"})
_CONDITION = r"(?:re|u|v|run|case|test|series|set)[ _=:#]*\d[\d.,]*(?:e\+?\d|k| ?m/s)?"
#: A series' number or condition, after the name.
_MARK = re.compile(
    rf"(?<=.)(?:[(\[]{_CONDITION}[)\]]|[ _,@-]+(?:at )?{_CONDITION}|[ _#-]+\d\d?(?= *[(\[]|$)"
    r"|[(\[]\d[\d.]* ?m/s[)\]])",
    re.IGNORECASE,
)
_VARIANT = re.compile(
    r"corr|theor|pred|calc|model|fit\b|meas|exp|publ|lit|film|\bref|mean|av[eg]|min|max|"
    r"hilpert|churchill|z.?ukauskas|morgan|whitaker|king|fand|collis|fr.{1,2}ssling\)",
    re.IGNORECASE,
)
_NAMED_BY_UNIT = {"volts": {"voltage": "V"}, "volt": {"voltage": "V"}, "amps": {"current": "A"}}

_BY_ALIAS: dict[str, list[Quantity]] = defaultdict(list)
for _quantity in QUANTITIES.values():
    for _alias in _quantity.aliases:
        _BY_ALIAS[_alias].append(_quantity)


def _named(name: str) -> list[Quantity]:
    """The quantities of this name. Numbered columns, like Nu_1 and Nu_2, count too."""
    key = squashed(name)
    if key == "m" and name.strip() != "M":
        return []
    unnumbered = re.fullmatch(r"([a-z]{2,})[1-9]", key)
    return _BY_ALIAS.get(key) or (_BY_ALIAS.get(unnumbered[1], []) if unnumbered else [])


def _endings(header: str) -> Iterator[tuple[str, str]]:
    """Each way to cut a header into a name and a unit that stands without brackets."""
    for found in _BREAK.finditer(header):
        name, unit = header[: found.start()], header[found.end() :]
        if name and re.search(r"[\w°-]", unit):
            yield name, unit


def _bracketed_unit(quantity: Quantity, name: str, text: str) -> str | None:
    """The unit, "" if it is not understood, or None if it rules the quantity out."""
    if unit := normalise_unit(text, quantity.dimension):
        return unit
    if is_unit(text):
        return None
    if quantity.dimension == "number":
        return None if _NOT_A_REMARK.search(text.lower()) else "1"
    unit = try_parse_unit(text, quantity.dimension)
    return unit or ("" if len(squashed(name)) > 1 or not text.isascii() else None)


def _read(header: str, named: Callable[[str], list[Quantity]]) -> dict[str, str]:
    """A header as a name that `named` knows, with or without a unit after it."""
    header = " ".join(header.replace("℃", "°C").replace("℉", "°F").split())
    if len(header) > LONGEST_NAME:
        return {}
    whole = {q.name: "1" if q.dimension == "number" else "" for q in named(header)}
    if whole and named is _named:
        return _NAMED_BY_UNIT.get(squashed(header), whole)
    for name, text in _endings(header):
        found = {q.name: unit for q in named(name) if (unit := normalise_unit(text, q.dimension))}
        if found:
            return found
    bracketed = BRACKETED.fullmatch(header)
    if not bracketed:
        return whole
    name, text = bracketed[1], _last_bracket(bracketed[2])
    possible = {q.name: _bracketed_unit(q, name, text) for q in named(name)}
    return {name: unit for name, unit in possible.items() if unit is not None}


def _last_bracket(text: str) -> str:
    """Of what stands in the brackets of "Velocity (U) [m/s]", the unit."""
    symbol = re.fullmatch(r"[^()\[\]]*[)\]] ?[(\[](.*)", text)
    return (symbol[1] if symbol else text).strip()


def _described(name: str) -> list[Quantity]:
    return [QUANTITIES[quantity] for quantity in described(name)]


def _narrow(header: str) -> str:
    return header.replace("（", "(").replace("）", ")")


def _without_mark(header: str) -> dict[str, str]:
    """What the header of one of several series means, like Nu(local)-1 or Nu (Re = 20000)."""
    rest = _MARK.sub(" ", _narrow(header)[:LONGEST_NAME], count=1)
    found = _read(rest, _named) or _read(rest, _described)
    return {name: unit for name, unit in found.items() if name in _IN_SERIES}


@lru_cache(maxsize=8192)
def meanings(header: str) -> dict[str, str]:
    """The quantities that a header could mean, each with its unit, or "" if it gives none.

    >>> meanings("T_wall (°F)"), meanings("V [m/s]"), meanings("nu (m2/s)"), meanings("P")
    ({'t_surface': 'degF'}, {'velocity': 'm/s'}, {}, {'pressure': '', 'power': ''})
    """
    if len(header) > 4 * LONGEST_NAME:
        return {}
    return _read(header, _named) or _read(header, _described) or _without_mark(header)


def is_wordy(header: str) -> bool:
    """Whether a header is understood only word by word, and so yields to a plain one."""
    return bool(meanings(header)) and not _read(header, _named)


def series_mark(header: str) -> str:
    """What tells this column's series from the others on its axis, or "".

    >>> series_mark("Nu(local)-2"), series_mark("Nu (rough)"), series_mark("T_wall2 (C)")
    ('2', 'rough', '')
    """
    if not _IN_SERIES & meanings(header).keys():
        return ""
    header = _narrow(header)
    if found := _MARK.search(header) or re.search(r"(?<=[a-zA-Z])\d(?= *[(\[]|$)", header):
        return found[0].strip(" -_#()[]")
    remarks = re.findall(r"[(\[]([a-zA-Z ]+)[)\]]", header)
    return next((text for text in remarks if not is_unit(text)), "")


def is_variant(header: str) -> bool:
    """Whether a header marks another version of a quantity, like a corrected or a predicted one."""
    return _VARIANT.search(header) is not None


def unit_in(header: str, quantity: Quantity) -> str:
    """The unit of a column that the user has named as this quantity, or "" if it is unknown.

    >>> unit_in("T1 (C)", QUANTITIES["t_surface"])
    'degC'
    """
    if unit := meanings(header).get(quantity.name):
        return unit
    header = " ".join(header.split())[:LONGEST_NAME]
    bracketed = BRACKETED.fullmatch(header)
    if quantity.dimension == "number":
        header = re.sub(_CONDITION, "", header, flags=re.IGNORECASE)
        scaled = is_scale(header) or re.search(r"[(\[] ?10|[eE][-+]?\d|%", header)
        return "" if scaled else "1"
    if bracketed and (unit := try_parse_unit(_last_bracket(bracketed[2]), quantity.dimension)):
        return unit
    endings = (normalise_unit(text, quantity.dimension) for _, text in _endings(header))
    return next(filter(None, endings), "")


def is_record(header: str) -> bool:
    return squashed(header) in RECORD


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
        in_series=_IN_SERIES,
        series_mark=series_mark,
        is_variant=is_variant,
    )
