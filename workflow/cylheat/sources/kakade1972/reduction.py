"""From the printed temperatures to Nusselt numbers: the thesis's, the corrected and the modern."""

import numpy as np

from cylheat.lineage.ledger import Ledger
from cylheat.physics import dimensionless
from cylheat.physics.arrays import Array
from cylheat.physics.radiation import radiation_flux
from cylheat.physics.wall_conduction import conduction_parameter
from cylheat.sources.kakade1972 import method
from cylheat.sources.kakade1972.conduction import remove_wall_conduction
from cylheat.sources.kakade1972.implied import (
    add_earlier_cylinders,
    add_implied_points,
    add_schmidt_wenner,
)
from cylheat.sources.kakade1972.method import RUN
from cylheat.sources.kakade1972.model import add_model
from cylheat.sources.kakade1972.uncertainty import declare_uncertainty
from cylheat.study import Study
from cylheat.tables.source import Source


def nearest(re: Array, nominal: Array) -> Array:
    return nominal[np.abs(np.subtract.outer(re, nominal)).argmin(axis=1)]


def _with_air_property(ledger: Ledger, source: Source, name: str, unit: str, number: str) -> None:
    """One of the thesis's two quadratics, at the frame's film temperature."""
    c0, c1, c2 = (source[f"{name}_{power}"].printed for power in range(3))
    ledger.derive(
        f"{name}_thesis",
        lambda t_f, c0, c1, c2, to_si: to_si * method.quadratic(t_f, c0, c1, c2),
        meaning=f"The thesis's {name} of air at the film temperature",
        equation=f"c0 + c1 t + c2 t^2 with t in F (equation {number}), converted to SI",
        unit=unit,
        t_f="t_film_f",
        c0=c0,
        c1=c1,
        c2=c2,
        to_si=source[f"{name}_0"].scale,
    )


def with_thesis_conductivity(ledger: Ledger, source: Source) -> None:
    _with_air_property(ledger, source, "conductivity", "W/(m*K)", "3.2")


def _with_temperatures(ledger: Ledger, place: str) -> None:
    ledger.derive(
        "t_surface_k",
        lambda t_fluid, delta_t: t_fluid + delta_t,
        meaning=f"{place} temperature of the wall",
        equation="T_wall = T_air + dT",
        unit="K",
        t_fluid="t_fluid_k",
        delta_t="delta_t_k",
    )
    ledger.derive(
        "t_film_f",
        method.film_fahrenheit,
        meaning=f"{place} film temperature",
        equation="t_film = t_air + dt / 2",
        unit="degF",
        t_air_f="t_air_f",
        delta_t_f="delta_t_f",
    )


def _tube_properties(tubes: Ledger, source: Source) -> None:
    tubes.to_si(
        diameter_m="outer_diameter_in",
        thickness_m="thickness_in",
        k_wall_w_mk="k_wall_btu_hr_ft_f",
        k_star="k_star_e3",
    )
    tubes.derive(
        "k_star_recomputed",
        conduction_parameter,
        meaning="Wall conduction parameter, from the tube's size and material",
        equation="K* = k_air R / (k_wall b)",
        digits=4,
        k_fluid=source["k_star_air_conductivity"],
        diameter="diameter_m",
        k_wall="k_wall_w_mk",
        thickness="thickness_m",
    )


def _run_conditions(runs: Ledger, tubes: Ledger, source: Source) -> None:
    runs.to_si(
        diameter_m="outer_diameter_in",
        t_fluid_k="t_air_f",
        flux_w_m2="flux_btu_hr_ft2",
        velocity_m_s="velocity_ft_s",
        k_star="k_star_e3",
    )
    runs.copy(re_published="re", nu_published="nu_mean")
    runs.lookup(tubes, "tube", thickness_m="thickness_m", k_wall_w_mk="k_wall_w_mk")
    runs.derive(
        "re_nominal",
        nearest,
        meaning="Reynolds number by which the thesis names this speed",
        equation="the nominal Re nearest to the printed one",
        re="re",
        nominal=source["nominal_re"],
    )
    names = [f"Re {re:.0f}" for re in runs["re_nominal"]]
    runs.label("setting", names, "The speed, at which several tubes were run.")


