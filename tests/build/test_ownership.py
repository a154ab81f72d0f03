"""A build removes only what a build wrote, and says when its inputs changed under it."""

import shutil
import signal
import subprocess

import pytest

from benchmarks.faults import BUILD, plant, unaccounted
from benchmarks.harness import SNAKEMAKE, change_an_erratum, copy_project, cost, replace_text
from cylheat import project
from cylheat.build import outputs
from cylheat.files import sha256

ELSEWHERE = ["figures/chapter3/a.png", "work/runs/a.result", "logs/rig/a.log"]
AMONG_OURS = ["archive/a.csv", "site/a.html"]
IN_OUR_PLACE = ["site/index.html", "overview.png", "ro-crate-metadata.json", "archive/README.md"]
DEEP = ["figures/kakade1972/a.png", "figures/all/.b/c", "site/static/.d", "work/all/a.result"]

CACHES = [
    *("work/all/manual.pickle", "work/all/compare.receipt", "logs/all/compare.log"),
    *("work/code.digest", "work/all/site.result"),
]


@pytest.fixture(scope="module")
def small(tmp_path_factory):
    """A fresh clone with two sources, after its first build, in which files of a user's stood."""
    root = copy_project(tmp_path_factory.mktemp("small"), ["kakade1972", "daryabeigi1986"])
    plant(root, [*ELSEWHERE, *AMONG_OURS])
    cost([*SNAKEMAKE, "--cores", "4"], root)
    return root


@pytest.fixture
def root(small, tmp_path):
    ignore = shutil.ignore_patterns("set-aside")
    return shutil.copytree(small, tmp_path / "project", ignore=ignore)


def set_aside(root):
    folder = root / "derived/set-aside"
    paths = [path for path in folder.rglob("*") if path.is_file() or path.is_symlink()]
    return sorted("/".join(path.relative_to(folder).parts[1:]) for path in paths)


def everything(root):
    return {path: path.is_file() and sha256(path) for path in root.rglob("*")}


@pytest.mark.parametrize(
    "names",
    [ELSEWHERE + AMONG_OURS, IN_OUR_PLACE, ["archive/SHA256SUMS", "archive/datapackage.json"]],
)
def test_a_foreign_derived_is_refused_before_anything_changes(names, cli, tmp_path, monkeypatch):
    plant(tmp_path, names)
    monkeypatch.chdir(tmp_path)
    before, result = everything(tmp_path), cli("build")
    assert result.code == 2 and "holds files that cylheat did not write" in result.err
    assert everything(tmp_path) == before


def test_snakemake_itself_refuses_a_foreign_derived(tmp_path, snakemake):
    shutil.rmtree(copy_project(tmp_path) / "derived")
    plant(tmp_path, ELSEWHERE + AMONG_OURS + IN_OUR_PLACE)
    before, result = everything(tmp_path / "derived"), snakemake(tmp_path)
    assert result.returncode == 2 and "did not write" in result.said
    assert everything(tmp_path / "derived") == before


def test_a_fresh_clone_sets_aside_the_users_files_and_none_of_its_own(small):
    assert set_aside(small) == AMONG_OURS
    assert all((small / "derived" / name).is_file() for name in ELSEWHERE)


def test_users_files_outlive_a_build_that_replaces_everything_round_them(root, snakemake, cli):
    names = [*AMONG_OURS, *IN_OUR_PLACE, *DEEP, *CACHES, "figures/daryabeigi1986/a.png"]
    names.append("logs/daryabeigi1986/fit.log")
    shutil.copytree(root / "derived/work/kakade1972", root / "derived/work/backup")
    backup = everything(root / "derived/work/backup")
    plant(root, names)
    shutil.rmtree(root / "raw/daryabeigi1986")
    result = snakemake(root)
    assert result.returncode == 0, result.said
    assert not unaccounted(root, [*names, *ELSEWHERE], result.said)
    assert set(set_aside(root)) <= set(names)
    assert everything(root / "derived/work/backup") == backup
    assert sorted(p.name for p in root.glob("derived/*/daryabeigi1986/*")) == ["a.png", "fit.log"]
    assert cli("verify", root).code == 0
    assert "Nothing to be done" in snakemake(root).said


def test_a_linked_folder_and_all_in_it_outlive_a_build(root, tmp_path):
    served = (root / "derived/site").rename(tmp_path / "www")
    (served / "index.html").write_text("mine")
    (root / "derived/site").symlink_to(served)
    before = everything(served)
    result = subprocess.run(BUILD, cwd=root, capture_output=True, text=True)
    assert result.returncode == 0 and "Moved derived/site to" in result.stderr
    assert everything(served) == before and set_aside(root) == ["site"]


def test_snakemakes_own_cleaning_spares_a_users_files(root, snakemake):
    plant(root, IN_OUR_PLACE + DEEP + CACHES)
    assert snakemake(root, "--delete-all-output", "-n").returncode == 0 and not set_aside(root)
    result = snakemake(root, "--delete-all-output")
    assert not (root / "derived/figures/kakade1972").exists()
    assert not unaccounted(root, IN_OUR_PLACE + DEEP + CACHES, result.said)


def test_our_files_are_known_without_the_cache_and_the_record(root):
    shutil.rmtree(root / "derived/work")
    (root / project.RECORD).unlink()
    outputs.set_aside(root, [project.SITE, project.OVERVIEW, project.FIGURES / "all"])
    assert not set_aside(root)


@pytest.mark.parametrize("lost", ["work/*/*.receipt", ".cylheat/*"])
def test_our_caches_and_logs_are_known_by_either_record(root, snakemake, lost):
    for path in list(root.glob(f"derived/{lost}")):
        path.unlink()
    assert snakemake(root, "--forcerun", "parse_manual", "--until", "parse_manual").returncode == 0
    assert not set_aside(root)


def test_the_log_of_a_failed_job_is_ours(root, snakemake):
    (root / "raw/kakade1972/errata.csv").write_text("broken")
    assert [snakemake(root, "validate").returncode for _ in range(2)] == [1, 1]
    assert not set_aside(root)


def test_an_edit_of_the_inputs_during_a_build_is_reported_by_name(root, snakemake):
    (root / "derived/work/kakade1972/validated.pickle").unlink()
    command = [*BUILD, "--cores", "1"]
    with subprocess.Popen(command, cwd=root, stderr=subprocess.PIPE, text=True) as build:
        assert any("rule properties" in line for line in build.stderr)
        build.send_signal(signal.SIGSTOP)
        change_an_erratum(root)
        replace_text(root / "schemas/raw/daryabeigi1986/table1.json", " ", "\t")
        build.send_signal(signal.SIGCONT)
        said = build.communicate()[1]
    assert build.returncode == 2
    assert "ran: raw/kakade1972/errata.csv, schemas/raw/daryabeigi1986/table1.json." in said
    assert ("validate_source", "kakade1972") in snakemake(root, "-n").jobs
