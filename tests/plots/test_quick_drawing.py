"""The quick ways of drawing give the picture that Matplotlib's own give."""

import io
from xml.etree import ElementTree

import numpy as np
import pytest
from matplotlib.backends.backend_agg import FigureCanvasAgg
from PIL import Image
from scipy.ndimage import binary_dilation

from cylheat.plots import png, style
from cylheat.plots.drawing import save
from cylheat.plots.rulers import Ruler


def plotted(scale="linear", limits=(0, 12)):
    figure, panels = style.panels(1, 2, (5, 2.5), sharey=True)
    for axes in panels:
        axes.plot([1, 2, 9], [-2, 3, 5], "o-", label="runs at $T_s$")
        axes.set(xlabel="Reynolds number, Re", xscale=scale, xlim=limits)
        axes.locator_params("y", nbins=4)  # or their number would follow the layout
        if scale == "log":
            style.log_scale(axes, y=False)
        else:
            axes.locator_params("x", nbins=6)
    panels[0].set_ylabel("Error of\n$\\sqrt{Nu}$ (%)")
    style.titles(panels, ("One", "Two"))
    style.legend(figure, below=True)
    return figure


def has_rulers(figure):
    return any(isinstance(artist, Ruler) for axes in figure.axes for artist in axes.artists)


def ink(picture):
    return np.asarray(picture.convert("L")) < 160


@pytest.mark.parametrize(
    ("scale", "limits"), [("linear", (0, 12)), ("linear", (10, -0.5)), ("log", (0.3, 4e4))]
)
def test_ticks_and_texts_stand_where_matplotlib_puts_them(tmp_path, scale, limits):
    quick, usual = plotted(scale, limits), plotted(scale, limits)
    save(quick, tmp_path / "quick")
    assert has_rulers(quick)
    usual.set_layout_engine("none")
    for axes, placed in zip(usual.axes, quick.axes, strict=True):
        axes.set_position(placed.get_position())
    canvas = FigureCanvasAgg(usual)
    canvas.draw()
    ours = ink(Image.open(tmp_path / "quick.png"))
    theirs = ink(Image.fromarray(np.asarray(canvas.buffer_rgba())))
    for one, other in ((ours, theirs), (theirs, ours)):
        assert not (one & ~binary_dilation(other, np.ones((3, 3)), iterations=6)).any()  # 2 points
    assert ours.sum() == pytest.approx(theirs.sum(), rel=0.1)
    assert not (ours[[0, -1]].any() or ours[:, [0, -1]].any())


@pytest.mark.parametrize(
    "change",
    [
        lambda axes: axes.twinx(),
        lambda axes: axes.minorticks_on(),
        lambda axes: axes.tick_params(labelrotation=45),
        lambda axes: axes.set_xticks([1, 2], ["a", "b"], rotation=45),
        lambda axes: axes.set_ylim(0, 3e12),
        lambda axes: axes.legend(bbox_to_anchor=(1, 1)),
        lambda axes: axes.figure.colorbar(axes.scatter([1], [1], c=[1]), ax=axes),
    ],
)
def test_a_figure_that_needs_more_is_left_to_matplotlib(tmp_path, change):
    figure = plotted()
    change(figure.axes[1])
    save(figure, tmp_path / "a", ["png"], dpi=50)
    assert not has_rulers(figure)


def test_an_svg_defines_each_glyph_that_it_uses_and_keeps_text_as_text(tmp_path):
    for name in "ab":  # the second meets glyphs that the first has set
        figure, text = plotted(), "<script a=\"1\"> & 'x' -->"
        figure.axes[0].set_title(text)
        save(figure, tmp_path / name)
        elements = list(ElementTree.parse(tmp_path / f"{name}.svg").iter())
        used = {each.get("{http://www.w3.org/1999/xlink}href") for each in elements} - {None}
        assert len(used) > 20
        assert used <= {f"#{each.get('id')}" for each in elements}
        assert text in {each.get("aria-label") for each in elements}
    assert (tmp_path / "a.svg").read_bytes() == (tmp_path / "b.svg").read_bytes()


def test_pillow_reads_back_every_pixel_and_the_resolution():
    pixels = np.random.default_rng(0).integers(0, 256, (7, 13, 4), dtype=np.uint8)
    picture = Image.open(io.BytesIO(png.encoded(pixels, 300)))
    assert (np.asarray(picture) == pixels[:, :, :3]).all()
    assert picture.info["dpi"] == pytest.approx((300, 300), abs=0.01)
