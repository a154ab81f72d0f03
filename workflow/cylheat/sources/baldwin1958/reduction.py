"""From the printed columns of Table I to the state of the stream and the end-loss correction."""

import numpy as np

from cylheat.film_columns import fluid_property
from cylheat.lineage.arguments import Option
from cylheat.lineage.ledger import Argument, Ledger
from cylheat.physics import air_nbs564, compressible, dimensionless, end_loss
from cylheat.physics.arrays import Array
from cylheat.sources.baldwin1958 import identities
from cylheat.sources.baldwin1958.checks import TABLE
from cylheat.sources.baldwin1958.crossplots import SETTINGS, add_crossplots
from cylheat.sources.baldwin1958.shift import with_offsets
from cylheat.sources.baldwin1958.uncertainty import with_uncertainty
from cylheat.study import Study
from cylheat.tables.source import Source

_COOLPROP = (
    ("density_coolprop_kg_m3", "density", "Density", "kg/m**3"),
    ("viscosity_coolprop_pa_s", "viscosity", "Viscosity", "Pa*s"),
    ("conductivity_coolprop_w_mk", "conductivity", "Conductivity", "W/(m*K)"),
    ("pr_coolprop", "prandtl", "Prandtl number", "1"),
)
_LOWELL = "Nu_t = Nu'' (a + z^2) / (1 + a), where G z + e = 1 / (z - z^3) (eqs. B16 to B21)"
#: Column, its constants in words, and the overheat ratio, K_w and conductivity of air that it uses.
_LOWELL_VARIANTS = (
    (
        "nu_recomputed",
        "the probe's own alpha and a FITTED conductivity of the wire",
        ("overheat_ratio", "wire_conductivity_fitted", "conductivity_nbs_w_mk"),
    ),
    (
        "nu_printed_constants",
        "alpha and the wire's conductivity as appendix B prints them",
        ("overheat_ratio_printed", "wire_conductivity_printed", "conductivity_nbs_w_mk"),
    ),
    (
        "nu_coolprop_air",
        "the constants of nu_recomputed, but CoolProp's conductivity of air",
        ("overheat_ratio", "wire_conductivity_fitted", "conductivity_coolprop_w_mk"),
    ),
)


def perfect_gas_prandtl(viscosity: Array, conductivity: Array, gamma: float) -> Array:
    return gamma / (gamma - 1) * compressible.AIR_GAS_CONSTANT * viscosity / conductivity


def excess(t_wire: Array, t_recovery: Array) -> Array:
    return np.subtract(t_wire, t_recovery)


def _with_temperatures(runs: Ledger, source: Source) -> None:
    runs.to_si(t_fluid_k="t_total_f", t_surface_k="t_wire_f")
    runs.derive(
        "t_static_k",
        compressible.static_temperature,
        meaning="Static temperature of the stream",
        equation="T = T_t / (1 + 0.2 M^2)",
        unit="K",
        t_total="t_fluid_k",
        mach="mach",
    )
    runs.derive(
        "t_recovery_k",
        compressible.recovery_temperature,
        meaning="Temperature of the unheated wire, with a stand-in for the lost figure 8",
        equation="T_e = T + r (T_t - T)",
        unit="K",
        t_total="t_fluid_k",
        mach="mach",
        recovery_factor=source["recovery_factor"],
    )
    runs.derive(
        "overheat_k",
        excess,
        meaning="Overheat of the wire",
        equation="T_w - T_e",
        unit="K",
        digits=5,
        t_wire="t_surface_k",
        t_recovery="t_recovery_k",
    )


def _with_period_air(runs: Ledger, source: Source) -> None:
    runs.derive(
        "viscosity_nbs_pa_s",
        air_nbs564.viscosity,
        meaning="Viscosity of air at the total temperature, by NBS Circular 564",
        equation="mu = 1.458e-6 T_t^1.5 / (T_t + 110.4)",
        unit="Pa*s",
        temperature="t_fluid_k",
    )
    runs.derive(
        "conductivity_nbs_w_mk",
        air_nbs564.conductivity,
        meaning="Conductivity of air at the total temperature, by NBS Circular 564",
        equation="k = 2.6464e-3 sqrt(T_t) / (1 + 245.4 * 10^(-12 / T_t) / T_t)",
        unit="W/(m*K)",
        temperature="t_fluid_k",
    )
    runs.derive(
        "pr_nbs",
        perfect_gas_prandtl,
        meaning="Prandtl number at the total temperature, from NBS 564 and a perfect gas's c_p",
        equation="Pr = gamma R mu / ((gamma - 1) k)",
        digits=4,
        viscosity="viscosity_nbs_pa_s",
        conductivity="conductivity_nbs_w_mk",
        gamma=source["heat_capacity_ratio"],
    )


def _with_stream(runs: Ledger, source: Source) -> None:
    runs.derive(
        "velocity_m_s",
        compressible.velocity,
        meaning="Speed of the stream",
        equation="U = M sqrt(gamma R T) (eq. 15)",
        unit="m/s",
        digits=6,
        mach="mach",
        t_static="t_static_k",
    )
    runs.derive(
        "pressure_pa",
        identities.static_pressure,
        meaning="Static pressure that the printed Reynolds number implies",
        equation="p = R T_t Re mu / (U D)",
        unit="Pa",
        digits=6,
        re="reynolds",
        viscosity="viscosity_nbs_pa_s",
        velocity="velocity_m_s",
        diameter=source["wire_diameter"],
        t_total="t_fluid_k",
    )


