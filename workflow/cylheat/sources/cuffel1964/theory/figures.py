"""Figures 8 to 11 and 14 to 22 of Part II."""

from collections.abc import Iterator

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
_EQUATIONS = {"isothermal": "eq. 61", "heated": "eq. 62"}


def _edge_name(case: str, flow: str) -> str:
    return _EQUATIONS[case] if flow == "fitted" else "eq. 60 (Yuge)"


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
        label="apparent wall (Table VI)",
    )
    axes.set(
        xlabel=ANGLE, ylabel="Offset of the wall, $r_0' - r_0$ (in.)", xticks=rows["angle_deg"]
    )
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
        label = _edge_name(case, flow) + (f", {case}" if flow == "fitted" else "")
        colour = _COLOURS[case] if flow == "fitted" else "black"
        axes.plot(curve["angle_deg"], ratio, _DASHES[flow], color=colour, label=label)
        ends = curve["separates"]
        if ends.any():
            axes.plot(curve["angle_deg"][ends], ratio[ends], "kx", label="predicted separation")
    angle = np.linspace(0, 90, 91)
    axes.plot(angle, 2 * np.sin(np.radians(angle)), ":", color=style.GREY, label="potential flow")
    axes.set(xlabel=ANGLE, ylabel="Edge velocity over stream velocity, $u_1/U_\\infty$")
    axes.set(xlim=(0, 90), ylim=(0, None), xticks=np.arange(0, 91, 15))
    style.legend(figure, below=True, ncols=3)
    return Drawing(
        "edge_velocity",
        figure,
        "Part II, Figure 14: velocity at the edge of the boundary layer. Yuge's curve comes from "
        "pressures at Re 40,000. Eqs 61 and 62 are the author's fits to his wire's readings, drawn "
        "as far as he trusts them; the points behind them are lost. We add the potential flow.",
        covers=["II-14"],
        uses=[use("boundary_layer", rows, "angle_deg", "edge_velocity_m_s")],
    )


def _nusselt_panel(axes: Axes, study: Study, angle: float, ray: pd.DataFrame) -> None:
    inch = study.source["theory_first_distance"].scale
    distance = np.linspace(0.002, ray["distance_in"].max(), 120)
    for case, marker in zip(model.CASES, "os", strict=True):
        colour, column, wall = _COLOURS[case], f"nu_{case}", ray[ray["extrapolated"]]
        sound, label = ray[~ray["extrapolated"]], f"Table VI, {case}"
        style.points(
            axes, sound, "distance_in", column, colour=colour, marker=marker, ms=3, label=label
        )
        axes.plot(wall["distance_in"], wall[column], "x", color=colour)
        for flow in model.FLOWS:
            nu, _ = model.predict(study.source, case, flow, angle, distance * inch)
            label = f"theory with {_edge_name(case, flow)}"
            axes.plot(distance, nu, _DASHES[flow], color=colour, lw=0.9, label=label + f", {case}")
    axes.set(title=f"$\\psi$ = {angle:g}°", ylabel="Wire Nusselt number, $Nu^*$", ylim=(0.55, 1.55))


def _miss_panel(axes: Axes, study: Study, rays: list[tuple[float, pd.DataFrame]]) -> None:
    error = study.source["survey_uncertainty"].number
    axes.axhspan(-error, error, color="#dddddd", zorder=0)
    for angle, ray in rays:
        last = angle == rays[-1][0]
        for case in model.CASES:
            miss = ray[f"miss_{case}_fitted_pct"]
            axes.plot(ray["distance_in"], miss, color=_COLOURS[case], lw=1.5 if last else 0.6)
    style.note(axes, f"thick: {rays[-1][0]:g}°\nband: ±{error:g} %", "upper right")
    axes.set(title="Miss with eqs 61 and 62", ylabel="Theory over Table VI, less one (%)")


def _nusselt_profiles(study: Study) -> Drawing:
    rays = [(angle, ray) for angle, ray in _rays(study) if angle > 0]
    figure, panels = style.panels(2, 3, (7.4, 5.8), sharex=True)
    for axes, (angle, ray) in zip(panels[:-1], rays, strict=True):
        _nusselt_panel(axes, study, angle, ray)
    _miss_panel(panels[-1], study, rays)
    panels[-2].set_xlabel(DISTANCE)
    style.legend(figure, below=True, ncols=2)
    columns = [f"nu_{case}" for case in model.CASES]
    columns += [f"miss_{case}_fitted_pct" for case in model.CASES]
    return Drawing(
        "radial_nusselt",
        figure,
        "Part II, Figures 15 to 19: the wire's Nusselt number across the boundary layer. Points "
        "are the author's smoothed values, and crosses his doubtful extrapolations to the wall. "
        "Lines are our solution of Ito's equations, converted by eq. 59, which they carry far "
        "below its calibrated speeds. Venezian's curves at 30 and 60 degrees are lost. The last "
        "panel is our addition.",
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
            label = f"theory with {_edge_name('heated', flow)}"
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
            label="Table VI",
        )
        axes.set_title(f"$\\psi$ = {angle:g}°")
    panels[-2].set_xlabel(DISTANCE)
    figure.supylabel("Air temperature, $t_a^*$ (°F)")
    style.legend(figure, below=True)
    return Drawing(
        "radial_temperature",
        figure,
        "Part II, Figures 20 and 21: air temperature across the boundary layer of the heated "
        "cylinder. Points are the author's smoothed values, hollow where a cell of the row is "
        "suspect. Lines are our solution of Ito's equations.",
        covers=["II-20", "II-21"],
        uses=[use("table6", pd.concat([ray for _, ray in rays]), "distance_in", "t_air_degf")],
    )


def _cylinder_nusselt(study: Study) -> Drawing:
    source, wall, solved = study.source, study["wall"].rows, study["boundary_layer"].rows
    solved = solved[solved["case"] == "heated"]
    figure, (axes,) = style.panels()
    look = {"colour": source.style.colour, "marker": source.style.marker}
    style.points(axes, wall, "angle_deg", "nu_recomputed", label="Table VI, first step", **look)
    axes.vlines(
        wall["angle_deg"], wall["nu_recomputed"], wall["nu_parabola"], look["colour"], lw=0.7
    )
    label = "Table VI, parabola through two steps"
    axes.plot(wall["angle_deg"], wall["nu_parabola"], "_", color=look["colour"], label=label)
    for flow, curve in solved.groupby("flow"):
        label = f"theory with {_edge_name('heated', flow)}"
        axes.plot(curve["angle_deg"], curve["nu_cylinder"], _DASHES[flow], color="k", label=label)
    angle = np.linspace(0, 90, 91)
    empirical = correlations.get("knudsen_katz")(
        re=source["cylinder_re"].si,
        pr=source["boundary_layer_prandtl"].si,
        angle_deg=angle,
        out_of_range="nan",
    )
    axes.plot(angle, empirical, "-.", color=style.PALETTE[0], label="eq. 65 (Knudsen and Katz)")
    axes.set(xlabel=ANGLE, ylabel="Local Nusselt number of the cylinder, $Nu_{c,\\infty}$")
    axes.set(ylim=(0, None), xticks=wall["angle_deg"])
    style.legend(figure, below=True, ncols=2)
    return Drawing(
        "cylinder_nusselt",
        figure,
        "Part II, Figure 22: the heated cylinder's local Nusselt number at Re 3500. The thesis "
        "prints no values, so the points are ours, from the smoothed temperatures of Table VI. "
        "Its steps of 0.005 in. are coarse: the bars show how far another estimate of the wall's "
        "gradient moves each point.",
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
