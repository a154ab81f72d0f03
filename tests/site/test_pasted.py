"""A reader's own Re and Nu on the plot. All these points are made up."""

import json

import numpy as np
import pandas as pd
import pytest
from ht.conv_external import Nu_cylinder_Churchill_Bernstein

from cylheat.correlations.forms import PR_AIR
from cylheat.fitting.scoring import evaluate
from cylheat.site.scoreboard import laws_of

IN_FIREFOX_TOO = True
_OWN = "cylheat.chart.seen.filter((p) => p.series.pasted)"
_POINTS = f"{_OWN}.map((p) => [p.re, p.nu])"
_TWO = [[120.5, 5.75], [12500, 61]]
_READ_RIGHT = [
    "120.5\t5.75\n12500\t61\n",
    "\ufeffRe,Nu\r\n120.5,5.75\r\n\r\n1.25e4,61\r\n",
    "120.5, 5.75\n12500, 61",
    "Nu;Re\n5,75;120,5\n61;12500",
    "Re;Nu;\n120,5;5,75;\n12.500;61;\n;;",
    "120,5\t5,75\n12 500\t61",
    "  120,5   5,75\n12500     61",
    "# my rig\nRe (-)  Nu [-]\n120.5  5.75\n12500  61",
    'run,Reynolds number,"T, air",Nusselt No.\na,120.5,20,5.75\nb,"12,500",21,61',
    "Tunnel B, March\n\nRe;Nu\n120,5;5,75\n12500;61",
    '"120,5","5,75"\n12500,61',
    "Re_D\tNu_D\n120.5\t5.75\n12,500\t61",
]
#: A text, what is said of it, and how many of its points are drawn.
_REFUSED = [
    ("Re\tNu\n100\t5\n200\tn/a\n300\t9", "Line 3: Nu “n/a” is not a number", 2),
    ("100\t5\n#DIV/0!\t7", "Line 2: Re “#DIV/0!” is not a number", 1),
    ("Re,Nu", "No numbers follow", 0),
    ("100\t5\n\n200\t\n", "Line 3: Nu is empty", 1),
    ("100;5,5\n200;7.5", "Line 2: Nu “7.5” lacks the decimal comma", 1),
    ("12,500\t61", "Line 1: Re “12,500” may be 12500 or 12.5", 0),
    ("12.500;61", "Line 1: Re “12.500” may be 12.5 or 12500", 0),
    ("Re,Nu\n120,5,5,75", "Line 2: 4 cells, where 2", 0),
    ("1 100 5\n2 200 7", "Line 1: 3 cells, where 2", 0),
    ("100 5\n10 000,25", "Line 2: Nu “000,25” is not a number", 1),
    ("100 5\n-200 7\n300 0", "Line 3: Nu “0” is not above zero", 1),
    ("Re/1000\tNu\n12\t60", "Line 1: no column is headed Re", 0),
    ("Re\tnu (m2/s)\n12\t1.5e-5", "Line 1: no column is headed Nu", 0),
    ("Re\tNu\tNu_exp\n100\t5\t6", "more than one column is headed Nu", 0),
    ("100\t5\n<u>x</u>\t5", "Line 2: Re “<u>x</u>” is not a number", 1),
]
_DROP = """([name, bytes]) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([new Uint8Array(bytes)], name));
    const event = new Event("drop", {bubbles: true, cancelable: true});
    document.getElementById("plot").dispatchEvent(Object.assign(event, {dataTransfer}));
}"""


@pytest.fixture
def paste(settled):
    def fill(page, text):
        if not page.locator("#pasted-text").is_visible():
            page.get_by_text("Plot your own Re and Nu").click()
        page.locator("#pasted-text").fill(text)
        return settled(page)

    return fill


def test_two_columns_are_read_however_they_are_written(visit, paste, expect):
    page = visit("index.html")
    for text in _READ_RIGHT:
        assert paste(page, text).evaluate(_POINTS) == _TWO, text
        expect(page.locator("#pasted .fault")).to_have_count(0)
    expect(page.locator("#pasted-status")).to_contain_text("“12,500” is read as 12500")
    expect(page.locator("#plot-count")).to_contain_text("and 2 of your 2")


