"""Properties of dilute nitrogen, helium, carbon dioxide and their mixtures, by kinetic theory.

The method is that of Ahmed (1967), Appendix I, which takes it from Brokaw's TR R-81:
Chapman-Enskog theory with a Lennard-Jones potential for each gas, and composition-dependent
weights for a mixture. A mole-weighted mean is no substitute where helium is one of the gases.
`gas_properties` is the entry point; the other functions are its steps.

Against CoolProp's reference correlations, viscosity and conductivity are within 5 % for N2. For He
and CO2 they fall short as the gas gets hotter: by 5 to 6 % at 800 K and up to 11 % at 2000 K. The
conductivity of CO2 is 7 % high at room temperature. For a pure gas, prefer the reference values.
"""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from cylheat.errors import InputError
from cylheat.notes import Note
from cylheat.physics.arrays import Array, ArrayLike, floats

GAS_CONSTANT = 8.314462618  # J/(mol K)
ATMOSPHERE = 101325.0  # Pa
CALORIE = 4.184  # J

#: Below this range CO2 nears condensation; above it, it dissociates. K.
TEMPERATURE_RANGE = (250.0, 2000.0)
#: Up to these, the ideal-gas density of each gas is within 2 % of the real one. Pa.
MAX_PRESSURE = 1.0e6
MAX_CO2_PARTIAL_PRESSURE = 2.0e5
#: Mole fractions may miss a sum of one by this much (0.333 three times), and are then rescaled.
SUM_TOLERANCE = 2.0e-3


@dataclass(frozen=True)
class Species:
    """The constants of one gas. cp/R is a polynomial in T/K, lowest power first."""

    molar_mass: float  # kg/mol
    diameter: float  # Lennard-Jones sigma, m
    well_depth: float  # Lennard-Jones epsilon/k, K
    cp_below_1000_k: tuple[float, ...]
    cp_above_1000_k: tuple[float, ...]


# The report prints no constants. The potentials are the classic viscosity-fitted textbook set,
# taken at second hand; the polynomials are those of NASA TM-4513, as Cantera distributes them.
SPECIES = {
    "N2": Species(
        28.014e-3,
        3.681e-10,
        91.5,
        (3.53100528, -1.23660987e-4, -5.02999437e-7, 2.43530612e-9, -1.40881235e-12),
        (2.95257626, 1.39690057e-3, -4.92631691e-7, 7.86010367e-11, -4.60755321e-15),
    ),
    "He": Species(4.002602e-3, 2.576e-10, 10.2, (2.5,), (2.5,)),
    "CO2": Species(
        44.009e-3,
        3.996e-10,
        190.0,
        (2.35677352, 8.98459677e-3, -7.12356269e-6, 2.45919022e-9, -1.43699548e-13),
        (4.63659493, 2.74131991e-3, -9.95828531e-7, 1.60373011e-10, -9.16103468e-15),
    ),
}


@dataclass(frozen=True)
class GasProperties:
    """A gas at one state or at many. Every array has the broadcast shape of the inputs."""

    density: Array  # kg/m^3
    viscosity: Array  # Pa s
    conductivity: Array  # W/(m K)
    cp: Array  # J/(kg K)
    gamma: Array  # cp/cv
    molar_mass: Array  # kg/mol

    @property
    def kinematic_viscosity(self) -> Array:
        """mu/rho, in m^2/s."""
        return self.viscosity / self.density

    @property
    def prandtl(self) -> Array:
        """cp mu/k."""
        return self.cp * self.viscosity / self.conductivity