def _reading_properties(readings: Ledger, runs: Ledger, source: Source) -> None:
    shared = ["t_air_f", "t_fluid_k", "diameter_m", "thickness_m", "k_wall_w_mk", "k_star"]
    shared += ["flux_w_m2", "re_published", "re_nominal"]
    readings.lookup(runs, RUN, **{column: column for column in shared})
    readings.to_si(delta_t_k="delta_t_f").copy(nu_published="nu")
    readings.label("record", readings["run"].astype("str"), "The run's number within its tube.")
    _with_temperatures(readings, "Local")
    with_thesis_conductivity(readings, source)


def _with_mean(study: Study, column: str, meaning: str, digits: int = 7) -> None:
    """Give each run the mean around the tube of a column of its readings."""
    study["runs"].gather(
        study["readings"],
        RUN,
        column,
        method.simpson_mean,
        meaning=meaning,
        equation="Simpson's rule from 0 to 180 degrees: weights (1, 4, 2, ..., 4, 1) / 36",
        unit=study["readings"].steps[column].unit or "1",
        digits=digits,
        angle_deg="angle_deg",
        values=column,
    )


def with_thesis_air(runs: Ledger, source: Source) -> None:
    """The mean temperatures, and the properties in the thesis's Re."""
    _with_temperatures(runs, "Mean")
    _with_air_property(runs, source, "viscosity", "Pa*s", "3.5")
    runs.derive(
        "density_thesis",
        method.density,
        meaning="The thesis's density of air at the film temperature and standard pressure",
        equation="rho = rho_0 T_0 / (460 + t) (equation 3.6)",
        unit="kg/m**3",
        t_f="t_film_f",
        standard=source["standard_density"],
        t_standard=source["standard_temperature"].printed,
        offset=source["rankine_offset"].printed,
    )


def _doubt_incomplete_runs(readings: Ledger, runs: Ledger) -> None:
    """The means and the wall's conduction need every angle. A page may not yet have given all."""
    angles = readings.rows.groupby(RUN).size()
    for ledger in (runs, readings):
        count = angles.reindex(ledger.rows.set_index(RUN).index, fill_value=0).to_numpy()
        ledger.suspect(count < method.ANGLES, "The run lacks the readings at some of its angles.")


def properties(study: Study) -> None:
    """Convert to SI units, and add the thesis's properties of air."""
    _doubt_incomplete_runs(study["readings"], study["runs"])
    _tube_properties(study["tubes"], study.source)
    _run_conditions(study["runs"], study["tubes"], study.source)
    _reading_properties(study["readings"], study["runs"], study.source)
    for column in ("delta_t_f", "delta_t_k"):
        _with_mean(study, column, "Mean excess of the wall's temperature over the air's")
    with_thesis_air(study["runs"], study.source)


def _local_numbers(readings: Ledger, runs: Ledger, source: Source) -> None:
    readings.derive(
        "nu_recomputed",
        method.local_nusselt,
        meaning="Local Nusselt number for a uniform flux, by the thesis's method",
        equation="Nu = q D / (dT k) (equations 3.1 and 3.3)",
        digits=6,
        flux="flux_w_m2",
        diameter="diameter_m",
        delta_t="delta_t_k",
        conductivity="conductivity_thesis",
    )
    readings.lookup(runs, RUN, delta_t_mean_f="delta_t_f")
    readings.derive(
        "psi",
        lambda local, mean: local / mean,
        meaning="Excess temperature of the wall over its mean around the tube",
        equation="psi = dt / mean dt",
        digits=5,
        local="delta_t_f",
        mean="delta_t_mean_f",
    )
    readings.derive_by(
        RUN,
        "eta",
        lambda angle, local: local / local[angle.argmin()],
        meaning="Excess temperature of the wall over that on the front stagnation line",
        equation="eta = dt / dt(0)",
        digits=5,
        angle="angle_deg",
        local="delta_t_f",
    )
    readings.derive(
        "radiation_w_m2",
        radiation_flux,
        meaning="Flux radiated to a channel at the air's temperature",
        equation="q_rad = eps sigma (T_wall^4 - T_air^4) (equation 3.7)",
        unit="W/m**2",
        digits=5,
        t_surface="t_surface_k",
        t_surroundings="t_fluid_k",
        emissivity=source["emissivity"],
    )


