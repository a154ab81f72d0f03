"""A source's tables in Chromium."""

import pandas as pd
import pytest

PAGE, TABLE = "sources/baldwin1958.html", "tables/baldwin1958/table1"


@pytest.fixture
def page(visit, expect):
    opened = visit(PAGE)
    opened.locator("#grid-table").select_option(TABLE)
    expect(opened.locator("#grid")).to_have_attribute("aria-busy", "false")
    return opened


@pytest.fixture(scope="module")
def rows(archive):
    return archive.table(TABLE)


def ids(page):
    return page.locator("#grid tbody td:first-child")


def test_every_table_of_every_source_opens_and_has_its_downloads(visit, site, archive, expect):
    seen = set()
    for source in archive.table("sources")["source"]:
        page = visit(f"sources/{source}.html")
        for name in page.locator("#grid-table option").evaluate_all("o => o.map((e) => e.value)"):
            page.locator("#grid-table").select_option(name)
            expect(page.locator("#grid-count")).to_contain_text("Rows 1–")
            for link in ("#grid-csv", "#grid-parquet"):
                assert (site / "sources" / page.locator(link).get_attribute("href")).is_file()
            seen.add(name)
    assert seen >= {n for n in archive.resources if n.startswith(("tables/", "recomputed/"))}


def test_pages_run_through_the_rows_in_order(page, rows, expect):
    expect(ids(page)).to_have_text(rows["id"][:50].tolist())
    page.get_by_role("button", name="Next").click()
    expect(ids(page)).to_have_text(rows["id"][50:100].tolist())
    page.get_by_role("button", name="Previous").click()
    expect(page.locator("#grid-count")).to_have_text(f"Rows 1–50 of {len(rows)}")


def test_a_heading_sorts_the_whole_table_by_number_both_ways(page, rows, expect):
    for upward in (True, False):
        page.locator("#grid th", has_text="reynolds").click()
        order = rows.sort_values("reynolds", ascending=upward, kind="stable")
        expect(ids(page)).to_have_text(order["id"][:50].tolist())


def test_filters_combine(page, rows, expect):
    page.locator("[name=quality]").select_option("ok")
    page.get_by_label("Limit a column").select_option("mach")
    page.locator("[name=low]").fill("0.7")
    page.get_by_label("Search the rows").fill("TABLE1-9")
    wanted = rows[rows["id"].str.contains("table1-9")].query("quality == 'ok' and mach >= 0.7")
    assert len(wanted)
    expect(ids(page)).to_have_text(wanted["id"][:50].tolist())
    page.locator("[name=high]").fill("0.1")
    expect(page.locator("#grid-count")).to_have_text("No row matches.")


def test_the_download_is_the_table(page, rows):
    with page.expect_download() as started:
        page.locator("#grid-save").click()
    got = pd.read_csv(started.value.path())
    assert started.value.suggested_filename == "tables.baldwin1958.table1.csv"
    assert got[["id", "nu_corrected"]].equals(rows[["id", "nu_corrected"]])


def test_the_keyboard_sorts_and_traces_and_leaves_the_table_in_one_tab(page, rows, expect):
    page.locator("[name=high]").focus()
    for key in ("Tab", *["ArrowRight"] * list(rows).index("mach"), "Enter"):
        page.keyboard.press(key)
    first = rows.loc[rows["mach"].idxmin()]
    expect(ids(page).first).to_have_text(first["id"])
    for key in ("ArrowDown", "Enter"):
        page.keyboard.press(key)
    expect(page.locator("#trace .result")).to_have_text(f"mach = {first['mach']}")
    for key in ("Escape", "Tab"):
        page.keyboard.press(key)
    expect(page.get_by_role("button", name="Previous")).to_be_focused()


def test_a_corrected_cell_is_marked_and_shows_its_evidence(page, archive, expect):
    errata = archive.table("errata").query("source == 'baldwin1958' and action == 'correct'")
    erratum = errata.query("table == 'table1'").iloc[0]
    page.get_by_label("Search the rows").fill(erratum["id"])
    expect(page.locator("#grid-count")).to_contain_text("that match")
    row = page.locator("#grid tr").filter(has=page.get_by_text(erratum["id"], exact=True))
    cell = row.locator("td").nth(list(archive.resources[TABLE]["fields"]).index(erratum["column"]))
    expect(cell).to_contain_class("changed")
    cell.click()
    expect(page.locator("#trace")).to_contain_text(f"read as “{erratum['as_read']}”")
    expect(page.locator("#trace .erratum")).to_contain_text(erratum["evidence"])


def test_a_filtered_table_downloads_those_rows_in_their_order(page, rows, downloaded):
    page.get_by_label("Limit a column").select_option("mach")
    page.locator("#grid th", has_text="reynolds").click()
    page.locator("[name=low]").fill("0.5")
    got = downloaded(page.locator("#tables").get_by_role("button", name="Download CSV"))
    wanted = rows.query("mach >= 0.5").sort_values("reynolds", kind="stable")
    assert 50 < len(wanted) < len(rows)
    assert got["id"].tolist() == wanted["id"].tolist()
    assert list(got) == list(rows)


def test_back_keeps_the_table_its_filters_its_order_and_its_page(page, expect):
    page.locator("[name=quality]").select_option("ok")
    for _ in range(2):
        page.locator("#grid th", has_text="reynolds").click()
    expect(page.locator("#grid-count")).to_contain_text("that match")
    page.get_by_role("button", name="Next").click()
    expect(page.locator("#grid-count")).to_contain_text("Rows 51–100")
    shown = ids(page).all_text_contents()
    page.get_by_role("link", name="Explore").click()
    page.go_back()
    expect(ids(page)).to_have_text(shown)


@pytest.mark.parametrize("query", ["run 42", "42", "baldwin1958-table1-42"])
def test_a_run_or_an_id_finds_its_row_first(page, expect, query):
    page.get_by_label("Search the rows").fill(query)
    expect(ids(page).first).to_have_text("baldwin1958-table1-42")


def test_the_errata_download_as_filtered_and_none_looks_approved(visit, archive, downloaded):
    page = visit(PAGE)
    page.get_by_label("What we did").select_option("correct")
    got = downloaded(page.locator("#errata").get_by_role("button", name="Download CSV"))
    wanted = archive.table("errata").query("source == 'baldwin1958' and action == 'correct'")
    assert got["evidence"].tolist() == wanted["evidence"].tolist()
    badges = [page.locator(f".badge.{kind}").first for kind in ("correct", "ok")]
    assert badges[0].inner_text() == "misread, corrected"
    assert len({badge.evaluate("(b) => getComputedStyle(b).color") for badge in badges}) == 2


def test_the_page_says_why_two_tables_count_the_good_runs_differently(visit, archive, rows):
    printed = (rows["quality"] == "ok").sum()
    taken = len(archive.table("measurements").query("source == 'baldwin1958' and quality == 'ok'"))
    told = visit(PAGE).locator(".hint", has_text=f"{printed} or {taken} good rows").inner_text()
    assert f"In {printed - taken} of them the text has lost" in told
    assert "nu_corrected" in told


def test_a_value_is_shown_to_its_uncertainty_and_downloads_whole(visit, expect, downloaded):
    page = visit(f"{PAGE}#text=run 342")
    expect(page.locator("#grid th span").nth(2)).to_have_text("nu_film")
    stored = downloaded(page.locator("#grid-save")).iloc[0]
    shown = page.locator("#grid td").all_inner_texts()[2:4]
    assert shown == [f"{stored[name]:.2f}" for name in ("nu_film", "u_nu_film")]
    assert stored["nu_film"] != float(shown[0])