def gas_properties(
    mole_fractions: Mapping[str, ArrayLike],
    temperature: ArrayLike,
    pressure: ArrayLike = ATMOSPHERE,
) -> GasProperties:
    """Properties of any blend of "N2", "He" and "CO2", at a temperature in K and a pressure in Pa.

    Fractions, temperature and pressure broadcast together. A NaN among them gives NaN. An unknown
    gas, fractions that do not add up to one, or a state outside the range raise InputError.

    Parameters
    ----------
    mole_fractions
        The share of each gas by its name. The shares add up to 1.
    temperature
        Temperature, in K.
    pressure
        Pressure, in Pa.

    Returns
    -------
    GasProperties
        Density, viscosity, conductivity, cp, gamma and molar mass, in SI units.

    Examples
    --------
    >>> gas = gas_properties({"He": 0.4, "N2": 0.6}, 800.0)
    >>> round(float(gas.density), 4), round(float(gas.prandtl), 1)
    (0.2804, 0.5)
    """
    _refuse_unknown(mole_fractions)
    t, p, *shares = np.broadcast_arrays(
        floats(temperature), floats(pressure), *map(floats, mole_fractions.values())
    )
    x = _normalised(np.stack(shares, axis=-1))
    _refuse_outside_range(t, p, dict(zip(mole_fractions, shares, strict=True)))
    gases = [SPECIES[name] for name in mole_fractions]
    masses = floats([gas.molar_mass for gas in gases])
    mu = np.stack([pure_viscosity(gas, t) for gas in gases], axis=-1)
    k = np.stack([monatomic_conductivity(gas, t) for gas in gases], axis=-1)
    cp_over_r = np.stack([heat_capacity(gas, t) for gas in gases], axis=-1)
    phi = viscosity_weights(mu, masses)
    translation = mix(k, x, conductivity_weights(phi, masses))
    internal = mix(internal_conductivity(k, cp_over_r), x, phi)
    molar_mass, mean_cp_over_r = x @ masses, (x * cp_over_r).sum(axis=-1)
    return GasProperties(
        density=p * molar_mass / (GAS_CONSTANT * t),
        viscosity=mix(mu, x, phi),
        conductivity=translation + internal,
        cp=mean_cp_over_r * GAS_CONSTANT / molar_mass,
        gamma=mean_cp_over_r / (mean_cp_over_r - 1),
        molar_mass=molar_mass,
    )


def collision_integral(reduced_temperature: ArrayLike) -> Array:
    """Omega(2,2) of the Lennard-Jones potential at T* = T/(epsilon/k): Neufeld's fit.

    The report reads it from a table. The constants are as in CoolProp's source. Helium
    reaches T* = 196, where only the power law is left.

    Parameters
    ----------
    reduced_temperature
        T*, the temperature over the well depth of the potential.

    Returns
    -------
    numpy.ndarray
        Omega, which is 1 for hard spheres.

    Examples
    --------
    >>> round(float(collision_integral(1.0)), 2)
    1.59
    """
    t = floats(reduced_temperature)
    return 1.16145 * t**-0.14874 + 0.52487 * np.exp(-0.7732 * t) + 2.16178 * np.exp(-2.43787 * t)


def pure_viscosity(gas: Species, temperature: ArrayLike) -> Array:
    """mu = 26.693e-6 sqrt(M T)/(sigma^2 Omega) g/(cm s), M in g/mol, sigma in Å. Returns Pa s.

    Parameters
    ----------
    gas
        One of `SPECIES`.
    temperature
        Temperature, in K.

    Returns
    -------
    numpy.ndarray
        Dynamic viscosity, in Pa s.

    Examples
    --------
    >>> round(float(pure_viscosity(SPECIES["N2"], 300.0)) * 1e6, 1)
    17.8
    """
    t = floats(temperature)
    return 0.1 * 26.693e-6 * np.sqrt(1e3 * gas.molar_mass * t) / _cross_section(gas, t)


def monatomic_conductivity(gas: Species, temperature: ArrayLike) -> Array:
    """K' = 198.91e-6 sqrt(T/M)/(sigma^2 Omega) cal/(cm s K), from translation. Returns W/(m K).

    Parameters
    ----------
    gas
        One of `SPECIES`.
    temperature
        Temperature, in K.

    Returns
    -------
    numpy.ndarray
        Conductivity by translation alone, in W/(m K).

    Examples
    --------
    >>> round(float(monatomic_conductivity(SPECIES["He"], 300.0)), 2)
    0.15
    """
    t = floats(temperature)
    return 100 * CALORIE * 198.91e-6 * np.sqrt(t / (1e3 * gas.molar_mass)) / _cross_section(gas, t)


def internal_conductivity(monatomic: ArrayLike, cp_over_r: ArrayLike) -> Array:
    """K'' = 0.88 K' (2/5 cp/R - 1), from rotation and vibration, in the unit of K'.

    Parameters
    ----------
    monatomic
        K', from `monatomic_conductivity`, in W/(m K).
    cp_over_r
        Molar heat capacity over the gas constant.

    Returns
    -------
    numpy.ndarray
        Conductivity by rotation and vibration, in W/(m K).

    Examples
    --------
    >>> float(internal_conductivity(0.15, 2.5))
    0.0
    """
    return 0.88 * floats(monatomic) * (0.4 * floats(cp_over_r) - 1)


def heat_capacity(gas: Species, temperature: ArrayLike) -> Array:
    """cp/R of the ideal gas at a temperature in K. The report reads it from NBS Circular 564.

    Parameters
    ----------
    gas
        One of `SPECIES`.
    temperature
        Temperature, in K.

    Returns
    -------
    numpy.ndarray
        Molar heat capacity over the gas constant.

    Examples
    --------
    >>> round(float(heat_capacity(SPECIES["N2"], 300.0)), 2)
    3.5
    """
    t = floats(temperature)
    low, high = (np.polyval(c[::-1], t) for c in (gas.cp_below_1000_k, gas.cp_above_1000_k))
    return np.where(t <= 1000.0, low, high)


