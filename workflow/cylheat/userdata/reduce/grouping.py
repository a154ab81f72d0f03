"""Sort a table's rows into settings (operating points of a log) and into profiles round a tube."""

from collections.abc import Iterable

import numpy as np
import pandas as pd

from cylheat.inputs.readings import Readings
from cylheat.inputs.registry import QUANTITIES
from cylheat.lineage.ledger import Ledger
from cylheat.notes import Note
from cylheat.physics.arrays import Array
from cylheat.units.quantities import conversion
from cylheat.userdata.reduce.method import Route
from cylheat.userdata.reduce.segmenter import Levels, Segmenter, by_gaps
from cylheat.userdata.reduce.surface import folded

SEGMENTER = Segmenter()
#: What is level within a setting, each with the power that makes it go like a speed.
_CONDITIONS = {"velocity": 1, "re": 1, "pitot_dp": 0.5, "mach": 1, "kn": 1, "pressure": 1}
_CONDITIONS |= {"diameter": 1, "length": 1, "mass": 1, "k_wall": 1, "wall_thickness": 1}
_SPEEDS = ("velocity", "re", "pitot_dp")
_PLACES = ("angle", "position", "arc_length")
_HEATING = ("heat_flux", "power", "voltage", "current")
#: What answers to the heating, and so drifts while the rig warms up.
_RESPONSES = ("t_surface", "delta_t", "h", "nu", "r_wire")
#: The least step between two temperatures of the fluid at one speed.
_FLUID_STEP_K = 10.0
#: Below this share of its full power, a heater is off and reads noise.
_HEATER_OFF = 0.005
#: A rise by this share of a log's range of temperature starts another cooling curve.
_REHEATING = 0.25
#: Added to a cooling curve's excess temperature, so that noise near zero is no spike.
_FLOOR_K = 5.0
#: What is constant within one profile, and what may be.
_FLOW = ("velocity", "re", "pitot_dp", "pressure", "diameter", "k_wall", "wall_thickness")
_FURTHER = ("mach", "kn", "length", "t_fluid", *_HEATING)
#: Steps in the logarithm of a condition: one that may part two profiles, and one that always does.
_STEP, _WIDE_STEP = 0.02, 0.1
#: A whole profile has so many angles, over so many degrees between the front and the rear.
_FEWEST_ANGLES, _LEAST_SPAN_DEG = 4, 135.0


def numbered(keys: Iterable[np.ndarray], count: int) -> np.ndarray:
    """Number the distinct combinations of the keys from 1, in the order of the rows."""
    numbers = np.zeros(count, np.int64)
    for key in keys:
        numbers = pd.factorize(numbers * (count + 1) + pd.factorize(key)[0] + 1)[0]
    return numbers + 1


def _has(readings: Readings, name: str) -> bool:
    return name in readings.columns or name in readings.constants


def _in_si(readings: Readings, name: str) -> Array:
    """A quantity in each row, by its first column or its constant. 0 if there is neither."""
    if name not in readings.columns:
        given = readings.constants.get(name)
        return np.full(len(readings.rows), given.si if given else 0.0)
    si = conversion(readings.columns[name].unit, QUANTITIES[name].dimension)
    return np.asarray(si.scale * readings.rows[f"{name}_given"].to_numpy() + si.offset)


def _log(values: Array) -> Array:
    return np.log(np.maximum(np.abs(np.nan_to_num(values)), 1e-30))


def _condition(readings: Readings, name: str) -> Array:
    return _CONDITIONS.get(name, 1) * _log(_in_si(readings, name))


def _excess(readings: Readings) -> Array:
    """How far the surface lies from the fluid's temperature, in K."""
    if _has(readings, "delta_t"):
        return np.abs(_in_si(readings, "delta_t"))
    return np.abs(_in_si(readings, "t_surface") - _in_si(readings, "t_fluid"))


def _heating(readings: Readings) -> Array | None:
    """The logarithm of the heating power, up to a constant. None if the table cannot tell.

    It comes from the readings of heat, or else from h or Nu times the excess temperature.
    """
    if names := [name for name in _HEATING if _has(readings, name)]:
        return np.sum([_condition(readings, name) for name in names], axis=0)
    coefficient = next((name for name in ("h", "nu") if name in readings.columns), None)
    if coefficient and ("t_surface" in readings.columns or "delta_t" in readings.columns):
        return _condition(readings, coefficient) + _log(_excess(readings))
    return None


def _labels(readings: Readings, *columns: str) -> list[np.ndarray]:
    """The labels of the rows: their kinds (like "rough"), and any of these columns of text."""
    kinds = readings.kind_of_line.loc[readings.rows["line"]] if readings.kinds else pd.DataFrame()
    labels = (*kinds.items(), *readings.rows.filter(columns).items())
    return [each.to_numpy(object, na_value="") for _, each in labels]


