"""What a column's header says: which quantities it could be, and in what unit.

A header is matched in three ways, from the surest to the least sure. All words are the registry's.

1. It is one of a quantity's names, like "T_wall (C)".
2. Every word of it belongs to a quantity's phrase, like "Tunnel Pitot Velocity".
3. It has one of a quantity's keywords, or just its unit, like "Probe 2 (mV)". Only
   `likely_meanings` goes so far, for a command that reads few quantities, with little to confuse.
"""

import re
from collections import defaultdict
from collections.abc import Callable, Iterator
from functools import lru_cache

from cylheat.inputs.quantity import Phrase, Quantity
from cylheat.inputs.registry import QUANTITIES, RECORD
from cylheat.spreadsheets.names import BRACKETED, LONGEST_NAME, is_scale, squashed
from cylheat.units.quantities import try_parse_unit
from cylheat.units.spellings import DIMENSIONS, is_unit, normalise_unit

_BREAK = re.compile(r"\s+in\s+|\s*[/,]\s*|[\s_.]+|(?<![\s(\[])(?=°)")
#: In brackets after a pure number, these show that the column is not that number itself.
_NOT_A_REMARK = re.compile(
    r"[\d%/±]|\b(log|ln|lg|err|error|std|sd|unc\w*|sigma|thousands?|millions?|k)\b"
)
#: The quantities of which several columns on one axis are several series.
IN_SERIES = frozenset({"nu", "frossling", "h", "heat_flux"})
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
_WORD = re.compile(r"[A-Z]{2,}(?![a-z])|[A-Za-z][a-z]*|\d+|[^\s_.,:#'\"-]")
#: Words that may stand in any phrase.
_FILLERS = "the of at measured meas mean average averaged avg filtered reading value sensor probe"
#: Words that make a column something else than the reading itself.
_DERIVED = "std sd stdev rms err error unc uncertainty sigma dev deviation fit fitted residual sqrt"
_DERIVED += " squared log ln min max delta fluctuation"
_POWER = re.compile(r"[²√]|\^|\*\*")
#: Headers that programs give to any column.
_ANONYMOUS = re.compile(
    r"((dev|cdaq)\w*/)?"
    r"([abuvxy]|ai|ch|chan|channel|col|column|var|data|values?|signal|untitled|arr)?"
    r"[ _]?\d*(_\d+)?",
    re.IGNORECASE,
)
#: A timestamp, or a number with its unit.
_READING = re.compile(r"[-+]?\d+[-.,/:]\d")
#: A power of ten or a percent sign, like "Re (1e3)". The end of "Curve1" is none.
_FACTOR = re.compile(r"[(\[] ?10|(?:(?<![a-zA-Z])[eE]|(?<=[a-z])E)[-+]?\d|[eE][-+]\d|%")
#: In a header that is all capitals, like "CURRENT (MA)". Only MW may as well be mega.
_LOST_MILLI = re.compile(r"(?<=[ _,/(\[])M(?=[VA][)\]]?$)")

_BY_ALIAS: dict[str, list[Quantity]] = defaultdict(list)
for _quantity in QUANTITIES.values():
    for _alias in _quantity.aliases:
        _BY_ALIAS[_alias].append(_quantity)


def _tidy(header: str) -> str:
    if header.isupper():
        header = _LOST_MILLI.sub("m", header)
    return " ".join(header.replace("℃", "°C").replace("℉", "°F").split())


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
    """Match a header with `named`, a lookup by name or by phrase, and split off its unit."""
    header = _tidy(header)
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
    """The text of the last bracket: "m/s" from "U) [m/s", as in "Velocity (U) [m/s]"."""
    symbol = re.fullmatch(r"[^()\[\]]*[)\]] ?[(\[](.*)", text)
    return (symbol[1] if symbol else text).strip()


def _fits(phrase: Phrase, words: set[str]) -> bool:
    groups = [set(group.split()) for group in phrase.needed]
    known = set().union(*groups, phrase.allowed.split(), _FILLERS.split())
    return all(words & group for group in groups) and words <= known


def _described(name: str) -> list[Quantity]:
    """The quantities whose phrase matches these words, but for a channel number at the end."""
    words = [word.lower() for word in _WORD.findall(name)]
    numbered = len(words) > 1 and len(words[-1]) == 1 and words[-1].isdigit()
    words = words[:-1] if numbered else words
    if not any(len(word) > 3 for word in words):
        return []
    return [q for q in QUANTITIES.values() if q.phrase and _fits(q.phrase, set(words))]


def _narrow(header: str) -> str:
    return header.replace("（", "(").replace("）", ")")


def _without_mark(header: str) -> dict[str, str]:
    """What the header of one of several series means, like Nu(local)-1 or Nu (Re = 20000)."""
    rest = _MARK.sub(" ", _narrow(header)[:LONGEST_NAME], count=1)
    found = _read(rest, _named) or _read(rest, _described)
    return {name: unit for name, unit in found.items() if name in IN_SERIES}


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
    """Whether a header matches only by its phrase. One that matches by name is preferred."""
    return bool(meanings(header)) and not _read(header, _named)


