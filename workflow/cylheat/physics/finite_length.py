"""The finite-length correction of a long heated wire, in closed form (Cuffel 1964, eqs. 44 to 48).

This is the model of `end_loss.kovasznay_nusselt`: a fin with a linear resistance and ends at the
temperature of the gas. Cuffel's s is Baldwin's S, and his beta the overheat ratio, so both come
from `end_loss`. Only the root of the fin equation differs: a cubic here, an iteration there.

Lengths are in m and conductivities in W/(m K). Both Nusselt numbers are based on `k_fluid`.
"""

import numpy as np

from cylheat.physics.arrays import Array, ArrayLike, floats
from cylheat.physics.end_loss import conduction_parameter, corrected_nusselt

#: The largest s for which the cubic is within 0.1 % of the root. Beyond it the result is NaN.
SERIES_LIMIT = 0.15
_STEPS = 14  # each step gains a digit at the limit, and two on a usual wire


def series_mean_ratio(s: ArrayLike) -> Array:
    """Mean excess temperature over that of an endless wire: 1 - s - s^2/2 - 0.645 s^3 (eq. 47).

    The Taylor coefficient of s^3 is 0.625; 0.645 absorbs the next term, s^4, at s = 0.02.

    Parameters
    ----------
    s
        The conduction parameter, from `end_loss.conduction_parameter`.

    Returns
    -------
    numpy.ndarray
        The ratio r, or NaN where s is above `SERIES_LIMIT`.

    Examples
    --------
    >>> round(float(series_mean_ratio(0.05)), 5)
    0.94867
    """
    s = floats(s)
    return np.where(s <= SERIES_LIMIT, 1 - s - s**2 / 2 - 0.645 * s**3, np.nan)


def endless_wire_nusselt(
    nu_measured: ArrayLike,
    overheat: ArrayLike,
    length: ArrayLike,
    diameter: ArrayLike,
    k_fluid: ArrayLike,
    k_wire: ArrayLike,
) -> Array:
    """Forward: Nu_l = Nu_e (r + beta) / (1 + beta), with r from `series_mean_ratio` (eq. 48).

    Nu_e credits all the electric power to convection, and beta = R_hot / R_cold - 1.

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
        Nusselt number Nu_l of an endless wire.

    Examples
    --------
    >>> round(float(endless_wire_nusselt(1.3, 0.1, 0.03175, 25.4e-6, 0.027, 70.0)), 4)
    1.2548
    """
    s = conduction_parameter(nu_measured, overheat, length, diameter, k_fluid, k_wire)
    return corrected_nusselt(nu_measured, overheat, series_mean_ratio(s))


def finite_wire_nusselt(
    nu: ArrayLike,
    overheat: ArrayLike,
    length: ArrayLike,
    diameter: ArrayLike,
    k_fluid: ArrayLike,
    k_wire: ArrayLike,
) -> Array:
    """Backward: the Nu_e that `endless_wire_nusselt` turns into `nu`.

    The iteration starts from Nu_e = Nu, so it is NaN once s at that value passes the limit.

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
        Nu_e, which credits all the electric power to convection.

    Examples
    --------
    >>> round(float(finite_wire_nusselt(1.2548, 0.1, 0.03175, 25.4e-6, 0.027, 70.0)), 3)
    1.3
    """
    measured = target = floats(nu)
    for _ in range(_STEPS):
        endless = endless_wire_nusselt(measured, overheat, length, diameter, k_fluid, k_wire)
        measured = measured * target / endless
    return measured
