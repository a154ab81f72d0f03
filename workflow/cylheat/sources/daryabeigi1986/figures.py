"""The report's curves with whatever points are digitised, Table 6, and the conduction models."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes

from cylheat.digitised.frames import counted, uses
from cylheat.fitting.shroud_cubics import fair
from cylheat.lineage.records import use
from cylheat.plots.drawing import Drawing
from cylheat.plots.style import (
    DASHES,
    GREY,
    MARKERS,
    PALETTE,
    key,
    legend,
    note,
    ordered,
    panels,
    points,
    ticks,
)
from cylheat.sources.daryabeigi1986 import conduction, method
from cylheat.sources.daryabeigi1986.points import BARE, SHROUDED
from cylheat.sources.daryabeigi1986.shrouds import SHROUD
from cylheat.study import Study

RADIUS, VENTILATION = SHROUD
RATIO = "effective_diameter_ratio"
_LOST = "Curves only: the measured points are lost."
_RE, _NU = "Reynolds number, Re", "Nusselt number, Nu"
_VENTILATION, _RADIUS = "Nominal ventilation factor", "Nominal radius ratio, φ"
_ANGLE = "Angle from the front, θ (degrees)"
_MM = 1000


def _radius_looks(shrouds: pd.DataFrame) -> dict[float, dict[str, Any]]:
    radii = sorted(set(shrouds[RADIUS]))
    return {
        radius: {"color": colour, "ls": dashes, "label": f"radius ratio {radius:g}"}
        for radius, colour, dashes in zip(radii, ordered(len(radii)), DASHES[1:], strict=False)
    }


def _gains(panel: Axes, shrouds: pd.DataFrame, ends: np.ndarray) -> None:
    """A bar for each shroud, from its gain at the lowest tested Re to that at the highest."""
    looks, shares = _radius_looks(shrouds), sorted(set(shrouds[VENTILATION]))
    for place, (radius, rows) in enumerate(shrouds.groupby(RADIUS)):
        at = np.searchsorted(shares, rows[VENTILATION]) + 0.24 * (place - (len(looks) - 1) / 2)
        low, high = (method.gain_pct(re, rows[RATIO].to_numpy(float)) for re in ends)
        panel.vlines(at, low, high, looks[radius]["color"], lw=5)
    panel.axhline(0, color="black", lw=1)
    ticks(panel.xaxis, range(len(shares)), (f"{share:g}" for share in shares))
    panel.set(title="(f) Shrouded against bare", xlabel=_VENTILATION, ylabel="Gain in Nu (%)")
    panel.set_xlim(-0.5, len(shares) - 0.5)
    note(panel, "bars: range\nof the model", "lower right")


def _digitised(study: Study, panels: list[Axes], looks: dict[float, dict[str, Any]]) -> None:
    """The points of Figures 12 to 16: a colour for each radius ratio, a marker for each turn."""
    markers = dict(zip(study["table4"]["angle_deg"], "os^", strict=False))
    plotted = ("re_published", "nu_published")
    for panel, figure in zip(panels, (BARE, *SHROUDED), strict=True):
        rows = counted(study, figure)
        if rows.empty:
            note(panel, "points lost")
        elif figure == BARE:
            points(panel, rows, *plotted, colour="black", marker="o", ms=2.5)
        else:
            for (radius, angle), own in rows.groupby([RADIUS, "shroud_angle_deg"]):
                colour, marker = looks[radius]["color"], markers[angle]
                points(panel, own, *plotted, colour=colour, marker=marker, ms=2.5)
                key(panel, f"turned {angle:g}°", marker=marker, ls="", ms=3)


def _nusselt_curves(study: Study) -> Drawing:
    shrouds, nominal = study["table6"].rows, study["table5"].rows
    re = np.geomspace(nominal["re"].min(), nominal["re"].max(), 80)
    bare, scatter = method.morgan_nusselt(re), study.source["bare_scatter"]
    figure, axes = panels(2, 3, size=(7.2, 5.5))
    measured = counted(study, BARE, *SHROUDED)
    *curves, gain = axes
    for panel in curves:
        panel.plot(re, bare, color="black", lw=1, label="bare, by Morgan")
    band = bare * (1 - scatter.si), bare * (1 + scatter.si)
    label = f"stated scatter, ±{scatter.number:g} %"
    curves[0].fill_between(re, *band, color="#cccccc", lw=0, label=label)
    curves[0].set_title("(a) Bare cylinder")
    looks = _radius_looks(shrouds)
    groups = shrouds.groupby(VENTILATION)
    for letter, panel, (share, rows) in zip("bcde", curves[1:], groups, strict=False):
        panel.set_title(f"({letter}) Ventilation {share:g}")
        for radius, ratio in zip(rows[RADIUS], rows[RATIO], strict=True):
            panel.plot(re, method.morgan_nusselt(re, ratio), **looks[radius])
    _gains(gain, shrouds, re[[0, -1]])
    if measured.empty:
        figure.suptitle(_LOST, x=0.01, ha="left")
        origin, limits = "without their points, which are lost", [(1500, 17_000), (14, 110)]
    else:
        _digitised(study, curves, looks)
        origin = f"with the points digitised by {', '.join(measured['reader'].unique())}"
        limits = [
            (min(low, measured[column].min() / 1.1), max(high, measured[column].max() * 1.1))
            for column, low, high in (("re_published", 1500, 17_000), ("nu_published", 14, 110))
        ]
    for panel in curves:
        panel.set(xscale="log", yscale="log", xlim=limits[0], ylim=limits[1], xlabel=_RE)
        ticks(panel.xaxis, [2000, 5000, 10_000], ["2,000", "5,000", "10,000"])
        ticks(panel.yaxis, [15, 20, 30, 40, 60, 80, 100])
    for panel in axes[::3]:
        panel.set_ylabel(_NU)
    legend(figure, below=True, ncols=5, columnspacing=1.2)
    return Drawing(
        "nusselt_curves",
        figure,
        f"After Figures 12 (a) and 13 to 16 (b to e), {origin}. A "
        "shroud's curve is Morgan's correlation with Re on the effective diameter of Table 6; "
        "it bends at 5,000, where his two power laws meet. The radius ratio is the shroud's "
        "inside radius over the cylinder's. Panel (f) is new: each bar spans the gains that those "
        "two power laws give, and shows no measured effect of Re.",
        covers=("12", "13", "14", "15", "16"),
        uses=[
            use("table6", shrouds, *SHROUD, RATIO),
            use("table5", nominal, "re"),
            *uses(measured, "re_published", "nu_published"),
        ],
    )


def _nusselt_against_ventilation(study: Study) -> Drawing:
    model = study["shroud_model"].rows
    figure, axes = panels(1, 3, size=(7.2, 3.3), sharex=True, sharey=True)
    figure.suptitle(_LOST, x=0.01, ha="left")
    for letter, panel, (radius, rows) in zip("abc", axes, model.groupby(RADIUS), strict=False):
        speeds = rows.groupby("re")
        for colour, (_, line) in zip(ordered(len(speeds)), speeds, strict=True):
            re = line["re"].iloc[0]
            panel.plot(line[VENTILATION], line["nu_model"], color=colour, label=f"Re {re:,}")
            panel.axhline(float(method.morgan_nusselt(re)), color=colour, ls=":", lw=0.8)
        panel.set(title=f"({letter}) Radius ratio {radius:g}", xlabel=_VENTILATION)
    key(axes[-1], "bare, same Re", ls=":", lw=0.8)
    ticks(axes[0].xaxis, sorted(set(model[VENTILATION])))
    axes[0].set(ylabel=_NU, xlim=(0.06, 0.39), ylim=(0, 100))
    legend(figure, reverse=True)
    return Drawing(
        "nusselt_against_ventilation",
        figure,
        "After Figure 17. The effective-diameter model at the tested shrouds, joined by "
        "straight lines to guide the eye. The faired curves and the orientation bands are lost.",
        covers=("17",),
        uses=[use("shroud_model", model, *SHROUD, "re", "nu_model")],
    )


def _diameter_panel(panel: Axes, rows: pd.DataFrame, x: str, by: str, name: str) -> None:
    """Table 6's values. Along the ventilation our cubics join them, and else straight lines."""
    cubics, shares = fair(rows), np.linspace(0, 1, 101)
    lines = rows.groupby(by)
    colours = ordered(len(lines)) if by == RADIUS else ordered(len(lines), "viridis")
    for i, (colour, (value, line)) in enumerate(zip(colours, lines, strict=True)):
        bars: dict[str, Any] = {"color": colour, "lw": 0.5, "elinewidth": 0.8, "capsize": 2}
        panel.errorbar(line[x], line[RATIO], line["spread"], ls="" if by == RADIUS else "-", **bars)
        if by == RADIUS:
            curve = cubics.cubic(line["radius_ratio"].iloc[0], shares)
            inside = (shares >= line[x].min()) & (shares <= line[x].max())
            panel.plot(shares, curve, color=colour, ls=":", lw=0.8)
            panel.plot(shares[inside], curve[inside], color=colour)
        points(panel, line, x, RATIO, colour=colour, marker=MARKERS[i], label=f"{name}{value:g}")
    panel.axhline(1, color="black", lw=0.7)
    panel.set_ylim(0, 2.7)


