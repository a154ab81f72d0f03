"""One source's stored lineage, with the rows that it speaks of."""

import json
from collections import defaultdict
from collections.abc import Sequence
from functools import cached_property
from typing import Any

import pandas as pd

from cylheat.archive.reader import Archive
from cylheat.strict_json import plain, records
from cylheat.tables.ocr_match import cell_lines

_ERRATUM = ["column", "action", "as_read", "corrected", "certainty", "evidence", "settled"]
_READING = ["reader", "page", "value", "outcome"]


def as_step(row: dict[str, Any]) -> dict[str, Any]:
    """A row of `lineage`, with its two columns of JSON read."""
    return row | {name: json.loads(row[name]) for name in ("inputs", "constants")}


class Provenance:
    def __init__(self, archive: Archive, source: str) -> None:
        self.archive, self.source = archive, source
        self._tables: dict[str, pd.DataFrame] = {}
        self._groups: dict[tuple[Any, ...], dict[Any, Any]] = {}

    def _own(self, table: str) -> pd.DataFrame:
        rows = self.archive.table(table)
        return rows[rows["source"] == self.source]

    def table(self, layer: str, name: str) -> pd.DataFrame:
        """One of the source's tables, indexed by id."""
        key = f"{layer}/{self.source}/{name}"
        if key not in self._tables:
            rows = self.archive.table(key)
            self._tables[key] = rows.set_axis(rows["id"].rename(None))
        return self._tables[key]

    def names(self, layer: str) -> list[str]:
        start = f"{layer}/{self.source}/"
        return [n.removeprefix(start) for n in self.archive.resources if n.startswith(start)]

    @cached_property
    def steps(self) -> dict[tuple[str, str], dict[str, Any]]:
        """The step that made each column, by frame and column."""
        rows = records(self._own("lineage"))
        return {(row["frame"], row["column"]): as_step(row) for row in rows}

    @cached_property
    def _lines(self) -> dict[tuple[str, int], str | None]:
        rows = self._own("ocr_lines")
        keys = zip(rows["table"], rows["ocr_line"], strict=True)
        return dict(zip(keys, rows["text"].fillna(""), strict=True))

    @cached_property
    def _errata(self) -> dict[str, list[dict[str, Any]]]:
        rows = self._own("errata").reindex(columns=["id", *_ERRATUM])  # once without `settled`
        return {name: records(group[_ERRATUM]) for name, group in rows.groupby("id")}

    @cached_property
    def _readings(self) -> dict[tuple[str, str], list[dict[str, Any]]]:
        """The page readings of each cell, by id and column. An older archive has none."""
        found = defaultdict(list)
        if "page_readings" in self.archive.resources:
            for row in records(self._own("page_readings")):
                for row_id in [row["id"], *(row["carried_to"] or "").split()]:
                    reading = {name: row[name] for name in _READING} | {"printed_in": row["id"]}
                    found[row_id, row["column"]].append(reading)
        return dict(found)

    def rows_read(self, frame: str, ids: Sequence[str], given: dict[str, Any]) -> tuple[str, ...]:
        """The ids of the rows from which a step, run on `ids` of a frame, read one input."""
        match = given["match"]
        if match is None:
            return tuple(ids)
        theirs = self.table("recomputed", given["frame"])
        if match:
            key = (given["frame"], *match.values())
            if key not in self._groups:
                self._groups[key] = theirs.groupby(list(match.values()), sort=False).indices
            own = self.table("recomputed", frame).loc[list(ids), list(match)].dropna()
            keys = own.iloc[:, 0] if len(match) == 1 else own.itertuples(index=False, name=None)
            found = {row for k in keys for row in self._groups[key].get(k, ())}
            theirs = theirs.iloc[sorted(found)]
        return tuple((theirs[theirs["quality"] == "ok"] if given["ok_only"] else theirs)["id"])

    def cell(self, table: str, row_id: str, column: str) -> dict[str, Any]:
        """A printed cell: its OCR line, errata and page readings, and its published value."""
        published, as_read = self.table("tables", table), self.table("as_read", table)
        resource = self.archive.resources[f"tables/{self.source}/{table}"]
        named = plain(as_read.at[row_id, "cell_lines"]) if "cell_lines" in as_read else None
        line = cell_lines(named).get(column, plain(published.at[row_id, "ocr_line"]))
        errata = self._errata.get(row_id, [])
        return {
            "table": table,
            "title": resource["title"],
            "id": row_id,
            "column": column,
            "ocr_line": line,
            "ocr_text": self._lines.get((table, line)),
            "as_read": plain(as_read.at[row_id, column]),
            "errata": [e for e in errata if e["column"] == column or e["action"] == "drop"],
            "page": plain(published.at[row_id, "page"]) if "page" in published else None,
            "readings": self._readings.get((row_id, column), []),
            "value": plain(published.at[row_id, column]),
            "unit": resource["fields"][column].get("unit"),
        }
