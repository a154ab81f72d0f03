"""`cylheat build`: run the pipeline in a folder."""

import contextlib
import os
import sys
from pathlib import Path
from typing import Annotated

import typer

from cylheat import project
from cylheat.build.locks import lock_build
from cylheat.build.outputs import refuse_foreign
from cylheat.build.project_folder import lay_out
from cylheat.cli.common import Json, print_json, say, warn
from cylheat.errors import InputError
from cylheat.notes import Note


def _prepare(root: Path) -> None:
    if root.exists() and not root.is_dir():
        raise InputError(Note("files.build_in_file", path=root))
    snakefile = root / "Snakefile"
    if snakefile.is_file() and b"cylheat" not in snakefile.read_bytes():
        raise InputError(Note("files.other_workflow", path=snakefile))
    refuse_foreign(root)
    lock_build(root)
    if not (root / "workflow/cylheat").is_dir():  # a checkout is its own project
        for remark in lay_out(root):
            warn(remark)


def _snakemake(root: Path, cores: int) -> bool:
    """Run Snakemake in this process, which holds the folder's lock."""
    from snakemake.cli import main

    with contextlib.chdir(root), contextlib.redirect_stdout(sys.stderr):
        try:
            main(["--cores", str(cores)])
        except SystemExit as end:
            return not end.code
    return True


def command(
    folder: Annotated[
        Path, typer.Argument(metavar="[DIR]", help="Where to build. Raw data is laid out there.")
    ] = Path(),
    cores: Annotated[
        int | None, typer.Option(min=1, metavar="N", help="Jobs at once. By default, one a core.")
    ] = None,
    json: Json = False,
) -> None:
    """Run the pipeline in DIR. Files that you changed there are never overwritten."""
    root = folder.resolve()
    _prepare(root)
    if not _snakemake(root, cores or os.cpu_count() or 1):
        raise typer.Exit(2)
    made = {"archive": project.ARCHIVE, "figures": project.FIGURES, "site": project.SITE}
    if json:
        print_json({name: root / path for name, path in made.items()})
    else:
        say("\n".join(f"{name}: {folder / path}" for name, path in made.items()))
