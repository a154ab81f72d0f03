"""Series that stand side by side in one sheet: each with its own columns, or on a shared axis."""

import re
from collections import Counter
from collections.abc import Hashable, Sequence
from dataclasses import replace

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from cylheat.notes import Note
from cylheat.spreadsheets.names import Glossary, is_called, squashed, tidy_label
from cylheat.spreadsheets.numerals import MISSING, is_reading
from cylheat.spreadsheets.sheets import FIRST_ROWS, Sheet, Taken, View, Wanted

#: Each series takes a pass over the rows, so more than this are not told apart.
MOST_SERIES = 50


def _is_empty(cells: pa.Array) -> np.ndarray:
    if pa.types.is_string(cells.type):
        return pc.is_in(pc.utf8_lower(cells), pa.array(sorted(MISSING))).to_numpy(False)
    return pc.is_null(cells, nan_is_null=True).to_numpy(False)


class Series(View):
    """A view of a sheet that hides the other series' headers. Columns keep their positions."""

    def __init__(self, sheet: Sheet, own: Sequence[int], others: set[int], note: str = "") -> None:
        super().__init__(sheet, ["" if i in others else n for i, n in enumerate(sheet.names)])
        self._own, self._note = set(own), note

    def changed(self, taken: Taken, wanted: Wanted) -> Taken:
        """Pass over the rows in which this series is empty: it is shorter than the others."""
        own = [
            c for place, c in zip(wanted.places, taken.columns, strict=False) if place in self._own
        ]
        empty = np.all([*map(_is_empty, own), np.full(len(taken.lines), bool(own))], axis=0)
        refused = {why: np.setdiff1d(lines, taken.blank) for why, lines in taken.refused.items()}
        return replace(
            taken.only(~empty),
            refused={why: lines.tolist() for why, lines in refused.items() if len(lines)},
            passed=sorted([*taken.passed, *taken.blank, *taken.lines[empty].tolist()]),
            notes=taken.notes + [self._note] * bool(self._note),
        )


def _key(name: str, glossary: Glossary) -> Hashable:
    """A value that is equal for two columns that hold the same quantity in the same unit."""
    return tuple(glossary.meanings(name).items()) or squashed(name)


def _measured(names: Sequence[str], glossary: Glossary) -> set[int]:
    """The places of the result columns, like Nu. Every series must have one."""
    sought = {i for i, name in enumerate(names) if glossary.is_sought(name)}
    curves = (i for i, name in enumerate(names) if glossary.curves & glossary.meanings(name).keys())
    return sought or {i for i in curves if names.count(names[i]) > 1}


def _groups(names: Sequence[str], glossary: Glossary) -> list[list[int]]:
    """The places of each series' columns, if a run of columns repeats: Re, Nu, Re, Nu."""
    keys = {i: _key(name, glossary) for i, name in enumerate(names) if name}
    counts = Counter(keys.values())
    repeated = [i for i, key in keys.items() if counts[key] > 1]
    measured = _measured(names, glossary)
    sought = [i for i in repeated if i in measured or i + 1 in glossary.positions]
    size = len(repeated) // counts[keys[sought[0]]] if sought else 0
    if size < 2:
        return []
    groups = [repeated[start : start + size] for start in range(0, len(repeated), size)]
    runs = {frozenset(Counter(keys[i] for i in group).items()) for group in groups}
    has_axis = any(
        glossary.is_axis(names[i])
        or glossary.is_asked(names[i])
        or i + 1 in glossary.positions
        or (glossary.runs & glossary.meanings(names[i]).keys() and names.count(names[i]) > 1)
        for i in repeated
        if keys[i] != keys[sought[0]]
    )
    if len(runs) > 1 or not has_axis:
        return []
    # A column that only one series has stands among its columns.
    ends = [group[0] for group in groups[1:]] + [groups[-1][-1] + 1]
    return [[i for i in range(g[0], end) if names[i]] for g, end in zip(groups, ends, strict=True)]


