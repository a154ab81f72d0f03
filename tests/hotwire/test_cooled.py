import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from cylheat import hotwire
from cylheat.physics import fluids

FILM = {"diameter": 0.1524e-3, "length": 1.03e-3, "t_surface": 400.0}
FLAGS = ("cooled-film", "--diameter", "0.1524mm", "--length", "1.03mm", "--fluid", "N2")


def gain(fluid, velocity, t_fluid):
    """By the correlation as Ahmed's conclusions print it."""
    hot, mean = (fluids.properties(fluid, t, 101325) for t in (t_fluid, (t_fluid + 400) / 2))
    re = velocity * FILM["diameter"] / mean.kinematic_viscosity
    nu = (0.2068 + 0.4966 * re**0.45) * (mean.kinematic_viscosity / hot.kinematic_viscosity) ** 0.15
    return float(np.pi * FILM["length"] * mean.conductivity * nu * (t_fluid - 400))


@given(
    st.sampled_from(["air", "He:0.4,N2:0.6", "N2:0.5,CO2:0.5"]),
    st.floats(3, 90),
    st.floats(500, 1900),
)
def test_either_unknown_is_recovered(fluid, velocity, t_fluid):
    film = {"heat_gain": gain(fluid, velocity, t_fluid), "fluid": fluid, **FILM}
    speed = hotwire.cooled_film(t_fluid=t_fluid, **film)
    assert speed.velocity_m_s == pytest.approx(velocity)
    assert speed.interval[0] < velocity < speed.interval[1]
    assert hotwire.cooled_film(velocity=velocity, **film).t_fluid_k == pytest.approx(t_fluid)


def test_nitrogen_by_kinetic_theory_is_near_the_reference_equations():
    found = hotwire.cooled_film(heat_gain=gain("N2", 11, 1200), velocity=11, fluid="N2", **FILM)
    assert found.t_fluid_k == pytest.approx(1200, rel=0.02) and found.warnings == []


@pytest.mark.parametrize(("fluid", "rms"), [("N2", 0.06009), ("He", 0.0261), ("air", 0.0924)])
def test_the_interval_is_twice_ahmeds_deviation_in_nu_for_that_gas(fluid, rms):
    film = {"fluid": fluid, "t_fluid": 1200, **FILM}
    found = hotwire.cooled_film(heat_gain=0.5, **film)
    for sign, end in zip((-1, 1), found.interval, strict=True):
        shifted = 0.5 * (1 + sign * 2 * rms / found.nu_film)
        assert hotwire.cooled_film(heat_gain=shifted, **film).velocity_m_s == pytest.approx(end)


def test_a_gas_whose_properties_end_early_gives_its_temperature(answer, tmp_path):
    heat = f"--heat-gain {gain('methane', 5, 600)}W --t-surface 400K --velocity 5m/s"
    found = answer(*FLAGS, "--fluid", "methane", *heat.split(), "--plot", tmp_path / "film.png")
    assert found["t_fluid_k"] == pytest.approx(600)


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        ("--r-wire 8ohm --r-cold 6.4ohm --alpha 0.25", "--alpha"),
        ("--r-wire 8ohm --alpha 0.0025", "without --r-cold"),
        ("--t-surface 400K --t-cold 300K", "without --r-cold"),
    ],
)
def test_resistances_that_give_no_temperature_are_refused(flags, words, cli):
    result = cli("hotwire", *FLAGS, "--heat-gain", "0.27W", "--t-fluid", "1200K", *flags.split())
    assert result.code == 2 and words in result.err


def test_the_command_takes_a_bridge_and_its_resistances(answer, tmp_path):
    bridge = "--voltage-outside 20V --voltage 19.6V --r-wire 8ohm --r-top 10ohm --r-leads 2ohm"
    film = "--r-cold 6.4ohm --t-cold 300K --alpha 0.0025/K --t-fluid 1200K"
    found = answer(*FLAGS, *bridge.split(), *film.split(), "--plot", tmp_path / "film.png")
    assert found["heat_gain_w"] == pytest.approx(8 * (1 - 0.98**2))
    assert found["t_surface_k"] == pytest.approx(400)
    assert gain("N2", found["velocity_m_s"], 1200) == pytest.approx(found["heat_gain_w"], rel=0.03)
    assert (tmp_path / "film.png").exists()


@pytest.mark.parametrize(
    ("flags", "code", "words"),
    [
        ("--heat-gain 0.6W --t-fluid 1200K", 0, "Re"),
        ("--heat-gain 0.27W --t-fluid 1200K --fluid argon", 0, "not "),
        ("--heat-gain 0.27W --t-fluid 1200K --pressure 5kPa", 0, "Kn is"),
        ("--heat-gain 0.27W --t-fluid 1200K --pressure 0.5kPa", 0, "Mach number is 2.9"),
        ("--heat-gain 0.01W --t-fluid 1200K", 2, "at any velocity"),
        ("--heat-gain 0.27W --t-fluid 401K", 2, "would need"),
        ("--heat-gain 50W --velocity 10m/s", 2, "No gas temperature"),
        ("--heat-gain 0.27W --t-fluid 350K", 2, "hotter than the film"),
        ("--heat-gain 0.27W", 2, "to find the other"),
        ("--voltage 3V --t-fluid 1200K", 2, "--voltage-outside"),
    ],
)
def test_a_case_outside_ahmeds_says_so(flags, code, words, cli):
    result = cli("hotwire", *FLAGS, "--t-surface", "400K", *flags.split())
    assert result.code == code and words in result.err
