import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from cylheat.tables.audit import Check, audit
from cylheat.tables.claims import verdict
from cylheat.tables.error_injection import audit_power, misread
from cylheat.tables.source import Claim


def power_check(tolerance=0.01, advisory=False):
    def checks(source, tables):
        runs = tables["runs"]
        miss = 100 * (runs["volts"] * runs["amps"] / runs["watts"] - 1)
        columns = ["volts", "amps", "watts"]
        return [Check("power", "runs", "P = V I", columns, miss, tolerance, advisory=advisory)]

    return checks


@pytest.mark.parametrize(("advisory", "quality"), [(False, "suspect"), (True, "ok")])
def test_a_row_that_fails_a_check_stays_and_says_why(made_up, advisory, quality):
    made_up.misprint("2.75,33", "2.50,33")
    source, tables = made_up.read()
    summary = audit(power_check(advisory=advisory), source, tables)
    rows = tables["runs"].published
    assert rows["quality"].tolist() == [quality] + ["ok"] * 49
    assert "off by +10 %" in rows["quality_reason"][0]
    assert summary.loc[0, ["n_tested", "n_failed"]].tolist() == [50, 1]


def test_a_reconstructed_cell_is_no_evidence_for_its_check(made_up):
    made_up.edit("runs.csv", "2.75,33", ",33")
    made_up.errata("runs,101,1,watts,,2.75,reconstruct,sure,Volts times amps.")
    assert audit(power_check(), *made_up.read()).loc[0, "n_tested"] == 49


@pytest.mark.parametrize(("tolerance", "caught"), [(0.01, 100), (math.inf, 0)])
def test_audit_power_tells_a_tight_check_from_one_that_cannot_fail(made_up, tolerance, caught):
    power = audit_power(power_check(tolerance), *made_up.read()).set_index("column")
    assert power.loc[["volts", "amps", "watts"], "caught_pct"].tolist() == [caught] * 3
    assert power.loc["watts", "untouched_flagged_pct"] == 0
    assert power.loc[["run", "t_f"], "status"].tolist() == ["key", "unchecked"]


@given(st.from_regex(r"-?[0-9]{1,4}\.[0-9]{1,4}", fullmatch=True), st.integers(0, 1000))
def test_a_misread_changes_exactly_one_digit(text, seed):
    wrong = misread(text, np.random.default_rng(seed))
    changed = [pair for pair in zip(text, wrong, strict=True) if pair[0] != pair[1]]
    assert len(changed) == 1
    assert "".join(changed[0]).isdigit()


@pytest.mark.parametrize(
    ("test", "value", "expected"),
    [
        ("equal", 1.1, "reproduced"),
        ("equal", 0.89, "differs"),
        ("at_most", 0.0, "reproduced"),
        ("at_most", 1.11, "differs"),
        ("at_least", 0.89, "differs"),
        ("at_least", math.nan, "untestable"),
    ],
)
def test_a_verdict_follows_from_the_tolerance(test, value, expected):
    claim = Claim("c", 1, "It is 1.", published=1.0, test=test, tolerance=0.1)
    assert verdict(claim, value) == expected
