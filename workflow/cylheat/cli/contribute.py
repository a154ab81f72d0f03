"""`cylheat contribute`: check and complete the tables from a scan of a report."""

import math
import os
import shlex
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Literal

import typer

from cylheat.cli.common import Json, print_json, print_table, progress, say, warn
from cylheat.errors import InputError
from cylheat.notes import Note, with_codes

if TYPE_CHECKING:
    from cylheat.contribute.figure import FigureContribution
    from cylheat.contribute.rows import Contribution, Failure

app = typer.Typer(
    help="Check and complete the tables from a scan of a report.",
    no_args_is_help=True,
    rich_markup_mode=None,
)

SourceId = Annotated[str, typer.Option("--source", metavar="ID", help="Such as baldwin1958.")]
Reader = Annotated[str, typer.Option("--by", metavar="NAME", help="Your name, for the credit.")]
DryRun = Annotated[bool, typer.Option("--dry-run", help="Show what would change; write nothing.")]
Project = Annotated[
    Path | None,
    typer.Option(
        "--project",
        metavar="DIR",
        help="A checkout, or a folder of `cylheat build DIR`, if not the current one.",
    ),
]
Table = Annotated[str, typer.Option("--table", metavar="NAME", help="Such as table1.")]
_MOST_WANTS, _MOST_TOLD = 15, 40
_POINTS = {
    "adds": "new",
    "confirms": "agree with a point that we hold",
    "disputed": "are placed elsewhere by another reader",
    "outvoted": "are placed elsewhere by most readers",
    "differs": "should show a point that we hold, and do not",
    "unchecked": "show again points that nobody has digitised, and add none",
}
_CHANGES = {
    "adds": "{value}, where ours is lost",
    "corrects": "{value}, where ours is {ours}",
    "undecided": "{value}, as the OCR read it, against our erratum; flagged for a decision",
    "misprint": "{value}, which we hold to be the author's misprint",
    "disputed": "{value}, against another reader; suspect until a further reading decides",
    "outvoted": "{value}, which other readers have decided against",
}


def refresh_command(root: Path) -> str:
    """What carries a contribution into the archive: in a checkout, and in a build folder."""
    script = root / "scripts/refresh"
    words = (
        [os.path.relpath(script)]
        if script.is_file()
        else ["cylheat", "build", os.path.relpath(root)]
    )
    return shlex.join(words)


def program() -> str:
    """A checkout has no `cylheat` on the path."""
    return "./run cylheat" if all(map(os.path.isfile, ("run", "scripts/refresh"))) else "cylheat"


def _share(part: int, whole: int) -> str:
    return f"{part:,} of {whole:,} ({100 * part / max(whole, 1):.3g} %)"


@app.command()
def wanted(
    source: Annotated[str | None, typer.Option(metavar="ID", help="Only this source.")] = None,
    everything: Annotated[bool, typer.Option("--all", help="Not just the first 15.")] = False,
    project: Project = None,
    json: Json = False,
) -> None:
    """Rank what a look at the scans would mend most, and say how much is confirmed."""
    from cylheat.contribute import asking
    from cylheat.strict_json import records

    with progress("Auditing the tables"):
        wants, confirmed = asking.wanted(source, project)
    if json:
        print_json({"wanted": records(wants), "confirmed": records(confirmed)})
        return
    shown = records(wants if everything else wants.head(_MOST_WANTS))
    lines = [
        (n, w["source"], w["table"], f"{w['count']:,}", w["what"]) for n, w in enumerate(shown, 1)
    ]
    if lines:
        print_table(["", "source", "table", "count", "what"], lines, "Most wanted")
    else:
        say("Nothing is wanted.")
    if len(shown) < len(wants):
        say(f"... and {len(wants) - len(shown)} more, which --all lists.")
    sums = confirmed.drop(columns="table").groupby("source").sum()
    print_table(
        ["source", "cells", "whole rows", "lost rows"],
        [
            (name, _share(n.n_cells_checked, n.n_cells), _share(n.n_rows_checked, n.n_rows), lost)
            for name, n in [*sums.iterrows(), ("all", sums.sum())]
            for lost in [f"{n.n_rows_lost:,}"]
        ],
        "\nConfirmed against a page",
    )
    if first := next((want for want in shown if want["table"]), None):
        words = ["--source", first["source"], "--table", first["table"]]
        words += ["--out", f"{first['table']}.xlsx", *["--project", str(project)] * bool(project)]
        say(f"\nStart with: {program()} contribute sheet {shlex.join(words)}")


