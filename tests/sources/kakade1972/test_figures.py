import pytest

from cylheat.sources.kakade1972.figures import figures


def test_the_points_implied_by_the_text_are_marked_as_no_measurements(study):
    drawing = next(each for each in figures(study("kakade1972")) if "4.24" in each.covers)
    (implied,) = (line for line in drawing.figure.axes[0].lines if line.get_marker() == "x")
    assert "not measured" in implied.get_label()
    below_squire = [1.01 * 2000**0.5 / 1.83, 1.01 * 6000**0.5 / 1.47]
    assert list(implied.get_ydata()[:2]) == pytest.approx(below_squire, abs=0.05)


@pytest.mark.parametrize("number", ["4.19", "4.22"])
def test_schmidt_and_wenner_stand_in_the_panel_that_names_their_figure(study, number):
    """Lines 410 and 412 put both figures at Re 39,800."""
    drawing = next(each for each in figures(study("kakade1972")) if number in each.covers)
    (panel,) = (axes for axes in drawing.figure.axes if number in axes.get_title("left"))
    assert "39,800" in panel.get_title("left") and "second-hand" in drawing.caption
    assert any(201 in line.get_ydata() for line in panel.lines if line.get_marker() == "x")
