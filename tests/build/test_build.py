import json
import subprocess

import pandas as pd
from PIL import Image
from rocrate.rocrate import ROCrate

from benchmarks.harness import SNAKEMAKE, archive_hashes, replace_text
from cylheat import project
from cylheat.files import sha256


def test_the_first_build_runs_every_job_and_gives_the_committed_archive(built, cli):
    assert (
        len(list(built.glob("derived/work/*/*.receipt"))) == 6 * len(project.source_ids(built)) + 7
    )
    result = cli("diff", project.BUNDLED, built)
    assert result.code == 0, result.out


def test_a_second_build_does_nothing_for_any_target(root, snakemake):
    targets = ["all", "validate", "archive", "figures", "site", *project.source_ids(root)]
    result = snakemake(root, *targets)
    assert "Nothing to be done" in result.stdout + result.stderr


def test_every_catalogued_figure_is_drawn_as_png_and_svg(built):
    figures = pd.read_parquet(built / "derived/archive/figures.parquet")
    drawn = figures["status"].isin(["regenerated", "partial", "new"])
    assert (figures["path"].notna() == drawn).all()
    for path in figures["path"].dropna():
        with Image.open(built / path) as picture:
            assert picture.width >= 600
        assert b"<svg" in (built / path).with_suffix(".svg").read_bytes()


def test_broken_raw_files_stop_the_build_show_every_fault_and_keep_the_archive(
    root, built, snakemake
):
    replace_text(root / "raw/baldwin1958/table1.csv", "342,0.0488,", "342,0.0489,")
    replace_text(root / "raw/baldwin1958/table1.csv", ",87.5,133.2,", ",87.5,hot,")
    replace_text(root / "raw/kakade1972/errata.csv", ",4.04,4.004,", ",4.05,4.004,")
    result = snakemake(root)
    assert result.returncode != 0
    assert 'raw/baldwin1958/table1.csv, line 2, column "mach"' in result.stderr
    assert 'raw/baldwin1958/table1.csv, line 3, column "t_wire_f"' in result.stderr
    assert 'raw/kakade1972/errata.csv, line 2, column "as_read"' in result.stderr
    assert "Traceback" not in result.stderr
    assert archive_hashes(root) == archive_hashes(built)


def test_the_run_record_is_an_ro_crate_with_versions_and_hashes(built):
    crate = ROCrate(built / "derived")
    name = "archive/measurements.parquet"
    assert crate.get(name)["sha256"] == sha256(built / "derived" / name)
    raw = "raw/baldwin1958/table1.csv"
    assert crate.get(f"#{raw}")["sha256"] == sha256(built / raw)
    assert crate.get("#pandas")["version"] == pd.__version__


def test_build_says_where_its_results_are(root):
    command = [*SNAKEMAKE[:2], "cylheat", "build", root, "--json"]
    made = json.loads(subprocess.run(command, capture_output=True, check=True).stdout)
    assert made["archive"] == str(root / "derived/archive")
