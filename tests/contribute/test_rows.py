"""Values of surviving runs are those of the report. Those of lost runs are made up."""

import pandas as pd
import pytest
import xlwt
from hypothesis import given
from hypothesis import strategies as st
from openpyxl import Workbook

from cylheat.archive.schemas import archive_schema, violations
from cylheat.archive.to_parquet import source_tables
from cylheat.pipeline.chain import run_source
from cylheat.project import BUNDLED
from cylheat.tables.cells import Row
from cylheat.tables.faults import RawDataError
from cylheat.tables.outcomes import judge
from cylheat.tables.readings import Reading

HEAD = "run,mach,knudsen,reynolds,t_total_f,t_wire_f,nu_uncorrected,nu_corrected\n"
RUN_342 = "342,0.0488,0.0753,0.9763,12.9,33.6,1.054,0.7396\n"
LOST_136 = "136,0.0503,0.0255,2.867,87.5,383.9,1.290,1.016\n"


def test_a_lost_row_is_added_with_its_digits_and_its_setting(desk):
    found = desk.result(HEAD + LOST_136)
    assert (found["outcomes"], found["failing"]) == ({"adds": 8}, [])
    study, row = desk.study(), desk.row(136)
    assert (row["group"], row["setting"], row["quality"]) == (133, 133, "ok")
    assert (row["read_from"], row["page"], row["checked_against_page"]) == ("page", 41, True)
    assert pd.isna(row["ocr_line"])
    as_read = study.tables["table1"].as_read.set_index("id").loc["baldwin1958-table1-136"]
    assert as_read["nu_uncorrected"] == "1.290"
    assert "run 136" not in [gap.item for gap in study.source.gaps]
    assert study.source.figures[0].reason.startswith("463 of the 1,124 runs")
    assert study.readers == ["Ann"]


def test_a_blank_cell_of_a_lost_row_is_carried_down_as_on_the_page(desk):
    found = desk.result(HEAD + "136,,,,,383.9,1.290,1.016\n")
    assert [note["code"] for note in found["notes_codes"]] == ["contribute.carried"]
    assert (desk.row(136)["mach"], desk.row(136)["checked_against_page"]) == (0.0503, False)
    desk.typed("run,mach,knudsen,reynolds,t_total_f\n133,0.0503,0.0255,2.867,87.5\n")
    assert desk.row(136)["checked_against_page"]


def test_nothing_is_carried_across_rows_that_are_still_lost(desk):
    result = desk.typed(HEAD + "347,,,0.99,9.0,483.4,0.92,0.66\n")
    assert result.code == 2
    assert 'typed.csv, line 2, column "mach"' in result.err


def test_a_row_is_checked_once_every_printed_cell_is(desk):
    assert desk.outcome(342, "nu_corrected", ".73960") == "confirms"
    assert not desk.row(342)["checked_against_page"]
    desk.typed(HEAD + RUN_342)
    assert desk.row(342)[["checked_against_page", "read_from"]].tolist() == [True, "ocr"]
    assert pd.isna(desk.row(343)["page"])


def test_a_row_with_a_lost_cell_is_not_checked_until_that_is_read(desk):
    line = next(
        line for line in desk.sheet("baldwin1958", "table1", "--filled") if line["run"] == "610"
    )
    desk.typed(desk.save([line | {"checked": "x"}]))
    assert not desk.row(610)["checked_against_page"]
    assert desk.outcome(610, "nu_corrected", "1.0") == "adds"
    assert desk.row(610)["checked_against_page"]
    assert "Nu_t of runs 692 and 733" in [gap.item for gap in desk.study().source.gaps]


def test_the_page_outranks_the_ocr_also_in_the_rows_that_carry_the_cell(desk):
    assert desk.outcome(342, "mach", "0.0489") == "corrects"
    assert [desk.row(run)["mach"] for run in (342, 344, 133)] == [0.0489, 0.0489, 0.0503]
    assert desk.study().tables["table1"].as_read["mach"][0] == "0.0488"


