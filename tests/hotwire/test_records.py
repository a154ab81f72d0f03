"""Calibrating from what a logger wrote. The wire of cases/ follows E² = 1.45 + 0.82 U^0.45."""

import json
import shutil
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from scipy.io import savemat

from cylheat import hotwire
from cylheat.project import BUNDLED

CASES = Path(__file__).parent / "cases"
SPEEDS = [2, 5, 9, 14, 20]
EACH = [word for u in SPEEDS for word in ("--velocity", f"{u}m/s")]
#: Air at 20 C and 101,325 Pa, in kg/m³.
DENSITY = 1.2041


def wire(velocity):
    return np.sqrt(1.45 + 0.82 * np.asarray(velocity, float) ** 0.45)


def is_the_wire(found):
    return [found["king"][key] for key in "abn"] == pytest.approx([1.45, 0.82, 0.45], rel=0.006)


def codes(found, key="warnings"):
    return [each["code"].removeprefix("hotwire.") for each in found[f"{key}_codes"]]


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    shutil.copytree(CASES / "06_one_file_per_speed", "runs")


def test_each_file_gives_one_point_with_its_scatter(answer, cli):
    files = sorted(Path("runs").iterdir())
    found = answer("calibrate", *files, *EACH, "--out", "p.json")
    assert is_the_wire(found) and found["warnings"] == []
    samples = pd.read_csv(files[1], sep="\t")["Voltage (V)"]
    assert list(found["records"][1].values()) == pytest.approx(
        [str(files[1]), 5, samples.mean(), samples.std(ddof=0), 6]
    )
    assert hotwire.load("p.json") == hotwire.calibrate_file(files, velocity=SPEEDS)
    shown = [
        line.split()[:2] for line in cli("hotwire", "calibrate", "runs", *EACH).out.split("\n")
    ]
    assert all([str(file), str(u)] in shown for file, u in zip(files, SPEEDS, strict=True))


@pytest.mark.parametrize("mark", ".,p")
def test_decimals_in_file_names_count_as_such_and_a_swap_is_warned_of(mark):
    speeds, folder = [2, 2.25, 2.5, 5, 12.25, 12.5, 20], Path("named")
    folder.mkdir()
    for u in speeds:
        (folder / f"U_{str(u).replace('.', mark)}.txt").write_text(f"{wire(u)}\n" * 3)
    probe = hotwire.calibrate_file(folder, velocity=speeds)
    assert probe.voltages == pytest.approx(wire(speeds)) and not probe.warnings
    swapped = hotwire.calibrate_file(folder, velocity=[2, 2.25, 2.5, 5, 12.5, 12.25, 20])
    assert [note.code for note in swapped.warnings] == ["hotwire.out_of_order"]


_SCOPE = (
    "Model,Made up\nHorizontal Units,S,\nHorizontal Scale,0.001,\nSample Interval,1e-04,\n"
    "Record Length,20,\nProbe Attenuation,1,\n{}Vertical Offset,0,\nVertical Scale,2,\nLabel,,\n"
    "TIME,CH1\n"
)


@pytest.mark.parametrize(
    "head",
    [
        _SCOPE.format("Vertical Units,V,\n"),
        _SCOPE.format(""),
        _SCOPE.format("Vertical Units,V,\n").replace(",", ", "),
        "Rate,1000\nSamples,20\nGain,1\nRange,2\n\n",
        "X,CH1,Start,Increment,\nSequence,Volt,-3.0e-03,1.0e-04\n",
        "Time,Channel A\n(us),(V)\n\n",
        "x-axis,1\nsecond,Volt\n",
    ],
)
def test_an_oscilloscopes_settings_are_no_samples_and_its_times_are_kept(head):
    comma = ", " if ", " in head else ","
    Path("scope.csv").write_text(head + "".join(f"{i}{comma}{wire(7)}\n" for i in range(20)))
    found = hotwire.convert_file("scope.csv", hotwire.calibrate(SPEEDS, wire(SPEEDS)), "u.csv")
    assert (found.n_samples, found.warnings) == (20, [])
    assert found.mean_m_s == pytest.approx(7)
    assert pd.read_csv("u.csv")["time"].tolist() == list(range(20))


