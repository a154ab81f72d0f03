"""The inputs of a prediction: their units, their limits, and which of them go together."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Literal

import numpy as np

from cylheat.errors import InputError
from cylheat.physics.arrays import Array
from cylheat.units.given import in_si

#: No case lies outside these, and the formulas would overflow there.
SMALLEST, LARGEST = 1e-15, 1e15
HOW = (
    "Give --re, or a real case: --diameter 5um --velocity 30m/s --t-fluid 20degC"
    " --t-surface 200degC."
)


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
        values = in_si(value, INPUTS[name].unit)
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
