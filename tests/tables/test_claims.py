"""The rule for tolerances, with the examples of docs/methods.md."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

from cylheat.tables import standard_errors
from cylheat.tables.claims import Evidence, judge, verdict
from cylheat.tables.source import Citation, Claim, Source
from cylheat.tables.tolerance import tolerance

REPORTS = ("ahmed1967", "baldwin1958", "cuffel1964", "daryabeigi1986", "kakade1972")


def claim(published, wording, **more):
    return Claim("c", 1, "A claim.", published=published, wording=wording, **more)


def judged(stated, evidence):
    source = Source(1, "A", Citation("A"), {}, id="a", claims=[stated])
    return judge(source, {"c": evidence}).iloc[0]


@pytest.mark.parametrize(
    ("stated", "low", "high"),
    [
        (claim(0.18, "exact"), 0.175, 0.185),
        (claim(350, "exact"), 345, 355),
        (claim(10, "exact"), 9, 11),
        (claim(26, "exact", printed="26.0"), 25.95, 26.05),
        (claim(3, "about"), 2.25, 3.75),
        (claim(-20, "about"), -24, -16),
        (claim(0.68, "about"), 0.646, 0.714),
        (claim(0.02, "order"), 0.01, 0.04),
        (claim(-0.02, "order"), -0.04, -0.01),
        (claim(7.5, "exact", printed="5 to 10"), 4.5, 10.5),
        (claim(81, "exact", printed="80 to 82"), 79.5, 82.5),
        (claim(100, "trend", unit="percent"), 90, 110),
        (claim(100, "all"), 100, 100),
        (claim(0, "identity", yardstick=0.1, yardstick_is="rounding"), -0.1, 0.1),
    ],
)
def test_the_wording_sets_the_values_that_pass(stated, low, high):
    step = 1e-4 * abs(high)
    found = [verdict(stated, value) for value in (low - step, low, high, high + step)]
    assert found == ["differs", "reproduced", "reproduced", "differs"]


@given(st.floats(-5, 5), st.floats(0, 1), st.sampled_from(["exact", "about", "order", "bound"]))
def test_our_error_only_ever_widens_a_tolerance(value, error, wording):
    stated = claim(1.5, wording)
    assert tolerance(stated, value, error).value >= tolerance(stated, value).value


def test_twice_our_standard_error_is_added_and_said():
    row = judged(claim(0.2768, "exact", rests_on="data"), Evidence(0.2713, "A fit.", 0.01))
    assert (row.verdict, row.rests_on, row.standard_error) == ("reproduced", "data", 0.01)
    assert row.tolerance == pytest.approx(0.02005, abs=1e-4)
    assert "twice our standard error of 0.01" in row.tolerance_reason


@pytest.mark.parametrize(("value", "expected"), [(1.0, "untestable"), (3.0, "differs")])
def test_a_part_can_refute_a_bound_but_not_confirm_it(value, expected):
    stated = claim(2, "bound", test="at_most")
    assert judged(stated, Evidence(value, "Scatter alone.", partial=True)).verdict == expected


@pytest.mark.parametrize(("value", "expected"), [(26.2, "reproduced"), (29, "untestable")])
def test_a_number_that_leans_on_our_own_stand_in_never_refutes(value, expected):
    row = judged(claim(26, "exact"), Evidence(value, "Our constants.", assumed=True))
    assert row.verdict == expected
    assert ("Our 29 misses" in row.explanation) == (expected == "untestable")


def test_a_claim_with_its_own_tolerance_keeps_it():
    row = judged(claim(1.0, None, tolerance=0.1), Evidence(1.15, "As released.", 0.5))
    assert (row.verdict, row.tolerance) == ("differs", 0.1)


@pytest.mark.parametrize(
    "fields",
    [
        {"wording": None},
        {"wording": "exact", "tolerance": 1},
        {"wording": "exact", "printed": "2.0"},
        {"wording": "exact", "printed": "one"},
        {"wording": "exact", "printed": "2 to 0"},
        {"wording": "exact", "yardstick": 1, "yardstick_is": "a wish"},
        {"wording": "identity", "yardstick": 1},
        {"wording": "trend"},
    ],
)
def test_a_claim_that_contradicts_itself_is_refused(fields):
    with pytest.raises(ValueError, match="`"):
        claim(1.0, **fields)


def test_standard_errors_agree_with_scipy_and_the_normal_law():
    values = np.random.default_rng(1).normal(0, 2, 2000)
    assert standard_errors.of_mean([*values, np.nan]) == pytest.approx(stats.sem(values))
    assert standard_errors.by_jackknife(np.mean, values[:9]) == pytest.approx(stats.sem(values[:9]))
    assert standard_errors.of_rms(values) == pytest.approx(2 / np.sqrt(4000), rel=0.1)


@pytest.mark.parametrize("source", REPORTS)
def test_no_report_sets_a_tolerance_of_its_own(study, source):
    tested = [stated for stated in study(source).source.claims if not stated.untestable]
    assert all(c.tolerance is None and c.wording and c.rests_on for c in tested)


@pytest.mark.parametrize(
    ("line", "page", "expected"),
    [
        (5, None, None),
        (10, None, "3"),
        (20, None, "3-7"),
        (29, None, "3-7"),
        (30, None, None),
        (25, 5, "5"),
    ],
)
def test_a_claim_lies_between_the_known_pages_and_none_is_guessed(line, page, expected):
    stated = Claim("c", line, "A claim.", untestable="Lost.", page=page)
    source = Source(1, "A", Citation("A"), {}, pages={10: 3, 20: 3, 30: 7}, claims=[stated])
    assert judge(source, {})["printed_pages"].tolist() == [expected]


@pytest.mark.parametrize(
    ("source", "name", "pages"),
    [
        ("baldwin1958", "air-effect-at-low-nu", "16-17"),
        ("cuffel1964", "diameter-sensitivity", "55-59"),
        ("kakade1972", "radiation", "16-19"),
    ],
)
def test_the_pages_are_those_of_the_section_in_the_contents(study, source, name, pages):
    assert study(source).claims.set_index("id").loc[f"{source}-{name}", "printed_pages"] == pages
