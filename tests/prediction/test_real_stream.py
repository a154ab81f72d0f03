"""Turbulence, yaw, blockage, a sensor's lag, high Re and a user's own law."""

import inspect
import json

import ht
import numpy as np
import pytest

import cylheat
from cylheat.inputs.registry import quantities_of
from cylheat.physics import fluids

TUBE = {"diameter": 0.025, "velocity": 6.0, "t_fluid": 293.15, "t_surface": 333.15}
WIRE = {"diameter": 5e-6, "velocity": 30.0, "t_fluid": 293.15, "t_surface": 523.15}
KAKADE = {"turbulence": "4%", "tunnel_height": "10in"}
_FLAGS = "--diameter 25mm --velocity 6m/s --t-fluid 20degC --t-surface 60degC"
_HEATED = "--diameter 25mm --velocity 6m/s --t-fluid 20degC"
#: For each input: the rest of a case, and two values of the input. None leaves it out.
CHANGES = {
    "pressure": (_FLAGS, None, "50kPa"),
    "diameter": (_FLAGS, "25mm", "26mm"),
    "velocity": (_FLAGS, "6m/s", "7m/s"),
    "t_fluid": (_FLAGS, "20C", "21C"),
    "t_surface": (_FLAGS, "60C", "61C"),
    "turbulence": (_FLAGS, None, "4%"),
    "yaw": (_FLAGS, None, "30deg"),
    "tunnel_height": (_FLAGS, None, "0.3m"),
    "heat_per_length": (_HEATED, "100W/m", "110W/m"),
    "power": (f"{_HEATED} --length 1m", "100W", "110W"),
    "length": (f"{_HEATED} --power 100W", "1m", "1.1m"),
    "emissivity": (_FLAGS, None, "0.8"),
    "t_surroundings": (f"{_FLAGS} --emissivity 0.8", None, "0C"),
    "heat_capacity": (_FLAGS, "900J/m/K", "950J/m/K"),
    "radius_ratio": (f"{_FLAGS} --ventilation 0.2", "1.4", "1.8"),
    "ventilation": (f"{_FLAGS} --radius-ratio 1.4", "0.15", "0.2"),
    "k_wall": (f"{_FLAGS} --wall-thickness 1mm", "16W/m/K", "60W/m/K"),
    "wall_thickness": (f"{_FLAGS} --k-wall 16W/m/K", "1mm", "2mm"),
    "h": (_FLAGS, None, "50W/m2K"),
    "nu": (_FLAGS, None, "40"),
    "re": ("", "100", "110"),
    "pr": ("--re 100", None, "7"),
    "kn": ("--re 10", None, "0.05"),
    "mach": ("--re 10", None, "0.3"),
}
_RESULTS = ("nu", "heat_per_length_w_m", "t_surface_k", "time_constant_s", "hot_spot_k")


def codes(answer):
    return [note.code.removeprefix("predict.") for note in answer.notes]


def width(answer):
    return np.log(answer.nu_high / answer.nu_low)


@pytest.mark.parametrize("quantity", quantities_of("predict").values(), ids=lambda q: q.name)
def test_every_input_changes_the_result(cli, quantity):
    assert quantity.name in inspect.signature(cylheat.predict).parameters
    rest, *values = CHANGES[quantity.name]
    found = []
    for value in values:
        done = cli("predict", *rest.split(), *([quantity.flag, value] if value else []), "--json")
        assert done.code == 0, done.err
        answer = json.loads(done.out)["answer"]
        found.append([answer[name] or 0 for name in _RESULTS if name != f"{quantity.name}_k"])
    assert found[0] != pytest.approx(found[1], rel=1e-4)


@pytest.mark.parametrize("case", [TUBE, WIRE, TUBE | {"velocity": 35.0}, TUBE | {"velocity": 0.05}])
@pytest.mark.parametrize(
    ("name", "values"),
    [
        ("turbulence", np.linspace(0, 0.3, 301)),
        ("yaw", np.linspace(0, 90, 901)),
        ("tunnel_height", 1 / np.linspace(1e-9, 0.5, 301)),
    ],
)
def test_a_disturbance_starts_from_nothing_is_smooth_and_widens(case, name, values):
    values = values * case["diameter"] if name == "tunnel_height" else values
    plain, swept = cylheat.predict(**case), cylheat.predict(**case, **{name: values})
    for field in ("nu", "nu_low", "nu_high"):
        along = getattr(swept, field)
        assert along[0] == pytest.approx(getattr(plain, field), rel=1e-8)
        assert np.abs(np.diff(np.log(along))).max() < 0.012
    assert (width(swept)[1:] > width(plain)).all()
    assert (np.diff(swept.nu) * (-1 if name == "yaw" else 1) >= 0).all()
    assert (swept.interval[0], swept.interval[-1]) == (plain.interval, "estimate")


