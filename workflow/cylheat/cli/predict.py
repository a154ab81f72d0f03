"""`cylheat predict`: one answer for a case, with its interval, and then every law's."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any, TypeAlias

import typer

from cylheat.cli.common import Archive, Json, print_json, progress, warn
from cylheat.cli.flags import with_quantity_flags
from cylheat.errors import InputError
from cylheat.files import saving_into
from cylheat.inputs.registry import quantities_of
from cylheat.notes import Note, with_codes

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.figure import Figure

    from cylheat.prediction.answer import Answer

_CASE, _LAW, _OUTPUT = "The case", "Another law", "Output"
#: The number of points on a plotted line.
_SMOOTH = 200
_FORMATS = ("png", "svg")
_PROFILE = ("angle_deg", "t_surface_k", "nu_local")


def _flag(panel: str, name: str, metavar: str, text: str) -> Any:
    return typer.Option(
        f"--{name}", metavar=metavar, help=text, show_default=False, rich_help_panel=panel
    )


Text: TypeAlias = str | None


def _write_csv(table: "pd.DataFrame", path: Path) -> None:
    table.to_csv(path, index=False, float_format="%.7g", lineterminator="\n", encoding="utf-8")


def _write_case(folder: Path, answer: "Answer") -> list[Path]:
    """The CSV and the plot of a tube's temperatures, or of a shroud among the tested ones."""
    import pandas as pd

    name, part = ("tube", answer.tube) if answer.tube else ("shroud", answer.shroud)
    names = [f"{name}.{suffix}" for suffix in ("csv", *_FORMATS)]
    with saving_into(folder, names) as scratch:
        table = answer.to_frame()
        if answer.tube:
            table = pd.DataFrame({column: getattr(part, column) for column in _PROFILE})
        _write_csv(table, scratch / f"{name}.csv")
        for suffix in _FORMATS:
            part.plot(scratch / f"{name}.{suffix}")
    return [folder / name for name in names]


def _write_sweep(folder: Path, table: "pd.DataFrame", figure: "Figure") -> list[Path]:
    from cylheat.plots.drawing import save

    names = [f"sweep.{suffix}" for suffix in ("csv", *_FORMATS)]
    with saving_into(folder, names) as scratch:
        _write_csv(table, scratch / "sweep.csv")
        save(figure, scratch / "sweep", _FORMATS)
    return [folder / name for name in names]


def _run_sweep(
    text: str, keywords: dict[str, Any], archive: Path | None, out: Path | None, as_json: bool
) -> None:
    from cylheat.cli.predict_text import print_sweep
    from cylheat.prediction.sweep import answer_sweep, parse_sweep, sweep_figure, sweep_table

    sweep = parse_sweep(text)
    with progress("Sweeping"):
        answer = answer_sweep(sweep, keywords, archive)
        written = []
        if out:
            fine = sweep.with_count(_SMOOTH)
            figure = sweep_figure(fine, answer_sweep(fine, keywords, archive))
            written = _write_sweep(out, sweep_table(sweep, answer), figure)
    if as_json:
        swept = {"name": sweep.name, "unit": sweep.input.shown_unit, "values": sweep.values}
        result = {"sweep": swept, "answer": answer.as_dict(), "notes": answer.notes}
        print_json(with_codes(result, "notes"))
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
        raise InputError(Note("predict.nothing_to_plot"))
    with progress("Evaluating the correlations"):
        result, answer = report(read_request(keywords, archive), everything)
        written = _write_case(out, answer) if out and answer else []
    if as_json:
        print_json(result)
    else:
        print_report(result, answer, everything)
    _tell_files(written)


def _tell_files(written: list[Path]) -> None:
    if written:
        warn(f"Wrote {', '.join(path.name for path in written)} to {written[0].parent}.")


@with_quantity_flags(quantities_of("predict").values())
def command(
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
    correlation: Annotated[
        Text, _flag(_LAW, "correlation", "NAME", "Take this law for the answer. --all lists them.")
    ] = None,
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
        bool, _flag(_OUTPUT, "all", "", "List every law, and say why one does not apply.")
    ] = False,
    as_json: Json = False,
    archive: Archive = None,
    **flags: str | None,
) -> None:
    """Predict h, Nu and the heat flow of a cylinder, with a 95 % interval.

    Give two of the velocity, the surface's temperature and the heat flow, and get the third.
    Every quantity carries its unit. Or give --re, and get Nu.

    \b
    cylheat predict --diameter 25mm --velocity 3m/s --t-fluid 20degC --t-surface 80degC
    cylheat predict --diameter 8mm --velocity 0 --t-fluid 20degC --power 50W --length 30cm
    """
    keywords = flags | {"fluid": fluid, "correlation": correlation}
    given = {name for name, value in keywords.items() if value is not None}
    if sweep is None and given == {"radius_ratio", "ventilation"}:
        from cylheat.prediction.shroud import RE_RANGE

        sweep = "re={}:{}:7:log".format(*RE_RANGE)  # a shroud alone: its Nu over the tested range
    if sweep is None:
        _run_case(keywords, archive, out, as_json, everything)
    else:
        _run_sweep(sweep, keywords, archive, out, as_json)
