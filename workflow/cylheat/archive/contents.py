"""Lay the studies out as the archive's tables."""

import json
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import asdict, dataclass
from typing import Any

import pandas as pd

from cylheat.archive.schemas import Descriptor
from cylheat.digitised.progress import digitised
from cylheat.fitting.regression import Fit
from cylheat.lineage.ledger import Ledger
from cylheat.lineage.records import Use
from cylheat.rounding import significant
from cylheat.study import SHARED_TABLES, Component, Study
from cylheat.tables.printed import PrintedTable
from cylheat.tables.wanted import confirmed, wanted

_ID = {"name": "id", "type": "string", "description": "The row's stable identifier."}
_COMPONENT_COLUMNS = {"nu": ("u_relative", "sign"), "re": ("u_re_relative", "sign_re")}
_QUALITY = [
    {
        "name": "quality",
        "type": "string",
        "description": "`ok`, `suspect` (flagged, or failing a check) or `rejected` (dropped).",
        "constraints": {"required": True, "enum": ["ok", "suspect", "rejected"]},
    },
    {
        "name": "quality_reason",
        "type": "string",
        "description": "The row's errata and failed checks. Empty if it has none.",
    },
]


@dataclass(frozen=True)
class Resource:
    """One Parquet file."""

    name: str
    title: str
    rows: pd.DataFrame
    schema: Descriptor


def _printed(source: str, table: PrintedTable) -> Iterator[Resource]:
    # Bounds hold for rows that are ok; a rejected row keeps whatever the OCR made of it.
    fields = [
        {key: value for key, value in field.items() if key != "constraints"}
        for field in table.schema.fields.values()
    ]
    title = f"{table.entry.printed_as}: {table.entry.title}"
    schema = {"fields": [_ID, *fields, *_QUALITY, *table.evidence], "primaryKey": ["id"]}
    yield Resource(f"tables/{source}/{table.name}", title, table.published, schema)
    texts = [
        {"name": f["name"], "type": "string", "description": f"{f['name']} before errata, as text."}
        for f in fields
    ]
    schema = {"fields": [_ID, *texts], "primaryKey": ["id"]}
    yield Resource(f"as_read/{source}/{table.name}", f"{title} (as read)", table.as_read, schema)


def _recomputed(source: str, ledger: Ledger) -> Resource:
    kinds = {"f": "number", "i": "integer", "b": "boolean"}
    fields = [
        {"name": name, "type": kinds.get(dtype.kind, "string"), "description": step.meaning}
        | ({"unit": step.unit} if step.unit else {})
        for name, dtype in ledger.rows.dtypes.items()
        for step in [ledger.steps[name]]
    ]
    schema = {"fields": fields, "primaryKey": ["id"]}
    return Resource(f"recomputed/{source}/{ledger.name}", ledger.title, ledger.rows, schema)


def own_resources(study: Study) -> Iterator[Resource]:
    """The files that hold one source alone: its three layers."""
    for table in study.tables.values():
        yield from _printed(study.source.id, table)
    for ledger in study.frames.values():
        yield _recomputed(study.source.id, ledger)


def _uncertainties(study: Study) -> Iterator[pd.DataFrame]:
    """A row for each measurement and cause, with what the cause does to Nu and to Re."""
    tables = ("measurements", "shroud_measurements", "local_nusselt")
    measured = pd.concat(map(study.published, tables), ignore_index=True)
    if "nu_film" not in measured and study.tracings:
        measured["nu_film"] = float("nan")
    causes: dict[tuple[str, str], list[Component]] = {}
    for component in study.components if len(measured) else ():
        causes.setdefault((component.frame, component.name), []).append(component)
    for (frame, name), parts in causes.items():
        rows, first = measured[measured["frame"] == frame], parts[0]
        table = pd.DataFrame({"id": rows["id"], "u_relative": 0.0, "u_re_relative": 0.0})
        words = []
        for part in parts:
            size, sign = _COMPONENT_COLUMNS[part.of]
            table[size] = rows[part.column]
            table[sign] = None if part.shared_by == "row" and len(parts) == 1 else part.signs(rows)
            step = study[frame].steps[part.column]
            words.append(f"{step.meaning.rstrip('.')}: {step.equation}")
        yield table.assign(
            component=name,
            origin=first.origin,
            scope=first.scope,
            shared_by=first.shared_by,
            u_nu_film=significant(table["u_relative"] * rows.get("nu_film", float("nan")), 3),
            description=". ".join(words),
        )


