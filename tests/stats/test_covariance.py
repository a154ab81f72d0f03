import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import cylheat
from cylheat import InputError, StatisticsWarning
from cylheat.archive.reader import Archive
from cylheat.stats import checks

pytestmark = pytest.mark.filterwarnings("error::cylheat.stats.rows.StatisticsWarning")
RUN = "baldwin1958-table1-{}".format


@pytest.fixture(scope="module")
def whole(rows):
    return cylheat.covariance(rows)


@pytest.mark.parametrize("of", ["nu_film", "re_film"])
def test_the_diagonal_is_the_square_of_the_stored_uncertainty(rows, of):
    rows = rows.dropna(subset=f"u_{of}")
    matrix = cylheat.covariance(rows, of=of)
    assert matrix.index.tolist() == matrix.columns.tolist() == rows["id"].tolist()
    assert np.sqrt(np.diag(matrix)) == pytest.approx(rows[f"u_{of}"].to_numpy(), rel=0.006)


@pytest.mark.parametrize(
    ("other", "shared_by"),
    [(RUN(134), ["setting", "source"]), (RUN(1022), ["source"]), (None, [])],
)
def test_two_rows_covary_by_what_they_share(rows, whole, other, shared_by):
    other = other or rows.query("source == 'kakade1972'")["id"].iloc[0]
    parts = cylheat.load("uncertainties").query("shared_by in @shared_by")
    first, second = (
        parts[parts["id"] == each].set_index("component") for each in (RUN(133), other)
    )
    expected = (first["u_nu_film"] * second["u_nu_film"]).sum()
    assert whole.loc[RUN(133), other] == pytest.approx(expected, rel=0.01)


@settings(max_examples=15)
@given(places=st.lists(st.integers(0, 690), max_size=40))
def test_any_selection_is_symmetric_semi_definite_and_part_of_the_whole(rows, whole, places):
    chosen = rows.iloc[places]
    matrix = cylheat.covariance(chosen).to_numpy()
    assert (matrix == matrix.T).all()
    assert np.linalg.eigvalsh(matrix).min(initial=0) >= -1e-12 * matrix.max(initial=0)
    assert matrix == pytest.approx(whole.loc[chosen["id"], chosen["id"]].to_numpy(), rel=1e-12)


def test_rows_may_be_indexed_by_id_and_lack_other_columns(rows, whole):
    bare = rows.set_index("id")[["nu_film"]].head(20)
    pd.testing.assert_frame_equal(cylheat.covariance(bare), whole.iloc[:20, :20])


def test_opposite_signs_covary_negatively(rows, copy):
    table = pd.read_parquet(copy / "uncertainties.parquet").query("component == 'length'")
    table.loc[table["id"] == RUN(134), "sign"] *= -1
    table.to_parquet(copy / "uncertainties.parquet")
    matrix = cylheat.covariance(rows[rows["id"].isin([RUN(133), RUN(134)])], archive=copy)
    assert matrix.iloc[0, 1] == pytest.approx(-np.sqrt(np.diag(matrix).prod()))


def test_the_signs_follow_from_the_definitions_of_nu_and_re():
    parts = cylheat.load("uncertainties").query(f"id == '{RUN(133)}'").set_index("component")
    # Nu = Q / (pi l k (T_w - T_e)), less the end loss; Re = rho U D / mu
    signs = {"length": -1, "wire_temperature": -1, "recovery_factor": 1, "wire_conductivity": -1}
    assert parts["sign"][list(signs)].to_dict() == signs
    assert parts.loc["diameter", ["sign", "sign_re", "u_re_relative"]].tolist() == [-1, 1, 0.03]


def test_kakades_uncertainty_of_re_is_that_of_his_appendix(rows):
    own = rows.query("source == 'kakade1972' and id.str.contains('-runs-')")
    assert len(own)
    limit = 100 * np.sqrt(3) * own["u_re_film"] / own["re_film"]
    assert limit.to_numpy() == pytest.approx(2.35, abs=0.02)


def test_your_own_rows_share_their_common_part_and_an_unknown_one_is_left_out_aloud():
    own = pd.DataFrame(
        {"id": [*"abcd"], "source": [*"xxyy"], "nu_film": 10.0, "u_nu_film": [5, 5, 5, None]}
    ).assign(u_nu_film_common=[3, 3, 3, None])
    with pytest.warns(StatisticsWarning, match=r"Left out 1 row \(d\)") as caught:
        matrix = cylheat.covariance(own)
    assert caught[0].filename == __file__
    assert matrix.to_numpy() == pytest.approx(np.array([[25, 9, 0], [9, 25, 0], [0, 0, 25]]))


def test_a_row_that_has_lost_one_component_is_left_out(rows, copy):
    table = pd.read_parquet(copy / "uncertainties.parquet")
    table.loc[(table["id"] == RUN(133)) & (table["component"] == "length"), "u_relative"] = None
    table.to_parquet(copy / "uncertainties.parquet")
    with pytest.warns(StatisticsWarning, match=RUN(133)):
        assert len(cylheat.covariance(rows, archive=copy)) == len(rows) - 1


