"""The front page's plot in Chromium."""

import math
from xml.etree import ElementTree

import pytest
from ht.conv_external import Nu_cylinder_Churchill_Bernstein
from PIL import Image

_VIEW = "['x', 'y'].flatMap((axis) => [cylheat.chart[axis].low, cylheat.chart[axis].high])"
_PICTURE = """new Promise((done) =>
    requestAnimationFrame(() => done(document.getElementById('plot').toDataURL())))"""


@pytest.fixture(scope="module")
def rows(archive):
    return archive.table("measurements")


def drawn(page):
    points = page.evaluate("cylheat.chart.points.map((p) => [p.row.id, 10 ** p.x, 10 ** p.y])")
    return {name: pytest.approx((re, nu)) for name, re, nu in points}


def expected(rows, properties="film"):
    rows = rows.dropna(subset=[f"re_{properties}", f"nu_{properties}"]).set_index("id")
    return {
        name: (re, nu)
        for name, re, nu in rows[[f"re_{properties}", f"nu_{properties}"]].itertuples()
    }


def place(page, re, nu):
    """Where a Re and a Nu stand in the window."""
    page.locator("#plot").scroll_into_view_if_needed()
    box = page.locator("#plot").bounding_box()
    x, y = page.evaluate(
        "([x, y]) => cylheat.chart.place({x, y})", [math.log10(re), math.log10(nu)]
    )
    return box["x"] + x, box["y"] + y


def decades(page):
    low, high, _, _ = page.evaluate(_VIEW)
    return high - low


def test_every_measurement_is_drawn_with_either_properties(visit, rows):
    page = visit("index.html")
    assert drawn(page) == expected(rows)
    page.locator("[name=properties]").select_option("published")
    assert drawn(page) == expected(rows, "published")


def test_filters_choose_by_source_quality_and_range(visit, rows):
    page = visit("index.html")
    page.get_by_label("Cuffel 1964").uncheck()
    page.get_by_label("Suspect points").uncheck()
    rows = rows.query("source != 'cuffel1964' and quality == 'ok'")
    assert drawn(page) == expected(rows)
    page.get_by_label("Mach from").fill("0.3")
    page.get_by_label("Knudsen to").fill("0.03")
    assert drawn(page) == expected(rows.query("mach >= 0.3 and knudsen <= 0.03")) != {}
    page.get_by_label("Mach from").fill("3")
    assert drawn(page) == {}


def test_overlays_colours_and_error_bars_change_the_picture(visit):
    page = visit("index.html")
    pictures = [page.evaluate(_PICTURE)]
    page.get_by_label("Correlation to overlay").select_option("hilpert")
    page.get_by_role("button", name="Add").click()
    pictures.append(page.evaluate(_PICTURE))
    page.get_by_role("button", name="Remove Hilpert").click()
    assert page.evaluate(_PICTURE) == pictures[0]
    page.get_by_label("Colour by").select_option("knudsen")
    pictures.append(page.evaluate(_PICTURE))
    page.get_by_label("Standard uncertainty").check()
    assert len({*pictures, page.evaluate(_PICTURE)}) == 4


def test_a_dragged_box_becomes_the_view_and_reset_undoes_it(visit, expect):
    page = visit("index.html")
    whole = page.evaluate(_VIEW)
    start, end = place(page, 1, 10), place(page, 100, 1)
    page.mouse.move(*start)
    page.mouse.down()
    page.mouse.move(*end, steps=3)
    page.mouse.up()
    assert page.evaluate(_VIEW) == pytest.approx([0, 2, 0, 1], abs=0.02)
    expect(page.locator("#trace")).to_be_hidden()
    page.get_by_role("button", name="Zoom in").click()
    assert decades(page) < 1.5
    page.get_by_role("button", name="Reset").click()
    assert page.evaluate(_VIEW) == whole


@pytest.mark.parametrize("phone", [False, True], ids=["click", "tap"])
def test_a_point_opens_its_trace_and_only_then_is_that_loaded(visit, rows, expect, phone):
    page, row = visit("index.html", phone=phone), rows.loc[rows["nu_film"].idxmax()]
    assert not [address for address in page.loaded if "/data/recomputed/" in address]
    press = page.touchscreen.tap if phone else page.mouse.click
    press(*place(page, row["re_film"], row["nu_film"]))
    expect(page.locator("#trace .result")).to_contain_text(f"nu_film = {int(row['nu_film'] // 10)}")
    expect(page.locator("#trace")).to_contain_text(f"stored value is {row['nu_film']:.10g}")
    expect(page.locator("#trace")).to_contain_text(row["id"])
    assert page.evaluate("trace.scrollWidth <= trace.clientWidth")


