"""Convert a logger's file of voltages, and sum up its velocities on the way."""

import math
import os
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from pathlib import Path

import numpy as np
import pyarrow as pa

from cylheat.correlations.forms import ROOM_K
from cylheat.errors import InputError
from cylheat.files import check_target
from cylheat.hotwire import curves
from cylheat.hotwire.checks import check, check_single, flag, pressure_warnings, wall_warnings
from cylheat.hotwire.probe import (
    Correction,
    Probe,
    check_air,
    converter,
    king_misfit,
    lacking,
    own_air,
    wire_of,
)
from cylheat.hotwire.uncertainty import Moments, Subsample, of_mean, offset_share, read_stated
from cylheat.hotwire.wire import Air, fastest, unmeasured
from cylheat.hotwire.writing import numeric_times, plain_times, table_writer
from cylheat.inputs.options import Options
from cylheat.inputs.records import CONDITIONS, Record, Rows, open_record
from cylheat.notes import Note
from cylheat.physics.arrays import Array, floats
from cylheat.physics.kinetic_theory import ATMOSPHERE

#: Above about this intensity the flow reverses at times, which one wire cannot tell.
_HIGH_INTENSITY_PCT = 30.0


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
        Those of them that have no velocity, since they lie far outside, or since no curve fits
        well enough to extrapolate. They do not count.
    n_skipped
        The rows that were left out for lack of a number.
    t_fluid_k, pressure_pa
        The mean state of the air to which the calibration was carried, or None if it was not.
    notes, warnings
        What was assumed, and what is doubtful.
    mean_uncertainty_m_s, mean_uncertainty_pct
        The half-width of a 95 % interval about the mean. NaN if the calibration has too few points,
        or if samples lie beyond one that King's law does not fit.
    uncertainty_parts_pct
        What it is the root sum square of: "calibration", and as far as they are known "t_fluid",
        "reference" and "offset".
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
    mean_uncertainty_m_s: float = math.nan
    mean_uncertainty_pct: float = math.nan
    uncertainty_parts_pct: dict[str, float] = field(default_factory=dict)


@dataclass
class _Tally:
    """What is kept of a record's samples as they pass."""

    probe: Probe
    speeds: Moments = field(default_factory=Moments)
    #: The samples below, inside and above the calibration.
    sides: np.ndarray = field(default_factory=lambda: np.zeros(3, int))
    states: dict[str, Moments] = field(default_factory=dict)
    #: Velocity, temperature and pressure of some of the samples.
    some: Subsample = field(default_factory=Subsample)

    def add(self, velocity: Array, side: np.ndarray, air: Air) -> None:
        self.speeds.add(velocity)
        self.sides += np.bincount(side + 1, minlength=3)
        stated = {name: value for name, value in vars(air).items() if value is not None}
        for name, value in stated.items():
            self.states.setdefault(name, Moments()).add(np.atleast_1d(floats(value)))
        whole = vars(own_air(self.probe)) | stated
        self.some.add(velocity, *(np.nan if v is None else v for v in whole.values()))

    @property
    def air(self) -> Air:
        """The mean of what was given or logged, and None for what was not."""
        return Air(*(self.states[n].mean if n in self.states else None for n in CONDITIONS))


def _choose_air(record: Record, probe: Probe, given: Air, correction: str) -> None:
    """Keep those of the file's columns on the air that can be used."""
    for name in CONDITIONS:
        missing = lacking(probe, correction)
        missing += ["pressure"] * (name == "pressure" and probe.pressure is None)
        if getattr(given, name) is not None:
            record.overrule(name)
        elif missing and name not in record.settings.columns:
            record.drop(name, Note("hotwire.calibration_lacks", flags=list(map(flag, missing))))


def _drifting(record: Record, first_k: float, last_k: float) -> Iterator[Rows]:
    """The rows with an evenly drifting temperature. A first pass finds the record's end.

    It is even in time if the times are numbers that never fall, and otherwise from row to row.
    """
    count, start, latest, by_time = 0, np.nan, -np.inf, "time" in record.columns
    for rows in record.rows():
        if by_time:
            times = numeric_times(rows.time, record.decimal)
            by_time = bool(np.isfinite(times).all() and (np.diff(times, prepend=latest) >= 0).all())
            start, latest = start if count else times[0], times[-1]
        count += len(rows.lines)
    by_time, done = bool(by_time and latest > start), 0
    record.notes.append(Note("hotwire.drift", first_k=first_k, last_k=last_k, by_time=by_time))
    for rows in record.rows():
        if by_time:
            share = (numeric_times(rows.time, record.decimal) - start) / (latest - start)
        else:
            share = (done + np.arange(len(rows.lines))) / max(count - 1, 1)
        done += len(rows.lines)
        rows.values["t_fluid"] = first_k + share * (last_k - first_k)
        yield rows


