"""What the site asks of a reader, and the files and commands that it hands out."""

import json
import shlex
import shutil
from urllib.parse import urlencode

import pandas as pd
import pytest

from benchmarks.harness import remove_contributions
from cylheat import project
from cylheat.site.manual import Manual


@pytest.fixture
def run(tmp_path, cli, monkeypatch):
    """run(command, *flags): a command as a page shows it, in a copy of the project."""
    for part in ("raw", "schemas"):
        shutil.copytree(project.BUNDLED / part, tmp_path / part)
    remove_contributions(tmp_path)
    shutil.copy(project.BUNDLED / "Snakefile", tmp_path)
    monkeypatch.chdir(tmp_path)

    def typed(command, *flags):
        words = shlex.split(command)
        assert words[:2] == ["./run", "cylheat"]
        return cli(*words[2:], *flags)

    return typed


def outcomes(result):
    assert result.code != 2, result.err
    readings = json.loads(result.out)["readings"]
    return {(r["id"], r["column"]): (r["outcome"], r["value"]) for r in readings}


def check_form(page, row, column):
    source, frame = row.split("-")[:2]
    asked = {"source": source, "layer": "tables", "frame": frame, "id": row, "column": column}
    page.evaluate("(hash) => void (location.hash = hash)", f"trace?{urlencode(asked)}")
    form = page.locator(f"[data-cell='{row} {column}']")
    form.locator("summary").click()
    form.get_by_label("Page number").fill("41")
    return form


def saved(form, button, folder):
    """Press a button, put its file into the folder, and return the command that it shows."""
    with form.page.expect_download() as started:
        form.get_by_role("button", name=button).click()
    started.value.save_as(folder / started.value.suggested_filename)
    return form.locator("pre").inner_text()


@pytest.mark.parametrize(
    ("row", "column", "printed", "other"),
    [
        ("baldwin1958-table1-133", "nu_uncorrected", "1.303", "1.308"),
        ("kakade1972-readings-3-1-0", "nu", None, "84.35"),
    ],
)
def test_a_trace_makes_the_files_that_confirm_and_correct_a_cell(
    visit, run, tmp_path, row, column, printed, other
):
    form = check_form(visit("sources.html"), row, column)
    command = saved(form, "This cell is right", tmp_path)
    outcome, value = outcomes(run(command, "--json", "--dry-run"))[row, column]
    assert (outcome, value) == ("confirms", printed or value)
    form.get_by_label("As printed").fill(other)
    command = saved(form, "The page shows something else", tmp_path)
    assert outcomes(run(command, "--json")) == {(row, column): ("corrects", other)}
    (stored,) = tmp_path.glob("raw/*/pages/*.csv")
    assert pd.read_csv(stored)[["page", "reader"]].to_numpy().tolist() == [[41, "Your Name"]]


def test_the_ready_file_confirms_a_cell_of_every_printed_table(visit, run, archive, tmp_path):
    page = visit("sources.html")
    for table in archive.table("confirmed").itertuples():
        name = f"tables/{table.source}/{table.table}"
        readable = page.evaluate(
            "async ([id, name]) => (await cylheat.Source.open(id)).table(name).readable",
            [table.source, name],
        )
        row = archive.table(name).query("quality == 'ok' and read_from == 'ocr'").iloc[-1]
        column = row[readable].dropna().index[-1]
        command = saved(check_form(page, row["id"], column), "This cell is right", tmp_path)
        found = outcomes(run(command, "--json", "--dry-run"))
        assert found[row["id"], column][0] == "confirms", name


def test_a_cell_without_a_page_or_a_number_is_not_saved(visit, expect):
    form = check_form(visit("sources.html"), "baldwin1958-table1-133", "reynolds")
    form.get_by_label("As printed").fill("2,867")
    form.get_by_role("button", name="The page shows something else").click()
    expect(form.get_by_role("alert")).to_contain_text("with a decimal point")
    form.get_by_label("Page number").fill("")
    form.get_by_role("button", name="This cell is right").click()
    expect(form.get_by_role("alert")).to_contain_text("printed on the page")


def test_a_rows_key_cannot_be_checked_since_another_value_would_name_another_row(visit, expect):
    asked = "source=baldwin1958&layer=tables&frame=table1&id=baldwin1958-table1-133&column=run"
    page = visit(f"sources.html#trace?{asked}")
    expect(page.locator("#trace .line")).to_contain_text("run = 133")
    expect(page.locator(".cell-check")).to_have_count(0)


def test_each_report_shows_what_is_confirmed_and_its_greatest_want_first(visit, archive, expect):
    page, wanted = visit("help.html"), archive.table("wanted")
    for source, rows in archive.table("confirmed").groupby("source"):
        section = page.locator(f"#source-{source}")
        expect(section.locator(".confirmed")).to_contain_text(
            f"{rows['n_cells_checked'].sum():,} of {rows['n_cells'].sum():,} printed cells"
        )
        expect(section.locator(".sheets a[download]")).to_have_count(len(rows))
        for what in wanted[wanted["source"] == source].nlargest(1, "score")["what"]:
            expect(section.locator(".entries li").first).to_contain_text(what)


def test_a_sheet_of_the_page_goes_through_the_command_beside_it(visit, run, site, tmp_path):
    item = visit("help.html").locator("#source-baldwin1958 .sheets li", has_text="Table I:")
    path = site / item.locator("a").get_attribute("href")
    sheet = pd.read_csv(path, dtype="str")
    names = {header.partition(":")[0]: header for header in sheet}
    assert sheet[names["reynolds"]].isna().all()
    sheet.loc[sheet[names["run"]] == "133", [names["reynolds"], "page"]] = ["2.867", "41"]
    sheet.to_csv(tmp_path / path.name, index=False)
    found = outcomes(run(item.locator("pre").inner_text(), "--json", "--dry-run"))
    assert found["baldwin1958-table1-133", "reynolds"] == ("confirms", "2.867")


def test_with_no_repository_a_correction_still_has_somewhere_to_go(visit, expect):
    page = visit("claims.html")
    page.get_by_role("link", name="Send a correction").click()
    expect(page.locator("#correct")).to_be_in_viewport()
    expect(page.locator("#send")).to_contain_text("whoever gave you the site")
    page.get_by_role("link", name="from a scan to a pull request").click()
    expect(page.locator("h1")).to_have_text("Contributing")


@pytest.mark.parametrize(
    ("repository", "address"),
    [
        ("https://github.com/a/b.git", "https://github.com/a/b/issues/new/choose"),
        ("https://example.org/b/", "https://example.org/b"),
    ],
)
def test_with_a_repository_it_goes_there(tmp_path, repository, address):
    assert Manual(tmp_path, tmp_path, repository).new_issue == address


def test_a_source_page_copies_what_cite_prints(visit, cli, archive, expect):
    page = visit("sources/cuffel1964.html")
    page.evaluate("() => { navigator.clipboard.writeText = async (text) => (window.held = text) }")
    page.get_by_text("BibTeX, with").click()
    citation = archive.table("sources").set_index("source")["citation"]["cuffel1964"]
    for index, wanted in enumerate(
        [citation, cli("cite", "cuffel1964", "--archive", archive.folder).out.strip()]
    ):
        page.locator("#cite button").nth(index).click()
        expect(page.locator("#cite button").nth(index)).to_have_text("Copied")
        assert page.evaluate("window.held") == wanted
