"""The laminar boundary layer of a gas on a plane body whose wall has one temperature.

This is Ito's extension of Pohlhausen's integral method, at low Mach number, taken second-hand
from Cuffel (1964), Part II, equations 5 to 16. Viscosity and conductivity vary as T^n and density
as 1/T. With theta = T_wall / T_stream, the coordinates X* = X / theta and dY* = dY T_stream / T
absorb the density, and velocity and temperature are quartics in Y* over the thicknesses delta and
delta'. Two numbers then describe a station:

    lambda = (delta^2 / nu) du/dX*    the shape of the velocity profile
    chi    = delta / delta'           velocity thickness over thermal thickness

The solver marches the momentum and enthalpy thicknesses. That is the same system as Cuffel's
equations 13 and 14, and needs no second derivative of the edge velocity u. The denominator of
equation 13 is 444 - 12 lambda - 25 lambda^2 / 12; the 37 that the text has for 444 does not
satisfy the momentum integral.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from cylheat.physics.arrays import Array, ArrayLike, floats

#: lambda where the wall shear vanishes, and where the profile overshoots the edge velocity.
SEPARATION, OVERSHOOT = -12.0, 12.0
_LOWEST_SHAPE = -17.0  # trial steps may pass separation; lambda F^2 is monotonic down to -17.76
_START = 1e-5  # share of the length over which the similarity solution stands in


@dataclass(frozen=True)
class Gas:
    """The stream's kinematic viscosity (m^2/s) and Prandtl number, T_wall / T_stream, and n."""

    kinematic_viscosity: float
    prandtl: float
    temperature_ratio: float = 1.0
    exponent: float = 1.0

    def __post_init__(self) -> None:
        for name in ("kinematic_viscosity", "prandtl", "temperature_ratio"):
            if not 0 < getattr(self, name) < np.inf:
                raise ValueError(f"{name} must be positive and finite, not {getattr(self, name)}.")

    @property
    def wall_transport(self) -> float:
        """Viscosity, or conductivity, at the wall over that of the stream."""
        return float(self.temperature_ratio**self.exponent)


def velocity_profile(eta: ArrayLike, shape: ArrayLike) -> Array:
    """u / u_edge = 1 - (1 - eta)^3 (1 + eta - lambda eta / 6), with eta = Y* / delta.

    Parameters
    ----------
    eta
        Scaled distance from the wall over the thickness of the layer.
    shape
        Pohlhausen's lambda, from -12 at separation to 12.

    Returns
    -------
    numpy.ndarray
        Velocity over that at the edge of the layer.

    Examples
    --------
    >>> velocity_profile([0.0, 0.5, 2.0], 0.0).tolist()
    [0.0, 0.8125, 1.0]
    """
    eta = np.minimum(floats(eta), 1.0)
    return 1 - (1 - eta) ** 3 * (1 + eta - floats(shape) * eta / 6)


def temperature_profile(eta: ArrayLike) -> Array:
    """(T - T_stream) / (T_wall - T_stream) = 1 - 2 eta + 2 eta^3 - eta^4, with eta = Y* / delta'.

    Parameters
    ----------
    eta
        Scaled distance from the wall over the thickness of the layer.

    Returns
    -------
    numpy.ndarray
        Excess temperature over the wall's.

    Examples
    --------
    >>> temperature_profile([0.0, 0.5, 2.0]).tolist()
    [1.0, 0.1875, 0.0]
    """
    return 1 - velocity_profile(eta, 0.0)


def momentum_integral(shape: float) -> float:
    """F, the momentum thickness over delta.

    Parameters
    ----------
    shape
        Pohlhausen's lambda, from -12 at separation to 12.

    Returns
    -------
    float
        F, which is dimensionless.

    Examples
    --------
    >>> momentum_integral(0.0) == 37 / 315
    True
    """
    return 37 / 315 - shape / 945 - shape**2 / 9072


def enthalpy_integral(shape: float, chi: float) -> float:
    """H, the integral of the product of the two profiles over Y* / delta.

    Up to chi = 1 it is the left side of Cuffel's equation 14. The branch for a thermal layer
    inside the velocity layer is the same integral, ended at delta'.

    Parameters
    ----------
    shape
        Pohlhausen's lambda, from -12 at separation to 12.
    chi
        Velocity thickness over thermal thickness.

    Returns
    -------
    float
        H, the enthalpy thickness over delta.

    Examples
    --------
    >>> round(enthalpy_integral(0.0, 1.0) * 315, 9)
    37.0
    """
    if chi <= 1:
        plate = 0.3 / chi - 0.3 + 2 * chi / 15 - 3 * chi**3 / 140 + chi**4 / 180
        return plate + shape * (1 / 120 - chi / 180 + chi**3 / 840 - chi**4 / 3024)
    d = 1 / chi
    plate = 2 / 15 - 3 * d**2 / 140 + d**3 / 180
    return d**2 * (plate + shape * (1 / 90 - d / 84 + 3 * d**2 / 560 - d**3 / 1080))


