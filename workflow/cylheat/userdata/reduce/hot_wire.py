"""A hot wire's power and temperature from its resistances, and its recovery temperature."""

import numpy as np

from cylheat.film_columns import stream_knudsen, stream_mach
from cylheat.lineage.arguments import Option
from cylheat.lineage.ledger import Ledger
from cylheat.physics import fluids
from cylheat.physics.arrays import Array
from cylheat.physics.cooled_film import bridge_power, film_temperature_from_resistance
from cylheat.physics.recovery import cylinder_recovery_temperature
from cylheat.tables.source import Constant
from cylheat.userdata.reduce.account import Account, span
from cylheat.userdata.reduce.required_inputs import Route

ROOM = Constant(293.15, "K", None, "assumed", "20 C, as no temperature was given", "t_cold")
NO_LEADS = Constant(0.0, "ohm", None, "assumed", "None was given", "r_leads")
NO_TOP = Constant(0.0, "ohm", None, "assumed", "None was given: the probe's own voltage", "r_top")


def stream_temperature(ledger: Ledger) -> str:
    """The column from which the surface's excess temperature counts."""
    return "t_recovery_k" if "t_recovery_k" in ledger else "t_fluid_k"


def overheat_ratio(
    r_wire: Array, r_cold: Array, alpha: Array, t_cold: Array, t_fluid: Array
) -> Array:
    return r_wire / (r_cold * (1 + alpha * (t_fluid - t_cold))) - 1


def with_wire_temperature(ledger: Ledger, route: Route, account: Account) -> None:
    """Add `t_surface_k`, and for the end loss the overheat ratio."""
    t_cold = "t_cold_k" if "t_cold" in route else ROOM
    ledger.derive(
        "t_surface_k",
        film_temperature_from_resistance,
        meaning="Mean temperature of the wire, from its resistance",
        equation="T_wire = T_cold + (R_wire / R_cold - 1) / alpha",
        unit="K",
        resistance="r_wire_ohm",
        cold_resistance="r_cold_ohm",
        t_cold=t_cold,
        alpha="alpha_per_k",
    )
    account.applied.append(
        f"T_surface = T_cold + (R_wire / R_cold − 1) / α = {span(ledger['t_surface_k'], '.1f')} K."
    )
    if "t_cold" not in route:
        account.assumed.append("The cold resistance and α hold at 20 °C (--t-cold).")
    if "k_wire" in route and "overheat" not in route:
        ledger.derive(
            "overheat",
            overheat_ratio,
            meaning="Overheat ratio of the wire",
            equation="R_wire / R(T_fluid) - 1",
            r_wire="r_wire_ohm",
            r_cold="r_cold_ohm",
            alpha="alpha_per_k",
            t_cold=t_cold,
            t_fluid="t_fluid_k",
        )


def with_wire_power(ledger: Ledger, route: Route, account: Account) -> None:
    """Add `power_w`, from the wire's resistance and either a voltage or its current."""
    if "current" in route:
        ledger.derive(
            "power_w",
            lambda current, resistance: current**2 * resistance,
            meaning="Power in the wire",
            equation="P = I^2 R_wire",
            unit="W",
            current="current_a",
            resistance="r_wire_ohm",
        )
        account.applied.append("P = I² R_wire.")
        return
    ledger.derive(
        "power_w",
        bridge_power,
        meaning="Power in the wire, from the bridge's voltage",
        equation="P = R_wire E^2 / (R_wire + R_leads + R_top)^2",
        unit="W",
        voltage="voltage_v",
        r_sensor="r_wire_ohm",
        r_top="r_top_ohm" if "r_top" in route else NO_TOP,
        r_leads="r_leads_ohm" if "r_leads" in route else NO_LEADS,
    )
    account.applied.append("P = R_wire E² / (R_wire + R_leads + R_top)².")
    if "r_leads" not in route:
        account.assumed.append("The leads have no resistance (--r-leads).")
    if "r_top" in route:
        account.assumed.append("The voltage is the bridge's own, with no gain and no offset.")
    else:
        account.assumed.append("The voltage is across the probe, not across a bridge (--r-top).")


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


def with_recovery_temperature(ledger: Ledger, fluid: str, account: Account) -> None:
    """Add `t_recovery_k`, with the Mach and Knudsen numbers at the static temperature."""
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
    shift = span(ledger["t_recovery_k"] - ledger["t_fluid_k"], "+.2f")
    kn = f", at Kn {span(ledger['knudsen'], '.3g')}" if ledger["knudsen"].notna().any() else ""
    account.applied.append(f"The recovery temperature is T_fluid {shift} K{kn}.")
    account.assumed.append("The fluid's temperature is its total temperature.")
