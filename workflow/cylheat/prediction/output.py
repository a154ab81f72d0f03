"""The tables and plots of a sweep, a tube and a shroud, as `cylheat predict --out` writes them."""

from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from cylheat.errors import InputError
from cylheat.files import saving, saving_into
from cylheat.fitting.shroud_cubics import Surface
from cylheat.physics.arrays import Array
from cylheat.plots import style
from cylheat.plots.drawing import save
from cylheat.prediction.answer import NU, T_SURFACE, Answer, Result, results
from cylheat.prediction.shroud import ventilation_span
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
    meaning = sweep.input.meaning
    panels[-1].set_xlabel(_label(meaning[0].upper() + meaning[1:], sweep.input.shown_unit))
    style.legend(figure, below=True)
    return figure


def _write_csv(table: pd.DataFrame, path: Path) -> None:
    table.to_csv(path, index=False, float_format="%.7g", lineterminator="\n", encoding="utf-8")


def write_case(folder: Path, answer: Answer) -> list[Path]:
    """The CSV and the plot of a tube's temperatures, or of a shroud among the tested ones."""
    name, part = ("tube", answer.tube) if answer.tube else ("shroud", answer.shroud)
    names = [f"{name}.{suffix}" for suffix in ("csv", *_FORMATS)]
    with saving_into(folder, names) as scratch:
        table = answer.to_frame()
        if answer.tube:
            table = pd.DataFrame({column: getattr(part, column) for column in _PROFILE})
        _write_csv(table, scratch / f"{name}.csv")
        for suffix in _FORMATS:
            part.plot(scratch / f"{name}.{suffix}")
    return [folder / name for name in names]


def write_sweep(
    folder: Path, sweep: Sweep, answer: Answer, answer_of: Callable[[Sweep], Answer]
) -> list[Path]:
    """sweep.csv, and the plot as sweep.png and sweep.svg."""
    fine = sweep.with_count(_SMOOTH)
    names = [f"sweep.{suffix}" for suffix in ("csv", *_FORMATS)]
    with saving_into(folder, names) as scratch:
        _write_csv(sweep_table(sweep, answer), scratch / "sweep.csv")
        save(sweep_figure(fine, answer_of(fine)), scratch / "sweep", _FORMATS)
    return [folder / name for name in names]


def _save(figure: Figure, path: Path) -> None:
    form = path.suffix.lower().removeprefix(".")
    if form not in ("png", "svg", "pdf"):
        raise InputError(f"{path} must end in .png, .svg or .pdf.")
    with saving(path) as scratch:
        figure.savefig(scratch, format=form)


def draw_tube(
    angle_deg: Array, t_k: Array, t_mean_k: float, peak: tuple[str, float, float], path: Path
) -> None:
    """`peak` is the name, the angle and the temperature of the hot or cold spot."""
    figure, (axes,) = style.panels()
    name, angle, temperature = peak
    axes.plot(angle_deg, t_k - 273.15, label="outer surface, predicted")
    axes.axhline(t_mean_k - 273.15, color=style.GREY, ls="--", lw=0.9, label="mean")
    label = f"{name}: {temperature - 273.15:.1f} °C at {angle:.0f}°"
    axes.plot(angle, temperature - 273.15, "v", color=style.PALETTE[1], ms=6, label=label)
    axes.set(
        xlabel="Angle θ from the front stagnation line (°)",
        ylabel="Temperature $T_s$ (°C)",
        title="Temperature round the tube",
        xlim=(0, 180),
        xticks=range(0, 181, 30),
    )
    style.legend(figure, below=True)
    _save(figure, path)


def draw_shroud(
    surface: Surface, radius_ratio: float, ventilation: float, ratio: float, path: Path
) -> None:
    """The tested shrouds, their faired curves, and the user's shroud on its own curve."""
    figure, (axes,) = style.panels()
    tubes = surface.shrouds.groupby("radius_ratio")
    for (radius, own), colour, marker in zip(tubes, style.PALETTE, "osD", strict=False):
        shares = np.linspace(own["ventilation"].min(), own["ventilation"].max(), 60)
        axes.plot(shares, surface.along(own["radius_ratio"].iloc[0], shares), color=colour)
        points = own["ventilation"], own["effective_diameter_ratio"]
        axes.plot(*points, marker, color=colour, label=f"tested, radius ratio {radius}")
    shares = np.linspace(*ventilation_span(surface.shrouds, radius_ratio), 40)
    curve = [surface(radius_ratio, share) for share in shares]
    axes.plot(shares, curve, "k--", lw=0.9, label=f"faired, radius ratio {radius_ratio:g}")
    axes.plot(ventilation, ratio, "k*", ms=12, mfc="none", label=f"your shroud: {ratio:.2f}")
    axes.axhline(1, color=style.GREY, ls=":", lw=0.9, label="no shroud")
    axes.set(
        xlabel="Ventilation (open share of the shroud's surface)",
        ylabel="Effective diameter $D_\\mathrm{eff}/D$",
        title="Your shroud among those of Daryabeigi and Ash",
    )
    style.legend(figure, below=True, ncols=3)
    _save(figure, path)
