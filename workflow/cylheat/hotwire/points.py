"""A calibration's points from a user's files: one table, or one record for each speed."""

import os
import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from itertools import pairwise
from pathlib import Path, PureWindowsPath
from typing import Any, TypeAlias

import numpy as np

from cylheat.errors import InputError
from cylheat.hotwire import amplifier, curves
from cylheat.hotwire.calibration import PointError, calibrate
from cylheat.hotwire.checks import check, numbers
from cylheat.hotwire.probe import Probe
from cylheat.hotwire.probe_file import FilePoint
from cylheat.hotwire.uncertainty import Moments
from cylheat.inputs.options import Options
from cylheat.inputs.quantity import flag
from cylheat.inputs.records import CONDITIONS, Record, open_record
from cylheat.notes import Note
from cylheat.physics.arrays import Array, ArrayLike, floats
from cylheat.physics.kinetic_theory import ATMOSPHERE
from cylheat.physics.stream import pitot_velocity
from cylheat.spreadsheets.text_table import read_text_table

Name: TypeAlias = str | os.PathLike[str]
#: What can tell the speed. A file that has both is read by the first.
REFERENCES = ("velocity", "pitot_dp")
#: Files of a folder that are no records: our own output, pictures and notes.
_NO_RECORDS = (".json", ".old", ".png", ".svg", ".pdf", ".jpg", ".jpeg", ".md")
#: A record whose voltage scatters by more than this share of the calibration's span is unsteady.
_UNSTEADY = 0.05
#: Speeds that differ by this share of the highest are no repeats, so their voltages must differ.
_APART = 0.01


@dataclass
class _Points:
    """Columns in SI units by quantity, with the place of each row and what reading them gave."""

    where: str
    values: dict[str, Any] = field(default_factory=dict)
    places: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    #: The samples of each record's voltage, if the points are records.
    samples: list[Moments] = field(default_factory=list)

    def remark(self, record: Record) -> None:
        unused = (Note("hotwire.unused_column", why=why) for why in record.unused.values())
        self.notes = list(dict.fromkeys([*self.notes, *record.notes, *unused]))
        self.warnings += record.skipped


def _counting_order(path: Path) -> list[tuple[float, str]]:
    """A key that sorts run_2 before run_10, and u2 before u2.25, u2,5 and u2p75."""
    # In a date or a time, like 10.11.12, each number is whole.
    decimal = r"(?<![\d][.,])\d+[.,p]\d+(?![.,]?\d)"
    parts = re.findall(rf"({decimal}|\d+)|(\D+)", path.name.lower())
    return [(float(re.sub("[,p]", ".", digits) or -1), text) for digits, text in parts]


def files_in(paths: Name | Sequence[Name] | None, reference: Name | None = None) -> list[Path]:
    """The files as given, with each folder's own in counting order, and without the reference."""
    found = []
    for path in map(Path, [paths] if isinstance(paths, str | os.PathLike) else paths or []):
        if not path.is_dir():
            found.append(path)
            continue
        inside = [each for each in path.iterdir() if each.is_file() and each.name[0] not in ".~"]
        if not (inside := [each for each in inside if each.suffix.lower() not in _NO_RECORDS]):
            raise InputError(Note("hotwire.no_records", path=path))
        found += sorted(inside, key=_counting_order)
    return [each for each in found if not reference or each.resolve() != Path(reference).resolve()]


def _misfit(velocity: Array, voltage: Array) -> float:
    """How badly King's law fits these points with any offset and sign, as a share of U."""
    moving = velocity > 0.01 * velocity.max()
    if velocity.min() < -0.1 * velocity.max() or curves.count_settings(velocity[moving]) < 4:
        return np.inf
    u, e = velocity[moving], voltage[moving]
    if not np.ptp(e):
        return np.inf
    e = e * np.sign(np.cov(u, e)[0, 1])
    return curves.errors(amplifier.fit_offset(u, e)(e), u).rms_pct / 100


