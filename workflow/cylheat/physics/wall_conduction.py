"""Heat conducted around the wall of a tube that generates heat uniformly.

The bore is insulated and the temperature is symmetric about the front stagnation line, from which
angles are measured in radians. A temperature is then a cosine series, t = sum of a_n cos(n theta),
and conduction acts on each harmonic by itself. The thin-wall balance and the idealised model are
those of Kakade (1972), Appendix 2; the thick-wall form is the separable solution of Laplace's
equation in an annulus.
"""

from collections.abc import Callable

import numpy as np

from cylheat.errors import InputError
from cylheat.physics.arrays import Array, ArrayLike, floats


def conduction_parameter(
    k_fluid: ArrayLike, diameter: ArrayLike, k_wall: ArrayLike, thickness: ArrayLike
) -> Array:
    """Kakade's K*, which says how little a tube's wall evens out its own temperature.

    The wall is isothermal as K* goes to 0, and the flux is uniform as K* grows without bound.

    Parameters
    ----------
    k_fluid
        The fluid's conductivity, in W/(m K).
    diameter, k_wall, thickness
        The outer diameter in m, the wall's conductivity in W/(m K), and its thickness in m.

    Returns
    -------
    K* = k_fluid R / (k_wall b), with R the outer radius and b the thickness.

    Examples
    --------
    >>> round(float(conduction_parameter(0.026, 0.025, 13.0, 0.001)), 4)
    0.025
    """
    return floats(k_fluid) * floats(diameter) / (2 * floats(k_wall) * floats(thickness))


def cosine_fit(angle: ArrayLike, values: ArrayLike, harmonics: int) -> Array:
    """Least-squares amplitudes a_0 to a_N of the series sum of a_n cos(n theta).

    Parameters
    ----------
    angle
        Angles from the front stagnation line, in radians.
    values
        The values at those angles.
    harmonics
        N, the highest harmonic. It needs N + 1 distinct angles.

    Returns
    -------
    The N + 1 amplitudes, in the unit of the values.

    Examples
    --------
    >>> angle = np.linspace(0, np.pi, 7)
    >>> cosine_fit(angle, 30 - 4 * np.cos(angle), 1).round(6).tolist()
    [30.0, -4.0]
    """
    if harmonics < 0:
        raise InputError(f"The number of harmonics cannot be negative, and is {harmonics}.")
    amplitudes, _, rank, _ = np.linalg.lstsq(_cosines(angle, harmonics), floats(values), rcond=None)
    if rank <= harmonics:
        raise InputError(f"{harmonics} harmonics need at least {harmonics + 1} distinct angles.")
    return floats(amplitudes)


def cosine_series(angle: ArrayLike, amplitudes: ArrayLike) -> Array:
    """The sum of a_n cos(n theta), in the unit of the amplitudes.

    Parameters
    ----------
    angle
        Angles from the front stagnation line, in radians.
    amplitudes
        a_0 to a_N, as from `cosine_fit`.

    Returns
    -------
    The sum at each angle.

    Examples
    --------
    >>> cosine_series([0, np.pi], [30.0, -4.0]).tolist()
    [26.0, 34.0]
    """
    return _cosines(angle, len(amplitudes) - 1) @ floats(amplitudes)


def thin_wall_conductance(
    harmonic: ArrayLike, diameter: float, k_wall: float, thickness: float
) -> Array:
    """Surface flux withheld per kelvin of harmonic n, in W/(m2 K): G_n = n^2 k b / R^2.

    This is the balance q = q_0 + (k b / R^2) d2t/dtheta2, Kakade's equation (A2.2).

    Parameters
    ----------
    harmonic
        n, the number of the harmonic.
    diameter, k_wall, thickness
        The outer diameter in m, the wall's conductivity in W/(m K), and its thickness in m.

    Returns
    -------
    G_n in W/(m² K).

    Examples
    --------
    >>> round(float(thin_wall_conductance(1, 0.02, 15.0, 0.001)), 6)
    150.0
    """
    return floats(harmonic) ** 2 * k_wall * thickness / (diameter / 2) ** 2


def thick_wall_conductance(
    harmonic: ArrayLike, diameter: float, k_wall: float, thickness: float
) -> Array:
    """Surface flux withheld per kelvin of harmonic n, by a wall of any thickness.

    The temperature is that of the outer surface.

    Parameters
    ----------
    harmonic
        n, the number of the harmonic.
    diameter, k_wall, thickness
        The outer diameter in m, the wall's conductivity in W/(m K), and its thickness in m.

    Returns
    -------
    G_n = (n k / R) (1 - s^2n) / (1 + s^2n) in W/(m² K), with s = 1 - b / R.

    Examples
    --------
    >>> round(float(thick_wall_conductance(1, 0.02, 15.0, 0.001)), 1)
    157.5
    """
    radius, n = diameter / 2, floats(harmonic)
    if not 0 < thickness <= radius:
        raise InputError(f"A wall {thickness:g} m thick does not fit a radius of {radius:g} m.")
    decay = (1 - thickness / radius) ** (2 * n)
    return n * k_wall / radius * (1 - decay) / (1 + decay)


