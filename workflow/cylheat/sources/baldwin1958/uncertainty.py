"""The components of the uncertainty of Nu and Re. The report gives no budget; two figures help.

Nu = Q / (pi l k (T_w - T_e)) holds no diameter, which enters through the end loss alone.
"""

import numpy as np

from cylheat.lineage.ledger import Ledger
from cylheat.physics import end_loss
from cylheat.physics.arrays import Array
from cylheat.physics.uncertainty import rectangular
from cylheat.study import Study

_STEP = 0.01  # of a central difference in ln S


def end_loss_sensitivity(s: Array, overheat: Array) -> Array:
    """d ln Nu / d ln S, by Kovasznay's method."""
    up, down = (
        end_loss.corrected_nusselt(1.0, overheat, end_loss.cold_end_mean_ratio(s * np.exp(step)))
        for step in (_STEP, -_STEP)
    )
    return np.log(up / down) / (2 * _STEP)


def as_given(u: float) -> float:
    return u


def from_temperature_bound(bound: float, overheat: Array) -> Array:
    return rectangular(bound) / overheat


def from_offset(u: float, overheat: Array) -> Array:
    return u / overheat


def from_share_and_offset(share: float, offset: float, overheat: Array) -> Array:
    return np.hypot(share, offset / overheat)


def from_resistance_check(share: float, t_recovery: Array, overheat: Array) -> Array:
    return share * t_recovery / overheat


def from_curvature(
    u: float, alpha: float, beta: float, t_wire: Array, t_reference: float, overheat: Array
) -> Array:
    rise = t_wire - t_reference
    return u * beta * rise**2 / (alpha + 2 * beta * rise) / overheat


def from_recovery(u: float, t_total: Array, t_static: Array, overheat: Array) -> Array:
    return u * (t_total - t_static) / overheat


def from_length(u: float, length: float, sensitivity: Array) -> Array:
    return u / length * np.abs(1 + sensitivity / 2)


def through_end_loss(u: float, power: float, sensitivity: Array) -> Array:
    return u * power * np.abs(sensitivity)


def _with_random_parts(study: Study, runs: Ledger) -> None:
    source = study.source
    study.uncertainty(
        runs,
        "air_temperature",
        from_temperature_bound,
        origin="stated",
        scope="random",
        meaning="The stated bound on the total temperature, taken as a rectangular distribution",
        equation="u = bound / (sqrt(3) (T_w - T_e))",
        bound=source["air_temperature_accuracy"],
        overheat="overheat_k",
    )
    study.uncertainty(
        runs,
        "wire_temperature",
        from_resistance_check,
        origin="stated",
        scope="random",
        shared_by="setting",
        sign=-1,
        meaning="The stated mean agreement of the unheated wire with its calibration, taken as a "
        "standard uncertainty of its absolute temperature. Runs of one setting share it",
        equation="u = share T_e / (T_w - T_e)",
        share=source["resistance_check"],
        t_recovery="t_recovery_k",
        overheat="overheat_k",
    )
    study.uncertainty(
        runs,
        "power",
        as_given,
        origin="estimated",
        scope="random",
        meaning="Repeatability of the electric power",
        equation="u = u(Q) / Q",
        u=source["u_power"],
    )


def _with_observed_parts(study: Study, runs: Ledger) -> None:
    """What the runs scatter by beyond the report's own figures."""
    study.uncertainty(
        runs,
        "overheat_offset",
        from_offset,
        origin="estimated",
        scope="random",
        shared_by="setting",
        sign=-1,
        meaning="An offset of the overheat, sized from the data. Runs of one setting share it, and "
        "it follows the air temperature and the run order, so averaging reduces it only slowly",
        equation="u = offset / (T_w - T_e)",
        u=study.source["u_overheat_offset"],
        overheat="overheat_k",
    )
    study.uncertainty(
        runs,
        "setting",
        as_given,
        origin="estimated",
        scope="random",
        shared_by="setting",
        meaning="Scatter between settings of the tunnel, sized from the data. Runs of one setting "
        "share it",
        equation="u = the same share of every Nu",
        u=study.source["u_setting"],
    )
    study.uncertainty(
        runs,
        "run",
        from_share_and_offset,
        origin="estimated",
        scope="random",
        meaning="Scatter between the runs of one setting, sized from the data",
        equation="u = sqrt(share^2 + (offset / (T_w - T_e))^2)",
        share=study.source["u_run"],
        offset=study.source["u_run_overheat"],
        overheat="overheat_k",
    )


