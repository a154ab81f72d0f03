"""The thesis's own equations, in any consistent units but with temperatures in Fahrenheit."""

import numpy as np

from cylheat.physics.arrays import Array, ArrayLike, floats

INCHES_PER_FOOT = 12
#: The thermocouples stand every 15 degrees from the front to the rear.
ANGLES = 13
#: The columns that name a run.
RUN = ["tube", "run"]


def quadratic(t_f: ArrayLike, c0: float, c1: float, c2: float) -> Array:
    """Air's conductivity (equation 3.2) or viscosity (equation 3.5)."""
    return c0 + c1 * floats(t_f) + c2 * floats(t_f) ** 2


def film_fahrenheit(t_air_f: ArrayLike, delta_t_f: ArrayLike) -> Array:
    return floats(t_air_f) + floats(delta_t_f) / 2


def density(t_f: ArrayLike, standard: float, t_standard: float, offset: float) -> Array:
    """Equation 3.6 at the standard pressure. `t_standard` is in Rankine."""
    return standard * t_standard / (offset + floats(t_f))


def local_nusselt(
    flux: ArrayLike,
    diameter: ArrayLike,
    delta_t: ArrayLike,
    conductivity: ArrayLike,
    conducted: ArrayLike = 0.0,
) -> Array:
    """Equations 3.1 and 3.3. The thesis leaves out `conducted`, the flux that the wall brings."""
    convected = floats(flux) + floats(conducted)
    return convected * floats(diameter) / (floats(delta_t) * floats(conductivity))


def simpson_weights(angle_deg: ArrayLike) -> Array:
    """Weights of the mean by Simpson's rule, for an odd number of evenly spaced angles.

    >>> (6 * simpson_weights([0, 180, 90])).tolist()
    [1.0, 1.0, 4.0]
    """
    angle = floats(angle_deg)
    place = np.searchsorted(np.unique(angle), angle)
    last = place.max()
    return np.where(place % last == 0, 1, np.where(place % 2, 4, 2)) / (3 * last)


def simpson_mean(angle_deg: ArrayLike, values: ArrayLike) -> float:
    """The mean around the tube. NaN unless the angles are evenly spaced from front to rear."""
    angles = np.sort(floats(angle_deg))
    if len(angles) % 2 == 0 or not np.allclose(angles, np.linspace(0, 180, max(len(angles), 3))):
        return np.nan
    return float(np.sum(simpson_weights(angle_deg) * floats(values)))


def root_sum_square(**parts: float) -> float:
    """Equation A1.2 for a product of powers of one."""
    return float(np.sqrt(sum(part**2 for part in parts.values())))
