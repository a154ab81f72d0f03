"""What labs measure, through `cylheat compare`. The case files are made up.

Their right values come from separate arithmetic, with CoolProp's air at the film temperature.
"""

import re
import shlex
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from CoolProp.CoolProp import PropsSI
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

import cylheat
from cylheat.userdata.reduce.segmenter import Segmenter

CASES = Path(__file__).parent / "cases"
ROD = "--diameter 16mm --length 100mm"
WIRE = "--diameter 5um --length 1.25mm"
BRIDGE = f"{WIRE} --r-wire 6.3ohm --r-leads 0.7ohm --r-top 20ohm"
LOG = f"logged_two_thermocouples.xlsx --sheet all {ROD} --t-fluid 22C --column t_surface=T1"
LOG += "".join(f" --velocity {speed}m/s" for speed in (6, 10, 14, 18))
FOAM = "wallHeatFlux.dat --velocity 5m/s --diameter 20mm --t-fluid 300K --t-surface 330K"
COOLED = "--velocity 12m/s --diameter 12.5mm --length 95mm --mass 105g --specific-heat 385J/kgK"
TUBE = "--diameter 0.998in --t-fluid 68F --velocity 33.35ft/s --heat-flux 644.86Btu/hft2"
WALL = "--k-wall 8.08Btu/hftF --wall-thickness 0.032in"
#: Kakade's tube 5, run 1: the wall's excess temperature in F, every 15 degrees.
EXCESS = [37.7, 38.12, 38.34, 40.04, 41.74, 45.14, 45.99, 47.26, 46.84, 48.75, 47.05, 48.75, 47.69]
PROFILE = "angle (deg),dT (F)\n" + "".join(f"{15 * i},{t}\n" for i, t in enumerate(EXCESS))
RIG = {"diameter": "16mm", "length": "100mm", "t_fluid": "20C"}


def words(command):
    name, *flags = shlex.split(command)
    return [CASES / name, *flags]


def column(result, name):
    return [point.get(name) for point in result["points"]]


def notes(result):
    kinds = ("applied", "assumed", "warnings")
    return " ".join(each for table in result["tables"] for kind in kinds for each in table[kind])


RIGHT = {
    "bridge": (
        f"cta_bridge.txt {BRIDGE} --t-fluid 21C --t-surface 230C",
        [0.3849, 0.7699, 1.347, 2.117, 3.080, 4.234, 5.774],
        [0.6364, 0.7770, 0.9272, 1.079, 1.231, 1.381, 1.551],
    ),
    "log": (
        f"{LOG} --column t_surface=T2 --samples mean",
        [5431, 9051, 12671, 16290],
        [38.43, 52.66, 62.86, 69.21],
    ),
    "where": (f"{FOAM} --where patch=rod --samples last", [5822], [37.30]),
    "first row": (
        f"constants_first_row.csv {BRIDGE} --t-surface 230C",
        [0.3716, 1.301, 2.973, 5.573],
        [0.6364, 0.9272, 1.231, 1.551],
    ),
    "blocks": (
        f"stacked_blocks.csv {ROD}",
        [5090, 4913, 4653, 9135, 8819, 8352],
        [37.11, 36.44, 35.35, 50.87, 49.89, 48.45],
    ),
    "cooling": (f"cooling_curve.tsv {COOLED}", [9077], [43.98]),
    "pitot": (
        "pitot_manometer.csv --diameter 20mm --length 150mm",
        [6528, 10322, 14597, 19584, 25283],
        [42.41, 54.35, 65.99, 78.09, 90.64],
    ),
    "frossling": ("frossling.csv --re 20000", [20000] * 5, [140.0, 137.2, 127.3, 103.2, 58.0]),
}


@pytest.mark.parametrize("case", RIGHT)
def test_a_lab_file_gives_its_right_points(compared, case):
    command, re_right, nu_right = RIGHT[case]
    result = compared(*words(command))
    assert column(result, "re") == approx(re_right, rel=4e-4)
    # The wire's recovery temperature moves its Nu by less than 0.1 %.
    assert column(result, "nu") == approx(nu_right, rel=1e-3 if "r-top" in command else 4e-4)


def test_without_the_flag_samples_stay_points_that_carry_their_setting(compared):
    result = compared(*words(LOG))
    assert len(result["points"]) == 48
    assert len(set(zip(column(result, "table"), column(result, "setting"), strict=True))) == 4
    assert "--samples" in notes(result)
    assert 'Not used: column "T2 (C)"' in notes(result)


