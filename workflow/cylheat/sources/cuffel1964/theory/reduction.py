"""Solve the boundary layer, set it beside Table VI, and derive the cylinder's local Nu."""

from itertools import product

import numpy as np
import pandas as pd

from cylheat import correlations
from cylheat.fitting.regression import error_pct
from cylheat.lineage.ledger import Ledger
from cylheat.physics import boundary_layer
from cylheat.physics.arrays import Array
from cylheat.sources.cuffel1964.theory import model
from cylheat.study import Study
from cylheat.tables.source import Source, in_si

_EDGE = {"fitted": "the author's edge velocity (eq. 61 or 62)", "yuge": "Yuge's (eq. 60)"}
_SOLUTION_COLUMNS: dict[str, tuple[str | None, str]] = {
    "case": (None, "isothermal, or heated."),
    "flow": (None, "The edge velocity: fitted (eq. 61 or 62), or yuge (eq. 60)."),
    "angle_deg": ("degree", "Angle from stagnation."),
    "separates": (None, "Whether the wall shear vanishes here, which ends the solution."),
    "edge_velocity_m_s": ("m/s", "Velocity at the edge of the layer."),
    "shape_factor": ("1", "Pohlhausen's lambda."),
    "thickness_ratio": ("1", "chi, velocity thickness over thermal thickness, both in Y*."),
    "thickness_m": ("m", "True distance from the wall to the edge of the velocity layer."),
    "thermal_thickness_m": ("m", "The same for the thermal layer; empty with no heating."),
    "nu_cylinder": ("1", "The cylinder's local Nusselt number (eq. 64); empty with no heating."),
}


def wall_slope(distance: Array, t_air: Array, degree: float) -> float:
    """-dT/dr at the wall, of the polynomial through a ray's first `degree` + 1 points."""
    nearest = np.argsort(distance)[: int(degree) + 1]
    if len(nearest) <= degree or distance[nearest[0]] != 0:
        return np.nan
    return -float(
        np.polynomial.polynomial.polyfit(distance[nearest], t_air[nearest], int(degree))[1]
    )


def nusselt_from_slope(
    slope: Array, radius: float, t_wall: float, t_stream: float, exponent: float
) -> Array:
    gradient = slope / (t_wall - t_stream)
    return boundary_layer.wall_nusselt(gradient, 2 * radius, t_wall / t_stream, exponent)


def knudsen_katz(angle_deg: Array, re: Array, pr: float) -> Array:
    return correlations.get("knudsen_katz")(re=re, pr=pr, angle_deg=angle_deg, out_of_range="nan")


def _solution(source: Source, case: str, flow: str) -> pd.DataFrame:
    """A row for each degree: to separation, or as far as the thesis uses a flow that has none."""
    given = in_si(model.layer_constants(source, case, flow))
    layer, radius = model.layer(**given), given["radius"]
    end = layer.end if layer.separates else source["theory_last_angle"].si * radius
    whole_degrees = np.radians(np.arange(np.degrees(end / radius) - 1e-6)) * radius
    x = np.append(whole_degrees, end)
    at = layer.at(x)
    heated = 1.0 if case == "heated" else np.nan
    nu = boundary_layer.wall_nusselt(
        at.wall_gradient, 2 * radius, at.gas.temperature_ratio, at.gas.exponent
    )
    return pd.DataFrame(
        {
            "case": case,
            "flow": flow,
            "angle_deg": np.degrees(x / radius),
            "separates": layer.separates & (x == end),
            "edge_velocity_m_s": at.edge_velocity,
            "shape_factor": at.shape,
            "thickness_ratio": at.chi * heated,
            "thickness_m": at.height(at.thickness),
            "thermal_thickness_m": at.height(at.thermal_thickness) * heated,
            "nu_cylinder": nu * heated,
        }
    )


def _with_solutions(study: Study) -> None:
    source, pairs = study.source, list(product(model.CASES, model.FLOWS))
    used = {c.name: c for pair in pairs for c in model.layer_constants(source, *pair).values()}
    study.model(
        "boundary_layer",
        "Ito's boundary layer on the cylinder",
        pd.concat([_solution(source, *pair) for pair in pairs]),
        columns=_SOLUTION_COLUMNS,
        equation="Ito's momentum and energy integrals (eqs 13 and 14) at low Mach number",
        constants=list(used.values()),
    )


