"""`cylheat predict`, against ht, CoolProp and the archive read directly."""

import json
import math

import ht
import numpy as np
import pandas as pd
import pytest

import cylheat
from cylheat.physics import fluids

WIRE = "--diameter 5um --velocity 30m/s --pressure 20kPa --t-fluid 20degC --t-surface 200degC"
COOLED = "--diameter 0.15mm --velocity 15m/s --t-fluid 1200K --t-surface 400K"
TUBE = "--diameter 25mm --velocity 1m/s --t-fluid 20degC"
STILL = "--diameter 5um --t-fluid 20degC --t-surface 250degC"
SHROUD = "--radius-ratio 1.38 --ventilation 0.254"


@pytest.fixture
def predict(cli):
    def run(options):
        result = cli("predict", *options.split(), "--json")
        assert result.code == 0, result.err
        answer = json.loads(result.out)
        return answer | {"by_name": {p["correlation"]: p for p in answer["predictions"]}}

    return run


def test_a_real_case_is_worked_at_each_correlations_own_temperature(predict):
    answer = predict(WIRE)
    cold, film, hot = (fluids.properties("air", t, 2e4) for t in (293.15, 383.15, 473.15))
    re_cold, re_film = (30 * 5e-6 / float(air.kinematic_viscosity) for air in (cold, film))
    assert (answer["re"], answer["re_fluid"]) == pytest.approx((re_film, re_cold))
    assert answer["mach"] == pytest.approx(30 / 343.2, rel=2e-3)
    assert answer["kn"] == pytest.approx(66e-9 * 101_325 / 2e4 / 5e-6, rel=0.04)
    expected = {
        "fand": (ht.Nu_cylinder_Fand(re_film, film.prandtl), film),
        "zukauskas": (ht.Nu_cylinder_Zukauskas(re_cold, cold.prandtl, hot.prandtl), cold),
    }
    for name, (nu, air) in expected.items():
        entry, h = answer["by_name"][name], nu * air.conductivity / 5e-6
        assert (entry["nu"], entry["h_w_m2k"]) == pytest.approx((nu, h))
        assert entry["heat_per_length_w_m"] == pytest.approx(h * math.pi * 5e-6 * 180, rel=1e-3)


