"""Figures 8 to 11 and 14 to 22 of Part II."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes

from cylheat import correlations
from cylheat.lineage.records import use
from cylheat.plots import style
from cylheat.plots.drawing import Drawing
from cylheat.sources.cuffel1964.theory import model
from cylheat.sources.cuffel1964.theory.maps import ANGLE, DISTANCE, maps
from cylheat.study import Study

_COLOURS = {"isothermal": style.PALETTE[0], "heated": style.PALETTE[1]}
_DASHES = {"fitted": "-", "yuge": "--"}
_EDGES = {"fitted": "the author's edge velocity", "yuge": "Yuge's edge velocity"}
_CASES = {"isothermal": "unheated", "heated": "heated"}
_SMOOTHED = "measured, smoothed"


def _series(study: Study, name: str) -> str:
    """An edge velocity over the stream's, as a caption gives it."""
    first, third, fifth = study.source[f"edge_velocity_{name}"].number
    return f"{first:g} ψ {third:+g} ψ³ {fifth:+g} ψ⁵".replace("+", "+ ").replace("-", "− ")


def _rays(study: Study) -> list[tuple[float, pd.DataFrame]]:
    """Table VI's rays, as far round as the thesis compares them with theory."""
    rows = study["table6"].rows
    rows = rows[rows["angle_deg"] <= study.source["theory_last_angle"].number]
    return [(angle, rows[rows["angle_deg"] == angle]) for angle in rows["angle_deg"].unique()]


def _wall_position(study: Study) -> Drawing:
    rows = study["table6"].rows.drop_duplicates("angle_deg")
    figure, (axes,) = style.panels(size=(6.0, 3.4))
    error, look = study.source["survey_position_uncertainty"].number, study.source.style
    axes.axhspan(-error, error, color="#eeeeee", zorder=0, label="stated uncertainty of position")
    axes.axhline(0, color=style.GREY, label="radius by micrometer")
    style.points(
        axes,
        rows,
        "angle_deg",
        "wall_offset_in",
        colour=look.colour,
        marker=look.marker,
        label="apparent wall",
    )
    axes.set(xlabel=ANGLE, ylabel="Offset of the wall (in.)")
    style.ticks(axes.xaxis, rows["angle_deg"])
    style.legend(figure, below=True)
    return Drawing(
        "wall_position",
        figure,
        "Part II, Figure 8: where the air temperatures extrapolate to the heated wall's, on the "
        "traverse's scales. The curve of electrical contact and the telescope's points are lost.",
        covers=["II-8"],
        uses=[use("table6", rows, "angle_deg", "wall_offset_in")],
    )


def _edge_velocity(study: Study) -> Drawing:
    rows, source = study["boundary_layer"].rows, study.source
    rows = rows[(rows["flow"] == "fitted") | (rows["case"] == "isothermal")]
    rows = rows[
        (rows["flow"] == "yuge") | (rows["angle_deg"] <= source["edge_fit_last_angle"].number)
    ]
    figure, (axes,) = style.panels()
    for (case, flow), curve in rows.groupby(["case", "flow"], sort=False):
        ratio = curve["edge_velocity_m_s"] / source["stream_velocity"].si
        label = f"the author's fit, {_CASES[case]}" if flow == "fitted" else "Yuge"
        colour = _COLOURS[case] if flow == "fitted" else "black"
        axes.plot(curve["angle_deg"], ratio, _DASHES[flow], color=colour, label=label)
        ends = curve["separates"]
        if ends.any():
            axes.plot(curve["angle_deg"][ends], ratio[ends], "kx", label="predicted separation")
    angle = np.linspace(0, 90, 91)
    axes.plot(angle, 2 * np.sin(np.radians(angle)), ":", color=style.GREY, label="potential flow")
    axes.set(xlabel=ANGLE, ylabel="Edge velocity over stream velocity, $u_1/U_\\infty$")
    axes.set(xlim=(0, 90), ylim=(0, None))
    style.ticks(axes.xaxis, range(0, 91, 15))
    style.legend(figure, below=True, ncols=3)
    return Drawing(
        "edge_velocity",
        figure,
        "Part II, Figure 14: velocity at the edge of the boundary layer. Yuge's curve, "
        f"{_series(study, 'yuge')} with ψ in radians, comes from pressures at Re 40,000. The "
        f"author's fits to his wire's readings are {_series(study, 'isothermal')} for the unheated "
        f"cylinder and {_series(study, 'heated')} for the heated one. They are drawn as far as he "
        "trusts them; the points behind them are lost. We add the potential flow, 2 sin ψ.",
        covers=["II-14"],
        uses=[use("boundary_layer", rows, "angle_deg", "edge_velocity_m_s")],
    )


