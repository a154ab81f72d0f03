"""Set each of a user's points beside the archive's nearest one."""

import numpy as np
import pandas as pd

from cylheat import correlations
from cylheat.archive.reader import Archive
from cylheat.correlations import Correlation
from cylheat.correlations.forms import PR_AIR
from cylheat.cross_source.measurements import is_comparable
from cylheat.fitting.reference_temperature import Points, first_of
from cylheat.fitting.scoring import evaluate
from cylheat.physics.arrays import Array, ArrayLike, floats
from cylheat.physics.stream import FAST_MACH
from cylheat.userdata.reduce.surface import folded

#: Points are near if they differ by less than this, in all of these together.
RE_FACTOR, MACH_STEP, KNUDSEN_STEP, ANGLE_STEP = 2.0, 0.15, 0.02, 7.5
_RAREFIED_KN = 1e-3
#: Of two references, the second is taken only if it lies this much closer.
_MUCH_CLOSER = 0.7
_COLUMNS = ["source", "n", "median_pct", "low_pct", "high_pct", "re_low", "re_high", "bias_pct"]


def record(archive: Archive, local: bool) -> pd.DataFrame:
    """The archive's ok points, with `re`, `pr`, `nu`, and their source's colour and marker.

    A local `nu` is free of wall conduction where the source allows that; `nu_uncorrected` is not.
    """
    rows = archive.table("local_nusselt" if local else "measurements").query("quality == 'ok'")
    about = ["source", "label", "colour", "marker", "added", *["fluid"] * local]
    rows = rows.merge(archive.table("sources", about), on="source")
    if local:
        rows["pr_film"] = archive.stated_prandtl(rows, "pr_film")
        re = rows["re_published"]
        rows["nu_uncorrected"] = first_of(rows, "nu_published", "nu_recomputed")
        rows["has_wall"] = rows["nu_corrected"].notna().groupby(rows["source"]).transform("any")
        nu = rows["nu_corrected"].where(rows["has_wall"], rows["nu_uncorrected"])
    else:
        # A row that has lost its film values stands at its report's own reference temperature.
        as_given = rows["added"] | is_comparable(rows)
        re, nu = (
            rows[f"{name}_film"].fillna(rows[f"{name}_published"].where(as_given))
            for name in ("re", "nu")
        )
    pr = first_of(rows, "pr_film").fillna(archive.stated_prandtl(rows))
    rows = rows.assign(re=re, nu=nu, pr=pr.fillna(PR_AIR))
    is_known = pr.notna() | (rows["fluid"] == "air")
    return rows[(re > 0) & (nu > 0) & is_known].reset_index(drop=True)


def _place(rows: pd.DataFrame, local: bool) -> Array:
    """Coordinates in which points that are near each other lie at a distance of at most 1."""
    re = np.log(rows["re"]) / np.log(RE_FACTOR)
    mach, knudsen = (first_of(rows, name).fillna(0) for name in ("mach", "knudsen"))
    if local:
        fast = (mach - FAST_MACH).clip(lower=0)
        return np.column_stack([re, folded(rows["angle_deg"]) / ANGLE_STEP, fast / MACH_STEP])
    return np.column_stack([re, mach / MACH_STEP, knudsen / KNUDSEN_STEP])


def _level(rows: pd.DataFrame, local: bool) -> Array:
    """Nu divided by a reference curve, so that points at different Re and Pr can be compared."""
    re, pr, nu = (rows[name].to_numpy() for name in ("re", "pr", "nu"))
    if local:
        return nu / np.sqrt(re) / np.cbrt(pr)
    return nu / correlations.get("churchill_bernstein")(re=re, pr=pr, out_of_range="ignore")


def _rarefied_level(rows: pd.DataFrame, law: Correlation) -> Array:
    """Nu divided by a law that also allows for Kn and the Mach number."""
    given = rows[["re", "pr", "nu"]].assign(
        kn=first_of(rows, "knudsen"), mach=first_of(rows, "mach")
    )
    return (given["nu"] / evaluate(law, Points(given, given))["predicted"]).to_numpy()


def beside(
    points: pd.DataFrame, archived: pd.DataFrame, local: bool, law: Correlation | None = None
) -> pd.DataFrame:
    """For each point, the nearest point of the archive, and the percentage by which Nu exceeds it.

    The archive's Nu is first scaled to the point's Re and Pr, by `law` if the point is rarefied.
    The percentage is NaN where no point is near.
    """
    from scipy.spatial import cKDTree

    placed = points.dropna(subset=["re", "nu"])
    if archived.empty or placed.empty:
        texts = {"nearest_id": "str", "nearest_source": "str"}
        empty = pd.DataFrame(np.nan, points.index, [*texts, "nearest_re", "nearest_nu"])
        return empty.astype(texts).assign(above_nearest_pct=np.nan)
    distance, index = cKDTree(_place(archived, local)).query(_place(placed, local))
    above = 100 * (_level(placed, local) / _level(archived, local)[index] - 1)
    if law and (thin := (first_of(placed, "knudsen") > _RAREFIED_KN).to_numpy()).any():
        levels = _rarefied_level(placed[thin], law) / _rarefied_level(archived, law)[index[thin]]
        above[thin] = 100 * (levels - 1)
    found = archived[["id", "source", "re", "nu"]].iloc[index].add_prefix("nearest_")
    found["above_nearest_pct"] = np.where(distance <= 1, above, np.nan).round(2)
    return found.set_axis(placed.index).reindex(points.index)


def uncorrected(archived: pd.DataFrame) -> pd.DataFrame:
    """The local points as they were measured, with the heat that went round the wall."""
    rows = archived.assign(nu=archived["nu_uncorrected"])
    return rows[rows["nu"] > 0].reset_index(drop=True)


def beside_local(
    points: pd.DataFrame, archived: pd.DataFrame, is_corrected: bool | None
) -> tuple[pd.DataFrame, bool | None]:
    """As `beside`, and whether the values used are free of wall conduction (None if moot).

    Where it is unknown whether the points are corrected, they are taken to be, unless the
    uncorrected values lie much closer.
    """
    kinds = (True, False) if is_corrected is None else (is_corrected,)
    found = {k: beside(points, archived if k else uncorrected(archived), True) for k in kinds}
    with_wall = archived.loc[archived["has_wall"], "source"].unique()
    scatter = {
        kind: (rows["above_nearest_pct"][rows["nearest_source"].isin(with_wall)] ** 2).mean() ** 0.5
        for kind, rows in found.items()
    }
    kind = kinds[-1] if scatter[kinds[-1]] < _MUCH_CLOSER * scatter[kinds[0]] else kinds[0]
    return found[kind], None if np.isnan(scatter[kind]) else kind


def as_error(above_pct: ArrayLike) -> Array:
    """From how far Nu lies above a reference, the error of that reference: reference / Nu - 1.

    >>> float(as_error(25.0))
    -20.0
    """
    with np.errstate(divide="ignore"):
        return 1e4 / (100 + floats(above_pct)) - 100


def by_source(points: pd.DataFrame) -> pd.DataFrame:
    """For each source: how many of the user's points are near it, and how far above."""
    near = points[["nearest_source", "above_nearest_pct", "re"]].dropna()
    rows = [
        (
            source,
            len(group),
            *group["above_nearest_pct"].quantile([0.5, 0, 1]).round(1),
            *group["re"].quantile([0, 1]),
            round(float(as_error(group["above_nearest_pct"].median())), 1),
        )
        for source, group in near.groupby("nearest_source")
    ]
    return pd.DataFrame(rows, columns=_COLUMNS)
