import pytest


def test_the_sentence_on_squire_implies_two_points_that_are_no_measurements(study):
    """1.01 sqrt(2000) / 1.83 and 1.01 sqrt(6000) / 1.47."""
    kakade = study("kakade1972")
    points = kakade["implied_stagnation"].rows
    assert points["nu"][:2].tolist() == pytest.approx([24.7, 53.2])
    assert "implied_stagnation" not in {publication.frame for publication in kakade.publications}
    verdicts = kakade.claims.set_index("id")["verdict"]
    assert set(verdicts[verdicts.index.str.contains("squire")]) == {"untestable"}


def test_schmidt_and_wenner_are_as_daryabeigi_has_them_and_cannot_refute(study):
    """No source reads another, so this test keeps the copy in Kakade's source.yaml true."""
    kakade, columns = study("kakade1972"), ["re", "angle_deg", "nu", "reading"]
    theirs = study("daryabeigi1986")["figure10"].rows[columns]
    assert kakade["schmidt_wenner"].rows[columns].to_dict("list") == theirs.to_dict("list")
    claim = kakade.claims.set_index("id").loc["kakade1972-schmidt-wenner-front-to-side"]
    assert claim["verdict"] == "untestable"
    assert f"Our {100 * (1 - 164 / 655):.0f} misses" in claim["explanation"]
