"""The temperature jump between a fine wire and a slightly rarefied gas.

The gas at the surface is cooler than the wire by the jump distance times its radial gradient. That
is a thermal resistance xi / k in series with the continuum one. The correction is Collis and
Williams', with Kennard's distance, both as Cuffel (1964, eqs. 49 to 56) gives them. It is first
order in xi / D. All quantities are SI.
"""

import numpy as np

from cylheat.physics.arrays import Array, ArrayLike, floats


def mean_free_path(
    viscosity: ArrayLike, pressure: ArrayLike, temperature: ArrayLike, gas_constant: ArrayLike
) -> Array:
    """The mean free path of a gas (Cuffel's eq. 51).

    Parameters
    ----------
    viscosity
        The dynamic viscosity, in Pa s.
    pressure, temperature
        The static pressure in Pa, and the temperature in K.
    gas_constant
        The specific gas constant R, in J/(kg K).

    Returns
    -------
    lambda = (mu / p) sqrt(pi R T / 2), in m.

    Examples
    --------
    >>> round(1e9 * float(mean_free_path(1.85e-5, 101325.0, 300.0, 287.05)), 1)
    67.2
    """
    speed = np.sqrt(np.pi * floats(gas_constant) * floats(temperature) / 2)
    return floats(viscosity) / floats(pressure) * speed


def jump_distance(
    free_path: ArrayLike,
    prandtl: ArrayLike,
    gamma: ArrayLike,
    accommodation: ArrayLike,
    kennard_constant: ArrayLike = 0.5,
) -> Array:
    """Kennard's jump distance: the jump in temperature over the gas's gradient at the wall.

    The surviving text of eq. 50 lacks the gamma above the line, which the thesis's own numbers
    (eq. 52) need.

    Parameters
    ----------
    free_path
        The mean free path lambda at the wall, in m.
    prandtl, gamma
        The Prandtl number, and the ratio of the specific heats.
    accommodation
        The thermal accommodation coefficient alpha, from 0 to 1.
    kennard_constant
        Kennard's C.

    Returns
    -------
    xi = ((2 - alpha) / alpha) (4 C gamma / (gamma + 1)) lambda / Pr, in m.

    Examples
    --------
    >>> round(float(jump_distance(1.0, 2 / 3, 5 / 3, 1.0)), 3)
    1.875
    """
    alpha, gamma = floats(accommodation), floats(gamma)
    gas = 4 * floats(kennard_constant) * gamma / (gamma + 1) / floats(prandtl)
    return (2 - alpha) / alpha * gas * floats(free_path)


def _resistance(
    distance: ArrayLike, diameter: ArrayLike, k_fluid: ArrayLike, k_surface: ArrayLike
) -> Array:
    """The jump's share of 1 / Nu."""
    return floats(distance) * floats(k_fluid) / (floats(diameter) * floats(k_surface))


def continuum_nusselt(
    nu: ArrayLike,
    distance: ArrayLike,
    diameter: ArrayLike,
    k_fluid: ArrayLike,
    k_surface: ArrayLike,
) -> Array:
    """Remove the temperature jump from a measured Nu, for what a continuum would give (eq. 56).

    Parameters
    ----------
    nu
        The measured Nusselt number.
    distance, diameter
        The jump distance xi and the wire's diameter, in m.
    k_fluid, k_surface
        The gas's conductivity on which both Nusselt numbers are based, and that at the wire, in
        W/(m K).

    Returns
    -------
    Nu_c = Nu / (1 - Nu k xi / (D k_s)). NaN where the jump alone would pass less heat than was
    measured.

    Examples
    --------
    >>> round(float(continuum_nusselt(2.0, 0.01, 1.0, 1.0, 1.0)), 4)
    2.0408
    """
    left = 1 - floats(nu) * _resistance(distance, diameter, k_fluid, k_surface)
    return floats(nu) / np.where(left > 0, left, np.nan)


def slip_nusselt(
    nu: ArrayLike,
    distance: ArrayLike,
    diameter: ArrayLike,
    k_fluid: ArrayLike,
    k_surface: ArrayLike,
) -> Array:
    """Add the temperature jump to a continuum Nu, for what the real wire shows.

    Parameters
    ----------
    nu
        The Nusselt number of a continuum, Nu_c.
    distance, diameter
        The jump distance xi and the wire's diameter, in m.
    k_fluid, k_surface
        The gas's conductivity on which both Nusselt numbers are based, and that at the wire, in
        W/(m K).

    Returns
    -------
    Nu = Nu_c / (1 + Nu_c k xi / (D k_s)).

    Examples
    --------
    >>> round(float(slip_nusselt(2.0408, 0.01, 1.0, 1.0, 1.0)), 4)
    2.0
    """
    return floats(nu) / (1 + floats(nu) * _resistance(distance, diameter, k_fluid, k_surface))
