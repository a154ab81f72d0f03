"""A power law for each table of mean Nusselt numbers."""

from collections.abc import Iterator

from cylheat.fitting.regression import Fit
from cylheat.lineage.records import use
from cylheat.study import Study
from cylheat.userdata.compare.trend import power_law


def fits(study: Study) -> Iterator[Fit]:
    for name in study.tables:
        rows = study[name].ok
        if "angle_deg" in rows:
            continue
        law = power_law(rows["re_published"].to_numpy(), rows["nu_published"].to_numpy())
        if law:
            yield Fit(
                f"{study.source.id}_{name}_power_law",
                "Nu = c Re^m",
                f"Least squares on the logarithms of the sound rows of {name}.",
                values={"c": law.c, "m": law.m},
                standard_errors={"c": law.c_standard_error, "m": law.m_standard_error},
                n=law.n,
                rms_pct=law.rms_pct,
                uses=[use(name, rows, "re_published", "nu_published")],
                intervals={"c": law.c_interval, "m": law.m_interval},
            )
