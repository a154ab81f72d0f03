"""How much of each lost figure has been digitised."""

from dataclasses import replace

from cylheat.digitised.frames import points_of
from cylheat.digitised.series import Choice, choices, plot_of
from cylheat.study import Study
from cylheat.tables.source import FigureEntry, Gap


def entry_of(study: Study, figure: str) -> FigureEntry:
    return next(entry for entry in study.source.figures if entry.figure == figure)


def _wanted(study: Study, entry: FigureEntry) -> list[Choice]:
    plot = plot_of(entry)
    if plot.repeats:
        found = {c.key: c for name in plot.repeats for c in _wanted(study, entry_of(study, name))}
        return list(found.values())
    return [c for c in choices(study, entry) if plot.lost is None or c.name in plot.lost]


def lacking(study: Study, entry: FigureEntry) -> list[Choice] | None:
    """The series of a figure that have no points yet. None if the text leaves its series open."""
    rows = points_of(study, *(each.figure for each in study.source.figures))
    held = set(rows["series_key"][rows["outcome"].isin(["adds", "disputed", "confirms"])])
    wanted = _wanted(study, entry)
    return [choice for choice in wanted if choice.key not in held] if wanted else None


def progress(study: Study, entry: FigureEntry) -> str:
    """In a sentence, how far a figure that has points is digitised."""
    missing, whole = lacking(study, entry), len(_wanted(study, entry))
    if missing is None:
        return "It has digitised points. The text does not say how many series it holds."
    more = " It shows more, which is not drawn." * plot_of(entry).shows_more
    return f"The points of {whole - len(missing)} of its {whole} lost series are digitised.{more}"


def incomplete(study: Study, *figures: str) -> list[str]:
    """Those of these figures that have a series with no points."""
    if not study.tracings:
        return list(figures)
    return [figure for figure in figures if lacking(study, entry_of(study, figure))]


def digitised(study: Study) -> list[str]:
    """The figures that have points, and lack no series that we know of."""
    traced = list(dict.fromkeys(each.figure for each in study.tracings))
    return [figure for figure in traced if figure not in incomplete(study, figure)]


def needs(*figures: str) -> str:
    """What an analysis lacks.

    >>> needs("12"), needs("18A", "19A", "20A")
    ('It needs the points of Figure 12.', 'It needs the points of Figures 18A, 19A and 20A.')
    """
    *first, last = figures
    names = f"s {', '.join(first)} and {last}" if first else f" {last}"
    return f"It needs the points of Figure{names}."


def open_gaps(study: Study) -> list[Gap]:
    """The source's gaps that the digitised points leave, each with the figures that it needs."""
    gaps = []
    for gap in study.source.gaps:
        if not gap.figures:
            gaps.append(gap)
        elif lost := incomplete(study, *gap.figures):
            gaps.append(replace(gap, description=f"{gap.description} {needs(*lost)}", figures=lost))
    return gaps
