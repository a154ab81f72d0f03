"""The two curves that turn a bridge voltage into a velocity, and how well each predicts."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np
from numpy.polynomial import Polynomial

from cylheat.physics.arrays import Array

NAMES = ("king", "polynomial")
ORDER = 4
#: The exponents among which King's law is sought. A wire has about 0.45, and a film less.
EXPONENT_LIMITS = (0.05, 3.0)
#: The exponents that a bridge's own voltage gives.
USUAL_EXPONENTS = (0.25, 0.7)
#: A curve that misses its points by more than this share of the velocity, rms, does not fit.
POOR_FIT = 0.05
#: As shares of the calibration's span in √U: the gap between two settings, and the widest one.
_GAP, _WIDEST = 0.015, 0.05


def squared(voltage: Array) -> Array:
    """E², with the sign of E, so that it rises with E whatever the amplifier's offset."""
    return voltage * np.abs(voltage)


@dataclass(frozen=True)
class King:
    """King's law with a free exponent: E² = a + b Uⁿ, with E in V and U in m/s."""

    a: float
    b: float
    n: float

    def __call__(self, voltage: Array) -> Array:
        """The velocity, which is 0 where E² is below `a`."""
        return (np.maximum(squared(voltage) - self.a, 0) / self.b) ** (1 / self.n)


@dataclass(frozen=True)
class Quartic:
    """U = c0 + c1 x + ... + c4 x⁴ in m/s, with x = E - `centre` in V."""

    coefficients: tuple[float, ...]
    centre: float

    def __call__(self, voltage: Array) -> Array:
        x = voltage - self.centre
        velocity = x * self.coefficients[-1]
        for coefficient in self.coefficients[-2:0:-1]:
            velocity += coefficient
            velocity *= x
        return velocity + self.coefficients[0]

    @property
    def in_volts(self) -> list[float]:
        """The coefficients of the powers of E itself, lowest first, as other programs take them."""
        shifted = Polynomial(self.coefficients)(Polynomial([-self.centre, 1]))
        return [float(coefficient) for coefficient in shifted.coef]


#: From voltages to velocities.
Curve: TypeAlias = Callable[[Array], Array]
#: From the points' velocities and voltages to a curve.
Fit: TypeAlias = Callable[[Array, Array], Curve]


def fit_king(velocity: Array, voltage: Array, usual: bool = False) -> King:
    """The constants with the least relative error in velocity. It needs three velocities.

    With `usual`, the constants are held to those of a bridge: a usual exponent, and `a` above 0.
    """
    from scipy.optimize import minimize_scalar

    square = squared(voltage)

    def at(n: float) -> King:
        # At a given n, Uⁿ is linear in E², and its relative error is n times that of U.
        power, weight = velocity**n, velocity ** (-2 * n)
        x, y = (weight @ values / weight.sum() for values in (square, power))
        b = (weight @ (square - x) ** 2) / (weight @ ((square - x) * (power - y)))
        if usual and x < b * y:
            return King(0.0, float(x / y), float(n))
        return King(float(x - b * y), float(b), float(n))

    def misfit(n: float) -> float:
        with np.errstate(all="ignore"):
            return float(np.nan_to_num(np.sum((at(n)(voltage) / velocity - 1) ** 2), nan=np.inf))

    trials = np.geomspace(*(USUAL_EXPONENTS if usual else EXPONENT_LIMITS), 25)
    best = int(np.argmin([misfit(n) for n in trials]))
    bounds = trials[max(best - 1, 0)], trials[min(best + 1, len(trials) - 1)]
    return at(minimize_scalar(misfit, bounds=bounds, options={"xatol": 1e-10}).x)


def fit_quartic(velocity: Array, voltage: Array) -> Quartic:
    """The polynomial with the least relative error in velocity. It needs five velocities."""
    centre = float(voltage.min() + voltage.max()) / 2
    scale = float(np.ptp(voltage)) / 2
    basis = np.vander((voltage - centre) / scale, ORDER + 1, increasing=True) / velocity[:, None]
    solution = np.linalg.lstsq(basis, np.ones_like(voltage))[0] / scale ** np.arange(ORDER + 1)
    return Quartic(tuple(solution.tolist()), centre)


def rises(curve: Curve, low: float, high: float) -> bool:
    """Whether the curve gives each voltage from `low` to `high` a velocity of its own, above 0."""
    with np.errstate(all="ignore"):
        velocity = curve(np.linspace(low, high, 200))
    return bool(np.isfinite(velocity).all() and velocity[0] > 0 and (np.diff(velocity) > 0).all())


def settings(velocity: Array) -> np.ndarray:
    """A number for each point, from 0, which the repeats of one setting of the tunnel share.

    Measured repeats are never equal, so near ones count. A slow ramp is cut into short stretches.

    >>> settings(np.array([2.0, 10.02, 2.01, 9.97, 30.0])).tolist()
    [0, 1, 0, 1, 2]
    """
    roots, back = np.unique(np.sqrt(velocity), return_inverse=True)
    span, start, new = roots[-1] - roots[0], roots[0], np.zeros(len(roots), bool)
    for i in range(1, len(roots)):
        if roots[i] - roots[i - 1] > _GAP * span or roots[i] - start > _WIDEST * span:
            new[i], start = True, roots[i]
    return np.cumsum(new)[back]


def count_settings(velocity: Array) -> int:
    return int(settings(velocity).max()) + 1 if len(velocity) else 0


def left_out(fit: Fit, velocity: Array, voltage: Array) -> Array:
    """Each point's velocity from a fit without it. Repeats of a setting go out together."""
    fold = settings(velocity)
    predicted = np.empty_like(velocity)
    for out in (fold == each for each in np.unique(fold)):
        with np.errstate(all="ignore"):
            predicted[out] = fit(velocity[~out], voltage[~out])(voltage[out])
    return predicted


@dataclass(frozen=True)
class Errors:
    """How far predicted velocities lie from the measured ones."""

    rms_pct: float
    rms_m_s: float
    #: The largest error, with its sign, and the velocity at which it stands.
    worst_pct: float
    worst_at_m_s: float


def errors(predicted: Array, velocity: Array) -> Errors:
    percent = 100 * (predicted / velocity - 1)
    worst = int(np.argmax(np.abs(percent)))
    return Errors(
        rms_pct=float(np.sqrt(np.mean(percent**2))),
        rms_m_s=float(np.sqrt(np.mean((predicted - velocity) ** 2))),
        worst_pct=float(percent[worst]),
        worst_at_m_s=float(velocity[worst]),
    )
