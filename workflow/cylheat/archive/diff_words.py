"""Tell the changes between two archives in words, as plain text or Markdown."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace

from cylheat.archive.diff import Change
from cylheat.archive.review import Section
from cylheat.markdown import escape, table

#: Each heading and the tables under it, causes first and their effects after.
_SECTIONS = {
    "Printed cells": ("as_read/", "tables/", "errata", "ocr_lines"),
    "Measurements": (
        "measurements",
        "shroud_measurements",
        "local_nusselt",
        "wire_survey",
        "conditions",
        "uncertainties",
    ),
    "Fits": ("fits", "cylheat_slip", "slip_tests", "cylheat_unified", "unified_tests"),
    "Claims and verdicts": ("claims",),
    "Scores": ("scores",),
    "Figures": ("figures",),
    "Everything else": ("",),
}
_ABOUT_A_ROW = ("quality_reason", "read_from", "page", "checked_against_page")
_MOST_TOLD = 8
#: In these sections, a table that would take more lines than this gets one.
_LESSER, _MOST_LESSER = ("Scores", "Everything else"), 2
#: What `fits` repeats on the row of each parameter.
_OF_A_WHOLE_FIT = ("n", "rms_pct", "cv_rms_pct", "residual_error", "equation", "description")


def _shown(value: object) -> str:
    if value is None:
        return "null"
    if isinstance(value, float):
        return f"{value:.10g}"
    text = str(value)
    return f'"{text[:117]}..."' if len(text) > 120 else f'"{text}"' if type(value) is str else text


def _how(change: Change) -> str:
    percent = "" if change.percent is None else f" ({change.percent:+.3g} %)"
    return f"from {_shown(change.old)} to {_shown(change.new)}{percent}"


def sentence(change: Change) -> str:
    """One change.

    >>> sentence(Change("fits", "changed", "cuffel1964 eq59 a", "value", 0.25, 0.26))
    'fits, cuffel1964 eq59 a: value went from 0.25 to 0.26 (+4 %).'
    """
    if change.row is None:
        part = f"{change.table}: column {change.column}" if change.column else change.table
        return f"{part} {'changed' if change.what == 'changed' else f'was {change.what}'}."
    if change.column is None:
        return f"{change.table}: row {change.row} was {change.what}."
    if change.column == "data_digest":
        return f"Figure {change.row} plots different data."
    return f"{change.table}, {change.row}: {change.column} went {_how(change)}."


def _summary(changes: Sequence[Change]) -> str:
    first = changes[0]
    if first.column is None:
        return f"{first.table}: {len(changes):,} rows were {first.what}, such as {first.row}."
    top = max(changes, key=lambda change: abs(change.percent or 0))
    which = "for example" if top.percent is None else "most"
    start = f"{first.table}: {first.column} changed in {len(changes):,} rows"
    return f"{start}, {which} in {top.row}, {_how(top)}."


def _told(column: str | None, changes: Sequence[Change]) -> list[str]:
    """Changes of one kind: each of a few, or else their sum."""
    if column == "data_digest" and len(changes) > 1:
        return [f"Figures that plot different data: {', '.join(str(c.row) for c in changes)}."]
    most = 1 if column in _ABOUT_A_ROW else _MOST_TOLD
    each = len(changes) <= most or column == "verdict"
    return [*map(sentence, changes)] if each else [_summary(changes)]


def _in_brief(name: str, changes: Sequence[Change]) -> str:
    rows = {change.row for change in changes}
    return f"{name}: {len(changes):,} differences, in {len(rows):,} row{'s' * (len(rows) > 1)}."


def _sections(changes: Sequence[Change], everything: bool) -> Iterator[tuple[str, list[str]]]:
    by_table: dict[str, dict[tuple[str, str | None], list[Change]]] = defaultdict(dict)
    for change in changes:
        group = by_table[change.table].setdefault((change.what, change.column), [])
        if change.table == "fits" and change.row and change.column in _OF_A_WHOLE_FIT:
            change = replace(change, row=change.row.rpartition(" ")[0])
        if change not in group[-1:]:
            group.append(change)
    told: dict[str, list[str]] = {title: [] for title in _SECTIONS}
    for name, groups in by_table.items():
        title = next(title for title, starts in _SECTIONS.items() if name.startswith(starts))
        lines: list[str] = []
        for (_, column), group in groups.items():
            lines += map(sentence, group) if everything else _told(column, group)
        if not everything and title in _LESSER and len(lines) > _MOST_LESSER:
            lines = [_in_brief(name, [change for group in groups.values() for change in group])]
        told[title] += lines
    return ((title, lines) for title, lines in told.items() if lines)


def _lead(section: Section, markdown: bool, everything: bool) -> list[str]:
    rows = section.rows[: None if everything else section.most]
    left = len(section.rows) - len(rows)
    more = ["", f"... and {left:,} more, which --all lists."] * bool(left)
    title = f"{section.title} ({len(section.rows):,})"
    if markdown:
        headers = [escape(header) for header in section.headers]
        return ["", f"### {escape(title)}", "", table(headers, rows), *more]
    cells = [[" ".join(str(cell).split()) for cell in row] for row in [section.headers, *rows]]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    lines = ["  ".join(map(str.ljust, row, widths)).rstrip() for row in cells]
    return ["", title, *(f"  {line}" for line in [*lines, *more[1:]])]


def tell(
    changes: Sequence[Change],
    lead: Sequence[Section] = (),
    *,
    markdown: bool = False,
    everything: bool = False,
) -> str:
    """The `lead`, and then the changes by section, which Markdown folds away under a lead.

    Many changes of one kind are summed up, unless `everything` is asked for.
    """
    if not changes:
        return "The archives are the same, apart from any rounding noise."
    lines = [f"{len(changes):,} difference{'s' * (len(changes) > 1)} between the archives."]
    lines += [line for section in lead for line in _lead(section, markdown, everything)]
    folded = markdown and bool(lead)
    lines += ["", "<details><summary>All differences, by table</summary>"] * folded
    for title, sentences in _sections(changes, everything):
        lines += ["", f"### {title}", ""] if markdown else ["", title]
        lines += [f"- {escape(text)}" if markdown else f"  {text}" for text in sentences]
    return "\n".join(lines + ["", "</details>"] * folded)
