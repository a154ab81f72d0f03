"""A new figure: the shift in Table I between the early and the late runs."""

from typing import Any

import pandas as pd
from matplotlib.axes import Axes

from cylheat.lineage.records import use
from cylheat.physics.arrays import floats
from cylheat.plots.drawing import Drawing
from cylheat.plots.style import PALETTE, panels
from cylheat.sources.baldwin1958 import shift
from cylheat.sources.baldwin1958.checks import TABLE
from cylheat.sources.baldwin1958.crossplots import AIR, SETTINGS
from cylheat.study import Study

#: Panel (a) shows room air up to this Knudsen number, where early and late settings overlap.
_HIGHEST_KN = 0.027
_LOOKS: dict[bool, dict[str, Any]] = {
    False: {"color": PALETTE[0], "marker": "o"},
    True: {"color": PALETTE[1], "marker": "s"},
}


def _like_runs(study: Study) -> pd.DataFrame:
    columns = ["id", "run", "setting", "knudsen", "overheat_k", "nu_corrected", AIR]
    runs = study[TABLE].ok[columns].merge(study[SETTINGS].rows[["setting", "nu_hot"]], on="setting")
    room = runs[AIR] == study.source["room_air_temperature"].number
    return runs[room & (runs["knudsen"] < _HIGHEST_KN)].dropna(subset=["nu_corrected", "nu_hot"])


def _against_overheat(axes: Axes, runs: pd.DataFrame, first: float) -> None:
    for late, group in runs.groupby(runs["setting"] >= first):
        label = f"runs {group['run'].min()} to {group['run'].max()}"
        for _, rows in group.sort_values("overheat_k").groupby("setting"):
            relative = floats(rows["nu_corrected"] / rows["nu_hot"])
            look = _LOOKS[bool(late)]
            axes.plot(floats(rows["overheat_k"]), relative, lw=0.5, ms=3, label=label, **look)
            label = "_"
    axes.set(
        title=f"(a) Air near 80 °F, Kn below {_HIGHEST_KN:g}",
        xlabel="Overheat of the wire (K)",
        ylabel="Nuₜ over its value at high overheat",
    )
    axes.legend(loc="lower right")


def _against_run(axes: Axes, study: Study, settings: pd.DataFrame, first: float) -> None:
    constants: dict[str, Any] = dict(study.fits[shift.SHIFT_FIT].values)
    step = constants.pop("step_k")
    inputs: dict[str, Any] = {
        name: floats(settings[column]) for name, column in shift.INPUTS.items()
    }
    run = inputs.pop("run")
    inputs |= constants
    rest = floats(settings[shift.OFFSET]) - shift.smooth_part(**inputs)
    for late, look in _LOOKS.items():
        chosen = (run >= first) == late
        axes.plot(run[chosen], rest[chosen], ls="", ms=3, **look)
    axes.plot([0, first, first, run.max()], [0, 0, step, step], color="black", label="fitted step")
    axes.set(
        title="(b) All settings",
        xlabel="Run number, in order of time",
        ylabel="Offset of the overheat, less its trend (K)",
    )
    axes.legend(loc="lower left")


def overheat_shift(study: Study) -> Drawing:
    """Early and late settings compared, and each setting's offset in order of time."""
    first, found = study.source["first_shifted_run"].number, study.fits[shift.SHIFT_FIT]
    runs, settings = _like_runs(study), shift.settings_with_offset(study)
    figure, (left, right) = panels(1, 2, (7.2, 3.5))
    _against_overheat(left, runs, first)
    _against_run(right, study, settings, first)
    caption = (
        "A shift in Table I. (a) In like conditions, Nu hardly changes with overheat in the early "
        "runs, and rises steeply in the late ones. Lines join the runs of one setting. (b) The "
        "error of the overheat that would explain each setting's change, with its trend in air "
        f"temperature, Kn and Mach number removed. It steps by {found['step_k']:.1f} K (standard "
        f"error {found.standard_errors['step_k']:.1f} K) before run {first:g}. The archive leaves "
        "the printed values as they are."
    )
    uses = [
        use(TABLE, runs, "nu_corrected", "overheat_k"),
        use(SETTINGS, settings, shift.OFFSET, *shift.INPUTS.values()),
    ]
    return Drawing("overheat_shift", figure, caption, uses=uses, title="A shift in the late runs")
