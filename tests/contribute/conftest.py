import csv
import json
import shutil

import pytest

from benchmarks.harness import remove_contributions
from cylheat.pipeline.chain import validate
from cylheat.project import BUNDLED


class Desk:
    """A project with no readings yet, and a reader who types into it."""

    def __init__(self, root, cli):
        self.root, self.cli = root, cli

    def typed(self, text, *flags, by="Ann", source="baldwin1958", table="table1", page=41):
        """Give the text as typed.csv, or the file of that name."""
        name = text if text.endswith((".csv", ".xlsx", ".xls")) else "typed.csv"
        if name != text:
            (self.root / name).write_text(text, encoding="utf-8")
        where = ["--source", source, "--table", table, "--by", by, *["--page", page] * bool(page)]
        return self.cli("contribute", "rows", name, *where, *flags)

    def result(self, text, *flags, **where):
        result = self.typed(text, "--json", *flags, **where)
        assert result.code != 2, result.err
        return json.loads(result.out)

    def outcome(self, run, column, value, **where):
        readings = self.result(f"run,{column}\n{run},{value}\n", **where)["readings"]
        return next(reading["outcome"] for reading in readings if reading["column"] == column)

    def sheet(self, source, table, *flags):
        where = ["--source", source, "--table", table, "--out", "sheet.csv"]
        assert self.cli("contribute", "sheet", *where, *flags).code == 0
        with (self.root / "sheet.csv").open(encoding="utf-8-sig", newline="") as file:
            return list(csv.DictReader(file))

    def save(self, lines):
        with (self.root / "filled.csv").open("w", encoding="utf-8", newline="") as file:
            writer = csv.DictWriter(file, lines[0])
            writer.writeheader()
            writer.writerows(lines)
        return "filled.csv"

    def study(self, source="baldwin1958"):
        return validate(self.root, source)

    def row(self, key, source="baldwin1958", table="table1"):
        rows = self.study(source).tables[table].published
        return rows.set_index("id").loc[f"{source}-{table}-{key}"]

    def files(self):
        return {p: p.read_bytes() for p in (self.root / "raw").rglob("*") if p.is_file()}


@pytest.fixture
def desk(tmp_path, cli, monkeypatch):
    for part in ("raw", "schemas"):
        shutil.copytree(BUNDLED / part, tmp_path / part)
    remove_contributions(tmp_path)
    shutil.copy(BUNDLED / "Snakefile", tmp_path)
    monkeypatch.chdir(tmp_path)
    return Desk(tmp_path, cli)