def _order_by_fit(points: _Points, record: Record) -> None:
    """Swap two columns without names or units, if King's law fits only the other way round."""
    u, e = points.values.get("velocity"), points.values["voltage"]
    told = {*record.settings.columns, *record.settings.units} & {"velocity", "voltage"}
    if not record.guessed or told or u is None:
        return
    if any(record.columns[name].unit for name in ("velocity", "voltage")):
        return
    if _misfit(e, u) < min(curves.POOR_FIT, _misfit(u, e) / 2):
        points.values |= {"velocity": e, "voltage": u}
        swapped = {"velocity": record.columns["voltage"], "voltage": record.columns["velocity"]}
        points.notes = [n for n in points.notes if getattr(n, "code", "") != "reading.unit_assumed"]
        points.notes += [Note("hotwire.columns_by_fit", **{n: str(c) for n, c in swapped.items()})]


def _from_table(path: Path, layout: Mapping[str, Any], given: Mapping[str, Any]) -> _Points:
    """A table with a row for each point."""
    options = Options.from_keywords(**layout)
    with open_record(path, options, [REFERENCES, "voltage"], CONDITIONS) as record:
        for name in [name for name in CONDITIONS if name in given]:
            record.overrule(name)
        rows = record.whole()
    points = _Points(record.where, dict(rows.values), [record.place(n) for n in rows.lines])
    points.remark(record)
    _order_by_fit(points, record)
    return points


def _from_records(
    files: Sequence[Path], layout: Mapping[str, Any], given: Mapping[str, Any]
) -> _Points:
    """The mean of each file's channels, but for those whose values are `given`."""
    by_channel = not given.keys() & REFERENCES
    optional = ["time", *CONDITIONS, *REFERENCES * by_channel]
    points, means = _Points(f"{files[0]} to {files[-1]}", places=list(map(str, files))), []
    for file in files:
        options = Options.from_keywords(**layout)
        with open_record(file, options, ["voltage"], optional, joined=True) as record:
            for name in [name for name in CONDITIONS if name in given]:
                record.overrule(name)
            record.columns.pop("time", None)
            if "velocity" in record.columns and "pitot_dp" in record.columns:
                del record.columns[REFERENCES["pitot_dp" not in record.settings.columns]]
            if by_channel and not record.columns.keys() & REFERENCES:
                names = [each.name for each in files]
                raise InputError(Note("hotwire.needs_reference", file=str(file), files=names))
            moments = {name: Moments() for name in record.columns}
            for rows in record.rows():
                for name, values in rows.values.items():
                    moments[name].add(values)
        points.remark(record)
        points.samples.append(moments["voltage"])
        means.append({name: each.mean for name, each in moments.items()})
        if differing := sorted(means[0].keys() ^ means[-1].keys()):
            raise InputError(
                Note("hotwire.unlike_records", name=differing[0], files=[str(files[0]), str(file)])
            )
    points.values = {name: floats([each[name] for each in means]) for name in means[0]}
    return points


def _named_file(cell: str, table: Path, files: Sequence[Path]) -> Path | None:
    """The file that a cell names: one of `files` by name or stem, or else one beside the table."""
    written = PureWindowsPath(cell)  # which takes either slash
    beside = table.parent.joinpath(*written.parts)
    if not files:
        with suppress(OSError):  # The cell may be too long for a name.
            return beside if beside.is_file() else None
        return None
    found = [each for each in files if written.name in (each.name, each.stem)]
    if len(found) > 1:
        found = [each for each in found if each.parts[-len(written.parts) :] == written.parts]
    return found[0] if len(found) == 1 else None


def _listed(table: Path, files: Sequence[Path]) -> dict[int, Path]:
    """The file on each line of a table, by the column that names the most."""
    text = read_text_table(table, header=False)
    columns = [
        {
            line: file
            for line, cell in zip(text.lines, cells, strict=True)
            if (file := _named_file(cell, table, files))
        }
        for cells in zip(*text.rows, strict=True)
    ]
    return max(columns, key=lambda listed: len(set(listed.values())))


def _lists_files(path: Path) -> bool:
    """Whether a lone file is no calibration table, but one that names the records."""
    with suppress(InputError, OSError):
        return len(_listed(path, [])) > 1
    return False