def test_a_setting_has_the_scatter_and_the_spread_of_its_samples(compared):
    point = compared(*words(RIGHT["log"][0]))["points"][0]
    sheet = pd.read_excel(CASES / "logged_two_thermocouples.xlsx", engine="openpyxl")
    per_kelvin = 1 / ((sheet["T1 (C)"] + sheet["T2 (C)"]) / 2 - 22)
    assert point["n_samples"] == 12
    assert point["nu_scatter_pct"] == approx(100 * per_kelvin.std() / per_kelvin.mean(), 5e-3)
    assert point["t_surface_spread_k"] == approx((sheet["T2 (C)"] - sheet["T1 (C)"]).mean())


def test_drift_is_warned_of_until_the_steady_end_is_taken(compared):
    rod = f"{FOAM} --where patch=rod"
    assert "drifts" in notes(compared(*words(f"{rod} --samples mean")))
    assert "drifts" in notes(compared(*words(f"{rod} --samples last --where time<=200")))
    for steady in ("--samples last", "--samples mean --where time>=300"):
        assert "drifts" not in notes(compared(*words(f"{rod} {steady}")))
    assert "drifts" not in notes(compared(*words(RIGHT["log"][0])))


def test_rows_of_two_kinds_are_never_averaged_together(compared, refused):
    result = compared(*words(f"{FOAM} --samples last"))
    assert len(result["points"]) == 2
    assert "--where patch=rod" in notes(result)
    assert '"duct", "rod"' in refused(*words(f"{FOAM} --where patch=wire"))


def test_the_case_of_a_label_makes_no_second_kind():
    frame = pd.DataFrame({"patch": ["rod", "Rod", "duct"], "Re": 1000, "Nu": [16, 17, 3]})
    assert cylheat.compare(frame, samples="mean").points["nu"].tolist() == [16.5, 3]


def logged(speeds, each=40, noise=0.005, ramp=0, seed=1):
    rng, speed = np.random.default_rng(seed), []
    for before, level in zip([speeds[0], *speeds], speeds, strict=False):
        speed += [*np.linspace(before, level, ramp + 2)[1:-1]] * (before != level) + [level] * each
    speed = np.array(speed)
    frame = pd.DataFrame({"U (m/s)": speed * rng.normal(1, noise, len(speed))})
    frame["P (W)"] = 5 * speed**0.6
    return frame.assign(**{"T_wall (C)": rng.normal(70, 0.1, len(speed)), "t (s)": frame.index})


@pytest.mark.parametrize(("noise", "ramp"), [(0, 0), (0.005, 0), (0.005, 4), (0.02, 3), (0.06, 0)])
def test_one_log_is_cut_at_its_levels_of_speed(noise, ramp):
    frame = logged([5, 10, 20, 10, 15], noise=noise, ramp=ramp)
    points = cylheat.compare(frame, samples="mean", **RIG).points
    assert points["velocity_m_s"].tolist() == approx([5, 10, 20, 15], rel=0.002 + noise / 2)


@given(st.lists(st.integers(0, 40), min_size=1, max_size=8, unique=True), st.integers(1, 30))
def test_distinct_steady_levels_are_neither_merged_nor_split(steps, each):
    levels = Segmenter().levels(np.log(np.repeat(1.05 ** np.array(steps), each)))
    assert pd.factorize(levels.number)[0].tolist() == np.repeat(range(len(steps)), each).tolist()
    assert not levels.between.any()


def test_a_log_needs_no_clock_and_a_fine_sweep_is_no_log():
    log = cylheat.compare(logged([5, 10, 20]).drop(columns="t (s)"), **RIG)
    assert log.points["setting"].nunique() == 3
    re = np.geomspace(1000, 4000, 500)
    sweep = cylheat.compare(pd.DataFrame({"Re": re, "Nu": 0.5 * re**0.5}))
    assert sweep.points["setting"].nunique() == 500


@pytest.mark.parametrize("times", [(1, 2, 3), ("10:00:58", "10:00:59", "10:01:00")])
def test_the_last_sample_is_the_newest_in_either_order(times):
    frame = pd.DataFrame({"Time": times, "Re": 1000, "Nu": [30, 17, 16]})
    for rows in (frame, frame[::-1]):
        assert cylheat.compare(rows, samples="last").points["nu"].tolist() == [16]


