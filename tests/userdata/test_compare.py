import csv

import ht
import numpy as np
import pandas as pd
import pytest
from CoolProp.CoolProp import PropsSI
from scipy import stats
from scipy.optimize import brentq

import cylheat
from cylheat.project import BUNDLED
from cylheat.userdata.compare import trend

EXAMPLES = BUNDLED / "examples"
D, L, T_AIR, T_WALL = 0.02, 0.3, 293.15, 353.15
RIG = {"diameter": "20mm", "t_fluid": "20C", "t_surface": "80C"}
FLUX_PER_H = T_WALL - T_AIR


def film(name, fluid="air", pressure=101325):
    return PropsSI(name, "T", (T_AIR + T_WALL) / 2, "P", pressure, fluid)


def one_point(columns, **constants):
    frame = pd.DataFrame({name: [value] for name, value in columns.items()})
    return cylheat.compare(frame, **RIG | constants).points.iloc[0]


def test_the_correlation_that_made_the_points_comes_first():
    re = np.geomspace(50, 2e5, 15)
    nu = [ht.Nu_cylinder_Churchill_Bernstein(value, 7.0) / 1.02 for value in re]
    result = cylheat.compare(pd.DataFrame({"Re": re, "Pr": 7.0, "Nu": nu}))
    best = result.ranking.iloc[0]
    assert best[["correlation", "n_in_range"]].tolist() == ["churchill_bernstein", 15]
    assert (best["rms_pct"], best["bias_pct"]) == (2.0, 2.0)
    assert result.ranking["rms_pct"].is_monotonic_increasing
    assert "hilpert" not in set(result.ranking["correlation"])  # a law for air alone
    assert result.outliers.empty


def test_the_json_keeps_the_points_in_file_order_and_says_that_air_is_assumed(table, compared):
    result = compared(table("Nu,Re\n10.123456789,400\n5,100\n"))
    assert [(p["re"], p["nu"]) for p in result["points"]] == [(400, 10.123456789), (100, 5)]
    assert {"correlation", "rms_pct", "bias_pct", "n_in_range"} <= set(result["ranking"][0])
    assert "air" in result["tables"][0]["assumed"][0]


@pytest.mark.parametrize(
    "heat",
    [
        {"h (W/m2K)": 70.0},
        {"q (kW/m2)": 0.07 * FLUX_PER_H},
        {"Power (W)": 70 * FLUX_PER_H * np.pi * D * L},
        {"V (V)": 70 * FLUX_PER_H * np.pi * D * L / 2, "I (mA)": 2000},
    ],
)
def test_every_way_to_give_the_heat_leads_to_the_same_re_and_nu(heat):
    point = one_point({"U (km/h)": 36.0, "p (bar)": 2.0} | heat, length="300mm")
    assert point["re"] == pytest.approx(
        film("D", pressure=2e5) * 10 * D / film("V", pressure=2e5), 1e-4
    )
    assert point["nu"] == pytest.approx(70 * D / film("L", pressure=2e5), 1e-4)


def test_fahrenheit_differences_are_not_temperatures():
    frame = pd.DataFrame({"Re": [1e4], "T_air (F)": 68, "dT (F)": 108, "q (W/m2)": 4200})
    point = cylheat.compare(frame, diameter="2cm").points.iloc[0]
    assert point[["t_surface_k", "h_w_m2k"]].tolist() == pytest.approx([T_WALL, 70])


def test_water_has_its_own_properties_and_must_not_boil():
    frame = pd.DataFrame({"U (m/s)": 1, "h (W/m2K)": 5000, "T_wall (C)": [80, 130]})
    result = cylheat.compare(frame, diameter="20mm", t_fluid="20C", fluid="Water")
    assert result.points["pr"].tolist() == pytest.approx([film("PRANDTL", "water")], 1e-4)
    assert "boils" in result.skipped["reason"].item()


def test_radiation_and_blockage_follow_their_closed_forms():
    given = {"emissivity": 0.8, "t_surroundings": "300K", "tunnel_height": "200mm"}
    point = one_point({"U (m/s)": 10, "h (W/m2K)": 70}, **given)
    radiated = 0.8 * 5.670374e-8 * (T_WALL**4 - 300**4)
    assert point["h_w_m2k"] == pytest.approx(70 - radiated / FLUX_PER_H, 1e-6)
    assert point["velocity_m_s"] == pytest.approx(10 * (1 + 0.00822467 + 0.03), 1e-6)


