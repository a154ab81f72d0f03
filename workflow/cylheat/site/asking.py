"""What the site asks of a reader who has the reports: the wants, and the sheets to fill in."""

from collections.abc import Callable
from operator import itemgetter
from pathlib import Path
from typing import TypeAlias

from cylheat.archive.reader import Archive
from cylheat.site import store
from cylheat.site.sources import Row
from cylheat.spreadsheets.export import csv_text
from cylheat.study import Study
from cylheat.tables.raw import read_source
from cylheat.tables.sheet import sheet_rows

Validated: TypeAlias = Callable[[str], Study | None]
_COUNTS = ("n_rows", "n_rows_checked", "n_rows_lost", "n_cells", "n_cells_checked")


def write_sheets(folder: Path, root: Path, sources: list[Row], validated: Validated | None) -> None:
    """Write the blank sheet of each printed table, as `cylheat contribute sheet` would.

    The table gains the `sheet`'s path, and the columns that a reading may change as `readable`.
    """
    for source in sources:
        name = source["source"]
        if source["added"] or not (root / "raw" / name).is_dir():
            continue
        study = validated(name) if validated else None
        printed = study.tables if study else read_source(root, name)[1]
        for table in source["tables"]:
            if table["layer"] == "tables" and (own := printed.get(table["name"].split("/")[2])):
                table["sheet"] = f"downloads/sheets/{name}-{own.name}.csv"
                table["readable"] = [c for c in own.schema.printed if c not in own.schema.key]
                text = csv_text(sheet_rows(printed, own.name))
                store.created(folder / table["sheet"]).write_text(text, "utf-8-sig", newline="")


def _totals(rows: list[Row]) -> Row:
    return {count: sum(row[count] for row in rows) for count in _COUNTS}


def progress(archive: Archive, sources: list[Row]) -> Row:
    """How much is confirmed in all, and the `reports`, with the most wanted first.

    A report has its counts, its `wants`, and its `tables`, again with the most wanted first.
    """
    reports = []
    for source in (source for source in sources if not source["added"]):
        name = source["source"]
        wants = sorted(store.rows(archive, "wanted", source=name), key=lambda row: -row["score"])
        described = {table["name"]: table for table in source["tables"]}
        tables = [
            described[f"tables/{name}/{row['table']}"]
            | row
            | {"score": sum(want["score"] for want in wants if want["table"] == row["table"])}
            for row in store.rows(archive, "confirmed", source=name)
        ]
        tables.sort(key=itemgetter("score"), reverse=True)
        score = sum(want["score"] for want in wants)
        reports.append(
            source | _totals(tables) | {"wants": wants, "tables": tables, "score": score}
        )
    return _totals(reports) | {"reports": sorted(reports, key=itemgetter("score"), reverse=True)}
