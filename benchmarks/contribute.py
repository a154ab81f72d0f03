"""The cost of `cylheat contribute rows`, beside that of importing the libraries."""

import sys
import tempfile
from pathlib import Path
from statistics import median

from benchmarks.build import IMPORTS
from benchmarks.harness import CYLHEAT, copy_project, cost

_REPEATS = 5
_TABLES = (("baldwin1958", "table1"), ("cuffel1964", "table5"), ("ahmed1967", "legends"))


def _marked_sheet(root: Path, where: list[str]) -> Path:
    """A whole table as we have it, with every row marked as read."""
    path = root / "sheet.csv"
    path.unlink(missing_ok=True)
    cost([*CYLHEAT, "contribute", "sheet", *where, "--filled", "--out", path], root)
    header, *lines = path.read_text(encoding="utf-8").splitlines()
    path.write_text("\n".join([header.replace("checked", "ignored"), *lines]), encoding="utf-8")
    return path


def measure() -> list[tuple[str, str, float, float]]:
    """For each piece of work: what it stands beside, the ratio of the two, and its limit."""
    results = []
    with tempfile.TemporaryDirectory() as scratch:
        root = copy_project(Path(scratch))
        for source, table in _TABLES:
            where = ["--source", source, "--table", table]
            command = [*CYLHEAT, "contribute", "rows", str(_marked_sheet(root, where)), *where]
            ratio = median(
                cost([*command, "--page", "1", "--by", f"Reader {n}"], root).seconds
                / cost([sys.executable, "-c", IMPORTS], root).seconds
                for n in range(_REPEATS)
            )
            results.append((f"contribute all of {source}/{table}", "the import floor", ratio, 3.0))
    return results
