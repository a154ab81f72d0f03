"""Refuse an impossible argument, and warn of a doubtful one."""

import math
from typing import Any

import numpy as np

from cylheat.errors import InputError
from cylheat.inputs.registry import quantities_of
from cylheat.inputs.values import check_bounds
from cylheat.notes import Note
from cylheat.physics.arrays import Array, ArrayLike, floats
from cylheat.physics.kinetic_theory import ATMOSPHERE

#: Cuffel (1964) found a wire's heat loss to follow the local velocity only beyond this many
#: diameters from a wall.
WALL_DIAMETERS = 10
#: A pressure outside these, in Pa, more likely has a wrong unit than a tunnel that holds it.
_USUAL_PRESSURES = (2e3, 8e5)


def numbers(name: str, value: ArrayLike) -> Array:
    """The value as an array. A quantity is refused, since its unit would be lost."""
    if isinstance(value, str) or hasattr(value, "magnitude"):
        raise InputError(Note("hotwire.not_plain_numbers", name=name, kind=type(value).__name__))
    return np.ma.filled(value.astype(float), np.nan) if np.ma.isMA(value) else floats(value)


def check(**arguments: ArrayLike | None) -> None:
    """Refuse a value outside its bounds. None passes, and so does NaN within an array."""
    known = quantities_of("hotwire")
    for name, value in arguments.items():
        if value is not None:
            check_bounds(known["kn" if name == "knudsen" else name], numbers(name, value))


def check_single(**arguments: Any) -> None:
    """As `check`, for arguments that cannot be arrays."""
    for name, value in arguments.items():
        if np.ndim(value):
            raise InputError(Note("hotwire.not_one_number", name=name))
    check(**arguments)


def flag(name: str) -> str:
    """An argument as Python and the command line name it."""
    return f"{name} (--{name.replace('_', '-')})"


def check_heated(t_fluid: ArrayLike | None, t_surface: float | None) -> None:
    if t_fluid is not None and t_surface is not None and np.any(floats(t_fluid) > t_surface - 1):
        raise InputError(
            Note("hotwire.wire_not_hotter", t_surface_k=t_surface, t_fluid_k=np.nanmax(t_fluid))
        )


def is_number(value: Any) -> bool:
    return isinstance(value, int | float) and not isinstance(value, bool) and math.isfinite(value)


def wall_warnings(wall_distance: float | None, diameter: float | None) -> list[str]:
    """A warning if the wire stands within Cuffel's distance of a wall."""
    check_single(wall_distance=wall_distance)
    if wall_distance is None:
        return []
    if diameter is None:
        raise InputError(Note("hotwire.wall_needs_diameter"))
    if (diameters := round(wall_distance / diameter, 9)) >= WALL_DIAMETERS:
        return []
    return [Note("hotwire.near_wall", diameters=diameters, limit=WALL_DIAMETERS)]


def pressure_warnings(pressure: float | None, whose: str) -> list[str]:
    """A warning if the pressure is far from an atmosphere, with the value that was likely meant."""
    if pressure is None or _USUAL_PRESSURES[0] <= pressure <= _USUAL_PRESSURES[1]:
        return []
    slips = [(pressure, "kPa", 1e3), (pressure, "hPa", 1e2), (pressure, "bar", 1e5)]
    slips += [(pressure / 1e3, "hPa", 1e2), (pressure / 1e3, "Pa", 1.0)]
    likely = [f"{n:g} {unit}" for n, unit, scale in slips if 0.6 < n * scale / ATMOSPHERE < 1.1]
    values = {"pressure_pa": pressure, "atmospheres": pressure / ATMOSPHERE}
    return [Note("hotwire.pressure_doubted", whose=whose, likely="".join(likely[:1]), **values)]
