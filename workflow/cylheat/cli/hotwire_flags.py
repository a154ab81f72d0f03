"""The flags that the `cylheat hotwire` commands share, and their values in SI units."""

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import Annotated, Any

import typer

from cylheat.cli.flags import Run, quantity_options, with_options
from cylheat.errors import InputError
from cylheat.inputs.registry import quantities_of

#: The temperature of `--r-cold`, unless `--t-cold` gives another. K.
_ROOM_K = 293.15
#: The flags that give the sensor's temperature: itself, or its resistances.
SENSOR = "t_surface r_wire r_cold alpha t_cold"


def quantities(names: str, **helps: str) -> Callable[[Run], Run]:
    """Give a command the flags of these quantities. `helps` replaces the registry's help."""
    known = quantities_of("hotwire")
    chosen = [replace(known[n], help=helps.get(n, known[n].help)) for n in names.split()]
    return with_options(quantity_options(chosen))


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


def in_si(typed: dict[str, str | None]) -> dict[str, Any]:
    """The flags that are given, in SI units, with the sensor's temperature if they imply one."""
    from cylheat.inputs.values import read_flags
    from cylheat.physics.cooled_film import film_temperature_from_resistance

    given = read_flags("hotwire", typed)
    if "r_cold" not in given:
        if "t_cold" in given or ("r_wire" in given and "t_surface" not in given):
            idle = "--t-cold" if "t_cold" in given else "--r-wire"
            raise InputError(f"{idle} gives no temperature without --r-cold and --alpha.")
        return given
    if "t_surface" in given:
        raise InputError("--t-surface and --r-cold both give the sensor's temperature. Give one.")
    demand(given, "r_wire", "alpha", why="--r-cold")
    cold = given.pop("r_cold"), given.pop("t_cold", _ROOM_K), given["alpha"]
    return given | {"t_surface": float(film_temperature_from_resistance(given["r_wire"], *cold))}


def demand(given: dict[str, Any], *names: str, why: str = "") -> None:
    known = quantities_of("hotwire")
    if missing := [f"{known[n].flag} {known[n].example}" for n in names if n not in given]:
        raise InputError(f"{why or 'This'} needs {', '.join(missing)}, with your own values.")


def layout(
    columns: list[str] | None, units: list[str] | None, sheet: str | None, decimal: str | None
) -> dict[str, Any]:
    """The keywords that say how a file is laid out."""
    return {"columns": columns, "units": units, "sheet": sheet, "decimal": decimal}
