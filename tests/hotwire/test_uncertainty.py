"""A drift of the air's temperature, and the uncertainty of the mean velocity."""

from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from cylheat import hotwire
from cylheat.correlations import RangeWarning
from cylheat.hotwire.uncertainty import of_calibration
from cylheat.spreadsheets import decoding

CONVERT = ("convert", "log.csv", "--calibration", "probe.json")


def cooler(t_fluid):
    """By the usual correction, the voltage in air at `t_fluid` over that at 20 C."""
    return np.sqrt((503.15 - t_fluid) / 210)


@pytest.mark.parametrize("clock", ["none", "uneven", "stamps", "restarts"])
def test_a_drift_runs_from_the_first_sample_to_the_last(clock, king, probe, answer, monkeypatch):
    monkeypatch.setattr(decoding, "PIECE", 40_001)
    share = np.linspace(0, 1, 20_000) ** (2 if clock in ("uneven", "stamps") else 1)
    stamps = pd.Timestamp("2020-01-01") + pd.to_timedelta((3.6e6 * share).round(), "ms")
    times = {"uneven": 5 + 60 * share, "stamps": stamps, "restarts": np.arange(20_000) % 50}
    log = {"time": times[clock]} if clock in times else {}
    log["E (V)"] = king(10) * cooler(293.15 + 6 * share)
    pd.DataFrame(log).to_csv("log.csv", index=False)
    found = answer(*CONVERT, "--t-fluid", "20C:26C", "--correction", "usual")
    assert [found["min_m_s"], found["max_m_s"]] == pytest.approx([10, 10], rel=1e-4)
    assert found["t_fluid_k"] == pytest.approx(293.15 + 6 * share.mean())


def test_a_drift_is_the_same_from_python(probe):
    Path("log.csv").write_text("E (V)\n1.8\n1.8\n1.8\n")
    found = hotwire.convert_file("log.csv", probe, t_fluid=(299.15, 293.15))
    singly = [probe.velocity(1.8, t) for t in (293.15, 299.15)]
    assert [found.min_m_s, found.max_m_s] == pytest.approx(singly, rel=1e-4)


def test_a_calibration_may_drift_too(king, speeds, answer, tmp_path):
    voltages = king(speeds) * cooler(np.linspace(290.15, 296.15, len(speeds)))
    pd.DataFrame({"U (m/s)": speeds, "E (V)": voltages}).to_csv(tmp_path / "t.csv", index=False)
    sensor = ("--t-surface", "230C", "--diameter", "5um")
    found = answer("calibrate", tmp_path / "t.csv", "--t-fluid", "17C:23C", *sensor)
    assert found["points"]["voltage_v"] == pytest.approx(king(speeds), rel=1e-3)


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        ("--t-fluid 20C:26", "with its unit"),
        ("--t-fluid 20C:300C", "must be hotter"),
        ("--uncertainty pressure=1kPa", "takes t_fluid and velocity"),
        ("--uncertainty velocity=2", "like 1%"),
        ("--uncertainty t_fluid", "like 0.5K"),
    ],
)
def test_a_bad_drift_or_uncertainty_is_refused(flags, words, probe, cli):
    Path("log.csv").write_text("E (V)\n1.8\n1.8\n")
    result = cli("hotwire", *CONVERT, *flags.split())
    assert result.code == 2 and words in result.err


def test_the_parts_are_those_of_the_closed_form_and_add_in_squares(king, probe, answer):
    Path("log.csv").write_text("E (V)\n" + f"{king(10)}\n" * 3)
    found = answer(*CONVERT, "--uncertainty", "t_fluid=0.5K", "--uncertainty", "velocity=1%")
    warm, cold = (((king(10) / cooler(t)) ** 2 - 0.8) / 0.89 for t in (293.65, 292.65))
    by_air = 100 * (warm ** (1 / 0.45) - cold ** (1 / 0.45)) / 20
    parts = {"calibration": 0, "reference": 1, "t_fluid": by_air}
    assert found["uncertainty_parts_pct"] == pytest.approx(parts, abs=1e-3)
    assert found["mean_uncertainty_m_s"] == pytest.approx(np.hypot(1, by_air) / 10, rel=1e-3)


def test_what_is_unknown_is_said_and_not_taken_for_zero(king, probe, cli, answer):
    hotwire.calibrate([2, 9, 20], king([2, 9, 20])).save("probe.json")
    Path("log.csv").write_text("E (V)\n1.8\n1.8\n")
    assert answer(*CONVERT)["mean_uncertainty_pct"] is None
    assert "leaves out the air's temperature" in cli("hotwire", *CONVERT).out
    assert cli("hotwire", *CONVERT, "--uncertainty", "t_fluid=1K").code == 2


@pytest.mark.filterwarnings("ignore::cylheat.correlations.RangeWarning")
@pytest.mark.parametrize(
    ("curve", "centre"), [("king", 12), ("polynomial", 12), ("polynomial", 30)]
)
def test_the_interval_has_the_width_that_repeated_calibrations_show(curve, centre, king):
    random, u = np.random.default_rng(0), np.geomspace(2, 30, 8)
    true, misses, widths = centre * (1 + 0.2 * np.sin(np.arange(50))), [], []
    for _ in range(100):
        probe = hotwire.calibrate(u * random.normal(1, 0.01, 8), king(u), curve=curve)
        found = probe.velocity(king(true))
        misses.append(found.mean() / true.mean() - 1)
        widths.append(of_calibration(probe, found))
    # Between a known scatter, and one from the polynomial's three degrees of freedom.
    assert 1.96 < np.sqrt(np.mean(np.square(widths))) / np.std(misses) < 3.182
    assert np.mean(np.abs(misses) < widths) > 0.88


@pytest.mark.filterwarnings("ignore::cylheat.correlations.RangeWarning")
def test_the_interval_holds_at_the_lowest_speeds_of_a_pitot_tube(king):
    """An error of 0.2 Pa is 4 % of the speed at 2 m/s, and nothing at 30 m/s."""
    random, u, covered = np.random.default_rng(0), np.geomspace(2, 30, 10), []
    for _ in range(60):
        measured = random.normal(u, np.hypot(0.005 * u, 0.2 / (1.2 * u)))
        probe = hotwire.calibrate(measured, king(u), curve="king", offset=0)
        found = probe.velocity(king([2.5]))
        covered.append(abs(found[0] / 2.5 - 1) < of_calibration(probe, found))
    assert np.mean(covered) > 0.9


def test_the_interval_holds_where_a_wire_departs_from_kings_law():
    """Without scatter, the polynomial fits nearly exactly, and King's law then extrapolates it."""

    def voltage(u):
        return np.sqrt(1.45 + 0.82 * u**0.46 - 0.004 * u)

    u = np.geomspace(2, 30, 12)
    probe = hotwire.calibrate(u, voltage(u), curve="polynomial")
    with pytest.warns(RangeWarning):
        found = probe.velocity([voltage(40.0)])
    miss = abs(found[0] / 40 - 1)
    assert miss < of_calibration(probe, found) < 2 * miss
