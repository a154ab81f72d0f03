"""Draw digitised points, and let each figure's status follow from them."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from itertools import cycle

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from cylheat.digitised.frames import counted, frame_name, points_of, uses
from cylheat.digitised.progress import lacking, progress
from cylheat.digitised.series import Choice, Curve, axes_of, choices, plot_of
from cylheat.plots import style
from cylheat.plots.drawing import Drawing
from cylheat.study import Study
from cylheat.tables.source import Axis, FigureEntry

CurveOf = Callable[[Study, FigureEntry, Choice], Curve | None]
_UNITS = {"degree": "degrees", "degF": "°F", "degC": "°C", "percent": "%"}
_LONGEST_LABEL = 90


def _axis_label(axis: Axis, unit: str | None) -> str:
    unit = _UNITS.get(str(unit).removeprefix("delta_"), unit)
    return style.plain(axis.label + ("" if unit == "1" else f" ({unit})"))


def plotted(
    study: Study, entry: FigureEntry, curve_of: CurveOf, clicks: pd.DataFrame | None = None
) -> Figure:
    """A figure's points, or some `clicks` on it, each series over the report's own curve."""
    ledger, (x, y) = study[frame_name(entry.figure)], axes_of(study, entry)
    shown = ledger.rows if clicks is None else clicks.rename(columns={"x": x.column, "y": y.column})
    known = {choice.name: choice for choice in choices(study, entry)}
    groups, lines = shown.groupby("series", sort=False), set()
    figure, (axes,) = style.panels(size=(6.4, 4.2 + 0.17 * len(groups)))
    looks = zip(cycle(style.PALETTE), cycle(style.MARKERS[:7]))
    for (name, rows), (colour, marker) in zip(groups, looks, strict=False):
        choice = known.get(str(name))
        label = style.plain(choice.label if choice else str(name))[:_LONGEST_LABEL]
        style.points(axes, rows, x.column, y.column, colour=colour, marker=marker, label=label)
        if choice and (curve := curve_of(study, entry, choice)):
            along = np.linspace(rows[x.column].min(), rows[x.column].max(), 200)
            axes.plot(along, curve.y(along), color=colour, lw=0.9)
            lines.add(curve.label)
    for label in sorted(lines):
        style.key(axes, label, lw=0.9)
    axes.set_xlabel(_axis_label(x, ledger.steps[x.column].unit))
    axes.set_ylabel(_axis_label(y, ledger.steps[y.column].unit))
    last = next(each for each in reversed(study.tracings) if each.figure == entry.figure)
    logs = last.axes.log if last.axes else (x.scale == "log", y.scale == "log")
    style.log_scale(axes, *(np.array(logs) & (shown[[x.column, y.column]] > 0).all()))
    axes.set_title(style.plain(f"Figure {entry.figure}, digitised"))
    style.legend(figure, below=True, ncols=1, suspect=None if style.is_ok(shown).all() else "o")
    return figure


def _own_drawing(study: Study, entry: FigureEntry, curve_of: CurveOf) -> Drawing:
    rows, name = points_of(study, entry.figure), frame_name(entry.figure)
    caption = (
        f"Figure {entry.figure}: {entry.title}. {len(rows)} points, digitised from the report by "
        f"{', '.join(rows['reader'].unique())}."
    )
    used = uses(rows, *(axis.column for axis in axes_of(study, entry)))
    covers = [entry.figure] if entry.status == "impossible" else []
    title = f"The digitised points of Figure {entry.figure}"
    return Drawing(name, plotted(study, entry, curve_of), caption, covers, used, title)


def _drawn(drawings: Iterable[Drawing], entry: FigureEntry) -> set[str]:
    """The ids of the digitised points of its own that the drawing of a figure shows."""
    frames = [frame_name(figure) for figure in (entry.figure, *plot_of(entry).repeats)]
    used = (u for drawing in drawings if entry.figure in drawing.covers for u in drawing.uses)
    return {row for each in used if each.frame in frames for row in each.ids}


def with_points(
    study: Study, drawings: Iterable[Drawing], curve_of: CurveOf
) -> tuple[Iterable[Drawing], list[FigureEntry]]:
    """A source's drawings and figures, with a drawing for the points that none of them shows."""
    if not study.tracings:
        return drawings, study.source.figures
    drawings, entries = list(drawings), []
    for entry in study.source.figures:
        name, drawn = frame_name(entry.figure), _drawn(drawings, entry) if entry.plot else set()
        if name in study.frames and not (
            drawn and set(counted(study, entry.figure)["id"]) <= drawn
        ):
            drawings.append(_own_drawing(study, entry, curve_of))
            if not (drawn := _drawn(drawings, entry)):
                apart = f"Its digitised points are drawn apart, as {name}."
                entry = replace(entry, reason=f"{entry.reason or ''} {apart}".strip())
        if drawn and lacking(study, entry) == [] and not plot_of(entry).shows_more:
            entry = replace(entry, status="regenerated", reason=None)
        elif drawn and entry.status != "regenerated":
            entry = replace(entry, status="partial", reason=progress(study, entry))
        entries.append(entry)
    return drawings, entries
