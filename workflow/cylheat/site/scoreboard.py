"""The table `scores`, laid out by correlation and source."""

from bisect import bisect_right
from functools import partial
from typing import Any

from cylheat.archive.reader import Archive
from cylheat.correlations import Correlation, mean_laws, slip, unified
from cylheat.site.sources import Row

#: The rms errors, in percent, at which a cell's shade darkens.
SHADES_PCT = (2, 5, 10, 20, 40)
_VIEWS = {
    "in_range": ("n_in_range", "rms_in_range_pct", "bias_in_range_pct"),
    "all": ("n", "rms_pct", "bias_pct"),
}


def own_fits(archive: Archive) -> dict[str, Row]:
    """The project's own laws that this archive holds a fit of. Without Baldwin's data, none."""
    held = [law for law in (unified, slip) if (archive.folder / law.FILE_NAME).is_file()]
    return {law.NAME: law.read_fit(archive.folder) for law in held}


def laws_of(archive: Archive) -> list[Correlation]:
    """The correlations of a mean Nu: our own, with this archive's constants, then the rest."""
    fits, places = own_fits(archive), {unified.NAME: 0, slip.NAME: 1}
    laws = mean_laws(fits.get(slip.NAME), fits.get(unified.NAME))
    return sorted(laws, key=lambda law: places.get(law.name, 2))


def _cell(score: Row, view: str) -> Row | None:
    n, rms, bias = (score[column] for column in _VIEWS[view])
    if rms is None:
        return None
    return {"n": n, "rms": rms, "bias": bias, "shade": bisect_right(SHADES_PCT, rms)}


def _column(source: Row, scores: list[Row], laws: dict[str, Correlation]) -> Row:
    cells = {
        score["correlation"]: {view: _cell(score, view) for view in _VIEWS}
        | {"own": source["source"] in (law.fitted_to, *law.also_fitted_to), "row": score["row"]}
        for score in scores
        for law in [laws[score["correlation"]]]
    }
    return {"source": source, "rows": max(score["n"] for score in scores), "cells": cells}


def _cells(law: str, columns: list[Row], view: str) -> list[Row]:
    return [cell for column in columns if (cell := column["cells"].get(law, {}).get(view))]


def _standing(law: str, columns: list[Row], view: str) -> tuple[int, float]:
    """Sorts first the laws that are scored on the most sources, and of those the closest."""
    errors = [cell["rms"] for cell in _cells(law, columns, view)]
    return -len(errors), sum(errors)


def _group(law: Correlation, columns: list[Row]) -> str:
    """A law that states no range claims nothing here, so a close match of it may be luck."""
    if law.variant_of:
        return "variants"
    if not _cells(law.name, columns, "in_range"):
        return "untested"
    return "tested" if law.ranges else "rangeless"


def scoreboard(archive: Archive, sources: list[Row], scores: list[Row]) -> dict[str, Any]:
    """The correlations in groups, a column for each source that scores them, and our own fits."""
    laws = {law.name: law for law in laws_of(archive)}
    scores = [score for score in scores if score["correlation"] in laws]
    columns = [
        _column(source, own, laws)
        for source in sources
        if (own := [score for score in scores if score["source"] == source["source"]])
    ]
    order = {
        view: sorted(laws, key=partial(_standing, columns=columns, view=view)) for view in _VIEWS
    }
    groups: dict[str, list[str]] = {
        name: [] for name in ("tested", "rangeless", "untested", "variants")
    }
    for name in order["in_range"]:
        groups[_group(laws[name], columns)].append(name)
    return {
        "laws": laws,
        "groups": groups,
        "all": order["all"],
        "columns": columns,
        "cells": {column["source"]["source"]: column["cells"] for column in columns},
        "fits": own_fits(archive),
        "shades": SHADES_PCT,
    }