def test_a_folder_is_read_in_counting_order_and_without_our_own_output(answer):
    for path in Path("runs").iterdir():
        path.rename(str(path).replace("_0", "_"))
    for _ in range(2):
        assert is_the_wire(answer("calibrate", "runs", *EACH, "--out", "runs/p.json"))


def test_a_pitot_reading_for_each_file_is_its_speed(answer):
    heads = [word for u in SPEEDS for word in ("--pitot-dp", f"{DENSITY * u**2 / 2}Pa")]
    found = answer("calibrate", "runs", *heads, "--t-fluid", "20C")
    assert found["points"]["velocity_m_s"] == pytest.approx(SPEEDS, rel=1e-3)
    thin = answer("calibrate", "runs", *heads, "--t-fluid", "20C", "--pressure", "0.25atm")
    assert thin["points"]["velocity_m_s"][0] == pytest.approx(2 * SPEEDS[0], rel=1e-3)


def test_a_fast_pitot_reading_is_compressible(answer):
    """At Mach 0.5 the total pressure is 1.1862 times the static, and T is T_t / 1.05."""
    heads = [f"--pitot-dp={dp}Pa" for dp in (189, 1180, 3800, 9200, 18620)]
    found = answer("calibrate", "runs", *heads, "--t-fluid", "315K", "--pressure", "100kPa")
    assert found["points"]["velocity_m_s"][-1] == pytest.approx(0.5 * 347.3, rel=1e-3)


@pytest.mark.parametrize(
    ("header", "reading"),
    [("U (m/s)", lambda u: u), ("Pitot (Pa)", lambda u: DENSITY * u**2 / 2)],
)
def test_the_reference_and_the_air_may_be_channels(header, reading, answer):
    ripple = np.array([-1, 1, -1, 1]) * 1e-3
    for u in [0, *SPEEDS]:
        channels = {"t (ms)": range(4), header: reading(u) + ripple, "E (V)": wire(u) + ripple}
        pd.DataFrame(channels | {"T air (C)": 20}).to_csv(f"at{u}.csv", index=False)
    found = answer("calibrate", *Path().glob("at*.csv"))
    assert is_the_wire(found) and found["t_fluid_k"] == pytest.approx(293.15)
    assert found["voltage_at_rest_v"] == pytest.approx(wire(0))


@pytest.mark.parametrize(
    ("header", "row", "arguments"),
    [
        ("file,U (m/s)\n", "speed_{u:02}.txt,{u}", "runs --reference runs/list.csv"),
        ("file,U (m/s)\n", "speed_{u:02}.txt,{u}", "--reference runs/list.csv"),
        ("file,U (m/s)\n", "speed_{u:02}.txt,{u}", "runs/list.csv"),
        ("FILE,U (M/S),t (c)\n", "speed_{u:02}.txt,{u},20", "runs --reference runs/list.csv"),
        ("Probe 7\n\nfile,U\n,m/s\n", "speed_{u:02}.txt,{u}", "runs --reference runs/list.csv"),
        ("", "speed_{u:02}.txt {u}", "runs --reference runs/list.csv"),
        ("U (km/h);run\n", "{kmh};C:\\data\\speed_{u:02}", "runs --reference runs/list.csv"),
        ("name,Pitot (Pa),T (C)\n", "speed_{u:02},{dp},20", "runs --reference runs/list.csv"),
        (
            "name,fan,ref\n",
            "speed_{u:02},9,{u}",
            "runs --reference runs/list.csv --column velocity=ref --column voltage=2",
        ),
    ],
)
def test_a_side_table_gives_each_file_its_speed_in_any_order(header, row, arguments, answer):
    rows = [row.format(u=u, kmh=3.6 * u, dp=DENSITY * u**2 / 2) for u in (9, 2, 20, 5, 14)]
    Path("runs/list.csv").write_text(header + "\n".join(rows))
    found = answer("calibrate", *arguments.split())
    assert is_the_wire(found) and found["warnings"] == []


