"""Read a WebPlotDigitizer project: the pixels of its data sets, and the axes that they lie on."""

import json
import math
import tarfile
from dataclasses import dataclass, replace
from pathlib import Path, PurePosixPath
from typing import Any

import numpy as np

from cylheat.errors import InputError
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
        notes = []
        if gap := self._gap(self.stored, _ROUNDING):
            notes.append(
                f'The values stored in "{self.name}" differ from those that its pixels and axes '
                f"give, by {gap}. The pixels count."
            )
        if gap := self._gap(replace(self.axes, upright=False).read(self.pixels), 2):
            notes.append(
                f'The axes of "{self.name}" are tilted, and the project skips the correction for '
                f"that, which would move its points by {gap}."
            )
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
                raise InputError(f"it holds {len(found)} files named wpd.json; a project has one.")
            file = archive.extractfile(found[0])
            return file.read(_MOST_BYTES + 1) if file else b""
    except tarfile.TarError:
        raise InputError("this is not a whole, uncompressed tar file.") from None


def _document(path: Path) -> Any:
    try:
        with path.open("rb") as file:
            content = (
                _from_tar(path) if path.suffix.lower() == ".tar" else file.read(_MOST_BYTES + 1)
            )
    except OSError as error:
        raise InputError(f"it cannot be read: {error.strerror or error}.") from None
    if len(content) > _MOST_BYTES:
        raise InputError(f"it is over {_MOST_BYTES // 10**6} MB, too large for a project.")
    try:
        return json.loads(content)
    except json.JSONDecodeError as error:
        raise InputError(f"line {error.lineno} is not valid JSON: {error.msg}.") from None
    except (ValueError, RecursionError):
        raise InputError("this is not JSON text.") from None


def _number(value: Any, what: str) -> float:
    """A digitiser stores a mark's value as it was typed. It would read "1,000" as 1."""
    try:
        number = math.nan if isinstance(value, bool) or "_" in str(value) else float(value)
    except (TypeError, ValueError, OverflowError):
        number = math.nan
    if not math.isfinite(number):
        shown = json.dumps(value)[:40]
        raise InputError(f"{what} is {shown}, which is not a plain number such as 1500 or 1.5e3.")
    return number


def _calibration(axes: dict[str, Any] | None, name: str) -> Calibration:
    if not axes:
        raise InputError(f'the data set "{name}" has no axes. Calibrate them, and save again.')
    if axes["type"] != "XYAxes":
        kind = _AXES.get(axes["type"], f"axes of the type {axes['type']}")
        raise InputError(
            f'the data set "{name}" lies on {kind}. cylheat reads only a "2D (X-Y) Plot".'
        )
    marks = list(zip(MARKS, axes["calibrationPoints"], strict=True))
    calibration = Calibration(
        tuple((_number(m["px"], "a pixel"), _number(m["py"], "a pixel")) for _, m in marks),
        tuple(_number(m[f"d{n[0]}"], f"the value of the mark {n.upper()}") for n, m in marks),
        (axes.get("isLogX") is True, axes.get("isLogY") is True),
        axes.get("noRotation") is True,
    )
    if fault := calibration.fault():
        raise InputError(f'in the axes of "{name}", {fault}')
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
        raise InputError(f'a point of "{name}" lies far outside its axes.')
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
            raise InputError(f'two different axes are named "{axes["name"]}". Rename one.')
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
        raise InputError(f"{path}: {error}") from None
    except (KeyError, TypeError, ValueError, AttributeError, OverflowError):
        raise InputError(
            f"{path}: this is not a WebPlotDigitizer project with calibrated axes. "
            'Save one with "File, Save Project".'
        ) from None
    if not found:
        raise InputError(f"{path}: the project has no points.")
    return found
