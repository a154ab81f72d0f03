"""Buoyancy beside forced flow over a horizontal cylinder, by Morgan's effective Reynolds number.

Morgan (1975), Advances in Heat Transfer 11, is known here at second hand: the method through
Daryabeigi and Ash (1986), eqs. 16 to 18, and the natural-convection constants through the `ht`
library. Properties belong at the film temperature.
"""

import numpy as np

from cylheat.physics.arrays import Array, ArrayLike, floats
from cylheat.physics.dimensionless import PR_AIR

STANDARD_GRAVITY = 9.80665  # m/s²

# Nu = B Ra^m, with one pair of constants between each two edges of Ra.
_RAYLEIGH_EDGES = np.array([1e-10, 1e-2, 1e2, 1e4, 1e7, 1e12])
_COEFFICIENTS = np.array([0.675, 1.02, 0.850, 0.480, 0.125])
_EXPONENTS = np.array([0.058, 0.148, 0.188, 0.250, 0.333])
#: Conduction to walls a million diameters away, 2 / ln(1e6). No real enclosure gives less.
LEAST_NUSSELT = 0.145
#: The power in whose mean Morgan's pieces join. It adds 3.5 % where two of them cross.
JOIN_POWER = 20
#: Forced and natural convection join in a mean of power TUBE_POWER + WIRE_POWER / Nu_natural.
TUBE_POWER, WIRE_POWER = 4.0, 3.0


def grashof_number(
    diameter: ArrayLike, t_surface: ArrayLike, t_fluid: ArrayLike, kinematic_viscosity: ArrayLike
) -> Array:
    """Gr = g |T_s - T∞| D³ / (T_film ν²), for an ideal gas; m, K and m²/s.

    Parameters
    ----------
    diameter
        The cylinder's diameter in m.
    t_surface, t_fluid
        The two temperatures in K.
    kinematic_viscosity
        At the film temperature, in m²/s.

    Returns
    -------
    The Grashof number on the diameter.

    Examples
    --------
    >>> round(float(grashof_number(0.01, 310.0, 290.0, 1.6e-5)))
    2554
    """
    surface, fluid = floats(t_surface), floats(t_fluid)
    buoyancy = STANDARD_GRAVITY * np.abs(surface - fluid) / ((surface + fluid) / 2)
    return buoyancy * floats(diameter) ** 3 / floats(kinematic_viscosity) ** 2


def natural_nusselt(rayleigh: ArrayLike) -> Array:
    """Mean Nu in still fluid, B Ra^m with Ra = Gr Pr; NaN outside 1e-10 <= Ra <= 1e12.

    Parameters
    ----------
    rayleigh
        Gr Pr on the diameter, at the film temperature.

    Returns
    -------
    Nu in air, by Morgan's pieces as he gives them. `still_fluid_nusselt` is the smooth form.

    Examples
    --------
    >>> round(float(natural_nusselt(1000.0)), 2)
    3.11
    """
    ra = floats(rayleigh)
    ra = np.where((ra >= _RAYLEIGH_EDGES[0]) & (ra <= _RAYLEIGH_EDGES[-1]), ra, np.nan)
    piece = np.searchsorted(_RAYLEIGH_EDGES[1:-1], ra, side="right")
    return _COEFFICIENTS[piece] * ra ** _EXPONENTS[piece]


def equivalent_reynolds(
    nu_natural: ArrayLike, coefficient: ArrayLike, exponent: ArrayLike
) -> Array:
    """The Re* at which forced flow, Nu = C Re^n, cools as well as buoyancy does alone.

    Re* = (Nu_natural / C)^(1/n). Pass the C and n of the range in which Re* falls.

    Parameters
    ----------
    nu_natural
        Nu in still fluid.
    coefficient, exponent
        C and n of the law of forced convection.

    Returns
    -------
    The Reynolds number Re*.

    Examples
    --------
    >>> round(float(equivalent_reynolds(3.0, 0.795, 0.384)), 1)
    31.8
    """
    return (floats(nu_natural) / floats(coefficient)) ** (1 / floats(exponent))


