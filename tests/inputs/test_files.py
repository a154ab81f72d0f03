"""Lab files that were once misread, through the commands."""

import json
import subprocess
import sys
import zipfile
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
import xlwt
from openpyxl import Workbook
from scipy.io import savemat

from cylheat import hotwire

CASES = Path(__file__).parent / "cases"
CURVE = [(1520.4, 18.93), (4310.75, 31.82), (9875.2, 50.61), (21040.6, 77.35)]
SPEEDS = np.array([9.5, 10, 10.5, 10.2, 9.8, 10])
THREE = [["Re", "Nu"], [2010, 23.1], [5040, 36.9], [10110, 54.2]]


def volts(speeds):
    return np.sqrt(1.45 + 0.82 * np.asarray(speeds) ** 0.45)


def pairs(result):
    return [(point["re"], point["nu"]) for point in result["points"]]


@pytest.fixture
def convert(cli, tmp_path):
    """convert(file, *flags): the run of `hotwire convert --json`, for a wire that obeys `volts`."""
    speeds = np.geomspace(2, 30, 9)
    hotwire.calibrate(speeds, volts(speeds)).save(tmp_path / "p.json")
    calibration = ("--calibration", tmp_path / "p.json", "--json")
    return lambda *arguments: cli("hotwire", "convert", *arguments, *calibration)


def mean_of(done):
    assert done.code == 0, done.err
    return json.loads(done.out)["mean_m_s"]


def test_a_block_beside_a_side_table_is_read(compared):
    found = compared(CASES / "blocks_side_table.xlsx", "--diameter", "20mm", "--length", "100mm")
    assert [each["n"] for each in found["tables"]] == [3, 3, 3]
    expected = [(7680, 47.3), (7450, 46.6), (7240, 45.9)]
    assert np.array(pairs(found)[3:6]) == pytest.approx(np.array(expected), rel=0.007)


def test_a_digitisers_curve_is_read_as_it_stands(table, compared):
    path = table("x,Curve1\n" + "".join(f"{x},{y}\n" for x, y in CURVE))
    assert pairs(compared(path, "--column", "re=x", "--column", "nu=Curve1")) == CURVE


@pytest.mark.parametrize("header", ["x,Curve1\n", "Re,Nu\n", "Run 7\n\nRe,Nu\n"])
def test_unquoted_decimal_commas_are_named_and_read_on_request(table, compared, refused, header):
    path = table(header + "".join(f"{x},{y}\n".replace(".", ",") for x, y in CURVE))
    named = ("--column", "re=1", "--column", "nu=2")
    assert "--decimal comma" in refused(path) and "--decimal comma" in refused(path, *named)
    assert pairs(compared(path, *named, "--decimal", "comma")) == CURVE


def test_a_row_that_lacks_a_decimal_comma_is_left_out(table, compared):
    text = "Re,Nu\n" + "1520,4,18,93\n" * 40 + "4310,31,82\n9875,50\n"
    found = compared(table(text), "--decimal", "comma")
    assert (set(pairs(found)), len(found["skipped"])) == ({CURVE[0]}, 2)


@pytest.mark.parametrize("count", [4, 200_000])
@pytest.mark.parametrize("gap", ["", "\n"])
def test_a_second_table_is_never_read_as_the_first(table, convert, count, gap):
    e = volts(12)
    first = "time (s),E (V)\n" + f"0.001,{e:.6f}\n" * count + gap
    done = convert(table(first + "time (s),Pitot (V)\n" + "0.001,1.75\n" * count))
    assert mean_of(done) == pytest.approx(12, rel=1e-4)
    assert json.loads(done.out)["n_skipped"] == count + 1
    done = convert(table(first + "E (V),time (s)\n" + f"{e:.6f},1.7\n" * count))
    assert done.code == 2 and "holds 2 tables" in done.err


@pytest.mark.parametrize("first", ["{t},{e}\n", "time (s),E (V),Fan (V)\n{t},{e},4\n"])
def test_a_second_header_is_noticed_under_any_first_table(table, convert, first):
    *header, row = first.splitlines(keepends=True)
    rows = [row.format(t=t, e=volts(12)) for t in range(5)]
    text = "".join([*header, *rows, "time (s),Pitot (V)\n5,1.75\n6,1.75\n"])
    assert mean_of(convert(table(text), "--column", "voltage=2")) == pytest.approx(12)


@pytest.mark.parametrize(
    "header", ["time (us)", "t [µs]", "Time_ns", "time (ticks)", "t (samples)", "Zeit in h"]
)
def test_a_time_in_any_unit_is_kept(table, convert, tmp_path, header):
    mean_of(
        convert(table(f"{header},E (V)\n0,1.87\n20,1.88\n45,1.86\n"), "--out", tmp_path / "u.csv")
    )
    assert pd.read_csv(tmp_path / "u.csv")["time"].tolist() == [0, 20, 45]


@pytest.mark.parametrize(
    ("first_line", "stated", "mark"),
    [("", "\tTab", "\t"), ("", ",Comma", ","), (",", "\tTab", "\t"), ("\t", "\tComma", ",")],
)
def test_labviews_separator_line_decides(table, convert, first_line, stated, mark):
    text = "***End_of_Header***|\n\nChannels|1|\nY_Unit_Label|mV|\n***End_of_Header***|\n"
    text += "X_Value|Untitled|Comment\n" + "".join(f"0.5|{1e3 * e}\n" for e in volts(SPEEDS))
    top = f"LabVIEW Measurement{first_line}\nSeparator{stated}\n"
    assert mean_of(convert(table(top + text.replace("|", mark)))) == pytest.approx(10)


