"""Blocks that stand one under another and share one header, parted by titles or empty lines."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from itertools import islice

from cylheat.spreadsheets.blocks import MOST_BLOCKS, Block
from cylheat.spreadsheets.dialects import ALIGNED, COMMENT, Line, loose_cells, uncommented
from cylheat.spreadsheets.lines import Span
from cylheat.spreadsheets.names import tidy_label
from cylheat.spreadsheets.numerals import MISSING, is_numeral, is_reading
from cylheat.spreadsheets.sheets import SUMMARY
from cylheat.spreadsheets.structure import Layout

_LETTER = re.compile(r"[^\W\deE_]").search
#: A line with two cells of numbers side by side is a row, whatever words it holds.
_TWO_NUMBERS = re.compile(
    r'(?:^ *|[,;\t|])"?[-+]?\d[\d.:/-]*+"?[,;\t| ]++"?[-+]?\d[\d.]*+"?(?:[,;\t| ]|$)'
).search
_FEWEST_ROWS = 3
_NUMBER = re.compile(r"\d[\d.,]*")


@dataclass
class _Stretch:
    """Rows with no gap between them, and the lines of text just above."""

    first: Line
    after_gap: bool
    titles: list[Line] = field(default_factory=list)
    count: int = 1

    @property
    def start(self) -> int:
        return (self.titles or [self.first])[0][0]


def _is_title(text: str, layout: Layout) -> bool:
    """Whether a line is words in one cell, or a quantity and its value. No row looks like that."""
    if not _LETTER(text):
        return False
    if COMMENT.match(text):
        return True
    if len(text) > 2_000 or _TWO_NUMBERS(text):
        return False
    cells = [cell.strip() for cell in loose_cells(text, layout.form) if cell.strip()]
    if not cells or SUMMARY.fullmatch(cells[0]) or cells[0].lower() in MISSING:
        return False
    if layout.glossary.meanings(cells[0]) and sum(map(is_numeral, cells)) == 1:
        return True
    if layout.form == ALIGNED:
        return sum(map(is_numeral, cells)) < min(2, len(cells))
    return len(cells) == 1 or not any(map(is_reading, cells))


def _stretches(span: Span, layout: Layout) -> list[_Stretch]:
    """Empty if there are too many."""
    found: list[_Stretch] = []
    titles: list[Line] = []
    before, after_gap = layout.last_line, True
    for line in replace(span, first=layout.last_line + 1):
        after_gap |= line[0] > before + 1
        before = line[0]
        if _is_title(line[1], layout):
            titles = [*titles[-4:], line]
        elif after_gap or titles:
            found.append(_Stretch(line, after_gap, titles))
            titles, after_gap = [], False
            if len(found) > MOST_BLOCKS:
                return []
        else:
            found[-1].count += 1
    return found


def _label(title: Line, form: str) -> str:
    return tidy_label(" ".join(loose_cells(uncommented(title[1]), form)))


def _are_titles(stretches: Sequence[_Stretch], above: Sequence[Line], layout: Layout) -> bool:
    """Whether each has a title, and no mere remark: it states a condition, or heads many rows."""
    own = [stretches[0].titles or above, *(each.titles for each in stretches[1:])]
    if len(own) < 2 or not all(own):
        return False
    texts = [" ".join(loose_cells(titles[-1][1], layout.form)).strip() for titles in own]
    states = layout.glossary.states_condition
    if all(any(states(uncommented(text)) for _, text in titles) for titles in own):
        return True
    is_alike = len({_NUMBER.sub("0", text) for text in texts}) == 1
    if len(own) in layout.glossary.counts and (is_alike or stretches[0].titles):
        return True
    if len(set(texts)) < len(texts) or any(map(COMMENT.match, texts)):
        return False
    is_set_apart = all(each.after_gap and each.titles for each in stretches)
    return (is_alike or is_set_apart) and min(each.count for each in stretches) >= _FEWEST_ROWS


def _start_again(stretches: Sequence[_Stretch], layout: Layout) -> bool:
    """Whether all start at the same place on an axis that each block runs through."""
    glossary = layout.glossary
    axes = [i for i, n in enumerate(layout.names) if glossary.swept & glossary.meanings(n).keys()]
    rows = [layout.cut.split(each.first[1]) or [] for each in stretches]
    firsts = {cells[i].strip() if i < len(cells) else "" for cells in rows for i in axes}
    return len(firsts) == 1 and is_numeral(firsts.pop())


def find_headless_blocks(span: Span, layout: Layout) -> list[Block]:
    """The blocks under one header. Empty if its rows are one table.

    Empty lines alone part blocks only if each is given a value, or starts again.
    """
    preamble = replace(span, last=(layout.header_line or layout.last_line + 1) - 1)
    above, glossary = list(preamble)[-1:], layout.glossary
    below = islice(replace(span, first=layout.last_line + 1), 1)
    may_be_titled = above or any(_is_title(text, layout) for _, text in below)
    is_swept = any(glossary.swept & glossary.meanings(name).keys() for name in layout.names)
    stretches = _stretches(span, layout) if may_be_titled or is_swept or glossary.counts else []
    if len(stretches) < 2:
        return []
    titled = [stretches[0], *(each for each in stretches[1:] if each.titles)]
    is_titled = _are_titles(titled, above, layout)
    if is_titled:
        stretches = titled
    else:
        stretches = [each for each in stretches if each.after_gap]
        is_counted = len(stretches) in glossary.counts
        if len(stretches) < 2 or not (is_counted or _start_again(stretches, layout)):
            return []
    ends = [each.start - 1 for each in stretches[1:]] + [span.last]
    blocks: list[Block] = []
    for each, end in zip(stretches, ends, strict=True):
        titles = each.titles or (above if is_titled and not blocks else [])
        part = replace(span, first=each.start if blocks else span.first, last=end)
        label = _label(titles[-1], layout.form) if titles else ""
        own = replace(layout, last_line=each.first[0] - 1)
        blocks.append(Block(part, own, label, [uncommented(text) for _, text in titles]))
    return blocks
