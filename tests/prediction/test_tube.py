"""The temperature round a heated tube, against Kakade's readings and closed forms."""

import json

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import cylheat
from cylheat.errors import InputError
from cylheat.physics import wall_conduction as wall
from cylheat.physics.radiation import STEFAN_BOLTZMANN
from cylheat.prediction import tube as tube_model
from cylheat.prediction.tube import tube_temperatures

CASE = {
    "diameter": 0.025,
    "wall_thickness": 0.0008,
    "k_wall": 14.0,
    "t_fluid": 295.0,
    "k_fluid": 0.0267,
    "re": 40_000,
    "pr": 0.71,
    "nu_mean": 130.0,
    "heat_per_length": 200.0,
}
RISE = 200 / (np.pi * 130 * 0.0267)


def tube(**changes):
    return tube_temperatures(**CASE | changes)


def test_the_solver_returns_the_temperature_that_a_flux_was_made_from():
    angle = np.linspace(0, np.pi, 25)
    excess, h = 30 - 4 * np.cos(angle), 100 + 40 * np.cos(2 * angle)
    # A solid rod withholds k / R per kelvin of its first harmonic.
    flux = h * excess - 15.0 / 0.01 * 4 * np.cos(angle)
    np.testing.assert_allclose(wall.surface_excess(angle, h, flux, 0.02, 15.0, 0.01), excess)


def test_a_perfect_conductor_is_at_one_temperature():
    np.testing.assert_allclose(tube(k_wall=1e7).t_surface_k, 295 + RISE, atol=1e-3)


def test_an_insulator_gives_off_the_same_flux_everywhere():
    result = tube(k_wall=1e-7)
    flux = result.nu_local * (result.t_surface_k - 295)
    np.testing.assert_allclose(flux, 200 / (np.pi * 0.0267), rtol=1e-4)


@given(st.floats(0.1, 400), st.floats(0, 1), st.floats(-500, 20_000), st.floats(200, 900))
def test_the_heat_given_off_is_the_heat_generated(k_wall, emissivity, heat, walls):
    result = tube(k_wall=k_wall, emissivity=emissivity, heat_per_length=heat, t_surroundings=walls)
    t = result.t_surface_k
    convected = result.nu_local * 0.0267 / 0.025 * (t - 295)
    flux = convected + emissivity * STEFAN_BOLTZMANN * (t**4 - walls**4)
    given_off = 0.025 * np.trapezoid(flux, np.radians(result.angle_deg))
    assert given_off == pytest.approx(heat, rel=1e-5, abs=1e-3)


@given(st.floats(0.1, 400))
def test_the_mean_is_that_of_the_mean_h_and_a_better_conductor_lowers_the_hot_spot(k_wall):
    result = tube(k_wall=k_wall)
    assert result.t_mean_k == pytest.approx(295 + RISE, abs=1e-4)
    assert result.hot_spot_k > tube(k_wall=2 * k_wall).hot_spot_k > result.t_mean_k


def test_kakades_thinnest_tube_comes_back():
    run = cylheat.load("recomputed/kakade1972/runs").query("tube == 5 and run == 1").iloc[0]
    read = cylheat.load("recomputed/kakade1972/readings").query("tube == 5 and run == 1")
    result = tube(
        diameter=run["diameter_m"],
        wall_thickness=run["thickness_m"],
        re=run["re_film"],
        nu_mean=run["nu_film"],
        t_fluid=run["t_fluid_k"],
        heat_per_length=np.pi * run["diameter_m"] * run["flux_w_m2"],
    )
    assert result.k_star == pytest.approx(0.0289, rel=0.03)
    assert result.hot_spot_k == pytest.approx(read["t_surface_k"].max(), abs=0.8)
    rises = np.interp(read["angle_deg"], result.angle_deg, result.t_surface_k) - run["t_fluid_k"]
    np.testing.assert_allclose(rises, read["delta_t_k"], rtol=3 * 0.027)  # three times the rms
    assert not result.notes