def effective_reynolds(re: ArrayLike, re_natural: ArrayLike, angle: ArrayLike = np.pi / 2) -> Array:
    """The vector sum of the forced and the buoyant flow, for use in a forced correlation.

    Re_eff = sqrt[(Re* + Re cos ξ)² + (Re sin ξ)²]. `angle` (ξ, radians) lies between the two
    flows: 0 when they assist, π when they oppose, and π/2 in a horizontal stream.

    Parameters
    ----------
    re
        The Reynolds number of the forced flow.
    re_natural
        That of the buoyant flow, from `equivalent_reynolds`.
    angle
        Between the two flows, in radians.

    Returns
    -------
    The Reynolds number of their sum.

    Examples
    --------
    >>> round(float(effective_reynolds(40.0, 30.0)), 6)
    50.0
    """
    forced, xi = floats(re), floats(angle)
    return np.hypot(floats(re_natural) + forced * np.cos(xi), forced * np.sin(xi))


def _prandtl_function(pr: ArrayLike) -> Array:
    """Churchill and Chu's (1975): Nu depends on Ra and Pr through Ra times this alone."""
    return floats((1 + (0.559 / floats(pr)) ** (9 / 16)) ** (-16 / 9))


def still_fluid_nusselt(rayleigh: ArrayLike, pr: ArrayLike = PR_AIR) -> Array:
    """Mean Nu of a horizontal cylinder in still fluid, smooth for any Ra and Pr.

    Morgan's five power laws for air and a floor of 0.145 are joined in a mean of power 20. Other
    fluids enter through Churchill and Chu's function of Pr, as the `ht` library gives it.

    Parameters
    ----------
    rayleigh
        Gr Pr on the diameter, at the film temperature. It may be zero.
    pr
        The Prandtl number at the film temperature.

    Returns
    -------
    Nu of a continuum, at the film temperature.

    Examples
    --------
    >>> round(float(still_fluid_nusselt(1e6)), 1)
    15.2
    """
    ra = floats(rayleigh) * (_prandtl_function(pr) / _prandtl_function(PR_AIR))
    log_ra = np.log(np.clip(ra, 1e-100, 1e40))
    pieces = zip(_COEFFICIENTS, _EXPONENTS, strict=True)
    total = sum(
        b**JOIN_POWER * np.exp(np.maximum(JOIN_POWER * m * log_ra, -300)) for b, m in pieces
    )
    return floats((total + LEAST_NUSSELT**JOIN_POWER) ** (1 / JOIN_POWER))


def _mixing_power(nu_natural: Array) -> Array:
    return TUBE_POWER + WIRE_POWER / nu_natural


def mixed_nusselt(nu_forced: ArrayLike, nu_natural: ArrayLike) -> Array:
    """Forced and natural convection together, for a horizontal stream.

    Nu^n = Nu_forced^n + Nu_natural^n, with n = 4 + 3/Nu_natural. That is `effective_reynolds` in
    closed form: where Nu goes as Re^m, the vector sum of two flows gives n = 2/m, and m falls from
    1/2 for a tube to about 1/7 for a fine wire. So a wire feels buoyancy only near Re = Gr^(1/3).

    Parameters
    ----------
    nu_forced, nu_natural
        Nu of each kind of convection alone. `nu_natural` must be above zero.

    Returns
    -------
    Nu of both, which is at least the greater one.

    Examples
    --------
    >>> round(float(mixed_nusselt(30.0, 30.0)), 1)
    35.5
    """
    forced, natural = floats(nu_forced), floats(nu_natural)
    n = _mixing_power(natural)
    greater = np.maximum(forced, natural)
    return floats(greater * (1 + (np.minimum(forced, natural) / greater) ** n) ** (1 / n))


def buoyant_share(nu_forced: ArrayLike, nu_natural: ArrayLike) -> Array:
    """The share of natural convection in the sum of `mixed_nusselt`.

    Parameters
    ----------
    nu_forced, nu_natural
        Nu of each kind of convection alone. `nu_natural` must be above zero.

    Returns
    -------
    0 in forced convection, 1 in still fluid, and 1/2 where the two are equal.

    Examples
    --------
    >>> float(buoyant_share(30.0, 30.0))
    0.5
    """
    natural = floats(nu_natural)
    ratio = np.minimum(floats(nu_forced) / natural, 1e6)
    return floats(1 / (1 + ratio ** _mixing_power(natural)))
