"""The frames of digitised points: `digitised` holds every click, and each figure has its own."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
import pandas as pd

from cylheat.digitised import counting
from cylheat.digitised.counting import Point
from cylheat.digitised.series import axes_of, choices, plot_of, series_of
from cylheat.lineage.arguments import Option
from cylheat.lineage.ledger import Ledger
from cylheat.lineage.records import Step, Use, use
from cylheat.physics.arrays import Array
from cylheat.study import Study
from cylheat.tables.calibration import CLICK_PIXELS, MARKS, Calibration
from cylheat.tables.source import FigureEntry
from cylheat.tables.tracings import plain_name
from cylheat.units.quantities import to_si

EVERY_CLICK = "digitised"
#: The outcomes of the points that count: each is a measurement, and no other row holds it.
COUNTED = ("adds", "disputed")
_OUTCOME = (
    "`adds` (the point is new), `confirms` (it agrees with another reading, figure or table), "
    "`differs` (it should, and does not), `unchecked` (it repeats a point that we lack), "
    "`disputed` (readers differ), `outvoted`, or `replaced` by its own reader."
)
_LABELS = {
    "figure": "The report's figure, with the letter of the panel if the reader gave it.",
    "page": "The page on which the figure stands.",
    "reader": "Who digitised the point.",
    "series": "The series of the figure; where that is a row of `conditions`, its id.",
    "data_set": "What the reader called the series.",
    "file": "Its file under raw/<source>/digitised/, and the line.",
}
_SIDES = {"x": "from the left", "y": "from the top"}
_PIXELS = {
    **{f"pixel_{side}": f"The point's pixel, {words}" for side, words in _SIDES.items()},
    **{
        f"{mark}_pixel_{side}": f"The pixel of the mark {mark.upper()}, {words}"
        for mark in MARKS
        for side, words in _SIDES.items()
    },
    **{mark: f"The value at the mark {mark.upper()}" for mark in MARKS},
    **{f"log_{side}": f"Whether the {side} axis is logarithmic" for side in _SIDES},
    "upright": "Whether a tilt of the scan is left uncorrected",
}
_TYPED = {
    **{f"{side}_typed": f"The {side} of a plain table, which has no pixels" for side in _SIDES},
    **{f"u_{side}_typed": f"The reader's uncertainty of that {side}" for side in _SIDES},
}


def frame_name(figure: str) -> str:
    """The frame of a figure's points."""
    return f"{plain_name(figure)}_points"


def points_of(study: Study, *figures: str) -> pd.DataFrame:
    """The digitised points of figures, one row a symbol, with the `frame` of each."""
    parts = [study[n].rows.assign(frame=n) for n in map(frame_name, figures) if n in study.frames]
    columns = ["id", "quality", "series", "series_key", "outcome", "counted", "frame"]
    return pd.concat(parts, ignore_index=True) if parts else pd.DataFrame(columns=columns)


def counted(study: Study, *figures: str) -> pd.DataFrame:
    """Those of the figures' points that count."""
    rows = points_of(study, *figures)
    return rows[rows["counted"].astype(bool)]


def uses(rows: pd.DataFrame, *columns: str) -> list[Use]:
    """What a fit or a drawing takes from the rows of `points_of`."""
    return [use(str(frame), own, *columns) for frame, own in rows.groupby("frame", sort=False)]


def _on_axis(method: str, side: int, typed: Array, **evidence: Array) -> Array:
    """What `Calibration.read` or `.uncertainty` gives each point, or else what was typed."""
    rows, values = pd.DataFrame(evidence), typed.copy()
    for marks, own in rows.groupby(list(_PIXELS)[2:]):
        numbers: Any = marks
        pixels = tuple(zip(numbers[:8:2], numbers[1:8:2], strict=True))
        axes = Calibration(pixels, numbers[8:12], numbers[12:14], numbers[14])
        values[own.index] = getattr(axes, method)(own[["pixel_x", "pixel_y"]])[:, side]
    return values


def _evidence(point: Point) -> dict[str, Any]:
    tracing, axes = point.tracing, point.tracing.axes
    labels = [tracing.figure + tracing.panel, tracing.page, tracing.reader, point.series.name]
    labels += [tracing.data_set, f"{tracing.path.name}:{tracing.lines[point.index]}"]
    row = dict(zip(_LABELS, labels, strict=True))
    if axes is None:
        row |= dict.fromkeys(list(_PIXELS)[-3:], False)
        return row | dict(zip(_TYPED, [*point.value, *point.uncertainty], strict=True))
    numbers = [*tracing.given[point.index], *np.ravel(axes.pixels), *axes.values]
    return row | dict(zip(_PIXELS, [*numbers, *axes.log, axes.upright], strict=True))


