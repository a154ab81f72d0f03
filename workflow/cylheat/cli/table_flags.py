"""The flags by which `compare` and `add` are told about a user's tables."""

import inspect
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from cylheat.userdata.reduce.vocabulary import QUANTITIES

if TYPE_CHECKING:
    from cylheat.userdata.reduce.options import Options

Files = Annotated[
    list[Path], typer.Argument(metavar="FILE", help="CSV, TSV, aligned text, xlsx or Parquet.")
]
#: Each flag's placeholder and help.
_READING = {
    "column": ("QUANTITY=NAME", "Take a quantity from this column: a name, or a position from 1."),
    "unit": ("QUANTITY=UNIT", "The unit of a column whose header gives none."),
    "sheet": ("NAME", "A sheet of the workbook, by name or position, or `all`."),
    "decimal": ("comma|point", "The decimal mark, where a number like 1,469 leaves it open."),
    "fluid": ("NAME", "The fluid, as CoolProp names it. Air by default."),
}
_CONSTANTS = {
    q.name: (q.example, f"The {q.meaning}, for all rows.") for q in QUANTITIES.values() if q.example
}
EPILOG = (
    "With several tables, a flag given once is for all of them. Give a constant once for each "
    "table, in order, or name the file or sheet: --diameter rod:12mm --column rod:re=3."
)


def with_table_flags(command: Callable[..., None]) -> Callable[..., None]:
    """Declare the flags of a command that takes them as **flags."""
    signature = inspect.signature(command)
    parameters = [p for p in signature.parameters.values() if p.kind is not p.VAR_KEYWORD]
    for name, (metavar, meaning) in (_READING | _CONSTANTS).items():
        option = typer.Option(f"--{name.replace('_', '-')}", metavar=metavar, help=meaning)
        kind = Annotated[list[str] | None, option]
        parameters.append(
            inspect.Parameter(name, inspect.Parameter.KEYWORD_ONLY, default=None, annotation=kind)
        )
    vars(command)["__signature__"] = signature.replace(parameters=parameters)
    command.__annotations__ = {parameter.name: parameter.annotation for parameter in parameters}
    command.__doc__ = f"{inspect.getdoc(command)}\n\n{EPILOG}"
    return command


def options_from(flags: dict[str, Any]) -> "Options":
    from cylheat.userdata.reduce.options import Options

    reading = {name: flags[name] or [] for name in _READING}
    return Options(
        columns=reading["column"],
        units=reading["unit"],
        sheets=reading["sheet"],
        decimal=reading["decimal"],
        fluid=reading["fluid"],
        constants={name: flags[name] for name in _CONSTANTS if flags[name]},
    )
