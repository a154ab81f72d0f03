"""What `compare` says first is right, or says that it cannot be."""

import html
import re
from pathlib import Path

import ht
import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

import cylheat
from cylheat.fitting.reference_temperature import prepare
from cylheat.userdata.compare.profiles import circle_mean
from cylheat.userdata.report import figures

CASES = Path(__file__).parent / "cases"
ROD = ("--diameter", "16mm", "--length", "100mm")
RE = np.geomspace(2e3, 4e4, 8)
NU = np.array([ht.Nu_cylinder_Churchill_Bernstein(value, 0.71) for value in RE])
#: A rod of 20 mm by 150 mm in air at 20 C, with its wall at 70 C.
READINGS = {"U (m/s)": [5.7, 9.0, 12.8, 17.1], "P (W)": [27.7, 35.5, 43.1, 51.0]}
RIG = {"diameter": "20mm", "length": "150mm", "t_fluid": "20C", "t_surface": "70C"}
ANGLES = np.arange(0, 181, 30)
PROFILE = np.array([5.9, 5.6, 4.7, 3.3, 1.9, 1.2, 1.4])  # at Re 40


def first_line(columns, **keywords):
    result = cylheat.compare(pd.DataFrame(columns), **keywords)
    return result.plausible, str(result).splitlines()[0]


def test_normalised_values_get_no_closest_correlation(cli, compared):
    arguments = CASES / "local_normalised.csv", "--column", "angle=1", "--column", "nu=2"
    assert compared(*arguments, "--re", "40000")["plausible"] is False
    text = cli("compare", *arguments, "--re", "40000").out
    assert re.match("Not plausible.*200 times too low.*normalised", text)
    assert "closest" not in text
    assert compared(*arguments)["plausible"] is None


def test_two_patches_of_a_flow_solver_are_not_plausible_together(compared):
    flags = ["--velocity", "5m/s", "--diameter", "20mm", "--t-fluid", "300K", "--t-surface", "330K"]
    result = compared(CASES / "wallHeatFlux.dat", *flags)
    assert result["plausible"] is False
    assert "--where" in result["verdict"][0]


@pytest.mark.parametrize(
    ("columns", "keywords", "cause", "not_said"),
    [
        ({"Re": RE / 1000, "Nu": NU}, {}, "--unit re=1000", "normalised"),
        ({"Re": RE, "Nu": NU * 100}, {}, "--unit nu=0.01", "rarefied"),
        ({"Re": NU, "Nu": RE}, {}, "swapped", "rarefied"),
        ({"Re": RE, "Nu": NU * 2.3}, {}, "water", "normalised"),
        ({"Re": [2, 4, 8], "Nu": [0.2, 0.25, 0.3]}, {}, "rarefied", "bridge"),
        (READINGS, RIG | {"length": "150m"}, "length may be 1,000 times too large", "rarefied"),
        (READINGS, RIG | {"length": "15mm"}, "length may be 10 times too small", "bridge"),
        ({"Angle": 180 - ANGLES, "Nu": PROFILE}, {"re": 40}, "from the rear", "bridge"),
        ({"Re": RE, "Nu": NU * np.tile([1, 0.02], 4)}, {}, "--where", "--unit"),
        (
            {"U (m/s)": [11], "E (V)": [1.849]},
            {"diameter": "5um", "length": "1.25mm", "current": "60mA", "delta_t": "209K"}
            | {"t_fluid": "21C"},
            "bridge",
            "rarefied",
        ),
    ],
)
def test_the_first_line_names_the_causes_that_fit(columns, keywords, cause, not_said):
    plausible, line = first_line(columns, **keywords)
    assert (plausible, line[:13]) == (False, "Not plausible")
    assert cause in line
    assert not_said not in line


@pytest.mark.parametrize(
    ("factor", "plausible"), [(0.45, False), (0.55, True), (1.9, True), (2.2, False)]
)
def test_the_bound_is_a_factor_of_two(factor, plausible):
    assert first_line({"Re": RE, "Nu": NU * factor})[0] is plausible


def test_one_wild_point_is_named_and_leaves_the_table_plausible():
    plausible, line = first_line({"Re": RE, "Nu": NU / np.array([1] * 7 + [100])})
    assert plausible
    assert "1 of them lies over a factor of 2" in line


def test_of_several_tables_the_implausible_one_is_named():
    good = pd.DataFrame({"Re": RE, "Nu": NU})
    result = cylheat.compare([good, good.assign(Nu=NU * 10)])
    assert [table.plausible for table in result.tables] == [True, False]
    assert str(result).startswith("Not plausible: in DataFrame 2,")


def test_a_rarefied_wire_is_plausible_once_its_kn_or_mach_number_is_known():
    own = cylheat.load("measurements").query("source == 'baldwin1958' and quality == 'ok'")
    thin = own.dropna(subset=["re_film", "nu_film"]).nlargest(30, "knudsen")
    columns = {"Re": thin["re_film"], "Nu": thin["nu_film"]}
    assert first_line(columns | {"Kn": thin["knudsen"]})[0]
    # Kinetic theory gives about Nu = 0.27 / Kn, a tenth of any continuum law's here.
    columns = {"Re": [0.03], "Nu": [0.05]}
    assert not first_line(columns)[0]
    assert first_line(columns | {"Kn": [5]})[0]
    assert first_line(columns | {"Mach": [0.1]})[0]


