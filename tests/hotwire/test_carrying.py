from itertools import pairwise

import numpy as np
import pint
import pytest
from hypothesis import given
from hypothesis import strategies as st

from cylheat import InputError, hotwire, load
from cylheat.physics.end_loss import measured_nusselt, overheat_ratio
from cylheat.prediction.convection import heat_loss

WIRE = {"t_surface": 503.15, "diameter": 5e-6}
ENDS = {"length": 1.25e-3, "k_wire": 170}
U = np.geomspace(1, 60, 20)


def bridge(velocity, t_fluid, pressure):
    """A short wire in a bridge, by the fin equation. Its prongs take a quarter of the power."""
    found = heat_loss(velocity=velocity, t_fluid=t_fluid, pressure=pressure, **WIRE)
    k, recovery = found.flow.film.conductivity, found.flow.t_recovery
    overheat = overheat_ratio(WIRE["t_surface"], recovery, 0.0036, 293.15)
    nu = measured_nusselt(found.nu, overheat, 1.25e-3, 5e-6, k, 170)
    return 27 * np.sqrt(np.pi * 1.25e-3 * k * nu * (WIRE["t_surface"] - recovery) / 6.3)


@pytest.fixture(scope="module")
def short_wire():
    return hotwire.calibrate(U, bridge(U, 293.15, 101325), t_fluid=293.15, **WIRE, **ENDS)


@pytest.mark.parametrize("air", [(308.15, 90e3), (273.15, 101325), (293.15, 50e3), (293.15, 2e5)])
def test_a_short_wire_is_carried_without_its_bridge(air, short_wire):
    u = np.array([5.0, 10.0, 20.0])
    assert short_wire.velocity(bridge(u, *air), *air) == pytest.approx(u, rel=0.002)


def test_a_change_of_pressure_needs_no_length():
    probe, u = hotwire.calibrate(U, bridge(U, 293.15, 101325), t_fluid=293.15, **WIRE), [5, 10, 20]
    assert probe.velocity(bridge(u, 293.15, 5e4), pressure=5e4) == pytest.approx(u, rel=0.002)


def test_kings_exponent_is_found_for_a_wire_that_does_not_quite_follow_it(short_wire):
    assert short_wire.errors["king"].rms_pct < 2


def test_a_hairs_change_of_the_air_changes_next_to_nothing(short_wire):
    e = bridge(np.geomspace(0.5, 80, 50), 293.15, 101325)
    with pytest.warns(match="outside"):
        there, here = short_wire.velocity(e, t_fluid=293.150001), short_wire.velocity(e)
    assert there == pytest.approx(here, rel=1e-4)


@pytest.mark.filterwarnings("ignore::cylheat.correlations.RangeWarning")
@given(st.floats(250, 350), st.floats(2e4, 3e5))
def test_velocity_rises_with_voltage_in_any_air(short_wire, t_fluid, pressure):
    u = short_wire.velocity(
        bridge(np.geomspace(0.7, 90, 200), t_fluid, pressure), t_fluid, pressure
    )
    assert (np.diff(u) > 0).all()


@pytest.mark.filterwarnings("ignore::cylheat.correlations.RangeWarning")
def test_baldwins_wire_is_carried_to_each_next_density_better_than_by_the_usual_correction():
    runs = load("recomputed/baldwin1958/table1").query(
        "quality == 'ok' and t_total_nominal_f == 80 and t_wire_f == 483.4 and mach < 0.55"
    )
    runs["e"] = np.sqrt(runs.eval("nu_uncorrected * conductivity_nbs_w_mk * overheat_k"))
    wire = {"t_surface": runs["t_surface_k"].iloc[0], "diameter": 5.588e-6}
    missed = {"unified": [], "usual": []}
    for (_, dense), (_, thin) in pairwise(runs.groupby("knudsen_nominal")):
        if dense["mach_nominal"].nunique() >= 4:
            air = {"t_fluid": dense["t_fluid_k"], "pressure": dense["pressure_pa"]}
            probe = hotwire.calibrate(dense["velocity_m_s"], dense["e"], **air, **wire)
            for name, errors in missed.items():
                u = probe.velocity(
                    thin["e"], thin["t_fluid_k"], thin["pressure_pa"], correction=name
                )
                errors.extend(abs(u / thin["velocity_m_s"] - 1))
    assert np.median(missed["unified"]) < np.median(missed["usual"])


def test_the_usual_correction_is_the_textbooks(probe, king):
    e = king(10) * np.sqrt((503.15 - 308.15) / (503.15 - 293.15))
    assert probe.velocity(e, 308.15, 8e4, correction="usual") == pytest.approx(10 / 0.8)


def test_air_that_drifts_during_the_calibration_is_allowed_for():
    t = np.linspace(290, 298, len(U))
    probe = hotwire.calibrate(U, bridge(U, t, 101325), t_fluid=t, **WIRE, **ENDS)
    assert probe.voltages == pytest.approx(bridge(U, 294, 101325), rel=3e-4)
    assert "changed by 8 K" in hotwire.calibrate(U, bridge(U, t, 101325), t_fluid=t).warnings[0]


def test_each_sample_may_have_its_own_air(short_wire):
    t, p = np.array([[280.0, 301.3, np.nan]]), np.array([[9e4], [1.07e5]])
    found = short_wire.velocity(1.9, t, p)
    singly = [[float(short_wire.velocity(1.9, a, b)) for a in t[0, :2]] for b in p[:, 0]]
    assert found[:, :2] == pytest.approx(np.array(singly), rel=1e-4)
    assert np.isnan(found[:, 2]).all()


def test_other_air_is_refused_without_the_wire(king, speeds):
    with pytest.raises(InputError, match=r"t_surface.*diameter"):
        hotwire.calibrate(speeds, king(speeds), t_fluid=293.15).velocity(1.8, t_fluid=300)


def test_a_temperature_in_celsius_is_refused(probe):
    with pytest.raises(InputError, match="is 35 K"):
        probe.velocity(1.8, t_fluid=35)


def test_a_quantity_is_refused_since_its_unit_would_be_lost(probe):
    with pytest.raises(InputError, match="SI units"):
        probe.velocity(1.8, pressure=pint.Quantity(90, "kPa"))
