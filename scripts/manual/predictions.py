"""The blocks on how well `predict` meets the measurements: intervals, tubes and shrouds."""

from typing import Any

import numpy as np
import pandas as pd

import cylheat
from cylheat.cross_source.slip_fit import is_hot
from cylheat.fitting.regression import rms
from cylheat.prediction import shroud, tube
from scripts.manual import table


def _tube_errors() -> str:
    readings = tube.kakades_readings()
    errors = [tube.held_out_errors(readings, by) for by in (tube.RUN, ["tube"])]
    names = {
        "profile_rms_pct": "Temperature at each angle, mean h known: rms (%)",
        "hot_spot_rms_pct": "Hot spot, mean h known: rms (%)",
        "hot_spot_worst_pct": "Hot spot, mean h known: worst (%)",
        "hot_spot_angle_rms_deg": "Angle of the hot spot, measured in steps of 15°: rms (°)",
        "hot_spot_with_law_rms_pct": "Hot spot, mean h from cylheat_unified: rms (%)",
        "hot_spot_with_law_bias_pct": "Hot spot, mean h from cylheat_unified: bias (%)",
    }
    rows = [(words, *(each[name] for each in errors)) for name, words in names.items()]
    return table(("error", "run left out", "tube left out"), rows)


def _as_case(runs: pd.DataFrame) -> dict[str, Any]:
    """Measurements as the keywords of `predict`."""
    names = ("diameter_m", "velocity_m_s", "t_fluid_k", "t_surface_k", "pressure_pa")
    keywords = ("diameter", "velocity", "t_fluid", "t_surface", "pressure")
    return {key: runs[name].to_numpy() for key, name in zip(keywords, names, strict=True)}


def _whole_runs(source: str) -> pd.DataFrame:
    runs = cylheat.load("measurements").query("source == @source and quality == 'ok'")
    return runs.dropna(subset=["velocity_m_s", "t_surface_k", "nu_film"])


def _interval_coverage() -> str:
    baldwin, rows = _whole_runs("baldwin1958"), []
    for name, runs in {
        "Baldwin, above 111 K of overheat": baldwin[is_hot(baldwin)],
        "Baldwin, below it": baldwin[~is_hot(baldwin)],
        "Cuffel": _whole_runs("cuffel1964"),
        "Kakade": _whole_runs("kakade1972"),
    }.items():
        answer = cylheat.predict(**_as_case(runs))
        held = runs["h_w_m2k"].between(answer.h_low_w_m2k, answer.h_high_w_m2k).mean()
        half = np.median((answer.h_high_w_m2k - answer.h_low_w_m2k) / answer.h_w_m2k) / 2
        rows.append((name, len(runs), f"{100 * held:.0f} %", f"{100 * half:.0f} %"))
    return table(("set", "rows", "inside", "median half-width"), rows)


def _real_stream() -> str:
    runs = _whole_runs("kakade1972")
    measured, rows = runs["nu_film"].to_numpy(), []
    for words, stream in {
        "none": {},
        "`--tunnel-height 10in`": {"tunnel_height": "10in"},
        "`--turbulence 4%`": {"turbulence": "4%"},
        "both": {"turbulence": "4%", "tunnel_height": "10in"},
    }.items():
        answer = cylheat.predict(**_as_case(runs), **stream)
        errors = 100 * (answer.nu / measured - 1)
        inside = ((answer.nu_low < measured) & (measured < answer.nu_high)).sum()
        figures = f"{errors.mean():+.1f}", f"{rms(errors):.1f}"
        span = f"{errors.min():+.1f} to {errors.max():+.1f}"
        rows.append((words, *figures, span, f"{inside} of {len(runs)}"))
    return table(("correction", "bias (%)", "rms (%)", "range (%)", "inside the interval"), rows)


def _shroud_span() -> str:
    shrouds = shroud.tested_shrouds()
    rows = [
        (radius, "{:.2f} to {:.2f}".format(*shroud.ventilation_span(shrouds, radius)))
        for radius in (1.14, 1.38, 1.7, 2.09)
    ]
    return table(("radius ratio", "ventilation"), rows)


def _shroud_errors() -> str:
    law = shroud.law(1.38, 0.254)
    shrouds = law.surface.shrouds
    is_middle = shrouds["radius_ratio"] == law.radius_ratio
    middle, others = shrouds[is_middle], shroud.fair(shrouds[~is_middle])
    guesses = [others(law.radius_ratio, share) for share in middle["ventilation"]]
    harsh = rms(shroud.nusselt_errors(guesses, middle["effective_diameter_ratio"]))
    rows = [
        ("Each shroud, predicted from the other nine", law.loo_rms_pct),
        ("The report's own tests, about each shroud's curve", law.scatter_pct),
        ("Radius ratio 1.38, where h peaks, predicted from the other two", f"{harsh:.1f}"),
    ]
    return (
        f"{table(('error in Nu', 'rms (%)'), rows)}\n\n"
        "The 95 % interval runs from {:.2f} to {:.2f} times the predicted Nu.".format(*law.band)
    )


BLOCKS = {
    "interval_coverage": _interval_coverage,
    "real_stream": _real_stream,
    "shroud_errors": _shroud_errors,
    "shroud_span": _shroud_span,
    "tube_errors": _tube_errors,
}
