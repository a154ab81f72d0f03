"""Heat loss from a long cylinder across a free-molecule stream.

Molecules arrive with the Maxwellian of the stream, and make up the share `accommodation` of the
difference to the energy that they would have at the wall's temperature. The form for Nu is that
of Baldwin, NACA TN 4369, eq. 17.
"""

import numpy as np

from cylheat.physics.arrays import Array, ArrayLike, floats
from cylheat.physics.compressible import AIR_GAS_CONSTANT, static_to_total_ratio

#: The thermal accommodation coefficient that Baldwin takes for air on a metal wire.
ACCOMMODATION = 0.9


def speed_ratio(mach: ArrayLike, gamma: ArrayLike = 1.4) -> Array:
    """The stream's speed over the most probable speed of its molecules.

    Parameters
    ----------
    mach
        The stream's Mach number.
    gamma
        The ratio of the specific heats.

    Returns
    -------
    s = M sqrt(gamma / 2).

    Examples
    --------
    >>> round(float(speed_ratio(1.0)), 4)
    0.8367
    """
    return floats(mach) * np.sqrt(floats(gamma) / 2)


def flux_function(s: ArrayLike) -> Array:
    """Baldwin's g(s): 3 pi times the molecules that strike the cylinder, over those at rest.

    Parameters
    ----------
    s
        The speed ratio; see `speed_ratio`.

    Returns
    -------
    g = 3 pi exp(-s^2/2) [(1 + s^2) I0(s^2/2) + s^2 I1(s^2/2)].

    Examples
    --------
    >>> round(float(flux_function(0.0)), 4)
    9.4248
    """
    from scipy.special import i0e, i1e

    square = floats(s) ** 2
    return floats(3 * np.pi * ((1 + square) * i0e(square / 2) + square * i1e(square / 2)))


def _energy_per_molecule(gamma: ArrayLike) -> Array:
    """The mean energy of the molecules that cross a plane in a gas at rest, over k_B T."""
    return (floats(gamma) + 1) / (2 * (floats(gamma) - 1))


def recovery_ratio(s: ArrayLike, gamma: ArrayLike = 1.4) -> Array:
    """The temperature of an unheated cylinder over the stream's static temperature.

    It gives off as much as the molecules bring, whatever the accommodation coefficient. The fast
    ones strike most often, so the cylinder ends above the total temperature.

    Parameters
    ----------
    s
        The speed ratio; see `speed_ratio`.
    gamma
        The ratio of the specific heats.

    Returns
    -------
    The recovery temperature over the static temperature.

    Examples
    --------
    >>> round(float(recovery_ratio(0.0)), 4)
    1.0
    """
    from scipy.special import i0e

    square = floats(s) ** 2
    extra = square + 0.5 - 1.5 * np.pi * i0e(square / 2) / flux_function(s)
    return floats(1 + extra / _energy_per_molecule(gamma))


def transfer_coefficient(
    pressure: ArrayLike,
    t_static: ArrayLike,
    mach: ArrayLike,
    gas_constant: ArrayLike = AIR_GAS_CONSTANT,
    gamma: ArrayLike = 1.4,
    accommodation: ArrayLike = ACCOMMODATION,
) -> Array:
    """The heat-transfer coefficient of free-molecule flow, for any gas and any diameter.

    Parameters
    ----------
    pressure, t_static
        The stream's static pressure in Pa, and its static temperature in K.
    mach
        Its Mach number.
    gas_constant
        The specific gas constant, in J/(kg K).
    gamma
        The ratio of the specific heats of the ideal gas. Its value at room temperature leaves out
        the vibration that sets in when the gas is hot, as Baldwin's eq. 17 does.
    accommodation
        The thermal accommodation coefficient, from 0 to 1.

    Returns
    -------
    h in W/(m² K), on the recovery temperature.

    Examples
    --------
    >>> round(float(transfer_coefficient(10.0, 1000.0, 0.0)), 2)
    5.77
    """
    at_rest = floats(pressure) * np.sqrt(floats(gas_constant) / (2 * np.pi * floats(t_static)))
    moving = flux_function(speed_ratio(mach, gamma)) / (3 * np.pi)
    return floats(floats(accommodation) * _energy_per_molecule(gamma) * at_rest * moving)


def nusselt_coefficient(
    accommodation: ArrayLike,
    t_total: ArrayLike,
    conductivity: ArrayLike,
    density_times_path: ArrayLike,
    gas_constant: ArrayLike = AIR_GAS_CONSTANT,
) -> Array:
    """The factor C of `nusselt`, for a diatomic gas.

    Parameters
    ----------
    accommodation
        The thermal accommodation coefficient alpha, from 0 to 1.
    t_total
        The stream's total temperature, in K.
    conductivity
        The k on which Nu is based, in W/(m K).
    density_times_path
        The density times the mean free path on which Kn is based, in kg/m².
    gas_constant
        The specific gas constant R, in J/(kg K).

    Returns
    -------
    C = alpha R (rho lambda) sqrt(2 R T_t) / (2 pi^1.5 k).

    Examples
    --------
    >>> round(float(nusselt_coefficient(0.9, 299.8, 0.02623, 7.748e-8)), 4)
    0.0284
    """
    gas = floats(gas_constant)
    carried = gas * floats(density_times_path) * np.sqrt(2 * gas * floats(t_total))
    return floats(floats(accommodation) * carried / (2 * np.pi**1.5 * floats(conductivity)))


def nusselt(
    mach: ArrayLike, knudsen: ArrayLike, coefficient: ArrayLike, gamma: ArrayLike = 1.4
) -> Array:
    """The Nusselt number of free-molecule flow, which Baldwin applies above Kn 2.

    Parameters
    ----------
    mach, knudsen
        The stream's Mach and Knudsen numbers.
    coefficient
        The factor C; see `nusselt_coefficient`.
    gamma
        The ratio of the specific heats.

    Returns
    -------
    Nu = C g(s) sqrt(T / T_t) / Kn, with the k that C was made with.

    Examples
    --------
    >>> round(float(nusselt(0.0, 2.0, 0.0297)), 4)
    0.14
    """
    flux = flux_function(speed_ratio(mach, gamma)) * np.sqrt(static_to_total_ratio(mach, gamma))
    return floats(coefficient) * flux / floats(knudsen)
