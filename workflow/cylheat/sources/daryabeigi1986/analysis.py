"""The fits, and the numbers that test the report's statements."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from cylheat.fitting.regression import Fit, error_pct, rms
from cylheat.physics import fluids
from cylheat.sources.daryabeigi1986 import corrections, method, refits, uncertainty
from cylheat.study import Study
from cylheat.tables import standard_errors
from cylheat.tables.claims import Evidence
from cylheat.tables.source import in_si

_SIDES = np.array([-1.0, 1.0])


def _at(rows: pd.DataFrame, column: str, *, highest: bool) -> pd.Series:
    return rows.sort_values(column, kind="stable").iloc[-1 if highest else 0]


def _name(row: pd.Series) -> str:
    return f"radius ratio {row.radius_ratio_nominal:g} and ventilation {row.ventilation_nominal:g}"


def _gains(study: Study) -> dict[str, Evidence]:
    model = study["shroud_model"].rows
    best = _at(model, "gain_pct", highest=True)
    slowest = _at(model[model["shroud"] == best.shroud], "re", highest=False)
    closed = np.isclose(model["ventilation_nominal"], study.source["ventilation_step"].number)
    mildest = _at(model[closed], "gain_pct", highest=True)
    weakest = _at(model[~closed], "gain_pct", highest=False)
    among = f"Of the ten shrouds in Table 6, that of {_name(best)} gains most."
    return {
        "greatest-gain": Evidence(
            best.gain_pct,
            f"Table 6 in Morgan's correlation, at {_name(best)} and the higher Reynolds numbers. "
            f"At Re {slowest.re:,} the same shroud gains {slowest.gain_pct:.0f} %. Table 6 "
            "averages over the orientations, so single points may have gained more.",
        ),
        "low-ventilation-hinders": Evidence(
            mildest.gain_pct,
            f"At {_name(mildest)}; the worst changes Nu by {model['gain_pct'].min():.0f} %.",
        ),
        "more-ventilation-helps": Evidence(weakest.gain_pct, f"At {_name(weakest)} and low Re."),
        "best-radius-ratio": Evidence(best.radius_ratio_nominal, among),
        "best-ventilation": Evidence(
            best.ventilation_nominal,
            f"{among} No more open shroud of this size was tested, so the peak is not bracketed.",
        ),
    }


def _diameters(study: Study) -> dict[str, Evidence]:
    source, rows = study.source, study["table6"].rows
    rows["over_solid"] = rows["effective_diameter_m"] / rows["outer_diameter_m"]
    best = _at(rows, "effective_diameter_m", highest=True)
    same_size = rows[rows["radius_ratio_nominal"] == best.radius_ratio_nominal].drop(best.name)
    next_best = _at(same_size, "over_solid", highest=True)
    audit = study.checks.set_index("check").loc["diameter_ratio"]
    ventilated = rows[rows["ventilation_nominal"] > source["ventilation_step"].number * 1.5]
    by_size = ventilated.sort_values("ventilation_nominal").groupby("radius_ratio_nominal")
    falls = by_size["effective_diameter_m"].diff().dropna() < 0
    return {
        "less-effective-when-open": Evidence(
            100 * falls.mean(),
            f"In Table 6 the effective diameter falls in {falls.sum()} of the {len(falls)} steps "
            "beyond a ventilation of 0.18. The authors later put the turn at 0.4 themselves.",
        ),
        "beats-solid-cylinder": Evidence(
            best.over_solid,
            f"Only one tested shroud lies in this range: {_name(best)}. At ventilation "
            f"{next_best.ventilation_nominal:g} the ratio is {next_best.over_solid:.2f}.",
        ),
        "diameter-ratios": Evidence(
            audit.n_tested - audit.n_failed,
            "The row that misses does so in its last digit, and is marked suspect.",
        ),
    }


def _bare(study: Study) -> dict[str, Evidence]:
    source, points = study.source, study["table5"].rows
    slow, fast = _at(points, "re", highest=False), _at(points, "re", highest=True)
    speed = source["tunnel_lowest_speed"].si
    implied = "From Morgan's Nu at the stated heat flux, with radiation."
    misses = points["nu_uncertainty_recomputed_pct"] - points["nu_uncertainty_pct"]
    length_pct = 100 * source["length_uncertainty"].si / source["measured_length"].si
    # The authors' own temperature rises scatter about Morgan's as their Nu does.
    scatter, room = source["bare_scatter"].si, source["stream_temperature"].si
    budget = in_si(uncertainty.budget(source))
    ends = uncertainty.nu_uncertainty_pct(
        room + fast.rise_model_k * (1 + scatter * _SIDES), **budget
    )
    spread = float(np.ptp(ends)) / 2
    return {
        "lowest-reynolds": Evidence(
            slow.re * speed * source["blockage_velocity_ratio"].si / slow.velocity_model_m_s,
            f"At {speed:g} m/s in room air. The authors themselves give 1,800 as their lowest "
            "Re; the stated range may be that of the figures' axes.",
        ),
        "smallest-rise": Evidence(fast.rise_model_k, implied, scatter * fast.rise_model_k),
        "rise-at-lowest-re": Evidence(slow.rise_model_k, implied, scatter * slow.rise_model_k),
        "forced-nu": Evidence(slow.nu_morgan, "Morgan's correlation, Table 3."),
        "nu-uncertainty": Evidence(
            points["nu_uncertainty_recomputed_pct"].max(),
            f"At Re {fast.re:,}. The stated error of the length alone gives {length_pct:.1f} %.",
            spread,
        ),
        "nu-uncertainty-table": Evidence(
            misses.abs().max(), f"Over {len(points)} rows, with no constant fitted.", spread
        ),
    }


def _corrections(study: Study) -> dict[str, Evidence]:
    source, slow = study.source, _at(study["table5"].rows, "re", highest=False)
    size, height, drag = (source[n].si for n in ("diameter", "tunnel_height", "drag_coefficient"))
    shrouded, weights = study["table1"]["blockage_pct"], in_si(method.enclosure(source))
    room, flux = source["stream_temperature"].si, source["heat_flux"].si
    stray = -float(method.bare_radiation(room, room, **weights))
    depth = source["thermocouple_diameter"].si
    buried = flux * depth / source["potting_conductivity"].si
    names = ("heat_flux", "thermocouple_diameter", "potting_conductivity")
    printed = [source[name].number for name in names]
    return {
        "natural-nu": Evidence(slow.nu_natural, f"Equation 17 at Gr {slow.grashof:.0f}."),
        "natural-re": Evidence(
            slow.re_natural,
            "The report does not print its natural-convection constants; ours are Morgan's at "
            "second hand. Either value is negligible beside the forced flow.",
            assumed=True,
        ),
        "buoyancy-negligible": Evidence(slow.buoyancy_pct, f"Equation 16 at Re {slow.re:,}."),
        "blockage": Evidence(
            float(corrections.blockage_pct(size, height, drag)),
            f"For a bare cylinder across the whole tunnel, with a drag coefficient of {drag:g}. "
            f"The shrouds give {shrouded.min():.1f} to {shrouded.max():.1f} %.",
        ),
        "radiation-share": Evidence(
            slow.radiation_share_pct,
            f"Equation C.10 for the bare cylinder at Re {slow.re:,}. The shrouds' temperatures "
            "are not printed.",
        ),
        "enclosure-balances": Evidence(
            weights["first_weight"] + weights["second_weight"] - weights["surface_weight"],
            f"As read, it has the cylinder gain {stray:.1f} W/m² at equal temperatures, "
            f"{100 * stray / flux:.2f} % of the heating. A weight may be misread.",
        ),
        "thermocouple-depth": Evidence(
            buried,
            "Flux times depth over conductivity. In brass, where the junctions lie, it is "
            f"{flux * depth / source['brass_conductivity'].si:.3f} K.",
            buried * standard_errors.from_rounding(lambda *n: np.log(np.prod(n)), *printed),
        ),
    }


def _conduction(study: Study) -> dict[str, Evidence]:
    source, grids = study.source, study["axial_grids"].rows
    finest = grids[grids["refinement"] == grids["refinement"].max()]
    slow, fast = _at(finest, "h_w_m2k", highest=False), _at(finest, "h_w_m2k", highest=True)
    around = _at(study["angular_grids"].rows, "refinement", highest=True)
    heat = np.pi * source["diameter"].si * source["heat_flux"].si
    printed = source["diameter"].number, source["heat_flux"].number
    return {
        "heat-per-length": Evidence(
            heat,
            "π D times the heat flux.",
            heat * standard_errors.from_rounding(lambda d, q: np.log(d * q), *printed),
        ),
        "central-third-uniform": Evidence(
            slow.central_third_fall_pct,
            f"At the lowest Re; {fast.central_third_fall_pct:.1f} % at the highest. Uniform is not "
            f"free of end loss: the model has h read {slow.h_bias_pct:.1f} % and "
            f"{fast.h_bias_pct:.1f} % high, which the report does not correct.",
        ),
        "measured-length-uniform": Evidence(
            slow.measured_length_fall_k,
            f"From the mid-plane to a voltage tap it falls by {slow.measured_length_fall_k:.2f} K "
            f"of {slow.centre_rise_k:.0f} K at the lowest Re, and by "
            f"{fast.measured_length_fall_k:.2f} K at the highest. The fall at the lowest Re "
            "comes from our solution of the report's own conduction problem.",
        ),
        "wall-variation": Evidence(
            around.span_k,
            f"Peak to peak. The largest departure from the mean is {around.departure_k:.3f} K, "
            "which may be what the report means. Five of the seven local coefficients are our "
            "readings of damaged text.",
            assumed=True,
        ),
    }


def _conductivity_fit(study: Study) -> dict[str, Evidence]:
    source = study.source
    coldest, hottest = source["property_fit_range"].si
    t = np.linspace(coldest, hottest, 31)
    own = method.air_property(t, t, **in_si(method.property_fit(source, "conductivity")))
    misses = error_pct(own, fluids.properties("air", t, source["stream_pressure"].si).conductivity)
    why = (
        f"Equation 22a lies {misses.mean():+.1f} % from CoolProp's air, "
        "which stands in for the authors' tables. Table 5's uncertainties leave this error out."
    )
    return {"conductivity-fit": Evidence(rms(misses), why, assumed=True)}


def fits(study: Study) -> Iterator[Fit]:
    return refits.fits(study)


def claims(study: Study) -> dict[str, Evidence]:
    parts = (
        _gains,
        _diameters,
        _bare,
        _corrections,
        _conduction,
        _conductivity_fit,
        refits.evidence,
    )
    return {claim: found for part in parts for claim, found in part(study).items()}
