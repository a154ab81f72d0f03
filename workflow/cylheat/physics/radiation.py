"""Net radiation from a grey cylinder through a transparent gas.

Fluxes are in W/m² of the cylinder's surface, and positive when the cylinder loses heat.
Temperatures are in kelvin.
"""

from cylheat.physics.arrays import Array, ArrayLike, floats

#: W/(m² K⁴). It follows exactly from the constants that define the SI.
STEFAN_BOLTZMANN = 5.670374419e-8


def radiation_flux(
    t_surface: ArrayLike,
    t_surroundings: ArrayLike,
    emissivity: ArrayLike,
    sigma: float = STEFAN_BOLTZMANN,
) -> Array:
    """Net flux to surroundings that are black, or much larger than the cylinder.

    q = ε σ (T_s⁴ - T_sur⁴). Pass `sigma` to repeat a reduction made with an older value.

    Parameters
    ----------
    t_surface, t_surroundings
        The two temperatures in K.
    emissivity
        Of the surface, from 0 to 1.
    sigma
        The Stefan-Boltzmann constant in W/(m² K⁴).

    Returns
    -------
    The flux in W/m² of the cylinder's surface, positive when it loses heat.

    Examples
    --------
    >>> round(float(radiation_flux(400.0, 300.0, 0.5)), 1)
    496.2
    """
    return floats(emissivity) * sigma * (floats(t_surface) ** 4 - floats(t_surroundings) ** 4)


def radiation_coefficient(
    t_surface: ArrayLike, t_surroundings: ArrayLike, emissivity: ArrayLike
) -> Array:
    """`radiation_flux` per kelvin of difference, in W/(m² K); finite at equal temperatures.

    h_r = ε σ (T_s² + T_sur²)(T_s + T_sur).

    Parameters
    ----------
    t_surface, t_surroundings
        The two temperatures in K.
    emissivity
        Of the surface, from 0 to 1.

    Returns
    -------
    h_r in W/(m² K).

    Examples
    --------
    >>> round(float(radiation_coefficient(300.0, 300.0, 1.0)), 3)
    6.124
    """
    hot, cold = floats(t_surface), floats(t_surroundings)
    return floats(emissivity) * STEFAN_BOLTZMANN * (hot**2 + cold**2) * (hot + cold)


def shrouded_radiation_flux(
    t_surface: ArrayLike,
    t_shroud: ArrayLike,
    emissivity: ArrayLike,
    shroud_emissivity: ArrayLike,
    radius_ratio: ArrayLike,
) -> Array:
    """Net flux to a long, concentric, unperforated grey shroud.

    q = σ (T_s⁴ - T_sh⁴) / [1/ε + (1 - ε_sh)/(ε_sh φ)], where φ is the shroud's inside radius over
    the cylinder's. Daryabeigi and Ash (1986), eq. 5. Both emissivities must exceed zero.

    Parameters
    ----------
    t_surface, t_shroud
        The temperatures of the cylinder and of the shroud, in K.
    emissivity, shroud_emissivity
        Of the cylinder, and of the shroud's inside.
    radius_ratio
        The shroud's inside radius over the cylinder's radius.

    Returns
    -------
    The flux in W/m² of the cylinder's surface, positive when it loses heat.

    Examples
    --------
    >>> round(float(shrouded_radiation_flux(400.0, 300.0, 0.5, 0.5, 2.0)), 1)
    396.9
    """
    shroud = floats(shroud_emissivity)
    resistance = 1 / floats(emissivity) + (1 - shroud) / (shroud * floats(radius_ratio))
    return radiation_flux(t_surface, t_shroud, 1 / resistance)