def _diameter_map(panel: Axes, rows: pd.DataFrame) -> None:
    grid = rows.pivot(index=VENTILATION, columns=RADIUS, values=RATIO)
    panel.pcolormesh(grid.to_numpy(), cmap="PuOr_r", vmin=-0.6, vmax=2.6, ec="white")
    for (row, column), ratio in np.ndenumerate(grid.to_numpy()):
        text = "not\ntested" if np.isnan(ratio) else f"{ratio:.2f}"
        panel.text(column + 0.5, row + 0.5, text, ha="center", va="center", fontsize=8)
    ticks(panel.xaxis, np.arange(grid.shape[1]) + 0.5, [f"{value:g}" for value in grid.columns])
    ticks(panel.yaxis, np.arange(grid.shape[0]) + 0.5, [f"{value:g}" for value in grid.index])
    panel.grid(False)
    panel.tick_params(length=0)
    panel.set(title="(c) Against both", xlabel=_RADIUS, ylabel=_VENTILATION)


def _effective_diameters(study: Study) -> Drawing:
    rows, spread = study["table6"].rows, "effective_diameter_spread_mm"
    rows = rows.merge(study["table2"].rows[[*SHROUD, "ventilation"]])
    rows = rows.merge(study["table1"].rows[[RADIUS, "radius_ratio"]])
    rows["spread"] = rows[spread] / study.source["diameter"].number
    figure, (left, middle, right) = panels(1, 3, size=(7.2, 3.5), width_ratios=(4, 3, 3))
    _diameter_panel(left, rows, "ventilation", RADIUS, "φ = ")
    _diameter_panel(middle, rows, RADIUS, VENTILATION, "")
    ticks(middle.xaxis, sorted(set(rows[RADIUS])))
    middle.margins(x=0.1)
    left.set(
        title="(a) Against ventilation",
        xlabel="Ventilation factor",
        xlim=(0, 1),
        ylabel="Effective over actual diameter",
    )
    middle.set(title="(b) Against radius", xlabel=_RADIUS)
    left.legend(loc="lower right", handletextpad=0.1, borderaxespad=0.2)
    middle.legend(
        loc="upper right",
        title="ventilation",
        ncols=2,
        handletextpad=0.1,
        columnspacing=0.4,
        borderaxespad=0.2,
    )
    note(middle, "hollow: suspect", "lower right")
    _diameter_map(right, rows)
    return Drawing(
        "effective_diameters",
        figure,
        "After Figures 18, 19 and 20. The effective diameters of Table 6, each a mean over Re and "
        "orientation, with their printed spread; above 1, the shroud raises heat transfer. The "
        "report's faired cubics have no printed coefficients. Those of (a) are ours, fitted "
        "as its were from 0 to 1; they are dotted where nothing was tested. The "
        "lines of (b) only guide the eye.",
        covers=("18", "19", "20"),
        uses=[use("table6", rows, *SHROUD, RATIO, spread)],
    )


