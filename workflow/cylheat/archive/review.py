"""What a reviewer of a contribution needs first: the new values, their evidence, their effect."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import pandas as pd

from cylheat.archive.diff import Change
from cylheat.archive.reader import Archive
from cylheat.strict_json import records
from cylheat.tables.printed import EVIDENCE

Row = dict[str, Any]
_NOT_CELLS = {"id", "quality", "quality_reason", "ocr_line", "cell_lines"} | {
    entry["name"] for entry in EVIDENCE
}


@dataclass(frozen=True)
class Section:
    title: str
    headers: Sequence[str]
    rows: Sequence[Sequence[object]]
    #: How many rows are shown, unless all are asked for.
    most: int = 200


def _text(value: object) -> str:
    return "" if value is None else f"{value:.10g}" if isinstance(value, float) else str(value)


def _optional(archive: Archive, name: str) -> list[Row]:
    return records(archive.table(name)) if name in archive.resources else []


def _by_id(archive: Archive, name: str, ids: set[str]) -> dict[str, Row]:
    rows = archive.table(name)
    return {row["id"]: row for row in records(rows[rows["id"].isin(ids)])}


def _seen(readings: Sequence[Row]) -> str:
    """Who read something, and on which page."""
    standing = (r for r in readings if r["outcome"] not in ("replaced", "withdrawn"))
    return "; ".join(dict.fromkeys(f"page {r['page']}, {r['reader']}" for r in standing))


class _Evidence:
    """Looks up what backs a row or a cell: a page reading, an erratum or an OCR line."""

    def __init__(self, archive: Archive) -> None:
        self.readings: dict[str, list[Row]] = defaultdict(list)
        for reading in _optional(archive, "page_readings"):
            for name in [reading["id"], *(reading["carried_to"] or "").split()]:
                self.readings[name].append(reading)
        self.errata = {(e["id"], e["column"]): e for e in _optional(archive, "errata")}

    def of_row(self, row: Row) -> str:
        own = [reading for reading in self.readings[row["id"]] if reading["id"] == row["id"]]
        return _seen(own) or f"line {row['ocr_line']} of the text"

    def of_cell(self, row: Row, column: str) -> str:
        seen = _seen([r for r in self.readings[row["id"]] if r["column"] == column])
        if erratum := self.errata.get((row["id"], column)):
            return seen or f"erratum ({erratum['certainty']}): {erratum['evidence']}"
        return seen or f"line {row['ocr_line']} of the text"


def _new_rows(name: str, rows: list[Row], new: Archive, evidence: _Evidence) -> Section:
    typed = _by_id(new, name.replace("tables/", "as_read/", 1), {row["id"] for row in rows})
    fields = new.resources[name]["fields"]
    shown = [c for c in fields if c not in _NOT_CELLS and "derived" not in fields[c]]
    lines = [
        [*(_digits(row[c], typed[row["id"]][c]) for c in shown), row["quality"], why]
        for row in rows
        for why in [evidence.of_row(row)]
    ]
    title = f"New rows in {name.removeprefix('tables/')}"
    return Section(title, [*shown, "quality", "evidence"], lines)


def _by_printed_table(changes: Sequence[Change], new: Archive) -> dict[str, list[Change]]:
    by_table: dict[str, list[Change]] = defaultdict(list)
    for change in changes:
        name = change.table
        if change.column == "quality":  # a row may turn suspect only in its reduction
            name = name.replace("recomputed/", "tables/", 1)
        if name.startswith("tables/") and name in new.resources and change.row:
            by_table[name].append(change)
    return by_table


def _with_final_quality(new: Archive, name: str, ids: set[str]) -> dict[str, Row]:
    """Rows of a printed table by id, with the quality that they have after their reduction."""
    rows = _by_id(new, name, ids)
    if (reduced := name.replace("tables/", "recomputed/", 1)) in new.resources:
        for key, own_row in _by_id(new, reduced, set(rows)).items():
            rows[key] |= {column: own_row[column] for column in ("quality", "quality_reason")}
    return rows


def _printed(changes: Sequence[Change], new: Archive) -> Iterator[Section]:
    """Changed cells, rows that change their quality, and new rows, of the printed tables."""
    evidence = _Evidence(new)
    cells: list[Sequence[object]] = []
    quality: list[Sequence[object]] = []
    new_rows = []
    for name, own in _by_printed_table(changes, new).items():
        rows = _with_final_quality(new, name, {str(change.row) for change in own})
        new_ids = {change.row for change in own if change.what == "added"}
        if added := [row for row in rows.values() if row["id"] in new_ids]:
            new_rows.append(_new_rows(name, added, new, evidence))
        for change in own:
            row = rows.get(str(change.row))
            if row is None:
                quality.append((change.row, "", "removed", ""))
            elif change.column == "quality" or (change.what == "added" and row["quality"] != "ok"):
                was = change.old or "new"
                quality.append((change.row, was, row["quality"], row["quality_reason"] or ""))
            elif change.column and change.column not in _NOT_CELLS:
                values = _text(change.old), _text(change.new)
                why = evidence.of_cell(row, change.column)
                cells.append((change.row, change.column, *values, why))
    yield Section("Changed cells", ["row", "column", "was", "is", "evidence"], cells)
    by_row = sorted(dict.fromkeys(quality), key=lambda line: str(line[0]))
    yield Section("Rows whose quality changed", ["row", "was", "is", "why"], by_row)
    yield from new_rows


def _digits(value: object, typed: str | None) -> str:
    """A value with the digits that it was read with, unless an erratum has changed it."""
    same = typed is not None and pd.to_numeric(typed, errors="coerce") == value
    return str(typed) if same else _text(value)


def _readings(old: Archive, new: Archive) -> Iterator[Section]:
    """Each reader's new readings, counted by outcome, and the cells that await a decision."""
    before = {(r["source"], r["file"]): r["outcome"] for r in _optional(old, "page_readings")}
    groups: dict[tuple[str, str], list[Row]] = defaultdict(list)
    open_cells = []
    for reading in _optional(new, "page_readings"):
        earlier = before.get((reading["source"], reading["file"]))
        if earlier is None:
            groups[reading["reader"], f"{reading['source']}/{reading['table']}"].append(reading)
        if reading["outcome"] in ("disputed", "undecided") and earlier != reading["outcome"]:
            values = [reading[name] or "" for name in ("id", "column", "ours", "value", "outcome")]
            open_cells.append([*values, _seen([reading])])
    headers = ["row", "column", "ours", "read", "outcome", "evidence"]
    yield Section("Cells that await a decision", headers, open_cells)
    rows = []
    for (reader, table), readings in groups.items():
        pages = ", ".join(map(str, sorted({reading["page"] for reading in readings})))
        counts = pd.Series([reading["outcome"] for reading in readings]).value_counts(sort=False)
        rows.append((reader, table, pages, ", ".join(f"{k} {n:,}" for k, n in counts.items())))
    yield Section("New readings", ["reader", "table", "pages", "cells"], rows)


