"""The files of `cylheat predict --out`."""

import shutil
import tempfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from cylheat.errors import InputError
from cylheat.plots import style
from cylheat.plots.drawing import save
from cylheat.prediction.answer import Answer
from cylheat.prediction.results import NU, T_SURFACE, Result, results
from cylheat.prediction.sweep import LOG_FROM, Sweep, sweep_table

#: The number of points on a plotted line.
_SMOOTH = 200
_FORMATS = ("png", "svg")
_PROFILE = ("angle_deg", "t_surface_k", "nu_local")


def _label(text: str, unit: str) -> str:
    return f"{text} ({unit.replace('m2', 'm²')})" if unit else text


def _draw(axes: Axes, sweep: Sweep, answer: Answer, result: Result) -> None:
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


def sweep_figure(sweep: Sweep, answer: Answer) -> Figure:
    """What was solved for and h, against the swept input."""
    shown = [each for each in results(answer) if each is not NU][:2] or [NU]
    figure, panels = style.panels(len(shown), 1, (6.0, 1.6 + 2.3 * len(shown)), sharex=True)
    for axes, result in zip(panels, shown, strict=True):
        _draw(axes, sweep, answer, result)
    panels[-1].set_xlabel(_label(sweep.input.label, sweep.input.shown))
    style.legend(figure, below=True)
    return figure


@contextmanager
def _files_into(folder: Path, written: list[Path]) -> Iterator[Path]:
    """A scratch folder whose files move into `folder` once all are written. Others there stay."""
    try:
        folder.mkdir(parents=True, exist_ok=True)
        scratch = Path(tempfile.mkdtemp(prefix=".predict-", dir=folder))
    except OSError as error:
        raise InputError(f"--out: {folder} cannot be written: {error.strerror}.") from None
    try:
        yield scratch
        written += [path.replace(folder / path.name) for path in sorted(scratch.iterdir())]
    finally:
        shutil.rmtree(scratch, ignore_errors=True)


def _write_csv(table: pd.DataFrame, path: Path) -> None:
    table.to_csv(path, index=False, float_format="%.7g", lineterminator="\n", encoding="utf-8")


def write_case(folder: Path, answer: Answer) -> list[Path]:
    """The CSV and the plot of a tube's temperatures, or of a shroud among the tested ones."""
    written: list[Path] = []
    name, part = ("tube", answer.tube) if answer.tube else ("shroud", answer.shroud)
    with _files_into(folder, written) as scratch:
        table = answer.to_frame()
        if answer.tube:
            table = pd.DataFrame({column: getattr(part, column) for column in _PROFILE})
        _write_csv(table, scratch / f"{name}.csv")
        for suffix in _FORMATS:
            part.plot(scratch / f"{name}.{suffix}")
    return written


def write_sweep(
    folder: Path, sweep: Sweep, answer: Answer, answer_of: Callable[[Sweep], Answer]
) -> list[Path]:
    """sweep.csv, and the plot as sweep.png and sweep.svg."""
    written: list[Path] = []
    fine = sweep.with_count(_SMOOTH)
    with _files_into(folder, written) as scratch:
        _write_csv(sweep_table(sweep, answer), scratch / "sweep.csv")
        save(sweep_figure(fine, answer_of(fine)), scratch / "sweep", _FORMATS)
    return written
