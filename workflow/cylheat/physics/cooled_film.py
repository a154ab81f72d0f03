"""Heat gain of an internally cooled, constant-temperature film in a hot gas.

The coolant draws a fixed heat flow from the film. What the gas supplies, the bridge need not, so
the drop in electrical power on entering the flow is the convective gain (Ahmed 1967, III.2.6).
"""

import numpy as np

from cylheat.physics.arrays import Array, ArrayLike, floats


def film_temperature_from_resistance(
    resistance: ArrayLike, cold_resistance: ArrayLike, t_cold: ArrayLike, alpha: ArrayLike
) -> Array:
    """T_s in K from R_s = R_c [1 + alpha (T_s - T_c)], with alpha in 1/K and the leads taken off.

    Parameters
    ----------
    resistance
        Operating resistance R_s of the film, in ohm.
    cold_resistance
        Its resistance R_c at `t_cold`, in ohm.
    t_cold
        Temperature T_c at which R_c was measured, in K.
    alpha
        Temperature coefficient of the resistance at T_c, in 1/K.

    Returns
    -------
    numpy.ndarray
        Temperature of the sensor, in K.

    Examples
    --------
    >>> float(film_temperature_from_resistance(7.5, 5.0, 300.0, 0.0025))
    500.0
    """
    return floats(t_cold) + (floats(resistance) / floats(cold_resistance) - 1) / floats(alpha)


def bridge_power(
    voltage: ArrayLike, r_sensor: ArrayLike, r_top: ArrayLike, r_leads: ArrayLike
) -> Array:
    """Power in the film, in W: Q = E^2 R_s/(R_s + R_2 + R_leads)^2, from volts and ohms.

    Parameters
    ----------
    voltage
        Voltage E across the bridge, in V.
    r_sensor
        Operating resistance R_s of the film or wire, in ohm.
    r_top
        Resistance R_2 of the bridge's top arm, in series with the sensor, in ohm.
    r_leads
        Resistance of the probe and its cable, in ohm.

    Returns
    -------
    numpy.ndarray
        Electric power in the sensor, in W.

    Examples
    --------
    >>> float(bridge_power(20.0, 8.0, 10.0, 2.0))
    8.0
    """
    current = floats(voltage) / (floats(r_sensor) + floats(r_top) + floats(r_leads))
    return current**2 * floats(r_sensor)


def heat_gain(
    voltage_outside: ArrayLike,
    voltage_inside: ArrayLike,
    r_sensor: ArrayLike,
    r_top: ArrayLike,
    r_leads: ArrayLike,
) -> Array:
    """Heat from the gas, in W: the film's power outside the flow less its power inside.

    The coolant's flow and inlet temperature must be the same for both readings. The loss to the
    room during the first is neglected; Ahmed puts it near 1 % of the coolant's draw.

    Parameters
    ----------
    voltage_outside
        Bridge voltage with the film outside the flow, in V.
    voltage_inside
        Bridge voltage with the film in the flow, in V.
    r_sensor
        Operating resistance R_s of the film or wire, in ohm.
    r_top
        Resistance R_2 of the bridge's top arm, in series with the sensor, in ohm.
    r_leads
        Resistance of the probe and its cable, in ohm.

    Returns
    -------
    numpy.ndarray
        Heat that the gas gives to the film, in W.

    Examples
    --------
    >>> float(heat_gain(20.0, 10.0, 8.0, 10.0, 2.0))
    6.0
    """
    outside = bridge_power(voltage_outside, r_sensor, r_top, r_leads)
    return outside - bridge_power(voltage_inside, r_sensor, r_top, r_leads)


def gain_nusselt(
    gain: ArrayLike,
    length: ArrayLike,
    conductivity: ArrayLike,
    t_fluid: ArrayLike,
    t_surface: ArrayLike,
) -> Array:
    """Nu = h d/k with h = Q/(pi d L (T_fluid - T_s)), in SI units. The diameter cancels.

    Equal temperatures define no coefficient, and give NaN.

    Parameters
    ----------
    gain
        Heat Q from the gas, in W.
    length
        Length L of the film, in m.
    conductivity
        Thermal conductivity k of the gas, in W/(m K).
    t_fluid
        Temperature of the gas, in K.
    t_surface
        Temperature T_s of the film, in K.

    Returns
    -------
    numpy.ndarray
        Nusselt number on the diameter.

    Examples
    --------
    >>> round(float(gain_nusselt(np.pi * 0.1, 0.001, 0.05, 1400.0, 400.0)), 6)
    2.0
    """
    difference = floats(t_fluid) - floats(t_surface)
    difference = np.where(difference == 0, np.nan, difference)
    return floats(gain) / (np.pi * floats(length) * floats(conductivity) * difference)
