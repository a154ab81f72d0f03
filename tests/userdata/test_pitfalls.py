"""Tables that invite a wrong number. Each is made from a known h or a known mean Nu."""

import math

import numpy as np
import pandas as pd
import pytest
from pytest import approx

import cylheat

TUBE = {"diameter": "16mm", "length": "100mm"}
AREA, H = math.pi * 0.016 * 0.1, 60.0
ROD = TUBE | {"mass": "100g", "specific_heat": "400J/kgK", "t_fluid": "20C"}
RATE = H * AREA / 40
ANGLES = np.arange(0, 181, 15)


def rig(count=1, u=5.0, air=20.0, excess=40.0):
    columns = {"U (m/s)": u, "T_air (C)": air, "T_wall (C)": air + excess}
    return pd.DataFrame(columns | {"P (W)": H * AREA * excess}, range(count))


def logged(*parts):
    frame = pd.concat(parts, ignore_index=True)
    return frame.assign(**{"t (s)": frame.index})


def profile(mean, **columns):
    shape = 1 + 0.3 * np.cos(np.radians(ANGLES))
    return pd.DataFrame({"Angle (deg)": ANGLES, "Nu": mean * shape} | columns)


def h(result):
    return result.points["h_w_m2k"].tolist()


def test_a_wordy_header_does_not_overrule_a_flag_that_several_tables_share():
    frame = rig(air=45).drop(columns="T_air (C)").assign(**{"Lab temperature (C)": 22})
    assert h(cylheat.compare([frame, frame], t_fluid="45C", **TUBE)) == approx([H, H])


@pytest.mark.parametrize("header", ["Total heat flux (W/m2)", "Tunnel Reynolds number"])
def test_a_wordy_header_does_not_displace_plain_readings(header):
    plain, beside = (cylheat.compare(f, **TUBE) for f in (rig(), rig().assign(**{header: 9000})))
    assert beside.points[["re", "nu"]].equals(plain.points[["re", "nu"]])
    assert header in repr(beside)


@pytest.mark.parametrize(
    ("column", "values"),
    [("Specimen", ("smooth", "rough")), ("Pr", (0.71, 6)), ("Run", ("a", "b"))],
)
def test_two_profiles_at_one_re_have_a_mean_each(column, values):
    both = pd.concat(profile(m, **{column: v}) for m, v in zip((100, 140), values, strict=True))
    assert cylheat.compare(both, re=20_000).profiles["mean_nu"].tolist() == approx([100, 140])


def test_two_pressures_at_one_speed_are_two_profiles():
    state = {"U (m/s)": 10, "T_air (C)": 20, "T_wall (C)": 40}
    both = pd.concat(profile(m, **state, **{"p (bar)": p}) for m, p in ((60, 1), (110, 3)))
    assert cylheat.compare(both, diameter="16mm").profiles["mean_nu"].tolist() == approx([60, 110])


@pytest.mark.parametrize(
    "re", [np.where(ANGLES < 90, 20_000, 20_200), np.where(abs(ANGLES - 97) < 10, 20_700, 20_000)]
)
def test_a_profile_whose_speed_wobbles_stays_whole(re):
    profiles = cylheat.compare(profile(100, Re=re)).profiles
    assert profiles[["n", "mean_nu"]].to_numpy().tolist() == [[len(ANGLES), approx(100)]]


def test_profiles_at_near_speeds_stay_apart():
    both = pd.concat([profile(100, Re=20_000), profile(103, Re=21_000)])
    assert cylheat.compare(both).profiles["mean_nu"].tolist() == approx([100, 103])


def test_a_wobbling_speed_does_not_break_the_wall_correction():
    wall = {"k_wall": "15W/mK", "wall_thickness": "0.8mm", "heat_flux": "3000W/m2"}
    frame = pd.DataFrame({"Angle (deg)": ANGLES, "T_wall (C)": 60 - 8 * np.cos(np.radians(ANGLES))})
    frame["U (m/s)"] = np.where(ANGLES == 75, 12.5, 12)
    front = h(cylheat.compare(frame, diameter="25mm", t_fluid="20C", **wall))[0]
    assert front == approx((3000 + 15 * 0.0008 / 0.0125**2 * 8) / 32, rel=1e-4)


def test_one_failed_thermocouple_in_one_row_is_warned_of():
    frame = pd.concat([rig(u=u) for u in (4, 6, 8, 10)]).assign(T2=[60, 60, 60, 0])
    frame = frame.rename(columns={"T2": "T2 (C)"})
    result = cylheat.compare(frame, columns={"t_surface": ["T_wall", "T2"]}, **TUBE)
    assert "by 60 K at line 4" in " ".join(result.tables[0].warnings)


@pytest.mark.parametrize("offset", [1.5, -1.5, 0])
def test_an_offset_in_a_cooling_curve_is_warned_of_with_its_effect(offset):
    time = np.arange(0, 600, 5)
    rod = 20 + offset + 60 * np.exp(-RATE * time) + np.random.default_rng(0).normal(0, 0.05, 120)
    result = cylheat.compare(
        pd.DataFrame({"t (s)": time, "T_rod (C)": rod}), velocity="5m/s", **ROD
    )
    said = " ".join(result.tables[0].warnings)
    effect = f"the true h is {100 * (H / h(result)[0] - 1):+.0f} %"
    assert (f"heads for {offset:+g} K" in said and effect in said) if offset else not said


