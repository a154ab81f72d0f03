import pytest


def test_the_front_of_the_surviving_curve_meets_squires_theory(study):
    """Schmidt and Wenner's stagnation Nu is known to agree with 1.01 sqrt(Re)."""
    curve = study("daryabeigi1986")["figure10"].rows.set_index("angle_deg")
    assert curve.loc[0, "nu"] == pytest.approx(1.01 * 39800**0.5, rel=0.01)
    assert curve.index[curve["reading"] == "legible"].tolist() == [60, 150]
