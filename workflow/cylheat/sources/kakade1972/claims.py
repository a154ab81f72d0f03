"""The numbers that test the thesis's statements."""

import math
from dataclasses import replace

import numpy as np
import pandas as pd

from cylheat import correlations
from cylheat.digitised.counting import REDRAWN
from cylheat.digitised.progress import needs
from cylheat.fitting.regression import error_pct
from cylheat.physics.arrays import floats
from cylheat.physics.uncertainty import rectangular
from cylheat.sources.kakade1972.method import RUN, root_sum_square
from cylheat.sources.kakade1972.model import listing_temperature, model_runs
from cylheat.sources.kakade1972.points import FRONT, PROFILES, new_points
from cylheat.study import Study
from cylheat.tables import standard_errors
from cylheat.tables.claims import Evidence, verdict

#: The limits that the thesis's statements name: the front, its two high speeds, the hot angles.
_FRONT_DEG, _FAST_RE, _HOT_DEG = 60, 50_000, (70, 135)
_THERMOCOUPLE_SPACING_DEG = 15
#: A plotted run stands for a round Re of the text if it lies within this share of it.
_NEAR_RE = 0.1
#: The tubes of the lowest and of the highest K*.
_END_TUBES = (1, 5)


def _by_speed(rows: pd.DataFrame, values: pd.Series) -> list[pd.Series]:
    """One value a run, as a series over rising K* for each speed, the slowest first."""
    ordered = rows.assign(value=values).sort_values("k_star").set_index("tube")
    return [speed["value"] for _, speed in ordered.groupby("re_nominal")]


def _gain_pct(series: pd.Series) -> float:
    return float(error_pct(series.iloc[-1], series.iloc[0]))


def _gain(series: pd.Series, ending: str) -> Evidence:
    """The gain from the lowest K* to the highest, only a part if an end tube is missing."""
    gain, lacking = _gain_pct(series), [tube for tube in _END_TUBES if tube not in series.index]
    words = (
        f"From tube {series.index[0]} to tube {series.index[-1]} the gain is {gain:.0f} %{ending}"
    )
    words += "".join(f" Tube {tube}, an end of the claim's range, is missing." for tube in lacking)
    return Evidence(gain, words, partial=bool(lacking))


def _rises(speeds: list[pd.Series], quantity: str) -> Evidence:
    steps = np.concatenate([np.diff(series) for series in speeds])
    return Evidence(
        100 * float(np.mean([_gain_pct(series) > 0 for series in speeds])),
        f"Share of the {len(speeds)} speeds at which {quantity} is larger on the tube of highest "
        f"K* than on that of lowest. It rises in {np.sum(steps > 0)} of the {len(steps)} steps "
        "from one tube to the next.",
    )


def _effect_of_k_star(runs: pd.DataFrame, readings: pd.DataFrame) -> dict[str, Evidence]:
    mean = _by_speed(runs, runs["nu_nominal"])
    front = readings[readings["angle_deg"] == 0]
    stagnation = _by_speed(front, front["nu_published"] / np.sqrt(front["re_published"]))
    spans = readings.groupby(RUN)["nu_published"].agg(np.ptp).rename("span")
    variation = _by_speed(runs, runs.join(spans, on=RUN)["span"] / runs["nu_published"])
    fastest, slowest = runs["re_nominal"].max(), runs["re_nominal"].min()
    spread = (
        f"The highest of the tubes is {_gain_pct(mean[0].sort_values()):.0f} % above the lowest."
    )
    return {
        "mean-gain-high-re": replace(
            _gain(mean[-1], f" at Re {fastest:,.0f}, the highest speed that survives."),
            partial=True,
        ),
        "mean-gain-low-re": _gain(mean[0], f" at Re {slowest:,.0f}. {spread}"),
        "stagnation-gain": _gain(stagnation[-1], "."),
        "stagnation-rises": _rises(stagnation, "the printed stagnation Nu/sqrt(Re)"),
        "variation-rises": _rises(variation, "the span of the printed local Nu over its mean"),
    }


