"""The report's reduction of one test, from its readings to Re and Nu, in SI units.

No test's readings are printed. The pipeline therefore runs the chain backwards, from Morgan's
correlation at the nominal Reynolds numbers, to learn how large each correction was.
"""

from dataclasses import dataclass

import numpy as np

from cylheat.correlations.large import MORGAN
from cylheat.fitting.regression import error_pct
from cylheat.physics import dimensionless, radiation
from cylheat.physics.arrays import Array, ArrayLike, floats
from cylheat.physics.compressible import ideal_gas_density
from cylheat.tables.source import Constant, Source, in_si

#: Each pass of `surface_temperature` gains more than a digit.
_PASSES = 10


@dataclass(frozen=True)
class Readings:
    voltage: ArrayLike  # V, across the measured length
    current: ArrayLike  # A
    t_surface: ArrayLike  # K
    t_fluid: ArrayLike  # K
    dynamic_pressure: ArrayLike  # Pa
    static_pressure: ArrayLike  # Pa


@dataclass(frozen=True)
class Shroud:
    temperature: ArrayLike  # K
    emissivity: ArrayLike
    radius_ratio: ArrayLike


def property_fit(source: Source, name: str) -> dict[str, Constant]:
    """The constants of `air_property` for the conductivity or the viscosity."""
    return {"intercept": source[f"{name}_intercept"], "slope": source[f"{name}_slope"]}


def enclosure(source: Source) -> dict[str, Constant]:
    """The constants of `bare_radiation`."""
    names = ("factor", "first_weight", "second_weight", "surface_weight")
    return {name: source[f"enclosure_{name}"] for name in names}


def heating(source: Source) -> dict[str, Constant]:
    """The constants of `surface_temperature`."""
    given = {name: source[name] for name in ("heat_flux", "diameter")}
    stream = {"t_fluid": source["stream_temperature"]}
    return given | stream | property_fit(source, "conductivity") | enclosure(source)


def air_property(t_surface: ArrayLike, t_fluid: ArrayLike, intercept: float, slope: float) -> Array:
    """Equation 22. It is linear in the sum of the two temperatures, not in their mean."""
    return intercept + slope * (floats(t_surface) + floats(t_fluid))


def kinematic_viscosity(
    t_surface: ArrayLike,
    t_fluid: ArrayLike,
    pressure: ArrayLike,
    gas_constant: float,
    intercept: float,
    slope: float,
) -> Array:
    """At the film temperature, from equations 10 and 22."""
    density = ideal_gas_density(
        pressure, dimensionless.film_temperature(t_fluid, t_surface), gas_constant
    )
    return air_property(t_surface, t_fluid, intercept, slope) / density


def bare_radiation(
    t_surface: ArrayLike,
    t_surroundings: ArrayLike,
    factor: float,
    first_weight: float,
    second_weight: float,
    surface_weight: float,
) -> Array:
    """The flux that the bare cylinder radiates, by equation C.10 with its weights as printed.

    Their subscripts are illegible, so the walls and the stream share one temperature here.
    """
    emitted = surface_weight * floats(t_surface) ** 4
    received = (first_weight + second_weight) * floats(t_surroundings) ** 4
    return factor * radiation.STEFAN_BOLTZMANN * (emitted - received)


def reduce_test(
    source: Source, test: Readings, shroud: Shroud | None = None
) -> tuple[Array, Array]:
    """Re and Nu of one test, or of arrays of them: equations 2 to 10 and 15."""
    diameter, gas_constant = source["diameter"].si, source["gas_constant"].si
    t_surface, t_fluid = floats(test.t_surface), floats(test.t_fluid)
    if shroud is None:
        radiated = bare_radiation(t_surface, t_fluid, **in_si(enclosure(source)))
    else:
        radiated = radiation.shrouded_radiation_flux(
            t_surface,
            shroud.temperature,
            source["emissivity"].si,
            shroud.emissivity,
            shroud.radius_ratio,
        )
    area = np.pi * diameter * source["measured_length"].si
    h = (floats(test.voltage) * floats(test.current) / area - radiated) / (t_surface - t_fluid)
    conductivity = air_property(t_surface, t_fluid, **in_si(property_fit(source, "conductivity")))

    density = ideal_gas_density(test.static_pressure, t_fluid, gas_constant)
    velocity = np.sqrt(2 * floats(test.dynamic_pressure) / density)
    fit = in_si(property_fit(source, "viscosity"))
    viscosity = kinematic_viscosity(t_surface, t_fluid, test.static_pressure, gas_constant, **fit)
    re = source["blockage_velocity_ratio"].si * velocity * diameter / viscosity
    return re, dimensionless.nusselt_number(h, diameter, conductivity)


def morgan_nusselt(re: ArrayLike, diameter_ratio: ArrayLike = 1.0) -> Array:
    """Morgan's Nu at Re D_eff/D. Nu and Re rest on the bare diameter."""
    return MORGAN(floats(re) * floats(diameter_ratio))


def effective_diameter_ratio(re: ArrayLike, nu: ArrayLike) -> Array:
    """The D_eff/D at which `morgan_nusselt` gives `nu`.

    >>> round(float(effective_diameter_ratio(9000, morgan_nusselt(9000, 1.5))), 6)
    1.5
    """
    starts, coefficients, exponents = floats(MORGAN.rows).T
    row = np.searchsorted(coefficients * starts**exponents, nu, side="right").clip(1) - 1
    return (floats(nu) / coefficients[row]) ** (1 / exponents[row]) / floats(re)


def gain_pct(re: ArrayLike, diameter_ratio: ArrayLike) -> Array:
    """How far a shroud raises Nu over the bare cylinder's.

    >>> round(float(gain_pct(9000, 2.0)), 1)
    55.1
    """
    return error_pct(morgan_nusselt(re, diameter_ratio), morgan_nusselt(re))


def surface_temperature(
    nu: ArrayLike,
    t_fluid: float,
    heat_flux: float,
    diameter: float,
    intercept: float,
    slope: float,
    **weights: float,
) -> Array:
    """The bare cylinder's temperature at which the reduction gives `nu`."""
    t_surface = np.full(np.shape(nu), t_fluid)
    for _ in range(_PASSES):
        conductivity = air_property(t_surface, t_fluid, intercept, slope)
        h = dimensionless.transfer_coefficient(nu, diameter, conductivity)
        t_surface = t_fluid + (heat_flux - bare_radiation(t_surface, t_fluid, **weights)) / h
    return t_surface


def dynamic_pressure(
    velocity: ArrayLike, t_fluid: float, pressure: float, gas_constant: float, blockage: float
) -> Array:
    """What the pitot tube reads when the speed at the cylinder is `velocity`."""
    return (
        ideal_gas_density(pressure, t_fluid, gas_constant) * (floats(velocity) / blockage) ** 2 / 2
    )


def stream(source: Source) -> dict[str, Constant]:
    """The assumed state of the room's air."""
    return {
        "t_fluid": source["stream_temperature"],
        "pressure": source["stream_pressure"],
        "gas_constant": source["gas_constant"],
    }
