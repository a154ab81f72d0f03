"""What goes wrong in a logger's file. Each log is made from a known h, or a known rate."""

import math

import numpy as np
import pandas as pd
import pytest
from pytest import approx

import cylheat

RIG = {"diameter": "16mm", "length": "100mm", "t_fluid": "20C", "velocity": "5m/s"}
AREA = math.pi * 0.016 * 0.1
ROD = RIG | {"mass": "100g", "specific_heat": "400J/kgK"}
H, RATE = 60.0, 60.0 * AREA / 40


def log(*excesses, count=20):
    """Samples at one speed and the same h, at each of these excess temperatures in turn."""
    excess = np.repeat(excesses, count)
    noise = np.random.default_rng(0).normal(0, 0.02, len(excess))
    return pd.DataFrame({"T_wall (C)": 20 + excess + noise, "P (W)": H * AREA * excess})


def decay(count=20):
    return 20 + 50 * np.exp(-RATE * 10 * np.arange(count))


def coefficients(frame, **keywords):
    return cylheat.compare(frame, **keywords).points["h_w_m2k"].tolist()


@pytest.mark.parametrize("samples", ["mean", "last"])
def test_each_level_of_heating_is_a_setting(samples):
    points = cylheat.compare(log(20, 50, 90), samples=samples, **RIG).points
    assert points["t_surface_k"].tolist() == approx([313.15, 343.15, 383.15], abs=0.1)


def test_samples_with_the_heater_off_make_no_point():
    result = cylheat.compare(log(0.01, 50), samples="mean", **RIG)
    assert result.points["h_w_m2k"].tolist() == approx([H], rel=1e-3)
    assert len(result.skipped) == 20


def test_a_thermostat_that_switches_is_one_setting():
    frame = log(50, count=60)
    frame["P (W)"] *= np.tile(np.repeat([0.8, 1.2], 6), 5)
    assert coefficients(frame, samples="mean", **RIG) == approx([H], rel=1e-3)


@pytest.mark.parametrize(("row", "samples"), [(0, "mean"), (7, "mean"), (19, "last")])
def test_an_open_thermocouple_does_not_enter_a_point(row, samples):
    frame = log(50)
    frame.loc[row, "T_wall (C)"] = 1372
    result = cylheat.compare(frame, samples=samples, **RIG)
    assert result.points["h_w_m2k"].tolist() == approx([H], rel=2e-3)
    assert result.skipped["line"].tolist() == [row + 1]


def test_a_burst_of_failed_readings_gets_a_warning():
    frame = log(50)
    frame.loc[8:11, "T_wall (C)"] = 850
    assert "scatter by up to" in repr(cylheat.compare(frame, samples="mean", **RIG))


def test_noise_is_no_spike():
    frame = log(50, count=2000)
    frame["P (W)"] *= np.random.default_rng(1).lognormal(0, 0.15, len(frame))
    assert cylheat.compare(frame, samples="mean", **RIG).skipped.empty


def test_a_log_with_two_decays_gives_two_points_despite_a_spike():
    rod = np.concatenate([decay(), [45, 58, 66], decay()])
    rod[8] = 850
    frame = pd.DataFrame({"t (s)": 10 * np.arange(len(rod)), "T_rod (C)": rod})
    assert coefficients(frame, **ROD) == approx([H, H], rel=1e-4)


@pytest.mark.parametrize(
    ("header", "form"),
    [
        ("Time", "%H:%M:%S"),
        ("Time", "%Y-%m-%d %H:%M:%S"),
        ("Time", "%I:%M:%S %p"),
        ("Time", "%I:%M:%S"),
        ("Time (hh:mm:ss)", "%H:%M:%S"),
    ],
)
@pytest.mark.parametrize("start", ["12:58:30", "23:58:30"])
def test_a_cooling_curve_may_be_timed_by_the_clock(header, form, start):
    times = pd.date_range(f"2020-01-02 {start}", periods=20, freq="10s").strftime(form)
    frame = pd.DataFrame({header: times, "T_rod (C)": decay()})
    assert coefficients(frame, **ROD) == approx([H], rel=1e-4)


def test_a_time_with_two_parts_needs_its_unit():
    times = [f"{t // 6}:{t % 6}0" for t in range(20)]
    for header in ("Time (mm:ss)", "Time (min)"):
        frame = pd.DataFrame({header: times, "T_rod (C)": decay()})
        assert coefficients(frame, **ROD) == approx([H], rel=1e-4)
    with pytest.raises(cylheat.InputError, match="--unit time"):
        coefficients(frame.rename(columns={header: "Time"}), **ROD)


def test_a_voltage_that_rises_from_file_to_file_names_the_bridge_flags():
    frames = [pd.DataFrame({"Volts": [volts]}) for volts in (1.42, 1.714, 2.217)]
    wire = {"diameter": "5um", "length": "1.25mm", "t_fluid": "21C", "t_surface": "230C"}
    result = cylheat.compare(frames, velocity=["2m/s", "7m/s", "30m/s"], current="22mA", **wire)
    assert "--r-top" in result.tables[0].warnings[0]


@pytest.mark.parametrize("header", ["T_water (C)", "T_fluid (C)"])
def test_readings_in_water_taken_for_air_name_the_fluid_flag(header):
    frame = pd.DataFrame({"U (m/s)": [0.1, 0.4], header: 40, "Q (W)": [233, 487]})
    result = cylheat.compare(frame, diameter="16mm", length="100mm", t_surface="15C")
    assert "--fluid" in repr(result).partition("\n")[0]


def test_a_gauge_pressure_that_is_not_used_is_named():
    assert "p (psig)" in repr(cylheat.compare(log(50).assign(**{"p (psig)": 10}), **RIG))


def test_no_law_is_called_close_when_one_wild_point_swamps_the_errors():
    frame = pd.DataFrame({"Re": [100, 400, 900, 1600, 2500], "Nu": [5, 10, 15, 20, 0.025]})
    assert "closest correlation" not in repr(cylheat.compare(frame))


def test_a_rod_that_is_heated_again_and_held_makes_no_second_point():
    rod = np.concatenate([decay(), [45, 58, 66], 70 + np.random.default_rng(2).normal(0, 0.1, 30)])
    rod[23], rod[-1] = 70.4, 69.9
    frame = pd.DataFrame({"t (s)": 10 * np.arange(len(rod)), "T_rod (C)": rod})
    assert coefficients(frame, **ROD) == approx([H], rel=1e-4)


def test_a_heater_that_is_switched_on_and_off_gets_a_warning():
    frame = log(50, count=60)
    frame["P (W)"] *= np.tile(np.repeat([1.5, 1.5, 0], 4), 5)
    assert "thermostat" in repr(cylheat.compare(frame, samples="mean", **RIG))


@pytest.mark.parametrize(("velocity", "warned"), [("80m/s", True), ("25m/s", False)])
def test_aerodynamic_heating_is_set_against_the_overheat(velocity, warned):
    """U²/(2 cp) is 3.2 K and 0.3 K, beside an overheat of 14 K."""
    result = cylheat.compare(log(14), **RIG | {"velocity": velocity})
    assert ("dynamic temperature" in repr(result)) == warned


@pytest.mark.parametrize(("velocity", "warned"), [("200m/s", True), ("140m/s", False)])
def test_a_speed_that_would_choke_the_tunnel_gets_a_warning(velocity, warned):
    """With a quarter of its section filled, a tunnel chokes at Mach 0.5."""
    result = cylheat.compare(log(50), tunnel_height="64mm", **RIG | {"velocity": velocity})
    assert ("compare.choked" in [note.code for note in result.tables[0].warnings]) == warned
