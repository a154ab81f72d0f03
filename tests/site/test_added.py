"""A user's source that is large, has only Re and Nu, and whose text looks like markup."""

from pathlib import Path
from urllib.parse import unquote, urlsplit

import pandas as pd
import pytest
import yaml

from benchmarks.harness import CYLHEAT, SNAKEMAKE, copy_project, cost
from cylheat import project
from cylheat.site import downloads, plot, store

ROWS = plot.MOST_POINTS + 501
MARKUP = "</script><u id='x'>{{ 7 * 7 }} & é</u>"


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    """The site of a project whose only source is the user's."""
    root = copy_project(tmp_path_factory.mktemp("added"), sources=[])
    runs = ["=1+1", *(f"r{n}" for n in range(1, ROWS - 1)), MARKUP]
    re = pd.Series(range(100, 100 + ROWS))
    table = pd.DataFrame({"run": runs, "Re": re, "Nu": (0.5 * re**0.5).round(3)})
    table.to_csv(root / "mine.csv", index=False)
    cost([*CYLHEAT, "add", "mine.csv", "--source", "mine"], root)
    path = root / "raw/mine/source.yaml"
    described = yaml.safe_load(path.read_text()) | {"label": MARKUP, "summary": MARKUP}
    described["citation"]["title"] = MARKUP
    path.write_text(yaml.safe_dump(described))
    cost([*SNAKEMAKE, "--cores", "2", "site"], root)
    return root / project.SITE


def chunks(page, table):
    paths = (Path(unquote(urlsplit(address).path)) for address in page.loaded)
    return [int(path.stem) for path in paths if path.parent.match(f"data/{table}")]


def test_the_csv_has_every_row_once_and_no_formula(site):
    rows = pd.read_csv(site / downloads.csv_path("measurements/mine"))
    assert rows["re_published"].tolist() == list(range(100, 100 + ROWS))
    assert rows["record"].iloc[[0, -1]].tolist() == ["'=1+1", MARKUP]


def test_the_users_text_stays_text_on_every_page(site, visit, expect):
    for path in sorted([*site.glob("*.html"), *site.glob("sources/*.html")]):
        page = visit(path.relative_to(site).as_posix())
        expect(page.locator("u")).to_have_count(0)
        if path.stem not in ("claims", "audit", "help"):
            expect(page.locator("main")).to_contain_text(MARKUP)


def test_the_plot_opens_with_an_even_sample_and_loads_the_rest_when_asked(visit, expect):
    page = visit("index.html")
    re = page.evaluate("cylheat.chart.points.map((point) => point.re)")
    assert len(re) <= plot.MOST_POINTS
    assert re == list(range(100, 100 + ROWS, 2))
    expect(page.locator("#plot-count")).to_contain_text("sampled")
    page.get_by_role("button", name="Load all").click()
    expect(page.locator("#plot-count")).to_have_text(f"{ROWS:,} of {ROWS:,} points")


def test_a_trace_of_the_last_point_loads_only_the_last_chunk(visit, expect):
    page = visit("index.html")
    page.locator("#plot").press("End")
    expect(page.locator("#readout")).to_contain_text(MARKUP)
    page.keyboard.press("Enter")
    expect(page.locator("#trace .result")).to_contain_text(f"= {0.5 * (99 + ROWS) ** 0.5:.2f}")
    expect(page.locator("#trace .line")).to_contain_text(f"line {ROWS + 1}")
    expect(page.locator("u")).to_have_count(0)
    assert chunks(page, "recomputed/mine/*") == [ROWS // store.CHUNK_ROWS]


def test_a_table_opens_with_one_chunk_and_searches_them_all(visit, expect):
    page = visit("sources/mine.html")
    assert chunks(page, "measurements/mine") == [0]
    page.get_by_label("Search the rows").fill("</script>")
    expect(page.locator("#grid tbody tr")).to_have_count(1)
    expect(page.locator("#grid")).to_contain_text(MARKUP)


def test_a_sampled_plot_downloads_every_row_that_passes_its_filters(visit, downloaded):
    page = visit("index.html#re=..199&residuals=hilpert")
    got = downloaded(page.locator("#save-csv"))
    assert got["re_published"].tolist() == list(range(100, 200))
    assert got["record"][0] == "'=1+1"
    hilpert = 0.615 * got["re_published"] ** 0.466
    errors = 100 * (hilpert / got["nu_published"] - 1)
    assert got["error_pct"].tolist() == pytest.approx(errors.tolist(), abs=0.051)


def test_the_search_finds_a_late_run(visit, expect):
    page = visit("download.html")
    page.get_by_label("Search the site").fill(f"run r{ROWS - 2}")
    expect(page.locator("#search-hits a").first).to_contain_text(f"{MARKUP}, run r{ROWS - 2}")