def _split(layout: Mapping[str, Any]) -> tuple[dict[str, Any], dict[str, Any]]:
    """What is said of the reference is for the side table, and the rest for the records."""
    of_table, of_records = {"decimal": layout["decimal"]}, dict(layout)
    for key in ("columns", "units"):
        said = layout[key] or {}
        items = [f"{k}={v}" for k, v in said.items()] if isinstance(said, Mapping) else said
        of_table[key] = [s for s in items if s.lower().replace("-", "_").startswith(REFERENCES)]
        of_records[key] = [s for s in items if s not in of_table[key]]
    return of_table, of_records


def _from_side_table(
    table: Path, files: Sequence[Path], layout: Mapping[str, Any], given: Mapping[str, Any]
) -> _Points:
    """The records that a table lists, with its reference and its air for each."""
    of_table, of_records = _split(layout)
    if not (listed := _listed(table, files)):
        raise InputError(Note("hotwire.lists_no_files", table=str(table)))
    with open_record(table, Options.from_keywords(**of_table), [REFERENCES], CONDITIONS) as record:
        for name in [name for name in CONDITIONS if name in given]:
            record.overrule(name)
        rows = record.whole()
    lines, seen = set(rows.lines.tolist()), set()
    for line in sorted(lines | listed.keys()):
        if line not in listed:
            raise InputError(Note("hotwire.row_names_no_record", place=record.place(line)))
        if line not in lines:
            raise InputError(
                Note("hotwire.listed_without_number", place=record.place(line), file=listed[line])
            )
        if listed[line] in seen:
            raise InputError(
                Note("hotwire.listed_twice", place=record.place(line), file=listed[line])
            )
        seen.add(listed[line])
    points = _from_records(list(listed.values()), of_records, {**given, **rows.values})
    points.values |= rows.values
    points.remark(record)
    if others := [each.name for each in files if each not in listed.values()]:
        points.warnings.append(Note("hotwire.not_listed", table=record.where, files=others))
    return points


def _read(
    files: Sequence[Path], table: Path | None, layout: Mapping[str, Any], given: Mapping[str, Any]
) -> _Points:
    by_flag = [name for name in REFERENCES if name in given]
    if len(by_flag) + bool(table) > 1:
        raise InputError(Note("hotwire.several_references"))
    if table:
        return _from_side_table(table, files, layout, given)
    if not files:
        raise InputError(Note("hotwire.no_points"))
    if by_flag and (count := np.size(given[by_flag[0]])) != len(files):
        names = [each.name for each in files]
        about = {"flag": flag(by_flag[0]), "given": count, "count": len(files), "files": names}
        raise InputError(Note("hotwire.reference_count", **about))
    if by_flag or len(files) > 1:
        return _from_records(files, layout, given)
    try:
        return _from_table(files[0], layout, given)
    except InputError:
        if not _lists_files(files[0]):
            raise
    return _from_side_table(files[0], [], layout, given)


def _arguments(points: _Points, given: Mapping[str, Any]) -> dict[str, Any]:
    """Those of `calibrate`: a drift is spread over the points, and a Pitot reading is a speed."""
    found, count = {**points.values, **given}, len(points.places)
    if isinstance(drift := found.get("t_fluid"), tuple) and len(drift) == 2:
        check(t_fluid=drift)
        found["t_fluid"] = np.linspace(drift[0], drift[1], count)
    if "pitot_dp" in found:
        if "t_fluid" not in found:
            raise InputError(Note("hotwire.pitot_needs_temperature"))
        check(t_fluid=found["t_fluid"], pressure=found.get("pressure"))
        if "pressure" not in found:
            points.notes.append(Note("hotwire.pitot_at_one_atmosphere"))
        air = found["t_fluid"], found.get("pressure", ATMOSPHERE)
        heads = np.atleast_1d(numbers("pitot_dp", found.pop("pitot_dp")))
        found["velocity"] = pitot_velocity("air", heads, *air)
        if len(fast := np.flatnonzero(np.isnan(found["velocity"]) & ~np.isnan(heads))):
            raise PointError(Note("hotwire.supersonic_pitot"), int(fast[0]))
    return found | {"velocity": np.atleast_1d(numbers("velocity", found["velocity"]))}