def test_zero_turbulence_and_yaw_change_nothing():
    zero = cylheat.predict(**WIRE, turbulence=0, yaw="0deg")
    np.testing.assert_equal(zero.as_dict(), cylheat.predict(**WIRE).as_dict())


def test_turbulence_follows_richardson_and_agrees_with_what_else_kakade_quotes():
    def gain(re, turbulence):
        return cylheat.predict(re=re, turbulence=turbulence).nu / cylheat.predict(re=re).nu

    rear = (0.057 + 0.084) / 2 * 1e4 ** (2 / 3)
    assert gain(1e4, "10%") == pytest.approx((55 + rear) / (37 + rear))
    assert gain(10, "20%") == 1  # Baldwin: no effect on a fine wire
    # Comings, Clapp and Taylor found 25 % more from 1 to 7 %, at a Re that Kakade does not give.
    strong = cylheat.predict(re=1e4, turbulence="7%")
    assert strong.nu_low < 1.25 * cylheat.predict(re=1e4, turbulence="1%").nu < strong.nu_high


def test_the_interval_holds_all_of_kakades_runs():
    runs = cylheat.load("measurements").query("source == 'kakade1972' and quality == 'ok'")
    runs = runs.dropna(subset=["t_surface_k", "velocity_m_s", "nu_film"])
    columns = ("diameter_m", "velocity_m_s", "t_fluid_k", "t_surface_k", "pressure_pa")
    case = {name: runs[c].to_numpy() for name, c in zip([*TUBE, "pressure"], columns, strict=True)}
    answer = cylheat.predict(**case, **KAKADE)
    assert ((answer.nu_low < runs["nu_film"]) & (runs["nu_film"] < answer.nu_high)).all()


def test_a_yawed_wire_feels_the_normal_component_and_a_little_more():
    yawed = cylheat.predict(**WIRE, yaw="60deg")
    effective = cylheat.predict(**WIRE | {"velocity": 30 * np.sqrt(0.25 + 0.0169 * 0.75)})
    assert yawed.nu == pytest.approx(effective.nu, rel=2e-3)
    assert yawed.nu == cylheat.predict(**WIRE, yaw=-60).nu
    assert yawed.re == cylheat.predict(**WIRE).re


@pytest.mark.parametrize("re", [200, 5_000, 200_000])
def test_the_interval_holds_cigres_factor_for_a_yawed_smooth_conductor(re):
    yaw = np.linspace(0, 90, 19)
    factor = (np.cos(np.radians(yaw)) ** 2 + 0.0169 * np.sin(np.radians(yaw)) ** 2) ** 0.225
    answer, theirs = cylheat.predict(re=re, yaw=yaw), factor * cylheat.predict(re=re).nu
    assert ((answer.nu_low < theirs) & (theirs < answer.nu_high)).all()


def test_a_tunnel_speeds_the_stream_up_as_daryabeigi_and_ash_have_it():
    faster = 6.0 * (1 + 0.822 * 0.1**2 + 1.2 * 0.1 / 4)
    expected = cylheat.predict(**TUBE | {"velocity": faster}).nu
    assert cylheat.predict(**TUBE, tunnel_height="25cm").nu == pytest.approx(expected, rel=1e-4)


@pytest.mark.parametrize("unknown", ["velocity", "t_surface"])
def test_solving_in_a_real_stream_gives_the_case_back(unknown):
    stream = {"yaw": 40, **KAKADE}
    heat = cylheat.predict(**TUBE, **stream).heat_per_length_w_m
    solved = cylheat.predict(**TUBE | {unknown: None}, **stream, heat_per_length=heat)
    assert (solved.velocity_m_s, solved.t_surface_k) == pytest.approx((6.0, 333.15))


