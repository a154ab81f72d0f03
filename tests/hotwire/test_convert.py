from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from cylheat import hotwire
from cylheat.errors import InputError
from cylheat.spreadsheets import decoding

CONVERT = ("convert", "log.txt", "--calibration", "probe.json")
LABVIEW = (
    "LabVIEW Measurement\t\nSeparator\tTab\n***End_of_Header***\t\n\t\n",
    "Channels\t1\t\nSamples\t500\t\nY_Unit_Label\tmV\t\nX_Dimension\tTime\t\nX0\t0.0E+0\t\n"
    "Delta_X\t0.001\t\n***End_of_Header***\t\t\nX_Value\tVoltage\tComment\n",
)


def log(pattern, voltages):
    return "".join(
        pattern.format(t=i / 1000, e=e, mv=1000 * e) + "\n" for i, e in enumerate(voltages)
    )


@pytest.fixture
def wave():
    """10 m/s with a sine of 1 m/s on it, in whole periods."""
    return 10 + np.sin(2 * np.pi * np.arange(6000) / 50)


@pytest.fixture(params=["whole", "in pieces"])
def either_reader(request, monkeypatch):
    if request.param == "in pieces":
        monkeypatch.setattr(decoding, "PIECE", 40_001)


@pytest.mark.parametrize(
    ("header", "pattern", "mark"),
    [
        ("", "{e:.6f}", "."),
        ("", "  {t:.3f}   {e:.6f}", "."),
        ("time (s),E (V)\n", "{t:.3f},{e:.6f}", "."),
        ("Zeit;Spannung [mV]\n", "{t:.3f};{mv:.3f}", ","),
        ("timestamp,Voltage\n", "2020-01-01T10:00:0{t:.3f}Z,{e:.6f}", "."),
        ("".join(LABVIEW), "{t:.6f}\t{mv:.3f}", "."),
    ],
)
def test_a_sine_has_its_mean_and_intensity(
    header, pattern, mark, wave, king, probe, answer, either_reader
):
    Path("log.txt").write_text(header + log(pattern, king(wave)).replace(".", mark))
    found = answer(*CONVERT, "--out", "u.csv")
    assert found["mean_m_s"] == pytest.approx(10, rel=1e-5)
    assert found["turbulence_intensity_pct"] == pytest.approx(10 / np.sqrt(2), rel=1e-4)
    assert (found["n_samples"], found["n_outside"], found["warnings"]) == (6000, 0, [])
    written = pd.read_csv("u.csv")
    assert written["velocity_m_s"].to_numpy() == pytest.approx(wave, rel=1e-5)
    assert written["line"].tolist() == list(np.arange(6000) + 1 + header.count("\n"))
    if pattern.lstrip().startswith("{t"):
        assert written["time"].to_numpy() == pytest.approx(np.arange(6000) / 1000)


def test_labviews_segments_are_one_record(wave, king, probe, answer, monkeypatch):
    parts = (LABVIEW[1] + log("{t:.6f}\t{mv:.3f}", part) for part in np.split(king(wave), 120))
    Path("log.txt").write_text(LABVIEW[0] + "".join(parts))
    monkeypatch.setattr(decoding, "PIECE", 5_003)
    found = answer(*CONVERT)
    assert (found["n_samples"], found["n_skipped"], found["n_outside"]) == (6000, 0, 0)
    assert found["mean_m_s"] == pytest.approx(10, rel=1e-5)


def test_a_lone_column_with_a_decimal_comma_needs_the_flag(wave, king, probe, cli, answer):
    Path("log.txt").write_text(log("{e:.6f}", king(wave)).replace(".", ","))
    assert "--decimal comma" in cli("hotwire", *CONVERT).err
    assert answer(*CONVERT, "--decimal", "comma")["mean_m_s"] == pytest.approx(10, rel=1e-5)


def test_without_a_header_only_a_first_column_is_taken_for_the_time(probe, cli):
    Path("log.txt").write_text("2.0 1.42\n4.0 1.57\n7.0 1.71\n")
    assert "--column voltage=" in cli("hotwire", *CONVERT).err