def _root(function: Callable[[float], float], low: float, high: float) -> float:
    from scipy.optimize import brentq

    return float(brentq(function, low, high, xtol=1e-13))


def _solve_chi(function: Callable[[float], float]) -> float:
    return _root(function, 1e-4, 1e4)


def _momentum_growth(shape: float, chi: float, gas: Gas) -> float:
    """u d/dX* of (momentum thickness)^2 / nu."""
    momentum = momentum_integral(shape)
    displacement = 0.3 - shape / 120 + 0.3 * (gas.temperature_ratio - 1) / chi
    shear = (2 + shape / 6) * gas.wall_transport
    return 2 * momentum * (shear - shape * (2 * momentum + displacement))


def _enthalpy_growth(shape: float, chi: float, gas: Gas) -> float:
    """u d/dX* of (enthalpy thickness)^2 / nu."""
    enthalpy = enthalpy_integral(shape, chi)
    return 2 * enthalpy * (2 * chi * gas.wall_transport / gas.prandtl - shape * enthalpy)


def stagnation(gas: Gas) -> tuple[float, float]:
    """lambda and chi at a forward stagnation point, where neither thickness may grow.

    Parameters
    ----------
    gas
        The stream's properties, and the wall's temperature over the stream's.

    Returns
    -------
    tuple of float
        lambda and chi.

    Examples
    --------
    >>> round(stagnation(Gas(1.5e-5, 0.7))[0], 3)
    7.052
    """

    def chi(shape: float) -> float:
        return _solve_chi(lambda value: _enthalpy_growth(shape, value, gas))

    def growth(shape: float) -> float:
        return _momentum_growth(shape, chi(shape), gas)

    if growth(OVERSHOOT) > 0:
        raise ValueError("No quartic profile fits this stagnation point: lambda exceeds 12.")
    shape = _root(growth, 1e-3, OVERSHOOT)
    return shape, chi(shape)


@dataclass(frozen=True)
class Stations:
    """The layer at some places on the wall. Every value is NaN where there is no solution."""

    gas: Gas
    edge_velocity: Array  #: m/s
    shape: Array  #: lambda
    chi: Array
    thickness: Array  #: delta, in m of Y*

    @property
    def thermal_thickness(self) -> Array:
        """delta', in m of Y*."""
        return self.thickness / self.chi

    @property
    def wall_gradient(self) -> Array:
        """-(dT/dY) / (T_wall - T_stream) at the wall, in 1/m."""
        return 2 / (self.thermal_thickness * self.gas.temperature_ratio)

    def height(self, scaled: ArrayLike) -> Array:
        """The true distance from the wall (m) that belongs to Y* (m).

        Parameters
        ----------
        scaled
            Y*, in m.

        Returns
        -------
        numpy.ndarray
            The true distance, in m.

        Examples
        --------
        Over an unheated wall the two are equal:

        >>> plate = solve(lambda x: 1.0, lambda x: 0.0, 1.0, Gas(1e-6, 0.7)).at(1.0)
        >>> float(plate.height(0.002))
        0.002
        """
        e = np.minimum(floats(scaled) / self.thermal_thickness, 1.0)
        warmth = self.thermal_thickness * (e - e**2 + e**4 / 2 - e**5 / 5)
        return floats(scaled) + (self.gas.temperature_ratio - 1) * warmth

    def velocity(self, height: ArrayLike) -> Array:
        """Velocity (m/s) at a true distance from the wall (m).

        Parameters
        ----------
        height
            Distance from the wall, in m.

        Returns
        -------
        numpy.ndarray
            Velocity along the wall, in m/s.

        Examples
        --------
        Halfway through the layer on a plate, the quartic gives 13/16:

        >>> plate = solve(lambda x: 1.0, lambda x: 0.0, 1.0, Gas(1e-6, 0.7)).at(1.0)
        >>> round(float(plate.velocity(plate.thickness / 2)), 4)
        0.8125
        """
        eta = self._scaled(height) / self.thickness
        return self.edge_velocity * velocity_profile(eta, self.shape)

    def excess_temperature(self, height: ArrayLike) -> Array:
        """(T - T_stream) / (T_wall - T_stream) at a true distance from the wall (m).

        Parameters
        ----------
        height
            Distance from the wall, in m.

        Returns
        -------
        numpy.ndarray
            The ratio: 1 at the wall, and 0 outside the layer.

        Examples
        --------
        >>> plate = solve(lambda x: 1.0, lambda x: 0.0, 1.0, Gas(1e-6, 0.7)).at(1.0)
        >>> round(float(plate.excess_temperature(plate.thermal_thickness / 2)), 4)
        0.1875
        """
        return temperature_profile(self._scaled(height) / self.thermal_thickness)

    def _scaled(self, height: ArrayLike) -> Array:
        """Y* from Y. Newton's method cannot overshoot from the wall: Y(Y*) bends one way only."""
        height = np.where(floats(height) >= 0, height, np.nan)
        scaled = height / self.gas.temperature_ratio
        for _ in range(12):
            excess = temperature_profile(scaled / self.thermal_thickness)
            slope = 1 + (self.gas.temperature_ratio - 1) * excess
            scaled = scaled - (self.height(scaled) - height) / slope
        return scaled


