"""`cylheat export`: write one table for a spreadsheet."""

from pathlib import Path
from typing import Annotated

import typer

from cylheat.archive.reader import load
from cylheat.cli.common import Archive, Json, print_json, progress, warn


def command(
    table: Annotated[str, typer.Argument(metavar="TABLE", help="A name from `cylheat list`.")],
    file: Annotated[Path, typer.Argument(metavar="FILE", help="A .csv or .xlsx file to write.")],
    archive: Archive = None,
    json: Json = False,
) -> None:
    """Write one table as CSV or xlsx."""
    from cylheat.spreadsheets.export import write_table

    with progress(f"Writing {file}"):
        rows = load(table, archive)
        write_table(rows, file)
    if json:
        print_json({"table": table, "file": file, "rows": len(rows)})
    else:
        warn(f"Wrote {len(rows):,} rows to {file}.")
