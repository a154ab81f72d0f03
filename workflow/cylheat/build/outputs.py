"""Which files in derived/ a build wrote, and so may replace. Any other is left or moved aside.

A file is ours if a record gives its name and its hash. Snakemake deletes a job's receipt before
the job runs, so each output also has a manifest in derived/.cylheat/. A folder of an earlier
release has no manifests, and a fresh clone has only the archive: there the other records serve.
"""

import hashlib
import itertools
import json
import os
import shutil
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path, PurePosixPath
from typing import TypeAlias

from cylheat import project
from cylheat.build.receipts import Receipt, contents
from cylheat.errors import InputError
from cylheat.files import files_in, replacing, replacing_folder, sha256

#: Files, each as its path from the project's folder and its hash.
Files: TypeAlias = set[tuple[str, str]]

_DERIVED = Path("derived")
_MANIFESTS = _DERIVED / ".cylheat"
_SET_ASIDE = _DERIVED / "set-aside"
#: What jobs have moved and the user has not yet been told. A job's own words go only to its log.
_UNTOLD = _MANIFESTS / "untold.txt"
_IN_PROGRESS = _MANIFESTS / "in-progress.txt"
#: Snakemake's mark in a folder that is an output.
_TIMESTAMP = ".snakemake_timestamp"
#: The caches of release 1.0, which stand in derived/work/<source>/ as STAGE.result.
_OLD_STAGES = "validate properties correct fit figures pack archive site record"


def _in_manifest(root: Path, path: Path) -> Files:
    return {(name, content) for name, content in json.loads(path.read_bytes())}


def _in_receipt(root: Path, path: Path) -> Files:
    receipt, name = Receipt.read(path), path.relative_to(root).as_posix()
    if receipt is None or name not in receipt.arguments:  # a copy of one is the user's
        return set()
    source = path.parent.name
    log = (project.LOGS / source / f"{path.stem}.log").as_posix()
    said = hashlib.sha256(receipt.log_line(source).encode()).hexdigest()
    return {*receipt.outputs.items(), (name, sha256(path)), (log, said)}


def _in_old_cache(root: Path, path: Path) -> Files:
    with path.open("rb") as file:
        listed = json.loads(file.readline())["files"]
    return {*listed.items(), (path.relative_to(root).as_posix(), sha256(path))}


def _in_crate(root: Path, path: Path) -> Files:
    entities = {entity["@id"]: entity for entity in json.loads(path.read_bytes())["@graph"]}
    hashed = [name for name in entities if "sha256" in entities[name] and "#cylheat" in entities]
    return {(f"{_DERIVED}/{name}", entities[name]["sha256"]) for name in hashed}


def _in_checksums(root: Path, path: Path) -> Files:
    if json.loads(path.with_name("datapackage.json").read_bytes())["name"] != "cylheat":
        return set()
    lines = [line.split("  ", 1) for line in path.read_text(encoding="utf-8").splitlines()]
    listed = [*lines, (sha256(path), path.name)]
    return {(f"{project.ARCHIVE.as_posix()}/{name}", content) for content, name in listed}


_RECORDS = {
    f"{_MANIFESTS}/*.json": _in_manifest,
    f"{project.WORK}/*/*.receipt": _in_receipt,
    f"{project.WORK}/*/*.result": _in_old_cache,
    f"{project.RECORD}": _in_crate,
    f"{project.ARCHIVE}/SHA256SUMS": _in_checksums,
}


def _recorded(root: Path) -> Files:
    """Every file that some record shows a build to have written. A damaged record shows none."""
    found: Files = set()
    for pattern, read in _RECORDS.items():
        for path in root.glob(pattern):
            with suppress(OSError, ValueError, LookupError, TypeError, AttributeError):
                found |= read(root, path)
    return found


def _is_ours(root: Path, place: Path, ours: Files) -> bool:
    path = root / place
    if path.is_symlink() or not path.is_file() or not os.access(path, os.R_OK):
        return False
    return path.name == _TIMESTAMP or (place.as_posix(), sha256(path)) in ours


def _write_manifest(root: Path, name: str, files: Files) -> None:
    (root / _MANIFESTS).mkdir(parents=True, exist_ok=True)
    with replacing(root / _MANIFESTS / f"{name}.json") as scratch:
        scratch.write_text(json.dumps(sorted(files)) + "\n", encoding="utf-8")


def refuse_foreign(root: Path) -> None:
    """Raise InputError if derived/ holds files, and nothing shows that cylheat ever built there."""
    folder = root / _DERIVED
    if os.path.lexists(folder) and not folder.is_dir():
        raise InputError(f"{folder} is not a folder, and a build writes there. Move it away.")
    if (root / _MANIFESTS).is_dir() or (root / project.WORK / "code.digest").is_file():
        return
    if (found := files_in(folder)) and not _recorded(root):
        raise InputError(
            f"{folder} holds files that cylheat did not write, such as "
            f"{found[0].relative_to(root)}. Nothing was changed. Move that folder away, "
            "or build elsewhere: `cylheat build NEW_FOLDER`."
        )


def adopt(root: Path) -> None:
    """Copy what the receipts show into a manifest, before Snakemake deletes any of them."""
    ours = _recorded(root)
    outputs = {Path(name) for name, _ in ours if not name.startswith(f"{project.WORK}/")}
    present = {place for place in outputs if ".." not in place.parts and (root / place).is_file()}
    _write_manifest(root, "earlier", ours & set(contents(root, map(str, present)).items()))


