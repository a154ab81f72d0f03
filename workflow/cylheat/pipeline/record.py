"""The record of one build, as an RO-Crate: versions, times, and the hash of each file."""

import json
import platform
from collections.abc import Sequence
from datetime import UTC, datetime
from pathlib import Path
from typing import Any

from rocrate.model import ContextEntity
from rocrate.rocrate import ROCrate

import cylheat
from cylheat import project
from cylheat.archive.manual import CAVEAT
from cylheat.archive.metadata import TITLE
from cylheat.build.fingerprints import code_parts, digest, libraries
from cylheat.build.outputs import replacing_output
from cylheat.build.receipts import Receipt
from cylheat.errors import InputError


def _add(crate: ROCrate, identifier: str, kind: str, /, **properties: Any) -> Any:
    return crate.add(ContextEntity(crate, identifier, {"@type": kind, **properties}))


def _time(seconds: float) -> str:
    return datetime.fromtimestamp(seconds, UTC).isoformat(timespec="seconds")


def _software(crate: ROCrate, root: Path) -> Any:
    from importlib.metadata import version

    versions = {"python": platform.python_version(), "snakemake": version("snakemake")}
    versions |= dict(library.split("-", 1) for library in libraries())
    needs = [
        _add(crate, f"#{name}", "SoftwareApplication", name=name, version=number)
        for name, number in versions.items()
    ]
    code = digest(sorted(code_parts(root).items()))
    own = {"name": "cylheat", "version": cylheat.__version__, "identifier": code}
    return _add(crate, "#cylheat", "SoftwareApplication", **own, softwareRequirements=needs)


def _whole(root: Path, path: Path) -> Receipt:
    receipt = Receipt.read(root / path)
    if receipt is None or receipt.damaged(root):
        name = receipt.damaged(root)[0] if receipt else path
        raise InputError(f"{name} was changed while the build ran. Build again.")
    return receipt


def _is_cache(name: str) -> bool:
    return Path(name).is_relative_to(project.WORK)


def _action(crate: ROCrate, root: Path, path: Path, receipt: Receipt, software: Any) -> Any:
    outputs = [
        crate.add_file(root / name, name.removeprefix("derived/"), properties={"sha256": sha})
        for name, sha in receipt.outputs.items()
        if not _is_cache(name)
    ]
    return _add(
        crate,
        f"#{path.stem}-{path.parent.name}",
        "CreateAction",
        name=f"{path.stem}: {path.parent.name}",
        identifier=receipt.digest,
        instrument=software,
        startTime=_time(receipt.started),
        endTime=_time(receipt.ended),
        result=outputs,
    )


def write_record(root: Path, receipt_paths: Sequence[Path], output: Path) -> None:
    """Describe derived/. Its inputs lie outside that folder, so they are named, not contained."""
    crate, receipts = ROCrate(), {path: _whole(root, path) for path in receipt_paths}
    crate.name, crate.description = TITLE, f"One build of the archive, figures and site. {CAVEAT}"
    licence = "https://creativecommons.org/licenses/by/4.0/"
    crate.license = _add(crate, licence, "CreativeWork", name="CC BY 4.0")
    software = _software(crate, root)
    actions = {path: _action(crate, root, path, each, software) for path, each in receipts.items()}
    makers = {name: actions[path] for path, each in receipts.items() for name in each.outputs}
    for path, receipt in receipts.items():
        actions[path]["object"] = [
            makers[name]
            if name in makers
            else _add(crate, f"#{name}", "MediaObject", name=name, sha256=sha)
            for name, sha in receipt.inputs.items()
        ]
    crate.root_dataset["mentions"] = list(actions.values())
    with replacing_output(root, output) as scratch:
        scratch.write_text(json.dumps(crate.metadata.generate(), indent=1), encoding="utf-8")
