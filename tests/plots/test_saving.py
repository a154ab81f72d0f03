from pathlib import Path
from xml.etree import ElementTree

import pandas as pd
import pytest
from PIL import Image

from cylheat.errors import InputError
from cylheat.plots import style
from cylheat.plots.catalogue import draw_all
from cylheat.plots.drawing import Drawing, save
from cylheat.plots.values import plotted_table


def drawn(root, **settings):
    figure, (axes,) = style.panels(size=(3, 2))
    axes.plot([1, 2, 3], [2, 3, 5], "o-", label="$Nu_f$")
    axes.set(xlabel="Reynolds number $Re_f$", ylabel="Nu")
    style.legend(figure)
    root.mkdir()
    rows = draw_all([Drawing("a", figure, "A caption.")], [], root, Path("x"), **settings)
    return rows, {path.name: path.read_bytes() for path in (root / "x").iterdir()}


def test_every_format_has_the_same_bytes_at_another_time(tmp_path, monkeypatch):
    _, first = drawn(tmp_path / "1", formats=("png", "svg", "pdf"))
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "86400")
    _, second = drawn(tmp_path / "2", formats=("png", "svg", "pdf"))
    assert set(first) == {"a.png", "a.svg", "a.pdf", "a.csv"}
    assert first == second


def test_formats_and_resolution_change_the_files_and_not_the_catalogue(tmp_path):
    usual, _ = drawn(tmp_path / "1")
    rows, files = drawn(tmp_path / "2", formats=("png",), dpi=100)
    assert rows == usual
    assert set(files) == {"a.png", "a.csv"}
    assert Image.open(tmp_path / "2/x/a.png").size == (300, 200)


def test_an_unknown_format_is_refused(tmp_path):
    with pytest.raises(InputError, match="tiff"):
        drawn(tmp_path / "1", formats=("png", "tiff"))


def test_an_svg_keeps_text_as_text(tmp_path):
    (figure, (axes,)), text = style.panels(), "<script a=\"1\"> & 'x' -->"
    axes.set_title(text)
    save(figure, tmp_path / "a")
    tree = ElementTree.parse(tmp_path / "a.svg")
    assert text in [each.text for each in tree.iterfind(".//{*}text")]
    assert tree.find(".//{*}script") is None


def test_a_figure_is_laid_out_once_for_all_formats(tmp_path, monkeypatch):
    figure, _ = style.panels()
    engine, calls = type(figure.get_layout_engine()), []
    monkeypatch.setattr(engine, "execute", lambda _, placed: calls.append(placed))
    save(figure, tmp_path / "a", ("png", "svg", "pdf"))
    assert calls == [figure]


def test_the_plotted_values_stand_beside_the_figure(tmp_path):
    figure, (left, right) = style.panels(1, 2, sharey=True)
    left.plot([1, 2], [3, 4], "o", color="red", label="=runs")
    left.axhline(0)
    right.plot([5, float("nan")], [6, 7], "o", color="red", mfc="none")
    right.plot([0, 1], [8, 9], color="blue")
    left.set(xlabel="Re", ylabel="Nu")
    right.set(xlabel="Kn")
    style.titles((left, right), ("One", "Two"))
    draw_all([Drawing("a", figure, "A caption.")], [], tmp_path, Path("x"))
    assert pd.read_csv(tmp_path / "x/a.csv").fillna("").to_numpy().tolist() == [
        ["(a) One", 1, "'=runs", "point", "Re", 1, "Nu", 3],
        ["(a) One", 1, "'=runs", "point", "Re", 2, "Nu", 4],
        ["(b) Two", 1, "'=runs", "hollow point", "Kn", 5, "Nu", 6],
        ["(b) Two", 2, "", "line", "Kn", 0, "Nu", 8],
        ["(b) Two", 2, "", "line", "Kn", 1, "Nu", 9],
    ]


def test_a_cell_of_a_map_is_named_by_its_ticks_and_not_by_its_place():
    figure, (axes,) = style.panels()
    axes.pcolormesh([[7, 8]])
    style.ticks(axes.xaxis, [0.5, 1.5], ["1.1", "2.1"])
    style.ticks(axes.yaxis, [0.5], ["0.09"])
    cells = plotted_table(figure)[["x", "y", "z"]].to_numpy().tolist()
    assert cells == [["1.1", "0.09", 7], ["2.1", "0.09", 8]]
