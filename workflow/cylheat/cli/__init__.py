"""The `cylheat` command. A subcommand is its module's function `command`, or its group `app`."""

import importlib
import os
import sys
from collections.abc import Sequence
from typing import Annotated

import typer

import cylheat
from cylheat.cli.common import warn
from cylheat.cli.grouped_help import GroupedHelp
from cylheat.errors import InputError

COMMANDS = (
    "list",
    "export",
    "trace",
    "cite",
    "predict",
    "compare",
    "add",
    "contribute",
    "hotwire",
    "build",
    "diff",
    "verify",
)
_MODULES = {"list": "tables"}  # a submodule named list would hide the built-in here


def _show_version(wanted: bool) -> None:
    if wanted:
        print(f"cylheat {cylheat.__version__}")
        raise typer.Exit


def _options(
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, help="Print the version.")
    ] = False,
) -> None:
    """Heat transfer from cylinders in cross flow: five reports, traceable to the printed cell."""


def _app(arguments: Sequence[str]) -> typer.Typer:
    app = typer.Typer(
        callback=_options,
        add_completion=False,
        no_args_is_help=True,
        pretty_exceptions_enable=False,
        rich_markup_mode=None,
        context_settings={"help_option_names": ["-h", "--help"]},
    )
    for name in [name for name in arguments[:1] if name in COMMANDS] or COMMANDS:
        module = importlib.import_module(f"cylheat.cli.{_MODULES.get(name, name)}")
        if hasattr(module, "app"):
            app.add_typer(module.app, name=name)
        else:
            app.command(name, cls=GroupedHelp)(module.command)
    return app


def main(argv: Sequence[str] | None = None) -> int:
    """Run a command. Returns 0, 1 when it found a difference or a fault, or 2 on bad input."""
    arguments = list(sys.argv[1:] if argv is None else argv)
    if hasattr(sys.stdout, "reconfigure"):
        sys.stdout.reconfigure(errors="backslashreplace")
    try:
        _app(arguments)(arguments, prog_name="cylheat")
    except SystemExit as end:
        return int(end.code or 0)
    except InputError as error:
        warn(str(error))
        return 2
    except OSError as error:
        where = f"{os.fsdecode(error.filename)}: " if error.filename else ""
        warn(f"{where}{error.strerror or error}.")
        return 2
    return 0
