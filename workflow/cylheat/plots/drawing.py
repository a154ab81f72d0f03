"""Save a figure as PNG, SVG or PDF, the same bytes each time, and digest what it plots."""

import hashlib
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from string import ascii_letters, digits
from tempfile import TemporaryDirectory
from typing import Any

import numpy as np
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure

from cylheat.errors import InputError
from cylheat.lineage.records import Use
from cylheat.plots import style
from cylheat.rounding import significant

__all__ = ["Drawing"]

FORMATS = ("png", "svg")
DPI = 200
_DIGEST_DIGITS = 5
#: For `savefig`. No file holds a date or a library's version, so the same figure has the same bytes.
_OPTIONS: dict[str, dict[str, Any]] = {
    "png": {"metadata": {"Software": None}, "pil_kwargs": {"compress_level": 2}},
    "svg": {"metadata": {"Date": None, "Creator": None}},
    "pdf": {"metadata": {"CreationDate": None, "Creator": None, "Producer": None}},
}


@dataclass(frozen=True)
class Drawing:
    """A finished figure, which the build saves and lists in the table `figures`.

    Parameters
    ----------
    name
        The file's name, without its ending.
    figure
        From `style.panels`.
    caption
        What it shows, and what of the original could not be redrawn.
    covers
        The report's figures that it redraws, by their ids in source.yaml. Empty for a new figure.
    uses
        The rows and columns that it plots, for the table `inputs`.
    title
        The title of a new figure.

    Examples
    --------
    >>> Drawing("figure3", style.panels()[0], "Nu against Re.", covers=["3"]).name
    'figure3'
    """

    name: str
    figure: Figure
    caption: str
    covers: Sequence[str] = ()
    uses: Sequence[Use] = ()
    title: str = ""


def _plotted(figure: Figure) -> Iterator[Any]:
    """Every array of numbers, and every text placed by us, in the figure's panels."""
    for axes in figure.axes:
        yield from (line.get_xydata() for line in axes.lines)
        yield from (image.get_array() for image in axes.images)
        for patch in axes.patches:
            yield patch.get_patch_transform().transform(patch.get_path().vertices)
        for collection in axes.collections:
            yield collection.get_offsets()
            if collection.get_array() is not None:
                yield collection.get_array()
            if not hasattr(collection, "get_coordinates"):  # a mesh would make a path a cell
                yield from (path.vertices for path in collection.get_paths())
        yield from (text.get_text() for text in axes.texts)
        for table in axes.tables:
            yield from (cell.get_text().get_text() for cell in table.get_celld().values())


def data_digest(figure: Figure) -> str:
    """A digest of the rounded values that a figure plots, whatever its look."""
    digest = hashlib.sha256()
    for item in _plotted(figure):
        if isinstance(item, str):
            digest.update(item.encode())
            continue
        values: np.ndarray = np.ma.filled(np.ma.asarray(item, dtype=float), np.nan).ravel()
        values = values[np.isfinite(values)]
        # A value that is zero but for rounding noise has no significant digits.
        values[np.abs(values) < 1e-9 * np.abs(values).max(initial=0)] = 0
        digest.update(significant(values, _DIGEST_DIGITS).astype("<f8").tobytes())
    return digest.hexdigest()[:16]


def lay_out(figure: Figure) -> None:
    """Place the panels once. Matplotlib would place them again for each file that it saves."""
    if engine := figure.get_layout_engine():
        FigureCanvasAgg(figure)  # measures text as the PNG will draw it
        engine.execute(figure)
        figure.set_layout_engine(None)


def save(figure: Figure, stem: Path, formats: Collection[str] = FORMATS, dpi: float = DPI) -> None:
    """Write stem.png, and stem.svg and stem.pdf where `formats` names them."""
    if unknown := set(formats) - set(_OPTIONS):
        raise InputError(f"A figure can be png, svg or pdf, not {', '.join(sorted(unknown))}.")
    figure.set_dpi(dpi)
    lay_out(figure)
    for ending in dict.fromkeys(("png", *formats)):
        figure.savefig(f"{stem}.{ending}", dpi=dpi, **_OPTIONS[ending])


def warm_up() -> None:
    """Draw a figure and discard it, which loads the fonts, the formula parser and the glyphs."""
    figure, (axes,) = style.panels(size=(2, 2))
    axes.plot([0, 1], [0, 1], "o-", label=ascii_letters + digits + "()%,.=°−")
    axes.set_title("$T_s^{0.5}$")
    style.legend(figure, below=True)
    with TemporaryDirectory() as folder:
        save(figure, Path(folder) / "figure")