@app.command()
def sheet(
    source: SourceId,
    table: Table,
    out: Annotated[Path, typer.Option(metavar="FILE", help="The sheet to write: .xlsx or .csv.")],
    filled: Annotated[
        bool, typer.Option("--filled", help="Show our values. Only rows that you mark then count.")
    ] = False,
    project: Project = None,
    json: Json = False,
) -> None:
    """Write a table to fill in from the page, with empty rows for those that are lost."""
    from cylheat.contribute.asking import write_sheet
    from cylheat.tables.sheet import HINT, LOST, MARK

    written = write_sheet(source, table, out, filled=filled, project=project)
    lost = int((written[HINT] == LOST).sum())
    if json:
        print_json({"file": out, "n_rows": len(written), "n_lost": lost})
        return
    say(f"Wrote {out}, with {len(written):,} rows, of which we lack {lost:,}.")
    mark = f', and put an x under "{MARK}" in each row that you have compared' * filled
    say(f"Type what the page shows{mark}. Then:")
    words = ["rows", str(out), "--source", source, "--table", table]
    words += ["--project", str(project)] if project else []
    say(f"  {program()} contribute {shlex.join(words)} --page N --by NAME")


def _section(title: str, lines: list[str]) -> None:
    if lines:
        more = [f"... and {len(lines) - _MOST_TOLD:,} more, which --json lists"]
        shown = lines[:_MOST_TOLD] + more * (len(lines) > _MOST_TOLD)
        say("\n  ".join([f"\n{title}", *shown]))


def failure_line(failure: "Failure", word: str) -> str:
    unit = "" if failure.unit == "1" else f" {failure.unit}"
    miss = f"off by {failure.miss:+.3g}{unit}, limit {failure.limit:.3g}{unit}"
    miss = miss if math.isfinite(failure.miss) else "it has no solution"
    line = f"{word} {failure.line}, " if failure.line else ""
    verb = "stands out in" if failure.advisory else "fails"
    return f"{line}{failure.id} {verb} {failure.check} ({', '.join(failure.columns)}): {miss}"


def _tell(found: "Contribution") -> None:
    word, start = found.row_word, f"{found.source}-{found.table}-"
    counts = ", ".join(f"{outcome} {count:,}" for outcome, count in found.outcomes.items())
    say(f"Cells: {counts}." if counts else "No new reading.")
    if found.repeated:
        say(f"Passed over, as they change no reading of yours: {found.repeated:,}.")
    new = set(found.new_rows)
    added: dict[str, list[str]] = {}
    for reading in (r for r in found.readings if start + r.row in new):
        place = f"{word} {reading.line}, {start}{reading.row}"
        added.setdefault(place, []).append(f"{reading.column} {reading.value}")
    _section(f"New rows: {len(new):,}", [f"{at}: {', '.join(row)}" for at, row in added.items()])
    changes = [
        f"{word} {r.line}, {start}{r.row}, {r.column} {r.outcome}: "
        + _CHANGES[r.outcome].format(value=r.value, ours=r.ours or "an earlier reading")
        + f"; also in the {len(r.carried_to)} rows that carry it down" * bool(r.carried_to)
        for r in found.readings
        if r.outcome in _CHANGES and start + r.row not in new and not r.replaces
    ]
    changes += [
        f"{word} {r.line}, {start}{r.row}, {r.column} {r.outcome}: {r.value}, in place of your "
        f"{r.replaces}"
        for r in found.readings
        if r.replaces
    ]
    _section("Changed cells", changes)
    _section("No longer failing", [f"{failure.id}: {failure.check}" for failure in found.mended])
    failing = sorted(found.failing, key=lambda failure: failure.line or math.inf)
    title = "Checks that would newly fail. Look at these cells again:"
    _section(title, [failure_line(failure, word) for failure in failing])
    if found.readings and not failing:
        say("\nNo check would newly fail.")
    _section(f"Rows that would no longer be suspect: {len(found.cleared):,}", found.cleared)
    _section(f"Rows that would turn suspect: {len(found.suspect):,}", found.suspect)
    if found.untested:
        cells = ", ".join(f"{count:,} of {column}" for column, count in found.untested.items())
        say(f"No check tests these new values, so read them twice: {cells}.")


@app.command()
def rows(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="The sheet that you filled in.")],
    source: SourceId,
    table: Table,
    by: Reader,
    page: Annotated[
        int | None, typer.Option(metavar="N", help="The page, unless a column `page` gives it.")
    ] = None,
    dry_run: DryRun = False,
    withdraw: Annotated[
        bool, typer.Option("--withdraw", help="Take back your readings of the cells in FILE.")
    ] = False,
    worksheet: Annotated[
        str | None, typer.Option("--sheet", metavar="NAME", help="The worksheet to read.")
    ] = None,
    decimal: Annotated[
        Literal["point", "comma"] | None, typer.Option(help="The decimal mark, if in doubt.")
    ] = None,
    project: Project = None,
    json: Json = False,
) -> None:
    """Take what you typed from a page: it adds, confirms or corrects our cells.

    FILE is a sheet from `contribute sheet`, or any table with the raw table's column names. To
    replace a slip of your own, mend it and give the file again. With --dry-run the exit code is 1
    if a check would newly fail or a row would turn suspect.
    """
    from cylheat.contribute.rows import preview_rows

    mark = {"point": ".", "comma": ","}.get(decimal or "")
    with progress("Reading and auditing"):
        found = preview_rows(
            file,
            source,
            table,
            by=by,
            page=page,
            project=project,
            sheet=worksheet,
            decimal=mark,
            withdraw=withdraw,
        )
    if not json:
        _tell(found)
        for note in found.notes:
            warn(note)
    stored = None if dry_run else found.write()
    if json:
        print_json(with_codes(found.to_dict(), "notes"))
    elif stored:
        say(f"\nWrote {os.path.relpath(stored)}.")
        say(f"Carry it into the archive with: {refresh_command(stored.parents[3])}")
    else:
        say("\nNothing was written.")
    raise typer.Exit(1 if dry_run and found.has_findings else 0)


