"""Files that programs write in a layout of their own, as the lines of a plain table.

LabVIEW's measurement files (lvm) have segments of rows, each under a preamble and a header.
Fluent's xy files have two columns, with a block of rows for each surface.
"""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field

from cylheat.spreadsheets.dialects import Line
from cylheat.spreadsheets.names import BRACKETED
from cylheat.units.spellings import is_unit

_MARK = "LabVIEW Measurement"
_HEADER = "X_Value"
_SEGMENT = re.compile(r"(Notes|Test_\w+|UUT_\S+|Channels|Samples)[\t,;]")
_CHANNEL = re.compile(r"(.*?)[ _]\(?([^ _()]+)\)?")
_SEPARATOR = re.compile(r"Separator[\t,; ] *(Tab|Comma|Semicolon|[\t,;])", re.IGNORECASE)
_SEPARATORS = {"tab": "\t", "comma": ",", "semicolon": ";"}
_LABELS = re.compile(r'\s*\(labels\s+"([^"]*)"\s+"([^"]*)"')
_SURFACE = re.compile(r'\s*\(\(xy/key/label\s+"([^"]*)"')


def labview_separator(head: Sequence[Line]) -> str | None:
    """What parts the cells, if these are the first lines of a LabVIEW file. Else None."""
    texts = [text for _, text in head]
    header = next((text for text in texts if text.startswith(_HEADER)), None)
    if header is None or not texts[0].startswith(_MARK):
        return None
    if stated := next(filter(None, map(_SEPARATOR.match, texts)), None):
        separator = _SEPARATORS.get(stated[1].lower(), stated[1])
        if separator in header:  # or else a spreadsheet has saved the file again
            return separator
    return next((separator for separator in "\t;," if separator in header), "\t")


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


@dataclass
class LabviewRows:
    """Gives the rows under one header with units. A segment with other channels brings its own."""

    separator: str
    in_rows: bool = False
    settings: dict[str, list[str]] = field(default_factory=dict)
    header: str = ""

    def __call__(self, lines: Iterable[Line]) -> Iterator[Line]:
        for number, text in lines:
            if text.startswith(_HEADER):
                self.in_rows = True
                header = self.separator.join(_header(self._cells(text), self.settings))
                if header != self.header:
                    self.header = header
                    yield number, header
            elif self.in_rows and not _SEGMENT.match(text) and not text.startswith(_MARK):
                yield number, text
            else:
                key, *values = self._cells(text)
                self.in_rows = False
                if key in ("Y_Unit_Label", "X_Dimension", "X_Columns"):
                    self.settings[key] = values

    def _cells(self, text: str) -> list[str]:
        """Of a line above the rows, which may have been written with another separator."""
        cells = text.split(self.separator) if self.separator in text else re.split("[\t,;]", text)
        return [cell.strip() for cell in cells]


def is_fluent(first_line: str) -> bool:
    return first_line.lstrip().startswith(("(title ", "(labels ", "((xy/key/label "))


def fluent_surfaces(lines: Iterable[Line]) -> list[tuple[int, str]]:
    """The line on which each block opens, and the name of its surface."""
    return [(number, found[1]) for number, text in lines if (found := _SURFACE.match(text))]


def fluent_rows(lines: Iterable[Line]) -> Iterator[Line]:
    """The rows with tabs, and the labels as a header where each block opens."""
    header = "X\tY"
    for number, text in lines:
        if labels := _LABELS.match(text):
            header = f"{labels[1]}\t{labels[2]}"
        elif _SURFACE.match(text):
            yield number, header
        elif text.lstrip()[:1] not in "()":
            yield number, "\t".join(text.replace(")", "").split())
