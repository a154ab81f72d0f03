"""Over many made-up series: two readers' parts add up, and no symbol counts twice."""

from pathlib import Path

import numpy as np
import pytest

from cylheat.digitised.counting import Point, count
from cylheat.digitised.series import Choice
from cylheat.tables.calibration import Calibration
from cylheat.tables.tracings import Tracing
from tests.digitising import made_up
from tests.digitising.scans import pixels_of

TRIALS = 60
X, Y = made_up.TUBE_AXES


def read(reader, points, random, marks=(*X, *Y), log=(True, True)):
    """A reader's clicks, each a pixel off, on a scan of their own, with the marks that they say."""
    tilt = {"degrees": random.uniform(-2, 2)}
    corners = pixels_of([(X[0], Y[0]), (X[1], Y[0]), (X[0], Y[0]), (X[0], Y[1])], X, Y, **tilt)
    clicks = pixels_of(points, X, Y, **tilt) + random.normal(size=points.shape)
    axes = Calibration(tuple(map(tuple, corners)), marks, log)
    tracing = Tracing("12", 1, reader, "a", "a", clicks, axes, path=Path(reader))
    numbers = enumerate(zip(tracing.values, tracing.uncertainty, strict=True))
    return [Point(tracing, Choice("a", "a", "a"), i, *own, False) for i, own in numbers]


def trials(first, second, **wrong):
    """For each trial of twelve symbols: how many count, and how many readings are disputed."""
    random, found = np.random.default_rng(3), []
    for _ in range(TRIALS):
        re = np.geomspace(1800, 14_000, 12) * random.uniform(0.95, 1.05, 12)
        symbols = np.column_stack([re, made_up.morgan(re) * random.normal(1, 0.06, 12)])
        points = read("Ann", symbols[first], random) + read("Bo", symbols[second], random, **wrong)
        count(points)
        found.append([sum(p.stands for p in points), sum(p.outcome == "disputed" for p in points)])
    return np.array(found).T


@pytest.mark.parametrize(
    ("first", "second"),
    [
        (np.s_[:6], np.s_[6:]),
        (np.s_[:8], np.s_[4:]),
        (np.s_[::2], np.s_[1::2]),
        (np.arange(12) != 3, np.arange(12) != 8),
    ],
)
def test_parts_of_a_series_add_up_to_the_whole(first, second):
    counted, disputed = trials(first, second)
    assert (set(counted), set(disputed)) == ({12}, {0})


@pytest.mark.parametrize("part", [np.s_[:], np.s_[3:9]])
@pytest.mark.parametrize(
    "wrong",
    [
        {"marks": (1000, 20_000, 10, 120)},
        {"marks": (1000, 24_000, 10, 100)},
        {"marks": (1100, 22_000, 9, 90)},
        {"log": (True, False)},
    ],
)
def test_the_same_symbols_under_wrong_marks_are_disputed_and_count_once(part, wrong):
    counted, disputed = trials(np.s_[:], part, **wrong)
    assert set(counted) == {12}
    assert disputed.min() > 0
