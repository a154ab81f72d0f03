"""Tables of one kind that stand one under another, each with its header."""

import re
from collections import deque
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import islice

from cylheat.spreadsheets.dialects import COMMENT, TYPED, Line, cuts, loose_cells, uncommented
from cylheat.spreadsheets.lines import Span
from cylheat.spreadsheets.names import tidy_label
from cylheat.spreadsheets.numerals import is_numeral, is_reading
from cylheat.spreadsheets.sheets import SUMMARY
from cylheat.spreadsheets.structure import Layout, layout_under

#: A header that comes back more often than this heads the pages of one table.
MOST_BLOCKS = 50
#: So many lines above a header may be its title, and so many under it are looked at.
_NEAR = 12
#: A file with more lines of plain text than this is not searched further.
_MOST_TEXTS = 5_000


@dataclass(frozen=True)
class Block:
    span: Span
    layout: Layout
    #: The title above it, or "".
    label: str
    #: The lines of text above it.
    captions: Sequence[str] = ()


def _is_alike(text: str, model: Layout) -> bool:
    """Whether this line heads columns from which the same result can be had."""
    kind = model.glossary.kind(model.names)
    if not kind or COMMENT.match(text) or len(text) > 20_000:
        return False
    return any(model.glossary.kind(cut.names) == kind for cut in cuts(text, model.form))


def _headers(span: Span, model: Layout, own: str) -> list[list[Line]]:
    """Each header like the model's, after the lines just above it. Empty if there are too many."""
    mark = re.escape("\t" if model.form == TYPED else model.form)
    has_number = re.compile(rf'(?:^|{mark})\s?"?[-+−]?[.,]?\d').search
    recent: deque[Line] = deque(maxlen=_NEAR)
    found, texts = [], 0
    for line in span:
        recent.append(line)
        text = line[1]
        if text != own:
            if has_number(text):
                continue
            texts += 1
            if texts > _MOST_TEXTS or not _is_alike(text, model):
                continue
        found.append(list(recent))
        if len(found) > MOST_BLOCKS:
            return []
    return found


def _is_row(text: str, form: str) -> bool:
    cells = [cell for cell in loose_cells(text, form) if cell.strip()]
    if COMMENT.match(text) or not cells:
        return False
    numbers = sum(map(is_reading, cells))
    return is_numeral(cells[0]) or (numbers > 1 and 2 * numbers > len(cells))


def _opening(lines: Sequence[Line], form: str) -> list[Line]:
    """Of a header and the lines above it, those that belong to its block."""
    start = len(lines) - 1
    while start and not _is_row(lines[start - 1][1], form):
        start -= 1
    after_gap = (i for i in range(start, len(lines)) if not i or lines[i][0] > lines[i - 1][0] + 1)
    return list(lines[next(after_gap, start) :])


def _first_cell(text: str, form: str) -> str:
    return next((cell.strip() for cell in loose_cells(text, form) if cell.strip()), "")


def _rows(span: Span, layout: Layout) -> list[str]:
    """The first rows under the header that hold something to read."""
    glossary = layout.glossary
    sought = [i for i, name in enumerate(layout.names) if glossary.is_sought(name)]

    def is_filled(text: str) -> bool:
        cells = layout.cut.split(text) or []
        chosen = [cells[i] for i in sought if i < len(cells)] if sought else cells
        if COMMENT.match(text) or any(SUMMARY.fullmatch(cell) for cell in cells[:3]):
            return False
        # The formulas of a form that nobody filled in give zeros.
        return any(is_reading(cell) and cell.strip(" 0.,") for cell in chosen)

    below = islice(replace(span, first=layout.last_line + 1), 10 * _NEAR)
    return [text for _, text in below if is_filled(text)]


def _is_next_page(before: Block, block: Block, above: Sequence[Line]) -> bool:
    """Whether the header only comes back between rows that go on as they were."""
    form, (number, last_row) = block.layout.form, above[-2]
    if block.layout.names != before.layout.names or number < block.layout.header_line - 1:
        return False
    firsts = {_first_cell(_rows(b.span, b.layout)[0], form) for b in (before, block)}
    return _is_row(last_row, form) and (len(firsts) > 1 or _first_cell(last_row, form) in firsts)


def _label(opening: Sequence[Line], form: str) -> str:
    if len(opening) < 2:
        return ""
    return tidy_label(" ".join(loose_cells(uncommented(opening[0][1]), form)))


def find_blocks(span: Span, model: Layout) -> list[Block]:
    """The blocks that are like the table `model`, itself included. Empty if it stands alone."""
    if not model.header_line:
        return []
    own = next(iter(replace(span, first=model.header_line)))[1]
    headers = _headers(span, model, own)
    if len(headers) < 2:
        return []
    openings = [_opening(above, model.form) for above in headers]
    ends = [opening[0][0] - 1 for opening in openings[1:]] + [span.last]
    blocks: list[Block] = []
    for above, opening, end in zip(headers, openings, ends, strict=True):
        number, text = above[-1]
        part = replace(span, first=opening[0][0] if blocks else span.first, last=end)
        layout = layout_under(
            list(islice(replace(part, first=number), 4 * _NEAR)), model, text == own
        )
        if layout is None or not _rows(part, layout):
            continue
        # A preamble above the first block is no part of its title.
        own_lines = opening if blocks else opening[-max(len(openings[1]), 2) :]
        captions = [uncommented(text) for _, text in own_lines[:-1]]
        block = Block(part, layout, _label(own_lines, model.form), captions)
        if not (blocks and _is_next_page(blocks[-1], block, above)):
            blocks.append(block)
    ends = [block.span.first - 1 for block in blocks[1:]] + [span.last]
    whole = [
        replace(b, span=replace(b.span, last=end)) for b, end in zip(blocks, ends, strict=False)
    ]
    return whole if len(whole) > 1 else []
