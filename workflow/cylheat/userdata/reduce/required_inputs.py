"""Which quantities lead to Re and Nu, out of those that a table has."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass

#: The ways to the heat that is transferred, the most direct first.
_HEAT = (
    ("nu",),
    ("frossling",),
    ("h",),
    ("heat_flux",),
    ("power", "length"),
    ("voltage", "current", "length"),
)
_COOLING = ("mass", "specific_heat", "time", "length")
_FLOW = (("re",), ("velocity",), ("pitot_dp",))
_SURFACE = (("t_surface",), ("delta_t",), ("r_cold", "alpha", "r_wire"))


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

    @property
    def names(self) -> tuple[str, ...]:
        return (*self.needed, *self.optional)


Ranks = Sequence[Collection[str]]


def _first(ways: Sequence[tuple[str, ...]], ranks: Ranks) -> tuple[str, ...]:
    """The earliest way whose leading quantity is in the best rank. If none is, the first way."""
    return next((way for rank in ranks for way in ways if way[0] in rank), ways[0])


def _heat(has: Collection[str], ranks: Ranks) -> tuple[str, ...]:
    """The quantities that give the heat. A resistance stands in for the current or the voltage."""
    ways: list[tuple[str, ...]] = [*_HEAT, _COOLING, ("specific_heat", "mass", "time", "length")]
    if "voltage" in has or "current" in has:
        ways += [("r_top",), ("r_wire",)]
    way = _first(ways, ranks)
    if way[0] not in ("voltage", "r_top", "r_wire"):
        return way
    if "r_top" in has or ("current" not in has and ("r_wire" in has or "r_leads" in has)):
        return ("voltage", "r_wire", "length")
    return _HEAT[-1] if "voltage" in has else ("current", "r_wire", "length")


def _corrections(has: Collection[str], needed: Collection[str]) -> tuple[list[str], list[str]]:
    """What the corrections of h need beyond `needed`, and what they may use."""
    more, optional = [], []
    if "emissivity" in has:
        optional += ["emissivity", "t_surroundings"]
    if "voltage" in needed and "current" not in needed:
        optional += ["r_top", "r_leads"]
    if "mass" in needed:
        optional.append("k_wire")
    elif "angle" in has:
        if "k_wall" in has and "wall_thickness" in has:
            optional += ["k_wall", "wall_thickness", "harmonics"]
    elif "k_wire" in has:
        more.append("length")
        optional += ["k_wire", "overheat"]
    return more, optional


def choose(has: Collection[str], ranks: Ranks = ()) -> Route:
    """Choose how to compute Re and Nu. A quantity in an earlier of `ranks` is preferred.

    >>> choose({"re", "nu", "velocity", "pr"})
    Route(needed=('re', 'nu'), optional=('pr',))
    """
    ranks = [*ranks, has]
    heat, flow, surface = _heat(has, ranks), _first(_FLOW, ranks), _first(_SURFACE, ranks)
    if heat == ("frossling",):
        flow = ("re",)
    elif "angle" in has and flow[0] not in has:
        flow = ()
    needed = [*(["angle"] if "angle" in has else []), *flow, *heat]
    optional = ["kn", "mach"]
    has_nu, has_speed = heat[0] in ("nu", "frossling"), flow not in ((), ("re",))
    if has_nu and not has_speed:
        optional += ["pr", "diameter"]
        if "t_fluid" in has and all(name in has for name in surface):
            optional += ["t_fluid", *surface, *([] if "pr" in has else ["pressure"])]
    else:
        needed += ["diameter", "t_fluid", *surface]
        optional.append("pressure")
    if "r_cold" in (*needed, *optional):
        optional.append("t_cold")
    if has_speed and "tunnel_height" in has:
        optional += ["tunnel_height", "drag_coefficient"]
    if not has_nu:
        more, refining = _corrections(has, needed)
        needed, optional = needed + more, optional + refining
    return Route(tuple(dict.fromkeys(needed)), tuple(name for name in optional if name in has))
