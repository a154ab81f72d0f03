"""One point for each setting of a time series, with the scatter and the drift of its samples."""

from collections.abc import Callable, Mapping

import numpy as np

from cylheat.errors import InputError
from cylheat.inputs.registry import AVERAGED, QUANTITIES
from cylheat.lineage.arguments import Option
from cylheat.lineage.ledger import Ledger
from cylheat.notes import Note
from cylheat.physics.arrays import Array
from cylheat.tables.source import Constant
from cylheat.userdata.reduce import cooling
from cylheat.userdata.reduce.grouping import judged_column
from cylheat.userdata.reduce.method import Reduction, Route, extremes
from cylheat.userdata.reduce.route import ONE_ATMOSPHERE, correct, input_columns, with_state

#: How a setting's samples make its point. "first" is the last of a log that runs backwards.
METHODS = {"mean": "the mean", "last": "the last", "first": "the newest"}
MOST_SETTINGS = 10_000
#: A drift is worth a warning above this many percent, if it stands out from the scatter,
#: and above ten times as much in any case.
_DRIFT_PCT = 1.0
#: Samples that scatter by more than this many percent are hardly those of one steady state.
_WIDE_SCATTER_PCT = 10.0
_NAMED = 5


def one_value(values: Array, method: str) -> float:
    known = values[~np.isnan(values)]
    if not len(known):
        return np.nan
    return float(known.mean() if method == "mean" else known[-1 if method == "last" else 0])


def _judged(values: Array, method: str) -> Array:
    """The samples that show scatter and drift: all for a mean, and else the last third."""
    if method == "mean":
        return values
    return values[:: 1 if method == "last" else -1][-max(3, len(values) // 3) :]


def scatter_pct(values: Array, method: str) -> float:
    values = _judged(values, method)
    return float(100 * values.std(ddof=1) / values.mean()) if len(values) > 1 else np.nan


def _line(values: Array) -> tuple[float, float]:
    """The rise of a straight line from the first sample to the last, and its standard error."""
    if len(values) < 2:
        return np.nan, np.nan
    x, y = np.linspace(-0.5, 0.5, len(values)), 100 * (values / values.mean() - 1)
    rise = x @ y / (x @ x)
    variance = np.sum((y - rise * x) ** 2) / (len(y) - 2) if len(y) > 2 else np.nan
    return round(float(rise), 6), round(float(np.sqrt(variance / (x @ x))), 6)


def drift_pct(values: Array, method: str) -> float:
    return _line(_judged(values, method))[0]


def drift_error_pct(values: Array, method: str) -> float:
    return _line(_judged(values, method))[1]


def drifts(drift: Array, error: Array) -> np.ndarray:
    """Which drifts are more than the scatter explains, and large enough to matter."""
    size = np.abs(drift)
    return np.asarray(
        ((size > _DRIFT_PCT) & (size > 3 * error))
        | ((size > 10 * _DRIFT_PCT) & ~(size < 2 * error))
    )


def _with_scatter(work: Reduction, samples: Ledger, method: str) -> None:
    points = work.ledger
    judged = "all samples" if method == "mean" else "the last third of the samples, at least three"
    steps: dict[str, tuple[Callable[..., float], str, str]] = {
        "nu_scatter_pct": (scatter_pct, "Scatter", "the standard deviation"),
        "drift_pct": (drift_pct, "Drift", "the rise of the least-squares line"),
        "drift_error_pct": (drift_error_pct, "Error of the drift", "its standard error"),
    }
    for column, (function, meaning, equation) in steps.items():
        points.gather(
            samples,
            "setting_number",
            column,
            function,
            meaning=f"{meaning} of the heat transfer within the setting",
            equation=f"{equation} over the mean, for {judged}",
            unit="percent",
            digits=3,
            values=str(judged_column(samples)),
            method=Option(method),
        )
    count, scatter = extremes(points["n_samples"]), extremes(points["nu_scatter_pct"])
    if count[1] == 1:
        work.warn("nothing_to_average")
        return
    work.applied("samples_taken", taken=METHODS[method], samples=count, scatter_pct=scatter)
    rows = points.rows
    drifting = rows[drifts(rows["drift_pct"].to_numpy(), rows["drift_error_pct"].to_numpy())]
    if scatter[1] > _WIDE_SCATTER_PCT and drifting.empty:
        work.warn("wide_scatter", scatter_pct=scatter[1])
    if len(drifting) and "line" in drifting:
        named = [
            Note("compare.drift_from", drift_pct=row.drift_pct, line=row.line)
            for row in drifting.head(_NAMED).itertuples()
        ]
        work.warn("drift", count=len(drifting), settings=len(rows), named=named, samples=method)


def _with_readings(
    points: Ledger, samples: Ledger, route: Route, constants: Mapping[str, Constant], method: str
) -> None:
    """Give each setting one value of each input."""
    gathered = [f"{name}_spread_k" for name in AVERAGED if f"{name}_spread_k" in samples]
    for name, column in input_columns(samples, route).items():
        if QUANTITIES[name].given not in samples:
            points.constant(**{column: constants.get(name, ONE_ATMOSPHERE)})
        elif name != "time":
            gathered.append(column)
    for column in gathered:
        step = samples.steps[column]
        points.gather(
            samples,
            "setting_number",
            column,
            one_value,
            meaning=step.meaning,
            equation=f"{METHODS[method]} of the setting's samples",
            unit=step.unit or "1",
            values=column,
            method=Option(method),
        )
    points.gather(
        samples,
        "setting_number",
        "n_samples",
        lambda values: len(values),
        meaning="Number of samples in the setting",
        equation="their count",
        values="setting_number",
    )


def to_points(
    work: Reduction, samples: Ledger, constants: Mapping[str, Constant], method: str | None
) -> None:
    """Reduce a ledger that has a row for each `setting_number` of the samples.

    The readings are averaged, and then reduced as a single row would be.
    """
    points, route = work.ledger, work.route
    if len(points["setting_number"]) > MOST_SETTINGS:
        raise InputError(Note("compare.many_settings", table=samples.name, limit=MOST_SETTINGS))
    method = "mean" if route.is_cooling or not method else method
    _with_readings(points, samples, route, constants, method)
    with np.errstate(all="ignore"):
        if route.is_cooling:
            cooling.with_rate(work, samples)
        else:
            _with_scatter(work, samples, method)
    with_state(Reduction(points, route, work.fluid))
    correct(work)
