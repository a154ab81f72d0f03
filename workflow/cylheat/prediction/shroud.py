"""A cylinder inside a perforated shroud, for any shroud between those of Daryabeigi and Ash.

They draw one cubic in the ventilation for each radius ratio, from 0 for a closed shroud to 1 for
none, and find that the three differ by a factor. Their curves are lost, so we fit ours to their
Table 6, and bend each to pass through its points.
"""

import math
import os
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from cylheat.archive.reader import Archive, Place
from cylheat.correlations import get
from cylheat.correlations.large import MORGAN
from cylheat.errors import InputError
from cylheat.fitting.regression import error_pct, rms
from cylheat.fitting.shroud_cubics import Surface, fair
from cylheat.notes import Note, with_codes
from cylheat.physics.arrays import Array, ArrayLike, floats
from cylheat.physics.dimensionless import transfer_coefficient
from cylheat.prediction.request import positive
from cylheat.rounding import rounded

_TABLES = "recomputed/daryabeigi1986/"
NOMINAL = ["radius_ratio_nominal", "ventilation_nominal"]
__all__ = ["shroud"]

RE_RANGE = get("daryabeigi_ash").ranges["re"]
#: Student's t for 95 % on ten shrouds.
_COVERAGE = 2.23


def tested_shrouds(archive: Place = None) -> pd.DataFrame:
    """One row a shroud: its nominal and true size, its D_eff/D, and the scatter of its Nu."""
    tables = Archive(archive)
    results = tables.table(
        f"{_TABLES}table6", [*NOMINAL, "effective_diameter_ratio", "nu_scatter_pct"]
    )
    holes = tables.table(f"{_TABLES}table2", [*NOMINAL, "ventilation"])
    tubes = tables.table(f"{_TABLES}table1", [NOMINAL[0], "radius_ratio"])
    rows = results.merge(holes, on=NOMINAL).merge(tubes, on=NOMINAL[0]).astype(float)
    return rows.sort_values(NOMINAL, ignore_index=True)


def left_out(shrouds: pd.DataFrame) -> Array:
    """Each shroud's D_eff/D, from the surface of the others."""
    sizes = zip(shrouds.index, shrouds["radius_ratio"], shrouds["ventilation"], strict=True)
    return floats([fair(shrouds.drop(index=row))(*size) for row, *size in sizes])


def ventilation_span(shrouds: pd.DataFrame, radius_ratio: float) -> tuple[float, float]:
    """The least and the most ventilation that the tested shrouds enclose at this radius ratio.

    These are the edges of their convex hull: the extremes of all lines between two shrouds.
    """
    radius, share = floats(shrouds["radius_ratio"]), floats(shrouds["ventilation"])
    left, right = np.nonzero(
        (radius[:, None] <= radius_ratio) & (radius >= radius_ratio) & (radius[:, None] < radius)
    )
    along = (radius_ratio - radius[left]) / (radius[right] - radius[left])
    reached = share[left] + along * (share[right] - share[left])
    return float(reached.min()), float(reached.max())


@dataclass(frozen=True)
class ShroudLaw:
    """The mean Nu of a cylinder in air inside one shroud. `law` makes it."""

    radius_ratio: float
    ventilation: float
    #: D_eff/D: Morgan's law at Re D_eff/D gives Nu.
    effective_diameter_ratio: float
    #: The rms error in Nu of the tested shrouds, each predicted from the others, in percent.
    loo_rms_pct: float
    #: The rms of the report's own scatter of Nu about each shroud's curve, in percent.
    scatter_pct: float
    #: One sentence on what the law rests on.
    basis: str
    notes: list[str]
    surface: Surface = field(repr=False)
    re_range: tuple[float, float] = RE_RANGE

    @property
    def band(self) -> tuple[float, float]:
        """The factors on Nu that bound an estimated 95 % interval: both errors together."""
        half = _COVERAGE * math.hypot(self.loo_rms_pct, self.scatter_pct) / 100
        return round(1 - half, 3), round(1 + half, 3)

    def nusselt(self, re: ArrayLike) -> Array:
        """The mean Nu. It does not check `re_range`.

        Parameters
        ----------
        re
            Re of the free stream, on the bare diameter and at the film temperature.

        Returns
        -------
        Nu on the bare diameter, in the shape of `re`.

        Examples
        --------
        >>> law(1.38, 0.254).nusselt([2000, 9000]).round(1).tolist()
        [28.1, 70.0]
        """
        return floats(MORGAN(floats(re) * self.effective_diameter_ratio))

    def plot(self, path: str | os.PathLike[str]) -> None:
        """Draw this shroud among the tested ones.

        Parameters
        ----------
        path
            The file to write: .png, .svg or .pdf.
        """
        point = self.radius_ratio, self.ventilation, self.effective_diameter_ratio
        _draw(self.surface, *point, Path(path))


