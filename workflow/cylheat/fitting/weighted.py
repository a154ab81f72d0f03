"""Fit a law to measurements, with equal weights or by the covariance of their errors.

Weighted residuals are ln(predicted / measured), and their covariance holds relative errors. A
covariance of the measured values themselves would give the low ones less uncertainty, and a shared
scale error would then pull the fit below all of them (Peelle's puzzle). This one cannot.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np
from scipy import linalg, optimize

from cylheat.fitting.lack_of_fit import Noise, Weighting, weigh
from cylheat.physics.arrays import Array

_LEAST_SINGULAR = 1e-7


class UndeterminedError(ArithmeticError):
    """The rows cannot tell the constants apart."""


@dataclass(frozen=True)
class Problem:
    """The least-squares problem of the rows that `chosen` marks.

    `ratios(constants)` gives predicted over measured for all rows. With `weights`, those weigh
    the chosen rows' logarithms. Without, relative errors weigh the same.
    """

    ratios: Callable[[Array], Array]
    chosen: np.ndarray
    weights: Array | None = None

    def residuals(self, values: Array) -> Array:
        ratios = self.ratios(values)[self.chosen]
        return ratios - 1 if self.weights is None else np.sqrt(self.weights) * np.log(ratios)

    def solve(self, start: Array) -> "Solution":
        """Raises ArithmeticError if there is no best fit to be found from here."""
        with np.errstate(all="ignore"):
            if not np.isfinite(self.residuals(start)).all():
                raise ArithmeticError("the law is not a number above zero in every row")
            try:
                found = optimize.least_squares(
                    self.residuals, start, "3-point", x_scale="jac", ftol=1e-12, xtol=1e-10
                )
            except ValueError as error:
                if type(error) not in (ValueError, linalg.LinAlgError):
                    raise  # of the law itself
                raise ArithmeticError("the law stopped being finite on the way") from None
        if not found.success:
            raise ArithmeticError("it did not converge")
        sizes = np.linalg.norm(found.jac, axis=0)
        if not sizes.all() or linalg.svdvals(found.jac / sizes)[-1] < _LEAST_SINGULAR:
            raise UndeterminedError("the rows cannot tell the constants apart")
        return Solution(self, found.x, found.fun, found.jac)


@dataclass(frozen=True)
class Solution:
    problem: Problem
    values: Array
    residuals: Array
    jacobian: Array

    def linearised(self) -> tuple[Array, Array]:
        """The logarithms of the ratios, and their derivatives by the constants."""
        ratios = self.problem.ratios(self.values)[self.problem.chosen]
        if not (ratios > 0).all():
            raise ArithmeticError("the law is not a number above zero in every row")
        scale = ratios if self.problem.weights is None else np.sqrt(self.problem.weights)
        return np.log(ratios), self.jacobian / scale[:, None]

    def held_out(self, folds: np.ndarray, noise: Noise | None) -> Array:
        """Each row's ratio, by a fit on the other folds, which also makes its own weights."""
        ratios, linear = np.empty(len(folds)), self.linearised() if noise else ()
        for fold in np.unique(folds):
            kept = folds != fold
            weights = weigh(noise.of(kept), *(x[kept] for x in linear)).weights if noise else None
            values = Problem(self.problem.ratios, kept, weights).solve(self.values).values
            ratios[~kept] = self.problem.ratios(values)[~kept]
        return ratios

    def from_scatter(self, groups: np.ndarray) -> Array:
        """The constants' covariance from the residuals, widened if a group's rows err together.

        The factor is the most by which a cluster-robust variance exceeds the plain one.
        """
        sizes = np.linalg.norm(self.jacobian, axis=0)
        response = np.linalg.pinv(self.jacobian / sizes) / sizes[:, None]
        variance = self.residuals @ self.residuals / (len(self.residuals) - len(self.values))
        plain, count = variance * response @ response.T, groups.max() + 1
        if count in (1, len(groups)) or not variance:
            return plain
        sums = np.array([np.bincount(groups, row * self.residuals) for row in response])
        robust = np.sum(sums**2, axis=1) * count / (count - 1)
        return plain * max(1.0, np.max(robust / np.diag(plain)))


def weighted(equal: Solution, noise: Noise) -> tuple[Solution, Weighting]:
    """The fit by the covariance, in two passes from that with equal weights."""
    solution = equal
    for _ in range(2):
        weights = weigh(noise, *solution.linearised()).weights
        solution = replace(equal.problem, weights=weights).solve(solution.values)
    return solution, weigh(noise, *solution.linearised())
