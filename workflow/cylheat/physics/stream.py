"""The state of a stream: its static temperature, Mach number, Kn, Re and Pr.

Every command reads a stream in the same way. The temperature that is given is the total
temperature, which a thermometer in the settling chamber reads; only a cooled film's is static, as
Ahmed's was. The pressure is the static one. The stream's own numbers stand at its static
temperature.
"""

from dataclasses import dataclass, fields
from functools import cache, cached_property

import numpy as np

from cylheat.physics import compressible, dimensionless, fluids
from cylheat.physics._fluid_models import model
from cylheat.physics._property_table import NAMES, PropertyTable
from cylheat.physics.arrays import Array, ArrayLike, floats
from cylheat.physics.fluids import OutOfRangeError, Properties
from cylheat.physics.kinetic_theory import ATMOSPHERE
from cylheat.physics.recovery import cylinder_recovery_temperature
from cylheat.physics.transitions import smooth_step

#: Above this Mach number, a law for low speeds no longer holds.
FAST_MACH = 0.3
#: Between these multiples of its critical density, a fluid passes from a gas to a liquid.
GAS_TO_LIQUID = (0.5, 1.5)
#: Between these Mach numbers, a Pitot reading passes from the formula of lab sheets to the exact
#: one. So a slow stream has the speed that its owner works out, which is at most 0.25 % high.
BERNOULLI_TO_COMPRESSIBLE = (0.1, 0.15)
#: Each step of `Stream.from_numbers` gains two digits or more.
_STEPS = 6
#: The temperatures and the greatest pressure of the table of air.
_AIR_K, _AIR_PA = (150.0, 2000.0), 3e5


@cache
def _air_table() -> PropertyTable:
    return PropertyTable.fit(model("air").states, _AIR_K, (0.0, _AIR_PA), 256, (2, 2))


class _TabulatedAir(Properties):
    """Air at states that the table covers. A property is looked up when it is first asked for."""

    def __init__(self, t: Array, p: Array) -> None:
        vars(self)["_place"] = _air_table().locate(t, p)

    def __getattr__(self, name: str) -> Array:
        if name not in NAMES:
            raise AttributeError(name)
        found = vars(self)[name] = _air_table().look_up(name, *vars(self)["_place"])
        return found


def _rows(state: Properties) -> list[Array]:
    return [getattr(state, each.name) for each in fields(Properties)]


def _one_by_one(fluid: str, t: Array, p: Array) -> Properties:
    values = np.full((len(t), len(fields(Properties))), np.nan)
    for row, state in zip(values, zip(t, p, strict=True), strict=True):
        try:
            row[:] = _rows(fluids.properties(fluid, *state))
        except OutOfRangeError:  # a solid, or a state on the saturation line
            continue
    return Properties(*values.T)


def _from_model(fluid: str, t: Array, p: Array) -> Properties:
    inside = np.where(fluids.in_range(fluid, t, p), t, np.nan)
    try:
        return fluids.properties(fluid, inside, p)
    except OutOfRangeError:
        return _one_by_one(fluid, inside, p)


def properties_or_nan(fluid: str, t_k: ArrayLike, p_pa: ArrayLike) -> Properties:
    """A fluid's properties, with NaN for every state that its model does not cover.

    Air up to 300 kPa comes from a table of CoolProp's values, within 0.005 % of them.

    Parameters
    ----------
    fluid
        The fluid's canonical name.
    t_k, p_pa
        Temperature in K and absolute pressure in Pa.

    Returns
    -------
    The properties in SI units.

    Examples
    --------
    >>> properties_or_nan("air", [300.0, 5000.0], 1e5).density.round(3).tolist()
    [1.162, nan]
    """
    t, p = floats(t_k), floats(p_pa)
    tabulated = (t >= _AIR_K[0]) & (t <= _AIR_K[1]) & (p > 0) & (p <= _AIR_PA) & (fluid == "air")
    if fluid == "air" and tabulated.all():
        return _TabulatedAir(t, p)
    t, p = np.broadcast_arrays(t, p)
    values = np.empty((len(fields(Properties)), *t.shape))
    values[:, ~tabulated] = _rows(_from_model(fluid, t[~tabulated], p[~tabulated]))
    if tabulated.any():
        values[:, tabulated] = _rows(_TabulatedAir(t[tabulated], p[tabulated]))
    return Properties(*values)


def gas_weight(fluid: str, state: Properties) -> Array:
    """1 for a gas, 0 for a liquid, and between them near the critical density.

    Parameters
    ----------
    fluid
        The fluid's name.
    state
        Its properties.

    Returns
    -------
    The weight, which is smooth in the density.

    Examples
    --------
    >>> gas_weight("water", properties_or_nan("water", [300.0, 400.0], 1e5)).tolist()
    [0.0, 1.0]
    """
    return 1 - smooth_step(state.density / model(fluid).density_critical, *GAS_TO_LIQUID)


