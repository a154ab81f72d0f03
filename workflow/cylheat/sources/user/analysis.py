"""A power law for each table of mean Nusselt numbers."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from cylheat.correlations.forms import PR_AIR
from cylheat.fitting.regression import Fit
from cylheat.lineage.records import use
from cylheat.sources.user.reduction import points_of
from cylheat.study import Study
from cylheat.userdata.compare.trend import PowerLaw, power_law_of


def own_power_law(rows: pd.DataFrame) -> PowerLaw | None:
    """Each setting counts once, and one speed gives no law."""
    if rows.empty:
        return None
    points = rows.filter(["velocity_m_s", "diameter_m", "pressure_pa"]).assign(
        table="",
        setting=rows["setting"] if "setting" in rows else np.arange(len(rows)),
        re=rows["re_published"],
        nu=rows["nu_published"],
        pr=PR_AIR,  # one table has one fluid, and the law does not depend on which
    )
    return power_law_of(points)[0]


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
