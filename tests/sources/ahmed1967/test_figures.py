import pytest

from cylheat.sources.ahmed1967.figures import figures


@pytest.fixture(scope="module")
def drawings(study):
    return {drawing.name: drawing for drawing in figures(study("ahmed1967"))}


def test_each_figure_that_the_catalogue_promises_is_drawn_once(ahmed, drawings):
    promised = [f.figure for f in ahmed.source.figures if f.status in ("regenerated", "partial")]
    assert sorted(n for drawing in drawings.values() for n in drawing.covers) == sorted(promised)


@pytest.mark.parametrize("name", ["figures18-19", "figures20-21", "figures22-24", "figures25-26"])
def test_a_panel_of_lost_points_says_so_and_holds_lines_within_the_fitted_range(drawings, name):
    drawn = [a for a in drawings[name].figure.axes if a.lines and "Gas temp" not in a.get_xlabel()]
    assert len(drawn) >= 2
    for axes in drawn:
        assert any("only; points lost" in text.get_text() for text in axes.texts)
        assert {line.get_marker() for line in axes.lines} == {"None"}
        assert max(line.get_xdata().max() for line in axes.lines) <= 40


def test_no_curve_is_drawn_for_the_mixture_that_was_run_only_beyond_the_fit(drawings):
    axes = drawings["figures22-24"].figure.axes[1]
    assert "N₂–CO₂" in axes.get_title("left")
    assert not [*axes.lines, *axes.collections]
    (band,) = axes.patches
    assert (band.get_x(), band.get_x() + band.get_width()) == (55, 75)


def test_figure_19_draws_the_helium_fit_at_the_legends_ratio(drawings):
    axes = drawings["figures18-19"].figure.axes[3]
    assert axes.texts[0].get_text() == "803 K"
    own, overall = (0.1708 + 0.5094 * 5**0.45) / 1.5**0.14, 0.2068 + 0.4966 * 5**0.45
    assert axes.lines[0].get_ydata()[0] == pytest.approx(100 * (own / overall - 1))


def test_the_table_of_constants_keeps_the_printed_digits(drawings):
    cells = drawings["figures16-17"].figure.axes[1].tables[0].get_celld()
    third, fifth = ([cells[row, c].get_text().get_text() for c in range(3, 10)] for row in (3, 5))
    assert third == ["0.2260", "0.4925", "0.45", "0.15", "0.0599", "0.0600", "0.167"]
    assert fifth[-3:] == ["0.0385", "–", "–"]
