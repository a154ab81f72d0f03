"""cylheat_unified against the laws and the theory that it joins, and its shape between them."""

import shutil

import ht
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.special import erf

from cylheat import correlations
from cylheat.correlations import RangeWarning, rarefied, unified
from cylheat.errors import InputError
from cylheat.physics import fluids, free_molecule
from cylheat.project import ARCHIVE, BUNDLED

LAW = correlations.get("cylheat_unified")
R, DIAMETER = 287.05, 5e-6


def decades(low, high):
    return st.floats(np.log10(low), np.log10(high)).map(lambda power: 10**power)


def air(name, t):
    return float(getattr(fluids.properties("air", t, 1.0), name))


def wire(mach, pressure, t_fluid, t_surface):
    """The law's inputs for a wire in air, and k / D."""
    t_static, t_film = t_fluid / (1 + 0.2 * mach**2), (t_fluid + t_surface) / 2
    speed = mach * np.sqrt(1.4 * R * t_static)
    inputs = {
        "re": pressure / (R * t_film) * speed * DIAMETER / air("viscosity", t_film),
        "pr": air("prandtl", t_film),
        "kn": 7.748e-8 * R * t_static / (pressure * DIAMETER),
        "mach": mach,
    }
    return inputs | {"t_fluid_k": t_fluid, "t_surface_k": t_surface}, air(
        "conductivity", t_film
    ) / DIAMETER


@pytest.mark.parametrize("overheat", [0, 100, 230])
def test_at_kn_0_it_is_near_collis_and_williams(overheat):
    re = np.geomspace(0.02, 44, 50)
    theirs = (0.24 + 0.56 * re**0.45) * (1 + overheat / 586) ** 0.17
    ours = LAW(re=re, kn=0, t_fluid_k=293, t_surface_k=293 + overheat)
    np.testing.assert_allclose(ours, theirs, rtol=0.07)


@given(decades(1e3, 1e6), decades(0.003, 1e5), st.floats(80, 3000))
def test_from_re_1000_it_is_churchill_and_bernsteins_at_any_pr_and_overheat(re, pr, t_surface):
    ours = LAW(re=re, pr=pr, t_fluid_k=300, t_surface_k=t_surface)
    assert ours == pytest.approx(ht.Nu_cylinder_Churchill_Bernstein(re, pr), rel=0.005)


@pytest.mark.parametrize("pr", [0.01, 0.71, 7])
def test_in_creeping_flow_it_is_near_oseens_solution(pr):
    peclet = np.geomspace(1e-8, 1e-3, 20)
    oseen = 2 / (np.log(8 / peclet) - np.euler_gamma)
    np.testing.assert_allclose(LAW(re=peclet / pr, pr=pr), oseen, rtol=0.1)


@given(st.floats(150, 1500), st.floats(0.3, 2.5), decades(100, 1e5), decades(1e-3, 0.99))
def test_from_kn_100_it_is_free_molecule_theory(t_fluid, ratio, kn, mach):
    t_static = t_fluid / (1 + 0.2 * mach**2)
    pressure = 7.748e-8 * R * t_static / (kn * DIAMETER)
    inputs, h_per_nu = wire(mach, pressure, t_fluid, min(ratio * t_fluid, 2000))
    # The molecules that strike each side of the cylinder, summed round it.
    normal = mach * np.sqrt(0.7) * np.cos(np.linspace(0, 2 * np.pi, 64, endpoint=False))

    strikes = np.mean(np.exp(-(normal**2)) + np.sqrt(np.pi) * normal * (1 + erf(normal)))
    theory = 0.9 * 3 * R * pressure / np.sqrt(2 * np.pi * R * t_static) * strikes
    assert LAW(**inputs) * h_per_nu == pytest.approx(theory, rel=0.05)
    assert free_molecule.transfer_coefficient(pressure, t_static, mach) == pytest.approx(theory)


