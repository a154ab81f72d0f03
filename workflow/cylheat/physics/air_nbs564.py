"""Viscosity and conductivity of dilute air as tabulated in the 1950s.

The formulas are those behind Hilsenrath et al., *Tables of Thermal Properties of Gases*, NBS
Circular 564 (1955). They are quoted second-hand; the circular was not consulted. Use them to
repeat an old reduction, and `cylheat.physics.fluids` for everything else.
"""

import numpy as np

from cylheat.errors import InputError
from cylheat.physics.arrays import Array, ArrayLike, floats

#: Kelvin. The span over which both formulas stay within 3 % of the modern reference equations.
TEMPERATURE_RANGE = (150.0, 750.0)
_CAL_PER_CM_S_K = 418.4  # W/(m K), with the thermochemical calorie


def _in_range(temperature: ArrayLike) -> Array:
    """The temperatures as an array. A missing one passes; one out of range does not."""
    kelvin = floats(temperature)
    low, high = TEMPERATURE_RANGE
    outside = (kelvin < low) | (kelvin > high)
    if outside.any():
        raise InputError(
            f"Air at {kelvin[outside].flat[0]:g} K is outside the range of the NBS 564 formulas, "
            f"{low:g} to {high:g} K. Check that the temperature is in kelvin."
        )
    return kelvin


def viscosity(temperature: ArrayLike) -> Array:
    """Dynamic viscosity in Pa s, at a temperature in K.

    mu = 1.458e-6 T^1.5 / (T + 110.4).

    Parameters
    ----------
    temperature
        Temperature of the air, from 150 to 750 K.

    Returns
    -------
    numpy.ndarray
        Dynamic viscosity, in Pa s.

    Examples
    --------
    >>> round(float(viscosity(300.0)) * 1e5, 3)
    1.846
    """
    kelvin = _in_range(temperature)
    return 1.458e-6 * kelvin**1.5 / (kelvin + 110.4)


def conductivity(temperature: ArrayLike) -> Array:
    """Thermal conductivity in W/(m K), at a temperature in K.

    k = 0.6325e-5 sqrt(T) / (1 + 245.4 * 10^(-12/T) / T) in cal/(cm s K).

    Parameters
    ----------
    temperature
        Temperature of the air, from 150 to 750 K.

    Returns
    -------
    numpy.ndarray
        Thermal conductivity, in W/(m K).

    Examples
    --------
    >>> round(float(conductivity(300.0)), 5)
    0.02625
    """
    kelvin = _in_range(temperature)
    calories = 0.6325e-5 * np.sqrt(kelvin) / (1 + 245.4 * 10 ** (-12 / kelvin) / kelvin)
    return floats(_CAL_PER_CM_S_K * calories)
