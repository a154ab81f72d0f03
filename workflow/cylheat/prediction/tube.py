"""The temperature round a tube whose wall generates heat, and its hot spot (Kakade)."""

import math
import os
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path
from typing import Any

import numpy as np

from cylheat.archive.reader import Place
from cylheat.correlations.correlation import PRANDTL_SPAN
from cylheat.errors import InputError
from cylheat.physics.arrays import Array
from cylheat.physics.dimensionless import nusselt_number, transfer_coefficient
from cylheat.physics.wall_conduction import conduction_parameter
from cylheat.prediction import tube_model
from cylheat.prediction.tube_checks import finite, positive
from cylheat.prediction.tube_model import ANGLE_DEG, Pattern
from cylheat.project import find_archive
from cylheat.rounding import rounded, significant

__all__ = ["tube_temperatures"]

#: A case counts as inside Kakade's runs up to this factor beyond them.
_MARGIN = 1.05
_CELSIUS = 273.15


@dataclass(frozen=True)
class TubeTemperatures:
    """The outer surface of a heated tube. `tube_temperatures` makes it."""

    #: From the front stagnation line, 0, to the rear, 180. The other side is the same.
    angle_deg: Array
    t_surface_k: Array
    nu_local: Array
    t_mean_k: float
    #: The hottest line of the surface; on a tube that is colder than the fluid, the coldest.
    hot_spot_k: float
    hot_spot_angle_deg: float
    is_cooled: bool
    #: Kakade's K* = k R / (k_wall b), with the fluid's k at the stream's temperature. The smaller
    #: it is, the more even the temperature.
    k_star: float
    #: The errors on Kakade's runs, each left out in turn, in percent of the rise above the air.
    errors: dict[str, float]
    #: Where the case lies outside those runs.
    notes: list[str]

    @property
    def _spot(self) -> str:
        return "cold spot" if self.is_cooled else "hot spot"

    @property
    def basis(self) -> str:
        """What the answer rests on, and its measured error."""
        errors = self.errors
        return (
            f"The pattern of h rests on Kakade's {errors['runs']} runs in air, whose stream had 4 %"
            " turbulence and 10 % blockage. With each run left out in turn, the hot spot's rise"
            f" above the air is off by {errors['hot_spot_rms_pct']} % rms and its angle by"
            f" {errors['hot_spot_angle_rms_deg']:.0f}° if the mean h is known, and by"
            f" {errors['hot_spot_with_law_rms_pct']} % if the mean h is cylheat_unified's."
        )

    def as_dict(self) -> dict[str, Any]:
        """The result as plain numbers, lists and text, for JSON."""
        numbers = ("hot_spot_k", "hot_spot_angle_deg", "t_mean_k", "k_star")
        profile = ("angle_deg", "t_surface_k", "nu_local")
        return (
            {name: rounded(getattr(self, name), 6) for name in numbers}
            | {name: significant(getattr(self, name), 6).tolist() for name in profile}
            | {"is_cooled": self.is_cooled, "errors": self.errors}
            | {"basis": self.basis, "notes": self.notes}
        )

    def text(self) -> str:
        """The hot spot, a table for every 30°, and what they rest on, ready to print."""
        apart = rounded(abs(self.hot_spot_k - self.t_mean_k), 2)
        shown = self.angle_deg % 30 == 0
        rows = {
            "angle (°)": [f"{value:.0f}" for value in self.angle_deg[shown]],
            "surface (°C)": [f"{value - _CELSIUS:.1f}" for value in self.t_surface_k[shown]],
            "local Nu": [f"{rounded(value, 3):g}" for value in self.nu_local[shown]],
        }
        lines = [
            f"The tube's {self._spot} is {self.hot_spot_k - _CELSIUS:.1f} °C"
            f" ({self.hot_spot_k:.1f} K), {self.hot_spot_angle_deg:.0f}° from the front and"
            f" {apart:g} K {'below' if self.is_cooled else 'above'} the mean."
            f" K* is {self.k_star:.3g}.",
            *(f"  {name:<12}" + "".join(f" {c:>7}" for c in cells) for name, cells in rows.items()),
        ]
        return "\n".join([*lines, self.basis, *self.notes])

    def plot(self, path: str | os.PathLike[str]) -> None:
        """Draw the temperature against the angle.

        Parameters
        ----------
        path
            The file to write: .png, .svg or .pdf.
        """
        from cylheat.prediction.tube_shroud_plots import draw_tube

        peak = self._spot, self.hot_spot_angle_deg, self.hot_spot_k
        draw_tube(self.angle_deg, self.t_surface_k, self.t_mean_k, peak, Path(path))


@dataclass(frozen=True)
class _Runs:
    """What Kakade's runs give."""

    pattern: Pattern
    errors: dict[str, float]
    k_star_range: tuple[float, float]
    #: The largest mean rise above the air, in K.
    most_rise: float


@lru_cache(maxsize=4)
def _runs(folder: Path) -> _Runs:
    readings = tube_model.kakades_readings(folder)
    errors = tube_model.held_out_errors(readings, archive=folder)
    k_star = readings["k_star"]
    most_rise = readings.groupby(tube_model.RUN)["delta_t_k"].mean().max()
    return _Runs(tube_model.fit_pattern(readings), errors, (k_star.min(), k_star.max()), most_rise)


