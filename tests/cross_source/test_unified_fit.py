"""The fit of cylheat_unified, from raw/."""

import numpy as np
import pandas as pd
import pytest

from cylheat.correlations import unified
from cylheat.cross_source.analysis import compare
from cylheat.cross_source.unified_fit import fit_constants


@pytest.fixture(scope="module")
def tests(comparison):
    return comparison.tables["unified_tests"].set_index("test")


def test_it_predicts_baldwins_settings_that_it_never_saw(tests):
    held_out = tests.loc["held_out_settings"]
    assert held_out["n"] >= 330
    assert held_out["rms_pct"] <= 3.2
    assert held_out["in_band_pct"] == pytest.approx(95, abs=3)


def test_it_meets_cuffels_readings_and_says_that_they_are_in_the_fit(comparison, tests):
    scores = comparison.scores.set_index(["correlation", "source"])
    assert scores.loc[("cylheat_unified", "cuffel1964"), "n"] == 43
    assert scores.loc[("cylheat_unified", "cuffel1964"), "rms_pct"] <= 3.5
    assert comparison.unified_fit.correlation.also_fitted_to == ("cuffel1964",)
    assert (
        tests.loc["other_laboratory", "rms_pct"] > tests.loc["held_out_cuffel_settings", "rms_pct"]
    )


def test_the_fit_counts_only_measurements_and_has_at_most_eight_constants(comparison, tests):
    (fit,) = comparison.fits["all"]
    assert fit.n == tests.loc["held_out_settings", "n"] + 43 == len(fit.uses[0].ids)
    assert len(fit.values) <= 8


def test_the_worst_held_out_errors_are_those_of_a_fit_without_that_setting(reports, comparison):
    rows = comparison.unified_fit.rows
    out = rows[rows["setting"] == rows.loc[rows["held_out_pct"].idxmax(), "setting"]]
    table = pd.concat([each.published("measurements") for each in reports.values()])
    constants = fit_constants(table[~table["id"].isin(out["id"])].reset_index(drop=True))
    law = unified.with_constants(comparison.unified_fit.record | {"constants": constants})
    inputs = out[["re", "pr", "kn", "mach", "t_fluid_k", "t_surface_k"]]
    errors = 100 * (law(**inputs) / out["nu"] - 1)
    np.testing.assert_allclose(errors, out["held_out_pct"], atol=0.02)


def test_baldwins_rows_alone_give_a_law(reports):
    alone = compare({"baldwin1958": reports["baldwin1958"]}).unified_fit.record
    assert alone["also_fitted_to"] == []
    assert [test["test"] for test in alone["tests"]] == ["held_out_settings", "low_overheat"]
