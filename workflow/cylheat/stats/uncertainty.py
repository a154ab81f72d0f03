"""The covariance of measurements, from the causes of their errors."""

from dataclasses import dataclass
from typing import Literal

import numpy as np
import pandas as pd
from scipy import sparse

from cylheat.archive.reader import Archive, Place
from cylheat.errors import InputError
from cylheat.fitting.lack_of_fit import Noise
from cylheat.fitting.reference_temperature import first_of
from cylheat.notes import Note
from cylheat.physics.arrays import Array
from cylheat.stats.rows import checked, settings, some, warn, without

#: A matrix of this many rows takes 0.8 GB.
MOST_ROWS = 10_000
#: By this share the parts of a row's uncertainty may miss the whole.
_ROUNDING = 0.05
_COLUMNS = ["id", "component", "shared_by", "nu", "re"]
#: What Baldwin's settings share, in an archive that is older than the column `shared_by`.
_ONCE_BY_SETTING = ("wire_temperature", "overheat_offset", "setting")


@dataclass(frozen=True)
class Errors:
    """What independent errors, each of unit variance, do to ln Nu and to ln Re.

    Each matrix has a row for each measurement and a column for each error. A covariance is such a
    matrix times its transpose, and so is symmetric and positive semi-definite.
    """

    rows: pd.DataFrame
    nu: sparse.csr_array
    re: sparse.csr_array
    #: The columns of the errors that a whole source shares.
    common: np.ndarray

    def about_law(self, slope: Array) -> Noise:
        """The errors of ln Nu about a law of this d ln Nu / d ln Re."""
        _refuse_too_many(len(self.rows))
        effects = self.nu - sparse.diags_array(slope) @ self.re
        random = effects[:, np.setdiff1d(np.arange(effects.shape[1]), self.common)]
        groups = settings(self.rows).to_numpy(), pd.factorize(self.rows["source"])[0]
        return Noise(random @ random.T, effects[:, self.common].toarray(), *groups)


def _refuse_too_many(count: int) -> None:
    if count > MOST_ROWS:
        raise InputError(Note("stats.too_many_rows", count=count, most=MOST_ROWS))


def _product(effects: sparse.csr_array) -> Array:
    _refuse_too_many(effects.shape[0])
    matrix = (effects @ effects.T).toarray()
    return (matrix + matrix.T) / 2


def _from_archive(archive: Archive, rows: pd.DataFrame) -> pd.DataFrame:
    """The archive's components of these rows, with their signed relative effects."""
    table = archive.table("uncertainties")
    table = table[table["id"].isin(rows["id"])]
    if "shared_by" not in table:
        baldwin = table["source"] == "baldwin1958"
        by_setting = baldwin & table["component"].isin(_ONCE_BY_SETTING)
        random = np.where(by_setting, "setting", "row")
        table["shared_by"] = np.where(table["scope"] == "common", "source", random)
        table = table.assign(sign=1, sign_re=1, u_re_relative=0.0)
        if baldwin.any():
            warn(Note("stats.old_archive", path=archive.folder))
    return table.assign(
        nu=table["u_relative"] * first_of(table, "sign").fillna(1),
        re=table["u_re_relative"] * first_of(table, "sign_re").fillna(1),
    )[_COLUMNS]


def _from_columns(rows: pd.DataFrame) -> pd.DataFrame:
    """The components of rows that the archive does not hold, from their own columns."""
    names = ("u_nu_film", "u_nu_film_random", "u_nu_film_common", "u_re_film")
    whole, random, common, of_re = (first_of(rows, name) for name in names)
    if (negative := (whole < 0) | (random < 0) | (common < 0) | (of_re < 0)).any():
        raise InputError(Note("stats.negative_uncertainty", rows=some(rows[negative])))
    random = random.fillna(np.sqrt((whole**2 - common.fillna(0) ** 2).clip(lower=0)))
    common = common.fillna(np.sqrt((whole**2 - random**2).clip(lower=0)))
    if (unequal := (np.hypot(random, common) - whole).abs() > _ROUNDING * whole).any():
        raise InputError(Note("stats.parts_unequal", rows=some(rows[unequal])))
    nu, re = (first_of(rows, f"{each}_film", f"{each}_published") for each in ("nu", "re"))
    parts = (
        ("random", "row", random / nu, 0.0),
        ("common", "source", common / nu, 0.0),
        ("re", "row", 0.0, of_re / re),
    )
    tables = [pd.DataFrame(dict(zip(_COLUMNS, (rows["id"], *each), strict=True))) for each in parts]
    return pd.concat(tables).dropna().drop_duplicates(["id", "component"])


