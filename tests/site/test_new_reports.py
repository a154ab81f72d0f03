"""The site of reports that `cylheat add --bibtex` made, with no Python. All three are made up."""

import pytest

from benchmarks.harness import SNAKEMAKE, copy_project, cost
from cylheat import project
from cylheat.cli import main

TABLE, BIB = (project.BUNDLED / f"examples/made_up_report.{ending}" for ending in ("csv", "bib"))
_POINTS = "300,9.1\n700,13.6\n1500,19.9\n4000,32.8\n"


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    """A whole table with a slip in the Nu of run 4, a table of Re and Nu alone, and a figure."""
    root = copy_project(tmp_path_factory.mktemp("reports"), sources=[])
    cited = ["--bibtex", str(BIB), "--page", "12", "--by", "Ada Reader", "--project", str(root)]
    for source, text, flags in [
        ("whole", TABLE.read_text("utf-8").replace(",26.7", ",36.7"), ["--table", "3"]),
        ("pairs", f"Re,Nu\n{_POINTS}", []),
        ("plotted", f"x,y\n{_POINTS}", ["--figure", "4", "--uncertainty", "1%"]),
    ]:
        (path := root / f"{source}.csv").write_text(text, "utf-8")
        assert main(["add", str(path), "--source", source, *cited, *flags]) == 0
    cost([*SNAKEMAKE, "--cores", "2", "site"], root)
    return root / project.SITE


@pytest.mark.parametrize(("source", "count"), [("whole", 8), ("pairs", 4), ("plotted", 4)])
def test_each_is_plotted_listed_and_traced_to_its_reader(visit, expect, source, count):
    expect(visit(f"index.html#source={source}").locator("#plot-count")).to_contain_text(
        f"{count} of 16"
    )
    page = visit(f"sources/{source}.html#table=measurements/{source}")
    column = page.locator("[data-column=nu_published]").evaluate("(head) => head.cellIndex")
    page.locator("#grid td").nth(column).click()
    expect(page.locator("#trace")).to_contain_text("Ada Reader")


def test_the_help_page_asks_for_no_figure_where_none_is_lost(visit, expect):
    section = visit("help.html").locator("#source-whole")
    expect(section).to_contain_text("Read by Ada Reader")
    expect(section).not_to_contain_text("A lost figure")
