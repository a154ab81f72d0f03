"""A power law for each table of mean Nusselt numbers."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from cylheat.fitting.regression import Fit
from cylheat.lineage.records import use
from cylheat.sources.user.reduction import points_of
from cylheat.study import Study
from cylheat.userdata.compare.trend import PowerLaw, power_law


def own_power_law(rows: pd.DataFrame) -> PowerLaw | None:
    """Each setting counts once, and one speed gives no law."""
    speeds = rows.filter(["velocity_m_s", "diameter_m", "pressure_pa"])
    if "velocity_m_s" in rows and (speeds.max() < 1.05 * speeds.min()).all():
        return None
    logs = np.log(rows[["re_published", "nu_published"]])
    means = logs.groupby(rows["setting"], sort=False).mean() if "setting" in rows else logs
    re, nu = np.exp(means.to_numpy()).T
    return power_law(re, nu)


def fits(study: Study) -> Iterator[Fit]:
    for name in study.tables:
        points = points_of(study, name)
        rows = points.ok
        law = None if "angle_deg" in rows else own_power_law(rows)
        if law:
            yield Fit(
                f"{study.source.id}_{name}_power_law",
                "Nu = c Re^m",
                f"Least squares on the logarithms of the sound rows of {name}.",
                values={"c": law.c, "m": law.m},
                standard_errors={"c": law.c_standard_error, "m": law.m_standard_error},
                n=law.n,
                rms_pct=law.rms_pct,
                uses=[use(points.name, rows, "re_published", "nu_published")],
                intervals={"c": law.c_interval, "m": law.m_interval},
            )
