"""Conduction from an electrically heated wire to its supports.

The wire is a fin with a heat source that grows linearly with its temperature. With theta the
excess over the unheated wire and x running from -l/2 to l/2,

    theta = theta_inf [1 - cosh(2 m x / l) / cosh(m)],
    m^2 = (l / D)^2 (k / K_w) (Nu - Nu'' a / (1 + a)),

where Nu'' credits all the electric power to convection, Nu is the true value, and a is the
overheat ratio. Both corrections of Baldwin, NACA TN 4369, appendix B, follow from it:

- `kovasznay_nusselt` is exact for supports that stay at the unheated temperature;
- `lowell_nusselt` lets the supports warm up, but takes tanh(m) = 1, so it needs a long wire.

Lengths are in m, temperatures in K and conductivities in W/(m K). Where a method has no
solution its result is NaN.
"""

import numpy as np

from cylheat.physics.arrays import Array, ArrayLike, floats

_SERIES_BELOW = 1e-3  # |m^2| under which 1 - tanh(m)/m loses its digits to cancellation
_FIN_STEPS = 10  # each step gains about two digits
_NEWTON_STEPS = 60
_NEWTON_TOLERANCE = 1e-13


def wire_resistance(
    temperature: ArrayLike,
    reference_resistance: ArrayLike,
    alpha: ArrayLike,
    t_reference: ArrayLike,
    beta: ArrayLike = 0.0,
) -> Array:
    """R = R_0 [1 + alpha (T - T_0) + beta (T - T_0)^2], in ohm (eq. 12).

    Parameters
    ----------
    temperature
        Temperature T of the wire, in K.
    reference_resistance
        Resistance R_0 at T_0, in ohm.
    alpha
        First-order coefficient of the resistance at T_0, in 1/K.
    t_reference
        Reference temperature T_0, in K.
    beta
        Second-order coefficient, in 1/K².

    Returns
    -------
    numpy.ndarray
        Resistance, in ohm.

    Examples
    --------
    >>> round(float(wire_resistance(373.15, 5.0, 0.004, 273.15)), 3)
    7.0
    """
    rise = floats(temperature) - floats(t_reference)
    return floats(reference_resistance) * (1 + floats(alpha) * rise + floats(beta) * rise**2)


def overheat_ratio(
    t_wire: ArrayLike, t_unheated: ArrayLike, alpha: ArrayLike, t_reference: ArrayLike
) -> Array:
    """a = (R_w - R_e) / R_e, for a resistance with slope alpha (1/K) at T_0 (eq. B23).

    Parameters
    ----------
    t_wire
        Mean temperature of the heated wire, in K.
    t_unheated
        Temperature of the unheated wire, in K.
    alpha
        First-order coefficient of the resistance at T_0, in 1/K.
    t_reference
        Reference temperature T_0, in K.

    Returns
    -------
    numpy.ndarray
        Overheat ratio a.

    Examples
    --------
    >>> round(float(overheat_ratio(473.15, 273.15, 0.004, 273.15)), 3)
    0.8
    """
    hot = wire_resistance(t_wire, 1.0, alpha, t_reference)
    return hot / wire_resistance(t_unheated, 1.0, alpha, t_reference) - 1


def _deficit_per_square(square: Array) -> Array:
    """(1 - tanh(m)/m) / m^2, continued through m^2 = 0 to negative m^2, where tanh is tan."""
    small = np.abs(square) < _SERIES_BELOW
    safe = np.where(small, 1.0, square)
    root = np.sqrt(np.abs(safe))
    tangent = np.tanh(root)
    if (safe < 0).any():
        tangent = np.where(safe < 0, np.tan(root), tangent)
    series = 1 / 3 - square * (2 / 15 - square * (17 / 315 - square * 62 / 2835))
    return np.where(small, series, (1 - tangent / root) / safe)


