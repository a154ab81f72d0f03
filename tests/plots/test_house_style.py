"""Every figure of the archive follows one style, and nothing in it is cut off."""

import re
from itertools import combinations
from string import ascii_lowercase

import pytest

from cylheat.cross_source.analysis import compare
from cylheat.cross_source.figures import figures
from cylheat.pipeline.chain import hook
from cylheat.plots.drawing import lay_out

REPORTS = ("ahmed1967", "baldwin1958", "cuffel1964", "daryabeigi1986", "kakade1972")


@pytest.fixture(scope="module", params=[*REPORTS, "all"])
def drawings(request, study):
    if request.param == "all":
        studies = {name: study(name) for name in REPORTS}
        return list(figures(studies, compare(studies)))
    own = study(request.param)
    return list(hook(own.source, "figures", "figures")(own))


def legends(figure):
    return [*figure.legends, *filter(None, (axes.get_legend() for axes in figure.axes))]


def test_panels_are_lettered_in_order(drawings):
    for drawing in drawings:
        panels = [axes for axes in drawing.figure.axes if not hasattr(axes, "_colorbar")]
        if len(panels) > 1:
            letters = [(axes.get_title("left") or axes.get_xlabel())[:4] for axes in panels]
            assert letters == [f"({c}) " for c in ascii_lowercase[: len(panels)]], drawing.name


def test_no_words_point_to_a_numbered_equation_or_a_name_in_the_code(drawings):
    for drawing in drawings:
        words = [drawing.caption, *(axes.get_title("left") for axes in drawing.figure.axes)]
        words += [text.get_text() for each in legends(drawing.figure) for text in each.get_texts()]
        prose = re.sub(r"cylheat_(slip|unified)|\$.*?\$", "", " ".join(words))
        assert not re.findall(r"(?i)\b(?:eqs?\.?|equations?) A?\d|\w+_\w+|footing", prose)


def test_legends_fit_the_page_and_labels_keep_apart(drawings):
    for drawing in drawings:
        figure = drawing.figure
        lay_out(figure)
        renderer = figure.canvas.get_renderer()
        for each in (*figure.legends, *figure.texts):
            box = each.get_window_extent(renderer)
            assert 0 <= box.x0 < box.x1 <= figure.bbox.width, drawing.name
            assert not box.count_overlaps([axes.bbox for axes in figure.axes]), drawing.name
        for axes in figure.axes:
            boxes = [text.get_window_extent(renderer).shrunk(1, 0.7) for text in axes.texts]
            assert not any(a.overlaps(b) for a, b in combinations(boxes, 2)), drawing.name
