"""The drawings that a build made, copied into the site."""

import shutil
import struct
from pathlib import Path

from cylheat import project
from cylheat.archive.reader import Archive
from cylheat.errors import InputError
from cylheat.site.sources import Row
from cylheat.site.store import created, rows

_PNG_SIZE = slice(16, 24)


def _copied(folder: Path, root: Path, path: str) -> Row:
    """Copy a drawing in each format that the build made, and its values. There is always a PNG."""
    if not (root / path).is_file():
        raise InputError(f"{root / path} is missing. `cylheat build` draws it.")
    places = {}
    for suffix in ("png", "svg", "pdf", "csv"):
        original = Path(path).with_suffix(f".{suffix}")
        if (root / original).is_file():
            places[suffix] = f"figures/{original.relative_to(project.FIGURES).as_posix()}"
            shutil.copyfile(root / original, created(folder / places[suffix]))
    width, height = struct.unpack(">II", (root / path).read_bytes()[_PNG_SIZE])
    return {"files": places, "width": width, "height": height}


def copy_figures(folder: Path, root: Path, archive: Archive) -> list[Row]:
    """Copy each drawing once. Returns them, each with the `figures` that it stands for."""
    drawings: dict[str, Row] = {}
    for figure in rows(archive, "figures"):
        if path := figure["path"]:
            if path not in drawings:
                about = {key: figure[key] for key in ("source", "caption")}
                drawings[path] = about | _copied(folder, root, path) | {"figures": []}
            drawings[path]["figures"].append(figure)
    return list(drawings.values())