def _air_of(rows: Rows, given: Air, probe: Probe, record: Record) -> Air:
    """The air of each row. An impossible one is refused with its line."""
    air = Air(*(rows.values.get(name, value) for name, value in vars(given).items()))
    try:
        check_air(probe, air)
    except InputError:
        for row, line in enumerate(rows.lines):
            try:
                check_air(probe, Air(*(v[row] if np.ndim(v) else v for v in vars(air).values())))
            except InputError as error:
                raise InputError(
                    Note("reading.at", where=record.place(line), fault=error.note)
                ) from None
    return air


def _block(rows: Rows, velocity: Array, side: np.ndarray, decimal: str) -> pa.Table:
    time = {} if rows.time is None else {"time": plain_times(rows.time, decimal)}
    # Single precision holds more digits than any calibration, and prints no more.
    speeds = pa.array(velocity.astype(np.float32), from_pandas=True)
    found = {"voltage_v": rows.values["voltage"], "velocity_m_s": speeds, "outside": side}
    return pa.table({"line": rows.lines, **time, **found})


def _pressure_doubts(probe: Probe, air: Air) -> list[str]:
    own = pressure_warnings(probe.pressure, "The calibration's")
    return own + pressure_warnings(air.pressure, "The air's")


def _nothing_near(record: Record, probe: Probe, air: Air) -> InputError:
    stated = zip(vars(air).values(), ("K", "Pa"), strict=True)
    note = Note(
        "hotwire.nothing_near",
        where=record.where,
        column=str(record.columns["voltage"]),
        air=[f"{value:.6g} {unit}" for value, unit in stated if value],
        logged_v=[probe.gain * (end(probe.voltages) - probe.offset) for end in (min, max)],
        extrapolates=probe.extrapolates,
        doubts=" ".join(_pressure_doubts(probe, air)),
    )
    return InputError(note)


def _sample_doubts(summary: Summary, probe: Probe) -> list[str]:
    """Warnings on the samples outside the calibration, and on a high intensity."""
    doubts, lost, total = list[str](), summary.n_no_velocity, summary.n_samples
    span = {"total": total, "low": min(probe.velocities), "high": max(probe.velocities)}
    if (count := summary.n_outside - lost) and probe.extrapolates:
        doubts.append(Note("hotwire.extrapolated", count=count, **span))
        if (misfit := king_misfit(probe)) > curves.POOR_FIT:  # only in an older release's file
            doubts.append(Note("hotwire.extrapolated_badly", rms_pct=100 * misfit))
    if lost and probe.extrapolates:
        doubts.append(Note("hotwire.no_velocity", count=lost, total=total))
    elif lost:
        doubts.append(Note("hotwire.not_extrapolated", count=lost, **span))
    air = Air(summary.t_fluid_k or probe.t_fluid or ROOM_K, ATMOSPHERE)
    limit = max(*probe.velocities, float(fastest(air)))
    if summary.max_m_s > limit:
        doubts.append(Note("hotwire.near_sonic", velocity=summary.max_m_s))
    if summary.turbulence_intensity_pct > _HIGH_INTENSITY_PCT:
        doubts.append(Note("hotwire.high_intensity", limit_pct=_HIGH_INTENSITY_PCT))
    return doubts


def _summary(tally: _Tally, record: Record, stated: Mapping[str, float]) -> Summary:
    probe, speeds, air, own = tally.probe, tally.speeds, tally.air, own_air(tally.probe)
    below, _, above = tally.sides.tolist()
    velocity, *state = tally.some.columns
    parts, omitted = of_mean(probe, velocity, Air(*state), stated)
    if parts and below + above and (not probe.extrapolates or king_misfit(probe) > curves.POOR_FIT):
        parts["calibration"] = math.nan  # The samples beyond it bias the mean by an unknown share.
    percent = math.hypot(*parts.values()) if parts else math.nan
    summary = Summary(
        n_samples=int(tally.sides.sum()),
        mean_m_s=speeds.mean,
        rms_m_s=speeds.rms,
        turbulence_intensity_pct=100 * speeds.rms / speeds.mean if speeds.mean else np.nan,
        min_m_s=speeds.least,
        max_m_s=speeds.most,
        n_outside=below + above,
        n_below=below,
        n_above=above,
        n_no_velocity=int(tally.sides.sum()) - speeds.count,
        n_skipped=record.n_skipped,
        t_fluid_k=(air.t_fluid or own.t_fluid) if tally.states else None,
        pressure_pa=(air.pressure or own.pressure) if tally.states else None,
        notes=list(record.notes),
        warnings=[],
        mean_uncertainty_m_s=percent / 100 * speeds.mean,
        mean_uncertainty_pct=percent,
        uncertainty_parts_pct=parts,
    )
    for name, why in record.unused.items():
        if name == "pressure" and name not in record.dropped:  # It is no barometer's.
            summary.notes.append(Note("hotwire.unused_column", why=why))
        else:
            summary.warnings.append(Note("hotwire.unused_air", name=name, why=why))
    if probe.offset_error is not None:
        summary.notes.append(Note("hotwire.amplified_as_fitted"))
    elif probe.gain != 1 or probe.offset:
        summary.notes.append(Note("hotwire.amplified", gain=probe.gain, offset_v=probe.offset))
    summary.notes.extend(omitted)
    summary.warnings.extend([*record.skipped, *_sample_doubts(summary, probe)])
    return summary


