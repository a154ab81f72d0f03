"""The one state of a stream, against the tables of a perfect gas and against CoolProp."""

import numpy as np
import pytest

from cylheat.physics._fluid_models import coolprop
from cylheat.physics.stream import Stream


def test_fast_air_follows_the_isentropic_relations():
    t_static = 293.15 - 250**2 / (2 * 1004.7)
    air = Stream.of("air", 250.0, 20e3, 293.15)
    assert air.t_static == pytest.approx(t_static, abs=0.05)
    assert air.mach == pytest.approx(250 / np.sqrt(1.4 * 287.05 * t_static), rel=1e-3)
    assert air.knudsen(5e-6) == pytest.approx(7.748e-8 * 287.05 * t_static / 20e3 / 5e-6, rel=1e-3)


def test_re_and_pr_stand_at_the_static_temperature():
    gas = Stream.of("N2", 300.0, 50e3, 400.0)
    rho, mu, pr = (
        coolprop().PropsSI(key, "T", float(gas.t_static), "P", 50e3, "N2")
        for key in ("D", "V", "Prandtl")
    )
    assert (gas.reynolds(1e-3), gas.prandtl) == pytest.approx((rho * 300 * 1e-3 / mu, pr))
    assert gas.knudsen(1e-3) == pytest.approx(1.483 * gas.mach / gas.reynolds(1e-3), rel=1e-3)


@pytest.mark.parametrize("fluid", ["helium", "He:0.5,N2:0.5"])
def test_the_recovery_factor_goes_as_the_root_of_pr(fluid):
    """Pohlhausen's laminar layer recovers the root of Pr, and Baldwin's wire 0.687 in air."""
    gas = Stream.of(fluid, 300.0, 1e5, 300.0)
    factor = (gas.recovery_temperature(1e-4) - gas.t_static) / (gas.t_total - gas.t_static)
    assert factor == pytest.approx(0.687 * np.sqrt(gas.total.prandtl / 0.71), rel=1e-6)


def test_a_liquid_has_one_temperature_and_no_mean_free_path():
    water = Stream.of("water", 20.0, 1e6, 300.0)
    assert water.t_static == water.recovery_temperature(water.knudsen(1e-3)) == 300.0
    assert np.isnan(water.knudsen(1e-3))


def test_a_stream_too_fast_for_its_total_temperature_is_nan():
    assert np.isnan(Stream.of("air", [100.0, 900.0], 1e5, 300.0).mach).tolist() == [False, True]


@pytest.mark.parametrize("fluid", ["air", "CO2", "helium"])
def test_a_stream_made_from_its_numbers_has_them(fluid):
    rng = np.random.default_rng(0)
    mach, kn = np.append(rng.uniform(0, 1.2, 20), 0), 10 ** rng.uniform(-2, 1, 21)
    found = Stream.from_numbers(fluid, mach, 350.0, kn=kn, diameter=5e-6)
    assert found.mach == pytest.approx(mach, rel=1e-7)
    assert found.knudsen(5e-6) == pytest.approx(kn, rel=1e-7)


def test_hot_air_from_its_static_temperature():
    """By Sutherland's viscosity, and gamma 1.324 and cp 1175 J/(kg K) of the gas tables."""
    air = Stream.from_static("air", 300.0, 1e5, 1200.0)
    viscosity, density = 1.458e-6 * 1200**1.5 / (1200 + 110.4), 1e5 / (287.05 * 1200)
    path = viscosity / density * np.sqrt(np.pi / (2 * 287.05 * 1200))
    assert air.t_total == pytest.approx(1200 + 300**2 / (2 * 1175), abs=0.1)
    assert air.mach == pytest.approx(300 / np.sqrt(1.324 * 287.05 * 1200), rel=2e-3)
    # Sutherland's law runs 5 % low here, and Baldwin's path 25 %.
    assert air.knudsen(1e-4, hard_spheres=True) == pytest.approx(path / 1e-4, rel=0.06)
