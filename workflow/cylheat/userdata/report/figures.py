"""Draw a user's points, over the archive's where there are any."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from cylheat.correlations import Correlation
from cylheat.fitting.reference_temperature import Points, first_of
from cylheat.fitting.scoring import evaluate
from cylheat.physics.stream import FAST_MACH
from cylheat.plots import style
from cylheat.userdata.compare.profiles import laminar_shape
from cylheat.userdata.compare.trend import PowerLaw
from cylheat.userdata.reduce.surface import folded

#: More points than this would only cover one another.
MOST_DRAWN = 20_000
MOST_BARS = 2_000
#: How far beyond the user's Re the archive is shown, as a factor.
_MARGIN = 4.0
_OWN_COLOURS = ("#000000", "#7B3294", "#8C510A", "#01665E")
_OWN_MARKERS = "oPX*h<>"
_LAW_COLOURS = ("#555555", "#E69F00", "#56B4E9")
_RING = "#D7191C"
_LONGEST_LABEL = 32
_MOST_LABELS = 12


@dataclass(frozen=True)
class Series:
    """Rows with `re`, `nu` and perhaps `angle_deg`, and how they look."""

    label: str
    rows: pd.DataFrame
    colour: str
    marker: str


def own_series(points: pd.DataFrame) -> list[Series]:
    return [
        Series(str(name), rows, _OWN_COLOURS[i % 4], _OWN_MARKERS[i % len(_OWN_MARKERS)])
        for i, (name, rows) in enumerate(points.groupby("table", sort=False))
    ]


def archive_series(archived: pd.DataFrame) -> list[Series]:
    return [
        Series(rows["label"].iloc[0], rows, rows["colour"].iloc[0], rows["marker"].iloc[0])
        for _, rows in archived.groupby("source")
    ]


def thinned(rows: pd.DataFrame) -> pd.DataFrame:
    return rows.iloc[:: -(-len(rows) // MOST_DRAWN) or 1]


def _label(text: str) -> str:
    return style.plain(text if len(text) <= _LONGEST_LABEL else f"…{text[1 - _LONGEST_LABEL :]}")


def _plot(axes: Axes, every: Sequence[Series], x: str, y: str, own: bool) -> None:
    for index, series in enumerate(every):
        rows = thinned(series.rows)
        rows = rows if "quality" in rows else rows.assign(quality="ok")
        size = 1.5 if len(rows) > 2000 else 4.2 if own else 3.4
        look = {"zorder": 3, "alpha": 0.9} if own else {"zorder": 1.8, "alpha": 0.5, "mew": 0}
        label = _label(series.label) if index < _MOST_LABELS else None
        style.points(
            axes,
            rows,
            x,
            y,
            colour=series.colour,
            marker=series.marker,
            ms=size,
            label=label,
            **look,
        )


def _bars(axes: Axes, rows: pd.DataFrame, colour: str, x: str, y: str, per_pct: pd.Series) -> None:
    """Error bars, where uncertainties are known. `per_pct` is the step in y for 1 % of Nu."""
    known = rows.filter(["re_uncertainty_pct", "nu_uncertainty_pct"])
    if not known.notna().any(axis=None) or len(rows) > MOST_BARS:
        return
    re_pct, nu_pct = (
        known.reindex(columns=["re_uncertainty_pct", "nu_uncertainty_pct"]).fillna(0).T.values
    )
    if x != "re":
        re_pct = np.zeros(len(rows))
    across, up = rows[x] * re_pct / 100, (per_pct * nu_pct).abs()
    look: dict[str, Any] = {"fmt": "none", "ecolor": colour, "elinewidth": 0.7, "zorder": 2.9}
    axes.errorbar(rows[x], rows[y], yerr=up, xerr=across if re_pct.any() else None, **look)


def _with(every: Sequence[Series], **columns: object) -> list[Series]:
    return [Series(s.label, s.rows.assign(**columns), s.colour, s.marker) for s in every]


def _curve(law: Correlation, states: Points, re: np.ndarray) -> np.ndarray:
    """The law at the points' middle conditions, and NaN outside its range."""
    film, own = states.film, states.at(law.reference)
    middle = thinned(own).drop(columns=["nu", "re"]).dropna(axis="columns", how="all").median()
    given = {str(name): value for name, value in middle.items()}
    if "kn" in given:  # a stream of one Mach number keeps Re Kn
        given["kn"] = (own["kn"] * own["re"]).median() / re
    to_own, to_film = (own["re"] / film["re"]).median(), (film["nu"] / own["nu"]).median()
    return to_film * law(re=re * to_own, out_of_range="nan", **given)


def _ring(axes: Axes, rows: pd.DataFrame, y: str) -> None:
    if len(rows):
        look: dict[str, Any] = {
            "ls": "",
            "marker": "o",
            "ms": 9,
            "mfc": "none",
            "color": _RING,
            "zorder": 4,
        }
        axes.plot(rows["re"], rows[y], label="outlier", rasterized=len(rows) > 1000, **look)