def pitot_velocity(
    fluid: str, pitot_dp: ArrayLike, t_total: ArrayLike, pressure: ArrayLike
) -> Array:
    """The speed in m/s at which a Pitot-static tube reads `pitot_dp`, with the reading's sign.

    In a liquid, and in a gas up to Mach 0.1, it is Bernoulli's U² = 2 dp / rho, with rho at the
    total temperature and the static pressure. From Mach 0.15 a gas comes to rest isentropically:
    U² = 2 (p / rho) [1 - (1 + dp / p)^-k] / k, with k = (gamma - 1) / gamma.

    Parameters
    ----------
    fluid
        The fluid's name.
    pitot_dp
        The total less the static pressure, in Pa.
    t_total, pressure
        The total temperature in K, and the absolute static pressure in Pa.

    Returns
    -------
    The speed. It is NaN from Mach 1, where a shock stands before the tube.

    Examples
    --------
    >>> pitot_velocity("air", [60.2, -0.602, 1e5], 293.15, 101325.0).round(2).tolist()
    [10.0, -1.0, nan]
    """
    name, dp, p = fluids.canonical_name(fluid), np.abs(floats(pitot_dp)), floats(pressure)
    total, gamma = properties_or_nan(name, t_total, p), model(name).ideal_gas()[1]
    gas, k = gas_weight(name, total), (gamma - 1) / gamma
    heating = np.expm1(k * np.log1p(dp / p))  # T_t / T - 1
    mach = np.sqrt(2 * heating / (gamma - 1))
    compressed = p * heating / (1 + heating) / k
    head = dp + gas * smooth_step(mach, *BERNOULLI_TO_COMPRESSIBLE) * (compressed - dp)
    speed = np.sign(pitot_dp) * np.sqrt(2 * head / total.density)
    return np.where((gas == 1) & (mach >= 1), np.nan, speed)


