import functools
import math

import ht
import numpy as np
import pandas as pd
import pytest

import cylheat
from cylheat import InputError, StatisticsWarning, correlations


def test_every_library_law_gets_the_figures_of_the_table():
    found = cylheat.score(correlations.names("mean"))
    pd.testing.assert_frame_equal(found, cylheat.load("scores"), check_dtype=False)


@pytest.mark.parametrize(
    ("name", "reference", "law"),
    [
        ("churchill_bernstein", "film", lambda re, pr: ht.Nu_cylinder_Churchill_Bernstein(re, pr)),
        ("scadron_warshawsky", "fluid", lambda re: 0.431 * re**0.5),
    ],
)
def test_a_plain_function_gets_the_figures_of_the_same_law(name, reference, law):
    columns = ["source", "n", "bias_pct", "rms_pct"]
    expected = cylheat.load("scores").query("correlation == @name")[columns]
    assert cylheat.score(law, reference=reference)[columns].values.tolist() == (
        expected.values.tolist()
    )


def test_rows_with_only_re_and_nu_are_taken_as_given_and_another_fluid_gets_no_pr_of_air():
    own = pd.DataFrame({"re_published": 100, "nu_published": 4, "pr": [None, None, 0.49]})
    own = own.assign(source=[*"abc"], fluid=["air", *["40 % He + 60 % N2"] * 2])
    plain = cylheat.score(lambda re: 0.5 * re**0.5, own, reference="fluid")
    assert plain[["n", "n_in_range", "bias_pct"]].values.tolist() == [[1, 1, 25]] * 3
    with_pr = cylheat.score(lambda re, pr: (re * pr) ** 0.5, own)
    assert with_pr["n"].tolist() == [1, 0, 1] and with_pr["bias_pct"][2] == 75
    assert cylheat.score("collis_williams", own)["n_in_range"].tolist() == [1, 0, 0]


def test_suspect_rows_are_left_out_aloud(rows):
    with pytest.warns(StatisticsWarning, match="not ok"):
        table = cylheat.score("hilpert", rows.head(3).assign(quality=["ok", "suspect", "ok"]))
    assert table["n"].tolist() == [2]


def test_a_law_that_changes_its_arguments_changes_no_rows(rows):
    def doubling(re):
        re *= 2
        return re

    table = cylheat.score([doubling, lambda re: 2 * re], rows).set_index("correlation")
    assert table.loc["doubling"].values.tolist() == table.loc["your_law"].values.tolist()


def test_defaults_and_partials_hold_constants():
    def law(re, c, m=0.5):
        return c * re**m

    made = correlations.from_function(functools.partial(law, c=2.0))
    assert (made.name, made.uses, made(re=[4, 9]).tolist()) == ("law", ("re",), [4, 6])


@pytest.mark.parametrize(
    ("law", "more", "cause"),
    [
        (lambda Re: Re, {}, "Did you mean re"),
        (lambda re, c: c * re, {}, 'takes "c"'),
        (lambda re: math.sqrt(re), {}, "np.sqrt"),
        (lambda re: re if re > 4 else 1, {}, "np.where"),
        (lambda re: None, {}, "real numbers"),
        (lambda re: re[:1], {}, "one Nu for each point"),
        (lambda re, turbulence: re, {}, "needs turbulence"),
        (np.sqrt, {}, "named arguments|by keyword"),
        (3.0, {}, "named arguments"),
        (lambda re: re, {"reference": "wall"}, '"film" or "fluid"'),
        ("zukauskas", {"reference": "film"}, "does not apply"),
        ("squire", {}, "no mean Nu"),
        ([lambda re: re, lambda re: 2 * re], {}, "Two of the laws"),
    ],
)
def test_a_bad_law_is_refused_with_its_cause(rows, law, more, cause):
    with pytest.raises(InputError, match=cause):
        cylheat.score(law, rows.head(5), **more)