def _air_doubts(probe: Probe, air: Air) -> list[str]:
    """Warnings on the air to which the calibration was carried."""
    doubts = [each for each in _pressure_doubts(probe, air) if each not in probe.warnings]
    if probe.pressure is None and air.pressure is not None:
        doubts.append(Note("hotwire.no_pressure"))
    if probe.offset_error is not None and air.t_fluid is not None:
        doubts.append(Note("hotwire.carried_by_fitted_offset", share_pct=100 * offset_share(probe)))
    return doubts


def convert_file(
    path: str | os.PathLike[str],
    probe: Probe,
    out: str | os.PathLike[str] | None = None,
    *,
    t_fluid: float | tuple[float, float] | None = None,
    pressure: float | None = None,
    uncertainty: Mapping[str, float | str] | None = None,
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
        Text, a workbook, Parquet, MATLAB .mat or NumPy .npy, with or without a header.
    probe
        The calibration, from `calibrate` or `load`.
    out
        The file for the velocities: .csv, .tsv, .txt, .dat or .parquet. By default none is written.
    t_fluid, pressure
        Total temperature in K and static pressure in Pa of the air. By default the file's own
        columns, or else the calibration's values. Two temperatures are an even drift from the
        first sample to the last.
    uncertainty
        At 95 %: "t_fluid", that of the air's temperature against the calibration's in K, by default
        1; and "velocity", the share by which all of the calibration's references may be off.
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
        The mean velocity with its uncertainty, the intensity, and the counts of doubtful samples.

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
    check(t_fluid=t_fluid)
    drift = floats(t_fluid).tolist() if floats(t_fluid).shape == (2,) else None
    check_single(diameter=diameter, t_fluid=None if drift else t_fluid, pressure=pressure)
    if diameter and probe.diameter and not math.isclose(diameter, probe.diameter, rel_tol=1e-6):
        raise InputError(Note("hotwire.other_diameter", given_m=diameter, probe_m=probe.diameter))
    doubts = [*probe.warnings, *wall_warnings(wall_distance, probe.diameter or diameter)]
    stated, given, tally = read_stated(uncertainty, probe), Air(t_fluid, pressure), _Tally(probe)
    if target := None if out is None else Path(out):
        check_target(target, Path(path))
    options = Options.from_keywords(columns=columns, units=units, sheet=sheet, decimal=decimal)
    with (
        open_record(path, options, ["voltage"], ["time", *CONDITIONS], joined=True) as record,
        table_writer(target) as write,
    ):
        _choose_air(record, probe, given, correction)
        asked = Air(*(np.empty(0) if n in record.columns else v for n, v in vars(given).items()))
        convert = converter(probe, asked, correction, archive)
        for rows in _drifting(record, *drift) if drift else record.rows():
            air = _air_of(rows, given, probe, record)
            velocity, side = convert(rows.values["voltage"], air)
            tally.add(velocity, side, air)
            if target:
                write(_block(rows, velocity, side, record.decimal))
            if progress:
                progress(int(tally.sides.sum()), record.done)
        if not tally.speeds.count:
            raise _nothing_near(record, probe, tally.air)
    if target and "time" in record.columns and record.columns["time"].unit not in ("", "s"):
        record.notes.append(Note("hotwire.time_unit", unit=record.columns["time"].unit))
    summary = _summary(tally, record, stated)
    if summary.t_fluid_k is not None and correction == "unified":
        air = Air(summary.t_fluid_k, summary.pressure_pa)
        flow = wire_of(probe, archive).cooling(summary.mean_m_s, air).flow
        summary.notes.extend(unmeasured(flow, archive))
    summary.warnings.extend([*doubts, *_air_doubts(probe, tally.air)])
    return summary
