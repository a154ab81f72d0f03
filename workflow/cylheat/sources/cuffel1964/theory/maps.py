"""The three contour maps around the cylinder: Figures 9 to 11 of Part II."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from matplotlib.axes import Axes
from matplotlib.contour import QuadContourSet
from matplotlib.figure import Figure
from matplotlib.patches import Circle

from cylheat.lineage.records import use
from cylheat.physics.arrays import Array, floats
from cylheat.plots import style
from cylheat.plots.drawing import Drawing
from cylheat.sources.cuffel1964.survey import SURVEYS
from cylheat.sources.cuffel1964.theory import field
from cylheat.study import Study

ANGLE = "Angle from stagnation, ψ (degrees)"
DISTANCE = "Distance from the wall (in.)"
_PATCH = {"boxstyle": "round,pad=0.12", "fc": "white", "ec": "none", "alpha": 0.85}
#: The least distance between two labels, and from a label to the frame, as shares of the panel.
_APART, _INSIDE = 0.11, 0.045


@dataclass(frozen=True)
class _Scale:
    label: str
    colours: str
    bands: Array
    #: Where lines are drawn, in the plane and in the unrolled layer.
    lines: tuple[tuple[float, ...], tuple[float, ...]]


_NUSSELT = _Scale(
    "Wire Nusselt number at a loading of 50 °F, Nu*",
    "viridis",
    np.linspace(0.5, 1.4, 19),
    ((0.9, 1.0, 1.1, 1.2, 1.25, 1.3, 1.35), (0.6, 0.7, 0.8, 0.9, 1.0, 1.1, 1.2, 1.3, 1.35)),
)
_TEMPERATURE = _Scale(
    "Air temperature (°F)",
    "YlOrRd",
    np.linspace(100, 160, 13),
    ((), (105, 110, 120, 130, 140, 150)),
)


def _name_lines(axes: Axes, drawn: QuadContourSet, dots: Array) -> None:
    """Label each line where it has most room, clear of the frame and of the labels before it."""
    from scipy.spatial import KDTree

    low, high = np.array([axes.get_xlim(), axes.get_ylim()]).T
    lines = [(np.asarray(path.vertices) - low) / (high - low) for path in drawn.get_paths()]
    taken = np.array([[-1.0, -1.0]])
    for index in np.argsort([len(line) for line in lines], kind="stable"):  # the shortest first
        line = lines[index]
        apart = np.linalg.norm(line[:, None] - taken, axis=-1).min(axis=1, initial=1) > _APART
        free = line[apart & (np.abs(line - 0.5) < 0.5 - _INSIDE).all(axis=1)]
        if len(free):
            others = [(dots - low) / (high - low), *lines[:index], *lines[index + 1 :]]
            best = free[KDTree(np.vstack(others)).query(free)[0].round(6).argmax()]
            taken = np.vstack([taken, best])
            x, y = low + best * (high - low)
            text = f"{floats(drawn.levels)[index]:g}"
            axes.text(x, y, text, ha="center", va="center", fontsize=6.5, bbox=_PATCH)


def _paint(
    axes: Axes, x: Array, y: Array, values: Array, scale: _Scale, lines: tuple[float, ...]
) -> QuadContourSet:
    """Fill the bands, and draw and name the lines. The panel's dots are drawn first."""
    # Interpolation leaves noise in the last digit, which would fray a band that ends on a plateau.
    values = np.clip(values, scale.bands[0] + 1e-6, scale.bands[-1] - 1e-6)
    bands = axes.contourf(x, y, values, scale.bands, cmap=scale.colours)
    if lines:
        drawn = axes.contour(x, y, values, lines, colors="black", linewidths=0.45)
        rim = (np.column_stack([x[edge], y[edge]]) for edge in (0, -1, np.s_[:, 0], np.s_[:, -1]))
        _name_lines(axes, drawn, np.vstack([*rim, *(each.get_xydata() for each in axes.lines)]))
    axes.grid(False)
    axes.tick_params(direction="out")
    return bands


def _dots(axes: Axes, x: Array, y: Array, size: float, label: str | None = None) -> None:
    look = {"ms": size, "mfc": "white", "mec": "black", "mew": 0.3, "clip_on": False, "zorder": 2.5}
    axes.plot(x, y, "o", label=label, in_layout=False, **look)  # type: ignore[arg-type]


