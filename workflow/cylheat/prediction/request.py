"""What a user asks: the inputs in SI units, which go together, the unknown and the law."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal

import numpy as np

from cylheat import correlations
from cylheat.correlations import Correlation, unified
from cylheat.correlations.correlation import PRANDTL_SPAN
from cylheat.correlations.large import MORGAN
from cylheat.errors import InputError
from cylheat.inputs.registry import QUANTITIES
from cylheat.physics import fluids
from cylheat.physics.arrays import Array, floats
from cylheat.physics.kinetic_theory import ATMOSPHERE
from cylheat.prediction.balance import Balance, Conditions
from cylheat.prediction.convection import Flow, law_inputs
from cylheat.units.quantities import as_si

if TYPE_CHECKING:
    from cylheat.prediction.shroud import ShroudLaw

#: No case lies outside these, and the formulas would overflow there.
SMALLEST, LARGEST = 1e-15, 1e15
HOW = (
    "Give --re, or a real case: --diameter 5um --velocity 30m/s --t-fluid 20degC"
    " --t-surface 200degC."
)
SHROUD_LAW = "daryabeigi_ash"
#: Among a request's values: D_eff/D of each case's shroud.
EFFECTIVE_DIAMETER = "effective_diameter_ratio"


@dataclass(frozen=True)
class Input:
    #: As Pint spells it, and as it is shown.
    unit: str
    shown: str
    #: The name of its column, with the unit.
    column: str
    label: str
    sign: Literal["positive", "not negative", "any", "fraction"] = "positive"


INPUTS = {
    "re": Input("1", "", "re", "Reynolds number"),
    "pr": Input("1", "", "pr", "Prandtl number"),
    "kn": Input("1", "", "kn", "Knudsen number", "not negative"),
    "mach": Input("1", "", "mach", "Mach number", "not negative"),
    "diameter": Input("m", "m", "diameter_m", "Diameter"),
    "velocity": Input("m/s", "m/s", "velocity_m_s", "Velocity", "not negative"),
    "pressure": Input("Pa", "Pa", "pressure_pa", "Pressure"),
    "t_fluid": Input("K", "K", "t_fluid_k", "Fluid temperature"),
    "t_surface": Input("K", "K", "t_surface_k", "Surface temperature"),
    "heat_per_length": Input("W/m", "W/m", "heat_per_length_w_m", "Heat flow per length", "any"),
    "power": Input("W", "W", "power_w", "Power", "any"),
    "length": Input("m", "m", "length_m", "Length"),
    "emissivity": Input("1", "", "emissivity", "Emissivity", "fraction"),
    "t_surroundings": Input("K", "K", "t_surroundings_k", "Surroundings", "not negative"),
    "h": Input("W/(m**2*K)", "W/(m2 K)", "h_w_m2k", "Heat-transfer coefficient"),
    "nu": Input("1", "", "nu", "Nusselt number"),
    "heat_capacity": Input("J/(m*K)", "J/(m K)", "heat_capacity_j_mk", "Heat capacity per length"),
    "k_wall": Input("W/(m*K)", "W/(m K)", "k_wall_w_mk", "Conductivity of the wall"),
    "wall_thickness": Input("m", "m", "wall_thickness_m", "Thickness of the wall"),
    "radius_ratio": Input("1", "", "radius_ratio", "Radius ratio"),
    "ventilation": Input("1", "", "ventilation", "Ventilation", "fraction"),
}
NUMBERS = ("re", "pr", "kn", "mach")
SHROUD, WALL = ("radius_ratio", "ventilation"), ("k_wall", "wall_thickness")
_WITH_NUMBERS = (*NUMBERS, "t_fluid", "t_surface", *SHROUD)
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
)


def flag(name: str) -> str:
    return f"--{name.replace('_', '-')}"


def _check(name: str, values: Array) -> None:
    """NaN in an array is a case that is not known, and passes."""
    known = INPUTS[name]
    most = 1 if known.sign == "fraction" else LARGEST
    if values.size and values.min() >= SMALLEST and values.max() <= most:
        return
    size = np.abs(values)
    lawful = (size >= SMALLEST) & (size <= LARGEST)
    if known.sign != "positive":
        lawful |= size < SMALLEST
    rules = {
        "be above zero": (known.sign == "positive") & (values <= 0),
        "lie between 0 and 1": (known.sign == "fraction") & ((values < 0) | (values > 1)),
        "be zero or more": (known.sign != "any") & (values < 0),
        f"lie between {SMALLEST:g} and {LARGEST:g}": ~lawful
        & ~(np.isnan(values) & (values.ndim > 0)),
    }
    for rule, broken in rules.items():
        if broken.any():
            found = f"{'holds' if values.ndim else 'is'} {values[broken][0]:g} {known.shown}"
            raise InputError(f"{flag(name)} {found.rstrip()}, but must {rule}.")


def read(name: str, value: Any) -> Array:
    """One input in SI units, checked."""
    try:
        values = as_si(value, QUANTITIES[name].dimension, QUANTITIES[name].example)
    except InputError as error:
        raise InputError(f"{flag(name)}: {error}") from None
    _check(name, values)
    return values


def _check_companions(given: set[str]) -> None:
    for name, needed in _NEEDS:
        if name in given and needed not in given:
            raise InputError(f"{flag(name)} needs {flag(needed)}.")
    for group in _RIVALS:
        if len(found := [flag(name) for name in group if name in given]) > 1:
            raise InputError(f"{found[0]} and {found[1]} do not go together.")


def _check_numbers(given: set[str], real: list[str]) -> None:
    if real:
        number = next(name for name in NUMBERS if name in given)
        raise InputError(f"{flag(number)} and {flag(real[0])} do not go together. {HOW}")
    if "re" not in given:
        raise InputError(HOW)
    if ("t_fluid" in given) != ("t_surface" in given):
        raise InputError("Give both --t-fluid and --t-surface, or neither.")


def _unknown(given: set[str]) -> str:
    heated = not given.isdisjoint(("heat_per_length", "power"))
    thermometer = not heated and "t_surroundings" in given and "t_surface" not in given
    missing = [n for n in ("diameter", "velocity", "t_fluid", "t_surface") if n not in given]
    solvable = [name for name in missing if name in ("velocity", "t_surface")]
    if heated and len(solvable) != 1:
        raise InputError(
            "With --heat-per-length or --power, give one of --velocity and --t-surface, and leave"
            " out the other, which is then solved for."
        )
    unknown = solvable[0] if heated else "t_surface" if thermometer else "heat"
    if missing := [flag(name) for name in missing if name != unknown]:
        instead = " Or give --heat-per-length, to solve for it." * (
            not heated and missing in (["--velocity"], ["--t-surface"])
        )
        raise InputError(f"A real case also needs {', '.join(missing)}.{instead}")
    if unknown == "velocity" and not given.isdisjoint(("h", "nu")):
        raise InputError("With --h or --nu, the heat flow does not tell the velocity.")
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
        raise InputError(f"The inputs do not broadcast together: {shapes}.") from None


def finite(name: str, value: Any) -> float:
    """The value as a float, if it is one finite number."""
    try:
        number = math.nan if hasattr(value, "units") else float(value)
    except (TypeError, ValueError):
        number = math.nan
    if not math.isfinite(number):
        raise InputError(f"{name} must be one finite number in SI units, but is {value!r:.40}.")
    return number


def positive(name: str, value: Any) -> float:
    """The value as a float, if it is one number above zero."""
    number = finite(name, value)
    if number <= 0:
        raise InputError(f"{name} must be above zero, but is {number:g}.")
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
            side=floats(0),
            h_low=floats(1),
            h_high=floats(1),
        )

    def _other_h(self, flow: Flow, cases: Conditions) -> Array:
        if "h" in self.values:
            return cases.h
        if self.law is None:
            ratio = cases.effective_diameter_ratio
            nu = shrouded_nusselt(flow.re, ratio) if self.shroud else cases.nu
            return nu * flow.film.conductivity / flow.diameter
        state = flow.film if self.law.reference == "film" else flow.total
        nu = self.law(out_of_range="ignore", **law_inputs(flow)[self.law.reference])
        return floats(nu * state.conductivity / flow.diameter)

    @property
    def balance(self) -> Balance:
        own = self.law_name == unified.NAME
        return Balance(self.fluid, self.fit, None if own else self._other_h)


def _law(name: str | None, archive: Path | None) -> Correlation | None:
    if name is None or name == unified.NAME:
        return None
    law = correlations.get(name, archive)
    if law.kind not in ("mean", "free_molecule"):
        hint = " For a shroud, give --radius-ratio and --ventilation." * (law.kind == "shroud")
        raise InputError(f"--correlation: {name} gives no mean Nu of a bare cylinder.{hint}")
    return law


def _with_shroud(request: Request) -> Request:
    from cylheat.prediction.shroud import law

    (low, high), pr = PRANDTL_SPAN["air"], request.get("pr")
    if request.fluid != "air" or np.any((pr < low) | (pr > high)):
        raise InputError("The shrouds were tested in air alone, so there is no law for this fluid.")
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
    values = {name: read(name, v) for name, v in given.items() if name in INPUTS}
    unknown, shape = unknown_of(given), common_shape(values)
    if 0 in shape:
        raise InputError("An input is an empty array, so there is no case.")
    rows = {n: np.broadcast_to(v, shape).ravel() if v.ndim else v for n, v in values.items()}
    fluid = "air" if unknown == "nu" else fluids.canonical_name(str(given.get("fluid", "air")))
    place = None if archive is None else Path(archive)
    law = _law(given.get("correlation"), place)
    request = Request(rows, shape, unknown, fluid, unified.read_fit(place), place, law)
    return _with_shroud(request) if "radius_ratio" in rows else request
