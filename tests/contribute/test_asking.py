import json
import shlex

import openpyxl
import pytest

from cylheat.contribute.rows import preview_rows
from cylheat.project import BUNDLED, source_ids
from cylheat.tables.raw import read_source
from cylheat.tables.sheet import sheet_rows

REPORTS = ["ahmed1967", "baldwin1958", "cuffel1964", "daryabeigi1986", "kakade1972"]


def test_the_first_step_that_wanted_names_works_as_pasted_outside_the_project(
    desk, tmp_path_factory, monkeypatch
):
    monkeypatch.chdir(elsewhere := tmp_path_factory.mktemp("elsewhere"))
    wanted = desk.cli("contribute", "wanted", "--source", "baldwin1958", "--project", desk.root)
    line = wanted.out.splitlines()[-1]
    words = shlex.split(line.removeprefix("Start with: cylheat"))
    assert words[-2:] == ["--project", str(desk.root)]
    assert desk.cli(*words).code == 0 and (elsewhere / "table1.xlsx").is_file()


def test_a_sheet_has_every_run_in_printed_order_and_no_value(desk):
    lines = desk.sheet("baldwin1958", "table1")
    assert list(lines[0])[3:8] == [
        "t_total_f: T_t (°F)",
        "t_wire_f: T_w (°F)",
        "nu_uncorrected: Nu''",
        "nu_corrected: Nu_t",
        "run",
    ]
    assert sorted(int(line["run"]) for line in lines) == list(range(1, 1125))
    assert [(line["run"], line["hint"]) for line in lines[2:4]] == [("344", ""), ("345", "lost")]
    assert {cell for line in lines for cell in list(line.values())[:7]} == {""}
    assert desk.typed("sheet.csv").code == 2


def test_a_lost_tube_gets_its_runs_and_angles(desk):
    lost = [line for line in desk.sheet("kakade1972", "readings") if line["hint"] == "lost"]
    assert ({line["tube"] for line in lost}, len(lost)) == ({"1"}, 4 * 13)


def test_a_workbook_keeps_the_digits_as_typed(desk):
    where = ["--source", "baldwin1958", "--table", "table1"]
    desk.cli("contribute", "sheet", *where, "--out", "table1.xlsx")
    book = openpyxl.load_workbook("table1.xlsx")
    assert book.active["G2"].number_format == "@"
    book.active["G2"], book.active["E3"] = "0.73960", 86.6
    book.save("table1.xlsx")
    readings = desk.result("table1.xlsx")["readings"]
    assert [r["value"] for r in readings] == ["342", "0.73960", "343", "86.6"]
    assert {r["outcome"] for r in readings} == {"confirms"}


def test_only_the_marked_rows_of_a_filled_sheet_count(desk):
    lines = desk.sheet("baldwin1958", "table1", "--filled")
    assert desk.typed("sheet.csv").code == 2
    lines[0]["checked"], lines[1]["nu_corrected: Nu_t"] = "x", "9"
    found = desk.result(desk.save(lines))
    assert {reading["id"] for reading in found["readings"]} == {"baldwin1958-table1-342"}


def test_a_cell_that_is_printed_once_is_mended_once_in_a_filled_sheet(desk):
    lines = [
        line | {"checked": "x"} for line in desk.sheet("baldwin1958", "table1", "--filled")[:3]
    ]
    lines[0]["mach: M"] = "0.0489"
    desk.typed(desk.save(lines))
    assert [desk.row(run)["mach"] for run in (342, 343, 344)] == [0.0489] * 3
    assert desk.result("filled.csv")["readings"] == []


@pytest.mark.parametrize("source", REPORTS)
def test_every_table_can_be_confirmed_through_its_sheet(desk, source):
    before = read_source(desk.root, source)[1]
    for name in before:
        sheet_rows(before, name, filled=True).assign(checked="x").to_csv("all.csv", index=False)
        found = preview_rows("all.csv", source, name, by="Ann", page=7)
        assert set(found.outcomes) <= {"confirms", "undecided"}, name
        assert not found.failing and not found.notes, name
        found.write()
    for name, table in read_source(desk.root, source)[1].items():
        columns = list(table.schema.fields)
        assert table.published[columns].equals(before[name].published[columns])
        unread = [row for row in table.rows if not row.dropped and not row.outcomes]
        assert not any(row.published(c) for row in unread for c in table.schema.printed), name


def test_wanted_ranks_the_lost_runs_first_and_follows_a_contribution(desk):
    def asked():
        return json.loads(desk.cli("contribute", "wanted", "--source", "baldwin1958", "--json").out)

    first, *others = asked()["wanted"]
    assert (first["kind"], first["count"]) == ("lost_rows", 464)
    assert {"suspect_rows", "unsure_errata", "unchecked_columns"} < {w["kind"] for w in others}
    head = "run,mach,knudsen,reynolds,t_total_f,t_wire_f,nu_uncorrected,nu_corrected\n"
    desk.typed(head + "136,0.0503,0.0255,2.867,87.5,383.9,1.290,1.016\n")
    after = asked()
    assert after["wanted"][0]["count"] == 463
    assert [after["confirmed"][0][n] for n in ("n_rows_checked", "n_cells_checked")] == [1, 8]


def test_a_typed_row_that_fails_a_check_is_wanted_until_a_second_reader_agrees(desk):
    def is_wanted():
        asked = json.loads(desk.cli("contribute", "wanted", "--json").out)["wanted"]
        doubted = (each for each in asked if each["kind"] == "suspect_rows")
        return any("136" in each["items"] for each in doubted if each["source"] == "baldwin1958")

    head = "run,mach,knudsen,reynolds,t_total_f,t_wire_f,nu_uncorrected,nu_corrected\n"
    slip = head + "136,0.0503,0.0255,2.867,87.5,383.9,1.290,1.061\n"
    desk.typed(slip)
    assert is_wanted()
    desk.typed(slip, by="Bo")
    assert not is_wanted()


def test_asking_needs_no_project_but_giving_does(cli, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    told = cli("contribute", "wanted").out
    assert all(source in told for source in source_ids(BUNDLED))
    where = ["--source", "kakade1972", "--table", "runs"]
    assert cli("contribute", "sheet", *where, "--out", "runs.csv").code == 0
    result = cli("contribute", "rows", "runs.csv", *where, "--page", 1, "--by", "Ann")
    assert (result.code, "cylheat build DIR" in result.err) == (2, True)


def test_the_next_command_can_be_pasted_in_a_checkout_and_elsewhere(desk, monkeypatch):
    asked = ["contribute", "wanted", "--source", "kakade1972"]
    assert "Start with: cylheat contribute" in desk.cli(*asked).out
    monkeypatch.chdir(BUNDLED)
    assert "Start with: ./run cylheat contribute" in desk.cli(*asked, "--project", desk.root).out
