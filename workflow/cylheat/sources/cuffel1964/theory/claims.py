"""Test what the thesis says about its boundary layer."""

import numpy as np
import pandas as pd

from cylheat.fitting.regression import error_pct
from cylheat.physics.arrays import Array, ArrayLike, floats
from cylheat.physics.uncertainty import rectangular
from cylheat.sources.cuffel1964.theory import field, model
from cylheat.study import Study
from cylheat.tables import standard_errors
from cylheat.tables.claims import Evidence


def _rms(values: ArrayLike) -> float:
    """Of the values that are there."""
    return float(np.sqrt(np.nanmean(np.square(floats(values)))))


def _worst(values: ArrayLike) -> float:
    values = floats(values).ravel()
    return float(values[np.nanargmax(np.abs(values))])


def _misses(rows: pd.DataFrame, flow: str) -> pd.DataFrame:
    return rows[[f"miss_{case}_{flow}_pct" for case in model.CASES]]


def _attached(study: Study) -> pd.DataFrame:
    """Table VI off the stagnation line, as far round as the author trusts his edge velocity."""
    rows, last = study["table6"].ok, study.source["edge_fit_last_angle"].number
    return rows[rows["angle_deg"].between(0, last, inclusive="right") & ~rows["extrapolated"]]


def _solution_claims(study: Study) -> dict[str, Evidence]:
    rows = study["boundary_layer"].rows
    start = rows[rows["angle_deg"] == 0].groupby("case")["shape_factor"].first()
    found = {
        "stagnation-shape": Evidence(
            start["isothermal"],
            f"The root of eq. 13's bracket. Heating lowers it to {start['heated']:.3f}.",
        )
    }
    for case in model.CASES:
        ends = rows[(rows["case"] == case) & rows["separates"]].set_index("flow")["angle_deg"]
        own = f"separates at {ends['fitted']:.1f}" if "fitted" in ends else "is attached at 90"
        found[f"separation-{case}"] = Evidence(
            ends.get("yuge", np.nan),
            f"Where the shape factor reaches -12 with Yuge's edge velocity. With the "
            f"author's own the layer {own} degrees.",
        )
    return found


def _agreement(rows: pd.DataFrame, flow: str, where: str) -> Evidence:
    misses = _misses(rows, flow)
    isothermal, heated = (_worst(misses[column]) for column in misses)
    return Evidence(
        _rms(misses),
        f"Rms of {misses.count().sum()} values of Table VI {where}. The largest misses are "
        f"{isothermal:+.1f} % (isothermal) and {heated:+.1f} % (heated).",
        standard_errors.of_rms(misses),
    )


def _agreement_claims(study: Study) -> dict[str, Evidence]:
    source, rows, attached = study.source, study["table6"].ok, _attached(study)
    first = source["theory_first_distance"].number
    outer = attached[attached["distance_in"] >= first]
    last = rows[rows["angle_deg"] == source["theory_last_angle"].number]
    return {
        "theory-beyond-wall": _agreement(
            outer, "fitted", "against eqs 61 and 62, which were fitted to the same surveys' edges"
        ),
        "yuge-inapplicable": _agreement(outer, "yuge", "against eq. 60, at 15 to 60 degrees"),
        "theory-fails-at-75-degrees": _agreement(
            last[last["distance_in"] >= first], "fitted", f"from {first} in. outward"
        ),
    }


def _survey_misses(study: Study, case: str) -> pd.DataFrame:
    """Readings between Table VI's last trusted ray and the author's limit, against theory."""
    source, rays, rows = study.source, _attached(study), field.surveyed(study, case)
    angle, distance = field.nusselt_field(study, case).polar(rows["x_in"], rows["y_in"])
    chosen = (angle > rays["angle_deg"].max()) & (angle <= source["edge_fit_last_angle"].number)
    chosen &= (distance >= source["theory_first_distance"].number) & (
        distance <= rays["distance_in"].max()
    )
    step = source["survey_position_uncertainty"]
    angle, metres = angle[chosen], distance[chosen] * step.scale
    inner, here, outer = (
        model.predict(source, case, "fitted", angle, metres + move)[0]
        for move in (-step.si, 0.0, step.si)
    )
    measured = floats(rows["nu_50"])[chosen]
    allowed = np.hypot(source["survey_uncertainty"].si * measured, (outer - inner) / 2)
    return pd.DataFrame({"pct": error_pct(here, measured), "ratio": (here - measured) / allowed})