def _file_points(points: _Points, velocity: Array) -> tuple[FilePoint, ...]:
    """Each record's point. One that is not steady is warned of."""
    span, found = np.ptp(points.values["voltage"]), []
    for file, speed, samples in zip(points.places, velocity.tolist(), points.samples, strict=False):
        found.append(FilePoint(file, speed, samples.mean, samples.rms, samples.count))
        if span and (share := float(samples.rms / span)) > _UNSTEADY:
            points.warnings.append(
                Note("hotwire.unsteady_record", file=file, share_pct=100 * share)
            )
    return tuple(found)


def _out_of_order(records: Sequence[FilePoint], probe: Probe) -> list[str]:
    """A warning if a faster record shows less cooling, as when two are swapped."""
    least = _APART * max(probe.velocities)
    moving = (each for each in records if each.velocity_m_s >= min(probe.velocities))
    for slow, fast in pairwise(sorted(moving, key=lambda each: each.velocity_m_s)):
        is_less = (fast.voltage_v - slow.voltage_v) * probe.gain < 0
        if is_less and fast.velocity_m_s - slow.velocity_m_s > least:
            return [Note("hotwire.out_of_order", slow=slow.file, fast=fast.file)]
    return []


def calibrate_file(
    path: Name | Sequence[Name] | None = None,
    *,
    velocity: ArrayLike | None = None,
    pitot_dp: ArrayLike | None = None,
    reference: Name | None = None,
    columns: Mapping[str, str | int] | None = None,
    units: Mapping[str, str] | None = None,
    sheet: str | None = None,
    decimal: str | None = None,
    **options: Any,
) -> Probe:
    """Calibrate from a table of velocity and voltage, or from one record for each speed.

    A record's mean voltage is one point. Its speed comes from `velocity`, `pitot_dp` or
    `reference`, or else from a channel of the record. A Pitot reading needs `t_fluid`.

    Parameters
    ----------
    path
        One table; or several records; or their folder, which is read in counting order. Each is
        text, a workbook, Parquet, MATLAB .mat or NumPy .npy, with or without a header.
    velocity, pitot_dp
        The speed in m/s, or the Pitot-static pressure difference in Pa, for each record.
    reference
        A table with a column of the records' names, and one of velocity or of Pitot readings.
        Without `path`, the records are sought beside it.
    columns
        The name or position (from 1) of "velocity", "pitot_dp", "voltage", "t_fluid" or
        "pressure", where the header does not tell it. "none" leaves a column unread.
    units
        The unit of each of those columns whose header gives none, such as ``{"voltage": "mV"}``.
    sheet
        The sheet of a workbook.
    decimal
        "comma" or "point", where the numbers leave the decimal mark open.
    **options
        As for `calibrate`, in SI units. A `t_fluid` or `pressure` takes the place of its column.
        A tuple of two `t_fluid` is an even drift from the first point to the last.

    Returns
    -------
    Probe
        As from `calibrate`. Its `notes` say what was assumed, and its `records` which file got
        which speed.

    Examples
    --------
    >>> from cylheat.project import BUNDLED
    >>> probe = calibrate_file(BUNDLED / "examples/made_up_calibration.csv")
    >>> probe.voltage_at_rest, round(probe.king.n, 2)
    (1.021, 0.45)
    >>> probe = calibrate_file(BUNDLED / "examples/made_up_records", velocity=[0, 3, 7, 14, 25])
    >>> probe.records[1].n_samples, round(probe.king.n, 2)
    (20, 0.45)
    """
    layout = {"columns": columns, "units": units, "sheet": sheet, "decimal": decimal}
    options |= {"velocity": velocity, "pitot_dp": pitot_dp}
    given = {name: value for name, value in options.items() if value is not None}
    points = _read(files_in(path, reference), Path(reference) if reference else None, layout, given)
    try:
        arguments = _arguments(points, given)
        probe = calibrate(**arguments)
    except InputError as error:
        where = points.places[error.index] if isinstance(error, PointError) else points.where
        about = {"where": where, "fault": error.note, "warnings": " ".join(points.warnings)}
        raise InputError(Note("hotwire.in_file", **about)) from None
    records = _file_points(points, arguments["velocity"])
    points.warnings += _out_of_order(records, probe)
    notes, warnings = (*points.notes, *probe.notes), (*points.warnings, *probe.warnings)
    return replace(probe, notes=notes, warnings=warnings, records=records)
