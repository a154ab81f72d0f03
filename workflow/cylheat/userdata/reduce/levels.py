"""Sort a table's rows into settings: those that were taken at one level of speed."""

import numpy as np
import pandas as pd

from cylheat.physics.arrays import Array
from cylheat.userdata.reduce.plateaus import FEWEST_SAMPLES, levels_of

#: What must be level within a setting, each with the power that makes it go like a speed.
_CONDITIONS = {"velocity": 1, "re": 1, "pitot_dp": 0.5, "mach": 1, "kn": 1, "pressure": 1}
_CONDITIONS |= {"diameter": 1, "length": 1, "mass": 1, "k_wall": 1, "wall_thickness": 1}
_HEATING = ("heat_flux", "power", "voltage", "current")
#: The least step between two levels of heating at one speed, and the most speeds that may have any.
_HEATING_STEP = 0.09
_MOST_STEPPED = 200
#: The least step between two temperatures of the fluid at one speed.
_FLUID_STEP_K = 10.0
#: Below this share of its full power, a heater is off and reads noise.
_HEATER_OFF = 0.005
#: A rise by this share of a log's range of temperature starts another cooling curve.
_REHEATING = 0.25


def _logs(rows: pd.DataFrame, name: str) -> Array:
    values = np.abs(np.nan_to_num(rows[f"{name}_given"].to_numpy()))
    return np.asarray(_CONDITIONS.get(name, 1) * np.log(np.maximum(values, 1e-30)))


def _conditions(rows: pd.DataFrame, kinds: pd.DataFrame) -> tuple[list[np.ndarray], np.ndarray]:
    """The level of each condition in each row, and the rows that lie between levels."""
    keys, between = [kinds[place].to_numpy() for place in kinds], np.zeros(len(rows), bool)
    for name in _CONDITIONS:
        if f"{name}_given" in rows:
            level, passing = levels_of(_logs(rows, name))
            keys.append(level)
            between |= passing
    return keys, between


def numbered(keys: list[np.ndarray], count: int) -> np.ndarray:
    """Number the distinct combinations of the keys from 1, in the order of the rows."""
    numbers = np.zeros(count, np.int64)
    for key in keys:
        numbers = pd.factorize(numbers * (count + 1) + pd.factorize(key)[0] + 1)[0]
    return numbers + 1


def _held_steps(logs: Array) -> tuple[np.ndarray, np.ndarray] | None:
    """As `levels_of`, if the values are held well apart. A drift or a thermostat is not."""
    level, passing = levels_of(logs)
    medians = pd.Series(logs[~passing]).groupby(level[~passing]).median().sort_values()
    apart = (medians.diff() > _HEATING_STEP).cumsum()
    level[~passing] = apart[level[~passing]]
    sizes = np.bincount(level[~passing])
    switches = np.count_nonzero(np.diff(level[~passing]))
    is_stepped = (
        1 < len(sizes) > switches / 2 and passing.mean() < 0.2 and sizes.min() >= FEWEST_SAMPLES
    )
    return (level, passing) if is_stepped else None


def _before_last_change(logs: Array) -> int:
    """How many values come before a jump that ends a steady run, and is too late to be held."""
    jumps = np.flatnonzero(np.abs(np.diff(logs)) > _HEATING_STEP) + 1
    jumps = jumps[jumps > len(logs) - 3 * FEWEST_SAMPLES]
    return int(jumps[0]) if len(jumps) and jumps[0] > len(logs) - FEWEST_SAMPLES else len(logs)


