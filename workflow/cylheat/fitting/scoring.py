"""How far correlations lie from measured points, each at its own reference temperature."""

from collections.abc import Iterable, Iterator, Sequence

import numpy as np
import pandas as pd

from cylheat.correlations import Correlation
from cylheat.fitting.reference_temperature import Points, prepare
from cylheat.fitting.regression import error_pct, rms
from cylheat.physics.arrays import Array
from cylheat.rounding import rounded

_COLUMNS = {
    "correlation": "str",
    "n": "int64",
    "bias_pct": "float64",
    "rms_pct": "float64",
    "n_in_range": "int64",
    "bias_in_range_pct": "float64",
    "rms_in_range_pct": "float64",
}


def _alike(
    inputs: dict[str, Array], names: Sequence[str], count: int
) -> Iterator[tuple[np.ndarray, dict[str, Array]]]:
    """Rows that lack the same of the named inputs, each group without the inputs that it lacks."""
    pattern = np.zeros(count, dtype=int)
    for name in names:
        pattern = 2 * pattern + np.isnan(inputs[name])
    for value in np.flatnonzero(np.bincount(pattern)):
        chosen = pattern == value
        group = {name: values[chosen] for name, values in inputs.items()}
        yield chosen, {n: v for n, v in group.items() if not (n in names and np.isnan(v[0]))}


def predictions(correlation: Correlation, inputs: dict[str, Array]) -> Array:
    """Nu for each point, in range or not. Where an optional input is NaN, it is left out."""
    predicted = np.full(len(inputs["re"]), np.nan)
    optional = [n for n in correlation.uses if n in inputs and n not in correlation.needs]
    for chosen, group in _alike(inputs, optional, len(predicted)):
        predicted[chosen] = correlation(out_of_range="ignore", **group)
    return predicted


def evaluate(correlation: Correlation, rows: pd.DataFrame | Points) -> pd.DataFrame:
    """Row by row: re, measured, predicted, error_pct and in_range.

    `rows` has the columns of `measurements`, any of which may be absent or null, and may have a
    `pr`. Pass `prepare(rows)` instead to look the properties up once for many correlations.
    A row that lacks what the correlation needs has no error. A row is in range if it has an
    error, breaks none of the ranges, and is of a fluid that the correlation suits.
    """
    points = (rows if isinstance(rows, Points) else prepare(rows)).at(correlation.reference)
    inputs = {str(name): points[name].to_numpy() for name in points}
    measured = inputs.pop("nu")
    predicted = predictions(correlation, inputs)
    error = error_pct(predicted, np.where(measured > 0, measured, np.nan))
    error[~np.isfinite(error)] = np.nan
    inside = correlation.in_range(**inputs) & correlation.suits(inputs["pr"]) & ~np.isnan(error)
    columns = {"re": inputs["re"], "measured": measured, "predicted": predicted}
    return pd.DataFrame(columns | {"error_pct": error, "in_range": inside}, index=points.index)


def summary(errors: Array) -> tuple[int, float, float]:
    """The count, mean and rms of the errors that are known."""
    errors = errors[~np.isnan(errors)]
    if not len(errors):
        return 0, np.nan, np.nan
    bias, spread = (rounded(round(value, 2)) for value in (float(errors.mean()), rms(errors)))
    return len(errors), bias, spread


def score(correlations: Iterable[Correlation], rows: pd.DataFrame | Points) -> pd.DataFrame:
    """Each correlation's count, bias and rms in percent: on all rows, and on those in its range."""
    points = rows if isinstance(rows, Points) else prepare(rows)
    table = []
    for correlation in correlations:
        result = evaluate(correlation, points)
        errors, inside = result["error_pct"].to_numpy(), result["in_range"].to_numpy()
        table.append((correlation.name, *summary(errors), *summary(errors[inside])))
    return pd.DataFrame(table, columns=list(_COLUMNS)).astype(_COLUMNS)
