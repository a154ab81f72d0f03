"""The files of spreadsheets, loggers and flow solvers, through the command."""

import zipfile
from pathlib import Path

import pytest
import xlwt

CASES = Path(__file__).parents[1] / "userdata/cases"
ROD = ("--velocity", "10m/s", "--diameter", "16mm", "--length", "100mm", "--t-fluid", "20C")
HEATED = (*ROD, "--current", "2A", "--t-surface", "70C")


def pairs(result):
    return [(point["re"], point["nu"]) for point in result["points"]]


def mean_nu(result):
    return sum(point["nu"] for point in result["points"]) / len(result["points"])


def changed_ods(path, old, new):
    with zipfile.ZipFile(CASES / "re_nu.ods") as source, zipfile.ZipFile(path, "w") as book:
        for name in source.namelist():
            book.writestr(name, source.read(name).replace(old.encode(), new.encode(), 1))
    return path


def test_an_ods_file_is_read_whatever_its_name(compared, tmp_path):
    (tmp_path / "runs").write_bytes((CASES / "re_nu.ods").read_bytes())
    for path in (CASES / "re_nu.ods", tmp_path / "runs"):
        assert pairs(compared(path)) == [(2010, 23.1), (5040, 36.9), (10110, 54.2)]


def test_the_empty_rows_that_pad_an_ods_sheet_count_for_nothing(compared, tmp_path):
    padding = (
        '<table:table-row table:number-rows-repeated="1048570">'
        '<table:table-cell table:number-columns-repeated="16384"/></table:table-row></table:table>'
    )
    assert len(pairs(compared(changed_ods(tmp_path / "a.ods", "</table:table>", padding)))) == 3


@pytest.mark.parametrize(
    ("rows", "columns", "cause"), [(2_000_000, 1, "stray cells"), (900_000, 900, "stray cells")]
)
def test_an_ods_cell_that_stands_for_millions_is_refused(refused, tmp_path, rows, columns, cause):
    row = (
        f'<table:table-row table:number-rows-repeated="{rows}"><table:table-cell '
        f'office:value-type="float" office:value="1" table:number-columns-repeated="{columns}"/>'
        "</table:table-row></table:table>"
    )
    assert cause in refused(changed_ods(tmp_path / "a.ods", "</table:table>", row))


def test_an_xls_file_keeps_its_sheets_rows_and_positions(compared, refused, tmp_path):
    book = xlwt.Workbook()
    for title, nu in (("Rod", 1.469), ("Wire", 2.5)):
        sheet = book.add_sheet(title)
        for row, cells in enumerate([("Re", "Nu"), (7, nu)], start=2):
            for column, cell in enumerate(cells, start=1):
                sheet.write(row, column, cell)
    book.save(path := tmp_path / "runs.xls")
    assert '"Rod", "Wire"' in refused(path)
    assert pairs(compared(path, "--sheet", "all")) == [(7, 1.469), (7, 2.5)]
    (point,) = compared(path, "--sheet", "Wire", "--column", "nu=3")["points"]
    assert (point["line"], point["nu"]) == (4, 2.5)
    path.write_bytes(path.read_bytes()[:2000])
    assert "damaged" in refused(path)


def test_a_labview_channel_of_volts_has_its_unit(compared):
    result = compared(CASES / "labview_volts.lvm", *HEATED)
    assert [point["re"] for point in result["points"]] == pytest.approx([9152] * 6, rel=2e-4)
    assert mean_nu(result) == pytest.approx(43.66, abs=0.01)
    assert not result["skipped"]


@pytest.mark.parametrize("column", ["2", "Temperature_0", "Temperature_0 (Filtered)"])
def test_a_labview_channel_of_degrees_has_its_unit(compared, column):
    flags = "--column", f"t_surface={column}", "--power", "19W"
    result = compared(CASES / "labview_degc.lvm", *ROD, *flags)
    assert len(result["points"]) == 6
    assert mean_nu(result) == pytest.approx(43.61, abs=0.01)


@pytest.mark.parametrize(("old", "new"), [("\t", ","), (".", ","), ("\n", "\r\n")])
def test_the_segments_of_a_labview_file_are_one_table(table, compared, old, new):
    text = (CASES / "labview_volts.lvm").read_text(encoding="utf-8")
    text += "\t\n" + text[text.index("Channels") :]
    result = compared(table(text.replace(old, new), "log.lvm"), *HEATED)
    assert (len(result["tables"]), len(result["points"]), result["skipped"]) == (1, 12, [])
    assert mean_nu(result) == pytest.approx(43.66, abs=0.01)


def test_a_labview_file_saved_as_a_workbook_keeps_its_unit(workbook, compared):
    lines = (CASES / "labview_volts.lvm").read_text(encoding="utf-8").splitlines()
    result = compared(workbook(Log=[line.split("\t") for line in lines]), *HEATED)
    assert mean_nu(result) == pytest.approx(43.66, abs=0.01)


def test_a_fluent_file_loses_no_row(compared):
    result = compared(CASES / "fluent_angle.xy", "--re", "40")
    assert [point["nu"] for point in result["points"]] == [5.9, 5.6, 4.7, 3.3, 1.9, 1.2, 1.4]
    assert not result["skipped"]


def test_each_surface_of_a_fluent_file_is_a_table(table, compared):
    text = (CASES / "fluent_angle.xy").read_text(encoding="utf-8")
    text += '\n((xy/key/label "wire")\n0\t4.1\n90\t2.5\n)\n'
    result = compared(table(text, "nu.xy"), "--re", "rod:40", "--re", "wire:20")
    assert [(each["name"], each["n"]) for each in result["tables"]] == [("rod", 7), ("wire", 2)]


def test_the_series_of_a_digitised_plot_keep_their_names(compared):
    result = compared(CASES / "wpd_two_series.csv", "--column", "re=X", "--column", "nu=Y")
    assert [(each["name"], each["n"]) for each in result["tables"]] == [("smooth", 4), ("rough", 3)]
    assert (pairs(result)[4], result["skipped"]) == ((3020.2, 31.0), [])
