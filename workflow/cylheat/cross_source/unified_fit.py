"""Fit cylheat_unified to the two hot wires, and measure it on rows that the fit never saw."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pandas as pd

from cylheat import correlations
from cylheat.correlations import Correlation, unified
from cylheat.correlations.forms import PR_AIR, ROOM_K
from cylheat.cross_source.measurements import NUMBERS, Measurements
from cylheat.cross_source.records import LEVEL, OwnFit, error_record, ranges_of
from cylheat.cross_source.slip_fit import LEAST_OVERHEAT_K, is_hot
from cylheat.fitting import regression
from cylheat.fitting.reference_temperature import prepare
from cylheat.fitting.regression import Fit
from cylheat.fitting.resampling import Resampler, band
from cylheat.fitting.scoring import evaluate
from cylheat.lineage.records import use
from cylheat.physics.arrays import Array, ArrayLike, floats
from cylheat.rounding import rounded

BALDWIN, CUFFEL, KAKADE = "baldwin1958", "cuffel1964", "kakade1972"
#: The points on Collis and Williams' law that hold the fit at Kn 0. They are no measurements.
ANCHOR, ANCHOR_RE, ANCHOR_OVERHEAT_K = "collis_williams", np.geomspace(0.02, 43.9, 16), (0, 230)
_FOLDS, _LEAST_SETTINGS = 10, 50
_MEASURED = ("re", "pr", "kn", "mach", "t_fluid_k", "t_surface_k")
_INPUTS = ("re", "pr", "nu_free", "mach", "t_fluid_k", "t_surface_k")
_START = {"a": 0.93, "n": 0.08, "b": 1.4, "c": 0.77, "d": 0.4, "e": 1.65, "m0": 0.83}


def _model(
    re: Array,
    pr: Array,
    nu_free: Array,
    mach: Array,
    t_fluid_k: Array,
    t_surface_k: Array,
    **constants: ArrayLike,
) -> Array:
    return unified.nusselt(re, pr, nu_free, mach, t_fluid_k, t_surface_k, 1.0, constants)


def _fitted_rows(points: pd.DataFrame) -> pd.DataFrame:
    """Of points at the film temperature: Baldwin's at high overheat, and all of Cuffel's."""
    chosen = (points["source"] == CUFFEL) | ((points["source"] == BALDWIN) & is_hot(points))
    rows = points[chosen & (points["quality"] == "ok")].dropna(subset=[*_MEASURED, "setting"])
    state = (floats(rows[name]) for name in ("kn", "mach", "t_fluid_k", "t_surface_k"))
    return rows.assign(nu_free=unified.air_free_nusselt(*state))


def _with_anchor(rows: pd.DataFrame) -> pd.DataFrame:
    re, overheat = (values.ravel() for values in np.meshgrid(ANCHOR_RE, ANCHOR_OVERHEAT_K))
    state: dict[str, Any] = {"re": re, "t_fluid_k": ROOM_K, "t_surface_k": ROOM_K + overheat}
    anchor = pd.DataFrame(state | {"nu": correlations.get(ANCHOR)(**state)})
    anchor = anchor.assign(pr=PR_AIR, nu_free=np.inf, mach=0.0, quality="ok")
    anchor = anchor.assign(source=ANCHOR, setting=ANCHOR)
    return pd.concat([rows, anchor], ignore_index=True)


def _best_fit(anchored: pd.DataFrame) -> Fit:
    return regression.fit(
        unified.NAME,
        _model,
        anchored,
        frame="measurements",
        x={name: name for name in _INPUTS},
        y="nu",
        start=_START,
        equation=unified.EQUATION,
        description="Nu at the film temperature, on Baldwin's ok rows with more than"
        f" {LEAST_OVERHEAT_K:.0f} K of overheat and on Cuffel's. {2 * len(ANCHOR_RE)} points on"
        " Collis and Williams' law, from Re 0.02 to 44 at 0 and 230 K of overheat, hold the fit at"
        " Kn 0; the count of rows and the errors leave them out."
        " Standard errors are from a jackknife over the settings.",
    )


def _anchored(measurements: pd.DataFrame) -> pd.DataFrame:
    known = measurements.dropna(subset=["re_film", "nu_film"])
    points = prepare(known).film.join(known[["id", "source", "quality", "setting"]])
    return _with_anchor(_fitted_rows(points))


def fit_constants(measurements: pd.DataFrame) -> dict[str, float]:
    """The constants that the pipeline would fit if the table `measurements` had only these rows."""
    return dict(_best_fit(_anchored(measurements)).values)


def constants_without(
    measurements: pd.DataFrame, unseen: Iterable[pd.Series]
) -> list[dict[str, float]]:
    """`fit_constants` without each of these sets of ids in turn, all refitted at once."""
    anchored = _anchored(measurements)
    best, inputs = _best_fit(anchored).values, {name: floats(anchored[name]) for name in _INPUTS}
    resampler = Resampler(_model, inputs, floats(anchored["nu"]), np.arange(len(anchored)), best)
    refits = resampler.refit(floats([~anchored["id"].isin(ids) for ids in unseen]))
    return [dict(zip(best, map(float, values), strict=True)) for values in refits]


@dataclass(frozen=True)
class _Refits:
    """Predicted over measured for each fitted measurement, and the jackknife's standard errors."""

    fitted: Array
    without_setting: Array
    without_cuffel: Array
    standard_errors: dict[str, float]


