"""`cylheat predict`: one answer for a case, with its interval, and then every law's."""

from pathlib import Path
from typing import Annotated, Any, TypeAlias

import typer

from cylheat.cli.common import Archive, Json, print_json, progress, warn
from cylheat.errors import InputError

_CASE, _HEAT, _LAW = "The case", "Heating and radiation", "Another law"
_SENSOR, _TUBE, _NUMBERS, _OUTPUT = "Sensors and shrouds", "Tubes", "Dimensionless case", "Output"
_NOT_INPUTS = ("sweep", "out", "everything", "as_json", "archive")


def _flag(panel: str, name: str, metavar: str, text: str) -> Any:
    return typer.Option(
        f"--{name}", metavar=metavar, help=text, show_default=False, rich_help_panel=panel
    )


Text: TypeAlias = str | None
Number: TypeAlias = float | None


def _run_sweep(
    text: str, keywords: dict[str, Any], archive: Path | None, out: Path | None, as_json: bool
) -> None:
    from cylheat.cli.predict_text import print_sweep
    from cylheat.prediction.sweep import answer_sweep, parse_sweep

    sweep = parse_sweep(text)
    with progress("Sweeping"):
        answer = answer_sweep(sweep, keywords, archive)
        written = []
        if out:
            from cylheat.prediction.output import write_sweep

            written = write_sweep(out, sweep, answer, lambda s: answer_sweep(s, keywords, archive))
    if as_json:
        swept = {"name": sweep.name, "unit": sweep.input.shown, "values": sweep.values}
        print_json({"sweep": swept, "answer": answer.as_dict(), "notes": answer.notes})
    else:
        print_sweep(sweep, answer)
    _tell_files(written)


def _run_case(
    keywords: dict[str, Any],
    archive: Path | None,
    out: Path | None,
    as_json: bool,
    everything: bool,
) -> None:
    from cylheat.cli.predict_text import print_report
    from cylheat.prediction.report import report
    from cylheat.prediction.request import read_request

    if out and keywords["k_wall"] is None and keywords["radius_ratio"] is None:
        raise InputError("--out needs something to plot: --sweep, a tube's wall or a shroud.")
    with progress("Evaluating the correlations"):
        result, answer = report(read_request(keywords, archive), everything)
        written = []
        if out and answer:
            from cylheat.prediction.output import write_case

            written = write_case(out, answer)
    if as_json:
        print_json(result)
    else:
        print_report(result, answer)
    _tell_files(written)


def _tell_files(written: list[Path]) -> None:
    if written:
        warn(f"Wrote {', '.join(path.name for path in written)} to {written[0].parent}.")


