"""Reading WebPlotDigitizer projects, against the values that a made-up scan was drawn from."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from cylheat.errors import InputError
from cylheat.tables.calibration import Calibration
from cylheat.tables.digitiser import read_project
from tests.digitising.scans import pixels_of, project, saved

X, Y = (4, 80), (1, 4)
POINTS = np.array([[5.0, 1.1], [12.5, 1.7], [40.0, 2.6], [75.0, 3.9]])


def plot(**scan):
    return project({"set 1": POINTS}, X, Y, **scan)


@given(st.floats(-100, 100), st.booleans(), st.booleans())
def test_values_return_within_their_uncertainty_however_the_scan_lies(degrees, log_x, log_y):
    scan = {"log": (log_x, log_y), "degrees": degrees}
    marks = pixels_of([(X[0], Y[0]), (X[1], Y[0]), (X[0], Y[0]), (X[0], Y[1])], X, Y, **scan)
    axes = Calibration(tuple(map(tuple, marks)), (*X, *Y), (log_x, log_y))
    pixels = pixels_of(POINTS, X, Y, **scan)
    assert (np.abs(axes.read(pixels) - POINTS) < axes.uncertainty(pixels)).all()


def test_uncertainty_is_the_scatter_that_clicks_of_one_pixel_give():
    marks = np.array([[100, 900], [500, 890], [100, 900], [90, 500.0]])
    random, point = np.random.default_rng(1), np.array([1200.0, 300.0])  # beyond the marks

    def axes(pixels):
        return Calibration(tuple(map(tuple, pixels)), (1, 10, 0, 5), (True, False))

    clicks = [
        axes(marks + random.normal(size=(4, 2))).read(point + random.normal(size=2))[0]
        for _ in range(2000)
    ]
    assert axes(marks).uncertainty(point)[0] == pytest.approx(np.std(clicks, axis=0), rel=0.06)


@pytest.mark.parametrize("name", ["plot.json", "plot.tar", "PLOT.JSON"])
def test_a_project_gives_its_points_and_leaves_no_file(tmp_path, name):
    (found,) = read_project(saved(tmp_path / name, plot(), members=["../out/wpd.json"]))
    assert (found.name, found.notes) == ("set 1", [])
    assert found.values == pytest.approx(POINTS, rel=2e-3)
    assert [path.name for path in tmp_path.iterdir()] == [name]
    assert not (tmp_path.parent / "out").exists()


def test_a_project_of_version_3_reads_alike(tmp_path):
    new = plot()
    old = {
        "version": [3, 8],
        "axesType": "XYAxes",
        "axesParameters": {"isLogX": True, "isLogY": True},
        "calibration": new["axesColl"][0]["calibrationPoints"],
        "dataSeries": new["datasetColl"],
    }
    (found,) = read_project(saved(tmp_path / "old.json", {"wpd": old}))
    assert found.values == pytest.approx(POINTS, rel=2e-3)


def test_stored_values_that_differ_are_named_and_not_used(tmp_path):
    document = plot()
    for point, value in zip(document["datasetColl"][0]["data"], POINTS * [1, 1.05], strict=True):
        point["value"] = value.tolist()
    (found,) = read_project(saved(tmp_path / "plot.json", document))
    assert found.values == pytest.approx(POINTS, rel=2e-3)
    assert "differ" in found.notes[0]
    assert "% in y" in found.notes[0]


@pytest.mark.parametrize("degrees", [2, 92])
def test_a_project_that_skips_the_rotation_is_read_so_and_told(tmp_path, degrees):
    document = project({"a": [(X[1], Y[0]), (X[0], Y[1])]}, X, Y, degrees=degrees)
    document["axesColl"][0]["noRotation"] = True
    (found,) = read_project(saved(tmp_path / "plot.json", document))
    # The far end of the x axis is lifted by 1400 sin 2° of the y axis's 1000 cos 2° pixels.
    assert found.values[0] == pytest.approx([80, 4 ** (1.4 * np.tan(np.radians(2)))], rel=2e-3)
    assert "tilted" in found.notes[0]


def mark(number, **changes):
    return lambda document: document["axesColl"][0]["calibrationPoints"][number].update(changes)


@pytest.mark.parametrize(
    ("spoil", "words"),
    [
        (lambda d: d["axesColl"][0].update(type="PolarAxes"), "polar diagram"),
        (lambda d: d["axesColl"][0].update(type="BarAxes"), "bar chart"),
        (lambda d: d["datasetColl"][0].update(axesName=""), "has no axes"),
        (lambda d: d["datasetColl"][0].update(data=[]), "no points"),
        (lambda d: d["datasetColl"][0]["data"][0].update(x=None), "not a plain number"),
        (lambda d: d["datasetColl"][0]["data"][0].update(x=1e300), "far outside"),
        (lambda d: d.pop("axesColl"), "not a WebPlotDigitizer project"),
        (mark(1, dx="1,000"), 'X2 is "1,000"'),
        (mark(1, dx="2020/01/01"), "not a plain number"),
        (mark(1, dx="4"), "coincide"),
        (mark(2, dy="0"), "above zero"),
        (mark(3, px=1500, py=1100), "same way"),
    ],
)
def test_a_faulty_project_is_refused_with_its_cause(tmp_path, spoil, words):
    document = plot()
    spoil(document)
    with pytest.raises(InputError, match=f"plot.json: .*{words}"):
        read_project(saved(tmp_path / "plot.json", document))


@pytest.mark.parametrize("content", [b"", b"x,y\n1,2\n", b"\xff\xfe\x00", b"[" * 10**5, b"3"])
@pytest.mark.parametrize("name", ["plot.json", "plot.tar"])
def test_another_kind_of_file_is_refused(tmp_path, name, content):
    (tmp_path / name).write_bytes(content)
    with pytest.raises(InputError, match=name):
        read_project(tmp_path / name)


def test_a_tar_needs_one_project(tmp_path):
    with pytest.raises(InputError, match="2 files named"):
        read_project(saved(tmp_path / "two.tar", plot(), ["a/wpd.json", "b/wpd.json"]))


def test_a_click_on_the_zero_of_a_tilted_axis_is_zero():
    marks = ((100, 850), (1000, 832), (100, 850), (86, 150))
    axes = Calibration(marks, (0, 1, 0.9, 1), (False, False))
    assert axes.read([(86, 150), (93, 500)])[:, 0].tolist() == [0, 0]
