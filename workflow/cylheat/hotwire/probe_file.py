"""A probe's fields as a JSON file with a format version. Units stand in the keys."""

import json
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import asdict, astuple, dataclass
from pathlib import Path
from typing import Any

from cylheat.errors import InputError
from cylheat.files import saving
from cylheat.hotwire import curves
from cylheat.hotwire.checks import check, check_heated, is_number
from cylheat.hotwire.curves import Errors, King, Quartic
from cylheat.hotwire.wire import prongs_of
from cylheat.notes import Note, with_codes
from cylheat.physics.arrays import floats
from cylheat.strict_json import plain

FORMAT = "cylheat-hotwire-probe"
#: Version 2 adds "extrapolates". Only a probe that must not extrapolate is saved as version 2,
#: so that a release that knows only version 1 refuses that one and reads all others rightly.
VERSIONS = (1, 2)
_MOST_BYTES = 100_000_000
#: A curve that has no leave-one-out error may miss its points by this much.
_UNTESTED_PCT = 50.0
#: The key of each field that is a number, or else unknown.
_OPTIONAL = {
    "voltage_at_rest": "voltage_at_rest_v",
    "t_fluid": "t_fluid_k",
    "pressure": "pressure_pa",
    "t_surface": "t_surface_k",
    "diameter": "diameter_m",
    "offset_error": "offset_error_v",
}
_PRONGS = ("length_m", "k_wire_w_mk", "alpha_per_k")


@dataclass(frozen=True)
class FilePoint:
    """A file that gave one point: its reference, and the mean and scatter of its logged voltage."""

    file: str
    velocity_m_s: float
    voltage_v: float
    #: The standard deviation of the samples.
    scatter_v: float
    n_samples: int


def as_record(fields: Mapping[str, Any]) -> dict[str, Any]:
    """What the file holds, from the fields of a `Probe`."""
    errors = {name: asdict(each) for name, each in fields["errors"].items()}
    quartic, prongs = fields["polynomial"], fields["prongs"]
    record = {
        "format": FORMAT,
        "format_version": 1 if fields["extrapolates"] else 2,
        "curve": fields["curve"],
        "king": {
            "equation": "E^2 = a + b U^n, with E in V and U in m/s",
            **asdict(fields["king"]),
            "leave_one_out": errors.get("king"),
        },
        "polynomial": quartic
        and {
            "equation": "U = sum of coefficients[i] (E - centre_v)^i",
            "coefficients": list(quartic.coefficients),
            "centre_v": quartic.centre,
            "leave_one_out": errors.get("polynomial"),
        },
        **{key: fields[name] for name, key in _OPTIONAL.items()},
        "end_loss": prongs and dict(zip(_PRONGS, astuple(prongs), strict=True)),
        "gain": fields["gain"],
        "offset_v": fields["offset"],
        "points": {
            "velocity_m_s": list(fields["velocities"]),
            "voltage_v": list(fields["voltages"]),
        },
        "extrapolates": fields["extrapolates"],
        "records": [asdict(each) for each in fields["records"]],
        "warnings": list(fields["warnings"]),
    }
    return with_codes(record, "warnings")


def as_text(fields: Mapping[str, Any]) -> str:
    return json.dumps(plain(as_record(fields)), indent=2) + "\n"


def write(fields: Mapping[str, Any], path: Path) -> None:
    with saving(path) as scratch:
        scratch.write_text(as_text(fields), encoding="utf-8")


def _number(record: Mapping[str, Any], key: str) -> float:
    if not is_number(record[key]):
        raise ValueError(f'"{key}" is not a number')
    return float(record[key])


def _numbers(record: Mapping[str, Any], key: str) -> tuple[float, ...]:
    if not isinstance(record[key], list) or not all(map(is_number, record[key])):
        raise ValueError(f'"{key}" is not a list of numbers')
    return tuple(map(float, record[key]))


def _part(record: Mapping[str, Any], key: str, needed: bool = False) -> dict[str, Any] | None:
    part = record[key] if needed else record.get(key)
    if (needed or part is not None) and not (isinstance(part, dict) and part):
        raise ValueError(f'"{key}" is not an object with named values')
    return part


def _list(record: Mapping[str, Any], key: str) -> list[Any]:
    if not isinstance(items := record.get(key, []), list):
        raise ValueError(f'"{key}" is not a list')
    return items


def _revived(saved: Any) -> Any:
    """A saved note, or one of its values, with the notes within it made again."""
    if isinstance(saved, dict):
        return Note(saved["code"], **{k: _revived(v) for k, v in saved["values"].items()})
    return list(map(_revived, saved)) if isinstance(saved, list) else saved


def _warnings(record: Mapping[str, Any]) -> tuple[str, ...]:
    """The warnings as notes. One whose code does not give its text stays plain text."""
    texts = list(map(str, _list(record, "warnings")))
    for place, saved in enumerate(_list(record, "warnings_codes")[: len(texts)]):
        with suppress(LookupError, TypeError, ValueError, AttributeError):
            if (note := _revived(saved)) == texts[place]:
                texts[place] = note
    return tuple(texts)


