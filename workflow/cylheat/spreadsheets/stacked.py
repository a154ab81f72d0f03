"""Tables of one kind that stand one under another: each with its header, or under a shared one."""

import re
from collections import deque
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from itertools import islice

from cylheat.spreadsheets.dialects import (
    ALIGNED,
    COMMENT,
    TYPED,
    Line,
    cuts,
    loose_cells,
    uncommented,
)
from cylheat.spreadsheets.line_sheets import SUMMARY
from cylheat.spreadsheets.lines import Span
from cylheat.spreadsheets.names import tidy_label
from cylheat.spreadsheets.numerals import MISSING, is_numeral, is_reading
from cylheat.spreadsheets.structure import Layout, layout_under

#: A header that comes back more often than this heads the pages of one table.
MOST_BLOCKS = 50
#: So many lines above a header may be its title, and so many under it are looked at.
_NEAR = 12
#: A file with more lines of plain text than this is not searched further.
_MOST_TEXTS = 5_000
_LETTER = re.compile(r"[^\W\deE_]").search
#: A line with two cells of numbers side by side is a row, whatever words it holds.
_TWO_NUMBERS = re.compile(
    r'(?:^ *|[,;\t|])"?[-+]?\d[\d.:/-]*+"?[,;\t| ]++"?[-+]?\d[\d.]*+"?(?:[,;\t| ]|$)'
).search
_FEWEST_ROWS = 3
_NUMBER = re.compile(r"\d[\d.,]*")


@dataclass(frozen=True)
class Block:
    span: Span
    layout: Layout
    #: The title above it, or "".
    label: str
    #: The lines of text above it.
    captions: Sequence[str] = ()


def _is_alike(text: str, model: Layout) -> bool:
    """Whether this line is a header with the same quantities as the table `model`."""
    kind = model.glossary.kind(model.names)
    if not kind or COMMENT.match(text) or len(text) > 20_000:
        return False
    return any(model.glossary.kind(cut.names) == kind for cut in cuts(text, model.form))


def _headers(span: Span, model: Layout, own: str) -> list[list[Line]]:
    """Find the headers that are like the model's. Empty if there are more than MOST_BLOCKS.

    Each is the last of a list of lines, after those just above it, which may hold its title.
    """
    mark = re.escape("\t" if model.form == TYPED else model.form)
    has_number = re.compile(rf'(?:^|{mark})\s?"?[-+−]?[.,]?\d').search
    name = max(model.names, key=len)
    recent: deque[Line] = deque(maxlen=_NEAR)
    found, texts = [], 0
    for piece in span.pieces():
        for line in piece.ends(_NEAR) if piece.plain else piece.lines():
            recent.append(line)
            text = line[1]
            if text != own and not (name in text and model.is_repeated_by(text)):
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
    """A header with its title: the lines above it, back to a gap or to the previous row."""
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
    """Whether a repeated header is only a page break within one table."""
    form, (number, last_row) = block.layout.form, above[-2]
    if block.layout.names != before.layout.names or number < block.layout.header_line - 1:
        return False
    firsts = {_first_cell(_rows(b.span, b.layout)[0], form) for b in (before, block)}
    return _is_row(last_row, form) and (len(firsts) > 1 or _first_cell(last_row, form) in firsts)


def _label(title: Line, form: str) -> str:
    return tidy_label(" ".join(loose_cells(uncommented(title[1]), form)))


def _headed_blocks(span: Span, model: Layout) -> list[Block]:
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
        head = list(islice(replace(part, first=number), 4 * _NEAR))
        layout = layout_under(head, model, text == own or model.is_repeated_by(text))
        if layout is None or not _rows(part, layout):
            continue
        # A preamble above the first block is no part of its title.
        own_lines = opening if blocks else opening[-max(len(openings[1]), 2) :]
        captions = [uncommented(text) for _, text in own_lines[:-1]]
        label = _label(own_lines[0], model.form) if len(own_lines) > 1 else ""
        block = Block(part, layout, label, captions)
        if not (blocks and _is_next_page(blocks[-1], block, above)):
            blocks.append(block)
    ends = [block.span.first - 1 for block in blocks[1:]] + [span.last]
    whole = [
        replace(b, span=replace(b.span, last=end)) for b, end in zip(blocks, ends, strict=False)
    ]
    return whole if len(whole) > 1 else []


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
    """The runs of rows between empty lines and titles. Empty if there are too many."""
    found: list[_Stretch] = []
    titles: list[Line] = []
    before, after_gap = layout.last_line, True
    for piece in replace(span, first=layout.last_line + 1).pieces():
        for line in piece.ends(1)[:1] if piece.plain else piece.lines():
            after_gap |= line[0] > before + 1
            before = line[0]
            if not piece.plain and _is_title(line[1], layout):
                titles = [*titles[-4:], line]
            elif after_gap or titles:
                found.append(_Stretch(line, after_gap, titles))
                titles, after_gap = [], False
                if len(found) > MOST_BLOCKS:
                    return []
            else:
                found[-1].count += 1
        if piece.plain:
            found[-1].count += piece.last - before
            before = piece.last
    return found


def _are_titles(stretches: Sequence[_Stretch], above: Sequence[Line], layout: Layout) -> bool:
    """Whether the text above each stretch is its title, and not a remark within one table.

    It is if every one states a condition, or if the user gave one value for each stretch. Otherwise
    the texts must differ, each must head several rows, and all must be worded alike or follow an
    empty line.
    """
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
    """Whether every stretch starts at the same angle, or other swept value."""
    glossary = layout.glossary
    axes = [i for i, n in enumerate(layout.names) if glossary.swept & glossary.meanings(n).keys()]
    rows = [layout.cut.split(each.first[1]) or [] for each in stretches]
    firsts = {cells[i].strip() if i < len(cells) else "" for cells in rows for i in axes}
    return len(firsts) == 1 and is_numeral(firsts.pop())


def _headless_blocks(span: Span, layout: Layout) -> list[Block]:
    """The blocks that share one header. Empty if its rows are one table.

    Titles separate blocks. Empty lines alone do so only if the user gave one value for each block,
    or if each block starts the sweep again.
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


def find_blocks(span: Span, layout: Layout) -> list[Block]:
    """The blocks of the table with this layout. Empty if its rows are one table."""
    return _headed_blocks(span, layout) or _headless_blocks(span, layout)
