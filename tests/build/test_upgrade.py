"""What the released cylheat stored, made here by its own code, still builds and opens."""

import io
import os
import shutil
import subprocess
import tarfile

import pandas as pd
import pytest

import cylheat
from benchmarks.faults import plant, unaccounted
from benchmarks.harness import CYLHEAT, replace_text
from cylheat import project
from cylheat.build.fingerprints import hashes
from cylheat.files import files_in

RELEASES = ["e223a03", "91e066c"]
ADDED = ["--source", "mine", "--diameter", "0.75in", "--length", "300mm"]
PLANTED = ["archive/a.csv", "figures/all/a.png", "figures/b/a.png", "site/index.html", "work/b/a"]


def run(command, folder, **environment):
    env = os.environ | environment
    result = subprocess.run(command, cwd=folder, env=env, capture_output=True, text=True)
    assert result.returncode == 0, result.stderr[-3000:]
    return result


@pytest.fixture(scope="module", params=RELEASES)
def release(request):
    return request.param


@pytest.fixture(scope="module")
def stored(release, tmp_path_factory):
    """A folder that the release built, with an added source and an erratum of the user's own."""
    code, folder = tmp_path_factory.mktemp("release"), tmp_path_factory.mktemp("stored")
    packed = subprocess.run(["git", "archive", release], cwd=project.BUNDLED, capture_output=True)
    if packed.returncode and not os.environ.get("CI"):
        pytest.skip("this copy has no git history")
    with tarfile.open(fileobj=io.BytesIO(packed.stdout)) as tar:
        tar.extractall(code, filter="data")
    for name in set(project.source_ids(code)) - {"kakade1972"}:  # which keeps this build short
        shutil.rmtree(code / "raw" / name)
    old = {"PYTHONPATH": str(code / "workflow")}
    run([*CYLHEAT, "build", folder], code.parent, **old)
    run([*CYLHEAT, "add", code / "examples/made_up_readings.csv", *ADDED], folder, **old)
    replace_text(folder / "raw/kakade1972/errata.csv", ",135.91,recon", ",135.90,recon")
    run([*CYLHEAT, "build"], folder, **old)
    return folder


def assert_only_the_users_files_moved(root, said):
    assert not unaccounted(root, PLANTED, said)
    assert len(files_in(root / "derived/set-aside")) == 3


def test_a_released_archive_opens_with_its_units(stored, cli):
    assert cli("verify", stored).code == 0
    rows = cylheat.load("measurements", archive=stored)
    assert rows.attrs["units"]["diameter_m"] == "m" and "Kakade" in rows.attrs["citation"]
    assert cli("trace", rows["id"].iloc[-1], "nu_film", "--archive", stored).code == 0


def test_a_released_build_folder_builds_with_nothing_lost(stored, release, tmp_path):
    root = shutil.copytree(stored, tmp_path / "upgraded")
    replace_text(root / "workflow/rules/fit.smk", "mem_mb=500", "mem_mb=900")
    replace_text(root / "workflow/rules/archive.smk", "mem_mb=500", "mem_mb=900")
    plant(root, PLANTED)
    mine = [*files_in(root / "raw/mine"), root / "raw/kakade1972/errata.csv"]
    before = hashes([*mine, *files_in(root / "schemas/raw/mine")], root)
    said = run([*CYLHEAT, "build"], root).stderr
    assert_only_the_users_files_moved(root, said)
    assert ("Your workflow/rules/fit.smk cannot run" in said) == (release == "e223a03")
    assert hashes([root / name for name in before], root) == before
    assert "mem_mb=900" in max(root.glob("workflow/rules/fit.smk*")).read_text()
    assert set(cylheat.list_tables(stored)) <= set(cylheat.list_tables(root))
    old, new = (cylheat.load(archive=f).query("source == 'mine'") for f in (stored, root))
    assert len(old) == 10
    new = new.astype({"ocr_line": old["ocr_line"].dtype})  # it is nullable once a page adds a row
    pd.testing.assert_frame_equal(
        old.reset_index(drop=True), new[old.columns].reset_index(drop=True)
    )


def test_snakemake_itself_renews_a_released_build_folder(stored, tmp_path, snakemake):
    root = shutil.copytree(stored, tmp_path / "upgraded")
    plant(root, PLANTED)
    result = snakemake(root)
    assert result.returncode == 0, result.said
    assert_only_the_users_files_moved(root, result.said)
    assert ("fit", "mine") in result.jobs
