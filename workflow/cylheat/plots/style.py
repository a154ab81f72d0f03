"""One look for every figure: points are measurements, lines are models."""

from collections.abc import Iterable, Sequence
from string import ascii_lowercase
from typing import Any

import matplotlib as mpl
import numpy as np
import pandas as pd
from matplotlib import ticker
from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.colors import to_hex
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.rcsetup import cycler

__all__ = ["key", "legend", "log_scale", "note", "ordered", "panels", "points", "ticks", "titles"]

#: Okabe and Ito's colours, which stay apart under colour blindness.
PALETTE = ("#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000", "#777777")
DASHES: tuple[Any, ...] = ("-", "--", "-.", ":", (0, (6, 1.5, 1, 1.5, 1, 1.5)), (0, (8, 3)))
MARKERS = "osD^v>P<"
GREY = "#555555"
#: Above this many points a series is stored as a picture within the SVG.
MOST_VECTOR_POINTS = 3000
_RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")

_STYLE: dict[Any, Any] = {
    "font.family": "sans-serif",
    "font.sans-serif": ["DejaVu Sans", "Verdana"],  # an SVG's reader may have only the second
    "font.size": 8.5,
    "mathtext.default": "regular",  # symbols look the same inside and outside a formula
    "axes.titlesize": 9,
    "axes.titlelocation": "left",
    "axes.titley": 1.0,  # a fixed place spares a layout pass for every panel
    "axes.linewidth": 0.7,
    "axes.prop_cycle": cycler(color=PALETTE),
    "axes.grid": True,
    "axes.axisbelow": True,
    "axes.formatter.useoffset": False,
    "grid.color": "#e6e6e6",
    "grid.linewidth": 0.5,
    "xtick.direction": "in",
    "ytick.direction": "in",
    "xtick.labelsize": 8,
    "ytick.labelsize": 8,
    "lines.linewidth": 1.2,
    "lines.markersize": 4,
    "lines.markeredgewidth": 0.8,
    "legend.fontsize": 7.5,
    "legend.title_fontsize": 8,
    "legend.frameon": False,
    "figure.titlesize": 9,
    "figure.labelsize": 8.5,
    "figure.dpi": 200,
    "svg.fonttype": "none",  # text stays text: it can be searched and edited, and is quick to save
    "svg.hashsalt": "cylheat",
}


def panels(
    rows: int = 1, columns: int = 1, size: tuple[float, float] | None = None, **shared: Any
) -> tuple[Figure, list[Axes]]:
    """Start a figure in the project's style.

    Parameters
    ----------
    rows, columns
        How many panels stand below and beside each other.
    size
        Width and height, in inches. By default it suits the number of panels.
    **shared
        Passed on to Matplotlib's `subplots`, such as `sharex=True`.

    Returns
    -------
    The figure, and its panels row by row.

    Examples
    --------
    >>> len(panels(2, 3)[1])
    6
    """
    mpl.rcdefaults()  # a user's matplotlibrc must not change the archive
    mpl.rcParams.update(_STYLE)
    size = size or ((6.0, 4.2) if rows * columns == 1 else (7.2, 0.5 + 2.6 * rows))
    figure = Figure(figsize=size, layout="constrained")
    return figure, list(figure.subplots(rows, columns, squeeze=False, **shared).flat)


def ordered(count: int, scale: str = "plasma") -> list[str]:
    """Colours for ordered levels, from dark to light. The palest, which is yellow, is left out.

    Parameters
    ----------
    count
        The number of levels.
    scale
        The name of a Matplotlib colour map.

    Returns
    -------
    A hexadecimal colour for each level.

    Examples
    --------
    >>> len(set(ordered(6)))
    6
    """
    return [to_hex(colour) for colour in mpl.colormaps[scale](np.linspace(0.02, 0.76, count))]


def titles(panels: Iterable[Axes], texts: Iterable[str]) -> None:
    """Title the panels "(a) ...", "(b) ...", in order.

    Parameters
    ----------
    panels
        The panels.
    texts
        A title for each, without its letter.

    Examples
    --------
    >>> figure, (axes,) = panels()
    >>> titles([axes], ["Air"])
    >>> axes.get_title("left")
    '(a) Air'
    """
    for axes, letter, text in zip(panels, ascii_lowercase, texts, strict=False):
        axes.set_title(f"({letter}) {text}")


def ticks(axis: Axis, values: Iterable[float], labels: Iterable[str] | None = None) -> None:
    """Tick an axis at these values. It is quicker than `set_ticks`, and keeps the limits.

    Parameters
    ----------
    axis
        A panel's `xaxis` or `yaxis`.
    values
        Where the ticks stand, in the unit of the axis.
    labels
        Their texts. By default, the values.

    Examples
    --------
    >>> figure, (axes,) = panels()
    >>> ticks(axes.xaxis, [0, 90, 180])
    """
    values = list(values)
    axis.set_major_locator(ticker.FixedLocator(values))
    texts = map(_tick_label, values) if labels is None else labels
    axis.set_major_formatter(ticker.FixedFormatter(list(texts)))
    axis.set_minor_locator(ticker.NullLocator())


def plain(text: str) -> str:
    """Users' text, made safe as a label: no formula, no control character, never hidden."""
    text = "".join(c if c.isprintable() else " " for c in text).replace("$", r"\$")
    return f" {text}" if text.startswith("_") else text


def _tick_label(value: float, _position: int | None = None) -> str:
    return f"{value:,.0f}" if 1e4 <= value < 1e9 else f"{value:g}".replace("-", "−")


def _power_label(value: float, _position: int | None = None) -> str:
    return "10" + f"{np.log10(value):.0f}".translate(_RAISED).replace("⁻⁰", "⁰")


