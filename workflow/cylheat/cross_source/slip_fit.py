"""Fit cylheat_slip to Baldwin's hot wire, and measure it on rows that the fit never saw."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from cylheat.correlations import slip
from cylheat.cross_source.measurements import NUMBERS, Measurements
from cylheat.cross_source.records import LEVEL, OwnFit, error_record, ranges_of
from cylheat.fitting import regression
from cylheat.fitting.regression import Fit
from cylheat.fitting.resampling import Resampler, band, central_interval
from cylheat.fitting.scoring import evaluate
from cylheat.lineage.records import use
from cylheat.physics.arrays import Array, floats
from cylheat.rounding import rounded

FITTED_TO, TESTED_ON = "baldwin1958", "cuffel1964"
#: 200 F. Below it, Baldwin's Nu changes with overheat in a way that no simple form follows.
LEAST_OVERHEAT_K = 200 / 1.8
_DRAWS, _SEED, _FOLDS = 1000, 1958, 10
_INPUTS = ("re", "kn", "mach", "t_fluid_k", "t_surface_k")
_START = {"a": 0.2, "b": 0.6, "m": 0.0, "c": 5.0, "d": 1.0}


def is_hot(rows: Measurements | pd.DataFrame) -> pd.Series:
    """Which rows have more overheat than the fit asks for."""
    table = rows.rows if isinstance(rows, Measurements) else rows
    overheat = table["t_surface_k"] - table["t_fluid_k"]
    return overheat.round(2) > round(LEAST_OVERHEAT_K, 2)


def _best_fit(rows: pd.DataFrame) -> Fit:
    return regression.fit(
        slip.NAME,
        slip.nusselt,
        rows,
        frame="measurements",
        x={name: name for name in _INPUTS},
        y="nu",
        start=_START,
        equation=slip.EQUATION,
        description="Nu against Re, Kn, Mach number and temperatures, with CoolProp properties at"
        " the total air temperature, on the ok rows with more than 200 F of overheat. Standard"
        f" errors and intervals are from {_DRAWS:,} bootstrap draws of whole settings.",
    )


def _with_resampling(fit: Fit, resampler: Resampler, held_out: Array) -> Fit:
    draws = dict(zip(fit.values, resampler.bootstrap(_DRAWS, _SEED).T, strict=True))
    intervals = {name: central_interval(values, LEVEL) for name, values in draws.items()}
    return replace(
        fit,
        cv_rms_pct=rounded(regression.rms(100 * (held_out - 1)), 3),
        standard_errors={name: rounded(values.std(ddof=1), 2) for name, values in draws.items()},
        intervals={name: (rounded(a, 3), rounded(b, 3)) for name, (a, b) in intervals.items()},
    )


def _outside_tests(
    record: Mapping[str, Any], measurements: Mapping[str, Measurements]
) -> Iterator[dict[str, Any]]:
    """The errors on rows that had no part in the constants."""
    own = measurements[FITTED_TO].usable
    trials = {"low_overheat": (own.where(~is_hot(own)), "Rows with 200 F of overheat or less.")}
    if TESTED_ON in measurements:
        trials["other_laboratory"] = (
            measurements[TESTED_ON].usable,
            "Another wire, at lower Kn, Mach number and overheat than any fitted row. These rows"
            " helped to choose the form, though not its constants.",
        )
    correlation, limits = slip.with_constants(record), record["band"]
    for name, (trial, description) in trials.items():
        result = evaluate(correlation, trial.points).dropna(subset="error_pct")
        if len(result):
            ratio = result["measured"] / result["predicted"]
            inside = ratio.between(limits["low"], limits["high"]).mean()
            yield error_record(
                name, trial.source.id, floats(result["error_pct"]), inside, description
            )


def fit_slip(measurements: Mapping[str, Measurements]) -> OwnFit | None:
    """The fit and its tests; None if Baldwin's rows are absent, or too few to cross-validate."""
    if FITTED_TO not in measurements:
        return None
    own = measurements[FITTED_TO].usable
    own = own.where(is_hot(own) & own.rows["setting"].notna())
    rows = own.points.fluid.join(own.rows[["id", "quality", "setting"]]).dropna(subset=_INPUTS)
    if rows["setting"].nunique() < _FOLDS * len(_START):
        return None
    fit = _best_fit(rows)
    inputs = {name: floats(rows[name]) for name in _INPUTS}
    settings = pd.factorize(rows["setting"], sort=True)[0]
    resampler = Resampler(slip.nusselt, inputs, floats(rows["nu"]), settings, fit.values)
    held_out = resampler.held_out()
    fit = _with_resampling(fit, resampler, held_out)
    fit = replace(fit, uses=[use("measurements", own.rows.loc[rows.index], *NUMBERS, "setting")])
    low, high = (round(end, 3) for end in band(held_out, LEVEL))
    record: dict[str, Any] = {
        "name": slip.NAME,
        "equation": slip.EQUATION,
        "fitted_to": FITTED_TO,
        "n": fit.n,
        "n_settings": resampler.group_count,
        "constants": dict(fit.values),
        "intervals": dict(fit.intervals),
        "ranges": ranges_of(rows),
        "rms_pct": fit.rms_pct,
        "cv_rms_pct": fit.cv_rms_pct,
        "band": {"level": LEVEL, "low": low, "high": high},
    }
    errors = np.round(100 * (held_out - 1), 2)
    own_test = error_record(
        "held_out_settings",
        FITTED_TO,
        100 * (held_out - 1),
        resampler.band_coverage(LEVEL, _FOLDS),
        "The fitted rows, each predicted by a fit that left its setting out. For the share inside"
        f" the band, each of {_FOLDS} folds of settings meets a fit and a band made without it.",
    )
    record["tests"] = [own_test, *_outside_tests(record, measurements)]
    return OwnFit(fit, record, rows.assign(held_out_pct=errors))
