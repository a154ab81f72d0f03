"""Keep the version in step with the archive's numbers.

.ci/released-numbers.parquet holds every number of the archive as the current version had them. A
hash would not do, because another processor may round a last digit the other way.

  check   fails if the numbers have changed and the version has not, or if a file states another
  update  after a build: raises the version if the numbers have changed, and records them
  record  records the numbers under the version as it stands: for one that is not yet published
"""

import argparse
import json
import re
import runpy
import subprocess
import sys
from collections.abc import Iterator
from datetime import UTC, datetime
from pathlib import Path
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.parquet as pq

from cylheat.archive.diff import same_numbers
from cylheat.archive.reader import Archive
from cylheat.errors import InputError
from cylheat.files import replacing
from cylheat.project import ARCHIVE

ROOT = Path(__file__).resolve().parents[1]
STATED = ROOT / "workflow/cylheat/archive/release.py"
CITATION = ROOT / "CITATION.cff"
RECORD = ROOT / ".ci/released-numbers.parquet"
_UPDATE = "Build, then run: ./run python scripts/release.py update"
_MOST_SHOWN = 10

#: By table and column: the values, and whether they are counts, which have no rounding noise.
Numbers = dict[tuple[str, str], tuple[np.ndarray, bool]]


def _stated() -> tuple[str, str]:
    names = runpy.run_path(str(STATED))
    return names["VERSION"], names["DATE"]


def _parts(version: str) -> list[int]:
    if not re.fullmatch(r"\d+\.\d+\.\d+", version):
        raise InputError(f'The version "{version}" must be three numbers, like 1.2.0.')
    return [int(part) for part in version.split(".")]


def _leaves(value: Any, place: str = "") -> Iterator[tuple[str, float]]:
    if isinstance(value, dict | list):
        for key, item in value.items() if isinstance(value, dict) else enumerate(value):
            yield from _leaves(item, f"{place} {key}".strip())
    elif isinstance(value, int | float):
        yield place, value


def _numbers(archive: Archive) -> Numbers:
    """The numeric columns of every table, and the numbers of the fitted laws' files."""
    found: Numbers = {}
    for name, resource in archive.resources.items():
        rows = archive.table(name).sort_values(resource["schema"].get("primaryKey", []))
        for column, values in rows.items():
            if (kind := values.dtype.kind) in "fib":
                found[name, column] = values.to_numpy(float, na_value=np.nan), kind != "f"
    for path in sorted(set(archive.folder.glob("*.json")) - {archive.folder / "datapackage.json"}):
        for place, value in _leaves(json.loads(path.read_text(encoding="utf-8"))):
            found[path.name, place] = np.array([value], float), isinstance(value, int)
    return found


def _recorded() -> tuple[str, Numbers]:
    if not RECORD.is_file():
        raise InputError(f"{RECORD} is missing. Restore it from the repository.")
    stored = pq.read_table(RECORD)
    return stored.schema.metadata[b"version"].decode(), {
        (row["table"], row["column"]): (np.array(row["values"], float), row["counts"])
        for row in stored.to_pylist()
    }


def _changes(old: Numbers, new: Numbers) -> Iterator[str]:
    for key in old | new:
        if key not in old or key not in new:
            yield "{}: {} is {}".format(*key, "new" if key in new else "gone")
            continue
        (before, counts), (after, _) = old[key], new[key]
        if len(before) != len(after):
            yield "{}: {} has {} rows, not {}".format(*key, len(after), len(before))
            continue
        same = (before == after) | (np.isnan(before) & np.isnan(after))
        if not counts and not same.all():
            same |= same_numbers(*key, before, after)
        if not same.all():
            yield "{}: {} differs in {} of {} values".format(*key, (~same).sum(), len(same))


def _with_lines(path: Path, lines: dict[str, str]) -> str:
    """The file's text, with new endings for the lines that start so."""
    text = path.read_text(encoding="utf-8")
    for start, value in lines.items():
        text, count = re.subn(rf"(?m)^{start}.*$", f"{start}{value}", text)
        if count != 1:
            raise InputError(f'{path} must have one line that starts with "{start}".')
    return text


def _citation(version: str, date: str) -> str:
    return _with_lines(CITATION, {"version: ": version, "date-released: ": f'"{date}"'})


def _write(path: Path, text: str) -> None:
    if text != path.read_text(encoding="utf-8"):
        with replacing(path) as scratch:
            scratch.write_text(text, encoding="utf-8")


def _is_built_as_stated() -> bool:
    package = Archive(ROOT / ARCHIVE).package
    return (package.get("version"), package.get("released")) == _stated()


def faults() -> Iterator[str]:
    (version, date), (released, numbers) = _stated(), _recorded()
    if _citation(version, date) != CITATION.read_text(encoding="utf-8"):
        yield f"{CITATION.name} does not state version {version} of {date}."
    if not _is_built_as_stated():
        yield f"The archive does not state version {version} of {date}."
    if version != released:
        yield f"The version is {version}, but the recorded numbers are those of {released}."
    elif changes := list(_changes(numbers, _numbers(Archive(ROOT / ARCHIVE)))):
        yield f"The archive's numbers have changed, and the version is still {version}:"
        yield from (f"  {change}" for change in changes[:_MOST_SHOWN])
        if len(changes) > _MOST_SHOWN:
            yield f"  and {len(changes) - _MOST_SHOWN} more"


def record() -> None:
    version, date = _stated()
    _write(CITATION, _citation(version, date))
    if not _is_built_as_stated():
        build = [sys.executable, "-m", "snakemake", "--cores", "4"]
        if subprocess.run(build, cwd=ROOT, stdout=sys.stderr).returncode:
            raise InputError(f"The build failed, so nothing is recorded. {_UPDATE}")
    rows = [
        {"table": table, "column": column, "values": values, "counts": counts}
        for (table, column), (values, counts) in _numbers(Archive(ROOT / ARCHIVE)).items()
    ]
    stored = pa.Table.from_pylist(rows).replace_schema_metadata({"version": version})
    with replacing(RECORD) as scratch:
        pq.write_table(stored, scratch, compression="zstd", use_dictionary=False)
    print(f"Recorded the numbers of version {version} of {date}.")


def update() -> None:
    (version, _), (released, numbers) = _stated(), _recorded()
    if _parts(version) < _parts(released):
        raise InputError(f"{STATED} states version {version}, which is below {released}.")
    if version == released and any(_changes(numbers, _numbers(Archive(ROOT / ARCHIVE)))):
        major, minor, patch = _parts(version)
        raised, today = f"{major}.{minor}.{patch + 1}", datetime.now(UTC).date()
        _write(STATED, _with_lines(STATED, {"VERSION = ": f'"{raised}"', "DATE = ": f'"{today}"'}))
    if any(faults()):
        record()
    else:
        print(f"The numbers are still those of version {version}.")


def check() -> None:
    if found := list(faults()):
        sys.exit("\n".join([*found, _UPDATE]))
    print(f"The archive holds the numbers of version {_stated()[0]}.")


if __name__ == "__main__":
    commands = {each.__name__: each for each in (check, update, record)}
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("command", choices=commands)
    try:
        commands[parser.parse_args().command]()
    except InputError as error:
        parser.exit(2, f"{error}\n")
