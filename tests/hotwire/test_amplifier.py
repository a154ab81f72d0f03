"""An amplifier that the user does not state, and curves that must not be extrapolated."""

import json
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from cylheat import hotwire

HERE = Path(__file__).parent
RELEASED = HERE / "release_91e066c"
RECORD = ("convert", HERE / "cases/01_amplified_record.txt", "--calibration")
pytestmark = pytest.mark.filterwarnings("ignore::cylheat.correlations.RangeWarning")


def wire(velocity, n=0.45):
    return np.sqrt(1.45 + 0.82 * np.asarray(velocity, float) ** n)


def test_an_output_that_passes_through_zero_gives_the_speeds_it_was_made_from(answer, tmp_path):
    made = answer("calibrate", HERE / "cases/01_amplified_cal.txt", "--out", tmp_path / "p.json")
    assert made["offset_v"] == pytest.approx(12 * 1.85, abs=3 * made["offset_error_v"])
    assert made["offset_error_v"] < 0.5 and made["warnings"] == []
    speeds = np.array([1.0, 1.3, 1.6, 1.9, 2.2, 2.8, 3.4, 4.0, 1.5, 2.0, 3.0, 5.0])
    found = answer(*RECORD, tmp_path / "p.json")
    assert [found["mean_m_s"], found["rms_m_s"]] == pytest.approx([2.475, speeds.std()], rel=1e-3)


@settings(max_examples=15)
@given(st.sampled_from([-20, -1, 0.5, 12]), st.floats(1.5, 2.6), st.floats(0.4, 0.5))
def test_any_gain_sign_and_offset_are_undone(gain, offset, n):
    u, wanted = np.geomspace(2, 25, 5), [1, 6, 35]
    probe = hotwire.calibrate(u, gain * (wire(u, n) - offset))
    assert probe.velocity(gain * (wire(wanted, n) - offset)) == pytest.approx(wanted, rel=0.01)


def noisy(count, seed, scatter=0.01):
    """A calibration's true and measured speeds, over one of three ranges, and an exponent."""
    random = np.random.default_rng(seed)
    u = np.geomspace(*[(2, 25), (8, 20), (1, 50)][seed % 3], count)
    return u, u * random.normal(1, scatter, count), random.uniform(0.4, 0.5)


@pytest.mark.parametrize("count", [3, 4, 5, 8])
def test_a_noisy_bridge_is_given_no_offset(count):
    for u, measured, n in (noisy(count, seed, 0.02) for seed in range(20)):
        probe = hotwire.calibrate(measured, wire(u, n))
        assert (probe.gain, probe.offset, probe.offset_error) == (1, 0, None)


@pytest.mark.parametrize("count", [3, 4, 6])
def test_few_noisy_points_and_none_at_rest_do_not_send_the_fit_wild(count):
    """Well beyond both ends, it errs no more than the same calibration of the bridge itself."""
    errors = []
    for u, measured, n in (noisy(count, seed) for seed in range(9)):
        middle, wanted = wire(u, n).mean(), np.array([u[0] / 2, u.mean(), 1.5 * u[-1]])
        for gain, offset in ((10, middle), (1, 0)):
            probe = hotwire.calibrate(measured, gain * (wire(u, n) - offset))
            errors.append(abs(probe.velocity(gain * (wire(wanted, n) - offset)) / wanted - 1).max())
    assert max(errors[::2]) < 1.2 * max(errors[1::2]) < 0.2


@pytest.mark.parametrize("count", [3, 8])
def test_zero_volts_at_rest_is_an_amplifier_only_if_the_other_points_agree(count):
    u = np.geomspace(2, 25, count)
    assert hotwire.calibrate([0, *u], [0, *wire(u)]).offset == 0
    zeroed = hotwire.calibrate([0, *u], 5 * (wire([0, *u]) - wire(0)))
    assert zeroed.velocity(5 * (wire(1) - wire(0))) == pytest.approx(1, rel=0.02)


def test_a_stated_offset_is_not_fitted():
    u = np.geomspace(2, 25, 8)
    assert hotwire.calibrate(u, wire(u) - 1.5).offset == pytest.approx(1.5, rel=1e-3)
    assert hotwire.calibrate(u, wire(u) - 1.5, offset=0).offset == 0


def test_a_fitted_offset_carries_to_other_air_as_the_bridge_does(answer, tmp_path):
    u, t = np.geomspace(2, 25, 8), np.linspace(291, 295, 8)
    e, sensor = wire(u) * np.sqrt((500 - t) / 207), {"t_surface": 500, "diameter": 5e-6}
    plain, amplified = (hotwire.calibrate(u, v, t_fluid=t, **sensor) for v in (e, 9 - 5 * e))
    assert amplified.velocity(9 - 5 * 1.9, 303) == pytest.approx(plain.velocity(1.9, 303), rel=5e-3)
    amplified.save(tmp_path / "p.json")
    found = answer(*RECORD, tmp_path / "p.json", "--t-fluid", "303K")
    assert found["warnings_codes"][-1]["code"] == "hotwire.carried_by_fitted_offset"
    assert found["uncertainty_parts_pct"]["offset"] > 0


def test_a_curve_that_does_not_fit_is_not_extrapolated(answer, tmp_path):
    path = tmp_path / "p.json"
    made = answer("calibrate", HERE / "cases/01_amplified_cal.txt", "--offset", "0V", "--out", path)
    # A release that knows only version 1 would extrapolate, so it must refuse the file.
    assert made["format_version"] == 2
    found = answer(*RECORD, path)
    assert (found["n_outside"], found["n_no_velocity"]) == (7, 7)
    assert found["mean_uncertainty_pct"] is None
    assert found["mean_m_s"] == pytest.approx(np.mean([2.8, 3.4, 4.0, 3.0, 5.0]), rel=1e-3)
    assert found["warnings_codes"][0]["code"] == "hotwire.not_extrapolated"
    assert hotwire.load(path).velocity(-7.76) == 0


@pytest.mark.parametrize("case", json.loads((RELEASED / "velocities.json").read_text()))
def test_a_released_probe_file_converts_as_that_release_did(case):
    found = hotwire.load(RELEASED / case["probe"]).velocity(case["voltages"], **case["air"])
    assert found == pytest.approx(
        case["velocities"], rel=1e-4 if "pressure" in case["air"] else 1e-12
    )


def test_a_released_probe_whose_law_does_not_fit_is_warned_of(answer):
    found = answer(*RECORD, RELEASED / "probe_amplified.json")
    assert found["mean_m_s"] == pytest.approx(1.931, abs=5e-4)
    assert found["warnings_codes"][1]["code"] == "hotwire.extrapolated_badly"