def test_the_end_loss_is_that_of_an_evenly_heated_fin():
    def apparent(h):
        m = L / 2 * np.sqrt(4 * h / (15 * D))
        return h / (1 - np.tanh(m) / m)

    point = one_point({"Re": 1e4, "h (W/m2K)": 70}, length="0.3m", k_wire="15W/mK")
    assert point["h_w_m2k"] == pytest.approx(brentq(lambda h: apparent(h) - 70, 1, 70), 1e-6)


def test_rows_without_a_physical_result_are_reported_by_line(table, cli):
    rows = ["10,80,80", "0,80,80", "10,20,80", "10,10,80", "10,80,1", "10,4000,80"]
    path = table("U (m/s),T_wall (C),Q (W)\n" + "\n".join(rows))
    flags = ["--t-fluid", "20C", "--diameter", "20mm", "--length", "0.3m", "--emissivity", "1"]
    done = cli("compare", path, *flags)
    assert "1 point at" in done.out
    assert "5 rows left out" in done.out
    causes = ["not above zero", "no positive h", "no positive h", "radiation", "CoolProp's range"]
    for number, (said, cause) in enumerate(zip(done.err.splitlines(), causes, strict=True), 3):
        assert f"line {number} " in said
        assert cause in said


@pytest.mark.parametrize(
    ("columns", "doubt"),
    [({"U (m/s)": 200}, "recovery"), ({"U (m/s)": 0.1}, "buoyancy"), ({"p (Pa)": 12000}, "gauge")],
)
def test_what_the_reduction_ignores_is_pointed_out(columns, doubt):
    frame = pd.DataFrame({"U (m/s)": 10, "h (W/m2K)": [70]} | columns)
    assert doubt in " ".join(cylheat.compare(frame, **RIG).tables[0].warnings)


@pytest.mark.parametrize(
    "flags",
    [
        ["--diameter", "10mm", "--diameter", "20mm"],
        ["--diameter", "thick:20mm", "--diameter", "thin.csv=10mm"],
        ["--diameter", "10mm", "--diameter", "thick:20mm"],
    ],
)
def test_each_file_has_its_own_constants(table, compared, flags):
    files = [table("U (m/s),h (W/m2K)\n10,70\n", name) for name in ("thin.csv", "thick.csv")]
    thin, thick = compared(*files, "--t-fluid", "20C", "--t-surface", "80C", *flags)["points"]
    assert (thin["table"], thick["table"]) == ("thin.csv", "thick.csv")
    assert thick["re"] == pytest.approx(2 * thin["re"], 1e-4)


def test_a_constant_for_all_tables_yields_to_a_tables_own_column():
    frame = pd.DataFrame({"U (m/s)": [10], "h (W/m2K)": 70})
    points = cylheat.compare([frame, frame.assign(**{"D (mm)": 5})], **RIG).points
    assert points["diameter_m"].tolist() == [0.02, 0.005]


def test_the_archives_own_points_lie_on_it():
    own = cylheat.load("measurements").query("quality == 'ok' and re_film > 0 and nu_film > 0")
    frame = own[["re_film", "pr_film", "mach", "knudsen"]].assign(Nu=1.1 * own["nu_film"])
    result = cylheat.compare(frame)
    assert result.points["nearest_source"].tolist() == own["source"].tolist()
    assert set(result.nearest["median_pct"]) == {10.0}
    assert "cylheat_slip" in set(result.ranking["correlation"])


def test_a_point_far_from_the_archive_is_not_said_to_agree_with_it():
    result = cylheat.compare(pd.DataFrame({"Re": [5e6], "Nu": [4000]}))
    assert result.nearest.empty
    assert "no measurement near" in str(result)


