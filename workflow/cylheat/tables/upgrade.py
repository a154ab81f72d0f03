"""Complete an older copy of a bundled report's description with what this release's code needs.

An upgrade keeps a source.yaml or claims.yaml that the user has changed. What it says still holds.
"""

import re
from dataclasses import replace

from cylheat.tables.source import Claim, FigureEntry, Source

#: The items of Baldwin's gaps that earlier releases typed out.
_COMPUTED_GAP = re.compile(r"runs? \d+(-\d+)?|Nu_t of runs .*")


def has_older_claims(source: Source) -> bool:
    """Whether claims.yaml dates from before the rule for tolerances."""
    return bool(source.claims) and not any(claim.wording for claim in source.claims)


def _claims(source: Source, bundled: list[Claim]) -> list[Claim]:
    """The code decides which claims are tested, and by what number; the user's file decides how."""
    merged, older = {claim.id: claim for claim in source.claims}, has_older_claims(source)
    for claim in bundled:
        own = merged.get(claim.id)
        revised = claim.edition > (own.edition if own else 1)
        if revised or (older and (not own or bool(claim.untestable) != bool(own.untestable))):
            merged[claim.id] = claim
    return list(merged.values())


def _figures(own: list[FigureEntry], bundled: list[FigureEntry]) -> list[FigureEntry]:
    """The code decides which figures are drawn."""
    merged = {entry.figure: entry for entry in own}
    for entry in bundled:
        if entry.figure not in merged or entry.status != merged[entry.figure].status:
            merged[entry.figure] = entry
    return list(merged.values())


def _with_plots(source: Source, bundled: Source) -> Source:
    """A description that says nothing of a lost figure's axes and series takes ours."""
    plots = {entry.figure: entry.plot for entry in bundled.figures}
    figures = [replace(own, plot=own.plot or plots.get(own.figure)) for own in source.figures]
    closing = {gap.item: gap.figures for gap in bundled.gaps}
    gaps = [replace(gap, figures=gap.figures or closing.get(gap.item, [])) for gap in source.gaps]
    return replace(source, figures=figures, gaps=gaps, axes=bundled.axes | source.axes)


def _with_computed_gaps(source: Source, bundled: Source) -> Source:
    """A description that lists its lost rows by hand has them computed instead."""
    expects = {name: entry.expects for name, entry in bundled.tables.items() if entry.expects}
    if not expects or any(entry.expects for entry in source.tables.values()):
        return source
    gaps = {gap.item: gap for gap in bundled.gaps if gap.until}
    figures = {entry.figure: entry for entry in bundled.figures if entry.lacks}
    return replace(
        source,
        tables={name: replace(t, expects=expects.get(name)) for name, t in source.tables.items()},
        gaps=[gaps.get(g.item, g) for g in source.gaps if not _COMPUTED_GAP.fullmatch(g.item)],
        figures=[figures.get(entry.figure, entry) for entry in source.figures],
    )


def completed(source: Source, bundled: Source) -> Source:
    """`source`, with the constants, figures and claims that `bundled` has gained since."""
    source = replace(source, last_line=source.last_line or bundled.last_line)
    if source.edition < bundled.edition:
        source = replace(
            source,
            constants=bundled.constants | source.constants,
            figures=_figures(source.figures, bundled.figures),
        )
    source = _with_plots(_with_computed_gaps(source, bundled), bundled)
    return replace(
        source, claims=_claims(source, bundled.claims), pages=source.pages or bundled.pages
    )
