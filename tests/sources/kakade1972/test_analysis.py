import copy
from dataclasses import replace

import numpy as np
import pytest

from cylheat.sources.kakade1972.claims import evidence
from cylheat.sources.kakade1972.figures import figures
from cylheat.sources.kakade1972.model import listing_temperature
from cylheat.sources.kakade1972.reduction import over_intercept


@pytest.fixture
def kakade(study):
    return study("kakade1972")


@pytest.fixture
def claims(kakade):
    return kakade.claims.set_index(kakade.claims["id"].str.removeprefix("kakade1972-"))


def test_the_radiation_and_the_idealised_model_differ(claims):
    differing = claims.index[claims["verdict"] == "differs"]
    assert set(differing) >= {"radiation", "model-front", "model-program"}


@pytest.mark.parametrize(
    ("claim", "ratio"),
    [
        ("mean-gain-high-re", 198.19 / 174.31 * (70678 / 70777) ** 0.618),
        ("mean-gain-low-re", 79.10 / 75.25 * (15296 / 15741) ** 0.618),
        ("stagnation-gain", 218.23 / 189.71 * (70678 / 70777) ** 0.5),
    ],
)
def test_tubes_2_to_5_cannot_confirm_a_gain_from_tube_1(claims, claim, ratio):
    assert claims.loc[claim, "verdict"] == "untestable"
    assert f"the gain is {100 * (ratio - 1):.0f} %" in claims.loc[claim, "explanation"]


def test_evidence_is_that_of_the_printed_cells(claims):
    ratio = 79.10 / (0.174 * 15741**0.618)
    assert claims.loc["near-mcadams", "recomputed"] == pytest.approx(100 * (ratio - 1), abs=0.01)


def test_the_model_misses_the_run_by_its_closed_form(claims):
    """Tube 3, run 1, at 120 degrees; the run's rise at the front is 20.67 F."""
    c = 0.00945 * 87 / 4
    eta = 1 + c * 1.5 / (1 - c)
    miss = 100 * (eta / (24.16 / 20.67) - 1)
    assert claims.loc["model-front", "recomputed"] == pytest.approx(miss, abs=0.05)


def test_runs_on_one_side_of_the_lost_one_cannot_refute_the_model(kakade):
    changed = copy.copy(kakade)
    slower = replace(kakade.source["model_re"], value=10_000)
    changed.source = replace(
        kakade.source, constants=kakade.source.constants | {"model_re": slower}
    )
    assert evidence(changed)["model-front"].assumed


def test_tube_1_is_tested_and_drawn_once_its_readings_are_there(kakade):
    """Tube 5's runs pass for those of tube 1: 153.96 at the front and 123.39 at the side."""
    changed = copy.deepcopy(kakade)
    for name in ("runs", "readings"):
        rows = changed[name].rows.query("tube != 1").copy()
        rows.loc[rows["tube"] == 5, ["tube", "k_star"]] = 1, 0.001645
        changed[name]._frame = rows
    found = evidence(changed)
    assert found["front-to-side"].value == pytest.approx(100 * (1 - 123.39 / 153.96))
    assert found["schmidt-wenner-excess"].value == pytest.approx(100 * (201 / 153.96 - 1))
    assert found["squire-excess-most"].value > found["squire-excess-least"].value > 0
    assert not any("Lost: tube 1" in drawing.caption for drawing in figures(changed))


def test_power_law_agrees_with_a_straight_line_in_logarithms(kakade):
    runs, law = kakade["runs"], kakade.fits["mean_film"]
    slope, _ = np.polyfit(np.log(runs["re_film"]), np.log(runs["nu_film"]), 1)
    assert law["n"] == pytest.approx(slope, abs=law.standard_errors["n"] / 4)
    assert law.n == 14
    assert law.cv_rms_pct > law.rms_pct


def test_extrapolation_recovers_a_straight_line():
    k_star = np.array([0.01, 0.02, 0.03])
    assert over_intercept(k_star, 80 + 400 * k_star) == pytest.approx([1.05, 1.10, 1.15])


def test_model_is_the_closed_form_of_equation_a2_6(kakade):
    model = kakade["model"].rows
    c = model["k_star"] * 87 / 4
    expected = 1 + c * (1 - np.cos(np.radians(model["angle_deg"]))) / (1 - c)
    assert model["tube"].nunique() == 5
    assert model["eta"].to_numpy() == pytest.approx(expected, rel=1e-4)


def test_printed_program_matches_its_first_order_solution():
    """For a small gain the running integral of eta is theta."""
    angle, gain = np.linspace(0, np.pi, 13), 1e-3
    rise = gain / np.pi * (angle * np.cosh(angle) - 2 * np.sinh(angle) + angle)
    assert listing_temperature(angle, gain) - 1 == pytest.approx(rise, rel=1e-3, abs=1e-9)


def test_each_original_that_can_be_redrawn_is_drawn_once(kakade):
    drawn = [number for drawing in figures(kakade) for number in drawing.covers]
    promised = [f.figure for f in kakade.source.figures if f.status in ("regenerated", "partial")]
    assert sorted(drawn) == sorted(promised) == sorted(f"4.{n}" for n in range(1, 28))
