"""Tests of what the manual says about the uncertainties and about cylheat_unified.

Each refits the law on part of an archive's rows, and meets it with the rest.
"""

import zlib
from collections.abc import Mapping

import numpy as np
import pandas as pd
from scipy import linalg, optimize

from cylheat.archive.reader import Archive
from cylheat.correlations import unified
from cylheat.cross_source.slip_fit import is_hot
from cylheat.cross_source.unified_fit import BALDWIN, fit_constants
from cylheat.fitting.regression import rms
from cylheat.fitting.scoring import evaluate
from cylheat.physics.arrays import Array, floats
from cylheat.stats.uncertainty import covariance


def is_for_sizing(rows: pd.DataFrame) -> pd.Series:
    """The half of the settings on which components are sized. A new run moves none across."""
    return rows["setting"].map(lambda name: zlib.crc32(str(name).encode()) % 2 == 0).astype(bool)


def baldwins_rows(archive: Archive) -> pd.DataFrame:
    rows = archive.table("measurements").query("source == @BALDWIN and quality == 'ok'")
    return rows.dropna(subset=["re_film", "nu_film", "setting"])


def _ratios(archive: Archive, rows: pd.DataFrame, unseen: pd.Series) -> pd.Series:
    """Predicted over measured, by cylheat_unified as it is fitted without the ids in `unseen`."""
    measurements = archive.table("measurements")
    constants = fit_constants(measurements[~measurements["id"].isin(unseen)])
    law = unified.with_constants(unified.read_fit(archive.folder) | {"constants": constants})
    return 1 + evaluate(law, rows)["error_pct"] / 100


def _misses(archive: Archive) -> pd.DataFrame:
    """Baldwin's rows with `miss`, the log of their ratio to the law of the sizing half."""
    rows = baldwins_rows(archive).dropna(subset="u_nu_film")
    sizing = is_for_sizing(rows)
    return rows.assign(sizing=sizing, miss=np.log(_ratios(archive, rows, rows["id"][~sizing])))


def _relative_covariance(archive: Archive, rows: pd.DataFrame) -> Array:
    nu = floats(rows["nu_film"])
    return covariance(rows, archive=archive.folder).to_numpy() / np.outer(nu, nu)


def best_sizes(archive: Archive) -> dict[str, float]:
    """The four fitted constants of Baldwin's source.yaml, by maximum likelihood on the sizing half.

    They are in K and in percent, as they stand there. The component `outlier` has no part in it.
    """
    rows = _misses(archive).query("sizing")
    table = archive.table(f"recomputed/{BALDWIN}/table1").set_index("id").loc[rows["id"]]
    setting, per_k = pd.factorize(rows["setting"])[0], 1 / floats(table["overheat_k"])
    together, alone = setting[:, None] == setting, np.eye(len(rows))
    shapes = {
        "u_overheat_offset": np.outer(per_k, per_k) * together,
        "u_setting": 1e-4 * together,
        "u_run": 1e-4 * alone,
        "u_run_overheat": per_k**2 * alone,
    }
    parts = {"overheat_offset": together, "setting": together, "run": alone, "outlier": alone}
    sized = sum(
        np.outer(table[f"u_rel_{name}"], table[f"u_rel_{name}"]) * shared
        for name, shared in parts.items()
    )
    others = _relative_covariance(archive, rows) - sized

    def cost(sizes: Array) -> float:
        fitted = sum(size**2 * shape for size, shape in zip(sizes, shapes.values(), strict=True))
        root = linalg.cholesky(others + fitted, lower=True)
        whitened = linalg.solve_triangular(root, floats(rows["miss"]), lower=True)
        return 2 * np.log(np.diag(root)).sum() + whitened @ whitened

    found = optimize.minimize(cost, np.ones(len(shapes)), method="L-BFGS-B")
    return dict(zip(shapes, map(float, np.abs(found.x)), strict=True))


def _agreement(archive: Archive, rows: pd.DataFrame) -> Mapping[str, float]:
    miss, matrix = floats(rows["miss"]), _relative_covariance(archive, rows)
    parts = archive.table("uncertainties").query("component == 'outlier'").set_index("id")
    outlier = floats(rows["id"].map(parts["u_relative"]).fillna(0))
    plain = matrix - np.diag(outlier**2)
    # The coverage leaves out `outlier`, which covers its own run by construction.
    whole, random = (
        np.sqrt((rows[u] / rows["nu_film"]) ** 2 - outlier**2)
        for u in ("u_nu_film", "u_nu_film_random")
    )
    return {
        "settings": rows["setting"].nunique(),
        "n": len(rows),
        "chi2_per_row": miss @ linalg.solve(matrix, miss, assume_a="pos") / len(rows),
        "outliers": np.count_nonzero(outlier),
        "chi2_without_outlier_component": miss @ linalg.solve(plain, miss) / len(rows),
        "inside_pct": 100 * np.mean(np.abs(miss) <= 2 * whole),
        "inside_random_pct": 100 * np.mean(np.abs(miss) <= 2 * random),
    }


def uncertainty_test(archive: Archive) -> pd.DataFrame:
    """Chi-square and coverage of Baldwin's rows, by `half` of the settings and by `overheat`."""
    rows = _misses(archive)
    held_out = rows[~rows["sizing"]]
    parts = {
        ("held out", "all"): held_out,
        ("held out", "high"): held_out[is_hot(held_out)],
        ("held out", "low"): held_out[~is_hot(held_out)],
        ("sizing", "all"): rows[rows["sizing"]],
    }
    index = pd.MultiIndex.from_tuples(parts, names=["half", "overheat"])
    return pd.DataFrame([_agreement(archive, each) for each in parts.values()], index=index)


def mach_test(archive: Archive, limit: float = 0.6) -> dict[str, float]:
    """The errors on Baldwin's hot runs above a Mach number, of the law fitted without them."""
    rows = baldwins_rows(archive)
    fast = rows[is_hot(rows) & (rows["mach"] >= limit)]
    errors = 100 * (_ratios(archive, fast, fast["id"]) - 1)
    return {"n": len(fast), "bias_pct": errors.mean(), "rms_pct": rms(errors)}