def test_a_chosen_law_and_the_table_get_the_same_corrections(cli):
    options = [*_FLAGS.split(), "--yaw", "40deg", "--turbulence", "5%", "--json"]
    result = json.loads(cli("predict", *options, "--correlation", "churchill_bernstein").out)
    table = {entry["correlation"]: entry["nu"] for entry in result["predictions"]}
    assert result["answer"]["nu"] == pytest.approx(table["churchill_bernstein"])
    assert table["cylheat_unified"] == pytest.approx(table["churchill_bernstein"], rel=0.005)
    assert result["re"] == pytest.approx(cylheat.predict(**TUBE).re)


@pytest.mark.parametrize(
    ("given", "code"),
    [
        ({"turbulence": "20%"}, "outside_turbulence"),
        ({"turbulence": "4%", "fluid": "water", "velocity": 1}, "outside_turbulence"),
        ({"yaw": 80}, "outside_yaw"),
        ({"yaw": np.radians(30)}, "yaw_in_degrees"),
        ({"tunnel_height": "5cm"}, "outside_blockage"),
    ],
)
def test_a_correction_outside_its_range_says_so(given, code):
    assert code in codes(cylheat.predict(**TUBE | given))
    assert code not in codes(cylheat.predict(**TUBE, **KAKADE, yaw=30))


@pytest.mark.parametrize(
    ("given", "words"),
    [
        ({"tunnel_height": "2cm"}, "must exceed the diameter"),
        ({"turbulence": 4}, "--turbulence"),
        ({"yaw": 120}, "--yaw"),
        ({"yaw": 30, "h": 50}, "do not go together"),
        ({"turbulence": "4%", "radius_ratio": 1.4, "ventilation": 0.2}, "do not go together"),
        ({"correlation": lambda reynolds: reynolds}, "reynolds"),
    ],
)
def test_an_impossible_stream_is_refused(given, words):
    with pytest.raises(cylheat.InputError, match=words):
        cylheat.predict(**TUBE, **given)


def test_a_time_constant_needs_no_surface_temperature(cli):
    air = fluids.properties("air", 293.15, 101325.0)
    nu = ht.Nu_cylinder_Churchill_Bernstein(5 * 0.003 / air.kinematic_viscosity, air.prandtl)
    answer = cylheat.predict(diameter="3mm", velocity=5, t_fluid="20C", heat_capacity=25)
    assert answer.time_constant_s == pytest.approx(25 / (np.pi * nu * air.conductivity), rel=0.01)
    assert answer.time_constant_low_s < answer.time_constant_s < answer.time_constant_high_s
    options = "--diameter 3mm --velocity 5m/s --t-fluid 20C --heat-capacity 25J/m/K"
    assert cli("predict", *options.split()).out.startswith("time constant  19.")


def test_a_time_constant_in_nearly_still_air_depends_on_the_step():
    sensor = {"diameter": "6mm", "t_fluid": "20C", "heat_capacity": 100}
    assert "lag_by_buoyancy" in codes(cylheat.predict(**sensor, velocity=0.05))
    with pytest.raises(cylheat.InputError) as refusal:
        cylheat.predict(**sensor, velocity=0)
    assert refusal.value.code == "predict.lag_needs_step"


@pytest.mark.parametrize("re", [1e5, 1.5e5, 2e5, 4e5, 1e6])
@pytest.mark.parametrize("diameter", [None, 0.04, 0.3])
def test_the_interval_holds_the_published_laws_at_high_re(re, diameter):
    """Richardson's upper curve is for 10 % of turbulence, and two others leave out the wake."""
    case = {"re": re}
    if diameter:
        velocity = min(re * 1.62e-5 / diameter, 100)
        case = {"diameter": diameter, "velocity": velocity, "t_fluid": 295, "t_surface": 310}
    answer = cylheat.predict(**case)
    for law in cylheat.correlations.published("mean"):
        if law.name not in ("richardson_upper", "kramers", "mcadams") and "kn" not in law.needs:
            nu = law(re=answer.re, pr=answer.pr, out_of_range="nan")
            assert not nu < answer.nu_low and not nu > answer.nu_high, law.name
    assert answer.nu_high / answer.nu > 1.08 * answer.nu / answer.nu_low


@pytest.mark.parametrize("re", [1e5, 1.2e5, 2e5, 1e6])
@pytest.mark.parametrize("pr", [2, 4, 7])
def test_the_interval_holds_each_law_for_water_in_its_stated_range(re, pr):
    answer = cylheat.predict(re=re, pr=pr)
    for law in cylheat.correlations.published("mean"):
        if law.medium == "any" and law.ranges:
            nu = law(re=re, pr=pr, out_of_range="nan")
            assert not nu < answer.nu_low and not nu > answer.nu_high, law.name


