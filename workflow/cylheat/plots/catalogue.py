"""Save a source's drawings, and list them beside the figures that cannot be redrawn."""

from collections.abc import Collection, Iterable, Sequence
from pathlib import Path
from typing import Any

from cylheat.build.outputs import replacing_output
from cylheat.errors import InputError
from cylheat.plots.drawing import DPI, FORMATS, Drawing, save
from cylheat.plots.values import data_digest, plotted_table
from cylheat.spreadsheets.export import csv_text
from cylheat.tables.source import FigureEntry


def _row(drawing: Drawing, folder: Path) -> dict[str, Any]:
    return {
        "path": (folder / f"{drawing.name}.png").as_posix(),
        "caption": drawing.caption,
        "data_digest": data_digest(drawing.figure),
        "uses": list(drawing.uses),
    }


def draw_all(
    drawings: Iterable[Drawing],
    originals: Sequence[FigureEntry],
    root: Path,
    folder: Path,
    formats: Collection[str] = FORMATS,
    dpi: float = DPI,
) -> list[dict[str, Any]]:
    """Save the drawings, and the values that each plots, in root/folder.

    Returns a row for each original figure and each new one.
    """
    redrawn: dict[str, dict[str, Any]] = {}
    new = []
    with replacing_output(root, folder) as scratch:
        for drawing in drawings:
            saved = _row(drawing, folder)
            save(drawing.figure, scratch / drawing.name, formats, dpi)
            csv_text(plotted_table(drawing.figure), scratch / f"{drawing.name}.csv")
            redrawn |= dict.fromkeys(drawing.covers, saved)
            if not drawing.covers:
                new.append(
                    saved | {"figure": drawing.name, "title": drawing.title, "status": "new"}
                )
    promised = {entry.figure for entry in originals if entry.status in ("regenerated", "partial")}
    if promised != set(redrawn):
        odd = ", ".join(sorted(promised ^ set(redrawn)))
        raise InputError(f"raw/{folder.name}/source.yaml and the drawings differ on figures {odd}.")
    return [vars(entry) | redrawn.get(entry.figure, {}) for entry in originals] + new