def _digitised(old: Archive, new: Archive) -> Section:
    """Each data set that has a new point, or one whose outcome has changed."""
    rows = []
    for name in (n for n in new.resources if re.fullmatch("recomputed/[^/]+/digitised", n)):
        before = {click["id"]: click["outcome"] for click in _optional(old, name)}
        clicks = new.table(name)
        changed = clicks[clicks["id"].map(before) != clicks["outcome"]]
        for labels, own in changed.groupby(["figure", "page", "reader", "series"], sort=False):
            spans = [f"{own[side].min():.5g} to {own[side].max():.5g}" for side in "xy"]
            counts = ", ".join(f"{k} {n:,}" for k, n in own["outcome"].value_counts().items())
            rows.append((name.split("/")[1], *labels, *spans, counts))
    headers = ["source", "figure", "page", "reader", "series", "x", "y", "points"]
    return Section("Digitised series", headers, rows)


def _verdicts(changes: Sequence[Change], new: Archive) -> Section:
    moved = [c for c in changes if c.table == "claims" and c.column == "verdict" and c.row]
    said = {claim["id"]: claim["statement"] for claim in _optional(new, "claims")}
    rows = [(c.row, c.old, c.new, said.get(str(c.row), "")) for c in moved]
    return Section("Verdicts that changed", ["claim", "was", "is", "statement"], rows)


def _constants(changes: Sequence[Change], new: Archive) -> Section:
    """The fitted constants that moved, sorted by the move in standard errors."""
    moved = [c for c in changes if c.table == "fits" and c.column == "value" and c.row]
    fits = _optional(new, "fits")
    errors = {f"{f['source']} {f['fit']} {f['parameter']}": f["standard_error"] for f in fits}
    rows = []
    for change in moved:
        error = errors.get(str(change.row))
        shift = abs(change.new - change.old) / error if error and change.percent is not None else 0
        percent = "" if change.percent is None else f"{change.percent:+.3g} %"
        cells = change.row, _text(change.old), _text(change.new), percent
        rows.append((-shift, [*cells, f"{shift:.2f}" if shift else ""]))
    headers = ["constant", "was", "is", "change", "in standard errors"]
    return Section("Constants that moved", headers, [row for _, row in sorted(rows)], most=8)


def lead(changes: Sequence[Change], old: Archive, new: Archive) -> list[Section]:
    """The sections that `cylheat diff` prints first: changed data, and then their effects."""
    sections = [
        *_printed(changes, new),
        *_readings(old, new),
        _digitised(old, new),
        _verdicts(changes, new),
        _constants(changes, new),
    ]
    return [section for section in sections if section.rows]
