"""Find the levels at which one noisy reading was held, and the ramps between them."""

import numpy as np
import pandas as pd

from cylheat.physics.arrays import Array

#: Two speeds that differ by less than this share are one level.
_LEAST_STEP = 0.025
#: Scatter above this share is no noise on a level, but rows in no order.
_MOST_NOISE = 0.15
#: The lower quartile and the median of the steps between normal samples, in standard deviations.
_QUARTILE_STEP, _MEDIAN_STEP = 0.4506, 0.9539
#: Without a column of time, it takes so many like rows in a setting to call them samples.
FEWEST_SAMPLES = 5
#: A last digit flickers if it changes at least so often between the same two values.
_FEWEST_FLICKERS = 4


def _noise(logs: Array) -> float:
    """The scatter of samples about their level, or 0 if the rows do not show any."""
    steps = np.diff(logs)
    signs = np.sign(steps[steps != 0])
    if len(signs) < 11 or np.mean(signs[1:] != signs[:-1]) < 0.4:
        return 0.0
    noise, by_median = np.quantile(np.abs(steps), [0.25, 0.5]) / [_QUARTILE_STEP, _MEDIAN_STEP]
    if not noise and by_median < 2 * _LEAST_STEP:  # rounded readings often repeat
        noise = by_median
    return float(noise) if noise < (_MOST_NOISE if len(logs) >= 50 else _LEAST_STEP) else 0.0


def _stretches(values: Array, tolerance: float) -> np.ndarray:
    """Number the stretches in which each value stays near the mean of those before it."""
    starts, mean, count = np.zeros(len(values), np.int64), float(values[0]), 0
    for index, value in enumerate(values.tolist()):
        if abs(value - mean) > tolerance:
            starts[index], count = 1, 0
        count += 1
        mean += (value - mean) / count
    return np.cumsum(starts)


def _without_flicker(logs: Array) -> Array:
    """The values, with those between which a coarse display flickers replaced by their mean."""
    values, place = np.unique(logs, return_inverse=True)
    steps = np.diff(place)
    lower = np.minimum(place[1:], place[:-1])[np.abs(steps) == 1]
    flickers = np.bincount(lower, minlength=len(values))[:-1] >= _FEWEST_FLICKERS
    joined = flickers & (np.diff(values) > _LEAST_STEP / 2)
    if steps.all() or not joined.any():  # rows that take turns are no flicker
        return logs
    groups = pd.Series(logs).groupby(np.cumsum(np.append(False, ~joined))[place])
    is_narrow = groups.transform("max") - groups.transform("min") < _MOST_NOISE
    return np.where(is_narrow, groups.transform("mean"), logs)


def _between_halves(values: pd.Series, stretch: np.ndarray) -> pd.Series:
    """How far the two halves of each stretch lie apart. Noise adds little to that."""
    grouped = values.groupby(stretch)
    late = 2 * grouped.cumcount() >= grouped.transform("size")
    return (
        values.where(late).groupby(stretch).mean() - values.mask(late).groupby(stretch).mean()
    ).abs()


def levels_of(logs: Array) -> tuple[np.ndarray, np.ndarray]:
    """Each value's level, and whether it was taken on the way from one level to another."""
    if np.ptp(logs) <= _LEAST_STEP:
        return np.zeros(len(logs), np.int64), np.zeros(len(logs), bool)
    noise, logs = _noise(logs), _without_flicker(logs)
    window = 1 if noise < _LEAST_STEP / 6 else 5 if noise < _LEAST_STEP else 15
    smooth = pd.Series(logs).rolling(window, center=True, min_periods=1).median()
    tolerance = max(_LEAST_STEP, 6 * noise / np.sqrt(window))
    stretch = _stretches(smooth.to_numpy(), tolerance)
    found = smooth.groupby(stretch).agg(["size", "median", "min", "max"])
    usual = np.median(found["size"].to_numpy()[stretch])
    change = (found["max"] - found["min"]).where(
        found["size"] < 2 * FEWEST_SAMPLES, _between_halves(smooth, stretch)
    )
    is_flat = (found["size"] >= max(3, 2 * window)) & (change < tolerance / 2)
    # The stretches of a ramp lie about two tolerances apart.
    apart = found["median"].diff().abs()
    stands_out = ~(apart < 3 * tolerance) & ~(apart.shift(-1) < 3 * tolerance)
    is_held = is_flat | (stands_out & (found["size"] >= FEWEST_SAMPLES))
    passing = (usual >= FEWEST_SAMPLES) & (found["size"] <= max(1, usual / 5)) & ~is_held
    # A speed to which the tunnel returns is the same level.
    held = found.loc[~passing, "median"].sort_values()
    level = pd.Series(-1 - found.index, found.index)
    level[held.index] = _stretches(held.to_numpy(), tolerance)
    return level.to_numpy()[stretch], passing.to_numpy()[stretch]
