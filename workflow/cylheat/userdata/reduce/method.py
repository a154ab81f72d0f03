"""What a reduction is made of: methods that declare their own inputs, and the route through them.

A new correction is a function, a `Method` beside it, and an entry in `route.CORRECTIONS`.
"""

from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, field, replace

import pandas as pd

from cylheat.lineage.ledger import Ledger
from cylheat.notes import Note
from cylheat.physics.arrays import Array

Columns = Mapping[str, Array]


def _nothing(work: "Reduction") -> None:
    return None


@dataclass(frozen=True, eq=False, kw_only=True)
class Method:
    """One way from readings to the flow, the heat or a temperature, or one correction."""

    #: The quantities without which it has no result.
    needs: tuple[str, ...] = ()
    #: Those that it uses if they are given.
    takes: tuple[str, ...] = ()
    #: Those that ask for it. A way is chosen by any of them, by default the first that it needs.
    #: A correction is made if all of them are given.
    asked_by: tuple[str, ...] = ()
    #: Whether it can apply at all: for a way, to the quantities that are given; for a
    #: correction, to those that the chosen ways need.
    suits: Callable[[Collection[str]], bool] = lambda names: True
    #: Adds its columns and its notes.
    apply: Callable[["Reduction"], None] = _nothing
    #: For a correction that suits and was not asked for: notes what is assumed in its place.
    otherwise: Callable[["Reduction"], None] = _nothing
    #: Columns that must come out positive, each with the code of the note for a row that fails.
    positive: Mapping[str, str] = field(default_factory=dict)
    #: Whether its inputs enter Re, and so the uncertainty of Re.
    changes_re: bool = False
    #: Columns of a point, other than quantities, that it reads.
    reads: tuple[str, ...] = ()
    #: Given a reading's name, its offset and the columns: the values of `reads` that move with it.
    shifted: Callable[[str, Array | float, Columns], Columns] = lambda *_: {}
    #: For a quantity whose stated uncertainty tells only a part: the code of the warning.
    uncertainty_notes: Mapping[str, str] = field(default_factory=dict)


@dataclass(frozen=True)
class Route:
    """The methods that lead from one table's quantities to Re and Nu."""

    #: The quantities without which there is no result. The table may lack some.
    needed: tuple[str, ...]
    #: Those that refine the result, and that the table has.
    optional: tuple[str, ...]
    #: The methods that follow from the inputs alone, and then those that need a fluid's properties.
    first: tuple[Method, ...] = field(default=(), repr=False)
    then: tuple[Method, ...] = field(default=(), repr=False)

    def __contains__(self, name: str) -> bool:
        return name in self.needed or name in self.optional

    @property
    def names(self) -> tuple[str, ...]:
        return (*self.needed, *self.optional)

    @property
    def methods(self) -> tuple[Method, ...]:
        return (*self.first, *self.then)

    @property
    def is_raw(self) -> bool:
        """Whether Re or Nu has to be computed from readings."""
        return "t_fluid" in self.needed

    @property
    def is_local(self) -> bool:
        return is_local(self.needed)

    @property
    def is_cooling(self) -> bool:
        """Whether the rows are samples of cooling curves."""
        return is_cooling(self.needed)

    def replacing(self, methods: Mapping[Method, Method]) -> "Route":
        first, then = (tuple(methods.get(m, m) for m in each) for each in (self.first, self.then))
        return replace(self, first=first, then=then)


def is_local(names: Collection[str]) -> bool:
    """Whether these quantities place each row on the circumference."""
    return any(name in names for name in ("angle", "position", "arc_length"))


def is_cooling(names: Collection[str]) -> bool:
    return "mass" in names


def computes_nu(names: Collection[str]) -> bool:
    """Whether Nu is left to the reduction, and not given."""
    return not any(name in names for name in ("nu", "frossling", "nu_ratio"))


@dataclass
class Account:
    """The notes of a reduction."""

    applied: list[str] = field(default_factory=list)
    assumed: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)


@dataclass
class Reduction:
    """One table's reduction in progress, as its methods see it."""

    ledger: Ledger
    route: Route
    fluid: str
    account: Account = field(default_factory=Account)
    #: The column of h so far. A correction reads it, and names its own column in its place.
    h: str = "h_gross_w_m2k"

    @property
    def t_stream(self) -> str:
        """The column from which the surface's excess temperature counts."""
        return "t_recovery_k" if "t_recovery_k" in self.ledger else "t_fluid_k"

    def applied(self, code: str, **values: object) -> None:
        self.account.applied.append(Note(f"compare.{code}", **values))

    def assumed(self, code: str, **values: object) -> None:
        self.account.assumed.append(Note(f"compare.{code}", **values))

    def warn(self, code: str, **values: object) -> None:
        self.account.warnings.append(Note(f"compare.{code}", **values))

    def change_pct(self, before: str, after: str) -> tuple[float, float]:
        """The least and the greatest change from one column to another, in percent."""
        ledger = self.ledger
        return extremes(100 * (ledger[after] / ledger[before] - 1)[ledger[after] > 0])


def extremes(values: pd.Series) -> tuple[float, float]:
    return float(values.min()), float(values.max())
