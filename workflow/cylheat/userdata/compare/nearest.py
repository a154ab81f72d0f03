"""Set each of a user's points beside the archive's nearest one."""

import numpy as np
import pandas as pd

from cylheat import correlations
from cylheat.archive.reader import Archive
from cylheat.correlations.forms import PR_AIR
from cylheat.physics.arrays import Array
from cylheat.userdata.compare.ranking import folded
from cylheat.userdata.reduce.reduced import first_of

#: Points are near if they differ by less than this, in all of these together.
RE_FACTOR, MACH_STEP, KNUDSEN_STEP, ANGLE_STEP = 2.0, 0.15, 0.02, 7.5
_COLUMNS = ["source", "n", "median_pct", "low_pct", "high_pct", "re_low", "re_high"]


def record(archive: Archive, local: bool) -> pd.DataFrame:
    """The archive's sound points, with `re`, `pr` and `nu`, and their source's look."""
    rows = archive.table("local_nusselt" if local else "measurements").query("quality == 'ok'")
    sources = archive.table("sources", ["source", "label", "colour", "marker", "added"])
    rows = rows.merge(sources, on="source")
    if local:
        re = rows["re_published"]
        nu = first_of(rows, "nu_corrected", "nu_published", "nu_recomputed")
    else:
        # A report's own Re and Nu stand at its own reference temperature.
        re, nu = (
            rows[f"{name}_film"].fillna(rows[f"{name}_published"].where(rows["added"]))
            for name in ("re", "nu")
        )
    pr = first_of(rows, "pr_film")
    rows = rows.assign(re=re, nu=nu, pr=pr.fillna(PR_AIR))
    is_known = pr.notna() | (rows["fluid"] == "air" if "fluid" in rows else True)
    return rows[(re > 0) & (nu > 0) & is_known].reset_index(drop=True)


def _place(rows: pd.DataFrame, local: bool) -> Array:
    re = np.log(rows["re"]) / np.log(RE_FACTOR)
    if local:
        return np.column_stack([re, folded(rows["angle_deg"]) / ANGLE_STEP])
    mach, knudsen = (first_of(rows, name).fillna(0) for name in ("mach", "knudsen"))
    return np.column_stack([re, mach / MACH_STEP, knudsen / KNUDSEN_STEP])


def _level(rows: pd.DataFrame, local: bool) -> Array:
    """Nu over a curve that carries it across the small step in Re, and any step in Pr."""
    re, pr, nu = (rows[name].to_numpy() for name in ("re", "pr", "nu"))
    if local:
        return nu / np.sqrt(re) / np.cbrt(pr)
    return nu / correlations.get("churchill_bernstein")(re=re, pr=pr, out_of_range="ignore")


def beside(points: pd.DataFrame, archived: pd.DataFrame, local: bool) -> pd.DataFrame:
    """For each point: the nearest one of the archive, and if it is near, how far Nu lies above."""
    from scipy.spatial import cKDTree

    placed = points if points["re"].notna().all() else points.dropna(subset="re")
    if archived.empty or placed.empty:
        texts = {"nearest_id": "str", "nearest_source": "str"}
        empty = pd.DataFrame(np.nan, points.index, [*texts, "nearest_re", "nearest_nu"])
        return empty.astype(texts).assign(above_nearest_pct=np.nan)
    distance, index = cKDTree(_place(archived, local)).query(_place(placed, local))
    above = 100 * (_level(placed, local) / _level(archived, local)[index] - 1)
    found = archived[["id", "source", "re", "nu"]].iloc[index].add_prefix("nearest_")
    found["above_nearest_pct"] = np.where(distance <= 1, above, np.nan).round(2)
    return found.set_axis(placed.index).reindex(points.index)


def by_source(points: pd.DataFrame) -> pd.DataFrame:
    """For each source: how many of the user's points are near it, and how far above."""
    near = points[["nearest_source", "above_nearest_pct", "re"]].dropna()
    rows = [
        (
            source,
            len(group),
            *group["above_nearest_pct"].quantile([0.5, 0, 1]).round(1),
            *group["re"].quantile([0, 1]),
        )
        for source, group in near.groupby("nearest_source")
    ]
    return pd.DataFrame(rows, columns=_COLUMNS)
