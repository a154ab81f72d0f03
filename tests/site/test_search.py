"""The search box that every page has."""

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
    search(page, dropped).first.click()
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
