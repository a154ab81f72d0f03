import matplotlib as mpl
import numpy as np
import pandas as pd
import pytest
from scipy.optimize import curve_fit

import cylheat
from cylheat import InputError, StatisticsWarning
from cylheat.correlations import unified

pytestmark = pytest.mark.filterwarnings("error::cylheat.stats.rows.StatisticsWarning")
START = {"c": 0.2, "m": 0.6}


def power(re, c, m):
    return c * re**m


def made_up(seed, n=40, random=0.05, common=0.2):
    """Nu = 0.5 Re^0.5, with errors of each row and one error of scale."""
    draw, re = np.random.default_rng(seed), np.geomspace(1, 1000, n)
    nu = 0.5 * re**0.5 * (1 + random * draw.normal(size=n)) * np.exp(common * draw.normal())
    columns = {"u_nu_film_random": random * nu, "u_nu_film_common": common * nu}
    return pd.DataFrame({"re_film": re, "nu_film": nu, **columns})


def test_equal_weights_agree_with_scipy_on_relative_errors():
    own = made_up(1)
    values, matrix = curve_fit(power, own["re_film"], own["nu_film"], sigma=own["nu_film"])
    result = cylheat.fit(power, START, own)
    assert list(result.constants.values()) == pytest.approx(values, rel=1e-5)
    assert result.covariance.to_numpy() == pytest.approx(matrix, rel=1e-3)


def test_peelles_own_case_lies_between_its_two_points():
    nu = np.array([1.5, 1.0])
    own = pd.DataFrame({"re_film": 1.0, "nu_film": nu})
    own = own.assign(u_nu_film_random=0.1 * nu, u_nu_film_common=0.2 * nu)
    weights = np.linalg.inv(cylheat.covariance(own)).sum(axis=0)
    assert weights @ nu / weights.sum() == pytest.approx(0.88, abs=0.005)  # the puzzle
    result = cylheat.fit(lambda c: c, {"c": 1.0}, own, weights="covariance")
    assert result.constants["c"] == pytest.approx(np.sqrt(1.5))


def test_the_weighted_fit_finds_a_known_truth_within_its_standard_errors():
    fits = [
        cylheat.fit(power, START, made_up(seed), weights="covariance", groups=None)
        for seed in range(60)
    ]
    values = pd.DataFrame([each.constants for each in fits])
    errors = pd.DataFrame([each.standard_errors for each in fits])
    misses = pd.DataFrame(
        {
            "c": np.log(values["c"] / 0.5) / (errors["c"] / values["c"]),
            "m": (values["m"] - 0.5) / errors["m"],
        }
    )
    assert (misses.mean().abs() < 3 / np.sqrt(60)).all()
    assert misses.std().between(0.75, 1.25).all()
    assert max(abs(each.bias_pct) for each in fits) < 0.5  # the puzzle would make it -60


def test_the_standard_errors_carry_the_archives_whole_covariance_through_the_fit(rows):
    own = rows.query("source == 'baldwin1958'").head(150)
    relative = cylheat.covariance(own).to_numpy() / np.outer(own["nu_film"], own["nu_film"])
    parts = cylheat.load("uncertainties").query("shared_by == 'source' and id in @own.id")
    common = parts.pivot(index="id", columns="component", values="u_relative").loc[own["id"]]
    weights = 1 / (relative - common.to_numpy() @ common.to_numpy().T).sum(axis=1)
    noise = np.linalg.cholesky(relative) @ np.random.default_rng(3).normal(size=len(own))
    own = own.assign(nu_film=0.5 * own["mach"] ** 0.3 * np.exp(0.3 * noise))
    design = np.column_stack([np.ones(len(own)), np.log(own["mach"])])
    response = np.linalg.solve(design.T * weights @ design, design.T * weights)
    result = cylheat.fit(
        lambda mach, a, m: np.exp(a) * mach**m, {"a": 0, "m": 0}, own, weights="covariance"
    )
    values = response @ np.log(own["nu_film"])
    assert list(result.constants.values()) == pytest.approx(values, rel=1e-6)
    assert result.covariance.to_numpy() == pytest.approx(response @ relative @ response.T, rel=1e-4)


