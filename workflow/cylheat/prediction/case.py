"""One cylinder in one stream, as the keywords of a correlation at each reference temperature."""

import math
from dataclasses import dataclass, field

from cylheat.correlations import slip
from cylheat.correlations.correlation import PRANDTL_SPAN, Reference
from cylheat.correlations.forms import PR_AIR
from cylheat.correlations.rarefied import FREE_MOLECULE_KN, air_knudsen
from cylheat.errors import InputError
from cylheat.fitting.reference_temperature import property_ratios
from cylheat.physics import dimensionless, fluids, free_molecule
from cylheat.physics.arrays import ArrayLike
from cylheat.physics.fluids import Properties
from cylheat.physics.kinetic_theory import ATMOSPHERE
from cylheat.physics.mixed_convection import STANDARD_GRAVITY
from cylheat.prediction.fluid import Fluid

#: From this Gr / Re², buoyancy is no longer small beside the forced flow.
_RICHARDSON = 0.1
#: A difference between the total and the recovery temperature that is worth a word, in K.
_RECOVERY_K = 0.5
#: The recovery factor of a wire across subsonic air: that of Baldwin's Nu, and so of cylheat_slip.
WIRE_RECOVERY_FACTOR = 0.687


@dataclass(frozen=True)
class Setup:
    """A real case in SI units. The pressure is static; at speed, t_fluid_k is the total."""

    diameter_m: float
    velocity_m_s: float
    pressure_pa: float
    t_fluid_k: float
    t_surface_k: float


@dataclass(frozen=True)
class Case:
    inputs: dict[Reference, dict[str, float]]
    is_air: bool
    supersonic: bool
    #: What was assumed, and what the correlations leave out.
    notes: list[str] = field(default_factory=list)
    #: For a real case: h over Nu at each reference temperature, and heat flow per length over h.
    h_per_nu: dict[Reference, float] = field(default_factory=dict)
    heat_per_h: float = math.nan

    def get(self, name: str, default: float = math.nan) -> float:
        """A keyword's value at the film temperature."""
        return self.inputs["film"].get(name, default)

    @property
    def temperature_ratio(self) -> float:
        """Ts/T∞, or NaN if the temperatures are not given."""
        return self.get("t_surface_k") / self.get("t_fluid_k")


def _stream_of_air(given: dict[str, float]) -> list[str]:
    """Add whichever of Kn and the Mach number follows from the other, and say what was done."""
    re, t_fluid = given["re"], given.get("t_fluid_k", slip.ROOM_K)
    if "mach" in given:
        kn = float(slip.implied_knudsen(re, given["mach"], t_fluid))
        if "kn" not in given:
            given["kn"] = kn
            return [f"Kn follows from Re and the Mach number, for air at {t_fluid:g} K."]
        if abs(given["kn"] - kn) > 0.3 * kn + 1e-3:
            return [f"In air, this Re and Mach number mean a Kn near {kn:.2g}. Check the three."]
    elif "kn" in given:
        mach = float(slip.implied_mach(re, given["kn"], t_fluid))
        if mach >= 1:
            return ["In air, this Re and Kn mean a Mach number of 1 or more. Give it with --mach."]
        given["mach"] = mach
        return [f"The Mach number follows from Re and Kn, for air at {t_fluid:g} K."]
    return []


def _ratios_of_air(given: dict[str, float], is_air: bool) -> str:
    """Add the property ratios that the two temperatures imply, and say what was done.

    A gas's ratios hardly depend on its pressure, so one atmosphere stands in for it.
    """
    t_fluid, t_surface = given["t_fluid_k"], given["t_surface_k"]
    temperatures = (t_fluid, dimensionless.film_temperature(t_fluid, t_surface), t_surface)
    try:
        states = [fluids.properties("air", t, ATMOSPHERE) for t in temperatures if is_air]
    except InputError:  # too hot for the model of air, or condensing
        states = []
    if states and all(state.is_gas(ATMOSPHERE) for state in states):
        given |= {name: float(ratio) for name, ratio in property_ratios(*states).items()}
        return "The ratios of viscosity and of Pr across the layer are those of air."
    return (
        "The ratios of viscosity and of Pr across the layer are unknown and count as 1, which can"
        " move Nu by 10 % or more. A real case, with --fluid, has them."
    )


def from_numbers(given: dict[str, float]) -> Case:
    """A case from `re`, and any of `pr`, `kn`, `mach` and the two temperatures."""
    notes = ["Re and Pr are taken as given, at each correlation's own reference temperature."]
    if "pr" not in given:
        notes.append(f"No Pr is given, so it is {PR_AIR}, as for air.")
    given = {"pr": PR_AIR} | given
    low, high = PRANDTL_SPAN["air"]
    is_air = low <= given["pr"] <= high
    notes += _stream_of_air(given) if is_air else []
    if "kn" not in given:
        notes.append(
            "No Kn is given, so the fluid is taken as a continuum. A fine wire in a gas may not be:"
            " give --kn."
        )
    if "t_surface_k" not in given:
        notes.append(
            "With no temperatures, their ratio counts as 1, on the nearby points too."
            " --t-fluid and --t-surface give them."
        )
    else:
        notes.append(_ratios_of_air(given, is_air))
    supersonic = given["mach"] >= 1 if "mach" in given else is_air and "kn" in given
    return Case({"film": given, "fluid": given}, is_air, supersonic, notes)


