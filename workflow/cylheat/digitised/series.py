"""The series of a lost figure, to which a reader ties each data set."""

import re
from collections.abc import Callable
from dataclasses import dataclass

import pandas as pd

from cylheat.errors import InputError
from cylheat.physics.arrays import Array
from cylheat.study import Study
from cylheat.tables.source import Axis, FigureEntry, Plot, Selection
from cylheat.tables.tracings import Tracing

#: How the columns of `conditions` describe a series.
_WORDS = {
    "fluid": "{}",
    "t_fluid_k": "gas at {:.0f} K",
    "t_surface_k": "surface at {:.0f} K",
    "radius_ratio_nominal": "radius ratio {:g}",
    "ventilation_nominal": "ventilation {:g}",
    "shroud_angle_deg": "turned {:g}°",
    "re_nominal": "Re {:,.0f}",
    "symbol": "symbol {}",
}


@dataclass(frozen=True)
class Choice:
    """One series of one figure."""

    name: str
    label: str
    #: Series with one key show the same points, whichever figures they stand in.
    key: str
    #: The keys of other figures' series whose points it may show.
    spans: frozenset[str] = frozenset()
    #: Rows of `conditions` that name it too, or a part of it.
    rows: frozenset[str] = frozenset()


@dataclass(frozen=True)
class Curve:
    """What a report says of a series: y for each x, and the points' relative scatter about it."""

    label: str
    y: Callable[[Array], Array]
    scatter: float


def plot_of(entry: FigureEntry) -> Plot:
    assert entry.plot is not None
    return entry.plot


def axes_of(study: Study, entry: FigureEntry) -> tuple[Axis, Axis]:
    return study.source.axes[plot_of(entry).x], study.source.axes[plot_of(entry).y]


def _conditions(study: Study) -> pd.DataFrame:
    rows = study.published("conditions")
    return rows.assign(key=rows.get("condition", rows["id"]).fillna(rows["id"]))


def _selected(rows: pd.DataFrame, selection: Selection) -> pd.DataFrame:
    for column, values in selection.items():
        if column not in rows:
            raise InputError(f'source.yaml picks conditions by "{column}", which they lack.')
        rows = rows[rows[column].isin(values)]
    return rows


def _label(row: pd.Series) -> str:
    return ", ".join(words.format(row[c]) for c, words in _WORDS.items() if pd.notna(row.get(c)))


def choices(study: Study, entry: FigureEntry) -> list[Choice]:
    """The series of a figure. None at all means that the report's text leaves them open."""
    plot, found = plot_of(entry), []
    if plot.conditions is not None:
        rows = _conditions(study)
        for _, row in _selected(rows, plot.conditions).iterrows():
            twins = frozenset(rows["id"][rows["key"] == row["key"]])
            found.append(Choice(row["id"], _label(row), row["key"], frozenset([row["key"]]), twins))
    for name, series in plot.series.items():
        spans: dict[str, frozenset[str]] = {}
        if series.conditions is not None:
            rows = _selected(_conditions(study), series.conditions)
            spans = {"spans": frozenset(rows["key"]), "rows": frozenset(rows["id"])}
        found.append(Choice(name, series.label, f"{entry.figure} {name}", **spans))
    return found


def _letters(name: str) -> str:
    return re.sub(r"[\s_-]+", "", name.casefold())


def named(name: str, among: list[Choice]) -> tuple[Choice, str] | None:
    """The series that a name means, and the name as it is kept. Case and spacing do not matter."""
    for choice in among:
        if _letters(name) == _letters(choice.name):
            return choice, choice.name
    for choice in among:
        for row in choice.rows:
            if _letters(name) == _letters(row):
                return choice, choice.name if choice.name in choice.rows else row
    return None


def series_of(tracing: Tracing, among: list[Choice]) -> Choice:
    """The series of a stored tracing. An open one is told apart by its panel and page too."""
    if not among:
        key = f"{tracing.figure}{tracing.panel} p{tracing.page} {tracing.series}"
        return Choice(tracing.series, tracing.series, key)
    if found := named(tracing.series, among):
        return found[0]
    raise InputError(
        f'{tracing.path}, line {tracing.lines[0]}, column "series": Figure {tracing.figure} has no '
        f'series "{tracing.series}". It has {", ".join(choice.name for choice in among)}.'
    )
