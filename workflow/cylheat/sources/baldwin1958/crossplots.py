"""The report's cross plots as frames: one row for each setting, and the slopes between settings."""

from collections.abc import Mapping

import numpy as np

from cylheat.lineage.arguments import Option
from cylheat.lineage.ledger import Argument, Ledger
from cylheat.physics.arrays import Array
from cylheat.sources.baldwin1958.checks import TABLE
from cylheat.study import Study
from cylheat.tables.source import Source

SETTINGS = "settings"
MACH_SLOPES = "mach_slopes"
KNUDSEN_SLOPES = "knudsen_slopes"
AIR_SLOPES = "air_temperature_slopes"
#: Columns of Table II that name a condition.
MACH, KNUDSEN, AIR = "mach_nominal", "knudsen_nominal", "t_total_nominal_f"
#: A setting whose M or Kn misses its nominal value by more than this share is not that condition.
OFF_AIM = 0.1
#: A run counts as one of low overheat within this share of the report's figure.
LOW_OVERHEAT_SPAN = 0.5


def mean(values: Array) -> float:
    """The mean of the values that are not missing, or NaN if all are."""
    known = values[~np.isnan(values)]
    return float(known.mean()) if len(known) else np.nan


def mean_above(values: Array, overheat: Array, least: float) -> float:
    return mean(values[overheat > least])


def overheat_gain(nu: Array, overheat: Array, low: float, high: float) -> float:
    cool = np.abs(overheat / low - 1) <= LOW_OVERHEAT_SPAN
    return 100 * (mean_above(nu, overheat, high) / mean(nu[cool]) - 1)


def line(x: Array, y: Array) -> tuple[float, float, float]:
    """Slope, intercept and the slope's standard error, from the points that have both values.

    >>> line(np.array([0.0, 1.0, 2.0]), np.array([1.0, 3.0, 5.0]))
    (2.0, 1.0, 0.0)
    """
    known = ~np.isnan(x + y)
    x, y = x[known], y[known]
    if len(x) < 2 or np.ptp(x) == 0:
        return np.nan, np.nan, np.nan
    spread = np.sum((x - x.mean()) ** 2)
    slope = np.sum((x - x.mean()) * y) / spread
    intercept = y.mean() - slope * x.mean()
    squares = np.sum((y - slope * x - intercept) ** 2)
    error = np.sqrt(squares / (len(x) - 2) / spread) if len(x) > 2 else np.nan
    return float(slope), float(intercept), float(error)


def log_slope(part: str, x: Array, y: Array, aim: Array, low: float, high: float) -> float:
    """The "slope" of ln y on ln x, or its "error", over the settings aimed between low and high."""
    chosen = (aim >= low) & (aim <= high) & ~np.isnan(y)
    if len(set(aim[chosen])) < 2:
        return np.nan
    return line(np.log(x[chosen]), np.log(y[chosen]))[{"slope": 0, "error": 2}[part]]


def per_hundred_degrees(y: Array, t_total_f: Array, aim: Array) -> float:
    if len(set(aim[~np.isnan(y)])) < 2:
        return np.nan
    return 100 * 100 * line(t_total_f, np.log(y))[0]


def on_aim(values: Array, mach: Array, mach_aim: Array, kn: Array, kn_aim: Array) -> Array:
    miss = np.maximum(np.abs(mach / mach_aim - 1), np.abs(kn / kn_aim - 1))
    return np.where(miss <= OFF_AIM, values, np.nan)


def _with_means(settings: Ledger, runs: Ledger, source: Source) -> None:
    for column in ("mach", "knudsen", "reynolds", "t_total_f"):
        settings.gather(
            runs,
            "setting",
            column,
            mean,
            meaning=f"Mean {column} of the setting",
            equation=f"mean of {column}",
            unit=runs.steps[column].unit or "1",
            digits=5,
            ok_only=True,
            values=column,
        )
    for column, values in (("nu_hot", "nu_corrected"), ("h_hot_w_m2k", "h_w_m2k")):
        settings.gather(
            runs,
            "setting",
            column,
            mean_above,
            meaning=f"Mean {values} at high overheat, which stands in for the report's asymptote",
            equation=f"mean of {values} where T_w - T_e > least",
            unit=runs.steps[values].unit or "1",
            digits=5,
            ok_only=True,
            values=values,
            overheat="overheat_k",
            least=source["high_overheat"],
        )
        settings.derive(
            f"on_aim_{column}",
            on_aim,
            meaning=f"{column} of the settings that lie near their nominal condition",
            equation=f"{column} where M and Kn are within {OFF_AIM:.0%} of their nominal values",
            unit=runs.steps[values].unit or "1",
            values=column,
            mach="mach",
            mach_aim=MACH,
            kn="knudsen",
            kn_aim=KNUDSEN,
        )


