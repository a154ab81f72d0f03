"""The whole path: plot made-up points askew, round them to pixels, contribute them, and build."""

import io
import json
from contextlib import redirect_stdout
from types import SimpleNamespace
from urllib.parse import urlencode

import numpy as np
import pandas as pd
import pytest
from scipy.optimize import curve_fit

import cylheat
from benchmarks.harness import SNAKEMAKE, copy_project, cost
from cylheat.cli import main
from tests.digitising import made_up
from tests.digitising.made_up import AHMED, AHMED_AXES, PANELS, TABLE_6, TUBE_AXES
from tests.digitising.scans import pixels_of, project, saved
from tests.site.conftest import browser as browser

PROFILE = {"x": (0, 180), "y": (0, 250), "log": (False, False)}
FIGURE_8 = np.array([[0.1, 0.9995], [0.4, 0.994], [0.8, 0.979]])


def ahmed_scans(random):
    """His A panels, in which a condition that stands in two figures has the same points in both."""
    of_condition, ratios = {}, {}
    for figure in PANELS:
        sets = made_up.ahmed_points(figure, random, factor=1.12 if figure == "23A" else 1)
        for name, condition, ratio in made_up.legend(figure):
            sets[name] = of_condition.setdefault(condition, sets[name])
            ratios[name] = ratio
        yield "ahmed1967", figure, sets, project(sets, *AHMED_AXES)
        if figure == "18A":
            loaded = {name: own * [1, ratios[name] ** 0.15] for name, own in sets.items()}
            yield "ahmed1967", "18B", loaded, project(loaded, *AHMED_AXES, degrees=-2)


def shroud_scans(random):
    bare = {"tunnel 1": made_up.tube_points(random, repeats=3)}
    bare["tunnel 2"] = made_up.tube_points(random, repeats=3)
    yield "daryabeigi1986", "12", bare, project(bare, *TUBE_AXES)
    tests = cylheat.load("recomputed/daryabeigi1986/shroud_tests")
    for figure, (share, rows) in enumerate(tests.groupby("ventilation_nominal"), 13):
        sets = {
            row.id: made_up.tube_points(random, *TABLE_6[row.radius_ratio_nominal, share])
            for row in rows.itertuples()
        }
        yield "daryabeigi1986", str(figure), sets, project(sets, *TUBE_AXES, degrees=-1)


def other_scans():
    """Tube 4's real readings: as themselves, and standing in for the lost tube 1."""
    for figure, run, tube in (("4.12", "1", "tube4"), ("4.13", "2", "tube1")):
        sets = {tube: made_up.kakade_profile("4", run)}
        yield "kakade1972", figure, sets, project(sets, **PROFILE)
    means = {"tube2": np.array([[2000, 27], [6000, 46], [15_296, 75.25]])}
    yield "kakade1972", "4.25", means, project(means, (1000, 100_000), (10, 1000))
    curve = {"Default Dataset": FIGURE_8}
    yield "baldwin1958", "8", curve, project(curve, (0, 1), (0.96, 1), log=(False, False))


@pytest.fixture(scope="module")
def rehearsed(tmp_path_factory):
    folder, random = tmp_path_factory.mktemp("rehearsal"), np.random.default_rng(22)
    root, truth = copy_project(folder / "project", contributions=False), {}
    for source, figure, sets, scan in (*ahmed_scans(random), *shroud_scans(random), *other_scans()):
        file = saved(folder / f"{figure}.tar", scan)
        flags = ["--source", source, "--figure", figure, "--page", "57", "--by", "Ann Lee"]
        flags += [f"--series={name}=bare" for name in sets if name.startswith("tunnel")]
        with redirect_stdout(io.StringIO()):
            assert main(["contribute", "figure", str(file), *flags, "--project", str(root)]) == 0
        truth[source, figure] = sets
    cost([*SNAKEMAKE, "--cores", "2"], root)
    archive = root / "derived/archive"

    def load(table, source=None):
        rows = cylheat.load(table, archive)
        return rows[rows["source"] == source] if source else rows

    return SimpleNamespace(root=root, archive=archive, truth=truth, load=load)


