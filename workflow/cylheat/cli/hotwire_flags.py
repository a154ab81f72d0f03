"""The flags that the `cylheat hotwire` commands share, and their values in SI units."""

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import Annotated, Any

import typer

from cylheat.cli.flags import Run, quantity_options, with_options
from cylheat.errors import InputError
from cylheat.inputs.quantity import SIGNED
from cylheat.inputs.registry import quantities_of
from cylheat.notes import Note

#: The temperature of `--r-cold`, unless `--t-cold` gives another. K.
_ROOM_K = 293.15
#: The flags that give the sensor's temperature: itself, or its resistances.
SENSOR = "t_surface r_wire r_cold alpha t_cold"
DRIFT = "The air's total temperature. 20C:26C is a drift from the first"


def quantities(names: str, for_each: str = "", **helps: str) -> Callable[[Run], Run]:
    """Give a command the flags of these quantities. Those `for_each` file may be repeated.

    `helps` replaces the registry's help.
    """
    known = quantities_of("hotwire")
    once, repeated = (
        [replace(known[name], help=helps.get(name, known[name].help)) for name in each.split()]
        for each in (names, for_each)
    )
    return with_options([*quantity_options(repeated, repeated=True), *quantity_options(once)])


def _text(name: str, metavar: str, text: str) -> Any:
    return typer.Option(name, metavar=metavar, help=text, show_default=False)


_FORMATS = "Text, LabVIEW, a workbook, Parquet, .mat or .npy."
File = Annotated[Path, typer.Argument(metavar="FILE", help=_FORMATS)]
Files = Annotated[
    list[Path] | None,
    typer.Argument(metavar="FILE...", help=f"A table, or records, or their folder. {_FORMATS}"),
]
Uncertainty = Annotated[
    list[str] | None,
    _text(
        "--uncertainty",
        "QUANTITY=U",
        "At 95 %: t_fluid=0.5K (1K by default), or velocity=1% for the calibration's reference.",
    ),
]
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


def _values(typed: dict[str, Any], drifts: bool) -> dict[str, Any]:
    from cylheat.inputs.values import read_typed

    known, given = quantities_of("hotwire"), dict[str, Any]()
    for name, text in typed.items():
        if isinstance(text, list | tuple):  # A reference may read zero, or a little less.
            signed = replace(known[name], bounds=SIGNED)
            given |= {name: [read_typed(signed, each).si for each in text]} if text else {}
        elif drifts and name == "t_fluid" and text and ":" in text:
            given[name] = tuple(read_typed(known[name], end).si for end in text.split(":", 1))
        elif text is not None:
            given[name] = read_typed(known[name], text).si
    return given


def in_si(typed: dict[str, Any], drifts: bool = False) -> dict[str, Any]:
    """The flags that are given, in SI units, with the sensor's temperature if they imply one.

    A repeated flag gives a list. If the air `drifts`, a temperature like 20C:26C gives a tuple.
    """
    from cylheat.physics.cooled_film import film_temperature_from_resistance

    given = _values(typed, drifts)
    if "r_cold" not in given:
        if "t_cold" in given or ("r_wire" in given and "t_surface" not in given):
            idle = "--t-cold" if "t_cold" in given else "--r-wire"
            raise InputError(Note("hotwire.needs_cold_resistance", flag=idle))
        return given
    if "t_surface" in given:
        raise InputError(Note("hotwire.two_sensor_temperatures"))
    demand(given, "r_wire", "alpha", why="--r-cold")
    cold = given.pop("r_cold"), given.pop("t_cold", _ROOM_K), given["alpha"]
    return given | {"t_surface": float(film_temperature_from_resistance(given["r_wire"], *cold))}


def demand(given: dict[str, Any], *names: str, why: str = "") -> None:
    known = quantities_of("hotwire")
    if missing := [f"{known[n].flag} {known[n].example}" for n in names if n not in given]:
        raise InputError(Note("hotwire.needs_flags", what=why or "This", missing=missing))


def stated(uncertainties: list[str] | None) -> dict[str, str]:
    """The text of each --uncertainty QUANTITY=U, by quantity."""
    pairs = (text.partition("=") for text in uncertainties or [])
    return {name.strip().lower().replace("-", "_"): value for name, _, value in pairs}


def layout(
    columns: list[str] | None, units: list[str] | None, sheet: str | None, decimal: str | None
) -> dict[str, Any]:
    """The keywords that say how a file is laid out."""
    return {"columns": columns, "units": units, "sheet": sheet, "decimal": decimal}
