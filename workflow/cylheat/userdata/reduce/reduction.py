"""From a user's readings to h and the velocity at the cylinder, one recorded step at a time.

`cylheat compare` and the build of an added source both go through `to_si`, `with_state` and
`correct`.
"""

from collections.abc import Mapping

import numpy as np

from cylheat.errors import InputError
from cylheat.inputs.quantity import Quantity
from cylheat.inputs.registry import QUANTITIES, keys_among, quantity_of
from cylheat.lineage.arguments import Option
from cylheat.lineage.ledger import Ledger
from cylheat.physics import dimensionless, fluids
from cylheat.physics.arrays import Array
from cylheat.physics.kinetic_theory import ATMOSPHERE
from cylheat.tables.source import Constant
from cylheat.userdata.reduce import cooling, corrections, hot_wire, wall
from cylheat.userdata.reduce.account import Account
from cylheat.userdata.reduce.required_inputs import Route, choose

#: The fluid of a table that gives a Prandtl number unlike air's, and does not name its fluid.
UNNAMED = "unnamed"
ONE_ATMOSPHERE = Constant(
    ATMOSPHERE, "Pa", None, "assumed", "One standard atmosphere, as none was given", "pressure"
)
NO_POSITIVE_H = "the temperature difference and the heat give no positive h"


def route_of(ledger: Ledger, constants: Mapping[str, Constant]) -> Route:
    has = {name for name, q in QUANTITIES.items() if q.given in ledger} | set(constants)
    route = choose(has)
    if missing := [name for name in route.needed if name not in has]:
        raise InputError(f"{ledger.name} has no column and no constant {' or '.join(missing)}.")
    return route


def mean_of(**readings: Array) -> Array:
    return np.mean(list(readings.values()), axis=0)


def spread_of(**readings: Array) -> Array:
    return np.ptp(list(readings.values()), axis=0)


def _average(ledger: Ledger, quantity: Quantity, keys: list[str], account: Account) -> None:
    """The mean and the spread of several thermocouples, each in its own unit."""
    each = {f"{quantity.name}_{count}_k": f"{key}_given" for count, key in enumerate(keys, start=1)}
    ledger.to_si(**each)
    for column, function, meaning, equation in (
        (quantity.column, mean_of, "Mean", "their sum over their number"),
        (f"{quantity.name}_spread_k", spread_of, "Spread", "the greatest less the least"),
    ):
        meaning = f"{meaning} of the {len(keys)} readings of the {quantity.meaning}"
        given = {name.removesuffix("_k"): name for name in each}
        ledger.derive(
            column, function, meaning=meaning, equation=equation, unit="K", digits=7, **given
        )
    account.applied.append(
        f"The {quantity.meaning} is the mean of {len(keys)} columns, "
        f"whose spread is at most {ledger[f'{quantity.name}_spread_k'].max():.3g} K."
    )


def to_si(
    ledger: Ledger, route: Route, constants: Mapping[str, Constant], account: Account
) -> None:
    """Bring each quantity of the route to its SI column."""
    given = keys_among(ledger.steps)
    for name in route.names:
        quantity = QUANTITIES[name]
        keys = [key for key in given if quantity_of(key) is quantity]
        if not keys:
            ledger.constant(**{quantity.column: constants[name]})
        elif len(keys) > 1:
            _average(ledger, quantity, keys, account)
        elif ledger.steps[quantity.given].unit == "1":
            ledger.copy(**{quantity.column: quantity.given})
        else:
            ledger.to_si(**{quantity.column: quantity.given})
    if "t_fluid" in route and "pr" not in route and "pressure" not in route:
        ledger.constant(pressure_pa=ONE_ATMOSPHERE)
        account.assumed.append("The pressure is 101,325 Pa (--pressure).")


def input_columns(ledger: Ledger, route: Route) -> dict[str, str]:
    """The SI column of each quantity that `to_si` has filled."""
    columns = {name: QUANTITIES[name].column for name in (*route.names, "pressure")}
    return {name: column for name, column in columns.items() if column in ledger}


def with_state(ledger: Ledger, route: Route, fluid: str, account: Account) -> None:
    """Add what follows from the inputs alone: the surface's temperature, the angle, Nu and Kn."""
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
    if "r_cold" in route:
        hot_wire.with_wire_temperature(ledger, route, account)
    if "frossling" in route:
        ledger.derive(
            "nu_published",
            lambda frossling, re: frossling * np.sqrt(re),
            meaning="Nusselt number",
            equation="Nu = (Nu / Re^0.5) Re^0.5",
            frossling="frossling",
            re="re_published",
        )
        account.applied.append("Nu from Nu/Re^0.5, times the root of Re.")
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


def pitot_speed(fluid: str, dynamic_pressure: Array, t_k: Array, p_pa: Array) -> Array:
    return np.sqrt(2 * dynamic_pressure / fluids.properties(fluid, t_k, p_pa).density)


def _with_velocity(ledger: Ledger, route: Route, fluid: str, account: Account) -> None:
    if "pitot_dp" in route:
        ledger.derive(
            "velocity_free_m_s",
            pitot_speed,
            meaning="Speed of the free stream, from the Pitot reading",
            equation="U = sqrt(2 dp / rho), with rho at T_fluid and p",
            unit="m/s",
            fluid=Option(fluid),
            dynamic_pressure="pitot_dp_pa",
            t_k="t_fluid_k",
            p_pa="pressure_pa",
        )
        account.applied.append("U = √(2 Δp / ρ), at the stream's density.")
        account.assumed.append("Δp is the total less the static pressure of the free stream.")
    if "velocity_free_m_s" in ledger:
        corrections.allow_for_blockage(ledger, route, account)


