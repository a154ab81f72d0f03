"""The page's calculator against `cylheat.predict`."""

import json
import math
import runpy
import shlex
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import cylheat
from cylheat.archive.reader import Archive
from cylheat.site import calculator

_ANSWERS = """(cases) => JSON.stringify(JSON.parse(cases).map((c) => {
    try {
        const given = {...c, tFluid: c.t_fluid, tSurface: c.t_surface};
        const {loss: {h, nu, heat}, interval} = cylheat.predict(given);
        const {low, high, kind, basis, cautions, heat: [least, most]} = interval;
        return {h, nu, heat, least, most, low: low * h, high: high * h, kind, basis, cautions};
    } catch (error) {
        if (!(error instanceof cylheat.Refusal)) throw error;
        return {refusal: error.message};
    }
}))"""
_COLDEST, _HOTTEST = calculator.TEMPERATURES_K
#: Least and greatest diameter, velocity, pressure and the two temperatures, and how many cases.
_REGIONS = {
    "everywhere": (
        [1e-7, 1e-3, 1e-2, _COLDEST, _COLDEST],
        [5, 1500, 2e6, _HOTTEST, _HOTTEST],
        4000,
    ),
    "slip flow": ([2e-6, 5, 5e3, 220, 250], [2e-5, 320, 2e5, 450, 800], 600),
    "Cuffel": ([1.5e-5, 1, 7e4, 290, 320], [4e-5, 4, 1.3e5, 330, 420], 200),
    "Kakade": ([0.01, 3, 9e4, 260, 250], [0.05, 80, 1.1e5, 350, 400], 200),
    "Ahmed": ([5e-5, 1, 9e4, 600, 280], [3e-4, 50, 1.1e5, 1700, 500], 200),
    "cold and dense": ([1e-5, 0.1, 2e5, _COLDEST, _COLDEST], [0.1, 100, 2e6, 200, 400], 200),
    "supersonic vacuum": ([1e-6, 300, 0.1, 300, 200], [1e-4, 1800, 500, _HOTTEST, 1500], 300),
}
_INPUTS = ["diameter", "velocity", "pressure", "t_fluid", "t_surface"]


@pytest.fixture(scope="module")
def cases():
    random = np.random.default_rng(7)
    logs = [random.uniform(np.log(a), np.log(b), (n, 5)) for a, b, n in _REGIONS.values()]
    table = pd.DataFrame(np.exp(np.concatenate(logs)), columns=_INPUTS)
    table.loc[:300, "velocity"] = 0.0
    table.loc[250:350, "t_surface"] = table["t_fluid"]
    return table


def answers(page, cases):
    found = page.evaluate(_ANSWERS, json.dumps(cases.to_dict("records")))
    return pd.DataFrame(json.loads(found), index=cases.index)


def test_the_answer_and_its_interval_are_predicts_over_the_whole_range(visit, cases):
    got = answers(visit("correlations.html"), cases)
    with pytest.warns(cylheat.correlations.RangeWarning, match="no answer in"):
        wanted = cylheat.predict(**{name: cases[name].to_numpy() for name in cases})
    answered = got["refusal"].isna().to_numpy()
    # The stream's static temperature, with cp no less than an ideal gas's at 150 K.
    static = cases["t_fluid"] - cases["velocity"] ** 2 / (2 * 1000)
    assert np.isfinite(wanted.h_w_m2k[answered]).all()
    beyond = np.isfinite(wanted.h_w_m2k) & ~answered
    assert (static[beyond] < _COLDEST).all()
    assert answered.sum() > 5000
    assert got["refusal"].str.contains("supersonic").sum() > 50
    for ours, theirs in {
        "h": wanted.h_w_m2k,
        "low": wanted.h_low_w_m2k,
        "high": wanted.h_high_w_m2k,
        "nu": wanted.nu,
    }.items():
        assert np.abs(got[ours] / theirs - 1)[answered].max() < 0.005, ours
    # Near the recovery temperature the heat flow passes through zero: allow it 0.01 K there.
    slack = 0.01 * wanted.h_w_m2k * np.pi * cases["diameter"]
    for ours, theirs in {
        "heat": wanted.heat_per_length_w_m,
        "least": wanted.heat_per_length_low_w_m,
        "most": wanted.heat_per_length_high_w_m,
    }.items():
        assert ((got[ours] - theirs).abs() <= 0.005 * np.abs(theirs) + slack)[answered].all(), ours


