"""Carry a calibration to another temperature and pressure of the air.

E² over the wire's excess temperature depends on the probe and on the heat-transfer coefficient h,
whatever stream brings that h about, so the bridge need not be known. `cylheat_unified` says which
velocity gives the same h in the other air.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from cylheat.errors import InputError
from cylheat.hotwire.response import Response, Table
from cylheat.hotwire.wire import Air, Wire, check_subsonic, fastest
from cylheat.notes import Note
from cylheat.physics.arrays import Array, floats

_POINTS = 400


def at_one_state(voltage: Array, velocity: Array, each: Air, common: Air, wire: Wire) -> Array:
    """The voltages that a calibration would have shown, had its air not drifted."""
    check_subsonic(velocity, Air(np.minimum(each.t_fluid, common.t_fluid), common.pressure))
    now, then = (np.multiply(*wire.loss(velocity, air)) for air in (common, each))
    return voltage * np.sqrt(now / then)


def unified(own: Response, old: Air, new: Air, wire: Wire) -> Response:
    """The response in `new` air of a wire whose response in `old` air is `own`.

    Where h leaves the calibrated range, E² is taken to stay proportional to it.
    """
    voltage = np.linspace(*own.span, _POINTS)
    velocity = own(voltage)
    check_subsonic(velocity, old)
    h, excess = wire.loss(velocity, old)
    gain = voltage**2 / (h * excess)

    top = float(fastest(new))
    trial = np.geomspace(velocity[0] / 100, top, _POINTS)
    trial_h, trial_excess = wire.loss(trial, new)
    trial_h = np.maximum.accumulate(trial_h)
    ends = np.exp(np.interp(h[[0, -1]], trial_h, np.log(trial)))
    low, high = np.sqrt(gain * h)[[0, -1]] * np.sqrt(np.interp(ends, trial, trial_excess))

    wanted = np.geomspace(min(velocity[0], ends[0]), min(max(velocity[-1], ends[1]), top), _POINTS)
    new_h, new_excess = wire.loss(wanted, new)
    new_voltage = np.sqrt(np.interp(new_h, h, gain) * new_h * new_excess)
    # Near Mach 1 a wire in thin air may cease to respond.
    count = 1 + int(np.logical_and.accumulate(np.diff(new_voltage) > 0).sum())
    if count < 2 or not np.isfinite(low + high):
        raise InputError(
            Note("hotwire.cannot_carry_there", t_fluid_k=new.t_fluid, pressure_pa=new.pressure)
        )
    wanted, new_voltage = wanted[:count], new_voltage[:count]
    span = float(new_voltage[0]), float(new_voltage[-1])
    if h[0] < trial_h[0]:  # Even the slowest stream there cools more than the calibration's did.
        low = span[0]
    return replace(
        own,
        curve=Table(new_voltage, wanted),
        span=span,
        calibrated=(low, max(low, min(high, span[1]))),
        rest=own.rest * _rest_ratio(old, new, wire) if own.rest > 0 else own.rest,
    )


def _rest_ratio(old: Air, new: Air, wire: Wire) -> float:
    now, then = (np.multiply(*wire.loss(floats(0.0), air)) for air in (new, old))
    return float(np.sqrt(now / then))


def usual(own: Response, old: Air, new: Air, t_surface: float) -> Response:
    """The textbook correction: E² goes as the excess temperature, and the wire senses p U."""
    scale = float(np.sqrt((t_surface - new.t_fluid) / (t_surface - old.t_fluid)))
    thinning = old.pressure / new.pressure
    span = own.span[0] * scale, own.span[1] * scale
    return replace(
        own,
        curve=lambda voltage: own.curve(voltage / scale) * thinning,
        span=span,
        calibrated=span,
        rest=own.rest * scale,
    )


@dataclass(frozen=True)
class Lattice:
    """Responses at close, fixed states of the air, between which a drifting state is interpolated.

    The steps are in ln(T_wire - T_air) and in ln p, from the calibration's own state.
    """

    at: Callable[[float, float], Response]
    origin: Air
    t_surface: float
    step: float = 0.005

    def _node(self, i: float, j: float) -> Response:
        excess = (self.t_surface - self.origin.t_fluid) * np.exp(i * self.step)
        t_fluid = self.t_surface - excess if i else self.origin.t_fluid
        return self.at(float(t_fluid), float(self.origin.pressure * np.exp(j * self.step)))

    def __call__(self, voltage: Array, air: Air) -> tuple[Array, np.ndarray]:
        """Each sample's velocity, and its side of the calibration. All arrays are flat."""
        x = np.log((self.t_surface - air.t_fluid) / (self.t_surface - self.origin.t_fluid))
        x, y = x / self.step, np.log(air.pressure / self.origin.pressure) / self.step
        known = np.flatnonzero(np.isfinite(x + y))
        cell = (np.floor(x) * 2**20 + np.floor(y))[known]
        order = np.argsort(cell)
        velocity, side = np.full(len(voltage), np.nan), np.zeros(len(voltage), np.int8)
        for rows in filter(len, np.split(known[order], np.flatnonzero(np.diff(cell[order])) + 1)):
            i, j = np.floor(x[rows[0]]), np.floor(y[rows[0]])
            u, v, samples = x[rows] - i, y[rows] - j, voltage[rows]
            total = np.zeros((3, len(rows)))
            for di, dj in ((0, 0), (1, 0), (0, 1), (1, 1)):
                weight = (u if di else 1 - u) * (v if dj else 1 - v)
                if weight.any():
                    node = self._node(i + di, j + dj)
                    total[0] += weight * node(samples)
                    total[1:] += np.outer(node.calibrated, weight)
            velocity[rows] = total[0]
            side[rows] = (samples > total[2]).astype(np.int8) - (samples < total[1])
        return velocity, side
