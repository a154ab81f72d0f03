"""Each input of a reduction has its effect, of the size that a closed form or CoolProp gives."""

import re

import numpy as np
import pandas as pd
import pytest
from CoolProp.CoolProp import PropsSI
from pytest import approx
from scipy.integrate import solve_bvp

import cylheat
from cylheat.inputs.registry import QUANTITIES, quantities_of
from cylheat.physics.stream import pitot_velocity
from cylheat.userdata.reduce import route
from tests.userdata.test_lab_readings import CASES, column, notes

ROD = ("--diameter", "20mm", "--t-fluid", "20C", "--t-surface", "80C")


@pytest.mark.parametrize("drag", [0.4, 2.0])
def test_the_wake_blocks_by_the_drag_coefficient_that_is_given(table, compared, drag):
    flags = "--tunnel-height", "100mm", "--drag-coefficient", drag
    result = compared(table("U (m/s),h (W/m2K)\n10,70\n"), *ROD, *flags)
    assert column(result, "velocity_m_s") == approx([10 * (1 + np.pi**2 / 12 / 25 + drag / 20)])


@pytest.mark.parametrize("overheat", [0.0, 0.8])
def test_the_end_loss_follows_a_wire_whose_resistance_rises_with_its_temperature(
    table, compared, overheat
):
    """The wire's heat balance is solved numerically for a known h, and its power reduced again."""
    h, d, length, k, excess = 6000.0, 5e-6, 1e-3, 170.0, 200.0
    conducted = k * np.pi * d**2 / 4 * excess / length**2  # W/m for a unit curvature
    lost = h * np.pi * d * excess / conducted

    def slopes(x, y, heating):  # y: the excess over its mean, its slope, and its integral
        return np.array([y[1], lost * y[0] - heating[0] * (1 + overheat * y[0]), y[0]])

    def ends(left, right, _):
        return np.array([left[0], right[0], left[2], right[2] - 1])

    x = np.linspace(0, 1, 50)
    wire = solve_bvp(slopes, ends, x, np.ones((3, 50)), p=[lost], tol=1e-7)
    power = wire.p[0] * conducted * (1 + overheat) * length
    flags = "--diameter 5um --length 1mm --t-fluid 20C --t-surface 220C --k-wire 170W/mK"
    result = compared(table(f"Re,P (W)\n3,{power}\n"), *flags.split(), "--overheat", overheat)
    assert column(result, "h_w_m2k") == approx([h], rel=1e-5)


@pytest.mark.parametrize(("speed", "share"), [("U (m/s)", 2.0), ("Pitot dp (Pa)", 1.0)])
def test_the_pressure_enters_the_uncertainty_of_re(table, compared, speed, share):
    """Re goes like the density, or like its root if the speed comes from a Pitot tube."""
    flags = "--pressure", "90kPa", "--uncertainty", "pressure=2%"
    result = compared(table(f"{speed},h (W/m2K)\n20,70\n"), *ROD, *flags)
    assert column(result, "re_uncertainty_pct") == approx([share], rel=5e-3)


def test_the_recovery_factor_goes_like_the_root_of_the_prandtl_number(table, compared):
    """Baldwin's 0.687 for air, scaled to argon as Pohlhausen's laminar factor is."""
    cp, pr = (PropsSI(name, "T", 300, "P", 101325, "argon") for name in ("C", "PRANDTL"))
    expected = 300 - (1 - 0.687 * np.sqrt(pr / 0.71)) * 200**2 / (2 * cp)
    flags = "--diameter 20um --length 4mm --t-fluid 300K --t-surface 400K --r-wire 1ohm"
    result = compared(table("U (m/s),I (A)\n200,0.4\n"), *flags.split(), "--fluid", "argon")
    assert column(result, "t_recovery_k") == approx([expected], abs=0.02)


