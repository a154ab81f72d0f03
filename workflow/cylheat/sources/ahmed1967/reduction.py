"""The legends' conditions with their gas properties, and the curves of Figure 27.

The measured points were only plotted. `points` takes them, once they are digitised.
"""

from typing import Any

import numpy as np
import pandas as pd

from cylheat.film_columns import FILM_PROPERTIES
from cylheat.fitting.regression import error_pct
from cylheat.lineage.arguments import Option
from cylheat.lineage.ledger import Ledger
from cylheat.physics.dimensionless import film_temperature
from cylheat.sources.ahmed1967 import method
from cylheat.study import Study
from cylheat.tables.source import Source

#: The correlations for heated cylinders in Figure 27, in the order of its legend.
HEATED = {
    "kramers": "Kramers",
    "van_der_hegge_zijnen": "van der Hegge Zijnen",
    "collis_williams": "Collis–Williams",
    "hilpert_loading": "Hilpert",
}
#: The column of each gas's mole fraction.
BLEND = {species: f"x_{species.lower()}" for species in method.SHARE_COLUMNS}


def _fluid_name(row: pd.Series) -> str:
    if "-" not in row["gas"]:
        return row["gas"]
    return " + ".join(f"{row[method.SHARE_COLUMNS[g]]:g} % {g}" for g in row["gas"].split("-"))


def _with_state(legends: Ledger, source: Source) -> None:
    names = legends.rows.apply(_fluid_name, axis="columns")
    legends.label("fluid", names, "The gas, with its shares by volume for a mixture.")
    legends.constant(diameter_m=source["diameter"])
    for species, column in BLEND.items():
        legends.derive(
            column,
            method.mole_fraction,
            meaning=f"Mole fraction of {species}",
            equation="x = 1 for the pure gas, else the share by volume / 100",
            species=Option(species),
            gas="gas",
            share_pct=method.SHARE_COLUMNS[species],
        )
    legends.derive(
        "t_fluid_k",
        method.middle,
        meaning="Free-stream temperature, at the middle of its printed range",
        equation="T_inf = (low + high) / 2, or the only value",
        unit="K",
        low="t_fluid_low_k",
        high="t_fluid_high_k",
    )
    legends.derive(
        "t_film_k",
        film_temperature,
        meaning="Mean of the gas's and the cylinder's temperatures, the report's T_M",
        equation="T_M = (T_inf + T_s) / 2",
        unit="K",
        t_fluid_k="t_fluid_k",
        t_surface_k="t_surface_k",
    )


def properties(study: Study) -> None:
    """Give each legend row one state, and its properties by Appendix I."""
    legends = study["legends"]
    _with_state(legends, study.source)
    state: dict[str, Any] = {"t": "t_film_k", "pressure": study.source["pressure"], **BLEND}
    for column, name, meaning, unit in FILM_PROPERTIES:
        legends.derive(
            column,
            method.gas_property,
            meaning=f"{meaning} at the mean temperature, by kinetic theory",
            equation=f"{name} at T_M and p, by Appendix I with Lennard-Jones constants of ours",
            unit=unit,
            digits=4,
            name=Option(name),
            **state,
        )


def _with_loading(legends: Ledger, source: Source) -> None:
    temperatures: dict[str, Any] = {"t_fluid": "t_fluid_k", "t_surface": "t_surface_k"}
    legends.derive(
        "temperature_ratio_recomputed",
        method.temperature_ratio,
        meaning="Free-stream over mean temperature, from the printed temperatures",
        equation="T_inf / T_M = 2 T_inf / (T_inf + T_s)",
        digits=5,
        **temperatures,
    )
    legends.derive(
        "viscosity_ratio_published",
        method.middle,
        meaning="The legend's ratio of kinematic viscosities, at the middle of its range",
        equation="(low + high) / 2, or the only value",
        low="viscosity_ratio_low",
        high="viscosity_ratio_high",
    )
    legends.derive(
        "viscosity_ratio_recomputed",
        method.viscosity_ratio,
        meaning="Kinematic viscosity at the free-stream over that at the mean temperature",
        equation="nu(T_inf) / nu(T_M), by Appendix I for an ideal gas",
        digits=5,
        pressure=source["pressure"],
        **(temperatures | BLEND),
    )
    legends.derive(
        "viscosity_ratio_excess_pct",
        lambda value, reference: error_pct(value, reference),
        meaning="How far the recomputed viscosity ratio lies above the legend's",
        equation="100 (recomputed / published - 1)",
        unit="percent",
        digits=3,
        value="viscosity_ratio_recomputed",
        reference="viscosity_ratio_published",
    )


def overall_fit(study: Study) -> pd.Series:
    """The row of Figure 17 that is the report's result."""
    return study["figure17"].rows.set_index("varied", drop=False).loc["both"]


def _figure27(study: Study) -> pd.DataFrame:
    source = study.source
    t_fluid, t_surface = source["comparison_t_fluid"].si, source["comparison_t_surface"].si
    pressure, t_film = source["pressure"].si, film_temperature(t_fluid, t_surface)
    re = np.arange(source["re_fit_low"].si, source["re_fit_high"].si + 1, dtype=float)
    pr = method.gas_property("prandtl", t_film, pressure, N2=1.0)
    temperatures = {"T_inf": t_fluid, "T_s": t_surface, "T_M": t_film}
    equations = study["equations"].rows.set_index("correlation")
    curves = {"re": re}
    for name in [*HEATED, "ahmed_temperature"]:
        row, ratio = equations.loc[name], 1.0
        if pd.notna(row["ratio"]):
            above, below = row["ratio"].split("/")
            ratio = temperatures[above] / temperatures[below]
        curves[f"nu_{name}"] = method.quoted_nusselt(re, pr, ratio, **row[list("aqbpmrcn")])
    loading = method.viscosity_ratio(t_fluid, t_surface, pressure, N2=1.0)
    curves["nu_ahmed"] = method.fitted_nusselt(re, loading, *overall_fit(study)[list("abmn")])
    return pd.DataFrame(curves)


def correct(study: Study) -> None:
    """Recompute the loading ratios, publish the conditions, and evaluate Figure 27."""
    _with_loading(study["legends"], study.source)
    study.publish("conditions", study["legends"])
    labels = HEATED | {
        "ahmed": "Ahmed's result, with the viscosity ratio",
        "ahmed_temperature": "Ahmed's result as the legend reads, with a temperature ratio",
    }
    constants = ("comparison_t_fluid", "comparison_t_surface", "pressure")
    study.model(
        "figure27",
        "The correlations of Figure 27, evaluated: curves, not measurements",
        _figure27(study),
        columns={"re": ("1", "Reynolds number at the mean temperature")}
        | {f"nu_{name}": ("1", f"Nu by {label}") for name, label in labels.items()},
        equation="The rows of `equations` and row 5 of `figure17`, for N2 by Appendix I",
        constants=[study.source[name] for name in constants],
    )
