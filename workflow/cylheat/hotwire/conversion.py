"""Convert a logger's file of voltages, and sum up its velocities on the way."""

import math
import os
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pyarrow as pa

from cylheat.correlations.forms import ROOM_K
from cylheat.errors import InputError
from cylheat.files import check_target
from cylheat.hotwire import validity
from cylheat.hotwire.checks import check_single, flag, wall_warnings
from cylheat.hotwire.probe import Correction, Probe, check_air, converter, lacking, own_air, wire_of
from cylheat.hotwire.wire import Air, fastest
from cylheat.hotwire.writing import plain_times, table_writer
from cylheat.inputs.options import Options
from cylheat.inputs.records import Record, Rows, open_record
from cylheat.physics.arrays import Array

#: Above about this intensity the flow reverses at times, which one wire cannot tell.
_HIGH_INTENSITY_PCT = 30.0
#: Changes of the air that each cost about the same error in velocity.
_CHANGES = {"t_fluid": "Air 1 K warmer", "pressure": "A pressure 1 % lower"}


@dataclass(frozen=True)
class Summary:
    """The velocities of a record.

    Attributes
    ----------
    n_samples
        The rows that were converted.
    mean_m_s, rms_m_s, min_m_s, max_m_s
        The mean velocity, the rms of its fluctuation, and its extremes, in m/s.
    turbulence_intensity_pct
        100 times that rms over the mean.
    n_outside, n_below, n_above
        The samples outside the calibration, and those on each side. They count in the mean.
    n_no_velocity
        Those of them so far outside that they have no velocity. They do not count.
    n_skipped
        The rows that were left out for lack of a number.
    t_fluid_k, pressure_pa
        The mean state of the air to which the calibration was carried, or None if it was not.
    notes, warnings
        What was assumed, and what is doubtful.
    """

    n_samples: int
    mean_m_s: float
    rms_m_s: float
    turbulence_intensity_pct: float
    min_m_s: float
    max_m_s: float
    n_outside: int
    n_below: int
    n_above: int
    n_no_velocity: int
    n_skipped: int
    t_fluid_k: float | None
    pressure_pa: float | None
    notes: list[str]
    warnings: list[str]


@dataclass
class _Moments:
    """Mean and variance of blocks of values, merged without loss of digits."""

    count: int = 0
    mean: float = 0.0
    squares: float = 0.0
    least: float = np.inf
    most: float = -np.inf

    def add(self, values: Array) -> None:
        values = values[~np.isnan(values)]
        if not len(values):
            return
        shift, total = float(values.mean()) - self.mean, self.count + len(values)
        self.squares += len(values) * (float(values.var()) + shift**2 * self.count / total)
        self.mean, self.count = self.mean + shift * len(values) / total, total
        self.least = min(self.least, float(values.min()))
        self.most = max(self.most, float(values.max()))


def _choose_air(reader: Record, probe: Probe, given: Air, correction: str) -> None:
    """Keep those of the file's columns on the air that can be used."""
    for name in ("t_fluid", "pressure"):
        missing = lacking(probe, correction)
        missing += ["pressure"] * (name == "pressure" and probe.pressure is None)
        if getattr(given, name) is not None:
            reader.overrule(name)
        elif missing and name not in reader.settings.columns:
            reader.drop(name, f"since the calibration lacks {', '.join(map(flag, missing))}")


def _unused_air(reader: Record) -> tuple[list[str], list[str]]:
    """Notes and warnings on unread columns. A pressure that is no barometer's is a mere note."""
    notes, doubts = [], []
    for name, why in reader.unused.items():
        if name == "pressure" and name not in reader.dropped:
            notes.append(f"Not used: {why}.")
        else:
            doubts.append(
                f"Not used: {why}. {_CHANGES[name]} than in the calibration reads 1 to 2 % slow. "
                f"--column {name}=none turns this warning off."
            )
    return notes, doubts


def _nothing_near(reader: Record, probe: Probe, air: Air) -> InputError:
    stated = [
        f"{v:.6g} {unit}" for v, unit in zip(vars(air).values(), ("K", "Pa"), strict=True) if v
    ]
    there = f" in air at {' and '.join(stated)}" * bool(stated)
    return InputError(
        f"{reader.where}: no voltage in column {reader.columns['voltage']} is one that this "
        f"wire can give{there}. The calibration's are {min(probe.voltages):.4g} to "
        f"{max(probe.voltages):.4g} V at the bridge. Check {'that air, and ' * bool(stated)}the "
        "column and its unit: --column voltage=, --unit voltage=."
    )


