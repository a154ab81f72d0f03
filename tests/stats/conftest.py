import shutil

import pytest

import cylheat
from cylheat import project


@pytest.fixture(scope="module")
def rows():
    return cylheat.load("measurements").query("quality == 'ok'").dropna(subset="u_nu_film")


@pytest.fixture
def copy(tmp_path):
    return shutil.copytree(project.find_archive(), tmp_path / "archive")
