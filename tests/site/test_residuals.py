"""The plot's residuals, its table of rows, and what the rows were read from."""

import shutil

import pyarrow as pa
import pyarrow.parquet as pq
import pytest
from ht.conv_external import Nu_cylinder_Churchill_Bernstein

from cylheat.archive.reader import Archive
from cylheat.site.plot import write_plot
from cylheat.site.sources import read_sources

IN_FIREFOX_TOO = True
_PLACES = "Object.fromEntries(cylheat.chart.seen.map((p) => [p.row.id, [p.x, p.y]]))"


@pytest.fixture(scope="module")
def rows(archive):
    return archive.table("measurements").set_index("id")


def test_residuals_are_drawn_against_kn_mach_or_overheat(visit, settled, rows):
    page = visit("index.html#source=baldwin1958&residuals=churchill_bernstein")
    rows = rows.query("source == 'baldwin1958'").eval("overheat = t_surface_k - t_fluid_k")
    rows = rows.dropna(subset=["re_film", "nu_film"])
    law = list(map(Nu_cylinder_Churchill_Bernstein, rows["re_film"], rows["pr_film"]))
    for column in ("knudsen", "mach", "overheat"):
        page.locator("[name=against]").select_option(column)
        places = settled(page).evaluate(_PLACES)
        x, y = zip(*(places[name] for name in rows.index), strict=True)
        across = [10**each for each in x] if column == "knudsen" else x
        assert across == pytest.approx(rows[column].tolist(), rel=1e-5)
        assert y == pytest.approx((100 * (law / rows["nu_film"] - 1)).tolist(), abs=0.051)
        assert page.evaluate("cylheat.chart.gaps") == []
    page.locator("[name=residuals]").select_option("")
    assert settled(page).evaluate("location.hash") == "#source=baldwin1958"
    assert page.evaluate("cylheat.chart.x.linear") is False


def test_the_summary_says_what_lies_outside_the_laws_range(visit, downloaded, archive):
    scores = archive.table("scores").query("source == 'baldwin1958' and 0 < n_in_range < n")
    score = scores.iloc[0]
    page = visit(f"index.html#source=baldwin1958&residuals={score['correlation']}")
    good = downloaded(page.locator("#save-csv")).query("quality == 'ok'")
    told = page.inner_text("#readout")
    assert f"On the {score['n']:,.0f} good points" in told
    assert f"counts {score['n'] - score['n_in_range']:,.0f} outside the law's range" in told
    rms = (good.query("in_range")["error_pct"] ** 2).mean() ** 0.5
    assert rms == pytest.approx(score["rms_in_range_pct"], abs=0.02)
    assert f"on the {score['n_in_range']:,.0f} inside it: rms error {rms:.1f} %" in told


def test_the_rows_in_view_stand_in_a_table_that_sorts_and_traces(visit, travel, rows, expect):
    page = visit("index.html#source=baldwin1958&re=2..20&residuals=hilpert")
    wanted = rows.query("source == 'baldwin1958' and 2 <= re_film <= 20")
    page.get_by_text("The points in view, as a table").click()
    for _ in range(2):
        page.locator("#rows th button", has_text="Kn").click()
    while page.locator("#rows-more").is_visible():
        page.locator("#rows-more").click()
    runs = page.locator("#rows tbody button").all_text_contents()
    assert sorted(runs) == sorted(wanted["record"])
    assert wanted.set_index("record").loc[runs, "knudsen"].is_monotonic_decreasing
    readers = visit(f"index.html{page.evaluate('location.hash')}")
    readers.locator("#rows tbody button").first.click()
    expect(readers.locator("#trace")).to_contain_text(wanted.index[wanted["record"] == runs[0]][0])
    expect(travel(page, -3).locator("#rows-table")).to_be_hidden()


@pytest.fixture(scope="module")
def completed(tmp_path_factory, site, archive):
    """A site and its rows, in which three made-up points from a figure narrow the gap in Re."""
    folder = tmp_path_factory.mktemp("completed")
    shutil.copytree(site, folder / "site")
    path = shutil.copytree(archive.folder, folder / "archive") / "measurements.parquet"
    table = pq.read_table(path)
    rows = table.to_pandas().assign(read_from="ocr")
    rows.loc[:3, "read_from"] = ["figure", "figure", "figure", "page"]
    rows.loc[:2, "re_published"] = [150.0, 400.0, 900.0]
    rows.loc[:2, "re_film"] = [150.0, float("nan"), float("nan")]
    rows.loc[1, "frame"] = "with_no_film_values"
    rows.loc[:2, "quality"] = "ok"
    pq.write_table(pa.Table.from_pandas(rows, table.schema), path)
    write_plot(folder / "site", Archive(path.parent), read_sources(archive))
    return folder / "site", rows


def test_points_are_filtered_marked_and_counted_by_what_they_were_read_from(
    visit, completed, settled, expect
):
    folder, rows = completed
    page = visit("index.html#colour=read_from", folder)
    marks = page.evaluate(
        "cylheat.chart.seen.map(({row}) => row.read_from + cylheat.chart.scale.colourOf(row))"
    )
    assert len(set(marks)) == len({mark[-7:] for mark in marks}) == 3
    assert page.evaluate("cylheat.chart.gaps")[0][0] == 400
    expect(page.locator("#read-from")).to_contain_text("a page 1a figure 3")
    page.get_by_label("OCR text").uncheck()
    assert set(settled(page).evaluate(_PLACES)) == set(rows["id"][[0, 1, 3]])
    expect(page.locator("#plot-left-out")).to_have_text(
        "Not drawn: 1 point with no film Re and Nu."
    )
    figures = visit("index.html#read_from=figure&properties=published", folder)
    assert set(figures.evaluate(_PLACES)) == set(rows["id"][:3])
