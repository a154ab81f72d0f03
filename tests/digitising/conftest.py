import shutil

import pytest

from benchmarks.harness import remove_contributions
from cylheat.pipeline.chain import run_source
from cylheat.project import BUNDLED
from tests.digitising.scans import project, saved


def lay_out(root):
    """The raw data and the schemas as a project of their own, with no contribution."""
    for name in ("raw", "schemas"):
        shutil.copytree(BUNDLED / name, root / name)
    remove_contributions(root)
    (root / "Snakefile").touch()
    return root


class Desk:
    """A project, and the command that contributes a figure to it."""

    def __init__(self, folder, cli):
        self.folder, self.root, self.cli = folder, lay_out(folder / "project"), cli

    def give(self, file, source, figure, *flags, by="Ann Lee", page=57):
        names = ["--source", source, "--figure", figure, "--page", page, "--by", by]
        return self.cli("contribute", "figure", file, *names, "--project", self.root, *flags)

    def scan(self, sets, x, y, name="scan.json", **scan):
        return saved(self.folder / name, project(sets, x, y, **scan))

    def study(self, source, until="correct"):
        return run_source(source, until, self.root)

    def files(self):
        return {path: path.read_bytes() for path in self.root.rglob("*") if path.is_file()}


@pytest.fixture
def desk(tmp_path, cli):
    return Desk(tmp_path, cli)