def fin_mean_ratio(m: ArrayLike) -> Array:
    """Mean excess temperature over that of an endless wire: 1 - tanh(m) / m (eq. B11).

    `m` is half the wire's length over its cold length, and the ends are unheated.

    Parameters
    ----------
    m
        Half the wire's length over its cold length.

    Returns
    -------
    numpy.ndarray
        The ratio, between 0 and 1.

    Examples
    --------
    >>> round(float(fin_mean_ratio(10.0)), 4)
    0.9
    """
    square = floats(m) ** 2
    return square * _deficit_per_square(square)


def fin_profile(position: ArrayLike, m: ArrayLike) -> Array:
    """Local excess temperature over that of an endless wire: 1 - cosh(m p) / cosh(m) (eq. B9).

    `position` p = 2 x / l runs from -1 to 1.

    Parameters
    ----------
    position
        Distance from the middle over half the length.
    m
        Half the wire's length over its cold length.

    Returns
    -------
    numpy.ndarray
        The ratio, which is 0 at the ends.

    Examples
    --------
    >>> fin_profile([0.0, 1.0], 2.0).round(4).tolist()
    [0.7342, 0.0]
    """
    m, distance = floats(m), np.abs(floats(position))
    return 1 - (np.exp(m * (distance - 1)) + np.exp(-m * (distance + 1))) / (1 + np.exp(-2 * m))


def conduction_parameter(
    nu_measured: ArrayLike,
    overheat: ArrayLike,
    length: ArrayLike,
    diameter: ArrayLike,
    k_fluid: ArrayLike,
    k_wire: ArrayLike,
) -> Array:
    """S = (D / l) sqrt(K_w (1 + a) / (k Nu'')) (eq. B25), which is 1 / e of eq. B20.

    To first order, S / (1 + a) is the share of the power that the supports take.

    Parameters
    ----------
    nu_measured
        Nusselt number that credits all the electric power to convection.
    overheat
        Overheat ratio, (R_hot - R_cold) / R_cold.
    length
        Length of the wire, in m.
    diameter
        Diameter of the wire, in m.
    k_fluid
        Conductivity of the gas on which Nu is based, in W/(m K).
    k_wire
        Conductivity of the wire, in W/(m K).

    Returns
    -------
    numpy.ndarray
        S, which is dimensionless and 0 for an endless wire.

    Examples
    --------
    >>> round(float(conduction_parameter(2.0, 0.5, 1e-3, 5e-6, 0.03, 160.0)), 4)
    0.3162
    """
    ratio = floats(k_wire) * (1 + floats(overheat)) / (floats(k_fluid) * floats(nu_measured))
    return floats(diameter) / floats(length) * np.sqrt(ratio)


def cold_end_mean_ratio(s: ArrayLike) -> Array:
    """The root x of x = 1 - (S / sqrt(x)) tanh(sqrt(x) / S) other than zero (eq. B24).

    x is `fin_mean_ratio` at m = sqrt(x) / S. In m^2 the equation is almost a straight line and has
    one root. For S^2 > 1/3 it is negative: the heating then grows faster with temperature than
    the convection does.

    Parameters
    ----------
    s
        The `conduction_parameter` S.

    Returns
    -------
    numpy.ndarray
        x. The wire's mean excess temperature over that of an endless wire.

    Examples
    --------
    >>> round(float(cold_end_mean_ratio(0.1)), 4)
    0.8943
    """
    target = 1 / floats(s) ** 2
    square = target - np.sqrt(target + 2.25) - 0.5
    for _ in range(_FIN_STEPS):
        slope = 1 + 0.5 / np.sqrt(square + 6.25)
        square = square + (target - 1 / _deficit_per_square(square)) / slope
    return square / target


