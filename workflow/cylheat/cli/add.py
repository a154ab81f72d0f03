"""`cylheat add`."""

import signal
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated, Any

import typer

from cylheat.cli.common import Json, print_json, progress, say, warn
from cylheat.cli.table_flags import Files, options_from, with_table_flags
from cylheat.project import find_project

SourceId = Annotated[
    str, typer.Option("--source", metavar="ID", help="The new source's id, like smith2026.")
]
Project = Annotated[
    Path | None,
    typer.Option("--project", metavar="DIR", help="The project, if not the one you are in."),
]


@contextmanager
def _tidy_when_ended() -> Iterator[None]:
    """Have `kill` unwind the stack as Ctrl-C does, so that a half-written folder is removed."""
    before = signal.signal(signal.SIGTERM, lambda number, _: sys.exit(128 + number))
    try:
        yield
    finally:
        signal.signal(signal.SIGTERM, before)


@with_table_flags
def command(
    files: Files, source: SourceId, project: Project = None, json: Json = False, **flags: Any
) -> None:
    """Make your data a source, which the next build carries into the archive.

    It reads what `compare` reads, and writes raw/ID/. Examples:

    \b
      cylheat add runs.csv --source smith2026
      cylheat add log.xlsx --source rig2 --samples mean --diameter 16mm --length 100mm
    """
    from cylheat.userdata import adding
    from cylheat.userdata.reduce.reduced import read, reduce_all
    from cylheat.userdata.report import summary

    root = find_project(project)
    adding.check_id(root, source)
    with progress("Reading and writing"), _tidy_when_ended():
        reduced = reduce_all(read(files, options_from(flags), with_text=True))
        folder = adding.add_source(root, source, reduced)
    for each in reduced:
        readings = each.readings
        for line in summary.left_out(readings.where, readings.row_word, readings.skipped):
            warn(line)
        notes = {"applied": each.applied, "assumed": each.assumed}
        for kind, sentences in (notes | {"note": each.warnings + readings.unused}).items():
            for sentence in sentences:
                warn(f"{readings.name}, {kind}: {sentence}")
    count = sum(len(each.readings.rows) for each in reduced)
    points = sum(len(each.rows) for each in reduced)
    if json:
        skipped = sum(len(each.readings.skipped) for each in reduced)
        counts = {"n": count, "n_points": points, "n_skipped": skipped}
        print_json({"source": source, "folder": folder} | counts)
        return
    making = f", which make {summary.counted(points, 'point')}," * (points != count)
    say(f"Added {summary.counted(count, 'row')}{making} as {folder}.")
    say("Put the citation and the apparatus in its source.yaml, and run `cylheat build`.")
