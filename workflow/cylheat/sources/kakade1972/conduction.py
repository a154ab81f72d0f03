"""Remove from each local Nusselt number the heat that flows around the wall."""

from collections.abc import Callable

import numpy as np

from cylheat.lineage.arguments import Option
from cylheat.lineage.ledger import Ledger
from cylheat.physics import wall_conduction as wall
from cylheat.physics.arrays import Array
from cylheat.sources.kakade1972.method import RUN, local_nusselt
from cylheat.tables.source import Constant

_THIN = "(k_wall b / R^2) d2T/dtheta2 (equation A2.2)"
_THICK = "-sum of (n k_wall / R) (1 - s^2n) / (1 + s^2n) a_n cos(n theta), s = 1 - b / R"
#: The correction and its variants: suffix, wording, harmonics added, conductance, equation.
_VARIANTS = (
    ("", "", 0, wall.thin_wall_conductance, _THIN),
    ("_smoother", ", with one harmonic fewer", -1, wall.thin_wall_conductance, _THIN),
    ("_rougher", ", with one harmonic more", 1, wall.thin_wall_conductance, _THIN),
    ("_thick_wall", ", for a thick wall", 0, wall.thick_wall_conductance, _THICK),
)


def wall_flux(
    conductance: Callable[..., Array],
    angle_deg: Array,
    delta_t: Array,
    diameter: Array,
    k_wall: Array,
    thickness: Array,
    harmonics: float,
    added: float,
) -> Array:
    """The flux that the wall brings to each angle of one run, to 0.1 W/m2."""
    if len(angle_deg) <= harmonics + added:
        return np.full(len(angle_deg), np.nan)
    angle = np.radians(angle_deg)
    amplitudes = wall.cosine_fit(angle, delta_t, int(harmonics + added))
    tube = diameter[0], k_wall[0], thickness[0]
    return wall.conducted_flux(angle, amplitudes, *tube, conductance).round(1)


def largest_change(nu: Array, smoother: Array, rougher: Array) -> Array:
    return np.maximum(np.abs(smoother - nu), np.abs(rougher - nu))


def remove_wall_conduction(readings: Ledger, harmonics: Constant) -> None:
    """Add nu_corrected, and how it depends on the smoothing and on the thin-wall assumption."""
    for suffix, wording, added, conductance, equation in _VARIANTS:
        readings.derive_by(
            RUN,
            f"conducted{suffix}_w_m2",
            wall_flux,
            meaning=f"Flux that conduction around the wall brings to this angle{wording}",
            equation=f"q_wall = {equation}; T = sum of a_n cos(n theta), fitted to the run",
            unit="W/m**2",
            conductance=Option(conductance),
            angle_deg="angle_deg",
            delta_t="delta_t_k",
            diameter="diameter_m",
            k_wall="k_wall_w_mk",
            thickness="thickness_m",
            harmonics=harmonics,
            added=added,
        )
        readings.derive(
            f"nu_corrected{suffix}",
            local_nusselt,
            meaning=f"Local Nusselt number with wall conduction removed{wording}",
            equation="Nu = (q + q_wall) D / (dT k)",
            digits=4,
            flux="flux_w_m2",
            conducted=f"conducted{suffix}_w_m2",
            diameter="diameter_m",
            delta_t="delta_t_k",
            conductivity="conductivity_thesis",
        )
    readings.derive(
        "nu_corrected_spread",
        largest_change,
        meaning="Largest change of nu_corrected with one harmonic fewer or more",
        equation="max(|Nu_smoother - Nu|, |Nu_rougher - Nu|)",
        digits=4,
        nu="nu_corrected",
        smoother="nu_corrected_smoother",
        rougher="nu_corrected_rougher",
    )
