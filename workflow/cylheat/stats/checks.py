"""Tests of what the manual says about the uncertainties and about cylheat_unified.

Each refits the law on part of an archive's rows, and meets it with the rest.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd
from scipy import linalg, optimize

from cylheat.archive.reader import Archive
from cylheat.correlations import unified
from cylheat.cross_source.slip_fit import is_hot
from cylheat.cross_source.unified_fit import BALDWIN, constants_without
from cylheat.fitting.reference_temperature import prepare
from cylheat.fitting.regression import rms
from cylheat.fitting.scoring import evaluate
from cylheat.physics.arrays import Array, floats
from cylheat.stats.uncertainty import errors_of

#: The fitted constants of Baldwin's source.yaml, and the components that they size.
SIZES = ("u_overheat_offset", "u_setting", "u_run", "u_run_overheat")
_SIZED = ("overheat_offset", "setting", "run")


def baldwins_rows(archive: Archive) -> pd.DataFrame:
    rows = archive.table("measurements").query("source == @BALDWIN and quality == 'ok'")
    return rows.dropna(subset=["re_film", "nu_film", "setting"])


def _ratios(archive: Archive, rows: pd.DataFrame, unseen: Sequence[pd.Series]) -> Iterator[Array]:
    """Predicted over measured, by cylheat_unified as it is fitted without each set of ids."""
    record, points = unified.read_fit(archive.folder), prepare(rows)
    for constants in constants_without(archive.table("measurements"), unseen):
        law = unified.with_constants(record | {"constants": constants})
        yield 1 + floats(evaluate(law, points)["error_pct"]) / 100


@dataclass(frozen=True)
class _Budget:
    """The covariance of ln Nu for Baldwin's `rows`, with the `SIZES` left open."""

    #: In order of setting, so that what the source does not share is a banded matrix.
    rows: pd.DataFrame
    #: The part of the components that are not sized, then one for each size at 1 K or 1 %.
    parts: Array
    #: The effects of the errors that the whole source shares, a column each.
    common: Array

    def matrix(self, sizes: Array) -> Array:
        return np.tensordot(np.r_[1, sizes**2], self.parts, 1) + self.common @ self.common.T

    def sized(self, chosen: np.ndarray, misses: Array) -> Array:
        """The sizes of greatest likelihood for the chosen rows' misses."""
        places = np.flatnonzero(chosen)
        width = self.rows["setting"].value_counts().max()
        bands = self.parts[:, [np.roll(places, -below) for below in range(width)], places]
        columns = np.c_[self.common, misses][chosen]

        def deviance(logs: Array) -> float:
            random = bands[0] + np.tensordot(np.exp(2 * logs), bands[1:], 1)
            root = linalg.cholesky_banded(random, lower=True)
            gram = columns.T @ linalg.cho_solve_banded((root, True), columns)
            inner, shared = np.eye(len(gram) - 1) + gram[:-1, :-1], gram[:-1, -1]  # by Woodbury
            chi2 = gram[-1, -1] - shared @ np.linalg.solve(inner, shared)
            return float(chi2 + 2 * np.log(root[0]).sum() + np.linalg.slogdet(inner)[1])

        bounds = [(-6, 6)] * len(SIZES)
        return np.exp(optimize.minimize(deviance, np.zeros(len(SIZES)), bounds=bounds).x)


def _budget(archive: Archive) -> _Budget:
    table, rows = archive.table(f"recomputed/{BALDWIN}/table1"), baldwins_rows(archive)
    errors = errors_of(rows[rows["id"].isin(table["id"])].sort_values(["setting", "id"]), archive)
    table = table.set_index("id").loc[errors.rows["id"]]
    setting, per_k = pd.factorize(errors.rows["setting"])[0], 1 / floats(table["overheat_k"])
    together, alone = setting[:, None] == setting, np.eye(len(setting))
    sized = sum(
        np.outer(table[f"u_rel_{name}"], table[f"u_rel_{name}"]) * shared
        for name, shared in zip(_SIZED, (together, together, alone), strict=True)
    )
    noise = errors.about_law(np.zeros(len(setting)))
    shapes = np.outer(per_k, per_k) * together, 1e-4 * together, 1e-4 * alone, per_k**2 * alone
    return _Budget(errors.rows, np.array([noise.random.toarray() - sized, *shapes]), noise.common)


def best_sizes(archive: Archive) -> dict[str, float]:
    """The `SIZES` by maximum likelihood on all settings, in K and in percent."""
    budget = _budget(archive)
    (ratios,) = _ratios(archive, budget.rows, [budget.rows["id"][:0]])
    sizes = budget.sized(np.ones(len(ratios), dtype=bool), np.log(ratios))
    return dict(zip(SIZES, map(float, sizes), strict=True))


def halves(settings: pd.Series, halvings: int) -> list[np.ndarray]:
    """Both halves of each seeded halving of the settings, as masks of the rows."""
    numbers, distinct = pd.factorize(settings)
    stream = np.random.RandomState(0)  # a frozen stream
    firsts = [stream.permutation(len(distinct))[numbers] % 2 == 0 for _ in range(halvings)]
    return [half for first in firsts for half in (first, ~first)]


def uncertainty_test(archive: Archive, halvings: int = 100) -> pd.DataFrame:
    """Meet each half of Baldwin's settings with a law and sizes that were fitted to the other.

    The result has a row for each `half` and `overheat` (all, high or low): the number of runs `n`,
    their `chi2`, and how many lie within two standard uncertainties, whole or random.
    """
    budget, found = _budget(archive), []
    rows, hot = budget.rows, is_hot(budget.rows).to_numpy()
    held_out = halves(rows["setting"], halvings)
    ratios = _ratios(archive, rows, [rows["id"][each] for each in held_out])
    for half, (unseen, misses) in enumerate(zip(held_out, map(np.log, ratios), strict=True)):
        matrix = budget.matrix(budget.sized(~unseen, misses))
        whole, common = np.diag(matrix), np.sum(budget.common**2, axis=1)
        for overheat, among in (("all", unseen), ("high", unseen & hot), ("low", unseen & ~hot)):
            root = linalg.cho_factor(matrix[np.ix_(among, among)])
            found.append(
                {"half": half, "overheat": overheat, "n": among.sum()}
                | {"chi2": misses[among] @ linalg.cho_solve(root, misses[among])}
                | {"inside": np.sum(among & (misses**2 <= 4 * whole))}
                | {"inside_random": np.sum(among & (misses**2 <= 4 * (whole - common)))}
            )
    return pd.DataFrame(found)


def mach_test(archive: Archive, limit: float = 0.6) -> dict[str, float]:
    """The errors on Baldwin's hot runs above a Mach number, of the law fitted without them."""
    rows = baldwins_rows(archive)
    fast = rows[is_hot(rows) & (rows["mach"] >= limit)]
    (ratios,) = _ratios(archive, fast, [fast["id"]])
    errors = 100 * (ratios - 1)
    return {"n": len(fast), "bias_pct": errors.mean(), "rms_pct": rms(errors)}
