"""The most that one table may hold."""

from cylheat.errors import InputError
from cylheat.notes import Note

MOST_ROWS = 1_000_000
MOST_COLUMNS = 1_000
MOST_BYTES = 200_000_000
#: The header must stand within this many lines that are not empty.
HEAD_LINES = 1_000
#: Room for the widest table with long cells.
LONGEST_LINE = 1_000_000


def check_rows(count: int, where: str) -> None:
    if count > MOST_ROWS:
        raise InputError(Note("files.too_many_rows", where=where, most=MOST_ROWS))


def check_columns(count: int, where: str) -> None:
    if count > MOST_COLUMNS:
        raise InputError(Note("files.too_many_columns", where=where, most=MOST_COLUMNS))


def check_bytes(count: int, where: str, unpacked: bool = False) -> None:
    if count > MOST_BYTES:
        raise InputError(
            Note(
                "files.too_many_bytes",
                where=where,
                mb=count / 1e6,
                most_mb=MOST_BYTES // 10**6,
                unpacked=unpacked,
            )
        )
