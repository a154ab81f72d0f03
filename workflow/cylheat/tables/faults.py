"""Faults in raw files. They are gathered, so that one run reports them all."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from pathlib import Path

from cylheat.errors import InputError


@dataclass(frozen=True, order=True)
class Fault:
    file: str
    line: int
    column: str
    cause: str

    def __str__(self) -> str:
        line = f", line {self.line}" if self.line else ""
        column = f', column "{self.column}"' if self.column else ""
        text = f"{self.file}{line}{column}: {self.cause}"
        return "".join(c if c.isprintable() else repr(c)[1:-1] for c in text)


class RawDataError(InputError):
    """Everything that is wrong with a source's raw files."""

    def __init__(self, faults: Iterable[Fault]) -> None:
        self.faults = sorted(set(faults))
        count = f"{len(self.faults)} fault{'s' if len(self.faults) != 1 else ''}"
        super().__init__("\n".join([f"{count} in the raw data:", *map(str, self.faults)]))


@dataclass
class Faults:
    """The faults found so far, with files named from the project's root."""

    root: Path
    found: list[Fault] = field(default_factory=list)

    def add(self, path: Path, line: int, column: str, cause: str) -> None:
        name = path.relative_to(self.root) if path.is_relative_to(self.root) else path
        self.found.append(Fault(name.as_posix(), line, column, cause))

    def read(self, path: Path) -> str | None:
        """A file's text, or None and a fault."""
        from cylheat.spreadsheets.decoding import read_text

        if not path.is_file():
            self.add(path, 0, "", "this file is missing.")
            return None
        try:
            return read_text(path)
        except InputError as error:
            self.add(path, 0, "", str(error))
            return None

    def raise_any(self) -> None:
        if self.found:
            raise RawDataError(self.found)
