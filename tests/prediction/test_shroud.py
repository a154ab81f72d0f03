"""Shrouds between the tested ones, against Daryabeigi and Ash's tables."""

import json

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.spatial import Delaunay

from cylheat import correlations
from cylheat.errors import InputError
from cylheat.prediction.shroud import law, left_out, shroud, ventilation_span

#: The true radius ratio (Table 1) and ventilation (Table 2), and D_eff/D (Table 6).
TESTED = [
    (1.14, 0.090, 0.72),
    (1.14, 0.180, 1.20),
    (1.14, 0.263, 1.27),
    (1.14, 0.359, 1.40),
    (1.38, 0.091, 0.79),
    (1.38, 0.173, 1.50),
    (1.38, 0.254, 1.87),
    (2.09, 0.083, 0.70),
    (2.09, 0.178, 1.31),
    (2.09, 0.250, 1.58),
]
HULL = Delaunay(np.array(TESTED)[:, :2])


@pytest.fixture(scope="module")
def surface():
    return law(1.38, 0.254).surface


@pytest.mark.parametrize(("radius", "share", "printed"), TESTED)
def test_a_tested_shroud_has_its_printed_diameter(radius, share, printed):
    assert law(radius, share).effective_diameter_ratio == pytest.approx(printed)


@pytest.mark.parametrize("name", [(1.1, 0.36), (1.4, 0.27), (2.1, 0.09)])
def test_the_reports_name_for_a_shroud_means_that_shroud(name):
    size = {"radius_ratio": name[0], "ventilation": name[1], "re": 9000}
    answer = shroud(**size)
    assert answer.nu == pytest.approx(correlations.get("daryabeigi_ash")(**size))
    assert "the report's name" in answer.text()


@given(st.floats(1.141, 2.089))
def test_the_answers_end_at_the_hull_of_the_tested_shrouds(surface, radius):
    low, high = ventilation_span(surface.shrouds, radius)
    shares = [low - 1e-4, low + 1e-4, high - 1e-4, high + 1e-4]
    inside = HULL.find_simplex([(radius, share) for share in shares]) >= 0
    assert inside.tolist() == [False, True, True, False]


@given(st.floats(1.14, 2.08), st.floats(0.09, 0.3))
def test_the_surface_is_continuous_and_stays_among_the_measured_values(surface, radius, share):
    ratio = surface(radius, share)
    assert 0.7 <= ratio <= 1.87
    assert surface(radius + 1e-4, share + 1e-5) == pytest.approx(ratio, abs=1e-3)


@pytest.mark.parametrize(
    "size", [(1.05, 0.2), (1.12, 0.2), (2.5, 0.2), (1.4, 0.05), (1.4, 0.36), (2, 0.3), (1.4, 25)]
)
def test_a_shroud_outside_the_tested_ones_is_refused(size):
    with pytest.raises(InputError, match="outside the tested shrouds"):
        law(*size)


def test_a_shroud_has_no_part_in_its_own_prediction(surface):
    changed = surface.shrouds.copy()
    changed.loc[5, "effective_diameter_ratio"] = 1.0
    before, after = (left_out(each) for each in (surface.shrouds, changed))
    assert before[5] == after[5]
    assert before[4] != pytest.approx(after[4])


def test_the_time_constant_is_the_heat_capacity_over_the_conductance(tmp_path):
    answer = shroud(
        radius_ratio=1.38,
        ventilation=0.254,
        re=9000,
        diameter=0.008,
        k_fluid=0.026,
        heat_capacity=60,
    )
    nu = 0.148 * (9000 * 1.87) ** 0.633
    content = json.loads(json.dumps(answer.as_dict(), allow_nan=False))
    assert content["time_constant_s"] == pytest.approx(60 / (np.pi * nu * 0.026), rel=1e-5)
    assert content["nu_low"] < nu < content["nu_high"]
    assert f"{answer.loo_rms_pct} % rms" in answer.text()
    answer.plot(tmp_path / "shroud.svg")
    assert "<svg" in (tmp_path / "shroud.svg").read_text(encoding="utf-8")


def test_re_outside_the_tests_is_said_and_a_heat_capacity_alone_is_refused():
    assert "Re 500 is outside" in shroud(radius_ratio=1.5, ventilation=0.2, re=500).text()
    with pytest.raises(InputError, match="need both"):
        shroud(radius_ratio=1.5, ventilation=0.2, re=5000, heat_capacity=60)


def test_predict_answers_inside_the_tested_shrouds_and_never_outside(cli):
    flags = "predict", "--re", 9000, "--json", "--radius-ratio", 1.38, "--ventilation"
    nu = json.loads(cli(*flags, 0.254).out)["answer"]["nu"]
    assert nu == pytest.approx(0.148 * (9000 * 1.87) ** 0.633, rel=1e-3)
    refused = cli(*flags, 0.4)
    assert refused.code == 2 and "outside the tested shrouds" in refused.err