@pytest.mark.parametrize(
    ("run", "column", "typed", "outcome", "value", "quality", "settled"),
    [
        (348, "reynolds", "5.239", "confirms", 5.239, "ok", "confirmed"),
        (348, "reynolds", "5.238", "corrects", 5.238, "ok", "overruled"),
        (348, "reynolds", "5.259", "undecided", 5.239, "suspect", "undecided"),
        (85, "knudsen", "0.0554", "confirms", 0.0554, "ok", "confirmed"),
        (576, "nu_corrected", "1.035", "corrects", 1.035, "ok", "overruled"),
        (576, "nu_corrected", "0.8710", "undecided", 0.871, "suspect", "undecided"),
    ],
)
def test_a_reading_settles_an_erratum(desk, run, column, typed, outcome, value, quality, settled):
    assert desk.outcome(run, column, typed) == outcome
    assert desk.row(run)[[column, "quality"]].tolist() == [value, quality]
    errata = desk.study().tables["table1"].errata
    assert errata.query(f"id == 'baldwin1958-table1-{run}'")["settled"].tolist() == [settled]


def test_a_misprint_is_decided_in_the_errata(desk):
    desk.outcome(348, "reynolds", "5.259")
    path = desk.root / "raw/baldwin1958/errata.csv"
    path.write_text(path.read_text().replace("5.259,5.239,correct", "5.259,5.239,misprint"))
    assert desk.row(348)[["reynolds", "quality"]].tolist() == [5.239, "ok"]
    assert desk.study().tables["table1"].readings[-1].outcome == "misprint"


def test_a_confirmed_reconstruction_counts_as_evidence_for_its_check(desk):
    def tested():
        return desk.study("kakade1972").checks.set_index("check")["n_tested"]["simpson_mean"]

    before = tested()
    desk.typed("tube,run,angle_deg,nu\n3,1,0,84.85\n", source="kakade1972", table="readings")
    assert tested() == before + 1


def test_a_dispute_makes_the_row_suspect_until_a_further_reading(desk):
    desk.outcome(342, "nu_corrected", "0.7397")
    assert desk.outcome(342, "nu_corrected", "0.7395", by="Bo") == "disputed"
    assert desk.row(342)[["nu_corrected", "quality"]].tolist() == [0.7396, "suspect"]
    desk.outcome(342, "nu_corrected", "0.7395", by="Cy")
    assert desk.row(342)[["nu_corrected", "quality"]].tolist() == [0.7395, "ok"]
    readings = [r for r in desk.study().tables["table1"].readings if r.column != "run"]
    assert [reading.outcome for reading in readings] == ["outvoted", "corrects", "confirms"]


@given(
    st.lists(st.tuples(st.sampled_from("ABC"), st.sampled_from(["1", "2", "3", ""])), max_size=8)
)
def test_a_cell_changes_only_to_what_most_readers_saw_last(seen):
    row = Row(2, {"x": "1"})
    readings = [Reading("t", "1", "x", value, 1, reader) for reader, value in seen]
    judge(row, "x", readings)
    last = [value for value in dict(seen).values() if value]
    if row.published("x") != "1":
        assert 2 * last.count(row.published("x")) > len(last)
    if len(set(last)) == 1:
        assert row.published("x") == last[0]
    assert all(reading.outcome for reading in readings)


def test_a_slip_shows_before_it_is_written_and_its_reader_can_replace_it(desk):
    slip, before = HEAD + LOST_136.replace("1.016", "1.061"), desk.files()
    result = desk.typed(slip, "--dry-run")
    assert (result.code, desk.files()) == (1, before)
    assert "line 2, baldwin1958-table1-136 fails end_loss_identity" in result.out
    desk.typed(slip)
    assert desk.row(136)["quality"] == "suspect"
    written = desk.files()
    told = desk.typed(HEAD + LOST_136, "--dry-run").out
    assert "nu_corrected adds: 1.016, in place of your 1.061" in told
    found = desk.result(HEAD + LOST_136, by=" ann ")
    assert (len(found["readings"]), found["mended"][0]["check"]) == (1, "end_loss_identity")
    assert desk.row(136)["quality"] == "ok"
    assert written.items() < desk.files().items()


def test_the_same_file_twice_adds_nothing(desk):
    desk.typed(HEAD + RUN_342 + LOST_136)
    before = desk.files()
    assert (desk.typed(HEAD + RUN_342 + LOST_136).code, desk.files()) == (0, before)


def test_a_row_under_a_wrong_number_is_pointed_out_and_can_be_withdrawn(desk):
    wrong = HEAD + RUN_342.replace("342", "3422")
    codes = [note["code"] for note in desk.result(wrong)["notes_codes"]]
    assert codes == ["contribute.another_row", "contribute.not_lost"]
    desk.typed(wrong, "--withdraw")
    study = desk.study()
    assert 3422 not in study["table1"]["run"].tolist()
    assert study.readers == []


