"""Lay the project that came with the package out in a user's folder."""

import itertools
import json
import shutil
from pathlib import Path

from cylheat import project
from cylheat.files import files_in, replacing, sha256

_FOLDERS = (
    "raw",
    "schemas",
    "config",
    "profiles",
    "workflow/rules",
    "workflow/report",
    "workflow/schemas",
)
#: A Snakefile or rule file that holds one of these cannot run with this release.
_OUTDATED = (b"cylheat.build.start", b"{JOB}", b"PLAN.results(")
#: The hash of each file as we last wrote it, which tells a user's change from an older release.
_MANIFEST = ".cylheat-layout.json"
_SETTINGS = "config/config.yaml"


def _laid_out(root: Path) -> dict[str, str]:
    try:
        return json.loads((root / _MANIFEST).read_text(encoding="utf-8"))
    except (OSError, ValueError):
        return {}


def _is_outdated(path: Path) -> bool:
    is_rules = path.name == "Snakefile" or path.suffix == ".smk"
    return is_rules and any(mark in path.read_bytes() for mark in _OUTDATED)


def _set_aside(path: Path) -> Path:
    names = (path.with_name(f"{path.name}.old{number or ''}") for number in itertools.count())
    return path.rename(next(name for name in names if not name.exists()))


def lay_out(root: Path, bundled: Path = project.BUNDLED) -> list[str]:
    """Add missing files and renew untouched ones. Returns a remark on each changed one."""
    before = _laid_out(root)
    ours = [bundled / "Snakefile", *(p for name in _FOLDERS for p in files_in(bundled / name))]
    written, remarks = {}, []
    for path in ours:
        name = path.relative_to(bundled).as_posix()
        target, written[name] = root / name, sha256(path)
        found = sha256(target) if target.exists() else None
        if found == written[name]:
            continue
        if found not in (None, before.get(name)):
            if not _is_outdated(target):
                if name != _SETTINGS:
                    remarks.append(f"Kept your {name}, which differs from cylheat's own.")
                continue
            remarks.append(
                f"Your {name} cannot run with this release. It is now {_set_aside(target).name}: "
                "copy your changes into the new one."
            )
        target.parent.mkdir(parents=True, exist_ok=True)
        with replacing(target) as scratch:
            shutil.copyfile(path, scratch)
    for name in before.keys() - written.keys():  # what this release no longer has
        left = root / name
        if left.is_file() and left.resolve().is_relative_to(root) and sha256(left) == before[name]:
            left.unlink()
    if written != before:
        with replacing(root / _MANIFEST) as scratch:
            scratch.write_text(json.dumps(written, indent=1), encoding="utf-8")
    return remarks
