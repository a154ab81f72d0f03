"""`cylheat hotwire`: calibrate a wire, convert its voltages, or read a cooled film."""

from contextlib import nullcontext
from dataclasses import asdict
from pathlib import Path
from typing import Annotated, Any

import typer

from cylheat.cli import hotwire_flags as flags
from cylheat.cli import hotwire_output as output
from cylheat.cli.common import Archive, Json, print_json, progress, warn
from cylheat.cli.hotwire_flags import SENSOR, in_si
from cylheat.errors import InputError
from cylheat.files import check_target, saving
from cylheat.notes import Note, with_codes

app = typer.Typer(
    help="Calibrate a hot wire and convert its voltages, or read a cooled film.",
    no_args_is_help=True,
    rich_markup_mode=None,
)


@app.command()
@flags.quantities(
    f"t_fluid pressure diameter {SENSOR} length k_wire gain offset rest_below wall_distance",
    for_each="velocity pitot_dp",
    velocity="The speed of a record. Give it once for each file.",
    t_fluid=f"{flags.DRIFT} point to the last.",
)
def calibrate(
    files: flags.Files = None,
    reference: Annotated[
        Path | None,
        typer.Option(metavar="TABLE", help="A table of the records' names and their speeds."),
    ] = None,
    out: Annotated[
        Path | None,
        typer.Option(metavar="probe.json", help="Save the calibration, and its plot beside it."),
    ] = None,
    plot: flags.Plot = None,
    curve: Annotated[
        str, typer.Option(metavar="best|king|polynomial", help="The curve that will convert.")
    ] = "best",
    column: flags.Columns = None,
    unit: flags.Units = None,
    sheet: flags.Sheet = None,
    decimal: flags.Decimal = None,
    json: Json = False,
    archive: Archive = None,
    **typed: Any,
) -> None:
    """Fit King's law and a polynomial to a table of velocity and voltage, or to records.

    Two columns are enough, and a Pitot reading serves as the velocity. Of several files, or a
    folder, each gives one point. With --t-fluid, --t-surface and --diameter, the calibration can
    later be used at another temperature and pressure.

    Example: cylheat hotwire calibrate calibration.csv --out probe.json
    """
    from cylheat.hotwire import figures, probe_file
    from cylheat.hotwire.points import calibrate_file, files_in
    from cylheat.plots import drawing

    given = in_si(typed, drifts=True)
    given.pop("r_wire", None)
    if out and out.suffix.lower() != ".json":
        raise InputError(Note("hotwire.probe_suffix", path=out))
    if plot := plot or (out and out.with_suffix(".png")):
        drawing.check_name(plot)
    targets = [path for path in (out, plot) if path]
    for target in targets:
        check_target(target, *files_in(files), *[reference] if reference else [])
    with progress("Fitting"):
        told = flags.layout(column, unit, sheet, decimal)
        probe = calibrate_file(
            files, reference=reference, curve=curve, archive=archive, **told, **given
        )
        with saving(out) if out else nullcontext() as scratch:
            if scratch:  # It takes its place only once the plot is drawn, too.
                scratch.write_text(probe_file.as_text(vars(probe)), encoding="utf-8")
            if plot:
                drawing.save_as(figures.calibration(probe), plot)
    output.warnings(probe.warnings)
    if targets:
        warn(f"Wrote {' and '.join(map(str, targets))}.")
    if json:
        print_json(with_codes(probe_file.as_record(vars(probe)) | {"notes": probe.notes}, "notes"))
    else:
        output.calibration(probe)


@app.command()
@flags.quantities(
    "t_fluid pressure wall_distance diameter",
    diameter="For --wall-distance, if the calibration lacks it.",
    t_fluid=f"{flags.DRIFT} sample to the last.",
)
def convert(
    file: flags.File,
    calibration: Annotated[
        Path, typer.Option(metavar="probe.json", help="The file that `calibrate` saved.")
    ],
    out: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="Write the velocities: .csv, .tsv, .txt or .parquet."),
    ] = None,
    correction: Annotated[
        str, typer.Option(metavar="unified|usual", help="How to allow for other air.")
    ] = "unified",
    uncertainty: flags.Uncertainty = None,
    column: flags.Columns = None,
    unit: flags.Units = None,
    sheet: flags.Sheet = None,
    decimal: flags.Decimal = None,
    json: Json = False,
    archive: Archive = None,
    **typed: str | None,
) -> None:
    """Turn logged voltages into velocities, with their mean, its uncertainty and the intensity.

    Example: cylheat hotwire convert log.csv --calibration probe.json --out velocities.csv
    """
    from cylheat.hotwire.conversion import convert_file
    from cylheat.hotwire.probe import load

    given = in_si(typed, drifts=True) | flags.layout(column, unit, sheet, decimal)
    given |= {"correction": correction, "uncertainty": flags.stated(uncertainty)}
    probe = load(calibration)
    if out:
        check_target(out, calibration)
    with output.counter() as report:
        summary = convert_file(file, probe, out, progress=report, archive=archive, **given)
    output.warnings(summary.warnings)
    if out:
        warn(f"Wrote {out}.")
    if json:
        error = probe.errors.get(probe.curve)
        basis = {"curve": probe.curve, "leave_one_out": error and asdict(error)}
        basis |= {"correction": None if summary.t_fluid_k is None else correction}
        print_json(with_codes(vars(summary) | basis, "notes", "warnings"))
    else:
        output.conversion(summary, probe, correction)


