"""How often a wrong scale of an axis is caught, and how often a sound reading is refused."""

from dataclasses import replace

import numpy as np
import pytest

from cylheat.contribute.figure_checks import objections, refuses
from cylheat.digitised.series import Curve
from cylheat.tables.calibration import Calibration
from cylheat.tables.source import Axis
from cylheat.tables.tracings import Tracing
from tests.digitising import made_up
from tests.digitising.scans import pixels_of

TRIALS = 100
#: The curve, its scatter, the span of the points and of the report, and the marks of the axes.
CASES = {
    "nitrogen": (lambda re: made_up.ahmed(re, 2), 0.031, (15, 39), (4, 40), ((10, 50), (1, 3))),
    "helium": (lambda re: made_up.ahmed(re, 2), 0.012, (5, 11), (4, 40), ((4, 20), (1, 2))),
    "tube": (made_up.morgan, 0.061, (1800, 14_000), (1000, 20_000), made_up.TUBE_AXES),
}


def refused(case, told, bias=0.0, log=(True, True), counts=refuses):
    """The share of sets of ten points, `bias` times their scatter off the law, that is refused."""
    law, scatter, span, limits, (x, y) = CASES[case]
    random, count = np.random.default_rng(5), 0
    marks = pixels_of([(x[0], y[0]), (x[1], y[0]), (x[0], y[0]), (x[0], y[1])], x, y, log)
    axes = Axis("re", "Re", range=limits), Axis("nu", "Nu")
    blank = Tracing(
        "1", 1, "A", "a", "a", np.empty(0), Calibration(tuple(map(tuple, marks)), (*x, *y), told)
    )
    for _ in range(TRIALS):
        re = np.exp(random.uniform(*np.log(span), 10))
        points = np.column_stack([re, law(re) * (1 + scatter * (bias + random.normal(size=10)))])
        tracing = replace(blank, given=np.array(pixels_of(points, x, y, log)))
        found = objections([tracing], axes, [Curve("the law", law, scatter)], linear=not any(log))
        count += any(map(counts, found))
    return count / TRIALS


@pytest.mark.parametrize("case", CASES)
@pytest.mark.parametrize("told", [(False, True), (True, False), (False, False)])
def test_a_log_axis_taken_as_linear_is_caught(case, told):
    assert refused(case, told) >= 0.9


@pytest.mark.parametrize("case", CASES)
@pytest.mark.parametrize("log", [(False, True), (True, False)])
def test_one_linear_axis_taken_as_log_is_caught(case, log):
    assert refused(case, (True, True), log=log) >= 0.8


@pytest.mark.parametrize("case", CASES)
@pytest.mark.parametrize("log", [(False, False), (False, True)])
def test_linear_axes_taken_as_log_never_pass_in_silence(case, log):
    """Two such errors can cancel along a power law, and then only the figure's ticks can tell."""

    def names_the_scale(note):
        return refuses(note) or note.code == "contribute.fig_may_be_linear"

    assert refused(case, (True, True), log=log, counts=names_the_scale) == 1


@pytest.mark.parametrize("case", CASES)
@pytest.mark.parametrize("bias", [-2, -1, 0, 1, 2])
def test_a_sound_reading_is_seldom_refused(case, bias):
    assert refused(case, (True, True), bias) <= 0.05


@pytest.mark.parametrize("case", CASES)
def test_axes_that_are_linear_and_said_to_be_are_taken(case):
    assert refused(case, (False, False), log=(False, False)) <= 0.05
