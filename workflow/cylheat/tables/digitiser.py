"""Read a WebPlotDigitizer project: the pixels of its data sets, and the axes that they lie on."""

import json
import math
import tarfile
from dataclasses import dataclass, replace
from pathlib import Path, PurePosixPath
from typing import Any

import numpy as np

from cylheat.errors import InputError
from cylheat.notes import Note
from cylheat.physics.arrays import Array, floats
from cylheat.tables.calibration import MARKS, Calibration

_SUFFIXES = (".json", ".tar")
#: A project's JSON holds no image. The masks of automatic tracing make it a few megabytes.
_MOST_BYTES = 100_000_000
_AXES = {
    "BarAxes": "a bar chart",
    "PolarAxes": "a polar diagram",
    "TernaryAxes": "a ternary diagram",
    "MapAxes": "a map",
    "ImageAxes": "a bare image",
    "CircularChartRecorderAxes": "a circular chart",
}
#: A stored value differs if it misses ours by more than this share of our uncertainty.
_ROUNDING = 0.01


@dataclass(frozen=True)
class DataSet:
    """The points of one data set.

    Attributes
    ----------
    name
        As the project calls it.
    pixels
        Each point's place in the image, as two columns.
    axes
        The calibration of its axes.
    stored
        The x and y that the project stores beside the pixels; NaN where it has none.
    """

    name: str
    pixels: Array
    axes: Calibration
    stored: Array

    @property
    def values(self) -> Array:
        """Each point's x and y, computed from its pixel."""
        return self.axes.read(self.pixels)

    @property
    def uncertainty(self) -> Array:
        """The standard uncertainty of each x and y, from the pixel scale."""
        return self.axes.uncertainty(self.pixels)

    def _gap(self, other: Array, allowed: float) -> str | None:
        """How far other values lie from ours, if by more than `allowed` uncertainties."""
        gaps = np.nan_to_num(np.abs(other - self.values))
        if (gaps <= allowed * self.uncertainty).all():
            return None
        # On a linear axis a value may be zero, so a gap is set against the axis's length.
        spans = np.abs(np.diff(floats(self.axes.values).reshape(2, 2))).ravel()
        shares = (gaps / np.where(self.axes.log, self.values, spans)).max(axis=0)
        axis = int(shares.argmax())
        of = "in" if self.axes.log[axis] else "of the distance between the marks of"
        return f"up to {100 * shares[axis]:.2g} % {of} {'xy'[axis]}"

    @property
    def notes(self) -> list[str]:
        """What a reader should know: stored values that differ, and a tilt left uncorrected."""
        notes: list[str] = []
        if gap := self._gap(self.stored, _ROUNDING):
            notes.append(Note("contribute.stored_values_differ", name=self.name, gap=gap))
        if gap := self._gap(replace(self.axes, upright=False).read(self.pixels), 2):
            notes.append(Note("contribute.tilted_axes", name=self.name, gap=gap))
        return notes


def is_project(path: str | Path) -> bool:
    """Whether a file's name is that of a WebPlotDigitizer project."""
    return Path(path).suffix.lower() in _SUFFIXES


def _from_tar(path: Path) -> bytes:
    """The project inside a tar. It is read in memory, and nothing is unpacked."""
    try:
        with tarfile.open(path, "r:") as archive:
            found = [m for m in archive if m.isfile() and PurePosixPath(m.name).name == "wpd.json"]
            if len(found) != 1:
                raise InputError(Note("contribute.wpd_not_one", count=len(found)))
            file = archive.extractfile(found[0])
            return file.read(_MOST_BYTES + 1) if file else b""
    except tarfile.TarError:
        raise InputError(Note("contribute.wpd_no_tar")) from None