def _with_prediction(profiles: Ledger, source: Source, case: str, flow: str) -> None:
    """What theory gives at each point of Table VI. Empty beyond the angles that it is used for."""
    name, about = f"{case}_{flow}", f"{case} case, with {_EDGE[flow]}"
    given = model.layer_constants(source, case, flow) | {"last_angle": source["theory_last_angle"]}
    for column, function, unit, meaning, equation in (
        (f"velocity_{name}_m_s", model.velocity, "m/s", "air speed", "eqs 13 to 15"),
        (f"t_air_{name}_k", model.temperature, "K", "air temperature", "eqs 13, 14 and 16"),
    ):
        profiles.derive(
            column,
            function,
            meaning=f"Predicted {meaning}: {about}",
            equation=f"Ito's boundary layer, {equation}",
            unit=unit,
            digits=5,
            angle_deg="angle_deg",
            distance="distance_m",
            **given,
        )
    profiles.derive(
        f"nu_{name}",
        model.wire_nusselt,
        meaning=f"Predicted Nusselt number of the wire: {about}; empty in air at rest",
        equation="Nu = (0.2768 + 0.5646 Re_m^0.45) (T_m/T_a)^(0.17 + n), Re_m by eq. 27",
        unit="1",
        digits=4,
        speed=f"velocity_{name}_m_s",
        t_air=f"t_air_{name}_k",
        **model.wire_constants(source),
    )
    profiles.derive(
        f"miss_{name}_pct",
        error_pct,
        meaning=f"Predicted over smoothed Nusselt number, less one: {about}",
        equation="miss = 100 (predicted / smoothed - 1)",
        unit="percent",
        digits=3,
        predicted=f"nu_{name}",
        measured=f"nu_{case}",
    )


def _with_wall_nusselt(wall: Ledger, profiles: Ledger, source: Source) -> None:
    """Eq. 64 on the first step of each ray. A parabola shows how much the estimate can move."""
    for column, curve, degree in (("nu_recomputed", "chord", 1), ("nu_parabola", "parabola", 2)):
        wall.gather(
            profiles,
            "angle_deg",
            f"slope_{curve}_k_m",
            wall_slope,
            meaning=f"Fall of air temperature at the wall, from a {curve} through Table VI",
            equation=f"-dT/dr at the wall of the {curve} through the first {degree + 1} points",
            unit="K/m",
            digits=4,
            ok_only=True,
            distance="distance_m",
            t_air="t_air_k",
            degree=degree,
        )
        wall.derive(
            column,
            nusselt_from_slope,
            meaning=f"Local Nusselt number of the cylinder, from a {curve} through the smoothed "
            "air temperatures. The thesis plots this quantity and prints no value of it",
            equation="Nu = (T_c/T_inf)^n 2 r_o (-dT/dr) / (T_c - T_inf), eqs 5 and 64",
            digits=3,
            slope=f"slope_{curve}_k_m",
            radius=source["cylinder_radius_heated"],
            t_wall=source["cylinder_temperature"],
            t_stream=source["stream_temperature"],
            exponent=source["property_exponent"],
        )


def _with_wall_models(wall: Ledger, source: Source) -> None:
    wall.derive(
        "nu_knudsen_katz",
        knudsen_katz,
        meaning="Local Nusselt number by eq. 65; empty beyond its 80 degrees",
        equation=correlations.get("knudsen_katz").equation,
        digits=4,
        angle_deg="angle_deg",
        re="re_published",
        pr=source["boundary_layer_prandtl"],
    )
    for flow in model.FLOWS:
        wall.derive(
            f"nu_theory_{flow}",
            model.cylinder_nusselt,
            meaning=f"Local Nusselt number of Ito's boundary layer, with {_EDGE[flow]}",
            equation="Nu = (T_c/T_inf)^(n - 1) 4 r_o / delta', eqs 16 and 64",
            unit="1",
            digits=4,
            angle_deg="angle_deg",
            last_angle=source["theory_last_angle"],
            **model.layer_constants(source, "heated", flow),
        )


def correct(study: Study) -> None:
    source, profiles = study.source, study["table6"]
    profiles.to_si(distance_m="distance_in", t_air_k="t_air_degf")
    _with_solutions(study)
    for case, flow in product(model.CASES, model.FLOWS):
        _with_prediction(profiles, source, case, flow)

    wall = study.groups("wall", "Local Nusselt number of the cylinder", profiles, ["angle_deg"])
    wall.constant(
        diameter_m=source["cylinder_diameter"],
        re_published=source["cylinder_re"],
        t_fluid_k=source["stream_temperature"],
        t_surface_k=source["cylinder_temperature"],
    )
    _with_wall_nusselt(wall, profiles, source)
    _with_wall_models(wall, source)
    study.publish("local_nusselt", wall)