def _air_of(rows: Rows, given: Air, probe: Probe, reader: Record) -> Air:
    """The air of each row. An impossible one is refused with its line."""
    air = Air(*(rows.values.get(name, value) for name, value in vars(given).items()))
    try:
        check_air(probe, air)
    except InputError:
        for row, line in enumerate(rows.lines):
            try:
                check_air(probe, Air(*(v[row] if np.ndim(v) else v for v in vars(air).values())))
            except InputError as error:
                raise InputError(f"{reader.place(line)}: {error}") from None
    return air


def _block(rows: Rows, velocity: Array, side: np.ndarray, decimal: str) -> pa.Table:
    time = {} if rows.time is None else {"time": plain_times(rows.time, decimal)}
    # Single precision holds more digits than any calibration, and prints no more.
    speeds = pa.array(velocity.astype(np.float32), from_pandas=True)
    found = {"voltage_v": rows.values["voltage"], "velocity_m_s": speeds, "outside": side}
    return pa.table({"line": rows.lines, **time, **found})


def _doubts(summary: Summary, probe: Probe) -> list[str]:
    doubts, lost = [], summary.n_no_velocity
    if count := summary.n_outside - lost:
        doubts.append(
            f"{count:,} of {summary.n_samples:,} samples lie outside the calibration, which runs "
            f"from {min(probe.velocities):g} to {max(probe.velocities):g} m/s in its own air. "
            "Their velocities are extrapolated by King's law, and count in the mean."
        )
    if lost:
        doubts.append(
            f"{lost:,} of {summary.n_samples:,} samples are far from any voltage of this wire. "
            "They have no velocity, and do not count in the mean."
        )
    limit = max(float(fastest(summary.t_fluid_k or probe.t_fluid or ROOM_K)), *probe.velocities)
    if summary.max_m_s > limit:
        doubts.append(
            f"The extrapolation reaches {summary.max_m_s:.0f} m/s, near or past the speed of "
            "sound, where it means nothing. Check the voltages, the temperature and the pressure."
        )
    if summary.turbulence_intensity_pct > _HIGH_INTENSITY_PCT:
        doubts.append(
            f"Above {_HIGH_INTENSITY_PCT:g} % intensity a single wire is in doubt, since it senses "
            "neither reversal nor direction. A record of several speeds has no intensity at all."
        )
    return doubts


