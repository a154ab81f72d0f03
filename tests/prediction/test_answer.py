"""`cylheat.predict` in each regime, against closed forms, measurements and other libraries."""

import warnings

import ht
import numpy as np
import pint
import pytest
import yaml

import cylheat
from cylheat.correlations import RangeWarning
from cylheat.physics import fluids
from cylheat.physics._fluid_models import coolprop
from cylheat.physics.recovery import WIRE_RECOVERY_FACTOR
from cylheat.physics.stream import properties_or_nan
from cylheat.project import BUNDLED

WIRE = {"diameter": 5e-6, "t_fluid": "20degC", "t_surface": "250degC"}


@pytest.mark.parametrize("t_surface", ["250degC", "800degC"])
def test_of_two_like_wires_the_thinner_has_a_slightly_higher_h(t_surface):
    thin, thick = cylheat.predict(
        diameter=["21um", "22um"], velocity=1, t_fluid="20degC", t_surface=t_surface
    ).h_w_m2k
    assert (22 / 21) ** 0.5 < thin / thick < 22 / 21


def test_a_tubes_h_rises_smoothly_with_the_speed():
    speeds = np.geomspace(2, 80, 400)
    tube = cylheat.predict(diameter=0.05, velocity=speeds, t_fluid=293.15, t_surface=353.15)
    slopes = np.diff(np.log(tube.h_w_m2k)) / np.diff(np.log(speeds))
    assert slopes.min() > 0.48 and slopes.max() < 0.8


def test_the_heat_flow_is_smooth_where_the_flow_becomes_free_molecular():
    fast = {"diameter": 5e-6, "velocity": 200, "t_fluid": 300, "t_surface": 310}
    one, other = cylheat.predict(**fast, pressure=[620, 640]).heat_per_length_w_m
    assert one == pytest.approx(other, rel=0.04)
    recovery = cylheat.predict(**fast, pressure=np.geomspace(10, 1e5, 1000)).t_recovery_k
    assert np.abs(np.diff(recovery)).max() < 0.1
    assert recovery[0] > 310 > 300 > recovery[-1]


@pytest.mark.parametrize(
    ("fluid", "gas_constant", "energy"), [("air", 287.05, 3), ("argon", 208.13, 2)]
)
@pytest.mark.parametrize("velocity", [0, 1])
def test_a_thin_hot_gas_follows_kinetic_theory(fluid, gas_constant, energy, velocity):
    answer = cylheat.predict(
        diameter=5e-6, velocity=velocity, pressure=10, t_fluid=1000, t_surface=1100, fluid=fluid
    )
    theory = 0.9 * energy * 10 * np.sqrt(gas_constant / (2 * np.pi * 1000))  # 5.8 for air
    assert answer.h_w_m2k == pytest.approx(theory, rel=0.01)


def test_a_slow_wire_loses_at_least_what_it_does_in_still_air():
    wire = cylheat.predict(**WIRE, velocity=[0, 0.02])
    assert 1800 < wire.h_w_m2k[0] < wire.h_w_m2k[1] < 2000
    assert any("buoyancy" in note for note in wire.notes)


def test_a_wire_feels_buoyancy_only_near_the_cube_root_of_grashofs_number():
    film = fluids.properties("air", 408.15, 101_325)
    grashof = 9.81 * 230 / 408.15 * 5e-6**3 / film.kinematic_viscosity**2
    speeds = np.array([0.3, 10]) * np.cbrt(grashof) * film.kinematic_viscosity / 5e-6
    slow, quick = (cylheat.predict(**WIRE, velocity=float(speed)) for speed in speeds)
    assert grashof / slow.re**2 < 0.2 and "buoyancy" in slow.notes[0]
    assert not any("buoyancy" in note for note in quick.notes)


def test_a_slow_pipe_loses_at_least_what_it_does_in_still_air():
    still, slow = cylheat.predict(
        diameter=0.1, velocity=[0, 0.05], t_fluid="20degC", t_surface="120degC"
    ).h_w_m2k
    assert still == pytest.approx(6.8, abs=0.05) and still < slow < 1.05 * still


@pytest.mark.parametrize(
    ("fluid", "t_fluid"), [("water", 300), ("INCOMP::T66", 350), ("sodium", 600), ("air", 300)]
)
def test_still_fluid_agrees_with_churchill_and_chu(fluid, t_fluid):
    answer = cylheat.predict(
        diameter=0.05, velocity=0, t_fluid=t_fluid, t_surface=t_fluid + 20, fluid=fluid
    )
    cold, film, hot = (fluids.properties(fluid, t_fluid + rise, 101_325) for rise in (0, 10, 20))
    lift = 9.81 * (cold.density - hot.density) / film.density
    grashof = float(lift * 0.05**3 / film.kinematic_viscosity**2)
    theirs = ht.Nu_horizontal_cylinder_Churchill_Chu(float(film.prandtl), grashof)
    assert answer.nu == pytest.approx(theirs, rel=0.15)