def test_baldwins_own_runs_give_back_his_heat_transfer(predict):
    rows = cylheat.load("measurements").query(
        "source == 'baldwin1958' and quality == 'ok' and t_surface_k - t_fluid_k > 150"
    )
    for row in rows.sort_values("mach").iloc[[0, len(rows) // 2, -1]].itertuples():
        answer = predict(
            f"--diameter {row.diameter_m}m --velocity {row.velocity_m_s}m/s --t-fluid"
            f" {row.t_fluid_k}K --t-surface {row.t_surface_k}K --pressure {row.pressure_pa}Pa"
        )
        stream = answer["re"], answer["mach"], answer["kn"]
        assert stream == pytest.approx((row.re_film, row.mach, row.knudsen), rel=0.025)
        assert answer["by_name"]["cylheat_slip"]["h_w_m2k"] == pytest.approx(row.h_w_m2k, rel=0.06)


def recovery_temperature(entry, diameter, t_surface):
    return t_surface - entry["heat_per_length_w_m"] / (entry["h_w_m2k"] * math.pi * diameter)


def test_at_speed_the_heat_flow_rests_on_the_recovery_temperature_of_baldwins_nu(predict):
    fits = cylheat.load("fits").set_index(["fit", "parameter"])
    factor = fits.loc[("baldwin_end_loss_constants", "recovery_factor"), "value"]
    entry = predict(WIRE.replace("30m/s", "250m/s"))["by_name"]["cylheat_slip"]
    expected = 293.15 - (1 - factor) * 250**2 / (2 * 1005)
    assert recovery_temperature(entry, 5e-6, 473.15) == pytest.approx(expected, abs=0.2)


def test_in_free_molecule_flow_the_unheated_wire_is_above_the_total_temperature(predict):
    answer = predict(WIRE.replace("30m/s", "60m/s").replace("20kPa", "100Pa"))
    rise = recovery_temperature(answer["by_name"]["free_molecule"], 5e-6, 473.15) - 293.15
    # At low speed the recovery factor of a diatomic gas is 7/4.
    assert rise == pytest.approx(0.75 * 60**2 / (2 * 1005), rel=0.03)


def test_temperatures_given_with_re_set_the_property_ratios(predict):
    hot, film = (fluids.properties("air", t, 101_325).kinematic_viscosity for t in (1200, 800))
    expected = (0.2068 + 0.4966 * 20**0.45) * (hot / film) ** -0.15
    answer = predict("--re 20 --t-fluid 1200K --t-surface 400K")
    assert answer["by_name"]["ahmed"]["nu"] == pytest.approx(expected)


@pytest.mark.parametrize(
    "options",
    [
        "--pr 7 --t-fluid 300K --t-surface 350K",
        "--t-fluid 3000K --t-surface 1000K",
        "--t-fluid 300K --t-surface 70K",
        "--t-fluid 300K --t-surface 80K",
    ],
)
def test_property_ratios_that_cannot_be_known_get_a_note(predict, options):
    assert any("count as 1" in note for note in predict(f"--re 20 {options}")["notes"])


def test_the_measured_error_is_that_on_the_rows_within_a_factor_of_two(predict):
    rows = cylheat.load("measurements").query("quality == 'ok' and 10_000 <= re_film <= 40_000")
    errors = 100 * (ht.Nu_cylinder_Fand(rows["re_film"], rows["pr_film"]) / rows["nu_film"] - 1)
    expected = {"n": len(rows), "bias_pct": errors.mean(), "rms_pct": np.sqrt((errors**2).mean())}
    assert predict("--re 20000")["by_name"]["fand"]["nearby"] == pytest.approx(expected, abs=0.006)


@pytest.mark.parametrize(
    "options",
    [
        "--re 1000",
        "--re 50000 --pr 7",
        "--re 30",
        "--re 50000 --mach 0.7",
        "--re 3 --t-fluid 900K --t-surface 300K",
    ],
)
def test_points_of_another_kind_are_not_called_nearby(predict, options):
    answer = predict(options)
    assert answer["nearby"] == {"n": 0, "sources": []}
    assert {p["nearby"]["rms_pct"] for p in answer["predictions"]} == {None}
    assert answer["answer"]["interval"] == "estimate"


def test_the_band_is_given_only_where_it_was_measured(predict):
    answer = predict(WIRE)
    nu = answer["by_name"][answer["recommended"]]["nu"]
    assert 0.9 * nu < answer["band"]["nu_low"] < nu < answer["band"]["nu_high"] < 1.1 * nu
    assert predict(WIRE.replace("200degC", "900degC"))["band"] is None
    assert predict("--re 10 --kn 0.05")["band"] is None


def test_only_all_lists_what_does_not_apply(predict):
    assert not {"ahmed", "hilpert", "cuffel"} & set(predict("--re 20 --pr 7")["by_name"])
    listed = predict("--re 20 --pr 7 --all")["by_name"]
    assert listed["hilpert"]["objections"] == ["made for air"]
    assert listed["ahmed"]["applies"] is False


def test_a_cooled_cylinder_gains_heat(predict):
    assert predict(COOLED)["by_name"]["ahmed"]["heat_per_length_w_m"] < 0


def test_a_liquid_has_no_knudsen_number_and_a_slow_stream_gets_a_note(predict):
    answer = predict(f"{TUBE} --t-surface 60degC --fluid water".replace("1m/s", "1cm/s"))
    assert answer["kn"] is None
    assert answer["pr"] == pytest.approx(4.34, rel=0.01)
    assert any("buoyancy" in note for note in answer["notes"])


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ("", "Give --re, or a real case"),
        ("--pr 7", "Give --re, or a real case"),
        ("--re -5", "--re is -5, but must be above zero"),
        ("--re nan", "must be a plain number"),
        ("--re 1e300", "must lie between"),
        ("--re 5 --kn -1", "must be zero or more"),
        ("--re 5 --fluid water", "--re and --fluid do not go together"),
        ("--re 5 --t-fluid 300K", "both --t-fluid and --t-surface"),
        ("--diameter 5um", "also needs --velocity, --t-fluid, --t-surface"),
        (WIRE.replace("5um", "5"), '--diameter: "5" must be a number with its unit'),
        (WIRE.replace("5um", "5kg"), '--diameter: "kg" is not a unit of this quantity. Use m,'),
        (WIRE.replace("20degC", "-300degC"), "--t-fluid is -26.85 K"),
        (WIRE.replace("200degC", "5000K"), "outside CoolProp's range"),
        (WIRE.replace("30m/s", "3km/s"), "total temperature"),
        (f"{WIRE} --fluid treacle", "not a fluid that CoolProp knows"),
        (f"{WIRE} --fluid He:0.4,N2:0.4", "add up to 0.8"),
        (f"{TUBE} --t-surface 160degC --fluid water", "boiling"),
        (f"{TUBE} --t-surface 260K --fluid INCOMP::T66", "273.15 to 653.15 K"),
        (f"{TUBE.replace('20degC', '150degC')} --t-surface 50degC --fluid water", "condenses"),
        (WIRE.replace("200degC", "400delta_degC"), "a difference, not a temperature"),
        (WIRE.replace("20kPa", "3psig"), "gauge pressure"),
        (WIRE.replace("30m/s", "-1m/s"), "must be zero or more"),
        (f"{WIRE} --heat-per-length 3W/m", "leave out the other"),
        (f"{TUBE} --power 3W", "--power needs --length"),
        (f"{TUBE} --power 3W --length 1m --heat-per-length 3W/m", "do not go together"),
        (TUBE, "Or give --heat-per-length"),
        (f"{TUBE} --t-surroundings 0degC", "--t-surroundings needs --emissivity"),
        (f"{WIRE} --emissivity 90", "between 0 and 1"),
        (f"{WIRE} --correlation hilbert", "Did you mean hilpert"),
        (f"{WIRE} --correlation squire", "no mean Nu"),
        (f"{WIRE} --correlation hilpert --nu 3", "do not go together"),
        (f"{WIRE.replace('30m/s', '0')} --correlation hilpert", "gives no Nu above zero"),
        (f"{TUBE} --fluid water --heat-per-length 1MW/m", "At 373.1 K, where water boils"),
        (f"{TUBE} --heat-per-length 1MW/m", "At 2000.0 K, where the properties of air end"),
        (f"{TUBE} --heat-per-length -1MW/m", "where air condenses"),
        (f"{STILL} --heat-per-length 1W/m", "W/m in still fluid"),
        (f"{STILL} --heat-per-length 1kW/m", "No velocity gives"),
        (f"{STILL} --heat-per-length -20W/m", "No velocity gives"),
        (f"{STILL} --sweep velocity", "names no input and range"),
        (f"{STILL} --sweep velocty=1m/s:2m/s", "Did you mean velocity"),
        (f"{STILL} --sweep velocity=1:2", "with its unit"),
        (f"{STILL} --sweep velocity=0:2m/s:log", "above zero"),
        (f"{STILL} --sweep velocity=1m/s:2m/s:1", "number of points"),
        (f"{WIRE} --out nowhere", "--out needs something to plot"),
        (f"{WIRE} --k-wall 16W/m/K", "--k-wall needs --wall-thickness"),
        (f"{STILL} --velocity 0 --k-wall 16W/m/K --wall-thickness 1um", "needs a stream"),
        (f"--re 5000 --pr 7 {SHROUD}", "air alone"),
        ("--re 5000 --radius-ratio 3 --ventilation 0.2", "outside the tested shrouds"),
    ],
)
def test_bad_input_is_explained(cli, options, message):
    result = cli("predict", *options.split())
    assert (result.code, result.out) == (2, "")
    assert message in result.err


