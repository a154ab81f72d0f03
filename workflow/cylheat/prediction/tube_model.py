"""The temperature round a heated tube, from the local Nu that Kakade measured, and its errors."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from cylheat.archive.reader import Archive, Place
from cylheat.correlations import get
from cylheat.errors import InputError
from cylheat.fitting.regression import error_pct, rms
from cylheat.physics import radiation
from cylheat.physics import wall_conduction as wall
from cylheat.physics.arrays import Array, floats

RUN = ["tube", "run"]
#: Every 2.5°, so that Kakade's angles are among them.
ANGLE_DEG = np.linspace(0, 180, 73)
#: The harmonics of the local Nu: as many as the pipeline keeps when it removes wall conduction.
HARMONICS = 3
_ANGLE = np.radians(ANGLE_DEG)
_MOST_ITERATIONS = 200
_NU = "nu_corrected_thick_wall"
_OF_A_RUN = ["re_film", "pr_film", "nu_film", "conductivity_film_w_mk", "radiation_w_m2"]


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
        raise InputError("No temperature of the tube above 0 K balances this heat flow.")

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
