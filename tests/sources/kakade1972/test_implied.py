import pytest


def test_the_sentence_on_squire_implies_two_points_that_are_no_measurements(study):
    """1.01 sqrt(2000) / 1.83 and 1.01 sqrt(6000) / 1.47."""
    kakade = study("kakade1972")
    points = kakade["implied_stagnation"].rows
    assert points["nu"][:2].tolist() == pytest.approx([24.7, 53.2])
    assert "implied_stagnation" not in {publication.frame for publication in kakade.publications}
    verdicts = kakade.claims.set_index("id")["verdict"]
    assert set(verdicts[verdicts.index.str.contains("squire")]) == {"untestable"}
