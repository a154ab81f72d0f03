"""Where a table leaves something open, the message names the cause and the flag that settles it."""

import zipfile

import pandas as pd
import pytest

from cylheat.spreadsheets import limits

RAW = "U (m/s),D (mm),T_air (C),{},h (W/m2K)\n10,20,21,80,70\n"
SETTLED = {
    "no header": ("100,5\n400,10\n", "no header", ["--column", "re=1", "--column", "nu=2"]),
    "x,y,z": ("x,y,z\n100,5,1\n", '"x", "y", "z"', ["--column", "re=x", "--column", "nu=y"]),
    "two Nu": ("Re,Nu,Nu_2\n100,5,6\n", "could each be", ["--column", "nu=Nu"]),
    "same name": ("Re,Nu,Nu\n100,5,6\n", "could each be", ["--column", "nu=2"]),
    "no unit": (RAW.format("T_wall"), "no unit", ["--unit", "t_surface=C"]),
    "which T": (RAW.format("T1 (C)"), "no surface temp", ["--column", "t_surface=T1"]),
    "comma": ("Re\tNu\n1,469\t20\n", 'line 2, column "Re": "1,469"', ["--decimal", "point"]),
    "both marks": ("Re\tNu\n1,469\t2.5\n7\t2,5\n", "1,469", ["--decimal", "comma"]),
    "point": ("Re;Nu\n1.469;20\n", "thousands", ["--decimal", "comma"]),
    "no Re": ("d,Nu\n1,5\n", "no Reynolds number and no velocity", ["--column", "re=d"]),
    "radians": ("angle,Nu\n0,50\n3,40\n", "degrees or radians", ["--unit", "angle=rad"]),
    "row names": ("Re\tNu\n1\t100\t5\n", "3 cells", ["--column", "re=1", "--column", "nu=2"]),
}


@pytest.mark.parametrize("case", SETTLED)
def test_a_doubt_is_named_with_a_flag_that_settles_it(table, refused, compared, case):
    text, cause, flags = SETTLED[case]
    message = refused(table(text))
    assert cause in message
    assert flags[0] in message
    assert compared(table(text), *flags)["points"]


@pytest.mark.parametrize(
    "text", ["Re,Nu\n100,5\n1,469,20.5\n", "Re,Nu\n100,5,6\n", "Re,Nu,note\n1,469,20.5,ok\n"]
)
def test_an_unquoted_comma_within_a_number_never_shifts_a_row(table, refused, text):
    assert "thousands separator" in refused(table(text))


def test_a_scaled_column_needs_its_factor(table, refused, compared):
    arguments = table("Re (x1000),Nu\n15.2,72\n"), "--column", "re=1"
    assert "--unit re=1000" in refused(*arguments)
    assert compared(*arguments, "--unit", "re=1000")["points"][0]["re"] == 15200


@pytest.mark.parametrize(
    "text",
    ["name,price\nfig,3\n", "Dear all,\nsee you on Monday.\n", "", "Re,Nu\n", "Re,Nu\n0,-1\n"],
)
def test_a_file_without_heat_transfer_data_is_refused_in_two_lines(table, refused, text):
    message = refused(table(text))
    assert "runs.csv" in message
    assert len(message.splitlines()) <= 2


@pytest.mark.parametrize(
    ("start", "cause"),
    [
        (b"PK\x03\x04", "damaged workbook"),
        (b"PAR1", "damaged Parquet"),
        (b"\xd0\xcf\x11\xe0", "xls"),
        (b"\x89PNG", "binary"),
    ],
)
def test_a_file_that_is_no_table_is_named_for_what_it_is(tmp_path, refused, start, cause):
    (tmp_path / "data").write_bytes(start + bytes(range(256)))
    assert cause in refused(tmp_path / "data")


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        (["--diameter", "12"], "with its unit"),
        (["--diameter", "1,5mm"], "decimal point"),
        (["--diameter", "3kg"], "not a unit of this quantity"),
        (["--diameter", "-1mm"], "above zero"),
        (["--emissivity", "1.5"], "between 0 and 1"),
        (["--pr", "1", "--pr", "2"], "2 times for 1 table"),
        (["--pr", "other:1"], 'no table is called "other"'),
        (["--column", "velocty=1"], "Did you mean velocity"),
        (["--column", "re=7"], "columns 1 to 2"),
        (["--column", "re=Rey"], 'no column "Rey"'),
        (["--column", "re=1", "--column", "nu=1"], "cannot be re and nu"),
        (["--sheet", "Data"], "no file here is one"),
        (["--fluid", "treacle"], "CoolProp"),
        (["--fluid", "water"], "--pr"),
    ],
)
def test_a_bad_flag_is_explained(table, refused, flags, cause):
    assert cause in refused(table("Re,Nu\n100,5\n"), *flags)


def test_a_missing_file_and_a_folder_are_refused(tmp_path, refused):
    assert "cannot be read" in refused(tmp_path / "absent.csv")
    assert "is a folder" in refused(tmp_path)


def test_of_several_sheets_with_data_none_is_picked_unasked(workbook, refused, compared):
    path = workbook(Rod=[["Re", "Nu"], [100, 5]], Wire=[["Re", "Nu"], [4, 1.2]])
    assert '"Rod", "Wire"' in refused(path)
    assert "Did you mean" in refused(path, "--sheet", "Wir")
    for sheet, expected in (("wire", [4]), ("1", [100]), ("all", [100, 4])):
        assert [point["re"] for point in compared(path, "--sheet", sheet)["points"]] == expected


@pytest.mark.parametrize("kind", ["csv", "xlsx", "parquet"])
def test_the_row_limit_is_exact(tmp_path, monkeypatch, refused, compared, kind):
    monkeypatch.setattr(limits, "MOST_ROWS", 5)
    writer = {"csv": "to_csv", "xlsx": "to_excel", "parquet": "to_parquet"}[kind]
    for count in (5, 6):
        frame = pd.DataFrame({"Re": range(1, count + 1), "Nu": 1.5})
        getattr(frame, writer)(tmp_path / f"{count}.{kind}", index=False)
    assert len(compared(tmp_path / f"5.{kind}")["points"]) == 5
    assert "more than 5 rows" in refused(tmp_path / f"6.{kind}")


@pytest.mark.parametrize("separator", [",", " "])
def test_the_column_limit_is_exact(table, refused, compared, separator):
    def wide(count):
        names = ["Re", "Nu", *(f"c{n}" for n in range(count - 2))]
        return table(f"{separator.join(names)}\n{separator.join(['5'] * count)}\n")

    assert compared(wide(1000))["points"]
    assert "more than 1,000 columns" in refused(wide(1001))


def test_a_file_past_the_size_limit_is_refused_unread(tmp_path, refused):
    with (tmp_path / "huge.csv").open("wb") as file:
        file.truncate(limits.MOST_BYTES + 1)
    assert "limit of 200 MB" in refused(tmp_path / "huge.csv")


def test_a_workbook_is_measured_unpacked(workbook, monkeypatch, refused):
    path = workbook(Data=[["Re", "Nu"], [100, 5]])
    with zipfile.ZipFile(path, "a", zipfile.ZIP_DEFLATED) as book:
        book.writestr("xl/media/blank.bmp", bytes(3_000_000))
    monkeypatch.setattr(limits, "MOST_BYTES", 2_000_000)
    assert path.stat().st_size < 20_000
    assert "3.0 MB unpacked" in refused(path)


def test_an_endless_line_is_refused(table, refused):
    assert "1,000,000 characters" in refused(table("1," * 800_000))
