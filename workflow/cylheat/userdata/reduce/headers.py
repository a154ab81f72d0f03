"""What a column's header says: which quantities it could be, and in what unit."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterator
from functools import lru_cache

from cylheat.tabular.names import BRACKETED, LONGEST_NAME, Glossary, is_called, is_scale, squashed
from cylheat.units import typed as units
from cylheat.userdata.reduce.vocabulary import HEAT, QUANTITIES, RECORD, Quantity

__all__ = ["glossary", "is_called", "is_record", "meanings", "squashed", "unit_in"]

_BREAK = re.compile(r"\s+in\s+|\s*[/,]\s*|[\s_.]+|(?<![\s(\[])(?=°)")
#: In brackets after a pure number, these show that the column is not that number itself.
_NOT_A_REMARK = re.compile(
    r"[\d%/±]|\b(log|ln|lg|err|error|std|sd|unc\w*|sigma|thousands?|millions?|k)\b"
)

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
    if unit := units.spelled(text, quantity.dimension):
        return unit
    if units.is_unit(text):
        return None
    if quantity.dimension == "number":
        return None if _NOT_A_REMARK.search(text.lower()) else "1"
    unit = units.understood(text, quantity.dimension)
    return unit or ("" if len(squashed(name)) > 1 or not text.isascii() else None)


@lru_cache(maxsize=8192)
def meanings(header: str) -> dict[str, str]:
    """The quantities that a header could mean, each with its unit, or "" if it gives none.

    >>> meanings("T_wall (°F)"), meanings("V [m/s]"), meanings("nu (m2/s)"), meanings("P")
    ({'t_surface': 'degF'}, {'velocity': 'm/s'}, {}, {'pressure': '', 'power': ''})
    """
    header = " ".join(header.replace("℃", "°C").replace("℉", "°F").split())
    if len(header) > LONGEST_NAME:
        return {}
    if whole := _named(header):
        return {q.name: "1" if q.dimension == "number" else "" for q in whole}
    for name, text in _endings(header):
        found = {q.name: unit for q in _named(name) if (unit := units.spelled(text, q.dimension))}
        if found:
            return found
    bracketed = BRACKETED.fullmatch(header)
    if not bracketed:
        return {}
    name, text = bracketed.groups()
    if symbol := re.fullmatch(r"[^()\[\]]*[)\]] ?[(\[](.*)", text):  # Velocity (U) [m/s]
        text = symbol[1]
    possible = {q.name: _bracketed_unit(q, name, text.strip()) for q in _named(name)}
    return {name: unit for name, unit in possible.items() if unit is not None}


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
        scaled = is_scale(header) or re.search(r"[(\[] ?10|[eE][-+]?\d|%", header)
        return "" if scaled else "1"
    if bracketed and (unit := units.understood(bracketed[2].strip(), quantity.dimension)):
        return unit
    endings = (units.spelled(text, quantity.dimension) for _, text in _endings(header))
    return next(filter(None, endings), "")


def is_record(header: str) -> bool:
    return squashed(header) in RECORD


def glossary(asked: Collection[str] = ()) -> Glossary:
    """What the reader of tables needs to find heat-transfer data. `asked` are columns' names."""
    return Glossary(meanings, HEAT, frozenset({"velocity"}), is_record, asked)
