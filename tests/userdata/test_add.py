import json
import shutil
from pathlib import Path

import pandas as pd
import pytest
import yaml

import cylheat
from cylheat.archive.contents import shared_parts
from cylheat.archive.schemas import archive_schema, to_arrow, violations
from cylheat.cross_source.analysis import compare
from cylheat.errors import InputError
from cylheat.pipeline import chain
from cylheat.project import BUNDLED
from cylheat.userdata import adding
from tests.userdata.test_lab_readings import PROFILE, RIGHT, TUBE, WALL, words

EXAMPLES = BUNDLED / "examples"
RIG = {"diameter": "0.75in", "length": "300mm", "emissivity": "0.1", "tunnel_height": "300mm"}
RIG_FLAGS = [f"--{name.replace('_', '-')}={value}" for name, value in RIG.items()]


@pytest.fixture
def added(cli, root):
    """added(*arguments): the study of what `cylheat add` made, checked against the schemas."""

    def run(*arguments):
        done = cli("add", *arguments, "--source", "lab")
        assert done.code == 0, done.err
        study = chain.run_source("lab", root=root)
        for name, rows in shared_parts(study):
            schema = archive_schema(root, name)
            assert not list(violations(to_arrow(rows.assign(source="lab"), schema), schema))
        return study

    return run


def test_re_and_nu_alone_build_with_nulls_and_keep_their_lines(added, table, root):
    study = added(table("My rig\nRe;Nu\n1.200;17,5\n\n0;3\n2.400;24,25\n4.800;35\n"))
    rows = study.published("measurements")
    assert rows[["ocr_line", "re_published", "nu_published"]].values.tolist() == [
        [3, 1200, 17.5],
        [6, 2400, 24.25],
        [7, 4800, 35],
    ]
    assert not {"diameter_m", "re_film", "t_fluid_k"} & set(rows)
    assert study.tables["readings"].excerpt[6] == "2.400;24,25"
    assert "Line 5" in study.source.gaps[0].description
    assert study.fits["lab_readings_power_law"]["m"] == 0.5
    assert (root / chain.figures(study, root)[0]["path"]).is_file()


def test_the_build_gives_the_numbers_and_scores_of_compare(added):
    study = added(EXAMPLES / "made_up_readings.csv", *RIG_FLAGS)
    result = cylheat.compare(EXAMPLES / "made_up_readings.csv", **RIG)
    rows = study.published("measurements")
    assert (
        rows[["re_film", "nu_film"]].values.tolist() == result.points[["re", "nu"]].values.tolist()
    )
    scores = compare({"lab": study}).scores.set_index("correlation")["rms_pct"]
    ranked = result.ranking.query("correlation != 'cylheat_slip'")
    assert scores[ranked["correlation"]].tolist() == ranked["rms_pct"].tolist()


def test_an_added_source_changes_neither_the_slip_fit_nor_other_scores(added, table, study):
    own = added(table("Re,Nu,Kn,Mach\n5,9,0.02,0.1\n10,14,0.03,0.2\n20,19,0.02,0.3\n"))
    reports = {"baldwin1958": study("baldwin1958", "correct")}
    before, after = compare(reports), compare(reports | {"lab": own})
    assert after.files == before.files
    others = after.scores.query("source != 'lab'").reset_index(drop=True)
    pd.testing.assert_frame_equal(others, before.scores)


@pytest.mark.parametrize(
    "text",
    [
        "Re,Nu\n1.2D+03,1.E1\n",
        "Re\tNu\n1 200\t10,0\n",
        'Run,Re,Pr,Nu\n"=1+1\nb",1200,,"10,0"\n',
        "Re,Nu,Pr\n１２００,10,7\n",
        "Re (x1000),Nu\n1.2,10\n",
    ],
)
def test_any_form_of_number_builds_as_generated(added, table, text):
    flags = ["--column", "re=1", "--unit", "re=1000"] * ("x1000" in text)
    rows = added(table(text), *flags).published("measurements")
    assert rows[["re_published", "nu_published"]].values.tolist() == [[1200, 10]]


def test_parquet_with_a_missing_value_builds(added, tmp_path):
    frame = pd.DataFrame({"run": [1, 2], "Re": [1e-2, 1e5], "Pr": [0.7, None], "Nu": [0.3, 220]})
    frame.to_parquet(tmp_path / "runs")
    rows = added(tmp_path / "runs").published("measurements")
    assert rows[["record", "re_published"]].values.tolist() == [["1", 0.01], ["2", 1e5]]


