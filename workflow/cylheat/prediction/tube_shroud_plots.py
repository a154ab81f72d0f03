"""The plots of a heated tube's temperature, and of a shroud among the tested ones."""

from pathlib import Path

import numpy as np
from matplotlib.figure import Figure

from cylheat.errors import InputError
from cylheat.files import replacing
from cylheat.physics.arrays import Array
from cylheat.plots import style
from cylheat.prediction.shroud_surface import Surface, ventilation_span


def _save(figure: Figure, path: Path) -> None:
    form = path.suffix.lower().removeprefix(".")
    if form not in ("png", "svg", "pdf"):
        raise InputError(f"{path} must end in .png, .svg or .pdf.")
    with replacing(path) as scratch:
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
