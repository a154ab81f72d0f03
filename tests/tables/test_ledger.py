import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from cylheat.errors import InputError
from cylheat.physics.fluids import properties
from cylheat.rounding import significant
from cylheat.study import Study

WORDS = {"meaning": "A test", "equation": "y = f(x)"}


@pytest.fixture
def small(made_up):
    return Study(*made_up.read(), pd.DataFrame())


def test_fahrenheit_becomes_kelvin(small):
    assert small["runs"].to_si(t_k="t_f")["t_k"][17] == pytest.approx(283.15)  # 50 F


def test_a_step_records_just_what_its_function_received(small):
    runs = small["runs"].derive(
        "flux", lambda p, d: p / d, **WORDS, digits=4, p="watts", d=small.source["diameter"]
    )
    step = runs.steps["flux"]
    assert runs["flux"][0] == 216.5  # 2.75 W over 0.0127 m
    assert [given.column for given in step.inputs] == ["watts"]
    assert [(c["name"], c["line"], c["value_used"]) for c in step.constants] == [
        ("diameter", 3, 0.0127)
    ]


def test_no_number_enters_without_a_step_and_none_is_overwritten(small):
    with pytest.raises(TypeError):
        small["runs"].label("hidden", 1.5, "A number from nowhere")
    with pytest.raises(KeyError):
        small["runs"].copy(watts="volts")


def test_gathering_can_leave_out_suspect_rows(small):
    runs = small["runs"].suspect(small["runs"]["run"] > 3, "Made up.")
    group = small.groups("currents", "By current", runs, ["amps"])
    group.gather(runs, "amps", "mean", lambda v: np.mean(v), **WORDS, ok_only=True, v="volts")
    assert group["mean"].tolist() == [1.2]


def test_a_state_out_of_range_is_null_on_a_suspect_row_and_an_error_on_an_ok_one(small):
    def density(t):
        return properties("air", np.where(t == 40, 9000.0, 300.0), 101325.0).density

    runs = small["runs"]
    with pytest.raises(InputError, match=r"made_up-runs-8, line 108: air at 9000 K"):
        runs.derive("density", density, **WORDS, t="t_f")
    runs.suspect(runs["run"] == 8, "Misread.").derive("density", density, **WORDS, t="t_f")
    assert runs["run"][runs["density"].isna()].tolist() == [8]
    assert runs["density"].dropna().tolist() == pytest.approx([1.177] * 49, abs=1e-3)


@given(st.floats(1e-12, 1e12), st.integers(1, 7))
def test_rounding_gives_a_short_decimal_within_half_a_unit(value, digits):
    short = float(significant(value, digits))
    assert short == float(f"{short:.{digits}g}")
    assert short == pytest.approx(value, rel=0.5001 * 10 ** (1 - digits))
