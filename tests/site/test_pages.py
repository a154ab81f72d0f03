"""Every page in Chromium, and the lists that stand whole in a page."""

import re

import pytest

_UNNAMED = """[...document.querySelectorAll('input, select, button, img')].filter((e) =>
    !(e.labels?.length || e.ariaLabel || e.hasAttribute('alt') || e.hidden
      || (e.tagName === 'BUTTON' && e.textContent))).map((e) => e.outerHTML)"""


@pytest.mark.parametrize("phone", [False, True], ids=["desktop", "phone"])
def test_every_page_opens_cleanly_fits_the_screen_and_names_its_controls(site, visit, phone):
    page, too_wide = visit("claims.html", phone=phone), []
    for path in sorted(site.rglob("*.html")):
        page.goto(path.as_uri())
        page.evaluate("document.querySelectorAll('details').forEach((d) => d.open = true)")
        page.evaluate(
            "Promise.all([...document.images].map((i) => (i.loading = 'eager', i.decode())))"
        )
        if page.evaluate("document.documentElement.scrollWidth > innerWidth"):
            too_wide.append(path.relative_to(site).as_posix())
        assert page.evaluate(_UNNAMED) == []
    assert too_wide == []


def test_the_first_tab_offers_to_skip_the_navigation(visit, expect):
    page = visit("claims.html")
    for key in ("Tab", "Enter"):
        page.keyboard.press(key)
    expect(page.locator("main")).to_be_focused()


def test_every_claim_is_listed_with_its_verdict_and_can_be_filtered(
    visit, reload, archive, expect, downloaded
):
    claims, page = archive.table("claims"), visit("claims.html")
    listed = page.locator("[data-item]").evaluate_all(
        "(items) => items.map((item) => [item.id, item.querySelector('.badge').textContent])"
    )
    assert dict(listed) == dict(zip(claims["id"], claims["verdict"], strict=True))
    page.get_by_label("Verdict").select_option("differs")
    page.locator("select[data-key=source]").select_option("kakade1972")
    wanted = claims.query("verdict == 'differs' and source == 'kakade1972'")
    expect(page.locator("[data-item]:visible")).to_have_count(len(wanted))
    reload(page)
    expect(page.locator("#source-baldwin1958")).to_be_hidden()
    got = downloaded(page.get_by_role("button", name="Download CSV"))
    assert got["id"].tolist() == wanted["id"].tolist()
    page.get_by_label("Search the claims").fill("no such words")
    expect(page.locator("output")).to_have_text(f"0 of {len(claims)}")


def test_a_claim_names_its_report_and_its_printed_page(visit, archive):
    labels = archive.table("sources").set_index("source")["label"]
    items = visit("claims.html").locator("[data-item]")
    shown = dict(
        items.evaluate_all("(all) => all.map((i) => [i.id, i.querySelector('.origin a').text])")
    )
    for claim in archive.table("claims").fillna({"printed_pages": ""}).itertuples():
        label, _, pages = shown[claim.id].partition(", p")
        assert label == labels[claim.source]
        assert re.findall(r"\d+", pages) == re.findall(r"\d+", claim.printed_pages)


@pytest.mark.parametrize(
    ("query", "found"),
    [
        ("tube 4", ["Tube 4 is thin", "tubes 2 and 4", "tubes 3 to 5"]),
        ("table 4", ["Table IV"]),
        ("14", ["tube 14, 4 runs"]),
    ],
)
def test_a_lists_filter_keeps_a_number_with_its_word(visit, query, found):
    texts = ["Tube 4 is thin", "tubes 2 and 4", "tubes 3 to 5", "tube 14, 4 runs", "tube 2 at 4.14"]
    texts += ["Table IV", "Table 4.2"]
    matches = visit("claims.html").evaluate("(a) => cylheat.query.matching(...a)", [query, texts])
    assert [text for text, match in zip(texts, matches, strict=True) if match] == found


def test_a_tables_order_is_in_the_address_and_back_undoes_it(visit, travel, reload, expect):
    page = visit("audit.html")
    table = page.locator("#power-baldwin1958-table1")
    names = table.locator("tbody th > code")
    before = names.all_text_contents()
    table.get_by_role("button", name="All misreads caught").click()
    after = names.all_text_contents()
    assert after != before
    reload(page)
    expect(names).to_have_text(after)
    travel(page, -1)
    expect(names).to_have_text(before)


@pytest.mark.parametrize(("view", "rms"), [("tested", "rms_in_range_pct"), ("all", "rms_pct")])
def test_the_scoreboard_sorts_by_a_source_from_the_keyboard(visit, archive, view, rms):
    page = visit("correlations.html")
    page.evaluate("document.querySelectorAll('details').forEach((d) => d.open = true)")
    page.locator(f"#scores-{view}").get_by_role("button", name="Cuffel 1964").press("Enter")
    shown = page.locator(f"#scores-{view} tbody tr").evaluate_all(
        "(rows) => rows.map((row) => [row.querySelector('a').hash, row.cells[2].textContent])"
    )
    scores = archive.table("scores").query("source == 'cuffel1964'").set_index("correlation")[rms]
    order = scores[[name.removeprefix("#law-") for name, _ in shown]]
    assert order.equals(order.sort_values(kind="stable"))
    assert len(order) == len(scores) or view == "tested"
    for (_, text), value in zip(shown, order.fillna(-1), strict=True):
        assert text.startswith("out of range" if value < 0 else f"{value:,.1f}")