def test_a_file_that_the_side_table_lacks_is_named():
    Path("list.csv").write_text("file,U (m/s)\n" + "".join(f"speed_0{u},{u}\n" for u in SPEEDS[:3]))
    warning = hotwire.calibrate_file("runs", reference="list.csv").warnings[0]
    assert warning.values["files"] == ["speed_14.txt", "speed_20.txt"]


@pytest.mark.parametrize(
    ("table", "arguments", "words"),
    [
        ("", "runs", "once for each file, in this order: speed_02.txt, speed_05.txt"),
        ("", "runs --velocity 2m/s", "1 time for 5 files"),
        ("", "", "Give a table"),
        ("", "runs --velocity 2m/s --pitot-dp 2Pa", "only one of"),
        ("", "runs" + " --velocity {}m/s" * 5, "does not rise"),
        ("file,U (m/s)\nspeed_02,2\nspeed_03,3\n", "runs --reference t.csv", "t.csv, line 3"),
        ("file,U (m/s)\nspeed_02,2\nspeed_02,3\n", "runs --reference t.csv", "listed twice"),
        ("file,U (m/s)\nspeed_02,2\nspeed_05,\nspeed_09,9\n", "runs --reference t.csv", "line 3"),
        ("a,U (m/s)\n1,2\n2,3\n", "runs --reference t.csv", "no column with the names"),
        ("U (m/s),E (V)\n2,1.6\n-9,1.9\n14,2.03\n20,2.15\n", "t.csv", "t.csv, line 3"),
        ("U (m/s),E (V)\n2,1.6\n9,1.91\n-1.9,1.7\n20,2.15\n", "t.csv", "line 4: A velocity"),
    ],
)
def test_references_that_do_not_match_are_refused(table, arguments, words, cli):
    Path("t.csv").write_text(table)
    result = cli("hotwire", "calibrate", *arguments.format(14, 2, 20, 5, 9).split())
    assert result.code == 2 and words in result.err


def test_speeds_in_reverse_order_are_not_taken_for_an_inverter_in_silence(cli):
    backwards = [f"--velocity={u}m/s" for u in SPEEDS[::-1]]
    assert "Check" in cli("hotwire", "calibrate", "runs", *backwards).err


def test_a_record_of_two_speeds_is_warned_of(answer):
    Path("runs/speed_09.txt").write_text("E (V)\n" + "1.85\n1.97\n" * 3)
    assert codes(answer("calibrate", "runs", *EACH)) == ["unsteady_record"]


def test_records_may_be_numpy_and_matlab_files(answer):
    for u in SPEEDS[:3]:
        np.save(f"r{u}.npy", wire([u] * 9))
    for u in SPEEDS[3:]:
        savemat(f"r{u}.mat", {"E": wire([u] * 9)})
    assert is_the_wire(
        answer("calibrate", "r2.npy", "r5.npy", "r9.npy", "r14.mat", "r20.mat", *EACH)
    )


@pytest.mark.parametrize("flags", [[], ["--rest-below", "0.7m/s"]])
def test_a_reference_that_reads_below_zero_is_at_rest(flags, answer):
    found = answer("calibrate", CASES / "05_negative_at_rest.csv", *flags)
    assert is_the_wire(found) and len(found["points"]["voltage_v"]) == 8
    assert found["voltage_at_rest_v"] == pytest.approx(1.205, abs=5e-4)


def test_a_table_of_pitot_readings_is_a_calibration(answer):
    found = answer("calibrate", CASES / "07_pitot_calibration.csv", "--t-fluid", "20C")
    speeds = found["points"]["velocity_m_s"]
    assert is_the_wire(found) and [speeds[0], speeds[-1]] == pytest.approx([3.523, 20.34], rel=1e-3)