def _record(saved: Mapping[str, Any]) -> FilePoint:
    numbers = (_number(saved, key) for key in ("velocity_m_s", "voltage_v", "scatter_v"))
    velocity, voltage, scatter = numbers
    return FilePoint(
        str(saved["file"]), velocity, voltage, scatter, int(_number(saved, "n_samples"))
    )


def _fields(record: Mapping[str, Any]) -> dict[str, Any]:
    points, king = (_part(record, key, needed=True) or {} for key in ("points", "king"))
    quartic, prongs = _part(record, "polynomial"), _part(record, "end_loss")
    tested = {name: _part(record.get(name) or {}, "leave_one_out") for name in curves.NAMES}
    return {
        "velocities": _numbers(points, "velocity_m_s"),
        "voltages": _numbers(points, "voltage_v"),
        "king": King(*(_number(king, key) for key in "abn")),
        "polynomial": quartic
        and Quartic(_numbers(quartic, "coefficients"), _number(quartic, "centre_v")),
        "errors": {
            name: Errors(*(_number(found, key) for key in Errors.__annotations__))
            for name, found in tested.items()
            if found
        },
        "curve": record["curve"],
        **{n: None if record.get(k) is None else _number(record, k) for n, k in _OPTIONAL.items()},
        "prongs": prongs and prongs_of(*(_number(prongs, key) for key in _PRONGS)),
        "gain": _number(record, "gain"),
        "offset": _number(record, "offset_v"),
        "warnings": _warnings(record),
        "extrapolates": record["format_version"] == 1 or record["extrapolates"] is True,
        "records": tuple(map(_record, _list(record, "records"))),
    }


def _check_against_points(fields: Mapping[str, Any]) -> None:
    """A curve lies nearer to its points than it did to those that were left out of it."""
    u, e, name = floats(fields["velocities"]), floats(fields["voltages"]), fields["curve"]
    if u.min() <= 0:
        raise ValueError('"points" has a velocity that is not above 0')
    if fields["voltage_at_rest"] is not None and fields["voltage_at_rest"] >= e.min():
        raise ValueError('"voltage_at_rest_v" is not the lowest voltage')
    tested, missed = fields["errors"].get(name), curves.errors(fields[name](e), u).rms_pct
    if missed > (1 + 2 * tested.rms_pct if tested else _UNTESTED_PCT):
        raise ValueError(f"its curve misses its own points by {missed:.3g} % rms")


def _check_usable(fields: Mapping[str, Any]) -> None:
    voltages, name = fields["voltages"], fields["curve"]
    if name not in curves.NAMES or not fields[name]:
        raise ValueError('"curve" must name a curve that the file holds')
    if len(voltages) != len(fields["velocities"]) or len(set(voltages)) < 2:
        raise ValueError('"points" needs a voltage for each velocity')
    if fields["polynomial"] and len(fields["polynomial"].coefficients) != curves.ORDER + 1:
        raise ValueError(f"the polynomial needs {curves.ORDER + 1} coefficients")
    if not fields["gain"] or fields["king"].n <= 0:
        raise ValueError('"gain" cannot be 0, and "n" must be above 0')
    if not curves.rises(fields[name], min(voltages), max(voltages)):
        raise ValueError("its curve does not rise with voltage")
    _check_against_points(fields)
    check(**{key: fields[key] for key in ("t_fluid", "pressure", "t_surface", "diameter")})
    check_heated(fields["t_fluid"], fields["t_surface"])


def read(path: Path) -> dict[str, Any]:
    """The fields of the `Probe` in a file."""
    try:
        with path.open("rb") as file:
            record = json.loads(file.read(_MOST_BYTES))
    except OSError as error:
        raise InputError(Note("files.unreadable", path=path, cause=error.strerror)) from None
    except (ValueError, RecursionError) as error:
        line = error.lineno if isinstance(error, json.JSONDecodeError) else None
        raise InputError(Note("hotwire.probe_not_json", path=path, line=line)) from None
    if not isinstance(record, dict) or record.get("format") != FORMAT:
        raise InputError(Note("hotwire.no_probe_file", path=path))
    if not is_number(record.get("format_version")):
        raise InputError(Note("hotwire.probe_without_version", path=path))
    if record["format_version"] not in VERSIONS:
        raise InputError(
            Note(
                "hotwire.probe_too_new",
                path=path,
                version=record["format_version"],
                newest=VERSIONS[-1],
            )
        )
    try:
        _check_usable(fields := _fields(record))
    except KeyError as error:
        raise InputError(Note("hotwire.probe_lacks", path=path, key=error.args[0])) from None
    except (TypeError, ValueError, AttributeError, OverflowError) as error:
        raise InputError(
            Note("hotwire.probe_damaged", path=path, cause=str(error).rstrip("."))
        ) from None
    return fields