def test_two_fingers_zoom(visit):
    page = visit("index.html", phone=True)
    (x, y), before = place(page, 300, 10), decades(page)
    screen = page.context.new_cdp_session(page)
    for kind, reach in (("touchStart", 30), ("touchMove", 45), ("touchMove", 60), ("touchEnd", 0)):
        fingers = [{"x": x + side * reach, "y": y} for side in (-1, 1) if reach]
        screen.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": fingers})
    assert decades(page) == pytest.approx(before / 2, rel=0.05)


@pytest.mark.parametrize("dx, dy", [(0, -30), (-30, -4), (-20, -20)])
def test_one_finger_scrolls_the_page_and_leaves_the_plot_alone(visit, downloaded, rows, dx, dy):
    page = visit("index.html", phone=True)
    (x, y), view, top = place(page, 3000, 3), page.evaluate(_VIEW), page.evaluate("scrollY")
    screen = page.context.new_cdp_session(page)
    for step, kind in enumerate(["touchStart", *["touchMove"] * 5, "touchEnd"]):
        fingers = [{"x": x + step * dx, "y": y + step * dy}] * (kind != "touchEnd")
        screen.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": fingers})
    if not dx:
        page.wait_for_function("(top) => scrollY > top + 50", arg=top)
    assert page.evaluate(_VIEW) == view
    assert set(downloaded(page.locator("#save-csv"))["id"]) == set(expected(rows))


def test_the_keyboard_steps_traces_zooms_and_pans(visit, rows, expect):
    page = visit("index.html")
    page.get_by_role("button", name="Reset").focus()
    for key in ("Tab", "End", "ArrowLeft", "ArrowRight"):
        page.keyboard.press(key)
    row = rows.loc[rows["re_film"].idxmax()]
    expect(page.locator("#readout")).to_contain_text(f"Re {round(row['re_film'], -1):,.0f}")
    page.keyboard.press("Enter")
    expect(page.locator("#trace")).to_contain_text(row["id"])
    page.keyboard.press("Escape")
    expect(page.locator("#plot")).to_be_focused()
    whole, span = page.evaluate(_VIEW), decades(page)
    page.keyboard.press("+")
    assert decades(page) < span
    left = page.evaluate(_VIEW)[0]
    page.keyboard.press("Shift+ArrowRight")
    assert page.evaluate(_VIEW)[0] > left
    page.keyboard.press("0")
    assert page.evaluate(_VIEW) == whole


def test_an_axis_has_distinct_ticks_at_every_zoom(visit):
    ticks = visit("index.html").evaluate(
        """[30, 6, 2, 0.9, 0.79, 0.3, 0.01, 0.0002].map((span) =>
        Object.assign(new cylheat.Axis(), {low: 0.37, high: 0.37 + span, to: 290}).ticks(62))"""
    )
    for values in ticks:
        assert 1 <= len(values) <= 6
        assert values == sorted(set(values))


def test_the_whole_plot_fits_the_first_screen(visit):
    page = visit("index.html#colour=knudsen")
    for part in ("#plot", "#readout", "#save-csv"):
        box = page.locator(part).bounding_box()
        assert 0 < box["y"] < box["y"] + box["height"] <= 900
    assert page.locator("#plot").bounding_box()["height"] > 500


@pytest.mark.parametrize("more", ["", "&properties=published"])
def test_a_link_opens_on_its_rows_by_film_re_and_they_download(visit, rows, downloaded, more):
    page = visit(f"index.html#source=baldwin1958&re=2..20{more}")
    wanted = rows.query("source == 'baldwin1958' and 2 <= re_film <= 20").reset_index(drop=True)
    assert drawn(page).keys() == set(wanted["id"])
    got = downloaded(page.get_by_role("button", name="Download CSV"))
    assert list(got) == list(rows)
    assert got["id"].tolist() == wanted["id"].tolist()
    assert got.select_dtypes("number").to_numpy() == pytest.approx(
        wanted[list(got.select_dtypes("number"))].to_numpy(float), nan_ok=True, rel=1e-12
    )


def test_a_zoomed_plot_downloads_the_points_in_view(visit, rows, downloaded, expect):
    page = visit("index.html#x=2..4&y=1..2")
    wanted = rows.query("2 <= re_film <= 4 and 1 <= nu_film <= 2")
    expect(page.locator("#plot-count")).to_have_text(f"{len(wanted)} of {len(rows)} points")
    assert downloaded(page.locator("#save-csv"))["id"].tolist() == wanted["id"].tolist()


