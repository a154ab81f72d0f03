"""From a user's readings to h and the velocity at the cylinder, one recorded step at a time.

`cylheat compare` and the build of an added source both call `to_si`, `with_state` and `correct`.
"""

from collections.abc import Mapping

import numpy as np

from cylheat.errors import InputError
from cylheat.inputs.quantity import Quantity
from cylheat.inputs.registry import QUANTITIES, keys_among, quantity_of
from cylheat.lineage.ledger import Ledger
from cylheat.notes import Note
from cylheat.physics import fluids
from cylheat.physics.arrays import Array
from cylheat.physics.kinetic_theory import ATMOSPHERE
from cylheat.tables.source import Constant
from cylheat.userdata.reduce.method import Reduction, Route
from cylheat.userdata.reduce.route import choose

#: The fluid of a table that gives a Prandtl number unlike air's, and does not name its fluid.
UNNAMED = "unnamed"
ONE_ATMOSPHERE = Constant(
    ATMOSPHERE, "Pa", None, "assumed", "One standard atmosphere, as none was given", "pressure"
)


def route_of(ledger: Ledger, constants: Mapping[str, Constant]) -> Route:
    has = {name for name, q in QUANTITIES.items() if q.given in ledger} | set(constants)
    route = choose(has)
    if missing := [name for name in route.needed if name not in has]:
        raise InputError(Note("compare.lacking", table=ledger.name, names=missing))
    return route


def mean_of(**readings: Array) -> Array:
    return np.mean(list(readings.values()), axis=0)


def spread_of(**readings: Array) -> Array:
    return np.ptp(list(readings.values()), axis=0)


def _average(work: Reduction, quantity: Quantity, keys: list[str]) -> None:
    """The mean and the spread of several thermocouples, each in its own unit."""
    ledger = work.ledger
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
    spread = ledger[f"{quantity.name}_spread_k"].max()
    work.applied("averaged", meaning=quantity.meaning, columns=len(keys), spread_k=spread)


def to_si(work: Reduction, constants: Mapping[str, Constant]) -> None:
    """Bring each quantity of the route to its SI column."""
    ledger, route = work.ledger, work.route
    given = keys_among(ledger.steps)
    for name in route.names:
        quantity = QUANTITIES[name]
        keys = [key for key in given if quantity_of(key) is quantity]
        if not keys:
            ledger.constant(**{quantity.column: constants[name]})
        elif len(keys) > 1:
            _average(work, quantity, keys)
        elif ledger.steps[quantity.given].unit == "1":
            ledger.copy(**{quantity.column: quantity.given})
        else:
            ledger.to_si(**{quantity.column: quantity.given})
    if "t_fluid" in route and "pr" not in route and "pressure" not in route:
        ledger.constant(pressure_pa=ONE_ATMOSPHERE)
        work.assumed("one_atmosphere")


def input_columns(ledger: Ledger, route: Route) -> dict[str, str]:
    """The SI column of each quantity that `to_si` has filled."""
    columns = {name: QUANTITIES[name].column for name in (*route.names, "pressure")}
    return {name: column for name, column in columns.items() if column in ledger}


def with_state(work: Reduction) -> None:
    """Add what follows from the inputs alone, such as the surface's temperature and the angle."""
    for method in work.route.first:
        method.apply(work)


def correct(work: Reduction) -> None:
    """Add `h_w_m2k` and `velocity_m_s`, unless the table gives Nu or Re itself."""
    with np.errstate(all="ignore"):
        for method in work.route.then:
            method.apply(work)
    if work.h in work.ledger and "h_w_m2k" not in work.ledger:
        work.ledger.copy(h_w_m2k=work.h)


def unusable_states(work: Reduction) -> dict[str, np.ndarray]:
    """Rows for which the fluid has no properties, by cause. Call it after `with_state`."""
    ledger, fluid = work.ledger, work.fluid
    if "t_surface_k" not in ledger:
        return {}
    cold: dict[str, np.ndarray] = {
        Note("compare.below_absolute_zero"): ledger["t_surface_k"].to_numpy() <= 0
    }
    if "pressure_pa" not in ledger:
        return cold
    t_fluid, t_surface, p = (
        ledger[c].to_numpy() for c in ("t_fluid_k", "t_surface_k", "pressure_pa")
    )
    known = fluids.in_range(fluid, t_fluid, p) & fluids.in_range(fluid, t_surface, p)
    boils = fluids.changes_phase(fluid, t_fluid, t_surface, np.where(known, p, np.nan))
    return {
        Note("compare.no_properties", fluid=fluid): ~known,
        Note("compare.changes_phase", fluid=fluid): boils,
        **cold,
    }


def unusable_results(work: Reduction) -> dict[str, np.ndarray]:
    """Rows whose reduction has no physical result, by cause. Call it after `correct`."""
    return {
        Note(f"compare.{code}"): ~(work.ledger[column] > 0).to_numpy()
        for method in work.route.methods
        for column, code in method.positive.items()
    }
