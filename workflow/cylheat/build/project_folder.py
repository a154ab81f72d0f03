"""Lay the project that came with the package out in a user's folder."""

import json
import shutil
from pathlib import Path

from cylheat import project
from cylheat.files import files_in, replacing, sha256

_FOLDERS = ("raw", "schemas", "profiles", "workflow/rules", "workflow/report")
#: The hash of each file as we last wrote it, which tells a user's change from an older release.
_MANIFEST = ".cylheat-layout.json"


def _laid_out(root: Path) -> dict[str, str]:
    try:
        return json.loads((root / _MANIFEST).read_text(encoding="utf-8"))
    except (OSError, ValueError):
        return {}


def lay_out(root: Path, bundled: Path = project.BUNDLED) -> list[str]:
    """Add missing files and renew untouched ones. Returns the changed ones, left as they are."""
    before = _laid_out(root)
    ours = [bundled / "Snakefile", *(p for name in _FOLDERS for p in files_in(bundled / name))]
    written, kept = {}, []
    for path in ours:
        name = path.relative_to(bundled).as_posix()
        target, written[name] = root / name, sha256(path)
        found = sha256(target) if target.exists() else None
        if found == written[name]:
            continue
        if found not in (None, before.get(name)):
            kept.append(name)
            continue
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
    return kept