def test_baldwins_value_is_scaled_to_a_wires_own_kn():
    own = cylheat.load("measurements").query("source == 'baldwin1958' and quality == 'ok'")
    point = own.dropna(subset=["re_film", "nu_film"]).nsmallest(1, "mach").iloc[0]
    kn = point["knudsen"] + np.array([0, 1e-3])
    columns = {"Re": point["re_film"], "Nu": point["nu_film"], "Pr": point["pr_film"], "Kn": kn}
    points = cylheat.compare(pd.DataFrame(columns), mach=point["mach"]).points
    assert points["nearest_id"].tolist() == [point["id"]] * 2
    # The same Nu in a thinner gas lies higher.
    assert points["above_nearest_pct"][0] == 0 < points["above_nearest_pct"][1]


def test_a_tube_that_buoyancy_cools_is_plausible():
    # Churchill and Chu give h = 6.3 W/m2K for this tube in still air; the stream alone gives 1.6.
    rig = {"diameter": "100mm", "t_fluid": "20C", "t_surface": "100C"}
    assert first_line({"U (m/s)": [0.02], "h (W/m2K)": [6.3]}, **rig)[0]
    assert not first_line({"U (m/s)": [0.02], "h (W/m2K)": [20]}, **rig)[0]


def test_logged_samples_count_once_in_the_power_law(compared):
    speeds = [word for speed in (6, 10, 14, 18) for word in ("--velocity", f"{speed}m/s")]
    flags = "--sheet", "all", *speeds, *ROD, "--t-fluid", "22C", "--column", "t_surface=T1"
    result = compared(CASES / "logged_two_thermocouples.xlsx", *flags)
    law = result["power_law"]
    assert (len(result["points"]), law["n"]) == (48, 4)
    assert [law["m"], *law["m_interval"]] == pytest.approx([0.542, 0.397, 0.687], abs=1e-3)
    assert [table["power_law"] for table in result["tables"]] == [None] * 4


def test_a_setting_is_one_outlier_however_often_it_was_sampled():
    speeds = np.geomspace(4, 30, 8)
    h = 25 * speeds**0.55 * np.array([1, 1.01, 0.99, 1.4, 1, 1.01, 0.99, 1])
    frame = pd.DataFrame({"U (m/s)": speeds, "h (W/m2K)": h}).loc[
        np.repeat(range(8), [9, 9, 9, 90] + [9] * 4)
    ]
    frame = frame.assign(**{"Time (s)": range(len(frame))})
    result = cylheat.compare(frame, diameter="20mm", t_fluid="20C", t_surface="70C")
    assert result.outliers["velocity_m_s"].unique() == pytest.approx([speeds[3]])
    line = stats.linregress(np.log(speeds), np.log(h))
    assert result.power_law.m_standard_error == pytest.approx(line.stderr, rel=0.01)


def test_one_speed_gets_no_power_law_and_is_told_why(cli, compared):
    result = compared(CASES / "one_speed.csv", *ROD)
    assert result["power_law"] is result["tables"][0]["power_law"] is None
    assert "at one speed" in cli("compare", CASES / "one_speed.csv", *ROD).out


def test_a_speed_that_only_wavers_gets_no_power_law():
    frame = pd.DataFrame({"U (m/s)": [5.8, 6.0, 6.2], "h (W/m2K)": [60, 63, 61]})
    assert cylheat.compare(frame, diameter="20mm", t_fluid="20C", t_surface="70C").power_law is None


@pytest.mark.parametrize("path", [CASES / "local_supersonic.csv", CASES / "re_nu.ods"])
def test_the_verdict_notes_a_high_mach_number_for_any_table(compared, path):
    flags = ["--re", "500000"] * (path.suffix == ".csv")
    assert "Mach number exceeds 0.3" in " ".join(compared(path, *flags, "--mach", "3")["verdict"])
    assert "Mach" not in " ".join(compared(path, *flags, "--mach", "0.2")["verdict"])


def test_points_that_lie_high_give_a_negative_error_everywhere():
    own = cylheat.load("measurements").query("source == 'kakade1972' and quality == 'ok'")
    nu = 1.6 * own["nu_film"].to_numpy()
    nu[0] *= 1.2
    result = cylheat.compare(pd.DataFrame({"Re": own["re_film"].to_numpy(), "Nu": nu}))
    text = str(result)
    assert "above your Nu" not in text
    assert re.search(r"kakade1972 .* -37.5 ", text)
    assert not re.search(r"\+\d", text)
    law = result.laws["churchill_bernstein"]
    figure = figures.mean_figure(figures.own_series(result.points), [], result.footing, [law], None)
    expected = [ht.Nu_cylinder_Churchill_Bernstein(re, 0.71) for re in result.points["re"]] / nu
    assert figure.axes[1].lines[1].get_ydata() == pytest.approx(100 * (expected - 1))


