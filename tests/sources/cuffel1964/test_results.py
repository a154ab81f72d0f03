import numpy as np
import pytest
from scipy.stats import linregress

from cylheat.plots.values import data_digest
from cylheat.sources.cuffel1964.figures import figures


@pytest.fixture
def claims(cuffel):
    return cuffel.claims.set_index(cuffel.claims["id"].str.removeprefix("cuffel1964-"))


def test_refit_of_eq_59_is_the_regression_on_the_bulk_reynolds_number(cuffel):
    rows, refit = cuffel["table8"].rows, cuffel.fits["cuffel_calibration"]
    line = linregress(rows["re_power"].to_numpy(float), rows["nu_reduced"].to_numpy(float))
    assert [refit["intercept"], refit["slope"]] == pytest.approx([line.intercept, line.slope], 1e-4)
    assert refit.standard_errors["slope"] == pytest.approx(line.stderr, rel=0.01)
    for name, printed in (("intercept", 0.2768), ("slope", 0.5646)):
        assert abs(refit[name] - printed) < refit.standard_errors[name]
    assert "velocity_ft_s" not in refit.uses[0].columns


def test_pentene_parabola_leaves_out_the_two_suspect_runs(cuffel):
    runs, refit = cuffel["part1_table2"].ok, cuffel.fits["cuffel_pentene_residual"]
    t, latent = (runs[name].to_numpy(float) for name in ("t_degf", "latent_btu_lb"))
    expected = np.polyfit(t / 100, latent - 170 * np.sqrt(1 - t / 394), 2)
    assert refit.n == 10
    assert [refit[name] for name in "cba"] == pytest.approx(expected, rel=1e-3)


@pytest.mark.parametrize(
    "claim",
    [
        "pentene-standard-error",
        "cylinder-diameter",
        "property-exponent",
        "jump-distance",
        "thermometer-nu",
        "thermometer-bare",
        "thermometer-gold",
        "stagnation-shape",
        "separation-isothermal",
        "separation-heated",
    ],
)
def test_the_thesis_own_number_is_reproduced(claims, claim):
    assert claims.loc[claim, "verdict"] == "reproduced"


@pytest.mark.parametrize(
    ("claim", "value"),
    [
        ("thermometer-re", 7.81 * 0.375 / 12 / 0.00018592),
    ],
)
def test_a_slip_of_the_thesis_is_reported(claims, claim, value):
    assert claims.loc[claim, "verdict"] == "differs"
    assert claims.loc[claim, "recomputed"] == pytest.approx(value, rel=1e-4)


def test_scotts_temperatures_are_kept_without_any_latent_heat(cuffel):
    scott = cuffel["scott"].rows
    assert scott["t_degf"].tolist() == [51.44, 77, 85.95]
    assert scott.filter(like="latent").columns.empty


def test_each_promised_figure_is_drawn_once_and_has_a_digest_of_its_own(cuffel):
    drawings = list(figures(cuffel))
    promised = [f.figure for f in cuffel.source.figures if f.status in ("regenerated", "partial")]
    assert sorted(name for drawing in drawings for name in drawing.covers) == sorted(promised)
    assert len({data_digest(drawing.figure) for drawing in drawings}) == len(drawings)


@pytest.mark.parametrize(
    ("claim", "expected"),
    [
        ("calibration-intercept", "reproduced"),  # 0.6 standard errors away
        ("rejected-positions", "reproduced"),  # 66 of 627 is "ten per cent"
        ("uncertainty-total", "reproduced"),  # four rounded items add up to 1.4, not 1.5
        ("uncertainty-near-wall", "untestable"),  # scatter cannot confirm a total uncertainty
        ("mass-flux-band", "reproduced"),  # a ± is a scatter, not a hard limit
        ("scatter-heated", "untestable"),  # our interpolation adds an error of its own
        ("diameter-sensitivity", "untestable"),  # the dirt's conductivity is our stand-in
    ],
)
def test_a_verdict_allows_for_rounding_and_for_what_the_data_can_show(claims, claim, expected):
    assert claims.loc[claim, "verdict"] == expected