def in_progress(root: Path) -> set[Path]:
    """The caches and logs that a running or killed build has cleared, and has no hashes for yet."""
    path = root / _IN_PROGRESS
    return (
        set(map(Path, path.read_text(encoding="utf-8").splitlines())) if path.is_file() else set()
    )


def begin_caches(root: Path, places: Iterable[Path]) -> None:
    """Clear the places of the caches and logs that jobs will write, and claim them."""
    claimed, wanted = in_progress(root), set(places)
    set_aside(root, sorted(wanted - claimed))
    with replacing(root / _IN_PROGRESS) as scratch:
        scratch.write_text("\n".join(map(str, sorted(claimed | wanted))), encoding="utf-8")


def end_caches(root: Path) -> None:
    """Replace the claim by hashes. A failed job's log has no receipt, and a receipt may be lost."""
    hashes = {}
    with suppress(OSError, ValueError, TypeError):
        hashes = dict(_in_manifest(root, root / _MANIFESTS / "caches.json"))
    hashes |= contents(root, map(str, in_progress(root)))
    _write_manifest(root, "caches", set(hashes.items()))
    (root / _IN_PROGRESS).unlink(missing_ok=True)


def _foreign(root: Path, place: Path, ours: Files, folders: set[str]) -> Iterator[Path]:
    """The paths at or below `place` that no build wrote. A wholly foreign folder is one path."""
    path = root / place
    if path.is_dir() and not path.is_symlink():
        inside = sorted(place / entry.name for entry in path.iterdir())
        if place.as_posix() in folders:
            for each in inside:
                yield from _foreign(root, each, ours, folders)
        elif inside:
            yield place
    elif os.path.lexists(path) and not _is_ours(root, place, ours):
        yield place


def _new_folder_aside(root: Path) -> Path:
    for number in itertools.count(1):
        with suppress(FileExistsError):
            (root / _SET_ASIDE / str(number)).mkdir(parents=True)
            break
        if not (root / _SET_ASIDE).is_dir():
            raise InputError(f"{root / _SET_ASIDE} is not a folder. Move it away.")
    return _SET_ASIDE / str(number)


def set_aside(root: Path, places: Iterable[Path], ours: Files | None = None) -> None:
    """Move whatever is not ours, at these places or below them, to derived/set-aside/N/."""
    ours = _recorded(root) if ours is None else ours
    folders = {str(parent) for name, _ in ours for parent in PurePosixPath(name).parents}
    foreign = [each for place in places for each in _foreign(root, place, ours, folders)]
    if not foreign:
        return
    aside = _new_folder_aside(root)
    (root / _MANIFESTS).mkdir(exist_ok=True)
    with (root / _UNTOLD).open("a", encoding="utf-8", errors="backslashreplace") as untold:
        for place in foreign:
            kept = aside / (place.relative_to(_DERIVED) if _DERIVED in place.parents else place)
            (root / kept).parent.mkdir(parents=True, exist_ok=True)
            shutil.move(root / place, root / kept)
            print(f"Moved {place} to {kept}: no build wrote it as it is.", file=untold, flush=True)


def untold_moves(root: Path) -> list[str]:
    """A line for each file that was set aside, and of which the user is not yet told."""
    if not (root / _UNTOLD).is_file():
        return []
    lines = (root / _UNTOLD).read_text(encoding="utf-8").splitlines()
    (root / _UNTOLD).unlink()
    return lines


@contextmanager
def replacing_output(root: Path, place: Path) -> Iterator[Path]:
    """A scratch file, or a scratch folder if `place` has no suffix, that then takes that place.

    What is not ours there is set aside first. Until the swap is done the manifest lists both the
    old files and the new, so that a kill at any moment leaves them known.
    """
    manifest = ".".join(place.parts[1:] or place.parts)
    with (replacing if place.suffix else replacing_folder)(root / place) as scratch:
        yield scratch
        paths = [scratch] if place.suffix else files_in(scratch)
        new = {((place / path.relative_to(scratch)).as_posix(), sha256(path)) for path in paths}
        ours = new | {each for each in _recorded(root) if Path(each[0]).is_relative_to(place)}
        set_aside(root, [place], ours)
        _write_manifest(root, manifest, ours)
    _write_manifest(root, manifest, new)


def _remove_ours(root: Path, folder: Path, ours: Files) -> None:
    """Remove our files from a folder of one source, and the folder if that empties it."""
    found = [folder / path.name for path in (root / folder).iterdir()]
    removed = [place for place in found if _is_ours(root, place, ours)]
    for place in removed:
        (root / place).unlink()
        if _is_ours(root, log := project.LOGS / folder.name / f"{place.stem}.log", ours):
            (root / log).unlink()
    for emptied in (folder, project.LOGS / folder.name) if removed else ():
        with suppress(OSError):
            (root / emptied).rmdir()


def remove_leftovers(root: Path, sources: Iterable[str]) -> None:
    """Remove our results of the sources that have left raw/, and the caches of release 1.0."""
    ours, current = _recorded(root), {*sources, project.ALL_SOURCES}
    for stage in (project.FIGURES, project.WORK):
        for left in (root / stage).glob("[!.]*/"):
            if left.name not in current and not left.is_symlink():
                _remove_ours(root, stage / left.name, ours)
    for source, stage_name in itertools.product(current, _OLD_STAGES.split()):
        if _is_ours(root, cache := project.WORK / source / f"{stage_name}.result", ours):
            (root / cache).unlink()