def _key(point: Point) -> str:
    """The end of a point's id: its file's number and reader, and its line."""
    tracing = point.tracing
    return f"{tracing.path.stem.partition('-')[2]}-{tracing.lines[point.index]}"


def _every_click(study: Study, points: list[Point]) -> Ledger:
    rows = pd.DataFrame(map(_evidence, points), columns=[*_LABELS, *_PIXELS, *_TYPED])
    steps = {name: Step("label", meaning) for name, meaning in _LABELS.items()}
    steps |= {name: Step("figure", meaning) for name, meaning in (_PIXELS | _TYPED).items()}
    keys = [f"{plain_name(point.tracing.figure)}-{_key(point)}" for point in points]
    title = "Every click on a figure, with the marks of its axes"
    ledger = study.frame(EVERY_CLICK, title, keys, rows, steps)
    for side, name in enumerate(_SIDES):
        given: dict[str, Any] = {"side": Option(side)} | {column: column for column in _PIXELS}
        ledger.derive(
            name,
            _on_axis,
            meaning=f"The point's {name}, in the unit of its figure's axis",
            equation=f"{name}, or its logarithm, is linear in the pixel and meets both marks",
            digits=5,
            method=Option("read"),
            typed=f"{name}_typed",
            **given,
        ).derive(
            f"u_{name}",
            _on_axis,
            meaning=f"Standard uncertainty of {name} from the digitising alone",
            equation=f"root-sum-square over {CLICK_PIXELS:g} pixel on the point and on each mark",
            digits=3,
            method=Option("uncertainty"),
            typed=f"u_{name}_typed",
            **given,
        )
    return ledger


@dataclass
class FigurePoints:
    """The frame of one figure, with a row for each symbol, while the outcomes are being settled."""

    entry: FigureEntry
    ledger: Ledger
    points: list[Point]
    #: The names of the columns that hold x and y.
    columns: list[str]
    #: The id of the row that a point shows again.
    repeats: dict[int, str] = field(default_factory=dict)

    @property
    def counted(self) -> np.ndarray:
        """Which rows are measurements that no other row holds."""
        return np.array([p.outcome in COUNTED and not p.repeating for p in self.points])

    def repeat(self, row: int, other: pd.Series | None, agrees: bool = False) -> None:
        """Say that a point adds nothing, because it shows the row `other` again."""
        point = self.points[row]
        point.repeating, point.outcome = True, "confirms" if agrees else "differs"
        if other is not None:
            self.repeats[row] = other["id"]

    def check(self, rows: np.ndarray, others: pd.DataFrame) -> None:
        """Pair the points at `rows` with the rows of `others` that they should show again.

        A point beyond the x of them all, and like none, is of a part that nobody has traced.
        """
        own = self.ledger.rows.iloc[rows]
        mine, theirs = (each[self.columns].to_numpy(float) for each in (own, others))
        spread = own[["u_x", "u_y"]].to_numpy(float)
        allowed = np.nan_to_num(spread).mean(axis=0) + counting.REDRAWN * np.abs(theirs)
        apart = counting.distances(mine, np.nan_to_num(spread), theirs, allowed)
        ends = theirs[:, 0].min() - allowed[:, 0].max(), theirs[:, 0].max() + allowed[:, 0].max()
        traced = (ends[0] <= mine[:, 0]) & (mine[:, 0] <= ends[1])
        for row in rows[traced]:
            self.repeat(row, None)
        for row, other in counting.pairs(apart):
            if (agrees := apart[row, other] <= counting.SAME_POINT) or traced[row]:
                self.repeat(rows[row], others.iloc[other], agrees)