def _warn_of_other_archive(rows: pd.DataFrame, stored: pd.DataFrame, archive: Archive) -> None:
    theirs = rows["id"].map(stored.set_index("id")["u_nu_film"]).astype(float)
    if (differs := (first_of(rows, "u_nu_film") / theirs - 1).abs() > 0.02).any():
        warn(Note("stats.other_archive", path=archive.folder, rows=some(rows[differs])))


def errors_of(rows: pd.DataFrame, archive: Archive, of: str = "nu") -> Errors:
    """The errors of checked rows, without those whose `of`, nu or re, has no known uncertainty."""
    stored = archive.table("measurements", ["id", "u_nu_film"])
    _warn_of_other_archive(rows, stored, archive)
    parts = _from_archive(archive, rows)
    parts = pd.concat([parts, _from_columns(rows[~rows["id"].isin(parts["id"])])])
    parts = parts.astype({"nu": float, "re": float})
    stated, lost = parts["id"][parts[of].abs() > 0], parts["id"][parts[of].isna()]
    known = rows["id"].isin(stated) & ~rows["id"].isin(lost)
    known &= first_of(rows, f"{of}_film", f"{of}_published") > 0
    rows = without(rows, ~known, "stats.uncertainty_unknown", name=of.title())

    places = pd.DataFrame({"id": rows["id"].astype(object), "source": rows["source"]})
    places = places.assign(place=np.arange(len(rows)), setting=settings(rows))
    parts = parts.astype({"id": object}).merge(places, on="id")
    sharers = [
        parts["source"],
        parts["component"],
        parts["shared_by"],
        parts["setting"].where(parts["shared_by"] == "setting"),
        parts["id"].astype("str").where(parts["shared_by"] == "row"),
    ]
    error = parts.groupby(sharers, dropna=False).ngroup()
    at, shape = (parts["place"], error), (len(rows), error.nunique())
    nu, re = (sparse.csr_array((parts[each].fillna(0), at), shape=shape) for each in ("nu", "re"))
    return Errors(rows, nu, re, np.unique(error[parts["shared_by"] == "source"]))


def covariance(
    rows: pd.DataFrame,
    *,
    of: Literal["nu_film", "re_film"] = "nu_film",
    archive: Place = None,
) -> pd.DataFrame:
    """Give the covariance of measurements, from the table `uncertainties`.

    Two rows covary through each component that their setting or their source shares. The matrix is
    symmetric and positive semi-definite for any selection and order of rows.

    **A row whose uncertainty is unknown is left out, with a warning.** So line other data up with
    the result by its index.

    Parameters
    ----------
    rows
        Rows of `measurements`. Your own may be among them, under new ids: their
        `u_nu_film_common` is shared by their `source`, and the rest of their `u_nu_film` by none.
        A row that has only a published Re and Nu is taken with those.
    of
        The column whose covariance is wanted.
    archive
        The archive that the rows came from, with the same default as in `load`. One from before
        version 1.1.0 lacks the scatter within Baldwin's settings, and gives a warning.

    Returns
    -------
    pandas.DataFrame
        A square table, by `id` both ways and in the order of the rows. Its diagonal is the square
        of `u_nu_film`.

    Examples
    --------
    >>> import cylheat
    >>> rows = cylheat.load("measurements").query("source == 'kakade1972'").head(2)
    >>> matrix = covariance(rows)
    >>> matrix.shape, bool(0 < matrix.iloc[0, 1] < matrix.iloc[0, 0])
    ((2, 2), True)
    """
    if of not in ("nu_film", "re_film"):
        raise InputError(Note("stats.bad_of", of=of))
    opened, symbol = Archive(archive), of.removesuffix("_film")
    stored = opened.table("measurements", ["id", "source", "setting"])
    errors = errors_of(checked(rows, stored), opened, symbol)
    values = first_of(errors.rows, of, f"{symbol}_published").to_numpy()
    ids = pd.Index(errors.rows["id"], name="id")
    matrix = _product(sparse.diags_array(values) @ getattr(errors, symbol))
    return pd.DataFrame(matrix, index=ids, columns=ids, copy=False)
