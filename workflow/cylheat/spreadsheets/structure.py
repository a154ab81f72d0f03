"""Find the table in the first lines of a file: its delimiter, its header and its units."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import islice
from typing import NamedTuple

from cylheat.spreadsheets.dialects import (
    ALIGNED,
    COMMENT,
    PAIRED,
    TYPED,
    Cut,
    Line,
    cuts,
    loose_cells,
    paired,
    records,
    uncommented,
)
from cylheat.spreadsheets.names import Glossary, is_remark, is_scale
from cylheat.spreadsheets.numerals import MISSING, is_numeral, is_reading
from cylheat.units.spellings import is_unit

#: How many rows under a line are looked at to judge it as the header.
_JUDGED = 30
#: How far above the header an instrument may list its channels' units, and how it labels them.
_UNITS_ABOVE = 8
_UNITS_LABEL = re.compile(r"(y_)?units?(_label)?:?", re.IGNORECASE)


@dataclass(frozen=True)
class Layout:
    """How a table is written: its delimiter (`form`), its names, and where its rows start."""

    form: str
    cut: Cut
    glossary: Glossary
    #: The last line before the rows: the header's, or that of its units.
    last_line: int
    #: The header's line, or 0 if the table has none.
    header_line: int = 0

    @property
    def names(self) -> list[str]:
        return self.cut.names

    @property
    def ends_in_remark(self) -> bool:
        """Whether the table is comma-separated, and its last column holds remarks."""
        return self.form == "," and bool(self.names) and is_remark(self.names[-1])

    def renamed(self, names: list[str], last_line: int) -> "Layout":
        return replace(self, cut=replace(self.cut, names=names), last_line=last_line)

    def is_repeated_by(self, text: str) -> bool:
        """Whether a line repeats this header, with other text to the right of an empty cell."""
        own = self.names[: [*self.names, ""].index("", 1)] if self.names else []
        cells = [cell.strip() for cell in self.cut.split(text) or []]
        known = sum(bool(self.glossary.meanings(name)) for name in self.names)
        is_whole = len(own) > 1 and known == sum(bool(self.glossary.meanings(n)) for n in own)
        return is_whole and len(cells) > len(own) and cells[: len(own) + 1] == [*own, ""]

    def spills(self, cells: Sequence[str]) -> bool:
        """Whether a row holds more numbers than the header has names: they may be shifted."""
        if len(cells) <= len(self.names):
            # 1,469,20.5 under Re,Nu,remark: a part of a number stands in the place of the note.
            full = self.ends_in_remark and len(cells) == len(self.names) > 2
            if not (full and is_numeral(cells[-1]) and is_numeral(cells[-2])):
                return False
            return _has_group(cells) or (cells[-2] + cells[-1]).isdigit()
        named = max((i + 1 for i, name in enumerate(self.names) if name), default=len(self.names))
        if is_numeral(cells[named]):
            return True
        # 1,469,20.5,note under Re,Nu,remark: the number's comma has pushed the note out.
        pushed = is_numeral(cells[named - 1]) and not self.glossary.meanings(self.names[named - 1])
        return self.form == "," and pushed and _has_group(cells[:named])


def _has_group(cells: Sequence[str]) -> bool:
    """Whether two neighbouring cells could be one number cut at its comma, like 1 and 469."""
    wholes = [cell.partition(".")[0] for cell in cells]
    return any(
        left.isdigit() and len(left) <= 3 and right.isdigit() and len(right) == 3
        for left, right in zip(cells, wholes[1:], strict=False)
    )


def _mostly_numbers(cells: Sequence[str]) -> bool:
    filled = [cell for cell in cells if cell.strip().lower() not in MISSING]
    return bool(filled) and 2 * sum(map(is_numeral, filled[:50])) >= len(filled[:50])


def _is_setting(cells: Sequence[str]) -> bool:
    """Whether a line may be of an instrument's preamble, like "Vertical Scale,0.5"."""
    filled = [cell.strip() for cell in cells[:50] if cell.strip().lower() not in MISSING]
    is_labelled = bool(filled) and filled[0][0].isalpha()
    return is_labelled and 2 * sum(map(is_numeral, filled)) <= len(filled)