def test_thermocouples_in_different_units_are_averaged():
    frame = pd.DataFrame({"U (m/s)": [10], "P (W)": 20, "A (C)": 60, "B (F)": 176, "C (K)": 343.15})
    points = cylheat.compare(frame, columns={"t_surface": ["A", "B", "C"]}, **RIG).points
    assert points[["t_surface_k", "t_surface_spread_k"]].values[0] == approx([343.15, 20])


def test_a_pitot_reading_is_taken_at_the_density_of_the_stream(table, compared, refused):
    path = table("Gauge (inH2O),T_wall (C),P (W)\n0.5,70,30\n")
    flags = [*ROD.split(), "--t-fluid", "35C", "--pressure", "80kPa"]
    assert "--column pitot_dp=Gauge" in refused(path, *flags)
    assert "--column pitot_dp=Gauge" in refused(path, *flags, "--column", "velocity=1")
    speed = column(compared(path, *flags, "--column", "pitot_dp=Gauge"), "velocity_m_s")
    assert speed == approx([(249.089 / PropsSI("D", "T", 308.15, "P", 80e3, "air")) ** 0.5], 1e-5)


def test_a_manometer_beside_an_angle_is_not_taken_for_the_speed(table, compared):
    path = table("angle (deg),dp (Pa),T_wall (C),q (W/m2)\n0,60,40,2000\n20,35,41,2000\n")
    result = compared(path, "--diameter", "20mm", "--t-fluid", "20C")
    assert column(result, "re") == [None, None]
    assert 'Not used: column "dp (Pa)"' in notes(result)


def test_a_cooling_curve_gives_its_slope_its_quality_and_the_biot_number(compared, refused):
    result = compared(*words(f"cooling_curve.tsv {COOLED} --k-wire 390W/mK"))
    point = result["points"][0]
    assert (point["cooling_rate_per_s"], point["h_w_m2k"]) == approx((0.008764, 94.97), 1e-4)
    assert point["biot"] == approx(94.97 * 0.0125 / 4 / 390, 1e-3)
    assert point["cooling_r_squared"] > 0.9999
    assert "Biot number exceeds" in notes(
        compared(*words(f"cooling_curve.tsv {COOLED} --k-wire 1W/mK"))
    )
    assert "--mass" in refused(CASES / "cooling_curve.tsv")


@pytest.mark.parametrize("excess", [50, -15])
def test_only_the_free_decay_of_a_curve_is_fitted(table, compared, excess):
    time = np.arange(0, 900, 5)
    share = np.where(time < 60, time / 60, np.exp(-np.maximum(time - 120, 0) / 100))
    rows = "".join(
        f"{t // 60}:{t % 60:02},{20 + excess * s:.2f}\n" for t, s in zip(time, share, strict=True)
    )
    result = compared(table(f"t (s),T_rod (C)\n{rows}"), *COOLED.split(), "--t-fluid", "20C")
    assert column(result, "cooling_rate_per_s") == approx([0.01], 1e-3)


def test_a_condition_is_carried_down_and_that_is_said(compared):
    result = compared(*words(RIGHT["first row"][0]))
    assert set(column(result, "pressure_pa")) == {97800}
    assert set(column(result, "t_fluid_k")) == {294.15}
    assert 'Column "Atm Press [Pa]" is carried down from line 2' in notes(result)


@pytest.mark.parametrize(
    ("speeds", "read"),
    [
        ("5,6,,8,9", [5, 6, 8, 9]),
        ("5,6,7,,", [5, 6, 7]),
        ("5,,,8,", [5, 5, 5, 8, 8]),
        ("5,n/a,n/a,8,n/a", [5, 8]),
        ("5,", [5]),
    ],
)
def test_only_the_head_of_a_block_is_carried_down(table, compared, speeds, read):
    rows = "".join(f"{u},{60 + i},{20 + i}\n" for i, u in enumerate(speeds.split(",")))
    result = compared(table(f"U (m/s),T_wall (C),P (W)\n{rows}"), *ROD.split(), "--t-fluid", "20C")
    assert column(result, "velocity_m_s") == read


def test_a_thermocouple_that_failed_is_not_carried_down():
    frame = pd.DataFrame({"U (m/s)": [5, 10, 15], "T_wall (C)": [70, None, None]})
    assert len(cylheat.compare(frame, power="20W", **RIG).skipped) == 2