def fitted(rehearsed, source, name):
    return rehearsed.load("fits", source).query("fit == @name").set_index("parameter")


def test_ahmeds_constants_return_within_their_standard_errors(rehearsed):
    found = fitted(rehearsed, "ahmed1967", "overall_viscosity").loc[list(AHMED)]
    assert (abs(found["value"] - list(AHMED.values())) < 2 * found["standard_error"]).all()


def test_the_pixels_move_his_constants_far_less_than_his_scatter_does(rehearsed):
    """SciPy's fit to the points as they were made, each condition once."""
    points = {
        condition: (rehearsed.truth["ahmed1967", figure][name], ratio)
        for figure in ("18A", "19A", "20A", "21A")
        for name, condition, ratio in made_up.legend(figure)
    }
    re, nu, ratio = np.vstack([np.c_[own, [r] * len(own)] for own, r in points.values()]).T
    best, covariance = curve_fit(
        lambda x, *c: made_up.ahmed(*x, *c), (re, ratio), nu, [*AHMED.values()]
    )
    found, errors = fitted(rehearsed, "ahmed1967", "overall_viscosity"), np.diag(covariance) ** 0.5
    assert set(found["n"]) == {len(nu)} == {130}
    assert (abs(found["value"][list(AHMED)] - best) < 0.3 * errors).all()


@pytest.mark.parametrize("ratio", ["viscosity", "temperature"])
def test_each_case_is_fitted_with_both_loading_factors(rehearsed, ratio):
    # The viscosity ratio goes as the temperature ratio to about 1.65.
    exponent = AHMED["n"] * (1 if ratio == "viscosity" else 1.65)
    for case, count, scatter in (
        ("nitrogen_gas", 50, 0.0598),
        ("helium_gas", 40, 0.0224),
        ("nitrogen_surface", 30, 0.0599),
        ("helium_surface", 30, 0.0255),
    ):
        found = fitted(rehearsed, "ahmed1967", f"{case}_{ratio}")
        assert set(found["n"]) == {count}
        assert abs(found["value"]["n"] - exponent) < 3 * found["standard_error"]["n"]
        assert found["value"]["rms_nu"] == pytest.approx(scatter, rel=3 / np.sqrt(2 * count))


def test_table_6_returns_within_the_standard_errors_that_its_scatter_gives(rehearsed):
    """A dozen points know their own scatter poorly, so the errors are those of the true one."""
    misses = []
    for (radius, share), (diameter, scatter) in TABLE_6.items():
        found = fitted(rehearsed, "daryabeigi1986", f"shroud_{radius}_{share}")
        count, exponent = found["n"].iloc[0], 0.55  # between Morgan's two
        errors = [
            diameter * scatter / 100 / exponent / np.sqrt(count),
            scatter / np.sqrt(2 * count),
        ]
        values = found["value"][["effective_diameter_mm", "nu_scatter_pct"]].to_numpy()
        misses.append((values - [diameter, scatter]) / errors)
    assert np.abs(misses).max() < 3
    assert (np.sqrt(np.mean(np.square(misses), axis=0)) < 1.5).all()


def test_kakades_readings_return_within_their_digitising_uncertainty(rehearsed):
    rows = rehearsed.load("local_nusselt").query("read_from == 'figure'")
    stated = rehearsed.load("uncertainties").query("component == 'digitising'").set_index("id")
    angle, nu = rehearsed.truth["kakade1972", "4.13"]["tube1"].T
    assert list(rows["angle_deg"]) == list(angle)
    allowed = stated["u_relative"][rows["id"]].to_numpy() * nu
    assert (abs(rows["nu_published"] - nu) < allowed).all()
    assert (allowed < 0.005 * nu).all()
    assert set(zip(rows["re_published"], rows["page"], strict=True)) == {(54_500, 57)}