def _true_size(
    shrouds: pd.DataFrame, radius_ratio: float, ventilation: float
) -> tuple[float, float, list[str]]:
    """Read the report's rounded names, such as 1.4 and 0.27, as the shrouds that they stand for."""
    same_tube = shrouds[np.isclose(shrouds[NOMINAL[0]], radius_ratio)]
    named = same_tube[np.isclose(same_tube[NOMINAL[1]], ventilation)]
    if len(named):
        radius, share = (float(named[c].iloc[0]) for c in ("radius_ratio", "ventilation"))
        size = {"radius_ratio": radius, "ventilation": share}
        note = Note("predict.shroud_named", given=[radius_ratio, ventilation], **size)
        return radius, share, [note]
    radii = shrouds["radius_ratio"]
    if len(same_tube) and not radii.min() <= radius_ratio <= radii.max():
        radius = float(same_tube["radius_ratio"].iloc[0])
        note = Note("predict.shroud_radius_named", given=radius_ratio, radius_ratio=radius)
        return radius, ventilation, [note]
    return radius_ratio, ventilation, []


def _check_inside(shrouds: pd.DataFrame, radius_ratio: float, ventilation: float) -> None:
    low, high = shrouds["radius_ratio"].min(), shrouds["radius_ratio"].max()
    if not low <= radius_ratio <= high:
        raise InputError(
            Note("predict.untested_radius_ratio", radius_ratio=radius_ratio, low=low, high=high)
        )
    low, high = ventilation_span(shrouds, radius_ratio)
    if not low - 1e-9 <= ventilation <= high + 1e-9:
        low, high = math.ceil(1000 * low - 1e-6) / 1000, math.floor(1000 * high + 1e-6) / 1000
        raise InputError(
            Note(
                "predict.untested_ventilation",
                ventilation=ventilation,
                low=low,
                high=high,
                radius_ratio=radius_ratio,
            )
        )


def nusselt_errors(predicted: ArrayLike, measured: ArrayLike) -> Array:
    """The errors in Nu, in percent, that errors in D_eff/D make across the tested range of Re."""
    re = np.geomspace(*RE_RANGE, 6)[:, None]
    return error_pct(MORGAN(re * floats(predicted)), MORGAN(re * floats(measured)))


def law(radius_ratio: float, ventilation: float, archive: Place = None) -> ShroudLaw:
    """Find the law of one shroud. A shroud outside the tested ones is refused.

    Parameters
    ----------
    radius_ratio
        The shroud's inside radius over the cylinder's radius: 1.14 to 2.09.
    ventilation
        The open share of the shroud's surface: from about 0.09 to between 0.25 and 0.36.
    archive
        The archive's folder. By default, the one that `cylheat.load` reads.

    Returns
    -------
    The law, with its effective diameter and its errors.

    Examples
    --------
    >>> round(law(1.38, 0.254).effective_diameter_ratio, 2)
    1.87
    """
    shrouds = tested_shrouds(archive)
    size = positive("The radius ratio", radius_ratio), positive("The ventilation", ventilation)
    radius, share, notes = _true_size(shrouds, *size)
    _check_inside(shrouds, radius, share)
    surface = fair(shrouds)
    errors = nusselt_errors(left_out(shrouds), shrouds["effective_diameter_ratio"])
    ratio, loo, scatter = surface(radius, share), rms(errors), rms(shrouds["nu_scatter_pct"])
    figures = {"ratio": ratio, "loo_rms_pct": loo, "scatter_pct": scatter}
    basis = Note("predict.shroud_basis", count=len(shrouds), **figures)
    return ShroudLaw(radius, share, ratio, round(loo, 1), round(scatter, 1), basis, notes, surface)


