"""Rank the correlations on a user's points."""

from collections.abc import Iterator, Sequence

import numpy as np
import pandas as pd

from cylheat import correlations
from cylheat.correlations import Correlation, unified
from cylheat.fitting.reference_temperature import Points, first_of
from cylheat.fitting.regression import error_pct
from cylheat.fitting.scoring import score, summary
from cylheat.userdata.compare.plausibility import beyond_the_laws
from cylheat.userdata.reduce.surface import folded

COLUMNS = ["correlation", "rms_pct", "bias_pct", "n", "n_in_range"]
COLUMNS += ["rms_in_range_pct", "bias_in_range_pct"]
#: In dense flow above about this Re, cylheat_unified is little but this published law.
_BUILT_ON, _BUILT_ON_FROM_RE = "churchill_bernstein", 40.0


def _ranked(scores: pd.DataFrame) -> pd.DataFrame:
    """Those that have a point in their range, the least rms error first."""
    useful = scores[scores["n_in_range"] > 0]
    order = useful.sort_values(["rms_pct", "n_in_range"], ascending=[True, False], kind="stable")
    return order[COLUMNS].reset_index(drop=True)


def unranked() -> pd.DataFrame:
    return pd.DataFrame(columns=COLUMNS)


def _only_repeats(scores: pd.DataFrame, points: Points) -> bool:
    """Whether cylheat_unified beats the law that it is built on by less than 1 %."""
    by_name = scores.set_index("correlation")[["rms_pct", "bias_pct", "n_in_range"]]
    if unified.NAME not in by_name.index or points.film["re"].min() < _BUILT_ON_FROM_RE:
        return False
    lead = by_name.loc[_BUILT_ON].to_numpy() - by_name.loc[unified.NAME].to_numpy()
    return bool(lead[0] >= 0 and np.abs(lead).max() < 1)


def rank_mean(laws: Sequence[Correlation], points: Points) -> pd.DataFrame:
    """Empty if no law applies to any point, although many state no limit of Mach number."""
    if beyond_the_laws(points, local=False).all():
        return unranked()
    scores = score(laws, points)
    if _only_repeats(scores, points):
        scores = scores[scores["correlation"] != unified.NAME]
    return _ranked(scores)


def _local_scores(points: pd.DataFrame) -> Iterator[tuple[object, ...]]:
    known = points.dropna(subset=["re", "nu"])
    given = {"re": known["re"].to_numpy(), "pr": known["pr"].to_numpy()}
    given["angle_deg"] = folded(known["angle_deg"])
    given["mach"] = first_of(known, "mach").fillna(0).to_numpy()
    for law in correlations.published("local"):
        inside = law.in_range(**given) & law.suits(given["pr"])
        errors = error_pct(law(out_of_range="ignore", **given), known["nu"])[inside]
        n, bias, rms = summary(errors)
        yield law.name, rms, bias, n, n, rms, bias


def rank_local(points: pd.DataFrame) -> pd.DataFrame:
    """A local law holds on part of the cylinder only, and is judged there alone."""
    return _ranked(pd.DataFrame(_local_scores(points), columns=COLUMNS))


def best_covering(ranking: pd.DataFrame) -> pd.Series | None:
    """The best of the correlations that have the most points in their range."""
    if ranking.empty:
        return None
    return ranking.loc[ranking["n_in_range"].idxmax()]


def leading(ranking: pd.DataFrame) -> list[str]:
    """The three correlations to draw: `best_covering`, then the best of the others."""
    best = best_covering(ranking)
    names = [] if best is None else [best["correlation"], *ranking["correlation"]]
    return list(dict.fromkeys(names))[:3]