E, T = volts(SPEEDS), np.arange(6) / 1e3
ARRAYS = {
    "row.mat": lambda path: savemat(path, {"volts": E, "rate": 1000.0}),
    "packed.mat": lambda path: savemat(path, {"t": T, "E": E[:, None]}, do_compression=True),
    "struct.mat": lambda path: savemat(path, {"run": {"t": T, "voltage": E, "by": "me"}}),
    "matrix.mat": lambda path: savemat(path, {"data": np.array([T, E])}),
    "vector.npy": lambda path: np.save(path, E),
    "single.npy": lambda path: np.save(path, E.astype(">f4")),
    "matrix.npy": lambda path: np.save(path, np.array([T, E]).T),
    "fields.npy": lambda path: np.save(path, np.rec.fromarrays([T, 1e3 * E], names="t,E (mV)")),
    "several.npz": lambda path: np.savez(path, time=T, voltage=E, gains=[1, 2]),
}


@pytest.mark.parametrize("name", ARRAYS)
def test_a_record_may_be_an_array(convert, tmp_path, name):
    ARRAYS[name](tmp_path / name)
    done = convert(tmp_path / name)
    assert mean_of(done) == pytest.approx(10, rel=1e-5)
    intensity = json.loads(done.out)["turbulence_intensity_pct"]
    assert intensity == pytest.approx(10 * SPEEDS.std(), rel=1e-3)


def test_one_of_several_variables_is_picked_by_name(convert, tmp_path):
    savemat(path := tmp_path / "a.mat", {"E1": E, "E2": volts([5, 5])})
    assert "--sheet E1" in convert(path).err
    assert mean_of(convert(path, "--sheet", "E2")) == pytest.approx(5)


class Trap:
    def __init__(self, path):
        self.path = path

    def __reduce__(self):
        return Path.touch, (self.path,)


@pytest.mark.parametrize(("name", "save"), [("a.npy", np.save), ("a.npz", np.savez)])
def test_an_array_of_objects_is_never_unpickled(convert, tmp_path, name, save):
    save(tmp_path / name, np.array([Trap(tmp_path / "ran")] * 2))
    done = convert(tmp_path / name)
    assert done.code == 2 and "Python objects" in done.err
    assert not (tmp_path / "ran").exists()


def test_matlabs_newest_format_is_named(convert, tmp_path):
    (path := tmp_path / "a.mat").write_bytes(b"MATLAB 7.3 MAT-file".ljust(124) + b"\x00\x02IM")
    assert "'-v7'" in convert(path).err


@pytest.mark.parametrize("name", ["row.mat", "packed.mat", "vector.npy", "several.npz"])
def test_an_array_file_that_is_cut_short_is_refused(convert, tmp_path, name):
    ARRAYS[name](path := tmp_path / name)
    path.write_bytes(path.read_bytes()[:-20])
    done = convert(path)
    assert done.code == 2 and "damaged" in done.err


def stray_xlsx(path):
    book = Workbook()
    for row in THREE:
        book.active.append(row)
    book.active["XFD1048576"] = "x"
    book.save(path)


def stray_xls(path, row):
    book = xlwt.Workbook()
    sheet = book.add_sheet("Runs")
    for (i, j), cell in np.ndenumerate(np.array(THREE, object)):
        sheet.write(i, j, cell)
    sheet.write(row, 255, "x")
    book.save(path)


def stray_ods(path, rows, columns):
    far = (
        f'<table:table-row table:number-rows-repeated="{rows}"><table:table-cell/>'
        f'</table:table-row><table:table-row><table:table-cell table:number-columns-repeated="'
        f'{columns}"/><table:table-cell office:value-type="float" office:value="1"/>'
        "</table:table-row></table:table>"
    )
    source = zipfile.ZipFile(CASES.parents[1] / "userdata/cases/re_nu.ods")
    with source, zipfile.ZipFile(path, "w") as book:
        for name in source.namelist():
            book.writestr(name, source.read(name).replace(b"</table:table>", far.encode(), 1))


#: Reads a file, and prints the outcome with its peak memory in kB.
MEASURED = """
import sys
from cylheat.errors import InputError
from cylheat.inputs.options import Options
from cylheat.inputs.records import open_record
for path in sys.argv[1:]:
    try:
        with open_record(path, Options(), ["re", "nu"]) as record:
            print(record.whole().values["nu"].tolist())
    except InputError as error:
        print(error)
with open("/proc/self/status") as status:
    print(next(line.split()[1] for line in status if line.startswith("VmHWM")))
"""


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux limits a process's memory")
def test_a_stray_cell_is_read_past_or_refused_in_little_memory(tmp_path):
    stray_xlsx(tmp_path / "a.xlsx")
    stray_xls(tmp_path / "near.xls", 3000)
    stray_ods(tmp_path / "near.ods", 1000, 500)
    stray_ods(tmp_path / "far.ods", 19_000, 1000)
    stray_ods(tmp_path / "last.ods", 1_048_000, 16_000)
    paths = [tmp_path / n for n in ("a.xlsx", "near.xls", "near.ods", "far.ods", "last.ods")]
    command = [sys.executable, "-c", MEASURED, *paths, CASES / "stray_cell.xls"]
    done = subprocess.run(command, capture_output=True, text=True, check=True)
    *outcomes, peak_kb = done.stdout.splitlines()
    assert outcomes[:3] == ["[23.1, 36.9, 54.2]"] * 3
    assert all("stray cells" in outcome for outcome in outcomes[3:])
    assert (done.stderr, int(peak_kb) < 300_000) == ("", True)