def test_local_numbers_are_folded_and_set_beside_the_archives():
    own = cylheat.load("local_nusselt").query("source == 'kakade1972' and quality == 'ok'")
    columns = {"Angle": -own["angle_deg"], "Re": own["re_published"], "Nu": own["nu_corrected"]}
    result = cylheat.compare(pd.DataFrame(columns))
    assert result.local
    assert result.nearest[["source", "median_pct"]].values.tolist() == [["kakade1972", 0.0]]
    assert set(result.ranking["correlation"]) == {"squire", "knudsen_katz"}


def test_local_numbers_without_re_are_drawn_and_not_ranked(table, compared, tmp_path):
    result = compared(table("theta,Nu\n0,200\n90,80\n"), "--out", tmp_path / "out")
    assert (result["ranking"], result["points"][0]["re"]) == ([], None)
    assert (tmp_path / "out/overlay.png").read_bytes().startswith(b"\x89PNG")


def test_the_power_law_agrees_with_scipy():
    re = np.geomspace(100, 1e4, 9)
    nu = 0.6 * re**0.47 * np.exp(np.random.default_rng(0).normal(0, 0.03, 9))
    law, line = trend.power_law(re, nu), stats.linregress(np.log(re), np.log(nu))
    assert law.m_interval == pytest.approx(stats.t.interval(0.95, 7, line.slope, line.stderr), 1e-4)
    ends = stats.t.interval(0.95, 7, line.intercept, line.intercept_stderr)
    assert law.c_interval == pytest.approx(np.exp(ends), 1e-4)
    assert trend.power_law(np.full(9, 100.0), nu) is None


@pytest.mark.parametrize("count", [8, 20, 200])
def test_planted_outliers_are_named_and_plain_scatter_seldom_is(count):
    rng, re = np.random.default_rng(count), np.geomspace(10, 1e5, count)
    curve = np.array([ht.Nu_cylinder_Churchill_Bernstein(value, 0.71) for value in re])
    alarms = caught = 0
    for _ in range(200):
        nu = curve * np.exp(rng.normal(0, 0.02, count))
        alarms += trend.outliers(re, np.full(count, 0.71), nu)[0].any()
        nu[spoiled := rng.integers(count)] *= 1.5
        caught += trend.outliers(re, np.full(count, 0.71), nu)[0][spoiled]
    assert alarms <= 8
    assert caught >= 190


def test_the_examples_are_labelled_and_show_what_they_were_made_with(compared):
    for path in EXAMPLES.glob("*.csv"):
        assert path.read_text(encoding="utf-8").startswith("# Made-up data")
    assert [row["line"] for row in compared(EXAMPLES / "made_up_re_nu.csv")["outliers"]] == [10]
    assert compared(EXAMPLES / "made_up_local.csv")["kind"] == "local"
    rig = {"diameter": "0.75in", "length": "300mm", "emissivity": 0.1, "tunnel_height": "300mm"}
    ranking = cylheat.compare(EXAMPLES / "made_up_readings.csv", **rig).ranking
    assert ranking["correlation"][0] == "churchill_bernstein"


def test_users_text_stays_text_in_every_output(table, cli, tmp_path):
    rows = "".join(f"=1+{n},{100 * n},{(5 + 9 * (n == 4)) * n**0.5}\n" for n in range(1, 9))
    path = table(f"Run,Re,Nu\n{rows}9,<b>\x1b[2J,5\n", "=<i>$\\frac{$.csv")
    done = cli("compare", path, "--out", tmp_path / "out")
    assert done.code == 0
    assert "\x1b" not in done.out + done.err
    page = (tmp_path / "out/report.html").read_text(encoding="utf-8")
    assert "&lt;b&gt;" in page
    assert not any(text in page for text in ("<b>", "<i>", "\x1b", "http://", "https://"))
    with (tmp_path / "out/reduced.csv").open(encoding="utf-8") as file:
        first = next(csv.DictReader(file))
    assert (first["table"][:2], first["record"], first["re"]) == ("'=", "'=1+1", "100")


def test_the_output_never_overwrites_the_input(table, refused, tmp_path):
    path = table("Re,Nu\n100,5\n", "reduced.csv")
    assert "would overwrite" in refused(path, "--out", tmp_path)
    assert "it is a file" in refused(path, "--out", path)
    assert path.read_text() == "Re,Nu\n100,5\n"
