"""Fluids by name: their properties and their phases."""

import pytest

import cylheat
from cylheat.errors import InputError
from cylheat.physics import fluids
from cylheat.physics._fluid_models import coolprop
from cylheat.physics._fluid_names import mole_fractions


@pytest.mark.parametrize(
    "text",
    [
        "He:0.4,N2:0.6",
        "he=40%, n2=60%",
        "40 % He + 60 % N2",
        "Helium[0.4]&Nitrogen[0.6]",
        "He 40/N2 60",
    ],
)
def test_a_mixture_may_be_written_in_several_ways(text):
    assert fluids.canonical_name(text) == "He:0.4,N2:0.6"


def test_every_gas_of_ahmeds_is_understood_as_the_archive_names_it():
    names = set(cylheat.load("conditions").query("source == 'ahmed1967'")["fluid"].dropna())
    assert len(names) == 8
    assert all(0.35 < fluids.properties(name, 800.0, 101_325.0).prandtl < 0.8 for name in names)


def test_sound_in_a_mixture_has_the_speed_of_the_closed_form():
    molar_mass, gamma = (4.0026 + 28.014) / 2e3, (2.5 + 3.5) / (1.5 + 2.5)
    sound = fluids.properties("He:0.5,N2:0.5", 300.0, 1e5).speed_of_sound
    assert sound == pytest.approx((gamma * 8.3145 * 300 / molar_mass) ** 0.5, rel=1e-3)


@pytest.mark.parametrize("text", ["Air", "water", "R134a", "R22", "R32", "n-Pentane", "CO2", "N2"])
def test_digits_in_a_name_are_no_share(text):
    assert mole_fractions(text) is None


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("He-N2", "such as He:0.4,N2:0.6"),
        ("He:0.5,helium:0.5", "named twice"),
        ("He:0.5,Ar:0.5", 'Unknown gas "Ar"'),
        ("He:0.5", "add up to 0.5"),
        ("", "not a fluid"),
        ("watter", "Did you mean Water"),
        ("INCOMP::MEG", "concentration from 0 to 60 % by mass"),
        ("INCOMP::AEG-90%", "10 to 60 % by volume"),
        ("INCOMP::T66-30%", "no solution"),
        ("INCOMP::T666", "Did you mean t66"),
        ("INCOMP::Air", "ignores the pressure"),
    ],
)
def test_a_wrong_fluid_is_explained(text, message):
    with pytest.raises(InputError, match=message):
        fluids.canonical_name(text)


@pytest.mark.parametrize(
    ("name", "t_k"),
    [
        ("INCOMP::T66", 400),
        ("INCOMP::MEG-30%", 280),
        ("INCOMP::AEG-30%", 300),
        ("INCOMP::LiqNa", 700),
    ],
)
def test_a_liquid_has_coolprops_own_properties(name, t_k):
    liquid = fluids.properties(name, t_k, 2e5)
    ours = liquid.density, liquid.viscosity, liquid.conductivity, liquid.cp
    theirs = [coolprop().PropsSI(key, "T", t_k, "P", 2e5, name) for key in "DVLC"]
    assert ours == pytest.approx(theirs)
    assert not fluids.is_gas(name, t_k, 2e5)


def test_a_frozen_brine_is_out_of_range():
    assert fluids.in_range("INCOMP::MEG-30%", [255, 262], 1e5).tolist() == [False, True]


@pytest.mark.parametrize(
    ("name", "cold", "hot", "p_pa", "boils"),
    [
        ("CO2", 300.15, 333.15, 70e5, True),
        ("CO2", 298.15, 353.15, 100e5, False),
        ("CO2", 250, 400, 1e5, False),
        ("water", 300, 372, 101_325, False),
        ("water", 300, 374, 101_325, True),
        ("water", 380, 500, 101_325, False),
        ("air", 80, 300, 101_325, True),
        ("sodium", 700, 1100, 101_325, False),
        ("sodium", 700, 1200, 101_325, True),  # it boils at 1,156 K
        ("INCOMP::T66", 400, 640, 101_325, True),  # at 632 K
        ("INCOMP::MEG-30%", 300, 360, 101_325, False),
        ("INCOMP::MEG-30%", 300, 360, 20_000, True),
        ("He:0.4,N2:0.6", 300, 1500, 1e5, False),
    ],
)
def test_boiling_is_found_from_the_saturation_state(name, cold, hot, p_pa, boils):
    assert fluids.changes_phase(name, cold, hot, p_pa) == boils
    assert fluids.changes_phase(name, hot, cold, p_pa) == boils
