"""Lay the project that came with the package out in a user's folder."""

import json
import os
import shutil
from pathlib import Path

from cylheat import project
from cylheat.files import files_in, free_name, replacing, sha256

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
        return dict(json.loads((root / _MANIFEST).read_text(encoding="utf-8")))
    except (OSError, ValueError, TypeError):
        return {}


def _shipped(bundled: Path) -> dict[str, str]:
    ours = [bundled / "Snakefile", *(p for name in _FOLDERS for p in files_in(bundled / name))]
    return {path.relative_to(bundled).as_posix(): sha256(path) for path in ours}


def is_of_another_release(root: Path) -> bool:
    """Whether `root` was laid out by a cylheat whose rules, schemas or data were not these."""
    is_checkout = (root / "workflow/cylheat").is_dir()
    return not is_checkout and _laid_out(root) not in ({}, _shipped(project.BUNDLED))


def _is_untouched(path: Path, content: str | None) -> bool:
    """Whether a file is as we laid it out. We lay out no links."""
    return not path.is_symlink() and path.is_file() and sha256(path) == content


def _is_outdated(path: Path) -> bool:
    is_rules = path.name == "Snakefile" or path.suffix == ".smk"
    return is_rules and path.is_file() and any(mark in path.read_bytes() for mark in _OUTDATED)


def lay_out(root: Path, bundled: Path = project.BUNDLED) -> list[str]:
    """Add missing files and renew untouched ones. Returns a remark on each changed one."""
    before, written, remarks = _laid_out(root), _shipped(bundled), []
    for name, content in written.items():
        target = root / name
        if target.is_file() and sha256(target) == content:
            continue
        if os.path.lexists(target) and not _is_untouched(target, before.get(name)):
            if not _is_outdated(target):
                if name != _SETTINGS:
                    remarks.append(f"Kept your {name}, which differs from cylheat's own.")
                continue
            kept = target.rename(free_name(target))
            remarks.append(
                f"Your {name} cannot run with this release. It is now {kept.name}: "
                "copy your changes into the new one."
            )
        target.parent.mkdir(parents=True, exist_ok=True)
        with replacing(target) as scratch:
            shutil.copyfile(bundled / name, scratch)
    for name in before.keys() - written.keys():  # what this release no longer has
        left = root / name
        if left.resolve().is_relative_to(root) and _is_untouched(left, before[name]):
            left.unlink()
    if written != before:
        with replacing(root / _MANIFEST) as scratch:
            scratch.write_text(json.dumps(written, indent=1), encoding="utf-8")
    return remarks
