"""The most that one table may hold."""

from cylheat.errors import InputError

MOST_ROWS = 1_000_000
MOST_COLUMNS = 1_000
MOST_BYTES = 200_000_000
#: The header must stand within this many lines that are not empty.
HEAD_LINES = 1_000
#: Room for the widest table with long cells.
LONGEST_LINE = 1_000_000


def check_rows(count: int, where: str) -> None:
    if count > MOST_ROWS:
        raise InputError(f"{where} has more than {MOST_ROWS:,} rows, the limit. Split or thin it.")


def check_columns(count: int, where: str) -> None:
    if count > MOST_COLUMNS:
        raise InputError(
            f"{where} has more than {MOST_COLUMNS:,} columns, the limit. "
            "Save only those that are needed, with one row for each point."
        )


def check_bytes(count: int, where: str, state: str = "") -> None:
    if count > MOST_BYTES:
        raise InputError(
            f"{where} is {count / 1e6:,.1f} MB{state}, above the limit of {MOST_BYTES // 10**6} MB."
            " Split it, or save only the columns that are needed."
        )
