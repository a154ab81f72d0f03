"""Heat loss from a cylinder in air that is much thinner than the mean free path."""

import numpy as np
from numpy.polynomial.polynomial import polyval

from cylheat.correlations.correlation import Correlation
from cylheat.correlations.forms import PR_AIR, ROOM_K
from cylheat.physics import free_molecule, temperature_jump
from cylheat.physics.arrays import Array, ArrayLike, floats
from cylheat.physics.compressible import AIR_DENSITY_TIMES_PATH as AIR_DENSITY_TIMES_PATH
from cylheat.physics.compressible import (
    AIR_GAS_CONSTANT,
    knudsen_from_density,
    static_to_total_ratio,
    velocity,
)

#: Baldwin's coefficient for air at 300 K. Kinetic theory gives 0.0284.
COEFFICIENT = 0.0297
#: From this Kn, the flow counts as free-molecular.
FREE_MOLECULE_KN = 2
#: ln k and ln mu of dilute air in SI units, as cubics in ln(T / 300 K). They lie within 0.6 % of
#: CoolProp from 70 to 2,000 K.
AIR_LOG_CONDUCTIVITY = (-3.63742, 0.844596, -0.068882, 0.016491)
AIR_LOG_VISCOSITY = (-10.898492, 0.777396, -0.071304, 0.011700)


def _dilute_air(cubic: tuple[float, ...], t_k: ArrayLike) -> Array:
    return floats(np.exp(polyval(np.log(floats(t_k) / ROOM_K), cubic)))


def air_knudsen(density: ArrayLike, diameter: ArrayLike) -> Array:
    """The Knudsen number of a stream of air, as the correlations take it (Baldwin's definition).

    Parameters
    ----------
    density
        The stream's static density, in kg/m³.
    diameter
        The cylinder's diameter, in m.

    Returns
    -------
    Kn = 7.748e-8 kg/m² / (density × diameter).

    Examples
    --------
    >>> round(float(air_knudsen(1.2, 5e-6)), 4)
    0.0129
    """
    return knudsen_from_density(density, diameter, AIR_DENSITY_TIMES_PATH)


def air_free_nusselt(
    kn: ArrayLike, mach: ArrayLike, t_fluid_k: ArrayLike, t_surface_k: ArrayLike
) -> Array:
    """The Nu that kinetic theory gives for free-molecule flow of air, with accommodation 0.9.

    Parameters
    ----------
    kn
        The Knudsen number, as from `air_knudsen`.
    mach
        The stream's Mach number.
    t_fluid_k, t_surface_k
        The stream's total temperature and the surface's, in K.

    Returns
    -------
    Nu, with k at the film temperature. It is infinite at Kn 0.

    Examples
    --------
    >>> round(float(air_free_nusselt(1.0, 0.0, 300.0, 300.0)), 2)
    0.27
    """
    conductivity = _dilute_air(AIR_LOG_CONDUCTIVITY, (floats(t_fluid_k) + t_surface_k) / 2)
    coefficient = free_molecule.nusselt_coefficient(
        free_molecule.ACCOMMODATION, t_fluid_k, conductivity, AIR_DENSITY_TIMES_PATH
    )
    with np.errstate(divide="ignore"):
        return free_molecule.nusselt(mach, kn, coefficient)


def air_jump_resistance(
    kn: ArrayLike, mach: ArrayLike, t_fluid_k: ArrayLike, t_surface_k: ArrayLike
) -> Array:
    """What the temperature jump adds to 1/Nu in air, by Collis and Williams' procedure.

    It follows Cuffel's thesis (eqs. 50, 51 and 56): Kennard's jump distance at the wire's
    temperature, with an accommodation coefficient of 0.9.

    Parameters
    ----------
    kn
        The Knudsen number, as from `air_knudsen`.
    mach
        The stream's Mach number, which tells its pressure from its density.
    t_fluid_k, t_surface_k
        The stream's total temperature and the surface's, in K.

    Returns
    -------
    (ξ / D) (k_film / k_surface), for a Nu at the film temperature.

    Examples
    --------
    >>> round(float(air_jump_resistance(1.0, 0.0, 300.0, 300.0)), 1)
    2.0
    """
    t_static = floats(t_fluid_k) * static_to_total_ratio(mach)
    viscosity = _dilute_air(AIR_LOG_VISCOSITY, t_surface_k)
    # With p D in place of p, the path comes out in diameters. It is proportional to Kn.
    at_kn_1 = AIR_DENSITY_TIMES_PATH * AIR_GAS_CONSTANT * t_static
    path = kn * temperature_jump.mean_free_path(viscosity, at_kn_1, t_surface_k, AIR_GAS_CONSTANT)
    distance = temperature_jump.jump_distance(path, PR_AIR, 1.4, free_molecule.ACCOMMODATION)
    t_film = (floats(t_fluid_k) + t_surface_k) / 2
    k_film, k_surface = (_dilute_air(AIR_LOG_CONDUCTIVITY, t) for t in (t_film, t_surface_k))
    return distance * k_film / k_surface