def _lineage(study: Study) -> pd.DataFrame:
    return pd.DataFrame(
        vars(step)
        | {"frame": ledger.name, "column": column}
        | {"inputs": json.dumps([asdict(given) for given in step.inputs])}
        | {"constants": json.dumps(list(step.constants))}
        for ledger in study.frames.values()
        for column, step in ledger.steps.items()
    )


def fit_rows(fits: Iterable[Fit]) -> pd.DataFrame:
    return pd.DataFrame(
        vars(fit)
        | {"fit": fit.name, "parameter": name, "value": value}
        | {"standard_error": fit.standard_errors.get(name)}
        | dict(zip(("ci_low", "ci_high"), fit.intervals.get(name, ()), strict=False))
        for fit in fits
        for name, value in fit.values.items()
    )


def input_rows(kind: str, source: str, uses: Mapping[str, Sequence[Use]]) -> pd.DataFrame:
    """What each fit or figure used. A frame that is no shared table is one of the source's own."""
    return pd.DataFrame(
        {"kind": kind, "name": name, "columns": list(use.columns), "ids": list(use.ids)}
        | {"table": use.frame if shared else f"recomputed/{source}/{use.frame}"}
        for name, used in uses.items()
        for use in used
        for shared in [use.frame in SHARED_TABLES or "/" in use.frame or source == "all"]
    )


def figure_parts(source: str, figures: list[dict[str, Any]]) -> Iterator[tuple[str, pd.DataFrame]]:
    yield "figures", pd.DataFrame(figures)
    yield "inputs", input_rows("figure", source, {f["figure"]: f.get("uses", ()) for f in figures})


def _source_row(study: Study) -> pd.DataFrame:
    source, citation = study.source, study.source.citation
    row = {
        "label": source.label,
        "citation": str(citation),
        "authors": " and ".join(citation.names) or None,
        "title": citation.title,
        "year": citation.year,
        "summary": source.summary.strip() or None,
        "apparatus": source.apparatus.strip() or None,
        "fluid": source.fluid,
        "readers": "; ".join(study.readers) or None,
        "added": source.added,
        **{f"n_{table}": len(study.published(table)) for table in SHARED_TABLES},
        **asdict(source.style),
    }
    return pd.DataFrame([row])


def _page_readings(source: str, table: PrintedTable) -> pd.DataFrame:
    start = f"{source}-{table.name}-"
    return pd.DataFrame(
        vars(reading)
        | {"id": start + reading.row, "value": reading.value or None, "ours": reading.ours or None}
        | {"carried_to": " ".join(start + key for key in reading.carried_to) or None}
        | {"file": f"{reading.path.name}:{reading.line}"}
        for reading in table.readings
    )


def shared_parts(study: Study) -> Iterator[tuple[str, pd.DataFrame]]:
    """One source's rows of the tables that all sources share, by table."""
    yield from ((table, study.published(table)) for table in SHARED_TABLES)
    yield from (("uncertainties", rows) for rows in _uncertainties(study))
    for name, table in study.tables.items():
        errata = table.errata.replace("", None).astype({"ocr_line": "int64"})
        lines = {"ocr_line": list(table.excerpt), "text": list(table.excerpt.values())}
        yield "errata", errata
        yield "page_readings", _page_readings(study.source.id, table)
        yield "ocr_lines", pd.DataFrame(lines).assign(table=name).replace("", None)
    yield "claims", study.claims
    yield "fits", fit_rows(study.fits.values())
    yield "inputs", input_rows("fit", study.source.id, {n: f.uses for n, f in study.fits.items()})
    yield "checks", study.checks
    yield "audit_power", study.audit_power
    yield "wanted", wanted(study.source, study.tables, study.checks, digitised(study))
    yield "confirmed", confirmed(study.tables)
    yield "gaps", pd.DataFrame(map(asdict, study.source.gaps))
    yield "lineage", _lineage(study)
    yield "sources", _source_row(study)
