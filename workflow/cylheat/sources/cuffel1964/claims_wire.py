"""Test what the thesis says about its wire: corrections, errors, rejections and calibration."""

import numpy as np
import pandas as pd

from cylheat.fitting.regression import error_pct, rms
from cylheat.physics import air_nbs564, finite_length, fluids, temperature_jump
from cylheat.physics.arrays import floats
from cylheat.sources.cuffel1964 import calibration, survey, wire
from cylheat.sources.cuffel1964.theory import field
from cylheat.study import Study
from cylheat.tables import standard_errors
from cylheat.tables.claims import Evidence
from cylheat.tables.source import Source, in_si


def _median(values: pd.Series | np.ndarray, unit: str = "") -> Evidence:
    values = floats(values)
    return Evidence(
        float(np.median(values)),
        f"Median of {len(values)} survey readings, which span {values.min():.2g} to "
        f"{values.max():.2g}{unit}. Worked backward, for a wire of the nominal length.",
        standard_errors.of_median(values),
    )


def _diameter_sensitivity(source: Source, rows: pd.DataFrame) -> Evidence:
    diameter, k_air = source["fouled_wire_diameter"].si, rows["k_air_w_mk"]
    endless = finite_length.endless_wire_nusselt(
        rows["nu_uncorrected"],
        rows["overheat"],
        source["wire_length"].si,
        diameter,
        k_air,
        rows["k_wire_w_mk"],
    )
    nu = temperature_jump.continuum_nusselt(
        endless, rows["jump_distance_m"], diameter, k_air, rows["k_surface_w_mk"]
    )
    whole, ends = (
        abs(float(np.median(error_pct(new, rows[old]))))
        for new, old in ((nu, "nu"), (endless, "nu_endless"))
    )
    return Evidence(
        whole,
        f"Median fall of Nu over the surveys. Of it, {ends:.2f} % is end loss, if the added "
        "thickness conducts like platinum, as in eq. 44. The thesis does not say what the dirt "
        f"conducts; if nothing, only the temperature jump's {whole - ends:.2f} % is left.",
        assumed=True,
    )


def _jump_distance(source: Source, rows: pd.DataFrame) -> Evidence:
    t = np.linspace(rows["t_surface_k"].min(), rows["t_surface_k"].max(), 9)
    p = source["stream_pressure"].si
    air = fluids.properties("air", t, p)
    viscosity = np.array([air.viscosity, air_nbs564.viscosity(t)])
    prandtl = air.cp * viscosity / [air.conductivity, air_nbs564.conductivity(t)]
    path = temperature_jump.mean_free_path(viscosity, p, t, source["dry_air_gas_constant"].si)
    kennard = temperature_jump.jump_distance(
        path, prandtl, air.gamma, source["accommodation"].si, source["kennard_constant"].si
    )
    terms = in_si(wire.polynomial_constants(source, "jump_distance"))
    rounding = standard_errors.from_rounding(
        lambda a: np.log(2 / a - 1), source["accommodation"].si
    )
    ratio, period = wire.fahrenheit_polynomial(t, **terms) / kennard
    return Evidence(
        ratio.mean(),
        "Mean over the wire's temperatures, with CoolProp's air and with gamma restored to the "
        f"numerator of eq. 50. Without it the ratio is {(ratio * air.gamma).mean():.2f}. With "
        f"the air tables of his day it is {period.mean():.2f}. Our error is mostly the rounding "
        "of the accommodation coefficient, 0.9.",
        np.hypot(period.mean() - ratio.mean(), rounding * ratio.mean()),
    )


def _corrections(source: Source, rows: pd.DataFrame) -> dict[str, Evidence]:
    ends = error_pct(rows["nu_endless"], rows["nu_uncorrected"])
    return {
        "end-parameter": _median(rows["end_parameter"]),
        "finite-length-correction": _median(ends, " %"),
        "temperature-jump-correction": _median(error_pct(rows["nu"], rows["nu_endless"]), " %"),
        "jump-distance": _jump_distance(source, rows),
        "diameter-sensitivity": _diameter_sensitivity(source, rows),
    }


def _repeatability(rows: pd.DataFrame, where: str) -> Evidence:
    """Twice the pooled scatter of readings about their positions' lines."""
    rows = rows[rows.groupby("position")["nu"].transform("size") > 2]
    position, loading = pd.factorize(rows["position"])[0], floats(rows["loading_k"])
    line = survey.line_at(position, loading, floats(rows["nu"]), np.ones(len(rows), bool), loading)
    misses, lines = error_pct(rows["nu"], line), position.max() + 1
    freedom = len(rows) - 2 * lines
    scatter = 2 * np.sqrt(np.sum(misses**2) / freedom)
    return Evidence(
        scatter,
        f"The claim is of the total uncertainty, and the data show only scatter: {scatter:.1f} % "
        f"(two standard deviations) in {len(rows)} kept readings {where}.",
        scatter / np.sqrt(2 * freedom),
        partial=True,
    )


