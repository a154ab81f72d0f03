"""Save a figure as PNG, SVG or PDF, the same bytes each time."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure

from cylheat.errors import InputError
from cylheat.files import saving
from cylheat.lineage.records import Use
from cylheat.notes import Note
from cylheat.plots import style
from cylheat.plots.values import data_digest as data_digest  # the first release had it here

__all__ = ["Drawing"]

FORMATS = ("png", "svg")
DPI = 200
#: For `savefig`. No file holds a date or a library's version, so a figure keeps its bytes.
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


def check_name(path: Path) -> None:
    """Refuse a plot's name whose ending is no format that we write."""
    suffixes = [f".{ending}" for ending in _OPTIONS]
    if path.suffix.lower() not in suffixes:
        raise InputError(Note("files.plot_suffix", path=path, suffixes=suffixes))


def save_as(figure: Figure, path: Path) -> None:
    """Write one file for a user, in the format that its ending names."""
    check_name(path)
    with saving(path) as scratch:
        figure.savefig(scratch, format=path.suffix[1:].lower())


def warm_up() -> None:
    """Draw a figure and discard it, which loads the fonts and the parser of formulas."""
    figure, (axes,) = style.panels(size=(2, 2))
    axes.plot([0, 1], [0, 1], "o-", label="a")
    axes.set_title("$T_s^{0.5}$")
    style.legend(figure, below=True)
    with TemporaryDirectory() as folder:
        save(figure, Path(folder) / "figure")
