import numpy as np
import pytest
from CoolProp.CoolProp import PropsSI

import cylheat
from cylheat import hotwire
from cylheat.physics.anemometer import sensitivities
from cylheat.prediction.convection import heat_loss

R, CP = 287.05, 3.5 * 287.05
WIRE = {"diameter": 5.588e-6, "t_surface": 580.0}
FLAGS = ("--diameter", "5um", "--t-fluid", "20C", "--t-surface", "230C")


def slopes_of_the_current(power, state):
    """Central differences of ln sqrt(power) on ln U, ln rho and ln T_t."""
    steps = np.exp(1e-4 * np.eye(3))
    return [float(np.log(power(*(state * s)) / power(*(state / s)))) / 4e-4 for s in steps]


def test_the_equation_is_the_derivative_of_a_closed_form():
    def terms(u, density, t_total):
        mach = u / np.sqrt(1.4 * R * (t_total - u**2 / (2 * CP)))
        eta = 1 - 0.05 * mach**2 - 0.01 * np.log(density)
        return mach, 580 / t_total - eta, eta

    def power(u, density, t_total):
        mach, tau, _ = terms(u, density, t_total)
        return t_total**0.8 * mach**0.3 * density**0.6 * t_total**-0.2 * tau * t_total

    state = np.array([200.0, 0.5, 300.0])
    mach, tau, eta = terms(*state)
    found = sensitivities(mach, tau, eta, 0.3, -0.6, 0.2 / (tau + eta), 0.8, -0.1 * mach**2, 0.01)
    assert list(found) == pytest.approx(slopes_of_the_current(power, state), rel=1e-6)


def test_the_printed_equation_is_kept_as_printed():
    found = sensitivities(0.5, 0.8, 0.98, 0.3, -0.6, 0.1, 0.8, -0.02, 0.01, as_printed=True)
    velocity = 1.05 * 0.02 / 0.8 - 0.98 / 0.8 * 0.4 * 0.25 + 1.05 * 0.3
    assert list(found) == pytest.approx([velocity / 2, 0.3, (0.8 - 0.98 / 0.8 - 0.178) / 2])


@pytest.mark.parametrize(("u", "density"), [(5, 1.2), (100, 1.2), (100, 0.2), (250, 0.4)])
def test_the_sensitivities_are_finite_differences_of_the_heat_loss(u, density):
    def pressure(u, density, t_total):
        cp = PropsSI("C", "D", density, "T", t_total, "Air")
        return PropsSI("P", "D", density, "T", t_total - u**2 / (2 * cp), "Air")

    def power(*state):
        air = {"velocity": state[0], "t_fluid": state[2], "pressure": pressure(*state)}
        return heat_loss(**air, **WIRE).convection

    state = np.array([u, density, 300.0])
    found = hotwire.sensitivity(velocity=u, t_fluid=300, pressure=pressure(*state), **WIRE)
    ours = [found.velocity, found.density, found.total_temperature]
    assert ours == pytest.approx(slopes_of_the_current(power, state), abs=1e-3)


def test_the_slopes_on_mach_number_are_baldwins():
    measured = cylheat.load("recomputed/baldwin1958/mach_slopes").query("t_total_nominal_f == 80")
    assert measured["slope"].round(2).agg(["min", "max"]).tolist() == [0.25, 0.35]
    machs = np.geomspace(0.05, 0.4, 30)
    knudsen = measured["knudsen_nominal"].to_numpy()[:, None]
    found = hotwire.sensitivity(mach=machs, knudsen=knudsen, t_fluid=299.8, **WIRE)
    slopes = found.nu_mach_slope.mean(axis=1)
    assert [slopes.min(), slopes.max()] == pytest.approx([0.25, 0.35], abs=0.03)
    assert slopes.argsort().tolist() == measured["slope"].argsort().tolist()
    # The manual prints each line's miss. The largest is at Kn 0.0416.
    assert slopes == pytest.approx(measured["slope"].to_numpy(), abs=0.06)


def test_prongs_dull_a_short_wire_and_leave_its_middle_hotter(answer):
    case = ("sensitivity", "--velocity", "30m/s", *FLAGS, "--k-wire", "170W/mK", "--length")
    endless, long, short = answer(*case[:-3]), answer(*case, "1m"), answer(*case, "0.1mm")
    assert long["velocity"] == pytest.approx(endless["velocity"], rel=1e-3)
    assert long["t_middle_k"] == pytest.approx(503.15, abs=0.2)
    assert short["velocity"] < endless["velocity"] / 5
    assert short["t_middle_k"] == pytest.approx(293.15 + 1.5 * 210, abs=1)  # a parabola


def test_the_command_takes_the_wire_from_a_probe_and_draws(probe, answer, tmp_path):
    case = ("sensitivity", "--mach", "0.3", "--kn", "0.03")
    found = answer(*case, "--calibration", "probe.json", "--plot", "s.svg")
    assert found == answer(*case, *FLAGS) and found["warnings"] == []
    assert "<svg" in (tmp_path / "s.svg").read_text()


def test_a_case_outside_baldwins_says_so(cli):
    result = cli("hotwire", "sensitivity", "--velocity", "1m/s", *FLAGS)
    assert result.code == 0 and "Outside Baldwin's measurements" in result.err
    assert cli("hotwire", "sensitivity", "--velocity", "400m/s", *FLAGS).code == 2
    assert cli("hotwire", "sensitivity", *FLAGS).code == 2


@pytest.mark.parametrize("density", [{"pressure": 2e4}, {"pressure": 2e6}, {"knudsen": 0.05}])
@pytest.mark.parametrize("t_fluid", [250, 400])
def test_the_highest_mach_number_that_the_refusal_names_is_answered(t_fluid, density):
    case = {**WIRE, "t_fluid": t_fluid, **density}
    assert hotwire.sensitivity(mach=0.95, **case).mach == 0.95
    with pytest.raises(cylheat.InputError, match=r"Mach 0\.95"):
        hotwire.sensitivity(mach=0.951, **case)