@dataclass(frozen=True)
class _Equations:
    """The state is (momentum thickness)^2 / nu and (enthalpy thickness)^2 / nu, in seconds."""

    velocity: Callable[[float], float]
    gradient: Callable[[float], float]
    gas: Gas

    def excess_shape(self, x: float, state: Array, shape: float) -> float:
        """Positive if lambda exceeds `shape`."""
        pressure = state[0] * self.gradient(x) * self.gas.temperature_ratio
        return float(pressure - shape * momentum_integral(shape) ** 2)

    def profile(self, x: float, state: Array) -> tuple[float, float, float]:
        """lambda, chi and delta."""
        if self.excess_shape(x, state, OVERSHOOT) >= 0:
            shape = OVERSHOOT
        elif self.excess_shape(x, state, _LOWEST_SHAPE) <= 0:
            shape = _LOWEST_SHAPE
        else:
            shape = _root(lambda s: self.excess_shape(x, state, s), _LOWEST_SHAPE, OVERSHOOT)
        momentum = momentum_integral(shape)
        enthalpy = momentum * np.sqrt(state[1] / state[0])
        chi = _solve_chi(lambda value: enthalpy_integral(shape, value) - enthalpy)
        return shape, chi, float(np.sqrt(state[0] * self.gas.kinematic_viscosity) / momentum)

    def rates(self, x: float, log_state: Array) -> Array:
        """d/dX of the state's logarithm, which keeps both thicknesses positive in trial steps."""
        state = np.exp(log_state)
        shape, chi, _ = self.profile(x, state)
        growth = [_momentum_growth(shape, chi, self.gas), _enthalpy_growth(shape, chi, self.gas)]
        return floats(growth) / (state * self.velocity(x) * self.gas.temperature_ratio)

    def start(self, x: float) -> Array:
        """The similarity solution near a stagnation point, or near a sharp leading edge."""
        gas = self.gas
        if self.velocity(0.0) == 0 and self.gradient(0.0) > 0:
            shape, chi = stagnation(gas)
            z = shape / (self.gradient(0.0) * gas.temperature_ratio)
        elif self.velocity(0.0) > 0:
            shape, plate = 0.0, momentum_integral(0.0)
            chi = _solve_chi(lambda c: enthalpy_integral(0.0, c) * gas.prandtl - c * plate)
            z = 4 * gas.wall_transport * x / (plate * self.velocity(0.0) * gas.temperature_ratio)
        else:
            raise ValueError("The edge velocity must start positive, or rise linearly from zero.")
        return z * floats([momentum_integral(shape), enthalpy_integral(shape, chi)]) ** 2

    def stop_at(self, shape: float) -> Callable[[float, Array], float]:
        def event(x: float, log_state: Array) -> float:
            return self.excess_shape(x, np.exp(log_state), shape)

        event.terminal = True  # type: ignore[attr-defined]
        return event


@dataclass(frozen=True)
class BoundaryLayer:
    """A solution from X = 0 to `end` (m), which is the point of separation if `separates`."""

    end: float
    separates: bool
    _equations: _Equations
    _log_state: Callable[[float], Array]
    _first: float

    def at(self, x: ArrayLike) -> Stations:
        """The layer at distances x (m) along the wall. It is not extrapolated past its ends.

        Parameters
        ----------
        x
            Distances along the wall, in m.

        Returns
        -------
        Stations
            The edge velocity, the shape and the thicknesses at each distance.

        Examples
        --------
        >>> plate = solve(lambda x: 1.0, lambda x: 0.0, 1.0, Gas(1e-6, 0.7)).at(1.0)
        >>> round(float(plate.thickness) * 1e3, 2)
        5.84
        """
        places, inverse = np.unique(floats(x), return_inverse=True)
        rows = floats([self._station(place) for place in places]).reshape(-1, 4)
        columns = (column[inverse].reshape(np.shape(x)) for column in rows.T)
        return Stations(self._equations.gas, *columns)

    def _station(self, x: float) -> tuple[float, ...]:
        if not 0 <= x <= self.end:
            return (np.nan,) * 4
        equations, inside = self._equations, max(x, self._first)
        shape, chi, thickness = equations.profile(inside, np.exp(self._log_state(inside)))
        if equations.velocity(0.0) > 0:
            thickness *= np.sqrt(x / inside)
        return equations.velocity(x), shape, chi, thickness


