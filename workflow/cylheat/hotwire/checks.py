"""Refuse an impossible argument, and warn of a wall."""

import math
from typing import Any

import numpy as np

from cylheat.errors import InputError
from cylheat.inputs.registry import quantities_of
from cylheat.inputs.values import check_bounds
from cylheat.physics.arrays import Array, ArrayLike, floats

#: Cuffel (1964) found a wire's heat loss to follow the local velocity only beyond this many
#: diameters from a wall.
WALL_DIAMETERS = 10


def numbers(name: str, value: ArrayLike) -> Array:
    """The value as an array. A quantity is refused, since its unit would be lost."""
    if isinstance(value, str) or hasattr(value, "magnitude"):
        raise InputError(f"{name} must be plain numbers in SI units, not {type(value).__name__}.")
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
            raise InputError(f"{name} must be one number, not an array.")
    check(**arguments)


def flag(name: str) -> str:
    """An argument as Python and the command line name it."""
    return f"{name} (--{name.replace('_', '-')})"


def check_heated(t_fluid: ArrayLike | None, t_surface: float | None) -> None:
    if t_fluid is not None and t_surface is not None and np.any(floats(t_fluid) > t_surface - 1):
        raise InputError(
            f"The wire, at {t_surface:g} K, must be hotter than the air, at "
            f"{np.nanmax(t_fluid):g} K. For a cooled film, see `cylheat hotwire cooled-film`."
        )


def is_number(value: Any) -> bool:
    return isinstance(value, int | float) and not isinstance(value, bool) and math.isfinite(value)


def wall_warnings(wall_distance: float | None, diameter: float | None) -> list[str]:
    """A warning if the wire stands within Cuffel's distance of a wall."""
    check_single(wall_distance=wall_distance)
    if wall_distance is None:
        return []
    if diameter is None:
        raise InputError(f"{flag('wall_distance')} needs the wire's {flag('diameter')}.")
    if (diameters := round(wall_distance / diameter, 9)) >= WALL_DIAMETERS:
        return []
    return [
        f"The wire is {diameters:.3g} diameters from the wall. Within {WALL_DIAMETERS}, the wall "
        "takes heat from it too (Cuffel 1964), so that a velocity reads high. Nothing here "
        "corrects for that."
    ]
