import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.stats import linregress

from cylheat.pipeline import chain
from cylheat.sources.baldwin1958 import crossplots, fits


@pytest.fixture(scope="module")
def claims(baldwin):
    return baldwin.claims.set_index(baldwin.claims["id"].str.removeprefix("baldwin1958-"))


def test_the_constants_marked_as_fitted_are_what_the_fits_give(baldwin):
    conductivity = baldwin.fits[fits.WIRE_CONDUCTIVITY]["k_wire"]
    assert baldwin.source["wire_conductivity_fitted"].number == pytest.approx(
        conductivity, rel=5e-4
    )
    recovery = baldwin.fits[fits.END_LOSS_CONSTANTS]["recovery_factor"]
    assert baldwin.source["recovery_factor"].number == pytest.approx(recovery, abs=0.005)


def test_the_table_points_to_the_probes_alpha_and_not_to_that_of_the_appendix(baldwin):
    assert baldwin.fits[fits.END_LOSS_CONSTANTS]["alpha"] == pytest.approx(1.833e-3, rel=0.03)


def test_each_term_lowers_the_error_on_settings_left_out(baldwin):
    ladder = [baldwin.fits[name] for name in (fits.KING, fits.WITH_KNUDSEN, fits.WITH_TEMPERATURE)]
    alone, with_knudsen, with_temperature = (fit.cv_rms_pct for fit in ladder)
    assert alone > 10 > with_knudsen > 3.4 >= with_temperature
    assert all(fit.n >= 310 and fit.cv_rms_pct > fit.rms_pct for fit in ladder)


def test_a_setting_is_summarised_from_its_printed_runs(baldwin):
    """Runs 1065 to 1069: 1.626 at 43 F of overheat, and 1.968 and 2.000 above 200 F."""
    setting = baldwin[crossplots.SETTINGS].rows.set_index("setting").loc[1065]
    assert setting["nu_hot"] == pytest.approx(1.984)
    assert setting["overheat_gain_pct"] == pytest.approx(100 * (1.984 / 1.626 - 1), abs=0.01)


def test_a_setting_far_from_its_nominal_mach_number_joins_no_cross_plot(baldwin):
    setting = baldwin[crossplots.SETTINGS].rows.set_index("setting").loc[324]
    assert (setting["mach"], setting["mach_nominal"]) == (0.1614, 0.2)
    assert np.isnan(setting["on_aim_nu_hot"])


@given(st.lists(st.integers(-99, 99), min_size=3, max_size=9, unique=True))
def test_a_line_agrees_with_scipy_and_skips_missing_points(values):
    x, y = np.arange(len(values), dtype=float), np.array(values, dtype=float)
    known = linregress(x, y)
    found = crossplots.line(np.append(x, 50), np.append(y, np.nan))
    assert found == pytest.approx((known.slope, known.intercept, known.stderr), abs=1e-5)


@pytest.mark.parametrize(
    "claim",
    [
        "end-loss-method",
        "radiation",
        "slope-least",
        "slope-greatest",
        "overheat-raises-h-in-warm-air",
        "warm-air-lowers-nu",
        "warm-air-raises-h",
        "joins-continuum",
    ],
)
def test_the_reports_main_findings_are_reproduced(claims, claim):
    assert claims.loc[claim, "verdict"] == "reproduced"


def test_the_report_has_the_trend_of_the_mach_slope_backwards(claims):
    claim = claims.loc["slope-rises-with-knudsen"]
    assert claim["verdict"] == "differs"
    assert claim["recomputed"] == pytest.approx(-claim["published"], abs=0.02)


def test_warm_air_near_nu_1_does_more_in_every_series_than_the_report_says(baldwin, claims):
    series = baldwin[crossplots.AIR_SLOPES].rows.query("0.8 <= nu_hot <= 1.2")
    assert series["nu_change_pct"].max() < -2
    assert claims.loc["air-effect-at-low-nu", "verdict"] == "differs"


def test_a_plus_or_minus_is_tested_as_a_standard_deviation(baldwin, claims):
    runs = baldwin["table1"].ok
    spread = np.sqrt(np.mean((runs["t_total_f"] - runs["t_total_nominal_f"]) ** 2))
    assert claims.loc["air-temperature-control", "recomputed"] == pytest.approx(spread, rel=0.03)


def test_one_sentence_differs_once_and_a_stand_in_never(claims):
    verdicts = claims["verdict"]
    assert list(verdicts.filter(like="end-loss-methods")) == ["reproduced", "differs"]
    assert verdicts["temperature-effects"] == "untestable"


def test_a_loss_that_no_setting_reaches_is_not_reproduced(baldwin, claims):
    room = baldwin["settings"].rows.query("t_total_nominal_f == 80 and knudsen > 0.07")
    assert room["overheat_gain_pct"].min() > -16  # "roughly 20 %" allows 16 to 24
    assert claims.loc["overheat-loss-high-knudsen", "verdict"] == "differs"


def test_every_figure_that_can_be_redrawn_is_saved(baldwin, tmp_path):
    catalogue = chain.figures(baldwin, tmp_path)
    originals = {row["figure"].rstrip("abcd") for row in catalogue if row["status"] != "new"}
    assert originals == {str(number) for number in range(1, 21)}
    for row in catalogue:
        assert ("path" in row) == (row["status"] in ("regenerated", "partial", "new"))
        if "path" in row:
            assert (tmp_path / row["path"]).with_suffix(".svg").stat().st_size > 5000
