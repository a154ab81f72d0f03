"""The text of `cylheat predict`: the answer first, then what it rests on, and the detail last."""

import math
import textwrap
from functools import partial
from typing import Any

from cylheat.cli.common import print_table, say
from cylheat.cross_source.gaps import Gap
from cylheat.notes import Note
from cylheat.notes.templates import number
from cylheat.prediction.answer import (
    NU,
    RADIATION_ERROR,
    T_SURFACE,
    TIME_CONSTANT,
    Answer,
    Result,
    results,
)
from cylheat.prediction.sweep import Sweep

_ZERO_CELSIUS_K, _DEGF_PER_K = 273.15, 1.8
#: Without --all, the table holds only the answer's law and those of these that apply.
FAMILIAR = (
    *("cylheat_unified", "churchill_bernstein", "hilpert", "zukauskas", "morgan"),
    *("collis_williams", "ahmed", "free_molecule"),
)
_figure = partial(number, exactly=True)


def _shown(result: Result, value: float) -> str:
    return f"{value:,.2f}" if result is T_SURFACE and not math.isnan(value) else _figure(value, 3)


def _paragraph(text: str, indent: str = "") -> None:
    kept = text.replace(" %", "\N{NO-BREAK SPACE}%")
    lines = textwrap.fill(kept, 100, subsequent_indent=indent, break_on_hyphens=False)
    say(lines.replace("\N{NO-BREAK SPACE}", " "))


def _temperature(kelvin: float, places: int) -> str:
    return f"{kelvin:,.{places}f} K ({kelvin - _ZERO_CELSIUS_K:,.{places}f} degC)"


def _ends(low: str, high: str) -> str:
    if low == "-":
        return "" if high == "-" else f"{high} or less"
    return f"{low} or more" if high == "-" else f"{low} to {high}"


def _line(result: Result, answer: Answer) -> list[str]:
    """The name, the value with its unit, and the interval."""
    value, low, high = result.of(answer)
    name, text = result.symbol, f"{_figure(value, 3)} {result.unit}"
    if result is T_SURFACE:
        places = 0 if high - low > 10 else 1 if high - low > 1 else 2
        ends = ("-" if math.isnan(end) else f"{end:,.{places}f} K" for end in (low, high))
        return [name, _temperature(value, places), _ends(*ends)]
    if result is RADIATION_ERROR:
        if value < 0:
            name, value, low, high = "reads high by", -value, -high, -low
        text = f"{_figure(value, 3)} K ({_figure(value * _DEGF_PER_K, 3)} degF)"
    return [name, text, _ends(_figure(low, 3), _figure(high, 3))]


def _extras(answer: Answer) -> list[list[str]]:
    rows = []
    if answer.heat_per_length_w_m and abs(answer.radiation_per_length_w_m) > 0:
        rows.append(["  convection", f"{_figure(answer.convection_per_length_w_m, 3)} W/m", ""])
        rows.append(["  radiation", f"{_figure(answer.radiation_per_length_w_m, 3)} W/m", ""])
    if answer.tube:
        name = "cold spot" if answer.tube.is_cooled else "hot spot"
        rows.append([name, _temperature(answer.hot_spot_k, 1), ""])
    if not math.isnan(answer.power_w):
        rows.append(["power", f"{_figure(answer.power_w, 3)} W", ""])
    if not math.isnan(answer.time_constant_s) and TIME_CONSTANT not in results(answer):
        rows.append(_line(TIME_CONSTANT, answer))
    return rows


def _print_answer(answer: Answer) -> None:
    rows = [_line(result, answer) for result in results(answer)] + _extras(answer)
    widths = [max(len(row[column]) for row in rows) for column in (0, 1)]
    heading = f"{100 * answer.level:g} % interval"
    for place, (name, value, ends) in enumerate(rows):
        interval = f"{ends}  ({heading}, {answer.interval})" if ends and not place else ends
        say(f"{name:<{widths[0]}}  {value:<{widths[1]}}   {interval}".rstrip())
    _paragraph(answer.basis)
    if answer.tube:
        say()
        for line in answer.tube.text().splitlines():
            (say if line.startswith(" ") else _paragraph)(line)


