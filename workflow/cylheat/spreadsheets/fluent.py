"""Fluent's xy files: two columns, with a block of rows for each surface."""

import re
from collections.abc import Iterable, Iterator

from cylheat.spreadsheets.dialects import Line

_LABELS = re.compile(r'\s*\(labels\s+"([^"]*)"\s+"([^"]*)"')
_SURFACE = re.compile(r'\s*\(\(xy/key/label\s+"([^"]*)"')


def is_fluent(first_line: str) -> bool:
    return first_line.lstrip().startswith(("(title ", "(labels ", "((xy/key/label "))


def surfaces(lines: Iterable[Line]) -> list[tuple[int, str]]:
    """The line on which each block opens, and the name of its surface."""
    return [(number, found[1]) for number, text in lines if (found := _SURFACE.match(text))]


def plain_lines(lines: Iterable[Line]) -> Iterator[Line]:
    """The rows with tabs, and the labels as a header where each block opens."""
    header = "X\tY"
    for number, text in lines:
        if labels := _LABELS.match(text):
            header = f"{labels[1]}\t{labels[2]}"
        elif _SURFACE.match(text):
            yield number, header
        elif text.lstrip()[:1] not in "()":
            yield number, "\t".join(text.replace(")", "").split())
