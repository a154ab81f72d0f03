"""Locks that the system frees when their holder dies, so that a killed build leaves none."""

import errno
from pathlib import Path
from typing import IO

from cylheat.errors import InputError

_FOLDER = Path(".snakemake/cylheat")
_held: dict[Path, IO[bytes]] = {}


def _hold(path: Path, wait: bool) -> None:
    """Lock a file until this process ends."""
    try:
        import fcntl
    except ImportError:
        raise InputError(
            "A build needs Linux or macOS, for their file locks (Python's module fcntl) and bash. "
            "On Windows, build inside WSL. Every other command works here."
        ) from None
    if path in _held:
        return
    path.parent.mkdir(parents=True, exist_ok=True)
    file = path.open("ab")
    try:
        fcntl.flock(file, fcntl.LOCK_EX | (0 if wait else fcntl.LOCK_NB))
    except OSError as error:
        # Some cluster file systems have no locks. A build must still run there.
        if error.errno not in (errno.ENOLCK, errno.ENOSYS, errno.ENOTSUP):
            file.close()
            raise
    _held[path] = file


def lock_build(root: Path) -> None:
    try:
        _hold(root.resolve() / _FOLDER / "build.lock", wait=False)
    except BlockingIOError:
        raise InputError(
            f"Another build is already running in {root.resolve()}. This one changed nothing. "
            "Wait for it to end, or stop it, then build again."
        ) from None


def lock_job(root: Path, rule: str, source: str) -> None:
    """Wait for the same job of a killed build, which may have outlived it."""
    _hold(root.resolve() / _FOLDER / f"{source}.{rule}.lock", wait=True)
