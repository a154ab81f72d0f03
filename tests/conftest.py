import functools
import shutil
from types import SimpleNamespace

import pytest
from hypothesis import settings

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=40, database=None)
settings.load_profile("seeded")


@pytest.fixture(scope="session", autouse=True)
def _own_state_folder(tmp_path_factory):
    """Keeps the receipts of the files that tests save out of the developer's home."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("XDG_STATE_HOME", str(tmp_path_factory.mktemp("state")))
        yield


@pytest.fixture(scope="session")
def study(uncontributed):
    """study(source_id): that source's OCR text carried through its stages, once a test run."""
    from cylheat.pipeline.chain import run_source

    return functools.cache(functools.partial(run_source, root=uncontributed))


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


@pytest.fixture
def root(tmp_path, monkeypatch):
    """A project with no source, as the current folder. Some folders of tests have their own."""
    from cylheat.project import BUNDLED

    folder = tmp_path / "project"
    shutil.copytree(BUNDLED / "schemas/archive", folder / "schemas/archive")
    (folder / "raw").mkdir()
    (folder / "Snakefile").touch()
    monkeypatch.chdir(folder)
    return folder
