"""Score a law on the archive's measurements, with the code that makes the table `scores`."""

from collections.abc import Callable, Sequence
from typing import Any, TypeAlias

import pandas as pd

from cylheat.archive.reader import Archive, Place
from cylheat.correlations import Correlation, as_correlation
from cylheat.correlations.correlation import Reference
from cylheat.cross_source.analysis import scores_by_source
from cylheat.errors import InputError
from cylheat.notes import Note
from cylheat.stats.rows import usable

Law: TypeAlias = str | Correlation | Callable[..., Any]


def score(
    law: Law | Sequence[Law],
    rows: pd.DataFrame | None = None,
    *,
    reference: Reference | None = None,
    archive: Place = None,
) -> pd.DataFrame:
    """Tell how far a law lies from the measurements of each source.

    Parameters
    ----------
    law
        A function of arrays whose arguments bear the library's names (`re`, `pr`, `kn`, `mach`,
        `t_fluid_k`, `t_surface_k`, ...), a correlation, or the name of one. Or a list of those.
    rows
        Rows with the columns of `measurements`. By default, all that are ok. Those that are not
        ok, or lack Re or Nu, are left out with a warning.
    reference
        The temperature of the properties in a function's Re, Pr and Nu: "film", the default, or
        "fluid". A correlation has its own. Rows with only Re and Nu are taken as given.
    archive
        The archive's folder, with the same default as in `load`.

    Returns
    -------
    pandas.DataFrame
        The columns of the table `scores`, with a row for each law and source. An error is
        100 (predicted / measured - 1). `n` counts the rows for which the law gives a number, so
        compare two laws only where their `n` is the same. A function has no range to leave.

    Examples
    --------
    >>> table = score(lambda re: 0.26 * re**0.587).set_index("source")
    >>> bool(table.loc["kakade1972", "rms_pct"] < 5)
    True
    """
    opened = Archive(archive)
    given = [law] if isinstance(law, str) or not isinstance(law, Sequence) else law
    laws = [as_correlation(each, opened.folder, reference) for each in given]
    names = [each.name for each in laws]
    for each in laws:
        if each.kind not in ("mean", "free_molecule"):
            raise InputError(Note("stats.no_mean_law", law=each.name))
        if names.count(each.name) > 1:
            raise InputError(Note("stats.law_twice", law=each.name))
    rows, points = usable(rows, opened)
    sources = {name: points.where(rows["source"] == name) for name in rows["source"].unique()}
    return scores_by_source(laws, sources)
