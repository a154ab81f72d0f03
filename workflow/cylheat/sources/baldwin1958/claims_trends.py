"""Evidence for what the report says of Mach number, overheat and air temperature."""

from dataclasses import replace

import numpy as np
import pandas as pd

from cylheat.fitting.regression import error_pct
from cylheat.physics.arrays import Array, floats
from cylheat.sources.baldwin1958 import crossplots
from cylheat.sources.baldwin1958.checks import TABLE
from cylheat.sources.baldwin1958.claims_method import Findings
from cylheat.sources.baldwin1958.crossplots import AIR, KNUDSEN, MACH, SETTINGS, line
from cylheat.study import Study
from cylheat.tables import standard_errors
from cylheat.tables.claims import Evidence, verdict

_GAIN = "overheat_gain_pct"
_CONFOUNDED = (
    "The effect of overheat is confounded with run order: the late runs act as if their overheat "
    "were about 4 K less than printed."
)


def _in_room_air(study: Study, rows: pd.DataFrame) -> pd.DataFrame:
    return rows[rows[AIR] == study.source["room_air_temperature"].number]


def _share(follows: pd.Series, cases: str, remark: str = "") -> Evidence:
    words = f"{follows.sum()} of {len(follows)} {cases}. {remark}"
    return Evidence(100 * follows.mean(), words.strip())


def _bend(rows: pd.DataFrame) -> float:
    """How much the slope of a parabola in ln M and ln Nu changes across the settings."""
    x, y = np.log(rows[["mach", "nu_hot"]].to_numpy(float).T)
    return float(2 * np.polyfit(x, y, 2)[0] * np.ptp(x))


def _mach(study: Study) -> Findings:
    lines = study[crossplots.MACH_SLOPES].rows
    by_kn = _in_room_air(study, lines).dropna(subset="slope").set_index(KNUDSEN).sort_index()
    room, errors = by_kn["slope"], by_kn["slope_error"]
    basis = "From all runs at high overheat, since few survive with the wire at 583.8 F."
    for name, kn in (("slope-least", room.idxmin()), ("slope-greatest", room.idxmax())):
        yield name, Evidence(room[kn], f"At Kn {kn:g}. {basis}", errors[kn])
    listed = ", ".join(f"{slope:.2f}" for slope in room)
    words = (
        f"In order of rising Kn the slopes are {listed}. The sentence is probably a slip, for "
        "Baldwin later says himself that the lines flatten as Kn rises."
    )
    error = np.hypot(errors.iloc[0], errors.iloc[-1])
    yield "slope-rises-with-knudsen", Evidence(room.iloc[-1] - room.iloc[0], words, error)

    settings = study[SETTINGS].rows.dropna(subset="nu_hot")
    slow = settings[settings[MACH] <= study.source["straight_below_mach"].number]
    bends = [_bend(g) for _, g in slow.groupby([AIR, KNUDSEN]) if g[MACH].nunique() > 2]
    words = (
        f"Median change of the slope along {len(bends)} lines of three Mach numbers or more. "
        f"They span {min(bends):+.2f} to {max(bends):+.2f}."
    )
    yield (
        "straight-at-low-mach",
        Evidence(float(np.median(bends)), words, standard_errors.of_median(bends)),
    )
    both = lines.dropna(subset=["slope", "fast_slope"])
    yield "flatter-at-high-mach", _share(both["fast_slope"] < both["slope"], "lines")
    fast = lines.dropna(subset="fast_slope")
    trend, _, error = line(np.log(floats(fast[KNUDSEN])), floats(fast["fast_slope"]))
    words = f"Change of the slope with ln Kn over {len(fast)} lines."
    yield "flattest-at-high-knudsen", Evidence(trend, words, error)


def _by_air(follows: pd.Series, air: pd.Series, remark: str = "") -> Evidence:
    parts = (f"{f.sum()} of {len(f)} at {t:g} F" for t, f in follows.groupby(air))
    return _share(follows, "settings", f"By air temperature: {', '.join(parts)}. {remark}")


def _zero_crossing(kn: Array, gain: Array) -> float:
    slope, intercept, _ = line(np.log(kn), gain)
    return float(np.exp(-intercept / slope))


def _reversal(settings: pd.DataFrame) -> tuple[float, float]:
    """The Kn at which a straight line of the gain in ln Kn crosses zero, and its error."""
    columns = floats(settings["knudsen"]), floats(settings[_GAIN])
    return _zero_crossing(*columns), standard_errors.by_jackknife(_zero_crossing, *columns)


