"""A cylinder in a stream, as the keywords of a correlation at each reference temperature."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field

import numpy as np

from cylheat.correlations import slip
from cylheat.correlations.correlation import PRANDTL_SPAN, Reference
from cylheat.correlations.forms import PR_AIR
from cylheat.correlations.rarefied import air_knudsen_from_mach, air_mach
from cylheat.fitting.reference_temperature import property_ratios
from cylheat.physics import dimensionless, fluids
from cylheat.physics.arrays import Array, floats
from cylheat.physics.kinetic_theory import ATMOSPHERE
from cylheat.physics.stream import properties_or_nan
from cylheat.prediction.flow import Flow
from cylheat.prediction.heat_loss import heat_per_h


@dataclass(frozen=True)
class Numbers:
    """Cases that are given by Re and its companions, with what follows from those."""

    #: Kn or the Mach number follows from Re, and so depends on the temperature that Re is at.
    inputs: dict[Reference, dict[str, Array]]
    is_air: np.ndarray
    #: That of the answer's law.
    reference: Reference
    #: What was assumed.
    notes: list[str]

    @property
    def given(self) -> dict[str, Array]:
        """The keywords of the answer's law."""
        return self.inputs[self.reference]

    @property
    def supersonic(self) -> np.ndarray:
        mach = self.given.get("mach", floats(0))
        return (mach >= 1) | (self.is_air & np.isnan(mach))


@dataclass(frozen=True)
class Case:
    """One case, for the table of laws."""

    inputs: dict[Reference, dict[str, float]]
    is_air: bool
    supersonic: bool
    #: For a real case: h over Nu at each reference temperature, and heat flow per length over h.
    h_per_nu: dict[Reference, float] = field(default_factory=dict)
    heat_per_h: float = math.nan
    #: Whether buoyancy cools more than the forced flow.
    buoyant: bool = False

    def get(self, name: str, default: float = math.nan) -> float:
        """A keyword's value at the film temperature."""
        return self.inputs["film"].get(name, default)

    @property
    def temperature_ratio(self) -> float:
        """Ts/T∞, or NaN if the temperatures are not given."""
        return self.get("t_surface_k") / self.get("t_fluid_k")


def _stream_of_air(given: dict[str, Array], is_air: np.ndarray, reference: Reference) -> list[str]:
    """Add whichever of Kn and the Mach number follows from the other, and say what was done."""
    re, t_fluid = given["re"], given.get("t_fluid_k", floats(slip.ROOM_K))
    at_film = reference == "film" and "t_surface_k" in given
    temperatures = (t_fluid, given["t_surface_k"]) if at_film else (t_fluid,)
    knudsen_of: Callable[..., Array] = air_knudsen_from_mach if at_film else slip.implied_knudsen
    mach_of: Callable[..., Array] = air_mach if at_film else slip.implied_mach
    air = "air" if t_fluid.ndim else f"air at {t_fluid:g} K"
    air += ", with Re at the film temperature" * at_film
    if "mach" in given:
        kn = np.where(is_air, knudsen_of(re, given["mach"], *temperatures), np.nan)
        if "kn" not in given:
            given["kn"] = kn
            return [f"Kn follows from Re and the Mach number, for {air}."]
        if (clash := np.abs(given["kn"] - kn) > 0.3 * kn + 1e-3).any():
            near = np.broadcast_to(kn, clash.shape)[clash][0]
            return [f"In air, this Re and Mach number mean a Kn near {near:.2g}. Check the three."]
    elif "kn" in given:
        mach = mach_of(re, given["kn"], *temperatures)
        given["mach"] = np.where(is_air & (mach < 1), mach, np.nan)
        if (is_air & (mach >= 1)).any():
            return [f"For {air}, this Re and Kn mean Mach 1 or more. Give it with --mach."]
        return [f"The Mach number follows from Re and Kn, for {air}."]
    return []


def _ratios_of_air(given: dict[str, Array], is_air: np.ndarray) -> str:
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
    if known.all():
        return "The ratios of viscosity and of Pr across the layer are those of air."
    return (
        "The ratios of viscosity and of Pr across the layer are unknown and count as 1, which can"
        " move Nu by 10 % or more. A real case, with --fluid, has them."
    )


def complete(given: dict[str, Array], reference: Reference) -> Numbers:
    """Cases from `re`, and any of `pr`, `kn`, `mach` and the two temperatures."""
    notes = ["Re and Pr are taken as given, at each correlation's own reference temperature."]
    if "pr" not in given:
        notes.append(f"No Pr is given, so it is {PR_AIR}, as for air.")
    given = {"pr": floats(PR_AIR)} | given
    low, high = PRANDTL_SPAN["air"]
    is_air = (low <= given["pr"]) & (given["pr"] <= high)
    other: Reference = "fluid" if reference == "film" else "film"
    at_other = dict(given)
    if is_air.any():
        notes += _stream_of_air(given, is_air, reference)
        _stream_of_air(at_other, is_air, other)
    if "kn" not in given:
        notes.append(
            "No Kn is given, so the fluid is taken as a continuum. A fine wire in a gas may not be:"
            " give --kn."
        )
    elif not is_air.all():
        notes.append("Kn acts as it does in air. For another gas, give a real case, with --fluid.")
    if "t_surface_k" not in given:
        notes.append(
            "With no temperatures, their ratio counts as 1, on the nearby points too."
            " --t-fluid and --t-surface give them."
        )
    else:
        notes.append(_ratios_of_air(given, is_air))
    return Numbers({reference: given, other: given | at_other}, is_air, reference, notes)


def law_inputs(flow: Flow) -> dict[Reference, dict[str, Array]]:
    """For real cases, with the properties at the stream's static pressure as in the archive."""
    shared = {
        "kn": np.fmax(flow.kn, 0),
        "mach": flow.mach,
        "t_fluid_k": flow.t_fluid,
        "t_surface_k": flow.t_surface,
        **property_ratios(flow.total, flow.film, flow.surface),
    }
    re_fluid = flow.velocity * flow.diameter / flow.total.kinematic_viscosity
    return {
        "film": shared | {"re": flow.re, "pr": flow.pr},
        "fluid": shared | {"re": re_fluid, "pr": flow.total.prandtl},
    }


def _known(inputs: dict[str, Array]) -> dict[str, float]:
    return {name: float(value) for name, value in inputs.items() if not np.isnan(value)}


def from_numbers(numbers: Numbers) -> Case:
    inputs = {reference: _known(given) for reference, given in numbers.inputs.items()}
    return Case(inputs, bool(numbers.is_air), bool(numbers.supersonic))


def from_flow(flow: Flow) -> Case:
    states = {"film": flow.film, "fluid": flow.total}
    inputs = law_inputs(flow)
    return Case(
        {reference: _known(given | {"kn": flow.kn}) for reference, given in inputs.items()},
        flow.is_air,
        bool(flow.mach >= 1),
        {reference: float(states[reference].conductivity / flow.diameter) for reference in inputs},
        float(heat_per_h(flow)),
    )
