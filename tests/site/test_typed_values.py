"""What people type into the site's fields and links, against what the command line takes."""

import json
import shlex

import pytest

import cylheat
from cylheat.errors import InputError
from cylheat.inputs.registry import QUANTITIES
from cylheat.site.units import CASE
from cylheat.units.quantities import parse_value
from cylheat.units.spellings import DIMENSIONS, normalise_unit

IN_FIREFOX_TOO = True
_READ = """async (cases) => {
    const units = await cylheat.load("units");
    return JSON.stringify(JSON.parse(cases).map(([name, text]) => {
        try {
            return cylheat.values.read(text, units[name]).si;
        } catch (error) {
            if (error instanceof cylheat.Refusal) return null;
            throw error;
        }
    }));
}"""
_ODD_UNITS = [
    *("µm", "μm", "°C", "ºF", "℃", "° C", '"', "N/m²", "m s-1", "m/m", "km/h", "mm Hg", "(mPa)"),
    *("m Pa", "MPA", "mPA", "psig", "delta_degC", "constructor", "__proto__", "furlong", "1"),
]
_ODD_NUMBERS = ["0", "-0", "2,5", "1,000", "1.2.3", "1 000", "−5", "+.5e-1", "5.", "0x10", "", "e"]
_DRAWN = "cylheat.chart.seen.map((point) => point.row.id)"


def by_python(name, text):
    try:
        return parse_value(text, QUANTITIES[name].dimension).si
    except InputError:
        return None


def test_the_page_reads_every_value_as_the_command_line_does(visit):
    cases, listed = [], set()
    for name in (*CASE, "delta_t"):
        dimension = QUANTITIES[name].dimension
        words = [w for unit, more in DIMENSIONS[dimension].items() for w in (unit, *more.split())]
        units = {p + w for w in words for p in ("", *"nuµmkMK")} | {*_ODD_UNITS, "kg", "s"}
        units |= {change(word) for word in words for change in (str.upper, str.title)}
        for unit in sorted(units):
            cases += [(name, f"2.5e-4{unit}"), (name, f" 0.0003 {unit} ")]
            listed |= set(cases[-2:]) if normalise_unit(unit, dimension) else set()
        odd = [(name, number + unit) for number in _ODD_NUMBERS for unit in ("", words[0])]
        cases, listed = cases + odd, listed | set(odd)
    got = json.loads(visit("correlations.html").evaluate(_READ, json.dumps(cases)))
    # Only a unit that is not listed, like the furlong, may be refused by the page alone.
    compared = {c: si for c, si in zip(cases, got, strict=True) if si is not None or c in listed}
    wanted = {case: by_python(*case) for case in compared}
    close = {case: si and pytest.approx(si, rel=1e-11, abs=0) for case, si in wanted.items()}
    assert {case: (si, wanted[case]) for case, si in compared.items() if si != close[case]} == {}
    assert len(compared) > 500
    assert compared["pressure", "2.5e-4mPa"] == pytest.approx(2.5e-7)
    assert compared["pressure", "2.5e-4MPa"] == pytest.approx(250)


def shown_h(page):
    return float(page.locator("#answer strong").first.inner_text().replace(",", ""))


def test_a_unit_in_a_field_overrules_its_menu(visit, cli, expect):
    page = visit("correlations.html")
    typed = {"diameter": "25mm", "velocity": "22 mph", "pressure": "1 atm", "t-fluid": "293 K"}
    for name, text in typed.items():
        page.locator(f"[name={name}]").fill("")
        page.locator(f"[name={name}]").press_sequentially(text)
    wanted = cylheat.predict(
        diameter=0.025, velocity=22 * 0.44704, pressure=101325, t_fluid=293, t_surface=473.15
    )
    assert shown_h(page) == pytest.approx(wanted.h_w_m2k, rel=0.01)
    expect(page.locator("[name=diameter-unit]")).to_have_value("mm")
    expect(page.locator("[name=velocity-unit]")).to_be_hidden()
    command = shlex.split(page.inner_text("#case-command"))
    answer = json.loads(cli(*command[1:], "--json").out)["answer"]
    assert answer["h_w_m2k"] == pytest.approx(wanted.h_w_m2k)
    again = visit(f"correlations.html#{page.evaluate('location.hash.slice(1)')}")
    assert shown_h(again) == shown_h(page)


