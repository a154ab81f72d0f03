"""`cylheat verify`: check an archive's checksums and schemas."""

from pathlib import Path
from typing import Annotated

import typer

from cylheat.cli.common import Json, print_json, progress, say
from cylheat.project import find_archive


def command(
    folder: Annotated[
        Path | None, typer.Argument(metavar="[DIR]", help="An archive, or a project that has one.")
    ] = None,
    json: Json = False,
) -> None:
    """Check an archive's checksums and schemas, and print its code. Exits 1 on a fault."""
    from cylheat.archive.reader import archive_code
    from cylheat.archive.verify import verify

    archive = find_archive(folder)
    with progress("Verifying"):
        faults = verify(archive)
    code = None if faults else archive_code(archive)  # it stands for a sound archive alone
    if json:
        listed = [{"file": file, "cause": cause} for file, cause in faults]
        print_json({"archive": archive, "ok": not faults, "faults": listed, "code": code})
    elif faults:
        say("\n".join(f"{file}: {cause}." for file, cause in faults))
    else:
        say(f"{archive} is sound: every checksum matches, and every table keeps to its schema.")
        say(f"Archive code: {code}")
    raise typer.Exit(1 if faults else 0)