def test_back_and_a_reload_keep_filters_zoom_overlays_and_the_chosen_point(visit, reload, expect):
    page = visit("index.html")
    page.get_by_label("Kakade 1972").uncheck()
    page.get_by_label("Re (film) to").fill("30")
    page.get_by_label("Colour by").select_option("mach")
    page.get_by_label("Correlation to overlay").select_option("hilpert")
    page.get_by_role("button", name="Add").click()
    for key in ("PageUp", "+", "Enter", "Escape"):
        page.locator("#plot").press(key) if key != "Escape" else page.keyboard.press(key)
    page.wait_for_function("!location.hash.includes('trace')")
    points, view, told = drawn(page).keys(), page.evaluate(_VIEW), page.inner_text("#readout")
    page.get_by_role("link", name="Claims", exact=True).click()
    for again in (page.go_back, lambda: reload(page)):
        again()
        expect(page.locator("#plot")).to_have_attribute("aria-busy", "false")
        assert drawn(page).keys() == points
        assert page.evaluate(_VIEW) == pytest.approx(view, abs=1e-3)
        assert page.inner_text("#readout") == told
        expect(page.get_by_label("Colour by")).to_have_value("mach")
        expect(page.get_by_role("button", name="Remove Hilpert")).to_be_visible()


def test_an_address_that_makes_no_sense_opens_the_whole_plot(visit, rows):
    page = visit("index.html#re=a..b&x=0..-1&y=..&laws=no&residuals=no&point=no&case=1&colour=%")
    assert page.evaluate("cylheat.chart.seen.length") == len(rows)


@pytest.mark.parametrize("state", ["", "&source=baldwin1958", "&x=0.3..100&y=0.3..5"])
def test_baldwins_six_levels_of_kn_get_six_colours(visit, state):
    page = visit(f"index.html#colour=knudsen{state}")
    shown = page.evaluate(
        """cylheat.chart.seen.filter((p) => p.series.source === 'baldwin1958')
        .map((p) => [p.row.knudsen, cylheat.chart.scale.colourOf(p.row)])"""
    )
    levels = (0.00916, 0.0143, 0.0256, 0.0416, 0.0555, 0.077)
    pairs = {(min(levels, key=lambda kn: abs(math.log(kn / k))), colour) for k, colour in shown}
    assert len(pairs) == len({colour for _, colour in pairs}) == 6


def test_residuals_are_the_laws_errors_and_download_with_the_rows(visit, rows, archive, downloaded):
    page = visit("index.html#source=baldwin1958&residuals=churchill_bernstein")
    got = downloaded(page.locator("#save-csv"))
    law = map(Nu_cylinder_Churchill_Bernstein, got["re_film"], got["pr_film"])
    errors = 100 * (list(law) / got["nu_film"] - 1)
    assert got["error_pct"].tolist() == pytest.approx(errors.tolist(), abs=0.051)
    heights = dict(page.evaluate("cylheat.chart.points.map((p) => [p.row.id, p.y])"))
    assert heights == dict(zip(got["id"], got["error_pct"], strict=True))
    rms = (errors[got["quality"] == "ok"] ** 2).mean() ** 0.5
    assert f"rms error {rms:.1f} %" in page.inner_text("#readout")


def test_the_gap_is_shaded_between_the_last_wire_and_the_first_tube(visit, rows):
    re = rows.query("quality == 'ok'")["re_film"]
    gaps = visit("index.html").evaluate("cylheat.chart.gaps")
    assert gaps == [[re[re < 1000].max(), re[re > 1000].min()]]


def test_a_tooltip_tells_of_the_point_under_the_mouse(visit, rows, expect):
    page, row = visit("index.html"), rows.loc[rows["re_film"].idxmin()]
    page.mouse.move(*place(page, row["re_film"], row["nu_film"]))
    expect(page.get_by_role("tooltip")).to_contain_text(f"Baldwin 1958, run {row['record']}")
    expect(page.get_by_role("tooltip")).to_contain_text(f"Nu {row['nu_film']:.3f} ± ")
    page.mouse.move(*place(page, 1000, 1))
    expect(page.get_by_role("tooltip")).to_be_hidden()


def test_the_plot_saves_as_png_and_as_svg_with_its_legend(visit, rows):
    page, files = visit("index.html#source=kakade1972&laws=hilpert,cylheat_unified"), {}
    for kind in ("PNG", "SVG"):
        with page.expect_download() as started:
            page.get_by_role("button", name=f"Save as {kind}").click()
        files[kind] = started.value.path()
    with Image.open(files["PNG"]) as picture:
        assert picture.width > 2000
        assert len(picture.getcolors(1 << 20)) > 50
    svg = ElementTree.parse(files["SVG"]).getroot()
    levels = "cylheat_unified: Kn 0 (top), 0.009, 0.025, 0.076"
    assert {"Kakade 1972", "Hilpert", levels} <= set(svg.itertext())
    (inside,) = svg.findall("{*}g")
    filled = [path for path in inside if path.get("fill") != "none"]
    assert len(filled) == (rows["source"] == "kakade1972").sum()