def test_a_tube_that_the_tables_hold_checks_them_and_adds_nothing(rehearsed):
    rows = rehearsed.load("recomputed/kakade1972/figure4_12_points")
    assert set(rows["outcome"]) == {"confirms"}
    assert list(rows["repeats"]) == [f"kakade1972-readings-4-1-{a}" for a in range(0, 181, 15)]


def test_kakades_new_means_are_his_untabulated_speeds_and_the_whole_profile(rehearsed):
    rows = rehearsed.load("measurements", "kakade1972").query("read_from == 'figure'")
    expected = [[2000, 27], [6000, 46], [54_500, 153.74]]  # the last is printed in Table 4.5
    assert rows[["re_published", "nu_published"]].to_numpy() == pytest.approx(
        np.array(expected), rel=0.005
    )
    assert set(rows["id"]) <= set(rehearsed.load("uncertainties").query("u_relative > 0")["id"])


def test_kakades_new_means_are_traced_to_their_assumptions_and_reach_predict(rehearsed, cli):
    rows = rehearsed.load("measurements", "kakade1972").query("read_from == 'figure'")
    assert (np.diag(cylheat.covariance(rows, archive=rehearsed.archive)) > 0).sum() == 3
    assert rows["u_re_film"].iloc[2] / 54_500 > rows["u_re_film"].iloc[1] / 6000  # a nominal Re
    told = cli("trace", rows["id"].iloc[0], "nu_film", "--archive", rehearsed.archive).out
    assert "degF (assumed)" in told
    assert "value = [20, 70] delta_degF (printed, line 317)" in told
    answer = cylheat.predict(re=2000, archive=rehearsed.archive)
    assert "kakade1972" in {n.values["source"] for n in answer.notes if n.code == "predict.nearby"}
    band = "test == 'turbulent_tunnel'"
    now, before = rehearsed.load("unified_tests"), cylheat.load("unified_tests")
    assert now.query(band)["n"].item() == before.query(band)["n"].item()


def test_a_point_counts_once(rehearsed):
    assert len(rehearsed.load("measurements", "ahmed1967")) == 33 * 10  # conditions, and points
    again = rehearsed.load("recomputed/ahmed1967/figure18b_points")
    assert list(again["outcome"].unique()) == ["confirms"]


def test_ahmeds_law_shows_no_bias_on_points_made_from_it(rehearsed):
    score = rehearsed.load("scores", "ahmed1967").set_index("correlation").loc["ahmed"]
    assert score["n_in_range"] >= 130  # the pure gases, and the mixtures that are hot enough
    assert abs(score["bias_in_range_pct"]) < 0.6


def test_each_of_ahmeds_rows_has_its_own_gas_and_modern_columns(rehearsed):
    rows = rehearsed.load("measurements", "ahmed1967")
    pr = rows.groupby("fluid")["pr_film"].mean()
    assert len(pr) == 8
    assert pr["He"] == pytest.approx(2 / 3, rel=0.02)
    assert 0.45 < pr["He:0.4,N2:0.6"] < 0.55  # a mean of the conductivities would give under 0.4
    assert rows["nu_film"].to_numpy() == pytest.approx(rows["nu_published"], rel=1e-4)
    assert (np.diag(cylheat.covariance(rows, archive=rehearsed.archive)) > 0).all()


def test_shrouded_points_stay_out_of_the_measurements(rehearsed):
    bare, shrouded = (
        rehearsed.load(t, "daryabeigi1986") for t in ("measurements", "shroud_measurements")
    )
    assert (len(bare), len(shrouded)) == (36, 24 * 6)
    assert set(shrouded["radius_ratio"]) == {1.14, 1.38, 2.09}
    # His line for the conductivity lies 1 % below CoolProp's air.
    assert (bare["nu_film"] / bare["nu_published"]).to_numpy() == pytest.approx(0.99, abs=0.003)
    assert (
        abs(
            rehearsed.load("scores", "daryabeigi1986").set_index("correlation")["bias_pct"][
                "morgan"
            ]
        )
        < 4
    )


