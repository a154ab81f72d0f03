"""`cylheat add`."""

import signal
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from cylheat.cli.common import Json, print_json, progress, say, warn
from cylheat.cli.contribute import failure_line, program, refresh_command, series_given
from cylheat.cli.flags import option, with_options
from cylheat.cli.table_flags import Files, options_from, with_table_flags
from cylheat.errors import InputError
from cylheat.inputs.registry import QUANTITIES
from cylheat.notes import Note, with_codes
from cylheat.project import find_project

if TYPE_CHECKING:
    from cylheat.contribute.report import Report
    from cylheat.inputs.options import Options
    from cylheat.userdata.reduce.reduced import Reduced

_REPORT = "A cited report"
_PROPERTIES = [QUANTITIES[n] for n in ("k_fluid", "kinematic_viscosity", "viscosity", "density")]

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


def _warn_of(reduced: "Sequence[Reduced]") -> None:
    from cylheat.userdata.report import summary

    for each in reduced:
        readings = each.readings
        for line in summary.left_out(readings.where, readings.row_word, readings.skipped):
            warn(line)
        notes = {"applied": each.applied, "assumed": each.assumed}
        for kind, sentences in (notes | {"note": each.warnings + readings.unused}).items():
            for sentence in sentences:
                warn(f"{readings.name}, {kind}: {sentence}")


def _add_own(root: Path, source: str, files: list[Path], options: "Options", json: bool) -> None:
    from cylheat.userdata import adding
    from cylheat.userdata.reduce.reduced import read, reduce_all
    from cylheat.userdata.report import summary

    adding.check_id(root, source)
    with progress("Reading and writing"), _tidy_when_ended():
        reduced = reduce_all(read(files, options, with_text=True))
        folder = adding.add_source(root, source, reduced)
    _warn_of(reduced)
    count = sum(len(each.readings.rows) for each in reduced)
    points = sum(len(each.rows) for each in reduced)
    if json:
        skipped = sum(len(each.readings.skipped) for each in reduced)
        counts = {"n": count, "n_points": points, "n_skipped": skipped}
        print_json({"source": source, "folder": folder} | counts)
        return
    making = f", which make {summary.counted(points, 'point')}," * (points != count)
    say(f"Added {summary.counted(count, 'row')}{making} as {folder}.")
    say(f"Put the citation and the apparatus in its source.yaml, and run `{program()} build`.")


def _tell(report: "Report", root: Path, dry_run: bool) -> None:
    from cylheat.userdata.report.summary import counted

    source, checks = report.study.source, report.study.checks
    rows = counted(len(report.rows), "point" if report.study.tracings else "row")
    say(f"{'Would add' if dry_run else 'Added'} {rows} of {source.label} as {report.folder}.")
    say(f"Cited as: {source.citation}")
    for check in checks.itertuples():
        say(f"Check {check.check}: {check.statement} Failed: {check.n_failed} of {check.n_tested}.")
    for failure in report.failing:
        say(f"  {failure_line(failure, report.reduced[0].readings.row_word)}")
    if report.failing:
        say("Those rows are suspect. Look at the page, and mend a slip of yours with")
        for table in dict.fromkeys(checks["table"][checks["n_failed"] > 0]):
            say(f"  {program()} contribute rows FILE --source {source.id} --table {table} ...")
    elif checks.empty and report.study.tables:
        say("Nothing is audited: that needs Nu with h, or Re with U, and D with k or a viscosity.")
    for name, excess in report.ours_over_printed_pct.items():
        say(
            f"Our {name.title()}, at the film temperature, is {excess:+.1f} % from the printed one."
        )
    say("Our own laws will be scored on these rows, and are not fitted to them.")
    if not dry_run:
        say(f"To carry it into the archive, run: {refresh_command(root)}")


def _as_json(report: "Report", dry_run: bool) -> dict[str, Any]:
    from cylheat.strict_json import records

    study = report.study
    return {
        "source": study.source.id,
        "folder": report.folder,
        "n": len(report.rows),
        "n_points": len(report.rows),
        "n_skipped": sum(len(each.readings.skipped) for each in report.reduced),
        "written": not dry_run,
        "citation": str(study.source.citation),
        "tables": list(study.tables),
        "checks": records(study.checks),
        "failing": [vars(failure) for failure in report.failing],
        "ours_over_printed_pct": report.ours_over_printed_pct,
        "notes": report.notes,
    }


def _of_report(flag: str, metavar: str | None, text: str) -> Any:
    return typer.Option(flag, metavar=metavar, help=text, rich_help_panel=_REPORT)


@with_options(
    [
        option(q.name, [q.flag], q.example, f"The {q.meaning}, as printed.", _REPORT, repeated=True)
        for q in _PROPERTIES
    ]
)
@with_table_flags
def command(
    files: Files,
    source: SourceId,
    project: Project = None,
    json: Json = False,
    bibtex: Annotated[Path | None, _of_report("--bibtex", "FILE", "The report's citation.")] = None,
    page: Annotated[int | None, _of_report("--page", "N", "The page that you read.")] = None,
    by: Annotated[str | None, _of_report("--by", "NAME", "Your name, for the credit.")] = None,
    table: Annotated[str | None, _of_report("--table", "N", "The table's number.")] = None,
    figure: Annotated[
        str | None, _of_report("--figure", "N", "The number of the figure that FILE digitises.")
    ] = None,
    series: Annotated[
        list[str] | None, _of_report("--series", "SET=NAME", "Rename a data set, or `skip` it.")
    ] = None,
    dry_run: Annotated[bool, _of_report("--dry-run", None, "Audit it; write nothing.")] = False,
    force: Annotated[
        bool, _of_report("--force", None, "Take what looks like a wrong unit; skip bad rows.")
    ] = False,
    **flags: Any,
) -> None:
    """Make your data, or a published report, a source that the next build carries into the archive.

    It reads what `compare` reads, and writes raw/ID/. With --bibtex, --page and --by, FILE is a
    table typed from a report, or a WebPlotDigitizer project of one of its figures. Examples:

    \b
      cylheat add runs.csv --source smith2026
      cylheat add log.xlsx --source rig2 --samples mean --diameter 16mm --length 100mm
      cylheat add table3.csv --source doe1950 --bibtex doe.bib --page 12 --by "Ada Reader"
    """
    root, options = find_project(project), options_from(flags)
    needed = {"--bibtex": bibtex, "--page": page, "--by": by}
    further = (table, figure, series, dry_run, force, *(flags.get(q.name) for q in _PROPERTIES))
    if set(needed.values()) == {None} and not any(further):
        return _add_own(root, source, files, options, json)
    if bibtex is None or page is None or by is None:
        missing = " and ".join(flag for flag, value in needed.items() if value is None)
        raise InputError(Note("contribute.report_needs", missing=missing))
    from cylheat.contribute.report import Origin, add_report

    origin = Origin(bibtex, page, by, table, figure, series_given(series or []))
    with progress("Reading and auditing"), _tidy_when_ended():
        report = add_report(root, source, files, options, origin, force=force, dry_run=dry_run)
    _warn_of(report.reduced)
    for note in report.notes:
        warn(f"Note: {note}")
    return (
        print_json(with_codes(_as_json(report, dry_run), "notes"))
        if json
        else _tell(report, root, dry_run)
    )
