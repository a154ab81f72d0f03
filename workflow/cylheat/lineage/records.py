"""The record that a step leaves of how it made a column."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any, Literal

import pandas as pd

__all__ = ["use"]


@dataclass(frozen=True)
class Input:
    """A column that a step read."""

    argument: str
    frame: str
    column: str
    #: Which rows: those whose column (the value) equals this row's column (the key).
    #: None means this very row, and an empty mapping every row.
    match: dict[str, str] | None = None
    #: Whether rows that are not ok were left out.
    ok_only: bool = False


@dataclass(frozen=True)
class Step:
    #: cell: read from the printed table. copy: taken unchanged from another column.
    #: computed: by a function. label: our own annotation. model: a model's output.
    #: figure: a reader's click on a figure.
    kind: Literal["cell", "copy", "computed", "label", "model", "figure"]
    meaning: str
    unit: str | None = None
    equation: str | None = None
    function: str | None = None
    inputs: Sequence[Input] = ()
    constants: Sequence[dict[str, Any]] = field(default_factory=tuple)


@dataclass(frozen=True)
class Use:
    """The rows and columns of one frame that a fit or a figure drew on."""

    frame: str
    ids: Sequence[str]
    columns: Sequence[str]


def use(frame: str, rows: pd.DataFrame, *columns: str) -> Use:
    """Name the rows and columns that a figure or a fit draws on, for the table `inputs`.

    Parameters
    ----------
    frame
        The name of the table that the rows come from.
    rows
        The rows, with their column `id`.
    *columns
        The columns that were used.

    Returns
    -------
    An entry for the `uses` of a `Drawing`.

    Examples
    --------
    >>> use("runs", pd.DataFrame({"id": ["a"], "nu": [2.0]}), "nu").ids
    ['a']
    """
    missing = [column for column in columns if column not in rows]
    if missing:
        raise KeyError(f"{frame} has no column {missing[0]}")
    return Use(frame, rows["id"].tolist(), columns)