def test_a_field_that_cannot_be_read_says_why_and_gives_no_number(visit, expect):
    page = visit("correlations.html")
    for text, words in {
        "2,5": "decimal point",
        "25 kPa": "“kPa” is not a unit",
        "20 to 2": "is not a unit",
        "2km": "too large",
        "<u>x</u>": "“<u>x</u>” must be a number",
        "": "give a number",
    }.items():
        page.get_by_label("Diameter", exact=True).fill(text)
        expect(page.locator("#answer")).to_contain_text(words)
        expect(page.locator("#answer table, u")).to_have_count(0)
        expect(page.locator("[aria-invalid=true]")).to_have_attribute("name", "diameter")


def test_a_calculators_link_takes_any_spelling_or_says_what_is_wrong(visit, travel, expect):
    page = visit("correlations.html#diameter=1mil&pressure=10mbar&t-fluid=20C&t-surface=300F")
    wanted = cylheat.predict(
        diameter=25.4e-6, velocity=30, pressure=1000, t_fluid=293.15, t_surface=422.04
    )
    assert shown_h(page) == pytest.approx(wanted.h_w_m2k, rel=0.01)
    for link, words in {
        "diameter=25": "with its unit",
        "pressure=2barg": "gauge pressure",
        "diamter=25mm": "“diamter” is none of",
    }.items():
        expect(travel(page, link).locator("#answer")).to_contain_text(words)
        expect(page.locator("#answer table")).to_have_count(0)
    page.get_by_label("Diameter", exact=True).fill("7")
    expect(page.locator("#answer table")).to_be_visible()
    assert "diamter" not in page.evaluate("location.hash")


def test_a_range_of_overheat_is_a_difference_in_any_unit(visit, travel, archive):
    rows, page = archive.table("measurements"), visit("index.html")
    wanted = rows[(rows["t_surface_k"] - rows["t_fluid_k"]).round(4).between(20, 50)]
    for link in ("20..50", "20C..50+K", "36F..90degF"):
        assert set(travel(page, f"overheat={link}").evaluate(_DRAWN)) == set(wanted["id"]) != set()


def test_a_plots_link_or_range_that_makes_no_sense_says_so(visit, travel, settled, expect):
    page = visit("index.html")
    whole, faults = page.evaluate(_DRAWN), page.locator("#plot-faults")
    expect(faults).to_be_hidden()
    for link, words in {
        "re=20..2": "“20” is above “2”",
        "re=20+to+2": "“20 to 2” must be a plain number",
        "re=2..3..4": "“2..3..4”",
        "mach=0,3..": "decimal point",
        "kn=..0.02mm": "“0.02mm” must be a plain number",
        "overheat=5bar..": "“bar” is not a unit",
        "laws=hilpert,<u>no</u>": "“<u>no</u>” is not a law",
        "residuals=hilbert&y=20..120": "“hilbert” is not a law",
        "against=mach": "needs a law",
        "colour=red": "“red” is not",
        "suspect=maybe": "yes or no",
        "x=0..-1": "no stretch",
        "x=5..1": "no stretch",
        "point=nobody": "no point “nobody”",
        "reynolds=2..20": "“reynolds” means nothing",
    }.items():
        assert travel(page, link).evaluate(_DRAWN) == whole, link
        expect(faults).to_contain_text(words)
    expect(travel(page, "source=baldwin").locator("#plot-faults")).to_contain_text("baldwin1958")
    travel(page, "").get_by_label("Re (film) from").fill("2,5")
    expect(page.locator(".range .fault").first).to_contain_text("decimal point")
    page.get_by_label("Re (film) from").fill("2.5")
    expect(settled(page).locator("#plot-faults")).to_be_hidden()
    assert 0 < len(page.evaluate(_DRAWN)) < len(whole)
