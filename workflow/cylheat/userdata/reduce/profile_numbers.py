"""Sort local values into profiles: the rows that go round the cylinder in one flow."""

from collections.abc import Iterable

import numpy as np
import pandas as pd

from cylheat.physics.arrays import Array
from cylheat.userdata.reduce.levels import numbered
from cylheat.userdata.reduce.plateaus import levels_of

#: Steps in the logarithm of a condition: one that may part two profiles, and one that always does.
_STEP, _WIDE_STEP = 0.02, 0.1
#: A whole profile has so many angles, over so many degrees between the front and the rear.
_FEWEST_ANGLES, _LEAST_SPAN_DEG = 4, 135.0


def _between_gaps(logs: Array, step: float) -> np.ndarray:
    values, place = np.unique(logs, return_inverse=True)
    return np.cumsum(np.diff(values, prepend=values[0]) > step)[place]


def _parts(angle: pd.Series, numbers: np.ndarray) -> pd.DataFrame:
    """Each part's count of rows and of angles, and whether it is a whole profile."""
    parts = angle.groupby(numbers).agg(["size", "nunique", "min", "max"])
    spans = parts["max"] - parts["min"] >= _LEAST_SPAN_DEG
    return parts.assign(whole=spans & (parts["nunique"] >= _FEWEST_ANGLES))


def _rows_in_whole_profiles(angle: pd.Series, numbers: np.ndarray, logs: Array) -> int:
    parts, is_level = (
        _parts(angle, numbers),
        pd.Series(logs).groupby(numbers).std() < _WIDE_STEP / 2,
    )
    return int(parts["size"][parts["whole"] & is_level].sum())


def _parts_repeats(angle: pd.Series, numbers: np.ndarray, trial: np.ndarray) -> bool:
    """Whether `trial` only takes apart rows at the same angles, and makes more than stray rows."""
    before, after = _parts(angle, numbers), _parts(angle, trial)
    had, has = (parts["nunique"][parts["whole"]].sum() for parts in (before, after))
    return bool(has > had or (has == had > 0 and after["nunique"].min() >= _FEWEST_ANGLES))


def _logs(columns: Iterable[pd.Series]) -> list[Array]:
    found = (np.log(each.abs().fillna(0).clip(lower=1e-30)).to_numpy() for each in columns)
    return [logs for logs in found if np.ptp(logs) > _STEP]


def number_profiles(
    angle_deg: Array,
    flow: Iterable[pd.Series],
    further: Iterable[pd.Series],
    labels: Iterable[pd.Series],
) -> np.ndarray:
    """Each row's profile, from 1.

    Each condition of the `flow` parts the rows, at the steps that leave most of them in whole
    profiles, so that a speed may wobble. A `further` one, or a label, parts them if it breaks none.
    """
    angle, count = pd.Series(180 - np.abs(180 - angle_deg % 360)), len(angle_deg)
    numbers = np.ones(count, np.int64)
    for logs in _logs(flow):
        keys = _between_gaps(logs, _STEP), levels_of(logs)[0], _between_gaps(logs, _WIDE_STEP)
        trials = [numbered([numbers, key], count) for key in keys]
        numbers = trials[np.argmax([_rows_in_whole_profiles(angle, each, logs) for each in trials])]
    steps = (_between_gaps(logs, _STEP) for logs in _logs(further))
    for key in (*steps, *(each.to_numpy(object, na_value="") for each in labels)):
        trial = numbered([numbers, key], count)
        if _parts_repeats(angle, numbers, trial):
            numbers = trial
    return numbers
