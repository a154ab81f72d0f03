"""A job's receipt: the digest that it ran under, and the hash of each file read or written."""

import json
from collections.abc import Callable, Iterable
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Self

from cylheat.files import files_in, replacing, sha256


def contents(
    root: Path, places: Iterable[str], hash_of: Callable[[Path], str] = sha256
) -> dict[str, str]:
    """The hash of each file that stands at these places of a project, or below them."""
    paths = [root / place for place in places]
    files = (file for path in paths for file in ([path] if path.is_file() else files_in(path)))
    return {file.relative_to(root).as_posix(): hash_of(file) for file in files}


@dataclass(frozen=True)
class Receipt:
    #: The job's command line, after `python -m cylheat.pipeline`.
    arguments: list[str]
    digest: str
    inputs: dict[str, str]
    #: The files and folders that it wrote, and the files in them.
    places: list[str]
    outputs: dict[str, str]
    started: float
    ended: float

    @classmethod
    def read(cls, path: Path) -> Self | None:
        """The receipt in a file, or None if it is lost or damaged."""
        try:
            return cls(**json.loads(path.read_text(encoding="utf-8")))
        except (OSError, ValueError, TypeError):
            return None

    def write(self, path: Path) -> None:
        with replacing(path) as scratch:
            scratch.write_text(json.dumps(asdict(self), indent=1), encoding="utf-8")

    def log_line(self, source: str) -> str:
        """What the job writes to its log as it ends."""
        took, wrote = self.ended - self.started, ", ".join(self.places)
        return f"{self.arguments[0]} {source} took {took:.1f} s and wrote {wrote}.\n"

    def damaged(self, root: Path, hash_of: Callable[[Path], str] = sha256) -> list[str]:
        """The outputs that have been lost, changed or added since the job wrote them."""
        found = contents(root, self.places, hash_of)
        return sorted({name for name, _ in found.items() ^ self.outputs.items()})
