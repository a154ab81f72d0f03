"""What must hold for every case: continuity, a rise with the speed, and round trips."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import cylheat


def decades(low, high):
    return st.floats(np.log10(low), np.log10(high)).map(lambda power: 10**power)


FEW = settings(max_examples=15)  # each takes many evaluations
RANGES = {
    "diameter": (1e-6, 1.0),
    "velocity": (1e-4, 140.0),
    "pressure": (0.1, 2e6),
    "t_fluid": (250.0, 1500.0),
    "t_surface": (250.0, 1500.0),
}
GASES = st.fixed_dictionaries({name: decades(*ends) for name, ends in RANGES.items()})
WIRES = st.fixed_dictionaries(  # among the archive's points, where the interval changes most
    {
        "diameter": decades(4e-6, 3e-5),
        "velocity": decades(1, 140),
        "pressure": decades(1e4, 1.2e5),
        "t_fluid": decades(280, 330),
        "t_surface": decades(340, 600),
    }
)
WATER = st.fixed_dictionaries(
    {
        "fluid": st.sampled_from(["water", "INCOMP::MEG-30%", "INCOMP::T66"]),
        "diameter": decades(1e-5, 0.1),
        "velocity": decades(1e-3, 10),
        "t_fluid": decades(285, 365),
        "t_surface": decades(285, 365),
    }
)


def heated_or_cooled(case):
    return abs(case["t_surface"] - case["t_fluid"]) > 1


def largest_jump(case, name, field):
    """Close in on the largest step of a sweep. What is left of it in the end is a jump."""
    low, high = RANGES[name]
    for _ in range(4):
        values = np.geomspace(low, high, 200)
        steps = np.abs(np.diff(np.log(getattr(cylheat.predict(**case | {name: values}), field))))
        bends = np.abs(steps - np.median(steps))
        low, high = values[bends.argmax()], values[bends.argmax() + 1]
    return steps.max()


@pytest.mark.parametrize("name", RANGES)
@given(
    case=GASES | WIRES,
    field=st.sampled_from(["h_w_m2k", "h_low_w_m2k", "h_high_w_m2k", "t_recovery_k"]),
)
@FEW
def test_the_answer_is_continuous_in_every_input(name, case, field):
    if name.startswith("t_"):  # in still fluid, h has a cusp where the two temperatures meet
        case["velocity"] = max(case["velocity"], 1.0)
    assert largest_jump(case, name, field) < 1e-4


@given(case=GASES, fluid=st.sampled_from(["air", "air", "He", "CO2", "He:0.4,N2:0.6"]))
def test_h_rises_with_the_speed_below_mach_one_half(case, fluid):
    case |= {"pressure": min(case["pressure"], 1e6), "fluid": fluid}
    if ":" in fluid:  # a mixture's properties begin at 250 K, and the moving gas is colder
        case |= {name: max(case[name], 280.0) for name in ("t_fluid", "t_surface")}
    sound = 1 / cylheat.predict(**case | {"velocity": 1}).mach
    machs = np.concatenate([[0], np.geomspace(1e-6, 0.05, 25), np.linspace(0.06, 0.48, 25)])
    h = cylheat.predict(**case | {"velocity": machs * sound}).h_w_m2k
    assert (np.diff(h) >= -1e-12 * h[1:]).all() and h[-1] > h[0]


@given(
    case=(GASES | WATER).filter(heated_or_cooled),
    emissivity=st.sampled_from([None, 0.1, 1]),
    still=st.booleans(),
)
@FEW
def test_the_heat_flow_gives_back_the_surfaces_temperature(case, emissivity, still):
    case |= {"emissivity": emissivity} | ({"velocity": 0} if still else {})
    heat, t_surface = cylheat.predict(**case).heat_per_length_w_m, case.pop("t_surface")
    found = cylheat.predict(**case, heat_per_length=heat)
    assert found.t_surface_k == pytest.approx(t_surface, rel=1e-8)
    assert not found.t_surface_low_k > t_surface and not found.t_surface_high_k < t_surface


@given(case=(GASES | WIRES | WATER).filter(heated_or_cooled))
@FEW
def test_the_heat_flow_gives_back_the_lowest_speed_that_has_it(case):
    heat, velocity = cylheat.predict(**case).heat_per_length_w_m, case.pop("velocity")
    found = cylheat.predict(**case, heat_per_length=heat).velocity_m_s
    again = cylheat.predict(**case, velocity=found).heat_per_length_w_m
    assert again == pytest.approx(heat, rel=1e-9) and found < 1.01 * velocity


@given(case=WIRES.filter(lambda case: case["t_surface"] > case["t_fluid"] + 100))
@FEW
def test_a_hot_wires_heat_flow_gives_back_its_speed(case):
    heat, velocity = cylheat.predict(**case).heat_per_length_w_m, case.pop("velocity")
    found = cylheat.predict(**case, heat_per_length=heat)
    assert found.velocity_m_s == pytest.approx(velocity, rel=1e-8)
    assert found.velocity_low_m_s < velocity and not found.velocity_high_m_s < velocity


def test_still_air_is_a_round_trip_too():
    wire = {"diameter": 5e-6, "t_fluid": 293.15, "t_surface": 523.15}
    speeds = np.linspace(0, 50, 20)
    heat = cylheat.predict(**wire, velocity=speeds).heat_per_length_w_m
    assert cylheat.predict(**wire, heat_per_length=heat).velocity_m_s == pytest.approx(speeds)
