"""The mean Nusselt number of each local profile that goes round the half or the whole circle."""

import numpy as np
import pandas as pd

from cylheat.physics.arrays import Array
from cylheat.rounding import rounded
from cylheat.userdata.compare.ranking import folded
from cylheat.userdata.reduce.profile_numbers import number_profiles
from cylheat.userdata.reduce.reduced import Reduced

#: The widest step in angle across which a profile is still interpolated.
WIDEST_STEP_DEG = 45.0
#: A table with more flows than this holds scattered points, and no profiles.
_MOST_PROFILES = 1_000
COLUMNS = ["table", "line", "n", "re", "mean_nu"]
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
    half = folded(pd.Series(angle_deg % 360))
    return _round_mean(np.concatenate([half, -half]), np.concatenate([nu, nu]))


def _flows(points: pd.DataFrame, reduced: Reduced) -> pd.Series:
    """Each point's profile. Re and Pr at the film temperature vary round a tube, unlike speed."""
    rows, kinds = reduced.rows, reduced.readings.kind_of_line
    if "profile_number" in rows:
        return rows["profile_number"]
    flow = rows.filter(["velocity_m_s", "re_published", "pr", "pressure_pa", "diameter_m"])
    further = rows.filter(["mach", "t_fluid_k", "heat_flux_w_m2"])
    labels = [*kinds.loc[points["line"]].items(), *points.filter(["record"]).items()]
    columns = ([each for _, each in items] for items in (flow.items(), further.items(), labels))
    return pd.Series(number_profiles(points["angle_deg"].to_numpy(), *columns), points.index)


def profile_means(points: pd.DataFrame, reduced: Reduced) -> pd.DataFrame:
    """For one table's profiles: `table`, first `line`, `n`, `re`, `mean_nu`, and the mean state."""
    flows, rows = _flows(points, reduced), reduced.rows
    found = []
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