@pytest.mark.parametrize("re", [1e5, 2e5, 1e6])
def test_richardsons_upper_curve_lies_inside_at_its_own_turbulence(re):
    answer = cylheat.predict(re=re, turbulence="10%")
    assert answer.nu_low < 0.55 * re**0.5 + 0.084 * re ** (2 / 3) < answer.nu_high


@pytest.mark.parametrize("law", [None, "hilpert"])
def test_a_stream_that_chokes_the_tunnel_has_no_answer(law, cli):
    """A/A* is 1.3398 at Mach 0.5, which is 167.5 m/s here, so 25.4 % of the section chokes it."""
    fast = TUBE | {"velocity": 167.5, "correlation": law}
    with pytest.warns(cylheat.correlations.RangeWarning, match="chokes"):
        answer = cylheat.predict(**fast, tunnel_height=0.025 / np.array([0.25, 0.257]))
    assert np.isnan([answer.h_w_m2k, answer.nu_high]).tolist() == [[False, True]] * 2
    done = cli("predict", *_FLAGS.replace("6m/s", "200m/s").split(), "--tunnel-height", "10cm")
    assert (done.code, done.out) == (2, "")
    with pytest.raises(cylheat.InputError, match="up to 168 m/s"):
        cylheat.predict(**fast | {"velocity": None}, tunnel_height=0.1, heat_per_length=4000)


def test_the_default_table_is_short_and_the_json_is_whole(cli):
    short, whole = (cli("predict", *_FLAGS.split(), *more).out for more in ([], ["--all"]))
    listed = json.loads(cli("predict", *_FLAGS.split(), "--json").out)["predictions"]
    names = [entry["correlation"] for entry in listed]
    shown = {line.split()[0] for line in short.splitlines() if line} & set(names)
    assert shown == {"cylheat_unified", "churchill_bernstein", "hilpert", "morgan", "zukauskas"}
    assert len(names) > 15
    assert all(name in whole for name in names)


def test_a_plain_function_serves_as_the_law():
    def own(re, pr):
        return ht.Nu_cylinder_Churchill_Bernstein(re, pr)

    named = cylheat.predict(**TUBE, correlation="churchill_bernstein")
    answer = cylheat.predict(**TUBE, correlation=own)
    assert (answer.nu, answer.nu_high) == pytest.approx((named.nu, named.nu_high))
    assert answer.correlation == "own"
    assert cylheat.predict(re=[100, 400], correlation=lambda re: re**0.5).nu.tolist() == [10, 20]
    heated = TUBE | {"t_surface": None, "heat_per_length": named.heat_per_length_w_m}
    assert cylheat.predict(**heated, correlation=own).t_surface_k == pytest.approx(333.15)


def test_a_function_with_a_term_for_turbulence_gets_no_second_one():
    def own(re, turbulence):
        return re**0.5 * (1 + turbulence)

    assert cylheat.predict(re=1e4, turbulence="5%", correlation=own).nu == pytest.approx(105)


def test_the_recovery_factor_of_a_gas_goes_as_the_root_of_pr():
    """Helium and nitrogen together have a Pr near 0.45, far from air's."""
    mixture = "He:0.5,N2:0.5"
    gas = fluids.properties(mixture, 300.0, 101325.0)
    deficit = (1 - 0.687 * np.sqrt(gas.prandtl / 0.71)) * 200**2 / (2 * gas.cp)
    answer = cylheat.predict(
        diameter=0.005, velocity=200, t_fluid=300, t_surface=400, fluid=mixture
    )
    assert 300 - answer.t_recovery_k == pytest.approx(deficit, rel=1e-3)


def test_json_has_a_code_beside_each_note(cli):
    for more in (["--k-wall", "16W/m/K", "--wall-thickness", "1mm"], ["--sweep", "yaw=0deg:80deg"]):
        result = json.loads(cli("predict", *_FLAGS.split(), *more, "--json").out)
        for part in filter(None, (result, result["answer"], result["answer"]["tube"])):
            assert len(part["notes_codes"]) == len(part["notes"]) > 0
            assert all(note["code"].startswith("predict.") for note in part["notes_codes"])
