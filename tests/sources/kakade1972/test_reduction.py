import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.integrate import simpson

from cylheat.fitting.regression import error_pct, rms
from cylheat.physics.wall_conduction import thin_wall_conductance
from cylheat.pipeline import chain
from cylheat.sources.kakade1972 import method
from cylheat.sources.kakade1972.conduction import wall_flux

ANGLES = np.arange(0, 181, 15)


@pytest.fixture
def local(study):
    return study("kakade1972").published("local_nusselt")


@pytest.fixture
def means(study):
    return study("kakade1972").published("measurements")


def test_fourteen_runs_of_thirteen_angles_are_published(local, means):
    assert means.groupby("tube").size().to_dict() == {2: 3, 3: 4, 4: 3, 5: 4}
    angles = local.groupby(["tube", "run"])["angle_deg"].agg(list)
    assert angles.tolist() == [ANGLES.tolist()] * 14
    assert set(local["quality"]) == set(means["quality"]) == {"ok"}


def test_five_readings_of_tube_three_are_marked_as_reconstructed(local):
    assert local.loc[local["reconstructed"], "tube"].tolist() == [3] * 5


def test_a_reading_points_at_the_line_that_holds_its_nusselt_number(study, local):
    lines = study("kakade1972").tables["readings"].excerpt
    for row in local[~local["reconstructed"]].itertuples():
        assert f"{row.nu_published:.2f}" in lines[row.ocr_line].split("\t")


def test_local_nusselt_numbers_follow_from_the_printed_temperatures(local):
    printed = local[~local["reconstructed"]]
    errors = error_pct(printed["nu_recomputed"], printed["nu_published"])
    assert rms(errors) <= 0.03
    assert np.abs(errors).max() < 0.1


def test_means_and_reynolds_numbers_follow_the_printed_ones(means):
    assert means["nu_recomputed"].to_numpy() == pytest.approx(means["nu_published"], rel=1e-3)
    assert means["re_recomputed"].to_numpy() == pytest.approx(means["re_published"], rel=0.015)


def test_k_star_follows_table_3_1(study):
    expected = [1.645e-3, 7.1e-3, 9.45e-3, 19.16e-3, 28.9e-3]
    recomputed = study("kakade1972")["tubes"]["k_star_recomputed"]
    assert recomputed.tolist() == pytest.approx(expected, rel=0.01)


@given(st.lists(st.floats(1, 300), min_size=13, max_size=13), st.permutations(range(13)))
def test_mean_is_scipys_simpson_rule_in_any_order(values, order):
    mean = method.simpson_mean(ANGLES[order], np.array(values)[order])
    assert mean == pytest.approx(simpson(values, x=ANGLES) / 180)


def test_radiation_share_matches_the_thesis_own_units(means):
    """Tube 4, run 1: 57.01 F above air at 65.66 F, under 710.9 Btu/(hr ft2)."""
    radiated = 0.074 * 0.1714e-8 * ((65.66 + 57.01 + 459.67) ** 4 - (65.66 + 459.67) ** 4)
    share = means.set_index(["tube", "run"]).loc[(4, 1), "radiation_share"]
    assert share == pytest.approx(radiated / 710.9, rel=5e-3)


def test_correction_brings_the_stagnation_line_near_squires_theory(local):
    front = local[local["angle_deg"] == 0]
    scaled = front[["nu_published", "nu_corrected"]].div(np.sqrt(front["re_published"]), axis=0)
    assert scaled["nu_published"].mean() < 0.75 * 1.01
    assert scaled["nu_corrected"].mean() == pytest.approx(1.01, rel=0.05)


@pytest.mark.parametrize("variant", ["", "_smoother", "_rougher", "_thick_wall"])
def test_correction_leaves_every_value_positive_and_makes_no_heat(local, variant):
    assert (local[f"nu_corrected{variant}"] > 0).all()
    for _, run in local.groupby(["tube", "run"]):
        assert np.trapezoid(run[f"conducted{variant}_w_m2"]) / 12 == pytest.approx(0, abs=0.05)


def test_spread_covers_both_other_smoothings(local):
    for variant in ("smoother", "rougher"):
        change = (local[f"nu_corrected_{variant}"] - local["nu_corrected"]).abs()
        assert (change <= local["nu_corrected_spread"] + 1e-9).all()


def test_wall_flux_is_the_curvature_of_a_known_temperature():
    cosine = np.cos(2 * np.radians(ANGLES))
    tube = (np.full(13, value) for value in (0.02, 15.0, 0.001))
    flux = wall_flux(thin_wall_conductance, ANGLES, 20 - cosine, *tube, 3, 0)
    assert flux == pytest.approx(15.0 * 0.001 / 0.01**2 * 4 * cosine, abs=0.05)


def test_modern_values_stay_close_to_the_printed_film_values(means):
    assert means["re_film"].to_numpy() == pytest.approx(means["re_published"], rel=0.005)
    assert (means["nu_film"] / means["nu_published"]).between(0.975, 1).all()
    assert means["pr_film"].between(0.70, 0.71).all()


def test_stated_components_rebuild_the_thesis_4_3_percent(study, means):
    own = [c for c in study("kakade1972").components if c.of == "nu"]
    stated = [c.column for c in own if c.origin == "stated"]
    limit = np.sqrt(3 * (means[stated] ** 2).sum(axis=1))
    assert limit.to_numpy() == pytest.approx(0.043, abs=5e-4)
    assert (means["u_nu_film"] / means["nu_film"] > limit / np.sqrt(3)).all()


def test_aerodynamic_heating_is_bounded_by_half_the_dynamic_temperature(means):
    expected = 0.5 * means["velocity_m_s"] ** 2 / (2 * 1006) / means["delta_t_k"] / np.sqrt(3)
    assert means["u_rel_recovery"].to_numpy() == pytest.approx(expected, rel=0.01)


def test_a_suspect_reading_makes_its_run_suspect(uncontributed):
    doubted = chain.validate(uncontributed, "kakade1972")
    doubted["readings"].suspect(doubted["readings"]["id"].str.endswith("-5-2-90"), "Planted.")
    chain.properties(doubted)
    chain.correct(doubted)
    assert doubted["runs"].rows.query("quality != 'ok'")["id"].tolist() == ["kakade1972-runs-5-2"]
