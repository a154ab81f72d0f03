"""Fit a law to measurements whose errors are correlated.

Weighted residuals are ln(predicted / measured), and their covariance holds relative errors. A
covariance of the measured values themselves would give the low ones less uncertainty, and a shared
scale error would then pull the fit below all of them (Peelle's puzzle). This one cannot.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from scipy import linalg, optimize, stats

from cylheat.physics.arrays import Array

#: A law does not describe the rows if chi-square for each degree of freedom is above this, and
#: chance would give as much less often than that.
_MOST_CHI2, _LEAST_CHANCE = 2.0, 0.001
#: Nor does it if the fit needs one of a source's errors to be so many standard uncertainties, or
#: lies so many off a source's rows on average. An offset below 1 % does no harm.
_MOST_PULL, _MOST_OFFSET, _HARMLESS = 4.0, 3.0, 0.01
_LEAST_PIVOT, _LEAST_SINGULAR = 1e-6, 1e-7


class SingularCovarianceError(ArithmeticError):
    """Some rows have no error apart from the others'."""


class UndeterminedError(ArithmeticError):
    """The rows cannot tell the constants apart."""


@dataclass(frozen=True)
class Problem:
    """The least-squares problem of the rows that `chosen` marks.

    `ratios(constants)` gives predicted over measured for all rows. `covariance` is that of their
    logarithms, as a matrix or as its diagonal. Without one, relative errors weigh the same.
    """

    ratios: Callable[[Array], Array]
    chosen: np.ndarray
    covariance: Array | None = None

    @cached_property
    def root(self) -> Array:
        """The Cholesky factor of the chosen rows' covariance."""
        assert self.covariance is not None
        if self.covariance.ndim == 1:
            return np.sqrt(self.covariance[self.chosen])
        own = self.covariance[np.ix_(self.chosen, self.chosen)]
        try:
            root = linalg.cholesky(own, lower=True)
        except linalg.LinAlgError:
            raise SingularCovarianceError from None
        if (np.diag(root) < _LEAST_PIVOT * np.sqrt(np.diag(own))).any():
            raise SingularCovarianceError
        return root

    def whitened(self, effects: Array) -> Array:
        """Effects on the chosen rows, a column each, in terms of independent unit errors."""
        if self.root.ndim == 1:
            return (effects.T / self.root).T
        return linalg.solve_triangular(self.root, effects, lower=True, check_finite=False)

    def residuals(self, values: Array) -> Array:
        ratios = self.ratios(values)[self.chosen]
        return ratios - 1 if self.covariance is None else self.whitened(np.log(ratios))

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
        response = np.linalg.pinv(found.jac / sizes) / sizes[:, None]
        return Solution(self, found.x, found.fun, response)

    def held_out(self, folds: np.ndarray, start: Array) -> Array:
        """Each row's ratio, by a fit on the other folds."""
        ratios = np.empty(len(folds))
        for fold in np.unique(folds):
            out = folds == fold
            ratios[out] = self.ratios(replace(self, chosen=~out).solve(start).values)[out]
        return ratios


@dataclass(frozen=True)
class Solution:
    problem: Problem
    values: Array
    residuals: Array
    #: How far each constant moves for a unit change of each residual.
    response: Array

    @property
    def freedom(self) -> int:
        return len(self.residuals) - len(self.values)

    @property
    def chi2_per_dof(self) -> float:
        return float(self.residuals @ self.residuals / self.freedom)

    def from_scatter(self, groups: np.ndarray) -> Array:
        """The constants' covariance from the residuals, widened if a group's rows err together.

        The factor is the most by which a cluster-robust variance exceeds the plain one.
        """
        plain, count = self.chi2_per_dof * self.response @ self.response.T, groups.max() + 1
        if count in (1, len(groups)) or not self.chi2_per_dof:
            return plain
        sums = np.array([np.bincount(groups, row * self.residuals) for row in self.response])
        robust = np.sum(sums**2, axis=1) * count / (count - 1)
        return plain * max(1.0, np.max(robust / np.diag(plain)))

    def from_shared(self, effects: Array) -> Array:
        """The constants' covariance from errors with these effects on the rows, a column each."""
        moved = self.response @ self.problem.whitened(effects)
        return moved @ moved.T

    def describes_the_rows(self, common: Array, sources: np.ndarray) -> bool:
        """Whether a generalised fit to all rows misses them by no more than their errors allow."""
        chance = stats.chi2.sf(self.chi2_per_dof * self.freedom, self.freedom)
        pulls = self.residuals @ self.problem.whitened(common)
        members = sources[:, None] == np.unique(sources)
        means = self.problem.root.T @ (members / members.sum(axis=0))
        left = means - np.linalg.pinv(self.response) @ (self.response @ means)  # by the constants
        offsets = self.residuals @ means / np.hypot(np.linalg.norm(left, axis=0), _HARMLESS)
        return bool(
            (self.chi2_per_dof <= _MOST_CHI2 or chance >= _LEAST_CHANCE)
            and (np.abs(pulls) <= _MOST_PULL).all()
            and (np.abs(offsets) <= _MOST_OFFSET).all()
        )


@dataclass(frozen=True)
class Weighted:
    """A weighted fit, with the covariance of its constants."""

    solution: Solution
    covariance: Array
    #: The generalised fit, which is `solution` unless the law does not describe the rows.
    generalised: Solution


def weighted(
    equal: Solution, covariance: Array, common: Array, settings: np.ndarray, sources: np.ndarray
) -> Weighted:
    """Generalised least squares, from the solution with equal weights.

    `common` holds the effects of the errors that a whole source shares, which are also in
    `covariance`. Where a law has the wrong shape, the generalised fit explains that by impossibly
    large shared errors, and can lie far from every row. Each row is then weighed by its own
    variance plus the law's, and the shared errors count in the constants' covariance alone.
    """
    full = replace(equal.problem, covariance=covariance).solve(equal.values)
    shared = full.from_shared(common)
    if full.describes_the_rows(common, sources):
        random = full.response @ full.response.T - shared
        return Weighted(full, shared + max(1.0, full.chi2_per_dof) * random, full)
    own = np.diag(covariance)
    misfit = max(0.0, np.mean(np.log1p(equal.residuals) ** 2 - own))
    plain = replace(equal.problem, covariance=own + misfit).solve(equal.values)
    return Weighted(plain, plain.from_shared(common) + plain.from_scatter(settings), full)
