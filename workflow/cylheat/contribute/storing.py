"""Open the source that a contribution is for, and add a file of readings to it."""

import os
import unicodedata
from collections.abc import Callable, Sequence
from pathlib import Path

from cylheat.errors import InputError, suggestion
from cylheat.notes import Note
from cylheat.project import find_project, source_ids
from cylheat.scratch import scratch_folder
from cylheat.tables.printed import PrintedTable
from cylheat.tables.raw import RawSource, open_source
from cylheat.tables.readings import Reading, as_csv, next_file

_LONGEST_NAME = 100


def check_reader(name: str) -> str:
    """A reader's name as it is stored and credited."""
    name = " ".join(name.split())
    odd = ";" in name or any(unicodedata.category(letter) in ("Cc", "Cs") for letter in name)
    if odd or len(name) > _LONGEST_NAME or not any(letter.isalpha() for letter in name):
        raise InputError(Note("contribute.bad_reader", name=name, most=_LONGEST_NAME))
    return name


def check_source(root: Path, source: str) -> None:
    if source not in (known := source_ids(root)):
        values = {"flag": "--source", "name": source, "names": known}
        raise InputError(Note("contribute.no_such", hint=suggestion(source, known), **values))


def open_table(
    project: str | os.PathLike[str] | None, source: str, table: str, or_bundled: bool = False
) -> tuple[Path, RawSource, dict[str, PrintedTable]]:
    """The folder, the files and the tables of a source that has such a table."""
    root = find_project(Path(project) if project else None, or_bundled).resolve()
    check_source(root, source)
    raw = open_source(root, source)
    if table not in raw.source.tables:
        known = list(raw.source.tables)
        values = {"flag": "--table", "name": table, "names": known}
        raise InputError(Note("contribute.no_such", hint=suggestion(table, known), **values))
    return root / "raw" / source, raw, raw.tables()


def _add(new: Path, path: Path) -> bool:
    """Give a finished file a name that no other has. False if one has it."""
    try:
        os.link(new, path)
    except FileExistsError:
        return False
    except OSError:  # a file system without links
        if path.exists():
            return False
        new.rename(path)
    return True


def add_file(folder: Path, text: str, next_path: Callable[[], Path]) -> Path:
    """Write a new file of a source's folder, whole or not at all, under the next free name."""
    with scratch_folder(folder) as scratch:
        (scratch / "new").write_text(text, encoding="utf-8", newline="")
        next_path().parent.mkdir(exist_ok=True)
        while not _add(scratch / "new", path := next_path()):
            pass  # another run took that number just now
    return path


def store(folder: Path, readings: Sequence[Reading]) -> Path:
    """Write one reader's readings of one table as a new file."""
    table, reader = readings[0].table, readings[0].reader
    return add_file(folder, as_csv(readings), lambda: next_file(folder, table, reader))
