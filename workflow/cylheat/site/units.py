"""The units that the site's fields take: those of the command line. static/values.js reads them."""

from pathlib import Path

from cylheat.errors import InputError
from cylheat.inputs.quantity import Quantity
from cylheat.inputs.registry import QUANTITIES, quantities_of
from cylheat.notes import Note
from cylheat.site import store
from cylheat.site.sources import Row
from cylheat.units import spellings
from cylheat.units.quantities import GAUGE, conversion, parse_value

#: The calculator's fields.
CASE = ("diameter", "velocity", "pressure", "t_fluid", "t_surface")
_PREFIXES = "numkM"


def _takes_bare_zero(dimension: str) -> bool:
    try:
        parse_value("0", dimension)
    except InputError:
        return False
    return True


def _described(quantity: Quantity) -> Row:
    """The listed units with their prefixes. The page lacks those that only Pint knows."""
    dimension = quantity.dimension
    listed = spellings.DIMENSIONS[dimension]
    prefixed = (prefix + unit for unit in listed for prefix in _PREFIXES)
    names = [*listed, *(u for u in prefixed if spellings.normalise_unit(u, dimension) == u)]
    found = {name: conversion(name, dimension) for name in names}
    gauge = GAUGE if dimension == "pressure" else ()
    return {
        "example": quantity.example,
        "most": quantity.bounds.high,
        "base": quantity.unit,
        "bareZero": _takes_bare_zero(dimension),
        "slashless": spellings.normalise_unit(f"{quantity.unit}/", dimension) is None,
        "spellings": spellings.SPELLINGS[dimension],
        "prefixed": f"^(?:{spellings.PREFIXED.pattern})$",
        "conversions": {name: (to.scale, to.offset) for name, to in found.items()},
        "usual": ", ".join(spellings.usual_spellings(dimension)),
        "refused": {unit: Note("reading.gauge_pressure", unit=unit) for unit in gauge},
    }


def write_units(folder: Path) -> None:
    quantities = [*(quantities_of("predict")[name] for name in CASE), QUANTITIES["delta_t"]]
    store.put(folder, "units", {quantity.name: _described(quantity) for quantity in quantities})
