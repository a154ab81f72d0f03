"""Convection from a cylinder: its dimensionless groups, and Nu by forced and buoyant flow.

The groups are a `Flow` for a real case, and `Numbers` for a case that is given by its Re.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from cylheat.correlations import Correlation, slip, unified
from cylheat.correlations.correlation import PRANDTL_SPAN, Reference
from cylheat.correlations.rarefied import FREE_MOLECULE_KN, air_knudsen_from_mach, air_mach
from cylheat.errors import InputError
from cylheat.fitting.reference_temperature import property_ratios
from cylheat.notes import Note
from cylheat.physics import dimensionless, fluids, free_molecule
from cylheat.physics._fluid_models import model
from cylheat.physics.arrays import Array, ArrayLike, floats
from cylheat.physics.blockage import choking_blockage
from cylheat.physics.dimensionless import PR_AIR
from cylheat.physics.disturbances import turbulence_factor
from cylheat.physics.fluids import Properties
from cylheat.physics.kinetic_theory import ATMOSPHERE
from cylheat.physics.mixed_convection import (
    STANDARD_GRAVITY,
    buoyant_share,
    mixed_nusselt,
    still_fluid_nusselt,
)
from cylheat.physics.stream import Stream, gas_weight, properties_or_nan

#: Densities that differ by less than this share are the same.
_SAME_DENSITY = 1e-9
SUPERSONIC = Note("predict.supersonic_stream", kn=FREE_MOLECULE_KN)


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
    #: The speed that cools, over `velocity`: yaw lowers it, and a tunnel's walls raise it.
    speed_ratio: Array
    turbulence: Array
    #: The share of a tunnel's height that the cylinder fills, or 0.
    filled: Array

    @property
    def is_air(self) -> bool:
        return self.fluid == "air"

    @property
    def supersonic(self) -> np.ndarray:
        """Where the stream is supersonic and not free-molecular."""
        return (self.mach >= 1) & ~(self.kn >= FREE_MOLECULE_KN)

    @property
    def most_filled(self) -> Array:
        return choking_blockage(self.mach, model(self.fluid).ideal_gas()[1])

    @property
    def choked(self) -> np.ndarray:
        """Where the gaps beside the cylinder cannot pass the stream."""
        if not self.filled.any():
            return np.array(False)
        return (self.filled > 0) & (self.filled > self.most_filled)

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
        return known & ~self.changes_phase & ~self.supersonic & ~self.choked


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
    speed_ratio: ArrayLike = 1.0,
    turbulence: ArrayLike = 0.0,
    filled: ArrayLike = 0.0,
) -> Flow:
    """The flow round a cylinder. `fluid` is a canonical name, and the rest is SI."""
    d, u, p, t_total, t_wall = map(floats, (diameter, velocity, pressure, t_fluid, t_surface))
    t_film = dimensionless.film_temperature(t_total, t_wall)
    stream = Stream.of(fluid, u, p, t_total)
    total, t_static, mach, kn = stream.total, stream.t_static, stream.mach, stream.knudsen(d)
    film, surface = (properties_or_nan(fluid, t, p) for t in (t_film, t_wall))
    gas = gas_weight(fluid, film)
    gas_constant, gamma = model(fluid).ideal_gas()
    h_free = free_molecule.transfer_coefficient(
        p, t_static, mach * speed_ratio, gas_constant, gamma
    )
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
        speed_ratio=floats(speed_ratio),
        turbulence=floats(turbulence),
        filled=floats(filled),
    )


def _change_of_phase(flow: Flow) -> str:
    p, t_fluid, t_surface = float(flow.pressure), float(flow.t_fluid), float(flow.t_surface)
    bubble, dew = map(float, fluids.saturation(flow.fluid, p))
    boils = t_fluid < dew
    return Note(
        "predict.changes_phase",
        fluid=flow.fluid,
        pressure_pa=p,
        boils=boils,
        limit_k=bubble if boils else dew,
        t_fluid_k=t_fluid,
        t_static_k=float(flow.t_static),
        t_surface_k=t_surface,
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
            Note(
                "predict.too_cold",
                velocity=float(flow.velocity),
                t_fluid_k=float(flow.t_fluid),
                fluid=flow.fluid,
            )
        )
    if flow.supersonic:
        raise SupersonicError(Note("predict.supersonic_at", why=SUPERSONIC, mach=float(flow.mach)))
    if flow.choked:
        shares = {"filled_pct": 100 * float(flow.filled), "most_pct": 100 * float(flow.most_filled)}
        raise InputError(Note("predict.choked", mach=float(flow.mach), **shares))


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
    re, mach = flow.re * flow.speed_ratio, flow.mach * flow.speed_ratio
    forced = unified.continuum(re, flow.pr, *temperatures, flow.gas, constants)
    if flow.turbulence.any():
        forced = forced * turbulence_factor(re, flow.turbulence)
    natural = still_fluid_nusselt(flow.rayleigh, flow.pr)
    both = mixed_nusselt(forced, natural)
    nu = unified.with_rarefaction(both, flow.nu_free, mach, *temperatures, constants)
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


def law_inputs(flow: Flow) -> dict[Reference, dict[str, Array]]:
    """A law's keywords at each reference temperature. Properties are at the static pressure."""
    shared = {
        "kn": np.fmax(flow.kn, 0),
        "mach": flow.mach,
        "gas": flow.gas,
        "nu_free": flow.nu_free,
        "t_fluid_k": flow.t_fluid,
        "t_surface_k": flow.t_surface,
        **property_ratios(flow.total, flow.film, flow.surface),
    }
    re_fluid = flow.velocity * flow.diameter / flow.total.kinematic_viscosity
    stream = flow.speed_ratio, flow.turbulence
    return {
        "film": disturbed(shared | {"re": flow.re, "pr": flow.pr}, *stream),
        "fluid": disturbed(shared | {"re": re_fluid, "pr": flow.total.prandtl}, *stream),
    }


