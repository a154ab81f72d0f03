"""Choose the methods that lead to Re and Nu, from the quantities that a table has."""

from collections.abc import Collection, Sequence

from cylheat.userdata.reduce import cooling, flow, heat, losses, surface
from cylheat.userdata.reduce.method import Method, Route, computes_nu

#: The ways to each thing, the most direct first.
PLACE = (surface.ANGLE, surface.POSITION, surface.ARC_LENGTH)
FLOW = (flow.REYNOLDS, flow.VELOCITY, flow.PITOT)
SURFACE = (surface.TEMPERATURE, surface.EXCESS, surface.RESISTANCE)
HEAT = (*heat.GIVEN, *heat.MEASURED, cooling.CURVE, heat.SHAPE)
#: The corrections of the stream, and then those of h, in the order in which they are made.
STREAM = (flow.BLOCKAGE, flow.STATE, flow.RECOVERY)
CORRECTIONS = (cooling.BIOT, losses.WALL, losses.END_LOSS, losses.RADIATION)

Ranks = Sequence[Collection[str]]


def _way(ways: Sequence[Method], has: Collection[str], ranks: Ranks) -> Method | None:
    """The earliest way that a quantity of the best rank asks for."""
    suitable = [way for way in ways if way.suits(has)]
    for rank in (*ranks, has):
        for way in suitable:
            if any(name in rank for name in way.asked_by or way.needs[:1]):
                return way
    return None


def _corrections(
    known: Sequence[Method], has: Collection[str], needed: Collection[str]
) -> list[Method]:
    """Those that suit the ways. One that is not asked for only says what is assumed instead."""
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
