"""Over many sets of made-up points: the authors' fits are unbiased, and their errors cover."""

import numpy as np
import pandas as pd
import pytest

from cylheat.sources.ahmed1967 import refits as ahmed
from cylheat.sources.daryabeigi1986 import method
from cylheat.sources.daryabeigi1986.refits import effective_diameter
from cylheat.sources.daryabeigi1986.shrouds import SHROUD
from tests.digitising import made_up
from tests.digitising.made_up import AHMED, PANELS, TABLE_6

TRIALS = 600


def assert_sound(misses, errors):
    """600 trials know a share to 2 %, and a dozen points' own error covers 66 % by Student's t."""
    assert (np.abs(np.mean(misses, axis=0)) < 0.3 * np.std(misses, axis=0)).all()
    assert np.mean(np.abs(misses) < errors, axis=0) == pytest.approx(0.67, abs=0.05)


def test_ahmeds_four_constants_from_two_gases_that_scatter_differently(study, monkeypatch):
    conditions = {
        condition: (ratio, *PANELS[figure][0], PANELS[figure][1], case.split("_")[0])
        for case, figure in ahmed.CASES.items()
        for _, condition, ratio in made_up.legend(figure)
    }
    rows = pd.DataFrame.from_dict(conditions, "index").loc[np.repeat(list(conditions), 10)]
    rows = rows.reset_index().assign(id="", quality="ok", frame="")
    rows.columns = ["series_key", "viscosity_ratio", "low", "high", "rms", "gas", *rows.columns[6:]]
    monkeypatch.setattr(ahmed, "_usable", lambda *_: rows)
    random, misses, errors = np.random.default_rng(0), [], []
    for _ in range(TRIALS):
        re = np.exp(random.uniform(np.log(rows["low"]), np.log(rows["high"])))
        nu = random.normal(made_up.ahmed(re, rows["viscosity_ratio"]), rows["rms"])
        rows["re_published"], rows["nu_published"] = re, nu
        found = ahmed._fitted(study("ahmed1967"), "overall", "viscosity", *ahmed.CASES.values())
        misses.append([found[name] - value for name, value in AHMED.items()])
        errors.append([found.standard_errors[name] for name in AHMED])
    assert_sound(misses, errors)


def test_table_6_from_a_dozen_points_a_shroud(study):
    random, misses, errors = np.random.default_rng(0), [], []
    names = ("effective_diameter_mm", "nu_scatter_pct")
    for shroud, printed in list(TABLE_6.items()) * (TRIALS // len(TABLE_6)):
        re, nu = made_up.tube_points(random, *printed, repeats=2).T
        rows = {"re_published": re, "nu_published": nu, **dict(zip(SHROUD, shroud, strict=True))}
        rows |= {"effective_diameter_ratio": method.effective_diameter_ratio(re, nu)}
        rows |= dict.fromkeys(("id", "frame", "series"), "")
        found = effective_diameter(study("daryabeigi1986"), pd.DataFrame(rows))
        misses.append(np.divide([found[name] for name in names], printed) - 1)
        errors.append(np.divide([found.standard_errors[name] for name in names], printed))
    assert_sound(misses, errors)