def _wire_of(calibration: Path | None, with_pressure: bool) -> dict[str, Any]:
    """What a probe file knows of the wire and its air."""
    from cylheat.hotwire.probe import load

    known = vars(load(calibration)) if calibration else {}
    names = ["diameter", "t_surface", "t_fluid"] + ["pressure"] * with_pressure
    ends = asdict(known["prongs"]) if known.get("prongs") else {}
    return {name: known[name] for name in names if known.get(name) is not None} | ends


@app.command()
@flags.quantities(
    f"velocity mach pressure kn t_fluid diameter {SENSOR} length k_wire wall_distance"
)
def sensitivity(
    calibration: Annotated[
        Path | None, typer.Option(metavar="probe.json", help="Take the wire and its air from here.")
    ] = None,
    plot: flags.Plot = None,
    json: Json = False,
    archive: Archive = None,
    **typed: str | None,
) -> None:
    """A wire's response to velocity, density and total temperature (Baldwin's eq. 21).

    Example: cylheat hotwire sensitivity --velocity 100m/s --diameter 5um --t-fluid 20C
    --t-surface 230C
    """
    from cylheat.hotwire import slopes

    given = _wire_of(calibration, with_pressure=typed["kn"] is None) | in_si(typed)
    given |= {"archive": archive}
    given.pop("r_wire", None)
    mach, kn = given.pop("mach", None), given.pop("kn", None)
    flags.demand(given, "diameter", "t_fluid", "t_surface")
    found = slopes.sensitivity(mach=mach, knudsen=kn, **given)
    if plot:
        from cylheat.hotwire import figures
        from cylheat.plots import drawing

        fixed: dict[str, Any] = given | {
            "velocity": None,
            "pressure": None,
            "knudsen": found.knudsen,
        }
        sweep = slopes.sensitivity(mach=figures.machs_about(float(found.mach)), **fixed)
        drawing.save_as(figures.sensitivity(sweep, found), plot)
        warn(f"Wrote {plot}.")
    output.warnings(found.warnings)
    if json:
        print_json(with_codes(vars(found), "warnings"))
    else:
        output.sensitivity(found)


def _heat_gain(given: dict[str, Any]) -> float:
    """The heat from the gas in W: as typed, or from the two bridge voltages."""
    from cylheat.physics.cooled_film import heat_gain

    by_bridge = "voltage" in given or "voltage_outside" in given
    if ("heat_gain" in given) == by_bridge:
        raise InputError(Note("hotwire.gain_or_voltages"))
    if not by_bridge:
        return float(given["heat_gain"])
    flags.demand(given, "voltage", "voltage_outside", "r_wire", "r_top", "r_leads", why="A bridge")
    if given["voltage"] >= given["voltage_outside"]:
        raise InputError(Note("hotwire.voltage_not_below"))
    resistances = given["r_wire"], given["r_top"], given["r_leads"]
    return float(heat_gain(given["voltage_outside"], given["voltage"], *resistances))


@app.command("cooled-film")
@flags.quantities(
    f"t_fluid velocity pressure diameter length heat_gain voltage voltage_outside r_top r_leads "
    f"{SENSOR}",
    t_fluid="The gas's temperature, to find its velocity.",
    velocity="The gas's velocity, to find its temperature.",
    length="The film's length.",
)
def cooled_film(
    fluid: Annotated[
        str, typer.Option(metavar="NAME", help="A gas, or mole fractions like He:0.4,N2:0.6.")
    ] = "air",
    plot: flags.Plot = None,
    json: Json = False,
    **typed: str | None,
) -> None:
    """A hot gas's velocity or temperature, from a cooled film's heat gain (Ahmed).

    Example: cylheat hotwire cooled-film --heat-gain 0.27W --fluid N2 --t-fluid 1200K
    --t-surface 400K --diameter 0.152mm --length 1.03mm
    """
    from cylheat.hotwire import cooled
    from cylheat.physics.kinetic_theory import ATMOSPHERE

    given = {"pressure": ATMOSPHERE} | in_si(typed)
    gain = _heat_gain(given)
    flags.demand(given, "diameter", "length", "t_surface")
    film = {name: given[name] for name in ("pressure", "diameter", "length", "t_surface")}
    known = {name: given[name] for name in ("t_fluid", "velocity") if name in given}
    found = cooled.cooled_film(heat_gain=gain, fluid=fluid, **film, **known)
    if plot:
        from cylheat.hotwire import figures
        from cylheat.plots import drawing

        figure = figures.cooled_film(cooled.Film(gain, fluid=found.fluid, **film), found)
        drawing.save_as(figure, plot)
        warn(f"Wrote {plot}.")
    output.warnings(found.warnings)
    if json:
        print_json(with_codes(vars(found), "warnings"))
    else:
        output.film(found)
