"""The measurements of one source that can be compared with a correlation."""

from collections.abc import Mapping
from dataclasses import dataclass

import pandas as pd

from cylheat.fitting.reference_temperature import Points, prepare
from cylheat.study import Study
from cylheat.tables.source import Source

#: The columns of `measurements` that restating a point draws on.
NUMBERS = (
    "diameter_m",
    "t_fluid_k",
    "t_surface_k",
    "pressure_pa",
    "mach",
    "knudsen",
    "re_published",
    "nu_published",
    "re_film",
    "pr_film",
    "nu_film",
)
_LABELS = ("id", "quality", "setting", "fluid", "source", "frame", "read_from")


@dataclass(frozen=True)
class Measurements:
    """A source's rows of `measurements` that have Re and Nu, suspect ones included.

    Where a report gives no state from which to restate them, they are taken as it printed them.
    """

    source: Source
    rows: pd.DataFrame
    points: Points

    def where(self, chosen: pd.Series) -> "Measurements":
        return Measurements(self.source, self.rows[chosen], self.points.where(chosen))

    @property
    def usable(self) -> "Measurements":
        """The rows that fits and scores rest on."""
        return self.where(self.rows["quality"] == "ok")


def is_comparable(rows: pd.DataFrame) -> pd.Series:
    """Which of the reports' rows of `measurements` can stand beside a law.

    A frame with film values has lost an input in any row without them. That row's printed Re and
    Nu, at another temperature, cannot stand in. A frame with none is taken as printed.
    """
    at_film = rows[["re_film", "nu_film"]].notna().all(axis=1)
    return at_film | ~at_film.groupby([rows["source"], rows["frame"]]).transform("any")


def _measurements(study: Study) -> Measurements:
    rows = study.published("measurements").reindex(columns=[*_LABELS, *NUMBERS, "pr"])
    rows = rows.astype(dict.fromkeys([*NUMBERS, "pr"], float))
    if not study.source.added:
        rows = rows[is_comparable(rows)]
    rows = rows.drop(columns=["source", "frame"])
    points = prepare(rows)
    return Measurements(study.source, rows, points).where(
        (points.film[["re", "nu"]] > 0).all(axis=1)
    )


def gather(studies: Mapping[str, Study]) -> dict[str, Measurements]:
    """The measurements of each source that has any, in the order of their ids."""
    found = {name: _measurements(studies[name]) for name in sorted(studies)}
    return {name: measurements for name, measurements in found.items() if len(measurements.rows)}
