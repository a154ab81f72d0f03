"""A cited report's table: its printed Re and Nu beside the readings that they were made from."""

from collections.abc import Collection
from dataclasses import replace

from cylheat.inputs.headers import meanings, name_and_unit
from cylheat.inputs.options import Settings
from cylheat.inputs.registry import QUANTITIES
from cylheat.spreadsheets.names import LONGEST_NAME, squashed
from cylheat.spreadsheets.sheets import Sheet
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


def _holds(header: str, name: str, settings: Settings) -> bool:
    stem, unit = name_and_unit(header[:LONGEST_NAME].strip(), QUANTITIES[name].dimension)
    known = {each + subscript for each in PROPERTIES[name] for subscript in _SUBSCRIPTS}
    # Without a unit, "nu" is the Nusselt number.
    return squashed(stem) in known and bool(
        unit or (name in settings.units and not meanings(header))
    )


def with_properties(sheet: Sheet, settings: Settings) -> Settings:
    """The settings, pointing also at the columns that hold properties of the fluid.

    `compare` passes these over, since it takes properties from CoolProp.
    """
    columns = dict(settings.columns)
    for name in PROPERTIES:
        places = [
            str(n) for n, header in enumerate(sheet.names, 1) if _holds(header, name, settings)
        ]
        if len(places) == 1 and name not in settings.constants:
            columns.setdefault(name, places[0])
    return replace(settings, columns=columns)
