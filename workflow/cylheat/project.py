"""Where things stand in a project folder. The Snakefile imports this, so it stays light."""

import os
import re
from pathlib import Path

from cylheat.errors import InputError
from cylheat.notes import Note

PACKAGE = Path(__file__).resolve().parent
#: The project that came with the package: inside a wheel, or the checkout around it.
BUNDLED = PACKAGE / "_project" if (PACKAGE / "_project").is_dir() else PACKAGE.parents[1]

ARCHIVE = Path("derived/archive")
FIGURES = Path("derived/figures")
OVERVIEW = Path("derived/overview.png")
SITE = Path("derived/site")
WORK = Path("derived/work")
LOGS = Path("derived/logs")
RECORD = Path("derived/ro-crate-metadata.json")
#: The name under which results that span the sources are filed.
ALL_SOURCES = "all"
#: A source's id is also a target of the build, so these are taken.
_TARGETS = (ALL_SOURCES, "validate", "archive", "figures", "site")


def id_fault(name: str) -> str | None:
    """Why a name cannot be a source's id, or None if it can."""
    if not re.fullmatch(r"[A-Za-z0-9][A-Za-z0-9_-]{0,63}", name):
        return "an id is up to 64 letters, digits, - and _, and starts with a letter or digit."
    return f'"{name}" is the name of a target of the build.' if name.lower() in _TARGETS else None


def is_project(folder: Path) -> bool:
    return (folder / "Snakefile").is_file() and (folder / "schemas/archive").is_dir()


def find_project(given: Path | None, or_bundled: bool = False) -> Path:
    """The project given, or the one around the current folder. Ours will do for reading alone."""
    here = Path.cwd()
    for folder in [given] if given else [here, *here.parents, *[BUNDLED] * or_bundled]:
        if is_project(folder):
            return folder
    raise InputError(Note("files.no_project", path=given or here))


def source_ids(root: Path) -> list[str]:
    """The sources of a project: the folders in raw/ that are not hidden."""
    if not (root / "raw").is_dir():
        raise InputError(Note("files.no_raw", path=root))
    return sorted(p.name for p in (root / "raw").iterdir() if p.is_dir() and p.name[0] != ".")


def find_archive(given: str | os.PathLike[str] | None = None) -> Path:
    """The archive to read: the one given, $CYLHEAT_ARCHIVE, the current project's, or ours.

    A project's folder stands for its archive.
    """
    named = given or os.environ.get("CYLHEAT_ARCHIVE")
    here = Path.cwd()
    if named:
        places = [Path(named), Path(named) / ARCHIVE]
    else:
        places = [*([here / ARCHIVE] if is_project(here) else []), BUNDLED / ARCHIVE]
    for place in places:
        if (place / "datapackage.json").is_file() or (place / "measurements.parquet").is_file():
            return place
    raise InputError(Note("files.no_archive", path=places[0]))