def _with_recomputed_numbers(runs: Ledger, source: Source) -> None:
    for column, t_gas, words in (
        ("knudsen_recomputed", "t_static_k", "with the factor T / T_t that the table obeys"),
        ("knudsen_one_density", "t_fluid_k", "with one density for both, as eqs. 13 and 14 read"),
    ):
        runs.derive(
            column,
            identities.knudsen_at,
            meaning=f"Knudsen number from the printed Re, {words}",
            equation="Kn = (rho lambda) R T_gas / (p D) (eq. 14)",
            digits=5,
            pressure="pressure_pa",
            t_gas=t_gas,
            diameter=source["wire_diameter"],
            density_times_path=source["density_times_path"],
        )
    runs.derive(
        "re_recomputed",
        identities.reynolds_from_knudsen,
        meaning="Reynolds number from the printed Kn and M",
        equation="Re = (rho lambda) U (T / T_t) / (Kn mu)",
        digits=5,
        knudsen="knudsen",
        mach="mach",
        velocity="velocity_m_s",
        viscosity="viscosity_nbs_pa_s",
        density_times_path=source["density_times_path"],
    )


def _with_modern_air(runs: Ledger, source: Source) -> None:
    for column, name, meaning, unit in _COOLPROP:
        runs.derive(
            column,
            fluid_property,
            meaning=f"{meaning} of air at the total temperature, by CoolProp",
            equation=f"{name} of air at T_t and p, from CoolProp",
            unit=unit,
            digits=6,
            fluid=Option("air"),
            name=Option(name),
            t_k="t_fluid_k",
            p_pa="pressure_pa",
        )
    runs.derive(
        "re_coolprop",
        dimensionless.reynolds_number,
        meaning="Reynolds number at the total temperature, by CoolProp",
        equation="Re = rho U D / mu",
        digits=5,
        density="density_coolprop_kg_m3",
        velocity="velocity_m_s",
        diameter=source["wire_diameter"],
        viscosity="viscosity_coolprop_pa_s",
    )


def properties(study: Study) -> None:
    """Recover the state of the stream, with the report's air and CoolProp's side by side."""
    runs, source = study[TABLE], study.source
    runs.lookup(
        study["table2"],
        {"group": "first_run"},
        mach_nominal="mach_nominal",
        knudsen_nominal="knudsen_nominal",
        t_total_nominal_f="t_total_nominal_f",
    )
    runs.constant(diameter_m=source["wire_diameter"])
    _with_temperatures(runs, source)
    _with_period_air(runs, source)
    _with_stream(runs, source)
    _with_recomputed_numbers(runs, source)
    _with_modern_air(runs, source)


def _wire(source: Source, overheat: str, k_wire: str, k_fluid: str) -> dict[str, Argument]:
    """The arguments that both end-loss methods take."""
    return {
        "nu_measured": "nu_uncorrected",
        "overheat": overheat,
        "length": source["wire_length"],
        "diameter": source["wire_diameter"],
        "k_fluid": k_fluid,
        "k_wire": source[k_wire],
    }


def _with_overheat_ratios(runs: Ledger, source: Source) -> None:
    for column, alpha, words in (
        ("overheat_ratio", "alpha_probe", "the probe's own alpha"),
        ("overheat_ratio_printed", "alpha_printed", "the alpha of appendix B"),
    ):
        runs.derive(
            column,
            end_loss.overheat_ratio,
            meaning=f"Overheat ratio of a linear resistance with {words}",
            equation="a = (R_w - R_e) / R_e (eq. B23)",
            t_wire="t_surface_k",
            t_unheated="t_recovery_k",
            alpha=source[alpha],
            t_reference=source["calibration_temperature"],
        )


def _with_end_loss(runs: Ledger, source: Source) -> None:
    for column, words, given in _LOWELL_VARIANTS:
        runs.derive(
            column,
            end_loss.lowell_nusselt,
            meaning=f"Nu_t by Lowell's end-loss method, with {words}",
            equation=_LOWELL,
            unit="1",
            digits=5,
            re="reynolds",
            support_diameter=source["support_diameter"],
            k_support=source["support_conductivity"],
            **_wire(source, *given),
        )
    wire = _wire(source, *_LOWELL_VARIANTS[0][2])
    runs.derive(
        "nu_cold_supports",
        end_loss.kovasznay_nusselt,
        meaning="Nu_t by Kovasznay's end-loss method, with the constants of nu_recomputed",
        equation="Nu_t = Nu'' (a + x) / (1 + a), x = 1 - (S / sqrt(x)) tanh(sqrt(x) / S) "
        "(eqs. B22 to B25)",
        unit="1",
        digits=5,
        **wire,
    )
    runs.derive(
        "conduction_parameter",
        end_loss.conduction_parameter,
        meaning="Strength of conduction to the supports",
        equation="S = (D / l) sqrt(K_w (1 + a) / (k Nu'')) (eq. B25)",
        unit="1",
        digits=5,
        **wire,
    )


def correct(study: Study) -> None:
    """Repeat the end-loss correction, and publish the runs whose Nu_t survives."""
    runs, source = study[TABLE], study.source
    _with_overheat_ratios(runs, source)
    _with_end_loss(runs, source)
    runs.copy(re_published="reynolds", nu_published="nu_corrected")
    runs.derive(
        "h_w_m2k",
        dimensionless.transfer_coefficient,
        meaning="Heat-transfer coefficient on T_w - T_e, from the printed Nu_t",
        equation="h = Nu_t k_t / D (eq. 7a)",
        unit="W/(m**2*K)",
        digits=5,
        nu="nu_corrected",
        diameter=source["wire_diameter"],
        conductivity="conductivity_nbs_w_mk",
    )
    with_uncertainty(study, runs)
    study.publish("measurements", runs, runs["nu_corrected"].notna())
    add_crossplots(study)
    with_offsets(study[SETTINGS], runs, source)
