import pytest
from cylheat.build.plan import Plan

from benchmarks.harness import change_an_erratum, copy_project, replace_text
from cylheat.errors import InputError
from cylheat.project import BUNDLED, source_ids

STAGES = ("validate", "properties", "correct", "fit", "figures", "pack")
PUBLISHING = {(stage, "all") for stage in ("archive", "site", "record")}
SHARED = PUBLISHING | {("fit", "all"), ("figures", "all")}
KAKADE = {(stage, "kakade1972") for stage in STAGES}


@pytest.fixture
def root(tmp_path):
    return copy_project(tmp_path)


def stale_after(root, change):
    before = Plan(root).jobs
    change()
    return {name for name, job in Plan(root).jobs.items() if job.digest != before[name].digest}


def test_a_change_to_one_source_leaves_the_others_alone(root):
    assert stale_after(root, lambda: change_an_erratum(root)) == KAKADE | SHARED


@pytest.mark.parametrize(
    ("path", "expected"),
    [
        ("schemas/raw/kakade1972/runs.json", KAKADE | SHARED),
        ("schemas/archive/fits.json", PUBLISHING | {("pack", s) for s in source_ids(BUNDLED)}),
        ("workflow/cylheat/sources/kakade1972/reduction.py", KAKADE | SHARED),
        ("workflow/cylheat/comparison/analysis.py", SHARED),
        ("workflow/cylheat/cli/tables.py", set()),
    ],
)
def test_a_change_reruns_what_depends_on_it_whatever_its_time(root, path, expected):
    assert stale_after(root, lambda: replace_text(root / path, " ", "\t")) == expected


def test_a_change_to_physics_reruns_everything(root):
    path = root / "workflow/cylheat/physics/end_loss.py"
    assert stale_after(root, lambda: replace_text(path, " ", "\t")) == set(Plan(root).jobs)


def test_a_change_of_style_redraws_and_recomputes_nothing(root):
    path = root / "workflow/cylheat/plots/style.py"
    stale = stale_after(root, lambda: replace_text(path, " ", "\t"))
    assert {stage for stage, _ in stale} == {"figures", "archive", "site", "record"}


@pytest.mark.parametrize("name", ["kakade1972 copy", "site", "a;b"])
def test_a_folder_whose_name_is_no_id_is_refused(root, name):
    (root / "raw" / name).mkdir()
    with pytest.raises(InputError, match=f"raw/{name} cannot be a source"):
        Plan(root)