def _with_reynolds_number(runs: Ledger, source: Source) -> None:
    runs.derive(
        "re_recomputed",
        dimensionless.reynolds_number,
        meaning="Reynolds number by the thesis's method, at the standard pressure",
        equation="Re = rho U D / mu",
        digits=6,
        density="density_thesis",
        velocity="velocity_m_s",
        diameter="diameter_m",
        viscosity="viscosity_thesis",
    )
    runs.derive(
        "pressure_pa",
        lambda printed, recomputed, standard: standard * printed / recomputed,
        meaning="Barometric pressure that the printed Reynolds number implies",
        equation="p = p_0 Re_printed / Re(p_0)",
        unit="Pa",
        digits=4,
        printed="re",
        recomputed="re_recomputed",
        standard=source["standard_pressure"],
    )


def _with_transfer_coefficient(study: Study) -> None:
    """Wall conduction only moves heat around the tube, so this h needs no correction for it."""
    runs = study["runs"]
    _with_mean(study, "radiation_w_m2", "Mean radiated flux", digits=5)
    runs.gather(
        study["readings"],
        RUN,
        "radiation_share",
        lambda radiated, flux: np.max(radiated / flux),
        meaning="Share of the flux that is radiated at the hottest angle",
        equation="max(q_rad / q)",
        digits=3,
        radiated="radiation_w_m2",
        flux="flux_w_m2",
    )
    runs.derive(
        "h_w_m2k",
        lambda flux, radiated, delta_t: (flux - radiated) / delta_t,
        meaning="Convected flux over the mean temperature difference",
        equation="h = (q - mean q_rad) / mean dT",
        unit="W/(m**2*K)",
        digits=5,
        flux="flux_w_m2",
        radiated="radiation_w_m2",
        delta_t="delta_t_k",
    )


def over_intercept(k_star: Array, nu: Array) -> Array:
    """Nu over the value that a straight line through one speed's runs has at K* = 0."""
    return nu / np.polynomial.polynomial.polyfit(k_star, nu, 1)[0]


def _with_effect_of_k_star(runs: Ledger, source: Source) -> None:
    runs.derive(
        "nu_nominal",
        lambda nu, re, nominal, exponent: nu * (nominal / re) ** exponent,
        meaning="Printed mean Nu moved to the nominal Re, so that tubes can be compared",
        equation="Nu (Re_nominal / Re)^n",
        digits=5,
        nu="nu_published",
        re="re_published",
        nominal="re_nominal",
        exponent=source["re_exponent"],
    )
    runs.derive_by(
        "re_nominal",
        "nu_star",
        over_intercept,
        meaning="Mean Nu over its value extrapolated to K* = 0",
        equation="Nu* = Nu / a, with Nu = a + b K* fitted to the runs at this speed",
        digits=4,
        k_star="k_star",
        nu="nu_nominal",
    )


def _share_doubts(readings: Ledger, runs: Ledger, tubes: Ledger) -> None:
    """A reading rests on its run and tube; a run's means and conduction, on all of its readings."""
    doubtful = readings.rows[readings["quality"] != "ok"].set_index(RUN).index
    readings.inherit_doubt(runs.inherit_doubt(tubes, ["tube"]), RUN)
    runs.suspect(runs.rows.set_index(RUN).index.isin(doubtful), "One of its readings is suspect.")
    beside = readings.rows.set_index(RUN).index.isin(doubtful) & (readings["quality"] == "ok")
    readings.suspect(beside, "Its nu_corrected rests on a suspect reading of the same run.")


def correct(study: Study) -> None:
    """Repeat the thesis's reduction, remove wall conduction, and publish both tables."""
    readings, runs = study["readings"], study["runs"]
    _local_numbers(readings, runs, study.source)
    remove_wall_conduction(readings, study.source["harmonics"])
    _with_mean(study, "nu_recomputed", "Mean of the recomputed local Nusselt numbers", digits=6)
    _with_mean(study, "nu_corrected", "Mean of the local Nu less wall conduction", digits=4)
    _with_reynolds_number(runs, study.source)
    _with_transfer_coefficient(study)
    _with_effect_of_k_star(runs, study.source)
    _share_doubts(readings, runs, study["tubes"])
    declare_uncertainty(study, runs)
    add_model(study)
    add_implied_points(study)
    add_earlier_cylinders(study)
    add_schmidt_wenner(study)
    study.publish("local_nusselt", readings)
    study.publish("measurements", runs)