def _with_flux(ledger: Ledger, route: Route, account: Account) -> str:
    """Add `heat_flux_w_m2`. Returns how it was found, in symbols."""
    if "voltage" in route and "current" in route:
        ledger.derive(
            "power_w",
            lambda voltage, current: np.abs(voltage * current),
            meaning="Heating power",
            equation="P = |V I|",
            unit="W",
            voltage="voltage_v",
            current="current_a",
        )
    elif "voltage" in route or "current" in route:
        hot_wire.with_wire_power(ledger, route, account)
    if "power_w" not in ledger:
        return "q"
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
    return "V I / (π D L)" if "voltage" in route and "current" in route else "P / (π D L)"


def _with_gross_coefficient(ledger: Ledger, route: Route, account: Account) -> None:
    """h with all of the heat credited to convection."""
    heat, stream = _with_flux(ledger, route, account), hot_wire.stream_temperature(ledger)
    name = "T_fluid" if stream == "t_fluid_k" else "T_recovery"
    excess = ledger["t_surface_k"] - ledger[stream]
    signs = np.sign(excess * ledger["heat_flux_w_m2"])
    is_electric = "voltage" in route or "current" in route
    counts_inwards = not is_electric and signs.max() <= 0 and signs.min() < 0
    ledger.derive(
        "h_gross_w_m2k",
        (lambda flux, t_surface, t_fluid: flux / (t_fluid - t_surface))
        if counts_inwards
        else (lambda flux, t_surface, t_fluid: flux / (t_surface - t_fluid)),
        meaning="Heat-transfer coefficient before corrections",
        equation=f"h = q / ({name} - T_surface)"
        if counts_inwards
        else f"h = q / (T_surface - {name})",
        unit="W/(m**2*K)",
        flux="heat_flux_w_m2",
        t_surface="t_surface_k",
        t_fluid=stream,
    )
    difference = f"{name} − T_surface" if counts_inwards else f"T_surface − {name}"
    account.applied.append(f"h = {heat} / ({difference}).")
    if counts_inwards:
        side = "colder" if excess.max() <= 0 else "hotter"
        account.assumed.append(
            f"Heat into the cylinder counts as positive: the surface is {side} than the fluid."
        )
    if counts_inwards and "delta_t" in route and excess.max() > 0:
        account.warnings.append(
            "The heat is negative, but the temperature difference is positive, so the surface is "
            "taken to be hotter than the fluid. For a cooled cylinder, both must be negative."
        )


def correct(ledger: Ledger, route: Route, fluid: str, account: Account) -> None:
    """Add `h_w_m2k` and `velocity_m_s`, unless the table gives Nu or Re itself."""
    with np.errstate(all="ignore"):
        _with_velocity(ledger, route, fluid, account)
        if "nu" in route or "frossling" in route:
            return
        if "r_wire" in route and "velocity_m_s" in ledger:
            hot_wire.with_recovery_temperature(ledger, fluid, account)
        if "mass" in route:
            cooling.with_coefficient(ledger, route, account)
        elif "h" not in route:
            _with_gross_coefficient(ledger, route, account)
        if "k_wall" in route:
            wall.remove_wall_conduction(ledger, route, fluid, account)
        elif "k_wire" in route and "mass" not in route:
            corrections.remove_end_loss(ledger, fluid, account)
        elif "mass" in route:
            account.assumed.append("No heat is lost through the ends.")
        elif "angle" not in route:
            account.assumed.append("No heat is lost through the ends (--k-wire).")
        elif "h" not in route:
            account.assumed.append("No heat flows round the wall (--k-wall, --wall-thickness).")
        h = "h_surface_w_m2k" if "h_surface_w_m2k" in ledger else "h_gross_w_m2k"
        corrections.remove_radiation(ledger, route, h, account)


def unusable_states(ledger: Ledger, fluid: str) -> dict[str, np.ndarray]:
    """Rows for which the fluid has no properties, by cause. Call it after `with_state`."""
    if "t_surface_k" not in ledger:
        return {}
    cold = {"the surface is not above absolute zero": ledger["t_surface_k"].to_numpy() <= 0}
    if "pressure_pa" not in ledger:
        return cold
    t_fluid, t_surface, p = (
        ledger[c].to_numpy() for c in ("t_fluid_k", "t_surface_k", "pressure_pa")
    )
    known = fluids.in_range(fluid, t_fluid, p) & fluids.in_range(fluid, t_surface, p)
    return {
        f"its temperatures or pressure lie outside CoolProp's range for {fluid}": ~known,
        f"{fluid} boils or condenses at the surface": fluids.changes_phase(
            fluid, t_fluid, t_surface, np.where(known, p, np.nan)
        ),
    } | cold


def unusable_results(ledger: Ledger) -> dict[str, np.ndarray]:
    """Rows whose reduction has no physical result, by cause. Call it after `correct`."""
    sink = "conduction round the wall" if "conducted_w_m2" in ledger else "the end loss"
    gross = NO_POSITIVE_H
    if "cooling_rate_per_s" in ledger:
        gross = "the cylinder's temperature does not approach the fluid's"
    causes = {
        "velocity_m_s": "the cylinder is no smaller than the tunnel",
        "t_recovery_k": "its speed is more than the stream's total temperature allows",
        "h_gross_w_m2k": gross,
        "h_surface_w_m2k": f"{sink} would take all of the heat",
        "h_w_m2k": "radiation would take all of the heat",
    }
    return {why: ~(ledger[c] > 0).to_numpy() for c, why in causes.items() if c in ledger}
