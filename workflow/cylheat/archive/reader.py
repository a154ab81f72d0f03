"""Open an archive and read its tables."""

import json
import os
from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeAlias

from cylheat.archive.metadata import about, citation, own_schema
from cylheat.errors import InputError, suggestion
from cylheat.files import sha256
from cylheat.project import find_archive

if TYPE_CHECKING:
    import pandas as pd

#: The newest layout of an archive that this release reads, and the one that it writes.
FORMAT_VERSION = 1
CHECKSUMS = "SHA256SUMS"
Place: TypeAlias = str | os.PathLike[str] | None


class DamagedArchiveError(InputError):
    """A file of the archive is missing or cannot be read."""


def _read_package(path: Path) -> dict[str, Any]:
    try:
        package = json.loads(path.read_text(encoding="utf-8-sig"))
    except (OSError, ValueError) as error:
        cause = error.strerror if isinstance(error, OSError) else error
        raise DamagedArchiveError(f"{path} cannot be read: {cause}.") from None
    version = package.get("format_version") if isinstance(package, dict) else None
    if not isinstance(version, int):
        raise DamagedArchiveError(f"{path} has no format_version, so cylheat did not write it.")
    if version > FORMAT_VERSION:
        raise InputError(
            f"{path.parent} is an archive of format {version}, and this cylheat reads formats up "
            f"to {FORMAT_VERSION}. Upgrade cylheat; the Parquet files also open without it."
        )
    return package


def archive_code(folder: Path) -> str:
    """Twelve characters that stand for every byte of an archive: a hash of its checksums."""
    if not (folder / CHECKSUMS).is_file():
        raise DamagedArchiveError(f"{folder / CHECKSUMS} is missing, so the archive has no code.")
    return sha256(folder / CHECKSUMS)[:12]


class Archive:
    """An archive on disk: the one given, $CYLHEAT_ARCHIVE, the current project's, or our own."""

    def __init__(self, place: Place = None) -> None:
        self.folder = find_archive(place)
        path = self.folder / "datapackage.json"
        self.package = _read_package(path)
        try:
            self.resources: dict[str, dict[str, Any]] = {
                entry["name"]: entry
                | {"schema": schema, "fields": {field["name"]: field for field in schema["fields"]}}
                for entry in self.package["resources"]
                for schema in [own_schema(entry["schema"])]
            }
        except (KeyError, TypeError) as error:
            raise DamagedArchiveError(f"{path} does not describe its tables: {error!r}.") from None

    @property
    def version(self) -> str | None:
        """The version of cylheat that wrote it. Before 1.1.0, an archive stated none."""
        return self.package.get("version")

    def resolve(self, name: str) -> str:
        """A table's full name. A printed table may go without `tables/`, and any with .parquet."""
        bare = str(name).removesuffix(".parquet")
        for candidate in (bare, f"tables/{bare}"):
            if candidate in self.resources:
                return candidate
        hint = suggestion(bare, self.resources) or "`cylheat list` names them all."
        raise InputError(f'The archive has no table "{name}". {hint}')

    def path(self, name: str) -> Path:
        return self.folder / f"{self.resolve(name)}.parquet"

    def about(self, name: str) -> dict[str, Any]:
        """A table's units, citation and format version, also where its file does not hold them."""
        entry = self.resources[self.resolve(name)]
        reports = [source["title"] for source in self.package.get("sources", [])]
        cited = entry.get("citation") or citation(reports)
        return about(entry["schema"]["fields"], cited, self.package["format_version"])

    def table(self, name: str, columns: Iterable[str] | None = None) -> "pd.DataFrame":
        import pandas as pd

        path = self.path(name)
        try:
            return pd.read_parquet(path, columns=None if columns is None else list(columns))
        except (OSError, ValueError) as error:
            cause = "it is missing" if not path.exists() else str(error).partition("\n")[0]
            raise DamagedArchiveError(
                f"{path} cannot be read: {cause.rstrip('.')}. `cylheat verify` checks the archive."
            ) from None

    def stated_prandtl(self, rows: "pd.DataFrame", column: str = "pr") -> "pd.Series":
        """The Pr that came with rows which have no temperatures. It stands in their own frames."""
        stated = rows.reindex(columns=[column])[column].astype(float)
        frames = rows[["source", "frame"]].drop_duplicates().to_numpy() if "frame" in rows else ()
        for name in (f"recomputed/{source}/{frame}" for source, frame in frames):
            if column in self.resources.get(name, {}).get("fields", ()):
                own = self.table(name, ["id", column]).set_index("id")[column]
                stated = stated.fillna(rows["id"].map(own).astype(float))
        return stated


def load(name: str = "measurements", archive: Place = None) -> "pd.DataFrame":
    """Read one table of the archive.

    Parameters
    ----------
    name
        A name from `list_tables`, such as ``"measurements"`` or ``"tables/baldwin1958/table1"``.
    archive
        The archive's folder. By default the one in ``$CYLHEAT_ARCHIVE``, else that of the project
        in the current folder, else the one that came with the package.

    Returns
    -------
    pandas.DataFrame
        The table. Its ``attrs`` hold ``units`` (by column; 1 marks a dimensionless number),
        ``citation``, ``format_version`` and the archive's ``version``.

    Examples
    --------
    >>> load("measurements").attrs["units"]["diameter_m"]
    'm'
    """
    opened = Archive(archive)
    rows = opened.table(name)
    rows.attrs = opened.about(name) | {"version": opened.version}
    return rows


def list_tables(archive: Place = None) -> list[str]:
    """Name the tables of the archive.

    Parameters
    ----------
    archive
        The archive's folder, with the same default as in `load`.

    Returns
    -------
    list of str
        The names that `load` takes. Those with no slash span all sources.

    Examples
    --------
    >>> list_tables()[:2]
    ['measurements', 'local_nusselt']
    """
    return list(Archive(archive).resources)
