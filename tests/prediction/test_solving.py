"""Solving where the heat flow rises and falls again, and arrays in which some cases fail."""

import numpy as np
import pytest

import cylheat
from cylheat.correlations import RangeWarning

ROD = {"diameter": 0.01, "velocity": 1}
SENSOR = {"diameter": 0.0079, "t_fluid": 293.15, "t_surface": 303.15, "velocity": 15}
WALL = {"k_wall": 14, "wall_thickness": 0.0005}


@pytest.mark.parametrize(
    ("fluid", "pressure", "t_fluid", "span"),
    [
        ("CO2", 75e5, 298.0, 60),
        ("CO2", 80e5, 298.0, 60),
        ("CO2", 100e5, 298.0, 120),
        ("CO2", 80e5, 330.0, -80),
        ("water", 250e5, 623.0, 160),
    ],
)
def test_above_the_critical_pressure_the_nearest_temperature_is_found(
    fluid, pressure, t_fluid, span
):
    case = ROD | {"fluid": fluid, "pressure": pressure, "t_fluid": t_fluid}
    surfaces = t_fluid + np.linspace(0, span, 121)[1:]
    heat = cylheat.predict(**case, t_surface=surfaces).heat_per_length_w_m
    first = np.abs(heat) == np.maximum.accumulate(np.abs(heat))
    assert not first.all()
    answer = cylheat.predict(**case, heat_per_length=heat)
    assert answer.t_surface_k[first] == pytest.approx(surfaces[first], abs=abs(span) / 120)
    assert (np.abs(answer.t_surface_k - t_fluid) <= np.abs(surfaces - t_fluid) + 1e-3).all()
    assert any("this is the nearest" in note for note in answer.notes)


def test_a_speed_is_found_up_to_the_peak_of_the_heat_flow():
    wire = {"diameter": 5e-6, "t_fluid": 293, "t_surface": 350, "pressure": 1e4}
    speeds = np.arange(270.0, 310)
    heat = cylheat.predict(**wire, velocity=speeds).heat_per_length_w_m
    peak = heat.argmax()
    assert 0 < peak < len(speeds) - 1
    found = cylheat.predict(**wire, heat_per_length=heat).velocity_m_s
    assert found[:peak] == pytest.approx(speeds[:peak])
    assert (found[peak:] < speeds[peak] + 1).all()


def test_a_hot_spot_that_boils_is_refused_though_the_mean_does_not():
    tube = {"diameter": 0.025, "velocity": 1, "t_fluid": "20C", "fluid": "water", **WALL}
    with pytest.raises(cylheat.InputError, match="water would boil"):
        cylheat.predict(**tube, t_surface="97C")
    with pytest.warns(RangeWarning, match="no hot spot in 1 of 2"):
        answer = cylheat.predict(**tube, t_surface=[320, 370])
    assert 320 < answer.hot_spot_k[0] < 373.15 and np.isnan(answer.hot_spot_k[1])


@pytest.mark.parametrize(
    ("given", "words"),
    [
        ({"radius_ratio": 1.38, "ventilation": [0.2, 0.5]}, "ventilation of 0.5 lies outside"),
        ({"radius_ratio": 1.38, "ventilation": [0.2, np.nan]}, "--ventilation is NaN"),
        (WALL | {"k_wall": [14, np.nan]}, "--k-wall is NaN"),
        ({"emissivity": [0.5, np.nan]}, "--emissivity is NaN"),
    ],
)
def test_one_bad_case_leaves_the_others_their_answer(given, words):
    with pytest.warns(RangeWarning, match=words):
        answer = cylheat.predict(**SENSOR, **given)
    alone = cylheat.predict(**SENSOR, **{name: np.ravel(v)[0] for name, v in given.items()})
    assert answer.h_w_m2k[0] == pytest.approx(alone.h_w_m2k) and np.isnan(answer.h_w_m2k[1])


def test_an_unknown_knudsen_number_is_not_taken_for_zero():
    with pytest.warns(RangeWarning, match="--kn is NaN"):
        assert np.isnan(cylheat.predict(re=5, kn=[0.01, np.nan], mach=0.03).nu[1])


def test_radiation_alone_gives_no_temperature_where_the_law_needs_a_stream():
    case = {"diameter": 0.0079, "t_fluid": 293, "heat_per_length": 20, "emissivity": 0.5}
    case |= {"radius_ratio": 1.38, "ventilation": 0.254}
    with pytest.raises(cylheat.InputError, match="--velocity must exceed 0"):
        cylheat.predict(**case, velocity=0)
    with pytest.warns(RangeWarning):
        assert np.isnan(cylheat.predict(**case, velocity=[0, 10]).t_surface_k[0])


def test_a_shrouds_name_is_explained_in_an_array_too():
    answer = cylheat.predict(**SENSOR, radius_ratio=[1.39, 1.4], ventilation=0.18)
    assert any("the report's name" in note for note in answer.notes)
