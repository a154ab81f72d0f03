"""The temperature round a tube whose wall generates heat, from the local Nu of Kakade."""

import math
import os
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from cylheat.archive.reader import Archive, Place
from cylheat.correlations import get
from cylheat.correlations.correlation import PRANDTL_SPAN
from cylheat.errors import InputError
from cylheat.fitting.regression import error_pct, rms
from cylheat.notes import Note, with_codes
from cylheat.physics import radiation
from cylheat.physics import wall_conduction as wall
from cylheat.physics.arrays import Array, floats
from cylheat.physics.dimensionless import nusselt_number, transfer_coefficient
from cylheat.physics.wall_conduction import conduction_parameter
from cylheat.prediction.request import finite, positive
from cylheat.project import find_archive
from cylheat.rounding import rounded, significant

RUN = ["tube", "run"]
#: Every 2.5°, so that Kakade's angles are among them.
ANGLE_DEG = np.linspace(0, 180, 73)
#: The harmonics of the local Nu: as many as the pipeline keeps when it removes wall conduction.
HARMONICS = 3
_ANGLE = np.radians(ANGLE_DEG)
_MOST_ITERATIONS = 200
_NU = "nu_corrected_thick_wall"
_OF_A_RUN = ["re_film", "pr_film", "nu_film", "conductivity_film_w_mk", "radiation_w_m2"]
__all__ = ["tube_temperatures"]

#: A case counts as inside Kakade's runs up to this factor beyond them.
_MARGIN = 1.05
_CELSIUS = 273.15


def kakades_readings(archive: Place = None) -> pd.DataFrame:
    """The ok readings, each with its run's numbers at the film temperature."""
    tables = Archive(archive)
    runs = tables.table("recomputed/kakade1972/runs", [*RUN, *_OF_A_RUN])
    readings = tables.table("recomputed/kakade1972/readings").query("quality == 'ok'")
    return readings.drop(columns="radiation_w_m2").merge(runs, on=RUN)


@dataclass(frozen=True)
class Pattern:
    """The local Nu over its mean. Each harmonic is a straight line in ln Re across the runs."""

    #: The amplitudes' slopes and intercepts.
    lines: Array
    re_range: tuple[float, float]

    def at(self, re: float) -> Array:
        """The pattern at `ANGLE_DEG`. Outside the runs' Re it is that of the nearer end."""
        amplitudes = np.log(np.clip(re, *self.re_range)) * self.lines[0] + self.lines[1]
        return wall.cosine_series(_ANGLE, amplitudes)


def fit_pattern(readings: pd.DataFrame) -> Pattern:
    re, shapes = [], []
    for _, run in readings.groupby(RUN):
        amplitudes = wall.cosine_fit(np.radians(run["angle_deg"]), run[_NU], HARMONICS)
        re.append(float(run["re_film"].iloc[0]))
        shapes.append(amplitudes / amplitudes[0])
    return Pattern(floats(np.polyfit(np.log(re), shapes, 1)), (min(re), max(re)))


def mean(values: Array) -> float:
    """The mean round the tube of values at `ANGLE_DEG`."""
    return float(np.trapezoid(values, _ANGLE) / np.pi)


@dataclass(frozen=True)
class Tube:
    """A tube and what it gives off, in SI units. `flux` is the mean over its outer surface."""

    diameter: float
    thickness: float
    k_wall: float
    flux: float
    h_mean: float
    t_fluid: float
    emissivity: float = 0.0
    t_surroundings: float = 0.0

    def solve(self, pattern: Array) -> tuple[Array, Array]:
        """The surface's excess over the fluid in K, and the local h, at `ANGLE_DEG`.

        The local h is the pattern, scaled so that the mean convected flux over the mean excess is
        `h_mean`: that is how a mean h is measured.
        """
        h, excess = self.h_mean * pattern, np.zeros_like(pattern)
        for _ in range(_MOST_ITERATIONS):
            t, sink = self.t_fluid + excess, self.t_surroundings
            slope = radiation.radiation_coefficient(t, t, self.emissivity)
            radiated = radiation.radiation_flux(t, sink, self.emissivity)
            before, excess = excess, self._excess(h + slope, self.flux - radiated + slope * excess)
            h = h * self._scale(h, self._excess(h + slope, 1.0))
            if excess.min() <= -self.t_fluid:
                break
            if np.abs(excess - before).max() <= 1e-8 * (1 + np.abs(excess).max()):
                return excess, h
        raise InputError(Note("predict.tube_unbalanced"))

    def _excess(self, h: Array, flux: Array | float) -> Array:
        sizes = self.diameter, self.k_wall, self.thickness
        return wall.surface_excess(_ANGLE, h, flux, *sizes)

    def _scale(self, h: Array, excess: Array) -> float:
        return self.h_mean * mean(excess) / mean(h * excess)


def _predicted(run: pd.DataFrame, pattern: Pattern, nu_mean: float) -> Array:
    first = run.iloc[0]
    h_mean = nu_mean * first["conductivity_film_w_mk"] / first["diameter_m"]
    sizes = first["diameter_m"], first["thickness_m"], first["k_wall_w_mk"]
    tube = Tube(*sizes, first["flux_w_m2"] - first["radiation_w_m2"], h_mean, first["t_fluid_k"])
    return tube.solve(pattern.at(first["re_film"]))[0]