def test_the_answer_comes_first_with_its_interval_and_one_sentence(cli, predict):
    answer, out = predict(WIRE)["answer"], cli("predict", *WIRE.split()).out
    first, *_ = lines = out.split("\n\n")[0].splitlines()
    assert first.split()[:2] == ["h", f"{round(answer['h_w_m2k'], -1):,.0f}"]
    assert "95 % interval, measured" in first
    assert [line.split()[0] for line in lines[1:3]] == ["Nu", "heat"]
    assert " ".join(lines[3:]) == answer["basis"] and ". " not in answer["basis"]
    assert "% rms" in out


def test_the_json_keeps_its_keys_and_gains_the_answer(predict):
    result = predict(WIRE)
    kept = "fluid diameter_m velocity_m_s pressure_pa t_fluid_k t_surface_k re pr kn mach re_fluid"
    kept += " pr_fluid nearby predictions recommended reason band notes"
    assert set(kept.split()) <= set(result)
    flags = WIRE.replace("--", "").replace("t-", "t_").split()
    ours = cylheat.predict(**dict(zip(flags[::2], flags[1::2], strict=True)))
    fields = "h_w_m2k h_low_w_m2k h_high_w_m2k nu heat_per_length_w_m t_surface_k velocity_m_s"
    assert all(result["answer"][name] == getattr(ours, name) for name in fields.split())