def test_carbon_dioxide_is_refused_where_it_boils_and_answered_above_its_critical_pressure():
    tube = {"diameter": 0.005, "velocity": 1, "fluid": "CO2"}
    with pytest.raises(cylheat.InputError, match=r"boils from 301\.8 K"):
        cylheat.predict(**tube, pressure="70bar", t_fluid="27degC", t_surface="60degC")
    dense = cylheat.predict(**tube, pressure="100bar", t_fluid="25degC", t_surface="80degC")
    assert dense.h_high_w_m2k > 1.4 * dense.h_w_m2k > 0
    assert any("steeply" in note for note in dense.notes)


@pytest.mark.parametrize(
    ("fluid", "t_fluid"), [("INCOMP::T66", 400), ("INCOMP::MEG-30%", 280), ("INCOMP::LiqNa", 700)]
)
def test_oils_glycols_and_sodium_follow_churchill_and_bernstein(fluid, t_fluid):
    rho, mu, k, pr = (
        coolprop().PropsSI(key, "T", t_fluid + 10, "P", 101_325, fluid)
        for key in ("D", "V", "L", "Prandtl")
    )
    h = ht.Nu_cylinder_Churchill_Bernstein(rho * 2 * 0.02 / mu, pr) * k / 0.02
    answer = cylheat.predict(
        diameter=0.02, velocity=2, t_fluid=t_fluid, t_surface=t_fluid + 20, fluid=fluid
    )
    assert (answer.h_w_m2k, answer.interval) == (pytest.approx(h, rel=0.02), "estimate")


@pytest.mark.parametrize(
    ("name", "source", "widest"),
    [
        ("Baldwin, above 111 K of overheat", "source == 'baldwin1958' and overheat > 111.11", 0.12),
        ("Baldwin, below it", "source == 'baldwin1958' and overheat <= 111.11", 0.2),
        ("Cuffel", "source == 'cuffel1964'", 0.12),
        ("Kakade", "source == 'kakade1972'", 0.2),
    ],
)
def test_the_interval_holds_the_archives_measurements_as_the_manual_says(name, source, widest):
    archive = BUNDLED / "derived/archive"  # with any contributions, as the manual counts them
    rows = cylheat.load("measurements", archive)
    rows["overheat"] = (rows["t_surface_k"] - rows["t_fluid_k"]).round(2)
    rows = rows.query(f"quality == 'ok' and {source}").dropna(subset="h_w_m2k")
    answer = cylheat.predict(
        diameter=rows["diameter_m"],
        velocity=rows["velocity_m_s"],
        pressure=rows["pressure_pa"],
        t_fluid=rows["t_fluid_k"],
        t_surface=rows["t_surface_k"],
        archive=archive,
    )
    held = rows["h_w_m2k"].between(answer.h_low_w_m2k, answer.h_high_w_m2k).mean()
    half_width = np.median((answer.h_high_w_m2k - answer.h_low_w_m2k) / answer.h_w_m2k) / 2
    assert held >= 0.9 and "estimate" not in answer.interval
    assert half_width < widest
    row = f"| {name} | {len(rows)} | {100 * held:.0f} % | {100 * half_width:.0f} % |"
    assert row in (BUNDLED / "docs/predict.md").read_text("utf-8"), row


@pytest.mark.parametrize("fluid", ["air", "N2", "He", "CO2", "He:0.4,N2:0.6"])
@pytest.mark.parametrize("diameter", [2e-5, 1.5e-4])
def test_the_interval_covers_ahmed_in_his_range(fluid, diameter):
    re, t_fluid = np.linspace(5, 40, 8)[:, None], 400 * np.linspace(2, 4, 5)
    hot, film = (fluids.properties(fluid, t, 1e5) for t in (t_fluid, (t_fluid + 400) / 2))
    ratio = hot.kinematic_viscosity / film.kinematic_viscosity
    his = (0.2068 + 0.4966 * re**0.45) * ratio**-0.15
    velocity = re * film.kinematic_viscosity / diameter
    velocity = np.where(velocity < 0.8 * hot.speed_of_sound, velocity, np.nan)
    with warnings.catch_warnings(action="ignore", category=RangeWarning):
        answer = cylheat.predict(
            diameter=diameter,
            velocity=velocity,
            t_fluid=t_fluid,
            t_surface=400,
            fluid=fluid,
            pressure=1e5,
        )
    assert ((answer.nu_low < his) & (his < answer.nu_high))[~np.isnan(velocity)].all()


