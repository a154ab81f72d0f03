"""Break a build, then check that the archive is whole and that one plain build mends the rest.

`python -m benchmarks.faults` runs every trial. The tests run a few of them on a smaller project.
"""

import contextlib
import os
import random
import shutil
import signal
import subprocess
import sys
import tempfile
import time
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from benchmarks.harness import CYLHEAT, archive_hashes, change_an_erratum, copy_project, cost
from cylheat.files import files_in

BUILD = [*CYLHEAT, "build"]
_PRIVATE = "CYLHEAT_IN_PRIVATE_MOUNTS"
#: A user's files in derived/, which every trial must leave somewhere.
_USERS = ("site/mine.html", "figures/kakade1972/mine.png", "figures/chapter3/mine.png")


def plant(root: Path, names: Iterable[str]) -> None:
    """Put a user's files into derived/. Each holds its own name."""
    for name in names:
        (root / "derived" / name).parent.mkdir(parents=True, exist_ok=True)
        (root / "derived" / name).write_text(name, encoding="utf-8")


def unaccounted(root: Path, names: Iterable[str], said: str | None = None) -> list[str]:
    """The planted files that are neither in place nor set aside, with a word in `said` if given."""

    def is_kept(name: str) -> bool:
        places = [root / "derived" / name]
        if said is None or any(f"Moved derived/{p} to" in said for p in (name, Path(name).parent)):
            places += root.glob(f"derived/set-aside/*/{name}")
        return any(path.is_file() and path.read_bytes() == name.encode() for path in places)

    return [name for name in names if not is_kept(name)]


@dataclass(frozen=True)
class Trials:
    """A built project whose raw data has since changed, and the archives before and after."""

    start: Path
    old: dict[str, str]
    new: dict[str, str]
    #: How long the unbroken build took.
    seconds: float

    @classmethod
    def prepare(cls, built: Path, folder: Path, cold: bool = False) -> "Trials":
        start = Path(shutil.copytree(built, folder / "start"))
        change_an_erratum(start)
        if cold:
            shutil.rmtree(start / "derived/work")
        unbroken = Path(shutil.copytree(start, folder / "unbroken"))
        seconds = cost(BUILD, unbroken).seconds
        old, new = archive_hashes(start), archive_hashes(unbroken)
        if old == new:
            raise AssertionError("the change left the archive as it was, so a mix could not show")
        return cls(start, old, new, seconds)

    def run(self, fault: Callable[[Path], None], root: Path) -> str:
        """Which archive the fault left, `old` or `new`. Raises if it left neither, or harm."""
        shutil.copytree(self.start, root)
        plant(root, _USERS)
        fault(root)
        left = archive_hashes(root)
        if left not in (self.old, self.new):
            raise AssertionError(f"{fault} left a mixed or broken archive in {root}")
        cost(BUILD, root)
        if archive_hashes(root) != self.new or not (root / "derived/site/index.html").is_file():
            raise AssertionError(f"after {fault}, a build gave another result in {root}")
        moved = [p for p in files_in(root / "derived/set-aside") if p.stem != "mine"]
        if wrong := [*unaccounted(root, _USERS), *moved]:
            raise AssertionError(f"after {fault}, {wrong[0]} was lost, or wrongly set aside")
        shutil.rmtree(root)
        return "old" if left == self.old else "new"


def interrupt(root: Path, how: signal.Signals, seconds: float, jobs_too: bool = True) -> None:
    """Signal a build after some time: with its jobs, as a terminal does, or without them."""
    build = subprocess.Popen(
        BUILD,
        cwd=root,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
        start_new_session=True,
        preexec_fn=partial(signal.signal, signal.SIGINT, signal.default_int_handler),
    )
    time.sleep(seconds)
    with contextlib.suppress(ProcessLookupError):
        (os.killpg if jobs_too else os.kill)(build.pid, how)
    build.wait(timeout=120)


def fill_disk(root: Path, spare_bytes: int) -> None:
    """Build on the small file system of `root` with little room left, then make room again."""
    ballast = root.parent / "ballast"
    with ballast.open("wb") as file:
        os.posix_fallocate(file.fileno(), 0, shutil.disk_usage(root).free - spare_bytes)
    subprocess.run(BUILD, cwd=root, capture_output=True, timeout=600)
    ballast.unlink()


@contextlib.contextmanager
def _small_disk(folder: Path) -> Iterator[Path]:
    folder.mkdir()
    subprocess.run(["mount", "-t", "tmpfs", "-o", "size=300m", "tmpfs", folder], check=True)
    try:
        yield folder
    finally:
        subprocess.run(["umount", folder], check=True)


def _every_trial(folder: Path, disk: Path) -> Iterator[tuple[str, str]]:
    rng, built = random.Random(1958), copy_project(folder / "built")
    cost(BUILD, built)
    both = [Trials.prepare(built, folder / str(cold), cold) for cold in (False, True)]
    for name, how, count in (("SIGKILL", signal.SIGKILL, 20), ("Ctrl-C", signal.SIGINT, 20)):
        for number in range(count):
            trials, jobs_too = both[number % 4 == 3], how == signal.SIGINT or number % 3 > 0
            seconds = trials.seconds * (number + rng.random()) / count
            fault = partial(interrupt, how=how, seconds=seconds, jobs_too=jobs_too)
            yield name, trials.run(fault, folder / "trial")
    for number in range(20):
        spare = int(10 ** (3.5 + 4 * (number + rng.random()) / 20))
        yield "full disk", both[0].run(partial(fill_disk, spare_bytes=spare), disk / "trial")


def main() -> None:
    if _PRIVATE not in os.environ:  # the small disk is mounted where only this process sees it
        again = ["unshare", "--map-root-user", "--mount", sys.executable, "-m", "benchmarks.faults"]
        os.execvpe(again[0], again, os.environ | {_PRIVATE: "1"})
    counts: Counter[tuple[str, str]] = Counter()
    with tempfile.TemporaryDirectory() as scratch, _small_disk(Path(scratch, "disk")) as disk:
        for name, left in _every_trial(Path(scratch), disk):
            counts[name, left] += 1
            print(f"{name}: the {left} archive, whole; one build mended the rest", file=sys.stderr)
    for (name, left), count in sorted(counts.items()):
        print(f"{name}: {count} trials left the {left} archive whole, and were mended")


if __name__ == "__main__":
    main()
