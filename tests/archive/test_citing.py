"""One version and one BibTeX everywhere, and no change of the numbers under the same version."""

import hashlib
import json
import shutil
import subprocess
import sys

import pytest
import yaml

import cylheat
from cylheat.archive import citing, release
from cylheat.project import BUNDLED

STATED = "workflow/cylheat/archive/release.py"
#: Stands in for the build, of which the script needs only the version in the archive.
SNAKEFILE = f"""
import json, pathlib, runpy
stated, path = runpy.run_path("{STATED}"), pathlib.Path("derived/archive/datapackage.json")
now = dict(version=stated["VERSION"], released=stated["DATE"])
path.write_text(json.dumps(json.loads(path.read_text()) | now))
rule all:
    input: []
"""


def test_cite_prints_references_bib_and_the_code_that_verify_prints(cli, archive):
    code = hashlib.sha256((archive / "SHA256SUMS").read_bytes()).hexdigest()[:12]
    stored = (archive / "references.bib").read_text("utf-8")
    assert cli("cite").out == f"{stored}\n% Archive code: {code}\n"
    assert f"Archive code: {code}" in cli("verify").out
    assert [json.loads(cli(c, "--json").out)["code"] for c in ("cite", "verify")] == [code] * 2


def test_cite_gives_the_named_sources_and_the_archive_with_its_year_and_version(cli):
    text = cli("cite", "kakade1972").out
    assert [line for line in text.splitlines() if line.startswith("@")] == [
        "@mastersthesis{kakade1972,",
        "@misc{cylheat,",
    ]
    assert f"version = {{{cylheat.__version__}}}" in text
    assert f"year = {{{release.DATE[:4]}}}" in text


def test_the_address_is_cited_only_where_one_is_set():
    assert "url" not in citing.bibtex([])
    assert "url = {https://example.org/a_b%7D}," in citing.bibtex([], "https://example.org/a_b}")


def test_an_unknown_source_or_a_lost_file_is_refused(cli, copy):
    result = cli("cite", "baldwin")
    assert (result.code, result.out) == (2, "") and "Did you mean baldwin1958?" in result.err
    (copy / "references.bib").unlink()
    assert cli("cite", "--archive", copy).code == 2


def test_an_archive_that_states_no_version_is_not_given_ours(cli, copy):
    package = json.loads((copy / "datapackage.json").read_text("utf-8"))
    del package["version"], package["released"]
    (copy / "datapackage.json").write_text(json.dumps(package))
    result = cli("cite", "--archive", copy, "--json")
    assert json.loads(result.out)["version"] is None and "states no version" in result.err


@pytest.fixture
def script(tmp_path, copy):
    """script(command): run scripts/release.py in a project whose numbers are recorded."""
    for name in ("scripts/release.py", STATED, "CITATION.cff", ".ci/run"):
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(BUNDLED / name, tmp_path / name)
    (tmp_path / "derived").mkdir()
    (tmp_path / "derived/archive").symlink_to(copy)
    (tmp_path / "Snakefile").write_text(SNAKEFILE)

    def run(command):
        line = [sys.executable, tmp_path / "scripts/release.py", command]
        return subprocess.run(line, capture_output=True, text=True)

    assert run("record").returncode == 0
    return run


def nudge(step):
    """Move the first Nu, which lies between 1 and 10 and has five digits."""

    def change(rows):
        rows.loc[rows["nu_film"].between(1, 9).idxmax(), "nu_film"] += step
        return rows

    return change


def test_a_last_digit_passes_and_more_fails_until_the_version_rises(
    script, alter, cli, archive, copy, tmp_path
):
    alter("measurements", nudge(1e-4))
    assert cli("diff", archive, copy).code == 0 and script("check").returncode == 0
    alter("measurements", nudge(1e-4))
    result = script("check")
    assert cli("diff", archive, copy).code == 1 and result.returncode == 1
    assert "measurements: nu_film differs in 1 of" in result.stderr
    major, minor, patch = release.VERSION.split(".")
    assert [script(each).returncode for each in ("update", "update", "check")] == [0, 0, 0]
    cited = yaml.safe_load((tmp_path / "CITATION.cff").read_text("utf-8"))
    raised = f"{major}.{minor}.{int(patch) + 1}"
    assert cited["version"] == cylheat.load(archive=copy).attrs["version"] == raised


def test_a_lost_row_a_printed_digit_a_constant_and_a_stale_citation_each_fail(
    script, alter, copy, tmp_path
):
    alter("errata", lambda rows: rows.iloc[1:])
    alter("tables/baldwin1958/table1", lambda t: t.assign(reynolds=t["reynolds"] * (1 + 1e-6)))
    fit = json.loads((copy / "cylheat_unified.json").read_text())
    fit["constants"]["a"] += 0.01
    (copy / "cylheat_unified.json").write_text(json.dumps(fit))
    cited = tmp_path / "CITATION.cff"
    cited.write_text(cited.read_text("utf-8").replace("\nversion: ", "\nversion: 0"), "utf-8")
    said = script("check").stderr
    for words in ("errata: ocr_line has", "reynolds differs", "constants a", "CITATION.cff does"):
        assert words in said
