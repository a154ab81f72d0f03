"""Each correlation against ht, or against numbers that a report prints."""

from pathlib import Path

import ht
import numpy as np
import pandas as pd
import pytest

from cylheat.correlations import get, shroud
from cylheat.errors import InputError

RAW = Path(__file__).parents[2] / "raw"
RE = np.array([0.5, 1, 40, 40.001, 999, 1e3, 6071, 2e5, 9e5, 1e7])


def nu(name, **inputs):
    return get(name)(out_of_range="ignore", **inputs)


@pytest.mark.parametrize("pr", [0.7, 10.0, 150.0])
@pytest.mark.parametrize(
    ("name", "oracle"),
    [
        ("churchill_bernstein", ht.Nu_cylinder_Churchill_Bernstein),
        ("zukauskas", ht.Nu_cylinder_Zukauskas),
        ("sanitjai_goldstein", ht.Nu_cylinder_Sanitjai_Goldstein),
        ("fand", ht.Nu_cylinder_Fand),
        ("mcadams", ht.Nu_cylinder_McAdams),
        ("perkins_leppert", ht.Nu_cylinder_Perkins_Leppert_1962),
        ("perkins_leppert_1964", ht.Nu_cylinder_Perkins_Leppert_1964),
    ],
)
def test_the_standards_agree_with_ht(name, oracle, pr):
    expected = [oracle(re, pr) for re in RE]
    np.testing.assert_allclose(nu(name, re=RE, pr=pr), expected, rtol=1e-12)
    np.testing.assert_allclose(nu(name, re=RE, pr=np.full_like(RE, pr)), expected, rtol=1e-12)


def test_wall_corrections_agree_with_ht():
    assert nu("zukauskas", re=7992, pr=0.707, pr_ratio=0.707 / 0.69) == pytest.approx(
        ht.Nu_cylinder_Zukauskas(7992, 0.707, 0.69)
    )
    assert nu("perkins_leppert", re=6071, pr=5, mu_ratio=2) == pytest.approx(
        ht.Nu_cylinder_Perkins_Leppert_1962(6071, 5, mu=2, muw=1)
    )


def test_whitaker_has_the_exponent_that_ht_documents_and_not_the_one_it_computes():
    theirs = ht.Nu_cylinder_Whitaker(6071, 5, mu=2, muw=1)
    assert nu("whitaker", re=6071, pr=5, mu_ratio=2) == pytest.approx(theirs * 5**0.1)


def test_collis_williams_gives_the_nu_of_cuffels_thermometer():
    assert nu("collis_williams", re=1312.5) == pytest.approx(18.68, abs=0.01)


def test_cuffel_passes_through_a_reading_taken_at_the_bulk_velocity():
    # Table VIII, 7.87 ft/s: Re^0.45 = 1.6892 beside a reduced Nu of 1.2304.
    assert nu("cuffel", re=1.6892 ** (1 / 0.45)) == pytest.approx(1.2304, abs=2e-4)


def test_the_oseen_form_meets_the_main_one_where_it_ends():
    assert nu("collis_williams_oseen", re=0.05) == pytest.approx(
        nu("collis_williams", re=0.05), rel=0.01
    )
    assert np.isnan(nu("collis_williams_oseen", re=20))


@pytest.mark.parametrize(
    ("name", "joints", "step"),
    [
        ("hilpert", [4, 40, 4e3, 4e4], 0.011),
        ("hilpert_incropera", [4, 40, 4e3, 4e4], 0.016),
        ("morgan", [35, 5e3, 5e4], 0.01),
        ("collis_williams", [44], 0.003),
        ("mcadams_air", [1e3], 0.06),
        ("ototake", [5e3], 0.06),
    ],
)
def test_printed_branches_nearly_meet(name, joints, step):
    re = np.array(joints, dtype=float)
    ratio = nu(name, re=re * 1.000001, pr=0.71) / nu(name, re=re * 0.999999, pr=0.71)
    np.testing.assert_allclose(ratio, 1, atol=step)


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("kramers", 0.42 * 0.7**0.2 + 0.57 * 0.7**0.33 * 5),
        ("van_der_hegge_zijnen", 2.875),
        ("collis_williams", (0.24 + 0.56 * 25**0.45) * (2 / 3) ** 0.17),
        ("hilpert_loading", 0.821 * (25 * (1 / 3) ** 0.25) ** 0.385),
        ("ahmed_temperature", (0.2068 + 0.4966 * 25**0.45) * 1.5**-0.15),
        ("churchill_brier", 0.6 * 0.7**0.33 * 5 * 3**0.12),
        ("churchill_brier_bulk", 0.6 * 0.7 ** (1 / 3) * 5 * 3**0.12),
    ],
)
def test_printed_equations_at_the_conditions_of_ahmeds_figure_27(name, expected):
    assert nu(name, re=25, pr=0.7, t_fluid_k=1200, t_surface_k=400) == pytest.approx(expected)


