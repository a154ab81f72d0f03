"""LabVIEW's measurement files (lvm): segments of rows, each under a preamble and a header."""

import re
from collections.abc import Iterable, Iterator

from cylheat.spreadsheets.dialects import Line
from cylheat.spreadsheets.names import BRACKETED
from cylheat.units.spellings import is_unit

_MARK = "LabVIEW Measurement"
_HEADER = "X_Value"
_SEGMENT = re.compile(r"(Notes|Test_\w+|UUT_\S+|Channels|Samples)[\t,]")
_CHANNEL = re.compile(r"(.*?)[ _]\(?([^ _()]+)\)?")


def is_labview(first_line: str) -> bool:
    return first_line.startswith(_MARK)


def has_header(lines: Iterable[Line]) -> bool:
    return any(text.startswith(_HEADER) for _, text in lines)


def _names_a_unit(name: str) -> bool:
    found = BRACKETED.fullmatch(name) or _CHANNEL.fullmatch(name)
    return found is not None and not found[2].isdigit() and is_unit(found[2])


def _header(names: list[str], settings: dict[str, list[str]]) -> list[str]:
    """The names with their units. A channel's own name counts before its label, often a default."""
    labels = [*settings.get("Y_Unit_Label", []), *[""] * len(names)]
    timed = settings.get("X_Dimension", [])[:1] == ["Time"]
    x_value = "" if settings.get("X_Columns", [])[:1] == ["No"] else _HEADER + " (s)" * timed
    header = [x_value]
    for name, unit in zip(names[1:], labels, strict=False):
        if name == _HEADER:
            header.append("")  # each channel's own copy of the time
        else:
            header.append(f"{name} ({unit})" if name and unit and not _names_a_unit(name) else name)
    return header


def plain_lines(lines: Iterable[Line]) -> Iterator[Line]:
    """The rows under one header with units. A segment with other channels brings its own."""
    settings: dict[str, list[str]] = {}
    in_rows, separator, shown = False, "\t", ""
    for number, text in lines:
        if is_labview(text):
            in_rows, separator = False, "," if "," in text else "\t"
        elif text.startswith(_HEADER):
            in_rows = True
            header = separator.join(_header([n.strip() for n in text.split(separator)], settings))
            if header != shown:
                yield number, (shown := header)
        elif in_rows and not _SEGMENT.match(text):
            yield number, text
        else:
            key, *values = (cell.strip() for cell in text.split(separator))
            in_rows, settings[key[:40]] = False, values
