"""The heat balance of a cylinder, and its solution for the surface's temperature or the speed."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, fields, replace
from typing import Any, Self, TypeAlias

import numpy as np

from cylheat.notes import Note
from cylheat.physics import fluids
from cylheat.physics._fluid_models import model
from cylheat.physics.arrays import Array, floats
from cylheat.physics.radiation import radiation_flux
from cylheat.physics.stream import properties_or_nan
from cylheat.prediction.convection import Flow, convect, flow_round, heat_per_h
from cylheat.prediction.interval import RECOVERY, convection_end

#: Takes trial values, and the places in the row of the cases that they are for.
Function: TypeAlias = Callable[[Array, np.ndarray], Array]
_HALVINGS = 20
#: A root is looked for between these overheats in K, and between these Mach numbers, in order.
_OVERHEATS = (4, 16, 40, 80, 150, 250, 400, 700, 1200, 2500)
_MACHS = (*np.geomspace(1e-6, 0.1, 6), *np.linspace(0.15, 0.95, 17), 0.9999)
#: Above the critical pressure h peaks sharply, so the film is also tried at these multiples of the
#: critical density.
_NEAR_CRITICAL = (0.5, 0.7, 0.85, 0.95, 1.05, 1.15, 1.3, 1.5)
#: A liquid's speed is looked for as if sound in it had this speed, in m/s.
_LIQUID_SOUND = 200.0
#: CoolProp takes no state nearer to the saturation line than this share of its temperature.
_OFF_SATURATION = 1e-5
#: CoolProp has no thin gas at its very lowest temperature.
_JUST_INSIDE = 1e-9
_NO_SURPLUS = 1e-11


def _last_known(function: Function, known: Array, lost: Array, places: np.ndarray) -> Array:
    """Bisect for the last value before a function turns NaN, as where the fluid freezes."""
    for _ in range(_HALVINGS):
        middle = (known + lost) / 2
        unknown = np.isnan(function(middle, places))
        known, lost = np.where(unknown, known, middle), np.where(unknown, middle, lost)
    return known


def _turning_point(function: Function, around: Array, sign: Array, places: np.ndarray) -> Array:
    """The minimum of `sign` times the function, within a bracket of three values."""
    from scipy.optimize.elementwise import find_minimum

    def distance(values: Array, sign: Array, places: np.ndarray) -> Array:
        return sign * function(values, places)

    return np.asarray(find_minimum(distance, tuple(np.sort(around, axis=0)), args=(sign, places)).x)


def first_root(function: Function, start: Array, steps: Iterable[Array], zero: Array) -> Array:
    """The first root on the way from `start` through `steps`, or NaN.

    `start` is a root if the function is within `zero` of 0 there. Where the function nears 0 and
    turns away again, the turn is searched for two roots that the steps would pass over.

    >>> hump = lambda x, _: 0.01 - (x - 2.4) ** 2
    >>> first_root(hump, np.zeros(1), np.arange(1.0, 5)[:, None], np.zeros(1)).round(6).tolist()
    [2.3]
    """
    from scipy.optimize.elementwise import find_root

    near, before = start.copy(), function(start, np.arange(len(start)))
    behind, earlier, far, root = np.full((4, len(start)), np.nan)
    met = np.abs(before) <= zero
    root[met], open_ = start[met], np.flatnonzero(~met)
    for step in steps:
        if not open_.size:
            break
        ends, after, last = step[open_], function(step[open_], open_), before[open_]
        reached = after.copy()
        if (lost := np.isnan(after) & ~np.isnan(last)).any():
            ends[lost] = _last_known(function, near[open_[lost]], ends[lost], open_[lost])
            reached[lost] = function(ends[lost], open_[lost])
        turned = (last * reached > 0) & (np.abs(last) < np.abs([earlier[open_], reached]).min(0))
        if (some := open_[turned]).size:
            around = np.array([behind[some], near[some], ends[turned]])
            ends[turned] = _turning_point(function, around, np.sign(last[turned]), some)
            reached[turned] = function(ends[turned], some)
            near[some] = np.where(last[turned] * reached[turned] <= 0, behind[some], near[some])
        crossed = last * reached <= 0
        far[open_[crossed]] = ends[crossed]
        open_ = open_[~crossed]
        behind[open_], earlier[open_] = near[open_], before[open_]
        near[open_], before[open_] = step[open_], after[~crossed]
    if (held := np.flatnonzero(~np.isnan(far))).size:
        span = np.minimum(near, far)[held], np.maximum(near, far)[held]
        found = find_root(function, span, args=(held,), tolerances={"xrtol": 1e-12, "xatol": 1e-18})
        root[held] = np.where(found.success, found.x, np.nan)
    return root


@dataclass(frozen=True)
class Conditions:
    """Cases in SI units, as arrays that broadcast together. What is not known is NaN."""

    diameter: Array
    velocity: Array
    pressure: Array
    t_fluid: Array
    t_surface: Array
    #: All that the cylinder gives off, in W/m.
    heat: Array
    emissivity: Array
    t_surroundings: Array
    #: A coefficient that the user knows, as h or as Nu.
    h: Array
    nu: Array
    #: D_eff/D of a shroud.
    effective_diameter_ratio: Array
    #: As in `Flow`.
    speed_ratio: Array
    turbulence: Array
    filled: Array
    #: 0 for the answer itself, or 1 and -1 for the upper and lower end of the heat flow's interval.
    side: Array
    #: The ends of the interval of h, as factors.
    h_low: Array
    h_high: Array

    def arrays(self) -> list[Array]:
        return [getattr(self, each.name) for each in fields(self)]

    def take(self, places: Any) -> Self:
        """The cases at these indices. An input that is one number stays one number."""
        return type(self)(*(values[places] if values.ndim else values for values in self.arrays()))


@dataclass(frozen=True)
class Balance:
    """One fluid and one law of convection."""

    fluid: str
    #: The record of cylheat_unified.
    fit: Mapping[str, Any]
    #: h by another law, if the answer is not cylheat_unified's.
    other_law: Callable[[Flow, Conditions], Array] | None = None

    def flow(self, cases: Conditions) -> Flow:
        stream = (cases.velocity, cases.pressure, cases.t_fluid)
        disturbances = (cases.speed_ratio, cases.turbulence, cases.filled)
        return flow_round(self.fluid, cases.diameter, *stream, cases.t_surface, *disturbances)

    def h(self, flow: Flow, cases: Conditions) -> Array:
        if self.other_law is None:
            return convect(flow, self.fit["constants"]).h
        return np.where(flow.answerable, self.other_law(flow, cases), np.nan)

    def heat(self, cases: Conditions) -> Array:
        """What the cylinder gives off by convection and radiation, in W/m."""
        flow = self.flow(cases)
        return given_off(cases, flow, self.h(flow, cases))


def given_off(cases: Conditions, flow: Flow, h: Array) -> Array:
    """The heat flow in W/m, or the end of its interval that `cases.side` names."""
    convection = h * heat_per_h(flow)
    if cases.side.any():
        error = h * (np.pi * RECOVERY * flow.diameter * (flow.t_fluid - flow.t_static))
        convection = convection_end(convection, error, cases.h_low, cases.h_high, cases.side)
    return floats(convection + radiated(cases))


def radiated(cases: Conditions) -> Array:
    """In W/m, to surroundings much larger than the cylinder."""
    flux = radiation_flux(cases.t_surface, cases.t_surroundings, cases.emissivity)
    return np.pi * cases.diameter * flux


def _first_root(
    balance: Balance, cases: Conditions, unknown: str, start: Array, steps: Iterable[Array]
) -> Array:
    def surplus(values: Array, places: np.ndarray) -> Array:
        some = replace(cases.take(places), **{unknown: values})
        return balance.heat(some) - some.heat

    return first_root(surplus, start, steps, _NO_SURPLUS * np.abs(cases.heat))


def _row(cases: Conditions) -> Array:
    """Zeros, one for each case."""
    return np.zeros(np.broadcast_shapes((1,), *(values.shape for values in cases.arrays())))


def _surface_limits(fluid: str, cases: Conditions) -> tuple[Array, Array]:
    """The coldest and the hottest surface at which the fluid keeps its phase and its properties."""
    bubble, dew = fluids.saturation(fluid, cases.pressure)
    coldest = np.where(cases.t_fluid > dew, dew * (1 + _OFF_SATURATION), model(fluid).t_min)
    hottest = np.where(cases.t_fluid < bubble, bubble * (1 - _OFF_SATURATION), model(fluid).t_max)
    return coldest, hottest


def _near_critical_overheats(fluid: str, cases: Conditions) -> Iterator[Array]:
    """Ts - T∞ that give the film each of the densities round the peak of h. NaN if it has none."""
    from scipy.optimize.elementwise import find_root

    known = model(fluid)
    above = cases.pressure > known.p_critical
    if not above.any():
        return

    def excess(t: Array, pressure: Array, multiple: Array) -> Array:
        return properties_or_nan(fluid, t, pressure).density / known.density_critical - multiple

    span = 0.9 * known.t_critical, min(1.5 * known.t_critical, known.t_max)
    given = np.where(above, cases.pressure, np.nan), np.array(_NEAR_CRITICAL)[:, None]
    for t_film in find_root(excess, span, args=given, tolerances={"xatol": 1e-4}).x:
        yield 2 * (t_film - cases.t_fluid)


def solve_t_surface(balance: Balance, cases: Conditions) -> Array:
    """The surface's temperature, the nearest to the fluid's, at which it gives off `heat`."""
    start = _row(cases) + cases.t_fluid
    direction = np.sign(cases.heat - balance.heat(replace(cases, t_surface=start)))
    limits = _surface_limits(balance.fluid, cases)
    further = [np.fmax(direction * t, 0) for t in _near_critical_overheats(balance.fluid, cases)]
    overheats = np.sort(np.broadcast_arrays(*_OVERHEATS, *further), axis=0)
    steps = (np.clip(start + direction * overheat, *limits) for overheat in overheats)
    return _first_root(balance, cases, "t_surface", start, steps)


def _trial_velocities(fluid: str, cases: Conditions) -> Iterable[Array]:
    """Speeds from nearly rest to nearly that of sound."""
    total = properties_or_nan(fluid, cases.t_fluid, cases.pressure)
    liquid = total.density > model(fluid).density_critical
    sound = np.where(liquid, _LIQUID_SOUND, total.speed_of_sound) + _row(cases)
    for mach in _MACHS:  # sound is slower in the moving gas, which is colder
        yield (
            mach * sound / np.sqrt(1 + (mach * sound) ** 2 / (2 * total.cp * cases.t_fluid) * 1.02)
        )


def solve_velocity(balance: Balance, cases: Conditions) -> Array:
    """The lowest subsonic speed at which the cylinder gives off `heat`."""
    steps = _trial_velocities(balance.fluid, cases)
    return _first_root(balance, cases, "velocity", _row(cases), steps)


def why_no_temperature(balance: Balance, cases: Conditions) -> str:
    """For one case: why `solve_t_surface` finds none."""
    upward = cases.heat > balance.heat(replace(cases, t_surface=cases.t_fluid))
    limit = _surface_limits(balance.fluid, cases)[int(upward)]
    bubble, dew = fluids.saturation(balance.fluid, cases.pressure)
    end = "properties"
    if np.isclose(limit, bubble if upward else dew, rtol=1e-4):
        end = "boils" if upward else "condenses"
    inside = limit + _JUST_INSIDE * (cases.t_fluid - limit)
    most = float(balance.heat(replace(cases, t_surface=inside)))
    about = {"fluid": balance.fluid, "limit_k": float(limit), "end": end, "most_w_m": most}
    return Note("predict.no_temperature", heat_w_m=float(cases.heat), **about)


def why_no_velocity(balance: Balance, cases: Conditions) -> str:
    """For one case: why `solve_velocity` finds none."""
    trials = np.concatenate([*_trial_velocities(balance.fluid, cases)])
    speeds = np.union1d(trials, np.linspace(0, trials[-1], 200))
    heats = balance.heat(replace(cases, velocity=speeds))
    known = np.flatnonzero(~np.isnan(heats))
    if not known.size:
        return Note("predict.no_velocity", heat_w_m=float(cases.heat))
    first, last = known[0], known[-1]
    return Note(
        "predict.no_velocity_between",
        heat_w_m=float(cases.heat),
        slowest=speeds[first],
        at_slowest_w_m=heats[first],
        least_w_m=np.nanmin(heats),
        most_w_m=np.nanmax(heats),
        fastest=speeds[last],
    )


SOLVERS = {"t_surface": solve_t_surface, "velocity": solve_velocity}
