"""The stream as the first two releases defined it, so that their sources keep their numbers.

Kn was that of hard spheres. Except for a hot wire, the Mach and Knudsen numbers stood at the
fluid's temperature as given, which is how `with_modern_columns` still adds them. A Pitot reading
was taken as incompressible.
"""

import numpy as np

from cylheat.film_columns import stream_knudsen, stream_mach
from cylheat.lineage.arguments import Option
from cylheat.physics import dimensionless, fluids
from cylheat.physics.arrays import Array
from cylheat.physics.recovery import cylinder_recovery_temperature
from cylheat.userdata.reduce import flow
from cylheat.userdata.reduce.method import Method, Reduction


def pitot_speed(fluid: str, dynamic_pressure: Array, t_k: Array, p_pa: Array) -> Array:
    return np.sqrt(2 * dynamic_pressure / fluids.properties(fluid, t_k, p_pa).density)


def _from_pitot(work: Reduction) -> None:
    work.ledger.derive(
        "velocity_free_m_s",
        pitot_speed,
        meaning="Speed of the free stream, from the Pitot reading",
        equation="U = sqrt(2 dp / rho), with rho at T_fluid and p",
        unit="m/s",
        fluid=Option(work.fluid),
        dynamic_pressure="pitot_dp_pa",
        t_k="t_fluid_k",
        p_pa="pressure_pa",
    )


def static_temperature(fluid: str, t_total: Array, velocity: Array, p_pa: Array) -> Array:
    """NaN where the stream would be too cold for the fluid's properties."""
    static = t_total - velocity**2 / (2 * fluids.properties(fluid, t_total, p_pa).cp)
    is_known = fluids.in_range(fluid, static, p_pa)
    return np.where(is_known & ~fluids.changes_phase(fluid, static, t_total, p_pa), static, np.nan)


def recovery_temperature(
    fluid: str, t_total: Array, t_static: Array, p_pa: Array, mach: Array, kn: Array
) -> Array:
    if fluid == "air":
        return cylinder_recovery_temperature(t_total, t_static, np.nan_to_num(mach), kn)
    stream = fluids.properties(fluid, t_static, p_pa)
    return cylinder_recovery_temperature(
        t_total, t_static, np.nan_to_num(mach), kn, stream.prandtl, stream.gamma
    )


def _with_recovery(work: Reduction) -> None:
    """Add `t_recovery_k`, with the Mach and Knudsen numbers at the static temperature."""
    ledger, fluid = work.ledger, work.fluid
    ledger.derive(
        "t_static_k",
        static_temperature,
        meaning="Static temperature of the stream",
        equation="T = T_fluid - U^2 / (2 cp)",
        unit="K",
        fluid=Option(fluid),
        t_total="t_fluid_k",
        velocity="velocity_m_s",
        p_pa="pressure_pa",
    )
    for column, function, meaning, equation, given in (
        ("mach", stream_mach, "Mach", "M = U / a", {"velocity": "velocity_m_s"}),
        (
            "knudsen",
            stream_knudsen,
            "Knudsen",
            "Kn = sqrt(pi gamma / 2) mu / (rho a D)",
            {"diameter": "diameter_m"},
        ),
    ):
        if column not in ledger:
            ledger.derive(
                column,
                function,
                meaning=f"{meaning} number of the stream",
                equation=f"{equation}, at the static temperature",
                unit="1",
                digits=4,
                fluid=Option(fluid),
                t_k="t_static_k",
                p_pa="pressure_pa",
                **given,
            )
    ledger.derive(
        "t_recovery_k",
        recovery_temperature,
        meaning="Temperature that the unheated wire would take",
        equation="T + r (T_fluid - T), with r rising with Kn to that of free-molecule flow",
        unit="K",
        fluid=Option(fluid),
        t_total="t_fluid_k",
        t_static="t_static_k",
        p_pa="pressure_pa",
        mach="mach",
        kn="knudsen",
    )


def _knudsen_from_numbers(work: Reduction) -> None:
    if flow.implies_knudsen(work):
        work.ledger.derive(
            "knudsen",
            dimensionless.knudsen_number,
            meaning="Knudsen number of the stream",
            equation="Kn = sqrt(pi gamma / 2) M / Re, with gamma = 1.4",
            digits=4,
            mach="mach",
            re="re_published",
        )


#: What stands in for each of today's methods.
EARLIER = {
    flow.PITOT: Method(needs=flow.PITOT.needs, apply=_from_pitot, changes_re=True),
    flow.STATE: Method(),
    flow.RECOVERY: Method(apply=_with_recovery, positive=flow.RECOVERY.positive),
    flow.KNUDSEN_FROM_NUMBERS: Method(apply=_knudsen_from_numbers),
}
