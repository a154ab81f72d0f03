"""Write files and folders so that none is ever half written, and none of the user's is lost.

A command writes with `saving` or `saving_into`. They replace a file only if a receipt shows that
cylheat wrote those very bytes there, and move any other file aside. `replacing` and
`replacing_folder` ask no such question: they are for files that are already known to be ours.
"""

import ctypes
import errno
import hashlib
import itertools
import os
import shutil
import sys
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path

from cylheat.errors import InputError
from cylheat.notes import Note
from cylheat.scratch import is_scratch, scratch_folder

_AT_FDCWD, _RENAME_EXCHANGE = -100, 2


def sha256(path: Path) -> str:
    digest = hashlib.sha256()  # hashlib.file_digest is several times slower on small files
    with path.open("rb", buffering=0) as file:
        while block := file.read(1 << 16):
            digest.update(block)
    return digest.hexdigest()


def files_in(folder: Path) -> list[Path]:
    """Every file below a folder, in order, without hidden files and compiled Python."""
    found = []
    for parent, folders, names in os.walk(folder, followlinks=True):
        folders[:] = [name for name in folders if name[0] != "." and name != "__pycache__"]
        found += [Path(parent, name) for name in names if name[0] != "."]
    return sorted(path for path in found if path.is_file())


@contextmanager
def _writing(place: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise InputError(
            Note("files.unwritable", path=place, cause=error.strerror or error)
        ) from None


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """A scratch file that takes the place of `path` once the block has ended well."""
    with _writing(path), scratch_folder(path.parent) as scratch:
        yield scratch / path.name
        (scratch / path.name).replace(path)


def free_name(path: Path) -> Path:
    """The first of NAME.old, NAME.old1, ... that nothing has."""
    names = (path.with_name(f"{path.name}.old{number or ''}") for number in itertools.count())
    return next(name for name in names if not os.path.lexists(name))


def _receipt(path: Path) -> Path:
    """Where the hash of a saved file is kept: in the user's state folder, not among their data."""
    state = os.environ.get("XDG_STATE_HOME") or os.environ.get("LOCALAPPDATA")
    key = hashlib.sha256(os.fsencode(path.resolve())).hexdigest()
    return Path(state or Path.home() / ".local/state", "cylheat/written", key[:2], key[2:32])


def _is_as_we_wrote_it(path: Path, content: str) -> bool:
    try:
        return _receipt(path).read_bytes().startswith(content.encode())
    except (OSError, RuntimeError):  # Path.home raises the latter
        return False


def _keep_receipt(path: Path, content: str) -> None:
    """Without a receipt the next run moves the file aside, so a failure here is no error."""
    with suppress(OSError, RuntimeError):
        receipt = _receipt(path)
        receipt.parent.mkdir(parents=True, exist_ok=True)
        receipt.write_bytes(content.encode() + b" " + os.fsencode(path.resolve()))
        for other in receipt.parent.iterdir():  # so that those of deleted files do not pile up
            file = other.read_bytes().partition(b" ")[2]
            if file and not os.path.lexists(file):
                other.unlink()


def check_target(path: Path, *inputs: Path) -> None:
    """Refuse to write where a folder stands, or a file that the command reads."""
    if not path.exists():
        return
    if any(each.exists() and path.samefile(each) for each in inputs):
        raise InputError(Note("files.output_is_input", path=path))
    if not path.is_file():
        kind = "a folder" if path.is_dir() else "not a regular file"
        raise InputError(Note("files.output_is_no_file", path=path, kind=kind))


def _put(new: Path, path: Path) -> None:
    """Move a finished file to `path`, and whatever of the user's stands there out of its way."""
    content = sha256(new)
    if os.path.lexists(path):
        found = sha256(path) if not path.is_symlink() and os.access(path, os.R_OK) else None
        if found != content and not (found and _is_as_we_wrote_it(path, found)):
            kept = path.rename(free_name(path))
            print(
                f"Kept the existing {path} as {kept.name}: cylheat has no record of writing it, "
                "or it has been changed since.",
                file=sys.stderr,
            )
    new.replace(path)
    if not is_scratch(path.parent):
        _keep_receipt(path, content)


@contextmanager
def saving(path: Path, inputs: Iterable[Path] = ()) -> Iterator[Path]:
    """A scratch file that becomes `path` once the block has ended well.

    A file or link at `path` that is not cylheat's own unchanged output becomes NAME.old, with a
    line on standard error. A folder there, or one of the command's `inputs`, is an InputError.
    """
    with _writing(path):
        check_target(path, *inputs)
        with scratch_folder(path.parent) as scratch:
            yield scratch / path.name
            _put(scratch / path.name, path)


@contextmanager
def saving_into(folder: Path, names: Sequence[str], inputs: Sequence[Path] = ()) -> Iterator[Path]:
    """A scratch folder, in which to write the files `names`.

    Once all are written, each goes into `folder` as in `saving`. Other files there stay.
    """
    with _writing(folder):
        if folder.is_file():
            raise InputError(Note("files.folder_is_file", path=folder))
        for name in names:
            check_target(folder / name, *inputs)
        folder.mkdir(parents=True, exist_ok=True)
        with scratch_folder(folder) as scratch:
            yield scratch
            for name in names:
                _put(scratch / name, folder / name)


def _exchange(one: Path, other: Path) -> bool:
    """Swap two folders in one step. False where the system or the file system cannot."""
    if sys.platform == "win32":
        return False
    library = ctypes.CDLL(None, use_errno=True)
    first, second = os.fsencode(one), os.fsencode(other)
    if sys.platform == "darwin":
        failed = library.renamex_np(first, second, _RENAME_EXCHANGE)
    elif hasattr(library, "renameat2"):
        failed = library.renameat2(_AT_FDCWD, first, _AT_FDCWD, second, _RENAME_EXCHANGE)
    else:
        return False
    code = ctypes.get_errno()
    if failed and code not in (errno.EINVAL, errno.ENOSYS, errno.ENOTSUP, errno.EXDEV):
        raise OSError(code, os.strerror(code), str(other))
    return not failed


@contextmanager
def replacing_folder(folder: Path) -> Iterator[Path]:
    """An empty scratch folder that takes the place of `folder` once the block has ended well.

    `folder` at no moment holds a mix of the two. Where folders cannot be exchanged (NFS, Windows),
    it is absent between two renames.
    """
    folder.parent.mkdir(parents=True, exist_ok=True)
    with scratch_folder(folder.parent) as scratch:
        (new := scratch / "new").mkdir()
        yield new
        if not folder.exists():
            new.rename(folder)
        elif not _exchange(new, folder):
            shutil.move(folder, scratch / "old")
            new.rename(folder)
