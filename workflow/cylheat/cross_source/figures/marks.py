"""What these figures share: a source's points, the gaps in Re, and the record of what was drawn."""

import textwrap
from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes

from cylheat.cross_source.gaps import Gap
from cylheat.cross_source.measurements import Measurements
from cylheat.lineage.records import Use, use
from cylheat.plots import style
from cylheat.tables.source import Source

RE_FILM = "Reynolds number, Re, at the film temperature"
NU_FILM = "Nusselt number, Nu, at the film temperature"
KN = "Knudsen number, Kn"
MACH = "Mach number, M"
RATIO = "Temperature ratio, $T_s/T_\\infty$"
TEMPERATURES = " Tₛ is the surface's absolute temperature, and T∞ the stream's."
#: A larger source is thinned to this many points.
MOST_POINTS = 2000
_LONGEST_LABEL = 28
_DRAWN = ["re", "nu", "kn", "mach", "t_fluid_k", "t_surface_k"]


def label(source: Source, width: int = _LONGEST_LABEL) -> str:
    """The source's label, cut if it is long, in lines of at most `width` characters."""
    text = source.label
    text = text if len(text) <= _LONGEST_LABEL else f"{text[: _LONGEST_LABEL - 1]}…"
    return "\n".join(map(style.plain, textwrap.wrap(text, width))) or source.id


def thinned(measurements: Measurements) -> Measurements:
    """At most MOST_POINTS rows, evenly spread over the rows in order of Re, both ends included."""
    count = len(measurements.rows)
    if count <= MOST_POINTS:
        return measurements
    order = np.argsort(measurements.points.film["re"].to_numpy(), kind="stable")
    chosen = np.zeros(count, dtype=bool)
    chosen[order[np.linspace(0, count - 1, MOST_POINTS).round().astype(int)]] = True
    return measurements.where(pd.Series(chosen, index=measurements.rows.index))


def shown(measurements: Iterable[Measurements]) -> list[Measurements]:
    """The points to draw, the largest source first so that it hides no other."""
    return [thinned(each) for each in sorted(measurements, key=lambda each: -len(each.rows))]


def thinning_remark(measurements: Iterable[Measurements]) -> str:
    if all(len(each.rows) <= MOST_POINTS for each in measurements):
        return ""
    return f" A source of more than {MOST_POINTS:,} rows is thinned evenly to that many."


def as_given_remark(measurements: Iterable[Measurements]) -> str:
    """Names the sources whose Re and Nu could not be brought to the film temperature."""
    names = [each.source.label for each in measurements if each.rows["re_film"].isna().any()]
    words = " Rows with too little to convert are drawn as their source gives them"
    return f"{words}: {', '.join(names)}." if names else ""


def film_rows(measurements: Measurements) -> pd.DataFrame:
    """The points at the film temperature, with quality, overheat and temperature ratio."""
    film = measurements.points.film
    rows = {name: style.column(film, name) for name in film.columns.intersection(_DRAWN)}
    for name in ("kn", "mach"):  # zero has no place on a logarithmic axis
        rows[name] = np.where(rows[name] > 0, rows[name], np.nan)
    rows["ratio"] = rows["t_surface_k"] / rows["t_fluid_k"]
    rows["overheat"] = rows["t_surface_k"] - rows["t_fluid_k"]
    return pd.DataFrame(rows | {"quality": measurements.rows["quality"]}, film.index)


def scatter(axes: Axes, source: Source, rows: pd.DataFrame, x: str, y: str, **look: Any) -> None:
    """Points in the source's own colour and marker."""
    look = {"label": label(source), "ms": 2.6, "mew": 0.5, "colour": source.style.colour} | look
    style.points(axes, rows, x, y, marker=source.style.marker, **look)


def suspect_marker(measurements: Iterable[Measurements]) -> str | None:
    """The marker of the legend's entry for suspect points, if any is drawn."""
    return "o" if any((each.rows["quality"] != "ok").any() for each in measurements) else None


def shade(axes: Axes, gaps: Sequence[Gap], height: float | None = None) -> None:
    """Shade the gaps in Re. With `height`, a share of the panel's, name the widest there."""
    for gap in gaps:
        axes.axvspan(gap.low, gap.high, color="#f1f1f1", lw=0, zorder=0)
    if gaps and height is not None:
        widest = max(gaps, key=lambda gap: gap.high / gap.low)
        axes.text(
            np.sqrt(widest.low * widest.high),
            height,
            f"no mean Nu\non record from\n{widest}",
            transform=axes.get_xaxis_transform(),
            ha="center",
            va="center",
            fontsize=7.5,
            color=style.GREY,
            in_layout=False,
        )


def used(measurements: Iterable[Measurements], *columns: str) -> list[Use]:
    return [use("measurements", each.rows, *columns) for each in measurements]
