"""One matcher of headers, for every command."""

import pytest

from cylheat.inputs.headers import likely_meanings, meanings, unit_in
from cylheat.inputs.registry import QUANTITIES


@pytest.mark.parametrize("name", [name for name, each in QUANTITIES.items() if each.aliases])
def test_the_headers_that_the_manual_lists_mean_their_quantity(name):
    for header in QUANTITIES[name].typical_headers.split("; "):
        assert meanings(header).get(name), header
        assert likely_meanings(header)[name] == meanings(header)[name]


@pytest.mark.parametrize(
    ("header", "meaning"),
    [
        ("CTA output (mV)", {"voltage": "mV"}),
        ("Uref (m/s)", {"velocity": "m/s"}),
        ("Spannung (V)", {"voltage": "V"}),
        ("Pitot dp (inH2O)", {"pitot_dp": "inH2O"}),
        ("p (mPa)", {"pressure": "mPa"}),
        ("p (MPa)", {"pressure": "MPa"}),
        ("Power [MW]", {"power": "MW"}),
        ("VOLTAGE (MV)", {"voltage": "mV"}),
        ("CURRENT (MA)", {"current": "mA"}),
        ("CURRENT_MA", {"current": "mA"}),
        ("U (c)", {}),
        ("power_mw", {"power": "mW"}),
        ("time (µs)", {"time": "us"}),
        ("Fan voltage (V)", {}),
        ("U_rms (m/s)", {}),
        ("T_wall (C)", {"t_surface": "degC"}),
    ],
)
def test_a_header_means_the_same_to_every_command(header, meaning):
    assert meanings(header) == likely_meanings(header) == meaning


@pytest.mark.parametrize("header", ["Curve1", "Curve2", "Curve 1", "Series1", "Line10", "Case3"])
def test_a_name_that_ends_in_e_and_a_digit_is_no_power_of_ten(header):
    assert unit_in(header, QUANTITIES["nu"]) == "1"


@pytest.mark.parametrize("header", ["x (1e3)", "x E3", "x_e3", "xE3", "y x10^3", "y (%)", "Re e-3"])
def test_a_factor_in_a_header_leaves_the_unit_open(header):
    assert unit_in(header, QUANTITIES["re"]) == ""


def test_a_prefix_in_a_cell_keeps_its_case(table, compared):
    rod = "--velocity 10m/s --diameter 2cm --length 1m --t-fluid 20C --t-surface 70C"
    text = "Power\n200 W\n200 W\n200000 mW\n0.0002 MW\n"
    nu = [point["nu"] for point in compared(table(text), *rod.split())["points"]]
    assert nu == pytest.approx([nu[0]] * 4)