def _along(panel: Axes, study: Study) -> None:
    half = conduction.half_length(study.source)
    for i, (h, rows) in enumerate(study["axial_profile"].rows.groupby("h_w_m2k")):
        z, mean = _MM * rows["z_m"], rows["rise_k"][rows["z_m"] < half].mean()
        panel.plot(z, rows["rise_k"] / mean, color=PALETTE[i], lw=1.8, label=f"h = {h:g} W/(m² K)")
        panel.plot(z, rows["fin_rise_k"] / mean, color="black", ls=":", lw=0.9)
    key(panel, "closed-form fin", color="black", ls=":", lw=0.9)
    taps = study.source["measured_length"].si / 2
    end = half + study.source["support_length"].si
    for start, stop, text in ((0, taps, "between the taps"), (half, end, "support")):
        panel.axvspan(_MM * start, _MM * stop, color="#ededed", lw=0, zorder=0)
        panel.text(_MM * (start + stop) / 2, 1.25, text, ha="center", fontsize=7, color=GREY)
    panel.set(
        title="(a) Along the cylinder",
        xlabel="Distance from the mid-plane, z (mm)",
        ylabel="Temperature rise over its mean",
        xlim=(0, _MM * end),
        ylim=(0, 1.35),
    )
    panel.legend(loc="lower center")


