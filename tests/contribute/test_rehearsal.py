"""Real rows, taken out of the OCR and typed back in, must give the real archive again."""

import contextlib
import io
import re
import shlex

import numpy as np
import pandas as pd
import pytest

import cylheat
from benchmarks import rehearsal
from benchmarks.harness import SNAKEMAKE, copy_project, cost
from cylheat.archive.diff import diff
from cylheat.archive.reader import Archive
from cylheat.cli import main
from cylheat.project import BUNDLED
from cylheat.tables.raw import read_source

#: What rightly differs, because it says where a row comes from.
EVIDENCE = {"ocr_line", "read_from", "page", "checked_against_page"}


@pytest.fixture(scope="module")
def rehearsed(tmp_path_factory):
    root = copy_project(tmp_path_factory.mktemp("rehearsal"))
    pages = [rehearsal.take_out_runs(root), *rehearsal.take_out_tube(root)]
    gaps = {name: read_source(root, name)[0].gaps for name in ("baldwin1958", "kakade1972")}
    for page in pages:
        where = ["--source", page.source, "--table", page.table, "--project", str(root)]
        file = str(page.write(root / "typed.csv"))
        with contextlib.redirect_stdout(io.StringIO()):
            assert main(["contribute", "rows", file, *where, "--page", "41", "--by", "Ann"]) == 0
    cost([*SNAKEMAKE, "--cores", "4", "archive"], root)
    return root, pages, gaps


def test_the_rows_were_lost_before_they_were_typed(rehearsed):
    _, (runs, conditions, _), gaps = rehearsed
    real = cylheat.load("gaps", BUNDLED).query("source == 'baldwin1958' and kind == 'rows'")
    assert (
        sum(g.count for g in gaps["baldwin1958"] if g.kind == "rows") == real["count"].sum() + 100
    )
    assert any(line["mach"] == "" for line in runs.lines)
    tube = conditions.lines[0]["tube"]
    assert f"tube {tube}, runs 1-4" in [gap.item for gap in gaps["kakade1972"]]


@pytest.mark.parametrize("table", ["measurements", "local_nusselt", "fits", "claims", "gaps"])
def test_the_archive_is_the_real_one_again(rehearsed, table):
    changes = [
        change for change in diff(Archive(BUNDLED), Archive(rehearsed[0])) if change.table == table
    ]
    assert [change for change in changes if change.column not in EVIDENCE] == []


def test_the_archive_says_which_rows_come_from_the_page(rehearsed):
    root, pages, _ = rehearsed
    rows = pd.concat(cylheat.load(name, root) for name in ("measurements", "local_nusselt"))
    typed = rows[rows["id"].isin([name for page in pages for name in page.ids])]
    assert set(typed["read_from"]) == {"page"} and set(typed["page"]) == {41}
    assert typed["ocr_line"].isna().all()
    assert typed.query("source == 'kakade1972'")["checked_against_page"].all()
    assert set(cylheat.load("page_readings", root).query("reader == 'Ann'")["outcome"]) == {"adds"}
    assert "Ann" in cylheat.load("sources", root).set_index("source")["readers"]["kakade1972"]
    assert "Ann" in (root / "derived/archive/README.md").read_text(encoding="utf-8")


def test_a_trace_names_the_page_and_the_reader(rehearsed, cli):
    root, (runs, *_), _ = rehearsed
    told = cli("trace", runs.ids[0], "nu_film", "--archive", root).out
    assert f'page 41: Ann reads "{runs.lines[0]["nu_corrected"]}" (adds)' in told


def test_most_large_slips_are_caught_before_they_are_written(tmp_path):
    root = copy_project(tmp_path, ["baldwin1958"], contributions=False)
    slips = list(rehearsal.planted(root, rehearsal.take_out_runs(root), trials=3))
    assert np.mean([caught for _, large, caught in slips if large]) > 0.9
    assert not all(caught for _, _, caught in slips)


def test_the_path_in_contributing_goes_as_it_says(desk):
    guide = (BUNDLED / "CONTRIBUTING.md").read_text(encoding="utf-8")
    (desk.root / "page41.csv").write_text(re.findall(r"```csv\n(.*?)```", guide, re.S)[0])
    commands = re.findall(r"^\./run cylheat (.*)", guide, re.M)
    *first, last = [desk.cli(*shlex.split(command)) for command in commands]
    assert [result.code for result in (*first, last)] == [0, 0, 1]
    shown = re.findall(r"```text\n(.*?)```", guide, re.S)[0]
    assert all(line in last.out for line in shown.splitlines() if line != "...")
