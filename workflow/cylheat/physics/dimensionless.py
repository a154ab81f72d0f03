"""The dimensionless groups of a cylinder in cross flow, and the temperature that they stand at."""

import numpy as np

from cylheat.physics.arrays import Array, ArrayLike, floats

#: The Prandtl number of air, where none is given or a law for air is carried to another fluid.
PR_AIR = 0.71


def film_temperature(t_fluid_k: ArrayLike, t_surface_k: ArrayLike) -> Array:
    """The mean of the stream's and the surface's temperatures, in K.

    Parameters
    ----------
    t_fluid_k
        Temperature of the stream, in K.
    t_surface_k
        Temperature of the surface, in K.

    Returns
    -------
    numpy.ndarray
        Film temperature, in K.

    Examples
    --------
    >>> float(film_temperature(300.0, 400.0))
    350.0
    """
    return (floats(t_fluid_k) + floats(t_surface_k)) / 2


def reynolds_number(
    density: ArrayLike, velocity: ArrayLike, diameter: ArrayLike, viscosity: ArrayLike
) -> Array:
    """Re = rho U D / mu, in SI units.

    Parameters
    ----------
    density
        Density of the fluid, in kg/m³.
    velocity
        Speed of the stream, in m/s.
    diameter
        Diameter of the cylinder, in m.
    viscosity
        Dynamic viscosity of the fluid, in Pa s.

    Returns
    -------
    numpy.ndarray
        Reynolds number on the diameter.

    Examples
    --------
    >>> round(float(reynolds_number(1.2, 15.0, 0.01, 1.8e-5)))
    10000
    """
    return floats(density) * floats(velocity) * floats(diameter) / floats(viscosity)


def nusselt_number(h: ArrayLike, diameter: ArrayLike, conductivity: ArrayLike) -> Array:
    """Nu = h D / k, in SI units.

    Parameters
    ----------
    h
        Heat-transfer coefficient, in W/(m² K).
    diameter
        Diameter of the cylinder, in m.
    conductivity
        Thermal conductivity of the fluid, in W/(m K).

    Returns
    -------
    numpy.ndarray
        Nusselt number on the diameter.

    Examples
    --------
    >>> round(float(nusselt_number(130.0, 0.01, 0.026)))
    50
    """
    return floats(h) * floats(diameter) / floats(conductivity)


def transfer_coefficient(nu: ArrayLike, diameter: ArrayLike, conductivity: ArrayLike) -> Array:
    """h = Nu k / D, in W/(m2 K).

    Parameters
    ----------
    nu
        Nusselt number on the diameter.
    diameter
        Diameter of the cylinder, in m.
    conductivity
        Thermal conductivity of the fluid, in W/(m K).

    Returns
    -------
    numpy.ndarray
        Heat-transfer coefficient, in W/(m² K).

    Examples
    --------
    >>> round(float(transfer_coefficient(50.0, 0.01, 0.026)))
    130
    """
    return floats(nu) * floats(conductivity) / floats(diameter)


def knudsen_number(mach: ArrayLike, re: ArrayLike, gamma: ArrayLike = 1.4) -> Array:
    """Kn = sqrt(pi gamma / 2) M / Re, the kinetic theory of a gas of hard spheres.

    `re` must be the stream's own, with properties at its static temperature.

    Parameters
    ----------
    mach
        Mach number of the stream.
    re
        Reynolds number on the diameter, at the static temperature.
    gamma
        Ratio of the specific heats.

    Returns
    -------
    numpy.ndarray
        Mean free path over diameter.

    Examples
    --------
    >>> round(float(knudsen_number(0.5, 20.0)), 4)
    0.0371
    """
    return np.sqrt(np.pi * floats(gamma) / 2) * floats(mach) / floats(re)
