"""Digests of code and data, by content: a modification time says nothing here."""

import functools
import hashlib
import json
import re
import sys
from collections.abc import Iterable, Mapping
from fnmatch import fnmatch
from pathlib import Path
from typing import Any

from cylheat import project
from cylheat.errors import InputError
from cylheat.files import files_in, sha256

#: Code that only some jobs run. Every job depends on all the rest, so a new module is never missed.
_PARTS = {
    "commands": (
        "cli/*",
        "contribute/*",
        "notes/contribute.py",
        "archive/review.py",
        "archive/diff*",
        "archive/verify*",
    ),
    "answers": ("prediction/*", "hotwire/*", "stats/*", "notes/predict.py", "notes/hotwire.py"),
    "site": ("site/*", "archive/tracing.py", "archive/provenance.py"),
    "archive": ("archive/*",),
    "drawing": ("plots/*",),
    "comparison": ("cross_source/*",),
    "source user": ("userdata/*", "inputs/*", "notes/compare.py"),
}
#: The parts that each rule's job runs beside the core. `own` stands for its source's package.
_RUNS = {
    "draw": ("own", "own figures", "drawing"),
    "to_parquet": ("archive",),
    "fit_slip": ("comparison",),
    "compare": ("comparison",),
    "draw_comparison": ("comparison", "comparison figures", "drawing"),
    "publish": ("archive", "comparison"),
    "parse_manual": ("site",),
    "render_site": ("site", "archive", "answers", "comparison", "source user"),
    "record": (),
}
#: The key of config/config.yaml that a rule's job reads.
SETTINGS = {
    "draw": "figures",
    "draw_comparison": "figures",
    "publish": "repository",
    "render_site": "repository",
}
_SKIPPED = ("__pycache__", "_project")
_LIBRARIES = (
    "coolprop",
    "frictionless",
    "jinja2",
    "latex2mathml",
    "markdown_it_py",
    "matplotlib",
    "numpy",
    "pandas",
    "pillow",
    "pint",
    "pyarrow",
    "pydantic",
    "python_calamine",
    "pyyaml",
    "scipy",
)


def digest(*parts: object) -> str:
    return hashlib.sha256(repr(parts).encode()).hexdigest()[:20]


def code_folder(root: Path) -> Path:
    """A checkout builds with its own code, and any other folder with the installed package."""
    own = root / "workflow/cylheat"
    return own if (own / "__init__.py").is_file() else project.PACKAGE


def hashes(paths: Iterable[Path], base: Path) -> dict[str, str]:
    """The hash of each file below `base`, by its path from there."""
    depth = len(base.parts)
    return {"/".join(path.parts[depth:]): sha256(path) for path in paths}


def libraries() -> list[str]:
    """The installed libraries that results depend on, as name-version."""
    found = {path.stem.lower() for folder in sys.path for path in Path(folder).glob("*.dist-info")}
    return sorted(name for name in found if name.partition("-")[0] in _LIBRARIES)


@functools.cache
def _part(name: str) -> str:
    """The part of the code that a file belongs to.

    >>> [_part(f"sources/a/{name}") for name in ("checks.py", "figures_wire.py", "figures/x.py")]
    ['source a', 'source a figures', 'source a figures']
    >>> _part("physics/fluids.py")
    'core'
    """
    folders = name.split("/")
    listed = (part for part, patterns in _PARTS.items() if any(fnmatch(name, p) for p in patterns))
    own = f"source {folders[1]}" if folders[0] == "sources" and len(folders) > 2 else "core"
    part = next(listed, own)
    draws = part not in ("core", "site") and any(f.startswith("figures") for f in folders)
    return f"{part} figures" if draws else part


def code_parts(root: Path) -> dict[str, str]:
    """A digest of each part of the package."""
    folder = code_folder(root)
    entries = [e for e in sorted(folder.iterdir()) if e.name[0] != "." and e.name not in _SKIPPED]
    paths = [path for entry in entries for path in (files_in(entry) or [entry]) if path.is_file()]
    parts: dict[str, list[tuple[str, str]]] = {}
    for name, content in hashes(paths, folder).items():
        parts.setdefault(_part(name), []).append((name, content))
    return {part: digest(files) for part, files in parts.items()}


def manual_files(root: Path) -> list[Path]:
    """The manual that the site may show: the project's own, and the one of the package."""
    bases = [root] if code_folder(root).is_relative_to(root) else [root, project.BUNDLED]
    paths = [
        path
        for base in bases
        for path in [base / "README.md", base / "CONTRIBUTING.md", *files_in(base / "docs")]
    ]
    return [path for path in paths if path.is_file()]


class Fingerprints:
    """The code, data and settings of the project in `root`, as they stand when first read."""

    def __init__(self, root: Path, config: Mapping[str, Any]) -> None:
        self.root, self.config = root, config
        self.sources = project.source_ids(root)
        for source in self.sources:
            if fault := project.id_fault(source):
                raise InputError(f"raw/{source} cannot be a source: {fault}")
        self.code = code_parts(root)
        self._packages = {source: self._package(source) for source in self.sources}
        self._environment = libraries(), sys.version_info[:2]
        self._read: dict[tuple[str, str], dict[str, str]] = {}

    def raw_files(self, source: str) -> list[Path]:
        return files_in(self.root / "raw" / source) + files_in(self.root / "schemas/raw" / source)

    def digest(self, rule: str, source: str) -> str:
        """Of all that one job depends on, but for the results of other jobs."""
        own = f"source {self._packages.get(source, source)}"
        parts = ["core", *(part.replace("own", own) for part in _RUNS.get(rule, ("own",)))]
        if own == "source user":
            parts += ["answers", "archive"]
        code = [self.code.get(part) for part in parts]
        settings = json.dumps(self.config[SETTINGS[rule]]) if rule in SETTINGS else None
        data = self.files_read(rule, source), source == project.ALL_SOURCES and self.sources
        return digest(rule, source, code, data, settings, self._environment)

    def _package(self, source: str) -> str:
        """The package that reduces a source: the one that its source.yaml names, or its own."""
        path = self.root / "raw" / source / "source.yaml"
        text = path.read_bytes().replace(b"\0", b"") if path.is_file() else b""
        named = re.search(rb"[\r\n]chain: *[\"']?(\w+)", b"\n" + text)
        return named[1].decode() if named else source

    def files_read(self, rule: str, source: str) -> dict[str, str]:
        """The hash of each file of data that a job reads, by its name."""
        if (rule, source) not in self._read:
            self._read[rule, source] = self._hash_data(rule, source)
        return self._read[rule, source]

    def _hash_data(self, rule: str, source: str) -> dict[str, str]:
        if rule == "validate_source":
            return hashes(self.raw_files(source), self.root)
        if rule in ("to_parquet", "publish"):
            return hashes(files_in(self.root / "schemas/archive"), self.root)
        if rule in ("parse_manual", "render_site"):
            return {f"{n} {p.name}": sha256(p) for n, p in enumerate(manual_files(self.root))}
        return {}

    def changes(self, jobs: Iterable[tuple[str, str]]) -> list[str]:
        """What these jobs, each a rule and a source, depend on that has changed since."""
        now = Fingerprints(self.root, self.config)
        changed = {f"raw/{source}" for source in set(self.sources) ^ set(now.sources)}
        for job in jobs:
            if now.digest(*job) != self.digest(*job):
                files = now.files_read(*job).items() ^ self.files_read(*job).items()
                changed |= {"the manual" if name[0].isdigit() else name for name, _ in files}
                changed |= {"the code"} if now.code != self.code else set()
        return sorted(changed)