def _on_one_axis(sheet: Sheet, glossary: Glossary) -> list[list[int]]:
    """Each column that is a series by itself, like Nu_1 and Nu_2 beside one column of Re."""
    names, above = sheet.names, [*sheet.above(), *[""] * len(sheet.names)]
    places = [i for i, name in enumerate(names) if glossary.in_series & {*glossary.meanings(name)}]
    has_axis = any(map(glossary.is_axis, names)) or bool(glossary.asked or glossary.positions)
    if not has_axis or len({_key(names[i], glossary) for i in places}) != 1:
        return []
    for marks in (
        {glossary.series_mark(names[i]) for i in places},
        {above[i].strip() for i in places},
    ):
        if len(marks - {""}) == len(places):
            return [] if any(map(glossary.is_variant, marks)) else [[i] for i in places]
    return []


def _are_variants(names: Sequence[str], groups: Sequence[list[int]], glossary: Glossary) -> bool:
    """Whether the groups are versions of the same points, like measured and corrected ones."""
    marked = {tuple(names[i] for i in group if glossary.is_variant(names[i])) for group in groups}
    return len({re.sub(r"[\W\d_]", "", "".join(each)) for each in marked}) > 1


def _pointed_at(names: Sequence[str], glossary: Glossary) -> set[int]:
    """The columns that the user has named, by position or by a name that only one has."""
    places = {position - 1 for position in glossary.positions}
    for asked in glossary.asked:
        called = [i for i, name in enumerate(names) if name == asked]
        called = called or [i for i, name in enumerate(names) if is_called(name, asked)]
        places.update(called if len(called) == 1 else ())
    return places


def _labels(sheet: Sheet, groups: Sequence[Sequence[int]]) -> list[str]:
    """What each series is called: by the cell above it, or by its header."""
    above = [*sheet.above(), *[""] * len(sheet.names)]
    titles = [tidy_label(" ".join(above[group[0] : group[-1] + 1])) for group in groups]
    for labels in (titles, [tidy_label(sheet.names[group[-1]]) for group in groups]):
        if all(labels) and len(set(labels)) == len(labels):
            return labels
    return [f"{sheet.name}, series {number}" for number in range(1, len(groups) + 1)]


def as_series(sheet: Sheet, groups: Sequence[Sequence[int]]) -> list[Sheet]:
    """A table for each group of columns. Columns in no group are shared by all tables."""
    above = [*sheet.above(), *[""] * len(sheet.names)]
    taken = {place for group in groups for place in group}
    found: list[Sheet] = []
    for number, (label, group) in enumerate(zip(_labels(sheet, groups), groups, strict=True), 1):
        series = Series(sheet, group, taken - {*group})
        series.name, series.where = label, f"{sheet.where}, series {number}"
        title = "\t".join(above[group[0] : group[-1] + 1])
        series.captions = [*sheet.captions, title, *(sheet.names[place] for place in group)]
        found.append(series)
    return found


def side_by_side(sheet: Sheet, glossary: Glossary) -> list[Sheet]:
    """Each series as a table of its own, or the sheet itself if it holds one."""
    names = sheet.names
    groups = _groups(names, glossary) or _on_one_axis(sheet, glossary)
    taken = {place for group in groups for place in group}
    rest = [name for place, name in enumerate(names) if place not in taken]
    if (
        not 1 < len(groups) <= MOST_SERIES
        or any(glossary.essential & glossary.meanings(name).keys() for name in rest)
        or _are_variants(names, groups, glossary)
    ):
        return [sheet]
    labels, pointed = _labels(sheet, groups), _pointed_at(names, glossary)
    if chosen := [group for group in groups if pointed & {*group}]:
        unread = [n for n, group in zip(labels, groups, strict=True) if group not in chosen]
        if len(chosen) > 1 or len(chosen[0]) == 1:
            return [sheet]
        note = Note("reading.unread_series", labels=unread)
        return [Series(sheet, chosen[0], taken - {*chosen[0]}, note)]
    cells, measured = sheet.first_cells(sorted(taken)), _measured(names, glossary)
    found: list[Sheet] = []
    for series, group in zip(as_series(sheet, groups), groups, strict=True):
        values = [cells[i] for i in group if i in measured]
        if any(len(column) == FIRST_ROWS or any(map(is_reading, column)) for column in values):
            found.append(series)
    return found or [sheet]
