"""The projects that tests work on.

A test that expects a count, a fitted value or a verdict expects that of the OCR text alone. So it
gets the data without what people have contributed, and no contribution can break it. The tests of
the build and the manual, and those of what holds for every row, get the data as it is.
"""

import os
import shutil

import pytest

from benchmarks.harness import SNAKEMAKE, contributed, copy_project, cost
from cylheat.project import ARCHIVE, BUNDLED

_HAS_CONTRIBUTIONS = bool(contributed(BUNDLED))
_AS_IT_IS = (
    "build",
    "contribute",
    "test_manual.py",
    "archive/test_citing.py",
    "archive/test_ecosystem.py",
)


def _built_once(tmp_path_factory, name, *targets, contributions=True):
    """A copy of the project after its first build, which the first worker makes for all."""
    import fcntl

    own = tmp_path_factory.getbasetemp()
    shared = own.parent if "PYTEST_XDIST_WORKER" in os.environ else own
    root, done = shared / name / "a project", shared / f"{name}.done"
    with (shared / f"{name}.lock").open("w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        if not done.exists():
            shutil.rmtree(root, ignore_errors=True)
            copy_project(root, contributions=contributions)
            cost([*SNAKEMAKE, "--cores", "4", *targets], root)
            done.touch()
    return root


@pytest.fixture(scope="session")
def built(tmp_path_factory):
    """A copy of the project, as a fresh clone has it, after its first build. Do not change it."""
    return _built_once(tmp_path_factory, "built")


@pytest.fixture(scope="session")
def uncontributed(tmp_path_factory):
    """The project with no contribution, and its archive. Do not change it."""
    if not _HAS_CONTRIBUTIONS:
        return BUNDLED
    return _built_once(tmp_path_factory, "uncontributed", "archive", contributions=False)


@pytest.fixture(scope="module", autouse=True)
def _default_archive(request):
    as_it_is = any(request.path.is_relative_to(BUNDLED / "tests" / name) for name in _AS_IT_IS)
    with pytest.MonkeyPatch.context() as patch:
        if _HAS_CONTRIBUTIONS and not as_it_is:
            archive = request.getfixturevalue("uncontributed") / ARCHIVE
            patch.setenv("CYLHEAT_ARCHIVE", str(archive))
        yield