@pytest.mark.parametrize(
    ("text", "place"),
    [
        (HEAD + RUN_342 + LOST_136.replace("1.016", "1.0l6"), 'line 3, column "nu_corrected"'),
        (HEAD + RUN_342 + LOST_136.replace("0.0503", "1.503"), 'line 3, column "mach"'),
        (HEAD + RUN_342 + LOST_136.replace("383.9", ""), 'line 3, column "t_wire_f"'),
        (HEAD + RUN_342 + LOST_136.replace("136", "136.5"), 'line 3, column "run"'),
        (HEAD + RUN_342 + LOST_136.replace("136", ""), "line 3"),
        (HEAD + RUN_342 + RUN_342.replace("33.6", "33.7"), 'line 3, column "t_wire_f"'),
        ("run,nu_corrected,page\n342,0.7396,iv\n", 'line 2, column "page"'),
        ("run,t_wire_f,nu_uncorrected\n136,383.9,1.290\n", "line 2"),
        ("run,mach,nu_corected\n342,0.0488,0.7396\n", "Did you mean nu_corrected"),
        ("run,mach,t_wire_f (degC)\n342,0.0488,0.9\n", "t_wire_f (degC)"),
        (HEAD + RUN_342.replace("12.9", "12,9"), "line 2: this row has more cells"),
        (HEAD, "no reading"),
    ],
)
def test_bad_input_names_its_line_and_writes_nothing(desk, text, place):
    before = desk.files()
    result = desk.typed(text)
    assert (result.code, desk.files()) == (2, before)
    assert place in result.err


def test_a_column_may_give_the_page_and_numbers_may_be_typed_as_printed(desk):
    text = "tube;run;re;t_air_f;page\n2;1;15 296;69,42;57\n;2;54015;69,91;58\n"
    found = desk.result(text, source="kakade1972", table="runs", page=None)
    assert found["outcomes"] == {"confirms": 8}
    assert desk.row("2-2", "kakade1972", "runs")["page"] == 58
    assert desk.typed(HEAD + RUN_342, page=None).code == 2


def test_a_title_and_the_printed_headings_will_do(desk):
    found = desk.result("Table I; page 41\n\nM,Nu_t,Run\n0.0488,.7396,342\n0.0503,.9931,133\n")
    assert found["outcomes"] == {"confirms": 6}


def test_a_readers_name_stays_text(desk):
    desk.typed(HEAD + RUN_342, by='=cmd|"/x" ../Łukasz')
    (path,) = (desk.root / "raw/baldwin1958/pages").iterdir()
    assert "\"'=cmd" in path.read_text(encoding="utf-8")
    assert desk.study().readers == ['=cmd|"/x" ../Łukasz']


def test_a_forged_ocr_line_is_refused(desk):
    folder = desk.root / "raw/baldwin1958"
    with (folder / "ocr/table1.txt").open("a") as text, (folder / "table1.csv").open("a") as rows:
        text.write("9004\t" + LOST_136.replace(",", " "))
        rows.write(LOST_136.strip() + ",133,133,9004,\n")
    with pytest.raises(RawDataError, match="ends at line 152"):
        desk.study()


CUFFEL = {"source": "cuffel1964", "table": "table4"}
SURVEY = "test,x_in,y_in,t_air_degf,dt_degf,h_cbtu_s_ft2_degf,nu,nu_50\n"


def test_a_table_with_no_printed_key_is_matched_by_its_cells(desk):
    text = (
        SURVEY
        + "505,-0.800,0.000,100.00,51.67,5.562,1.0659,1.0650\n,,,99.97,100.10,5.644,1.0816,\n"
    )
    found = desk.result(text, **CUFFEL)
    changed = [(r["id"], r["column"]) for r in found["readings"] if r["outcome"] == "corrects"]
    assert changed == [("cuffel1964-table4-1343", "nu")]
    assert found["new_rows"] == ["cuffel1964-table4-p41.1"]
    assert desk.result(text, **CUFFEL)["readings"] == []
    rows = run_source("cuffel1964", "correct", desk.root).published("wire_survey")
    assert rows.loc[3, ["id", "position", "nu_50"]].tolist() == [
        *found["new_rows"],
        "line 1343",
        1.065,
    ]


def test_a_line_that_half_resembles_a_row_must_be_named(desk):
    result = desk.typed("dt_degf,nu\n51.67,1.5\n", **CUFFEL)
    assert (result.code, "row 1343" in result.err) == (2, True)
    assert desk.result("row,dt_degf,nu\n1343,51.67,1.5\n", **CUFFEL)["outcomes"]["corrects"] == 1