def disturbed(given: dict[str, Array], speed_ratio: Array, turbulence: Array) -> dict[str, Array]:
    """A law's keywords with the turbulence, and with Re and Mach at the speed that cools."""
    speeds = {name: given[name] * speed_ratio for name in ("re", "mach") if name in given}
    return given | speeds | {"turbulence": turbulence}


def law_nusselt(law: Correlation, given: Mapping[str, ArrayLike]) -> Array:
    """A law's Nu, with the gain by turbulence unless the law has a term of its own for that."""
    nu = floats(law(out_of_range="ignore", **given))
    if "turbulence" in law.uses:
        return nu
    return nu * turbulence_factor(given["re"], given["turbulence"])


@dataclass(frozen=True)
class Numbers:
    """Cases that are given by Re and its companions, with what follows from those."""

    #: Kn or the Mach number follows from Re, and so depends on the temperature that Re is at.
    inputs: dict[Reference, dict[str, Array]]
    is_air: np.ndarray
    #: That of the answer's law.
    reference: Reference
    #: What was assumed.
    notes: list[Note]

    @property
    def given(self) -> dict[str, Array]:
        """The keywords of the answer's law."""
        return self.inputs[self.reference]

    @property
    def supersonic(self) -> np.ndarray:
        mach = self.given.get("mach", floats(0))
        return (mach >= 1) | (self.is_air & np.isnan(mach))


def _stream_of_air(given: dict[str, Array], is_air: np.ndarray, reference: Reference) -> list[Note]:
    """Add whichever of Kn and the Mach number follows from the other, and say what was done."""
    re, t_fluid = given["re"], given.get("t_fluid_k", floats(slip.ROOM_K))
    at_film = reference == "film" and "t_surface_k" in given
    temperatures = (t_fluid, given["t_surface_k"]) if at_film else (t_fluid,)
    knudsen_of: Callable[..., Array] = air_knudsen_from_mach if at_film else slip.implied_knudsen
    mach_of: Callable[..., Array] = air_mach if at_film else slip.implied_mach
    air = {"t_fluid_k": None if t_fluid.ndim else float(t_fluid), "at_film": at_film}
    if "mach" in given:
        kn = np.where(is_air, knudsen_of(re, given["mach"], *temperatures), np.nan)
        if "kn" not in given:
            given["kn"] = kn
            return [Note("predict.kn_follows", **air)]
        if (clash := np.abs(given["kn"] - kn) > 0.3 * kn + 1e-3).any():
            near = np.broadcast_to(kn, clash.shape)[clash][0]
            return [Note("predict.kn_clashes", kn=float(near))]
    elif "kn" in given:
        mach = mach_of(re, given["kn"], *temperatures)
        given["mach"] = np.where(is_air & (mach < 1), mach, np.nan)
        if (is_air & (mach >= 1)).any():
            return [Note("predict.mach_is_open", **air)]
        return [Note("predict.mach_follows", **air)]
    return []


def _ratios_of_air(given: dict[str, Array], is_air: np.ndarray) -> Note:
    """Add the property ratios that the two temperatures imply, and say what was done.

    A gas's ratios hardly depend on its pressure, so one atmosphere stands in for it.
    """
    t_fluid, t_surface, p = given["t_fluid_k"], given["t_surface_k"], floats(ATMOSPHERE)
    temperatures = (t_fluid, dimensionless.film_temperature(t_fluid, t_surface), t_surface)
    ratios = property_ratios(*(properties_or_nan("air", t, p) for t in temperatures))
    known = is_air & fluids.is_gas("air", np.minimum(t_fluid, t_surface), p)
    known = known & ~np.isnan(ratios["mu_ratio"])
    if known.any():
        given |= {name: np.where(known, ratio, 1.0) for name, ratio in ratios.items()}
    return Note("predict.ratios_of_air" if known.all() else "predict.ratios_unknown")


def complete_numbers(given: dict[str, Array], reference: Reference) -> Numbers:
    """Cases from `re`, and any of `pr`, `kn`, `mach` and the two temperatures."""
    notes = [Note("predict.as_given")]
    if "pr" not in given:
        notes.append(Note("predict.pr_of_air", pr=PR_AIR))
    given = {"pr": floats(PR_AIR)} | given
    low, high = PRANDTL_SPAN["air"]
    is_air = (low <= given["pr"]) & (given["pr"] <= high)
    other: Reference = "fluid" if reference == "film" else "film"
    at_other = dict(given)
    if is_air.any():
        notes += _stream_of_air(given, is_air, reference)
        _stream_of_air(at_other, is_air, other)
    if "kn" not in given:
        notes.append(Note("predict.continuum"))
    elif not is_air.all():
        notes.append(Note("predict.kn_as_in_air"))
    if "t_surface_k" not in given:
        notes.append(Note("predict.no_temperatures"))
    else:
        notes.append(_ratios_of_air(given, is_air))
    return Numbers({reference: given, other: given | at_other}, is_air, reference, notes)