def series_given(flags: list[str]) -> dict[str, str]:
    """Each "NAME=SERIES" by its name. A flag with no name is that of the only data set."""
    ties: dict[str, str] = {}
    for name, _, series in (flag.rpartition("=") for flag in flags):
        if not series.strip() or ties.setdefault(name.strip(), series) != series:
            raise InputError(Note("contribute.series_twice", name=name, series=series))
    return ties


def _tell_figure(found: "FigureContribution") -> None:
    points = found.points
    if points.empty:
        say("The archive has these very points already.")
        return
    for (name, series), own in points.groupby(["data_set", "series"], sort=False):
        spans = (f"{side} {own[side].min():.5g} to {own[side].max():.5g}" for side in "xy")
        spread = f"y is read to {own['u_y'].median():.2g}"
        say(f'"{name}" as {series}: {len(own):,} points, {", ".join(spans)}; {spread}.')
    counts = points["outcome"].value_counts()
    _section("Points", [f"{name} {n:,}: {_POINTS[name]}" for name, n in counts.items()])
    odd = points[points["outcome"].isin(["disputed", "outvoted", "differs"])].itertuples()
    _section("Look at these again", [f'"{p.data_set}" at ({p.x:.5g}, {p.y:.5g})' for p in odd])
    if found.replaced:
        say(f"\nThey replace {found.replaced:,} earlier points of yours.")
    _section("Rows", [f"{table}: {change:+,}" for table, change in found.rows.items()])
    _section(f"Rows that would be suspect: {len(found.suspect):,}", found.suspect)


@app.command()
def figure(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="What the digitiser saved.")],
    source: SourceId,
    figure: Annotated[str, typer.Option(metavar="NAME", help="Such as 18A, or 13d for a panel.")],
    page: Annotated[int, typer.Option(metavar="N", help="The page on which it stands.")],
    by: Reader,
    series: Annotated[
        list[str] | None,
        typer.Option(metavar="SET=SERIES", help="Tie a data set to a series, or to `skip`."),
    ] = None,
    uncertainty: Annotated[
        str | None,
        typer.Option(metavar="U", help="Of a plain table: 0.5%, or 1%,0.02 for x and y."),
    ] = None,
    x_unit: Annotated[
        str | None, typer.Option(metavar="UNIT", help="Of x, if the report's text has none.")
    ] = None,
    y_unit: Annotated[
        str | None, typer.Option(metavar="UNIT", help="Of y, if the report's text has none.")
    ] = None,
    linear: Annotated[
        bool, typer.Option("--linear", help="Confirm that the axes calibrated as linear are so.")
    ] = False,
    force: Annotated[
        bool, typer.Option("--force", help="Take points although their calibration seems wrong.")
    ] = False,
    plot: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="Where to draw the check, if not in derived/checks/."),
    ] = None,
    dry_run: DryRun = False,
    project: Project = None,
    json: Json = False,
) -> None:
    """Take the points that you digitised from a figure, and draw them over the report's curve.

    FILE is a WebPlotDigitizer project (.json or .tar), or a plain table of x and y. Without
    --series it lists the figure's series, or takes the only one. To replace a slip of your own,
    give that series again. With --dry-run the exit code is 1 if a point disagrees with another
    reading, or a row would be suspect.
    """
    from cylheat.contribute.figure import preview_figure
    from cylheat.files import check_target

    if plot:
        check_target(plot, file)
    with progress("Reading and checking"):
        found = preview_figure(
            file,
            source,
            figure,
            page=page,
            by=by,
            series=series_given(series or []),
            uncertainty=uncertainty,
            x_unit=x_unit,
            y_unit=y_unit,
            linear=linear,
            force=force,
            project=project,
        )
        picture = found.plot(plot) if plot or (found.tracings and not dry_run) else None
    stored = None if dry_run else found.write()
    if json:
        print_json(with_codes(found.to_dict(), "notes") | {"file": stored, "plot": picture})
    else:
        _tell_figure(found)
        for note in found.notes:
            warn(note)
        say(f"\nWrote {os.path.relpath(stored)}." if stored else "\nNo points were stored.")
        if picture:
            say(f"Compare {os.path.relpath(picture)} with the figure.")
        if stored:
            say(f"Carry it into the archive with: {refresh_command(found.root)}")
    raise typer.Exit(1 if dry_run and found.has_findings else 0)
