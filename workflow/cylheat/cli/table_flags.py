"""The flags by which `compare` and `add` are told about a user's tables."""

import inspect
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from cylheat.cli.flags import option, quantity_options, with_options
from cylheat.inputs.quantity import flag
from cylheat.inputs.registry import quantities_of

if TYPE_CHECKING:
    from cylheat.inputs.options import Options

Files = Annotated[
    list[Path], typer.Argument(metavar="FILE", help="Text, a workbook (xlsx, xls, ods) or Parquet.")
]
_READING, _SAMPLES = "Reading the file", "Samples and uncertainty"
#: Each flag's group, placeholder and help.
_FLAGS = {
    "column": (
        _READING,
        "QUANTITY=NAME",
        "Take a quantity from this column: a name, or a position from 1. "
        "Name several thermocouples for their mean.",
    ),
    "unit": (_READING, "QUANTITY=UNIT", "The unit of a column whose header gives none."),
    "sheet": (_READING, "NAME", "A sheet of the workbook, by name or position, or `all`."),
    "decimal": (
        _READING,
        "comma|point",
        "The decimal mark, where a number like 1,469 leaves it open.",
    ),
    "where": (_READING, "COLUMN=VALUE", "Keep only these rows, like patch=rod or 'time>60'."),
    "samples": (
        _SAMPLES,
        "mean|last",
        "Make one point of each setting of a time series: a sheet, a file or a level of speed.",
    ),
    "uncertainty": (
        _SAMPLES,
        "QUANTITY=U",
        "The uncertainty of a reading, like t_surface=0.5K or velocity=2%. "
        "It is carried through to each point.",
    ),
    "fluid": (
        "The stream",
        "NAME",
        "Air by default. Any fluid of `cylheat predict`, like water or He:0.4,N2:0.6.",
    ),
}
EPILOG = (
    "A quantity's flag gives one value for all rows. "
    "With several tables, a flag given once is for all of them. Give a constant once for each "
    "table, in order, or name the file or sheet: --diameter rod:12mm --column rod:re=3."
)


def with_table_flags(command: Callable[..., None]) -> Callable[..., None]:
    """Declare the flags of a command that takes them as **flags."""
    own = [
        option(name, [flag(name)], metavar, text, group, repeated=True)
        for name, (group, metavar, text) in _FLAGS.items()
    ]
    command.__doc__ = f"{inspect.getdoc(command)}\n\n{EPILOG}"
    constants = quantity_options(quantities_of("compare").values(), repeated=True)
    return with_options([*own, *constants])(command)


def options_from(flags: dict[str, Any]) -> "Options":
    from cylheat.inputs.options import Options

    plural = {"column": "columns", "unit": "units"}
    given = {plural.get(name, name): values for name, values in flags.items() if values}
    return Options.from_keywords(**given)