def _static_temperature(fluid: Fluid, setup: Setup, total: Properties) -> float:
    t_static = setup.t_fluid_k - setup.velocity_m_s**2 / (2 * float(total.cp))
    try:
        fluid.at(t_static, setup.pressure_pa)
    except InputError:
        raise InputError(
            f"At {setup.velocity_m_s:g} m/s, a total temperature of {setup.t_fluid_k:g} K leaves"
            f" the stream too cold for the properties of {fluid.name}. --t-fluid is the total"
            " temperature, which the stream would have at rest."
        ) from None
    return t_static


def _knudsen(fluid: Fluid, setup: Setup, stream: Properties) -> float:
    if not stream.is_gas(setup.pressure_pa):
        return math.nan
    if fluid.is_air:
        return float(air_knudsen(stream.density, setup.diameter_m))
    sonic = stream.speed_of_sound * setup.diameter_m / stream.kinematic_viscosity
    return float(dimensionless.knudsen_number(1.0, sonic, stream.gamma))


def _recovery(
    known: dict[str, float], is_air: bool, t_static: float, prandtl: float
) -> tuple[float, str]:
    """The temperature of the unheated cylinder, and where it comes from."""
    if is_air and known.get("kn", 0) >= FREE_MOLECULE_KN:
        ratio = free_molecule.recovery_ratio(free_molecule.speed_ratio(known["mach"]))
        return t_static * float(ratio), "free-molecule theory"
    if is_air and known["mach"] < 1:
        factor = WIRE_RECOVERY_FACTOR
        origin = f"the recovery factor of Baldwin's wire, {factor}"
    else:
        factor, origin = min(math.sqrt(prandtl), 1.0), "the laminar recovery factor sqrt(Pr)"
    return t_static + factor * (known["t_fluid_k"] - t_static), origin


def _real_notes(setup: Setup, t_recovery: float, origin: str, density_change: float) -> list[str]:
    notes = []
    if abs(setup.t_fluid_k - t_recovery) > _RECOVERY_K:
        notes.append(
            f"--t-fluid is the total temperature. The heat flow rests on a recovery temperature of"
            f" {t_recovery:.1f} K, from {origin}."
        )
    richardson = STANDARD_GRAVITY * density_change * setup.diameter_m / setup.velocity_m_s**2
    if richardson > _RICHARDSON:
        notes.append(
            f"Gr/Re² is {richardson:.2g}, so buoyancy matters. No correlation here has it."
        )
    return [*notes, "The heat flow is by convection alone: no radiation, and no loss to the ends."]


def from_setup(fluid: Fluid, setup: Setup) -> Case:
    """A real case, with the properties at the stream's static pressure as in the archive."""
    pressure, diameter = setup.pressure_pa, setup.diameter_m
    t_film = float(dimensionless.film_temperature(setup.t_fluid_k, setup.t_surface_k))
    total, surface, film = (
        fluid.at(t, pressure) for t in (setup.t_fluid_k, setup.t_surface_k, t_film)
    )
    if total.is_gas(pressure) != surface.is_gas(pressure):
        raise InputError(
            f"At {pressure:g} Pa, {fluid.name} changes between liquid and gas from"
            f" {setup.t_fluid_k:g} K to {setup.t_surface_k:g} K. No correlation here covers boiling"
            " or condensation."
        )
    t_static = _static_temperature(fluid, setup, total)
    stream = fluid.at(t_static, pressure)
    shared: dict[str, ArrayLike] = {
        "kn": _knudsen(fluid, setup, stream),
        "mach": setup.velocity_m_s / stream.speed_of_sound,
        "t_fluid_k": setup.t_fluid_k,
        "t_surface_k": setup.t_surface_k,
        **property_ratios(total, film, surface),
    }
    known = {name: float(value) for name, value in shared.items() if not math.isnan(value)}
    states: dict[Reference, Properties] = {"film": film, "fluid": total}
    inputs = {
        reference: known
        | {"re": float(setup.velocity_m_s * diameter / state.kinematic_viscosity)}
        | {"pr": float(state.prandtl)}
        for reference, state in states.items()
    }
    t_recovery, origin = _recovery(known, fluid.is_air, t_static, float(total.prandtl))
    density_change = float(abs(total.density - surface.density) / film.density)
    return Case(
        inputs,
        fluid.is_air,
        known["mach"] >= 1,
        _real_notes(setup, t_recovery, origin, density_change),
        {reference: float(state.conductivity) / diameter for reference, state in states.items()},
        math.pi * diameter * (setup.t_surface_k - t_recovery),
    )