def _reach(study: Study) -> Evidence:
    misses = pd.concat([_survey_misses(study, case) for case in model.CASES])
    return Evidence(
        _rms(misses["ratio"]),
        f"Table VI has no ray here, so {len(misses)} positions of Tables IV and V stand in. Each "
        "miss is divided by the stated errors of Nu and of position, added in quadrature. The "
        f"misses are {_rms(misses['pct']):.1f} % rms, and {_worst(misses['pct']):+.1f} % at worst.",
        standard_errors.of_rms(misses["ratio"]),
    )


def _temperatures(study: Study) -> Evidence:
    rows = study["table6"].ok
    rows = rows[rows["distance_in"] > 0]
    misses = [rows[f"t_air_heated_{flow}_k"] - rows["t_air_k"] for flow in model.FLOWS]
    fitted, yuge = map(_rms, misses)
    return Evidence(
        yuge / fitted,
        f"Over Table VI at 0 to 75 degrees the rms miss is {yuge:.2f} K with eq. 60 and "
        f"{fitted:.2f} K with eq. 62.",
        standard_errors.by_jackknife(lambda own, other: _rms(other) / _rms(own), *misses),
    )


def outward_shift(distance: Array, before: Array, after: Array, at: float) -> float:
    """How much farther out than `at` the profile `after` first reaches `before`'s value there."""
    value = np.interp(at, distance, before)
    return float(np.interp(value, np.maximum.accumulate(after), distance)) - at


def _shift(study: Study, suffix: str, what: str) -> Evidence:
    at = study.source["theory_first_distance"].number
    columns = ["distance_in", *(f"nu_{case}{suffix}" for case in model.CASES)]
    rays = _attached(study).sort_values("distance_in").groupby("angle_deg")
    mils = [1e3 * outward_shift(*ray[columns].to_numpy(float).T, at=at) for _, ray in rays]  # type: ignore[misc]
    return Evidence(
        float(np.mean(mils)),
        f"Mean over the rays at 15 to 60 degrees of the shift of {what} at {at} in. from the wall. "
        f"Single rays give {min(mils):.1f} to {max(mils):.1f} mil.",
        standard_errors.of_mean(mils),
    )


def _wall_influence(study: Study) -> Evidence:
    """Where the wire's excess over theory, which knows no wall, sinks into the uncertainty."""
    rows, source = _attached(study), study.source
    excess = -_misses(rows, "fitted").mean(axis="columns").groupby(rows["distance_m"]).mean()
    diameters = floats(excess.index) / source["wire_diameter"].si
    falling, limit = np.minimum.accumulate(floats(excess)), source["survey_uncertainty"].number
    return Evidence(
        float(np.interp(-limit, -falling, diameters)),
        f"At 15 to 60 degrees theory misses by {-excess.iloc[0]:+.1f} % on average at "
        f"{diameters[0]:.0f} diameters and by {-excess.iloc[1]:+.1f} % at {diameters[1]:.0f}. The "
        f"value is where a line between them passes {limit} %. Table VI resolves it no better.",
        float(rectangular((diameters[1] - diameters[0]) / 2)),
    )


def _lowest(study: Study) -> Evidence:
    rows = study["table6"].ok
    rows = rows[rows["angle_deg"] <= study.source["theory_last_angle"].number]
    least = rows[[f"nu_{case}" for case in model.CASES]].min(axis="columns")
    row = rows.loc[least.idxmin()]
    return Evidence(
        least.min(),
        f"The least value of Table VI up to 75 degrees, at {row['angle_deg']:g} degrees and "
        f"{row['distance_in']:g} in. from the wall.",
    )


def _knudsen_katz(study: Study) -> Evidence:
    rows = study["wall"].ok
    ratio = (rows["nu_recomputed"] / rows["nu_knudsen_katz"]).dropna()
    return Evidence(
        ratio.mean(),
        f"Mean of {len(ratio)} ratios of Nu from Table VI's first step to eq. 65. They run from "
        f"{ratio.min():.2f} to {ratio.max():.2f}.",
        standard_errors.of_mean(ratio),
    )


def claims(study: Study) -> dict[str, Evidence]:
    return {
        **_solution_claims(study),
        **_agreement_claims(study),
        "theory-to-70-degrees": _reach(study),
        "yuge-temperatures": _temperatures(study),
        "heating-shift-theory": _shift(study, "_fitted", "our solution with eqs 61 and 62"),
        "heating-shift-measured": _shift(study, "", "Table VI"),
        "knudsen-katz": _knudsen_katz(study),
        "wall-influence": _wall_influence(study),
        "lowest-nusselt": _lowest(study),
    }
