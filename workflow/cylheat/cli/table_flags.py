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
#: The quantities that take one value for all rows, by group.
_GROUPS = {
    "The stream": "velocity pitot_dp t_fluid pressure re pr kn mach",
    "The cylinder and its heating": "diameter length t_surface delta_t power voltage current "
    "heat_flux",
    "A hot wire's bridge": "r_wire r_leads r_top r_cold alpha t_cold",
    "A cooling curve": "mass specific_heat",
    "Corrections": "k_wire overheat emissivity t_surroundings tunnel_height drag_coefficient "
    "k_wall wall_thickness harmonics",
}
_CONSTANTS = {
    name: (group, QUANTITIES[name].example, f"The {QUANTITIES[name].meaning}.")
    for group, names in _GROUPS.items()
    for name in names.split()
}
EPILOG = (
    "A quantity's flag gives one value for all rows. "
    "With several tables, a flag given once is for all of them. Give a constant once for each "
    "table, in order, or name the file or sheet: --diameter rod:12mm --column rod:re=3."
)


def with_table_flags(command: Callable[..., None]) -> Callable[..., None]:
    """Declare the flags of a command that takes them as **flags."""
    signature = inspect.signature(command)
    parameters = [p for p in signature.parameters.values() if p.kind is not p.VAR_KEYWORD]
    for name, (group, metavar, meaning) in (_FLAGS | _CONSTANTS).items():
        flag = f"--{name.replace('_', '-')}"
        option = typer.Option(flag, metavar=metavar, help=meaning, rich_help_panel=group)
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

    plural = {"column": "columns", "unit": "units"}
    given = {plural.get(name, name): values for name, values in flags.items() if values}
    return Options.from_keywords(**given)