def test_with_one_error_of_scale_it_agrees_with_generalised_least_squares():
    own = made_up(1, random=np.linspace(0.02, 0.1, 40))
    own["u_nu_film_random"] *= 2  # so that there is no lack of fit
    relative = cylheat.covariance(own) / np.outer(own["nu_film"], own["nu_film"])
    values, matrix = curve_fit(
        lambda re, c, m: np.log(power(re, c, m)),
        own["re_film"],
        np.log(own["nu_film"]),
        sigma=relative.to_numpy(),
        absolute_sigma=True,
    )
    result = cylheat.fit(power, START, own, weights="covariance", groups=None)
    assert list(result.constants.values()) == pytest.approx(values, rel=1e-5)
    assert result.covariance.to_numpy() == pytest.approx(matrix, rel=1e-3)


def test_an_uncertain_re_counts_through_the_laws_slope():
    own = made_up(2, random=0.01, common=0).assign(u_re_film=lambda t: 0.1 * t["re_film"])
    result = cylheat.fit(lambda re, c: c * re**0.5, {"c": 1}, own, weights="covariance")
    relative = result.standard_errors["c"] / result.constants["c"]
    assert relative == pytest.approx(np.hypot(0.01, 0.05) / np.sqrt(40), rel=1e-3)


def test_a_law_of_the_wrong_shape_stays_among_the_rows_and_says_so(rows):
    with pytest.warns(StatisticsWarning, match="does not describe these rows"):
        result = cylheat.fit(power, start=START, rows=rows, weights="covariance", groups=None)
    assert result.weights == "covariance" and result.chi2_per_dof > 2
    assert result.lack_of_fit_pct["setting"] > 5
    assert abs(result.bias_pct) < 10 and 0.25 < (result.rows["error_pct"] > 0).mean() < 0.75


def test_a_source_weighs_by_its_shared_error_and_not_by_its_count_of_rows():
    many, few = made_up(0, n=60, common=0.2), made_up(1, n=6, common=0.01)
    own = pd.concat([many.assign(source="a"), few.assign(source="b")], ignore_index=True)
    result = cylheat.fit(lambda re, c: c * re**0.5, {"c": 1}, own, weights="covariance")
    assert result.standard_errors["c"] / result.constants["c"] < 0.035
    assert abs(result.rows.query("source == 'b'")["error_pct"].mean()) < 1


def test_sources_that_disagree_widen_the_standard_errors():
    one, other = (made_up(seed, random=0.01, common=0.01) for seed in (0, 1))
    own = pd.concat([one.assign(source="a"), (other * [1, 1.3, 1.3, 1.3]).assign(source="b")])
    with pytest.warns(StatisticsWarning, match="does not describe these rows"):
        result = cylheat.fit(
            lambda re, c: c * re**0.5, {"c": 1}, own.reset_index(), weights="covariance"
        )
    assert result.standard_errors["c"] == pytest.approx(0.5 * 0.3 / 2, rel=0.15)


def test_several_modest_shared_errors_cannot_draw_a_fit_off_its_rows(rows):
    def law(re, pr, kn, mach, t_fluid_k, t_surface_k, **constants):
        free = unified.air_free_nusselt(kn, mach, t_fluid_k, t_surface_k)
        return unified.nusselt(re, pr, free, mach, t_fluid_k, t_surface_k, 1, constants)

    wire, start = rows.query("source == 'baldwin1958'"), unified.read_fit()["constants"]
    result = cylheat.fit(law, start, wire, weights="covariance", groups=None)
    assert result.chi2_per_dof < 2 and abs(result.bias_pct) < 3


def test_the_order_of_the_rows_does_not_change_a_weighted_fit(rows):
    tubes = rows.query("source == 'kakade1972'")
    one, other = (
        cylheat.fit(power, START, each, weights="covariance") for each in (tubes, tubes[::-1])
    )
    assert one.constants == pytest.approx(other.constants)
    assert one.cv_rms_pct == pytest.approx(other.cv_rms_pct)


def test_repeats_of_a_setting_do_not_shrink_the_standard_errors():
    own = made_up(4).assign(setting=range(40))
    once, repeated = (
        cylheat.fit(power, START, each) for each in (own, pd.concat([own] * 9, ignore_index=True))
    )
    assert repeated.standard_errors == pytest.approx(once.standard_errors, rel=0.3)
    assert repeated.cv_rms_pct == pytest.approx(once.cv_rms_pct)


