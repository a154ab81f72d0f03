"""The heat that a cylinder gives off: cylheat_unified, joined to natural convection."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from cylheat.correlations import unified
from cylheat.physics import fluids
from cylheat.physics.arrays import Array, ArrayLike
from cylheat.physics.kinetic_theory import ATMOSPHERE
from cylheat.physics.mixed_convection import buoyant_share, mixed_nusselt, still_fluid_nusselt
from cylheat.prediction.flow import Flow, flow_round


@dataclass(frozen=True)
class HeatLoss:
    """Convection from a long horizontal cylinder. NaN where a case has no answer."""

    flow: Flow
    #: At the film temperature.
    nu: Array
    #: What Nu would be in a continuum: by forced flow alone, by buoyancy alone, and by both.
    nu_forced: Array
    nu_natural: Array
    nu_continuum: Array

    @property
    def h(self) -> Array:
        """In W/(m² K), on the difference between the surface and the recovery temperature."""
        return self.nu * self.flow.film.conductivity / self.flow.diameter

    @property
    def convection(self) -> Array:
        """In W/m, and positive out of the cylinder."""
        return self.h * heat_per_h(self.flow)

    @property
    def buoyant(self) -> Array:
        """From 0 in forced to 1 in natural convection."""
        return buoyant_share(self.nu_forced, self.nu_natural)

    @property
    def rarefied(self) -> Array:
        """The share of the thermal resistance that is due to the gas being thin."""
        return np.clip(1 - self.nu / self.nu_continuum, 0, 1)


def heat_per_h(flow: Flow) -> Array:
    """The convective heat flow per length, over h."""
    return np.pi * flow.diameter * (flow.t_surface - flow.t_recovery)


def convect(flow: Flow, constants: Mapping[str, float]) -> HeatLoss:
    """Buoyancy joins the continuum's Nu before rarefaction acts, so thin still gas is right."""
    temperatures = (flow.t_fluid, flow.t_surface)
    forced = unified.continuum(flow.re, flow.pr, *temperatures, flow.gas, constants)
    natural = still_fluid_nusselt(flow.rayleigh, flow.pr)
    both = mixed_nusselt(forced, natural)
    nu = unified.with_rarefaction(both, flow.nu_free, flow.mach, *temperatures, constants)
    return HeatLoss(flow, np.where(flow.answerable, nu, np.nan), forced, natural, both)


def stream_over_film(loss: HeatLoss, constants: Mapping[str, float]) -> Array:
    """The continuum's h on the stream's properties, over that on the film's."""
    flow = loss.flow
    film, total = flow.film, flow.total
    thinner = film.kinematic_viscosity / total.kinematic_viscosity
    rayleigh = flow.rayleigh * thinner**2 * total.prandtl / flow.pr
    restated = replace(flow, re=flow.re * thinner, pr=total.prandtl, rayleigh=rayleigh)
    nu = convect(restated, constants).nu_continuum
    return nu * total.conductivity / (loss.nu_continuum * film.conductivity)


def heat_loss(
    *,
    diameter: ArrayLike,
    velocity: ArrayLike,
    t_fluid: ArrayLike,
    t_surface: ArrayLike,
    pressure: ArrayLike = ATMOSPHERE,
    fluid: str = "air",
    archive: Path | None = None,
) -> HeatLoss:
    """The numbers of `cylheat.predict` on SI arrays, with no checks of input and no interval.

    >>> round(float(heat_loss(diameter=0.1, velocity=0, t_fluid=293.15, t_surface=393.15).h), 1)
    6.8
    """
    name = fluids.canonical_name(fluid)
    flow = flow_round(name, diameter, velocity, pressure, t_fluid, t_surface)
    return convect(flow, unified.read_fit(archive)["constants"])
