"""`cylheat cite`: BibTeX for the archive and its sources."""

from typing import Annotated

import typer

from cylheat.cli.common import Archive, Json, print_json, say, warn


def command(
    sources: Annotated[
        list[str] | None,
        typer.Argument(metavar="[SOURCE...]", help="The sources that you used. By default, all."),
    ] = None,
    archive: Archive = None,
    json: Json = False,
) -> None:
    """Print BibTeX for the sources and the archive, and the archive's code."""
    from cylheat.archive import reader
    from cylheat.archive.citing import cite

    opened = reader.Archive(archive)
    text, code = cite(*sources or (), archive=opened.folder), reader.archive_code(opened.folder)
    if opened.version is None:
        warn(f"{opened.folder} is older than version 1.1.0, and states no version. Give its code.")
    if json:
        released = opened.package.get("released")
        print_json({"bibtex": text, "version": opened.version, "released": released, "code": code})
    else:
        say(f"{text}\n% Archive code: {code}")  # a comment, so that all of it can go in a .bib file