def _settings(study: Study) -> Ledger:
    runs, source = study[TABLE], study.source
    settings = study.groups(SETTINGS, "Means over each setting of the tunnel", runs, ["setting"])
    settings.lookup(runs, {"first_row": "id"}, **{name: name for name in (MACH, KNUDSEN, AIR)})
    _with_means(settings, runs, source)
    return settings.gather(
        runs,
        "setting",
        "overheat_gain_pct",
        overheat_gain,
        meaning="Change of Nu_t from low to high overheat",
        equation=f"100 (nu_hot / Nu_t within {LOW_OVERHEAT_SPAN:.0%} of the low overheat - 1)",
        unit="percent",
        digits=4,
        ok_only=True,
        nu="nu_corrected",
        overheat="overheat_k",
        low=source["low_overheat"],
        high=source["high_overheat"],
    )


def _with_log_slope(
    lines: Ledger, settings: Ledger, on: list[str], column: str, given: Mapping[str, Argument]
) -> None:
    for name, part, words in (
        (column, "slope", "Slope"),
        (f"{column}_error", "error", "Error of the slope"),
    ):
        lines.gather(
            settings,
            on,
            name,
            log_slope,
            meaning=f"{words} of ln Nu_t on ln {given['x']} at high overheat",
            equation="least squares over the settings with low <= aim <= high",
            unit="1",
            digits=4,
            ok_only=False,
            part=Option(part),
            **given,
        )


def _mach_slopes(study: Study, settings: Ledger) -> None:
    on, knee = [AIR, KNUDSEN], study.source["straight_below_mach"]
    lines = study.groups(MACH_SLOPES, "Slopes of the lines of constant Kn", settings, on)
    given = {"x": "mach", "y": "nu_hot", "aim": MACH}
    _with_log_slope(lines, settings, on, "slope", {**given, "low": 0.0, "high": knee})
    _with_log_slope(lines, settings, on, "fast_slope", {**given, "low": knee, "high": 1.0})


def _knudsen_slopes(study: Study, settings: Ledger) -> None:
    on = [AIR, MACH]
    lines = study.groups(KNUDSEN_SLOPES, "Slopes of the lines of constant M", settings, on)
    given = {"x": "knudsen", "y": "on_aim_nu_hot", "aim": KNUDSEN}
    _with_log_slope(lines, settings, on, "slope", {**given, "low": 0.0, "high": 1.0})


def _air_slopes(study: Study, settings: Ledger) -> None:
    on = [MACH, KNUDSEN]
    pairs = study.groups(AIR_SLOPES, "Effect of air temperature at each M and Kn", settings, on)
    pairs.gather(
        settings,
        on,
        "nu_hot",
        mean,
        meaning="Nu_t at high overheat, averaged over the air temperatures",
        equation="mean of on_aim_nu_hot",
        digits=4,
        values="on_aim_nu_hot",
    )
    for name, column in (("nu", "on_aim_nu_hot"), ("h", "on_aim_h_hot_w_m2k")):
        pairs.gather(
            settings,
            on,
            f"{name}_change_pct",
            per_hundred_degrees,
            meaning=f"Change of {name} at high overheat for 100 F of air temperature",
            equation=f"100 (100 F) d ln {name} / d T_t, by least squares",
            unit="percent",
            digits=4,
            y=column,
            t_total_f="t_total_f",
            aim=AIR,
        )


def add_crossplots(study: Study) -> None:
    """Add the four frames. They rest on ok runs alone."""
    settings = _settings(study)
    _mach_slopes(study, settings)
    _knudsen_slopes(study, settings)
    _air_slopes(study, settings)