def _nusselt_panel(axes: Axes, study: Study, angle: float, ray: pd.DataFrame) -> None:
    inch = study.source["theory_first_distance"].scale
    distance = np.linspace(0.002, ray["distance_in"].max(), 120)
    wall, sound = ray[ray["extrapolated"]], ray[~ray["extrapolated"]]
    for case, marker in zip(model.CASES, "os", strict=True):
        colour, column = _COLOURS[case], f"nu_{case}"
        label = f"{_SMOOTHED}, {_CASES[case]}"
        style.points(
            axes, sound, "distance_in", column, colour=colour, marker=marker, ms=3, label=label
        )
        axes.plot(wall["distance_in"], wall[column], "x", color=colour)
        for flow in model.FLOWS:
            nu, _ = model.predict(study.source, case, flow, angle, distance * inch)
            axes.plot(distance, nu, _DASHES[flow], color=colour, lw=0.9)
    axes.set_ylim(0.55, 1.55)


def _miss_panel(axes: Axes, study: Study, rays: list[tuple[float, pd.DataFrame]]) -> None:
    error = study.source["survey_uncertainty"].number
    axes.axhspan(-error, error, color="#dddddd", zorder=0)
    for angle, ray in rays:
        last = angle == rays[-1][0]
        for case in model.CASES:
            miss = ray[f"miss_{case}_fitted_pct"]
            axes.plot(ray["distance_in"], miss, color=_COLOURS[case], lw=1.5 if last else 0.6)
    style.note(axes, f"thick: {rays[-1][0]:g}°\nband: ±{error:g} %", "upper right")
    axes.set_ylabel("Solid line less measured (%)")


def _nusselt_profiles(study: Study) -> Drawing:
    rays = [(angle, ray) for angle, ray in _rays(study) if angle > 0]
    figure, panels = style.panels(2, 3, (7.4, 5.8), sharex=True)
    for axes, (angle, ray) in zip(panels[:-1], rays, strict=True):
        _nusselt_panel(axes, study, angle, ray)
    _miss_panel(panels[-1], study, rays)
    style.titles(panels, [*(f"ψ = {angle:g}°" for angle, _ in rays), "Error of the theory"])
    for axes in panels[::3]:
        axes.set_ylabel("Wire Nusselt number, Nu*")
    panels[-2].set_xlabel(DISTANCE)
    style.key(panels[-1], "extrapolated to the wall", ls="", marker="x")
    for flow, words in _EDGES.items():
        style.key(panels[-1], f"theory with {words}", ls=_DASHES[flow], lw=0.9)
    style.legend(figure, below=True, ncols=3)
    columns = [f"nu_{case}" for case in model.CASES]
    columns += [f"miss_{case}_fitted_pct" for case in model.CASES]
    return Drawing(
        "radial_nusselt",
        figure,
        "Part II, Figures 15 to 19: the wire's Nusselt number across the boundary layer. Points "
        "are the author's smoothed values, and crosses his doubtful extrapolations to the wall. "
        "Lines are our solution of Ito's laminar boundary layer, converted by the wire's "
        "calibration, which they carry far below its speeds. ψ is the angle from stagnation. "
        "Venezian's curves at 30 and 60 degrees are lost. Panel (f) is our addition.",
        covers=[f"II-{number}" for number in range(15, 20)],
        uses=[use("table6", pd.concat([ray for _, ray in rays]), "distance_in", *columns)],
    )


