"""From a user's readings to h and the velocity at the cylinder, one recorded step at a time.

`cylheat compare` and the build of an added source both go through `to_si` and `correct`.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import partial

import numpy as np

from cylheat.errors import InputError
from cylheat.lineage.ledger import Ledger
from cylheat.physics import blockage, dimensionless, fluids
from cylheat.physics.arrays import Array
from cylheat.physics.end_loss import kovasznay_nusselt
from cylheat.physics.kinetic_theory import ATMOSPHERE
from cylheat.physics.radiation import radiation_flux
from cylheat.tables.source import Constant
from cylheat.userdata.reduce.required_inputs import Route, choose
from cylheat.userdata.reduce.vocabulary import QUANTITIES

#: The fluid of a table that gives a Prandtl number unlike air's, and does not name its fluid.
UNNAMED = "unnamed"
ONE_ATMOSPHERE = Constant(
    ATMOSPHERE, "Pa", None, "assumed", "One standard atmosphere, as none was given", "pressure"
)
DRAG = Constant(
    1.2, "1", None, "assumed", "Drag coefficient in subcritical flow", "drag_coefficient"
)
EVEN_HEATING = Constant(
    0.0, "1", None, "assumed", "No overheat ratio was given: the heating is even", "overheat"
)


@dataclass
class Account:
    """What a reduction did, in sentences."""

    applied: list[str] = field(default_factory=list)
    assumed: list[str] = field(default_factory=list)


def route_of(ledger: Ledger, constants: Mapping[str, Constant]) -> Route:
    has = {name for name, q in QUANTITIES.items() if q.given in ledger} | set(constants)
    route = choose(has)
    if missing := [name for name in route.needed if name not in has]:
        raise InputError(f"{ledger.name} has no column and no constant {' or '.join(missing)}.")
    return route


def to_si(ledger: Ledger, constants: Mapping[str, Constant], fluid: str) -> Account:
    """Bring each quantity of the route to its SI column, and complete the state of the stream."""
    route, account = route_of(ledger, constants), Account()
    for name in (*route.needed, *route.optional):
        quantity = QUANTITIES[name]
        if quantity.given not in ledger:
            ledger.constant(**{quantity.column: constants[name]})
        elif ledger.steps[quantity.given].unit == "1":
            ledger.copy(**{quantity.column: quantity.given})
        else:
            ledger.to_si(**{quantity.column: quantity.given})
    if "delta_t" in route:
        ledger.derive(
            "t_surface_k",
            lambda t_fluid, excess: t_fluid + excess,
            meaning="Temperature of the surface",
            equation="T_surface = T_fluid + dT",
            unit="K",
            t_fluid="t_fluid_k",
            excess="delta_t_k",
        )
    if "t_fluid" in route and "pr" not in route and "pressure" not in route:
        ledger.constant(pressure_pa=ONE_ATMOSPHERE)
        account.assumed.append("The pressure is 101,325 Pa (--pressure).")
    if "angle" in route:
        ledger.derive(
            "angle_deg",
            lambda angle: np.where(angle < 0, angle + 360, angle),
            meaning="Angle from the front stagnation line",
            equation="theta, or theta + 360 if it is negative",
            unit="degree",
            angle="angle_signed_deg",
        )
        account.assumed.append("Angles count from the front stagnation line.")
    if "mach" in route and "re" in route and "kn" not in route and fluid.lower() == "air":
        ledger.derive(
            "knudsen",
            dimensionless.knudsen_number,
            meaning="Knudsen number of the stream",
            equation="Kn = sqrt(pi gamma / 2) M / Re, with gamma = 1.4",
            digits=4,
            mach="mach",
            re="re_published",
        )
        account.applied.append("Kn from the Mach and Reynolds numbers, for hard spheres.")
    return account


def _gross_coefficient(ledger: Ledger, route: Route, account: Account) -> None:
    """h with all of the heat credited to convection."""
    if "voltage" in route:
        ledger.derive(
            "power_w",
            lambda voltage, current: np.abs(voltage * current),
            meaning="Heating power",
            equation="P = |V I|",
            unit="W",
            voltage="voltage_v",
            current="current_a",
        )
    if "power_w" in ledger:
        ledger.derive(
            "heat_flux_w_m2",
            lambda power, diameter, length: power / (np.pi * diameter * length),
            meaning="Heating power over the area of the heated length",
            equation="q = P / (pi D L)",
            unit="W/m**2",
            power="power_w",
            diameter="diameter_m",
            length="length_m",
        )
    if "heat_flux_w_m2" in ledger:
        ledger.derive(
            "h_gross_w_m2k",
            lambda flux, t_surface, t_fluid: flux / (t_surface - t_fluid),
            meaning="Heat-transfer coefficient before corrections",
            equation="h = q / (T_surface - T_fluid)",
            unit="W/(m**2*K)",
            flux="heat_flux_w_m2",
            t_surface="t_surface_k",
            t_fluid="t_fluid_k",
        )
        heat = "V I / (π D L)" if "voltage" in route else "P / (π D L)" if "power" in route else "q"
        account.applied.append(f"h = {heat} / (T_surface − T_fluid).")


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


def _effect(ledger: Ledger, before: str, after: str) -> str:
    change = 100 * (ledger[after] / ledger[before] - 1)[ledger[after] > 0]
    low, high = (f"{value:+.2f}" for value in (change.min(), change.max()))
    return f"{low} %" if low == high else f"{low} to {high} %"


def _remove_losses(ledger: Ledger, route: Route, fluid: str, account: Account) -> None:
    """The end loss goes first: what the surface gives off is convection and radiation together."""
    h = "h_gross_w_m2k"
    if "k_wire" in route:
        ledger.derive(
            "h_surface_w_m2k",
            partial(without_end_loss, fluid),
            meaning="Heat-transfer coefficient without conduction to the supports",
            equation="h (a + x) / (1 + a), with x the fin's mean excess over an endless wire's",
            unit="W/(m**2*K)",
            h=h,
            diameter="diameter_m",
            t_fluid="t_fluid_k",
            t_surface="t_surface_k",
            pressure="pressure_pa",
            length="length_m",
            k_wire="k_wire_w_mk",
            overheat="overheat" if "overheat" in route else EVEN_HEATING,
        )
        effect, h = _effect(ledger, h, "h_surface_w_m2k"), "h_surface_w_m2k"
        account.applied.append(f"End loss to the supports, by the fin equation: h {effect}.")
        account.assumed.append(
            "The cylinder is solid, and its ends are at the fluid's temperature."
        )
        if "overheat" not in route:
            account.assumed.append("The heating is even along the cylinder (--overheat).")
    elif "angle" not in route:
        account.assumed.append("No heat is lost through the ends (--k-wire).")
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
        t_fluid="t_fluid_k",
        t_surroundings="t_surroundings_k" if "t_surroundings" in route else "t_fluid_k",
        emissivity="emissivity",
    )
    account.applied.append(f"Radiation to large surroundings: h {_effect(ledger, h, 'h_w_m2k')}.")
    if "t_surroundings" not in route:
        account.assumed.append(
            "The surroundings are at the fluid's temperature (--t-surroundings)."
        )


def _allow_for_blockage(ledger: Ledger, route: Route, account: Account) -> None:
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
    effect = _effect(ledger, "velocity_free_m_s", "velocity_m_s")
    account.applied.append(f"Solid and wake blockage: velocity {effect}.")
    account.assumed.append("The cylinder spans a closed tunnel, on its axis.")
    if "drag_coefficient" not in route:
        account.assumed.append(f"The drag coefficient is {DRAG.value} (--drag-coefficient).")


def correct(ledger: Ledger, constants: Mapping[str, Constant], fluid: str) -> Account:
    """Add `h_w_m2k` and `velocity_m_s`, unless the table gives Nu or Re itself."""
    route, account = route_of(ledger, constants), Account()
    with np.errstate(all="ignore"):
        if "nu" not in route:
            _gross_coefficient(ledger, route, account)
            _remove_losses(ledger, route, fluid, account)
        if "velocity" in route:
            _allow_for_blockage(ledger, route, account)
    return account


def unusable_states(ledger: Ledger, fluid: str) -> dict[str, np.ndarray]:
    """Rows for which the fluid has no properties, by cause. Call it after `to_si`."""
    if "t_surface_k" not in ledger:
        return {}
    cold = {"the surface is not above absolute zero": ledger["t_surface_k"].to_numpy() <= 0}
    if "pressure_pa" not in ledger:
        return cold
    t_fluid, t_surface, p = (
        ledger[c].to_numpy() for c in ("t_fluid_k", "t_surface_k", "pressure_pa")
    )
    known = fluids.in_range(fluid, t_fluid, p) & fluids.in_range(fluid, t_surface, p)
    causes = {f"its temperatures or pressure lie outside CoolProp's range for {fluid}": ~known}
    if fluid.lower() != "air":
        # Within one phase, density times temperature changes by far less than this.
        far, near = (
            t * fluids.properties(fluid, np.where(known, t, np.nan), p).density
            for t in (t_fluid, t_surface)
        )
        causes[f"{fluid} boils or condenses at the surface"] = np.abs(np.log(far / near)) > 2
    return causes | cold


def unusable_results(ledger: Ledger) -> dict[str, np.ndarray]:
    """Rows whose reduction has no physical result, by cause. Call it after `correct`."""
    causes = {
        "h_gross_w_m2k": "the temperature difference and the heat give no positive h",
        "h_surface_w_m2k": "the end loss would take all of the heat",
        "h_w_m2k": "radiation would take all of the heat",
        "velocity_m_s": "the cylinder is no smaller than the tunnel",
    }
    return {why: ~(ledger[c] > 0).to_numpy() for c, why in causes.items() if c in ledger}
