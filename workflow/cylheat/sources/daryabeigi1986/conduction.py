"""Conduction along the test cylinder (Appendix A) and around it (Appendix B)."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from cylheat.physics.arrays import Array, ArrayLike, floats
from cylheat.physics.heated_rod import Rod, Support, Surface, solve_along, solve_around
from cylheat.sources.daryabeigi1986.local import ANGLES_DEG
from cylheat.study import Study
from cylheat.tables.source import Source

#: Each grid has twice the cells of the one before in both directions. Profiles use the last.
REFINEMENTS = (1, 2, 4, 8)
_RADII = ("heater_radius", "tube_inner_radius", "tube_outer_radius")
_CONDUCTIVITIES = ("heater_conductivity", "potting_conductivity", "brass_conductivity")
_ROD = (*_RADII, *_CONDUCTIVITIES, "heat_per_length")
_CASES = ("h_lowest", "h_highest")
_AXIAL = (*_ROD, *_CASES, "diameter", "aspect_ratio", "support_length", "steel_conductivity")
_ANGULAR = (*_ROD, *(f"h_at_{angle}" for angle in ANGLES_DEG))
_ALONG = "(1/r) d/dr (k r dT/dr) + d/dz (k dT/dz) + q = 0, by finite volumes"
_AROUND = "(1/r) d/dr (k r dT/dr) + (1/r^2) d/dtheta (k dT/dtheta) + q = 0, by finite volumes"
_H = ("W/(m**2*K)", "Heat transfer coefficient")
_RISE = ("K", "Rise of the surface above the stream")
_REFINEMENT = ("1", "Cells in each direction, as a multiple of the coarsest grid's")


def _rod(source: Source) -> Rod:
    radii, conductivities = (tuple(source[n].si for n in ns) for ns in (_RADII, _CONDUCTIVITIES))
    return Rod(radii, conductivities, source["heat_per_length"].si)


def _support(source: Source) -> Support:
    return Support(source["support_length"].si, source["steel_conductivity"].si)


def half_length(source: Source) -> float:
    return float(source["diameter"].si * source["aspect_ratio"].si / 2)


def _endless_rise(rod: Rod, h: float) -> float:
    return rod.heat_per_length / (2 * np.pi * rod.radii[-1] * h)


def fin_rise(z: ArrayLike, rod: Rod, half: float, support: Support, h: float) -> Array:
    """The closed form with no radial gradient: a heated fin joined at `half` to its support."""
    rings = np.pi * np.diff(np.square([0.0, *rod.radii]))
    axial = np.array([rings @ rod.conductivities, rings.sum() * support.conductivity])
    m_rod, m_support = m = np.sqrt(2 * np.pi * rod.radii[-1] * h / axial)
    supply, drain = axial * m * [np.tanh(m_rod * half), 1 / np.tanh(m_support * support.length)]
    joint, z = supply / (supply + drain), floats(z)
    heated = 1 - (1 - joint) * np.cosh(m_rod * z) / np.cosh(m_rod * half)
    beyond = np.sinh(m_support * (half + support.length - z)) / np.sinh(m_support * support.length)
    return _endless_rise(rod, h) * np.where(z < half, heated, joint * beyond)


def _along(source: Source) -> Iterator[tuple[float, int, Surface]]:
    for h in (source[case].si for case in _CASES):
        for n in REFINEMENTS:
            yield h, n, solve_along(_rod(source), half_length(source), _support(source), h, n)


def _axial_summary(source: Source, h: float, surface: Surface) -> dict[str, float]:
    places = (
        0.0,
        half_length(source) / 3,
        source["measured_length"].si / 2,
        source["thermocouple_offset"].si,
    )
    centre, third, tap, sensed = np.interp(places, surface.position, surface.rise)
    return {
        "centre_rise_k": centre,
        "central_third_fall_pct": 100 * (1 - third / centre),
        "measured_length_fall_k": centre - tap,
        "h_bias_pct": 100 * (_endless_rise(_rod(source), h) / sensed - 1),
        "generated_w": surface.generated,
        "convected_w": surface.convected,
        "conducted_w": surface.conducted,
    }


def _axial_profile(source: Source, h: float, surface: Surface) -> pd.DataFrame:
    z, half = surface.position, half_length(source)
    fin = fin_rise(z, _rod(source), half, _support(source), h)
    return pd.DataFrame({"h_w_m2k": h, "z_m": z, "rise_k": surface.rise, "fin_rise_k": fin})


def model_along(study: Study) -> None:
    source = study.source
    solved = list(_along(source))
    study.model(
        "axial_grids",
        "Appendix A's model on four grids",
        pd.DataFrame(
            {"h_w_m2k": h, "refinement": n} | _axial_summary(source, h, surface)
            for h, n, surface in solved
        ),
        columns={
            "h_w_m2k": _H,
            "refinement": _REFINEMENT,
            "centre_rise_k": ("K", "Rise of the surface at the mid-plane"),
            "central_third_fall_pct": ("percent", "Fall of the rise across the central third"),
            "measured_length_fall_k": ("K", "Fall from the mid-plane to a voltage tap"),
            "h_bias_pct": ("percent", "Excess of the h found at the thermocouples over the true h"),
            "generated_w": ("W", "Heat generated in one half of the cylinder"),
            "convected_w": ("W", "Heat given to the stream by that half and its support"),
            "conducted_w": ("W", "Heat conducted out of the support's far end"),
        },
        equation=_ALONG,
        constants=[source[n] for n in (*_AXIAL, "measured_length", "thermocouple_offset")],
        digits=6,
    )
    study.model(
        "axial_profile",
        "Surface temperature along the cylinder and its support",
        pd.concat(_axial_profile(source, h, s) for h, n, s in solved if n == REFINEMENTS[-1]),
        columns={
            "h_w_m2k": _H,
            "z_m": ("m", "Distance from the mid-plane"),
            "rise_k": _RISE,
            "fin_rise_k": ("K", "The same by the closed form of a one-dimensional fin"),
        },
        equation=_ALONG,
        constants=[source[name] for name in _AXIAL],
    )


def model_around(study: Study) -> None:
    source = study.source
    constants = [source[name] for name in _ANGULAR]
    local = [source[f"h_at_{angle}"].si for angle in ANGLES_DEG]

    def h_at(angle: Array) -> Array:
        return floats(np.interp(np.degrees(angle), ANGLES_DEG, local))

    solved = {n: solve_around(_rod(source), h_at, n) for n in REFINEMENTS}
    study.model(
        "angular_grids",
        "Appendix B's model on four grids",
        pd.DataFrame(
            {
                "refinement": n,
                "span_k": np.ptp(surface.rise),
                "departure_k": np.abs(surface.rise - surface.rise.mean()).max(),
                "generated_w_m": surface.generated,
                "convected_w_m": surface.convected,
            }
            for n, surface in solved.items()
        ),
        columns={
            "refinement": _REFINEMENT,
            "span_k": ("K", "Highest less lowest surface temperature"),
            "departure_k": ("K", "Largest departure of the surface temperature from its mean"),
            "generated_w_m": ("W/m", "Heat generated in one half of the section"),
            "convected_w_m": ("W/m", "Heat given to the stream by that half"),
        },
        equation=_AROUND,
        constants=constants,
    )
    finest = solved[REFINEMENTS[-1]]
    angle = finest.position
    study.model(
        "angular_profile",
        "Surface temperature around the cylinder",
        pd.DataFrame(
            {"angle_deg": np.degrees(angle), "h_w_m2k": h_at(angle), "rise_k": finest.rise}
        ),
        columns={
            "angle_deg": ("degree", "Angle from the front"),
            "h_w_m2k": (_H[0], "Local heat transfer coefficient, interpolated linearly"),
            "rise_k": _RISE,
        },
        equation=_AROUND,
        constants=constants,
        digits=6,
    )