def test_each_series_round_the_whole_circle_has_its_mean(compared, refused):
    assert "--re" in refused(CASES / "local_wide.csv", "--re", "1", "--re", "2", "--re", "3")
    asked = compared(CASES / "local_wide.csv")
    assert (len(asked["tables"]), "--re" in " ".join(asked["verdict"])) == (2, True)
    result = compared(CASES / "local_wide.csv", "--re", "20000", "--re", "50000")
    assert [t["mean_nu"] for t in result["tables"]] == pytest.approx([94.38, 149.23], abs=0.01)
    ranked = {row["correlation"]: row for row in result["tables"][0]["mean_ranking"]}
    expected = 100 * (ht.Nu_cylinder_Churchill_Bernstein(20000, 0.71) / 94.383 - 1)
    assert ranked["churchill_bernstein"]["bias_pct"] == pytest.approx(expected, abs=0.02)


def test_half_a_circle_has_a_mean_and_less_has_none(compared):
    half = compared(CASES / "fluent_angle.xy", "--re", "40")["tables"][0]
    assert half["mean_nu"] == pytest.approx(np.trapezoid(PROFILE, ANGLES) / 180, abs=1e-4)
    front = compared(CASES / "local_supersonic.csv", "--re", "500000")["tables"][0]
    assert front["mean_nu"] is None


def test_each_flow_of_one_table_has_its_own_mean():
    columns = {"Angle": [*ANGLES] * 2, "Re": [40] * 7 + [160] * 7, "Nu": [*PROFILE, *2 * PROFILE]}
    result = cylheat.compare(pd.DataFrame(columns))
    mean = np.trapezoid(PROFILE, ANGLES) / 180
    assert result.profiles["mean_nu"].tolist() == pytest.approx([mean, 2 * mean], 1e-4)
    assert result.tables[0].mean_nu is None


@given(st.integers(12, 90), st.floats(0, 360), st.sampled_from([180, 360]))
def test_the_mean_of_a_cosine_is_its_level_wherever_it_is_sampled(count, start, arc):
    angles = (np.arange(count) + 0.5) * arc / count + start * (arc == 360)
    assert circle_mean(angles, 50 + 30 * np.cos(np.radians(angles))) == pytest.approx(50)


@pytest.fixture(scope="module")
def tube():
    rows = cylheat.load("local_nusselt")
    return rows[rows["id"].str.startswith("kakade1972-readings-5-1-")].reset_index(drop=True)


@pytest.mark.parametrize(
    ("column", "kind"), [("nu_published", "uncorrected"), ("nu_corrected", "corrected")]
)
def test_kakades_own_nu_is_set_beside_its_like(tube, column, kind):
    columns = {"Angle": tube["angle_deg"], "Re": tube["re_published"], "Nu": tube[column]}
    result = cylheat.compare(pd.DataFrame(columns))
    assert result.nearest[["low_pct", "high_pct"]].values.tolist() == [[0, 0]]
    assert f"its Nu, {kind} for wall conduction" in str(result)


def test_nu_from_wall_temperatures_is_set_beside_uncorrected_rows(tube):
    flux = (tube["nu_published"] * (tube["t_surface_k"] - tube["t_fluid_k"])).mean() * 0.0263
    columns = {"Angle": tube["angle_deg"], "T_wall (K)": tube["t_surface_k"]}
    rig = {"re": 15741, "diameter": "25.349mm", "t_fluid": "293.15K"}
    result = cylheat.compare(pd.DataFrame(columns), heat_flux=f"{flux / 0.025349}W/m2", **rig)
    assert result.tables[0].archive_values == "uncorrected"
    assert result.points["above_nearest_pct"].abs().max() < 3


def test_error_bars_span_the_stated_uncertainty():
    rows = pd.DataFrame({"table": "a", "re": [1e4], "nu": 50.0, "outlier": False})
    rows = rows.assign(nu_uncertainty_pct=4.0, re_uncertainty_pct=2.0)
    states = prepare(pd.DataFrame({"re_published": [1e4], "nu_published": 50.0}))
    top = figures.mean_figure(figures.own_series(rows), [], states, [], None).axes[0]
    bars = [each.get_segments()[0].tolist() for each in top.collections]
    assert bars == [[[9800, 50], [10200, 50]], [[10000, 48], [10000, 52]]]


def test_the_report_lists_the_points_and_spells_out_the_laws(compared, tmp_path):
    result = compared(CASES / "re_nu.ods", "--out", tmp_path)
    page = html.unescape((tmp_path / "report.html").read_text(encoding="utf-8"))
    assert all(f"<td>{cell}</td>" in page for cell in ("2,010", "23.1", "10,110", "54.2"))
    for row in result["ranking"][:10]:
        law = cylheat.correlations.get(row["correlation"])
        assert all(text in page for text in (law.label, law.equation, law.citation))


def test_the_help_opens_with_two_examples(cli):
    assert cli("compare", "--help").out.partition("--json")[0].count("cylheat compare r") == 2
