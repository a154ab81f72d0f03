"""A cited report's table: its printed Re and Nu beside the readings that they were made from."""

from collections.abc import Collection
from dataclasses import replace

from cylheat.inputs.options import Settings
from cylheat.inputs.registry import QUANTITIES
from cylheat.spreadsheets.names import BRACKETED, squashed
from cylheat.spreadsheets.sheets import Sheet
from cylheat.units.quantities import try_parse_unit
from cylheat.userdata.reduce.method import Route
from cylheat.userdata.reduce.route import Ranks, choose

NUMBERS = ("re", "nu")
#: The report's own properties of the fluid, with the headers that mean each beside a fitting unit.
PROPERTIES = {
    "k_fluid": ("k", "λ", "lambda", "conductivity", "thermalconductivity"),
    "kinematic_viscosity": ("nu", "ν", "v", "viscosity", "kinematicviscosity"),
    "viscosity": ("mu", "μ", "eta", "η", "viscosity", "dynamicviscosity"),
    "density": ("rho", "ρ", "density"),
}
_SUBSCRIPTS = ("", "f", "film", "fluid", "air", "gas", "m", "inf", "0")
#: What Nu = h D / k and Re = U D / nu draw on.
AUDITED = (*NUMBERS, "h", "velocity", "diameter", *PROPERTIES)


def set_aside(has: Collection[str]) -> set[str]:
    """Which of Re and Nu are only kept as printed, because the readings give both anew.

    With readings for one alone, the printed pair stands: ours would be at another temperature.
    """
    readings = set(has) - set(NUMBERS)
    return set(has) - readings if readings.issuperset(choose(readings).needed) else set()


def choose_for_report(has: Collection[str], ranks: Ranks = ()) -> Route:
    """The route to Re and Nu, which also needs each audited quantity that the table has."""
    route = choose(set(has) - set_aside(has), ranks)
    needed = (*route.needed, *(n for n in AUDITED if n in has and n not in route.needed))
    return replace(
        route, needed=needed, optional=tuple(n for n in route.optional if n not in needed)
    )


def _unit(header: str, name: str) -> str | None:
    parts = BRACKETED.fullmatch(header.strip())
    return try_parse_unit(parts[2].strip(), QUANTITIES[name].dimension) if parts else None


def with_properties(sheet: Sheet, settings: Settings) -> Settings:
    """The settings, pointing also at the columns that hold properties of the fluid.

    `compare` passes these over, since it takes properties from CoolProp.
    """
    columns = dict(settings.columns)
    for name, stems in PROPERTIES.items():
        known = {stem + subscript for stem in stems for subscript in _SUBSCRIPTS}
        places = [
            str(place)
            for place, header in enumerate(sheet.names, start=1)
            if _unit(header, name) and squashed(header.replace("[", "(").split("(")[0]) in known
        ]
        if len(places) == 1 and name not in settings.constants:
            columns.setdefault(name, places[0])
    return replace(settings, columns=columns)