@given(decades(1, 1e7), st.floats(150, 1500), st.floats(150, 2000))
def test_it_rises_with_velocity_below_mach_half(pressure, t_fluid, t_surface):
    inputs, _ = wire(np.geomspace(1e-5, 0.5, 300), pressure, t_fluid, t_surface)
    assert (np.diff(LAW(**inputs)) > 0).all()


@given(decades(1e-3, 0.99), st.floats(150, 1500), st.floats(150, 2000))
def test_it_rises_smoothly_with_pressure_and_never_beats_free_molecules(mach, t_fluid, t_surface):
    inputs, _ = wire(mach, np.geomspace(1e-2, 1e7, 400), t_fluid, t_surface)
    nu = LAW(**inputs)
    steps = np.diff(np.log(nu))
    assert (steps > 0).all() and np.abs(np.diff(steps)).max() < 0.002
    assert (nu <= 1.01 * rarefied.air_free_nusselt(inputs["kn"], mach, t_fluid, t_surface)).all()


def test_a_continuum_nu_rises_with_re_and_with_pr_in_any_fluid():
    nu = LAW(re=np.geomspace(1e-6, 1e6, 400)[:, None], pr=np.geomspace(0.003, 1e5, 200))
    assert (np.diff(nu, axis=0) > 0).all() and (np.diff(nu, axis=1) > 0).all()
    assert LAW(re=0) == 0


@pytest.mark.parametrize("fluid", [{"pr": 0.01}, {"pr": 7}, {"pr": 0.9, "gas": 0}])
def test_a_liquid_has_no_temperature_loading(fluid):
    assert LAW(re=5, t_fluid_k=300, t_surface_k=450, **fluid) == LAW(re=5, **fluid)


def test_a_mach_number_left_out_follows_from_re_and_kn_and_is_checked():
    inputs, _ = wire(0.6, 3e4, 400.0, 600.0)
    assert LAW(**inputs | {"mach": None}) == pytest.approx(LAW(**inputs), rel=1e-3)
    with pytest.warns(RangeWarning, match="M 0 to 1"):
        LAW(re=100, kn=0.1)


def test_free_molecule_follows_the_temperature():
    inputs, _ = wire(0.0, 10.0, 1000.0, 1000.0)
    h = correlations.get("free_molecule")(**inputs) * air("conductivity", 1000) / DIAMETER
    assert h == pytest.approx(0.9 * 3 * 10 * np.sqrt(R / (2 * np.pi * 1000)), rel=0.005)


@pytest.mark.parametrize("gamma", [5 / 3, 1.4, 1.3])
def test_a_fast_free_molecule_stream_gives_up_its_kinetic_energy(gamma):
    limit = 2 * (gamma - 1) / (gamma + 1) * 300**2
    assert free_molecule.recovery_ratio(300, gamma) == pytest.approx(limit, rel=1e-4)


def test_lange_durst_breuer_and_the_range_of_zukauskas():
    law = correlations.get("lange_durst_breuer")
    assert law(re=1) == pytest.approx(0.816)
    # Bharti et al. (2007) computed these for Pr 0.7.
    np.testing.assert_allclose(law(re=[10, 20, 40]), [1.8623, 2.4653, 3.2825], rtol=0.03)
    inside = correlations.get("zukauskas").in_range(re=1000, pr=[0.01, 0.7, 500, 2000])
    assert inside.tolist() == [False, True, True, False]


def test_an_older_archive_gives_way_to_the_bundled_one_and_a_damaged_fit_is_named(tmp_path):
    shutil.copy(BUNDLED / ARCHIVE / "datapackage.json", tmp_path)
    assert correlations.get("cylheat_unified", tmp_path).constants == LAW.constants
    (tmp_path / unified.FILE_NAME).write_text('{"constants": {}}', encoding="utf-8")
    with pytest.raises(InputError, match=r"cylheat_unified\.json cannot be read"):
        correlations.get("cylheat_unified", tmp_path)
