"""The ways in which a line of text falls into cells."""

import csv
import re
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import partial
from itertools import islice
from typing import TypeAlias

from cylheat.spreadsheets.limits import MOST_COLUMNS
from cylheat.spreadsheets.numerals import is_numeral, is_reading

#: A line's number and its text.
Line: TypeAlias = tuple[int, str]
#: A row's cells, or None if they cannot be matched with the header's.
Split: TypeAlias = Callable[[str], list[str] | None]

ALIGNED = " "
#: A worksheet's cells, joined by tabs. A quotation mark there is plain text.
TYPED = "typed"
#: Commas part the cells, and each number has a decimal comma too, without quotes.
PAIRED = "paired"
#: In order of preference, where two read a file equally well.
TEXT_FORMS = ("\t", ";", ",", "|", ALIGNED)
COMMENT = re.compile(r"\s*\"?(#+(?![A-Z/0]{3,}[!?]?(?:[\s,;]|$))|%+|//+|!+)")
_MOST_LINES_IN_A_CELL = 20
_WORD = re.compile(r'"[^"]*"|[^ \t]+')
_WORD_WITH_UNIT = re.compile(
    r'"[^"]*"|[^ \t(\[]+(?: (?:number|no\b\.?))?(?: ?(?:\[[^\]]*\]|\((?:[^()]|\([^()]*\))*\)))*'
    r"|[^ \t]+",
    re.IGNORECASE,
)
_PAIR = r" *[-+]?\d+,\d+(?:[eE][-+]?\d+)? *"
_PAIRS = re.compile(rf"{_PAIR}(?:,{_PAIR})*+")
_PHRASE = re.compile(r"[^ \t]+(?: [^ \t]+)*")


def _delimited(delimiter: str, text: str) -> list[str]:
    if '"' in text:
        try:
            return next(csv.reader([text], delimiter=delimiter, skipinitialspace=True))
        except csv.Error:
            pass
    return text.split(delimiter, 2 * MOST_COLUMNS)


def _typed(text: str) -> list[str]:
    return text.split("\t")


def paired(text: str) -> list[str] | None:
    """
    >>> paired("1520,4,18,93"), paired("1520,18,93")
    (['1520,4', '18,93'], None)
    """
    return re.findall(_PAIR, text) if _PAIRS.fullmatch(text) else None


def _is_open(text: str, delimiter: str) -> bool:
    """Whether the text ends within a quoted cell."""
    cell = rf'(?:^|{re.escape(delimiter)}) *"(?:[^"]|"")*+$'
    return text.count('"') % 2 == 1 and re.search(cell, text) is not None


def records(lines: Iterable[Line], form: str) -> Iterator[Line]:
    """The lines, with those that a quoted cell spans joined. A stray quote swallows no row."""
    source = iter(lines)
    if form in (ALIGNED, TYPED, PAIRED):
        yield from source
        return
    ahead: deque[Line] = deque()
    before = ""
    while line := (ahead.popleft() if ahead else next(source, None)):
        number, text = line
        if '"' in text and _is_open(text, form):
            ahead.extend(islice(source, _MOST_LINES_IN_A_CELL - len(ahead)))
            joined = text
            for count, (_, more) in enumerate(ahead, start=1):
                is_row = sum(map(is_numeral, more.split(form))) > 1
                if is_row and more.count(form) >= max(before.count(form), text.count(form)):
                    break
                joined += f" {more}"
                if not _is_open(joined, form):
                    text = joined
                    for _ in range(count):
                        ahead.popleft()
                    break
        yield number, text
        before = text or before


def _by_place(spans: list[tuple[int, int]], text: str) -> list[str] | None:
    """Cells by the header that each stands under."""
    cells = [""] * len(spans)
    for found in _PHRASE.finditer(text):
        under = [i for i, (a, b) in enumerate(spans) if found.start() < b and a < found.end()]
        if not under and found.start() > spans[-1][1] and not is_reading(found[0]):
            break
        if len(under) != 1 or cells[under[0]]:
            return None
        cells[under[0]] = found[0]
    return cells


def _aligned(spans: list[tuple[int, int]], text: str) -> list[str] | None:
    width, words = len(spans), text.split()
    if len(words) == width and text.isascii() and words[-1][-1].isdigit() and '"' not in text:
        return words
    phrases = [phrase.strip('"') for phrase in _PHRASE.findall(text)]
    if "\t" not in text and (placed := _by_place(spans, text)):
        return placed
    words = [word.strip('"') for word in _WORD.findall(text)]
    for cells in (phrases, words):
        if len(cells) == width:
            return cells
    for cells in (phrases, words):
        if len(cells) > width and is_numeral(cells[width - 1]) and not is_numeral(cells[width]):
            return cells[:width]
    return None


@dataclass(frozen=True)
class Cut:
    """One way to cut a header into names, and the rows under it into cells."""

    names: list[str]
    split: Split


def uncommented(text: str) -> str:
    """The line with blanks for its comment mark."""
    found = COMMENT.match(text)
    return text[: found.start(1)] + " " * len(found[1]) + text[found.end() :] if found else text


def loose_cells(text: str, form: str) -> list[str]:
    """A line's cells, with no header to go by."""
    if form == ALIGNED:
        return _WORD.findall(text)
    if form == PAIRED:
        return paired(text) or _delimited(",", text)
    return _typed(text) if form == TYPED else _delimited(form, text)


def cuts(text: str, form: str) -> Iterator[Cut]:
    """The ways to read a line as a header. A leading # may be a comment mark or a name."""
    for header in dict.fromkeys([uncommented(text), text]):
        if form == PAIRED:
            yield Cut([name.strip() for name in _delimited(",", header)], paired)
            continue
        if form != ALIGNED:
            split = _typed if form == TYPED else partial(_delimited, form)
            yield Cut([name.strip() for name in split(header)], split)
            continue
        for pattern in (_PHRASE, _WORD_WITH_UNIT):
            if found := list(islice(pattern.finditer(header), 2 * MOST_COLUMNS)):
                spans = [name.span() for name in found]
                yield Cut([name[0].strip('"') for name in found], partial(_aligned, spans))
                if pattern is _PHRASE and spans[0][0] > 1 and header == text:
                    # pandas and R print their row labels under no name.
                    names = ["", *(name[0] for name in found)]
                    yield Cut(names, partial(_by_place, [(0, 1), *spans]))