def conducted_flux(
    angle: ArrayLike,
    amplitudes: ArrayLike,
    diameter: float,
    k_wall: float,
    thickness: float,
    conductance: Callable[[ArrayLike, float, float, float], Array] = thin_wall_conductance,
) -> Array:
    """The flux that conduction round the wall brings to each angle.

    The flux into the fluid is the generated flux plus this one.

    Parameters
    ----------
    angle
        Angles from the front stagnation line, in radians.
    amplitudes
        The cosine amplitudes a_n of the surface temperature, in K.
    diameter, k_wall, thickness
        The outer diameter in m, the wall's conductivity in W/(m K), and its thickness in m.
    conductance
        The function that gives G_n: `thin_wall_conductance` or `thick_wall_conductance`.

    Returns
    -------
    Minus the sum of G_n a_n cos(n theta), in W/m². Its mean round the tube is zero.

    Examples
    --------
    >>> conducted_flux([0, np.pi], [30.0, -4.0], 0.02, 15.0, 0.001).round(6).tolist()
    [600.0, -600.0]
    """
    gains = conductance(np.arange(len(amplitudes)), diameter, k_wall, thickness)
    return -cosine_series(angle, gains * floats(amplitudes))


def surface_excess(
    angle: ArrayLike,
    h: ArrayLike,
    flux: ArrayLike,
    diameter: float,
    k_wall: float,
    thickness: float,
) -> Array:
    """The temperature of the outer surface above the fluid's, for a known local h.

    It solves h t = flux + `conducted_flux` for a wall of any thickness.

    Parameters
    ----------
    angle
        Angles in radians, evenly spaced from 0 to pi with both ends.
    h
        The local heat-transfer coefficient at those angles, in W/(m² K).
    flux
        The heat generated per area of the outer surface, in W/m²: one number, or one an angle.
    diameter, k_wall, thickness
        The outer diameter in m, the wall's conductivity in W/(m K), and its thickness in m.

    Returns
    -------
    The excess temperature at those angles, in K.

    Examples
    --------
    >>> surface_excess([0, np.pi / 2, np.pi], 50.0, 1000.0, 0.02, 15.0, 0.001).round(6).tolist()
    [20.0, 20.0, 20.0]
    """
    count = len(angle)
    cosines = _cosines(angle, count - 1)
    gains = thick_wall_conductance(np.arange(count), diameter, k_wall, thickness)
    balance = cosines * np.add.outer(np.broadcast_to(h, count), gains)
    return floats(cosines @ np.linalg.solve(balance, np.broadcast_to(floats(flux), count)))


def model_temperature(
    angle: ArrayLike, k_star: float, nu_mean: float, flux_amplitudes: ArrayLike
) -> Array:
    """Excess temperature over that at the stagnation line, eta, under a prescribed surface flux.

    Solves eta'' = (K* Nu / 2) mean(eta) (q / mean(q) - 1) with eta(0) = 1 and eta'(0) = 0,
    Kakade's equation (A2.5), for q / mean(q) = 1 + sum of f_n cos(n theta). `flux_amplitudes`
    are f_1, f_2 and so on. With g_n = K* Nu f_n / (2 n^2),

        eta = 1 + sum of g_n (1 - cos(n theta)) / (1 - sum of g_n).

    Parameters
    ----------
    angle
        Angles from the front stagnation line, in radians.
    k_star
        K*; see `conduction_parameter`.
    nu_mean
        The mean Nusselt number.
    flux_amplitudes
        f_1, f_2 and so on.

    Returns
    -------
    eta at each angle.

    Examples
    --------
    >>> model_temperature([0, np.pi], 0.01, 80.0, [0.5]).round(6).tolist()
    [1.0, 1.5]
    """
    flux = floats(flux_amplitudes)
    gains = k_star * nu_mean * flux / (2 * np.arange(1, len(flux) + 1) ** 2)
    total = gains.sum()
    if total >= 1:
        raise InputError(
            f"With K* Nu = {k_star * nu_mean:.3g}, this flux needs a stagnation line "
            "that is no warmer than the fluid."
        )
    return floats(1 + cosine_series(angle, [total, *-gains]) / (1 - total))


def _cosines(angle: ArrayLike, harmonics: int) -> Array:
    return floats(np.cos(np.multiply.outer(floats(angle), np.arange(harmonics + 1))))
