"""The figures that span the sources show the data, whatever sources there are."""

import numpy as np
import pytest

from cylheat.cross_source.analysis import compare
from cylheat.cross_source.figures import figures, marks
from cylheat.plots.catalogue import draw_all

pytestmark = pytest.mark.filterwarnings("error")


def markers(axes):
    lines = [line.get_xydata() for line in axes.lines if line.get_linestyle() == "None"]
    return np.concatenate(lines)


@pytest.fixture(scope="module")
def drawn(reports, comparison):
    return {drawing.name: drawing for drawing in figures(reports, comparison)}


def test_the_overview_holds_every_measurement(reports, drawn):
    rows = [s.published("measurements")[["re_film", "nu_film"]].dropna() for s in reports.values()]
    plotted = markers(drawn["overview"].figure.axes[0])
    assert sorted(map(tuple, plotted)) == sorted(map(tuple, np.concatenate(rows)))


def test_at_a_fixed_mach_number_the_overview_runs_from_kinetic_theory_to_the_continuum(drawn):
    lines = drawn["overview"].figure.axes[0].lines
    (continuum,) = (line for line in lines if line.get_label() == "cylheat_unified, continuum")
    fixed = [line.get_xydata() for line in lines if line.get_label() == "cylheat_unified, fixed M"]
    assert [line[-1, 1] for line in fixed] == pytest.approx(
        [continuum.get_ydata()[-1]] * 3, rel=0.02
    )
    re, nu = fixed[-1][0]
    kn = np.sqrt(np.pi * 1.4 / 2) * 0.8 / re
    assert nu == pytest.approx(0.0284 * 11.5 / kn, rel=0.15)  # Baldwin's free-molecule law, M 0.8


def test_the_errors_of_the_unified_law_are_the_held_out_ones(drawn, comparison):
    errors = markers(drawn["unified_errors"].figure.axes[0])[:, 1]
    held_out = comparison.unified_fit.rows["held_out_pct"]
    assert list(errors[: len(held_out)]) == list(held_out)


def test_the_reports_all_stand_on_the_film_temperature(drawn):
    assert "as their source gives them" not in drawn["overview"].caption


def test_our_residuals_have_a_scale_of_their_own(drawn):
    limits = [axes.get_ylim() for axes in drawn["residuals"].figure.axes]
    assert len(set(limits[:4])) == len(set(limits[4:])) == 1
    assert np.ptp(limits[4]) < np.ptp(limits[0])


def test_the_scoreboard_ranks_laws_inside_their_range_on_the_same_rows(drawn, comparison):
    panels = drawn["scoreboard"].figure.axes
    (axes,) = (each for each in panels if "Kakade" in each.get_title("left"))
    labels, errors = list(axes.yaxis.get_major_formatter().seq), list(markers(axes)[:, 0])
    scores = comparison.scores.query("source == 'kakade1972'").set_index("correlation")["rms_pct"]
    assert errors[labels.index("Whitaker")] == scores["whitaker"]
    assert errors == sorted(errors)
    assert "Collis–Williams" not in labels  # a law for wires, up to Re 140


def test_the_map_names_the_gap(drawn):
    assert "Re 77 to 15,000" in drawn["coverage"].figure.axes[0].texts[0].get_text()
    assert "Re 77 to 15,000" in drawn["coverage"].caption


def test_a_large_source_is_thinned_and_keeps_its_ends(added):
    re = np.random.default_rng(0).permutation(np.geomspace(0.01, 1e7, 50_000))
    studies = added(re_published=re, nu_published=re**0.5)
    overview = next(figures(studies, compare(studies)))
    plotted = markers(overview.figure.axes[0])[:, 0]
    assert (len(plotted), plotted.min(), plotted.max()) == (marks.MOST_POINTS, 0.01, 1e7)
    assert "thinned" in overview.caption
    assert "as their source gives them" in overview.caption


def test_one_bare_row_with_an_awkward_label_can_be_drawn(added, tmp_path):
    studies = added(r"_$\frac{ 50% <b>$", re_published=[500.0], nu_published=[11.0])
    rows = draw_all(
        figures(studies, compare(studies)), [], tmp_path, tmp_path.relative_to(tmp_path)
    )
    assert [row["figure"] for row in rows] == ["overview", "residuals", "scoreboard", "coverage"]
    assert all((tmp_path / row["path"]).stat().st_size for row in rows)