def test_our_own_laws_are_fitted_to_the_same_rows_as_before(rehearsed):
    ours = "fit in ('cylheat_slip', 'cylheat_unified')"
    now, before = (fits.query(ours) for fits in (rehearsed.load("fits"), cylheat.load("fits")))
    assert len(before)
    pd.testing.assert_frame_equal(now.reset_index(drop=True), before.reset_index(drop=True))


def test_claims_gaps_and_figures_follow_the_points(rehearsed):
    verdicts = rehearsed.load("claims").set_index("id")["verdict"]
    for claim in ("reynolds-exponent", "loading-lowers-nu", "break-in-curve"):
        assert verdicts[f"ahmed1967-{claim}"] == "reproduced"
    for claim in ("bare-scatter", "diameter-independent-of-re", "orientation-second-order"):
        assert verdicts[f"daryabeigi1986-{claim}"] == "reproduced"
    assert verdicts["ahmed1967-scatter"] == "differs"  # the pure gases scatter less than 0.0924
    assert not {"measured Nu and Re", "measured Nu against Re"} & set(
        rehearsed.load("gaps")["item"]
    )
    figures = rehearsed.load("figures").set_index(["source", "figure"])
    for key in (*rehearsed.truth, ("ahmed1967", "26")):
        if key[0] != "kakade1972":
            assert figures["status"][key] == "regenerated"
        assert (rehearsed.root / figures["path"][key]).is_file()
    assert "Ann Lee" in figures["caption"]["kakade1972", "4.13"]
    assert set(rehearsed.load("sources").dropna(subset="readers")["readers"]) >= {"Ann Lee"}


def test_a_reviewer_sees_the_digitised_series_first(rehearsed, cli, uncontributed):
    told = cli("diff", uncontributed, rehearsed.archive, "--markdown").out
    assert told.index("| ahmed1967 | 18A | 57 | Ann Lee |") < told.index("Verdicts that changed")


def test_any_other_figure_becomes_a_table_of_its_source(rehearsed):
    rows = rehearsed.load("recomputed/baldwin1958/figure8_points")
    assert (
        abs(rows[["mach", "recovery_ratio"]] - FIGURE_8).to_numpy()
        < rows[["u_x", "u_y"]].to_numpy()
    ).all()


def test_the_site_traces_a_point_as_python_does(rehearsed, browser):
    asked = rehearsed.load("shroud_measurements").iloc[0][["source", "frame", "id"]].to_dict()
    asked |= {"column": "nu_film", "layer": "recomputed"}
    page = browser.new_page()
    page.goto(f"{(rehearsed.root / 'derived/site/index.html').as_uri()}#trace?{urlencode(asked)}")
    found = page.evaluate(
        "async (a) => cylheat.trace(await cylheat.Source.open(a.source), a)", asked
    )
    assert found == json.loads(json.dumps(cylheat.trace(asked["id"], "nu_film", rehearsed.archive)))
    page.get_by_text("Figure 13 · page 57").wait_for()
    page.get_by_text(f"Pixel ({found['pixels'][0]['pixel_x']:g}, ").wait_for()


def test_trace_reaches_the_figure_the_page_and_the_pixel(rehearsed, cli):
    row = rehearsed.load("measurements", "ahmed1967")["id"].iloc[0]
    first = rehearsed.truth["ahmed1967", "18A"]["ahmed1967-legends-18A-1"][:1]
    ((x, y),) = pixels_of(first, *AHMED_AXES)
    found = cylheat.trace(row, "nu_film", rehearsed.archive)
    (click,) = found["pixels"]
    assert [click[key] for key in ("figure", "page", "pixel_x", "pixel_y")] == ["18A", 57, x, y]
    assert 758 in {cell["ocr_line"] for cell in found["cells"]}  # the legend's temperatures
    told = cli("trace", row, "nu_film", "--archive", rehearsed.archive).out
    assert f"Figure 18A, page 57, pixel ({x:g}, {y:g})" in told