def _refits(anchored: pd.DataFrame, best: Mapping[str, float]) -> _Refits:
    """Refit without each setting, and without Cuffel. The anchor, the last group, always stays."""
    groups = pd.factorize(anchored["source"] + " " + anchored["setting"].astype("str"))[0]
    inputs = {name: floats(anchored[name]) for name in _INPUTS}
    resampler = Resampler(_model, inputs, floats(anchored["nu"]), groups, best)
    count = resampler.group_count - 1
    weights = 1 - np.eye(count + 1)
    weights[count] = ~np.isin(np.arange(count + 1), groups[anchored["source"] == CUFFEL])
    values = resampler.refit(weights)
    ratios = resampler.ratios(np.vstack([values, list(best.values())]))
    measured = np.flatnonzero(groups < count)
    errors = values[:count].std(axis=0) * np.sqrt(count - 1)
    return _Refits(
        ratios[-1, measured],
        ratios[groups[measured], measured],
        ratios[count, measured],
        {name: rounded(error, 2) for name, error in zip(best, errors, strict=True)},
    )


def _inside(ratios: Array, limits: tuple[float, float]) -> np.ndarray:
    return (1 / ratios >= limits[0]) & (1 / ratios <= limits[1])


def _coverage(rows: pd.DataFrame) -> float:
    """The share of rows inside a band that was made from the ratios of other settings alone."""
    ratios, folds = (
        floats(rows["ratio"]),
        pd.factorize(rows["setting"].astype("str"), sort=True)[0] % _FOLDS,
    )
    if not folds.any():
        return float(_inside(ratios, band(ratios, LEVEL)).mean())
    inside = [_inside(ratios[folds == k], band(ratios[folds != k], LEVEL)) for k in set(folds)]
    return float(np.concatenate(inside).mean())


def _measured(rows: pd.DataFrame) -> dict[str, Any]:
    """Where a set of rows lies, and the band round the law that holds 95 % of them."""
    low, high = (round(end, 3) for end in band(floats(rows["ratio"]), LEVEL))
    return {
        "n": len(rows),
        "ranges": ranges_of(rows),
        "rms_pct": round(regression.rms(100 * (rows["ratio"] - 1)), 2),
        "band": {"level": LEVEL, "low": low, "high": high},
    }


def _unfitted(law: Correlation, each: Measurements) -> pd.DataFrame:
    result = evaluate(law, each.points)
    rows = each.points.film.assign(ratio=result["predicted"] / result["measured"])
    rows = rows.assign(source=each.source.id, setting=each.rows["setting"].fillna(each.rows["id"]))
    return rows.dropna(subset=[*_MEASURED, "ratio"])