@pytest.mark.parametrize("heat", [{"h": "3000W/m2K"}, {"r_wire": "6ohm", "voltage": "0.3V"}])
def test_mach_and_kn_are_those_of_predict(heat):
    case = {"diameter": "5um", "pressure": "20kPa", "t_fluid": "20C", "t_surface": "200C"}
    frame = pd.DataFrame({"U (m/s)": [250]})
    point = cylheat.compare(frame, length="1mm", **heat, **case).points.iloc[0]
    answer = cylheat.predict(velocity="250m/s", **case)
    assert [point["mach"], point["knudsen"]] == approx([answer.mach, answer.kn], rel=2e-4)
    assert point["mach"] == approx(250 / np.sqrt(1.4 * 287.05 * (293.15 - 250**2 / 2010)), 1e-3)


def test_kn_from_re_and_the_mach_number_is_that_of_predict():
    point = cylheat.compare(pd.DataFrame({"Re": [15], "Nu": 1.7}), mach=0.7).points.iloc[0]
    assert point["knudsen"] == approx(cylheat.predict(re=15, mach=0.7).kn, rel=2e-4)


def test_a_temperature_too_low_to_be_the_total_one_is_taken_as_static(table, compared):
    flags = "--diameter 20mm --t-fluid 100K --t-surface 300K --pressure 2kPa"
    result = compared(table("U (m/s),h (W/m2K)\n800,300\n"), *flags.split())
    assert column(result, "mach") == approx([800 / np.sqrt(1.4 * 287.05 * 100)], rel=2e-3)
    assert (result["plausible"], "static one" in notes(result)) == (None, True)


def test_a_heater_of_known_resistance_needs_only_its_voltage(compared, refused):
    arguments = CASES / "heater_voltage.csv", "--diameter", "16mm", "--length", "50mm"
    assert "--r-heater" in refused(*arguments)
    result = compared(*arguments, "--r-heater", "68ohm")
    excess = np.array([67, 67.8, 67.4, 67.5])
    h = np.array([36, 40, 43, 46]) ** 2 / 68 / (np.pi * 0.016 * 0.05 * excess)
    assert column(result, "h_w_m2k") == approx(h)
    # These come from other tables of air, which differ from CoolProp's by up to 0.6 %.
    assert column(result, "re") == approx([9985, 14935, 19941, 25395], rel=6e-3)
    assert column(result, "nu") == approx([63.8, 77.7, 90.5, 103.3], rel=6e-3)


def test_a_heater_of_known_resistance_needs_only_its_current(table, compared):
    flags = "--length", "0.1m", "--r-heater", "80ohm"
    result = compared(table("U (m/s),I (A)\n10,0.5\n"), *ROD, *flags)
    assert column(result, "h_w_m2k") == approx([20 / (np.pi * 0.002 * 60)])


ANGLES = np.arange(0, 181, 15)
STATE = {"diameter": "20mm", "t_fluid": "20C"}
#: Tables, each with flags that must all change its result.
RIGS = [
    ({"Nu": [1.5]}, {"re": "8", "pr": "0.7", "kn": "0.03", "mach": "0.15"}),
    (
        {"T_wall (C)": [80]},
        STATE
        | {"velocity": "10m/s", "pressure": "95kPa", "power": "80W", "length": "300mm"}
        | {"k_wire": "15W/mK", "overheat": "0.5", "emissivity": "0.5", "t_surroundings": "30C"}
        | {"tunnel_height": "200mm", "drag_coefficient": "1.1"},
    ),
    (
        {"L (mm)": [300]},
        STATE | {"pitot_dp": "60Pa", "voltage": "40V", "current": "2A", "t_surface": "80C"},
    ),
    (
        {"U (m/s)": [10], "L (m)": 0.3},
        STATE | {"voltage": "40V", "r_heater": "20ohm", "delta_t": "60K"},
    ),
    (
        {"U (m/s)": [10], "E (V)": 2.0, "L (mm)": 1.25, "D (um)": 5, "T_air (C)": 20},
        {"r_wire": "6.3ohm", "r_leads": "0.7ohm", "r_top": "20ohm", "r_cold": "3.6ohm"}
        | {"alpha": "0.0036/K", "t_cold": "25C"},
    ),
    (
        {"t (s)": [0, 30, 60], "T_rod (C)": [80, 64.4, 52.9], "U (m/s)": 10, "L (mm)": 95},
        STATE | {"mass": "105g", "specific_heat": "385J/kgK", "k_wire": "390W/mK"},
    ),
    (
        {"Angle (deg)": ANGLES, "dT (K)": 30 + ANGLES / 30, "U (m/s)": 10},
        STATE
        | {
            "heat_flux": "3000W/m2",
            "k_wall": "15W/mK",
            "wall_thickness": "0.5mm",
            "harmonics": "4",
        },
    ),
]