def test_the_recovery_factor_is_the_one_that_baldwins_rows_are_reduced_with():
    source = yaml.safe_load((BUNDLED / "raw/baldwin1958/source.yaml").read_text("utf-8"))
    assert source["constants"]["recovery_factor"]["value"] == WIRE_RECOVERY_FACTOR


def test_the_table_of_air_agrees_with_coolprop():
    random = np.random.default_rng(0)
    t, p = 150 * (2000 / 150) ** random.random(500), 3e5 * random.random(500) ** 2
    quick, exact = properties_or_nan("air", t, p), fluids.properties("air", t, p)
    for name, values in vars(exact).items():
        assert getattr(quick, name) == pytest.approx(values, rel=5e-5), name


def test_text_pint_and_plain_si_numbers_mean_the_same():
    quantity = pint.UnitRegistry().Quantity
    plain = cylheat.predict(diameter=5e-6, velocity=[10, 20], t_fluid=293.15, t_surface=523.15)
    speeds = quantity(np.array([36.0, 72.0]), "km/hour")
    mixed = cylheat.predict(
        diameter="5 um", velocity=speeds, t_fluid=quantity(20, "degC"), t_surface="482degF"
    )
    assert mixed.h_w_m2k == pytest.approx(plain.h_w_m2k)
    for wrong in (quantity(400, "delta_degC"), quantity(400, "m"), "hot", [[1], [1, 2]], True):
        with pytest.raises(cylheat.InputError, match="--t-surface"):
            cylheat.predict(**WIRE | {"t_surface": wrong}, velocity=1)


def test_arrays_broadcast_and_each_case_is_as_it_is_alone():
    diameters, speeds = np.array([[5e-6], [1e-3], [0.1]]), np.linspace(0, 50, 6000)
    many = cylheat.predict(**WIRE | {"diameter": diameters}, velocity=speeds)
    assert many.h_w_m2k.shape == many.t_surface_k.shape == many.interval.shape == (3, 6000)
    alone = cylheat.predict(**WIRE | {"diameter": 0.1}, velocity=50)
    assert isinstance(alone.h_w_m2k, float)
    assert many.h_high_w_m2k[-1, -1] == pytest.approx(alone.h_high_w_m2k, rel=1e-12)
    with pytest.raises(cylheat.InputError, match="do not broadcast"):
        cylheat.predict(**WIRE, velocity=[1, 2], pressure=[1e5, 2e5, 3e5])


def test_a_case_with_no_answer_is_nan_among_others_and_an_error_alone():
    with pytest.warns(RangeWarning, match="2 of 3 cases.*index 1.*supersonic"):
        some = cylheat.predict(**WIRE, velocity=[10, 400, np.nan])
    assert np.isnan(some.h_w_m2k).tolist() == [False, True, True]
    with pytest.raises(cylheat.InputError, match="supersonic"):
        cylheat.predict(**WIRE, velocity=400)


def test_re_alone_gives_the_librarys_nu():
    re = np.geomspace(0.1, 1e6, 8)
    assert cylheat.predict(re=re, pr=7).nu == pytest.approx(
        cylheat.correlations.get("cylheat_unified")(re=re, pr=7)
    )


@pytest.mark.parametrize("recovery_factor", [0.6, 0.71**0.5])
def test_the_intervals_at_speed_hold_other_recovery_factors(recovery_factor):
    """The upper one is that of a laminar boundary layer."""
    probe = {"diameter": 0.003, "velocity": 250, "t_fluid": 300}
    unheated = 300 - (1 - recovery_factor) * 250**2 / (2 * 1006)
    solved = cylheat.predict(**probe, heat_per_length=0)
    assert 280 < solved.t_surface_low_k < unheated < solved.t_surface_high_k < 300
    flow = cylheat.predict(**probe, t_surface=unheated)
    assert flow.heat_per_length_low_w_m < 0 < flow.heat_per_length_high_w_m


@pytest.mark.parametrize("t_surface", [250, 295, 400])
def test_the_interval_of_a_solved_speed_lies_round_it(t_surface):
    tube = {"diameter": 0.003, "t_fluid": 300, "t_surface": t_surface}
    heat = cylheat.predict(**tube, velocity=10).heat_per_length_w_m
    found = cylheat.predict(**tube, heat_per_length=heat)
    assert 5 < found.velocity_low_m_s < 10 < found.velocity_high_m_s < 20


@pytest.mark.parametrize("names", [("kn",), ("mach",), ("kn", "mach")])
def test_the_numbers_of_a_real_case_give_back_its_nu(names):
    temperatures = {"t_fluid": 300, "t_surface": 550}
    real = cylheat.predict(diameter=5e-6, velocity=100, pressure=3e4, **temperatures)
    given = {name: getattr(real, name) for name in ("re", "pr", *names)}
    found = cylheat.predict(**given, **temperatures)
    assert (found.nu, found.kn, found.mach) == pytest.approx(
        (real.nu, real.kn, real.mach), rel=0.01
    )
    assert not any("Check the three" in note for note in found.notes)