def test_runs_that_were_left_out_are_predicted_far_better_than_by_a_uniform_temperature():
    rises = tube_model.kakades_readings().groupby(tube_model.RUN)["delta_t_k"]
    uniform = 100 * np.sqrt(((rises.mean() / rises.max() - 1) ** 2).mean())
    errors = tube().errors
    assert errors["runs"] == 14
    assert errors["hot_spot_rms_pct"] < uniform / 3
    assert errors["hot_spot_with_law_rms_pct"] > errors["hot_spot_rms_pct"]


def test_a_run_has_no_part_in_its_own_prediction(monkeypatch):
    seen, fit = [], tube_model.fit_pattern

    def watched(readings):
        seen.append(readings.groupby(tube_model.RUN).ngroups)
        return fit(readings)

    monkeypatch.setattr(tube_model, "fit_pattern", watched)
    tube_model.held_out_errors(tube_model.kakades_readings())
    assert seen == [13] * 14


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"re": 2000}, "Re 2,000 is outside"),
        ({"k_wall": 0.2}, "hotter spot"),
        ({"k_wall": 400}, "outside Kakade's tubes"),
        ({"pr": 7}, "Pr 7 is outside"),
        ({"heat_per_length": 2000}, "mean rise of 183 K is outside"),
        ({"heat_per_length": -200}, "cold spot"),
    ],
)
def test_a_case_outside_the_runs_says_so(changes, words):
    assert words in tube(**changes).text()


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"wall_thickness": 0.02}, "does not fit"),
        ({"k_wall": 0}, "above zero"),
        ({"re": 0}, "needs a stream"),
        ({"diameter": "2cm"}, "one finite number"),
        ({"emissivity": 2}, "between 0 and 1"),
        ({"heat_per_length": -1e5}, "above 0 K"),
    ],
)
def test_bad_input_is_refused(changes, words):
    with pytest.raises(InputError, match=words):
        tube(**changes)


def test_the_result_goes_into_json_and_into_a_plot(tmp_path):
    result = tube()
    content = json.loads(json.dumps(result.as_dict(), allow_nan=False))
    assert content["hot_spot_k"] == max(content["t_surface_k"])
    result.plot(tmp_path / "tube.png")
    assert (tmp_path / "tube.png").read_bytes().startswith(b"\x89PNG")
    with pytest.raises(InputError, match="must end in"):
        result.plot(tmp_path / "tube.txt")


def test_predict_finds_the_hot_spot_of_one_of_kakades_runs(cli, tmp_path):
    run = cylheat.load("recomputed/kakade1972/runs").query("tube == 5 and run == 4").iloc[0]
    read = cylheat.load("recomputed/kakade1972/readings").query("tube == 5 and run == 4")
    flags = {
        "diameter": f"{run['diameter_m']}m",
        "velocity": f"{run['velocity_m_s']}m/s",
        "t-fluid": f"{run['t_fluid_k']}K",
        "t-surface": f"{run['t_surface_k']}K",
        "k-wall": f"{run['k_wall_w_mk']}W/m/K",
        "wall-thickness": f"{run['thickness_m']}m",
        "out": tmp_path,
    }
    result = cli("predict", "--json", *(f"--{name}={value}" for name, value in flags.items()))
    found = json.loads(result.out)["answer"]["tube"]
    assert found["t_mean_k"] == pytest.approx(run["t_surface_k"], abs=0.01)
    assert found["hot_spot_k"] == pytest.approx(read["t_surface_k"].max(), abs=0.8)
    assert (tmp_path / "tube.png").is_file()


def test_k_star_rests_on_the_streams_conductivity_however_hot_the_tube():
    tube = {"diameter": 0.025, "velocity": 25, "k_wall": 14, "wall_thickness": 0.0008}
    found = cylheat.predict(**tube, t_fluid=300, t_surface=600).tube
    assert found.k_star == pytest.approx(0.02638 * 0.0125 / (14 * 0.0008), rel=1e-3)