@pytest.mark.parametrize("options", [WIRE, f"{STILL} --velocity 0", f"{COOLED} --all"])
def test_the_table_is_ranked_by_h_and_holds_the_answer(predict, options):
    result = predict(options)
    h = [entry["h_w_m2k"] for entry in result["predictions"]]
    assert h == sorted(h, reverse=True)
    assert result["by_name"]["cylheat_unified"]["h_w_m2k"] == pytest.approx(
        result["answer"]["h_w_m2k"]
    )


@pytest.mark.parametrize(
    "options", ["--re 100 --mach 2", "--re 1 --kn 5", WIRE.replace("30m/s", "400m/s")]
)
def test_supersonic_flow_below_kn_2_gets_no_answer(predict, options):
    result = predict(options)
    assert (result["answer"], result["recommended"]) == (None, None)
    assert "No correlation applies" in result["reason"]


def test_supersonic_free_molecule_flow_gets_an_interval_that_holds_the_theory(predict):
    result = predict(WIRE.replace("30m/s", "500m/s").replace("20kPa", "300Pa"))
    theory = result["by_name"]["free_molecule"]["h_w_m2k"]
    assert result["answer"]["h_low_w_m2k"] < theory < result["answer"]["h_high_w_m2k"]


def test_another_law_gives_its_own_number_and_says_where_it_ends(predict):
    cold, hot = (fluids.properties("air", t, 101_325) for t in (293.15, 353.15))
    re = 0.025 / float(cold.kinematic_viscosity)
    h = ht.Nu_cylinder_Zukauskas(re, cold.prandtl, hot.prandtl) * cold.conductivity / 0.025
    answer = predict(f"{TUBE} --t-surface 80degC --correlation zukauskas")["answer"]
    assert (answer["correlation"], answer["h_w_m2k"]) == ("zukauskas", pytest.approx(h, rel=1e-4))
    notes = predict(f"{TUBE} --t-surface 80degC --correlation collis_williams")["notes"]
    assert any("outside what collis_williams was made for" in note for note in notes)


def test_an_error_quoted_from_kakade_names_his_turbulence_and_blockage(cli):
    out = " ".join(cli("predict", "--re", 10_000).out.split())
    assert "% rms" in out and "4 % turbulence and 10 % blockage" in out


def test_power_and_length_give_the_surfaces_temperature_with_an_interval(predict):
    answer = predict(f"{TUBE} --power 30W --length 50cm")["answer"]
    rise = answer["t_surface_k"] - 293.15
    assert answer["h_w_m2k"] * math.pi * 0.025 * rise == pytest.approx(60, rel=1e-4)
    assert answer["t_surface_low_k"] < answer["t_surface_k"] < answer["t_surface_high_k"]


def test_emissivity_adds_the_radiation_of_a_grey_body(predict):
    bare, grey = (
        predict(f"{TUBE} --t-surface 500K {e}")["answer"] for e in ("", "--emissivity 0.8")
    )
    radiated = 0.8 * 5.670374e-8 * math.pi * 0.025 * (500**4 - 293.15**4)
    assert grey["heat_per_length_w_m"] - bare["heat_per_length_w_m"] == pytest.approx(radiated)
    assert grey["h_w_m2k"] == bare["h_w_m2k"]


def test_psia_and_mil_are_units(predict):
    result = predict(WIRE.replace("5um", "1mil").replace("20kPa", "14.696psia"))
    assert (result["diameter_m"], result["pressure_pa"]) == pytest.approx((25.4e-6, 101_325), 1e-5)


