"""Which column of a user's file is the velocity, which the voltage, and in what units."""

import re
from collections.abc import Mapping, Sequence
from functools import lru_cache

from cylheat.errors import InputError, suggestion
from cylheat.inputs.values import located
from cylheat.spreadsheets.names import BRACKETED, LONGEST_NAME, Glossary, is_called, is_scale
from cylheat.spreadsheets.sheets import Column
from cylheat.units.quantities import parse_unit
from cylheat.units.spellings import is_unit, normalise_unit

#: Each quantity's dimension. A time is only copied, and needs none.
DIMENSIONS = {
    "velocity": "velocity",
    "voltage": "voltage",
    "t_fluid": "temperature",
    "pressure": "pressure",
    "time": "",
}
_WORDS = {
    "velocity": "u v vel velocity speed airspeed windspeed uinf uref umean vinf geschwindigkeit "
    "vitesse velocidad",
    "voltage": "e u v volt volts voltage eb ew emean eout vout vb cta spannung tension voltaje",
    "t_fluid": "t temp temperature tair tamb tinf ta tf temperatur",
    "pressure": "p pressure press baro barometer patm pamb pabs pinf druck",
    "time": "t time timestamp datetime zeit temps tiempo",
}
#: Words that make a column something else than the reading itself.
_OTHER = "std sd stdev rms err error unc uncertainty sigma dev deviation fit fitted residual sqrt "
_OTHER += "squared log ln min max delta fluctuation"
_NOT = {
    "velocity": "fan motor rpm friction sound",
    "voltage": "pitot pressure transducer fan motor supply thermocouple temperature offset",
    "t_fluid": "wire sensor surface wall w s film hot",
    "pressure": "pitot dynamic dyn differential diff gauge manometer total stagnation drop",
    "time": "",
}
#: Headers that programs give to any column.
_ANONYMOUS = re.compile(
    r"((dev|cdaq)\w*/)?"
    r"([abuvxy]|ai|ch|chan|channel|col|column|var|data|values?|signal|untitled)?"
    r"[ _]?\d*",
    re.IGNORECASE,
)
#: A timestamp, or a number with its unit.
_READING = re.compile(r"[-+]?\d+[-.,/:]\d")
_POWER = re.compile(r"[²√]|\^|\*\*")
_ENDING = re.compile(r"\s+in\s+|\s*[/,]\s*|[\s_]+|(?=°)")


def _cuts(header: str) -> list[tuple[str, str]]:
    """Each way to read a header as a name and a unit."""
    if bracketed := BRACKETED.fullmatch(header):
        return [(bracketed[1], re.split(r"[)\]] ?[(\[]", bracketed[2])[-1].strip())]
    return [(header[: cut.start()], header[cut.end() :]) for cut in _ENDING.finditer(header)]


def _unit(header: str, quantity: str) -> tuple[str, str]:
    """The header without its unit, and that unit if it suits the quantity."""
    for name, text in _cuts(header):
        if name and (unit := normalise_unit(text, DIMENSIONS[quantity] or "time")):
            return name, unit
    return header, ""


def _states_a_unit(header: str) -> bool:
    """Whether the header ends in something that is, or stands in the place of, a unit."""
    if _ANONYMOUS.fullmatch(header):
        return False
    if is_scale(header) or "%" in header:
        return True
    if BRACKETED.fullmatch(header):
        return _cuts(header)[0][1].lower() not in ("u", "e", "mean", "avg", "")
    return "/" in header or any(len(t) > 1 and is_unit(t) for _, t in _cuts(header))


def _words(name: str) -> set[str]:
    return set(re.findall(r"[^\W\d_]+", name.lower()))


def _is_other(name: str, quantity: str) -> bool:
    return bool(_words(name) & {*_OTHER.split(), *_NOT[quantity].split()} or _POWER.search(name))