def _only_gives_units(names: Sequence[str], known: Sequence[int]) -> bool:
    """Whether a line is a row of units, or a preamble's, like "Vertical Units,V": no header."""
    if all(name[0] + name[-1] in ("()", "[]") for name in names if name):
        return True
    place, *others = known
    is_labelled = place > 0 and _UNITS_LABEL.fullmatch(names[place - 1].rpartition(" ")[2])
    return bool(is_labelled and not others and is_unit(names[place]))


def _is_row(cells: Sequence[str]) -> bool:
    """Whether the cells are data and not a header: numbers, errors like #DIV/0!, or "n/a"."""
    filled = [cell.lower() for cell in cells if cell.strip("-–—")]
    if any(is_numeral(cell) and cell != "1" for cell in filled):
        return True
    failed = any(cell[0] in "#=" and cell[1:2].isalpha() for cell in filled)
    return failed or (bool(filled) and MISSING.issuperset(filled))


def _with_subheads(layout: Layout, below: Sequence[Line]) -> Layout:
    """The layout with a second row of names, if a merged cell of its header spans several."""
    if layout.form == ALIGNED or not below or COMMENT.match(below[0][1]):
        return layout
    number, text = below[0]
    lower = [cell.strip() for cell in layout.cut.split(text) or []]
    width = max(len(lower), len(layout.names))
    upper, lower = ([*cells, *[""] * (width - len(cells))] for cells in (layout.names, lower))
    if _is_row(lower) or _is_row(upper) or sum(map(bool, upper)) < 2:
        return layout
    groups = upper.copy()
    for i in range(1, width):
        if not groups[i] and lower[i] and lower[i - 1]:
            groups[i] = groups[i - 1]
    if groups == upper:
        return layout
    meanings = layout.glossary.meanings
    names = [
        layout.glossary.under_group(group, name) for group, name in zip(groups, lower, strict=True)
    ]
    # If the upper row adds nothing, the lower one is a header by itself.
    adds = any(meanings(name) != meanings(own) for name, own in zip(names, lower, strict=True))
    return layout.renamed(names, number) if adds else layout


def _with_units_above(layout: Layout, above: Sequence[Line]) -> Layout:
    """The layout with the units that a preamble lists column by column, as LabVIEW's does."""
    for _, text in above:
        label, *cells = [cell.strip() for cell in layout.cut.split(text) or [""]]
        # After a plain "Unit", a single one may be that of any column.
        fewest = 1 if label.lower().startswith("y_") else 2
        if _UNITS_LABEL.fullmatch(label) and sum(map(is_unit, filter(None, cells))) >= fewest:
            listed = ["", *cells, *[""] * len(layout.names)]
            names = [
                f"{name} ({unit})"
                if name and unit and name[-1] not in ")]" and not layout.glossary.has_unit(name)
                else name
                for name, unit in zip(layout.names, listed, strict=False)
            ]
            return layout.renamed(names, layout.last_line)
    return layout


def _with_units(layout: Layout, below: Sequence[Line]) -> Layout:
    """The layout with a row of units under its header, if there is one, joined to the names."""
    for number, text in below[:3]:
        cells = [cell.strip() for cell in layout.cut.split(uncommented(text)) or []]
        if _is_row(cells):
            break
        bare = [cell[1:-1] if cell[:1] in "([" and cell[-1:] in ")]" else cell for cell in cells]
        known = [unit for unit in bare if unit and unit != "1" and is_unit(unit)]
        scaled = any(map(is_scale, bare))
        if scaled or (known and not all(unit.lower() in ("na", "n/a") for unit in known)):
            bare += [""] * len(layout.names)
            names = [
                f"{name} ({unit})" if name and unit.strip("-") and name[-1] not in ")]" else name
                for name, unit in zip(layout.names, bare, strict=False)
            ]
            return layout.renamed(names, number)
    return layout


def _are_near(cells: Sequence[str], left: int) -> bool:
    """Whether a cell and the next hold numbers within a factor of 2."""
    try:
        one, other = (float(cell.replace(",", ".").replace("−", "-")) for cell in cells[left:][:2])
    except ValueError:
        return False
    return abs(one) / 2 <= abs(other) <= 2 * abs(one)