def test_validation_leaves_out_the_column_that_is_named():
    own = pd.DataFrame({"re_film": 1.0, "nu_film": [1, 1, 2, 2], "rig": [*"aabb"]})
    result = cylheat.fit(lambda c: c, {"c": 1}, own, groups="rig")
    assert result.rows["held_out_pct"].tolist() == pytest.approx([100, 100, -50, -50])
    assert result.cv_rms_pct == pytest.approx(np.sqrt((100**2 + 50**2) / 2))
    with pytest.warns(StatisticsWarning, match="no cv_rms_pct"):
        assert np.isnan(cylheat.fit(lambda c: c, {"c": 1}, own, groups="source").cv_rms_pct)


def test_rows_without_an_input_or_an_uncertainty_are_left_out_aloud():
    own = made_up(5).assign(mach=0.1)
    own.loc[0, "mach"] = own.loc[1, ["u_nu_film_random", "u_nu_film_common"]] = np.nan
    with pytest.warns(StatisticsWarning) as caught:
        result = cylheat.fit(lambda re, mach, c: c * re**0.5, {"c": 1}, own, weights="covariance")
    assert len(caught) == 2 and result.rows.index.tolist() == list(range(2, 40))


def test_the_fitted_law_can_be_scored_and_drawn(rows):
    tubes = rows.query("source == 'kakade1972'")
    result = cylheat.fit(power, START, tubes, reference="fluid")
    table = cylheat.score(result.law, rows).set_index("source")
    assert table.loc["kakade1972", "rms_in_range_pct"] == pytest.approx(result.rms_pct, abs=0.006)
    assert table.loc["baldwin1958", "n_in_range"] == 0
    with mpl.rc_context({"font.size": 17}):
        points, curve = result.plot().axes[0].lines
        assert mpl.rcParams["font.size"] == 17
    assert points.get_ydata().tolist() == result.rows["measured"].tolist()
    assert curve.get_ydata() == pytest.approx(power(curve.get_xdata(), **result.constants))


@pytest.mark.parametrize(("pr", "fitted_in"), [(0.71, "air"), (np.linspace(4, 9, 40), "water")])
def test_a_fitted_law_says_so_in_another_fluid(pr, fitted_in):
    result = cylheat.fit(power, START, made_up(0).assign(pr=pr, fluid=fitted_in), groups=None)
    case = {"diameter": "1mm", "velocity": 0.5, "t_fluid": "20C", "t_surface": "40C"}
    for fluid in ("air", "water"):
        notes = cylheat.predict(**case, fluid=fluid, correlation=result.law).notes
        assert any("outside what power was made for" in note for note in notes) == (
            fluid != fitted_in
        )
    with pytest.raises(InputError, match=r"pass its \.law"):
        cylheat.predict(**case, correlation=result)


@pytest.mark.parametrize(
    ("law", "start", "more", "cause"),
    [
        (power, {"c": 1}, {}, 'takes "m"'),
        (power, START | {"n": 1}, {}, 'no argument "n"'),
        (power, [0.2, 0.6], {}, "start must give"),
        (power, START | {"re": 1}, {}, "is an input"),
        (power, START, {"weights": "none"}, '"equal" or "covariance"'),
        (power, START, {"groups": "seting"}, "Did you mean setting"),
        (power, START, {"rows": made_up(0, n=2)}, "more rows than constants"),
        (power, START, {"rows": made_up(0, random=0), "weights": "covariance"}, "no inverse"),
        (lambda re, a, b: a * b * re**0.5, {"a": 1, "b": 2}, {}, "cannot determine a, b"),
        (lambda re, a: np.sqrt(re - a), {"a": 5}, {}, "no finite Nu"),
        (lambda kn, a: a * kn, {"a": 5}, {}, "needs kn"),
    ],
)
def test_a_fit_that_cannot_be_made_says_why(law, start, more, cause):
    with pytest.raises(InputError, match=cause):
        cylheat.fit(law, start, **{"rows": made_up(0)} | more)