def _sets(
    law: Correlation, held_out: pd.DataFrame, usable: Mapping[str, Measurements]
) -> dict[str, pd.DataFrame]:
    """Each set of measurements, with the `ratio` to it of a fit that did not see the row."""
    sets = {str(name): rows for name, rows in held_out.groupby("source")}
    baldwin = usable[BALDWIN]
    sets[f"{BALDWIN}_low_overheat"] = _unfitted(law, baldwin.where(~is_hot(baldwin.rows)))
    if KAKADE in usable:
        # A band from his few speeds must not spread over all the Re of his figures.
        tabulated = usable[KAKADE].rows["read_from"] != "figure"
        sets[KAKADE] = _unfitted(law, usable[KAKADE].where(tabulated))
    return {name: rows for name, rows in sets.items() if len(rows)}


_TESTS = {
    BALDWIN: (
        "held_out_settings",
        "Baldwin's fitted rows, each predicted by a fit that left its setting out.",
    ),
    CUFFEL: (
        "held_out_cuffel_settings",
        "Cuffel's rows, which are in the fit, each predicted by a fit that left its setting out.",
    ),
    f"{BALDWIN}_low_overheat": (
        "low_overheat",
        "Baldwin's rows with 200 F of overheat or less, none of them fitted.",
    ),
    KAKADE: (
        "turbulent_tunnel",
        "Kakade's tubes, none of them fitted. His stream had 4 % turbulence and 10 % blockage,"
        " which the law leaves out.",
    ),
}


def _tests(sets: Mapping[str, pd.DataFrame]) -> Iterator[dict[str, Any]]:
    for key, rows in sets.items():
        name, description = _TESTS[key]
        errors = 100 * (floats(rows["ratio"]) - 1)
        yield error_record(name, rows["source"].iloc[0], errors, _coverage(rows), description)
    if CUFFEL in sets:
        unseen = floats(sets[CUFFEL]["without_cuffel"])
        inside = _inside(unseen, band(floats(sets[BALDWIN]["ratio"]), LEVEL)).mean()
        description = "Cuffel's rows, predicted by a fit without any of them, in Baldwin's band."
        yield error_record("other_laboratory", CUFFEL, 100 * (unseen - 1), inside, description)


def fit_unified(measurements: Mapping[str, Measurements]) -> OwnFit | None:
    """The fit and its tests; None if Baldwin's rows are absent, or too few to cross-validate."""
    if BALDWIN not in measurements:
        return None
    usable = {name: each.usable for name, each in measurements.items()}
    labelled = [
        each.points.film.join(each.rows[["id", "quality", "setting"]]).assign(source=name)
        for name, each in usable.items()
    ]
    rows = _fitted_rows(pd.concat(labelled, ignore_index=True))
    if rows.loc[rows["source"] == BALDWIN, "setting"].nunique() < _LEAST_SETTINGS:
        return None
    anchored = _with_anchor(rows)
    fit = _best_fit(anchored)
    refits = _refits(anchored, fit.values)
    errors = 100 * (refits.without_setting - 1)
    used = pd.concat([each.rows for each in usable.values()])
    fit = replace(
        fit,
        n=len(rows),
        rms_pct=rounded(regression.rms(100 * (refits.fitted - 1)), 4),
        cv_rms_pct=rounded(regression.rms(errors), 3),
        standard_errors=refits.standard_errors,
        uses=[use("measurements", used[used["id"].isin(rows["id"])], *NUMBERS, "setting")],
    )
    record: dict[str, Any] = {
        "name": unified.NAME,
        "equation": unified.EQUATION,
        "fitted_to": BALDWIN,
        "also_fitted_to": sorted(set(rows["source"]) - {BALDWIN}),
        "n": fit.n,
        "n_settings": len(rows.drop_duplicates(["source", "setting"])),
        "constants": dict(fit.values),
        "standard_errors": dict(fit.standard_errors),
        "ranges": {name: list(ends) for name, ends in unified.RANGES.items()},
        "rms_pct": fit.rms_pct,
        "cv_rms_pct": fit.cv_rms_pct,
    }
    held_out = rows.assign(ratio=refits.without_setting, without_cuffel=refits.without_cuffel)
    sets = _sets(unified.with_constants(record), held_out, usable)
    record["measured"] = {name: _measured(each) for name, each in sets.items()}
    record["tests"] = list(_tests(sets))
    return OwnFit(fit, record, rows.assign(held_out_pct=np.round(errors, 2)))
