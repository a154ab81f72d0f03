"""The report page: the summary, with the laws spelled out and the points listed."""

import base64
from collections.abc import Callable
from pathlib import Path
from typing import Any

import pandas as pd
from jinja2 import Environment, FileSystemLoader

from cylheat.notes.templates import number, one_line
from cylheat.userdata.compare.ranking import leading
from cylheat.userdata.compare.result import Comparison
from cylheat.userdata.report import summary
from cylheat.userdata.report.summary import SHOWN, Section
from cylheat.userdata.report.verdict import verdict

_LEFT_OUT_SHOWN = 20
_POINTS_SHOWN = 500
#: The columns of the table of points, each with its header and its form.
_POINT: dict[str, tuple[str, Callable[[Any], str]]] = {
    "table": ("table", str),
    "record": ("name", str),
    "line": ("line", str),
    "angle_deg": ("angle (°)", number),
    "velocity_m_s": ("U (m/s)", number),
    "re": ("Re", number),
    "re_uncertainty_pct": ("± %", "{:.2g}".format),
    "pr": ("Pr", "{:.3g}".format),
    "h_w_m2k": ("h (W/m²K)", number),
    "nu": ("Nu", number),
    "nu_uncertainty_pct": ("± %", "{:.2g}".format),
    "nu_ratio": ("Nu / Nu at the front", "{:.3f}".format),
    "nu_uncorrected": ("Nu uncorrected", number),
    "n_samples": ("samples", "{:,.0f}".format),
    "nu_scatter_pct": ("scatter %", "{:.2g}".format),
}


def _points(result: Comparison) -> Section:
    points = result.points.head(_POINTS_SHOWN).filter(list(_POINT)).dropna(axis=1, how="all")
    points = points if len(result.tables) > 1 else points.drop(columns="table")
    rows = [
        ["" if pd.isna(value) else _POINT[str(name)][1](value) for name, value in row.items()]
        for row in points.to_dict("records")
    ]
    count = len(result.points)
    note = [f"The first {len(rows):,} of {count:,} are shown."] * (count > len(rows))
    texts = [place for place, name in enumerate(points) if name in ("table", "record")]
    return Section("Your points", note, [_POINT[str(name)][0] for name in points], rows, texts)


def _laws(result: Comparison) -> Section:
    names = [*result.ranking["correlation"][:SHOWN], *leading(result.ranking)]
    names += [*result.mean_ranking["correlation"][: SHOWN // 2], *leading(result.mean_ranking)[:1]]
    laws = [result.laws[name] for name in dict.fromkeys(names)]
    rows = [
        (
            law.name + f" ({law.label})" * (law.label != law.name),
            law.equation,
            law.citation + f"; as quoted in {law.quoted_in}" * bool(law.quoted_in),
        )
        for law in laws
    ]
    return Section("The ranked laws", (), ("name", "equation", "source"), rows, (0, 1, 2))


def _left_out(result: Comparison) -> Section:
    lines = [
        line
        for table in result.tables
        for rows in [result.skipped[result.skipped["table"] == table.name]]
        for line in summary.left_out(table.name, table.row_word, rows, _LEFT_OUT_SHOWN)
    ]
    return Section("Rows left out", lines)


def as_html(result: Comparison, picture: bytes, caption: str) -> str:
    """One page that needs no other file. `picture` is the overlay, as PNG."""
    sections = [*summary.sections(result), _laws(result), *summary.accounts(result)]
    sections += [_left_out(result), _points(result)]
    pages = Environment(loader=FileSystemLoader(Path(__file__).parent), autoescape=True)
    pages.filters["text"] = one_line
    names = [table.name for table in result.tables]
    return pages.get_template("report.html").render(
        title=", ".join(names[:4]) + f" and {len(names) - 4} more" * (len(names) > 4),
        verdict=[one_line(note) for note in verdict(result)],
        doubtful=result.plausible is False,
        picture=base64.b64encode(picture).decode(),
        caption=caption,
        sections=[section for section in sections if section.rows or section.sentences],
    )
