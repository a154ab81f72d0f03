"""`cylheat.compare`, for a DataFrame or a file."""

import os
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import TypeAlias

import pandas as pd

from cylheat.archive.reader import Archive, Place
from cylheat.errors import InputError
from cylheat.userdata.compare.result import Comparison, compare_readings
from cylheat.userdata.reduce.options import Options
from cylheat.userdata.reduce.readings import Data, read
from cylheat.userdata.report import summary

#: One value for all tables, a list with one for each, or a mapping from their names.
Values: TypeAlias = str | float | Sequence[str | float] | Mapping[str, str | float] | None


class Result(Comparison):
    """What `cylheat.compare` returns. Printing it gives the text of `cylheat compare`."""

    def write(self, folder: str | os.PathLike[str]) -> list[Path]:
        """Write the overlay figure, the reduced table and the report page into a folder."""
        from cylheat.userdata.report.folder import write  # Matplotlib is slow to load

        return write(self, Path(folder))

    def __repr__(self) -> str:
        return summary.as_text(self)


def _texts(values: Values) -> list[str]:
    if values is None:
        return []
    if isinstance(values, Mapping):
        return [f"{table}:{value}" for table, value in values.items()]
    return [str(v) for v in values] if isinstance(values, list | tuple) else [str(values)]


def _pairs(named: Mapping[str, object] | None) -> list[str]:
    return [f"{key}={'none' if value is None else value}" for key, value in (named or {}).items()]


def compare(
    data: Data | Sequence[Data],
    *,
    columns: Mapping[str, str | int | None] | None = None,
    units: Mapping[str, str] | None = None,
    sheet: Values = None,
    decimal: Values = None,
    fluid: Values = None,
    archive: Place = None,
    **constants: Values,
) -> Result:
    """Compare a DataFrame, a file or a list of them with the correlations and the archive.

    The keywords are the flags of `cylheat compare`: `columns={"re": "Re_D"}`, with a name or a
    position from 1, `units={"t_surface": "C"}`, and constants like `diameter="0.75in"`.
    Raises InputError where the command would exit with 2.

    >>> runs = pd.DataFrame({"Re": [100, 400, 1600], "Nu": [5.0, 10.0, 20.0]})
    >>> print(compare(runs).power_law)
    Nu = 0.5 Re^0.500
    """
    tables = list(data) if isinstance(data, list | tuple) else [data]
    for table in tables:
        if not isinstance(table, str | os.PathLike | pd.DataFrame):
            raise InputError(f"compare takes a DataFrame or a path, not a {type(table).__name__}.")
    given = {name: _texts(values) for name, values in constants.items()}
    options = Options(
        _pairs(columns), _pairs(units), _texts(sheet), _texts(decimal), _texts(fluid), given
    )
    opened = Archive(archive)
    return Result(**vars(compare_readings(read(tables, options), opened)))