@dataclass(frozen=True)
class ShroudAnswer:
    """A shrouded cylinder in one stream. `shroud` makes it. What needs a missing input is None."""

    law: ShroudLaw
    re: float
    nu: float
    #: Morgan's Nu of the same cylinder with no shroud.
    nu_bare: float
    h_w_m2k: float | None
    time_constant_s: float | None
    notes: list[str]

    @property
    def loo_rms_pct(self) -> float:
        """The leave-one-out error in Nu, in percent."""
        return self.law.loo_rms_pct

    def as_dict(self) -> dict[str, Any]:
        """The answer as plain numbers and text, for JSON."""
        low, high = self.law.band
        numbers = {
            "radius_ratio": self.law.radius_ratio,
            "ventilation": self.law.ventilation,
            "effective_diameter_ratio": self.law.effective_diameter_ratio,
            "re": self.re,
            "nu": self.nu,
            "nu_low": low * self.nu,
            "nu_high": high * self.nu,
            "nu_bare": self.nu_bare,
            "h_w_m2k": self.h_w_m2k,
            "time_constant_s": self.time_constant_s,
            "loo_rms_pct": self.loo_rms_pct,
        }
        shown = {name: value and rounded(value, 6) for name, value in numbers.items()}
        return with_codes(shown | {"basis": self.law.basis, "notes": self.notes}, "basis", "notes")

    def text(self) -> str:
        """The answer in words, ready to print."""
        low, high = (self.nu * factor for factor in self.law.band)
        lines = [
            f"In the shroud, Nu is {self.nu:.3g} (estimated 95 % interval {low:.3g} to {high:.3g}):"
            f" {self.nu / self.nu_bare:.2f} times the bare cylinder's by Morgan's law."
        ]
        if self.h_w_m2k is not None:
            lines.append(f"h is {rounded(self.h_w_m2k, 3):,g} W/(m² K).")
        if self.time_constant_s is not None:
            lines.append(f"The time constant is {rounded(self.time_constant_s, 3):,g} s.")
        return "\n".join([*lines, self.law.basis, *self.notes])

    def plot(self, path: str | os.PathLike[str]) -> None:
        """Draw the shroud among the tested ones.

        Parameters
        ----------
        path
            The file to write: .png, .svg or .pdf.
        """
        self.law.plot(path)


def shroud(
    *,
    radius_ratio: float,
    ventilation: float,
    re: float,
    diameter: float | None = None,
    k_fluid: float | None = None,
    heat_capacity: float | None = None,
    archive: Place = None,
) -> ShroudAnswer:
    """Find Nu, h and the time constant of a cylinder inside a perforated shroud, in air.

    Parameters
    ----------
    radius_ratio, ventilation, archive
        As for `law`.
    re
        Re of the free stream, on the bare diameter and at the film temperature.
    diameter, k_fluid
        The bare diameter in m, and the air's conductivity in W/(m K). Together they give h.
    heat_capacity
        The sensor's heat capacity per length, in J/(m K). With h it gives the time constant,
        C / (pi D h), of a sensor that is at one temperature throughout and does not radiate.

    Returns
    -------
    The answer. Its `notes` say if Re is outside the tests.

    Examples
    --------
    >>> answer = shroud(radius_ratio=1.38, ventilation=0.254, re=9000, diameter=0.0079,
    ...                 k_fluid=0.026, heat_capacity=60)
    >>> round(answer.nu, 1), round(answer.time_constant_s, 1)
    (70.0, 10.5)
    """
    own, re = law(radius_ratio, ventilation, archive), positive("Re", re)
    nu, h, time_constant, notes = float(own.nusselt(re)), None, None, list(own.notes)
    if diameter is not None and k_fluid is not None:
        diameter = positive("The diameter", diameter)
        h = float(transfer_coefficient(nu, diameter, positive("The air's conductivity", k_fluid)))
        if heat_capacity is not None:
            time_constant = positive("The heat capacity", heat_capacity) / (math.pi * diameter * h)
    elif (diameter, k_fluid, heat_capacity) != (None, None, None):
        raise InputError(Note("predict.shroud_h_needs"))
    if not RE_RANGE[0] <= re <= RE_RANGE[1]:
        notes.append(
            Note("predict.shroud_re", re=rounded(re, 3), low=RE_RANGE[0], high=RE_RANGE[1])
        )
    return ShroudAnswer(own, re, nu, float(MORGAN(floats(re))), h, time_constant, notes)


def _draw(
    surface: Surface, radius_ratio: float, ventilation: float, ratio: float, path: Path
) -> None:
    """The tested shrouds, their faired curves, and the user's shroud on its own curve."""
    from cylheat.plots import style
    from cylheat.plots.drawing import save_as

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
    save_as(figure, path)
