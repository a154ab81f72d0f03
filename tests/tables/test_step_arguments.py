"""Whatever reaches a step's function is in its lineage."""

import json
import threading
from dataclasses import dataclass
from functools import cache, partial

import numpy as np
import pandas as pd
import pytest
from scipy.interpolate import PchipInterpolator

from cylheat.lineage.arguments import Option
from cylheat.study import Study

WORDS = {"meaning": "A test", "equation": "y = f(x)"}


@pytest.fixture
def study(made_up):
    return Study(*made_up.read(), pd.DataFrame())


def recorded(study, function, column="y", **given):
    step = study["runs"].derive(column, function, **WORDS, x="watts", **given).steps[column]
    json.dumps(list(step.constants), allow_nan=False)
    return {constant["argument"]: constant["value_used"] for constant in step.constants}


def scaled(factor, x):
    return factor * x


def times(factor):
    return lambda x: factor * x


@dataclass
class Gain:
    factor: float

    def apply(self, x):
        return self.factor * x

    __call__ = apply


@pytest.mark.parametrize(
    ("function", "argument"),
    [
        (partial(scaled, 3.0), "factor"),
        (partial(scaled, factor=3.0), "factor"),
        (times(3.0), "factor"),
        (lambda x, factor=3.0: factor * x, "factor"),
        (lambda x, *, factor=3.0: factor * x, "factor"),
        (Gain(3.0).apply, "self.factor"),
        (Gain(3.0), "self.factor"),
        (partial(lambda inner, x: inner(x), times(3.0)), "inner.factor"),
        (partial(lambda inner, x: inner() * x, cache(lambda factor=3.0: factor)), "inner.factor"),
        (partial(lambda by, x: by["a"] * x, {"a": 3.0}), "by.a"),
    ],
)
def test_a_number_is_recorded_however_it_reaches_the_function(study, function, argument):
    assert recorded(study, function)[argument] == 3.0
    assert study["runs"]["y"][0] == 8.25  # three times 2.75 W


def test_an_overridden_value_is_not_recorded(study):
    assert recorded(study, partial(scaled, factor=3.0), factor=2.0) == {"factor": 2.0}


def test_options_arrive_as_they_are(study):
    def step(x, name, negate, how):
        return how(x) * (-1 if negate is True and name == "air" else 1)

    found = recorded(study, step, name=Option("air"), negate=True, how=Option(np.square))
    assert found == {"name": "air", "negate": True, "how": "square"}
    assert study["runs"]["y"][0] == -7.5625


@pytest.mark.parametrize(
    "make",
    [
        lambda k: times(np.full(50, k)),
        lambda k: times(np.full(50, k) * np.nan ** (np.arange(50) % 2)),
        lambda k: PchipInterpolator([0, 1, 99], [0, k, 9]),
    ],
)
def test_different_arrays_leave_different_records(study, make):
    assert recorded(study, make(1.0), "a") == recorded(study, make(1.0), "b")
    assert recorded(study, make(1.0), "c") != recorded(study, make(2.0), "d")


def test_a_function_that_holds_the_study_records_its_constants_and_frames(study):
    found = recorded(study, lambda x: x / study.source["diameter"].si)
    assert found["study.source.diameter"] == 0.0127
    assert "SHA-256" in found["study.frames.runs.runs"]


def test_what_cannot_be_recorded_is_refused(study):
    lock = threading.Lock()
    with pytest.raises(TypeError, match="lock reaches the step as a lock"):
        recorded(study, lambda x: x * lock.locked())
    assert "y" not in study["runs"]
