"""The effective diameter of a shroud, from points made with Table 6's own values."""

import numpy as np
import pandas as pd
import pytest
from scipy import stats

from cylheat.sources.daryabeigi1986 import method, refits
from tests.digitising.made_up import TABLE_6, tube_points


def test_the_standard_error_of_a_diameter_covers_the_truth_as_often_as_it_should(study):
    own, random, covered = study("daryabeigi1986"), np.random.default_rng(6), []
    for diameter, scatter in [*TABLE_6.values()] * 30:
        re, nu = tube_points(random, diameter, scatter, repeats=2).T
        rows = pd.DataFrame({"id": range(12), "re_published": re, "nu_published": nu}).assign(
            effective_diameter_ratio=method.effective_diameter_ratio(re, nu),
            **dict.fromkeys(["radius_ratio_nominal", "ventilation_nominal", "series", "frame"], 1),
        )
        fit, name = refits.effective_diameter(own, rows), "effective_diameter_mm"
        covered.append(
            abs(fit[name] - diameter) < stats.t(11).ppf(0.975) * fit.standard_errors[name]
        )
    assert np.mean(covered) == pytest.approx(0.95, abs=0.03)
