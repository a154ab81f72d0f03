"""Figures 9, 10, 12, 13 and 20: how Nu_t moves with Mach number, overheat and air temperature."""

from collections.abc import Sequence

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.ticker import NullLocator

from cylheat.lineage.records import use
from cylheat.physics import air_nbs564
from cylheat.plots.drawing import Drawing
from cylheat.plots.style import GREY, legend, log_scale, note, panels
from cylheat.sources.baldwin1958 import crossplots
from cylheat.sources.baldwin1958.checks import TABLE
from cylheat.sources.baldwin1958.crossplots import AIR, KNUDSEN, MACH, SETTINGS
from cylheat.sources.baldwin1958.figures.common import (
    MACH_NUMBER,
    NU,
    by_knudsen,
    knudsen_points,
    looks,
    page,
)
from cylheat.study import Study
from cylheat.units.quantities import to_si

#: A wire temperature has a panel in figure 9 if at least this many runs share it.
_LEAST_RUNS = 10
#: The Mach number of figure 13.
_CONSTANT_H_MACH = 0.5


def _log_nu(axes: Axes) -> None:
    axes.set(yscale="log", ylim=(0.45, 6))
    axes.set_yticks([0.5, 1, 2, 4], ["0.5", "1", "2", "4"])
    axes.yaxis.set_minor_locator(NullLocator())


def _finish_page(study: Study, figure: Figure, airs: Sequence[float], x_label: str) -> None:
    for axes, letter, air in zip(figure.axes, "abcd", airs, strict=False):
        axes.set_title(f"({letter}) air at {air:g} °F")
    series = looks(study).values()
    handles = [
        Line2D([], [], ls="", marker=look["marker"], color=look["colour"]) for look in series
    ]
    handles.append(Line2D([], [], ls="", marker="o", color=GREY, mfc="none"))
    labels = [look["label"] for look in series] + ["suspect"]
    figure.legend(handles, labels, loc="upper center", ncols=len(labels), handletextpad=0.1)
    figure.supxlabel(x_label)
    figure.supylabel(NU, x=0.01)


def _panel(study: Study, axes: Axes, rows: pd.DataFrame, x: str, joined: bool = False) -> None:
    """One small panel of runs. A page has a hundred series, so they are drawn from plain arrays."""
    columns = [x, "nu_corrected", "setting", KNUDSEN]
    table, ok = rows[columns].to_numpy(float), (rows["quality"] == "ok").to_numpy()
    for kn, look in looks(study).items():
        good, bad = (table[(table[:, 3] == kn) & chosen] for chosen in (ok, ~ok))
        style = {"color": look["colour"], "marker": look["marker"], "ms": 2.8, "lw": 0.5}
        good = good[np.lexsort((good[:, 0], good[:, 2]))]
        good = np.insert(good, np.flatnonzero(np.diff(good[:, 2])) + 1, np.nan, axis=0)
        if len(good):
            axes.plot(good[:, 0], good[:, 1], ls="-" if joined else "", **style)
        if len(bad):
            axes.plot(bad[:, 0], bad[:, 1], ls="", mfc="none", **style)


def against_mach(study: Study) -> Drawing:
    runs = study[TABLE].rows.dropna(subset="nu_corrected")
    runs["wire"] = runs["t_wire_f"].round()
    runs = runs[runs.groupby([AIR, "wire"])["id"].transform("size") >= _LEAST_RUNS]
    airs = sorted(set(runs[AIR]))
    figure, grid = page(runs.groupby(AIR)["wire"].nunique().max(), len(airs))
    for column, air in enumerate(airs):
        stack, wires = grid[column :: len(airs)], runs[runs[AIR] == air].groupby("wire")
        for axes, (wire, rows) in zip(stack, wires, strict=False):
            _panel(study, axes, rows, "mach")
            note(axes, f"wire {wire:g} °F")
        for axes in stack[len(wires) :]:
            axes.set_visible(False)
        stack[len(wires) - 1].tick_params(labelbottom=True)
    grid[0].set(xscale="log", xlim=(0.04, 1))
    grid[0].set_xticks([0.05, 0.1, 0.2, 0.4, 0.8], ["0.05", "0.1", "0.2", "0.4", "0.8"])
    grid[0].xaxis.set_minor_locator(NullLocator())
    _log_nu(grid[0])
    _finish_page(study, figure, airs, MACH_NUMBER)
    caption = (
        "Figure 9: Nusselt number against Mach number, for each air and wire temperature. Only the "
        "surviving runs are shown: none near Mach 0.6 and few near 0.2. Early runs at wire "
        "temperatures of their own have no panel."
    )
    uses = [use(TABLE, runs, "mach", "nu_corrected", "t_wire_f", KNUDSEN, AIR)]
    return Drawing("nusselt_mach", figure, caption, ["9a", "9b", "9c", "9d"], uses)


