"""Follow a stored value back through its steps to the printed cells."""

from typing import Any, TypeAlias

from cylheat.archive.provenance import Provenance
from cylheat.archive.reader import Archive, Place
from cylheat.errors import InputError, suggestion
from cylheat.strict_json import plain, records
from cylheat.study import SHARED_TABLES

#: The values of one column of a frame in some of its rows.
Node: TypeAlias = tuple[str, str, tuple[str, ...]]
_CLICK = ["id", "figure", "page", "reader", "series", "file", "outcome"]
_CLICK += ["pixel_x", "pixel_y", "x", "y", "u_x", "u_y"]


class _Walk:
    """The cells and steps behind a node, each once, and each step after those that it read."""

    def __init__(self, source: Provenance) -> None:
        self.source = source
        self.cells: dict[tuple[str, str], dict[str, Any]] = {}
        self.pixels: dict[str, dict[str, Any]] = {}
        self.steps: dict[Node, dict[str, Any]] = {}

    def value(self, frame: str, column: str, ids: tuple[str, ...]) -> Any:
        """One value for one row, and a list for any other number of them."""
        values = self.source.table("recomputed", frame)[column]
        return plain(values[ids[0]]) if len(ids) == 1 else [plain(v) for v in values[list(ids)]]

    def visit(self, frame: str, column: str, ids: tuple[str, ...]) -> None:
        step = self.source.steps[frame, column]
        if step["kind"] == "cell":
            for row in ids:
                if (row, column) not in self.cells:
                    self.cells[row, column] = self.source.cell(frame, row, column)
            return
        if step["kind"] == "figure":
            new = [row for row in ids if row not in self.pixels]
            clicks = self.source.table("recomputed", frame).loc[new, _CLICK]
            self.pixels |= zip(new, records(clicks), strict=True)
            return
        if (frame, column, ids) in self.steps:
            return
        inputs = []
        for given in step["inputs"]:
            node = given["frame"], given["column"], self.source.rows_read(frame, ids, given)
            self.visit(*node)
            inputs.append(
                {key: given[key] for key in ("argument", "frame", "column")}
                | {"value": self.value(*node), "unit": self.source.steps[node[:2]]["unit"]}
            )
        result = self.value(frame, column, ids)
        self.steps[frame, column, ids] = step | {"inputs": inputs, "ids": ids, "result": result}


class Tracer:
    """Traces values of one archive, reading each of its tables once."""

    def __init__(self, archive: Archive) -> None:
        self.archive = archive
        self._about = {row["source"]: row for row in records(archive.table("sources"))}
        self._sources = {name: Provenance(archive, name) for name in self._about}

    def _locate(self, row_id: str) -> tuple[Provenance, str, str]:
        """A row's source, layer and table. A rejected row is among the printed tables alone."""
        near: list[str] = []
        for layer in ("recomputed", "tables"):
            for name, source in self._sources.items():
                for table in source.names(layer):
                    if row_id.startswith(f"{name}-{table}-"):
                        if row_id in source.table(layer, table).index:
                            return source, layer, table
                        near = list(source.table(layer, table).index[:2000])
        example = self.archive.table("measurements", ["id"])["id"].head(1).tolist()
        hint = suggestion(row_id, near) or "".join(f"An id looks like {i}." for i in example)
        raise InputError(f'The archive has no row "{row_id}". {hint}')

    def _absent(self, row_id: str, column: str, known: list[str]) -> dict[str, Any]:
        """The field of a shared table that the row's source leaves null."""
        for table in (name for name in SHARED_TABLES if name in self.archive.resources):
            if (self.archive.table(table, ["id"])["id"] == row_id).any():
                fields = self.archive.resources[table]["fields"]
                if column in fields:
                    return fields[column]
                known = [*fields, *known]
        hint = suggestion(column, known) or f"It has {', '.join(dict.fromkeys(known))}."
        raise InputError(f'The row {row_id} has no column "{column}". {hint}')

    def trace(self, row_id: str, column: str) -> dict[str, Any]:
        source, layer, table = self._locate(row_id)
        rows, walk = source.table(layer, table), _Walk(source)
        row = records(rows.loc[[row_id]])[0] | {"source": source.source, "frame": table}
        fields = self.archive.resources[f"{layer}/{source.source}/{table}"]["fields"]
        field = fields.get(column) or self._absent(row_id, column, list(fields))
        if layer == "recomputed" and column in fields:
            walk.visit(table, column, (row_id,))
        elif column in fields and column in source.table("as_read", table):
            walk.cells[row_id, column] = source.cell(table, row_id, column)
        about = self._about[source.source]
        return {
            "id": row_id,
            "column": column,
            "meaning": field["description"],
            "value": row.get(column),
            "uncertainty": row.get(f"u_{column}"),
            "unit": field.get("unit"),
            **{key: row[key] for key in ("quality", "quality_reason", "source", "frame")},
            "read_from": row.get("read_from", "user" if about["added"] else "ocr"),
            "page": row.get("page"),
            "checked_against_page": row.get("checked_against_page", False),
            **{key: about[key] for key in ("citation", "added")},
            "cells": list(walk.cells.values()),
            "pixels": list(walk.pixels.values()),
            "steps": list(walk.steps.values()),
        }


def trace(row_id: str, column: str, archive: Place = None) -> dict[str, Any]:
    """Follow one value of the archive back to the printed cells that it came from.

    Parameters
    ----------
    row_id
        The `id` of a row of any table, such as ``"baldwin1958-table1-342"``.
    column
        One of that row's columns, the intermediate ones under `recomputed/` included.
    archive
        The archive's folder. By default the current project's, or the one that came with cylheat.

    Returns
    -------
    dict
        `value`, with its `unit` and `meaning`; `uncertainty`, the standard uncertainty in the same
        unit, or None if the archive holds none for this column; `quality` and `quality_reason` of
        the row, and its `read_from`, `page` and `checked_against_page`; `citation`; `cells`, each
        printed cell with its OCR line (None if only a page gives it), its errata and its
        `readings` (reader, page, value and outcome); `pixels`, each digitised point with its
        figure, page, reader and pixel; and `steps`, in order, each with its equation, inputs,
        constants and result.

    Raises
    ------
    InputError
        If there is no such row or column.

    Examples
    --------
    >>> found = trace("baldwin1958-table1-342", "nu_published")
    >>> found["value"], found["cells"][0]["ocr_line"]
    (0.7396, 788)
    """
    return Tracer(Archive(archive)).trace(row_id, column)