def command(
    diameter: Annotated[Text, _flag(_CASE, "diameter", "5um", "Of the cylinder.")] = None,
    velocity: Annotated[Text, _flag(_CASE, "velocity", "30m/s", "0 is still fluid.")] = None,
    t_fluid: Annotated[
        Text, _flag(_CASE, "t-fluid", "20degC", "The stream's total temperature.")
    ] = None,
    t_surface: Annotated[
        Text, _flag(_CASE, "t-surface", "200degC", "The surface's temperature.")
    ] = None,
    pressure: Annotated[
        Text, _flag(_CASE, "pressure", "20kPa", "Absolute static pressure; 1 atm if left out.")
    ] = None,
    fluid: Annotated[
        Text,
        _flag(
            _CASE,
            "fluid",
            "NAME",
            "Air if left out. One of CoolProp's (water, CO2, INCOMP::T66, INCOMP::MEG-30%, sodium),"
            " or a mixture of He, N2 and CO2 by mole fraction (He:0.4,N2:0.6).",
        ),
    ] = None,
    heat_per_length: Annotated[
        Text,
        _flag(
            _HEAT,
            "heat-per-length",
            "40W/m",
            "What the cylinder gives off. Leave out --t-surface or --velocity, to solve for it.",
        ),
    ] = None,
    power: Annotated[Text, _flag(_HEAT, "power", "20W", "The same, with --length.")] = None,
    length: Annotated[Text, _flag(_HEAT, "length", "0.5m", "The heated length.")] = None,
    emissivity: Annotated[
        Number, _flag(_HEAT, "emissivity", "X", "Of the surface, from 0 to 1. Adds radiation.")
    ] = None,
    t_surroundings: Annotated[
        Text,
        _flag(
            _HEAT,
            "t-surroundings",
            "15degC",
            "What it radiates to; --t-fluid if left out. With no heating and no --t-surface, you"
            " get a thermometer's radiation error.",
        ),
    ] = None,
    heat_capacity: Annotated[
        Text,
        _flag(_SENSOR, "heat-capacity", "3J/m/K", "A sensor's, per length, for its time constant."),
    ] = None,
    radius_ratio: Annotated[
        Number, _flag(_SENSOR, "radius-ratio", "X", "A shroud's inner radius over the cylinder's.")
    ] = None,
    ventilation: Annotated[
        Number, _flag(_SENSOR, "ventilation", "X", "The share of the shroud's area that is open.")
    ] = None,
    k_wall: Annotated[
        Text,
        _flag(_TUBE, "k-wall", "16W/m/K", "The wall's conductivity. Gives the tube's hot spot."),
    ] = None,
    wall_thickness: Annotated[
        Text, _flag(_TUBE, "wall-thickness", "1mm", "Of the wall, in which the heat arises.")
    ] = None,
    correlation: Annotated[
        Text, _flag(_LAW, "correlation", "NAME", "Take this law for the answer. --all lists them.")
    ] = None,
    h: Annotated[Text, _flag(_LAW, "h", "50W/m2K", "Take a coefficient that you know.")] = None,
    nu: Annotated[Number, _flag(_LAW, "nu", "X", "Take a Nusselt number that you know.")] = None,
    re: Annotated[Number, _flag(_NUMBERS, "re", "X", "Reynolds number.")] = None,
    pr: Annotated[Number, _flag(_NUMBERS, "pr", "X", "Prandtl number; air's if left out.")] = None,
    kn: Annotated[Number, _flag(_NUMBERS, "kn", "X", "Mean free path over diameter.")] = None,
    mach: Annotated[Number, _flag(_NUMBERS, "mach", "X", "Mach number.")] = None,
    sweep: Annotated[
        Text,
        _flag(
            _OUTPUT,
            "sweep",
            "NAME=A:B",
            "A table over one input, such as velocity=1m/s:50m/s. Add :100 for 100 points, and :log"
            " or :linear for their spacing.",
        ),
    ] = None,
    out: Annotated[
        Path | None,
        _flag(_OUTPUT, "out", "DIR", "Write a CSV and a plot of a sweep, a tube or a shroud."),
    ] = None,
    everything: Annotated[
        bool, _flag(_OUTPUT, "all", "", "Also list the correlations that do not apply, and why.")
    ] = False,
    as_json: Json = False,
    archive: Archive = None,
) -> None:
    """Predict h, Nu and the heat flow of a cylinder, with a 95 % interval.

    Give two of the velocity, the surface's temperature and the heat flow, and get the third.
    Every quantity carries its unit. Or give --re, and get Nu.

    \b
    cylheat predict --diameter 25mm --velocity 3m/s --t-fluid 20degC --t-surface 80degC
    cylheat predict --diameter 8mm --velocity 0 --t-fluid 20degC --power 50W --length 30cm
    """
    keywords = {name: value for name, value in locals().items() if name not in _NOT_INPUTS}
    given = {name for name, value in keywords.items() if value is not None}
    if sweep is None and given == {"radius_ratio", "ventilation"}:
        from cylheat.prediction.shroud import RE_RANGE

        sweep = "re={}:{}:7:log".format(*RE_RANGE)  # a shroud alone: its Nu over the tested range
    if sweep is None:
        _run_case(keywords, archive, out, as_json, everything)
    else:
        _run_sweep(sweep, keywords, archive, out, as_json)
