"""`cylheat trace`: tell how one value came to be."""

from collections import Counter
from collections.abc import Iterator
from itertools import groupby
from typing import Annotated, Any

import typer

from cylheat.cli.common import Archive, Json, print_json, progress, say

_MOST_LINES, _MOST_VALUES = 6, 13
_ACTIONS = {
    "correct": "misread, corrected",
    "reconstruct": "lost, rebuilt",
    "flag": "wrong, left as read",
    "misprint": "the author's misprint",
    "drop": "row dropped",
}


def _value(value: Any, unit: str | None = None) -> str:
    """A value, or a few, with the unit.

    >>> _value(300.0, "K"), _value(None, "K"), _value([1.5, None], "1")
    ('300 K', 'no value', '[1.5, no value]')
    """
    if isinstance(value, list):
        more = [f"... {len(value)} in all"] if len(value) > _MOST_VALUES else []
        text = f"[{', '.join([*map(_value, value[: 4 if more else None]), *more])}]"
    elif value is None:
        return "no value"
    else:
        text = f"{value:.10g}" if isinstance(value, float) else str(value)
    return text if unit in (None, "1") else f"{text} {unit}"


def _reading(reading: dict[str, Any], cell: dict[str, Any]) -> str:
    seen = f'reads "{reading["value"]}"' if reading["value"] else "takes a reading back"
    above = "" if reading["printed_in"] == cell["id"] else f" in {reading['printed_in']}"
    return f"page {reading['page']}: {reading['reader']} {seen}{above} ({reading['outcome']})"


def _cell(cell: dict[str, Any]) -> Iterator[str]:
    read = "blank or lost" if cell["as_read"] is None else f'read as "{cell["as_read"]}"'
    yield f"      {cell['column']} = {_value(cell['value'], cell['unit'])}, {read}"
    for erratum in cell["errata"]:
        change = f" to {erratum['corrected']}" if erratum["corrected"] else ""
        status = erratum["settled"] or erratum["certainty"]
        yield f"        erratum: {_ACTIONS[erratum['action']]}{change} ({status})"
        yield f"        evidence: {erratum['evidence']}"
    yield from (f"        {_reading(reading, cell)}" for reading in cell["readings"])


def _place(cell: dict[str, Any]) -> tuple[bool, int, str]:
    """Where a cell stands: on a line of the text, or else in a row of a page."""
    if cell["ocr_line"] is None:
        return True, cell["page"], cell["id"]
    return False, cell["ocr_line"], ""


def _cells(trace: dict[str, Any]) -> Iterator[str]:
    """Cells by table and line. Of a long table: the row's own lines, the errata, and a few more."""
    word = "line" if trace["added"] else "OCR line"
    ordered = sorted(trace["cells"], key=lambda cell: (cell["title"], _place(cell)))
    for title, in_table in groupby(ordered, lambda cell: cell["title"]):
        yield f"  {title}"
        counts: Counter[bool] = Counter()
        for (on_page, number, row), group in groupby(in_table, _place):
            cells = list(group)
            vital = any(cell["errata"] or cell["id"] == trace["id"] for cell in cells)
            counts[shown := vital or counts[True] < _MOST_LINES] += 1
            if shown:
                text = cells[0]["ocr_text"]
                yield f"    page {number}: {row}" if on_page else f"    {word} {number}: {text}"
                printed = [cell for cell in cells if not on_page or cell["column"] != "ocr_line"]
                yield from (text for cell in printed for text in _cell(cell))
        if counts[False]:
            yield f"    ... and {counts[False]} more lines, which --json lists"


def _pixel(click: dict[str, Any]) -> Iterator[str]:
    place = "no pixel, from a plain table"
    if click["pixel_x"] is not None:
        place = f"pixel ({round(click['pixel_x'], 1):g}, {round(click['pixel_y'], 1):g})"
    yield f"  Figure {click['figure']}, page {click['page']}, {place}"
    yield f"    series {click['series']}, digitised by {click['reader']} ({click['outcome']})"
    for side in "xy":
        spread = f" +/- {click[f'u_{side}']:.2g} from the digitising" if click[f"u_{side}"] else ""
        yield f"    {side} = {_value(click[side])}{spread}"


def _constant(constant: dict[str, Any]) -> str:
    value = _value(constant["value"], constant["unit"])
    used = _value(constant["value_used"], constant["unit_used"])
    origin = "our choice" if constant["origin"] == "option" else constant["origin"]
    origin += f", line {constant['line']}" if constant["line"] else ""
    return f"{constant['argument']} = {value}{'' if used == value else f' = {used}'} ({origin})"


def _step(number: int, step: dict[str, Any]) -> Iterator[str]:
    yield f"  {number:>2}. {step['column']}: {step['meaning']}"
    if step["kind"] == "copy":
        given = step["inputs"][0]
        yield f"      taken from {given['column']} of {given['frame']}"
    else:
        yield f"      {step['equation'] or 'our own annotation'}"
        for given in step["inputs"]:
            names = " = ".join(dict.fromkeys([given["argument"], given["column"]]))
            yield f"        {names} = {_value(given['value'], given['unit'])}"
        yield from (f"        {_constant(constant)}" for constant in step["constants"])
    yield f"      -> {_value(step['result'], step['unit'])}"


def _answer(trace: dict[str, Any]) -> Iterator[str]:
    """The value with its uncertainty, and whether its row can be trusted."""
    from cylheat.rounding import with_uncertainty

    value, uncertainty, stored = (
        trace["value"],
        trace["uncertainty"],
        _value(trace["value"], trace["unit"]),
    )
    if value and uncertainty:
        both = _value(with_uncertainty(value, uncertainty).replace("±", "+/-"), trace["unit"])
        share = 100 * uncertainty / abs(value)
        yield f"{trace['column']} = {both} (standard uncertainty, {share:.{int(share < 10)}f} %)"
        yield f"Stored value: {stored}"
    else:
        yield f"{trace['column']} = {stored}"
        if isinstance(value, float):
            but = " but that of the digitising, below" * bool(trace["pixels"])
            yield f"Stored value: {stored}. The archive holds no uncertainty for this column{but}."
    yield f"Meaning: {trace['meaning']}"
    reason = trace["quality_reason"] or ""
    yield f"Row: {trace['id']}, quality {trace['quality']}. {reason}".rstrip()
    if trace["page"] and trace["read_from"] != "figure":
        cells = "every" if trace["checked_against_page"] else "not every"
        yield f"Page: {trace['page']}; {cells} printed cell of the row is checked against it."


def _told(trace: dict[str, Any]) -> Iterator[str]:
    yield from _answer(trace)
    yield f"Source: {trace['citation']}"
    if trace["pixels"]:
        yield "\nOn the figure"
        yield from (line for click in trace["pixels"] for line in _pixel(click))
    if trace["cells"]:
        yield "\nCells"
        yield from _cells(trace)
    if trace["steps"]:
        yield "\nSteps"
        for number, step in enumerate(trace["steps"], 1):
            yield from _step(number, step)
    if trace["value"] is None and not trace["cells"] and not trace["steps"]:
        yield "\nThis source gives no such quantity."


def command(
    row_id: Annotated[str, typer.Argument(metavar="ID", help="The row's id.")],
    column: Annotated[str, typer.Argument(metavar="COLUMN", help="Such as nu_film.")],
    archive: Archive = None,
    json: Json = False,
) -> None:
    """Give a value with its uncertainty, and follow it back to its printed cells."""
    from cylheat.archive.tracing import trace

    with progress("Tracing"):
        found = trace(row_id, column, archive)
    if json:
        print_json(found)
    else:
        say("\n".join(_told(found)))
