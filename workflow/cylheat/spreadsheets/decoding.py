"""Turn the bytes of a text file into text, however it was saved."""

import codecs
import io
import math
import re
from collections import deque
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from typing import BinaryIO

from cylheat.errors import InputError
from cylheat.notes import Note

# UTF-32 comes first: its little-endian mark begins with that of UTF-16.
MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
    (codecs.BOM_UTF8, "utf-8"),
)
# Western Windows, then DOS, Macintosh, Japanese, Chinese, Korean, and Cyrillic Windows.
CODE_PAGES = ("cp1252", "cp850", "mac_roman", "cp932", "gbk", "cp949", "cp1251")
UNIT_SIGNS = re.compile(r"° ?[CFK]\b|[℃℉]|[µμ]m\b|m²")
CONTROL = re.compile(r"[\x00-\x08\x0e-\x1a\x1c\x7f]")
SAMPLE = 65_536
PIECE = 1 << 19
#: Loggers pad a file with NULs, and DOS ends one with Ctrl-Z.
_PADDING = "\x00\x1a"
#: These end a line only in a file that has no usual line end.
_RARE_ENDS = ("\x85", "\u2028")


def read_text(path: Path) -> str:
    """The text of a file, with no byte-order mark, and with "\\n" for every kind of line end."""
    with opened(path) as file:
        return "".join(text for _, text in TextFile(file, str(path)).pieces())


def decode(data: bytes, name: str) -> str:
    r"""Decode UTF-8, UTF-16 or a legacy code page. `name` stands for the file in messages.

    >>> decode("T (°C)\r\n20\r\n".encode("cp1252"), "runs.csv")
    'T (°C)\n20\n'
    """
    return "".join(text for _, text in TextFile(io.BytesIO(data), name).pieces())


def opened(path: Path) -> BinaryIO:
    try:
        return path.open("rb")
    except OSError as error:
        raise InputError(Note("files.unreadable", path=path, cause=error.strerror)) from error


class TextFile:
    """A file's text in pieces of whole lines, any of which can be read again by its place.

    A line of more than `longest` characters may be cut off soon after that many.
    """

    def __init__(self, file: BinaryIO, name: str, longest: float = math.inf) -> None:
        self._file, self._name, self._longest = file, name, longest
        self.size = file.seek(0, io.SEEK_END)
        self._start, self._encoding, self._errors = _encoding(file)
        file.seek(self._start)
        sample = file.read(SAMPLE).decode(self._encoding, "ignore").rstrip(_PADDING)
        if "\x00" in sample or len(CONTROL.findall(sample)) > 2 + len(sample) / 100:
            raise self._binary()
        self._end = next((end for end in ("\n", "\r", *_RARE_ENDS) if end in sample), "\n")

    def _binary(self) -> InputError:
        return InputError(Note("files.binary", path=self._name))

    def _stop(self, start: int) -> int:
        """Where the piece that begins at `start` ends: after a line, or with the file."""
        width = len("\n".encode(self._encoding))
        # The first piece is small, since it holds the header, and is read line by line.
        size = min(PIECE, SAMPLE) if start == self._start else PIECE
        while start + size < self.size and size < 8 * self._longest:
            self._file.seek(start)
            data = self._file.read(size)
            for end in ("\n", self._end, "\r"):
                mark = end.encode(self._encoding, "ignore") or b"\n"
                # A carriage return near the end may have its line feed in the next piece.
                found = data.rfind(mark, 0, size - 2 * width * (end == "\r"))
                while found > 0 and found % width:
                    found = data.rfind(mark, 0, found + len(mark) - 1)
                if found >= 0 and (end != "\r" or self._end == "\r" or size >= SAMPLE):
                    return start + found + len(mark)
            size *= 2
        return min(start + size, self.size)

    def read(self, place: range) -> str:
        """The text of the piece that lies in these bytes."""
        self._file.seek(place.start)
        decoder = codecs.getincrementaldecoder(self._encoding)(self._errors)
        try:
            text = decoder.decode(self._file.read(len(place)), final=place.stop == self.size)
        except UnicodeError as error:
            raise InputError(Note("files.not_text", path=self._name)) from error
        text = text.replace("\ufeff", "")
        if "\x00" in text or "\x1a" in text:
            body = text.rstrip(f"\r{_PADDING}")
            if "\x00" in body:
                raise self._binary()
            text = body + "\n" * text.count("\r", len(body))
        if "\r" in text:
            text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
        for end in _RARE_ENDS if self._end in _RARE_ENDS else ():
            text = text.replace(end, "\n")
        return text

    def pieces(self) -> Iterator[tuple[range, str]]:
        """Each piece's place among the bytes, and its text."""
        place = range(self._start, self._start)
        while place.stop < self.size:
            place = range(place.stop, self._stop(place.stop))
            yield place, self.read(place)


def _encoding(file: BinaryIO) -> tuple[int, str, str]:
    """Where the text starts, its encoding, and what to do with a byte that does not fit it."""
    file.seek(0)
    sample = file.read(SAMPLE)
    marked = ((len(mark), encoding) for mark, encoding in MARKS if sample.startswith(mark))
    start, encoding = next(marked, (0, _unmarked_utf16(sample) or "utf-8"))
    if encoding != "utf-8":
        return start, encoding, "strict"
    file.seek(start)
    try:
        deque(codecs.iterdecode(iter(partial(file.read, PIECE), b""), encoding), maxlen=0)
    except UnicodeDecodeError:
        return start, _code_page(sample[start:]), "replace"
    return start, encoding, "strict"


def _unmarked_utf16(data: bytes) -> str | None:
    """Digits and Latin letters in UTF-16 leave every other byte zero."""
    sample = data[:SAMPLE]
    even, odd = sample[0::2].count(0), sample[1::2].count(0)
    if max(even, odd) < len(sample) / 4 or min(even, odd) > max(even, odd) / 10 or not sample:
        return None
    return "utf-16-le" if odd > even else "utf-16-be"


def _code_page(sample: bytes) -> str:
    """Nothing marks a code page, so take the one under which most unit signs appear.

    All of them agree on digits and Latin letters: a wrong choice garbles a note, never a number.
    """
    as_utf8 = sample.decode("utf-8", "replace")
    if len(re.findall(r"[\xa0-\u2fff]", as_utf8)) > 2 * as_utf8.count("\ufffd") > 0:
        return "utf-8"  # with a stray byte in it
    return max(CODE_PAGES, key=lambda page: len(UNIT_SIGNS.findall(sample.decode(page, "replace"))))