def _plane(axes: Axes, mapped: field.Field, scale: _Scale, wall: str) -> QuadContourSet:
    """As in the thesis: the air rises, so x points up."""
    angle, distance = mapped.mesh()
    x, y = mapped.position(angle, distance)
    axes.set(xlim=(0, y.max() + 0.03), ylim=(x.min() - 0.03, max(x.max(), 0.0) + 0.05))
    axes.set_aspect(1, anchor="N")
    axes.add_patch(Circle((0, 0), mapped.radius, fc="#dddddd", ec="black", lw=0.6))
    axes.text(0.2, -0.1, f"cylinder\n{wall}", ha="center", va="center")
    if mapped.stream is not None:
        _dots(axes, mapped.stream["y_in"].to_numpy(), mapped.stream["x_in"].to_numpy(), 2.2)
    bands = _paint(axes, y, x, mapped.values(angle, distance), scale, scale.lines[0])
    axes.set(xlabel="Sideways, y (in.)", ylabel="Downstream, x (in.)")
    axes.set_title("(a) In the plane; the air flows upward")
    return bands


def _unrolled(axes: Axes, mapped: field.Field, scale: _Scale) -> None:
    angle, distance = mapped.mesh(outer=False)
    axes.set(xlim=(0, angle.max()), ylim=(0, 1.03 * distance.max()))
    style.ticks(axes.xaxis, mapped.angles)
    rays = mapped.radial
    _dots(axes, rays["angle_deg"].to_numpy(), rays["distance_in"].to_numpy(), 2.2)
    _paint(axes, angle, distance, mapped.values(angle, distance), scale, scale.lines[1])
    axes.set(xlabel=ANGLE, ylabel=DISTANCE, title="(b) The boundary layer, unrolled")


def _map(mapped: field.Field, scale: _Scale, wall: str) -> Figure:
    figure, (plane, unrolled, bar) = style.panels(1, 3, (7.4, 3.9), width_ratios=(1, 1.05, 0.05))
    bands = _plane(plane, mapped, scale, wall)
    _unrolled(unrolled, mapped, scale)
    figure.colorbar(bands, cax=bar, label=scale.label)
    style.ticks(bar.yaxis, scale.bands[::2])
    return figure


def _nusselt_map(study: Study, case: str, number: int, wall: str) -> Drawing:
    mapped, readings = field.nusselt_field(study, case), field.surveyed(study, case)
    miss = (100 * (mapped(readings["x_in"], readings["y_in"]) / readings["nu_50"] - 1)).dropna()
    return Drawing(
        f"nusselt_map_{case}",
        _map(mapped, _NUSSELT, wall),
        f"Part II, Figure {number}: the wire's Nusselt number around the cylinder at {wall}, in "
        "air at 100 °F and Re 3500. Dots are the author's smoothed values, of Table VII in (a) and "
        "Table VI in (b). The colours between them are our interpolation, which misses the "
        f"{len(miss)} surveyed positions that it covers by a median of {miss.abs().median():.1f} % "
        f"and by {miss.abs().max():.0f} % at worst. White is not covered, and includes the strip "
        "at the wall where the author only extrapolates.",
        covers=[f"II-{number}"],
        uses=[
            use("table6", mapped.radial, "angle_deg", "distance_in", mapped.column, "t_air_degf"),
            use("table7", mapped.stream, "x_in", "y_in", mapped.column),
            use(SURVEYS[case], readings, "x_in", "y_in", "nu_50"),
        ],
    )


def maps(study: Study) -> Iterator[Drawing]:
    cold, hot = (
        f"{study.source[name].number:g} °F"
        for name in ("stream_temperature", "cylinder_temperature")
    )
    yield _nusselt_map(study, "isothermal", 9, cold)
    yield _nusselt_map(study, "heated", 10, hot)
    mapped = field.temperature_field(study)
    yield Drawing(
        "temperature_map",
        _map(mapped, _TEMPERATURE, hot),
        f"Part II, Figure 11: air temperature around the cylinder at {hot}, in air at {cold} and "
        "Re 3500. Dots are the author's smoothed values of Table VI, and the colours between them "
        "our interpolation. White is not covered. Behind separation the warm layer leaves the "
        "wall; its shape between 90 and 105 degrees rests on those two rays alone.",
        covers=["II-11"],
        uses=[use("table6", mapped.radial, "angle_deg", "distance_in", "t_air_degf")],
    )
