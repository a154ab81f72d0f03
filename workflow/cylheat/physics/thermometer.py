"""The radiation error of a thermometer in a gas stream. All quantities are SI."""

from cylheat.physics.arrays import Array, ArrayLike, floats
from cylheat.physics.radiation import STEFAN_BOLTZMANN, radiation_coefficient, radiation_flux

_STEPS = 40


def radiation_error(
    t_gas: ArrayLike,
    t_surroundings: ArrayLike,
    h: ArrayLike,
    emissivity: ArrayLike,
    sigma: float = STEFAN_BOLTZMANN,
) -> Array:
    """T_gas - T, in K, where h (T_gas - T) = eps sigma (T^4 - T_sur^4).

    Cuffel (1964), Proposition IV, eq. 2. Conduction along the stem is left out. The balance is
    convex in T, so Newton's method converges from any positive start. Pass `sigma` to repeat a
    calculation made with an older value.

    Parameters
    ----------
    t_gas
        The gas's temperature in K. At speed, the recovery temperature.
    t_surroundings
        The temperature in K of what the sensor sees.
    h
        The coefficient of convection in W/(m² K).
    emissivity
        Of the surface, from 0 to 1.
    sigma
        The Stefan-Boltzmann constant in W/(m² K⁴).

    Returns
    -------
    By how much the sensor reads low, in K. It is negative in warmer surroundings.

    Examples
    --------
    >>> round(float(radiation_error(311.0, 303.0, 50.0, 0.9)), 3)
    0.842
    """
    gas = sensor = floats(t_gas)
    for _ in range(_STEPS):
        radiated = radiation_flux(sensor, t_surroundings, emissivity, sigma)
        surplus = floats(h) * (gas - sensor) - radiated
        sensor = sensor + surplus / (floats(h) + radiation_coefficient(sensor, sensor, emissivity))
    return gas - sensor
