"""Say what a look at the scans would mend, and hand out the sheets for it."""

import os
from pathlib import Path

import pandas as pd

from cylheat.contribute.storing import check_source, open_table
from cylheat.digitised.progress import digitised
from cylheat.errors import InputError
from cylheat.notes import Note
from cylheat.pipeline.chain import correct, properties, validate
from cylheat.project import find_project, source_ids
from cylheat.tables import sheet
from cylheat.tables import wanted as wants


def wanted(
    source: str | None = None, project: str | os.PathLike[str] | None = None
) -> tuple[pd.DataFrame, pd.DataFrame]:
    """Rank what a look at the scans would mend, from the raw files as they are now.

    Parameters
    ----------
    source
        One source's id. By default, all.
    project
        A checkout, or a folder of `cylheat build DIR`. By default the current one, or else the
        data that came with cylheat.

    Returns
    -------
    wanted, confirmed : pandas.DataFrame
        The archive's tables of these names: the wants, with the greatest `score` first, and how
        many rows and cells of each table are checked against a page.

    Examples
    --------
    >>> wants, confirmed = wanted("baldwin1958")
    >>> confirmed["table"].tolist()
    ['table1', 'table2']
    """
    root = find_project(Path(project) if project else None, or_bundled=True).resolve()
    if source:
        check_source(root, source)
    found, counts = [], []
    for name in [source] if source else source_ids(root):
        study = validate(root, name)
        if study.tracings:  # a figure's series are known only once the source is reduced
            properties(study)
            correct(study)
        found += (
            wants.wanted(study.source, study.tables, study.checks, digitised(study))
            .assign(source=name)
            .to_dict("records")
        )
        counts += wants.confirmed(study.tables).assign(source=name).to_dict("records")
    ranked = pd.DataFrame(found, columns=["source", *wants.COLUMNS])
    ranked = ranked.sort_values("score", ascending=False, kind="stable", ignore_index=True)
    return ranked, pd.DataFrame(counts)


def write_sheet(
    source: str,
    table: str,
    out: str | os.PathLike[str],
    *,
    filled: bool = False,
    project: str | os.PathLike[str] | None = None,
) -> pd.DataFrame:
    """Write a table for a reader of the page to fill in, with empty lines for its lost rows.

    Parameters
    ----------
    source, table
        The table, such as ``"baldwin1958"`` and ``"table1"``.
    out
        The file to write, .xlsx or .csv.
    filled
        Show our values. Then only the rows that the reader marks count.
    project
        As in `wanted`.

    Returns
    -------
    pandas.DataFrame
        The sheet, as text.

    Examples
    --------
    >>> len(write_sheet("baldwin1958", "table1", "table1.xlsx"))  # doctest: +SKIP
    1124
    """
    _, raw, tables = open_table(project, source, table, or_bundled=True)
    if table not in tables:
        columns = raw.schema(table).typed
        raise InputError(Note("contribute.no_rows_yet", table=table, columns=columns))
    return sheet.write_sheet(tables, table, Path(out), filled)
