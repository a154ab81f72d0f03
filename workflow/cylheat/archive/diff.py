"""What differs between two archives, cell by cell, apart from rounding noise."""

import json
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from cylheat.archive.reader import CHECKSUMS, Archive
from cylheat.files import files_in
from cylheat.strict_json import plain

#: What names a row in the tables that have no primary key.
_KEYS = {
    "errata": ["id", "column"],
    "gaps": ["source", "item"],
    "page_readings": ["id", "column", "reader"],
    "wanted": ["source", "table", "kind"],
    "inputs": ["kind", "source", "name", "table"],
}
#: What was printed or transcribed is exact, so a change in any of its digits counts.
_BELOW_PRINT = 5e-8
_EXACT_TABLES = ("tables/", "as_read/")
_EXACT_COLUMNS = ("re_published", "nu_published", "published", "tolerance")
#: Made from the tables and from datapackage.json, which are compared themselves.
_RESTATED = (CHECKSUMS, "datapackage.json")


@dataclass(frozen=True)
class Change:
    table: str
    #: `changed`, `added` or `removed`: of a cell, a row, a column or a table, as far as named.
    what: str
    row: str | None = None
    column: str | None = None
    old: Any = None
    new: Any = None

    @property
    def percent(self) -> float | None:
        numbers = all(type(value) in (int, float) for value in (self.old, self.new))
        return 100 * (self.new - self.old) / abs(self.old) if numbers and self.old else None


def _last_place(values: np.ndarray) -> np.ndarray:
    """One unit in the last digit that a column stores; zero if it stores fewer than 5 digits."""
    shown = np.abs(values[np.isfinite(values) & (values != 0)])
    scaled = shown / 10.0 ** np.floor(np.log10(shown))
    digits = next((d for d in range(1, 8) if np.allclose(scaled.round(d - 1), scaled, 1e-12, 0)), 7)
    with np.errstate(divide="ignore", invalid="ignore"):
        return 10.0 ** (np.floor(np.log10(np.abs(values))) - digits + 1) * (digits >= 5)


def is_noise(old: np.ndarray, new: np.ndarray) -> np.ndarray:
    """Where computed values differ by no more than another processor's rounding could make them.

    >>> is_noise(np.array([1.2345, 1.2345, 20.0]), np.array([1.2346, 1.2347, 20.0])).tolist()
    [True, False, True]
    >>> is_noise(np.array([3.3]), np.array([3.4])).tolist()
    [False]
    """
    finite = np.abs(old[np.isfinite(old)])
    floor = 1e-12 * finite.max(initial=0)
    allowed = np.fmax(np.fmax(1.5e-6 * np.abs(old), 1.01 * _last_place(old)), floor)
    return np.abs(new - old) <= allowed


def same_numbers(table: str, column: str, old: np.ndarray, new: np.ndarray) -> np.ndarray:
    """Where two versions of a column agree: exactly if it was printed, and else but for noise."""
    exact = table.startswith(_EXACT_TABLES) or column in _EXACT_COLUMNS
    return np.isclose(old, new, rtol=_BELOW_PRINT, atol=0) if exact else is_noise(old, new)


def _comparable(column: pd.Series) -> pd.Series:
    lists = column.dtype == object
    return (
        column.map(lambda v: " ".join(v) if isinstance(v, np.ndarray) else v) if lists else column
    )


def _cells(name: str, column: str, old: pd.Series, new: pd.Series) -> Iterator[Change]:
    old, new = _comparable(old), _comparable(new)
    if old.equals(new):
        return
    before, after = (s.astype(object).where(s.notna(), None).to_numpy() for s in (old, new))
    same = before == after
    if old.dtype.kind == new.dtype.kind == "f":
        same |= same_numbers(name, column, old.to_numpy(), new.to_numpy())
    for at in np.flatnonzero(~same):
        yield Change(name, "changed", old.index[at], column, plain(before[at]), plain(after[at]))