def test_a_run_is_suspect_until_all_its_angles_are_in(desk):
    kakade = {"source": "kakade1972", "table": "readings"}
    some = "tube,run,angle_deg,delta_t_f,nu\n1,1,0,30.0,80.0\n,,90,31.0,77.4\n,,180,32.0,74.9\n"
    assert "Contribute that row of runs first" in desk.typed(some, **kakade).err
    columns = (
        "tube,run,outer_diameter_in,k_star_e3,t_air_f,flux_btu_hr_ft2,velocity_ft_s,nu_mean,re"
    )
    run = "1,1,1.016,1.645,69.4,433.0,31.6,77.4,15600"
    desk.typed(f"{columns}\n{run}\n", source="kakade1972", table="runs")
    for text in ("", some):
        assert not text or desk.typed(text, **kakade).code == 0
        study = run_source("kakade1972", "fit", desk.root)
        assert study["runs"].rows.query("tube == 1")["quality"].tolist() == ["suspect"]
    assert "tube 1, run 1, angles 15-75" in [gap.item for gap in study.source.gaps]


def test_rows_works_on_a_source_that_add_made(desk):
    assert desk.cli("add", BUNDLED / "examples/made_up_re_nu.csv", "--source", "lab").code == 0
    where = {"source": "lab", "table": "readings"}
    first, *_ = lines = desk.sheet(*where.values(), "--filled")
    new = dict.fromkeys(first, "") | {"re_given": "77777", "nu_given": "222.0", "checked": "x"}
    found = desk.result(desk.save([first | {"nu_given": "9.99", "checked": "x"}, new]), **where)
    assert found["outcomes"] == {"confirms": 1, "corrects": 1, "adds": 2}
    rows = run_source("lab", "fit", desk.root).published("measurements")
    assert rows["read_from"].tolist() == ["page", *["user"] * (len(lines) - 1), "page"]
    assert rows["nu_published"].iloc[[0, -1]].tolist() == [9.99, 222.0]


def test_a_slip_that_is_stored_spoils_no_sound_row_and_stops_no_build(desk):
    desk.typed(
        "tube,run,angle_deg,delta_t_f\n2,1,90,319.4\n", source="kakade1972", table="readings"
    )
    tables = source_tables(desk.root, run_source("kakade1972", "fit", desk.root))
    (local,) = tables.shared["local_nusselt"]
    assert list(violations(local, archive_schema(desk.root, "local_nusselt"))) == []
    assert local.to_pandas().query("quality == 'suspect'")["id"].str.contains("-2-1-").sum() == 13


def workbook(path, rows):
    if path.suffix == ".xlsx":
        book = Workbook()
        for row in rows:
            book.active.append(row)
    else:
        book = xlwt.Workbook()
        sheet = book.add_sheet("page")
        for number, row in enumerate(rows):
            for place, cell in enumerate(row):
                sheet.write(number, place, cell)
    book.save(path)
    return path.name


@pytest.mark.parametrize("name", ["typed.xlsx", "typed.xls"])
def test_a_zero_that_a_spreadsheet_dropped_is_told_and_can_be_put_back(desk, name):
    head, cells = HEAD.strip().split(","), LOST_136.strip().split(",")
    found = desk.result(workbook(desk.root / name, [head, [*cells[:6], 1.290, cells[7]]]))
    (note,) = found["notes_codes"]
    assert (note["code"], note["values"]["columns"]) == ("contribute.zeros_lost", [head[6]])
    found = desk.result(workbook(desk.root / name, [head, [136, *cells[1:]]]))
    assert ([reading["value"] for reading in found["readings"]], found["notes"]) == (["1.290"], [])
    as_read = desk.study().tables["table1"].as_read.set_index("id")
    assert as_read.loc["baldwin1958-table1-136", "nu_uncorrected"] == "1.290"
    assert desk.result(HEAD + LOST_136.replace("1.290", "1.29"))["readings"] == []


def test_the_reading_that_ends_a_dispute_says_that_the_row_is_cleared(desk):
    desk.typed("run,reynolds\n344,0.9874\n")
    desk.typed("run,reynolds\n344,0.9847\n", by="Bo")
    out = desk.typed("run,reynolds\n344,0.9874\n", by="Cy").out
    assert "no longer be suspect: 1\n  baldwin1958-table1-344" in out
