"""`cylheat diff`: tell what changed between two archives."""

from pathlib import Path
from typing import Annotated

import typer

from cylheat.archive.reader import Archive
from cylheat.cli.common import Json, print_json, progress, say


def command(
    old: Annotated[Path, typer.Argument(metavar="OLD", help="An archive, or a project with one.")],
    new: Annotated[Path, typer.Argument(metavar="NEW", help="The one to compare with it.")],
    markdown: Annotated[bool, typer.Option("--markdown", help="Print Markdown.")] = False,
    everything: Annotated[
        bool, typer.Option("--all", help="Tell each change, and do not sum up many of a kind.")
    ] = False,
    json: Json = False,
) -> None:
    """Tell what differs: new values and their evidence first. Exits 1 if anything does."""
    from cylheat.archive.diff import diff
    from cylheat.archive.diff_words import tell
    from cylheat.archive.review import lead

    with progress("Comparing the archives"):
        before, after = Archive(old), Archive(new)
        changes = diff(before, after)
    if json:
        listed = [vars(change) | {"percent": change.percent} for change in changes]
        print_json({"same": not changes, "changes": listed})
    else:
        say(tell(changes, lead(changes, before, after), markdown=markdown, everything=everything))
    raise typer.Exit(1 if changes else 0)
