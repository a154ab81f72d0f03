"""A cooled film in a hot gas: velocity from gas temperature, or the reverse (Ahmed 1967)."""

import warnings
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from cylheat import correlations
from cylheat.errors import InputError
from cylheat.hotwire.checks import check_single
from cylheat.notes import Note
from cylheat.physics import cooled_film as film_physics
from cylheat.physics import dimensionless, fluids, kinetic_theory
from cylheat.physics._fluid_models import perfect_gas_columns
from cylheat.physics.arrays import Array, ArrayLike, floats
from cylheat.physics.kinetic_theory import ATMOSPHERE
from cylheat.physics.stream import FAST_MACH, Stream

#: Ahmed's rms deviations in Nu from his correlation: the larger of each gas's two in his fig. 17,
#: and that of all his gases and mixtures together.
_RMS_BY_GAS, _RMS_ALL = {"N2": 0.06009, "He": 0.0261}, 0.0924
#: Above this, in K, the resistance of his films was unstable.
_HOTTEST_FILM = 550.0
#: A velocity above this, in m/s, comes from a mistyped input.
_FASTEST = 3e3
#: About the most that his jets had, in the hottest helium.
_THIN_KNUDSEN = 0.01
_HOTTEST_GAS = kinetic_theory.TEMPERATURE_RANGE[1]


@dataclass(frozen=True)
class FilmReading:
    """The stream that gives a cooled film its heat gain.

    Attributes
    ----------
    solved_for
        "velocity" or "t_fluid".
    velocity_m_s, t_fluid_k
        The stream's speed and temperature: one given, and the other found.
    interval
        The found one at two of Ahmed's rms deviations in Nu to either side, about 95 %. An end is
        NaN where it lies beyond the range of the gas's properties.
    heat_gain_w, h_w_m2k
        The heat from the gas, and the heat-transfer coefficient.
    re_film, nu_film
        Reynolds and Nusselt numbers at the mean of the two temperatures.
    kinematic_ratio
        The kinematic viscosity of the stream over that at the mean temperature.
    fluid, t_surface_k
        The gas, and the film's temperature.
    warnings
        Where the case lies outside Ahmed's.
    """

    solved_for: str
    velocity_m_s: float
    t_fluid_k: float
    interval: tuple[float, float]
    heat_gain_w: float
    h_w_m2k: float
    re_film: float
    nu_film: float
    kinematic_ratio: float
    fluid: str
    t_surface_k: float
    warnings: list[str]


@dataclass(frozen=True)
class Film:
    """A film with its heat gain, in a gas whose temperature and speed are still open."""

    gain: float
    diameter: float
    length: float
    t_surface: float
    fluid: str
    pressure: float

    def gas(self, t_k: ArrayLike) -> fluids.Properties:
        """Ahmed's gases by kinetic theory, as he reduced them: his Nu stands on that k."""
        if self.fluid in kinetic_theory.SPECIES:
            gas = kinetic_theory.gas_properties({self.fluid: 1.0}, t_k, self.pressure)
            return fluids.Properties(*perfect_gas_columns(gas, self.pressure))
        return fluids.properties(self.fluid, t_k, self.pressure)

    @cached_property
    def hottest(self) -> float:
        """The temperature in K up to which the gas's properties are known."""
        if _is_ahmeds(self.fluid):
            return _HOTTEST_GAS
        trials = np.linspace(self.t_surface, _HOTTEST_GAS, 400)
        known = fluids.in_range(self.fluid, trials, self.pressure)
        return float(trials[known].max(initial=self.t_surface))

    def groups(self, t_fluid: ArrayLike) -> tuple[Array, Array, Array]:
        """The measured Nu, the Re of 1 m/s, and the ratio of kinematic viscosities."""
        mean = self.gas(dimensionless.film_temperature(t_fluid, self.t_surface))
        nu = film_physics.gain_nusselt(
            self.gain, self.length, mean.conductivity, t_fluid, self.t_surface
        )
        ratio = self.gas(t_fluid).kinematic_viscosity / mean.kinematic_viscosity
        return nu, self.diameter / mean.kinematic_viscosity, ratio

    def velocity(self, t_fluid: ArrayLike, shift: float = 0.0) -> Array:
        """Ahmed's correlation solved for U, with `shift` added to its Nu. 0 below its least Nu."""
        law, (nu, re_per_speed, ratio) = correlations.get("ahmed").constants, self.groups(t_fluid)
        forced = np.maximum((nu - shift) * ratio ** law["n"] - law["a"], 0)
        return floats((forced / law["b"]) ** (1 / law["m"]) / re_per_speed)

    def temperature(self, velocity: float, shift: float = 0.0) -> float:
        """The gas temperature at which the gain means this velocity, or NaN if none does."""
        from scipy.optimize import brentq

        def excess(t_fluid: float) -> float:
            return float(self.velocity(t_fluid, shift)) - velocity

        low = self.t_surface + 1e-3
        if low >= self.hottest or excess(low) * excess(self.hottest) > 0:
            return np.nan
        return float(brentq(excess, low, self.hottest, xtol=1e-9))


