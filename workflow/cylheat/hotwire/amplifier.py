"""Find the offset of an amplifier from the calibration's own points.

A logger that records V = gain (E - offset) sees King's law as (V + c)² = a + b Uⁿ. The gain only
scales a and b, so it need not be known, but c must be. The points alone hardly tell c from n, so
the fit leans on what wires usually have, the more the more the points scatter.
"""

from dataclasses import dataclass

import numpy as np

from cylheat.hotwire import curves
from cylheat.hotwire.curves import King
from cylheat.physics.arrays import Array, ArrayLike, floats

#: What the fit leans on, each as a centre and a spread: King's exponent; the logarithm of
#: a / (b Uⁿ) at the calibration's middle velocity; and √a over the voltage at rest.
_EXPONENT, _LOG_RATIO, _AT_REST = (0.45, 0.05), (-0.5, 1.2), (0.95, 0.07)
_LOG_RATIO_LIMITS = (-5.0, 3.0)
#: The scatter in velocity that is assumed where three points cannot show it, and the least.
_ASSUMED_SCATTER, _LEAST_SCATTER = 0.005, 1e-6
#: A plain King's law of usual constants is kept if it misses the points by less than this.
_GOOD_FIT = 0.003


@dataclass(frozen=True)
class Shifted:
    """King's law of the voltage plus `offset`, which has the standard uncertainty `error`."""

    king: King
    offset: float
    error: float

    def __call__(self, voltage: Array) -> Array:
        return self.king(voltage + self.offset)


def fit_offset(
    velocity: Array,
    voltage: Array,
    rest: float | None = None,
    steady: ArrayLike = 1.0,
    held: bool = False,
) -> Shifted:
    """King's law and the offset, for a voltage that rises with the velocity.

    `rest` is the voltage in still air. `steady` carries each bridge voltage to one state of the
    air, as a factor. With `held`, the exponent stays 0.45.
    """
    from scipy.optimize import least_squares

    middle = float(np.exp(np.log(velocity).mean()))
    design = np.column_stack([np.ones_like(voltage), voltage]) * floats(steady).reshape(-1, 1)

    def line(log_ratio: float, n: float) -> tuple[Array, Array]:
        """√(ratio + Uⁿ) as a straight line in the voltage, and its relative errors in U."""
        power = (velocity / middle) ** n
        root = np.sqrt(np.exp(log_ratio) + power)
        weight = 2 * root / (n * power)
        found = np.linalg.lstsq(design * weight[:, None], root * weight)[0]
        return found, weight * (design @ found - root)

    def misfit(x: Array, scatter: float) -> Array:
        n = x[1] if len(x) > 1 else _EXPONENT[0]
        (intercept, slope), errors = line(x[0], n)
        leanings = [(x[0] - _LOG_RATIO[0]) / _LOG_RATIO[1], (n - _EXPONENT[0]) / _EXPONENT[1]]
        if rest is not None:
            at_rest = (intercept + slope * rest) / np.exp(x[0] / 2)
            leanings.append((at_rest * _AT_REST[0] - 1) / _AT_REST[1])
        return np.concatenate([errors / scatter, leanings])

    def constants(x: Array) -> tuple[King, float]:
        n = float(x[1]) if len(x) > 1 else _EXPONENT[0]
        intercept, slope = map(float, line(x[0], n)[0])
        return King(float(np.exp(x[0])) / slope**2, middle**-n / slope**2, n), intercept / slope

    spare, scatter = len(velocity) - 3, _ASSUMED_SCATTER
    if spare > 0:
        first = least_squares(misfit, _LOG_RATIO[:1], bounds=_LOG_RATIO_LIMITS, args=[1e-6])
        scatter = float(np.linalg.norm(line(first.x[0], _EXPONENT[0])[1]) / np.sqrt(spare))
    free = slice(1 if held else 2)
    start = floats([_LOG_RATIO[0], _EXPONENT[0]])[free]
    bounds = np.transpose([_LOG_RATIO_LIMITS, curves.USUAL_EXPONENTS][free])
    fit = least_squares(misfit, start, bounds=bounds, args=[max(scatter, _LEAST_SCATTER)])
    king, offset = constants(fit.x)
    slopes = floats([constants(fit.x + step)[1] - offset for step in 1e-5 * np.eye(len(start))])
    variance = slopes @ np.linalg.pinv(fit.jac.T @ fit.jac) @ slopes / 1e-10
    return Shifted(king, offset, float(np.sqrt(variance)))


def calls_for_offset(velocity: Array, voltage: Array, rest: float | None, steady: Array) -> bool:
    """Whether these cannot be a bridge's own voltages, and an offset explains why.

    A bridge's voltage is above 0. Beyond that, an offset needs evidence: it must fit the points
    far better than chance would let it, by an F test against King's law with usual constants.
    """
    from scipy.special import fdtri

    if voltage.min() <= 0:
        return True

    def squares(found: Array) -> float:
        return float(np.sum((found / velocity - 1) ** 2))

    steadied = voltage * steady
    king = curves.fit_king(velocity, steadied)
    is_usual = king.a > 0 and curves.USUAL_EXPONENTS[0] <= king.n <= curves.USUAL_EXPONENTS[1]
    held = king if is_usual else curves.fit_king(velocity, steadied, usual=True)
    free, usual = squares(king(steadied)), squares(held(steadied))
    # With usual constants, 0 V at rest is rather a row that stands in for a missing reading.
    if not is_usual and rest is not None and rest <= 0:
        return True
    if is_usual and usual < len(velocity) * _GOOD_FIT**2:
        return False
    fitted = fit_offset(velocity, voltage, None, steady, held=is_usual)
    shifted = squares(fitted.king((voltage + fitted.offset) * steady))
    plainly = usual > len(velocity) * curves.POOR_FIT**2 and shifted < usual / 10
    if (spare := curves.count_settings(velocity) - 3) < 1:
        return plainly
    chance = float(fdtri(spare, spare, 0.99))
    needed = chance if is_usual else 1 + fdtri(1, spare, 0.999) / spare
    return (plainly or usual > needed * shifted) and shifted < chance * free
