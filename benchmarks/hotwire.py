"""Converting a hot wire's samples: in memory beside numpy.polyval, and from a logger's file."""

import tempfile
import time
import warnings
from collections.abc import Callable
from functools import partial
from pathlib import Path

import numpy as np
import pyarrow as pa
from pyarrow import csv

from benchmarks.harness import CYLHEAT, cost
from cylheat import hotwire
from cylheat.correlations import RangeWarning
from cylheat.physics.arrays import Array

SAMPLES = 10_000_000
POLYVAL_LIMIT, MEMORY_LIMIT = 3.0, 1.25
_ROUNDS = 5
_WIRE = {"t_fluid": 293.15, "t_surface": 503.15, "diameter": 5e-6}
_SPEEDS = np.geomspace(2, 30, 12)


def _voltage(velocity: Array) -> Array:
    return np.sqrt(0.8 + 0.89 * velocity**0.45)


def _samples(count: int, seed: int = 0) -> Array:
    """A record of 25 % intensity, of which some samples lie outside the calibration."""
    return _voltage(np.abs(np.random.default_rng(seed).normal(18, 4.5, count)))


def _ratio(ours: Callable[[], object], theirs: Callable[[], object]) -> float:
    """The best processor time of each, taken in turns."""
    times = np.empty((_ROUNDS, 2))
    for row in times:
        for which, call in enumerate((ours, theirs)):
            start = time.process_time()
            call()
            row[which] = time.process_time() - start
    return float(times[:, 0].min() / times[:, 1].min())


def _write_log(path: Path, count: int) -> None:
    schema, step = pa.schema({"time (s)": pa.float64(), "E (V)": pa.float64()}), 100_000
    with csv.CSVWriter(path, schema) as writer:
        for start in range(0, count, step):
            columns = [np.arange(start, start + step) / 1e4, _samples(step, start).round(4)]
            writer.write(pa.table(columns, schema=schema))


def _memory() -> list[tuple[str, str, float, float]]:
    ways = {"": [], ", with a drift": ["--t-fluid", "20C:26C"]}
    peaks: dict[str, list[float]] = {way: [] for way in ways}
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        hotwire.calibrate(_SPEEDS, _voltage(_SPEEDS), **_WIRE).save(folder / "probe.json")
        command = ["hotwire", "convert", "log.csv", "--calibration", "probe.json", "--out", "u.csv"]
        for count in (SAMPLES, SAMPLES // 10):
            _write_log(folder / "log.csv", count)
            for way, flags in ways.items():
                peaks[way].append(cost([*CYLHEAT, *command, *flags], folder).megabytes)
    work = f"peak memory of hotwire convert on {SAMPLES:,} rows"
    return [
        (work + way, "a tenth of the rows", long / short, MEMORY_LIMIT)
        for way, (long, short) in peaks.items()
    ]


def measure() -> list[tuple[str, str, float, float]]:
    """(work, beside, ratio, limit) for the file, and for each curve in two states of the air."""
    rows, samples = _memory(), _samples(SAMPLES)
    plain = partial(np.polyval, np.polyfit(_voltage(_SPEEDS), _SPEEDS, 4), samples)
    airs = {"its own air": {}, "other air": {"t_fluid": 308.15, "pressure": 90e3}}
    with warnings.catch_warnings(action="ignore", category=RangeWarning):
        for curve in ("king", "polynomial"):
            probe = hotwire.calibrate(_SPEEDS, _voltage(_SPEEDS), curve=curve, **_WIRE)
            for name, air in airs.items():
                ratio = _ratio(partial(probe.velocity, samples, **air), plain)
                work = f"Probe.velocity on {SAMPLES:,} samples ({curve}, {name})"
                rows.append((work, "numpy.polyval of fourth order", ratio, POLYVAL_LIMIT))
    return rows