def test_a_bad_row_is_left_out_and_named(wave, king, probe, answer, either_reader):
    lines = ("t (s),E (V)\n" + log("{t:.3f},{e:.6f}", king(wave))).splitlines()
    lines[5000], lines[5500] = "4.999,overload", "# paused"
    Path("log.txt").write_text("\n".join([*lines, "mean,1.8"]))
    found = answer(*CONVERT)
    assert (found["n_samples"], found["n_skipped"]) == (5998, 2)
    assert "line 5001 is left out" in found["warnings"][0]


def test_samples_outside_are_counted_and_marked(king, probe, answer):
    Path("log.txt").write_text("E (V)\n" + log("{e}", [*king([1, 10, 20, 40, 45]), 9.9e37, 0.0]))
    found = answer(*CONVERT, "--out", "u.parquet")
    counts = [found[f"n_{name}"] for name in ("below", "above", "outside", "no_velocity")]
    assert counts == [2, 3, 5, 2]
    assert found["mean_m_s"] == pytest.approx(np.mean([1, 10, 20, 40, 45]))
    written = pd.read_parquet("u.parquet")
    assert written["outside"].tolist() == [-1, 0, 0, 1, 1, 1, -1]
    assert written["velocity_m_s"].isna().tolist() == [False] * 5 + [True] * 2


def test_an_extrapolation_past_the_speed_of_sound_is_warned_of(probe, answer):
    Path("log.txt").write_text("2.2\n2.21\n")
    found = answer(*CONVERT, "--pressure", "10kPa")
    assert found["n_above"] == 2 and "speed of sound" in found["warnings"][1]


def test_a_polynomial_is_never_extrapolated(king, speeds):
    probe = hotwire.calibrate(speeds, king(speeds), curve="polynomial")
    with pytest.warns(match="2 of 2 samples"):
        assert probe.velocity(king([0.5, 90])) == pytest.approx([0.5, 90], rel=0.01)


def test_a_long_parquet_file_is_read_in_blocks(king, probe):
    u = np.random.default_rng(0).uniform(5, 25, 150_000)
    pd.DataFrame({"voltage_v": king(u)}).to_parquet("log.parquet")
    shares = []
    found = hotwire.convert_file("log.parquet", probe, progress=lambda _, done: shares.append(done))
    assert (found.mean_m_s, found.rms_m_s) == pytest.approx((u.mean(), u.std()))
    assert len(shares) > 2 and shares == sorted(shares) and shares[-1] == 1


def test_a_logged_temperature_corrects_each_sample(probe, answer):
    Path("log.txt").write_text("E (V),T (C)\n1.8,20\n1.8,27.3\n1.8,35\n")
    assert answer(*CONVERT, "--out", "u.csv")["t_fluid_k"] == pytest.approx(273.15 + 82.3 / 3)
    singly = [probe.velocity(1.8, t_fluid=t) for t in (293.15, 300.45, 308.15)]
    assert pd.read_csv("u.csv")["velocity_m_s"].tolist() == pytest.approx(singly, rel=1e-4)


@pytest.mark.parametrize(
    ("header", "advice"),
    [
        ("t,E,T", "--unit t_fluid=C"),
        ("t,E,Temp", "--unit t_fluid=C"),
        ("t,E,Thermocouple (C)", "--column t_fluid=3"),
    ],
)
def test_a_temperature_that_is_not_used_is_warned_of(header, advice, probe, answer):
    Path("log.txt").write_text(f"{header}\n0,1.8,30\n1,1.8,30\n")
    (warning,) = answer(*CONVERT, "--out", "u.csv")["warnings"]
    assert advice.removesuffix("C") in warning and "time" in pd.read_csv("u.csv")
    assert answer(*CONVERT, *advice.split())["t_fluid_k"] == pytest.approx(303.15)
    for settled in (("--column", "t_fluid=none"), ("--t-fluid", "30C")):
        assert answer(*CONVERT, *settled)["warnings"] == []


