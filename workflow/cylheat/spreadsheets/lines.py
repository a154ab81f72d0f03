"""The lines of a file or a worksheet, which can be gone through any number of times.

They come in pieces. A text file's pieces are read again when they are needed, so that a record of
any length takes little memory. A piece that is nothing but rows of numbers is marked as `plain`,
and no rule needs to look at it line by line.
"""

import copy
import string
from array import array
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import count
from typing import Protocol

from cylheat.errors import InputError
from cylheat.notes import Note
from cylheat.spreadsheets import limits
from cylheat.spreadsheets.decoding import TextFile
from cylheat.spreadsheets.dialects import Line

#: About so many characters of a worksheet are stored together.
_STORED = 1 << 16
_LAST = 1 << 62
#: Turns each digit into 0, keeps what timestamps and exponents have, and makes the rest a "?".
_SHAPES = bytes(
    ord("0") if chr(i) in string.digits else i if chr(i) in "eETZ:/\n" else ord("?")
    for i in range(256)
)
_PUNCTUATION = b'.,;|+-" \t'


def is_filled(text: str) -> bool:
    return bool(text.strip(' \t,;"\u00a0'))


def is_plain(text: str) -> bool:
    r"""Whether each line starts with a number, and holds only numbers and timestamps.

    >>> is_plain("0.1,-2e3\n2020-01-01T10:00Z,5"), is_plain("1,2\n\n3,4"), is_plain("1,2\nE1,E2")
    (True, False, False)
    """
    shape = text.encode(errors="replace").translate(_SHAPES, _PUNCTUATION)
    return b"?" not in shape and shape[:1] == b"0" and shape.count(b"\n") == shape.count(b"\n0")


@dataclass(frozen=True)
class Piece:
    """Some consecutive lines."""

    first: int
    last: int
    #: Gives the number of each line, and their texts joined by line feeds.
    load: Callable[[], tuple[Sequence[int], str]]
    plain: bool = False
    #: The share of the file that has been read with this piece.
    done: float = 0.0

    def lines(self) -> list[Line]:
        """Those that are not empty."""
        numbers, text = self.load()
        lines = zip(numbers, text.split("\n"), strict=False)
        return list(lines) if self.plain else [line for line in lines if is_filled(line[1])]

    def ends(self, some: int) -> list[Line]:
        """Up to so many lines from each end of a plain piece."""
        if self.last - self.first < 2 * some:
            return self.lines()
        text = self.load()[1]
        head, tail = text.split("\n", some)[:-1], text.rsplit("\n", some)[1:]
        return [*enumerate(head, self.first), *enumerate(tail, self.last - some + 1)]

    def within(self, first: int, last: int) -> "Piece":
        """The part of it between these lines."""
        if first <= self.first and self.last <= last:
            return self

        def load() -> tuple[Sequence[int], str]:
            return _joined([line for line in self.lines() if first <= line[0] <= last])

        return Piece(max(first, self.first), min(last, self.last), load, self.plain, self.done)


def _joined(lines: Sequence[Line]) -> tuple[Sequence[int], str]:
    return array("q", (number for number, _ in lines)), "\n".join(text for _, text in lines)


def stored(lines: Iterable[Line]) -> Iterator[Piece]:
    """Pieces that keep their lines in memory, for a source that cannot be read again."""

    def piece(held: Sequence[Line]) -> Piece:
        numbers, text = _joined(held)
        data = text.encode(errors="surrogatepass")
        return Piece(
            numbers[0], numbers[-1], lambda: (numbers, data.decode(errors="surrogatepass"))
        )

    held, size = [], 0
    for line in lines:
        if is_filled(line[1]):
            held.append(line)
            if (size := size + len(line[1])) > _STORED:
                yield piece(held)
                held, size = [], 0
    if held:
        yield piece(held)


class Rewriter(Protocol):
    """Turns an instrument's lines into a plain table's. It is called for each piece in turn."""

    #: Whether rows of numbers would now pass unchanged.
    in_rows: bool

    def __call__(self, lines: Iterable[Line]) -> Iterator[Line]: ...


def pieces_of(file: TextFile, where: str, rewriter: Rewriter | None = None) -> Iterator[Piece]:
    """The pieces of a text file, which hold no text themselves."""

    def load(place: range, numbers: range, state: Rewriter | None) -> tuple[Sequence[int], str]:
        text = file.read(place).removesuffix("\n")
        if state is None:
            return numbers, text
        return _joined(list(copy.deepcopy(state)(zip(numbers, text.split("\n"), strict=True))))

    first = 1
    for place, whole in file.pieces():
        text = whole.removesuffix("\n")
        if len(text) > limits.LONGEST_LINE < max(map(len, text.split("\n"))):
            raise InputError(
                Note(
                    "files.line_too_long",
                    where=where,
                    longest=limits.LONGEST_LINE,
                    most=limits.MOST_COLUMNS,
                )
            )
        numbers = range(first, first + text.count("\n") + 1)
        plain, state = is_plain(text) and (rewriter is None or rewriter.in_rows), None
        if rewriter and not plain:
            state = copy.deepcopy(rewriter)
            for _ in rewriter(zip(numbers, text.split("\n"), strict=True)):
                pass  # to bring it to its state for the next piece
        yield Piece(
            first, numbers[-1], partial(load, place, numbers, state), plain, place.stop / file.size
        )
        first = numbers.stop


class Lines:
    """All pieces of one source. It is read only as far as it is needed."""

    def __init__(self, source: Iterable[Piece]) -> None:
        self._source = iter(source)
        self._pieces: list[Piece] = []

    def __iter__(self) -> Iterator[Piece]:
        for index in count():
            if index == len(self._pieces):
                if (piece := next(self._source, None)) is None:
                    return
                self._pieces.append(piece)
            yield self._pieces[index]


@dataclass(frozen=True)
class Span:
    """The lines from `first` to `last` that are not empty."""

    lines: Lines
    first: int = 1
    last: int = _LAST

    def pieces(self) -> Iterator[Piece]:
        for piece in self.lines:
            if piece.first > self.last:
                return
            if piece.last >= self.first:
                yield piece.within(self.first, self.last)

    def __iter__(self) -> Iterator[Line]:
        for piece in self.pieces():
            yield from piece.lines()
