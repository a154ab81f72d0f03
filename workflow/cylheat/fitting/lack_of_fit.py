"""Weights and standard errors for a law whose form may be wrong, as a linear problem in ln Nu.

Generalised least squares takes the form as true. It explains a misfit by shared errors, and can lie
at twice the Nu of its rows. Nor can a test tell when to trust it: a misfit too slight to detect
already moves it by many of its standard errors. So the fit is weighted least squares:

1. The scatter that the covariance does not explain is added to it, by row, setting and source.
2. The weights are positive, so the law lies among the rows whatever its form. Rows that share
   errors share their weight. Where sources lie off the law by far more than they share, that no
   longer says how to weigh them, and their settings come to weigh alike.
3. The whole covariance is carried through that fit to the constants (a sandwich estimate).
"""

from dataclasses import dataclass

import numpy as np
from scipy import linalg, sparse
from scipy.sparse.linalg import splu

from cylheat.physics.arrays import Array, floats

_LEAST_PIVOT, _NEGLIGIBLE = 1e-6, 1e-6
#: Sources disagree if their offsets are this many times as large in variance as expected.
_SOURCES_APART = 4.0


class SingularCovarianceError(ArithmeticError):
    """Some rows have no error apart from the others'."""


@dataclass(frozen=True)
class Noise:
    """The stated errors of the rows' logarithms, and a number for each row's setting and source."""

    #: The covariance from the errors of single rows and of settings.
    random: sparse.csr_array
    #: The effects of the errors that a whole source shares, a column each.
    common: Array
    settings: np.ndarray
    sources: np.ndarray

    def of(self, chosen: np.ndarray) -> "Noise":
        random = self.random[chosen][:, chosen]
        return Noise(random, self.common[chosen], self.settings[chosen], self.sources[chosen])

    def spread(self, maps: Array) -> Array:
        """The covariance of linear functions of the rows, one in each row of `maps`."""
        shared = maps @ self.common
        return maps @ (self.random @ maps.T) + shared @ shared.T

    def solve(self, columns: Array) -> Array:
        """The inverse of the covariance times these columns, by Woodbury's identity."""
        try:
            factors = splu(self.random.tocsc())
        except RuntimeError:
            raise SingularCovarianceError from None
        if np.abs(factors.U.diagonal()).min() < _LEAST_PIVOT**2 * self.random.diagonal().max():
            raise SingularCovarianceError
        solved, shared = np.hsplit(factors.solve(np.c_[columns, self.common]), [columns.shape[1]])
        inner = np.eye(shared.shape[1]) + self.common.T @ shared
        return floats(solved - shared @ np.linalg.solve(inner, self.common.T @ solved))

    def chi2_per_dof(self, misses: Array, jacobian: Array) -> float:
        """The least chi-square that a step in the constants can reach."""
        basis = _basis(jacobian)[0]
        columns = np.c_[basis, misses]
        gram = columns.T @ self.solve(columns)
        least = gram[-1, -1] - gram[-1, :-1] @ np.linalg.solve(gram[:-1, :-1], gram[:-1, -1])
        return max(0.0, float(least)) / (len(misses) - basis.shape[1])


@dataclass(frozen=True)
class Weighting:
    weights: Array
    #: That of the constants which these weights give.
    covariance: Array
    #: Standard deviations in ln Nu, by "row", "setting" and "source".
    lack_of_fit: dict[str, float]


def _basis(jacobian: Array) -> tuple[Array, Array]:
    """Orthonormal columns that span the Jacobian's, and the change of constants for each."""
    sizes = np.linalg.norm(jacobian, axis=0)
    sizes[sizes == 0] = 1
    left, values, right = linalg.svd(jacobian / sizes, full_matrices=False)
    kept = values > 1e-9 * values[0]
    return left[:, kept], right[kept].T / values[kept] / sizes[:, None]


def _members(labels: np.ndarray) -> sparse.csr_array:
    """A row for each measurement and a column for each label, with 1 where it bears that label."""
    places = np.unique(labels, return_inverse=True)[1]
    return sparse.csr_array((np.ones(len(labels)), (np.arange(len(labels)), places)))


def _response(columns: Array, weights: Array) -> Array:
    """The matrix that takes values to their weighted least-squares coefficients."""
    root = np.sqrt(weights)
    return np.linalg.pinv(columns * root[:, None], 1e-9) * root


