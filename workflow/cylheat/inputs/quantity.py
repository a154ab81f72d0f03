"""How a quantity is described. The descriptions themselves are in `registry`."""

import math
import re
from dataclasses import dataclass, field
from itertools import product
from typing import Any

from cylheat.units.spellings import base_unit


@dataclass(frozen=True)
class Bounds:
    """The values that are possible, in SI units. `low` is itself one of them only if `closed`."""

    low: float = 0.0
    high: float = 1e12
    closed: bool = False

    def excludes(self, values: Any) -> Any:
        """Which of these values lie outside. NaN does not."""
        return (values < self.low if self.closed else values <= self.low) | (values > self.high)


POSITIVE, NOT_NEGATIVE, SIGNED = Bounds(), Bounds(closed=True), Bounds(-1e12)


def between(low: float, high: float) -> Bounds:
    return Bounds(low, high, closed=True)


def names(*groups: str) -> frozenset[str]:
    """Every way to join one word of each group. A dot stands for no word.

    >>> sorted(names("t temp", ". air"))
    ['t', 'tair', 'temp', 'tempair']
    """
    choices = [[word.strip(".") for word in group.split()] for group in groups]
    return frozenset("".join(words) for words in product(*choices))


@dataclass(frozen=True)
class Phrase:
    """A header of several words in any order, all of which must be known."""

    #: One word of each of these groups is needed.
    needed: tuple[str, ...]
    #: Further words that may stand beside them.
    allowed: str = ""


@dataclass(frozen=True)
class Keywords:
    """What makes a header probably this quantity, though some of its words are unknown."""

    #: Any one of these words does.
    words: str
    #: Any one of these makes it something else.
    unless: str = ""
    #: Whether the unit alone does, too.
    by_unit: bool = False


@dataclass(frozen=True)
class Flag:
    """How one command offers a quantity. What is left out is as the quantity itself has it."""

    #: Its heading in --help.
    group: str = ""
    help: str = ""
    example: str = ""
    bounds: Bounds | None = None


@dataclass(frozen=True)
class Quantity:
    """One thing that a user can give, in a flag, a keyword or a column."""

    name: str
    meaning: str
    #: Which units it takes: a key of `units.spellings.DIMENSIONS`.
    dimension: str
    #: A value as it is typed after the flag.
    example: str = ""
    bounds: Bounds = POSITIVE
    whole: bool = False
    #: Headers that mean it: in lower case, without spaces and underscores.
    aliases: frozenset[str] = frozenset()
    #: A few such headers for the manual, parted by semicolons.
    typical_headers: str = ""
    phrase: Phrase | None = None
    keywords: Keywords | None = None
    #: Its column in a reduced table, if that is not `name_with_unit`.
    reduced_as: str = ""
    #: The commands that have a flag for it. `add` has those of `compare`.
    compare: Flag | None = None
    predict: Flag | None = None
    hotwire: Flag | None = None
    #: Further names of its flag.
    other_flags: tuple[str, ...] = ()
    #: Set by `registry.quantities_of`, from the command's `Flag`.
    group: str = field(default="", compare=False)
    help: str = field(default="", compare=False)

    @property
    def flag(self) -> str:
        return flag(self.name)

    @property
    def unit(self) -> str:
        """The unit that we work in, as Pint spells it."""
        return base_unit(self.dimension)

    @property
    def shown_unit(self) -> str:
        """That unit as it is printed, like W/(m2 K), or "" for a pure number."""
        shown = {"1": "", "degree": "deg"}.get(self.unit, self.unit)
        return shown.replace("**", "").replace("*", " ")

    @property
    def name_with_unit(self) -> str:
        """Its name as a column or a JSON key, like h_w_m2k."""
        unit = re.sub(r"[ ()]", "", self.shown_unit).replace("1/", "per/").replace("/", "_")
        return f"{self.name}_{unit.lower()}" if unit else self.name

    @property
    def column(self) -> str:
        """Its column in a reduced table, in SI units."""
        return self.reduced_as or self.name_with_unit

    @property
    def given(self) -> str:
        """Its column in the user's own unit."""
        return f"{self.name}_given"

    def excludes(self, values: Any) -> Any:
        """Which of these values, in SI units, lie outside the bounds. NaN does not."""
        return self.bounds.excludes(values)


def flag(name: str) -> str:
    """The flag of a keyword."""
    return "--" + name.replace("_", "-")


def bounds_text(quantity: Quantity, value: float) -> str:
    """Why a cell's value, in SI units, is refused."""
    low, high = quantity.bounds.low, quantity.bounds.high
    if value > high or math.isinf(value):
        return "is too large to be physical"
    if quantity.dimension == "temperature":
        return "is not above absolute zero"
    if low > 0:
        return f"is below {low:g}"
    if low:
        return "is too far below zero to be physical"
    return "is negative" if value < 0 else "is not above zero"
