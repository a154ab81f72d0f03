"""What a user asks: the inputs in SI units, which go together, the unknown and the law."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np

from cylheat import correlations
from cylheat.correlations import Correlation, unified
from cylheat.correlations.correlation import PRANDTL_SPAN
from cylheat.correlations.large import MORGAN
from cylheat.errors import InputError
from cylheat.inputs.quantity import flag
from cylheat.inputs.registry import quantities_of
from cylheat.inputs.values import read_value
from cylheat.notes import Note
from cylheat.physics import fluids
from cylheat.physics.arrays import Array, floats
from cylheat.physics.blockage import SUBCRITICAL_DRAG, blockage_factor
from cylheat.physics.disturbances import yaw_factor
from cylheat.physics.kinetic_theory import ATMOSPHERE
from cylheat.prediction.balance import Balance, Conditions
from cylheat.prediction.convection import (
    Flow,
    Numbers,
    complete_numbers,
    disturbed,
    law_inputs,
    law_nusselt,
)
from cylheat.prediction.nearby import Evidence, read_evidence

if TYPE_CHECKING:
    from cylheat.prediction.shroud import ShroudLaw

INPUTS = quantities_of("predict")
NUMBERS = ("re", "pr", "kn", "mach")
SHROUD, WALL = ("radius_ratio", "ventilation"), ("k_wall", "wall_thickness")
DISTURBANCES = ("turbulence", "yaw", "tunnel_height")
_WITH_NUMBERS = (*NUMBERS, "t_fluid", "t_surface", "turbulence", "yaw", *SHROUD)
#: An input, and one that it cannot do without.
_NEEDS = (
    ("power", "length"),
    ("t_surroundings", "emissivity"),
    *(pair for both in (SHROUD, WALL) for pair in (both, both[::-1])),
)
#: Of each group, at most one may be given.
_RIVALS = (
    ("heat_per_length", "power"),
    ("correlation", "h", "nu", "radius_ratio"),
    ("k_wall", "radius_ratio"),
    ("k_wall", "yaw"),
    *((name, "h", "nu", "radius_ratio") for name in DISTURBANCES),
)
#: The keyword under which a law takes each input of a case that is given by its Re.
_KEYWORDS = {name: name for name in NUMBERS} | {
    "t_fluid": "t_fluid_k",
    "t_surface": "t_surface_k",
}
SHROUD_LAW = "daryabeigi_ash"
#: Among a request's values: D_eff/D of each case's shroud.
EFFECTIVE_DIAMETER = "effective_diameter_ratio"


def _check_companions(given: set[str]) -> None:
    for name, needed in _NEEDS:
        if name in given and needed not in given:
            raise InputError(Note("predict.flag_needs", flag=flag(name), needed=flag(needed)))
    for group in _RIVALS:
        if len(found := [flag(name) for name in group if name in given]) > 1:
            raise InputError(Note("predict.flags_clash", first=found[0], second=found[1]))


def _check_numbers(given: set[str], real: list[str]) -> None:
    if real:
        number = next(name for name in NUMBERS if name in given)
        raise InputError(
            Note(
                "predict.numbers_and_real",
                number=flag(number),
                real=flag(real[0]),
                how=Note("predict.how"),
            )
        )
    if "re" not in given:
        raise InputError(Note("predict.how"))
    if ("t_fluid" in given) != ("t_surface" in given):
        raise InputError(Note("predict.one_temperature"))


def _unknown(given: set[str]) -> str:
    heated = not given.isdisjoint(("heat_per_length", "power"))
    sensor = not given.isdisjoint(("t_surroundings", "heat_capacity"))
    thermometer = sensor and not heated and "t_surface" not in given
    missing = [n for n in ("diameter", "velocity", "t_fluid", "t_surface") if n not in given]
    solvable = [name for name in missing if name in ("velocity", "t_surface")]
    if heated and len(solvable) != 1:
        raise InputError(Note("predict.velocity_or_temperature"))
    unknown = solvable[0] if heated else "t_surface" if thermometer else "heat"
    if missing := [flag(name) for name in missing if name != unknown]:
        solvable_by_heat = not heated and missing in (["--velocity"], ["--t-surface"])
        raise InputError(Note("predict.case_needs", missing=missing, solvable=solvable_by_heat))
    if unknown == "velocity" and not given.isdisjoint(("h", "nu")):
        raise InputError(Note("predict.velocity_from_h"))
    return unknown


def unknown_of(keywords: Mapping[str, Any]) -> str:
    """What the given keywords ask for: "heat", "t_surface", "velocity", or "nu" from Re alone."""
    given = set(keywords)
    _check_companions(given)
    real = [name for name in keywords if name not in (*_WITH_NUMBERS, "correlation")]
    if real and given.isdisjoint(NUMBERS):
        return _unknown(given)
    _check_numbers(given, real)
    return "nu"


def common_shape(values: Mapping[str, Array]) -> tuple[int, ...]:
    try:
        return np.broadcast_shapes(*(each.shape for each in values.values()))
    except ValueError:
        shapes = ", ".join(f"{name} {v.shape}" for name, v in values.items() if v.ndim)
        raise InputError(Note("laws.no_broadcast", shapes=shapes)) from None


def finite(name: str, value: Any) -> float:
    """The value as a float, if it is one finite number."""
    try:
        number = math.nan if hasattr(value, "units") else float(value)
    except (TypeError, ValueError):
        number = math.nan
    if not math.isfinite(number):
        raise InputError(Note("predict.not_one_number", name=name, text=f"{value!r:.40}"))
    return number


def positive(name: str, value: Any) -> float:
    """The value as a float, if it is one number above zero."""
    number = finite(name, value)
    if number <= 0:
        raise InputError(Note("predict.not_positive", name=name, value=number))
    return number


def shrouded_nusselt(re: Array, effective_diameter_ratio: Array) -> Array:
    return floats(MORGAN(re * effective_diameter_ratio))


@dataclass(frozen=True)
class Request:
    #: The inputs that were given, each one number or a row of as many as `shape` holds.
    values: dict[str, Array]
    shape: tuple[int, ...]
    #: "heat", "t_surface" or "velocity"; or "nu" for a case given by its Re.
    unknown: str
    fluid: str
    #: The record of cylheat_unified.
    fit: Mapping[str, Any]
    archive: Path | None
    #: The law that was chosen in its place.
    law: Correlation | None
    evidence: Evidence
    #: The law of one case's shroud, with the notes on all. Its errors are those of every shroud.
    shroud: "ShroudLaw | None" = None

    @property
    def h_is_given(self) -> bool:
        return "h" in self.values or "nu" in self.values

    @property
    def law_name(self) -> str | None:
        if self.shroud:
            return SHROUD_LAW
        return self.law.name if self.law else None if self.h_is_given else unified.NAME

    @property
    def is_unified(self) -> bool:
        """Whether the answer is cylheat_unified's."""
        return not (self.law or self.shroud or self.h_is_given)

    @property
    def asks_lag_alone(self) -> bool:
        """Whether it is for a sensor's time constant, with nothing to set its temperature."""
        setting = {"t_surface", "heat_per_length", "power", "t_surroundings"}
        return "heat_capacity" in self.values and setting.isdisjoint(self.values)

    @property
    def filled(self) -> Array:
        """The share of a tunnel's height that the cylinder fills, or 0."""
        if "tunnel_height" not in self.values:
            return floats(0)
        return self.get("diameter") / self.get("tunnel_height")

    @property
    def blockage(self) -> Array:
        """The share by which a tunnel's walls speed the stream up. NaN if it is too small."""
        if "tunnel_height" not in self.values:
            return floats(0)
        diameter, height = self.get("diameter"), self.get("tunnel_height")
        share = blockage_factor(diameter, height, SUBCRITICAL_DRAG)
        return np.where(diameter < height, share, np.nan)

    @property
    def speed_ratio(self) -> Array:
        """The speed that cools, over the stream's."""
        return floats(yaw_factor(self.get("yaw", 0)) * (1 + self.blockage))

    def get(self, name: str, default: Any = np.nan) -> Array:
        return self.values.get(name, floats(default))

    @property
    def cases(self) -> Conditions:
        get = self.get
        heat = get("power") / get("length") if "power" in self.values else get("heat_per_length", 0)
        return Conditions(
            *(get("diameter"), get("velocity"), get("pressure", ATMOSPHERE)),
            *(get("t_fluid"), get("t_surface"), floats(heat)),
            *(get("emissivity", 0), get("t_surroundings", get("t_fluid")), get("h"), get("nu")),
            effective_diameter_ratio=get(EFFECTIVE_DIAMETER),
            speed_ratio=self.speed_ratio,
            turbulence=get("turbulence", 0),
            filled=self.filled,
            side=floats(0),
            h_low=floats(1),
            h_high=floats(1),
        )

    @property
    def numbers(self) -> Numbers:
        """The dimensionless groups of a request that is given by its Re."""
        given = {_KEYWORDS[n]: v for n, v in self.values.items() if n in _KEYWORDS}
        return complete_numbers(given, self.law.reference if self.law else "film")

    def cooling_inputs(self, given: dict[str, Array]) -> dict[str, Array]:
        """A law's keywords from `numbers`, with the request's yaw and turbulence."""
        return disturbed(given, self.speed_ratio, self.get("turbulence", 0))

    def _other_h(self, flow: Flow, cases: Conditions) -> Array:
        if "h" in self.values:
            return cases.h
        if self.law is None:
            ratio = cases.effective_diameter_ratio
            nu = shrouded_nusselt(flow.re, ratio) if self.shroud else cases.nu
            return nu * flow.film.conductivity / flow.diameter
        state = flow.film if self.law.reference == "film" else flow.total
        nu = law_nusselt(self.law, law_inputs(flow)[self.law.reference])
        return floats(nu * state.conductivity / flow.diameter)

    @property
    def balance(self) -> Balance:
        return Balance(self.fluid, self.fit, None if self.is_unified else self._other_h)