def _with_common_temperatures(study: Study, runs: Ledger) -> None:
    source = study.source
    study.uncertainty(
        runs,
        "calibration_curvature",
        from_curvature,
        origin="estimated",
        scope="common",
        meaning="The second-order resistance coefficient, which comes from other wires",
        equation="u = u(beta) (T_w - T_0)^2 / ((alpha + 2 beta (T_w - T_0)) (T_w - T_e))",
        u=source["u_beta"],
        alpha=source["alpha_probe"],
        beta=source["beta_probe"],
        t_wire="t_surface_k",
        t_reference=source["calibration_temperature"],
        overheat="overheat_k",
    )
    study.uncertainty(
        runs,
        "recovery_factor",
        from_recovery,
        origin="estimated",
        scope="common",
        meaning="The recovery temperature, which the report took from another study's curve",
        equation="u = u(r) (T_t - T) / (T_w - T_e)",
        u=source["u_recovery_factor"],
        t_total="t_fluid_k",
        t_static="t_static_k",
        overheat="overheat_k",
    )


def _with_common_wire(study: Study, runs: Ledger) -> None:
    source = study.source
    study.uncertainty(
        runs,
        "length",
        from_length,
        origin="estimated",
        scope="common",
        sign=-1,
        meaning="The wire's length, in the heated area and in the end loss",
        equation="u = |1 + (d ln Nu / d ln S) / 2| u(l) / l",
        u=source["u_length"],
        length=source["wire_length"],
        sensitivity="end_loss_sensitivity",
    )
    for name, words, power in (
        ("diameter", "diameter", 1.0),
        ("wire_conductivity", "conductivity", 0.5),
    ):
        study.uncertainty(
            runs,
            name,
            through_end_loss,
            origin="estimated",
            scope="common",
            sign=-1,
            meaning=f"The wire's {words}, which reaches Nu through the end loss alone",
            equation=f"u = {power:g} |d ln Nu / d ln S| times the {words}'s relative uncertainty",
            u=source[f"u_{name}"],
            power=power,
            sensitivity="end_loss_sensitivity",
        )


def _with_parts_of_re(study: Study, runs: Ledger) -> None:
    study.uncertainty(
        runs,
        "diameter",
        as_given,
        of="re",
        origin="estimated",
        scope="common",
        meaning="Re is proportional to the diameter",
        equation="u = u(D) / D",
        u=study.source["u_diameter"],
    )
    study.uncertainty(
        runs,
        "mass_flux",
        as_given,
        of="re",
        origin="estimated",
        scope="random",
        shared_by="setting",
        meaning="Density times speed, from manometers that were read to three figures",
        equation="u = u(rho U) / (rho U)",
        u=study.source["u_mass_flux"],
    )


def with_uncertainty(study: Study, runs: Ledger) -> None:
    """Declare every component."""
    runs.derive(
        "end_loss_sensitivity",
        end_loss_sensitivity,
        meaning="Relative change of Nu_t for a relative change of the conduction parameter",
        equation="d ln Nu / d ln S, by a central difference in eqs. B22 to B24",
        digits=4,
        s="conduction_parameter",
        overheat="overheat_ratio",
    )
    _with_random_parts(study, runs)
    _with_observed_parts(study, runs)
    _with_common_temperatures(study, runs)
    _with_common_wire(study, runs)
    _with_parts_of_re(study, runs)