def _local_trends(readings: pd.DataFrame) -> dict[str, Evidence]:
    scaled = readings.assign(value=readings["nu_published"] / np.sqrt(readings["re_published"]))
    run = ["re_nominal", "k_star", "tube", "re_published"]  # a misread Re can double a speed's run
    runs = scaled.pivot(index=run, columns="angle_deg", values="value")
    keys, angle = runs.index.to_frame(index=False), floats(runs.columns)

    def by_speed(values: pd.Series) -> list[pd.Series]:
        return _by_speed(keys, values.reset_index(drop=True))

    front = [s for column in runs.columns[angle <= _FRONT_DEG] for s in by_speed(runs[column])]
    rising = [_gain_pct(series.dropna()) > 0 for series in front if series.count() > 1]
    fast = runs[(keys["re_nominal"] > _FAST_RE).to_numpy()]
    ratio = fast.loc[:, angle > 90].mean(axis=1) / fast.loc[:, angle < 90].mean(axis=1)
    return {
        "front-to-side-rises": _rises(
            [series.dropna() for series in by_speed(1 - runs[90] / runs[0])],
            "the fall of Nu from 0 to 90 degrees",
        ),
        "front-rises": Evidence(
            100 * float(np.mean(rising)),
            f"In {sum(rising)} of {len(rising)} pairs of speed and angle, Nu over the root of Re "
            "is larger on the tube of highest K* than on that of lowest.",
        ),
        "rear-below-front": Evidence(
            100 * (ratio < 1).mean(),
            f"Share of {len(ratio)} runs. The rear's mean Nu is {ratio.min():.2f} to "
            f"{ratio.max():.2f} of the front's.",
        ),
    }


def _peak_angles(readings: pd.DataFrame) -> pd.Series:
    """The hottest angle of each run, by speed and tube; of equally hot angles, the first."""
    hottest = readings["delta_t_f"] == readings.groupby(RUN)["delta_t_f"].transform("max")
    return readings[hottest].groupby(["re_nominal", "tube"])["angle_deg"].min()


def _wall_temperatures(study: Study, readings: pd.DataFrame) -> dict[str, Evidence]:
    by_run = readings.groupby(RUN)
    low, high = study.source["overheat_range"].number
    delta_t = readings["delta_t_f"]
    found = {
        "coolest-at-front": Evidence(
            100 * (by_run["eta"].min() >= 1).mean(),
            f"Share of the {by_run.ngroups} runs in which no angle is cooler than 0 degrees.",
        ),
        "overheat-range": Evidence(
            100 * delta_t.between(low, high).mean(),
            f"Share of the readings, which span {delta_t.min():.2f} to {delta_t.max():.2f} F.",
        ),
    }
    stated = {claim.id for claim in study.source.claims}
    peaks = _peak_angles(readings)
    inside = peaks.between(*_HOT_DEG)
    found["hottest-range"] = Evidence(
        100 * inside.mean(),
        f"{inside.sum()} of {len(peaks)} runs. Their hottest angles span {peaks.min():.0f} to "
        f"{peaks.max():.0f} degrees.",
    )
    for re, angles in peaks.groupby("re_nominal"):
        if (name := f"hottest-{re:.0f}") in stated:
            found[name] = Evidence(
                angles.mean(),
                f"Mean of the tubes' hottest angles: {', '.join(f'{a:g}' for a in angles)} "
                f"degrees. The thermocouples are {_THERMOCOUPLE_SPACING_DEG} degrees apart.",
                math.hypot(
                    standard_errors.of_mean(angles), rectangular(_THERMOCOUPLE_SPACING_DEG / 2)
                ),
            )
    return found


