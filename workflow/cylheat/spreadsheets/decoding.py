"""Turn the bytes of a text file into text, however it was saved."""

import codecs
import io
import re
from collections import deque
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from typing import BinaryIO

from cylheat.errors import InputError

# UTF-32 comes first: its little-endian mark begins with that of UTF-16.
MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
# Western Windows, then DOS, Macintosh, Japanese, Chinese, Korean, and Cyrillic Windows.
CODE_PAGES = ("cp1252", "cp850", "mac_roman", "cp932", "gbk", "cp949", "cp1251")
UNIT_SIGNS = re.compile(r"° ?[CFK]\b|[℃℉]|[µμ]m\b|m²")
CONTROL = re.compile(r"[\x00-\x08\x0e-\x1a\x1c\x7f]")
SAMPLE = 65_536
PIECE = 1 << 19


def read_text(path: Path) -> str:
    """The text of a file, with no byte-order mark, and with "\\n" for every kind of line end."""
    return "".join(text_pieces(path))


def text_pieces(path: Path) -> Iterator[str]:
    """The same text piece by piece, so that a large file takes little memory."""
    try:
        with path.open("rb") as file:
            yield from _pieces(file, str(path))
    except OSError as error:
        raise InputError(f"{path} cannot be read: {error.strerror}.") from error


def decode(data: bytes, name: str) -> str:
    r"""Decode UTF-8, UTF-16 or a legacy code page. `name` stands for the file in messages.

    >>> decode("T (°C)\r\n20\r\n".encode("cp1252"), "runs.csv")
    'T (°C)\n20\n'
    """
    return "".join(_pieces(io.BytesIO(data), name))


def _decoded(file: BinaryIO, start: int, encoding: str, errors: str) -> Iterator[str]:
    file.seek(start)
    return codecs.iterdecode(iter(partial(file.read, PIECE), b""), encoding, errors)


def _encoding(file: BinaryIO) -> tuple[int, str, str]:
    """Where the text starts, its encoding, and what to do with a byte that does not fit it."""
    sample = file.read(SAMPLE)
    encoding = _marked(sample) or _unmarked_utf16(sample)
    if encoding not in (None, "utf-8-sig"):
        return 0, str(encoding), "strict"
    start = len(codecs.BOM_UTF8) if encoding else 0
    try:
        deque(_decoded(file, start, "utf-8", "strict"), maxlen=0)
    except UnicodeDecodeError:
        return start, _code_page(sample[start:]), "replace"
    return start, "utf-8", "strict"


def _pieces(file: BinaryIO, name: str) -> Iterator[str]:
    held, first, rare_ends = "", True, False
    try:
        for piece in _decoded(file, *_encoding(file)):
            whole = held + piece.replace("\ufeff", "")
            # A line end may go on in the next piece. Loggers pad with NULs, DOS ends with Ctrl-Z.
            text = whole.rstrip("\r\x00\x1a")
            held = whole[len(text) :][:PIECE]
            odd = len(CONTROL.findall(text, 0, SAMPLE)) if first else 0
            if "\x00" in text or odd > 2 + min(len(text), SAMPLE) / 100:
                raise InputError(f"{name} is a binary file, not a table of text.")
            rare_ends |= first and "\n" not in text and "\r" not in whole
            first = False
            yield _with_plain_line_ends(text, rare_ends)
    except UnicodeError as error:
        raise InputError(f"{name} is not text, or is cut off within a character.") from error
    yield "\n" * held.count("\r")


def _marked(data: bytes) -> str | None:
    return next((encoding for mark, encoding in MARKS if data.startswith(mark)), None)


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


def _with_plain_line_ends(text: str, rare_ends: bool) -> str:
    if "\r" in text:
        text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    return text.replace("\x85", "\n").replace("\u2028", "\n") if rare_ends else text