@lru_cache(maxsize=4096)
def meanings(header: str) -> dict[str, str]:
    """The quantities that a header could mean, each with its unit, or "" if it gives none.

    >>> meanings("Mean hot-wire output [mV]"), meanings("U (V)"), meanings("U_rms (m/s)")
    ({'voltage': 'mV'}, {'voltage': 'V'}, {})
    """
    header = " ".join(header.replace("℃", "°C").split())
    if len(header) > LONGEST_NAME or is_scale(header) or _READING.match(header):
        return {}
    if header == "t" or header.lower() in ("x_value", "x_value (s)"):  # the last are LabVIEW's
        return {"time": ""}
    found = {}
    for quantity in DIMENSIONS:
        name, unit = _unit(header, quantity)
        if _is_other(name, quantity):
            continue
        words = _words(name)
        named = words & set(_WORDS[quantity].split())
        if unit and (named or quantity in ("velocity", "voltage")):
            found[quantity] = unit
        elif named and (len(words) < 3 or max(map(len, named)) > 2) and not _states_a_unit(header):
            found[quantity] = ""
    return {quantity: unit for quantity, unit in found.items() if unit} or found


def may_be_air_temperature(header: str) -> bool:
    """Whether a header has a temperature's unit, and does not name the wire or a wall.

    >>> may_be_air_temperature("Thermocouple (degC)"), may_be_air_temperature("T wall (K)")
    (True, False)
    """
    name, unit = _unit(header, "t_fluid")
    return bool(unit) and not _is_other(name, "t_fluid")


def glossary(asked: Sequence[str]) -> Glossary:
    return Glossary(meanings, frozenset({"voltage"}), frozenset({"velocity"}), asked=tuple(asked))


def listing(names: Sequence[str]) -> str:
    """A sentence that shows the columns as --column takes them."""
    if not any(names):
        return f"It has {len(names)} column{'s' * (len(names) != 1)} and no header."
    return "Its columns: " + ", ".join(f'{i} "{n}"' for i, n in enumerate(names[:20], 1)) + "."


def check_quantities(given: Mapping[str, object], flag: str, allowed: Sequence[str]) -> None:
    for quantity in given:
        if quantity not in allowed:
            hint = suggestion(quantity, allowed) or f"Use {', '.join(allowed)}."
            raise InputError(f'{flag}: "{quantity}" is not a quantity of this command. {hint}')


def named_place(wanted: str, names: Sequence[str], where: str) -> int:
    """The place of the column that the user names, or numbers from 1."""
    if wanted.isdecimal() and 1 <= int(wanted) <= len(names):
        return int(wanted) - 1
    places = [i for i, name in enumerate(names) if name == wanted]
    places = places or [i for i, name in enumerate(names) if is_called(name, wanted)]
    if len(places) != 1:
        fault = "several columns" if places else "no column"
        raise InputError(f'{where} has {fault} "{wanted}". {listing(names)}')
    return places[0]


def candidates(quantity: str, names: Sequence[str]) -> list[int]:
    """The columns whose headers mean this quantity: those with a unit, if there are any."""
    meant = {i: found for i, name in enumerate(names) if quantity in (found := meanings(name))}
    sure = [i for i, found in meant.items() if found[quantity]]
    return sure or [i for i, found in meant.items() if len(found) == 1] or list(meant)


def is_open(header: str) -> bool:
    """Whether a header leaves it open what the column holds, as none does, or "Y" or "ai0"."""
    return _ANONYMOUS.fullmatch(header) is not None


def column(quantity: str, place: int, names: Sequence[str], unit: str | None, where: str) -> Column:
    """A column with its unit: the one given, or the header's. A speed or voltage may have none."""
    header = names[place]
    if quantity == "time":
        return Column(place, header)
    if unit is not None:
        with located("--unit"):
            return Column(place, header, parse_unit(unit, DIMENSIONS[quantity]))
    found = "" if is_scale(header) else _unit(header, quantity)[1]
    if not found and (quantity not in ("velocity", "voltage") or _states_a_unit(header)):
        raise InputError(
            f"{where}: no unit of {DIMENSIONS[quantity]} can be read from column "
            f"{Column(place, header)}. Give one with --unit {quantity}=UNIT."
        )
    return Column(place, header, found)