def _law(chosen: Any, archive: Path | None) -> Correlation | None:
    if chosen is None or chosen == unified.NAME:
        return None
    law = correlations.as_correlation(chosen, archive)
    if law.kind not in ("mean", "free_molecule"):
        hint = " For a shroud, give --radius-ratio and --ventilation." * (law.kind == "shroud")
        raise InputError(Note("predict.no_mean_law", law=law.name, hint=hint))
    return law


def _with_shroud(request: Request) -> Request:
    from cylheat.prediction.shroud import law

    (low, high), pr = PRANDTL_SPAN["air"], request.get("pr")
    if request.fluid != "air" or np.any((pr < low) | (pr > high)):
        raise InputError(Note("predict.shroud_not_in_air"))
    sizes = request.get("radius_ratio") + 1j * request.get("ventilation")
    different, repeats = np.unique(sizes, return_inverse=True)
    laws, refusals, ratios = [], [], np.full(len(different), np.nan)
    for place, size in enumerate(different):
        try:
            laws.append(law(float(size.real), float(size.imag), request.archive))
            ratios[place] = laws[-1].effective_diameter_ratio
        except InputError as refusal:
            refusals.append(refusal)
    if not laws:
        raise refusals[0]
    values = request.values | {EFFECTIVE_DIAMETER: floats(ratios[repeats]).reshape(np.shape(sizes))}
    notes = list(dict.fromkeys(note for each in laws for note in each.notes))
    return replace(request, values=values, shroud=replace(laws[0], notes=notes))


def read_request(keywords: Mapping[str, Any], archive: str | Path | None = None) -> Request:
    """Check and convert the keywords of `predict`. One that is None counts as left out."""
    given = {name: value for name, value in keywords.items() if value is not None}
    values = {name: read_value(INPUTS[name], v) for name, v in given.items() if name in INPUTS}
    # A single zero of turbulence or yaw is the same as none, whatever else is given.
    for name in ("turbulence", "yaw"):
        if name in values and not values[name].ndim and not values[name]:
            del values[name], given[name]
    unknown, shape = unknown_of(given), common_shape(values)
    if 0 in shape:
        raise InputError(Note("predict.empty_array"))
    rows = {n: np.broadcast_to(v, shape).ravel() if v.ndim else v for n, v in values.items()}
    fluid = "air" if unknown == "nu" else fluids.canonical_name(str(given.get("fluid", "air")))
    place = None if archive is None else Path(archive)
    law = _law(given.get("correlation"), place)
    fit = unified.read_fit(place)
    request = Request(rows, shape, unknown, fluid, fit, place, law, read_evidence(place, fit))
    return _with_shroud(request) if "radius_ratio" in rows else request