def _moments(noise: Noise, misses: Array, columns: Array, weights: Array) -> tuple[float, float]:
    """The variances by row and by setting that are left, about a fit of `columns`.

    The weighted squares within the settings, then between them, are set equal to their means.
    """
    response, settings = _response(columns, weights), _members(noise.settings)
    left, common = (each - columns @ (response @ each) for each in (misses, noise.common))
    sums = sparse.diags_array(weights) @ settings
    between = sums @ sparse.diags_array(1 / sums.sum(axis=0)) @ sums.T
    within = sparse.diags_array(weights) - between

    def expected(form: sparse.csr_array, part: sparse.csr_array) -> float:
        """The mean of left' form left, if the misses have the covariance `part`."""
        formed, moved = form @ columns, part @ response.T
        fitted = np.sum((columns.T @ formed) * (response @ moved))
        return float(form.multiply(part).sum() - 2 * np.sum(formed * moved) + fitted)

    def variance(form: sparse.csr_array, known: sparse.csr_array, part: sparse.csr_array) -> float:
        excess = left @ form @ left - np.sum(common * (form @ common)) - expected(form, known)
        unit = expected(form, part)
        return max(0.0, float(excess / unit)) if unit > _NEGLIGIBLE * weights.mean() else 0.0

    alone = sparse.eye_array(len(misses))
    by_row = variance(within, noise.random, alone)
    by_setting = variance(between, noise.random + by_row * alone, settings @ settings.T)
    return (by_setting, 0.0) if settings.shape[1] == len(misses) else (by_row, by_setting)


def _extra_scatter(noise: Noise, misses: Array, basis: Array) -> tuple[float, float]:
    """The variances by row and by setting beyond the stated ones, by the method of moments.

    Each source keeps a level of its own, since its shared errors are no scatter. The first pass
    keeps a few precise rows from deciding the second.
    """
    columns = _basis(np.c_[basis, _members(noise.sources).toarray()])[0]
    first = sum(_moments(noise, misses, columns, np.ones(len(misses))))
    return _moments(noise, misses, columns, 1 / (noise.random.diagonal() + first))


def _weights(noise: Noise, trust: float = 1.0) -> Array:
    """Positive weights that give each setting and each source the weight of its own mean.

    The errors that a source shares count by `trust`, from 0 to 1.
    """
    weights, sources = 1 / abs(noise.random).sum(axis=1), _members(noise.sources)
    total = weights @ sources
    shared = np.sum((sources.T @ (weights[:, None] * noise.common)) ** 2, axis=1) / total
    return weights / (sources @ (1 + trust * shared))


def _between_sources(noise: Noise, misses: Array, basis: Array) -> tuple[float, float]:
    """The variance between sources beyond `noise`, and how far their shared errors explain them.

    That is 0 and 1, unless the sources' offsets from the law are beyond doubt.
    """
    weights, sources = _weights(noise), _members(noise.sources).toarray()
    means = sources.T * weights / np.sqrt(weights @ sources)[:, None]
    offsets = means - means @ basis @ _response(basis, weights)
    found, expected = np.sum((offsets @ misses) ** 2), np.trace(noise.spread(offsets))
    if expected < _NEGLIGIBLE or found < _SOURCES_APART * expected:
        return 0.0, 1.0
    variance = (found - expected) / np.sum((offsets @ sources) ** 2)
    return float(variance), float(_SOURCES_APART * expected / found)


def weigh(stated: Noise, misses: Array, jacobian: Array) -> Weighting:
    """The weighting for a law with these ln(predicted / measured), and derivatives of them."""
    if not (stated.random.diagonal() > 0).all():
        raise SingularCovarianceError
    basis, to_constants = _basis(jacobian)
    by_row, by_setting = _extra_scatter(stated, misses, basis)
    settings = _members(stated.settings)
    extra = by_row * sparse.eye_array(len(misses)) + by_setting * settings @ settings.T
    noise = Noise(stated.random + extra, stated.common, stated.settings, stated.sources)

    by_source, trust = _between_sources(noise, misses, basis)
    weights = _weights(noise, trust)
    response = to_constants @ _response(basis, weights)
    moved = response @ _members(noise.sources)
    variances = {"row": by_row, "setting": by_setting, "source": by_source}
    return Weighting(
        weights,
        noise.spread(response) + by_source * moved @ moved.T,
        {name: float(np.sqrt(variance)) for name, variance in variances.items()},
    )