def log_scale(axes: Axes, x: bool = True, y: bool = True) -> None:
    """Make axes logarithmic, with plain numbers as labels. Call it once the data is drawn.

    Parameters
    ----------
    axes
        The panel.
    x, y
        Whether that axis becomes logarithmic.

    Examples
    --------
    >>> figure, (axes,) = panels()
    >>> log_scale(axes, y=False)
    >>> axes.get_xscale(), axes.get_yscale()
    ('log', 'linear')
    """
    for wanted, axis, name in ((x, axes.xaxis, "xscale"), (y, axes.yaxis, "yscale")):
        if not wanted:
            continue
        if axis.get_scale() != "log":
            getattr(axes, f"set_{name}")("log")
        low, high = sorted(axes.get_xlim() if name == "xscale" else axes.get_ylim())
        decades = np.log10(high / low)
        steps: Sequence[float] = (1,) if decades > 3 else (1, 2, 5)
        if decades < 1.1:
            steps = (1, 1.5, 2, 3, 4, 6, 8)
        powers = decades > 3 and (low < 1e-4 or high >= 1e5)
        axis.set_major_locator(ticker.LogLocator(subs=steps, numticks=12))
        axis.set_major_formatter(ticker.FuncFormatter(_power_label if powers else _tick_label))
        axis.set_minor_locator(ticker.NullLocator())


def column(rows: pd.DataFrame, name: str) -> np.ndarray:
    """A column as plain numbers, which Matplotlib takes much faster than a Series."""
    return rows[name].to_numpy(float, na_value=np.nan)


def is_ok(rows: pd.DataFrame) -> np.ndarray:
    return np.asarray(rows["quality"].to_numpy(object, na_value="") == "ok")


def dots(
    axes: Axes, x: np.ndarray, y: np.ndarray, ok: np.ndarray, *, colour: Any, **look: Any
) -> None:
    """Plot measurements from arrays: filled where ok, hollow where suspect."""
    known = ~np.isnan(x + y)
    label, face = look.pop("label", None), look.pop("mfc", colour)
    for chosen, fill in ((known & ok, face), (known & ~ok, "none")):
        if chosen.any():
            look["rasterized"] = chosen.sum() > MOST_VECTOR_POINTS
            axes.plot(x[chosen], y[chosen], ls="", color=colour, mfc=fill, label=label, **look)
            label = None


def points(
    axes: Axes, rows: pd.DataFrame, x: str, y: str, *, colour: Any, marker: str, **look: Any
) -> None:
    """Plot two columns of measurements: filled where ok, hollow where suspect.

    Parameters
    ----------
    axes
        The panel.
    rows
        The measurements, with a column `quality`.
    x, y
        The names of the columns to plot.
    colour, marker
        As Matplotlib spells them.
    **look
        Passed on to Matplotlib's `plot`, such as `label`.

    Examples
    --------
    >>> figure, (axes,) = panels()
    >>> rows = pd.DataFrame({"re": [1, 2], "nu": [3, 4], "quality": ["ok", "suspect"]})
    >>> points(axes, rows, "re", "nu", colour="black", marker="o")
    >>> [line.get_markerfacecolor() for line in axes.lines]
    ['black', 'none']
    """
    dots(axes, column(rows, x), column(rows, y), is_ok(rows), colour=colour, marker=marker, **look)


def legend(figure: Figure, *, below: bool = False, suspect: str | None = None, **look: Any) -> None:
    """Add one legend for all panels, outside them, where it hides no data.

    Parameters
    ----------
    figure
        The figure, with its labelled lines drawn.
    below
        Whether it stands below the panels, and not at their right.
    suspect
        A marker, to add the entry that explains hollow points.
    **look
        Passed on to Matplotlib's `legend`, such as `ncols`.

    Examples
    --------
    >>> figure, (axes,) = panels()
    >>> key(axes, "theory")
    >>> legend(figure, below=True, suspect="o")
    """
    entries: dict[str, Any] = {}
    for axes in figure.axes:
        for handle, label in zip(*axes.get_legend_handles_labels(), strict=True):
            entries.setdefault(label, handle)
    if suspect:
        size = 4 / look.get("markerscale", 1)
        entries["suspect"] = Line2D([], [], ls="", marker=suspect, ms=size, color=GREY, mfc="none")
    look.setdefault("ncols", min(len(entries), 4) if below else 1)
    place = "outside lower center" if below else "outside right upper"
    figure.legend(list(entries.values()), list(entries), loc=place, **look)  # type: ignore[call-overload]


def key(axes: Axes, label: str, **look: Any) -> None:
    """Add an entry to the legend that stands for several series. It draws nothing.

    Parameters
    ----------
    axes
        The panel.
    label
        The entry's text.
    **look
        The properties of a Matplotlib line. It is grey by default.

    Examples
    --------
    >>> figure, (axes,) = panels()
    >>> key(axes, "fitted", ls="--")
    """
    look.setdefault("color", GREY)
    axes.add_line(Line2D([], [], label=label, **look))


def note(axes: Axes, text: str, corner: str = "upper left") -> None:
    """Put a remark in a corner of a panel, such as that its lines are no measurements.

    Parameters
    ----------
    axes
        The panel.
    text
        The remark.
    corner
        "upper" or "lower", then "left" or "right".

    Examples
    --------
    >>> figure, (axes,) = panels()
    >>> note(axes, "Curves, not points", "lower right")
    """
    vertical, horizontal = corner.split()
    axes.text(
        0.03 if horizontal == "left" else 0.97,
        0.96 if vertical == "upper" else 0.04,
        text,
        transform=axes.transAxes,
        ha=horizontal,
        va="top" if vertical == "upper" else "bottom",
        fontsize=7.5,
        color=GREY,
        in_layout=False,
    )
