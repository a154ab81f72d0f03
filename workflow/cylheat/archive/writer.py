"""Write an archive: Parquet files, their description and their checksums."""

import json
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any, Protocol

import pandas as pd
import pyarrow as pa

from cylheat.archive import citing, contents, manual, release
from cylheat.archive.metadata import TITLE, citation
from cylheat.archive.reader import CHECKSUMS, FORMAT_VERSION
from cylheat.archive.schemas import Descriptor, archive_schema
from cylheat.archive.to_parquet import Parquet, SourceTables, by_table, parquet
from cylheat.files import files_in, sha256
from cylheat.fitting.regression import Fit
from cylheat.project import ALL_SOURCES
from cylheat.study import SHARED_TABLES

_FIRST = (*SHARED_TABLES, "uncertainties", "scores", "fits", "claims", "errata", "sources")


class Comparison(Protocol):
    """What spans the sources."""

    @property
    def tables(self) -> Mapping[str, pd.DataFrame]: ...
    @property
    def fits(self) -> Mapping[str, Sequence[Fit]]: ...
    @property
    def files(self) -> Mapping[str, str]: ...


def _late_parts(
    comparison: Comparison, figures: Mapping[str, list[Any]]
) -> Iterator[tuple[str, pd.DataFrame]]:
    """The rows that no source's own tables hold."""
    for source, fits in comparison.fits.items():
        uses = contents.input_rows("fit", source, {fit.name: fit.uses for fit in fits})
        yield "fits", contents.fit_rows(fits).assign(source=source)
        yield "inputs", uses.assign(source=source)
    for name, rows in comparison.tables.items():
        yield name, rows if "source" in rows else rows.assign(source=ALL_SOURCES)
    for source, catalogue in figures.items():
        for name, rows in contents.figure_parts(source, catalogue):
            yield name, rows.assign(source=source)


def _shared(
    root: Path, givers: Sequence[Mapping[str, list[pa.Table]]], cited: str
) -> Iterator[Parquet]:
    rest = sorted(path.stem for path in (root / "schemas/archive").glob("[!.]*.json"))
    for name in dict.fromkeys([*_FIRST, *rest]):
        schema = archive_schema(root, name)
        parts = [part for giver in givers for part in giver.get(name, [])]
        yield parquet(name, schema["description"], parts, schema, cited)


def _package(
    sources: Sequence[SourceTables], files: Sequence[Parquet], repository: str
) -> Descriptor:
    names = dict.fromkeys(name for each in sources for name in each.readers)
    readers = [{"title": name, "role": "contributor"} for name in names]
    return {
        "name": "cylheat",
        "title": TITLE,
        "description": manual.CAVEAT,
        "version": release.VERSION,
        "released": release.DATE,
        **({"homepage": repository} if repository else {}),
        "format_version": FORMAT_VERSION,
        "licenses": [{"name": "CC-BY-4.0", "path": "https://creativecommons.org/licenses/by/4.0/"}],
        "sources": [{"title": str(each.source.citation)} for each in sources],
        **({"contributors": readers} if readers else {}),
        "resources": [file.entry for file in files],
    }


def write_archive(
    folder: Path,
    root: Path,
    sources: Sequence[SourceTables],
    comparison: Comparison,
    figures: Mapping[str, list[Any]],
    repository: str = "",
) -> None:
    """Fill an empty folder, by the schemas of the project in `root`."""
    givers = [*(each.shared for each in sources), by_table(root, _late_parts(comparison, figures))]
    cited = citation(str(each.source.citation) for each in sources)
    files = [*_shared(root, givers, cited), *(file for each in sources for file in each.own)]
    for file in files:
        path = folder / file.entry["path"]
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(file.content)
    package = _package(sources, files, repository)
    texts = {
        "datapackage.json": json.dumps(package, indent=1, ensure_ascii=False) + "\n",
        "README.md": manual.readme(package),
        citing.FILE_NAME: citing.bibtex((each.source for each in sources), repository),
        **comparison.files,
    }
    for name, text in texts.items():
        (folder / name).write_text(text, encoding="utf-8")
    sums = [f"{sha256(p)}  {p.relative_to(folder).as_posix()}\n" for p in files_in(folder)]
    (folder / CHECKSUMS).write_text("".join(sums), encoding="utf-8")