def corrected_nusselt(nu_measured: ArrayLike, overheat: ArrayLike, mean_ratio: Array) -> Array:
    """Nu = Nu'' (a + x) / (1 + a), or NaN where the supports would take all the power.

    Parameters
    ----------
    nu_measured
        Nusselt number that credits all the electric power to convection.
    overheat
        Overheat ratio, (R_hot - R_cold) / R_cold.
    mean_ratio
        x. The wire's mean excess temperature over that of an endless wire.

    Returns
    -------
    numpy.ndarray
        Nusselt number of an endless wire.

    Examples
    --------
    >>> float(corrected_nusselt(2.0, 1.0, floats(0.5)))
    1.5
    """
    share = (floats(overheat) + mean_ratio) / (1 + floats(overheat))
    return np.where(share > 0, floats(nu_measured) * share, np.nan)


def kovasznay_nusselt(
    nu_measured: ArrayLike,
    overheat: ArrayLike,
    length: ArrayLike,
    diameter: ArrayLike,
    k_fluid: ArrayLike,
    k_wire: ArrayLike,
) -> Array:
    """Nusselt number less the end loss, with the supports at the unheated temperature.

    Nu = Nu'' (a + x) / (1 + a), with x from `cold_end_mean_ratio` (eqs. B22 to B25). The
    surviving text of B22 has a* where the fin equation gives x = a / a*.

    Parameters
    ----------
    nu_measured
        Nusselt number that credits all the electric power to convection.
    overheat
        Overheat ratio, (R_hot - R_cold) / R_cold.
    length
        Length of the wire, in m.
    diameter
        Diameter of the wire, in m.
    k_fluid
        Conductivity of the gas on which Nu is based, in W/(m K).
    k_wire
        Conductivity of the wire, in W/(m K).

    Returns
    -------
    numpy.ndarray
        Nusselt number of an endless wire.

    Examples
    --------
    >>> round(float(kovasznay_nusselt(2.0, 0.5, 1e-3, 5e-6, 0.03, 160.0)), 3)
    1.462
    """
    s = conduction_parameter(nu_measured, overheat, length, diameter, k_fluid, k_wire)
    return corrected_nusselt(nu_measured, overheat, cold_end_mean_ratio(s))


def measured_nusselt(
    nu: ArrayLike,
    overheat: ArrayLike,
    length: ArrayLike,
    diameter: ArrayLike,
    k_fluid: ArrayLike,
    k_wire: ArrayLike,
) -> Array:
    """The Nu'' that a wire with cold supports shows: the inverse of `kovasznay_nusselt`.

    Parameters
    ----------
    nu
        Nusselt number of an endless wire.
    overheat
        Overheat ratio, (R_hot - R_cold) / R_cold.
    length
        Length of the wire, in m.
    diameter
        Diameter of the wire, in m.
    k_fluid
        Conductivity of the gas on which Nu is based, in W/(m K).
    k_wire
        Conductivity of the wire, in W/(m K).

    Returns
    -------
    numpy.ndarray
        Nu'', which credits all the electric power to convection.

    Examples
    --------
    >>> nu = kovasznay_nusselt(2.0, 0.5, 1e-3, 5e-6, 0.03, 160.0)
    >>> round(float(measured_nusselt(nu, 0.5, 1e-3, 5e-6, 0.03, 160.0)), 9)
    2.0
    """
    a = floats(overheat)
    scale = (floats(length) / floats(diameter)) ** 2 * floats(k_fluid) / floats(k_wire)
    target = scale * floats(nu)
    square = target / (1 + a)
    for _ in range(2 * _FIN_STEPS):  # solves m^2 + a m^2 / x(m) = scale Nu
        slope = 1 + a * (1 + 0.5 / np.sqrt(square + 6.25))
        square = square + (target - square - a / _deficit_per_square(square)) / slope
    return (1 + a) / (scale * _deficit_per_square(square))


