"""Which jobs a change reruns, as a dry run tells."""

import shutil

import pytest

from benchmarks.harness import change_an_erratum, contributed, copy_project, replace_text
from cylheat.build.fingerprints import Fingerprints
from cylheat.errors import InputError
from cylheat.project import BUNDLED, source_ids

SOURCES = source_ids(BUNDLED)
STAGES = ("validate_source", "properties", "correct", "fit", "draw", "to_parquet")
SITE = {("render_site", "all"), ("record", "all")}
PUBLISHING = SITE | {("publish", "all")}
DRAWING = PUBLISHING | {("draw_comparison", "all")} | {("draw", source) for source in SOURCES}
SHARED = PUBLISHING | {("compare", "all"), ("draw_comparison", "all")}
KAKADE = {(stage, "kakade1972") for stage in STAGES}
SLIP, MANUAL = {("fit_slip", "all")}, {("parse_manual", "all")}
EVERYTHING = SHARED | SLIP | MANUAL | {(stage, source) for stage in STAGES for source in SOURCES}
#: A source that `add` wrote is reduced by the code for users' data.
ADDED = {(stage, path.name) for stage in STAGES for path in contributed(BUNDLED)} & EVERYTHING


@pytest.mark.parametrize("record", [True, False], ids=["with", "without Snakemake's record"])
def test_a_change_to_one_source_leaves_the_others_alone(root, snakemake, record):
    if not record:
        shutil.rmtree(root / ".snakemake")
    change_an_erratum(root)
    result = snakemake(root, "-n")
    assert result.jobs == KAKADE | SHARED
    assert ("Params have changed" in result.said) == record


@pytest.mark.parametrize(
    ("path", "expected"),
    [
        ("schemas/raw/kakade1972/runs.json", KAKADE | SHARED),
        ("schemas/archive/fits.json", PUBLISHING | {("to_parquet", s) for s in SOURCES}),
        ("workflow/cylheat/sources/kakade1972/reduction.py", KAKADE | SHARED),
        ("workflow/cylheat/cross_source/analysis.py", SHARED | SLIP),
        ("workflow/cylheat/userdata/api.py", ADDED | SHARED if ADDED else SITE),
        ("workflow/cylheat/physics/end_loss.py", EVERYTHING),
        ("workflow/cylheat/plots/style.py", DRAWING),
        ("docs/data.md", SITE | MANUAL),
        ("workflow/cylheat/cli/tables.py", set()),
    ],
)
def test_a_change_reruns_what_depends_on_it_whatever_its_time(root, snakemake, path, expected):
    replace_text(root / path, " ", "\t")
    result = snakemake(root, "-n")
    assert (result.returncode, result.jobs) == (0, expected)


def test_a_new_resolution_redraws_and_recomputes_nothing(root, snakemake):
    replace_text(root / "config/config.yaml", "dpi: 200", "dpi: 300")
    assert snakemake(root, "-n").jobs == DRAWING


def test_a_source_that_leaves_is_taken_out_of_the_archive(root, snakemake):
    shutil.rmtree(root / ".snakemake")
    shutil.rmtree(root / "raw/kakade1972")
    assert snakemake(root, "-n").jobs == SHARED | SLIP | MANUAL


@pytest.mark.parametrize("name", ["kakade1972 copy", "site", "a;b"])
def test_a_folder_whose_name_is_no_id_is_refused(tmp_path, name):
    (copy_project(tmp_path) / "raw" / name).mkdir()
    with pytest.raises(InputError, match=f"raw/{name} cannot be a source"):
        Fingerprints(tmp_path, {})
