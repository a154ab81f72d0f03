"""Why a table lies far from what its conditions give. Only causes that fit are named."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import pandas as pd

from cylheat import correlations
from cylheat.notes import Note
from cylheat.physics.arrays import Array
from cylheat.userdata.compare.plausibility import FACTOR, far_side, front_ratios
from cylheat.userdata.reduce.reduced import Reduced
from cylheat.userdata.reduce.surface import folded

#: A cause fits if it would bring the points within this factor.
_FITS = 1.5
#: So many of the far points are enough to try a cause on.
_SAMPLE = 500
_PR_WATER = 6.0
#: At the same speed, water has some 200 times the h of air, and an oil some 20 times.
_LIQUID = 15.0
#: Gases are rarefied only below about this Re, since Kn is near M / Re.
_RAREFIED_RE = 200.0
_FINE_WIRE_M = 1e-3
#: For each reading: its powers in Nu and in Re, and the factors between its common units.
_READINGS = {
    "power": (1, 0, (1e3,)),
    "voltage": (1, 0, (1e3,)),
    "current": (1, 0, (1e3,)),
    "heat_flux": (1, 0, (1e3, 1e4, 3.155)),
    "h": (1, 0, (1e3, 5.678)),
    "length": (-1, 0, (10, 25.4, 100, 1e3)),
    "velocity": (0, 1, (100, 196.9, 1e3)),
    "pressure": (0, 1, (10, 100, 1e3)),
}
_LENGTHS = (10, 25.4, 100, 1e3)
#: At the front, a supersonic stream gives up to so many times the Nu of a slow one.
_SHOCKED = 4.0
#: Causes from the reduction that explain any factor, so that no other is looked for.
_DECISIVE = {"compare.rising_voltage", "compare.cause_no_top", "compare.water_header"}


def _curve(re: Array, pr: Array | float) -> Array:
    return correlations.get("churchill_bernstein")(re=re, pr=pr, out_of_range="ignore")


@dataclass(frozen=True)
class _Far:
    """The points that are far off, on one side."""

    reduced: Reduced
    re: Array
    pr: Array
    nu: Array
    ratio: Array

    @property
    def factor(self) -> float:
        return float(np.median(self.ratio))

    def has(self, *quantities: str) -> bool:
        readings = self.reduced.readings
        return all(name in readings.columns or name in readings.constants for name in quantities)

    def miss(
        self, nu: Array | float = 1.0, re: Array | float = 1.0, pr: float | None = None
    ) -> float:
        """The factor by which the points would still be off, were Nu and Re scaled by these."""
        shift = _curve(self.re * re, pr or self.pr) / _curve(self.re, self.pr)
        return float(np.exp(np.median(np.abs(np.log(self.ratio * nu / shift)))))

    def mending(self, nu_power: int, re_power: int, factors: tuple[float, ...]) -> float | None:
        """The factor on one reading, or its inverse, that best explains the points, or None.

        Nu and Re go as that reading to `nu_power` and `re_power`.
        """
        misses = {f: self.miss(f**nu_power, f**re_power) for k in factors for f in (k, 1 / k)}
        best = min(misses, key=misses.__getitem__)
        return best if misses[best] < _FITS else None


def _given_numbers(far: _Far, local: bool) -> Iterator[str]:
    """Causes in a column of Re or Nu: normalised, swapped or scaled values."""
    if far.factor < 1 and 0.3 < np.median(far.nu) < 2.5 and far.nu.max() < 5:
        yield Note("compare.cause_normalised", local=local)
        if far.miss(nu=np.sqrt(far.re)) < _FITS:
            yield Note("compare.cause_frossling")
        return
    powers = tuple(10.0**power for power in range(1, 7))
    if not local and far.miss(nu=far.re / far.nu, re=far.nu / far.re) < _FITS:
        yield Note("compare.cause_swapped")
    for name, exponents in (("re", (0, 1)), ("nu", (1, 0))):
        if far.has(name) and (scale := far.mending(*exponents, powers)):
            is_column = name in far.reduced.readings.columns
            yield Note("compare.cause_scale", quantity=name, factor=scale, is_column=is_column)


def _units(far: _Far) -> Iterator[str]:
    """Readings whose unit, if mistaken, would explain it."""
    # From a power, Nu does not depend on the diameter. From h or a flux, it grows with it.
    diameter = (int(far.has("h") or far.has("heat_flux")), int(far.has("velocity")), _LENGTHS)
    found = {
        name: scale
        for name, how in (_READINGS | {"diameter": diameter}).items()
        if far.has(name) and (how[0] or far.has("velocity")) and (scale := far.mending(*how))
    }
    if found:
        yield Note("compare.cause_unit", factors=found)


def _rig(far: _Far) -> Iterator[str]:
    """Causes in the apparatus or the fluid, which the table does not show."""
    rows, high = far.reduced.rows, far.factor > 1
    is_fine = "diameter_m" in rows and rows["diameter_m"].median() < _FINE_WIRE_M
    if high and is_fine and far.has("voltage", "current"):
        yield Note("compare.cause_bridge")
    unstated = not (far.has("pr") or far.has("mach") or far.reduced.readings.fluid)
    if high and unstated and far.has("nu") and far.miss(pr=_PR_WATER) < _FITS:
        yield Note("compare.cause_water")
    if unstated and far.has("velocity") and not far.has("nu") and far.factor > _LIQUID:
        yield Note("compare.cause_liquid")
    is_dense = not (far.has("kn") or far.has("pressure") or far.has("mach"))
    if not high and is_dense and np.median(far.re) < _RAREFIED_RE and np.median(far.pr) < 1.1:
        yield Note("compare.cause_rarefied", flag="--kn" if far.has("nu") else "--pressure")
    if 1 < far.factor < _SHOCKED and far.reduced.is_local and unstated and "mach" not in rows:
        yield Note("compare.cause_supersonic")
    if high and far.factor < 10 and not far.has("nu"):
        yield Note("compare.cause_losses")


def _is_reversed(points: pd.DataFrame) -> bool:
    """Whether the profile fits the laminar law if its angles count from the rear."""
    mean = _curve(points["re"].to_numpy(), points["pr"].to_numpy())
    ratio = front_ratios(points, mean, 180 - folded(points["angle_deg"]))
    ratio = ratio[np.isfinite(ratio)]
    return bool(len(ratio) and 1 / _FITS < np.median(ratio) < _FITS)


def likely_causes(reduced: Reduced, points: pd.DataFrame, ratio: Array) -> list[str]:
    """Notes on the causes, the likeliest first. `ratio` is each Nu over the expected one."""
    chosen = np.flatnonzero(far_side(ratio))
    chosen = chosen[:: len(chosen) // _SAMPLE + 1]
    re, pr, nu = (points[name].to_numpy()[chosen] for name in ("re", "pr", "nu"))
    far, causes = _Far(reduced, re, pr, nu, ratio[chosen]), list(reduced.causes)
    if np.mean(np.abs(np.log(ratio[~np.isnan(ratio)])) <= np.log(FACTOR) / 2) >= 0.25:
        return causes or [Note("compare.cause_mixed")]
    if _DECISIVE & {getattr(cause, "code", None) for cause in causes}:
        return causes
    if reduced.is_local and _is_reversed(points):
        causes.append(Note("compare.cause_reversed"))
    causes += _given_numbers(far, reduced.is_local) if far.has("nu") else _units(far)
    causes += _rig(far)
    return causes or [Note("compare.cause_unknown")]