def test_each_kind_of_case_gets_predicts_words(visit, cases):
    got = answers(visit("correlations.html"), cases).dropna(subset="h")
    kinds = got.assign(key=got["basis"] + got["cautions"].str.join(" ")).drop_duplicates("key")
    assert set(kinds["kind"]) == {"estimate", "measured", "partly measured"}
    for place, ours in kinds.iterrows():
        theirs = cylheat.predict(**cases.loc[place].to_dict())
        assert ours["basis"] == theirs.basis
        assert ours["cautions"] == [n for n in theirs.notes if "heat flow" not in n]


def test_a_further_report_widens_the_interval_as_in_predict(visit, tmp_path):
    made_up = runpy.run_path(str(Path(__file__).parents[1] / "prediction" / "test_evidence.py"))
    archive = made_up["archive_with"](tmp_path / "archive", np.linspace(0.6, 1.5, 12))
    calculator.write_calculator(tmp_path, Archive(archive))
    known = (tmp_path / "data" / "calculator.js").read_text().partition(",")[2].rstrip(");\n")
    case = {"diameter": 0.02, "pressure": 1e5, "t_fluid": 290.0, "t_surface": 330.0}
    speeds = np.geomspace(0.1, 80, 100)
    page = visit("correlations.html")
    page.evaluate(f"() => {{ window.known = {known}; }}")
    got = page.evaluate(
        """([c, speeds]) => speeds.map((velocity) => {
            const air = new cylheat.Air(window.known);
            const loss = air.heatLoss({...c, velocity, tFluid: c.t_fluid, tSurface: c.t_surface});
            const {low, high} = new cylheat.Interval(air.known, loss);
            return [low * loss.nu, high * loss.nu];
        })""",
        [case, speeds.tolist()],
    )
    wanted = cylheat.predict(**case, velocity=speeds, archive=archive)
    assert np.transpose(got) == pytest.approx(np.array([wanted.nu_low, wanted.nu_high]), rel=1e-3)
    assert (wanted.nu_high / wanted.nu).max() > 1.5


def test_every_unit_gives_what_the_command_beside_it_gives(visit, cli):
    page = visit("correlations.html")
    for place in range(5):
        for name, text in {"diameter": "2", "pressure": "3", "t-fluid": "290"}.items():
            page.locator(f"[name={name}]").fill(text)
        for menu in page.locator("#case select").all():
            menu.select_option(index=place % menu.locator("option:not([hidden])").count())
        command = shlex.split(page.inner_text("#case-command"))
        h = json.loads(cli(*command[1:], "--json").out)["answer"]["h_w_m2k"]
        shown = float(page.locator("#answer strong").first.inner_text().replace(",", ""))
        assert shown == pytest.approx(h, rel=0.02), command


def test_a_case_lives_in_the_address_and_is_marked_on_both_plots(visit, reload, expect):
    page = visit("correlations.html#diameter=25mm&velocity=10m/s&t-fluid=-5degC")
    page.get_by_label("Surface temperature", exact=True).fill("60")
    reload(page)
    expect(page.locator("#answer table")).to_be_in_viewport(ratio=1)
    wanted = cylheat.predict(diameter=0.025, velocity=10, t_fluid="-5degC", t_surface="60degC")
    place = pytest.approx([math.log10(wanted.re), math.log10(wanted.nu)], abs=1e-3)
    assert page.evaluate("[cylheat.chart.own.x, cylheat.chart.own.y]") == place
    page.get_by_role("link", name="Open it in the large plot").click()
    expect(page.locator("#plot")).to_have_attribute("aria-busy", "false")
    assert page.evaluate("[cylheat.chart.own.x, cylheat.chart.own.y]") == place


def test_a_case_with_no_answer_says_why_and_leaves_no_number_standing(visit, expect):
    page = visit("correlations.html")
    for state, words in {
        "velocity=400m/s": "supersonic",
        "diameter=0mm": "above zero",
        "diameter=5furlongs": "Diameter: “furlongs” is not a unit",
        "velocity=-1m/s": "cannot be negative",
        "pressure=50bar": "up to 20 bar",
        "t-surface=-300degC": "from 150 to 2,000 K",
    }.items():
        page.evaluate("(state) => (location.hash = state)", state)
        expect(page.locator("#answer")).to_contain_text(words)
        expect(page.locator("#answer table")).to_have_count(0)
        assert page.evaluate("cylheat.chart.own") is None
