"""`cylheat.compare`, for a DataFrame or a file."""

import os
from collections.abc import Mapping, Sequence
from pathlib import Path

import pandas as pd

from cylheat.archive.reader import Archive, Place
from cylheat.errors import InputError
from cylheat.inputs.options import Options, Values
from cylheat.notes import Note
from cylheat.spreadsheets.opening import Data
from cylheat.userdata.compare.comparing import compare_readings
from cylheat.userdata.compare.result import Comparison
from cylheat.userdata.reduce.reduced import read
from cylheat.userdata.report import summary


class Result(Comparison):
    """What `cylheat.compare` returns. Printing it gives the text of `cylheat compare`."""

    def write(self, folder: str | os.PathLike[str]) -> list[Path]:
        """Write the overlay figure, the reduced table and the report page.

        Parameters
        ----------
        folder
            Where to write them. It is made if need be.

        Returns
        -------
        The paths of the files.

        Examples
        --------
        >>> import tempfile
        >>> with tempfile.TemporaryDirectory() as folder:
        ...     compare(pd.DataFrame({"Re": [100], "Nu": [5.0]})).write(folder)[0].name
        'report.html'
        """
        from cylheat.userdata.report.folder import write  # Matplotlib is slow to load

        return write(self, Path(folder))

    def __repr__(self) -> str:
        return summary.as_text(self)


def compare(
    data: Data | Sequence[Data],
    *,
    columns: Mapping[str, str | int | Sequence[str | int] | None] | None = None,
    units: Mapping[str, str] | None = None,
    sheet: Values = None,
    decimal: Values = None,
    fluid: Values = None,
    samples: Values = None,
    where: Mapping[str, str | float] | None = None,
    uncertainty: Mapping[str, str] | None = None,
    archive: Place = None,
    **constants: Values,
) -> Result:
    """Compare your measurements with the correlations and the archive.

    The keywords are the flags of `cylheat compare`. With several tables, a value may be a list
    with one for each, or a mapping from their names.

    Parameters
    ----------
    data
        A DataFrame, the path of a file, or a list of them.
    columns
        The column of a quantity, by name or by position from 1, like ``{"re": "Re_D"}``. A list
        of thermocouples is averaged, and None leaves a column unread.
    units
        The unit of a column whose header gives none, like ``{"t_surface": "C"}``.
    sheet
        A workbook's sheets, by name or position, or ``"all"``.
    decimal
        ``"comma"`` or ``"point"``, where a number like 1,469 leaves it open.
    fluid
        Any fluid or mixture that `predict` takes. Air by default.
    samples
        ``"mean"`` or ``"last"``: one point for each setting of a logger's time series.
    where
        Only the rows with these values, like ``{"patch": "rod"}``.
    uncertainty
        Those of the readings, like ``{"t_surface": "0.5K", "velocity": "2%"}``.
    archive
        The archive's folder. By default, the one that `load` reads.
    **constants
        A value for all rows, with its unit, like ``diameter="0.75in"``.

    Returns
    -------
    A `Result`. Look at `plausible` first, then at `ranking`, `points`, `power_law`, `outliers`,
    `nearest`, `profiles` and `skipped`.

    Raises
    ------
    InputError
        Where the command would exit with 2.

    Examples
    --------
    >>> result = compare(pd.DataFrame({"Re": [100, 400, 1600], "Nu": [5.0, 10.0, 20.0]}))
    >>> print(result.plausible, result.power_law)
    True Nu = 0.5 Re^0.500
    """
    tables = list(data) if isinstance(data, list | tuple) else [data]
    for table in tables:
        if not isinstance(table, str | os.PathLike | pd.DataFrame):
            raise InputError(Note("reading.not_a_table", kind=type(table).__name__))
    options = Options.from_keywords(
        columns=columns,
        units=units,
        sheet=sheet,
        decimal=decimal,
        fluid=fluid,
        samples=samples,
        where=where,
        uncertainty=uncertainty,
        **constants,
    )
    opened = Archive(archive)
    return Result(**vars(compare_readings(read(tables, options), opened)))
