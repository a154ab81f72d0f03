"""Profiles that no law judges, or that have only a shape."""

import numpy as np
import pandas as pd
import pytest
from pytest import approx

import cylheat
from cylheat.correlations import RangeWarning, get
from tests.userdata.test_lab_readings import CASES, column

ANGLES = np.arange(0, 76, 15)
LAMINAR = 1 - (ANGLES / 90) ** 3


def csv(**columns):
    return pd.DataFrame(columns).to_csv(index=False)


def test_a_supersonic_profile_is_not_judged_and_not_taken_for_water(cli, compared, tmp_path):
    arguments = CASES / "supersonic_local.csv", "--re", "6e5", "--mach", "5"
    result = compared(*arguments, "--out", tmp_path)
    assert (result["plausible"], result["ranking"], result["shapes"]) == (None, [], [])
    text = cli("compare", *arguments).out
    assert text.startswith("Not judged: the stream is supersonic")
    assert not any(word in text for word in ("water", "Not plausible", "closest"))
    assert "--mach" in compared(*arguments[:3])["verdict"][0]


def test_only_the_supersonic_points_of_a_table_go_unjudged(tmp_path):
    frame = pd.DataFrame({"Re": 1e4, "Nu": [53, 200, 210], "Mach": [0.1, 3, 4]})
    assert cylheat.compare(frame).plausible is True
    assert cylheat.compare(frame.assign(Nu=[5, 53, 53])).plausible is False
    fast = cylheat.compare(frame[1:])
    assert (fast.plausible, len(fast.ranking), len(fast.write(tmp_path))) == (None, 0, 5)


def test_free_molecule_flow_is_judged_at_any_mach_number():
    assert cylheat.compare(pd.DataFrame({"Re": [0.5], "Nu": 20, "Mach": 2})).plausible is False


@pytest.mark.parametrize("name", ["squire", "knudsen_katz"])
def test_the_laminar_laws_know_that_they_are_for_low_speed(name):
    case = {"re": 1e5, "pr": 0.71, "angle_deg": 0}
    assert get(name).in_range(**case, mach=[0.2, 8]).tolist() == [True, False]
    with pytest.warns(RangeWarning, match="0 to 0.3"):
        get(name)(**case, mach=8)


@pytest.mark.parametrize("level", [1.0, 1.6])  # by the front value, and by the mean
def test_a_normalised_profile_is_compared_by_its_shape(table, compared, tmp_path, level):
    ratio = level * LAMINAR / np.where(ANGLES, 1.1, 1)
    path = table(csv(**{"Angle (deg)": ANGLES, "Nu/Nu0": ratio}))
    result = compared(path, "--out", tmp_path / "out")
    assert (result["plausible"], set(column(result, "nu"))) == (None, {None})
    assert column(result, "nu_ratio") == approx(ratio / level, abs=1e-5)
    (shape,) = result["shapes"]
    assert [shape[key] for key in ("reference", "n", "bias_pct")] == ["knudsen_katz", 5, 10]


def test_kakades_own_shape_lies_on_the_archives():
    rows = cylheat.load("local_nusselt")
    run = rows[rows["id"].str.startswith("kakade1972-readings-5-1-")]
    ratio = run["nu_corrected"] / run["nu_corrected"].iloc[0]
    frame = pd.DataFrame({"Angle (deg)": run["angle_deg"], "Nu/Nu0": ratio})
    shapes = cylheat.compare(frame, re=run["re_published"].iloc[0]).shapes.set_index("reference")
    assert shapes.loc["kakade1972", ["n", "rms_pct"]].tolist() == [12, 0]


WHOLE = np.arange(0, 181, 30)


@pytest.mark.parametrize(
    ("name", "angles", "millimetres", "diameter"),
    [
        ("position", WHOLE, 50 - 10 * np.cos(np.radians(WHOLE)), "20mm"),
        ("position", WHOLE, -10 * np.cos(np.radians(WHOLE)), None),
        ("position", ANGLES, -10 * np.cos(np.radians(ANGLES)), "20mm"),
        ("position", ANGLES, 10 - 10 * np.cos(np.radians(ANGLES)), "20mm"),
        ("arc_length", ANGLES, 10 * np.radians(ANGLES), "20mm"),
    ],
)
def test_a_position_gives_the_angle(table, compared, name, angles, millimetres, diameter):
    nu = 140 * (1 - (np.minimum(angles, 80) / 90) ** 3)
    path = table(csv(**{"x (mm)": millimetres, "Nu": nu}))
    flags = [
        "--column",
        f"{name}=x",
        "--re",
        "2e4",
        *(["--diameter", diameter] if diameter else []),
    ]
    result = compared(path, *flags)
    assert column(result, "angle_deg") == approx(angles, abs=0.05)
    assert result["shapes"][0]["rms_pct"] == 0
    assert ("--diameter" in " ".join(result["tables"][0]["warnings"])) == (diameter is None)


@pytest.mark.parametrize("name", ["position", "arc_length"])
def test_positions_that_do_not_fit_on_the_cylinder_are_refused(table, refused, name):
    path = table("x (m),Nu\n0,140\n5,130\n10,100\n")
    assert "do not fit" in refused(path, "--column", f"{name}=x", "--diameter", "20mm")
