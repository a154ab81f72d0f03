"""The corrections for end loss, radiation and blockage."""

import numpy as np

from cylheat.lineage.arguments import Option
from cylheat.lineage.ledger import Ledger
from cylheat.physics import blockage, dimensionless, fluids
from cylheat.physics.arrays import Array
from cylheat.physics.end_loss import kovasznay_nusselt
from cylheat.physics.radiation import radiation_flux
from cylheat.tables.source import Constant
from cylheat.userdata.reduce.account import Account, effect
from cylheat.userdata.reduce.hot_wire import stream_temperature
from cylheat.userdata.reduce.required_inputs import Route

DRAG = Constant(
    1.2, "1", None, "assumed", "Drag coefficient in subcritical flow", "drag_coefficient"
)
EVEN_HEATING = Constant(
    0.0, "1", None, "assumed", "No overheat ratio was given: the heating is even", "overheat"
)


def without_end_loss(fluid: str, h: Array, diameter: Array, **wire: Array) -> Array:
    t_film = dimensionless.film_temperature(wire.pop("t_fluid"), wire.pop("t_surface"))
    k_fluid = fluids.properties(fluid, t_film, wire.pop("pressure")).conductivity
    gross = dimensionless.nusselt_number(np.where(h > 0, h, np.nan), diameter, k_fluid)
    nu = kovasznay_nusselt(gross, diameter=diameter, k_fluid=k_fluid, **wire)
    return dimensionless.transfer_coefficient(nu, diameter, k_fluid)


def without_radiation(
    h: Array, t_surface: Array, t_fluid: Array, t_surroundings: Array, emissivity: Array
) -> Array:
    return h - radiation_flux(t_surface, t_surroundings, emissivity) / (t_surface - t_fluid)


def blocked(velocity: Array, diameter: Array, height: Array, drag_coefficient: Array) -> Array:
    factor = blockage.blockage_factor(diameter, height, drag_coefficient)
    return blockage.blocked_velocity(velocity, np.where(diameter < height, factor, np.nan))


def remove_end_loss(ledger: Ledger, fluid: str, account: Account) -> None:
    """Add `h_surface_w_m2k`: what the surface gives off, by convection and radiation together."""
    has_overheat = "overheat" in ledger
    ledger.derive(
        "h_surface_w_m2k",
        without_end_loss,
        meaning="Heat-transfer coefficient without conduction to the supports",
        equation="h (a + x) / (1 + a), with x the fin's mean excess over an endless wire's",
        unit="W/(m**2*K)",
        fluid=Option(fluid),
        h="h_gross_w_m2k",
        diameter="diameter_m",
        t_fluid="t_fluid_k",
        t_surface="t_surface_k",
        pressure="pressure_pa",
        length="length_m",
        k_wire="k_wire_w_mk",
        overheat="overheat" if has_overheat else EVEN_HEATING,
    )
    change = effect(ledger, "h_gross_w_m2k", "h_surface_w_m2k")
    account.applied.append(f"End loss to the supports, by the fin equation: h {change}.")
    account.assumed.append("The cylinder is solid, and its ends are at the fluid's temperature.")
    if not has_overheat:
        account.assumed.append("The heating is even along the cylinder (--overheat).")


def remove_radiation(ledger: Ledger, route: Route, h: str, account: Account) -> None:
    """Add `h_w_m2k`, from the column `h`."""
    if "emissivity" not in route:
        ledger.copy(h_w_m2k=h)
        account.assumed.append("No heat is lost by radiation (--emissivity).")
        return
    ledger.derive(
        "h_w_m2k",
        without_radiation,
        meaning="Heat-transfer coefficient of convection alone",
        equation="h - eps sigma (T_surface^4 - T_surroundings^4) / (T_surface - T_fluid)",
        unit="W/(m**2*K)",
        h=h,
        t_surface="t_surface_k",
        t_fluid=stream_temperature(ledger),
        t_surroundings="t_surroundings_k" if "t_surroundings" in route else "t_fluid_k",
        emissivity="emissivity",
    )
    account.applied.append(f"Radiation to large surroundings: h {effect(ledger, h, 'h_w_m2k')}.")
    if "t_surroundings" not in route:
        account.assumed.append(
            "The surroundings are at the fluid's temperature (--t-surroundings)."
        )


def allow_for_blockage(ledger: Ledger, route: Route, account: Account) -> None:
    if "tunnel_height" not in route:
        ledger.copy(velocity_m_s="velocity_free_m_s")
        account.assumed.append("The cylinder does not block the tunnel (--tunnel-height).")
        return
    ledger.derive(
        "velocity_m_s",
        blocked,
        meaning="Speed of the stream at the cylinder",
        equation="U [1 + (pi^2 / 12) (D / H)^2 + C_D D / (4 H)]",
        unit="m/s",
        velocity="velocity_free_m_s",
        diameter="diameter_m",
        height="tunnel_height_m",
        drag_coefficient="drag_coefficient" if "drag_coefficient" in route else DRAG,
    )
    change = effect(ledger, "velocity_free_m_s", "velocity_m_s")
    account.applied.append(f"Solid and wake blockage: velocity {change}.")
    account.assumed.append("The cylinder spans a closed tunnel, on its axis.")
    if "drag_coefficient" not in route:
        account.assumed.append(f"The drag coefficient is {DRAG.value} (--drag-coefficient).")
