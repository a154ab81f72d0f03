"""A comparison as JSON, written piece by piece so that a million points take little memory."""

import json
from collections.abc import Iterator
from dataclasses import asdict
from typing import Any

import pandas as pd

from cylheat.notes import with_codes
from cylheat.notes.templates import one_line
from cylheat.strict_json import plain, records
from cylheat.userdata.compare.result import Comparison, Table
from cylheat.userdata.compare.trend import PowerLaw
from cylheat.userdata.report.verdict import verdict

_BLOCK = 10_000
_POINT = ("re", "nu", "pr", "angle_deg", "table", "line", "nearest_id", "above_nearest_pct")
_NOTES = ("verdict", "power_law_note", "applied", "assumed", "warnings", "likely_causes")
_STATE = ("velocity_m_s", "h_w_m2k", "t_surface_k", "t_fluid_k", "pressure_pa", "knudsen")
_FURTHER = ("mach", "nu_ratio")


def _law(law: PowerLaw | None) -> dict[str, Any] | None:
    return None if law is None else asdict(law)


def _table(table: Table) -> dict[str, Any]:
    kept = ("name", "n", "settings", "fluid", "read", "applied", "assumed", "warnings", "plausible")
    kept_local = ("mean_nu", "wall_corrected", "archive_values")
    record = {name: getattr(table, name) for name in kept + kept_local} | {
        "empty_lines": list(table.passed),
        "power_law": _law(table.power_law),
        "ranking": records(table.ranking),
        "mean_ranking": records(table.mean_ranking),
        "far_points": table.plausibility.far,
        "likely_causes": table.plausibility.causes,
    }
    return with_codes(record, *_NOTES)


def _long_list(rows: pd.DataFrame) -> Iterator[str]:
    yield "["
    for start in range(0, len(rows), _BLOCK):
        block = json.dumps(records(rows.iloc[start : start + _BLOCK]), allow_nan=False)
        yield f"{',' * bool(start)}\n    {block[1:-1]}"
    yield "\n  ]" if len(rows) else "]"


def as_json(result: Comparison, files: list[str]) -> Iterator[str]:
    notes = verdict(result)
    head: dict[str, Any] = {
        "kind": "local" if result.local else "mean",
        "verdict": notes,
        "plausible": result.plausible,
        "ranking": records(result.ranking),
        "nearest": records(result.nearest),
        "power_law": _law(result.power_law),
        "power_law_without_outliers": _law(result.power_law_without_outliers),
        "power_law_note": result.power_law_note or None,
        "profiles": records(result.profiles),
        "mean_ranking": records(result.mean_ranking),
        "shapes": records(result.shapes),
        "tables": [_table(table) for table in result.tables],
        "files": files,
    }
    head = with_codes(head, *_NOTES) | {"verdict": [one_line(each) for each in notes]}
    yield json.dumps(plain(head), indent=2, allow_nan=False).removesuffix("\n}")
    points = result.points
    lists = {
        "outliers": result.outliers.filter(["table", "line", "re", "nu", "above_trend_pct"]),
        "skipped": result.skipped,
        "points": points.filter([*_POINT, *_STATE, *_FURTHER, *result.details]),
    }
    for name, rows in lists.items():
        yield f',\n  "{name}": '
        yield from _long_list(rows)
    yield "\n}\n"
