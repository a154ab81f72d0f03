import functools
import os
import shutil
from types import SimpleNamespace

import pytest
from hypothesis import settings

from benchmarks.harness import SNAKEMAKE, copy_project, cost

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=40, database=None)
settings.load_profile("seeded")


@pytest.fixture(scope="session", autouse=True)
def _own_state_folder(tmp_path_factory):
    """Keeps the receipts of the files that tests save out of the developer's home."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("XDG_STATE_HOME", str(tmp_path_factory.mktemp("state")))
        yield


@pytest.fixture(scope="session")
def study():
    """study(source_id): that source carried through its stages from raw/, once a test run."""
    from cylheat.pipeline.chain import run_source

    return functools.cache(run_source)


@pytest.fixture(scope="session")
def undigitised():
    """undigitised(source_id): like `study`, but without whatever points have been digitised."""
    from cylheat.pipeline import chain
    from cylheat.project import BUNDLED

    @functools.cache
    def run(source_id):
        own = chain.validate(BUNDLED, source_id)
        own.tracings.clear()
        for step in chain.STEPS.values():
            step(own)
        return own

    return run


@pytest.fixture
def cli(capsys, monkeypatch):
    """cli(*arguments): run the command in this process, for its .code, .out and .err."""
    from cylheat.cli import main

    for delay in ("common._PROGRESS_AFTER_S", "hotwire_output._FIRST_REPORT_S"):
        monkeypatch.setattr(f"cylheat.cli.{delay}", 3600)  # or a busy machine would add lines

    def run(*arguments):
        capsys.readouterr()
        code = main([str(argument) for argument in arguments])
        out, err = capsys.readouterr()
        return SimpleNamespace(code=code, out=out, err=err)

    return run


@pytest.fixture(scope="session")
def built(tmp_path_factory):
    """A copy of the project, as a fresh clone has it, after its first build. Do not change it."""
    import fcntl

    own = tmp_path_factory.getbasetemp()
    shared = own.parent if "PYTEST_XDIST_WORKER" in os.environ else own
    root = shared / "built/a project"
    with (shared / "built.lock").open("w") as lock:  # the first worker builds it for all
        fcntl.flock(lock, fcntl.LOCK_EX)
        if not (root / "derived/ro-crate-metadata.json").exists():
            shutil.rmtree(root, ignore_errors=True)
            cost([*SNAKEMAKE, "--cores", "4"], copy_project(root))
    return root
