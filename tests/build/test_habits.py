"""Snakemake's own commands do what its manual says."""

import re
import shutil

import pytest
from PIL import Image

from benchmarks.harness import change_an_erratum, copy_project, replace_text
from cylheat import project
from cylheat.build.fingerprints import hashes
from cylheat.files import files_in

SOURCES = project.source_ids(project.BUNDLED)
TABLE, PAGE = "derived/archive/measurements.parquet", "derived/site/index.html"
FIGURE = "derived/figures/all/overview.svg"
LAW = "derived/archive/cylheat_unified.json"


def outputs(root):
    parts = ("derived/archive", "derived/figures", "derived/site")
    return hashes([file for part in parts for file in files_in(root / part)], root)


def lose(path):
    shutil.rmtree(path) if path.is_dir() else path.unlink()


@pytest.mark.parametrize(
    ("lost", "maker"),
    [
        (TABLE, "publish"),
        ("derived/archive", "publish"),
        ("derived/archive/as_read/kakade1972/runs.parquet", "publish"),
        (FIGURE, "draw_comparison"),
        ("derived/site/static/core.js", "render_site"),
        ("derived/work/all/compare.receipt", "compare"),
    ],
)
def test_a_plain_build_notices_any_one_loss(root, snakemake, lost, maker):
    lose(root / lost)
    assert (maker, "all") in snakemake(root, "-n").jobs


def test_a_fault_in_reading_the_receipts_stops_the_build(root, snakemake):
    replace_text(root / "workflow/cylheat/build/repair.py", "Receipt.read(", "Receipt.lost(")
    assert snakemake(root, "-n").returncode == 1


def test_a_plain_build_restores_what_is_lost(root, built, snakemake):
    for lost in ("derived/archive", "derived/figures/daryabeigi1986", "derived/site"):
        lose(root / lost)
    assert snakemake(root).returncode == 0
    assert outputs(root) == outputs(built)
    assert "Nothing to be done" in snakemake(root).said


def test_a_plain_build_mends_damage_under_an_old_time_with_no_record(root, built, snakemake):
    shutil.rmtree(root / ".snakemake")
    replace_text(root / "derived/archive/README.md", "cylheat", "damaged")
    replace_text(root / "derived/site/static/core.js", "const", "let")
    (root / "derived/work/daryabeigi1986/parquet.pickle").write_text("damaged")
    result = snakemake(root)
    assert result.returncode == 0, result.said
    assert "Not as the last build left it: derived/archive/README.md" in result.said
    assert outputs(root) == outputs(built)


@pytest.mark.parametrize(
    "target", [TABLE, "derived/archive/tables/cuffel1964/table4.parquet", LAW, PAGE]
)
def test_a_real_file_is_a_target(root, built, snakemake, target):
    (root / target).unlink()
    assert snakemake(root, target).returncode == 0
    assert (root / target).read_bytes() == (built / target).read_bytes()


def test_one_figure_is_built_from_its_own_source_alone_as_the_config_asks(tmp_path, snakemake):
    root, figure = copy_project(tmp_path), "derived/figures/daryabeigi1986/nusselt_curves"
    replace_text(root / "config/config.yaml", "[png, svg]", "[pdf]")
    replace_text(root / "config/config.yaml", "dpi: 200", "dpi: 72")
    result = snakemake(root, f"{figure}.pdf")
    assert result.returncode == 0, result.said
    assert {source for _, source in result.jobs} == {"daryabeigi1986"}
    assert (root / f"{figure}.pdf").read_bytes().startswith(b"%PDF")
    assert not (root / f"{figure}.svg").exists()
    with Image.open(root / f"{figure}.png") as picture:
        assert picture.info["dpi"][0] == pytest.approx(72, abs=0.1)
    assert "wrote" in (root / "derived/logs/daryabeigi1986/draw.log").read_text()