def test_a_temperature_that_the_calibration_cannot_use_is_warned_of(probe, king, speeds):
    Path("log.txt").write_text("E (V),T (C)\n1.8,30\n1.8,30\n")
    (warning,) = hotwire.convert_file("log.txt", hotwire.calibrate(speeds, king(speeds))).warnings
    assert "--t-surface" in warning


def test_a_pressure_in_the_wrong_unit_is_named(probe, cli):
    Path("log.txt").write_text("1.8\n1.81\n")
    result = cli("hotwire", *CONVERT, "--pressure", "90Pa")
    assert result.code == 2 and "in air at 90 Pa" in result.err


def test_a_time_stays_text(probe, answer):
    Path("log.txt").write_text("time,E (V)\n=1+1,1.8\n-0.5,1.8\n0.5,1.8\n")
    answer(*CONVERT, "--out", "u.csv")
    assert pd.read_csv("u.csv")["time"].tolist() == ["'=1+1", "-0.5", "0.5"]


@pytest.mark.parametrize(("distance", "warned"), [("49um", True), ("0.05mm", False)])
def test_a_wall_within_ten_diameters_is_warned_of(distance, warned, probe, cli):
    Path("log.txt").write_text("1.8\n1.81\n")
    result = cli("hotwire", *CONVERT, "--wall-distance", distance)
    assert result.code == 0 and ("diameters from the wall" in result.err) == warned


@pytest.mark.parametrize(
    ("text", "flags", "words"),
    [
        ("E\n1800\n1810\n", [], "--unit voltage="),
        ("E (V),T (C)\n1.8,20\n1.8,850\n", [], "line 3"),
        ("t (s),E1 (V),E2 (V)\n0,1.8,1.9\n1,1.8,1.9\n", [], "--column voltage="),
        ("E (V)\n1.8\n1.9\n", ["--out", "log.txt"], "is an input"),
        ("E (V)\n1.8\n1.9\n", ["--out", "u.xlsx"], "must end in"),
        ("E (V)\n1.8\n1.9\n", ["--t-fluid", "300C"], "must be hotter"),
    ],
)
def test_bad_input_leaves_an_older_result_alone(text, flags, words, probe, cli):
    Path("log.txt").write_text(text)
    Path("u.csv").write_text("older")
    result = cli("hotwire", *CONVERT, "--out", "u.csv", *flags)
    assert result.code == 2 and words in result.err
    assert Path("u.csv").read_text() == "older" and Path("log.txt").read_text() == text
    assert len(list(Path().iterdir())) == 3


def test_a_pressure_that_the_calibration_cannot_use_is_warned_of(king, speeds, tmp_path):
    probe = hotwire.calibrate(speeds, king(speeds), t_fluid=293, t_surface=500, diameter=5e-6)
    (log := tmp_path / "log.csv").write_text(f"E (V),p (kPa)\n{king(10.0)},80\n{king(10.0)},80\n")
    assert "--column pressure=none" in " ".join(hotwire.convert_file(log, probe).warnings)
    assert hotwire.convert_file(log, probe, columns={"pressure": "p"}).mean_m_s > 10 * 101.325 / 80
    with pytest.raises(InputError, match="the calibration's wire has 5e-06 m"):
        hotwire.convert_file(log, probe, diameter=25e-6)


def test_a_masked_sample_has_no_velocity(king, speeds):
    samples = np.ma.array(king(np.array([10.0, 12.0])), mask=[False, True])
    found = hotwire.calibrate(speeds, king(speeds)).velocity(samples)
    assert found.tolist() == pytest.approx([10, np.nan], nan_ok=True)


def test_an_array_in_place_of_one_number_is_refused(king, speeds):
    wire = {"diameter": 5e-6, "t_surface": [450, 500], "t_fluid": 293}
    for call in (
        lambda: hotwire.calibrate(speeds, king(speeds), **wire),
        lambda: hotwire.sensitivity(velocity=10, **wire),
        lambda: hotwire.cooled_film(heat_gain=0.2, length=1e-3, **wire),
    ):
        with pytest.raises(InputError, match="t_surface must be one number"):
            call()