def outcome(columns, flags):
    """What is computed from the flags, and not only copied from them."""
    result = cylheat.compare(pd.DataFrame(columns), **flags)
    points = result.points.filter(["re", "nu", "biot"]).values.tolist()
    return points, result.ranking["bias_pct"].tolist()


@pytest.fixture(scope="module")
def outcomes():
    return [outcome(*rig) for rig in RIGS]


@pytest.mark.parametrize("name", quantities_of("compare"))
def test_every_flag_of_the_registry_changes_the_result(outcomes, name):
    place = next((i for i, (_, flags) in enumerate(RIGS) if name in flags), None)
    assert place is not None, f"Give one of RIGS a value of {name}."
    columns, flags = RIGS[place]
    number, unit = re.fullmatch(r"([\d.]+)(.*)", flags[name]).groups()
    assert outcome(columns, flags | {name: f"{1.25 * float(number):g}{unit}"}) != outcomes[place]


def test_the_methods_and_the_registry_know_the_same_quantities():
    known = (
        *route.PLACE,
        *route.FLOW,
        *route.SURFACE,
        *route.HEAT,
        *route.STREAM,
        *route.CORRECTIONS,
    )
    declared = {name for method in known for name in (*method.needs, *method.takes)}
    assert declared <= QUANTITIES.keys()
    assert quantities_of("compare").keys() - declared == {"t_fluid", "pressure", "pr", "kn", "mach"}


def test_the_json_has_the_code_of_each_note(compared):
    result = compared(CASES / "supersonic_local.csv", "--re", "6e5", "--mach", "5")
    assert result["verdict_codes"][0] == {
        "code": "compare.supersonic",
        "values": {"count": 7, "mach": [5, 5]},
    }
    for kind in ("applied", "assumed", "warnings"):
        table = result["tables"][0]
        assert len(table[kind]) == len([c for c in table[f"{kind}_codes"] if c["code"]]) > 0


def test_a_pitot_reading_is_compressible_and_a_supersonic_one_is_left_out(table, compared):
    """At Mach 0.5 the total pressure is 1.1862 times the static, and T is T_t / 1.05."""
    flags = "--diameter 20mm --t-fluid 315K --t-surface 400K --pressure 100kPa"
    path = table("Pitot dp (Pa),h (W/m2K)\n18620,400\n95000,700\n")
    result = compared(path, *flags.split(), "--tunnel-height", "1000m")
    assert column(result, "velocity_m_s") == approx([0.5 * 347.3], rel=1e-3)
    assert "Pitot reading is supersonic" in str(result)


def test_a_pitot_reading_in_a_liquid_follows_bernoulli_whatever_the_pressure(table, compared):
    flags = "--diameter 20mm --t-fluid 20C --t-surface 30C --fluid water"
    result = compared(table("Pitot dp (kPa),h (W/m2K)\n200,40000\n"), *flags.split())
    assert column(result, "velocity_m_s") == approx([np.sqrt(4e5 / 998.2)], rel=1e-4)


def test_a_pitot_speed_stays_within_a_quarter_percent_of_isentropic_flow():
    mach = np.linspace(0.001, 0.99, 1000)
    ratio = 1 + 0.2 * mach**2
    found = pitot_velocity("air", 1e4 * (ratio**3.5 - 1), 300.0, 1e4)
    assert found == approx(mach * np.sqrt(1.4 * 287.05 * 300 / ratio), rel=2.5e-3)
