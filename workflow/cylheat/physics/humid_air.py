"""Humid air as a mixture of two ideal gases. All quantities are SI."""

from cylheat.physics.arrays import Array, ArrayLike, floats

#: Specific gas constants in J/(kg K), for molar masses of 28.965 and 18.015 g/mol.
DRY_AIR_GAS_CONSTANT = 287.05
WATER_GAS_CONSTANT = 461.52


def humid_density(
    pressure: ArrayLike,
    temperature: ArrayLike,
    water_fraction: ArrayLike,
    r_dry: ArrayLike = DRY_AIR_GAS_CONSTANT,
    r_water: ArrayLike = WATER_GAS_CONSTANT,
) -> Array:
    """rho = p / (R T) with R = (1 - w) R_dry + w R_water, in kg/m^3 (Cuffel 1964, eq. 24).

    w is the mass of vapour over that of the mixture, not over that of the dry air.

    Parameters
    ----------
    pressure
        Pressure of the mixture, in Pa.
    temperature
        Temperature, in K.
    water_fraction
        Mass fraction w of water vapour.
    r_dry
        Specific gas constant of dry air, in J/(kg K).
    r_water
        Specific gas constant of water vapour, in J/(kg K).

    Returns
    -------
    numpy.ndarray
        Density of the mixture, in kg/m³.

    Examples
    --------
    >>> round(float(humid_density(101325.0, 300.0, 0.01)), 4)
    1.1695
    """
    w = floats(water_fraction)
    gas_constant = (1 - w) * floats(r_dry) + w * floats(r_water)
    return floats(pressure) / (gas_constant * floats(temperature))
