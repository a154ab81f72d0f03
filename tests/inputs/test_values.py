"""One parser and one registry: the same text means the same in every command."""

import json

import pint
import pytest

from cylheat.errors import InputError
from cylheat.inputs.registry import QUANTITIES, quantities_of
from cylheat.inputs.values import read_typed, read_value
from cylheat.units.quantities import parse_quantity, parse_value, try_parse_unit
from cylheat.units.spellings import DIMENSIONS, usual_spellings

COMMANDS = ("compare", "predict", "hotwire")


@pytest.mark.parametrize(
    ("text", "dimension", "si"),
    [
        ("500mPa", "pressure", 0.5),
        ("500MPa", "pressure", 5e8),
        ("2 mpa", "pressure", 2e6),
        ("2 MPA", "pressure", 2e6),
        ("1013mbar", "pressure", 101300),
        ("3mW", "power", 3e-3),
        ("3MW", "power", 3e6),
        ("3mw", "power", 3e-3),
        ("3KW", "power", 3e3),
        ("2MW/m2", "flux", 2e6),
        ("2 mW/cm²", "flux", 20),
        ("7mV", "voltage", 7e-3),
        ("7MV", "voltage", 7e6),
        ("7µV", "voltage", 7e-6),
        ("40mΩ", "resistance", 0.04),
        ("4MΩ", "resistance", 4e6),
        ("5 MM", "length", 5e-3),
        ("5µm", "length", 5e-6),
        ("1mil", "length", 25.4e-6),
        ("20 µs", "time", 2e-5),
        ("68F", "temperature", 293.15),
        ("−40 °C", "temperature", 233.15),
        ("16 W/(m*K)", "conductivity", 16),
        ("3J/m/K", "capacity_per_length", 3),
        ("50 W/(m**2*K)", "coefficient", 50),
        ("5 W cm^-2 K^-1", "coefficient", 5e4),
        ("4%", "fraction", 0.04),
        ("0", "velocity", 0),
    ],
)
def test_a_value_is_read_with_its_unit(text, dimension, si):
    assert parse_value(text, dimension).si == pytest.approx(si, rel=1e-11)


@pytest.mark.parametrize(
    ("text", "dimension", "code"),
    [
        ("5", "length", "not_a_value"),
        ("0", "temperature", "not_a_value"),
        ("1,5mm", "length", "not_a_value"),
        ("5m", "number", "not_a_value"),
        ("5kg", "length", "wrong_unit"),
        ("5 m/s", "time", "wrong_unit"),
        ("5 m**9**9**9", "length", "wrong_unit"),
        ("5 psig", "pressure", "gauge_pressure"),
        ("5 delta_degC", "temperature", "difference_for_temperature"),
    ],
)
def test_a_wrong_value_is_refused_with_its_cause(text, dimension, code):
    with pytest.raises(InputError) as refusal:
        parse_value(text, dimension)
    assert refusal.value.code == f"reading.{code}"


@pytest.mark.parametrize("dimension", DIMENSIONS)
def test_the_units_that_a_message_lists_are_understood(dimension):
    found = [try_parse_unit(text, dimension) for text in usual_spellings(dimension)]
    assert found == list(DIMENSIONS[dimension])


def test_a_quantity_can_be_had_in_any_unit():
    assert parse_quantity("1in", "mm") == 25.4
    assert parse_quantity("212F", "degC") == pytest.approx(100)
    assert parse_quantity("2 cP", "Pa*s") == pytest.approx(0.002)


@pytest.mark.parametrize("command", COMMANDS)
def test_every_flags_example_is_a_possible_value(command):
    for quantity in quantities_of(command).values():
        assert not quantity.excludes(read_typed(quantity, quantity.example).si)


def test_arrays_and_pint_quantities_are_checked_too():
    diameter = QUANTITIES["diameter"]
    assert read_value(diameter, pint.Quantity([1, 2], "cm")).tolist() == [0.01, 0.02]
    with pytest.raises(InputError, match="--diameter holds -1 m, but must be above zero"):
        read_value(diameter, [1, float("nan"), -1])


def test_a_millipascal_is_one_in_every_command(cli, tmp_path):
    case = ["--diameter", "5um", "--velocity", "30m/s", "--t-fluid", "20C", "--t-surface", "200C"]
    (table := tmp_path / "runs.csv").write_text("h (W/m2K)\n5000\n5100\n")
    for command in (["predict"], ["hotwire", "sensitivity"], ["compare", table]):
        answers = [
            json.loads(cli(*command, *case, "--pressure", pressure, "--json").out)
            for pressure in ("50000000mPa", "0.05MPa", "60kPa")
        ]
        for answer in answers:
            answer.pop("tables", None)  # which quote the flags as typed
        assert answers[0] == answers[1] != answers[2]
