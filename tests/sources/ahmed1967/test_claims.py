import pytest

#: nu goes as T^1.65 in nitrogen, and T_inf/T_M is 1.5 in Figure 27.
LOADING = 1.5**1.65


@pytest.mark.parametrize(
    ("claim", "expected", "verdict"),
    [
        ("overall-fit-penalty", 2.353, "reproduced"),
        ("viscosity-exponent-steadier", (0.02 / 0.1475) / (0.05 / 0.2375), "reproduced"),
        ("exponent-set-by-gas", (0.01 + 0.02) / (0.05 + 0.02), "reproduced"),
        ("prandtl-lowest", 2 / 3, "differs"),
        ("hottest-gas", 1660, "differs"),
        ("coolest-film", 361, "reproduced"),
        ("hottest-film", 532, "reproduced"),
        ("lowest-loading", 703.2 / 437.9, "reproduced"),
        ("highest-loading", 1465 / 361, "reproduced"),
        ("figure27-form", 100 * ((LOADING / 1.5) ** 0.15 - 1), "differs"),
        ("film-length", 0.06 * 2.54, "differs"),
    ],
)
def test_a_claim_gets_the_value_that_the_printed_numbers_give(ahmed, claim, expected, verdict):
    row = ahmed.claims.set_index("id").loc[f"ahmed1967-{claim}"]
    assert row["recomputed"] == pytest.approx(expected, rel=2e-3)
    assert row["verdict"] == verdict


def test_a_letter_that_the_ocr_may_have_misread_refutes_nothing(ahmed):
    """Line 415 reads a density for the axis of Figure 26, whose caption has the viscosity."""
    row = ahmed.claims.set_index("id").loc["ahmed1967-density-form"]
    assert row["verdict"] == "untestable"
    assert f"Our {100 * ((LOADING * 1.5) ** 0.15 - 1):.0f} misses" in row["explanation"]


@pytest.mark.parametrize(("claim", "figure"), [("scatter", "24A"), ("break-in-curve", "23A")])
def test_a_claim_on_the_points_names_the_figure_that_it_needs(ahmed, claim, figure):
    row = ahmed.claims.set_index("id").loc[f"ahmed1967-{claim}"]
    assert row["verdict"] == "untestable"
    assert figure in row["explanation"]


def test_the_miss_for_co2_mixtures_is_reported(ahmed):
    verdicts = ahmed.claims.set_index("id")["verdict"]
    assert verdicts["ahmed1967-viscosity-ratios"] == "reproduced"
    assert verdicts["ahmed1967-viscosity-ratios-co2"] == "untestable"  # he prints no constants
    why = ahmed.claims.set_index("id")["explanation"]["ahmed1967-viscosity-ratios-co2"]
    assert "misses the claim" in why