@pytest.mark.parametrize("gas", ["nitrogen", "helium"])
@pytest.mark.parametrize("varied", ["gas", "surface"])
def test_ahmeds_two_ratios_describe_the_same_data(gas, varied):
    # For both gases the kinematic viscosity goes about as T^1.65.
    case = {"re": 15, "t_fluid_k": 1200, "t_surface_k": 400, "kinematic_ratio": 1.5**1.65}
    by_viscosity = nu(f"ahmed_{gas}_{varied}_viscosity", **case)
    assert nu(f"ahmed_{gas}_{varied}_temperature", **case) == pytest.approx(by_viscosity, rel=0.01)
    assert nu("ahmed", **case) == pytest.approx(by_viscosity, rel=0.015)


@pytest.mark.parametrize(
    ("table", "ratio"), [("figure16", "temperature"), ("figure17", "viscosity")]
)
def test_ahmeds_constants_are_those_of_the_transcribed_tables(table, ratio):
    printed = pd.read_csv(RAW / "ahmed1967" / f"{table}.csv").head(4)
    order = ["nitrogen_gas", "helium_gas", "nitrogen_surface", "helium_surface"]
    ours = pd.DataFrame(get(f"ahmed_{case}_{ratio}").constants for case in order)
    np.testing.assert_array_equal(ours, printed[ours.columns])


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("douglas_churchill", 460 + 1280),
        ("richardson", 370 + 570),
        ("richardson_upper", 550 + 840),
        ("squire", 1010),
        ("scadron_warshawsky", 431),
    ],
)
def test_equations_at_a_reynolds_number_with_whole_roots(name, expected):
    assert nu(name, re=1e6) == pytest.approx(expected)


def test_fand_keswani_follows_the_data_that_it_joins():
    low, high = np.array([0.1, 1, 10, 40]), np.array([1e3, 1e4, 1e5])
    np.testing.assert_allclose(nu("fand_keswani", re=low), nu("collis_williams", re=low), 0.05)
    np.testing.assert_allclose(nu("fand_keswani", re=high), nu("morgan", re=high), 0.06)


@pytest.mark.parametrize("name", ["hilpert", "morgan"])
def test_eight_times_the_prandtl_number_of_air_doubles_nu(name):
    assert nu(f"{name}_prandtl", re=500, pr=8 * 0.71) == pytest.approx(2 * nu(name, re=500))


def test_knudsen_katz_starts_near_squire_and_falls_with_the_cube_of_the_angle():
    front, side, behind = nu("knudsen_katz", re=3500, pr=0.72, angle_deg=[0, 45, 120])
    assert front == pytest.approx(nu("squire", re=3500), rel=0.015)
    assert side / front == pytest.approx(7 / 8)
    assert np.isnan(behind)


def test_the_turbulence_factor_is_one_in_a_quiet_stream():
    assert nu("dyban_epik", re=1e4) == 1
    assert nu("dyban_epik", re=1e4, turbulence=0.04) == pytest.approx(1.2)


def test_free_molecule_nu_at_rest_is_the_closed_form():
    assert nu("free_molecule", kn=4, mach=0) == pytest.approx(0.0297 * 3 * np.pi / 4)


def test_the_best_shroud_gains_about_half_as_the_report_says():
    gains = [
        nu("daryabeigi_ash", re=9000, radius_ratio=radius, ventilation=share)
        / nu("morgan", re=9000)
        for radius, share in shroud.EFFECTIVE_DIAMETER_RATIO
    ]
    assert max(gains) == pytest.approx(1.5, abs=0.02)


@pytest.mark.parametrize("mode", ["warn", "nan", "ignore"])
def test_an_untested_shroud_is_refused(mode):
    with pytest.raises(InputError, match=r"radius ratio 1\.4 and ventilation 0\.36 was tested"):
        get("daryabeigi_ash")(re=4e3, radius_ratio=[1.1, 1.4], ventilation=0.36, out_of_range=mode)


@pytest.mark.parametrize("t_wire_f", [100, 150, 210])
def test_the_jump_is_that_of_cuffels_equations_52_and_56(t_wire_f):
    from CoolProp.CoolProp import PropsSI

    diameter, pressure, t_air, t_wire = 25.4e-6, 14.3 * 6894.76, 311.0, (t_wire_f + 459.67) / 1.8
    distance = 0.3048 * (3.5204e-7 + 1.1286e-9 * t_wire_f + 6.667e-14 * t_wire_f**2)
    k_film, k_wire = (PropsSI("L", "T", t, "P", 1e5, "air") for t in ((t_air + t_wire) / 2, t_wire))
    state = {"re": 3.0, "t_fluid_k": t_air, "t_surface_k": t_wire}
    kn = 7.748e-8 * 287.05 * t_air / (pressure * diameter)
    jump = 1 / get("collis_williams_jump")(kn=kn, **state) - 1 / get("collis_williams")(**state)
    assert jump == pytest.approx(distance / diameter * k_film / k_wire, rel=0.03)
