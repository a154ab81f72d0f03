"""Latent heat and saturated volumes from a calorimeter that withdraws vapour.

The equations are those of Cuffel (1964), Part I. Energies are in J/kg, volumes in m^3/kg, pressures
in Pa, temperatures in K, and `slope` is dP/dT along the saturation line in Pa/K.
"""

from cylheat.physics.arrays import Array, ArrayLike, floats


def latent_heat(
    heat: ArrayLike, v_liquid: ArrayLike, temperature: ArrayLike, slope: ArrayLike
) -> Array:
    """l = Q - V_l T dP/dT, from the heat Q supplied for each kilogram withdrawn (eq. 4).

    Q exceeds l because some vapour stays behind, to fill the room that the liquid leaves.

    Parameters
    ----------
    heat
        Heat Q supplied for each kilogram withdrawn, in J/kg.
    v_liquid
        Specific volume V_l of the saturated liquid, in m³/kg.
    temperature
        Saturation temperature T, in K.
    slope
        dP/dT along the saturation line, in Pa/K.

    Returns
    -------
    numpy.ndarray
        Latent heat of vaporisation, in J/kg.

    Examples
    --------
    >>> float(latent_heat(350e3, 0.002, 300.0, 5000.0))
    347000.0
    """
    return floats(heat) - floats(v_liquid) * floats(temperature) * floats(slope)


def vapour_volume(
    latent: ArrayLike, v_liquid: ArrayLike, temperature: ArrayLike, slope: ArrayLike
) -> Array:
    """V_g = V_l + l / (T dP/dT), the Clapeyron equation (eqs. 1 and 2).

    Parameters
    ----------
    latent
        Latent heat l, in J/kg.
    v_liquid
        Specific volume V_l of the saturated liquid, in m³/kg.
    temperature
        Saturation temperature T, in K.
    slope
        dP/dT along the saturation line, in Pa/K.

    Returns
    -------
    numpy.ndarray
        Specific volume of the saturated vapour, in m³/kg.

    Examples
    --------
    >>> round(float(vapour_volume(347e3, 0.002, 300.0, 5000.0)), 4)
    0.2333
    """
    return floats(v_liquid) + floats(latent) / (floats(temperature) * floats(slope))


def volume_factor(v_gas: ArrayLike, v_liquid: ArrayLike) -> Array:
    """1 - V_l / V_g, the share of the evaporated mass that leaves the vessel (eq. 1).

    Parameters
    ----------
    v_gas
        Specific volume V_g of the saturated vapour, in m³/kg.
    v_liquid
        Specific volume V_l of the saturated liquid, in m³/kg.

    Returns
    -------
    numpy.ndarray
        The share, between 0 and 1.

    Examples
    --------
    >>> float(volume_factor(0.2, 0.002))
    0.99
    """
    return 1 - floats(v_liquid) / floats(v_gas)


def residual_volume(
    v_gas: ArrayLike, pressure: ArrayLike, temperature: ArrayLike, gas_constant: ArrayLike
) -> Array:
    """R T / P - V_g, by how much the vapour is smaller than an ideal gas (eq. 3).

    Parameters
    ----------
    v_gas
        Specific volume V_g of the saturated vapour, in m³/kg.
    pressure
        Vapour pressure P, in Pa.
    temperature
        Saturation temperature T, in K.
    gas_constant
        Specific gas constant R, in J/(kg K).

    Returns
    -------
    numpy.ndarray
        Residual volume, in m³/kg.

    Examples
    --------
    >>> round(float(residual_volume(0.28, 1e5, 300.0, 100.0)), 3)
    0.02
    """
    return floats(gas_constant) * floats(temperature) / floats(pressure) - floats(v_gas)


def internal_energy_change(
    latent: ArrayLike, pressure: ArrayLike, v_gas: ArrayLike, v_liquid: ArrayLike
) -> Array:
    """l - P (V_g - V_l), the latent heat less the work of expansion (eq. 5).

    Parameters
    ----------
    latent
        Latent heat l, in J/kg.
    pressure
        Vapour pressure P, in Pa.
    v_gas
        Specific volume V_g of the saturated vapour, in m³/kg.
    v_liquid
        Specific volume V_l of the saturated liquid, in m³/kg.

    Returns
    -------
    numpy.ndarray
        Change of internal energy on vaporisation, in J/kg.

    Examples
    --------
    >>> float(internal_energy_change(347e3, 1e5, 0.252, 0.002))
    322000.0
    """
    return floats(latent) - floats(pressure) * (floats(v_gas) - floats(v_liquid))
