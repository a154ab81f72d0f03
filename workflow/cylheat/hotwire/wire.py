"""A heated wire in air: its heat loss by `cylheat_unified`, its end loss, and the law's range."""

import os
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from cylheat.correlations.unified import read_fit
from cylheat.errors import InputError
from cylheat.hotwire.checks import check_single
from cylheat.notes import Note
from cylheat.physics import end_loss
from cylheat.physics.arrays import Array, ArrayLike, floats
from cylheat.physics.stream import Stream
from cylheat.prediction.convection import Flow, HeatLoss, convect, flow_round

#: The temperature coefficient of a tungsten wire's resistance in 1/K, at `ALPHA_AT_K`.
TUNGSTEN_ALPHA, ALPHA_AT_K = 0.0036, 293.15
_HIGHEST_MACH = 0.95
#: The label and unit of each range of Baldwin's runs.
_RANGES = {
    "re": ("Re", ""),
    "kn": ("Kn", ""),
    "mach": ("the Mach number", ""),
    "t_fluid_k": ("the air", "K"),
    "overheat_k": ("the overheat", "K"),
}


@dataclass(frozen=True)
class Air:
    """The stream's total temperature in K, and its static pressure in Pa."""

    t_fluid: ArrayLike
    pressure: ArrayLike


@dataclass(frozen=True)
class Prongs:
    """What conduction to a wire's ends depends on: its length, conductivity and alpha, in SI."""

    length: float
    k_wire: float
    alpha: float


def prongs_of(length: float | None, k_wire: float | None, alpha: float) -> Prongs | None:
    check_single(length=length, k_wire=k_wire, alpha=alpha)
    if (length is None) != (k_wire is None):
        raise InputError(Note("hotwire.end_loss_needs"))
    return Prongs(float(length), float(k_wire), float(alpha)) if length and k_wire else None


@dataclass(frozen=True)
class Wire:
    """A wire held at one mean temperature. Without `prongs` it is endless."""

    diameter: float
    t_surface: float
    #: Those of `cylheat_unified`.
    constants: Mapping[str, float]
    prongs: Prongs | None = None

    def cooling(self, velocity: ArrayLike, air: Air) -> HeatLoss:
        flow = flow_round("air", self.diameter, velocity, air.pressure, air.t_fluid, self.t_surface)
        return convect(flow, self.constants)

    def _fin(self, flow: Flow, prongs: Prongs) -> tuple[ArrayLike, ...]:
        """The arguments that the functions of `end_loss` take after Nu."""
        ratio = end_loss.overheat_ratio(self.t_surface, flow.t_recovery, prongs.alpha, ALPHA_AT_K)
        return ratio, prongs.length, self.diameter, flow.film.conductivity, prongs.k_wire

    def end_factor(self, found: HeatLoss) -> Array:
        """The electric power over the convected heat."""
        if self.prongs is None:
            return np.ones_like(found.nu)
        return end_loss.measured_nusselt(found.nu, *self._fin(found.flow, self.prongs)) / found.nu

    def t_middle(self, found: HeatLoss) -> Array:
        """The temperature at mid-length, in K."""
        if self.prongs is None:
            return floats(self.t_surface)
        gross = found.nu * self.end_factor(found)
        s = end_loss.conduction_parameter(gross, *self._fin(found.flow, self.prongs))
        # In a very short wire m is imaginary, and the profile is all but the parabola of m = 0.
        m = np.sqrt(np.maximum(end_loss.cold_end_mean_ratio(s) / s**2, 1e-4))
        peak = end_loss.fin_profile(0.0, m) / end_loss.fin_mean_ratio(m)
        return found.flow.t_recovery + peak * (self.t_surface - found.flow.t_recovery)

    def loss(self, velocity: ArrayLike, air: Air) -> tuple[Array, Array]:
        """h of the electric power in W/(m² K), and the excess over the recovery temperature."""
        found = self.cooling(velocity, air)
        return found.h * self.end_factor(found), self.t_surface - found.flow.t_recovery


def archived_wire(
    diameter: float, t_surface: float, prongs: Prongs | None, archive: str | os.PathLike[str] | None
) -> Wire:
    return Wire(diameter, t_surface, read_fit(archive)["constants"], prongs)


def unmeasured(flow: Flow, archive: str | os.PathLike[str] | None) -> list[str]:
    """A warning with each quantity that leaves the range of Baldwin's runs in the fit, if any."""
    ranges = read_fit(archive)["measured"]["baldwin1958"]["ranges"]
    case = flow.re, flow.kn, flow.mach, flow.t_fluid, flow.t_surface - flow.t_recovery
    found = []
    for (name, (label, unit)), values in zip(_RANGES.items(), map(np.ravel, case), strict=True):
        low, high = ranges[name]
        if len(beyond := values[(values < low) | (values > high)]):
            limits = {"value": float(beyond[0]), "unit": unit, "low": low, "high": high}
            found.append(Note("hotwire.beyond", name=name, label=label, **limits))
    return [Note("hotwire.outside_baldwin", beyond=found)] if found else []


def fastest(air: Air) -> Array:
    """The highest velocity in m/s for which the law is used."""
    return Stream.from_numbers("air", _HIGHEST_MACH, air.t_fluid, pressure=air.pressure).velocity


def check_subsonic(velocity: ArrayLike, air: Air) -> None:
    if np.any(floats(velocity) > fastest(air) * (1 + 1e-6)):  # the limit itself passes
        raise InputError(Note("hotwire.too_fast", velocity=np.max(velocity), mach=_HIGHEST_MACH))
