"""One input varied over a range: the table and the plot of `cylheat predict --sweep`."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np

from cylheat.errors import InputError, suggestion
from cylheat.inputs.quantity import Quantity
from cylheat.inputs.values import read_value
from cylheat.notes import Note
from cylheat.physics.arrays import Array
from cylheat.prediction.answer import NU, T_SURFACE, Answer, Result, results
from cylheat.prediction.api import answer_request
from cylheat.prediction.request import INPUTS, read_request

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

POINTS, MOST_POINTS = 25, 1_000_000
#: A range whose ends differ by this factor or more is stepped in equal ratios.
LOG_FROM = 100


@dataclass(frozen=True)
class Sweep:
    name: str
    start: float
    end: float
    count: int
    logarithmic: bool

    @property
    def values(self) -> Array:
        space = np.geomspace if self.logarithmic else np.linspace
        return space(self.start, self.end, self.count)

    @property
    def input(self) -> Quantity:
        return INPUTS[self.name]

    def with_count(self, count: int) -> "Sweep":
        return replace(self, count=count)


def _spacing(options: list[str], start: float, end: float) -> tuple[int, bool]:
    low, high = sorted((start, end))
    count, logarithmic = POINTS, low > 0 and high >= LOG_FROM * low
    for option in options:
        if option in ("log", "linear"):
            logarithmic = option == "log"
        elif option.isdecimal() and len(option) < 10 and 2 <= int(option) <= MOST_POINTS:
            count = int(option)
        else:
            raise InputError(Note("predict.sweep_option", text=option, most=MOST_POINTS))
    if logarithmic and low <= 0:
        raise InputError(Note("predict.sweep_log"))
    return count, logarithmic


def parse_sweep(text: str) -> Sweep:
    """A sweep as it is typed.

    >>> parse_sweep("t-surface=50degC:150degC:3").values.tolist()
    [323.15, 373.15, 423.15]
    """
    typed, _, rest = text.partition("=")
    name, parts = typed.strip("- ").replace("-", "_"), [part.strip() for part in rest.split(":")]
    if len(parts) < 2:
        raise InputError(Note("predict.sweep_form", text=text))
    if name not in INPUTS:
        known = [each.replace("_", "-") for each in INPUTS]
        hint = suggestion(typed, known) or f"Known: {', '.join(known)}."
        raise InputError(Note("predict.sweep_input", name=typed, hint=hint))
    try:
        start, end = (float(read_value(INPUTS[name], part)) for part in parts[:2])
    except InputError as error:
        raise InputError(Note("reading.at", where="--sweep", fault=error.note)) from None
    if start == end:
        raise InputError(Note("predict.sweep_ends"))
    return Sweep(name, start, end, *_spacing(parts[2:], start, end))


def answer_sweep(sweep: Sweep, keywords: Mapping[str, Any], archive: Path | None) -> Answer:
    """The answer at each value. The sweep takes the place of its input, if that is given too."""
    return answer_request(read_request({**keywords, sweep.name: sweep.values}, archive))


def sweep_table(sweep: Sweep, answer: Answer) -> "pd.DataFrame":
    """The swept input, and then every number of the answer."""
    table = answer.to_frame().drop(columns=sweep.input.name_with_unit, errors="ignore")
    table.insert(0, sweep.input.name_with_unit, sweep.values)
    return table


def _label(text: str, unit: str) -> str:
    return f"{text} ({unit.replace('m2', 'm²')})" if unit else text


def _draw(axes: "Axes", sweep: Sweep, answer: Answer, result: Result) -> None:
    from cylheat.plots import style

    x, (value, low, high) = sweep.values, result.of(answer)
    measured = answer.interval == "measured"
    axes.plot(x, value, color=style.PALETTE[0], label=answer.correlation or "given h")
    if not np.isnan(low + high).all():
        look: dict[str, Any] = {"color": style.PALETTE[0], "linewidth": 0}
        axes.fill_between(x, low, high, alpha=0.15, label="95 % interval, estimated", **look)
        if measured.any():
            label = "95 % interval, measured"
            axes.fill_between(x, low, high, where=measured, alpha=0.4, label=label, **look)
    if result is T_SURFACE and not np.isnan(answer.hot_spot_k).all():
        axes.plot(x, answer.hot_spot_k, "--", color=style.PALETTE[1], label="hot spot")
    axes.set_ylabel(_label(result.label, result.unit))
    wide = np.nanmin(value) > 0 and np.nanmax(value) > LOG_FROM**0.5 * np.nanmin(value)
    style.log_scale(axes, x=sweep.logarithmic, y=sweep.logarithmic and wide)


def sweep_figure(sweep: Sweep, answer: Answer) -> "Figure":
    """What was solved for and h, against the swept input."""
    from cylheat.plots import style

    shown = [each for each in results(answer) if each is not NU][:2] or [NU]
    figure, panels = style.panels(len(shown), 1, (6.0, 1.6 + 2.3 * len(shown)), sharex=True)
    for axes, result in zip(panels, shown, strict=True):
        _draw(axes, sweep, answer, result)
    meaning = sweep.input.meaning
    panels[-1].set_xlabel(_label(meaning[0].upper() + meaning[1:], sweep.input.shown_unit))
    style.legend(figure, below=True)
    return figure
