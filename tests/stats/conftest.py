import shutil

import pytest

import cylheat
from cylheat import project


@pytest.fixture(scope="package")
def rows():
    return cylheat.load("measurements").query("quality == 'ok'").dropna(subset="u_nu_film")


@pytest.fixture
def copy(tmp_path):
    return shutil.copytree(project.BUNDLED / project.ARCHIVE, tmp_path / "archive")