def _with_spans(layout: Layout, head: Sequence[Line]) -> Layout:
    """Repeat a name over the unnamed columns to its right, if their numbers are similar.

    That is how a merged cell over several thermocouples is saved.
    """
    below = (text for number, text in head if number > layout.last_line)
    rows = [layout.cut.split(t) or [] for t in islice(below, _JUDGED) if not COMMENT.match(t)]
    rows = [cells for cells in rows if sum(map(is_numeral, cells[:50])) > 1]
    names, meanings = layout.names.copy(), layout.glossary.meanings
    # A worksheet's line ends at its last filled cell. In a text file, a longer row is a fault.
    width = max(map(len, [names, *rows])) if layout.form == TYPED else len(names)
    for i in range(1, width):
        spanned = i <= len(names) and not any(names[i : i + 1]) and meanings(names[i - 1])
        if spanned and 2 * sum(_are_near(cells, i - 1) for cells in rows) > len(rows):
            names[i : i + 1] = [names[i - 1]]
    return layout.renamed(names, layout.last_line)


def _fit(layout: Layout, known: Sequence[int], below: Sequence[Line]) -> int:
    """Score a header by the rows below it. Each row with numbers under known names adds 1 to 3."""
    count = 0
    for _, text in islice((line for line in below if not COMMENT.match(line[1])), _JUDGED):
        cells = layout.cut.split(text)
        if not cells:
            continue
        found = sum(i < len(cells) and is_reading(cells[i]) for i in known)
        if not found and sum(bool(layout.glossary.meanings(cell)) for cell in cells[:50]) > 1:
            break  # another header, which has the better claim to what follows
        count += 0 if not found else 1 if layout.spills(cells) else 2 + (found == len(known))
    return count


class _Rank(NamedTuple):
    """How well a line serves as the header. An earlier field outweighs all later ones."""

    has_rows: bool
    #: How many of its names the user has asked for.
    asked: int
    has_essential: bool
    has_several_known: bool
    #: The score of `_fit`.
    fit: int
    #: How many of its known names have a unit.
    with_units: int
    #: Minus its line number, so that the first of equal lines wins.
    earliness: int


def _named_layouts(
    head: Sequence[Line], form: str, glossary: Glossary
) -> Iterator[tuple[_Rank, Layout]]:
    """Each line with a known name, as a candidate for the header, and its rank."""
    lines, meanings = list(records(head, form)), glossary.meanings
    for index, (number, text) in enumerate(lines):
        if not any(map(str.isalpha, text[:2000].replace("e", "").replace("E", ""))):
            continue
        for own in cuts(text, form):
            layout = Layout(form, own, glossary, number, number)
            layout = _with_subheads(layout, lines[index + 1 : index + 2])
            cut = layout.cut
            told = {i for i, name in enumerate(cut.names) if glossary.is_asked(name)}
            bare = [name.rstrip(",;") for name in cut.names]  # as cut at its spaces
            words = ((i, name) for i, name in enumerate(cut.names) if not is_numeral(bare[i]))
            meant = {i: found for i, name in words if (found := meanings(name))}
            known = sorted({*told, *meant})
            if not known or 2 * sum(map(is_numeral, cut.names)) >= sum(map(bool, cut.names)):
                continue
            below = [line for line in lines[index + 1 :] if line[0] > layout.last_line]
            if not told and _only_gives_units(bare, known):
                continue
            layout = _with_units(layout, below)
            layout = _with_units_above(layout, lines[max(index - _UNITS_ABOVE, 0) : index])
            fit = _fit(layout, known, [line for line in below if line[0] > layout.last_line])
            essential = any(glossary.essential & found.keys() for found in meant.values())
            whole = sum(all(found.values()) for found in map(meanings, layout.names) if found)
            yield _Rank(fit > 0, len(told), essential, len(known) > 1, fit, whole, -number), layout


