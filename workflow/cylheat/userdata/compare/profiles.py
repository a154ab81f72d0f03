"""Local profiles as wholes: the mean of each round the cylinder, and its shape."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

import numpy as np
import pandas as pd

from cylheat import correlations
from cylheat.fitting.reference_temperature import first_of
from cylheat.fitting.regression import error_pct
from cylheat.fitting.scoring import summary
from cylheat.physics.arrays import Array
from cylheat.physics.stream import FAST_MACH
from cylheat.rounding import rounded
from cylheat.userdata.compare.nearest import RE_FACTOR
from cylheat.userdata.reduce.grouping import number_profiles
from cylheat.userdata.reduce.reduced import Reduced
from cylheat.userdata.reduce.surface import folded

#: The widest step in angle across which a profile is still interpolated.
WIDEST_STEP_DEG = 45.0
#: A table with more flows than this holds scattered points, and no profiles.
_MOST_PROFILES = 1_000
COLUMNS = ["table", "line", "n", "re", "mean_nu"]
SHAPE_COLUMNS = ["table", "reference", "n", "rms_pct", "bias_pct"]
#: Up to this angle, a value stands for that at the front: the laminar law is 0.14 % lower there.
_FRONT_DEG = 10.0
_STATE = ["re_film", "re_published", "pr_film", "pr", "knudsen", "mach"]
_STATE += ["t_fluid_k", "t_surface_k", "pressure_pa", "diameter_m"]


def _round_mean(angle_deg: Array, nu: Array) -> float:
    """The trapezoid rule round the circle, or NaN if a step is too wide."""
    angles, place = np.unique(np.round(angle_deg, 6) % 360, return_inverse=True)
    values = np.bincount(place, nu) / np.bincount(place)
    steps = np.diff(angles, append=angles[0] + 360)
    if steps.max() > WIDEST_STEP_DEG * 1.02:
        return np.nan
    return float(steps @ (values + np.roll(values, -1)) / 720)


def circle_mean(angle_deg: Array, nu: Array) -> float:
    """The mean over the circumference. Half a profile is mirrored. NaN if it has a wide gap.

    >>> circle_mean(np.array([0.0, 45, 90, 135, 180]), np.array([8.0, 6, 2, 3, 6]))
    4.5
    """
    whole = _round_mean(angle_deg, nu)
    if not np.isnan(whole):
        return whole
    half = folded(angle_deg)
    return _round_mean(np.concatenate([half, -half]), np.concatenate([nu, nu]))


def profile_of(reduced: Reduced) -> pd.Series:
    """The number of each point's profile."""
    rows = reduced.rows
    if "profile_number" in rows:
        return rows["profile_number"]
    # A point that stands for several samples has the conditions of the first.
    first = reduced.readings.rows.drop_duplicates("line").set_index("line").loc[rows["line"]]
    readings = replace(reduced.readings, rows=first.reset_index())
    return pd.Series(number_profiles(readings, rows["angle_deg"].to_numpy()), rows.index)


def profile_means(points: pd.DataFrame, reduced: Reduced, flows: pd.Series) -> pd.DataFrame:
    """For one table's profiles: `table`, first `line`, `n`, `re`, `mean_nu`, and the mean state."""
    rows, found = reduced.rows, []
    for _, profile in (
        points.groupby(flows, sort=False) if flows.nunique() <= _MOST_PROFILES else ()
    ):
        mean = circle_mean(profile["angle_deg"].to_numpy(), profile["nu"].to_numpy())
        if not np.isnan(mean):
            state = rows.filter(_STATE).loc[profile.index].mean().to_dict()
            state["nu_film" if "nu_film" in rows else "nu_published"] = mean
            table, line = profile[["table", "line"]].iloc[0]
            told = {"table": table, "line": line, "n": len(profile), "mean_nu": rounded(mean, 5)}
            found.append(told | {"re": rounded(profile["re"].mean(), 6)} | state)
    return pd.DataFrame(found) if found else pd.DataFrame(columns=COLUMNS)


def over_front(values: pd.Series, angle_deg: pd.Series, profiles: pd.Series) -> pd.Series:
    """Each value over its profile's at the front. NaN in a profile that has none there."""
    angle = pd.Series(folded(angle_deg), values.index)
    is_front = (angle == angle.groupby(profiles).transform("min")) & (angle <= _FRONT_DEG)
    return values / values.where(is_front).groupby(profiles).transform("mean")


def with_shapes(archived: pd.DataFrame) -> pd.DataFrame:
    """The archive's local points with `nu_ratio`, in those runs that have a value at the front."""
    run = archived["source"] + " " + archived["re"].astype("str")
    ratio = over_front(archived["nu"], archived["angle_deg"], run)
    return archived.assign(run=run, nu_ratio=ratio).dropna(subset="nu_ratio")


def _archived_shapes(points: pd.DataFrame, archived: pd.DataFrame) -> Iterator[tuple[str, Array]]:
    """For each source: at each point, the shape of its run that is nearest in Re, if near."""
    angle, re = folded(points["angle_deg"]), np.log(points["re"].to_numpy())
    for source, rows in with_shapes(archived).groupby("source"):
        runs, shape = [run for _, run in rows.groupby("run")], np.full(len(points), np.nan)
        nearest = np.full(len(points), np.log(RE_FACTOR))
        for run in runs:
            distance = np.abs(re - np.log(run["re"].iloc[0]))
            curve = run["nu_ratio"].groupby(folded(run["angle_deg"])).mean()
            closer = (distance < nearest) & (angle <= curve.index[-1])
            shape[closer] = np.interp(angle[closer], curve.index, curve)
            nearest[closer] = distance[closer]
        yield str(source), shape


def shapes(points: pd.DataFrame, archived: pd.DataFrame) -> pd.DataFrame:
    """How far the laminar law and the archive lie from one table's `nu_ratio`, behind the front."""
    is_slow = ~(first_of(points, "mach") > FAST_MACH)
    points = points[is_slow & (folded(points["angle_deg"]) > _FRONT_DEG)].dropna(subset="nu_ratio")
    if points.empty:
        return pd.DataFrame(columns=SHAPE_COLUMNS)
    found = [("knudsen_katz", laminar_shape(folded(points["angle_deg"])))]
    rows = [
        (points["table"].iloc[0], name, n, rms, bias)
        for name, shape in (*found, *_archived_shapes(points, archived))
        for n, bias, rms in [summary(error_pct(shape, points["nu_ratio"]))]
        if n
    ]
    return pd.DataFrame(rows, columns=SHAPE_COLUMNS)


def laminar_shape(angle_deg: Array) -> Array:
    """Knudsen and Katz's law over its value at the front, and NaN outside its range."""
    law = partial(correlations.get("knudsen_katz"), re=1.0, pr=1.0, out_of_range="nan")
    return law(angle_deg=angle_deg) / law(angle_deg=0.0)