def support_nusselt(re: ArrayLike) -> Array:
    """Nusselt number of a support prong in air, from its own Reynolds number (eq. B16).

    0.32 + 0.43 Re^0.52 below Re = 1000 and 0.24 Re^0.6 above: McAdams's curves for Re from 0.1
    to 50,000, as Baldwin quotes them.

    Parameters
    ----------
    re
        Reynolds number on the prong's diameter.

    Returns
    -------
    numpy.ndarray
        Nusselt number on the prong's diameter.

    Examples
    --------
    >>> support_nusselt([1.0, 1e4]).round(2).tolist()
    [0.75, 60.29]
    """
    re = floats(re)
    return np.where(re < 1000, 0.32 + 0.43 * re**0.52, 0.24 * re**0.6)


def warm_end_mean_ratio(g: ArrayLike, e: ArrayLike) -> Array:
    """z^2 for the largest root z of G z + e = 1 / (z - z^3) (eq. B21), or NaN if there is none.

    (G z + e)(z - z^3) is concave above z^2 = 1/6, so Newton's method from z = 1 descends onto
    the root. The smaller root does not tend to the endless wire and is not physical.

    Parameters
    ----------
    g
        G of eq. B21, which is 0 for supports that stay cold.
    e
        1 / S, the inverse of the `conduction_parameter`.

    Returns
    -------
    numpy.ndarray
        z². The wire's mean excess temperature over that of an endless wire.

    Examples
    --------
    >>> round(float(warm_end_mean_ratio(0.0, 10.0)), 4)
    0.8943
    """
    g, e = np.broadcast_arrays(floats(g), floats(e))
    z = np.ones(g.shape)
    for _ in range(_NEWTON_STEPS):
        line, cubic = g * z + e, z * (1 - z * z)
        slope = g * cubic + line * (1 - 3 * z * z)
        step = (line * cubic - 1) / np.where(slope < 0, slope, np.nan)
        z = np.where(z - step > 1 / np.sqrt(3), z - step, np.nan)
        if not (np.abs(step) > _NEWTON_TOLERANCE).any():
            break
    return z * z


def lowell_nusselt(
    nu_measured: ArrayLike,
    overheat: ArrayLike,
    re: ArrayLike,
    length: ArrayLike,
    diameter: ArrayLike,
    k_fluid: ArrayLike,
    k_wire: ArrayLike,
    support_diameter: ArrayLike,
    k_support: ArrayLike,
) -> Array:
    """Nusselt number less the end loss, with supports that the stream cools as fins.

    Nu = Nu'' (a + z^2) / (1 + a), where z solves G z + e = 1 / (z - z^3), e = 1 / S and
    G = (l / D_s) Nu'' sqrt(k / (Nu_s K_s)) / (1 + a) (eqs. B16 to B21, whose t* is a / (1 + a)).
    `re` is the wire's Reynolds number. There is no root once S exceeds about 0.385.

    Parameters
    ----------
    nu_measured
        Nusselt number that credits all the electric power to convection.
    overheat
        Overheat ratio, (R_hot - R_cold) / R_cold.
    re
        Reynolds number of the wire.
    length
        Length of the wire, in m.
    diameter
        Diameter of the wire, in m.
    k_fluid
        Conductivity of the gas on which Nu is based, in W/(m K).
    k_wire
        Conductivity of the wire, in W/(m K).
    support_diameter
        Diameter of a prong, in m.
    k_support
        Conductivity of the prongs, in W/(m K).

    Returns
    -------
    numpy.ndarray
        Nusselt number of an endless wire, or NaN where there is no root.

    Examples
    --------
    >>> round(float(lowell_nusselt(2.0, 0.5, 10.0, 2e-3, 5e-6, 0.03, 160.0, 7e-4, 14.0)), 3)
    1.77
    """
    nu_support = support_nusselt(floats(re) * floats(support_diameter) / floats(diameter))
    cooling = np.sqrt(floats(k_fluid) / (nu_support * floats(k_support)))
    reach = floats(length) / floats(support_diameter)
    g = reach * floats(nu_measured) * cooling / (1 + floats(overheat))
    s = conduction_parameter(nu_measured, overheat, length, diameter, k_fluid, k_wire)
    return corrected_nusselt(nu_measured, overheat, warm_end_mean_ratio(g, 1 / s))