def _plain_layout(
    head: Sequence[Line], form: str, glossary: Glossary
) -> tuple[tuple[float, ...], Layout] | None:
    """Find a table without known names: the longest run of rows of numbers.

    The line above the run is its header if it has as many cells. Returns a score and the layout.
    """
    lines = list(records(head, form))
    runs: list[list[tuple[int, list[str]]]] = [[]]
    for index, (_, text) in enumerate(lines):
        cells = loose_cells(text, form)
        if COMMENT.match(text):
            continue
        if _mostly_numbers(cells):
            if not _is_setting(cells) and runs[-1] and all(_is_setting(c) for _, c in runs[-1]):
                runs.append([])
            runs[-1].append((index, cells))
        elif runs[-1] and len(runs[-1]) < 3:
            runs.append([])
    run = max(runs, key=len)
    if not run:
        return None
    widths = [len(cells) for _, cells in run[:_JUDGED]]
    first, cells = run[widths.index(max(set(widths), key=lambda w: (widths.count(w), w)))]
    sample = [cell for _, row in run[:_JUDGED] for cell in row if cell.strip()]
    score = (len(cells) > 1, sum(map(is_numeral, sample)) / len(sample))
    start = run[0][0]
    for index in range(max(start - 2, 0), start):
        number, text = lines[index]
        for cut in cuts(text, form):
            if len(cut.names) == len(cells) and not any(map(is_numeral, cut.names)):
                layout = _with_units(
                    Layout(form, cut, glossary, number, number), lines[index + 1 : start]
                )
                if layout.last_line == lines[start - 1][0]:
                    return score, layout
    cut = list(cuts(lines[first][1], form))[-1]
    if form == ALIGNED:
        cut = next((c for c in cuts(lines[first][1], form) if len(c.names) == len(cells)), cut)
    return score, Layout(
        form, replace(cut, names=[""] * len(cut.names)), glossary, lines[start][0] - 1
    )


def first_line_layout(
    head: Sequence[Line], forms: Sequence[str], glossary: Glossary
) -> Layout | None:
    """The layout of a file whose format says that the first line is the header."""
    for number, text in head[:1]:
        form = next((form for form in forms if form in text), forms[0])
        return Layout(form, next(cuts(text, form)), glossary, number, number)
    return None


def layout_under(head: Sequence[Line], model: Layout, is_same: bool) -> Layout | None:
    """The layout of a further block that starts at `head`, if it is of the kind of `model`.

    `is_same` says that its first line repeats the header of `model`, whose units then carry over.
    """
    if not head:
        return None
    (number, text), *below = head
    if number == model.header_line:
        return model
    glossary = model.glossary
    for cut in cuts(text, model.form):
        layout = _with_subheads(Layout(model.form, cut, glossary, number, number), below[:1])
        layout = _with_units(layout, [line for line in below if line[0] > layout.last_line])
        if is_same and layout.last_line == number:
            return replace(model, header_line=number, last_line=number)
        if glossary.kind(layout.names) == glossary.kind(model.names):
            return _with_spans(layout, head)
    return None


def _is_like(one: Layout, other: Layout) -> bool:
    return one.form == other.form and sorted(one.names) == sorted(other.names)


def find_layout(head: Sequence[Line], forms: Sequence[str], glossary: Glossary) -> Layout | None:
    """The table in `head`, a file's first lines that are not empty. None if there is no table.

    Of equal layouts, the first form wins.
    """
    named = [found for form in forms for found in _named_layouts(head, form, glossary)]
    rank, best = max(named, key=lambda found: found[0], default=(None, None))
    is_telling = rank and (rank.asked or rank.has_essential or rank.has_several_known)
    if rank and best and rank.has_rows and is_telling:
        # A table may repeat its header, and the first one need not have the most rows under it.
        alike = [layout for its, layout in named if its.has_rows and _is_like(layout, best)]
        first = min(alike, key=lambda layout: layout.header_line)
        return _with_spans(first if first.header_line < best.header_line else best, head)
    plain = [found for form in forms if (found := _plain_layout(head, form, glossary))]
    if plain:
        return max(plain, key=lambda found: found[0])[1]
    return best if rank and rank.has_essential and rank.has_several_known else None


def with_split_numbers(head: Sequence[Line], layout: Layout) -> Layout | None:
    """The layout in which every two cells are one number, like 1520,4,18,93 under x,y.

    None unless commas part the cells, and the rows are nothing but such pairs.
    """
    below = [text for number, text in head if number > layout.last_line]
    rows = [paired(text) for text in below if not COMMENT.match(text)][:_JUDGED]
    widths = {len(cells) if cells else 0 for cells in rows}
    if layout.form not in (",", "\t") or len(widths) != 1 or not (width := widths.pop()):
        return None
    if layout.header_line:
        found = replace(layout, form=PAIRED, cut=Cut(layout.names, paired))
        return found if len(layout.names) == width else None
    for number, text in [line for line in head if line[0] <= layout.last_line][-1:]:
        names = next(cuts(text, ",")).names
        if len(names) == width and not any(map(is_numeral, names)):
            return Layout(PAIRED, Cut(names, paired), layout.glossary, number, number)
    return replace(layout, form=PAIRED, cut=Cut([""] * width, paired))
