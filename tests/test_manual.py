"""The manual says what the code does: its tables are current, its examples run, its links hold."""

import re
import shlex
import shutil

import pytest

from cylheat import correlations
from cylheat.project import BUNDLED
from scripts.update_docs import refreshed

PATHS = [BUNDLED / "README.md", *sorted((BUNDLED / "docs").rglob("*.md"))]
PAGES = {path.relative_to(BUNDLED).as_posix(): path.read_text("utf-8") for path in PATHS}


def examples(language):
    blocks = {n: re.findall(rf"```{language}\n(.*?)```", page, re.S) for n, page in PAGES.items()}
    return {name: "".join(found) for name, found in blocks.items() if found}


@pytest.fixture
def checkout(tmp_path, monkeypatch):
    for part in ("derived/archive", "examples", "raw", "schemas"):
        shutil.copytree(BUNDLED / part, tmp_path / part)
    shutil.copy(BUNDLED / "Snakefile", tmp_path)
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize("name", [name for name, page in PAGES.items() if "<!--" in page])
def test_the_generated_tables_are_current(name):
    assert PAGES[name] == refreshed(PAGES[name]), "Run: ./run python scripts/update_docs.py"


def test_every_correlation_has_a_row_with_its_data():
    assert len(correlations.names()) >= 25
    for each in correlations.select():
        assert each.citation and each.geometry
        row = f"| `{each.name}` | `{each.equation}` | {each.range_text} | {each.reference} |"
        assert row in PAGES["docs/correlations.md"]


def test_a_stale_table_is_noticed():
    page = PAGES["docs/correlations.md"]
    stale = page.replace("0.42 Pr^0.2", "0.43 Pr^0.2")
    assert stale != page
    assert refreshed(stale) == refreshed(page)


@pytest.mark.parametrize("name", [n for n, text in examples("sh").items() if "cylheat " in text])
def test_the_commands_run(name, cli, checkout):
    lines = examples("sh")[name].replace("\\\n", "")
    commands = re.findall(r"^(?:\./run )?cylheat (?!build)(.*)", lines, re.M)
    assert commands
    for command in commands:
        result = cli(*shlex.split(command, comments=True))
        assert result.code == 0, result.err


@pytest.mark.filterwarnings("error::cylheat.correlations.RangeWarning")
@pytest.mark.parametrize("name", examples("python"))
def test_the_python_examples_run_inside_the_correlations_ranges(name, checkout):
    exec(examples("python")[name], names := {})
    assert names.keys() - {"__builtins__"}


@pytest.mark.parametrize("name", PAGES)
def test_no_link_is_dead(name):
    text = re.sub(r"`[^`\n]*`|```.*?```", "", PAGES[name], flags=re.S)
    for file, _, anchor in (link.partition("#") for link in re.findall(r"\]\((\S+?)\)", text)):
        if "://" not in file:
            target = (BUNDLED / name).parent / file if file else BUNDLED / name
            assert target.exists(), file
            headings = re.findall(r"^#+ (.*)", target.read_text("utf-8"), re.M) if anchor else [""]
            assert anchor in [re.sub(r"[^\w -]", "", h).lower().replace(" ", "-") for h in headings]
