"""The manual's generated text, which scripts/update_docs.py puts into the pages.

A block is a function that returns Markdown, named in its module's `BLOCKS`. The numbers within
sentences come from `counts`.
"""

from collections.abc import Iterable, Sequence


def table(headers: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    """Cells are Markdown already, and none comes from a user."""
    lines = [headers, ["---"] * len(headers), *rows]
    return "\n".join(f"| {' | '.join(map(str, line))} |" for line in lines)
