"""A printed table in its first two layers: as read, and as published."""

from collections.abc import Iterable
from dataclasses import dataclass, field

import pandas as pd

from cylheat.tables.cells import Row
from cylheat.tables.readings import Reading
from cylheat.tables.schema import Schema
from cylheat.tables.source import TableEntry

#: The columns that say what a row rests on, as fields of a schema.
EVIDENCE = [
    {
        "name": "read_from",
        "type": "string",
        "description": "What the row's values were read from: `ocr`, `page`, `figure` or `user`.",
    },
    {
        "name": "page",
        "type": "integer",
        "description": "The page on which a reader saw the row. Empty if nobody has.",
    },
    {
        "name": "checked_against_page",
        "type": "boolean",
        "description": "Whether every printed cell of the row has been read from the page.",
    },
]
#: A column for checks alone: the names of a row's cells that we rebuilt and no page confirms.
REBUILT = "rebuilt_cells"
#: Likewise, for a report with `cited: true`: before a column's name, how far rounding to the
#: printed digits may have moved each of its cells.
ROUNDING = "rounding_of_"


@dataclass
class PrintedTable:
    name: str
    entry: TableEntry
    schema: Schema
    #: The OCR text by line number.
    excerpt: dict[int, str]
    #: Every cell as text, before errata, with the row's id.
    as_read: pd.DataFrame
    #: Typed cells after errata and readings, with id, quality, quality_reason and the evidence.
    published: pd.DataFrame
    #: The errata, each with the id of its row, and how a page has `settled` it.
    errata: pd.DataFrame
    #: The cells that were read from a page, oldest first, each with its outcome.
    readings: list[Reading] = field(default_factory=list)
    #: The rows as text, in the order of `published`.
    rows: list[Row] = field(default_factory=list)

    @property
    def open_errata(self) -> pd.DataFrame:
        """The errata that no page has confirmed or overruled."""
        return self.errata[self.errata["settled"].isin(["", "undecided"])]

    @property
    def evidence(self) -> list[dict[str, str]]:
        """The fields of `EVIDENCE`, but for any whose name the table uses itself."""
        return [entry for entry in EVIDENCE if entry["name"] not in self.schema.fields]

    @property
    def kept(self) -> pd.DataFrame:
        """The published rows that no erratum dropped."""
        return self.published[self.published["quality"] != "rejected"].reset_index(drop=True)


def is_rebuilt(rows: pd.DataFrame, columns: Iterable[str]) -> pd.Series:
    """Which of a table's rows have a reconstructed cell in one of these columns."""
    wanted = set(columns)
    found = [
        bool(names) and not wanted.isdisjoint(names.split()) for names in rows[REBUILT].tolist()
    ]
    return pd.Series(found, index=rows.index, dtype=bool)


def mark(frame: pd.DataFrame, rows: pd.Series, reasons: pd.Series | str, suspect: bool) -> None:
    """Add a reason to the rows where `rows` is true, and lower their quality if `suspect`."""
    if not rows.any():
        return
    earlier = frame.loc[rows, "quality_reason"].fillna("")
    frame.loc[rows, "quality_reason"] = (earlier + " " + reasons).str.strip()
    if suspect:
        frame.loc[rows & (frame["quality"] == "ok"), "quality"] = "suspect"
