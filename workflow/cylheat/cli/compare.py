"""`cylheat compare`."""

import sys
from pathlib import Path
from typing import Annotated, Any

import typer

from cylheat.cli.common import Archive, Json, progress, say, warn
from cylheat.cli.table_flags import Files, options_from, with_table_flags

Out = Annotated[
    Path | None,
    typer.Option("--out", metavar="DIR", help="Write the figure, the table and a report here."),
]


@with_table_flags
def command(
    files: Files, out: Out = None, json: Json = False, archive: Archive = None, **flags: Any
) -> None:
    """Lay your data over the archive, and rank the correlations on it.

    \b
    cylheat compare runs.csv --out report
    cylheat compare rig.xlsx --diameter 16mm --length 100mm --samples mean

    A table holds Re and Nu, or angle and local Nu, or raw readings with their units.
    """
    from cylheat.archive import reader
    from cylheat.userdata.compare.comparing import compare_readings
    from cylheat.userdata.reduce.reduced import read
    from cylheat.userdata.report import json_output, summary

    with progress("Reading and comparing"):
        tables = read(files, options_from(flags))
        result = compare_readings(tables, reader.Archive(archive))
    for table in tables:
        for line in summary.left_out(table.where, table.row_word, table.skipped):
            warn(line)
    written = []
    if out is not None:
        from cylheat.userdata.report.folder import write

        with progress("Drawing"):
            written = [str(path) for path in write(result, out, keep=files)]
        warn(f"Wrote {', '.join(written)}.")
    if json:
        sys.stdout.writelines(json_output.as_json(result, written))
    else:
        say(summary.as_text(result))