def test_a_setting_outside_the_schema_is_refused_by_name(root, snakemake):
    replace_text(root / "config/config.yaml", "[png, svg]", "[png, gif]")
    result = snakemake(root)
    assert result.returncode != 0
    assert "config/config.yaml" in result.said and "'gif' is not one of" in result.said


def test_the_resolution_can_be_set_on_the_command_line(built, snakemake):
    assert ("draw", "kakade1972") in snakemake(built, "-n", "--config", "figures={dpi: 90}").jobs


def test_a_file_of_a_whole_build_is_up_to_date_until_its_data_changes(root, snakemake):
    for target in ("figures/all/overview.svg", "archive/tables/kakade1972/runs.parquet"):
        assert "Nothing to be done" in snakemake(root, "-n", f"derived/{target}").said
    change_an_erratum(root)
    assert ("draw_comparison", "all") in snakemake(
        root, "-n", "derived/figures/all/overview.svg"
    ).jobs
    assert ("publish", "all") in snakemake(root, "-n", "derived/archive/cylheat_slip.json").jobs


def test_forcerun_reruns_a_stage_and_all_after_it(root, snakemake):
    rules = {rule for rule, _ in snakemake(root, "-n", "--forcerun", "fit").jobs}
    assert rules == {"fit", "draw", "to_parquet", "publish", "render_site", "record"}


@pytest.mark.parametrize(
    ("forced", "job"),
    [
        ("validate", ("validate_source", "ahmed1967")),
        ("archive", ("publish", "all")),
        (TABLE, ("publish", "all")),
        (FIGURE, ("draw_comparison", "all")),
        ("figures", ("draw", "cuffel1964")),
        ("all", ("record", "all")),
    ],
)
def test_forcing_a_target_reruns_the_job_behind_it(root, snakemake, forced, job):
    assert job in snakemake(root, "-n", "--forcerun", forced).jobs


def test_forceall_runs_every_job_again_and_gives_the_same_files(root, built, snakemake):
    result = snakemake(root, "--forceall")
    assert result.returncode == 0, result.said
    assert len(result.jobs) == 6 * len(SOURCES) + 7
    assert outputs(root) == outputs(built)


def test_a_figure_in_a_format_that_is_off_names_the_setting(built, snakemake):
    result = snakemake(built, "derived/figures/all/overview.pdf")
    assert result.returncode == 2
    assert "Add pdf to figures.formats in config/config.yaml" in result.said


def test_until_stops_after_a_stage(tmp_path, snakemake):
    jobs = snakemake(copy_project(tmp_path), "-n", "--until", "correct").jobs
    assert jobs == {(r, s) for r in ("validate_source", "properties", "correct") for s in SOURCES}


def test_commands_that_only_look_change_nothing(root, snakemake):
    replace_text(root / "workflow/cylheat/physics/end_loss.py", " ", "\t")
    (root / TABLE).write_text("damaged")
    before = hashes(files_in(root / "derived"), root)
    shown = {"-n": "record", "--summary": TABLE, "--dag": "digraph", "--list-rules": "properties"}
    for flag, expected in shown.items():
        result = snakemake(root, flag)
        assert result.returncode == 0, result.said
        assert expected in result.said
    assert hashes(files_in(root / "derived"), root) == before


def test_the_linter_finds_only_the_lack_of_conda_and_containers(built, snakemake):
    titles = set(re.findall(r"^ +\* (.*):$", snakemake(built, "--lint").said, re.M))
    assert titles == {"Specify a conda environment or container for each rule."}


def test_snakemake_writes_its_report_with_the_figures(root, snakemake):
    result = snakemake(root, "--report", "report.html")
    assert result.returncode == 0, result.stderr
    assert "overview.png" in (root / "report.html").read_text()


def test_a_folder_with_no_raw_data_gets_a_message(tmp_path, snakemake):
    shutil.rmtree(copy_project(tmp_path) / "raw")
    result = snakemake(tmp_path)
    assert result.returncode == 2
    assert "has no folder raw/" in result.said and "Traceback" not in result.said