@dataclass(frozen=True)
class Stream:
    """A uniform stream, in SI arrays that broadcast together. Make one with `Stream.of`.

    Whatever depends on a state outside the range of the fluid's properties is NaN.

    Attributes
    ----------
    fluid
        The fluid's canonical name.
    velocity, pressure
        The speed in m/s, and the absolute static pressure in Pa.
    t_total, t_static
        The total and the static temperature in K: T = T_t - U² / (2 cp), and T_t in a liquid.
    total, static
        The fluid's properties at those two temperatures, both at the static pressure.
    gas
        1 for a gas, 0 for a liquid, and between them near the critical density.

    Examples
    --------
    >>> air = Stream.of("air", velocity=250.0, pressure=20e3, t_total=293.15)
    >>> round(float(air.t_static), 1), round(float(air.mach), 3), round(float(air.knudsen(5e-6)), 3)
    (262.0, 0.77, 0.058)
    """

    fluid: str
    velocity: Array
    pressure: Array
    t_total: Array
    t_static: Array
    total: Properties
    static: Properties
    gas: Array

    @classmethod
    def of(
        cls, fluid: str, velocity: ArrayLike, pressure: ArrayLike, t_total: ArrayLike
    ) -> "Stream":
        """The stream with this speed, static pressure and total temperature.

        Parameters
        ----------
        fluid
            The fluid's name.
        velocity, pressure, t_total
            In m/s, Pa and K.

        Returns
        -------
        The stream.

        Examples
        --------
        >>> float(Stream.of("water", 10.0, 1e5, 300.0).t_static)
        300.0
        """
        name, (u, p, t) = fluids.canonical_name(fluid), map(floats, (velocity, pressure, t_total))
        total = properties_or_nan(name, t, p)
        gas = gas_weight(name, total)
        t_static = t - gas * u**2 / (2 * total.cp)
        static = properties_or_nan(name, t_static, p)
        t_static = np.where(np.isnan(static.density), np.nan, t_static)
        return cls(name, u, p, t, t_static, total, static, gas)

    @classmethod
    def from_static(
        cls,
        fluid: str,
        velocity: ArrayLike,
        pressure: ArrayLike,
        t_static: ArrayLike,
        static: Properties | None = None,
    ) -> "Stream":
        """The stream with this speed, static pressure and static temperature.

        Parameters
        ----------
        fluid
            The fluid's name.
        velocity, pressure, t_static
            In m/s, Pa and K.
        static
            The properties at that state, if they are to come from another model than the fluid's.

        Returns
        -------
        The stream.

        Examples
        --------
        >>> round(float(Stream.from_static("air", 250.0, 20e3, 262.0).t_total))
        293
        """
        name, (u, p, t) = fluids.canonical_name(fluid), map(floats, (velocity, pressure, t_static))
        static = static or properties_or_nan(name, t, p)
        gas = gas_weight(name, static)
        t_total = t + gas * u**2 / (2 * static.cp)
        return cls(name, u, p, t_total, t, properties_or_nan(name, t_total, p), static, gas)

    @classmethod
    def from_numbers(
        cls,
        fluid: str,
        mach: ArrayLike,
        t_total: ArrayLike,
        *,
        pressure: ArrayLike = ATMOSPHERE,
        kn: ArrayLike = None,
        diameter: ArrayLike = None,
    ) -> "Stream":
        """The stream of a gas that has this Mach number, and this pressure or Knudsen number.

        Parameters
        ----------
        fluid
            The gas's name.
        mach, t_total
            The Mach number, and the total temperature in K.
        pressure
            The static pressure in Pa. It is ignored if `kn` is given.
        kn, diameter
            The Knudsen number, and the diameter in m on which it stands.

        Returns
        -------
        The stream.

        Examples
        --------
        >>> air = Stream.from_numbers("air", 0.77, 293.15, kn=0.0583, diameter=5e-6)
        >>> round(float(air.velocity)), round(float(air.pressure), -2)
        (250, 20000.0)
        """
        gas_constant, gamma = model(fluid).ideal_gas()
        t_static = compressible.static_temperature(t_total, mach, gamma)
        u = compressible.velocity(mach, t_static, gas_constant, gamma)
        found = cls.of(fluid, u, pressure if kn is None else ATMOSPHERE / 100, t_total)
        for _ in range(_STEPS):
            # Newton's step, with the slope of a perfect gas: d ln M / d ln U = T_t / T.
            miss = floats(mach) * found.static.speed_of_sound - found.velocity
            u = found.velocity + miss * found.t_static / found.t_total
            p = pressure if kn is None else found.pressure * found.knudsen(diameter) / floats(kn)
            found = cls.of(fluid, u, p, t_total)
        return found

    @cached_property
    def mach(self) -> Array:
        """The speed over the speed of sound at the static temperature."""
        return self.velocity / self.static.speed_of_sound

    @property
    def prandtl(self) -> Array:
        """Pr at the static temperature."""
        return self.static.prandtl

    @property
    def condenses(self) -> np.ndarray:
        """Whether the fluid changes phase between its total and its static temperature."""
        return fluids.changes_phase(self.fluid, self.t_static, self.t_total, self.pressure)

    def reynolds(self, diameter: ArrayLike) -> Array:
        """Re at the static temperature. Most laws take it at the film temperature instead.

        Parameters
        ----------
        diameter
            In m.

        Returns
        -------
        rho U D / mu.

        Examples
        --------
        >>> round(float(Stream.of("air", 15.0, 101325.0, 293.15).reynolds(0.01)), -2)
        9900.0
        """
        return self.velocity * floats(diameter) / self.static.kinematic_viscosity

    def knudsen(self, diameter: ArrayLike, *, hard_spheres: bool = False) -> Array:
        """The mean free path over the diameter; NaN for a liquid.

        Air's path is Baldwin's, 7.748e-8 kg/m² over the static density, because the laws that take
        Kn were fitted on it. That of another gas is sqrt(pi gamma / 2) mu / (rho a).

        Parameters
        ----------
        diameter
            In m.
        hard_spheres
            Take the second formula for air too. Baldwin's holds near room temperature, and at
            1200 K is a quarter lower.

        Returns
        -------
        The Knudsen number.

        Examples
        --------
        >>> round(float(Stream.of("air", 0.0, 101325.0, 293.15).knudsen(5e-6)), 4)
        0.0129
        """
        static = self.static
        if self.fluid == "air" and not hard_spheres:
            path = compressible.AIR_DENSITY_TIMES_PATH
            kn = compressible.knudsen_from_density(static.density, diameter, path)
        else:
            sonic_re = static.speed_of_sound * floats(diameter) / static.kinematic_viscosity
            kn = dimensionless.knudsen_number(1.0, sonic_re, static.gamma)
        return np.where(self.gas > 0, kn, np.nan)

    def recovery_temperature(self, kn: ArrayLike) -> Array:
        """The temperature in K that an unheated cylinder takes across the stream.

        Parameters
        ----------
        kn
            Its Knudsen number, as from `knudsen`.

        Returns
        -------
        That of `recovery.cylinder_recovery_temperature`.

        Examples
        --------
        >>> air = Stream.of("air", 250.0, 20e3, 293.15)
        >>> round(float(air.recovery_temperature(air.knudsen(5e-6))), 1)
        283.4
        """
        pr = dimensionless.PR_AIR if self.fluid == "air" else self.total.prandtl
        gamma = model(self.fluid).ideal_gas()[1]
        return cylinder_recovery_temperature(self.t_total, self.t_static, self.mach, kn, pr, gamma)