def _warnings(film: Film, velocity: float, t_fluid: float) -> list[str]:
    _, re_per_speed, ratio = film.groups(t_fluid)
    temperatures: dict[str, Any] = {"t_fluid_k": t_fluid, "t_surface_k": film.t_surface}
    with warnings.catch_warnings(record=True, action="always") as caught:
        correlations.get("ahmed")(re=velocity * re_per_speed, kinematic_ratio=ratio, **temperatures)
    here = {"re": float(velocity * re_per_speed), "temperature_ratio": t_fluid / film.t_surface}
    found: list[str] = [
        Note("hotwire.outside_ahmed", limit=str(each.message), **here) for each in caught or ()
    ]
    if not _is_ahmeds(film.fluid):
        found.append(Note("hotwire.other_gas", fluid=film.fluid))
    if film.t_surface > _HOTTEST_FILM:
        found.append(Note("hotwire.hot_film", limit_k=_HOTTEST_FILM))
    stream = Stream.from_static(film.fluid, velocity, film.pressure, t_fluid, film.gas(t_fluid))
    if (mach := float(stream.mach)) > FAST_MACH:
        found.append(Note("hotwire.fast_gas", mach=mach))
    if (kn := float(stream.knudsen(film.diameter, hard_spheres=True))) > _THIN_KNUDSEN:
        found.append(Note("hotwire.thin_gas", kn=kn))
    return found


def rms_deviation(fluid: str) -> float:
    return _RMS_BY_GAS.get(fluid, _RMS_ALL)


def _is_ahmeds(fluid: str) -> bool:
    return all(part.partition(":")[0] in kinetic_theory.SPECIES for part in fluid.split(","))


def _velocity(film: Film, t_fluid: float) -> Callable[[float], float]:
    if t_fluid <= film.t_surface:
        raise InputError(
            Note("hotwire.gas_not_hotter", t_fluid_k=t_fluid, t_surface_k=film.t_surface)
        )
    if (speed := float(film.velocity(t_fluid))) > _FASTEST:
        raise InputError(
            Note("hotwire.gain_too_high", gain_w=film.gain, t_fluid_k=t_fluid, velocity=speed)
        )
    if not speed:
        raise InputError(Note("hotwire.gain_too_low", gain_w=film.gain, t_fluid_k=t_fluid))
    return lambda shift: float(film.velocity(t_fluid, shift))


def _temperature(film: Film, velocity: float) -> Callable[[float], float]:
    if np.isnan(film.temperature(velocity)):
        raise InputError(
            Note(
                "hotwire.no_gas_temperature",
                most_k=film.hottest,
                gain_w=film.gain,
                velocity=velocity,
            )
        )
    return lambda shift: film.temperature(velocity, shift)


def cooled_film(
    *,
    heat_gain: float,
    diameter: float,
    length: float,
    t_surface: float,
    fluid: str = "air",
    t_fluid: float | None = None,
    velocity: float | None = None,
    pressure: float = ATMOSPHERE,
) -> FilmReading:
    """The velocity or the temperature of a hot gas, from the heat that a cooled film gains in it.

    It solves Ahmed's correlation, Nu (ν∞/νf)^0.15 = 0.2068 + 0.4966 Re^0.45, for whichever of
    `velocity` and `t_fluid` is left out.

    Parameters
    ----------
    heat_gain
        Heat from the gas, in W. `physics.cooled_film.heat_gain` gives it from bridge voltages.
    diameter, length
        Of the film, in m.
    t_surface
        Temperature of the film, in K.
    fluid
        The gas: a name such as "N2", or mole fractions such as "He:0.4,N2:0.6".
    t_fluid
        Temperature of the gas in K, if it is known.
    velocity
        Speed of the gas in m/s, if it is known.
    pressure
        Static pressure, in Pa.

    Returns
    -------
    FilmReading
        Both the velocity and the temperature, with an interval on the one that was found.

    Examples
    --------
    Nitrogen at 800 K has k = 0.055 W/(m K) and ν = 8.2e-5 m²/s. At 11 m/s, Re is 20 and Nu 1.9,
    so that gas at 1200 K gives 0.27 W to this film at 400 K:

    >>> film = {"diameter": 0.15e-3, "length": 1e-3, "t_surface": 400, "fluid": "N2"}
    >>> round(cooled_film(heat_gain=0.27, velocity=11, **film).t_fluid_k, -2)
    1200.0
    """
    check_single(heat_gain=heat_gain, diameter=diameter, length=length, t_surface=t_surface)
    check_single(t_fluid=t_fluid, velocity=velocity, pressure=pressure)
    film = Film(heat_gain, diameter, length, t_surface, fluids.canonical_name(fluid), pressure)
    if not fluids.is_gas(film.fluid, t_surface, pressure):
        raise InputError(Note("hotwire.no_gas", fluid=film.fluid, t_surface_k=t_surface))
    if velocity is None and t_fluid is not None:
        solved_for, solve = "velocity", _velocity(film, t_fluid)
        velocity = solve(0.0)
    elif t_fluid is None and velocity is not None:
        solved_for, solve = "t_fluid", _temperature(film, velocity)
        t_fluid = solve(0.0)
    else:
        raise InputError(Note("hotwire.temperature_or_velocity"))
    rms = rms_deviation(film.fluid)
    nu, re_per_speed, ratio = map(float, film.groups(t_fluid))
    return FilmReading(
        solved_for=solved_for,
        velocity_m_s=float(velocity),
        t_fluid_k=float(t_fluid),
        interval=(solve(2 * rms), solve(-2 * rms)),
        heat_gain_w=float(heat_gain),
        h_w_m2k=heat_gain / (np.pi * diameter * length * (t_fluid - t_surface)),
        re_film=velocity * re_per_speed,
        nu_film=nu,
        kinematic_ratio=ratio,
        fluid=film.fluid,
        t_surface_k=float(t_surface),
        warnings=_warnings(film, velocity, t_fluid),
    )
