"""Adiabatic flow of a perfect gas: static and recovery temperatures, speed and density."""

import numpy as np

from cylheat.physics.arrays import Array, ArrayLike, floats

#: Specific gas constant of dry air, J/(kg K).
AIR_GAS_CONSTANT = 287.05
#: Density times mean free path of air in kg/m², as Baldwin takes it (1.587e-8 lbm/ft²).
#: The correlations that take Kn rest on it.
AIR_DENSITY_TIMES_PATH = 7.748e-8


def static_to_total_ratio(mach: ArrayLike, gamma: ArrayLike = 1.4) -> Array:
    """T / T_t = 1 / (1 + (gamma - 1) M^2 / 2).

    Parameters
    ----------
    mach
        The Mach number.
    gamma
        The ratio of specific heats.

    Returns
    -------
    The static temperature over the total temperature.

    Examples
    --------
    >>> round(float(static_to_total_ratio(1.0)), 4)
    0.8333
    """
    return 1 / (1 + (floats(gamma) - 1) / 2 * floats(mach) ** 2)


def static_temperature(t_total: ArrayLike, mach: ArrayLike, gamma: ArrayLike = 1.4) -> Array:
    """Temperature of the moving gas in K: T = T_t / (1 + (gamma - 1) M^2 / 2).

    Parameters
    ----------
    t_total
        The total temperature in K.
    mach
        The Mach number.
    gamma
        The ratio of specific heats.

    Returns
    -------
    The static temperature in K.

    Examples
    --------
    >>> round(float(static_temperature(300.0, 1.0)), 1)
    250.0
    """
    return floats(t_total) * static_to_total_ratio(mach, gamma)


def recovery_temperature(
    t_total: ArrayLike, mach: ArrayLike, recovery_factor: ArrayLike, gamma: ArrayLike = 1.4
) -> Array:
    """Temperature in K that an unheated body takes: T_e = T + r (T_t - T).

    Parameters
    ----------
    t_total
        The total temperature in K.
    mach
        The Mach number.
    recovery_factor
        r: the share of the dynamic temperature that the body regains.
    gamma
        The ratio of specific heats.

    Returns
    -------
    The recovery temperature in K.

    Examples
    --------
    >>> round(float(recovery_temperature(300.0, 1.0, 0.7)), 1)
    285.0
    """
    static = static_temperature(t_total, mach, gamma)
    return static + floats(recovery_factor) * (floats(t_total) - static)


def velocity(
    mach: ArrayLike,
    t_static: ArrayLike,
    gas_constant: ArrayLike = AIR_GAS_CONSTANT,
    gamma: ArrayLike = 1.4,
) -> Array:
    """Speed in m/s: U = M sqrt(gamma R T), with T in K and R in J/(kg K).

    Parameters
    ----------
    mach
        The Mach number.
    t_static
        The static temperature in K.
    gas_constant
        The specific gas constant in J/(kg K). By default, air's.
    gamma
        The ratio of specific heats.

    Returns
    -------
    The speed in m/s.

    Examples
    --------
    >>> round(float(velocity(1.0, 288.15)), 1)
    340.3
    """
    return floats(mach) * np.sqrt(floats(gamma) * floats(gas_constant) * floats(t_static))


def density_from_reynolds(
    re: ArrayLike, viscosity: ArrayLike, velocity: ArrayLike, diameter: ArrayLike
) -> Array:
    """The density in kg/m^3 that a Reynolds number implies: rho = Re mu / (U D).

    Parameters
    ----------
    re
        The Reynolds number.
    viscosity
        The dynamic viscosity in Pa s.
    velocity
        The speed in m/s.
    diameter
        The cylinder's diameter in m.

    Returns
    -------
    The density in kg/m³.

    Examples
    --------
    >>> round(float(density_from_reynolds(10.0, 1.8e-5, 30.0, 5e-6)), 3)
    1.2
    """
    return floats(re) * floats(viscosity) / (floats(velocity) * floats(diameter))


def ideal_gas_pressure(
    density: ArrayLike, temperature: ArrayLike, gas_constant: ArrayLike = AIR_GAS_CONSTANT
) -> Array:
    """Pressure in Pa: p = rho R T.

    Parameters
    ----------
    density
        The density in kg/m³.
    temperature
        The static temperature in K.
    gas_constant
        The specific gas constant in J/(kg K). By default, air's.

    Returns
    -------
    The absolute pressure in Pa.

    Examples
    --------
    >>> round(float(ideal_gas_pressure(1.225, 288.15)), -2)
    101300.0
    """
    return floats(density) * floats(gas_constant) * floats(temperature)


def ideal_gas_density(
    pressure: ArrayLike, temperature: ArrayLike, gas_constant: ArrayLike = AIR_GAS_CONSTANT
) -> Array:
    """Density in kg/m^3: rho = p / (R T).

    Parameters
    ----------
    pressure
        The absolute pressure in Pa.
    temperature
        The static temperature in K.
    gas_constant
        The specific gas constant in J/(kg K). By default, air's.

    Returns
    -------
    The density in kg/m³.

    Examples
    --------
    >>> round(float(ideal_gas_density(101325.0, 288.15)), 3)
    1.225
    """
    return floats(pressure) / (floats(gas_constant) * floats(temperature))


def knudsen_from_density(
    density: ArrayLike, diameter: ArrayLike, density_times_path: ArrayLike
) -> Array:
    """Kn = (rho lambda) / (rho D), for hard spheres, whose rho lambda (kg/m^2) is a constant.

    Baldwin, NACA TN 4369, eq. 14.

    Parameters
    ----------
    density
        The stream's static density in kg/m³.
    diameter
        The cylinder's diameter in m.
    density_times_path
        The gas's density times its mean free path, in kg/m².

    Returns
    -------
    The mean free path over the diameter.

    Examples
    --------
    >>> round(float(knudsen_from_density(1.0, 5e-6, 7.75e-8)), 4)
    0.0155
    """
    return floats(density_times_path) / (floats(density) * floats(diameter))
