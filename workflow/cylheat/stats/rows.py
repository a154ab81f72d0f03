"""Check the rows that a user passes, and make points of them as the scoreboard does."""

import inspect
import warnings
from itertools import takewhile

import pandas as pd

from cylheat.archive.reader import Archive
from cylheat.correlations.inputs import SYMBOLS
from cylheat.cross_source.measurements import NUMBERS, is_comparable
from cylheat.errors import Coded, InputError
from cylheat.fitting.reference_temperature import Points, first_of, prepare
from cylheat.notes import Note

#: The source of rows that name none.
OWN_SOURCE = "your rows"
_NUMBERS = (*NUMBERS, *SYMBOLS, "u_nu_film", "u_nu_film_random", "u_nu_film_common", "u_re_film")


class StatisticsWarning(Coded, UserWarning):
    """Rows were left out of a result, or its uncertainty cannot be taken at face value."""


def warn(text: str) -> None:
    """Warn at the user's own line."""
    callers = (each.frame.f_globals.get("__name__", "") for each in inspect.stack(0))
    ours = sum(1 for _ in takewhile(lambda name: name.startswith("cylheat."), callers))
    warnings.warn(text, StatisticsWarning, stacklevel=ours + 1)


def some(rows: pd.DataFrame) -> str:
    """Rows in words: how many, and the first."""
    return Note("stats.some", count=len(rows), first=rows["id"].iloc[0])


def without(rows: pd.DataFrame, unusable: pd.Series, code: str, **values: str) -> pd.DataFrame:
    """The other rows. None is left out in silence: the note `code` says why."""
    if unusable.any():
        warn(Note(code, rows=some(rows[unusable]), **values))
    return rows[~unusable]


def checked(rows: pd.DataFrame, stored: pd.DataFrame) -> pd.DataFrame:
    """A copy that is numbered from 0, and has an `id`, a `source` and a `setting`.

    `stored` is the archive's `measurements`, which supplies the last two if the rows lack them.
    """
    if not isinstance(rows, pd.DataFrame):
        raise InputError(Note("stats.no_frame", kind=type(rows).__name__))
    if rows.columns.has_duplicates:
        raise InputError(
            Note("stats.column_twice", column=rows.columns[rows.columns.duplicated()][0])
        )
    ids = rows["id"] if "id" in rows else rows.index.to_flat_index()
    own = rows.reset_index(drop=True).assign(id=list(ids))
    if own["id"].isna().any():
        raise InputError(Note("stats.no_id"))
    if "id" not in rows and own["id"].duplicated().any():
        raise InputError(Note("stats.index_repeats"))
    if not {"nu_film", "nu_published"} & set(own):
        raise InputError(Note("stats.no_column", column="nu_film"))
    for column in own.columns.intersection(_NUMBERS):
        try:
            own[column] = own[column].to_numpy(float, na_value=float("nan"))
        except (TypeError, ValueError) as error:
            raise InputError(Note("stats.not_numbers", column=column, cause=str(error))) from None
        if (infinite := own[column].abs() == float("inf")).any() and column != "nu_free":
            raise InputError(Note("stats.infinite", column=column, rows=some(own[infinite])))
    for column in ("source", "setting"):
        if column not in own:
            own[column] = own["id"].map(stored.set_index("id")[column])
    return own.assign(source=own["source"].astype("str").fillna(OWN_SOURCE))


def settings(rows: pd.DataFrame) -> pd.Series:
    """A number for each row's setting. A row that names none is a setting of its own."""
    alone = rows["id"].where(rows["setting"].isna())
    return rows.groupby([rows["source"], rows["setting"], alone], dropna=False, sort=False).ngroup()


def usable(rows: pd.DataFrame | None, archive: Archive) -> tuple[pd.DataFrame, Points]:
    """The rows that can meet a law, and their points. By default, all that the scores rest on."""
    stored = archive.table("measurements")
    added = archive.table("sources").query("added")["source"]
    lost = stored["id"][~is_comparable(stored) & ~stored["source"].isin(added)]
    if rows is None:
        has_numbers = (first_of(stored, "re_film", "re_published") > 0) & (
            first_of(stored, "nu_film", "nu_published") > 0
        )
        rows = stored[(stored["quality"] == "ok") & ~stored["id"].isin(lost) & has_numbers]
    rows = checked(rows, stored)
    if not {"re_film", "re_published"} & set(rows):
        raise InputError(Note("stats.no_column", column="re_film"))
    if "quality" in rows:
        doubtful = rows["quality"].isin(["suspect", "rejected"])
        rows = without(rows, doubtful, "stats.not_ok")
    points = prepare(rows.assign(pr=archive.stated_prandtl(rows)))
    known = (points.film[["re", "nu"]] > 0).all(axis=1) & ~rows["id"].isin(lost)
    rows = without(rows, ~known, "stats.no_re_or_nu")
    if rows.empty:
        raise InputError(Note("stats.no_row_left"))
    further = rows[[name for name in SYMBOLS if name in rows and name not in points.film]]
    film, fluid = (each[known].join(further) for each in (points.film, points.fluid))
    return rows, Points(film, fluid)