def test_an_archive_without_shared_by_still_ties_baldwins_settings(rows, whole, copy):
    table = pd.read_parquet(copy / "uncertainties.parquet")
    old = table.drop(columns=["shared_by", "sign", "u_re_relative", "sign_re"])
    old.to_parquet(copy / "uncertainties.parquet")
    with pytest.warns(StatisticsWarning, match="older than version 1.1.0"):
        matrix = cylheat.covariance(rows, archive=copy)
    assert np.allclose(matrix, whole, rtol=1e-12)


def test_rows_whose_uncertainty_is_not_the_archives_are_noticed(rows):
    with pytest.warns(StatisticsWarning, match="u_nu_film differs"):
        cylheat.covariance(rows.head(3).assign(u_nu_film=1.0))


@pytest.mark.parametrize(
    ("given", "cause"),
    [
        (pd.Series([1.0]), "must be a DataFrame"),
        (pd.DataFrame({"nu": [1.0]}), "no column nu_film"),
        (pd.DataFrame({"nu_film": ["a"]}), "must hold numbers"),
        (pd.DataFrame({"nu_film": [np.inf]}), "infinite"),
        (pd.DataFrame({"nu_film": [1.0], "u_nu_film": -1}), "negative"),
        (pd.DataFrame({"nu_film": [9], "u_nu_film": 1, "u_nu_film_common": 3}), "root sum"),
        (pd.DataFrame({"nu_film": [9], "u_nu_film": 1, "u_nu_film_random": 3}), "root sum"),
        (pd.DataFrame({"nu_film": [1.0, 2.0]}, index=[0, 0]), "index repeats"),
        (pd.DataFrame({"nu_film": np.ones(10_001), "u_nu_film": 0.1}), "too large"),
    ],
)
def test_bad_rows_are_refused(given, cause):
    with pytest.raises(InputError, match=cause):
        cylheat.covariance(given)


def test_baldwins_hot_rows_scatter_about_our_law_as_the_covariance_says(rows):
    hot = rows.query("source == 'baldwin1958' and t_surface_k - t_fluid_k > 111.2")
    state = {name: hot[name] for name in ("mach", "t_fluid_k", "t_surface_k")}
    law = cylheat.correlations.get("cylheat_unified")
    miss = hot["nu_film"] - law(re=hot["re_film"], pr=hot["pr_film"], kn=hot["knudsen"], **state)
    assert 0.7 < miss @ np.linalg.solve(cylheat.covariance(hot), miss) / len(hot) < 1.4


def spoil(archive, change):
    table = pd.read_parquet(archive / "measurements.parquet")
    change(table).to_parquet(archive / "measurements.parquet")
    return Archive(archive)


def as_sized(table):
    """Runs that were added from the page came after the sizing."""
    return table[(table["source"] != "baldwin1958") | table["ocr_line"].notna()]


def test_the_stored_sizes_are_those_of_greatest_likelihood(study, copy):
    found, source = (
        checks.best_sizes(spoil(copy, as_sized)),
        study("baldwin1958", "validate").source,
    )
    assert {name: source[name].number for name in found} == pytest.approx(found, rel=0.1)


def test_no_component_follows_a_runs_own_miss():
    parts = cylheat.load("uncertainties").query("source == 'baldwin1958'")
    sizes = parts.pivot(index="id", columns="component", values="u_relative")
    # Run 1021 stands far off its setting. Run 466 has its overheat and Mach number, and does not.
    alone = parts.query("shared_by == 'row'")["component"].unique()
    odd, plain = (sizes.loc[RUN(run), alone].to_numpy() for run in (1021, 466))
    assert odd == pytest.approx(plain, rel=0.05)


def test_a_half_is_judged_by_a_law_and_sizes_that_have_not_seen_it(copy):
    rows = checks.baldwins_rows(Archive()).sort_values(["setting", "id"])
    first, second = checks.halves(rows["setting"], 1)
    assert (first != second).all() and not {*rows["setting"][first]} & {*rows["setting"][second]}

    def scatter(table):
        noise = 0.1 * np.random.default_rng(0).normal(size=len(table))
        factor = np.exp(noise * table["id"].isin(rows["id"][first]))
        return table.assign(nu_film=table["nu_film"] * factor)

    found = checks.uncertainty_test(spoil(copy, scatter), 1).query("overheat == 'all'")
    noisy, quiet = found["chi2"] / found["n"]
    assert noisy > 20 and quiet < 0.3


def test_the_held_out_chi_square_is_on_target_but_for_run_1021(copy):
    archive = spoil(copy, lambda table: as_sized(table).query(f"id != '{RUN(1021)}'"))
    found = checks.uncertainty_test(archive, 10).query("overheat == 'all'")
    assert 0.7 < found["chi2"].sum() / found["n"].sum() < 1.4
