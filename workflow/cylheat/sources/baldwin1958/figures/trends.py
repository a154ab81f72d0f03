"""Figures 9, 10, 12, 13 and 20: how Nu_t moves with Mach number, overheat and air temperature."""

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from cylheat.fitting.regression import error_pct
from cylheat.lineage.records import use
from cylheat.physics import air_nbs564
from cylheat.plots.drawing import Drawing
from cylheat.plots.style import GREY, column, key, legend, log_scale, note, panels, ticks, titles
from cylheat.sources.baldwin1958 import crossplots
from cylheat.sources.baldwin1958.checks import TABLE
from cylheat.sources.baldwin1958.crossplots import AIR, KNUDSEN, MACH, SETTINGS
from cylheat.sources.baldwin1958.figures.common import (
    MACH_NUMBER,
    NU,
    TOTAL,
    by_knudsen,
    knudsen_points,
    looks,
)
from cylheat.study import Study
from cylheat.units.quantities import to_si

#: Above this overheat in F, Nu has settled: the report reads its asymptotes there.
_HOT_F = 200
#: The Mach number of figure 13.
_CONSTANT_H_MACH = 0.5


def _log_nu(axes: Axes) -> None:
    axes.set(yscale="log", ylim=(0.5, 4.6))
    ticks(axes.yaxis, [0.5, 0.7, 1, 1.5, 2, 3, 4])


def _runs(study: Study) -> pd.DataFrame:
    runs = study[TABLE].rows.dropna(subset="nu_corrected")
    columns = ["id", "quality", "setting", "mach", "nu_corrected", "overheat_k", KNUDSEN, AIR]
    return runs[columns].assign(overheat_f=runs["overheat_k"] / to_si("delta_degF").scale)


def _by_air(runs: pd.DataFrame, x: str, y: str) -> tuple[Figure, list[tuple[Axes, pd.DataFrame]]]:
    """A panel for each air temperature, as the report has."""
    figure, grid = panels(2, 2, (7.2, 6.0), sharex=True, sharey=True)
    groups = dict(list(runs.groupby(AIR)))
    titles(grid, (f"Air at {air:g} °F" for air in groups))
    for left, low in zip(grid[::2], grid[2:], strict=True):
        left.set_ylabel(y)
        low.set_xlabel(x)
    return figure, list(zip(grid, groups.values(), strict=False))


def _join(study: Study, axes: Axes, rows: pd.DataFrame, x: str, y: str, by: str) -> None:
    """Thin lines through the rows that share `by`, in the colour of their Kn."""
    table = np.column_stack([column(rows, name) for name in (x, y, by, KNUDSEN)])
    table = table[np.lexsort((table[:, 0], table[:, 2]))]
    for kn, look in looks(study).items():
        own = table[table[:, 3] == kn]
        own = np.insert(own, np.flatnonzero(np.diff(own[:, 2])) + 1, np.nan, axis=0)
        axes.plot(own[:, 0], own[:, 1], color=look["colour"], lw=0.5, alpha=0.6)


def _legend(figure: Figure) -> None:
    legend(figure, below=True, suspect="o", ncols=8, handletextpad=0.2, columnspacing=0.9)


def against_mach(study: Study) -> Drawing:
    runs, settings = _runs(study), study[SETTINGS].rows.dropna(subset="on_aim_nu_hot")
    figure, parts = _by_air(runs, MACH_NUMBER, NU)
    note(parts[0][0], f"small, pale points: overheat\nof {_HOT_F} °F or less")
    for axes, rows in parts:
        hot, means = rows["overheat_f"] > _HOT_F, settings[settings[AIR] == rows[AIR].iloc[0]]
        _join(study, axes, means, "mach", "nu_hot", KNUDSEN)
        knudsen_points(study, axes, rows[~hot], "mach", "nu_corrected", ms=2, alpha=0.3, label=None)
        knudsen_points(study, axes, rows[hot], "mach", "nu_corrected", ms=3.4)
    axes.set(xscale="log", xlim=(0.04, 1))
    ticks(axes.xaxis, [0.05, 0.1, 0.2, 0.4, 0.8])
    _log_nu(axes)
    _legend(figure)
    caption = (
        "Figure 9: Nusselt number against Mach number, with all wire temperatures together. Small "
        f"pale points have at most {_HOT_F} °F of overheat; thin lines join the means of the "
        "others, to guide the eye. "
        f"{TOTAL}"
    )
    uses = [
        use(TABLE, runs, "mach", "nu_corrected", "overheat_k", KNUDSEN, AIR),
        use(SETTINGS, settings, "mach", "nu_hot"),
    ]
    return Drawing("nusselt_mach", figure, caption, ["9a", "9b", "9c", "9d"], uses)


