"""Time and memory for a user's table: of 100,000 rows, of 1,000,000, and past the limits."""

import random
import sys
import tempfile
from collections.abc import Sequence
from pathlib import Path

from benchmarks.harness import CYLHEAT, Cost, copy_project, cost

_FLAGS = ["--diameter", "20mm", "--length", "0.3m", "--emissivity", "0.1"]
_LOG_FLAGS = ["--column", "t_surface=T1", "--column", "t_surface=T2", "--samples", "mean"]
_LOG_FLAGS += ["--uncertainty", "t_surface=0.5K"]
#: Runs a command that must be refused.
_REFUSED = "import sys; from cylheat.cli import main; sys.exit(main(sys.argv[1:]) != 2)"


def write_rows(path: Path, count: int, raw: bool) -> Path:
    """Made-up rows, no two of them at the same state."""
    rng = random.Random(count)
    with path.open("w") as file:
        file.write("U (m/s),T_air (C),T_wall (C),p (kPa),Power (W)\n" if raw else "Re,Nu\n")
        for _ in range(count):
            speed, scatter = rng.uniform(2, 40), rng.gauss(1, 0.02)
            if not raw:
                file.write(f"{1100 * speed:.1f},{14 * speed**0.6 * scatter:.3f}\n")
                continue
            air, excess, kpa = rng.uniform(15, 30), rng.uniform(30, 70), rng.uniform(97, 103)
            power = 0.38 * speed**0.6 * excess * scatter
            file.write(f"{speed:.3f},{air:.3f},{air + excess:.3f},{kpa:.3f},{power:.3f}\n")
    return path


def write_log(path: Path, count: int) -> Path:
    """A made-up time series at ten levels of speed, with two thermocouples."""
    rng = random.Random(count)
    with path.open("w") as file:
        file.write("t (s),U (m/s),T_air (C),T1 (C),T2 (C),Power (W)\n")
        for sample in range(count):
            speed = 4 + 3 * (10 * sample // count)
            read = (
                rng.gauss(*each) for each in ((speed, speed / 100), (21, 0.1), (69, 0.2), (73, 0.2))
            )
            file.write(f"{sample},{','.join(f'{x:.3f}' for x in read)},{19 * speed**0.6:.3f}\n")
    return path


def _timed(work: str, command: Sequence[object], folder: Path) -> Cost:
    spent = cost([str(word) for word in command], folder)
    print(f"  {work}: {spent.seconds:.1f} s, {spent.megabytes:.0f} MB", file=sys.stderr)
    return spent


def _growth(work: str, small: Cost, large: Cost) -> list[tuple[str, str, float, float]]:
    """Ten times the rows may cost ten times as much, and a fifth more for noise."""
    return [
        (f"{work}: time", "a tenth of the rows", large.seconds / small.seconds, 12),
        (f"{work}: memory", "a tenth of the rows", large.megabytes / small.megabytes, 12),
    ]


def measure() -> list[tuple[str, str, float, float]]:
    """For each piece of work: what it stands beside, the ratio of the two, and its limit."""
    results = []
    with tempfile.TemporaryDirectory() as scratch:
        root = copy_project(Path(scratch), sources=[])
        for raw, kind in ((False, "Re and Nu"), (True, "raw readings")):
            flags = _FLAGS * raw
            files = {n: write_rows(root / f"{n}.csv", n, raw) for n in (10**4, 10**5, 10**6)}
            compared, added = [], []
            for n, path in files.items():
                command = [*CYLHEAT, "compare", path, *flags, "--json", "--out", "out"]
                if n > 10**4:
                    compared.append(_timed(f"compare {n:,} rows of {kind}", command, root))
                command = [*CYLHEAT, "add", path, *flags, "--source", f"lab{n}_{raw:d}"]
                added.append(_timed(f"add {n:,} rows of {kind}", command, root))
            preview = [sys.executable, "-m", "cylheat.pipeline", "preview"]
            few, many = (
                _timed(f"reduce {n:,} added rows of {kind}", [*preview, f"lab{n}_{raw:d}"], root)
                for n in (10**4, 10**5)
            )
            results += _growth(f"compare 1,000,000 rows of {kind}", *compared)
            results += _growth(f"add 1,000,000 rows of {kind}", *added[1:])
            work = f"reduce 100,000 added rows of {kind}"
            results += _growth(work, few, many)
            results.append((f"{work}: memory", "500 MB", many.megabytes / 500, 1))
        logs = (
            _timed(
                f"compare {n:,} logged samples",
                [*CYLHEAT, "compare", write_log(root / "log.csv", n), *_FLAGS, *_LOG_FLAGS],
                root,
            )
            for n in (10**5, 10**6)
        )
        results += _growth("compare 1,000,000 logged samples", *logs)
        past = write_rows(root / "past.csv", 10**6 + 1, raw=True)
        command = [sys.executable, "-c", _REFUSED, "compare", past, *_FLAGS]
        refusal = _timed("refuse 1,000,001 rows", command, root)
    return [
        *results,
        ("refuse 1,000,001 rows: time", "5 s", refusal.seconds / 5, 1),
        ("refuse 1,000,001 rows: memory", "300 MB", refusal.megabytes / 300, 1),
    ]
