"""What a comparison holds."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import pandas as pd

from cylheat.correlations import Correlation
from cylheat.fitting.reference_temperature import Points
from cylheat.userdata.compare.plausibility import Plausibility
from cylheat.userdata.compare.trend import PowerLaw


@dataclass(frozen=True)
class Table:
    """How one table was read, and what its points say by themselves."""

    name: str
    where: str
    row_word: str
    n: int
    #: How many settings its points stand for. Logged samples of one setting count once.
    settings: int
    fluid: str
    #: Where each quantity came from, in words.
    read: dict[str, str]
    applied: list[str]
    assumed: list[str]
    warnings: list[str]
    #: Empty lines and comments between its rows.
    passed: Sequence[int]
    power_law: PowerLaw | None
    ranking: pd.DataFrame
    plausibility: Plausibility
    #: Of local points: their mean round the cylinder, if they are one whole or half profile.
    mean_nu: float | None
    #: The laws for a mean Nu, ranked on the means of its profiles.
    mean_ranking: pd.DataFrame
    #: Of local points: whether they are free of wall conduction, or None if that is unknown.
    wall_corrected: bool | None
    #: Whether they stand beside the archive's "corrected" or "uncorrected" values, if either.
    archive_values: str | None

    @property
    def plausible(self) -> bool | None:
        """Whether its points lie within a factor of 2 of what their conditions give."""
        return self.plausibility.plausible


@dataclass(frozen=True, repr=False)
class Comparison:
    """All that is found by setting the tables against the correlations and the archive."""

    #: Whether the points are local Nusselt numbers.
    local: bool
    tables: list[Table]
    #: A row for each usable row, in file order: `table`, `line`, `re`, `pr`, `nu` and more.
    points: pd.DataFrame
    #: `table`, `line`, `reason` and its `code`, for each row that was left out.
    skipped: pd.DataFrame
    #: The correlations that have a point in their range, best first.
    ranking: pd.DataFrame
    #: Over all settings, and without the outliers if there are any.
    power_law: PowerLaw | None
    power_law_without_outliers: PowerLaw | None
    #: Why there is no power law, or "".
    power_law_note: str
    #: By source of the archive, how far the points lie above its nearest ones.
    nearest: pd.DataFrame
    archived: pd.DataFrame
    laws: dict[str, Correlation]
    #: Mean points at each reference temperature. None for local ones.
    reference_points: Points | None
    #: `table`, `line`, `n`, `re` and `mean_nu` of each local profile that has a mean.
    profiles: pd.DataFrame
    #: The laws for a mean Nu, ranked on those means.
    mean_ranking: pd.DataFrame
    #: The columns of `points` that the reduction adds, such as uncertainties.
    details: list[str]
    #: `table`, `reference`, `n`, `rms_pct` and `bias_pct`: how far the laminar law and each source
    #: lie from the `nu_ratio` of local points, which is Nu over its value at the front.
    shapes: pd.DataFrame = field(default_factory=pd.DataFrame)

    @property
    def outliers(self) -> pd.DataFrame:
        """The rows of `points` that stand apart from their table's trend."""
        return self.points[self.points["outlier"]]

    @property
    def plausible(self) -> bool | None:
        """False if any table is far from what its conditions give. None if none is judged."""
        judged = [table.plausible for table in self.tables if table.plausible is not None]
        return all(judged) if judged else None

    @property
    def footing(self) -> Points | None:
        """The earlier name of `reference_points`."""
        return self.reference_points
