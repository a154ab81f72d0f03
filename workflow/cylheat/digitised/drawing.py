"""Draw digitised points, and let each figure's status follow from them."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from itertools import cycle

import numpy as np
from matplotlib.figure import Figure

from cylheat.digitised.frames import frame_name, points_of, uses
from cylheat.digitised.progress import lacking, progress
from cylheat.digitised.series import Choice, Curve, axes_of, choices, plot_of
from cylheat.plots import style
from cylheat.plots.drawing import Drawing
from cylheat.study import Study
from cylheat.tables.source import FigureEntry

CurveOf = Callable[[Study, FigureEntry, Choice], Curve | None]


def plotted(study: Study, entry: FigureEntry, curve_of: CurveOf) -> Figure:
    """A figure's digitised points, each series over the report's own curve where it has one."""
    ledger, (x, y) = study[frame_name(entry.figure)], axes_of(study, entry)
    known = {choice.name: choice for choice in choices(study, entry)}
    groups = ledger.rows.groupby("series", sort=False)
    figure, (axes,) = style.panels(size=(6.4, 4.2 + 0.17 * min(len(groups), 20)))
    lines = set()
    looks = zip(cycle(style.PALETTE), cycle(style.MARKERS[:7]))
    for (name, rows), (colour, marker) in zip(groups, looks, strict=False):
        choice = known.get(str(name))
        label = style.plain(choice.label if choice else str(name))
        style.points(axes, rows, x.column, y.column, colour=colour, marker=marker, label=label)
        if choice and (curve := curve_of(study, entry, choice)):
            along = np.linspace(rows[x.column].min(), rows[x.column].max(), 200)
            axes.plot(along, curve.y(along), color=colour, lw=0.9)
            lines.add(curve.label)
    for label in sorted(lines):
        style.key(axes, label, lw=0.9)
    for name, axis in (("xlabel", x), ("ylabel", y)):
        unit = str(ledger.steps[axis.column].unit).removeprefix("delta_").replace("deg", "°", 1)
        unit = "degrees" if unit == "°ree" else unit
        axes.set(**{name: style.plain(axis.label + ("" if unit == "1" else f" ({unit})"))})
    first = next(t for t in reversed(study.tracings) if t.figure == entry.figure)
    logs = first.axes.log if first.axes else (x.scale == "log", y.scale == "log")
    positive = (ledger.rows[[x.column, y.column]] > 0).all()
    style.log_scale(axes, *(bool(log and above) for log, above in zip(logs, positive, strict=True)))
    axes.set_title(style.plain(f"Figure {entry.figure}, digitised"))
    style.legend(
        figure, below=True, ncols=1, suspect=None if len(ledger.ok) == len(ledger.rows) else "o"
    )
    return figure


def _own_drawing(study: Study, entry: FigureEntry, curve_of: CurveOf) -> Drawing:
    rows, name = points_of(study, entry.figure), frame_name(entry.figure)
    caption = (
        f"Figure {entry.figure}: {entry.title}. {len(rows)} points, digitised from the report by "
        f"{', '.join(rows['reader'].unique())}. A line is the curve that the legend names."
    )
    used = uses(rows, *(axis.column for axis in axes_of(study, entry)))
    covers = [entry.figure] if entry.status == "impossible" else []
    title = f"The digitised points of Figure {entry.figure}"
    return Drawing(name, plotted(study, entry, curve_of), caption, covers, used, title)


def _draws(drawings: Iterable[Drawing], figure: str, frames: Sequence[str]) -> bool:
    """Whether the drawing of a figure shows points of one of these frames."""
    own = (drawing for drawing in drawings if figure in drawing.covers)
    return any(used.frame in frames for drawing in own for used in drawing.uses)


def with_points(
    study: Study, drawings: Iterable[Drawing], curve_of: CurveOf
) -> tuple[Iterable[Drawing], list[FigureEntry]]:
    """A source's drawings and figures, with a drawing for the points that none of them shows."""
    if not study.tracings:
        return drawings, study.source.figures
    drawings, entries = list(drawings), []
    for entry in study.source.figures:
        name = frame_name(entry.figure)
        if name in study.frames and not _draws(drawings, entry.figure, [name]):
            drawings.append(_own_drawing(study, entry, curve_of))
        shown = [name, *map(frame_name, plot_of(entry).repeats)] if entry.plot else []
        if _draws(drawings, entry.figure, shown):
            if lacking(study, entry) == []:
                entry = replace(entry, status="regenerated", reason=None)
            else:
                entry = replace(entry, status="partial", reason=progress(study, entry))
        elif name in study.frames:
            reason = (
                f"Its digitised points are drawn apart, as {name}. Without them: {entry.reason}"
            )
            entry = replace(entry, reason=reason)
        entries.append(entry)
    return drawings, entries