def _model(study: Study) -> dict[str, Evidence]:
    limit, on = study.source["model_last_angle"].number, ["tube", "angle_deg"]
    near, far = (
        rows[rows["quality"] == "ok"].merge(study["model"].rows, on=on, suffixes=("_measured", ""))
        for rows in model_runs(study)
    )
    if near.empty or far.empty:
        lacking = Evidence(np.nan, "A run that stands in for the lost one is suspect.")
        return dict.fromkeys(["model-front", "model-rear"], lacking)

    def excess(rows: pd.DataFrame, column: str, front: bool) -> float:
        rows = rows[(rows["angle_deg"] <= limit) == front]
        errors = error_pct(rows[column], rows["eta_measured"])
        return float(np.abs(errors).max() if front else errors.min())

    re = [rows["re_published"].iloc[0] for rows in (near, far)]
    stated = study.source["model_re"].number
    found = {}
    for name, front, words in (
        ("model-front", True, "Largest miss of"),
        ("model-rear", False, "Least excess of"),
    ):
        values = [excess(rows, "eta", front) for rows in (near, far)]
        alike = len({verdict(study.source.claim(name), value) for value in values}) == 1
        found[name] = Evidence(
            values[0],
            f"{words} equation A2.6 against tube {near['tube'].iloc[0]} at Re {re[0]:,.0f}, the "
            f"run nearest to the thesis's Re {stated:,.0f}. At Re {re[1]:,.0f} it is "
            f"{values[1]:.1f} %. The printed program gives "
            f"{excess(near, 'eta_listing', front):.1f} %, but solves another equation: see the "
            "claim model-program.",
            # The choice of run cannot explain a miss that the runs on both sides share.
            assumed=not (alike and min(re) <= stated <= max(re)),
        )
    return found


def _program(study: Study) -> Evidence:
    """How far the printed program departs from the equation that it is said to solve."""
    source, model = study.source, study["model"].rows
    gain = source["model_nu"].si * source["model_flux_amplitude"].si / 2
    with_cosine = [
        error_pct(
            listing_temperature(np.radians(floats(curve["angle_deg"])), gain * k_star, np.cos),
            curve["eta"],
        )
        for k_star, curve in model.groupby("k_star")
    ]
    restored = np.abs(np.concatenate(with_cosine)).max()
    return Evidence(
        np.abs(error_pct(model["eta_listing"], model["eta"])).max(),
        f"Largest difference, over all angles and {len(with_cosine)} values of K*. The program "
        "(lines 598 to 605) makes cosh(theta) where the equation has cos(theta), and takes the "
        "mean temperature from an integral that is still running. The first could be a minus sign "
        f"that the OCR lost; with it restored the difference is {restored:.0f} %.",
    )


def _drawing_error(excess: pd.Series) -> float:
    """In points of an excess over a plotted Nu: what drawing that Nu may have moved it by."""
    return float(REDRAWN * (100 + excess.mean()))


