"""The names of columns, as text. What they mean is told by the caller's `Glossary`."""

import re
import unicodedata
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass

from cylheat.units import typed as units

#: A longer header is a sentence, and names nothing.
LONGEST_NAME = 80
#: A name, and what stands in brackets after it.
BRACKETED = re.compile(r"(.+?)\s*[(\[](.*)[)\]]")
_SYMBOLS = str.maketrans(
    {"∞": "inf", "θ": "theta", "ϑ": "theta", "φ": "phi", "δ": "delta", "∆": "delta", "α": "alpha"}
)
_SCALE = re.compile(
    r"[x×*/] ?1[0e]|^10(\^|\*\*|-\d|[⁰¹²³⁴-⁹⁻])|^10+'?s?$|thousand|million", re.IGNORECASE
)
_REMARK = re.compile(r"(note|comment|remark|observation)s?", re.IGNORECASE)


@dataclass(frozen=True)
class Glossary:
    """What the reader must know of a subject to tell a header from the other lines of a file."""

    #: The quantities that a header could mean, each with its unit, or "" if it gives none.
    meanings: Callable[[str], Mapping[str, str]]
    #: The quantities of which one is enough to make a line the header.
    essential: frozenset[str]
    #: Further quantities that make a worksheet worth reading.
    telling: frozenset[str] = frozenset()
    #: Whether a header is that of the column which names each row.
    is_record: Callable[[str], bool] = lambda _: False
    #: The names of columns that the user has given.
    asked: Collection[str] = ()

    def is_asked(self, header: str) -> bool:
        return any(is_called(header, name) for name in self.asked)

    def has_unit(self, header: str) -> bool:
        return any(self.meanings(header).values())

    def under_group(self, group: str, name: str) -> str:
        """One header from the two rows that head a column, like "Temperature (°C)" over "Air"."""
        if not group or not name:
            return group or name
        bracketed = BRACKETED.fullmatch(group[:LONGEST_NAME])
        stem, unit = (bracketed[1], f" ({bracketed[2]})") if bracketed else (group, "")
        bare = name.strip("()[]")
        if not unit and units.is_unit(bare):
            return f"{group} ({bare})" if bare.strip("-") else group
        unit = "" if name[-1] in ")]" or self.has_unit(name) else unit
        joined = (f"{stem} {name}{unit}", name + unit, name, f"{stem} ({name}){unit}")
        return next(filter(self.meanings, joined), name + unit)


def squashed(text: str) -> str:
    """A name without its case, spaces and decoration.

    >>> squashed("Nusselt No."), squashed("$T_{∞}$")
    ('nusseltno', 'tinf')
    """
    text = unicodedata.normalize("NFKC", text).casefold().replace("\\infty", "inf")
    return re.sub(r"[\s_.,:#$\\{}'\"′\u0304\u0305\u200b-]", "", text.translate(_SYMBOLS))


def is_called(header: str, name: str) -> bool:
    """Whether `name` is this header, with or without its unit, in any case."""
    bracketed = BRACKETED.fullmatch(header.strip()[:LONGEST_NAME])
    forms = {squashed(header), squashed(bracketed[1] if bracketed else header)}
    return bool(squashed(name)) and squashed(name) in forms


def is_scale(text: str) -> bool:
    """Whether the text gives a factor for a column, like x10^3."""
    return _SCALE.search(text) is not None


def is_remark(header: str) -> bool:
    return _REMARK.fullmatch(header) is not None
