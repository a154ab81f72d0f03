"""Choose the methods that lead from a table's quantities to Re and Nu, and follow them.

`cylheat compare` and the build of an added source both call `to_si`, `with_state` and `correct`.
"""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace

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
from cylheat.userdata.reduce import cooling, flow, heat, losses, surface
from cylheat.userdata.reduce.method import Method, Reduction, Route, computes_nu

#: The ways to each thing, the most direct first.
PLACE = (surface.ANGLE, surface.POSITION, surface.ARC_LENGTH)
FLOW = (flow.REYNOLDS, flow.VELOCITY, flow.PITOT)
SURFACE = (surface.TEMPERATURE, surface.EXCESS, surface.RESISTANCE)
HEAT = (*heat.GIVEN, *heat.MEASURED, cooling.CURVE, heat.SHAPE)
#: The corrections of the stream, and then those of h, in the order in which they are made.
STREAM = (flow.BLOCKAGE, flow.STATE, flow.RECOVERY)
CORRECTIONS = (cooling.BIOT, losses.WALL, losses.END_LOSS, losses.RADIATION)

#: The fluid of a table that gives a Prandtl number unlike air's, and does not name its fluid.
UNNAMED = "unnamed"
ONE_ATMOSPHERE = Constant(
    ATMOSPHERE, "Pa", None, "assumed", "One standard atmosphere, as none was given", "pressure"
)

#: The numbers that a cited report may print beside the readings that they were made from.
PRINTED = ("re", "nu")
#: What Nu = h D / k and Re = U D / nu draw on. The last four are the report's own properties.
AUDITED = (
    *(*PRINTED, "h", "velocity", "diameter"),
    *("k_fluid", "kinematic_viscosity", "viscosity", "density"),
)

Ranks = Sequence[Collection[str]]


def _way(ways: Sequence[Method], has: Collection[str], ranks: Ranks) -> Method | None:
    """The first of `ways` that the table asks for, trying the preferred quantities first."""
    suitable = [way for way in ways if way.suits(has)]
    for rank in (*ranks, has):
        for way in suitable:
            if any(name in rank for name in way.asked_by or way.needs[:1]):
                return way
    return None


def _corrections(
    known: Sequence[Method], has: Collection[str], needed: Collection[str]
) -> list[Method]:
    """The corrections that apply. One without its inputs only notes what is assumed."""
    return [
        each if all(name in has for name in each.asked_by) else Method(apply=each.otherwise)
        for each in known
        if each.suits(needed)
    ]


def _needs(methods: Sequence[Method]) -> list[str]:
    return [name for each in methods for name in each.needs]


def choose(has: Collection[str], ranks: Ranks = ()) -> Route:
    """Choose how to compute Re and Nu. A quantity in an earlier of `ranks` is preferred.

    >>> choose({"re", "nu", "velocity", "pr"})
    Route(needed=('re', 'nu'), optional=('pr',))
    """
    place, speed = _way(PLACE, has, ranks), _way(FLOW, has, ranks)
    source = _way(HEAT, has, ranks) or HEAT[0]
    temperature = _way(SURFACE, has, ranks) or SURFACE[0]
    if "re" in source.needs or not (speed or place):
        speed = flow.REYNOLDS
    needed = _needs([way for way in (place, speed, source) if way])
    state = ["diameter", "t_fluid", *temperature.needs]
    has_temperatures = all(name in has for name in state[1:])
    is_raw = computes_nu(needed) or speed not in (None, flow.REYNOLDS)
    if is_raw:
        needed, optional = needed + state, ["pressure"]
    else:
        optional = ["pr", *(state if has_temperatures else state[:1])]
        optional += ["pressure"] * (has_temperatures and "pr" not in has)
    first = [temperature] * (is_raw or has_temperatures) + [way for way in (place,) if way]
    then = [*([speed] if speed else []), *_corrections(STREAM, has, needed)]
    if computes_nu(needed):
        then += [source, *_corrections(CORRECTIONS, has, needed)]
    else:
        first.append(source)
    first.append(flow.KNUDSEN_FROM_NUMBERS)
    needed += _needs(then)
    optional = ["kn", "mach", *optional, *(name for m in first + then for name in m.takes)]
    return Route(
        tuple(dict.fromkeys(needed)),
        tuple(name for name in dict.fromkeys(optional) if name in has and name not in needed),
        tuple(first),
        tuple(then),
    )


def set_aside(has: Collection[str]) -> set[str]:
    """The printed Re and Nu that we do not use, because the report's readings give both.

    If the readings give only one of them, both printed numbers are used: ours would be at another
    reference temperature.
    """
    readings = set(has) - set(PRINTED)
    return set(has) - readings if readings.issuperset(choose(readings).needed) else set()


def choose_for_report(has: Collection[str], ranks: Ranks = ()) -> Route:
    """A cited report's route, which also needs each audited quantity that its table has."""
    route = choose(set(has) - set_aside(has), ranks)
    needed = (*route.needed, *(n for n in AUDITED if n in has and n not in route.needed))
    return replace(
        route, needed=needed, optional=tuple(n for n in route.optional if n not in needed)
    )


def given_to(ledger: Ledger, constants: Mapping[str, Constant]) -> set[str]:
    """The quantities that a table has, as columns or as constants."""
    return {name for name, q in QUANTITIES.items() if q.given in ledger} | set(constants)


def route_of(
    ledger: Ledger, constants: Mapping[str, Constant], without: Collection[str] = ()
) -> Route:
    has = given_to(ledger, constants).difference(without)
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