def _uncertainties(study: Study, rows: pd.DataFrame) -> dict[str, Evidence]:
    source, budget, free = study.source, study["table2"].ok, study["table8"].ok
    items = budget.loc[budget["kind"] == "item", "uncertainty_pct"]
    printed = calibration.line_constants(source)
    misses = error_pct(free["nu_reduced"], calibration.line(floats(free["re_power"]), **printed))
    kept, layer = rows[~rows["rejected_by_author"]], field.temperature_field(study)
    angle, distance = layer.polar(kept["x_in"], kept["y_in"])
    near = distance <= source["near_wall_distance"].number
    inside = ~near & (distance <= layer.reach(np.minimum(angle, layer.angles[-1])))
    return {
        "uncertainty-total": Evidence(
            items.sum(),
            "The plain sum of Table II's four items, each printed to 0.1 %.",
            np.sqrt(len(items)) * standard_errors.from_rounding(float, items.min()),
        ),
        "uncertainty-free-stream": Evidence(
            np.abs(misses).max(),
            "The claim is of the total uncertainty, and the data show only scatter: the "
            f"{len(free)} readings are within {np.abs(misses).max():.1f} % of eq. 59.",
            partial=True,
        ),
        "uncertainty-boundary-layer": _repeatability(
            kept[inside], "from 0.01 in. out to the ends of Table VI's rays"
        ),
        "uncertainty-near-wall": _repeatability(kept[near], "within 0.01 in. of the wall"),
    }


def _scatter(study: Study, case: str) -> Evidence:
    rows = field.surveyed(study, case)
    smoothed = field.nusselt_field(study, case)(rows["x_in"], rows["y_in"])
    misses = error_pct(rows["nu_50"], smoothed)
    misses = misses[np.isfinite(misses)]
    trimmed = np.sort(np.abs(misses))[:-1]
    return Evidence(
        np.sqrt(np.sum(misses**2) / (len(misses) - 1)),
        f"Of {len(misses)} kept positions about our interpolation of Tables VI and VII, whose own "
        f"error adds to it. The median miss is {np.median(np.abs(misses)):.1f} %, and the rms "
        f"without the worst position {rms(trimmed):.1f} %.",
        standard_errors.of_rms(misses),
        assumed=True,
    )


def _rejections(source: Source, rows: pd.DataFrame) -> dict[str, Evidence]:
    alone, whole = rows["reading_rejected"], rows["position_rejected"] & ~rows["reading_rejected"]
    named = [f"{test:g}" for test in source["worst_tests"].number]
    clustered = rows.loc[whole, "test"].isin(named)
    return {
        "rejected-readings": Evidence(100 * alone.mean(), f"{alone.sum()} of {len(rows)}."),
        "rejected-positions": Evidence(100 * whole.mean(), f"{whole.sum()} of {len(rows)}."),
        "rejections-cluster": Evidence(
            100 * clustered.mean(),
            f"{clustered.sum()} of {whole.sum()}. The text says four tests, and names these five.",
        ),
    }


def _calibration(study: Study) -> dict[str, Evidence]:
    source, refit = study.source, study.fits[calibration.CALIBRATION_FIT]
    found = {}
    for name, error in refit.standard_errors.items():
        found[f"calibration-{name}"] = Evidence(
            refit[name], f"Least squares on {refit.n} readings.", error
        )
    thicker = study.fits[calibration.DIAMETER_FIT]
    mil = 1e3 * source["wire_diameter"].number
    found["effective-diameter"] = Evidence(
        mil * thicker["diameter_ratio"],
        f"Least squares on {thicker.n} readings. The two diameters differ by only about 1 % in Nu.",
        mil * thicker.standard_errors["diameter_ratio"],
    )
    return found


def claims(study: Study) -> dict[str, Evidence]:
    readings = study.published("wire_survey")
    sound = readings[readings["quality"] == "ok"]
    return {
        **_corrections(study.source, sound),
        **_uncertainties(study, sound),
        **{f"scatter-{case}": _scatter(study, case) for case in survey.SURVEYS},
        **_rejections(study.source, readings),
        **_calibration(study),
    }