def test_sheets_become_tables_with_their_own_constants(added, workbook, root):
    mean = [["U (m/s)", "h (W/m2K)"], [10, 70]]
    local = [["angle (rad)", "Nu"], [0, 200], [-1.5707963268, 80]]
    path = workbook(**{"Rod 1": mean, "2": mean, "errata": local})
    flags = ["--t-fluid", "20C", "--t-surface", "80C", "--diameter", "1cm", "--diameter", "2:2cm"]
    study = added(path, "--sheet", "all", *flags)
    assert list(study.tables) == ["rod_1", "table_2", "table_errata"]
    assert study.published("measurements")["diameter_m"].tolist() == [0.01, 0.02]
    assert study.published("local_nusselt")["angle_deg"].tolist() == [0, 270]
    assert study.published("local_nusselt")["re_published"].isna().all()
    assert len(chain.figures(study, root)) == 3


def edit_constants(root, **constants):
    path = root / "raw/lab/source.yaml"
    description = yaml.safe_load(path.read_text(encoding="utf-8"))
    description["constants"] |= {name: c | {"origin": "given"} for name, c in constants.items()}
    path.write_text(yaml.safe_dump(description), encoding="utf-8")


def test_a_constant_put_into_source_yaml_is_applied_or_refused(added, root):
    before = added(EXAMPLES / "made_up_readings.csv", *RIG_FLAGS).published("measurements")
    edit_constants(root, k_wire={"value": 15, "unit": "W/(m*K)"})
    after = chain.run_source("lab", root=root).published("measurements")
    assert (after["nu_film"] < before["nu_film"]).all()
    edit_constants(root, tunnel_height={"value": 1, "unit": "mm"})
    with pytest.raises(InputError, match="ocr_line 4, the cylinder is no smaller"):
        chain.run_source("lab", root=root)
    edit_constants(root, emisivity={"value": 0.5})
    with pytest.raises(InputError, match=r"source\.yaml.*Did you mean emissivity"):
        chain.run_source("lab", root=root)


def test_a_cell_changed_without_an_erratum_is_refused(added, table, root):
    added(table("Re,Nu\n100,5.5\n"))
    path = root / "raw/lab/readings.csv"
    path.write_text(path.read_text().replace("5.5", "6.5"))
    with pytest.raises(InputError, match="is not on"):
        chain.run_source("lab", root=root)


@pytest.mark.parametrize("name", ["../up", "a/b", "", ".hidden", "my lab", "all", "lab", "LAB"])
def test_an_id_must_be_plain_and_new(cli, table, root, name):
    (root / "raw/lab").mkdir()
    before = sorted(root.parent.rglob("*"))
    path = EXAMPLES / "made_up_re_nu.csv"
    assert cli("add", path, "--source", name).code == 2
    assert sorted(root.parent.rglob("*")) == before


def test_a_failure_leaves_nothing_behind(cli, table, root, monkeypatch):
    assert cli("add", table("x,y\n1,2\n"), "--source", "lab").code == 2

    def full_disk(*_):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(adding, "csv_text", full_disk)
    done = cli("add", table("Re,Nu\n1,2\n"), "--source", "lab")
    assert (done.code, "No space left" in done.err) == (2, True)
    assert not list((root / "raw").iterdir())


def test_outside_a_project_the_way_to_one_is_named(cli, table, root, monkeypatch):
    monkeypatch.chdir(root.parent)
    arguments = "add", table("Re,Nu\n1,2\n"), "--source", "lab"
    assert "cylheat build DIR" in cli(*arguments).err
    assert cli(*arguments, "--project", root).code == 0
    assert str(root.parent) not in (root / "raw/lab/source.yaml").read_text(encoding="utf-8")


@pytest.mark.parametrize("case", RIGHT)
def test_lab_readings_build_to_the_points_of_compare(added, compared, case):
    stated = "re=2%" if case == "frossling" else "diameter=2%"
    arguments = [*words(RIGHT[case][0]), "--uncertainty", stated]
    rows = added(*arguments).published("local_nusselt" if case == "frossling" else "measurements")
    points = pd.DataFrame(compared(*arguments)["points"])
    built = rows[["ocr_line", "re_published", "nu_published", "nu_uncertainty_pct"]]
    assert (
        built.values.tolist() == points[["line", "re", "nu", "nu_uncertainty_pct"]].values.tolist()
    )


