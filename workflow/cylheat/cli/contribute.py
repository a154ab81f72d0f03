"""`cylheat contribute`: check and complete the tables from a scan of a report."""

from pathlib import Path
from typing import Annotated

import typer

app = typer.Typer(
    help="Check and complete the tables from a scan of a report.",
    no_args_is_help=True,
    rich_markup_mode=None,
)

SourceId = Annotated[str, typer.Option("--source", metavar="ID", help="Such as baldwin1958.")]
Reader = Annotated[str, typer.Option("--by", metavar="NAME", help="Your name, for the credit.")]
DryRun = Annotated[bool, typer.Option("--dry-run", help="Show what would change; write nothing.")]
Project = Annotated[
    Path | None,
    typer.Option(
        "--project",
        metavar="DIR",
        help="A checkout, or a folder of `cylheat build DIR`, if not the current one.",
    ),
]