def convert_file(
    path: str | os.PathLike[str],
    probe: Probe,
    out: str | os.PathLike[str] | None = None,
    *,
    t_fluid: float | None = None,
    pressure: float | None = None,
    correction: Correction = "unified",
    wall_distance: float | None = None,
    diameter: float | None = None,
    columns: Mapping[str, str | int] | None = None,
    units: Mapping[str, str] | None = None,
    sheet: str | None = None,
    decimal: str | None = None,
    progress: Callable[[int, float], None] | None = None,
    archive: str | os.PathLike[str] | None = None,
) -> Summary:
    """Turn a file of voltages into velocities. Text and Parquet of any length take little memory.

    Parameters
    ----------
    path
        A text file, a workbook or a Parquet file, with or without a header.
    probe
        The calibration, from `calibrate` or `load`.
    out
        The file for the velocities: .csv, .tsv, .txt, .dat or .parquet. By default none is written.
    t_fluid, pressure
        Total temperature in K and static pressure in Pa of the air. By default the file's own
        columns, or else the calibration's values.
    correction
        "unified" or "usual", as for `Probe.velocity`.
    wall_distance
        Distance from the wire to the nearest wall, in m. Within ten diameters there is a warning.
    diameter
        Diameter of the wire in m, for `wall_distance`, if the calibration lacks it.
    columns, units, sheet, decimal
        As for `calibrate_file`. The quantities are "voltage", "time", "t_fluid" and "pressure".
    progress
        Called after each block with the samples so far, and the share of the file that is read.
    archive
        The archive that holds the constants of `cylheat_unified`. By default, the package's own.

    Returns
    -------
    Summary
        The mean velocity, the turbulence intensity, and the counts of doubtful samples.

    Examples
    --------
    The example's record was made from a mean of 12 m/s and an intensity of 5 %:

    >>> from cylheat.hotwire import calibrate_file
    >>> from cylheat.project import BUNDLED
    >>> probe = calibrate_file(BUNDLED / "examples/made_up_calibration.csv")
    >>> found = convert_file(BUNDLED / "examples/made_up_voltages.csv", probe)
    >>> round(found.mean_m_s, 1), round(found.turbulence_intensity_pct, 1)
    (12.0, 5.0)
    """
    check_single(diameter=diameter, t_fluid=t_fluid, pressure=pressure)
    if diameter and probe.diameter and not math.isclose(diameter, probe.diameter, rel_tol=1e-6):
        raise InputError(
            f"{flag('diameter')} is {diameter:g} m, but the calibration's wire has "
            f"{probe.diameter:g} m. Leave it out, or calibrate again."
        )
    doubts = [*probe.warnings, *wall_warnings(wall_distance, probe.diameter or diameter)]
    target, given = None if out is None else Path(out), Air(t_fluid, pressure)
    if target:
        check_target(target, Path(path))
    options = Options.from_keywords(columns=columns, units=units, sheet=sheet, decimal=decimal)
    optional = ["time", "t_fluid", "pressure"]
    with (
        open_record(path, options, ["voltage"], optional, joined=True) as reader,
        table_writer(target) as write,
    ):
        _choose_air(reader, probe, given, correction)
        asked = Air(*(np.empty(0) if n in reader.columns else v for n, v in vars(given).items()))
        convert = converter(probe, asked, correction, archive)
        speeds, states, sides = (
            _Moments(),
            {"t_fluid": _Moments(), "pressure": _Moments()},
            np.zeros(3, int),
        )
        for rows in reader.rows():
            air = _air_of(rows, given, probe, reader)
            velocity, side = convert(rows.values["voltage"], air)
            speeds.add(velocity)
            sides += np.bincount(side + 1, minlength=3)
            for name in states.keys() & rows.values.keys():
                states[name].add(rows.values[name])
            if target:
                write(_block(rows, velocity, side, reader.decimal))
            if progress:
                progress(int(sides.sum()), reader.done)
        mean_air = Air(*(states[n].mean if states[n].count else v for n, v in vars(given).items()))
        if not speeds.count:
            raise _nothing_near(reader, probe, mean_air)
    summary = _summary(speeds, sides, reader, probe, mean_air)
    if summary.t_fluid_k is not None:
        new = Air(summary.t_fluid_k, summary.pressure_pa)
        if probe.pressure is None and mean_air.pressure is not None:
            doubts.append("The calibration has no pressure, so it is taken to be at 101,325 Pa.")
        if correction == "unified":
            wire = wire_of(probe, archive)
            summary.notes.extend(validity.unmeasured(wire.cooling(speeds.mean, new).flow, archive))
    summary.warnings.extend([*reader.skipped, *_doubts(summary, probe), *doubts])
    return summary


def _summary(
    speeds: _Moments, sides: np.ndarray, reader: Record, probe: Probe, air: Air
) -> Summary:
    below, _, above = sides.tolist()
    rms, own = float(np.sqrt(speeds.squares / speeds.count)), own_air(probe)
    carried = air.t_fluid is not None or air.pressure is not None
    notes, doubts = _unused_air(reader)
    if probe.gain != 1 or probe.offset:
        notes.append(
            f"The voltages are taken to be amplified as in the calibration: by {probe.gain:g}, "
            f"after an offset of {probe.offset:g} V."
        )
    return Summary(
        n_samples=int(sides.sum()),
        mean_m_s=speeds.mean,
        rms_m_s=rms,
        turbulence_intensity_pct=100 * rms / speeds.mean if speeds.mean else np.nan,
        min_m_s=speeds.least,
        max_m_s=speeds.most,
        n_outside=below + above,
        n_below=below,
        n_above=above,
        n_no_velocity=int(sides.sum()) - speeds.count,
        n_skipped=reader.n_skipped,
        t_fluid_k=(air.t_fluid or own.t_fluid) if carried else None,
        pressure_pa=(air.pressure or own.pressure) if carried else None,
        notes=[*reader.notes, *notes],
        warnings=doubts,
    )
