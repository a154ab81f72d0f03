"""The search box that every page has."""

import re

import pytest

ROW = "baldwin1958-table1-342"


def search(page, query):
    page.get_by_label("Search the site").fill(query)
    return page.locator("#search-hits a")


@pytest.mark.parametrize(
    ("path", "query"),
    [
        ("index.html", "run 342"),
        ("manual/sources/kakade1972.html", ROW),
        ("sources/baldwin1958.html", "Baldwin run 342"),
        ("reference/cylheat.html", "342"),
        ("help.html", "Baldwin’s run 342"),
        ("help.html", "run 342 of Baldwin"),
        ("help.html", "Baldwin 1958, run 342"),
    ],
)
def test_a_run_or_an_id_leads_to_its_row_from_any_page(visit, expect, path, query):
    page = visit(path)
    search(page, query)
    page.keyboard.press("Enter")
    expect(page.locator("#grid tbody td:first-child")).to_have_text([ROW])
    expect(page.locator("#grid")).to_be_in_viewport()


def test_a_row_that_only_a_printed_table_holds_is_found(visit, archive, expect):
    dropped = archive.table("errata").query("action == 'drop'")["id"].iloc[0]
    page = visit("claims.html")
    hit = search(page, dropped).first
    expect(hit.locator(".badge")).to_have_text("rejected")
    hit.click()
    expect(page.locator("#grid tr.rejected td:first-child")).to_have_text([dropped])


@pytest.mark.parametrize(
    ("query", "address"),
    [
        ("list_tables", "reference/cylheat.html#cylheat.list_tables"),
        ("three layers", "manual/methods.html#three-layers"),
        ("Churchill-Bernstein", "correlations.html#law-churchill_bernstein"),
        ("Žukauskas", "correlations.html#law-zukauskas"),
        ("bibtex", "download.html#cite"),
        ("nu_film", "download.html#columns-measurements"),
    ],
)
def test_words_find_the_manual_the_reference_and_the_pages(visit, expect, query, address):
    expect(search(visit("audit.html"), query).first).to_have_attribute("href", address)


@pytest.mark.parametrize(
    ("query", "address"),
    [
        ("hot-wire calibration", "^manual/hot-wires.html"),
        ("how do I calibrate hot wires?", "^manual/hot-wires.html"),
        ("cuffel table 4", "table=tables/cuffel1964/table4&"),
        ("Cuffel's Table IV", "table=tables/cuffel1964/table4&"),
        ("daryabeigi table IV", "table=tables/daryabeigi1986/table4&"),
        ("baldwin table 1", "table=tables/baldwin1958/table1&"),
        ("kakade table 4.4", "table=tables/kakade1972/r"),
        ("figure 14", "#figure-14$"),
        ("Kakade fig. 4.1", "kakade1972.html#figure-4.1$"),
        ("ahmed figure 18b", "ahmed1967.html#figure-18B$"),
        ("send a correction", "^help.html#correct"),
    ],
)
def test_a_part_of_a_report_or_a_task_is_found_as_people_name_it(visit, expect, query, address):
    expect(search(visit("audit.html"), query).first).to_have_attribute("href", re.compile(address))


def test_a_figure_is_offered_for_each_report_that_has_one_of_that_number(visit, archive, expect):
    page = visit("audit.html")
    sources = archive.table("figures").query("figure == '14'")["source"]
    hits = search(page, "figure 14").and_(page.locator("[href$='#figure-14']"))
    expect(hits).to_have_count(len(sources))
    hits.last.click()
    expect(page.locator("li.target, figure:has(> .target)")).to_be_in_viewport()


@pytest.mark.parametrize("form", ["run {}", "Baldwin's run {}", "baldwin1958-table1-{}"])
def test_a_lost_run_leads_to_its_gap(visit, archive, expect, form):
    gaps = archive.table("gaps").query("source == 'baldwin1958'")["item"]
    item = gaps[gaps.str.fullmatch(r"runs \d+-\d+")].iloc[-1]
    page = visit("audit.html")
    search(page, form.format(item.split("-")[1])).first.click()
    expect(page.locator("#gaps .target strong")).to_have_text(item)
    expect(page.locator("#gaps .target")).to_be_in_viewport()


def test_a_hit_shows_its_claim_on_a_page_whose_filter_hides_it(visit, archive, expect):
    claim = archive.table("claims").query("verdict == 'reproduced'")["id"].iloc[-1]
    page = visit("claims.html#verdict=differs")
    search(page, claim).first.click()
    expect(page.locator(f"#{claim}")).to_be_in_viewport()


def test_the_keyboard_reaches_the_box_and_its_hits(visit, expect):
    page = visit("download.html")
    page.keyboard.press("/")
    page.keyboard.type("end loss")
    expect(page.locator("#search-hits a").first).to_be_visible()
    page.keyboard.press("ArrowDown")
    expect(page.locator("#search-hits a").first).to_be_focused()
    page.keyboard.press("Escape")
    expect(page.locator("#search-hits")).to_be_hidden()


def test_no_match_is_said(visit, expect):
    page = visit("download.html")
    search(page, "run 99999 <u>")
    expect(page.locator("#search-hits")).to_contain_text("Nothing matches")