def mean_figure(
    own: Sequence[Series],
    archived: Sequence[Series],
    states: Points,
    laws: Sequence[Correlation],
    fitted: PowerLaw | None,
    whose: str = "your",
) -> Figure:
    """Nu against Re, and below it the error of the first of `laws`, if any, at each point.

    The rows of `own` bear the index of `states`, and a column `outlier`. `whose` is the word
    for their Nu on the lower axis.
    """
    heights = (2.4, 1) if laws else (1,)
    figure, panels = style.panels(len(heights), 1, (7.2, 5.4), sharex=True, height_ratios=heights)
    top, bottom = panels[0], panels[-1]
    low, high = states.film["re"].min() / _MARGIN, states.film["re"].max() * _MARGIN
    near = [
        Series(s.label, s.rows[s.rows["re"].between(low, high)], s.colour, s.marker)
        for s in archived
    ]
    error = pd.Series(np.nan, states.film.index)
    if laws:
        error = evaluate(laws[0], states)["error_pct"]
        bottom.axhline(0, color=_LAW_COLOURS[0], lw=1)
        bottom.set_ylabel(f"{style.plain(laws[0].label)}\n/ {whose} Nu − 1 (%)")
    own = _with(own, error=lambda rows: error[rows.index])
    apart = thinned(pd.concat([s.rows[s.rows["outlier"]] for s in own]))
    for axes, y in zip(panels, ("nu", "error"), strict=False):
        _plot(axes, own, "re", y, own=True)
        _ring(axes, apart, y)
    for series in own:
        rows = thinned(series.rows)
        _bars(top, rows, series.colour, "re", "nu", rows["nu"] / 100)
        if laws:
            _bars(bottom, rows, series.colour, "re", "error", 1 + rows["error"] / 100)
    _plot(top, near, "re", "nu", own=False)
    drawn = pd.concat([s.rows["re"] for s in (*own, *near)])
    re = np.geomspace(drawn.min() / 1.2, drawn.max() * 1.2, 300)
    for law, colour, dashes in zip(laws, _LAW_COLOURS, style.DASHES, strict=False):
        top.plot(re, _curve(law, states, re), color=colour, ls=dashes, label=law.label)
    if fitted:
        span = np.array(fitted.re_range)
        label = f"Nu = {fitted.c:.3g} Re$^{{{fitted.m:.3f}}}$"
        top.plot(span, fitted(span), color=_RING, ls=":", label=label, zorder=3.5)
    bottom.margins(y=0.15)
    top.set_ylabel("Nusselt number, Nu")
    bottom.set_xlabel("Reynolds number, Re")
    top.set(xscale="log", yscale="log")
    style.log_scale(top)
    style.legend(figure)
    return figure


def local_figure(
    own: Sequence[Series], archived: Sequence[Series], laws: Mapping[str, Correlation]
) -> Figure:
    """Nu / sqrt(Re) around the cylinder, or Nu itself where a table gives no Re."""
    figure, (axes,) = style.panels(size=(7.2, 4.2))
    scaled = all(series.rows["re"].notna().all() for series in own)
    columns = {
        "x": lambda rows: folded(rows["angle_deg"]),
        "y": lambda rows: rows["nu"] / np.sqrt(rows["re"]) if scaled else rows["nu"],
    }
    own = _with(own, **columns)
    _plot(axes, own, "x", "y", own=True)
    for series in own:
        _bars(axes, series.rows, series.colour, "x", "y", series.rows["y"] / 100)
    _plot(axes, _with(archived, **columns), "x", "y", own=False)
    if scaled and "knudsen_katz" in laws and _is_slow(own):
        angle, pr = np.linspace(0, 90, 91), own[0].rows["pr"].median()
        curve = laws["knudsen_katz"](re=1.0, pr=pr, angle_deg=angle, out_of_range="nan")
        axes.plot(angle, curve, color=_LAW_COLOURS[0], label=laws["knudsen_katz"].label)
    _label_angles(
        axes, r"Local Nu / $\sqrt{\mathrm{Re}}$" if scaled else "Local Nusselt number, Nu"
    )
    style.legend(figure)
    return figure


def shape_figure(own: Sequence[Series], archived: Sequence[Series]) -> Figure:
    """Nu over its value at the front, around the cylinder. The rows have `nu_ratio`."""
    figure, (axes,) = style.panels(size=(7.2, 4.2))
    for every, is_own in ((own, True), (archived, False)):
        _plot(axes, _with(every, x=lambda rows: folded(rows["angle_deg"])), "x", "nu_ratio", is_own)
    if _is_slow(own):
        angle = np.linspace(0, 90, 91)
        axes.plot(angle, laminar_shape(angle), color=_LAW_COLOURS[0], label="Knudsen–Katz")
    _label_angles(axes, "Local Nu over its value at the front")
    style.legend(figure)
    return figure


def _is_slow(own: Sequence[Series]) -> bool:
    """Whether any point is in a stream for which the laminar law holds."""
    return not all((first_of(series.rows, "mach") > FAST_MACH).all() for series in own)


def _label_angles(axes: Axes, quantity: str) -> None:
    axes.set(xlim=(-4, 184), xticks=range(0, 181, 30), ylim=(0, None), ylabel=quantity)
    axes.set_xlabel("Angle from the front stagnation line, θ (degrees)")