def held_out_errors(
    readings: pd.DataFrame, by: list[str] = RUN, archive: Place = None
) -> dict[str, float]:
    """The errors on Kakade's runs, each predicted with its own run (or tube) left out.

    Errors are in percent of the rise above the air. The mean h is the run's own, except in the
    figures `with_law`, where it is cylheat_unified's.
    """
    law, rows, local = get("cylheat_unified", archive), [], []
    for _, out in readings.groupby(by):
        pattern = fit_pattern(readings.drop(index=out.index))
        for _, run in out.groupby(RUN):
            first, measured = run.iloc[0], floats(run["delta_t_k"])
            own = _predicted(run, pattern, first["nu_film"])
            by_law = _predicted(run, pattern, law(re=first["re_film"], pr=first["pr_film"]))
            local.append(error_pct(np.interp(run["angle_deg"], ANGLE_DEG, own), measured))
            shift = ANGLE_DEG[own.argmax()] - run["angle_deg"].iloc[measured.argmax()]
            rows.append((*error_pct([own.max(), by_law.max()], measured.max()), shift))
    hot, with_law, shifts = floats(rows).T
    figures = {
        "profile_rms_pct": rms(np.concatenate(local)),
        "hot_spot_rms_pct": rms(hot),
        "hot_spot_worst_pct": np.abs(hot).max(),
        "hot_spot_angle_rms_deg": rms(shifts),
        "hot_spot_with_law_rms_pct": rms(with_law),
        "hot_spot_with_law_bias_pct": with_law.mean(),
    }
    return {"runs": len(rows)} | {name: round(float(value), 1) for name, value in figures.items()}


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
        return Note("predict.tube_basis", **self.errors)

    def as_dict(self) -> dict[str, Any]:
        """The result as plain numbers, lists and text, for JSON."""
        numbers = ("hot_spot_k", "hot_spot_angle_deg", "t_mean_k", "k_star")
        profile = ("angle_deg", "t_surface_k", "nu_local")
        record = (
            {name: rounded(getattr(self, name), 6) for name in numbers}
            | {name: significant(getattr(self, name), 6).tolist() for name in profile}
            | {"is_cooled": self.is_cooled, "errors": self.errors}
            | {"basis": self.basis, "notes": self.notes}
        )
        return with_codes(record, "basis", "notes")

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
        peak = self._spot, self.hot_spot_angle_deg, self.hot_spot_k
        _draw(self.angle_deg, self.t_surface_k, self.t_mean_k, peak, Path(path))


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
    readings = kakades_readings(folder)
    errors = held_out_errors(readings, archive=folder)
    k_star = readings["k_star"]
    most_rise = readings.groupby(RUN)["delta_t_k"].mean().max()
    return _Runs(fit_pattern(readings), errors, (k_star.min(), k_star.max()), most_rise)


def _notes(runs: _Runs, re: float, pr: float, k_star: float, rise: float) -> list[str]:
    notes: list[str] = []
    low, high = runs.pattern.re_range
    if not low / _MARGIN <= re <= high * _MARGIN:
        ends = {"low": rounded(low, 2), "high": rounded(high, 2)}
        notes.append(Note("predict.tube_re", re=rounded(re, 3), **ends))
    low, high = map(float, runs.k_star_range)
    if not low / _MARGIN <= k_star <= high * _MARGIN:
        notes.append(Note("predict.tube_k_star", k_star=k_star, low=low, high=high))
    if not PRANDTL_SPAN["air"][0] <= pr <= PRANDTL_SPAN["air"][1]:
        notes.append(Note("predict.tube_pr", pr=pr))
    if rise > runs.most_rise * _MARGIN:
        notes.append(Note("predict.tube_rise", rise_k=rise, most_k=float(runs.most_rise)))
    if rise < 0:
        notes.append(Note("predict.tube_cooled"))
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
        raise InputError(Note("predict.tube_needs_re"))
    if not 0 <= finite("The emissivity", emissivity) <= 1:
        raise InputError(Note("predict.bad_emissivity", emissivity=emissivity))
    flux = finite("The heat per length", heat_per_length) / (math.pi * diameter)
    h_mean = float(transfer_coefficient(positive("The mean Nu", nu_mean), diameter, k_fluid))
    sink = t_fluid if t_surroundings is None else finite("t_surroundings", t_surroundings)
    runs = _runs(find_archive(archive).resolve())
    tube = Tube(diameter, thickness, k_wall, flux, h_mean, t_fluid, emissivity, sink)
    excess, h = tube.solve(runs.pattern.at(re))
    k_stream = k_fluid if k_stream is None else positive("k_stream", k_stream)
    k_star = float(conduction_parameter(k_stream, diameter, k_wall, thickness))
    spot = int(np.abs(excess).argmax())
    rise = mean(excess)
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


def _draw(
    angle_deg: Array, t_k: Array, t_mean_k: float, peak: tuple[str, float, float], path: Path
) -> None:
    """`peak` is the name, the angle and the temperature of the hot or cold spot."""
    from cylheat.plots import style
    from cylheat.plots.drawing import save_as

    figure, (axes,) = style.panels()
    name, angle, temperature = peak
    axes.plot(angle_deg, t_k - _CELSIUS, label="outer surface, predicted")
    axes.axhline(t_mean_k - _CELSIUS, color=style.GREY, ls="--", lw=0.9, label="mean")
    label = f"{name}: {temperature - _CELSIUS:.1f} °C at {angle:.0f}°"
    axes.plot(angle, temperature - _CELSIUS, "v", color=style.PALETTE[1], ms=6, label=label)
    axes.set(
        xlabel="Angle θ from the front stagnation line (°)",
        ylabel="Temperature $T_s$ (°C)",
        title="Temperature round the tube",
        xlim=(0, 180),
        xticks=range(0, 181, 30),
    )
    style.legend(figure, below=True)
    save_as(figure, path)