def test_a_correlation_is_marked_on_the_source_that_it_was_fitted_to(visit):
    marked = visit("correlations.html").locator("#scores-all td", has_text="†")
    places = marked.evaluate_all(
        "(cells) => cells.map((c) => [c.parentElement.querySelector('a').hash, c.cellIndex])"
    )
    assert sorted(places) == [
        ["#law-cuffel", 2],
        ["#law-cylheat_slip", 1],
        ["#law-cylheat_unified", 1],
        ["#law-cylheat_unified", 2],
    ]


def test_the_audit_gives_each_columns_power_and_says_which_are_unchecked(visit, archive, expect):
    power, page = archive.table("audit_power"), visit("audit.html")
    expect(page.locator(".power tbody tr")).to_have_count(len(power))
    expect(page.locator(".power .unchecked")).to_have_count(
        list(power["status"]).count("unchecked")
    )
    own = power.query("source == 'baldwin1958' and table == 'table1' and status == 'checked'")
    table = page.locator("#source-baldwin1958 .power").first
    for row in own.itertuples():
        cells = table.locator(f"tr:has(th > code:text-is('{row.column}')) td")
        expect(cells.nth(0)).to_contain_text(f"{row.n_large_caught:,} of {row.n_large:,}")
        expect(cells.nth(1)).to_contain_text(f"{row.caught_pct:.1f}")
    share = 100 * own["n_large_caught"].sum() / own["n_large"].sum()
    expect(table.locator("tfoot td").first).to_contain_text(f"{share:.1f}")


def test_the_scoreboard_shows_tested_laws_and_folds_the_rest_away(visit, archive, downloaded):
    page = visit("correlations.html")
    got = downloaded(page.locator("#scores").get_by_role("button", name="Download CSV").first)
    assert got.groupby("correlation")["n_in_range"].sum().min() > 0
    assert {"churchill_bernstein", "collis_williams"} <= set(got["correlation"])
    assert not {"mcadams", "ahmed", "ahmed_temperature"} & set(got["correlation"])
    assert "McAdams (liquids)" not in page.inner_text("main")


def test_a_darker_cell_of_the_scoreboard_is_a_larger_error(visit):
    cells = visit("correlations.html").locator("#scores-tested td[class*=shade]")
    shades = cells.evaluate_all(
        "(all) => all.map((c) => [+c.dataset.value, getComputedStyle(c).backgroundColor])"
    )
    lightness = [sum(map(int, re.findall(r"\d+", colour))) for _, colour in sorted(shades)]
    assert lightness == sorted(lightness, reverse=True)
    assert lightness[0] > lightness[-1]


def test_a_link_to_a_folded_law_unfolds_it(visit, expect):
    entry = visit("correlations.html#law-ahmed").locator("#law-ahmed")
    expect(entry).to_be_in_viewport()
    expect(entry.locator(".formula msup").first).to_have_text("Re0.45")
    expect(entry).to_contain_text("kinematic viscosity at the film temperature")


def test_an_audit_table_downloads_its_own_rows(visit, archive, downloaded):
    button = visit("audit.html").locator("[data-from=power-baldwin1958-table1]")
    wanted = archive.table("audit_power").query("source == 'baldwin1958' and table == 'table1'")
    assert downloaded(button)["n_caught"].tolist() == wanted["n_caught"].tolist()


def test_in_print_the_controls_go_and_long_lists_are_whole(visit, expect):
    page = visit("sources/baldwin1958.html")
    page.emulate_media(media="print")
    expect(page.locator("nav:visible, button:visible, #search:visible")).to_have_count(0)
    assert page.locator("#errata-list").evaluate("(e) => e.scrollHeight <= e.clientHeight")


@pytest.mark.parametrize("path", ["index.html", "claims.html", "sources/baldwin1958.html"])
def test_the_shift_in_baldwins_late_runs_is_told_with_a_link_to_its_evidence(visit, expect, path):
    notice = visit(path).locator("#overheat-shift")
    expect(notice).to_contain_text("4 K or so less than printed")
    assert notice.locator("a").get_attribute("href").endswith("#a-shift-in-the-late-runs")


def test_a_verdict_says_what_it_rests_on_and_credits_the_author(visit, archive, expect):
    claims, page = archive.table("claims"), visit("claims.html#basis=theory")
    expect(page.locator("[data-item]:visible")).to_have_count(
        list(claims["rests_on"]).count("theory")
    )
    credited = claims.dropna(subset="acknowledged_line")
    expect(page.locator(".credit")).to_have_count(len(credited))
    own = list(credited["verdict"]).count("differs")
    expect(page.locator("#differing")).to_contain_text(f"point out {own} themselves")