def solve(
    edge_velocity: Callable[[float], float],
    edge_gradient: Callable[[float], float],
    length: float,
    gas: Gas,
) -> BoundaryLayer:
    """March from X = 0 to `length` (m), or to separation if that comes first.

    The two functions give u (m/s) and du/dX (1/s) outside the layer. X = 0 is a stagnation point
    if u is zero there, and otherwise a sharp leading edge.

    Parameters
    ----------
    edge_velocity
        A function from X in m to u in m/s.
    edge_gradient
        A function from X in m to du/dX in 1/s.
    length
        Distance along the wall to which to march, in m.
    gas
        The stream's properties, and the wall's temperature over the stream's.

    Returns
    -------
    BoundaryLayer
        The solution. Its `at` gives the layer at any X.

    Examples
    --------
    On a flat plate Pohlhausen's thickness is 5.84 sqrt(nu X / u):

    >>> plate = solve(lambda x: 1.0, lambda x: 0.0, 1.0, Gas(1e-6, 0.7))
    >>> round(float(plate.at(1.0).thickness) * 1e3, 2)
    5.84
    """
    from scipy.integrate import solve_ivp

    if not 0 < length < np.inf:
        raise ValueError(f"length must be positive and finite, not {length}.")
    equations, first = _Equations(edge_velocity, edge_gradient, gas), _START * length
    result = solve_ivp(
        equations.rates,
        (first, length),
        np.log(equations.start(first)),
        events=[equations.stop_at(SEPARATION), equations.stop_at(OVERSHOOT)],
        method="LSODA",
        dense_output=True,
        first_step=first / 10,
        max_step=length / 50,
        rtol=1e-10,
        atol=1e-10,
    )
    end = float(result.t[-1])
    if not result.success:
        raise ValueError(f"The march stopped at X = {end:.4g} m: {result.message}")
    if result.t_events[1].size:
        raise ValueError(f"No quartic profile fits beyond X = {end:.4g} m: lambda exceeds 12.")
    return BoundaryLayer(end, bool(result.t_events[0].size), equations, result.sol, first)


def solve_cylinder(
    series: Sequence[float], radius: float, speed: float, gas: Gas, last_angle: float = np.pi
) -> BoundaryLayer:
    """The layer on a circular cylinder (radius in m) in a stream (speed in m/s).

    The edge velocity is u / speed = a1 phi + a3 phi^3 + ..., where `series` holds a1, a3, ... and
    phi = X / radius is the angle from stagnation. The march ends at separation, or at `last_angle`
    (rad) for a series that holds no further.

    Parameters
    ----------
    series
        The coefficients a1, a3, ... of the edge velocity.
    radius
        Radius of the cylinder, in m.
    speed
        Speed of the stream, in m/s.
    gas
        The stream's properties, and the wall's temperature over the stream's.
    last_angle
        Angle at which the march ends, in radians.

    Returns
    -------
    BoundaryLayer
        The solution. Its `at` takes X, the radius times the angle.

    Examples
    --------
    With Yuge's series (Cuffel's equation 60), the layer separates near 81 degrees:

    >>> layer = solve_cylinder([1.81382, -0.3511, -0.0196], 1.0, 1.0, Gas(1e-4, 0.7))
    >>> round(float(np.degrees(layer.end)))
    81
    """
    terms = [(2 * index + 1, speed * value) for index, value in enumerate(series)]
    return solve(
        lambda x: sum(value * (x / radius) ** power for power, value in terms),
        lambda x: sum(p * value * (x / radius) ** (p - 1) for p, value in terms) / radius,
        last_angle * radius,
        gas,
    )


def wall_nusselt(
    gradient: ArrayLike, length: ArrayLike, temperature_ratio: ArrayLike, exponent: ArrayLike
) -> Array:
    """Local Nusselt number on the stream's conductivity: Nu = theta^n L g (Cuffel's equation 64).

    g = -(dT/dY) / (T_wall - T_stream) at the wall is in 1/m, and the length L in m.

    Parameters
    ----------
    gradient
        g, as from `Stations.wall_gradient`, in 1/m.
    length
        The length L on which Nu is based, in m.
    temperature_ratio
        theta = T_wall / T_stream.
    exponent
        The power n of T as which the conductivity grows.

    Returns
    -------
    numpy.ndarray
        Local Nusselt number.

    Examples
    --------
    >>> float(wall_nusselt(2000.0, 0.025, 1.0, 0.87))
    50.0
    """
    return floats(temperature_ratio) ** floats(exponent) * floats(length) * floats(gradient)