def viscosity_weights(viscosities: Array, molar_masses: Array) -> Array:
    """phi_ij = [1 + (mu_i/mu_j)^1/2 (M_j/M_i)^1/4]^2/sqrt(8 (1 + M_i/M_j)), gases on the last axis.

    The report also writes it with K' and the mass ratio inverted. K' goes as mu/M, so the two
    forms are equal.

    Parameters
    ----------
    viscosities
        Viscosity of each gas, in Pa s.
    molar_masses
        Molar mass of each gas, in kg/mol.

    Returns
    -------
    numpy.ndarray
        phi, with i and j on the last two axes.

    Examples
    --------
    >>> viscosity_weights(np.array([2e-5]), np.array([0.028])).round(12)
    array([[1.]])
    """
    mass_ratio = molar_masses[:, None] / molar_masses[None, :]
    ratio = viscosities[..., :, None] / viscosities[..., None, :]
    return (1 + np.sqrt(ratio) / mass_ratio**0.25) ** 2 / np.sqrt(8 * (1 + mass_ratio))


def conductivity_weights(phi: Array, molar_masses: Array) -> Array:
    """psi_ij = phi_ij [1 + 2.41 (M_i - M_j)(M_i - 0.142 M_j)/(M_i + M_j)^2], to mix K'.

    Parameters
    ----------
    phi
        The matrix from `viscosity_weights`.
    molar_masses
        Molar mass of each gas, in kg/mol.

    Returns
    -------
    numpy.ndarray
        psi, in the shape of `phi`.

    Examples
    --------
    >>> conductivity_weights(np.ones((2, 2)), np.array([0.004, 0.028])).round(2)
    array([[1.  , 1.  ],
           [2.55, 1.  ]])
    """
    m_i, m_j = molar_masses[:, None], molar_masses[None, :]
    return phi * (1 + 2.41 * (m_i - m_j) * (m_i - 0.142 * m_j) / (m_i + m_j) ** 2)


def mix(values: Array, mole_fractions: Array, weights: Array) -> Array:
    """sum_i x_i v_i/(sum_j x_j w_ij), with the gases on the last axis.

    Parameters
    ----------
    values
        A property of each pure gas, in any unit.
    mole_fractions
        Mole fraction of each gas.
    weights
        The matrix from `viscosity_weights` or `conductivity_weights`.

    Returns
    -------
    numpy.ndarray
        The mixture's property, in the unit of `values`.

    Examples
    --------
    >>> float(mix(np.array([1.0, 3.0]), np.array([0.5, 0.5]), np.ones((2, 2))))
    2.0
    """
    hindrance = (weights * mole_fractions[..., None, :]).sum(axis=-1)
    return (mole_fractions * values / hindrance).sum(axis=-1)


def _cross_section(gas: Species, temperature: Array) -> Array:
    """sigma^2 Omega, in square ångströms."""
    return (1e10 * gas.diameter) ** 2 * collision_integral(temperature / gas.well_depth)


def _refuse_unknown(mole_fractions: Mapping[str, ArrayLike]) -> None:
    if not mole_fractions:
        raise InputError(Note("laws.no_gas", known=list(SPECIES)))
    for name in mole_fractions:
        if name not in SPECIES:
            raise InputError(Note("laws.no_such_gas", name=name, known=list(SPECIES)))


def _normalised(x: Array) -> Array:
    total = x.sum(axis=-1, keepdims=True)
    _refuse(x < 0, x, "laws.negative_fraction")
    _refuse(np.abs(total - 1) > SUM_TOLERANCE, total, "laws.fractions_sum")
    return x / total


def _refuse_outside_range(t: Array, p: Array, fractions: Mapping[str, Array]) -> None:
    low, high = TEMPERATURE_RANGE
    _refuse((t < low) | (t > high), t, "laws.gas_temperature", low=low, high=high)
    _refuse((p <= 0) | (p > MAX_PRESSURE), p / 1e3, "laws.gas_pressure", high=MAX_PRESSURE / 1e3)
    co2, most = p * fractions.get("CO2", 0.0), MAX_CO2_PARTIAL_PRESSURE
    _refuse(co2 > most, co2 / 1e3, "laws.co2_pressure", high=most / 1e3)


def _refuse(bad: ArrayLike, values: ArrayLike, code: str, **limits: float) -> None:
    """Raise with the first bad value put into the note."""
    if np.any(bad):
        raise InputError(Note(code, **limits, value=np.extract(bad, values)[0]))