def _conduction(study: Study) -> Drawing:
    along, around = study["axial_profile"].rows, study["angular_profile"].rows
    figure, (left, right) = panels(1, 2, size=(7.2, 3.3), width_ratios=(3, 2))
    figure.suptitle("Curves only: finite-volume models, no measurements.", x=0.01, ha="left")
    _along(left, study)
    right.plot(around["angle_deg"], around["rise_k"] - around["rise_k"].mean(), color=PALETTE[2])
    right.set(
        title="(b) Around it",
        xlabel=_ANGLE,
        ylabel="Surface temperature less its mean (K)",
        xlim=(0, 180),
    )
    ticks(right.xaxis, range(0, 181, 30))
    note(right, "local h partly\nguessed", "upper left")
    return Drawing(
        "conduction",
        figure,
        "(a) After Figure A2: the surface temperature at the heat transfer coefficients of the "
        "lowest and highest Re. (b) Appendix B's model, which the report does not draw; five of "
        "its seven local coefficients are our readings of damaged text.",
        covers=("A2",),
        uses=[
            use("axial_profile", along, "h_w_m2k", "z_m", "rise_k", "fin_rise_k"),
            use("angular_profile", around, "angle_deg", "rise_k"),
        ],
    )


def _local_nusselt(study: Study) -> Drawing:
    rows = study["figure10"].rows
    figure, (axes,) = panels(size=(5.0, 3.6))
    axes.set_title(f"Schmidt and Wenner, Re {rows['re'].iloc[0]:,.0f}")
    colour, marker = study.source.style.colour, study.source.style.marker
    axes.plot(*rows[["angle_deg", "nu"]].to_numpy(float).T, color=colour)
    for reading, face, label in (
        ("legible", colour, "legible in the listing"),
        ("damaged", "white", "read or guessed from damaged text"),
    ):
        part = rows[rows["reading"] == reading]
        points(
            axes, part, "angle_deg", "nu", colour=colour, marker=marker, mfc=face, ms=7, label=label
        )
    axes.set(xlabel=_ANGLE, ylabel="Local Nusselt number, Nu", ylim=(0, 1.1 * rows["nu"].max()))
    ticks(axes.xaxis, range(0, 181, 30))
    legend(figure, below=True)
    return Drawing(
        "local_nusselt",
        figure,
        "After Figure 10: Schmidt and Wenner's local Nusselt number at Re "
        f"{rows['re'].iloc[0]:,.0f}, from the heat transfer coefficients in the program of "
        "Appendix B. The points are the authors' readings of a published plot, not their "
        "measurements. The line only guides the eye. The curves at the other four Reynolds "
        "numbers are lost.",
        covers=("10",),
        uses=[use("figure10", rows, "angle_deg", "nu", "reading")],
    )


def figures(study: Study) -> Iterator[Drawing]:
    yield _local_nusselt(study)
    yield _nusselt_curves(study)
    yield _nusselt_against_ventilation(study)
    yield _effective_diameters(study)
    yield _conduction(study)