def _overheat(study: Study) -> Findings:
    source, settings = study.source, study[SETTINGS].rows.dropna(subset=_GAIN)
    dense = settings["knudsen"] < source["reversal_knudsen"].number
    warm = settings[AIR] >= source["room_air_temperature"].number
    gain, air = settings[_GAIN], settings[AIR]
    own = "Baldwin himself calls the runs at 0 F and low Kn anomalous."
    yield "overheat-raises-h", _by_air(gain[dense] > 0, air, own)
    yield "overheat-raises-h-in-warm-air", _by_air(gain[dense & warm] > 0, air)
    own = "Baldwin himself notes that Nu rises in the warmer air at Kn 0.0416 and 0.0555."
    yield "overheat-lowers-h", _by_air(gain[~dense] < 0, air, own)

    room = _in_room_air(study, settings)
    words = (
        f"Where a straight line in ln Kn through {len(room)} settings at 80 F crosses zero. "
        "Baldwin himself finds no effect of overheat at Kn 0.0256 to 0.0555."
    )
    crossing, error = _reversal(room)
    yield "reversal-knudsen", Evidence(crossing, words, error)
    fast = room[MACH] > source["straight_below_mach"].number
    (below, error), (above, other) = _reversal(room[~fast]), _reversal(room[fast])
    words = f"In air at 80 F the sign changes at Kn {below:.3f} up to M 0.4, and {above:.3f} above."
    yield "reversal-moves-with-mach", Evidence(above - below, words, np.hypot(error, other))
    for name, kn in (
        ("overheat-gain-low-knudsen", room[KNUDSEN].min()),
        ("overheat-loss-high-knudsen", room[KNUDSEN].max()),
    ):
        gains = room[_GAIN][room[KNUDSEN] == kn]
        span = f"{gains.min():+.1f} to {gains.max():+.1f} %"
        words = f"Mean of {len(gains)} settings, which span {span}."
        yield name, Evidence(gains.mean(), words, standard_errors.of_mean(gains))


def _rate(runs: pd.DataFrame) -> tuple[float, float]:
    """The median over the settings of |d ln Nu / d overheat|, in % per 100 F, and its error."""
    slopes = [
        line(floats(rows["t_wire_f"]), np.log(floats(rows["nu_corrected"])))[0]
        for _, rows in runs.groupby("setting")
    ]
    rates = 100 * 100 * np.abs(slopes)
    return float(np.nanmedian(rates)), standard_errors.of_median(rates)


def _quadratic(rows: pd.DataFrame) -> Array:
    m, kn = np.log(rows[["mach", "knudsen"]].to_numpy(float).T)
    return np.column_stack([np.ones(len(m)), m, kn, m * m, m * kn, kn * kn])


def _temperatures(study: Study) -> Findings:
    runs = study[TABLE].ok.dropna(subset="nu_corrected")
    hot = runs["overheat_k"] > study.source["high_overheat"].si
    (early, early_error), (late, late_error) = _rate(runs[~hot]), _rate(runs[hot])
    words = (
        f"Ratio of the median rates of change within a setting: {late:.1f} % per 100 F above "
        f"200 F of overheat, and {early:.1f} % below."
    )
    error = np.hypot(late_error, early_error * late / early) / early
    yield "overheat-levels-off", Evidence(late / early, words, error)
    yield "temperature-effects", _largest_departure(study, runs, _in_room_air(study, runs[hot]))


def _largest_departure(study: Study, runs: pd.DataFrame, base: pd.DataFrame) -> Evidence:
    """How far Nu strays from a surface through `base`, which stands in for figure 14's curves."""
    weights = np.linalg.lstsq(_quadratic(base), np.log(floats(base["nu_corrected"])))[0]
    fitted = np.exp(_quadratic(runs) @ weights)
    off = pd.Series(np.abs(error_pct(runs["nu_corrected"], fitted)), runs.index)
    low = study.source["low_overheat"].number * (1 + crossplots.LOW_OVERHEAT_SPAN)
    kept, own = off[runs["t_wire_f"] - runs[AIR] > low], off[base.index].max()
    words = (
        f"The largest miss of {len(kept)} runs by a quadratic in ln M and ln Kn through those at "
        "80 F and high overheat. It stands in for the lost curves of figure 14, and misses its "
        f"own runs by up to {own:.0f} %. The coolest wire at each air temperature is left out, "
        f"for Baldwin himself doubts those runs; they miss by up to {off.max():.0f} %. Of all "
        f"{len(off)} runs, 95 % are within {off.quantile(0.95):.0f} %."
    )
    unexplained = verdict(study.source.claim("temperature-effects"), kept.max() - own) == "differs"
    return Evidence(kept.max(), words, assumed=not unexplained)


def _air(study: Study) -> Findings:
    pairs = study[crossplots.AIR_SLOPES].rows.dropna(subset="nu_change_pct")
    cases = "pairs of nominal M and Kn that have two air temperatures or more"
    yield "warm-air-lowers-nu", _share(pairs["nu_change_pct"] < 0, cases)
    yield "warm-air-raises-h", _share(pairs["h_change_pct"] > 0, cases)
    for name, low, high in (("air-effect-at-high-nu", 3, 4), ("air-effect-at-low-nu", 0.8, 1.2)):
        falls = -pairs["nu_change_pct"][pairs["nu_hot"].between(low, high)]
        words = f"Mean over the pairs of M and Kn with Nu {low} to {high} (n = {len(falls)})."
        if len(falls) > 1:
            span = f"{falls.min():.1f} to {falls.max():.1f} %"
            words += f" They span {span}, with a median of {falls.median():.1f}."
        yield name, Evidence(falls.mean(), words, standard_errors.of_mean(falls))


def evidence(study: Study) -> Findings:
    yield from _mach(study)
    for name, found in (*_overheat(study), *_temperatures(study)):
        yield name, replace(found, explanation=f"{found.explanation} {_CONFOUNDED}")
    yield from _air(study)