def _figure_frame(study: Study, entry: FigureEntry, points: list[Point]) -> FigurePoints:
    clicks = [
        f"{study.source.id}-{EVERY_CLICK}-{plain_name(entry.figure)}-{_key(p)}" for p in points
    ]
    ledger = study.frame(
        frame_name(entry.figure),
        f"Figure {entry.figure}, digitised: {entry.title}",
        [_key(point) for point in points],
        pd.DataFrame({"click": clicks}),
        {"click": Step("label", f"The point's row in `{EVERY_CLICK}`.")},
    )
    axes, copied = axes_of(study, entry), {c: c for c in ("figure", "page", "reader", "series")}
    ledger.lookup(study[EVERY_CLICK], {"click": "id"}, **copied)
    for name, axis, given in zip(_SIDES, axes, points[0].tracing.units, strict=True):
        ledger.lookup(study[EVERY_CLICK], {"click": "id"}, **{axis.column: name})
        ledger.lookup(study[EVERY_CLICK], {"click": "id"}, **{f"u_{name}": f"u_{name}"})
        unit, steps = axis.unit or given, ledger.steps
        steps[axis.column] = replace(steps[axis.column], meaning=axis.label, unit=unit)
        steps[f"u_{name}"] = replace(steps[f"u_{name}"], unit=unit)
        ledger.conversions[axis.column] = to_si(unit)
    keys = [point.series.key for point in points]
    ledger.label("series_key", keys, "Series with one key show the same points.")
    ledger.label("read_from", "figure", "What the row's values were read from.")
    disputed = [point.outcome == "disputed" for point in points]
    ledger.suspect(disputed, "Two readers put this point in different places.")
    return FigurePoints(entry, ledger, points, [axis.column for axis in axes])


def _points(study: Study) -> Iterator[Point]:
    entries = {entry.figure: entry for entry in study.source.figures}
    among = {name: choices(study, entries[name]) for name in {t.figure for t in study.tracings}}
    for tracing in study.tracings:
        plot, series = plot_of(entries[tracing.figure]), series_of(tracing, among[tracing.figure])
        repeating = bool(plot.repeats) or tracing.panel in list(plot.repeating_panels)
        for index, numbers in enumerate(zip(tracing.values, tracing.uncertainty, strict=True)):
            yield Point(tracing, series, index, *numbers, repeating)


def _check_repeats(figure: FigurePoints, held: pd.DataFrame) -> None:
    """Hold each point that only repeats a series against the counted points of that series."""
    waiting: dict[str, list[int]] = {}
    for row, point in enumerate(figure.points):
        if point.repeating and point.outcome in COUNTED:
            point.outcome = "unchecked"
            waiting.setdefault(point.series.key, []).append(row)
    for key, rows in waiting.items():
        others = held[held["series_key"].isin([key, *figure.points[rows[0]].series.spans])]
        others = others.reindex(columns=["id", *figure.columns]).dropna()
        if len(others):
            figure.check(np.array(rows), others)


def add_points(study: Study, reduce: Callable[[Study, dict[str, FigurePoints]], object]) -> None:
    """Make the frames of a source's digitised points, and let the source `reduce` them."""
    points = list(_points(study))
    if not points:
        return
    counting.count(points)
    clicks, figures = _every_click(study, points), {}
    for entry in study.source.figures:
        if own := [p for p in points if p.stands and p.tracing.figure == entry.figure]:
            figures[entry.figure] = _figure_frame(study, entry, own)
    reduce(study, figures)
    held = pd.concat([figure.ledger.rows[figure.counted] for figure in figures.values()])
    for figure in figures.values():
        _check_repeats(figure, held)
        figure.ledger.label("outcome", [point.outcome for point in figure.points], _OUTCOME)
        figure.ledger.label("counted", figure.counted, "Whether no other row holds this point.")
        others = pd.Series(figure.repeats, dtype="str")
        figure.ledger.label("repeats", others, "The id of the row that this point shows again.")
    clicks.label("outcome", [point.outcome for point in points], _OUTCOME)


def _share(uncertainty: Array, value: Array) -> Array:
    return uncertainty / np.abs(value)


def declare_digitising(study: Study, figure: FigurePoints) -> None:
    """Make the digitising a component of the uncertainty of Nu, and of Re where that is x."""
    parts: list[tuple[str, Any, str]] = [("digitising", "nu", "y"), ("digitising_re", "re", "x")]
    for name, of, side in parts[: 1 + figure.columns[0].startswith("re")]:
        study.uncertainty(
            figure.ledger,
            name,
            _share,
            origin="estimated",
            scope="random",
            of=of,
            meaning=f"Digitising of {of.capitalize()}, by the scan's pixels or the reader's word",
            equation=f"u = u_{side} / {side}",
            uncertainty=f"u_{side}",
            value=figure.columns[side == "y"],
        )
