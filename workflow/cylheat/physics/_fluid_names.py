"""A fluid as a user names it: one that CoolProp knows, or a mixture of He, N2 and CO2."""

import re

from cylheat.errors import InputError
from cylheat.notes import Note
from cylheat.physics import kinetic_theory

LIQUID_PREFIX = "INCOMP::"
MIXTURE_HINT = "Give a mixture by its mole fractions, such as He:0.4,N2:0.6."
_FORMULAS = {"helium": "He", "nitrogen": "N2", "carbondioxide": "CO2"} | {
    formula.lower(): formula for formula in kinetic_theory.SPECIES
}
_ALIASES = {"air": "air", "sodium": "INCOMP::LiqNa", "liquidsodium": "INCOMP::LiqNa"} | _FORMULAS
_GAS, _SHARE = r"(?P<gas>[A-Za-z][A-Za-z ]*?2?)", r"(?P<share>\d+\.?\d*|\.\d+)\s*(?P<percent>%)?"
_PARTS = (rf"{_GAS}(?:\s*[:=\[]\s*|\s+){_SHARE}\]?", rf"{_SHARE}\s*{_GAS}")


def _key(name: str) -> str:
    return name.replace(" ", "").lower()


def plain_name(text: str) -> str:
    """The usual spelling of a single fluid's name."""
    return _ALIASES.get(_key(text), text.strip())


def _fractions(parts: list[re.Match[str]]) -> dict[str, float]:
    gases = [_FORMULAS.get(_key(part["gas"]), part["gas"]) for part in parts]
    if len(set(gases)) < len(gases):
        raise InputError(Note("laws.gas_twice", hint=MIXTURE_HINT))
    shares = [float(part["share"]) for part in parts]
    in_percent = any(part["percent"] for part in parts) or abs(sum(shares) - 100) < 1
    return {gas: s / 100 if in_percent else s for gas, s in zip(gases, shares, strict=True)}


def mole_fractions(text: str) -> dict[str, float] | None:
    """The composition that the text gives, as fractions or in percent. None if it gives none.

    >>> mole_fractions("40% helium + 60% N2")
    {'He': 0.4, 'N2': 0.6}
    """
    pieces = [piece.strip() for piece in re.split(r"[,+&;/]", text)]
    for pattern in _PARTS:
        parts = [part for piece in pieces if (part := re.fullmatch(pattern, piece))]
        if len(parts) == len(pieces):
            fractions = _fractions(parts)
            kinetic_theory.gas_properties(fractions, 300.0)  # refuses a wrong gas or sum
            return fractions
    return None


def liquid_and_fraction(text: str) -> tuple[str, float | None] | None:
    """The parts of a name in CoolProp's list of liquids. None for any other name.

    >>> liquid_and_fraction("INCOMP::MEG-30%"), liquid_and_fraction("INCOMP::MEG[0.3]")
    (('MEG', 0.3), ('MEG', 0.3))
    """
    if not text.upper().startswith(LIQUID_PREFIX):
        return None
    name, number = text[len(LIQUID_PREFIX) :].strip(), r"(\d+\.?\d*|\.\d+)"
    if found := re.fullmatch(rf"(\w+)(?:-{number} ?%|\[{number}\])", name):
        return found[1], float(found[2]) / 100 if found[2] else float(found[3])
    return name, None