@pytest.mark.parametrize(("emissivity", "error_degf"), [(0.937, 1.66), (0.02, 0.04)])
def test_cuffels_thermometer_reads_low_by_what_he_found(predict, emissivity, error_degf):
    sensor = "--diameter 0.375in --velocity 7.81ft/s --t-fluid 100degF --t-surroundings 85degF"
    his_h = f"{18.68 * 4.049e-6 / (0.375 / 12)}Btu/s/ft^2/delta_degF"
    his, ours = (
        predict(f"{sensor} --emissivity {emissivity} {h}")["answer"] for h in (f"--h {his_h}", "")
    )
    assert 1.8 * his["radiation_error_k"] == pytest.approx(error_degf, rel=0.01, abs=0.005)
    # He took the Stefan-Boltzmann constant as 0.173e-8 for 0.1712e-8, which is the last percent.
    then = predict(f"{sensor} --emissivity {emissivity * 0.173 / 0.1712} --h {his_h}")["answer"]
    assert round(1.8 * then["radiation_error_k"], 2) == error_degf
    assert his["t_recovery_k"] - his["t_surface_k"] == pytest.approx(his["radiation_error_k"])
    assert ours["nu"] == pytest.approx(18.68, rel=0.02)
    assert ours["radiation_error_low_k"] < his["radiation_error_k"] < ours["radiation_error_high_k"]


def test_a_sweep_gives_a_table_a_csv_and_a_plot_and_leaves_other_files(cli, predict, tmp_path):
    (tmp_path / "mine.txt").write_text("kept", encoding="utf-8")
    result = cli("predict", *STILL.split(), "--sweep", "velocity=1m/s:50m/s", "--out", tmp_path)
    assert result.code == 0 and len(result.out.split("\n\n")[0].splitlines()) == 26
    assert {p.name for p in tmp_path.iterdir()} == {
        "mine.txt",
        "sweep.csv",
        "sweep.png",
        "sweep.svg",
    }
    table = pd.read_csv(tmp_path / "sweep.csv")
    assert table["velocity_m_s"].iloc[[0, -1]].tolist() == [1, 50]
    last = predict(f"{STILL} --velocity 50m/s")["answer"]
    assert table["h_w_m2k"].iloc[-1] == pytest.approx(last["h_w_m2k"])


def test_a_sweep_into_boiling_says_where_the_answers_end(cli):
    options = f"{TUBE} --fluid water --sweep t-surface=60degC:120degC:3 --json"
    result = json.loads(cli("predict", *options.split()).out)
    assert [h is None for h in result["answer"]["h_w_m2k"]] == [False, False, True]
    assert "boils" in result["notes"][0]


def test_a_tested_shroud_gives_the_reports_law_and_the_time_constant(predict, tmp_path):
    options = "--diameter 7.9mm --velocity 15m/s --t-fluid 20degC --t-surface 25degC"
    answer = predict(f"{options} {SHROUD} --heat-capacity 60J/m/K --out {tmp_path}")["answer"]
    theirs = cylheat.correlations.get("daryabeigi_ash")
    nu = theirs(re=answer["re"], radius_ratio=1.4, ventilation=0.27)
    assert answer["nu"] == pytest.approx(nu, rel=0.03)
    assert answer["shroud"]["nu"] == pytest.approx(answer["nu"], rel=1e-5)
    assert answer["time_constant_s"] == pytest.approx(60 / (math.pi * 0.0079 * answer["h_w_m2k"]))
    assert (tmp_path / "shroud.png").exists()


def test_a_shroud_alone_gives_nu_over_the_tested_range(cli):
    rows = cli("predict", *SHROUD.split()).out.split("\n\n")[0].splitlines()
    assert [rows[n].split()[0] for n in (1, -1)] == ["1,800", "14,000"]


def test_a_tubes_profile_has_the_answers_mean_and_a_hot_spot_behind_its_side(predict, tmp_path):
    options = "--diameter 25mm --velocity 25m/s --t-fluid 20degC --heat-per-length 400W/m"
    answer = predict(f"{options} --k-wall 16W/m/K --wall-thickness 1mm --out {tmp_path}")["answer"]
    profile = pd.read_csv(tmp_path / "tube.csv")
    assert profile["t_surface_k"].mean() == pytest.approx(answer["t_surface_k"], abs=0.1)
    assert profile["t_surface_k"].max() == pytest.approx(answer["hot_spot_k"])
    assert 80 < answer["tube"]["hot_spot_angle_deg"] < 130
