import numpy as np
import pytest

from cylheat.correlations import get, large, shroud
from cylheat.sources.daryabeigi1986.figures import figures

SHROUD = ["radius_ratio_nominal", "ventilation_nominal"]


@pytest.fixture
def shrouds(study):
    return study("daryabeigi1986")


def test_no_curve_is_published_as_a_measurement(shrouds):
    assert {publication.table for publication in shrouds.publications} == {"conditions"}


def test_conditions_are_six_bare_and_each_shroud_in_its_tested_orientations(shrouds):
    rows = shrouds.published("conditions")
    assert rows["id"].is_unique
    assert sorted(rows["re_nominal"].dropna()) == [1800, 2700, 4000, 6000, 9000, 14_000]
    angles = rows.groupby("record")["shroud_angle_deg"].agg(list).to_dict()
    assert angles == {str(tube): [0, 15, 30] if tube <= 4 else [0, 30] for tube in range(1, 11)}
    sixth = rows[rows["record"] == "6"].iloc[0]
    assert (sixth.ocr_line, sixth.radius_ratio, sixth.ventilation) == (326, 1.38, 0.173)


def test_the_assumed_room_is_not_published_as_a_condition(shrouds):
    assert not {"t_fluid_k", "t_surface_k"} & set(shrouds.published("conditions"))


def test_table_5s_nu_uncertainty_is_recomputed_within_a_tenth(shrouds):
    found = shrouds["table5"]["nu_uncertainty_recomputed_pct"].tolist()
    assert found == pytest.approx([9.6, 8.4, 7.8, 7.4, 7.2, 7.0], abs=0.1)


def test_the_librarys_constants_are_those_of_tables_3_and_6(shrouds):
    ratios = shrouds["table6"].rows.set_index(SHROUD)["effective_diameter_ratio"]
    assert ratios.to_dict() == shroud.EFFECTIVE_DIAMETER_RATIO
    assert list(ratios.index) == list(shrouds["table2"].rows.set_index(SHROUD).index)
    table = shrouds["table3"].rows
    morgan = table[["morgan_re_from", "morgan_c", "morgan_n"]].dropna()
    assert morgan.to_numpy().tolist() == [list(row) for row in large.MORGAN.rows]
    hilpert = table[["hilpert_c", "hilpert_n"]]
    assert hilpert.to_numpy().tolist() == [list(row[1:]) for row in large.HILPERT.rows]


def test_the_model_frame_is_the_librarys_correlation(shrouds):
    rows = shrouds["shroud_model"].rows
    radius, share = (rows[column] for column in SHROUD)
    expected = get("daryabeigi_ash")(re=rows["re"], radius_ratio=radius, ventilation=share)
    assert rows["nu_model"].tolist() == pytest.approx(expected.tolist(), rel=5e-4)
    assert set(rows.query("quality == 'suspect'")["effective_diameter_ratio"]) == {1.2}


@pytest.mark.parametrize(
    ("claim", "expected", "verdict"),
    [
        ("greatest-gain", 100 * (1.87**0.633 - 1), "reproduced"),
        ("low-ventilation-hinders", 100 * (0.79**0.471 - 1), "reproduced"),
        ("beats-solid-cylinder", 14.75 / 12.7, "reproduced"),
        ("blockage", 100 * (0.822 * (7.9 / 300) ** 2 + 1.2 * 7.9 / 1200), "reproduced"),
        ("thermocouple-depth", 1040 * 0.25e-3 / 0.52, "differs"),
        ("enclosure-balances", 0.430 + 0.215 - 0.639, "differs"),
    ],
)
def test_a_claim_has_its_closed_form(shrouds, claim, expected, verdict):
    row = shrouds.claims.set_index("id").loc[f"daryabeigi1986-{claim}"]
    assert row["recomputed"] == pytest.approx(expected, rel=2e-3)
    assert row["verdict"] == verdict


def test_both_conduction_models_balance_their_energy(shrouds):
    along, around = shrouds["axial_grids"].rows, shrouds["angular_grids"].rows
    lost = along["convected_w"] + along["conducted_w"]
    assert lost.to_numpy() == pytest.approx(26 * 13 * 0.0079, rel=1e-5)
    assert around["convected_w_m"].to_numpy() == pytest.approx(26 / 2, rel=1e-5)


def test_each_finer_grid_at_least_halves_the_change(shrouds):
    series = [rows["conducted_w"] for _, rows in shrouds["axial_grids"].rows.groupby("h_w_m2k")]
    for values in [*series, shrouds["angular_grids"]["departure_k"]]:
        changes = np.abs(np.diff(values))
        assert (changes[1:] < changes[:-1] / 2).all()
        assert changes[-1] < 0.003 * values.iloc[-1]


def test_the_axial_model_is_the_closed_form_fin(shrouds):
    rows = shrouds["axial_profile"].rows
    peak = rows.groupby("h_w_m2k")["rise_k"].transform("max")
    miss = ((rows["rise_k"] - rows["fin_rise_k"]) / peak).abs()
    assert miss[rows["z_m"] < 0.0381].max() < 0.002
    assert miss.max() < 0.03


def test_a_figure_of_curves_says_that_it_holds_no_measured_points(shrouds):
    drawings = list(figures(shrouds))
    promised = {f.figure for f in shrouds.source.figures if f.status in ("partial", "regenerated")}
    assert {figure for drawing in drawings for figure in drawing.covers} == promised
    for drawing in drawings:
        if drawing.name not in ("local_nusselt", "effective_diameters"):  # these plot tables
            assert drawing.figure.get_suptitle().startswith("Curves only")


def test_our_cubics_keep_the_reports_limits_and_pass_near_table_6(shrouds):
    """Lines 1242 to 1244: zero for a closed shroud, and one for an open one."""
    (drawing,) = (each for each in figures(shrouds) if "18" in each.covers)
    cubics = [line for line in drawing.figure.axes[0].lines if line.get_linestyle() == ":"]
    most_open = [(0.359, 11.08, 0.94), (0.254, 14.75, 1.14), (0.25, 12.47, 0.90)]  # mm, and its ±
    for line, (share, diameter, spread) in zip(cubics, most_open, strict=True):
        assert line.get_ydata()[[0, -1]] == pytest.approx([0, 1])
        assert 7.9 * np.interp(share, *line.get_data()) == pytest.approx(diameter, abs=2 * spread)


def test_the_fall_along_the_measured_length_is_held_against_a_temperatures_uncertainty(shrouds):
    row = shrouds.claims.set_index("id").loc["daryabeigi1986-measured-length-uniform"]
    assert (row["tolerance"], row["verdict"]) == (0.25, "differs")  # line 942
