"""The lines of a file, kept compactly so that several tables can be read from one pass over it."""

from array import array
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import count

from cylheat.spreadsheets.dialects import Line

#: About so many characters are stored together.
_BATCH = 1 << 16
_LAST = 1 << 62


def is_filled(text: str) -> bool:
    return bool(text.strip(' \t,;"\u00a0'))


class Lines:
    """The lines that are not empty. The source is read only as far as it is needed."""

    def __init__(self, source: Iterable[Line]) -> None:
        self._source = iter(source)
        self._batches: list[tuple[array[int], bytes]] = []

    def _fetch(self) -> bool:
        numbers, texts, size = array("q"), [], 0
        for number, text in self._source:
            if is_filled(text):
                numbers.append(number)
                texts.append(text)
                size += len(text)
                if size > _BATCH:
                    break
        if texts:
            self._batches.append((numbers, "\n".join(texts).encode(errors="surrogatepass")))
        return bool(texts)

    def between(self, first: int, last: int) -> Iterator[Line]:
        for index in count():
            if index == len(self._batches) and not self._fetch():
                return
            numbers, stored = self._batches[index]
            if numbers[0] > last:
                return
            if numbers[-1] >= first:
                lines = zip(numbers, stored.decode(errors="surrogatepass").split("\n"), strict=True)
                whole = first <= numbers[0] and numbers[-1] <= last
                yield from lines if whole else (each for each in lines if first <= each[0] <= last)


@dataclass(frozen=True)
class Span:
    """A stretch of lines, which can be gone through any number of times."""

    lines: Lines
    first: int = 1
    last: int = _LAST

    def __iter__(self) -> Iterator[Line]:
        return self.lines.between(self.first, self.last)
