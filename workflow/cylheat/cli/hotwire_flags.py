"""The flags that the `cylheat hotwire` commands share, and their values in SI units."""

from pathlib import Path
from typing import Annotated, Any

import typer

from cylheat.errors import InputError

#: The temperature of `--r-cold`, unless `--t-cold` gives another. K.
_ROOM_K = 293.15
_MAY_BE_ZERO = ("offset", "r_leads", "rest_below")
_LARGEST = 1e12
#: Each flag's dimension, and a value as it is typed.
_QUANTITIES = {
    "t_fluid": ("temperature", "20C"),
    "t_surface": ("temperature", "230C"),
    "t_cold": ("temperature", "20C"),
    "pressure": ("pressure", "98.6kPa"),
    "diameter": ("length", "5um"),
    "length": ("length", "1.25mm"),
    "wall_distance": ("length", "0.2mm"),
    "velocity": ("velocity", "30m/s"),
    "rest_below": ("velocity", "0.2m/s"),
    "offset": ("voltage", "1.2V"),
    "voltage": ("voltage", "14.2V"),
    "voltage_outside": ("voltage", "15V"),
    "heat_gain": ("power", "0.27W"),
    "k_wire": ("conductivity", "170W/mK"),
    "r_wire": ("resistance", "6.3ohm"),
    "r_cold": ("resistance", "3.5ohm"),
    "r_top": ("resistance", "20ohm"),
    "r_leads": ("resistance", "0.7ohm"),
    "alpha": ("per_kelvin", "0.0036/K"),
}


def _flag(name: str) -> str:
    return "--" + name.replace("_", "-")


def quantity(name: str, text: str) -> Any:
    return typer.Option(_flag(name), metavar=_QUANTITIES[name][1], help=text, show_default=False)


def _text(name: str, metavar: str, text: str) -> Any:
    return typer.Option(name, metavar=metavar, help=text, show_default=False)


File = Annotated[Path, typer.Argument(metavar="FILE", help="Text, LabVIEW, a workbook or Parquet.")]
Plot = Annotated[Path | None, _text("--plot", "FILE", "Draw a plot: .png, .svg or .pdf.")]
Columns = Annotated[
    list[str] | None,
    _text("--column", "QUANTITY=NAME", "A quantity's column: its name, or a position from 1."),
]
Units = Annotated[
    list[str] | None, _text("--unit", "QUANTITY=UNIT", "The unit of a column, such as voltage=mV.")
]
Sheet = Annotated[str | None, _text("--sheet", "NAME", "Which sheet or table of the file.")]
Decimal = Annotated[str | None, _text("--decimal", "comma|point", "The decimal mark, if in doubt.")]
TFluid = Annotated[str | None, quantity("t_fluid", "The air's total temperature.")]
Pressure = Annotated[str | None, quantity("pressure", "The absolute static pressure.")]
Diameter = Annotated[str | None, quantity("diameter", "The sensor's diameter.")]
TSurface = Annotated[str | None, quantity("t_surface", "The sensor's temperature.")]
RWire = Annotated[
    str | None, quantity("r_wire", "The sensor's operating resistance, without its leads.")
]
RCold = Annotated[
    str | None,
    quantity("r_cold", "Its resistance at --t-cold. With --r-wire and --alpha: for --t-surface."),
]
TCold = Annotated[str | None, quantity("t_cold", "The temperature of --r-cold. 20C by default.")]
Alpha = Annotated[str | None, quantity("alpha", "The temperature coefficient of its resistance.")]
Length = Annotated[str | None, quantity("length", "The wire's length, for end loss.")]
KWire = Annotated[str | None, quantity("k_wire", "Its conductivity, for end loss.")]
WallDistance = Annotated[
    str | None, quantity("wall_distance", "From the wire to a wall. Warns within ten diameters.")
]


def _value(name: str, text: str) -> float:
    from cylheat.rounding import rounded
    from cylheat.units import typed
    from cylheat.units.quantities import split_quantity

    dimension, example = _QUANTITIES[name]
    number, unit = split_quantity(text)
    if number is None or not (unit or name == "alpha" or (number == 0 and name in _MAY_BE_ZERO)):
        raise InputError(f'{_flag(name)}: "{text}" must be a number with its unit, like {example}.')
    if unit:
        si = typed.conversion(typed.demanded(unit, dimension, _flag(name)), dimension)
        number = rounded(si.scale * number + si.offset, 12)
    positive = number > 0 or (number == 0 and name in _MAY_BE_ZERO)
    if not (positive or name == "offset") or abs(number) > _LARGEST:
        raise InputError(f'{_flag(name)}: "{text}" is not a possible value.')
    return number


def in_si(**typed: str | None) -> dict[str, Any]:
    """The flags that are given, in SI units."""
    return {name: _value(name, text) for name, text in typed.items() if text is not None}


def demand(given: dict[str, Any], *names: str, why: str = "") -> None:
    if missing := [f"{_flag(n)} {_QUANTITIES[n][1]}" for n in names if n not in given]:
        raise InputError(f"{why or 'This'} needs {', '.join(missing)}, with your own values.")


def t_surface(
    typed: str | None, r_wire: str | None, r_cold: str | None, alpha: str | None, t_cold: str | None
) -> dict[str, Any]:
    """The sensor's temperature, as typed or from its resistances. Empty if neither is given."""
    from cylheat.hotwire.checks import check
    from cylheat.physics.cooled_film import film_temperature_from_resistance

    if r_cold is None:
        if t_cold is not None or (r_wire is not None and typed is None):
            idle = "--r-wire" if t_cold is None else "--t-cold"
            raise InputError(f"{idle} gives no temperature without --r-cold and --alpha.")
        return in_si(t_surface=typed)
    if typed is not None:
        raise InputError("--t-surface and --r-cold both give the sensor's temperature. Give one.")
    given = in_si(r_wire=r_wire, r_cold=r_cold, alpha=alpha, t_cold=t_cold)
    demand(given, "r_wire", "alpha", why="--r-cold")
    check(alpha=given["alpha"])
    cold = given["r_cold"], given.get("t_cold", _ROOM_K), given["alpha"]
    return {"t_surface": float(film_temperature_from_resistance(given["r_wire"], *cold))}


def _pairs(flag: str, texts: list[str] | None) -> dict[str, str]:
    pairs = {}
    for text in texts or []:
        name, equals, value = (part.strip() for part in text.partition("="))
        if not (name and equals and value):
            raise InputError(f'{flag} "{text}" must name a quantity, as in {flag} voltage=...')
        pairs[name.lower().replace("-", "_")] = value
    return pairs


def layout(
    columns: list[str] | None, units: list[str] | None, sheet: str | None, decimal: str | None
) -> dict[str, Any]:
    """The keywords that say how a file is laid out."""
    named = {"columns": _pairs("--column", columns), "units": _pairs("--unit", units)}
    return named | {"sheet": sheet, "decimal": decimal}