def noted(answer, words):
    return any(words in note for note in answer.notes)


@pytest.mark.parametrize("t_surface", [317.5, 353.0])
def test_near_the_critical_point_the_interval_holds_the_law_on_the_streams_properties(t_surface):
    found = cylheat.predict(
        fluid="CO2", pressure=8e6, diameter=0.025, velocity=2, t_fluid=298, t_surface=t_surface
    )
    rho, mu, k, pr = (
        coolprop().PropsSI(name, "T", 298, "P", 8e6, "CO2") for name in ("D", "V", "L", "Prandtl")
    )
    h = ht.Nu_cylinder_Churchill_Bernstein(rho * 2 * 0.025 / mu, pr) * k / 0.025
    assert found.h_low_w_m2k < h < found.h_high_w_m2k


def test_still_water_across_its_density_maximum_says_so_and_is_less_sure():
    pipe = {"fluid": "water", "diameter": 0.01, "t_fluid": "0degC", "t_surface": "8degC"}
    across = cylheat.predict(**pipe, velocity=0)
    assert noted(across, "densest") and across.h_low_w_m2k < 0.6 * across.h_w_m2k
    assert not noted(cylheat.predict(**pipe, velocity=1), "densest")
    assert not noted(cylheat.predict(**pipe | {"t_fluid": "5degC"}, velocity=0), "densest")


@pytest.mark.parametrize("freezing", ["0degC", "32degF"])
def test_water_at_its_freezing_point_has_an_answer(freezing):
    pipe = {"fluid": "water", "diameter": 0.01, "velocity": 1, "t_fluid": freezing}
    assert cylheat.predict(**pipe, t_surface=freezing).pr == pytest.approx(13.6, rel=0.01)


def test_water_that_is_steam_at_the_assumed_pressure_says_so():
    pipe = {"fluid": "water", "diameter": 0.025, "velocity": 1, "t_surface": "150degC"}
    assert noted(cylheat.predict(**pipe, t_fluid="120degC"), "is a vapour")
    assert not noted(cylheat.predict(**pipe, t_fluid="120degC", pressure="10bar"), "is a vapour")


def test_a_fast_liquid_is_warned_of_cavitation():
    pipe = {"fluid": "water", "diameter": 0.01, "t_fluid": 293, "t_surface": 300}
    assert noted(cylheat.predict(**pipe, velocity=12), "cavitate")
    assert not noted(cylheat.predict(**pipe, velocity=12, pressure="10bar"), "cavitate")
    assert not noted(cylheat.predict(**pipe, velocity=3), "cavitate")


def test_a_supersonic_interval_holds_free_molecule_theory():
    wire = {"diameter": 5e-6, "velocity": 600, "pressure": 260, "t_fluid": 300, "t_surface": 500}
    found = cylheat.predict(**wire)
    theory = cylheat.predict(**wire, correlation="free_molecule").h_w_m2k
    assert theory / 2 < found.h_w_m2k < 2 * theory / 3 and theory < found.h_high_w_m2k
    assert noted(found, "below free-molecule theory")


def test_a_speed_that_fits_only_by_way_of_the_recovery_temperature_says_so():
    cold = {"diameter": 0.025, "t_fluid": 293, "t_surface": 288}
    assert noted(cylheat.predict(**cold, heat_per_length=20), "its sign")
    assert not noted(cylheat.predict(**cold, heat_per_length=-20), "its sign")


def test_a_law_at_the_total_temperature_reads_re_there():
    wire = {"re": 20, "kn": 0.05, "t_fluid": 300, "t_surface": 500}
    assert 0.7 < cylheat.predict(**wire, correlation="cylheat_slip").mach < 0.9
    with pytest.raises(cylheat.InputError, match="film temperature"):
        cylheat.predict(**wire)


@pytest.mark.parametrize(
    ("fluid", "pressure", "t_fluid", "t_surface"),
    [("air", 1.0, 1000, 274), ("CO2", 1e5, 600, 300), ("CO2", 2e7, 300, 230)],
)
def test_a_cold_surface_is_found_though_the_next_trial_has_no_properties(
    fluid, pressure, t_fluid, t_surface
):
    pipe = {
        "diameter": 0.1,
        "velocity": 1,
        "fluid": fluid,
        "pressure": pressure,
        "t_fluid": t_fluid,
    }
    heat = cylheat.predict(**pipe, t_surface=t_surface).heat_per_length_w_m
    assert cylheat.predict(**pipe, heat_per_length=heat).t_surface_k == pytest.approx(t_surface)