def _steps_within(logs: Array, numbers: np.ndarray, off_share: float = 0.0) -> Levels:
    """Find the steps of a reading within each setting in `numbers`.

    Rows below `off_share` of the highest level count as switched off, and lie between levels.
    """
    found = Levels(np.zeros(len(logs), np.int64), np.zeros(len(logs), bool))
    groups = pd.Series(logs).groupby(numbers)
    varied = (groups.max() - groups.min() > SEGMENTER.least_step) & (
        groups.size() > SEGMENTER.shortest
    )
    for number in varied.index[varied]:
        own = groups.indices[number]
        off = np.sort(logs[own])[-SEGMENTER.shortest] + np.log(off_share) if off_share else -np.inf
        steps = SEGMENTER.steps(np.maximum(logs[own], off))
        found.number[own] = steps.number
        found.between[own] = steps.between | ((logs[own] <= off) & steps.number.any())
    return found


def _reheatings(excess: Array) -> np.ndarray:
    """Number the decays in a log of excess temperatures. Each ends where a heating starts."""
    from scipy.signal import find_peaks

    smooth = pd.Series(excess).rolling(3, center=True, min_periods=1).median().to_numpy()
    swing = _REHEATING * np.ptp(smooth[1:-1] if len(smooth) > 2 else smooth)
    # Of equally low samples, the last one ends the curve.
    tilted = smooth - 1e-9 * swing * np.linspace(0, 1, len(smooth))
    starts = np.zeros(len(excess), np.int64)
    for low in find_peaks(-tilted, prominence=swing)[0]:
        starts[min(low + 1 + np.argmin(excess[low : low + 2]), len(excess) - 1)] = 1
    return np.cumsum(starts)


def _settings(readings: Readings, route: Route) -> Levels:
    """Each row's setting, from 1. Each angle is a setting of its own."""
    rows, count = readings.rows, len(readings.rows)
    keys = [_in_si(readings, name) for name in _PLACES if name in readings.columns]
    if "setting" in rows:
        names = rows["setting"].to_numpy(object, na_value="")
        return Levels(numbered([names, *keys], count), names == "")
    keys += _labels(readings, "profile_number")
    between = np.zeros(count, bool)
    for name in _CONDITIONS:
        if name in readings.columns:
            levels = SEGMENTER.levels(_condition(readings, name))
            keys.append(levels.number)
            between |= levels.between
    if route.is_cooling:  # another curve also starts where the clock is set back
        time = rows["time_given"].to_numpy()
        keys += [np.cumsum(np.diff(time, prepend=time[0]) < 0), _reheatings(_excess(readings))]
    if "record" in rows:  # a run's name, unless it numbers the samples
        named = numbered([*keys, rows["record"].to_numpy(object, na_value="")], count)
        keys = [named] if np.median(np.bincount(named)[named]) >= SEGMENTER.shortest else keys
    stepped = [] if (heating := _heating(readings)) is None else [(heating, _HEATER_OFF)]
    if "t_fluid" in readings.columns:
        stepped.append((_in_si(readings, "t_fluid") * 2 * SEGMENTER.least_step / _FLUID_STEP_K, 0))
    for logs, off_share in stepped:
        levels = _steps_within(logs, numbered(keys, count), off_share)
        keys.append(levels.number)
        between |= levels.between
    return Levels(numbered(keys, count), between)


def _speed(readings: Readings) -> Array | None:
    name = next((name for name in _SPEEDS if name in readings.columns), None)
    return _condition(readings, name) if name else None


def _holds_speeds(readings: Readings) -> bool:
    """Whether most rows repeat the speed of the row above, as samples do."""
    speed = _speed(readings)
    if speed is None or len(speed) < SEGMENTER.shortest:
        return len(readings.rows) >= SEGMENTER.shortest
    return bool(np.mean(np.abs(np.diff(speed)) > SEGMENTER.most_noise) <= 1 / SEGMENTER.shortest)


def _are_plateaus(speed: Array, numbers: np.ndarray) -> bool:
    """Whether there are gaps between the levels, which a fine sweep does not have."""
    groups = pd.Series(speed).groupby(numbers)
    means = groups.mean().groupby(by_gaps(groups.mean().to_numpy(), SEGMENTER.least_step / 2))
    gap = means.mean().diff().median()
    return not groups.std().median() * 2 * SEGMENTER.significance > gap


