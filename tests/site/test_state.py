"""The view in the address: Back, links within a page, the zoom and the chosen point."""

import pytest

IN_FIREFOX_TOO = True
_VIEW = "['x', 'y'].flatMap((axis) => [cylheat.chart[axis].low, cylheat.chart[axis].high])"
_SHOWN = f"""[cylheat.chart.seen.length, cylheat.chart.keys, Boolean(cylheat.chart.scale),
    {_VIEW}.map((end) => end.toFixed(1)), location.hash]"""
_HIDDEN = "cylheat.chart.points.length - cylheat.chart.seen.length"


def test_back_undoes_each_change_and_forward_redoes_it(visit, travel, settled):
    page = visit("index.html")
    steps = [page.evaluate(_SHOWN)]
    for change in (
        lambda: page.get_by_label("Kakade 1972").uncheck(),
        lambda: page.get_by_label("Re (film) to").press_sequentially("30.5"),
        lambda: page.get_by_label("Colour by").select_option("mach"),
        lambda: page.get_by_role("button", name="Remove cylheat_unified").click(),
        lambda: page.get_by_role("button", name="Zoom in").click(),
        lambda: page.locator("[name=residuals]").select_option("hilpert"),
    ):
        change()
        steps.append(settled(page).evaluate(_SHOWN))
        assert steps[-1] != steps[-2]
    for step in reversed(steps[:-1]):
        assert travel(page, -1).evaluate(_SHOWN) == step
    assert travel(page, 2).evaluate(_SHOWN) == steps[2]


def test_back_undoes_a_field_of_the_calculator(visit, travel, expect):
    page = visit("correlations.html")
    first = page.inner_text("#answer")
    page.get_by_label("Diameter", exact=True).press_sequentially("25")
    second = page.inner_text("#answer")
    page.get_by_label("Velocity", exact=True).fill("3")
    assert len({first, second, page.inner_text("#answer")}) == 3
    assert travel(page, -1).inner_text("#answer") == second
    assert travel(page, -1).inner_text("#answer") == first
    expect(page.get_by_label("Diameter", exact=True)).to_have_value("5")


def test_back_closes_a_trace_and_passes_over_one_that_was_closed(visit, travel, settled, expect):
    page = visit("index.html#source=cuffel1964")
    for key in ("End", "ArrowLeft", "ArrowLeft", "Enter"):
        page.locator("#plot").press(key)
    page.locator("#trace select").select_option("re_film")
    expect(page.locator("#trace .result")).to_contain_text("re_film")
    expect(travel(page, -1).locator("#trace")).to_be_hidden()
    expect(page.locator("#readout")).to_contain_text("Cuffel 1964")
    expect(travel(page, 1).locator("#trace .result")).to_contain_text("re_film")
    page.get_by_role("button", name="Close").click()
    page.wait_for_function("!location.hash.includes('trace')")
    assert travel(page, -1).evaluate("location.hash") == "#source=cuffel1964"
    assert page.evaluate("cylheat.chart.chosen") is None


def test_back_closes_a_trace_on_a_page_of_tables(visit, travel, expect):
    page = visit("sources/kakade1972.html")
    page.locator("#grid tbody td").nth(2).click()
    expect(page.locator("#trace")).to_be_visible()
    expect(travel(page, -1).locator("#trace")).to_be_hidden()


def test_a_link_within_a_page_keeps_the_view(visit, travel, expect):
    page = visit("correlations.html#diameter=25mm")
    answer = page.inner_text("#answer")
    page.locator("#advice").get_by_role("link", name="Whitaker").click()
    expect(page.locator("#law-whitaker")).to_be_in_viewport()
    address = page.evaluate("location.hash")
    assert address == "#diameter=25mm&at=law-whitaker"
    readers = visit(f"correlations.html{address}")
    expect(readers.locator("#law-whitaker")).to_be_in_viewport()
    assert readers.inner_text("#answer") == page.inner_text("#answer") == answer
    assert travel(page, -1).evaluate("location.hash") == "#diameter=25mm"


def test_a_chosen_point_can_be_unchosen(visit, expect):
    page = visit("index.html")
    for let_go in (
        lambda: page.locator("#plot").press("Escape"),
        lambda: page.get_by_role("button", name="Deselect").click(),
        lambda: page.locator("#plot").click(position={"x": 100, "y": 120}),
    ):
        page.locator("#plot").press("End")
        assert "point=" in page.evaluate("location.hash")
        let_go()
        expect(page.locator("#readout")).to_contain_text("Click or tap")
        assert page.evaluate("[location.hash, cylheat.chart.chosen]") == ["", None]


def test_a_laws_line_looks_the_same_to_sender_and_reader(visit, settled):
    page = visit("index.html")
    page.get_by_role("button", name="Remove cylheat_unified").click()
    page.get_by_label("Correlation to overlay").select_option("hilpert")
    page.get_by_role("button", name="Add").click()
    sent = settled(page).evaluate("cylheat.chart.keys")
    assert len({key["colour"] for key in sent}) == 2
    link = page.evaluate("location.hash")
    assert visit(f"index.html{link}").evaluate("cylheat.chart.keys") == sent


def test_a_zoom_says_what_it_hides_and_ends_with_a_new_filter(visit, travel, settled, expect):
    page, notice = visit("index.html#x=2..4&y=1..2"), "#plot-left-out"
    hidden = page.evaluate(_HIDDEN)
    page.get_by_label("Colour by").select_option("mach")
    expect(settled(page).locator(notice)).to_contain_text(f"The zoom hides {hidden:,} points")
    for change in (
        lambda: page.get_by_role("button", name="Show all").click(),
        lambda: page.get_by_label("Baldwin 1958").uncheck(),
        lambda: page.get_by_label("Re (film) from").fill("10"),
        lambda: page.locator("[name=properties]").select_option("published"),
    ):
        change()
        assert settled(page).evaluate(_HIDDEN) == 0
        assert "x=" not in page.evaluate("location.hash")
        expect(page.locator(notice)).not_to_contain_text("zoom")
        assert travel(page, -1).evaluate(_HIDDEN) == hidden


@pytest.mark.parametrize("more", ["x=200..2000", "source="], ids=["in the gap", "no points"])
def test_a_zoom_on_the_residuals_leaves_the_nu_axis_sound(visit, settled, more):
    page = visit(f"index.html#residuals=hilpert&y=-20..120&{more}")
    page.locator("[name=residuals]").select_option("")
    _, _, low, high = settled(page).evaluate(_VIEW)
    assert -2 < low < high < 4
    for _ in range(12):
        page.locator("#plot").press("-")
    assert max(map(abs, page.evaluate(_VIEW))) <= 15