def test_a_matlab_record_is_converted(answer):
    answer("calibrate", CASES / "09_cal.csv", "--out", "p.json")
    found = answer("convert", CASES / "09_record.mat", "--calibration", "p.json")
    assert (round(found["mean_m_s"], 2), round(found["turbulence_intensity_pct"], 1)) == (10, 3.1)


@pytest.fixture
def convert():
    hotwire.calibrate_file(BUNDLED / "examples/made_up_calibration.csv").save("p.json")
    return lambda file: ("convert", file, "--calibration", "p.json", "--out", "u.csv")


@pytest.mark.parametrize("rows", [4, 100_000])
@pytest.mark.parametrize("second", ["Pitot (V),time (s)", "time (s),Pitot (V)", "E (V),time (s)"])
def test_a_second_header_is_never_read_under_the_first(second, rows, convert, cli):
    pitot, steady = "1.75,1.75\n" * rows, "0.5,1.8771\n" * rows
    after = "1.8771,1.5\n" * rows if second.startswith("E") else pitot
    Path("log.csv").write_text(f"time (s),E (V)\n{steady}\n{second}\n{after}")
    result = cli("hotwire", *convert("log.csv"), "--json")
    assert result.code == 2 or json.loads(result.out)["mean_m_s"] == pytest.approx(12.02, abs=0.01)


def test_a_pitot_channel_under_a_second_header_is_not_the_wire(convert, cli):
    result = cli("hotwire", *convert(CASES / "13_second_table.csv"), "--json")
    assert result.code == 2 or json.loads(result.out)["mean_m_s"] == pytest.approx(12.02, abs=0.01)


def test_times_in_microseconds_are_kept(convert, answer):
    answer(*convert(CASES / "14_microseconds.csv"))
    assert pd.read_csv("u.csv")["time"].tolist() == [0, 20, 40]


def test_labviews_separator_splits_its_file(convert, answer):
    head = "LabVIEW Measurement,\nSeparator,Comma\nDecimal_Separator,.\n***End_of_Header***,\n\n"
    head += "Channels,1,\nY_Unit_Label,Volts,\n***End_of_Header***,,\nX_Value,Voltage,Comment\n"
    Path("log.lvm").write_text(head + "".join(f"{i},1.8771\n" for i in range(9)))
    assert answer(*convert("log.lvm"))["mean_m_s"] == pytest.approx(12.02, abs=0.01)


@pytest.mark.parametrize("amplifier", [["--gain", "8", "--offset", "1.38V"], []])
def test_an_amplified_table_without_a_header_is_not_read_in_reverse(amplifier, answer):
    answer("calibrate", CASES / "16_amplified_no_header.csv", *amplifier, "--out", "a.json")
    found = answer("convert", CASES / "16_amplified_record.csv", "--calibration", "a.json")
    assert found["mean_m_s"] == pytest.approx(12.2, abs=0.2)


@pytest.mark.parametrize("pattern", ["{u} {v:.4f}", "{v:.4f} {u}"])
@pytest.mark.parametrize(("gain", "offset"), [(1, 0), (8, 1.58), (-8, 1.58), (-8, 2.2), (12, 1.85)])
def test_two_bare_columns_are_told_apart_behind_any_amplifier(gain, offset, pattern):
    lines = [pattern.format(u=u, v=gain * (wire(u) - offset)) for u in SPEEDS]
    Path("t.txt").write_text("\n".join(lines))
    assert list(hotwire.calibrate_file("t.txt").velocities) == SPEEDS


def test_a_pressure_in_the_wrong_unit_is_doubted_and_its_samples_count_as_outside(answer):
    air = ["--t-fluid", "20C", "--t-surface", "230C", "--diameter", "5um", "--pressure", "101.3Pa"]
    made = answer(
        "calibrate", BUNDLED / "examples/made_up_calibration.csv", *air, "--out", "p.json"
    )
    assert "Was it 101.3 kPa?" in made["warnings"][0]
    record = BUNDLED / "examples/made_up_voltages.csv"
    found = answer("convert", record, "--calibration", "p.json", "--pressure", "100kPa")
    assert found["n_outside"] == 200 and codes(found).count("pressure_doubted") == 1