def _re_kn_per_mach(t_fluid_k: ArrayLike, t_surface_k: ArrayLike) -> Array:
    """Re Kn / M of slow air, with Re at the film temperature."""
    t_film = (floats(t_fluid_k) + t_surface_k) / 2
    sonic = AIR_DENSITY_TIMES_PATH * velocity(1.0, t_fluid_k) * t_fluid_k / t_film
    return floats(sonic / _dilute_air(AIR_LOG_VISCOSITY, t_film))


def effective_mach(mach: ArrayLike) -> Array:
    """M (T/Tt)^1.5, to which Re Kn is proportional in air. It peaks at Mach 1.58.

    Parameters
    ----------
    mach
        The stream's Mach number.

    Returns
    -------
    Less than M, as the speed falls with the static temperature and Re's density is at the total.

    Examples
    --------
    >>> round(float(effective_mach(1.0)), 2)
    0.76
    """
    return floats(floats(mach) * static_to_total_ratio(mach) ** 1.5)


def air_knudsen_from_mach(
    re: ArrayLike, mach: ArrayLike, t_fluid_k: ArrayLike, t_surface_k: ArrayLike
) -> Array:
    """The Kn of a stream of air, from its Mach number and its Re at the film temperature.

    Parameters
    ----------
    re
        The Reynolds number at the film temperature and the static pressure.
    mach
        The stream's Mach number.
    t_fluid_k, t_surface_k
        The stream's total temperature and the surface's, in K.

    Returns
    -------
    Kn, as `air_knudsen` defines it.

    Examples
    --------
    >>> round(float(air_knudsen_from_mach(10.0, 0.1, 300.0, 300.0)), 4)
    0.0145
    """
    return floats(_re_kn_per_mach(t_fluid_k, t_surface_k) * effective_mach(mach) / floats(re))


def air_mach(re: ArrayLike, kn: ArrayLike, t_fluid_k: ArrayLike, t_surface_k: ArrayLike) -> Array:
    """The Mach number of a stream of air, from its Kn and its Re at the film temperature.

    Parameters
    ----------
    re
        The Reynolds number at the film temperature and the static pressure.
    kn
        The Knudsen number, as from `air_knudsen`.
    t_fluid_k, t_surface_k
        The stream's total temperature and the surface's, in K.

    Returns
    -------
    The Mach number. Re Kn peaks near Mach 1.5, so this is the lower of two that fit, and 1.5
    stands for any product beyond that. It is outside the range of every law that takes it.

    Examples
    --------
    >>> round(float(air_mach(10.0, 0.0145, 300.0, 300.0)), 2)
    0.1
    """
    machs = np.linspace(0, 1.5, 301)
    effective = floats(re) * floats(kn) / _re_kn_per_mach(t_fluid_k, t_surface_k)
    return floats(np.interp(effective, effective_mach(machs), machs))


def _free_molecule(kn: Array, mach: Array, t_fluid_k: Array | None = None) -> Array:
    if t_fluid_k is None:
        return free_molecule.nusselt(mach, kn, COEFFICIENT)
    return air_free_nusselt(kn, mach, t_fluid_k, t_fluid_k)


CORRELATIONS = [
    Correlation(
        name="free_molecule",
        label="Free molecule",
        formula=_free_molecule,
        equation="Nu = C g(s) (T/Tt)^0.5 / Kn; s = M (γ/2)^0.5;"
        " g = 3π exp(−s²/2) [(1 + s²) I0(s²/2) + s² I1(s²/2)];"
        f" C = 0.9 R ρλ (2 R Tt)^0.5 / (2 π^1.5 k), or {COEFFICIENT} if Tt is left out",
        ranges={"kn": (FREE_MOLECULE_KN, np.inf)},
        reference="fluid",
        kind="free_molecule",
        citation="Stalder, Goodwin and Creager, NACA Report 1032 (1951)",
        quoted_in="Baldwin 1958, eq. 17",
        remark="For air and an accommodation coefficient of 0.9. Give t_fluid_k, and C is kinetic"
        f" theory's at that temperature. Without it, C is Baldwin's {COEFFICIENT} for 300 K, which"
        " is 5 % above the theory. His plot of g is lost; this g is from kinetic theory.",
        constants={"coefficient": COEFFICIENT},
    )
]
