"""The shift in the late runs, and the uncertainty that has to cover it."""

import numpy as np
import pytest

from cylheat.sources.baldwin1958 import coverage, shift
from cylheat.sources.baldwin1958.figures.shift import overheat_shift


def test_the_shift_stands_in_both_printed_columns(runs):
    """Lines 826 to 830 and 923 to 927 of the text: Kn 0.009, the same wire temperatures."""
    for column, early, late in (
        ("nu_uncorrected", 1.886 / 1.903, 2.329 / 1.996),
        ("nu_corrected", 1.584 / 1.541, 2.000 / 1.626),
    ):
        nu = runs[column]
        assert (nu[155] / nu[151], nu[1069] / nu[1065]) == pytest.approx((early, late))
        assert late - early > 0.15


def test_the_offset_of_a_setting_is_that_of_its_end_points(baldwin):
    """Nu 1.626 at 24.2 K and 2.000 at 218.8 K: Nu (1 + offset / overheat) gives -5.0 K."""
    offsets = baldwin["settings"].rows.set_index("setting")[shift.OFFSET]
    assert offsets[1065] == pytest.approx(-5.0, abs=0.3)


def test_no_other_place_for_the_step_fits_better(baldwin):
    rows = shift.settings_with_offset(baldwin)
    run, offset = rows["setting"].to_numpy(float), rows[shift.OFFSET].to_numpy()
    smooth = [np.ones(len(rows)), rows["t_total_f"], np.log(rows["knudsen"]), rows["mach"]]
    solved = {
        first: np.linalg.lstsq(np.column_stack([run >= first, *smooth]), offset)
        for first in np.sort(run)[3:-2]
    }
    best = min(solved, key=lambda first: solved[first][1][0])
    found = baldwin.fits[shift.SHIFT_FIT]
    assert best == baldwin.source["first_shifted_run"].number
    assert found["step_k"] == pytest.approx(solved[best][0][0], abs=0.01)
    assert found["step_k"] < -4 * found.standard_errors["step_k"]


def test_two_uncertainties_cover_about_95_percent_in_every_band(baldwin):
    bands = baldwin[coverage.COVERAGE].rows
    assert bands["inside_random_pct"].between(90, 99).all()


def test_baldwin_is_credited_with_the_exceptions_that_he_reports(baldwin):
    lines = baldwin.claims.set_index("id")["acknowledged_line"]
    assert lines["baldwin1958-overheat-lowers-h"] == 354
    assert lines["baldwin1958-reversal-knudsen"] == 348


def test_the_figure_tells_early_from_late_runs(baldwin):
    drawing = overheat_shift(baldwin)
    labels = drawing.figure.axes[0].get_legend_handles_labels()[1]
    assert labels == ["runs 133 to 551", "runs 1017 to 1076"]
