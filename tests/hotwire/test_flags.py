"""Each flag that the registry gives a hotwire command changes that command's result."""

import pytest
import typer

from cylheat.cli.hotwire import app
from cylheat.inputs.registry import quantities_of
from cylheat.project import BUNDLED

KNOWN = quantities_of("hotwire")
FLAGS = {
    name: [each.name for each in command.params if each.name in KNOWN]
    for name, command in typer.main.get_command(app).commands.items()
}
WIRE = {"t_fluid": "20C", "diameter": "5um", "pressure": "95kPa", "wall_distance": "30um"}
ENDS = {"length": "1.25mm", "k_wire": "170W/mK"}
HOT = {"t_surface": "500K"}
RESISTANCES = {"r_wire": "8ohm", "r_cold": "6.4ohm", "alpha": "0.0025/K", "t_cold": "300K"}
FILM = {"diameter": "0.152mm", "length": "1.03mm", "pressure": "95kPa"}
BRIDGE = {"voltage_outside": "20V", "voltage": "19.6V", "r_top": "10ohm", "r_leads": "2ohm"}
TABLE, RECORDS, LOG = (
    BUNDLED / "examples" / f"made_up_{name}"
    for name in ("calibration.csv", "records", "voltages.csv")
)
#: For each command, its other arguments and the flags of a case that it answers.
CASES = {
    "calibrate": [
        ([TABLE], WIRE | ENDS | HOT | {"gain": "2", "offset": "0.1V", "rest_below": "2.01m/s"}),
        ([TABLE], RESISTANCES),
        ([RECORDS, *(f"--velocity={u}m/s" for u in (0, 3, 7, 14))], {"velocity": "25m/s"}),
        (
            [RECORDS, "--t-fluid=20C", *(f"--pitot-dp={dp}Pa" for dp in (0, 5.4, 29.5, 118))],
            {"pitot_dp": "376Pa"},
        ),
    ],
    "convert": [
        ([LOG, "--calibration", "probe.json"], {"t_fluid": "25C", "pressure": "95kPa"}),
        ([LOG, "--calibration", "bare.json"], {"diameter": "5um", "wall_distance": "30um"}),
    ],
    "sensitivity": [
        ([], WIRE | ENDS | HOT | {"velocity": "50m/s"}),
        ([], RESISTANCES | {"t_fluid": "20C", "diameter": "5um", "mach": "0.3", "kn": "0.03"}),
    ],
    "cooled-film": [
        ([], FILM | HOT | {"heat_gain": "0.27W", "velocity": "10m/s"}),
        ([], FILM | RESISTANCES | BRIDGE | {"t_fluid": "1200K"}),
    ],
}


@pytest.mark.parametrize(
    ("command", "name"), [(command, name) for command in FLAGS for name in FLAGS[command]]
)
def test_a_flag_changes_the_result(command, name, probe, answer):
    from cylheat.hotwire import calibrate
    from cylheat.units.quantities import split_quantity

    calibrate(probe.velocities, probe.voltages).save("bare.json")
    arguments, flags = next(case for case in CASES[command] if name in case[1])
    number, unit = split_quantity(flags[name])
    first, second = (
        answer(command, *arguments, *(f"{KNOWN[key].flag}={text}" for key, text in each.items()))
        for each in (flags, flags | {name: f"{0.99 * number}{unit}"})
    )
    assert first != second


def test_every_flag_of_the_registry_belongs_to_a_command():
    assert {name for names in FLAGS.values() for name in names} == set(KNOWN)