def _print_case(result: dict[str, Any]) -> None:
    names = {"re": "Re", "pr": "Pr", "kn": "Kn", "mach": "Mach"}
    say("   ".join(f"{symbol} {_figure(result[name])}" for name, symbol in names.items()))
    if "fluid" in result:
        _paragraph(
            f"For {result['fluid']} at {result['pressure_pa']:,.8g} Pa and the film temperature. At"
            f" the fluid's temperature, Re is {_figure(result['re_fluid'])} and Pr"
            f" {_figure(result['pr_fluid'])}."
        )
    count, sources = result["nearby"]["n"], ", ".join(result["nearby"]["sources"])
    text = f"Nearby archive points: {f'{count:,}, from {sources}' if count else 'none'}."
    if not count and (gap := result["gap_re"]):
        text += f" The archive has a gap from {Gap(*gap)}."
    say(text)


def _cells(entry: dict[str, Any], result: dict[str, Any]) -> list[str]:
    real = "fluid" in result
    values = [entry["nu"], *([entry["h_w_m2k"], entry["heat_per_length_w_m"]] if real else [])]
    near = entry["nearby"]
    error = "none nearby"
    if near["n"]:
        error = f"{near['rms_pct']:5.1f} % rms, {near['bias_pct']:+5.1f} % bias"
    remarks = ["the answer"] * (entry["correlation"] == result["recommended"]) + entry["objections"]
    remark = "; ".join(remarks) or "no stated range" * (not entry["has_range"])
    return [entry["correlation"], entry["reference"], *map(_figure, values), error, remark]


def _print_notes(notes: list[str]) -> None:
    if notes:
        say()
    for note in notes:
        _paragraph(f"- {note}", "  ")


def print_report(result: dict[str, Any], answer: Answer | None, everything: bool) -> None:
    if answer:
        _print_answer(answer)
    else:
        _paragraph(f"No answer. {result['reason']}")
    say()
    _print_case(result)
    laws, wanted = result["predictions"], (*FAMILIAR, result["recommended"])
    shown = [entry for entry in laws if everything or entry["correlation"] in wanted]
    if shown:
        say()
        values = ["Nu", *(["h (W/m2 K)", "convection (W/m)"] if "fluid" in result else [])]
        headers = ["correlation", "properties", *values, "error on nearby points", ""]
        print_table(headers, (_cells(entry, result) for entry in shown))
    if len(shown) < len(laws):
        say(Note("predict.more_laws", count=len(laws) - len(shown)))
    _print_notes(result["notes"])


def _heading(name: str, unit: str) -> str:
    return f"{name} ({unit})" if unit else name


def print_sweep(sweep: Sweep, answer: Answer) -> None:
    first, *others = results(answer)
    headers = [_heading(sweep.name.replace("_", "-"), sweep.input.shown_unit)]
    columns = [[_figure(value) for value in sweep.values]]
    for name, values in zip(("", "low", "high"), first.of(answer), strict=True):
        headers.append(name or _heading(first.symbol, first.unit))
        columns.append([_shown(first, value) for value in values])
    for result in others:
        headers.append(_heading(result.symbol, result.unit))
        columns.append([_shown(result, value) for value in result.of(answer)[0]])
    for heading, values in (
        ("hot spot (K)", answer.hot_spot_k),
        ("time constant (s)", answer.time_constant_s),
    ):
        if heading not in headers and not all(map(math.isnan, values)):
            headers.append(heading)
            columns.append([_figure(value) for value in values])
    if first is not NU:
        headers.append("Re")
        columns.append([_figure(value, 3) for value in answer.re])
    print_table([*headers, "95 % interval"], zip(*columns, answer.interval, strict=True))
    say()
    _paragraph(answer.basis)
    _print_notes(answer.notes)
