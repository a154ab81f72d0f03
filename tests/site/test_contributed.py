"""The pages of a report to which readers have given cells and the points of two figures."""

import pytest

from benchmarks.harness import SNAKEMAKE, copy_project, cost
from cylheat import project
from cylheat.cli import main

SOURCE = "daryabeigi1986"
PAGE = f"sources/{SOURCE}.html"
#: Made up: one cell as we have it, one that differs, and points near the report's curves.
_CELLS = "radius_ratio_nominal,ventilation_nominal,nu_scatter_pct\n1.1,.09,5.65\n1.1,.18,7.68\n"
_POINTS = {"12": "x,y\n2000,21.0\n5000,35.5\n9000,50.0\n", "13": "x,y\n3000,21.5\n8000,38.0\n"}


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    root = copy_project(tmp_path_factory.mktemp("contributed"), [SOURCE], contributions=False)
    given = ["--source", SOURCE, "--page", "60", "--project", str(root), "--by"]
    (cells := root / "cells.csv").write_text(_CELLS)
    assert main(["contribute", "rows", str(cells), "--table", "table6", *given, "<u>Ann</u>"]) == 0
    for figure, series in (("12", []), ("13", ["--series", f"y={SOURCE}-shroud_tests-1"])):
        (points := root / f"{figure}.csv").write_text(_POINTS[figure])
        flags = ["--figure", figure, "--uncertainty", "1%", *series]
        assert main(["contribute", "figure", str(points), *flags, *given, "Bo"]) == 0
    cost([*SNAKEMAKE, "--cores", "2", "site"], root)
    return root / project.SITE


def test_the_help_page_counts_the_readings_and_credits_the_readers(visit, expect):
    section = visit("help.html").locator(f"#source-{SOURCE}")
    expect(section.locator(".confirmed")).to_contain_text("6 of ")
    expect(section.locator(".confirmed")).to_contain_text("Read by <u>Ann</u>; Bo")
    expect(section.locator("li", has_text="Lost figures")).not_to_contain_text(": 12,")


def test_the_readings_are_listed_and_lead_to_their_cells(visit, expect):
    page = visit(PAGE)
    page.get_by_label("Outcome").select_option("corrects")
    item = page.locator("#readings [data-item]:visible")
    expect(item).to_contain_text("Table 6, page 60: <u>Ann</u> reads 7.68, where we had 7.63")
    item.get_by_role("button", name="Show the cell").click()
    expect(page.locator("#trace .result")).to_contain_text("7.68")


@pytest.mark.parametrize(("table", "count"), [("measurements", 3), ("shroud_measurements", 2)])
def test_digitised_points_have_their_table_and_trace_to_their_figure(visit, expect, table, count):
    page = visit(f"{PAGE}#table={table}/{SOURCE}")
    expect(page.locator("#grid-count")).to_have_text(f"Rows 1–{count} of {count}")
    column = page.locator("[data-column=nu_published]").evaluate("(head) => head.cellIndex")
    page.locator("#grid td").nth(column).click()
    expect(page.locator("#trace")).to_contain_text("digitised by Bo")
