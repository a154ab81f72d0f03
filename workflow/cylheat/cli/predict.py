"""`cylheat predict`: what the correlations give for a case, and how far to trust each."""

import math
import textwrap
from dataclasses import asdict
from typing import TYPE_CHECKING, Annotated, Any

import typer

from cylheat.cli.common import Archive, Json, print_json, print_table, progress, say
from cylheat.errors import InputError

if TYPE_CHECKING:
    from pathlib import Path

    from cylheat.prediction.advice import Prediction
    from cylheat.prediction.case import Case

_UNITS = {"diameter": "m", "velocity": "m/s", "pressure": "Pa", "t-fluid": "K", "t-surface": "K"}
_MAY_BE_ZERO = ("kn", "mach")
#: No case lies outside these, and the formulas would overflow there.
_SMALLEST, _LARGEST = 1e-15, 1e15
_HOW = (
    "Give --re, or a real case: --diameter 5um --velocity 30m/s --t-fluid 20degC"
    " --t-surface 200degC."
)


def _option(name: str, metavar: str, text: str) -> Any:
    return typer.Option(f"--{name}", metavar=metavar, help=text, show_default=False)


def _checked(option: str, value: float) -> float:
    if _SMALLEST <= value <= _LARGEST or (value == 0 and option in _MAY_BE_ZERO):
        return value
    found = f"--{option} is {value:g} {_UNITS.get(option, '')}".rstrip()
    if value <= 0:
        least = "zero or more" if option in _MAY_BE_ZERO else "above zero"
        raise InputError(f"{found}, but must be {least}.")
    raise InputError(f"{found}, but must lie between {_SMALLEST:g} and {_LARGEST:g}.")


def _quantity(option: str, text: str) -> float:
    from cylheat.units.quantities import parse_quantity

    try:
        value = parse_quantity(text, _UNITS[option])
    except InputError as error:
        raise InputError(f"--{option}: {error}") from None
    return _checked(option, value)


def _case(
    numbers: dict[str, float | None], quantities: dict[str, str | None], fluid: str | None
) -> tuple["Case", dict[str, Any]]:
    """The case that the options describe, and what a real one consists of."""
    from cylheat.physics.kinetic_theory import ATMOSPHERE
    from cylheat.prediction.case import Setup, from_numbers, from_setup
    from cylheat.prediction.fluid import parse_fluid

    given = {name: _checked(name, value) for name, value in numbers.items() if value is not None}
    si = {name: _quantity(name, text) for name, text in quantities.items() if text is not None}
    real = [name for name in si if _UNITS[name] != "K"] + ["fluid"] * (fluid is not None)
    if given and real:
        raise InputError(f"--{next(iter(given))} and --{real[0]} do not go together. {_HOW}")
    if not real:
        temperatures = {f"{name.replace('-', '_')}_k": value for name, value in si.items()}
        if "re" not in given:
            raise InputError(_HOW)
        if len(temperatures) == 1:
            raise InputError("Give both --t-fluid and --t-surface, or neither.")
        return from_numbers(given | temperatures), {}
    si.setdefault("pressure", ATMOSPHERE)
    if missing := [f"--{name}" for name in _UNITS if name not in si]:
        raise InputError(f"A real case also needs {', '.join(missing)}.")
    medium = parse_fluid("air" if fluid is None else fluid)
    setup = Setup(*(si[name] for name in _UNITS))
    return from_setup(medium, setup), {"fluid": medium.name, **asdict(setup)}


def _entry(prediction: "Prediction") -> dict[str, Any]:
    return {
        "correlation": prediction.name,
        "reference": prediction.correlation.reference,
        "nu": prediction.nu,
        "h_w_m2k": prediction.h_w_m2k,
        "heat_per_length_w_m": prediction.heat_w_m,
        "range": prediction.correlation.range_text,
        "applies": not prediction.objections,
        "objections": prediction.objections,
        "nearby": asdict(prediction.nearby),
    }


def _band(
    fit: dict[str, Any], nu: float, case: "Case"
) -> tuple[dict[str, float] | None, list[str]]:
    """The prediction band of cylheat_slip, or a note if the case lacks what the band rests on."""
    if math.isnan(case.temperature_ratio):
        low, high = fit["ranges"]["overheat_k"]
        return None, [
            f"Given the temperatures, and {low:g} to {high:g} K of overheat, {fit['name']} is off"
            f" by {fit['cv_rms_pct']:.1f} % rms on settings left out of its fit."
        ]
    ends = {f"nu_{end}": nu * fit["band"][end] for end in ("low", "high")}
    return {"level": fit["band"]["level"], **ends}, []


