"""Part I: the latent heat of 1-pentene, from the calorimeter's energies."""

import numpy as np
import pandas as pd

from cylheat.lineage.ledger import Ledger
from cylheat.physics import clapeyron
from cylheat.physics.arrays import Array, ArrayLike, floats
from cylheat.study import Study
from cylheat.tables.source import Source

RESIDUAL_FIT = "cuffel_pentene_residual"
_STATE = {
    "temperature_k": "t_degf",
    "pressure_pa": "pressure_psia",
    "v_gas_m3_kg": "v_gas_ft3_lb",
    "v_liquid_m3_kg": "v_liquid_ft3_lb",
    "latent_j_kg": "latent_btu_lb",
}


def heat_supplied(electrical: Array, agitation: Array, exchange: Array, mass: Array) -> Array:
    """The three energies together, for each unit of mass withdrawn."""
    return (electrical + agitation + exchange) / mass


def reference_heat(t: ArrayLike, scale: float, vanishes_at: float) -> Array:
    """The curve that eq. 6 takes from the latent heat, with temperatures in F."""
    return scale * np.sqrt(1 - floats(t) / vanishes_at)


def residual_heat(latent: Array, t: Array, scale: float, vanishes_at: float) -> Array:
    return latent - reference_heat(t, scale, vanishes_at)


def residual_curve(t: Array, a: float, b: float, c: float) -> Array:
    """A parabola in hundreds of F."""
    return a + t / 100 * (b + c * t / 100)


def _with_residual_heat(rows: Ledger, source: Source) -> None:
    rows.derive(
        "latent_residual_btu_lb",
        residual_heat,
        meaning="Residual of the printed latent heat",
        equation="residual = l - 170 (1 - t / 394)^0.5, Part I eq. 6",
        unit="Btu/lb",
        digits=5,
        latent="latent_btu_lb",
        t="t_degf",
        scale=source["pentene_reference_heat"].printed,
        vanishes_at=source["pentene_reference_temperature"].printed,
    )


def _with_latent_heat(runs: Ledger) -> None:
    runs.derive(
        "heat_j_kg",
        heat_supplied,
        meaning="Heat supplied for each kilogram withdrawn, without the superheat correction",
        equation="Q = (electrical + agitation + exchange) / mass",
        unit="J/kg",
        digits=6,
        electrical="electrical_j",
        agitation="agitation_j",
        exchange="exchange_j",
        mass="mass_kg",
    )
    runs.derive(
        "latent_recomputed_j_kg",
        clapeyron.latent_heat,
        meaning="Latent heat from the calorimeter's energies",
        equation="l = Q - V_l T dP/dT, Part I eq. 4",
        unit="J/kg",
        digits=5,
        heat="heat_j_kg",
        v_liquid="v_liquid_m3_kg",
        temperature="temperature_k",
        slope="slope_pa_k",
    )


def _with_volumes(runs: Ledger, source: Source) -> None:
    runs.derive(
        "v_gas_recomputed_m3_kg",
        clapeyron.vapour_volume,
        meaning="Specific volume at the dew point, from the printed latent heat",
        equation="V_g = V_l + l / (T dP/dT), Part I eqs 1 and 2",
        unit="m**3/kg",
        digits=5,
        latent="latent_j_kg",
        v_liquid="v_liquid_m3_kg",
        temperature="temperature_k",
        slope="slope_pa_k",
    )
    runs.derive(
        "volume_factor_recomputed",
        clapeyron.volume_factor,
        meaning="Share of the evaporated mass that leaves the calorimeter",
        equation="factor = 1 - V_l / V_g, Part I eq. 1",
        digits=5,
        v_gas="v_gas_recomputed_m3_kg",
        v_liquid="v_liquid_m3_kg",
    )
    runs.derive(
        "v_residual_recomputed_m3_kg",
        clapeyron.residual_volume,
        meaning="Ideal-gas volume less the dew-point volume",
        equation="residual = b T / P - V_g, Part I eq. 3",
        unit="m**3/kg",
        digits=4,
        v_gas="v_gas_recomputed_m3_kg",
        pressure="pressure_pa",
        temperature="temperature_k",
        gas_constant=source["pentene_gas_constant"],
    )


def _add_scott(study: Study) -> None:
    """Add the frame `scott`."""
    given = study.source["scott_temperatures"], study.source["scott_accuracy"]
    study.model(
        "scott",
        "Where Scott and co-workers measured the latent heat of 1-pentene; the values are lost",
        pd.DataFrame({"t_degf": given[0].number, "accuracy_pct": given[1].number}),
        columns={
            "t_degf": ("degF", "Temperature of the measurement"),
            "accuracy_pct": ("percent", "Reported accuracy of the latent heat"),
        },
        equation="as the thesis quotes them",
        constants=[constant.printed for constant in given],
    )


def properties(study: Study) -> None:
    study["part1_table3"].to_si(**_STATE)
    study["part1_table2"].to_si(
        **_STATE,
        electrical_j="electrical_btu",
        agitation_j="agitation_btu",
        exchange_j="exchange_btu",
        mass_kg="weight_lb",
        slope_pa_k="dp_dt_psi_degr",
    )


def correct(study: Study) -> None:
    runs, smoothed = study["part1_table2"], study["part1_table3"]
    _with_latent_heat(runs)
    _with_volumes(runs, study.source)
    smoothed.derive(
        "internal_energy_recomputed_j_kg",
        clapeyron.internal_energy_change,
        meaning="Change of internal energy on vaporization",
        equation="E_g - E_l = l - P (V_g - V_l), Part I eq. 5",
        unit="J/kg",
        digits=5,
        latent="latent_j_kg",
        pressure="pressure_pa",
        v_gas="v_gas_m3_kg",
        v_liquid="v_liquid_m3_kg",
    )
    for rows in (runs, smoothed):
        _with_residual_heat(rows, study.source)
    _add_scott(study)