def _notes(runs: _Runs, re: float, pr: float, k_star: float, rise: float) -> list[str]:
    notes = []
    low, high = runs.pattern.re_range
    if not low / _MARGIN <= re <= high * _MARGIN:
        notes.append(
            f"Re {rounded(re, 3):,.12g} is outside Kakade's runs, from {rounded(low, 2):,.0f} to"
            f" {rounded(high, 2):,.0f}. The pattern of h is that of the nearer end, so the spot's"
            " place and height may be far off."
        )
    low, high = runs.k_star_range
    if not low / _MARGIN <= k_star <= high * _MARGIN:
        sharper = " So poor a conductor can have a sharper, hotter spot." if k_star > high else ""
        notes.append(
            f"K* {k_star:.2g} is outside Kakade's tubes, from {low:.2g} to {high:.2g}.{sharper}"
        )
    if not PRANDTL_SPAN["air"][0] <= pr <= PRANDTL_SPAN["air"][1]:
        notes.append(f"Pr {pr:.3g} is outside Kakade's runs, which were all in air.")
    if rise > runs.most_rise * _MARGIN:
        notes.append(
            f"A mean rise of {rise:.0f} K is outside Kakade's runs, which reach"
            f" {runs.most_rise:.0f} K."
        )
    if rise < 0:
        notes.append("A cooled tube is outside Kakade's runs. It takes up its heat evenly here.")
    return notes


def tube_temperatures(
    *,
    diameter: float,
    wall_thickness: float,
    k_wall: float,
    t_fluid: float,
    k_fluid: float,
    re: float,
    pr: float,
    nu_mean: float,
    heat_per_length: float,
    k_stream: float | None = None,
    emissivity: float = 0.0,
    t_surroundings: float | None = None,
    archive: Place = None,
) -> TubeTemperatures:
    """Find the temperature round a tube in cross flow whose wall generates heat evenly.

    The bore passes no heat, as in a tube heated by a current. Outside Kakade's runs the result's
    `notes` say so.

    Parameters
    ----------
    diameter, wall_thickness
        The outer diameter and the wall's thickness, in m. A solid rod has half its diameter.
    k_wall
        The wall's thermal conductivity, in W/(m K).
    t_fluid
        The stream's temperature in K; at speed, the recovery temperature.
    k_fluid, re, pr, nu_mean
        The fluid's conductivity in W/(m K), and Re, Pr and the mean Nu, at the film temperature.
    heat_per_length
        All the heat that the tube gives off, radiation included, in W/m.
    k_stream
        The fluid's conductivity at `t_fluid`, on which Kakade bases K*. By default `k_fluid`. The
        temperatures do not depend on it.
    emissivity, t_surroundings
        The surface's emissivity, and the temperature in K of what it sees: by default `t_fluid`.
    archive
        The archive's folder. By default, the one that `cylheat.load` reads.

    Returns
    -------
    The temperature and the local Nu every 2.5°, the hot spot, and the method's measured errors.

    Examples
    --------
    >>> tube = tube_temperatures(diameter=0.025, wall_thickness=0.0008, k_wall=14, t_fluid=295,
    ...     k_fluid=0.0267, re=40_000, pr=0.71, nu_mean=130, heat_per_length=200)
    >>> round(tube.t_mean_k), round(tube.hot_spot_k)
    (313, 315)
    """
    diameter, k_wall = positive("The diameter", diameter), positive("The wall's k", k_wall)
    thickness = positive("The wall's thickness", wall_thickness)
    t_fluid, k_fluid = positive("t_fluid", t_fluid), positive("The fluid's k", k_fluid)
    if finite("Re", re) <= 0:
        raise InputError("The temperature round a tube needs a stream: Re must be above zero.")
    if not 0 <= finite("The emissivity", emissivity) <= 1:
        raise InputError(f"The emissivity must lie between 0 and 1, but is {emissivity:g}.")
    flux = finite("The heat per length", heat_per_length) / (math.pi * diameter)
    h_mean = float(transfer_coefficient(positive("The mean Nu", nu_mean), diameter, k_fluid))
    sink = t_fluid if t_surroundings is None else finite("t_surroundings", t_surroundings)
    runs = _runs(find_archive(archive).resolve())
    tube = tube_model.Tube(diameter, thickness, k_wall, flux, h_mean, t_fluid, emissivity, sink)
    excess, h = tube.solve(runs.pattern.at(re))
    k_stream = k_fluid if k_stream is None else positive("k_stream", k_stream)
    k_star = float(conduction_parameter(k_stream, diameter, k_wall, thickness))
    spot = int(np.abs(excess).argmax())
    rise = tube_model.mean(excess)
    return TubeTemperatures(
        angle_deg=ANGLE_DEG.copy(),
        t_surface_k=t_fluid + excess,
        nu_local=nusselt_number(h, diameter, k_fluid),
        t_mean_k=t_fluid + rise,
        hot_spot_k=t_fluid + float(excess[spot]),
        hot_spot_angle_deg=float(ANGLE_DEG[spot]),
        is_cooled=rise < 0,
        k_star=k_star,
        errors=dict(runs.errors),
        notes=_notes(runs, re, positive("Pr", pr), k_star, rise),
    )
