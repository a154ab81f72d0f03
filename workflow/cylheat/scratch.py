"""Hidden folders for unfinished files, which do not outlive their run.

A run removes its own, also when a signal stops it. It holds a lock inside each, which the system
frees however the run dies. So a later run can tell what SIGKILL left from what is still in use.
"""

import shutil
import signal
import sys
import tempfile
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO

_PREFIX, _LOCK = ".cylheat-scratch-", ".cylheat-lock"
#: A folder whose lock is not marked as taken is being set up, unless it is older than this.
_SETTING_UP_S = 600
_SIGNALS = [getattr(signal, n) for n in ("SIGTERM", "SIGHUP", "SIGINT") if hasattr(signal, n)]
_in_use: set[Path] = set()


def is_scratch(folder: Path) -> bool:
    return folder.name.startswith(_PREFIX)


def _lock(file: IO[bytes], wait: bool) -> bool:
    """False if another run holds the lock, or the system has no locks."""
    try:
        import fcntl

        fcntl.flock(file, fcntl.LOCK_EX | (0 if wait else fcntl.LOCK_NB))
    except (ImportError, OSError):
        return False
    return True


def _is_abandoned(folder: Path) -> bool:
    lock = folder / _LOCK
    if not lock.exists() or not lock.stat().st_size:
        return time.time() - folder.stat().st_mtime > _SETTING_UP_S
    if sys.platform == "win32":
        lock.unlink()  # which Windows refuses while the file is open
        return True
    with lock.open("r+b") as file:
        return _lock(file, wait=False)


def clear_abandoned(parent: Path) -> None:
    """Remove the scratch folders that killed runs left in `parent`."""
    for folder in parent.glob(f"{_PREFIX}*"):
        with suppress(OSError):
            if folder.absolute() not in _in_use and _is_abandoned(folder):
                shutil.rmtree(folder)


def _clean_up_and_die(number: int, frame: object) -> None:
    for folder in list(_in_use):
        shutil.rmtree(folder, ignore_errors=True)
    signal.signal(number, signal.SIG_DFL)
    signal.raise_signal(number)


@contextmanager
def _cleaning_up_on_signals() -> Iterator[None]:
    """Catch the signals that would end the process at once. A program's own handlers stay."""
    in_main = threading.current_thread() is threading.main_thread()
    caught = [each for each in _SIGNALS if in_main and signal.getsignal(each) == signal.SIG_DFL]
    for each in caught:
        signal.signal(each, _clean_up_and_die)
    try:
        yield
    finally:
        for each in caught:
            signal.signal(each, signal.SIG_DFL)


@contextmanager
def scratch_folder(parent: Path) -> Iterator[Path]:
    """A new hidden folder in `parent`, which only this user can enter."""
    clear_abandoned(parent)
    with _cleaning_up_on_signals():
        _in_use.add(folder := Path(tempfile.mkdtemp(prefix=_PREFIX, dir=parent)).absolute())
        try:
            with (folder / _LOCK).open("wb", buffering=0) as lock:
                _lock(lock, wait=True)
                lock.write(b"taken")
                yield folder
        finally:
            shutil.rmtree(folder, ignore_errors=True)
            _in_use.discard(folder)
