"""Declare a command's flags from the registry of quantities."""

import inspect
from collections.abc import Callable, Iterable, Sequence
from typing import Annotated, Any, TypeAlias

import typer

from cylheat.inputs.quantity import Quantity
from cylheat.inputs.registry import GROUPS

Run: TypeAlias = Callable[..., None]


def option(
    name: str, flags: Sequence[str], metavar: str, text: str, group: str, repeated: bool
) -> inspect.Parameter:
    """A flag that takes text, as a parameter of a command. A `repeated` one gives a list."""
    declared = typer.Option(
        *flags, metavar=metavar, help=text, rich_help_panel=group or None, show_default=False
    )
    kind: Any = list[str] | None if repeated else str | None
    return inspect.Parameter(
        name, inspect.Parameter.KEYWORD_ONLY, default=None, annotation=Annotated[kind, declared]
    )


def with_options(options: Sequence[inspect.Parameter], first: bool = False) -> Callable[[Run], Run]:
    """Give these flags to a command that takes them as **flags: after its own, or `first`."""

    def declare(command: Run) -> Run:
        signature = inspect.signature(command)
        own = [
            parameter.replace(kind=parameter.KEYWORD_ONLY)
            for parameter in signature.parameters.values()
            if parameter.kind is not parameter.VAR_KEYWORD
        ]
        parameters = [*options, *own] if first else [*own, *options]
        vars(command)["__signature__"] = signature.replace(parameters=parameters)
        command.__annotations__ = {parameter.name: parameter.annotation for parameter in parameters}
        return command

    return declare


def quantity_options(
    quantities: Iterable[Quantity], repeated: bool = False
) -> list[inspect.Parameter]:
    """A flag for each quantity, in the order of the headings of --help."""
    ordered = sorted(quantities, key=lambda q: GROUPS.index(q.group) if q.group else 0)
    return [
        option(q.name, (q.flag, *q.other_flags), q.example, q.help, q.group, repeated)
        for q in ordered
    ]


def with_quantity_flags(quantities: Iterable[Quantity]) -> Callable[[Run], Run]:
    """Give a command a flag for each quantity. Its **flags get the text of each, or None."""
    return with_options(quantity_options(quantities), first=True)
