"""The scoreboard and the fit of cylheat_slip, from raw/."""

import ht
import numpy as np
import pandas as pd
import pytest
from scipy.optimize import least_squares

from cylheat.correlations import names, slip
from cylheat.cross_source.analysis import compare
from cylheat.cross_source.figures.overview import overview
from cylheat.cross_source.measurements import gather


@pytest.fixture(scope="module")
def tests(comparison):
    return comparison.tables["slip_tests"].set_index("test")


def test_cylheat_slip_predicts_settings_that_it_never_saw(tests):
    held_out = tests.loc["held_out_settings"]
    assert held_out["n"] >= 310
    assert held_out["rms_pct"] <= 3.4
    assert held_out["in_band_pct"] == pytest.approx(95, abs=3)


def test_cylheat_slip_predicts_another_laboratory(tests):
    assert tests.loc["other_laboratory", "n"] == 43
    assert tests.loc["other_laboratory", "rms_pct"] <= 3.5


def test_the_fit_takes_every_ok_row_above_200_f_and_the_rest_is_reported(reports, tests):
    rows = reports["baldwin1958"].published("measurements").query("quality == 'ok'")
    overheat_f = ((rows["t_surface_k"] - rows["t_fluid_k"]) * 1.8).round(1)
    assert tests.loc["held_out_settings", "n"] == (overheat_f > 200).sum()
    assert tests.loc["low_overheat", "n"] == (overheat_f <= 200).sum()


def test_the_worst_held_out_errors_are_those_of_a_plain_refit(comparison):
    rows = comparison.slip_fit.rows
    out = rows["setting"] == rows.loc[rows["held_out_pct"].idxmax(), "setting"]

    def errors(values, part):
        inputs = {name: part[name].to_numpy() for name in comparison.slip_fit.correlation.uses}
        constants = dict(zip(slip.PARAMETERS, values, strict=True))
        return 100 * (slip.nusselt(**inputs, **constants) / part["nu"] - 1)

    best = least_squares(errors, [0.3, 0.5, 0, 6, 0], args=(rows[~out],)).x
    np.testing.assert_allclose(errors(best, rows[out]), rows.loc[out, "held_out_pct"], atol=0.02)


def test_each_constant_lies_inside_its_interval(comparison):
    (fit,) = comparison.fits["baldwin1958"]
    assert all(low < fit[name] < high for name, (low, high) in fit.intervals.items())
    assert list(fit.intervals) == list(slip.PARAMETERS)


def test_the_constants_owe_nothing_to_cuffel(reports, comparison):
    alone = compare({"baldwin1958": reports["baldwin1958"]})
    assert alone.slip_fit.fit.values == comparison.slip_fit.fit.values


def test_back_at_the_total_temperature_baldwins_rows_are_as_he_printed_them(comparison):
    own = comparison.measurements["baldwin1958"].usable
    np.testing.assert_allclose(own.points.fluid["re"], own.rows["re_published"], rtol=0.015)
    np.testing.assert_allclose(own.points.fluid["nu"], own.rows["nu_published"], rtol=0.02)


@pytest.mark.parametrize("source", ["baldwin1958", "cuffel1964", "kakade1972"])
def test_every_mean_correlation_is_scored_as_ht_would_be(reports, comparison, source):
    rows = reports[source].published("measurements").query("quality == 'ok'")
    errors = 100 * (
        ht.Nu_cylinder_Churchill_Bernstein(rows["re_film"], rows["pr_film"]) / rows["nu_film"] - 1
    )
    scores = comparison.scores.query("source == @source").set_index("correlation")
    assert list(scores.index) == names("mean")
    assert scores.loc[
        "churchill_bernstein", ["n", "bias_pct", "rms_pct"]
    ].tolist() == pytest.approx([len(rows), errors.mean(), np.sqrt((errors**2).mean())], abs=0.006)


def test_the_gap_between_wires_and_tubes_is_listed(comparison):
    assert comparison.tables["gaps"][["source", "item"]].to_numpy().tolist() == [
        ["all", "Re 77 to 15,000"]
    ]


def test_an_added_source_changes_no_other_result(reports, comparison, added):
    re = np.geomspace(1, 1e5, 100_000)
    wider = compare(reports | added(re_published=re, nu_published=0.431 * re**0.5 / 1.1))
    assert wider.files == comparison.files
    others = wider.scores.query("source != 'mine'").reset_index(drop=True)
    pd.testing.assert_frame_equal(others, comparison.scores)
    own = wider.scores.query("source == 'mine'").set_index("correlation")
    assert own.loc["scadron_warshawsky", ["n", "rms_pct"]].tolist() == [100_000, 10]
    assert own.loc["cylheat_slip", "n"] == 0
    assert wider.tables["gaps"].empty


def test_a_report_that_prints_only_re_and_nu_is_scored_and_drawn(reports, comparison, added):
    re = np.geomspace(300, 3000, 8)
    printed = {"re_published": re, "nu_published": 0.431 * re**0.5 / 1.1}
    wider = compare(reports | added(chain="example1950", **printed))
    own = wider.scores.query("source == 'mine'").set_index("correlation")
    assert own.loc["scadron_warshawsky", ["n", "rms_pct"]].tolist() == [8, 10]
    assert wider.files == comparison.files
    lines = overview(wider).figure.axes[0].lines
    assert any(
        len(x) == 8 and np.allclose(x, re, rtol=1e-4) for x in (a.get_xdata() for a in lines)
    )


def test_a_row_that_lost_its_film_values_is_not_taken_as_printed(added):
    columns = {"re_published": [10.0, 20.0], "nu_published": [2.0, 3.0]}
    film = {"re_film": [8.0, np.nan], "nu_film": [1.8, np.nan]}
    found = gather(added(chain="example1950", **columns, **film))
    assert found["mine"].points.film["re"].tolist() == [8.0]


def test_without_sources_the_tables_are_empty():
    nothing = compare({})
    assert not nothing.fits and not nothing.files
    assert all(table.empty for table in nothing.tables.values())