def test_titled_blocks_build_under_their_titles_and_at_their_speeds(added, table):
    text = "T_air (C),T_wall (C),P (W)\nU = 5 m/s\n21,70,15\nU = 7.5 m/s\n21,70,18\n"
    study = added(table(text), "--diameter", "16mm", "--length", "100mm")
    assert list(study.tables) == ["u_5_m_s", "u_7_5_m_s"]
    assert study.published("measurements")["velocity_m_s"].tolist() == [5, 7.5]


def test_a_tube_builds_with_both_its_nusselt_numbers(added, compared, table, root):
    arguments = table(PROFILE), *TUBE.split(), *WALL.split()
    study = added(*arguments)
    built = study.published("local_nusselt")[["nu_published", "nu_corrected"]]
    points = pd.DataFrame(compared(*arguments)["points"])
    assert built.values.tolist() == points[["nu_uncorrected", "nu"]].values.tolist()
    assert "removed" in chain.figures(study, root)[0]["caption"]


def test_samples_count_once_in_the_fit_of_the_build(added, table):
    rows = "".join(
        f"{t},{100 * 4 ** (t // 6)},{5 * 2 ** (t // 6) + t % 2 / 50}\n" for t in range(18)
    )
    study = added(table(f"t (s),Re,Nu\n{rows}"))
    assert study.published("measurements")["setting"].nunique() == 3
    assert study.fits["lab_readings_power_law"].n == 3


def test_a_source_made_by_the_first_release_builds_to_the_same_values(root):
    stored = Path(__file__).parent / "released_source"
    shutil.copytree(stored / "oldlab", root / "raw/oldlab")
    study = chain.run_source("oldlab", root=root)
    before = json.loads((stored / "values.json").read_text(encoding="utf-8"))
    for name, columns in before["frames"].items():
        then = pd.DataFrame(columns, dtype=float)
        now = study[name].rows.set_index("id").loc[then.index, then.columns].astype(float)
        assert now.to_numpy() == pytest.approx(then.to_numpy(), rel=1e-9, nan_ok=True)
    assert {name: fit.values for name, fit in study.fits.items()} == before["fits"]


def test_a_source_made_by_the_second_release_keeps_its_mach_and_knudsen_numbers(root):
    """Its four tables are a fast wire, a fast rod, a log with uncertainties, and Re with Mach."""
    stored = Path(__file__).parent / "released_source"
    shutil.copytree(stored / "secondlab", root / "raw/secondlab")
    now = chain.run_source("secondlab", root=root).published("measurements").set_index("id")
    then = pd.read_csv(stored / "secondlab.csv", index_col="id")
    pd.testing.assert_frame_equal(now[then.columns].astype(float), then.astype(float), rtol=1e-9)


def test_a_new_source_has_the_stream_of_compare(added, compared, table):
    flags = ["--diameter", "5um", "--pressure", "20kPa", "--t-fluid", "20C", "--t-surface", "200C"]
    arguments = table("U (m/s),h (W/m2K)\n250,9000\n"), *flags
    built, point = added(*arguments).published("measurements"), compared(*arguments)["points"][0]
    assert built[["mach", "knudsen"]].values.tolist() == [[point["mach"], point["knudsen"]]]


def test_a_profile_by_position_builds_and_a_shape_alone_is_refused(added, cli, table):
    path = table("Angle (deg),Nu/Nu0\n0,1\n30,0.9\n")
    assert "only the shape" in cli("add", path, "--source", "lab").err
    path = table("x (mm),Nu\n-10,140\n-5,100\n0,40\n")
    study = added(path, "--column", "position=x", "--diameter", "20mm", "--re", "2e4")
    assert study.published("local_nusselt")["angle_deg"].tolist() == [0, 60, 90]


def test_supersonic_points_build_and_are_drawn_without_a_law(added, table, root):
    study = added(table("Re,Nu\n2000,60\n8000,120\n"), "--mach", "4")
    assert (root / chain.figures(study, root)[0]["path"]).is_file()