def _temperature_profiles(study: Study) -> Drawing:
    source, rays = study.source, _rays(study)
    inch, degf = source["theory_first_distance"].scale, source["stream_temperature"]
    figure, panels = style.panels(2, 3, (7.4, 5.2), sharex=True, sharey=True)
    colour, marker = source.style.colour, source.style.marker
    for axes, (angle, ray) in zip(panels, rays, strict=True):
        distance = np.linspace(0, ray["distance_in"].max(), 120)
        for flow in model.FLOWS:
            _, kelvin = model.predict(source, "heated", flow, angle, distance * inch)
            label = f"theory with {_EDGES[str(flow)]}"
            t_air = (kelvin - degf.offset) / degf.scale
            axes.plot(distance, t_air, _DASHES[flow], color="black", lw=0.9, label=label)
        style.points(
            axes,
            ray,
            "distance_in",
            "t_air_degf",
            colour=colour,
            marker=marker,
            ms=3,
            label=_SMOOTHED,
        )
    style.titles(panels, (f"ψ = {angle:g}°" for angle, _ in rays))
    panels[-2].set_xlabel(DISTANCE)
    for axes in panels[::3]:
        axes.set_ylabel("Air temperature (°F)")
    style.legend(figure, below=True, suspect="s", columnspacing=1.0)
    return Drawing(
        "radial_temperature",
        figure,
        "Part II, Figures 20 and 21: air temperature across the boundary layer of the heated "
        "cylinder. Points are the author's smoothed values, hollow where a cell of the row is "
        "suspect. Lines are our solution of Ito's laminar boundary layer.",
        covers=["II-20", "II-21"],
        uses=[use("table6", pd.concat([ray for _, ray in rays]), "distance_in", "t_air_degf")],
    )


def _cylinder_nusselt(study: Study) -> Drawing:
    source, wall, solved = study.source, study["wall"].rows, study["boundary_layer"].rows
    solved = solved[solved["case"] == "heated"]
    figure, (axes,) = style.panels()
    look: dict[str, Any] = {"colour": source.style.colour, "marker": source.style.marker}
    style.points(
        axes, wall, "angle_deg", "nu_recomputed", label="gradient from the first step", **look
    )
    look = {
        "colour": style.GREY,
        "marker": "+",
        "ms": 6,
        "label": "gradient from a parabola over two steps",
    }
    style.points(axes, wall, "angle_deg", "nu_parabola", **look)
    for flow, curve in solved.groupby("flow"):
        label = f"theory with {_EDGES[str(flow)]}"
        axes.plot(curve["angle_deg"], curve["nu_cylinder"], _DASHES[flow], color="k", label=label)
    angle = np.linspace(0, 90, 91)
    empirical = correlations.get("knudsen_katz")(
        re=source["cylinder_re"].si,
        pr=source["boundary_layer_prandtl"].si,
        angle_deg=angle,
        out_of_range="nan",
    )
    axes.plot(angle, empirical, "-.", color=style.PALETTE[0], label="Knudsen and Katz")
    axes.set(xlabel=ANGLE, ylabel="Local Nusselt number of the cylinder, Nu")
    axes.set(ylim=(0, None))
    style.ticks(axes.xaxis, wall["angle_deg"])
    style.legend(figure, below=True, ncols=2)
    return Drawing(
        "cylinder_nusselt",
        figure,
        "Part II, Figure 22: the heated cylinder's local Nusselt number at Re 3500. The thesis "
        "prints no values, so the points are ours, from the smoothed temperatures of Table VI. "
        "Its steps of 0.005 in. are coarse: squares and crosses are two estimates of the "
        "gradient at the wall from the same temperatures.",
        covers=["II-22"],
        uses=[
            use("wall", wall, "angle_deg", "nu_recomputed", "nu_parabola"),
            use("boundary_layer", solved, "angle_deg", "nu_cylinder"),
        ],
    )


def figures(study: Study) -> Iterator[Drawing]:
    yield _wall_position(study)
    yield from maps(study)
    yield _edge_velocity(study)
    yield _nusselt_profiles(study)
    yield _temperature_profiles(study)
    yield _cylinder_nusselt(study)
