"""Which quantities lead to Re and Nu, out of those that a table has."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass

#: The ways to the heat that is transferred, the most direct first.
_HEAT = (
    ("nu",),
    ("h",),
    ("heat_flux",),
    ("power", "length"),
    ("voltage", "current", "length"),
)
_FLOW = (("re",), ("velocity",))
_SURFACE = (("t_surface",), ("delta_t",))


@dataclass(frozen=True)
class Route:
    #: Without these there is no result. The table may lack some.
    needed: tuple[str, ...]
    #: These refine it, and the table has them.
    optional: tuple[str, ...]

    def __contains__(self, name: str) -> bool:
        return name in self.needed or name in self.optional

    @property
    def is_raw(self) -> bool:
        """Whether Re or Nu has to be computed from readings."""
        return "t_fluid" in self.needed


def _first(ways: Sequence[tuple[str, ...]], ranks: Sequence[Collection[str]]) -> tuple[str, ...]:
    """The first way that is open within the best rank that opens one. Else the first of all."""
    return next((way for rank in ranks for way in ways if way[0] in rank), ways[0])


def choose(has: Collection[str], ranks: Sequence[Collection[str]] = ()) -> Route:
    """The route for these quantities. One that stands in an earlier of `ranks` is preferred.

    >>> choose({"re", "nu", "velocity", "pr"})
    Route(needed=('re', 'nu'), optional=('pr',))
    """
    ranks = [*ranks, has]
    heat, flow, surface = (_first(ways, ranks) for ways in (_HEAT, _FLOW, _SURFACE))
    if "angle" in has and flow[0] not in has:
        flow = ()
    needed = [*(["angle"] if "angle" in has else []), *flow, *heat]
    optional = ["kn", "mach"]
    if heat == ("nu",) and flow != ("velocity",):
        optional += ["pr", "diameter"]
        if "t_fluid" in has and surface[0] in has:
            optional += ["t_fluid", *surface, *([] if "pr" in has else ["pressure"])]
    else:
        needed += ["diameter", "t_fluid", *surface]
        optional.append("pressure")
    if flow == ("velocity",) and "tunnel_height" in has:
        optional += ["tunnel_height", "drag_coefficient"]
    if heat != ("nu",) and "emissivity" in has:
        optional += ["emissivity", "t_surroundings"]
    if heat != ("nu",) and "k_wire" in has and "angle" not in has:
        needed += [] if "length" in needed else ["length"]
        optional += ["k_wire", "overheat"]
    return Route(tuple(needed), tuple(name for name in optional if name in has))
