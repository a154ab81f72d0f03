"""Blocks that stand one under another and share one header, parted by titles or empty lines."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from itertools import islice

from cylheat.tabular.blocks import MOST_BLOCKS, Block
from cylheat.tabular.dialects import ALIGNED, COMMENT, Line, loose_cells, uncommented
from cylheat.tabular.lines import Span
from cylheat.tabular.names import tidy_label
from cylheat.tabular.numerals import MISSING, is_numeral, is_reading
from cylheat.tabular.sheets import SUMMARY
from cylheat.tabular.structure import Layout

_LETTER = re.compile(r"[^\W\deE_]").search
#: A line that starts like this is a row, whatever words it holds.
_TWO_NUMBERS = re.compile(
    r'[\s"]*[-+]?\d[\d.:/ -]*"?[,;\t| ]+"?[-+]?\d[\d.]*"?(?:[,;\t| ]|$)'
).match
_NUMBER = re.compile(r"\d[\d.,]*")


@dataclass
class _Stretch:
    """Rows with no gap between them, and the lines of text just above."""

    first: Line
    after_gap: bool
    titles: list[Line] = field(default_factory=list)

    @property
    def start(self) -> int:
        return (self.titles or [self.first])[0][0]


def _is_title(text: str, layout: Layout) -> bool:
    """Whether a line is words in one cell, or a quantity and its value. No row looks like that."""
    if not _LETTER(text) and not text.lstrip('"').startswith(("e", "E")):
        return False
    if COMMENT.match(text):
        return True
    if _TWO_NUMBERS(text) or len(text) > 2_000:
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
    return found


def _label(title: Line, form: str) -> str:
    return tidy_label(" ".join(loose_cells(uncommented(title[1]), form)))


def _are_titles(stretches: Sequence[_Stretch], above: Sequence[Line], form: str) -> bool:
    """Whether each has a title of its own, and no mere remark: like the rest, or set apart."""
    own = [each.titles or above for each in stretches[:1]] + [s.titles for s in stretches[1:]]
    if len(own) < 2 or not all(own):
        return False
    texts = [" ".join(loose_cells(titles[-1][1], form)).strip() for titles in own]
    if len(set(texts)) < 2:
        return False
    if len({_NUMBER.sub("0", text) for text in texts}) == 1:
        return True
    return all(s.after_gap and s.titles and not COMMENT.match(s.titles[-1][1]) for s in stretches)


def _start_again(stretches: Sequence[_Stretch], layout: Layout) -> bool:
    """Whether all start at the same place on an axis that each block runs through."""
    glossary = layout.glossary
    axes = [i for i, n in enumerate(layout.names) if glossary.swept & glossary.meanings(n).keys()]
    rows = [layout.cut.split(each.first[1]) or [] for each in stretches]
    firsts = {cells[i].strip() if i < len(cells) else "" for cells in rows for i in axes}
    return len(firsts) == 1 and is_numeral(firsts.pop())


def find_headless_blocks(span: Span, layout: Layout, counts: Sequence[int] = ()) -> list[Block]:
    """The blocks under one header. Empty if its rows are one table.

    An empty line alone parts blocks only if that gives one of `counts`, or if each starts again.
    """
    stretches = _stretches(span, layout)
    if len(stretches) < 2:
        return []
    preamble = replace(span, last=(layout.header_line or layout.last_line + 1) - 1)
    above = list(islice(preamble, 2_000))[-1:]
    titled = [stretches[0], *(each for each in stretches[1:] if each.titles)]
    is_titled = _are_titles(titled, above, layout.form)
    if is_titled:
        stretches = titled
    else:
        stretches = [each for each in stretches if each.after_gap]
        if len(stretches) < 2 or not (len(stretches) in counts or _start_again(stretches, layout)):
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