def _steps_within(
    logs: Array, numbers: np.ndarray, off_share: float = 0.0
) -> tuple[np.ndarray, np.ndarray]:
    """Each row's level within its setting, and whether it lies between two or is switched off."""
    level, passing = np.zeros(len(logs), np.int64), np.zeros(len(logs), bool)
    found = pd.Series(logs).groupby(numbers).agg(["size", "min", "max"])
    varied = (found["size"] >= 2 * FEWEST_SAMPLES) & (found["max"] - found["min"] > _HEATING_STEP)
    for number in found.index[varied] if varied.sum() <= _MOST_STEPPED else ():
        own = np.flatnonzero(numbers == number)
        off = np.sort(logs[own])[-FEWEST_SAMPLES] + np.log(off_share) if off_share else -np.inf
        end = _before_last_change(np.maximum(logs[own], off))
        passing[own[end:]], own = True, own[:end]
        if steps := _held_steps(np.maximum(logs[own], off)):
            level[own], passing[own] = steps[0], steps[1] | (logs[own] <= off)
    return level, passing


def _reheatings(excess: Array) -> np.ndarray:
    """Number the decays in a log of excess temperatures. Each ends where a heating starts."""
    smooth = pd.Series(excess).rolling(3, center=True, min_periods=1).median().tolist()
    swing = _REHEATING * float(np.ptp(smooth[1:-1] or smooth))
    starts, peak, low = np.zeros(len(excess), np.int64), smooth[0], None
    for index, value in enumerate(smooth):
        if low is None:
            peak = max(peak, value)
            low = index if value < peak - swing else None
        elif value <= smooth[low]:
            low = index
        elif value > smooth[low] + swing:
            last = low + int(np.argmin(excess[low : min(low + 2, index)]))
            starts[last + 1], peak, low = 1, value, None
    return np.cumsum(starts)


def settings(
    rows: pd.DataFrame,
    kinds: pd.DataFrame,
    excess: Array | None = None,
    t_fluid: Array | None = None,
) -> tuple[np.ndarray, np.ndarray]:
    """Each row's setting, and whether it lies between two. Each angle is a setting of its own.

    `excess` is the excess temperature, if the rows are cooling curves. `t_fluid` is in K.
    """
    keys, between = _conditions(rows, kinds)
    if "angle_given" in rows:
        keys.append(rows["angle_given"].to_numpy())
    if "profile_number" in rows:
        keys.append(rows["profile_number"].to_numpy())
    if "time_given" in rows:  # another cooling curve starts where the clock is set back
        time = rows["time_given"].to_numpy()
        keys.append(np.cumsum(np.diff(time, prepend=time[0]) < 0))
    if excess is not None:
        keys.append(_reheatings(excess))
    if "record" in rows:  # a run's name, unless it numbers the samples
        named = numbered([*keys, rows["record"].to_numpy(object, na_value="")], len(rows))
        keys = [named] if np.median(np.bincount(named)[named]) >= FEWEST_SAMPLES else keys
    heating = [_logs(rows, name) for name in _HEATING if f"{name}_given" in rows]
    stepped = [(np.sum(heating, axis=0), _HEATER_OFF)] if heating else []
    stepped += [] if t_fluid is None else [(t_fluid * _HEATING_STEP / _FLUID_STEP_K, 0.0)]
    for logs, off_share in stepped:
        level, passing = _steps_within(logs, numbered(keys, len(rows)), off_share)
        keys.append(level)
        between |= passing
    return numbered(keys, len(rows)), between


def look_logged(rows: pd.DataFrame, kinds: pd.DataFrame) -> bool:
    """Whether a table without a column of time repeats all readings on each of its levels."""
    given = rows.filter(regex="_given$")
    if len(rows) < FEWEST_SAMPLES or "angle_given" in rows:
        return False
    if (given.diff().abs() > 0.1 * given.abs()).any(axis="columns").mean() > 1 / FEWEST_SAMPLES:
        return False
    numbers, _ = settings(rows, kinds)
    grouped = given.groupby(numbers)
    if np.median(grouped.size()) < FEWEST_SAMPLES:
        return False
    if ((grouped.std() / grouped.mean().abs()).median() > 0.03).any():
        return False
    for name in ("velocity", "re", "pitot_dp"):
        if f"{name}_given" in rows and numbers.max() > 1:
            # A fine sweep has no gaps between its levels.
            speeds = pd.Series(_logs(rows, name)).groupby(numbers)
            return bool(speeds.std().median() < 0.15 * speeds.mean().sort_values().diff().median())
    return True