def test_a_doubtful_line_is_refused_by_its_number_and_stays_text(visit, paste, expect):
    page = visit("index.html")
    for text, words, drawn in _REFUSED:
        assert len(paste(page, text).evaluate(_POINTS)) == drawn, text
        expect(page.locator("#pasted-status")).to_contain_text(words)
    expect(page.locator("u")).to_have_count(0)


def test_a_dropped_file_is_drawn_unless_it_is_no_text(visit, expect):
    page = visit("index.html")
    page.evaluate(_DROP, ["runs.txt", list(_READ_RIGHT[3].encode("utf-16"))])
    expect(page.locator("#plot-count")).to_contain_text("and 2 of your 2")
    page.evaluate(_DROP, ["runs.xlsx", list(b"PK\3\4\0\0")])
    expect(page.locator("#pasted-status")).to_contain_text("runs.xlsx is not a text file")
    assert page.evaluate(_POINTS) == _TWO


def test_a_paste_anywhere_on_the_page_is_drawn(visit, paste, expect):
    page = paste(visit("index.html"), _READ_RIGHT[0])
    for key in ("ControlOrMeta+a", "ControlOrMeta+x"):
        page.locator("#pasted-text").press(key)
    expect(page.locator("#plot-count")).not_to_contain_text("your")
    page.locator("#plot").press("ControlOrMeta+v")
    expect(page.locator("#plot-count")).to_contain_text("and 2 of your 2")


def test_the_points_outlive_back_and_a_reload_but_are_not_in_a_link(
    visit, paste, travel, reload, expect
):
    page = paste(visit("index.html"), _READ_RIGHT[0])
    link = page.evaluate("location.hash")
    page.get_by_role("button", name="Clear").click()
    expect(page.locator("#plot-count")).not_to_contain_text("your")
    assert travel(page, -1).evaluate(_POINTS) == _TWO
    page.get_by_role("button", name="Clear").click()
    expect(page.locator("#plot-count")).not_to_contain_text("your")
    reload(travel(page, -1))
    expect(page.locator("#plot-count")).to_contain_text("and 2 of your 2")
    assert "12500" not in link
    expect(visit(f"index.html{link}").locator("#plot-faults")).to_contain_text(
        "not part of its link"
    )


def test_residuals_of_the_points_are_summed_apart_and_download(visit, paste, downloaded, expect):
    page = paste(visit("index.html#source=&residuals=churchill_bernstein"), _READ_RIGHT[0])
    errors = np.array([100 * (Nu_cylinder_Churchill_Bernstein(r, PR_AIR) / n - 1) for r, n in _TWO])
    got = downloaded(page.locator("#save-csv"))
    assert got[["re_published", "nu_published"]].to_numpy().tolist() == _TWO
    assert got["error_pct"].tolist() == pytest.approx(errors, abs=0.06)
    rms = (got["error_pct"] ** 2).mean() ** 0.5
    expect(page.locator("#readout")).to_contain_text(
        f"your 2 points in view: rms error {rms:.1f} %"
    )
    page.locator("[name=against]").select_option("knudsen")
    expect(page.locator("#plot-left-out")).to_contain_text("2 points of yours with no Kn")


def test_every_law_judges_the_points_as_it_does_in_python(visit, paste, settled, archive):
    edges = np.outer([1, 4, 40, 44, 140, 1000, 4000, 40000, 2e5], [0.9999, 1.0001]).ravel()
    re = np.sort([*10 ** np.random.default_rng(3).uniform(-3, 7, 200), *edges])
    rows = pd.DataFrame({"re_published": re, "nu_published": 0.3 + 0.5 * re**0.55})
    page = paste(visit("index.html#source="), rows.to_csv(index=False, header=False))
    offered = page.locator("[name=residuals] option").evaluate_all("(o) => o.map((e) => e.value)")
    laws = [law for law in laws_of(archive) if law.name in offered]
    assert len(laws) > 10
    for law in laws:
        page.locator("[name=residuals]").select_option(law.name)
        got = json.loads(settled(page).evaluate(f"JSON.stringify({_OWN}.map((p) => p.error))"))
        wanted = evaluate(law, rows).query("predicted > 0")
        assert [each["inside"] for each in got] == wanted["in_range"].tolist(), law.name
        ratios = [1 + each["pct"] / 100 for each in got]
        expected = (wanted["predicted"] / wanted["measured"]).tolist()
        assert ratios == pytest.approx(expected, abs=7e-4, rel=7e-4), law.name