@pytest.mark.parametrize(
    ("where", "kept"),
    [
        ({"rig": "A"}, [100, 400]),
        ({"rig": ["a", "c"]}, [100, 400, 1600]),
        ({"rig": "a", "Re": "400.0"}, [400]),
        (["rig!=a", "re>=1000"], [1600]),
    ],
)
def test_where_keeps_only_its_rows(where, kept):
    frame = pd.DataFrame({"rig": [*"aabc"], "Re": [100, 400, 900, 1600], "Nu": [5, 10, 15, 20]})
    result = cylheat.compare(frame, where=where)
    assert (result.points["re"].tolist(), len(result.skipped)) == (kept, 0)


def test_the_wires_temperature_follows_from_its_resistances(compared):
    flags = f"cta_bridge.txt {BRIDGE} --t-fluid 21C --r-cold 3.6ohm"
    for alpha, kelvin in (("0.0036", 293.15), ("0.36%/K --t-cold 25C", 298.15)):
        result = compared(*words(f"{flags} --alpha {alpha}"))
        assert column(result, "t_surface_k") == approx([kelvin + 0.75 / 0.0036] * 7)
    assert column(result, "knudsen") == approx([0.065 / 5] * 7, rel=0.05)


def test_a_fast_wire_is_reduced_on_its_recovery_temperature():
    frame = pd.DataFrame({"U (m/s)": [200], "E (V)": 3.0})
    wire = {"diameter": "5um", "length": "1mm", "r_wire": "6ohm", "r_top": "24ohm"}
    point = cylheat.compare(frame, t_fluid="300K", t_surface="400K", **wire).points.iloc[0]
    recovery = 300 - (1 - 0.687) * 200**2 / (2 * 1006.4)  # Baldwin's recovery factor
    assert point["h_w_m2k"] == approx(0.06 / (np.pi * 5e-9 * (400 - recovery)), 1e-4)


def test_a_voltage_that_rises_under_one_current_names_the_bridge_flags(compared, refused):
    flags = f"cta_bridge.txt {WIRE} --t-fluid 21C --t-surface 230C"
    for said in (refused(*words(flags)), notes(compared(*words(f"{flags} --current 60mA")))):
        assert "--r-wire, --r-leads and --r-top" in said


def test_wall_conduction_is_removed_as_in_kakades_run(table, compared, study):
    path = table(PROFILE)
    plain, result = (compared(path, *flags.split()) for flags in (TUBE, f"{TUBE} {WALL}"))
    assert column(result, "nu_uncorrected") == approx(column(plain, "nu"), 1e-4)
    assert (column(plain, "nu")[0], column(result, "nu")[0]) == approx((92.8, 112.5), 0.01)
    assert column(result, "k_star")[0] == approx(0.0289, 0.01)
    assert "K* = 0.0289" in notes(result)
    run = study("kakade1972", "correct")["readings"].rows.query("tube == 5 and run == 1")
    gain = np.divide(column(result, "nu"), column(plain, "nu"))
    assert gain == approx((run["nu_corrected"] / run["nu_recomputed"]).to_numpy(), 1e-3)


def test_each_profile_has_its_own_wall_correction_in_closed_form():
    angle = np.tile(np.arange(0, 360, 30), 2)
    swing, flux = np.repeat([2, 4], 12), np.repeat([2000, 4000], 12)
    excess = 10 * swing - swing * np.cos(np.radians(angle))
    frame = pd.DataFrame({"angle (deg)": angle, "dT (K)": excess, "q (W/m2)": flux})
    tube = {"diameter": "20mm", "k_wall": "15W/mK", "wall_thickness": "1mm", "t_fluid": "20C"}
    points = cylheat.compare(frame, velocity="10m/s", **tube).points
    expected = (flux + 150 * swing * np.cos(np.radians(angle))) / excess
    assert points["h_w_m2k"].to_numpy() == approx(expected, 1e-4)


def test_wall_conduction_needs_both_flags_and_the_half_circle(table, refused):
    assert "--wall-thickness" in refused(table(PROFILE), *TUBE.split(), "--k-wall", "14W/mK")
    front = "\n".join(PROFILE.split("\n")[:7])
    assert "too few" in refused(table(front), *TUBE.split(), *WALL.split())