def _result(case: "Case", place: "Path | None", everything: bool) -> dict[str, Any]:
    from cylheat import correlations
    from cylheat.archive import reader
    from cylheat.correlations import slip
    from cylheat.prediction.advice import advise
    from cylheat.prediction.nearby import find_nearby

    archive = reader.Archive(place)
    fit = slip.fit_if_archived(archive.folder)
    laws = [*correlations.mean_laws(fit), *correlations.published("free_molecule")]
    added = archive.table("sources", ["source", "added"]).query("added")["source"].tolist()
    nearby = find_nearby(archive.table("measurements"), added, case)
    advice = advise(case, laws, nearby)
    chosen = advice.recommended
    own = chosen if chosen and chosen.name == slip.NAME and not chosen.objections else None
    band, notes = _band(fit, own.nu, case) if fit and own else (None, [])
    return {
        **{name: case.get(name) for name in ("re", "pr", "kn", "mach")},
        **{f"{name}_fluid": case.inputs["fluid"][name] for name in ("re", "pr")},
        "nearby": {"n": len(nearby.rows), "sources": nearby.sources},
        "predictions": [_entry(p) for p in advice.predictions + advice.others * everything],
        "recommended": chosen.name if chosen else None,
        "reason": advice.reason,
        "band": band,
        "notes": notes + case.notes,
    }


def _number(value: float) -> str:
    return f"{value:,.0f}" if 1000 <= abs(value) < 1e9 else f"{value:#.4g}".rstrip(".")


def _cells(entry: dict[str, Any], real: bool) -> list[str]:
    values = [entry["nu"], *([entry["h_w_m2k"], entry["heat_per_length_w_m"]] if real else [])]
    near = entry["nearby"]
    error = "none nearby"
    if near["n"]:
        error = f"{near['rms_pct']:5.1f} % rms, {near['bias_pct']:+5.1f} % bias"
    remark = "; ".join(entry["objections"]) or "no stated range" * (entry["range"] == "none stated")
    return [entry["correlation"], entry["reference"], *map(_number, values), error, remark]


def _paragraph(text: str, indent: str = "") -> None:
    kept = text.replace(" %", "\N{NO-BREAK SPACE}%")
    say(textwrap.fill(kept, 100, subsequent_indent=indent).replace("\N{NO-BREAK SPACE}", " "))


def _print_case(result: dict[str, Any]) -> None:
    names = {"re": "Re", "pr": "Pr", "kn": "Kn", "mach": "Mach"}
    say(
        "   ".join(
            f"{s} {'-' if math.isnan(result[n]) else _number(result[n])}" for n, s in names.items()
        )
    )
    if "fluid" in result:
        say(
            f"For {result['fluid']} at {result['pressure_pa']:,.6g} Pa and the film temperature. At"
            f" the fluid's temperature, Re is {_number(result['re_fluid'])} and Pr"
            f" {_number(result['pr_fluid'])}."
        )
    count, sources = result["nearby"]["n"], ", ".join(result["nearby"]["sources"])
    say(f"Nearby archive points: {f'{count:,}, from {sources}' if count else 'none'}.\n")


def _print(result: dict[str, Any]) -> None:
    _print_case(result)
    real = "fluid" in result
    if result["predictions"]:
        values = ["Nu", *(["h (W/m2 K)", "heat (W/m)"] if real else [])]
        headers = ["correlation", "properties", *values, "error on nearby points", ""]
        print_table(headers, (_cells(entry, real) for entry in result["predictions"]))
        say()
    _paragraph(f"Recommended: {result['recommended'] or 'none'}. {result['reason']}")
    if band := result["band"]:
        ends = f"{_number(band['nu_low'])} to {_number(band['nu_high'])}"
        say(
            f"Its {100 * band['level']:g} % prediction band, from Baldwin's one wire, is Nu {ends}."
        )
    say()
    for note in result["notes"]:
        _paragraph(f"- {note}", "  ")


def command(
    re: Annotated[float | None, _option("re", "X", "Reynolds number.")] = None,
    pr: Annotated[float | None, _option("pr", "X", "Prandtl number; air's if left out.")] = None,
    kn: Annotated[float | None, _option("kn", "X", "Mean free path over diameter.")] = None,
    mach: Annotated[float | None, _option("mach", "X", "Mach number.")] = None,
    diameter: Annotated[str | None, _option("diameter", "5um", "Of the cylinder.")] = None,
    velocity: Annotated[str | None, _option("velocity", "30m/s", "Of the stream.")] = None,
    pressure: Annotated[
        str | None, _option("pressure", "20kPa", "Absolute static pressure; 1 atm if left out.")
    ] = None,
    t_fluid: Annotated[
        str | None, _option("t-fluid", "20degC", "The stream's total temperature.")
    ] = None,
    t_surface: Annotated[
        str | None, _option("t-surface", "200degC", "The surface's temperature.")
    ] = None,
    fluid: Annotated[
        str | None,
        _option(
            "fluid",
            "NAME",
            "Air if left out. A fluid of CoolProp's, or a mixture of He, N2 and CO2 by mole"
            " fraction, such as He:0.4,N2:0.6.",
        ),
    ] = None,
    everything: Annotated[
        bool, typer.Option("--all", help="Also list the correlations that do not apply, and why.")
    ] = False,
    as_json: Json = False,
    archive: Archive = None,
) -> None:
    """Predict Nu for a case, and recommend a correlation by its measured error.

    Describe the case by --re and its companions, or by its size, speed and temperatures.
    """
    numbers = {"re": re, "pr": pr, "kn": kn, "mach": mach}
    texts = dict(zip(_UNITS, (diameter, velocity, pressure, t_fluid, t_surface), strict=True))
    with progress("Evaluating the correlations"):
        case, setup = _case(numbers, texts, fluid)
        result = setup | _result(case, archive, everything)
    if as_json:
        print_json(result)
    else:
        _print(result)
