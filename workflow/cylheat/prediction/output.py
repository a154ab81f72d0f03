"""The files of `cylheat predict --out`."""

import shutil
import tempfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from cylheat.errors import InputError
from cylheat.plots import style
from cylheat.plots.drawing import save
from cylheat.prediction.answer import Answer
from cylheat.prediction.results import NU, Result, results
from cylheat.prediction.sweep import LOG_FROM, Sweep, sweep_table

#: The least number of points on a plotted line.
_SMOOTH = 200


def _label(text: str, unit: str) -> str:
    return f"{text} ({unit.replace('m2', 'm²')})" if unit else text


def _draw(axes: Axes, sweep: Sweep, answer: Answer, result: Result) -> None:
    x, (value, low, high) = sweep.values, result.of(answer)
    measured = answer.interval == "measured"
    axes.plot(x, value, color=style.PALETTE[0], label=answer.correlation or "given h")
    if not np.isnan(low + high).all():
        look = {"color": style.PALETTE[0], "linewidth": 0}
        axes.fill_between(x, low, high, alpha=0.15, label="95 % interval, estimated", **look)
        if measured.any():
            label = "95 % interval, measured"
            axes.fill_between(x, low, high, where=measured, alpha=0.4, label=label, **look)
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


def write_sweep(
    folder: Path, sweep: Sweep, answer: Answer, answer_of: Callable[[Sweep], Answer]
) -> list[Path]:
    """sweep.csv, and the plot as sweep.png and sweep.svg."""
    written: list[Path] = []
    fine = sweep.with_count(_SMOOTH)
    with _files_into(folder, written) as scratch:
        table = sweep_table(sweep, answer)
        table.to_csv(scratch / "sweep.csv", index=False, float_format="%.7g", lineterminator="\n")
        save(sweep_figure(fine, answer_of(fine)), scratch / "sweep", ("png", "svg"))
    return written