def against_overheat(study: Study) -> Drawing:
    every, settings = _runs(study), study[SETTINGS].rows
    level = every["setting"].map(settings.set_index("setting")["nu_hot"])
    runs = every.assign(change=error_pct(every["nu_corrected"], level)).dropna(subset="change")
    figure, parts = _by_air(runs, "Overheat of the wire (°F)", "Nuₜ above its setting's level (%)")
    for axes, rows in parts:
        axes.axhline(0, color="black", lw=0.7)
        _join(study, axes, rows[rows["quality"] == "ok"], "overheat_f", "change", "setting")
        knudsen_points(study, axes, rows, "overheat_f", "change", ms=3)
    axes.set_xlim(0, 660)
    _legend(figure)
    caption = (
        "Figure 10: how the Nusselt number moves with overheat, the wire's temperature less its "
        "recovery temperature. Thin lines join the runs of one setting of the tunnel. So that all "
        "Mach numbers share a panel, each run is set against its setting's level, the mean above "
        f"{_HOT_F} °F of overheat; Figure 9 shows those levels, and the {len(every) - len(runs)} "
        "runs of settings that have none. The recovery temperature is a stand-in for the lost "
        f"Figure 8. The trends are confounded with a shift between early and late runs. {TOTAL}"
    )
    uses = [
        use(TABLE, runs, "overheat_k", "nu_corrected", "setting", KNUDSEN, AIR),
        use(SETTINGS, settings.dropna(subset="nu_hot"), "nu_hot"),
    ]
    return Drawing("nusselt_overheat", figure, caption, ["10a", "10b", "10c", "10d"], uses)


def _constant_h(study: Study, axes: Axes, settings: pd.DataFrame) -> None:
    """Nu_t if h kept the value that it has in room air."""
    kelvin, t_air = to_si("degF"), np.linspace(-30, 300, 12)
    conductivity = air_nbs564.conductivity(kelvin.scale * t_air + kelvin.offset)
    room = settings[settings[AIR] == study.source["room_air_temperature"].number]
    for rows, look in by_knudsen(study, room):
        nu = rows["h_hot_w_m2k"].mean() * study.source["wire_diameter"].si / conductivity
        axes.plot(t_air, nu, "--", color=look["colour"], lw=0.8)
    key(axes, "h as at 80 °F", ls="--", lw=0.8)


def against_air_temperature(study: Study) -> Drawing:
    settings = study[SETTINGS].rows.dropna(subset="on_aim_nu_hot")
    figure, grid = panels(2, 4, (7.2, 5.0), sharex=True, sharey=True)
    for axes, (mach, rows) in zip(grid, settings.groupby(MACH), strict=False):
        knudsen_points(study, axes, rows, "t_total_f", "nu_hot", ms=3.5)
        if mach == _CONSTANT_H_MACH:
            _constant_h(study, axes, rows)
    titles(grid, (f"M = {mach:g}" for mach in sorted(set(settings[MACH]))))
    grid[0].set_xlim(-45, 315)
    ticks(grid[0].xaxis, [0, 100, 200, 300])
    _log_nu(grid[0])
    for axes in grid[::4]:
        axes.set_ylabel(NU)
    for axes in grid[4:]:
        axes.set_xlabel("Air temperature, Tₜ (°F)")
    legend(figure, below=True, ncols=7, handletextpad=0.3, columnspacing=1.2)
    caption = (
        "Figures 12 and 13: Nusselt number at high overheat against air temperature. Each point is "
        "the mean of a surviving setting above 200 °F of overheat, where the report read an "
        "asymptote by eye. At Mach 0.5, dashed lines show Nu if h kept its value at 80 °F. " + TOTAL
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
            "Knudsen number, Kn",
            "(a) To velocity, M ≤ 0.4",
            "M",
        ),
        (grid[1], crossplots.KNUDSEN_SLOPES, MACH, MACH_NUMBER, "(b) To density", "Kn"),
    ):
        lines = study[frame].rows.dropna(subset="slope").sort_values(x)
        lines = lines[lines[AIR] == study.source["room_air_temperature"].number]
        at, slope, error = lines[[x, "slope", "slope_error"]].to_numpy(float).T
        axes.errorbar(at, slope, error, fmt=style.marker, color=style.colour, lw=0.8, capsize=2)
        axes.axhline(
            np.sign(slope[0]) / 2,
            color=GREY,
            ls="--",
            lw=0.8,
            label="continuum flow, if Nu grows as √Re",
        )
        axes.set(xlabel=x_label, ylabel=f"Sensitivity, ∂ log Nuₜ / ∂ log {symbol}", title=title)
        log_scale(axes, y=False)
        uses.append(use(frame, lines, x, "slope", "slope_error"))
    legend(figure, below=True)
    caption = (
        "Figure 20: sensitivity of a hot wire to velocity and density, in air at 80 °F. Slopes and "
        "their standard errors come from all surviving runs above 200 °F of overheat; the report "
        "used those with the wire at 584 °F. " + TOTAL
    )
    return Drawing("sensitivity", figure, caption, ["20"], uses)
