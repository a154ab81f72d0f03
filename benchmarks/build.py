"""The cost of a build: cold, idle and after one change, and of loading its result."""

import sys
import tempfile
from collections.abc import Sequence
from pathlib import Path
from statistics import median

from benchmarks.harness import SNAKEMAKE, change_an_erratum, copy_project, cost
from cylheat import project
from cylheat.build.receipts import Receipt

BUILD = [*SNAKEMAKE, "--cores", "4"]
IMPORTS = "import pandas, pyarrow.parquet, scipy.optimize, matplotlib.pyplot"
_READ = "import pandas; pandas.read_parquet('derived/archive/measurements.parquet')"
_LOAD = "import cylheat; cylheat.load('measurements')"
_ROUNDS, _REPEATS = 3, 7


def _ratio(work: tuple[Sequence[str], Path], beside: tuple[Sequence[str], Path]) -> float:
    """The median of runs that take turns, so that a busy moment falls on both."""
    return median(cost(*work).seconds / cost(*beside).seconds for _ in range(_REPEATS))


def _python(code: str) -> list[str]:
    return [sys.executable, "-c", code]


def job_megabytes(root: Path) -> dict[str, float]:
    """The peak memory of each job, run alone in a built project."""
    job = [sys.executable, "-m", "cylheat.pipeline"]
    paths = (root / project.WORK).glob("*/*.receipt")
    done = {f"{path.stem} {path.parent.name}": r for path in paths if (r := Receipt.read(path))}
    in_order = sorted(done, key=lambda name: done[name].ended)
    return {name: cost([*job, *done[name].arguments], root).megabytes for name in in_order}


def _round(root: Path) -> tuple[float, float]:
    """A cold build beside the imports, and a build after one change beside that cold build."""
    imports = [cost(_python(IMPORTS), root).seconds for _ in range(3)]
    cold = cost(BUILD, root).seconds
    imports += [cost(_python(IMPORTS), root).seconds for _ in range(2)]
    change_an_erratum(root)
    return cold / median(imports), cost(BUILD, root).seconds / cold


def measure() -> list[tuple[str, str, float, float]]:
    with tempfile.TemporaryDirectory() as scratch:
        roots = [copy_project(Path(scratch, str(number))) for number in range(_ROUNDS)]
        cold, changed = map(median, zip(*map(_round, roots), strict=True))
        root, empty = roots[0], Path(scratch, "empty")
        empty.mkdir()
        (empty / "Snakefile").touch()
        idle = _ratio((BUILD, root), (BUILD, empty))
        load = _ratio((_python(_LOAD), root), (_python(_READ), root))
        job, most = max(job_megabytes(root).items(), key=lambda item: item[1])
    return [
        ("cold build, 4 jobs at once", "importing the libraries", cold, 16),
        ("build with nothing to do", "an empty Snakefile", idle, 1.5),
        ("build after one Kakade erratum changes", "the cold build", changed, 0.5),
        ("cylheat.load, as a process", "pandas.read_parquet, as a process", load, 1.2),
        (f"memory of the largest job ({job})", "500 MB", most / 500, 1),
    ]
