"""Lines of known truth, through 40 settings of 4 rows whose source shares two errors."""

import numpy as np
import pytest
from scipy import sparse

from cylheat.fitting.lack_of_fit import Noise, weigh

DRAWS = 100
SETTINGS = np.repeat(np.arange(40), 4)
X = np.linspace(-1, 1, 40)[SETTINGS] + np.tile([-0.06, -0.02, 0.02, 0.06], 40)
LINE = np.c_[np.ones_like(X), X]
RANDOM = 0.01**2 * np.eye(len(X)) + 0.02**2 * (SETTINGS[:, None] == SETTINGS)
COMMON = np.c_[np.full_like(X, 0.02), 0.03 + 0.01 * X**2]
WHOLE = RANDOM + COMMON @ COMMON.T
NOISE = Noise(sparse.csr_array(RANDOM), COMMON, SETTINGS, np.zeros_like(SETTINGS))
#: A bend that the best line leaves alone, so that the true constants are 0 with it too.
BEND = X**2 - np.mean(X**2)


def generalised(misses):
    solved = np.linalg.solve(WHOLE, LINE)
    return np.linalg.solve(LINE.T @ solved, solved.T @ misses)


def fitted(misses):
    weighting = weigh(NOISE, misses, LINE)
    root = np.sqrt(weighting.weights)
    return np.linalg.lstsq(LINE * root[:, None], misses * root)[0], weighting


@pytest.mark.parametrize(
    ("bend", "by_row", "by_setting"),
    [(0, 0, 0), (0, 0.03, 0.06), (0.02, 0, 0), (0.5, 0, 0)],
    ids=["right form", "unstated scatter", "slightly wrong form", "wrong form"],
)
def test_the_constants_are_unbiased_and_their_errors_cover(bend, by_row, by_setting):
    draw, root, scores, found = np.random.default_rng(0), np.linalg.cholesky(WHOLE), [], []
    for _ in range(DRAWS):
        extra = by_row * draw.normal(size=len(X)) + by_setting * draw.normal(size=40)[SETTINGS]
        values, weighting = fitted(bend * BEND + extra + root @ draw.normal(size=len(X)))
        scores.append(values / np.sqrt(np.diag(weighting.covariance)))
        found.append([weighting.lack_of_fit["row"], weighting.lack_of_fit["setting"]])
    assert (np.abs(np.mean(scores, axis=0)) < 0.5).all()
    assert (np.mean(np.abs(scores) < 1.96, axis=0) >= 0.89).all()
    if not bend:
        assert (np.std(scores, axis=0) > 0.75).all()
        assert np.median(found, axis=0) == pytest.approx([by_row, by_setting], abs=0.005)


def test_a_bend_that_looks_like_a_shared_error_does_not_move_the_line():
    assert generalised(0.5 * BEND)[0] < -0.5
    assert fitted(0.5 * BEND)[0] == pytest.approx([0, 0], abs=0.03)
