"""The names of columns, as text. What they mean is told by the caller's `Glossary`."""

import re
import unicodedata
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass

from cylheat.units.spellings import is_unit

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
    #: The positions of columns that the user has given, from 1.
    positions: Collection[int] = ()
    #: The quantities along which a series runs.
    axes: frozenset[str] = frozenset()
    #: The quantities that each of several blocks runs through from the same start.
    swept: frozenset[str] = frozenset()
    #: The quantities that can make a series in a sheet that holds nothing essential.
    curves: frozenset[str] = frozenset()
    #: Further quantities along which a series with columns of its own may run.
    runs: frozenset[str] = frozenset()
    #: Whether a title states a condition of the rows under it.
    states_condition: Callable[[str], bool] = lambda _: False
    #: Numbers of tables for which the user has given one value each.
    counts: Sequence[int] = ()
    #: Sets of quantities that make a whole table, whatever else it holds.
    complete: Sequence[frozenset[str]] = ()
    #: The quantities of which several columns on one axis are several series.
    in_series: frozenset[str] = frozenset()
    #: What in a header tells its series from others on the same axis, or "".
    series_mark: Callable[[str], str] = lambda _: ""
    #: Whether a header is that of another version of a column, like a corrected one: no series.
    is_variant: Callable[[str], bool] = lambda _: False

    def is_asked(self, header: str) -> bool:
        return any(is_called(header, name) for name in self.asked)

    def is_sought(self, header: str) -> bool:
        return bool(self.essential & self.meanings(header).keys()) or self.is_asked(header)

    def is_axis(self, header: str) -> bool:
        return bool(self.axes & self.meanings(header).keys())

    def kind(self, names: Iterable[str]) -> frozenset[str]:
        """The quantities that these headers give. Blocks of one kind can be read the same way."""
        names = list(names)
        held = {quantity for name in names for quantity in self.meanings(name)}
        asked = {f"={a}" for a in self.asked if any(is_called(name, a) for name in names)}
        return frozenset(next((each for each in self.complete if each <= held), held)) | asked

    def has_unit(self, header: str) -> bool:
        return any(self.meanings(header).values())

    def under_group(self, group: str, name: str) -> str:
        """One header from the two rows that head a column, like "Temperature (°C)" over "Air"."""
        if not group or not name:
            return group or name
        bracketed = BRACKETED.fullmatch(group[:LONGEST_NAME])
        stem, unit = (bracketed[1], f" ({bracketed[2]})") if bracketed else (group, "")
        bare = name.strip("()[]")
        if not unit and is_unit(bare):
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
    forms.add(squashed(header.rpartition(" (")[0]))  # Temperature (Filtered) (C)
    return bool(squashed(name)) and squashed(name) in forms


def tidy_label(text: str) -> str:
    """A title as the name of a table, or "" if it is too long for one."""
    label = " ".join(text.split()).strip('":')
    return label if len(label) <= 40 else ""


def is_scale(text: str) -> bool:
    """Whether the text gives a factor for a column, like x10^3."""
    return _SCALE.search(text) is not None


def is_remark(header: str) -> bool:
    return _REMARK.fullmatch(header) is not None