def test_uncertainties_add_in_quadrature_through_the_reduction():
    frame = pd.DataFrame({"dp (Pa)": [60], "V (V)": 8, "I (A)": 2, "T_wall (C)": 45})
    stated = {"voltage": "1%", "current": "0.04A", "t_surface": "0.9F", "pitot_dp": "3Pa"}
    point = cylheat.compare(frame, uncertainty=stated | {"diameter": "1%"}, **RIG).points.iloc[0]
    k = [PropsSI("L", "T", t, "P", 101325, "air") for t in (305.4, 305.9)]
    from_t = 0.5 / 25 + np.log(k[1] / k[0]) / 2
    # The diameter cancels in Nu = P / (pi L k dT).
    assert point["nu_uncertainty_pct"] == approx(100 * np.linalg.norm([0.01, 0.02, from_t]), 3e-3)
    assert point["re_uncertainty_pct"] == approx(np.hypot(2.5, 1), 5e-3)


def test_an_offset_of_a_thermocouple_moves_the_slope_of_a_cooling_curve():
    curve = pd.read_csv(CASES / "cooling_curve.tsv", sep="\t", encoding="utf-8")
    rod = dict(re.findall(r"--(\S+) (\S+)", COOLED.replace("c-h", "c_h")))
    low, high = (
        cylheat.compare(curve.add([0, 0, shift]), **rod).points["nu"][0] for shift in (-0.5, 0.5)
    )
    point = cylheat.compare(curve, uncertainty={"t_fluid": "0.5K"}, **rod).points
    assert point["nu_uncertainty_pct"][0] == approx(100 * (high - low) / (high + low), 0.01)


@pytest.mark.parametrize("power", [20, -20])
def test_a_cooled_cylinder_takes_its_heat_with_either_sign(power):
    frame = pd.DataFrame({"U (m/s)": [10], "P (W)": power})
    cooled = cylheat.compare(frame, **RIG | {"t_fluid": "70C", "t_surface": "20C"}).points
    assert cooled["h_w_m2k"][0] == approx(20 / (np.pi * 0.0016 * 50))


@pytest.mark.parametrize(
    "fluid", ["He:0.4,N2:0.6", "40% helium + 60% N2", "INCOMP::MEG-30%", "CO2"]
)
def test_any_fluid_of_predict_is_taken(table, compared, fluid):
    from cylheat.physics import fluids

    path = table("U (m/s),T_wall (K),h (W/m2K)\n2,320,100\n")
    flags = ["--diameter", "10mm", "--t-fluid", "300K", "--fluid"]
    film = fluids.properties(fluids.canonical_name(fluid), 310.0, 101325.0)
    for named in (fluid, f"runs:{fluid}"):
        assert column(compared(path, *flags, named), "nu") == approx([1 / film.conductivity], 1e-4)


def test_the_note_on_the_mach_number_holds_for_a_local_table(compared):
    assert "Mach number exceeds" in notes(
        compared(*words("local_supersonic.csv --re 5e5 --mach 3"))
    )


def test_what_is_missing_is_said_in_sentences(refused):
    said = refused(*words("headerless_cta.txt --column velocity=1 --column voltage=2"))
    assert "lacks 5 things that Nu needs: the heating current, heated length, diameter," in said
    assert "and no" not in said
    assert "Found" not in said


def test_a_hint_fits_the_numbers_of_the_file(refused, table):
    said = refused(CASES / "local_normalised.csv")
    assert ("--column angle=1 --column nu=2" in said, "re=1" in said) == (True, False)
    assert "cylheat hotwire calibrate" in refused(CASES / "headerless_cta.txt")
    assert "--column re=x --column nu=y" in refused(table("x,y\n1000,16\n4000,32\n"))
    assert "--column re=X --column nu=Y" in refused(CASES / "wpd_two_series.csv")
    assert "re=" not in refused(table("x,y\n1000,0.01\n4000,0.002\n"))


def test_with_no_usable_row_the_commonest_cause_is_named(table, refused):
    assert '2 are like line 3: column "Nu": "x"' in refused(table("Re,Nu\n-1,5\n10,x\n20,y\n"))


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        ("--samples median", "mean or last"),
        ("--where rig", "like --where"),
        ("--where rig=a", 'no column "rig"'),
        ("--where Re>low", "plain number"),
        ("--uncertainty t_surface=1%", "difference"),
        ("--uncertainty velocity=0.1", "with its unit"),
        ("--uncertainty nu=-1%", "from zero"),
        ("--harmonics 2.5", "whole number"),
        ("--column re=1 --column re=2", "twice"),
    ],
)
def test_a_bad_flag_is_explained(table, refused, flags, cause):
    assert cause in refused(table("Re,Nu\n100,5\n"), *flags.split())


def test_the_help_groups_the_flags(cli):
    assert re.search(r"A cooling curve:\s+--mass", cli("compare", "--help").out)
