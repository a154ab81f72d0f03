import pytest

from cylheat.sources.ahmed1967.figures import figures


@pytest.fixture(scope="module")
def drawings(study):
    return {drawing.name: drawing for drawing in figures(study("ahmed1967"))}


def test_each_figure_that_the_catalogue_promises_is_drawn_once(ahmed, drawings):
    promised = [f.figure for f in ahmed.source.figures if f.status in ("regenerated", "partial")]
    assert sorted(n for drawing in drawings.values() for n in drawing.covers) == sorted(promised)


@pytest.mark.parametrize("name", ["figures18-19", "figures20-21", "figures22-24", "figures25-26"])
def test_a_panel_of_lost_points_says_so_and_holds_curves_alone(drawings, name):
    for axes in drawings[name].figure.axes:
        assert any("only; points lost" in text.get_text() for text in axes.texts)
        assert {line.get_marker() for line in axes.lines} == {"None"}


def test_the_mixture_that_was_run_beyond_the_fit_has_its_curves_there(drawings):
    for axes in drawings["figures22-24"].figure.axes[2:4]:
        assert "N₂–CO₂" in axes.get_title("left")
        assert axes.lines[0].get_xdata()[[0, -1]] == pytest.approx([55, 75])


def test_figure_19_has_nu_and_the_loaded_nu_on_axes_of_their_own(drawings):
    plain, loaded = drawings["figures18-19"].figure.axes[2:]
    at_5 = 0.2068 + 0.4966 * 5**0.45
    assert plain.lines[0].get_ydata()[0] == pytest.approx(at_5 / 1.5**0.15)  # the legend's 803 K
    assert [line.get_ydata()[0] for line in loaded.lines] == pytest.approx([at_5])
    assert "ν∞" in loaded.get_ylabel()
    assert "ν∞" not in plain.get_ylabel()


def test_the_printed_exponents_are_plotted(drawings):
    by_temperature, by_viscosity = drawings["figures16-17"].figure.axes[2].lines
    assert list(by_temperature.get_xdata()) == [0.26, 0.21, 0.25, 0.23]
    assert list(by_viscosity.get_xdata()) == [0.16, 0.14, 0.15, 0.14, 0.15]
