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
        page.locator("#grid [data-column=reynolds]").click()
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
    expect(page.locator("#grid-notice")).to_contain_text("The limit is not applied")
    page.locator("[name=low]").fill("5")
    page.locator("[name=high]").fill("6")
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
    page.locator("#grid [data-column=reynolds]").click()
    page.locator("[name=low]").fill("0.5")
    got = downloaded(page.locator("#tables").get_by_role("button", name="Download CSV"))
    wanted = rows.query("mach >= 0.5").sort_values("reynolds", kind="stable")
    assert 50 < len(wanted) < len(rows)
    assert got["id"].tolist() == wanted["id"].tolist()
    assert [header.split(" (")[0] for header in got] == list(rows)


def test_back_keeps_the_table_its_filters_its_order_and_its_page(page, expect):
    page.locator("[name=quality]").select_option("ok")
    for _ in range(2):
        page.locator("#grid [data-column=reynolds]").click()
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
    expect(page.locator("#grid th span").nth(2)).to_have_text("Nufilm")
    stored = downloaded(page.locator("#grid-save")).iloc[0]
    shown = page.locator("#grid td").all_inner_texts()[2:4]
    assert shown == [f"{stored[name]:.2f}" for name in ("nu_film", "u_nu_film")]
    assert stored["nu_film"] != float(shown[0])


def filtered(page, expect, query):
    page.get_by_label("Search the rows").fill(query)
    expect(page.locator("#grid-count")).to_contain_text("match")
    return page.locator("#grid-save")


@pytest.mark.parametrize(
    "table",
    [
        "tables/kakade1972/readings",
        "recomputed/kakade1972/runs",
        "local_nusselt/kakade1972",
        "measurements/kakade1972",
    ],
)
def test_a_tube_gives_its_own_rows_and_no_others(visit, expect, downloaded, table):
    for tube in (4, 5):
        page = visit(f"sources/kakade1972.html#table={table}")
        every = downloaded(page.locator("#grid-save"))["id"]
        wanted = every[every.str.match(rf"kakade1972-\w+-{tube}-")].tolist()
        assert wanted
        assert downloaded(filtered(page, expect, f"tube {tube}"))["id"].tolist() == wanted


@pytest.mark.parametrize(
    ("query", "wanted"),
    [
        ("Tube 3, angle 90", "tube == 3 and angle_deg == 90"),
        ("tube=2 nu_published>150", "tube == 2 and nu_published > 150"),
        ("K* < 0.01 suspect", "k_star < 0.01 and quality == 'suspect'"),
        ("tube 9", "tube == 9"),
    ],
)
def test_a_columns_name_or_heading_before_a_value_is_a_condition(
    visit, archive, expect, downloaded, query, wanted
):
    page = visit("sources/kakade1972.html#table=local_nusselt/kakade1972")
    rows = archive.table("local_nusselt").query(f"source == 'kakade1972' and {wanted}")
    assert downloaded(filtered(page, expect, query))["id"].tolist() == rows["id"].tolist()


def test_a_lost_run_leads_to_its_gap(visit, archive, expect):
    gaps = archive.table("gaps").query("source == 'baldwin1958'")["item"]
    item = gaps[gaps.str.fullmatch(r"runs \d+-\d+")].iloc[0]
    page = visit(f"{PAGE}#text=run {item.split('-')[1]}")
    page.locator("#grid-count a").click()
    expect(page.locator("#gaps .target strong")).to_have_text(item)
    expect(page.locator("#gaps .target")).to_be_in_viewport()


def test_the_download_has_the_units_that_stand_above_the_columns(visit, downloaded):
    page = visit("sources/cuffel1964.html#table=tables/cuffel1964/table5")
    heads = page.locator("#grid th").evaluate_all(
        "(all) => all.map((h) => [h.dataset.column, ...[...h.children].map((c) => c.textContent)])"
    )
    assert ["h_cbtu_s_ft2_degf", "h", "0.01 Btu/(s·ft²·°F)"] in heads
    wanted = [f"{name} ({unit})" if unit.strip() else name for name, _, unit in heads]
    assert list(downloaded(page.locator("#grid-save"))) == wanted


@pytest.mark.parametrize(
    ("view", "told"),
    [
        ("column=mach&range=2,5..", "“2,5” must be a plain number"),
        ("column=mach&range=20..2", "“20” is above “2”"),
        ("table=table9", "table “table9” is unknown"),
        ("column=speed&range=1..2", "column “speed” is unknown"),
    ],
)
def test_a_limit_or_a_link_that_cannot_be_applied_is_told(visit, expect, view, told):
    expect(visit(f"{PAGE}#{view}").locator("#grid-notice")).to_contain_text(told)


def test_back_undoes_a_filter_of_the_errata_and_leaves_the_table(visit, travel, expect):
    page = visit(f"{PAGE}#text=run 342")
    shown = page.locator("#errata-list [data-item]:visible")
    every = shown.count()
    page.get_by_label("What we did").select_option("drop")
    expect(shown).not_to_have_count(every)
    travel(page, -1)
    expect(shown).to_have_count(every)
    expect(ids(page)).to_have_text(["baldwin1958-table1-342"])