def test_a_duration_is_read_as_one():
    time = np.arange(0, 200, 10)
    frame = {"Time (s)": pd.to_timedelta(time, "s"), "T_rod (C)": 20 + 50 * np.exp(-RATE * time)}
    assert h(cylheat.compare(pd.DataFrame(frame), velocity="5m/s", **ROD)) == approx([H], rel=1e-4)


def test_a_negative_heat_beside_a_positive_difference_is_warned_of():
    frame = pd.DataFrame({"U (m/s)": [3], "T_air (C)": 200, "dT (K)": 170, "Q (W)": -38.9})
    assert "both must be negative" in repr(cylheat.compare(frame, **TUBE))


def test_a_last_digit_that_flickers_is_one_speed():
    flicker = 0.1 * (np.random.default_rng(0).random(60) < 0.3)
    frame = logged(*(rig(60, u=u + flicker) for u in (2.0, 3.0, 6.0)))
    points = cylheat.compare(frame, samples="mean", **TUBE).points
    assert points["n_samples"].tolist() == [60, 60, 60]


def test_two_near_heatings_do_not_merge_the_others():
    frame = logged(*(rig(20, excess=excess) for excess in (20, 30, 45, 47)))
    points = cylheat.compare(frame, samples="last", **TUBE).points
    assert (points["t_surface_k"] - points["t_fluid_k"]).tolist() == approx([20, 30, 47])


def test_another_air_temperature_is_another_setting_and_a_warming_tunnel_is_not():
    stepped, warming = (
        logged(rig(20), rig(20, air=80)),
        logged(rig(200, air=np.linspace(20, 45, 200))),
    )
    counts = [len(cylheat.compare(f, samples="mean", **TUBE).points) for f in (stepped, warming)]
    assert counts == [2, 1]


def test_a_block_that_lacks_its_own_value_is_warned_of():
    frame = logged(*(rig(5, u=u) for u in (4, 8, 12)))
    frame.loc[frame.index % 5 > 0, ["U (m/s)", "P (W)"]] = np.nan
    assert "another block starts" not in repr(cylheat.compare(frame, **TUBE))
    frame.loc[5, "P (W)"] = np.nan
    assert '"P (W)" is empty in row 6' in repr(cylheat.compare(frame, **TUBE))


def test_no_hint_reads_a_product_or_a_difference_as_the_quantity_itself():
    scaled = pd.DataFrame({"Re": [5000, 10_000, 20_000], "Nu/Pr^(1/3)": [41, 60, 89]})
    difference = rig().rename(columns={"T_wall (C)": "T_air-T_wall (K)"})
    for frame, hint in ((scaled, "nu=Nu"), (difference, "t_surface=T_air")):
        with pytest.raises(cylheat.InputError) as refusal:
            cylheat.compare(frame, **TUBE)
        assert hint not in str(refusal.value)
    assert "factor of Pr" in repr(cylheat.compare(scaled, columns={"nu": "2"}))


def test_raw_readings_come_before_a_column_that_was_computed_from_them():
    assert h(cylheat.compare(rig().assign(**{"Nu/Re^0.5": 0.52}), **TUBE)) == approx([H])


def test_an_unfinished_run_does_not_merge_the_others():
    runs = [profile(90, Run="a"), profile(110, Run="b"), profile(150, Run="c")[:7]]
    means = cylheat.compare(pd.concat(runs), re=20_000).profiles["mean_nu"]
    assert means.tolist() == approx([90, 110])


def test_named_runs_at_one_speed_are_a_setting_each():
    rough = rig(20).assign(**{"P (W)": 1.05 * H * AREA * 40})
    frame = logged(rig(20).assign(Run="smooth"), rough.assign(Run="rough"))
    assert h(cylheat.compare(frame, samples="last", **TUBE)) == approx([H, 1.05 * H])


@pytest.mark.parametrize("seed", range(5))
@pytest.mark.parametrize(("first", "noise", "digits"), [(240, 0.01, 3), (40, 0.02, 1)])
def test_a_long_warm_up_or_a_noisy_display_leaves_a_point_for_each_speed(
    first, noise, digits, seed
):
    speeds = np.repeat([4.0, 10, 16, 22], [first, 40, 40, 40])
    read = np.round(speeds * np.random.default_rng(seed).normal(1, noise, len(speeds)), digits)
    points = cylheat.compare(logged(rig(len(read), u=read)), samples="mean", **TUBE).points
    assert points["velocity_m_s"].tolist() == approx([4, 10, 16, 22], rel=0.02)


def test_a_thermocouples_lag_is_no_offset():
    time, lag = np.arange(0.0, 400), 5.0
    excess = 60 * (np.exp(-RATE * time) - RATE * lag * np.exp(-time / lag)) / (1 - RATE * lag)
    frame = pd.DataFrame({"t (s)": time, "T_rod (C)": 20 + excess})
    assert not cylheat.compare(frame, velocity="5m/s", **ROD).tables[0].warnings


@pytest.mark.parametrize("factor", [1.35, 0.001])
def test_the_last_sample_is_one_from_before_the_heater_was_changed(factor):
    frame = logged(rig(30))
    frame.loc[27:, "P (W)"] *= factor
    assert h(cylheat.compare(frame, samples="last", **TUBE)) == approx([H])


def test_heatings_a_tenth_apart_are_two_settings():
    frame = logged(rig(20, excess=40), rig(20, excess=44))
    assert len(cylheat.compare(frame, samples="mean", **TUBE).points) == 2