def _beside_earlier_work(study: Study, readings: pd.DataFrame) -> dict[str, Evidence]:
    """Tube 1, from the tables or the figures, beside Squire and Schmidt and Wenner."""
    theirs = study["schmidt_wenner"].rows.set_index("angle_deg")["nu"]
    doubt = (
        "Schmidt and Wenner's values are second-hand: Daryabeigi and Ash read them off a plot, "
        "and they survive in a damaged listing, where those at 0 and 90 degrees are our readings."
    )
    found = {
        "schmidt-wenner-front-to-side": Evidence(
            100 * (1 - theirs[90] / theirs[0]),
            f"A rough test: Nu falls from {theirs[0]:.0f} to {theirs[90]:.0f}. {doubt}",
            assumed=True,
        )
    }
    plotted = new_points(study, *PROFILES, FRONT).query("quality == 'ok'")
    own = pd.concat([readings, plotted] if len(plotted) else [readings], ignore_index=True)
    own = own[own["tube"] == _END_TUBES[0]]
    front = own[own["angle_deg"] == 0]
    squire = study.source["squire_coefficient"].si * np.sqrt(floats(front["re_published"]))
    excess = pd.Series(error_pct(squire, front["nu_published"]), dtype=float)
    lost = Evidence(np.nan, f"Tube 1's table is lost. {needs(FRONT)}")
    whole = bool(((plotted["tube"] == _END_TUBES[0]) & plotted["re_nominal"].isna()).any())
    span = " to ".join(dict.fromkeys(f"{end:.0f}" for end in (excess.min(), excess.max())))
    runs = "one run" if len(excess) == 1 else f"{len(excess)} runs"
    words = f"Squire's Nu is {span} % above that of {runs}. {'' if whole else needs(FRONT)}".strip()
    for name, value in (("least", excess.min()), ("most", excess.max())):
        found[f"squire-excess-{name}"] = (
            Evidence(value, words, partial=not whole) if len(front) else lost
        )
    for re in study.source["squire_excess_re"].number:
        near = excess[np.abs(np.log(floats(front["re_published"]) / re)) < _NEAR_RE]
        words = f"The mean of {len(near)} digitised points near this Re."
        found[f"squire-excess-{re:.0f}"] = (
            Evidence(near.mean(), words, _drawing_error(near)) if len(near) else lost
        )
    same_speed = own[own["re_nominal"] == study.source["schmidt_wenner_re"].number]
    nu = same_speed.groupby("angle_deg")["nu_published"].mean()
    found |= dict.fromkeys(
        ["schmidt-wenner-excess", "front-to-side"],
        Evidence(np.nan, f"Tube 1's table is lost. {needs(PROFILES[-1])}"),
    )
    if 0 in nu:
        words = f"Their {theirs[0]:.0f} against the printed {nu[0]:.1f}. {doubt}"
        above = float(error_pct(theirs[0], nu[0]))
        found["schmidt-wenner-excess"] = Evidence(above, words, assumed=True)
    if 0 in nu and 90 in nu:
        words = f"The printed Nu falls from {nu[0]:.1f} to {nu[90]:.1f}."
        found["front-to-side"] = Evidence(100 * (1 - nu[90] / nu[0]), words)
    return found


def _budget(study: Study, *parts: str) -> Evidence:
    stated = {part: study.source[f"u_{part}"].number for part in parts}
    terms = ", ".join(f"{value:g}" for value in stated.values())
    error = standard_errors.from_rounding(math.hypot, *stated.values())
    return Evidence(
        root_sum_square(**stated), f"Root sum of squares of the stated {terms} %.", error
    )


def evidence(study: Study) -> dict[str, Evidence]:
    runs, readings = study["runs"].ok, study["readings"].ok
    hilpert = correlations.get("hilpert")(re=runs["re_published"])
    off = error_pct(runs["nu_published"], hilpert)
    intensity, radiated = study["turbulence"].ok["intensity_pct"], 100 * runs["radiation_share"]
    law = study.fits["mean_published"]
    model_nu = law["c"] * study.source["model_re"].number ** law["n"]
    return {
        **_effect_of_k_star(runs, readings),
        **_wall_temperatures(study, readings),
        **_local_trends(readings),
        **_model(study),
        **_beside_earlier_work(study, readings),
        "model-program": _program(study),
        "near-mcadams": Evidence(
            np.abs(off).max(),
            f"The printed means lie {off.min():+.1f} to {off.max():+.1f} % from Table 2.1's laws.",
        ),
        "turbulence": Evidence(
            intensity.mean(),
            f"Mean of Table 3.2's {len(intensity)} readings.",
            standard_errors.of_mean(intensity),
        ),
        "radiation": Evidence(
            radiated.max(),
            f"At each run's hottest angle radiation carries {radiated.min():.2f} to "
            f"{radiated.max():.2f} % of the flux. Equation 3.7 divides each temperature by 100 "
            "and keeps the 1e-8 in its constant as well, which makes its result 1e8 times too "
            "small.",
        ),
        "re-uncertainty": _budget(study, "diameter", "velocity", "viscosity"),
        "nu-uncertainty": _budget(study, "voltage", "current", "delta_t", "length"),
        "model-nu": Evidence(
            model_nu,
            f"From the power law through the {law.n} printed means.",
            model_nu * (law.rms_pct or 0) / 100 / np.sqrt(law.n),
        ),
    }