def _are_samples(readings: Readings, numbers: np.ndarray) -> bool:
    """Whether a table without a time column is a log: its inputs hold steady in each setting."""
    given, heating, speed = (
        readings.rows.filter(regex="_given$"),
        _heating(readings),
        _speed(readings),
    )
    if heating is not None:
        responses = tuple(f"{name}_" for name in _RESPONSES)
        given = given[[name for name in given if not name.startswith(responses)]]
        given = given.assign(heating=np.exp(heating - heating.max()))
    groups = given.groupby(numbers)
    scatter = (groups.std() / groups.mean().abs()).median()
    is_steady = not (scatter > 1.2 * SEGMENTER.least_step).any()
    is_held = np.median(groups.size()) >= SEGMENTER.shortest
    return bool(is_steady and is_held and (speed is None or _are_plateaus(speed, numbers)))


def _shared_speeds(readings: Readings) -> list[str]:
    """A note if many rows share each of several speeds, though they do not look like samples."""
    if (speed := _speed(readings)) is None:
        return []
    numbers = numbered([SEGMENTER.levels(speed).number], len(speed))
    size = int(np.median(np.bincount(numbers)[1:]))
    if numbers.max() < 2 or size < SEGMENTER.shortest or not _are_plateaus(speed, numbers):
        return []
    return [Note("compare.shared_speeds", rows=size, speeds=int(numbers.max()))]


def number_settings(readings: Readings, route: Route) -> list[str]:
    """Add `setting_number` to rows that are samples. Returns any warnings.

    If the samples are to be averaged, those between two settings are left out.
    """
    rows, wanted = readings.rows, bool(readings.samples) or route.is_cooling
    is_log = wanted or readings.timed or "setting" in rows
    if not is_log and (route.is_local or not _holds_speeds(readings)):
        return []
    found = _settings(readings, route)
    if not is_log and not _are_samples(readings, found.number):
        return _shared_speeds(readings)
    if wanted or found.number.max() < len(rows):
        rows["setting_number"] = found.number
    if wanted:
        why = Note("compare.no_setting" if "setting" in rows else "compare.between_settings")
        readings.leave_out({why: found.between})
    return []


def judged_column(ledger: Ledger | pd.DataFrame) -> str | None:
    """The column of heat transfer by which samples are compared, once there is one."""
    return next((c for c in ("h_w_m2k", "nu_published", "nu_ratio") if c in ledger), None)


def spikes(ledger: Ledger) -> dict[str, np.ndarray]:
    """The samples to leave out, by cause: judged by their h, or on a cooling curve their excess."""
    if judged := judged_column(ledger):
        values = ledger[judged]
    else:
        values = (ledger["t_surface_k"] - ledger["t_fluid_k"]).abs() + _FLOOR_K
    lone = SEGMENTER.spikes(np.log(values.to_numpy()), ledger["setting_number"].to_numpy())
    return {Note("compare.spike"): lone}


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
    """Whether the grouping `trial` separates repeated profiles, and breaks up none."""
    before, after = _parts(angle, numbers), _parts(angle, trial)
    had, has = (parts["nunique"][parts["whole"]].sum() for parts in (before, after))
    return bool(has > had or (has == had > 0 and after["nunique"].min() >= _FEWEST_ANGLES))


def _varying(readings: Readings, names: Iterable[str]) -> list[Array]:
    found = (_condition(readings, name) for name in names if name in readings.columns)
    return [logs for logs in found if np.ptp(logs) > _STEP]


def number_profiles(readings: Readings, angle_deg: Array) -> np.ndarray:
    """Number the profiles round a tube from 1, and return each row's number.

    The rows are split by each condition of the flow. Of three ways to find its steps, the one that
    leaves most rows in whole profiles is taken, so that a wobbling speed splits nothing. Other
    conditions and labels split the rows only if that breaks up no profile.
    """
    angle, count = pd.Series(folded(angle_deg)), len(angle_deg)
    if "setting" in readings.rows:
        return numbered([readings.rows["setting"].to_numpy(object, na_value="")], count)
    numbers = np.ones(count, np.int64)
    for logs in _varying(readings, (*_FLOW, "pr")):
        keys = by_gaps(logs, _STEP), SEGMENTER.levels(logs).number, by_gaps(logs, _WIDE_STEP)
        trials = [numbered([numbers, key], count) for key in keys]
        numbers = trials[np.argmax([_rows_in_whole_profiles(angle, each, logs) for each in trials])]
    steps = (by_gaps(logs, _STEP) for logs in _varying(readings, _FURTHER))
    for key in (*steps, *_labels(readings, "record")):
        trial = numbered([numbers, key], count)
        if _parts_repeats(angle, numbers, trial):
            numbers = trial
    return numbers
