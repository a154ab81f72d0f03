"""From bridge voltage to velocity with the air at one state, inside the calibration and beyond."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from cylheat.hotwire.curves import squared
from cylheat.physics.arrays import Array, floats

#: Samples are converted this many at a time, so that the work stays in the processor's cache.
BLOCK = 1 << 15
_CELLS = 4096


class Table:
    """A smooth curve as straight pieces on even steps of voltage, which need no search."""

    def __init__(self, voltage: Array, velocity: Array) -> None:
        knots = np.linspace(voltage[0], voltage[-1], _CELLS + 1)
        values = np.exp(np.interp(knots, voltage, np.log(velocity)))
        self._first, self._per_volt = knots[0], _CELLS / (knots[-1] - knots[0])
        self._slope = np.diff(values) / np.diff(knots)
        self._intercept = values[:-1] - self._slope * knots[:-1]

    def __call__(self, voltage: Array) -> Array:
        cell = ((voltage - self._first) * self._per_volt).astype(np.intp)
        velocity = self._slope.take(cell, mode="clip")
        velocity *= voltage
        velocity += self._intercept.take(cell, mode="clip")
        return velocity


@dataclass(frozen=True)
class Response:
    """A curve over its `span` of voltages, continued to either side by King's law."""

    curve: Callable[[Array], Array]
    span: tuple[float, float]
    #: The voltages that the calibration covers, at this state of the air.
    calibrated: tuple[float, float]
    exponent: float
    #: At or below this voltage the air is at rest.
    rest: float = -np.inf
    #: If not, a voltage outside the calibration has no velocity, unless the air is at rest.
    extrapolates: bool = True

    @cached_property
    def readable(self) -> tuple[float, float]:
        """A voltage beyond these is no reading of this wire: it is off, broken or overloaded."""
        low, high = self.span
        least = min(low - (high - low), low / 4, self.rest / 2 if self.rest > 0 else np.inf)
        return least, high + max(abs(high), high - low)

    def _continued(self, voltage: Array) -> Array:
        span = floats(self.span)
        powers, squares = self.curve(span) ** self.exponent, squared(span)
        power = powers[0] + (squared(voltage) - squares[0]) * np.diff(powers) / np.diff(squares)
        velocity = np.maximum(power, 0) ** (1 / self.exponent)
        velocity[voltage <= self.rest] = 0
        velocity[(voltage < self.readable[0]) | (voltage > self.readable[1])] = np.nan
        return velocity

    def __call__(self, voltage: Array) -> Array:
        """The velocities of a flat array of voltages."""
        with np.errstate(all="ignore"):
            velocity = self.curve(voltage)
            beyond = np.flatnonzero((voltage < self.span[0]) | (voltage > self.span[1]))
            if len(beyond):
                velocity[beyond] = self._continued(voltage[beyond])
        if not self.extrapolates:
            still = (voltage <= self.rest) & (velocity == 0)
            velocity[(self.side(voltage) != 0) & ~still] = np.nan
        return velocity

    def side(self, voltage: Array) -> np.ndarray:
        """-1 below the calibration, 1 above it, and otherwise 0."""
        low, high = self.calibrated
        return (voltage > high).view(np.int8) - (voltage < low).view(np.int8)
