"""Refresh the marked blocks and numbers of the manual, from the registry and the archive."""

import re
import sys
from pathlib import Path

if not __package__:  # run as a script
    sys.path.insert(0, str(Path(__file__).parents[1]))
from scripts.manual import data, laws, predictions, reference
from scripts.manual.counts import quoted

#: A figure within a sentence. It must not start a line, or Markdown takes the line for HTML.
_COUNT = re.compile(r"<!--=([\w.:+]+)-->.*?<!---->")
_BLOCK = re.compile(r"<!-- (\w+): start -->.*?<!-- \1: end -->", re.DOTALL)
_BLOCKS = data.BLOCKS | laws.BLOCKS | predictions.BLOCKS | reference.BLOCKS


def refreshed(page: str) -> str:
    """The page, with fresh text between each pair of markers."""
    page = _COUNT.sub(lambda found: f"<!--={found[1]}-->{quoted(found[1])}<!---->", page)
    return _BLOCK.sub(
        lambda found: "<!-- {0}: start -->\n\n{1}\n\n<!-- {0}: end -->".format(
            found[1], _BLOCKS[found[1]]()
        ),
        page,
    )


if __name__ == "__main__":
    root = Path(__file__).parents[1]
    for path in [root / "README.md", *(root / "docs").rglob("*.md")]:
        path.write_text(refreshed(path.read_text(encoding="utf-8")), encoding="utf-8")
