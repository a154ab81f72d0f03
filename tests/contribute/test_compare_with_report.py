"""`compare` beside a cited report that printed only Re and Nu. The report is made up."""

import json
import shutil

import ht
import numpy as np
import pandas as pd
import pytest

import cylheat
from cylheat.archive.to_parquet import source_tables
from cylheat.pipeline.chain import run_source
from cylheat.project import BUNDLED, find_archive

RE = np.array([300.0, 700, 1500, 4000])
law = ht.Nu_cylinder_Churchill_Bernstein


@pytest.fixture
def archive_with(cli, tmp_path):
    """archive_with(rows, *flags): an archive in which `add --bibtex` made the only points."""

    def make(rows, *flags):
        root, folder = tmp_path / "project", tmp_path / "archive"
        shutil.copytree(BUNDLED / "schemas/archive", root / "schemas/archive")
        shutil.copytree(find_archive(), folder)
        (root / "raw").mkdir()
        (root / "Snakefile").touch()
        pd.DataFrame(rows).round(2).to_csv(tmp_path / "typed.csv", index=False)
        cited = ["--bibtex", BUNDLED / "examples/made_up_report.bib", "--page", 1, "--by", "Ada"]
        done = cli("add", root / "../typed.csv", "--source=old", *cited, *flags, "--project", root)
        assert done.code == 0, done.err
        tables = source_tables(root, run_source("old", root=root))
        package = json.loads((folder / "datapackage.json").read_text(encoding="utf-8"))
        for own in tables.own:
            (path := folder / own.entry["path"]).parent.mkdir(exist_ok=True)
            path.write_bytes(own.content)
            package["resources"].append(own.entry)
        (folder / "datapackage.json").write_text(json.dumps(package), encoding="utf-8")
        for name in {"measurements", "local_nusselt", "sources"} & set(tables.shared):
            tables.shared[name][0].to_pandas().to_parquet(folder / f"{name}.parquet")
        return folder

    return make


@pytest.mark.parametrize(
    ("pr", "flags"), [(0.71, []), (7.0, ["--pr", 7]), (7.0, ["--pr", 7, "--fluid", "water"])]
)
def test_its_points_are_the_nearest_and_are_scaled_by_their_own_pr(
    archive_with, cli, tmp_path, pr, flags
):
    archive = archive_with({"Re": RE, "Nu": law(RE, pr)}, *flags)
    re = np.array([330.0, 1400, 50_000])
    pd.DataFrame({"Re": re, "Nu": 1.1 * law(re, 0.71)}).to_csv(tmp_path / "mine.csv", index=False)
    done = cli("compare", tmp_path / "mine.csv", "--archive", archive, "--json")
    points = pd.DataFrame(json.loads(done.out)["points"])
    assert list(points["nearest_id"]) == [f"old-readings-p1.{row}" for row in (1, 3, 4)]
    above = points["above_nearest_pct"].to_numpy(float)
    assert above == pytest.approx([10, 10, np.nan], abs=0.3, nan_ok=True)


def test_its_local_points_are_scaled_by_their_own_pr(archive_with):
    def profile(pr):
        nu = np.array([1.14, 1.1, 0.8]) * 100 * np.cbrt(pr)
        return {"Angle": [0, 30, 60], "Re": 10_000, "Nu": nu}

    archive = archive_with(profile(7.0), "--pr", 7, "--fluid", "water")
    result = cylheat.compare(pd.DataFrame(profile(0.71)), archive=archive)
    assert result.points["above_nearest_pct"].to_numpy() == pytest.approx([0] * 3, abs=0.3)
