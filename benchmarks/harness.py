"""Copies of the project to build in, and the cost of a process."""

import os
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import yaml

from cylheat import project
from cylheat.build.fingerprints import hashes
from cylheat.files import files_in

CYLHEAT = [sys.executable, "-m", "cylheat"]
SNAKEMAKE = [sys.executable, "-m", "snakemake"]
#: The folders of a source that hold what people have read from its pages and figures.
_CONTRIBUTED = ("pages", "digitised")
_PARTS = ("raw", "schemas", "config", "profiles", "workflow", "docs", "examples", "derived/archive")


@dataclass(frozen=True)
class Cost:
    seconds: float
    #: The peak resident memory of the largest process.
    megabytes: float


def contributed(root: Path) -> list[Path]:
    """The folders of page readings and digitised points, and the sources that `add` wrote."""
    found = []
    for name in project.source_ids(root):
        folder = root / "raw" / name
        entry = yaml.safe_load((folder / "source.yaml").read_text(encoding="utf-8"))
        found += [folder] if entry.get("chain") == "user" else [folder / c for c in _CONTRIBUTED]
    return [folder for folder in found if folder.is_dir()]


def remove_contributions(root: Path) -> None:
    for folder in contributed(root):
        shutil.rmtree(folder)


def copy_project(
    root: Path, sources: Sequence[str] | None = None, contributions: bool = True
) -> Path:
    """What a fresh clone holds, with all of its sources or only some, and their contributions."""
    for part in _PARTS:
        ignore = shutil.ignore_patterns("__pycache__")
        shutil.copytree(project.BUNDLED / part, root / part, ignore=ignore)
    overview = ("derived/overview.png", "derived/.cylheat/overview.png.json")
    for name in ("Snakefile", "README.md", "CITATION.cff", *overview):
        (root / name).parent.mkdir(exist_ok=True)
        shutil.copy(project.BUNDLED / name, root / name)
    for name in project.source_ids(root):
        if sources is not None and name not in sources:
            shutil.rmtree(root / "raw" / name)
    if not contributions:
        remove_contributions(root)
    return root


def archive_hashes(root: Path) -> dict[str, str]:
    return hashes(files_in(root / project.ARCHIVE), root)


def replace_text(path: Path, old: str, new: str) -> None:
    """Edit a file and keep its modification time, which a build must not rely on."""
    text, before = path.read_text(encoding="utf-8"), path.stat()
    if old not in text:
        raise ValueError(f"{path} does not hold {old!r}")
    path.write_text(text.replace(old, new, 1), encoding="utf-8")
    os.utime(path, ns=(before.st_atime_ns, before.st_mtime_ns))


def change_an_erratum(root: Path) -> None:
    """Move one of Kakade's reconstructed Nusselt numbers by a unit of its last digit."""
    replace_text(root / "raw/kakade1972/errata.csv", ",135.91,reconstruct", ",135.90,reconstruct")


def cost(command: Sequence[str | Path], folder: Path) -> Cost:
    """Run a command, which must succeed."""
    with tempfile.TemporaryFile() as said:
        started = time.perf_counter()
        process = subprocess.Popen(command, cwd=folder, stdout=said, stderr=said)
        _, status, usage = os.wait4(process.pid, 0)
        seconds, process.returncode = time.perf_counter() - started, status
        if status:
            said.seek(0)
            raise RuntimeError(f"{command} failed:\n{said.read().decode()[-4000:]}")
    return Cost(seconds, usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e6 / 1024))