def series_mark(header: str) -> str:
    """The part of a header that distinguishes one series from its neighbours, or "".

    >>> series_mark("Nu(local)-2"), series_mark("Nu (rough)"), series_mark("T_wall2 (C)")
    ('2', 'rough', '')
    """
    if not IN_SERIES & meanings(header).keys():
        return ""
    header = _narrow(header)
    if found := _MARK.search(header) or re.search(r"(?<=[a-zA-Z])\d(?= *[(\[]|$)", header):
        return found[0].strip(" -_#()[]")
    remarks = re.findall(r"[(\[]([a-zA-Z ]+)[)\]]", header)
    return next((text for text in remarks if not is_unit(text)), "")


def is_variant(header: str) -> bool:
    """Whether a header marks another version of a quantity, like a corrected or a predicted one."""
    return _VARIANT.search(header) is not None


def name_and_unit(header: str, dimension: str) -> tuple[str, str]:
    """The header without its unit, and that unit if it is one of this dimension. Else ""."""
    bracketed = BRACKETED.fullmatch(header)
    if bracketed and (unit := try_parse_unit(_last_bracket(bracketed[2]), dimension)):
        return bracketed[1], unit
    found = ((name, normalise_unit(text, dimension)) for name, text in _endings(header))
    return next(((name, unit) for name, unit in found if unit), (header, ""))


def unit_in(header: str, quantity: Quantity) -> str:
    """The unit of a column that is known to hold this quantity, or "" if the header gives none.

    >>> unit_in("T1 (C)", QUANTITIES["t_surface"]), unit_in("Curve1", QUANTITIES["nu"])
    ('degC', '1')
    """
    if unit := meanings(header).get(quantity.name):
        return unit
    header = _tidy(header)[:LONGEST_NAME]
    if quantity.dimension == "number":
        header = re.sub(rf"(?<![a-z]){_CONDITION}", "", header, flags=re.IGNORECASE)
        return "" if is_scale(header) or _FACTOR.search(header) else "1"
    return "" if is_scale(header) else name_and_unit(header, quantity.dimension)[1]


def dimensions(header: str) -> set[str]:
    """The dimensions that the unit in a header fits."""
    header = _tidy(header[:LONGEST_NAME])
    bracketed = BRACKETED.fullmatch(header)
    ending = re.search(r"(?:°|\s/\s?|[\s_](?=deg))(.+)$", header)
    text = bracketed[2] if bracketed else ending[1] if ending else ""
    return {d for d in DIMENSIONS if d not in ("number", "fraction") and normalise_unit(text, d)}


def is_anonymous(header: str) -> bool:
    """Whether a header says nothing of the content: it is empty, or like "Y" or "ai0"."""
    return _ANONYMOUS.fullmatch(header) is not None


def states_a_unit(header: str) -> bool:
    """Whether the header gives a unit or a scale, even one that we do not know."""
    if is_anonymous(header):
        return False
    if is_scale(header) or "%" in header:
        return True
    if bracketed := BRACKETED.fullmatch(header):
        return _last_bracket(bracketed[2]).lower() not in ("u", "e", "mean", "avg", "")
    return "/" in header or any(len(text) > 1 and is_unit(text) for _, text in _endings(header))


def _words(name: str) -> set[str]:
    return set(re.findall(r"[^\W\d_]+", name.lower()))


def _is_excluded(name: str, quantity: Quantity) -> bool:
    unless = quantity.keywords.unless if quantity.keywords else ""
    return bool(_words(name) & {*_DERIVED.split(), *unless.split()} or _POWER.search(name))


def has_unit_of(header: str, quantity: Quantity) -> bool:
    """Whether a header has this quantity's unit, and no word that makes it another.

    >>> [has_unit_of(text, QUANTITIES["t_fluid"]) for text in ("Thermocouple (C)", "T wall (K)")]
    [True, False]
    """
    name, unit = name_and_unit(_tidy(header)[:LONGEST_NAME], quantity.dimension)
    return bool(unit) and not _is_excluded(name, quantity)


def _by_keywords(header: str, quantity: Quantity) -> str | None:
    """The unit, "" if the header gives none, or None if it does not mean this quantity."""
    name, unit = name_and_unit(header, quantity.dimension)
    if quantity.keywords is None or _is_excluded(name, quantity):
        return None
    words = _words(name)
    named = words & set(quantity.keywords.words.split())
    if unit:
        return unit if named or quantity.keywords.by_unit else None
    if not named or (len(words) > 2 and max(map(len, named)) <= 2):
        return None
    # A time is only copied, so it may be in any unit, such as ticks or samples.
    is_time = quantity.name == "time" and not dimensions(header) and not re.match(r"T\b", name)
    return "" if is_time or not states_a_unit(header) else None


@lru_cache(maxsize=4096)
def likely_meanings(header: str) -> dict[str, str]:
    """As `meanings`, and where those leave it open, also by a keyword or by the unit alone.

    >>> likely_meanings("Probe 2 [mV]"), likely_meanings("T (C)"), likely_meanings("U_rms (m/s)")
    ({'voltage': 'mV'}, {'t_fluid': 'degC'}, {})
    """
    header, found = _tidy(header), meanings(header)
    if len(header) > LONGEST_NAME or is_scale(header) or _READING.match(header):
        return {}
    if re.fullmatch(r"T[_ .](min|h)", header):
        return {}  # temperatures, and no times in minutes or hours
    if header != "t" and not any(found.values()):
        by_keywords = {name: _by_keywords(header, each) for name, each in QUANTITIES.items()}
        found = found | {name: unit for name, unit in by_keywords.items() if unit is not None}
    return {name: unit for name, unit in found.items() if unit} or found


def is_record(header: str) -> bool:
    return squashed(header) in RECORD