def against_overheat(study: Study) -> Drawing:
    runs = study[TABLE].rows.dropna(subset="nu_corrected")
    runs["overheat_f"] = runs["overheat_k"] / to_si("delta_degF").scale
    airs, machs = sorted(set(runs[AIR])), sorted(set(runs[MACH]))
    figure, grid = page(len(machs), len(airs), sharey="row")
    for index, axes in enumerate(grid):
        mach, air = machs[index // len(airs)], airs[index % len(airs)]
        rows = runs[(runs[MACH] == mach) & (runs[AIR] == air)]
        _panel(study, axes, rows, "overheat_f", joined=True)
        note(axes, f"M {mach:g}" + ("" if len(rows) else ": no run survives"))
    grid[0].set(xlim=(0, 660), xticks=[0, 200, 400, 600])
    for axes in grid[:: len(airs)]:
        low, high = axes.get_ylim()
        axes.set_ylim(low, high + 0.2 * (high - low))  # room for the label
        axes.locator_params("y", nbins=4, steps=[1, 5, 10])
    _finish_page(study, figure, airs, "Overheat $T_w - T_e$ (°F)")
    caption = (
        "Figure 10: Nusselt number against overheat, by nominal Mach number and air temperature. "
        "Thin lines join the runs of one setting. Only the surviving runs are shown, and the "
        "recovery temperature is a stand-in for the lost figure 8."
    )
    uses = [use(TABLE, runs, "overheat_k", "nu_corrected", "setting", MACH, KNUDSEN, AIR)]
    return Drawing("nusselt_overheat", figure, caption, ["10a", "10b", "10c", "10d"], uses)


def _constant_h(study: Study, axes: Axes, settings: pd.DataFrame) -> None:
    """Nu_t if h kept the value that it has in room air."""
    kelvin, t_air = to_si("degF"), np.linspace(-30, 300, 12)
    conductivity = air_nbs564.conductivity(kelvin.scale * t_air + kelvin.offset)
    room = settings[settings[AIR] == study.source["room_air_temperature"].number]
    for rows, look in by_knudsen(study, room):
        nu = rows["h_hot_w_m2k"].mean() * study.source["wire_diameter"].si / conductivity
        axes.plot(t_air, nu, "--", color=look["colour"], lw=0.8)
    axes.plot([], [], "--", color=GREY, lw=0.8, label="h as at 80 °F")


def against_air_temperature(study: Study) -> Drawing:
    settings = study[SETTINGS].rows.dropna(subset="on_aim_nu_hot")
    figure, grid = panels(2, 4, (7.2, 5.0), sharex=True, sharey=True)
    for axes, (mach, rows) in zip(grid, settings.groupby(MACH), strict=False):
        knudsen_points(study, axes, rows, "t_total_f", "nu_hot", ms=3.5)
        note(axes, f"M {mach:g}", "upper right")
        if mach == _CONSTANT_H_MACH:
            _constant_h(study, axes, rows)
    grid[0].set(xlim=(-45, 315), xticks=[0, 100, 200, 300])
    _log_nu(grid[0])
    for axes in grid[::4]:
        axes.set_ylabel(NU)
    for axes in grid[4:]:
        axes.set_xlabel("Air temperature $T_t$ (°F)")
    legend(figure, below=True, ncols=7, handletextpad=0.3, columnspacing=1.2)
    caption = (
        "Figures 12 and 13: Nusselt number at high overheat against air temperature. Each point is "
        "the mean of a surviving setting above 200 F of overheat, where the report read an "
        "asymptote by eye. At Mach 0.5, dashed lines show Nu if h kept its value at 80 F."
    )
    uses = [use(SETTINGS, settings, "t_total_f", "nu_hot", "h_hot_w_m2k", MACH, KNUDSEN)]
    return Drawing("nusselt_air_temperature", figure, caption, ["12", "13"], uses)


def sensitivity(study: Study) -> Drawing:
    figure, grid = panels(1, 2)
    uses, style = [], study.source.style
    for axes, frame, x, x_label, title, symbol in (
        (
            grid[0],
            crossplots.MACH_SLOPES,
            KNUDSEN,
            "Knudsen number Kn",
            "(a) velocity, M ≤ 0.4",
            "M",
        ),
        (grid[1], crossplots.KNUDSEN_SLOPES, MACH, MACH_NUMBER, "(b) density", "Kn"),
    ):
        lines = study[frame].rows.dropna(subset="slope").sort_values(x)
        lines = lines[lines[AIR] == study.source["room_air_temperature"].number]
        at, slope, error = lines[[x, "slope", "slope_error"]].to_numpy(float).T
        axes.errorbar(at, slope, error, fmt=style.marker, color=style.colour, lw=0.8, capsize=2)
        axes.axhline(np.sign(slope[0]) / 2, color=GREY, ls="--", lw=0.8, label="Nu ∝ √Re")
        axes.set(xlabel=x_label, ylabel=f"∂ log Nu$_t$ / ∂ log {symbol}", title=title)
        log_scale(axes, y=False)
        uses.append(use(frame, lines, x, "slope", "slope_error"))
    legend(figure, below=True)
    caption = (
        "Figure 20: sensitivity of a hot wire to velocity and density, in air at 80 F. Slopes and "
        "their standard errors come from all surviving runs above 200 F of overheat; the report "
        "used those with the wire at 584 F."
    )
    return Drawing("sensitivity", figure, caption, ["20"], uses)
