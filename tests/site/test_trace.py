"""The page's trace against `cylheat trace`."""

import json
import shutil
from urllib.parse import urlencode

import pytest

from benchmarks.harness import SNAKEMAKE, copy_project, cost
from cylheat import project
from cylheat.archive.reader import Archive
from cylheat.archive.tracing import Tracer
from cylheat.rounding import with_uncertainty

_TRACES = """async (asked) => {
    const found = [];
    for (const each of asked) {
        found.push(await cylheat.trace(await cylheat.Source.open(each.source), each));
    }
    return JSON.stringify(found);
}"""
_RESULTS = {
    "measurements": ("re_film", "nu_film", "nu_recomputed", "u_nu_film"),
    "local_nusselt": ("nu_published", "nu_corrected"),
    "wire_survey": ("x_m", "nu_recomputed"),
}


@pytest.fixture(scope="module")
def tracer(archive):
    return Tracer(archive)


def question(row, column, layer="recomputed"):
    return {key: row[key] for key in ("source", "frame", "id")} | {"column": column, "layer": layer}


def link(row, column):
    return f"index.html#trace?{urlencode(question(row, column))}"


def assert_agree(page, tracer, asked):
    assert asked
    for each, found in zip(asked, json.loads(page.evaluate(_TRACES, asked)), strict=True):
        wanted = json.loads(json.dumps(tracer.trace(each["id"], each["column"])))
        assert found == wanted, each


def test_results_trace_alike_in_plain_and_in_troubled_rows(visit, archive, tracer):
    asked = []
    for table, columns in _RESULTS.items():
        rows = archive.table(table)
        kinds = rows.groupby(["source", "frame", "quality", rows["quality_reason"].isna()])
        asked += [question(r, c) for r in kinds.tail(2).to_dict("records") for c in columns]
    assert_agree(visit("index.html"), tracer, asked)


def test_the_last_step_of_every_recomputed_table_traces_alike(visit, archive, tracer):
    asked = []
    for step in archive.table("lineage").groupby(["source", "frame"]).tail(1).to_dict("records"):
        ids = archive.table(f"recomputed/{step['source']}/{step['frame']}", ["id"])["id"]
        asked.append(question(step | {"id": ids.iloc[len(ids) // 2]}, step["column"]))
    assert_agree(visit("index.html"), tracer, asked)


def test_a_dropped_row_traces_alike(visit, archive, tracer):
    drops = archive.table("errata").query("action == 'drop'").rename(columns={"table": "frame"})
    asked = [question(row, row["column"], "tables") for row in drops.to_dict("records")]
    assert_agree(visit("index.html"), tracer, asked)


#: Made up: a heading that holds for three runs, a dispute, a replaced slip, and a lost run.
_READINGS = """row,column,value,page,reader
2-1,k_star_e3,7.10,57,<u>Ann</u>
2-2,re,54016,57,<u>Ann</u>
2-2,re,54017,57,Bo
2-3,re,70000,57,Bo
2-3,re,70678,57,Bo
2-4,tube,2,58,Bo
2-4,run,4,58,Bo
2-4,t_air_f,70.0,58,Bo
2-4,flux_btu_hr_ft2,700,58,Bo
2-4,velocity_ft_s,80.0,58,Bo
2-4,nu_mean,125.0,58,Bo
2-4,re,39000,58,Bo
"""


def test_page_readings_trace_alike_and_name_their_readers(visit, tmp_path, expect):
    root = copy_project(tmp_path, ["kakade1972"], contributions=False)
    (pages := root / "raw/kakade1972/pages").mkdir()
    (pages / "runs-0001.csv").write_text(_READINGS)
    settling = "row,column,value,page,reader\n3-1-0,nu,84.85,59,Bo\n"
    (pages / "readings-0002.csv").write_text(settling)
    cost([*SNAKEMAKE, "--cores", "2", "site"], root)
    site, archive = root / project.SITE, Archive(root)
    rows = archive.table("measurements").query("id.str.contains('runs-2-|runs-3-1')")
    columns = ("k_star", "re_published", "nu_film", "nu_recomputed", "page")
    asked = [question(row, column) for row in rows.to_dict("records") for column in columns]
    asked.append(
        question(
            rows.iloc[0].to_dict() | {"frame": "readings", "id": "kakade1972-readings-3-1-0"}, "nu"
        )
    )
    assert_agree(visit("index.html", site), Tracer(archive), asked)
    added = rows.set_index("id", drop=False).loc["kakade1972-runs-2-4"]
    expect(visit(link(added, "re_published"), site).locator("#trace")).to_contain_text(
        "Page 58: Bo reads “39000”"
    )
    expect(visit(link(added, "k_star"), site).locator("#trace")).to_contain_text(
        "<u>Ann</u> reads “7.10” in kakade1972-runs-2-1"
    )
    expect(visit("sources/kakade1972.html", site).locator("main")).to_contain_text("<u>Ann</u>; Bo")


def test_the_dialog_shows_each_line_step_and_constant(visit, archive, tracer, expect):
    row = archive.table("measurements").iloc[0]
    page = visit(link(row, "nu_film"))
    for column in ("nu_film", "nu_recomputed"):
        page.locator("#trace select").select_option(column)
        trace = tracer.trace(row["id"], column)
        value, u = trace["value"], trace["uncertainty"]
        told = with_uncertainty(value, u) if u else value
        expect(page.locator("#trace .result")).to_have_text(f"{column} = {told}")
        for cell in trace["cells"]:
            line = page.locator("#trace .line", has_text=f"OCR line {cell['ocr_line']}")
            assert cell["ocr_text"].rstrip() in line.locator("pre").all_text_contents()
        shown = page.locator("#trace .steps > li").all_text_contents()
        for text, step in zip(shown, trace["steps"], strict=True):
            start = text.replace("−", "-").removeprefix(f"{step['column']} = ")
            result = page.evaluate("(text) => parseFloat(text)", start)
            assert result == step["result"] or not isinstance(step["result"], float)
            assert (step["equation"] or "") in text
            assert all(f"{constant['argument']} = " in text for constant in step["constants"])


def test_an_erratum_shows_its_line(visit, archive, expect):
    erratum = archive.table("errata").query("source == 'kakade1972'").iloc[0]
    page = visit("sources/kakade1972.html")
    page.get_by_role("button", name="Show the line").first.click()
    expect(page.locator("#trace")).to_contain_text(erratum["evidence"])
    assert erratum["id"] in page.url
    page.get_by_role("button", name="Close").click()
    page.wait_for_function("location.hash === ''")


def test_a_link_to_no_row_says_so(visit, archive, expect):
    row = dict(archive.table("measurements").iloc[0]) | {"id": "lost"}
    expect(visit(link(row, "nu_film")).get_by_role("alert")).to_contain_text('a row "lost"')


def test_a_copy_that_lacks_a_file_says_which(visit, site, archive, tmp_path, expect):
    ignore = shutil.ignore_patterns("downloads", "recomputed")
    copy = shutil.copytree(site, tmp_path / "copy", ignore=ignore)
    page = visit(link(archive.table("measurements").iloc[0], "nu_film"), copy)
    expect(page.get_by_role("alert")).to_contain_text("The file data/recomputed/")
    assert "ERR_FILE_NOT_FOUND" in page.faults.pop()
