"""What all commands share: options, and output. Results go to stdout, the rest to stderr."""

import json
import sys
import threading
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated, Any

import typer

from cylheat.strict_json import plain

Json = Annotated[bool, typer.Option("--json", help="Print the result as JSON.")]
Archive = Annotated[
    Path | None,
    typer.Option(
        "--archive", metavar="DIR", help="The archive to read, if not this project's or our own."
    ),
]
_PROGRESS_AFTER_S = 1.5


def printable(text: str) -> str:
    r"""Text that cannot steer a terminal.

    >>> print(printable("a\x1b[2Jb"))
    a\x1b[2Jb
    """
    return "".join(c if c.isprintable() or c in "\n\t" else repr(c)[1:-1] for c in text)


def say(text: str = "") -> None:
    print(printable(text))


def warn(text: str) -> None:
    print(printable(text), file=sys.stderr, flush=True)


def print_json(data: Any) -> None:
    """Strict JSON: a number that is not finite becomes null."""
    data = plain(data)
    text = json.dumps(data, allow_nan=False)
    # Indenting is slow, and nobody reads a long result by eye.
    print(json.dumps(data, indent=2) if len(text) < 1_000_000 else text)


def _is_number(text: str) -> bool:
    return not text.strip("0123456789+-.,e% ")


def print_table(headers: Sequence[str], rows: Iterable[Sequence[Any]], title: str = "") -> None:
    """Aligned columns, numbers to the right. Nothing is cut, however narrow the terminal."""
    cells = [[printable("" if c is None else str(c)).replace("\n", " ") for c in r] for r in rows]
    columns = list(zip(headers, *cells, strict=True))
    widths = [max(map(len, column)) for column in columns]
    sides = [">" if all(map(_is_number, column[1:])) else "<" for column in columns]
    if title:
        say(title)
    for row in [headers, *cells]:
        padded = (f"{c:{side}{width}}" for c, side, width in zip(row, sides, widths, strict=True))
        say("  ".join(padded).rstrip())


@contextmanager
def progress(doing: str) -> Iterator[None]:
    """Say what is going on: with a spinner on a terminal, or else in a line once it takes long."""
    if sys.stderr.isatty():
        from rich.console import Console
        from rich.text import Text

        with Console(stderr=True).status(Text(printable(doing))):
            yield
        return
    timer = threading.Timer(_PROGRESS_AFTER_S, warn, [f"{doing} ..."])
    timer.start()
    try:
        yield
    finally:
        timer.cancel()
