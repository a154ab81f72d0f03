"""A cylinder in a stream: the fluid's properties and the dimensionless groups, on SI arrays."""

from dataclasses import dataclass

import numpy as np

from cylheat.correlations.rarefied import FREE_MOLECULE_KN
from cylheat.errors import InputError
from cylheat.physics import dimensionless, fluids, free_molecule
from cylheat.physics._fluid_models import model
from cylheat.physics.arrays import Array, ArrayLike, floats
from cylheat.physics.fluids import Properties
from cylheat.physics.mixed_convection import STANDARD_GRAVITY
from cylheat.physics.stream import Stream, gas_weight, properties_or_nan

#: Densities that differ by less than this share are the same.
_SAME_DENSITY = 1e-9
SUPERSONIC = (
    "The stream is supersonic. No law here covers that below Kn"
    f" {FREE_MOLECULE_KN}, where the flow becomes free-molecular."
)


class SupersonicError(InputError):
    """The case is sound, but no law here answers it."""


@dataclass(frozen=True)
class Flow:
    """Cases in SI units, as arrays that broadcast together. An unknown state is NaN.

    The pressure is static, and `t_fluid` is the total temperature. Re, Pr and Ra are at the film
    temperature, the mean of `t_fluid` and `t_surface`. Kn and the Mach number are the stream's.
    """

    fluid: str
    diameter: Array
    velocity: Array
    pressure: Array
    t_fluid: Array
    t_surface: Array
    t_static: Array
    t_recovery: Array
    #: The properties at `t_fluid`, at the film temperature and at `t_surface`.
    total: Properties
    film: Properties
    surface: Properties
    re: Array
    pr: Array
    rayleigh: Array
    #: NaN for a liquid.
    kn: Array
    mach: Array
    #: 1 for a gas, 0 for a liquid, and between them near the critical density.
    gas: Array
    #: Nu of free-molecule flow, on the film's conductivity. Infinite for a liquid.
    nu_free: Array
    changes_phase: np.ndarray

    @property
    def is_air(self) -> bool:
        return self.fluid == "air"

    @property
    def supersonic(self) -> np.ndarray:
        """Where the stream is supersonic and not free-molecular."""
        return (self.mach >= 1) & ~(self.kn >= FREE_MOLECULE_KN)

    @property
    def density_reversal(self) -> Array:
        """0 if the density changes one way across the layer, and 1 if it ends where it began."""
        total, film, surface = self.total.density, self.film.density, self.surface.density
        turned = np.maximum(
            film - np.maximum(total, surface), np.minimum(total, surface) - film
        ).clip(0)
        return floats(2 * turned / (np.abs(total - surface) + 2 * turned + _SAME_DENSITY * film))

    @property
    def answerable(self) -> np.ndarray:
        known = ~np.isnan(self.rayleigh + self.mach)
        return known & ~self.changes_phase & ~self.supersonic


def _density_change(total: Properties, film: Properties, surface: Properties) -> Array:
    """|Ts - T∞| / T_film for an ideal gas. By way of the film, since water is densest at 4 °C."""
    change = np.abs(total.density - film.density) + np.abs(film.density - surface.density)
    return floats(2 * change / (total.density + surface.density))


def flow_round(
    fluid: str,
    diameter: ArrayLike,
    velocity: ArrayLike,
    pressure: ArrayLike,
    t_fluid: ArrayLike,
    t_surface: ArrayLike,
) -> Flow:
    """The flow round a cylinder. `fluid` is a canonical name, and the rest is SI."""
    d, u, p, t_total, t_wall = map(floats, (diameter, velocity, pressure, t_fluid, t_surface))
    t_film = dimensionless.film_temperature(t_total, t_wall)
    stream = Stream.of(fluid, u, p, t_total)
    total, t_static, mach, kn = stream.total, stream.t_static, stream.mach, stream.knudsen(d)
    film, surface = (properties_or_nan(fluid, t, p) for t in (t_film, t_wall))
    gas = gas_weight(fluid, film)
    gas_constant, gamma = model(fluid).ideal_gas()
    h_free = free_molecule.transfer_coefficient(p, t_static, mach, gas_constant, gamma)
    with np.errstate(divide="ignore"):
        nu_free = h_free * d / (film.conductivity * gas)
    nu, pr = film.kinematic_viscosity, film.prandtl
    coldest, hottest = np.minimum(t_static, t_wall), np.maximum(t_total, t_wall)
    return Flow(
        fluid,
        *(d, u, p, t_total, t_wall, t_static),
        stream.recovery_temperature(kn),
        *(total, film, surface),
        re=u * d / nu,
        pr=pr,
        rayleigh=STANDARD_GRAVITY * _density_change(total, film, surface) * d**3 / nu**2 * pr,
        kn=kn,
        mach=mach,
        gas=gas,
        nu_free=nu_free,
        changes_phase=fluids.changes_phase(fluid, coldest, hottest, p),
    )


def _change_of_phase(flow: Flow) -> str:
    p, t_fluid, t_surface = float(flow.pressure), float(flow.t_fluid), float(flow.t_surface)
    bubble, dew = map(float, fluids.saturation(flow.fluid, p))
    what = f"boils from {bubble:.1f} K" if t_fluid < dew else f"condenses below {dew:.1f} K"
    moving = f" ({float(flow.t_static):.1f} K static)" * (t_fluid - float(flow.t_static) > 0.5)
    return (
        f"At {p:,.7g} Pa, {flow.fluid} {what}. The fluid is at {t_fluid:g} K{moving} and the"
        f" surface at {t_surface:g} K. No correlation here covers boiling or condensation."
    )


def refuse_if_unanswerable(flow: Flow) -> None:
    """For one case: raise the error that says why it has no answer, if it has none."""
    if flow.changes_phase:
        raise InputError(_change_of_phase(flow))
    t_film = dimensionless.film_temperature(flow.t_fluid, flow.t_surface)
    if not flow.answerable:
        fluids.properties(flow.fluid, [flow.t_fluid, flow.t_surface, t_film], flow.pressure)
    if np.isnan(flow.t_static):
        raise InputError(
            f"At {float(flow.velocity):g} m/s, a total temperature of {float(flow.t_fluid):g} K"
            f" leaves the stream too cold for the properties of {flow.fluid}. --t-fluid is the"
            " total temperature, which the stream would have at rest."
        )
    if flow.supersonic:
        raise SupersonicError(f"{SUPERSONIC} The Mach number is {float(flow.mach):.3g}.")