def _document(path: Path) -> Any:
    try:
        with path.open("rb") as file:
            content = (
                _from_tar(path) if path.suffix.lower() == ".tar" else file.read(_MOST_BYTES + 1)
            )
    except OSError as error:
        raise InputError(Note("contribute.wpd_unreadable", cause=error.strerror or error)) from None
    if len(content) > _MOST_BYTES:
        raise InputError(Note("contribute.wpd_too_large", most_mb=_MOST_BYTES // 10**6))
    try:
        return json.loads(content)
    except json.JSONDecodeError as error:
        raise InputError(
            Note("contribute.wpd_bad_json", line=error.lineno, cause=error.msg)
        ) from None
    except (ValueError, RecursionError):
        raise InputError(Note("contribute.wpd_no_json")) from None


def _number(value: Any, what: str) -> float:
    """A digitiser stores a mark's value as it was typed. It would read "1,000" as 1."""
    try:
        number = math.nan if isinstance(value, bool) or "_" in str(value) else float(value)
    except (TypeError, ValueError, OverflowError):
        number = math.nan
    if not math.isfinite(number):
        shown = json.dumps(value)[:40]
        raise InputError(Note("contribute.wpd_not_a_number", what=what, text=shown))
    return number


def _calibration(axes: dict[str, Any] | None, name: str) -> Calibration:
    if not axes:
        raise InputError(Note("contribute.wpd_no_axes", name=name))
    if axes["type"] != "XYAxes":
        kind = _AXES.get(axes["type"], f"axes of the type {axes['type']}")
        raise InputError(Note("contribute.wpd_other_axes", name=name, kind=kind))
    marks = list(zip(MARKS, axes["calibrationPoints"], strict=True))
    calibration = Calibration(
        tuple((_number(m["px"], "a pixel"), _number(m["py"], "a pixel")) for _, m in marks),
        tuple(_number(m[f"d{n[0]}"], f"the value of the mark {n.upper()}") for n, m in marks),
        (axes.get("isLogX") is True, axes.get("isLogY") is True),
        axes.get("noRotation") is True,
    )
    if fault := calibration.fault():
        raise InputError(Note("contribute.wpd_bad_axes", name=name, fault=fault))
    return calibration


def _stored(point: dict[str, Any]) -> list[float]:
    value = point.get("value")
    both = value if isinstance(value, list) and len(value) == 2 else [None, None]
    return [each if isinstance(each, int | float) else math.nan for each in both]


def _data_set(entry: dict[str, Any], axes: dict[str, Any] | None) -> DataSet:
    name, points = str(entry["name"]), entry["data"]
    pixels = [[_number(point[side], f'a pixel of "{name}"') for side in "xy"] for point in points]
    found = DataSet(name, floats(pixels), _calibration(axes, name), floats([*map(_stored, points)]))
    if not np.isfinite(found.values).all():
        raise InputError(Note("contribute.wpd_far_point", name=name))
    return found


def _data_sets(document: Any) -> list[DataSet]:
    if "wpd" in document:  # version 3 has one pair of axes
        old = document["wpd"]
        axes = old.get("axesType") and (old.get("axesParameters") or {}) | {
            "type": old["axesType"],
            "calibrationPoints": old["calibration"],
        }
        return [_data_set(entry, axes) for entry in old["dataSeries"] if entry["data"]]
    named: dict[str, Any] = {}
    for axes in document["axesColl"]:
        if named.setdefault(axes["name"], axes) != axes:
            raise InputError(Note("contribute.wpd_axes_twice", name=axes["name"]))
    return [
        _data_set(entry, named.get(entry.get("axesName")))
        for entry in document["datasetColl"]
        if entry["data"]
    ]


def read_project(path: str | Path) -> list[DataSet]:
    """Read the data sets of a WebPlotDigitizer project, of version 3, 4 or 5.

    Parameters
    ----------
    path
        The project, saved as `.json` or `.tar`.

    Returns
    -------
    Each data set that has points, in the project's order.

    Raises
    ------
    InputError
        If the file is no such project, has no points, or has points on axes other than x and y.
    """
    try:
        found = _data_sets(_document(Path(path)))
    except InputError as error:
        raise InputError(Note("reading.at", where=path, fault=error.note)) from None
    except (KeyError, TypeError, ValueError, AttributeError, OverflowError):
        raise InputError(Note("contribute.wpd_no_project", path=path)) from None
    if not found:
        raise InputError(Note("contribute.wpd_no_points", path=path))
    return found