def _keyed(archive: Archive, name: str) -> pd.DataFrame:
    """A table indexed by a readable key. Rows that share one are told apart by their order."""
    rows = archive.table(name)
    key = archive.resources[name]["schema"].get("primaryKey") or _KEYS.get(name, [])
    parts = [rows[column].astype("str").fillna("") for column in key if column in rows]
    labels = parts[0] if parts else pd.Series("row", index=rows.index, dtype="str")
    for part in parts[1:]:
        labels = labels + " " + part
    repeat = labels.groupby(labels).cumcount()
    return rows.set_axis(labels.where(repeat == 0, labels + " #" + (repeat + 1).astype("str")))


def _description(old: dict[str, Any], new: dict[str, Any]) -> Iterator[Change]:
    name = new["name"]
    if old["title"] != new["title"]:
        yield Change("datapackage.json", "changed", name, "title", old["title"], new["title"])
    for column in [*old["fields"], *(c for c in new["fields"] if c not in old["fields"])]:
        before, after = old["fields"].get(column), new["fields"].get(column)
        if before is None or after is None:
            yield Change(name, "added" if after else "removed", column=column)
            continue
        for key in before | after:
            if before.get(key) != after.get(key):
                row = f"{name} {column}"
                yield Change(
                    "datapackage.json", "changed", row, key, before.get(key), after.get(key)
                )


def _table(old: Archive, new: Archive, name: str) -> Iterator[Change]:
    yield from _description(old.resources[name], new.resources[name])
    if all(a.path(name).is_file() for a in (old, new)) and (
        old.path(name).read_bytes() == new.path(name).read_bytes()
    ):
        return
    before, after = _keyed(old, name), _keyed(new, name)
    yield from (Change(name, "removed", row) for row in before.index.difference(after.index))
    yield from (Change(name, "added", row) for row in after.index.difference(before.index))
    rows = after.index.intersection(before.index)
    before, after = before.loc[rows], after.loc[rows]
    for column in after.columns.intersection(before.columns):
        yield from _cells(name, column, before[column], after[column])


def _leaves(value: Any, place: str = "") -> Iterator[tuple[str, Any]]:
    if isinstance(value, dict | list):
        for key, item in value.items() if isinstance(value, dict) else enumerate(value):
            yield from _leaves(item, f"{place} {key}".strip())
    else:
        yield place, value


def _file(name: str, old: bytes, new: bytes) -> Iterator[Change]:
    """A JSON file's values, or else the file as a whole."""
    try:
        before, after = (dict(_leaves(json.loads(text))) for text in (old, new))
    except ValueError:
        yield Change(name, "changed")
        return
    for place in before | after:
        pair = before.get(place), after.get(place)
        floats = all(isinstance(value, float) for value in pair)
        if pair[0] != pair[1] and not (floats and is_noise(*np.array(pair)[:, None])[0]):
            yield Change(name, "changed", place, "value", *pair)


def _other_files(archive: Archive) -> dict[str, bytes]:
    named = {p.relative_to(archive.folder).as_posix(): p for p in files_in(archive.folder)}
    other = (n for n in named if n.removesuffix(".parquet") not in archive.resources)
    return {name: named[name].read_bytes() for name in other if name not in _RESTATED}


def diff(old: Archive, new: Archive) -> list[Change]:
    changes: list[Change] = []
    for name in old.resources | new.resources:
        if name in old.resources and name in new.resources:
            changes += _table(old, new, name)
        else:
            changes.append(Change(name, "added" if name in new.resources else "removed"))
    before, after = _other_files(old), _other_files(new)
    for name in before | after:
        if name not in before or name not in after:
            changes.append(Change(name, "added" if name in after else "removed"))
        elif before[name] != after[name]:
            changes += _file(name, before[name], after[name])
    for key in old.package | new.package:
        pair = old.package.get(key), new.package.get(key)
        if key != "resources" and pair[0] != pair[1]:
            changes.append(Change("datapackage.json", "changed", "package", key, *pair))
    return changes
