"""New points reach the answer, in an archive to which made-up rows are added."""

import json
import shutil

import ht
import numpy as np
import pandas as pd
import pytest

import cylheat
from cylheat.project import find_archive

RE = np.geomspace(1800, 14_000, 12)
TUBE = {"diameter": 0.008, "t_fluid": 293.15, "t_surface": 400.0}


def archive_with(folder, factor, *, added=False, pr=0.71, **columns):
    """The archive, and a source whose Re and Nu lie `factor` times Churchill and Bernstein's."""
    folder.mkdir(exist_ok=True)
    for path in find_archive().glob("*.*"):
        shutil.copyfile(path, folder / path.name)
    rows = {
        "id": [f"made_up-{place}" for place in range(len(RE))],
        **{"source": "made_up", "fluid": "air", "quality": "ok", "re_published": RE},
        "nu_published": factor * ht.Nu_cylinder_Churchill_Bernstein(RE, pr),
    }
    source = {"source": ["made_up"], "added": [added]}
    for name, new in (("measurements", rows | columns), ("sources", source)):
        table = cylheat.load(name)
        if name == "measurements":
            table = table[~table["re_published"].between(100, 15_000)]
        pd.concat([table, pd.DataFrame(new)]).to_parquet(folder / f"{name}.parquet", index=False)
    return folder


def note(answer, code):
    return next((each for each in answer.notes if each.code == f"predict.{code}"), None)


@pytest.mark.parametrize("factor", [0.6, 1.5])
@pytest.mark.parametrize("case", [{"re": 5000}, TUBE | {"velocity": 13}])
def test_a_report_that_disagrees_is_named_and_widens_the_interval(tmp_path, factor, case):
    before = cylheat.predict(**case)
    answer = cylheat.predict(**case, archive=archive_with(tmp_path, factor))
    assert answer.nu == before.nu
    assert answer.nu_low < factor * answer.nu < answer.nu_high
    unmoved = "nu_high" if factor < 1 else "nu_low"
    assert getattr(answer, unmoved) == pytest.approx(getattr(before, unmoved))
    named = note(answer, "nearby").values
    near = np.count_nonzero(np.abs(np.log(RE / answer.re)) <= np.log(2))
    assert (named["source"], named["n"]) == ("made_up", near)
    assert named["bias_pct"] == pytest.approx(100 * (1 / factor - 1), abs=0.5)
    assert note(answer, "widened").values["sources"] == ["made_up"]


@pytest.mark.parametrize(("factor", "added"), [(1.05, False), (1.5, True)])
def test_a_report_that_agrees_or_an_uncited_source_is_only_named(tmp_path, factor, added):
    answer = cylheat.predict(re=5000, archive=archive_with(tmp_path, factor, added=added))
    assert answer.nu_high == pytest.approx(cylheat.predict(re=5000).nu_high)
    assert note(answer, "nearby").values["cited"] is not added
    assert note(answer, "widened") is None


def test_the_widening_fades_smoothly_to_nothing(tmp_path):
    re = np.geomspace(100, 200_000, 3000)
    answer = cylheat.predict(re=re, archive=archive_with(tmp_path, 1.6))
    added = np.log(answer.nu_high / cylheat.predict(re=re).nu_high)
    assert np.abs(np.diff(added)).max() < 0.004
    assert added[(re > RE[0]) & (re < RE[-1])].min() > 0.25
    assert added[(re < 500) | (re > 50_000)] == pytest.approx(0, abs=1e-12)


def test_suspect_rows_count_for_nothing(tmp_path):
    answer = cylheat.predict(re=5000, archive=archive_with(tmp_path, 1.6, quality="suspect"))
    assert answer.notes == cylheat.predict(re=5000).notes


@pytest.mark.parametrize(
    ("fluid", "pr", "columns"), [("water", 6.0, {"pr_film": 6.0}), ("He:0.7,CO2:0.3", 0.41, {})]
)
def test_points_in_another_fluid_count_for_that_fluid_alone(tmp_path, fluid, pr, columns):
    archive = archive_with(tmp_path, 1.6, pr=pr, fluid=fluid, **columns)
    own, air = (cylheat.predict(re=5000, pr=each, archive=archive) for each in (pr, 0.71))
    assert note(own, "nearby").values["bias_pct"] == pytest.approx(-37.5, abs=2)
    assert own.nu_high > 1.6 * own.nu
    assert air.notes == cylheat.predict(re=5000, pr=0.71).notes


def test_points_with_no_temperatures_have_the_prandtl_number_that_their_table_states(tmp_path):
    archive = archive_with(tmp_path, 1.0, pr=2.0, fluid="water", frame="runs")
    name = "recomputed/made_up/runs"
    (archive / name).parent.mkdir(parents=True)
    own = pd.DataFrame({"id": [f"made_up-{place}" for place in range(len(RE))], "pr": 2.0})
    own.to_parquet(archive / f"{name}.parquet")
    package = json.loads((archive / "datapackage.json").read_text(encoding="utf-8"))
    fields = [{"name": "id", "type": "string"}, {"name": "pr", "type": "number"}]
    package["resources"].append({"name": name, "schema": {"fields": fields}})
    (archive / "datapackage.json").write_text(json.dumps(package), encoding="utf-8")
    answer = cylheat.predict(re=5000, pr=2.0, archive=archive)
    assert note(answer, "nearby").values["bias_pct"] == pytest.approx(0, abs=2)


def test_the_command_lists_the_points_and_computes_the_gap(tmp_path, cli):
    archive = str(archive_with(tmp_path, 1.5))
    text = cli("predict", "--re", "5000", "--archive", archive).out
    assert "from made_up" in text
    assert "no measurement" not in text.lower()
    result = json.loads(cli("predict", "--re", "5000", "--archive", archive, "--json").out)
    assert len(result["nearby_ids"]) == result["nearby"]["n"] > 0
    assert result["gap_re"] is None
    assert "to 1,800." in cli("predict", "--re", "400", "--archive", archive).out


def test_an_archive_that_changes_is_read_again(tmp_path):
    ends = [cylheat.predict(re=5000, archive=archive_with(tmp_path, f)).nu_high for f in (1, 2)]
    assert ends[1] > 1.5 * ends[0]


def test_a_law_that_the_points_cannot_test_gives_way_to_ours(tmp_path):
    def own(re, turbulence):
        return re**0.5 * (1 + turbulence)

    answer = cylheat.predict(re=5000, correlation=own, archive=archive_with(tmp_path, 1.5))
    assert note(answer, "nearby").values["law"] == "cylheat_unified"
