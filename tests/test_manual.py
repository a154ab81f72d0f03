"""The manual says what the code does: its tables are current, its examples run, its links hold."""

import importlib.util
import re
import shlex
import shutil

import pandas as pd
import pytest

import cylheat
from benchmarks.harness import remove_contributions
from cylheat import correlations
from cylheat.project import BUNDLED
from scripts.manual import counts
from scripts.update_docs import refreshed

PATHS = [BUNDLED / "README.md", *sorted((BUNDLED / "docs").rglob("*.md"))]
PAGES = {path.relative_to(BUNDLED).as_posix(): path.read_text("utf-8") for path in PATHS}


def examples(language):
    blocks = {n: re.findall(rf"```{language}\n(.*?)```", page, re.S) for n, page in PAGES.items()}
    return {name: "".join(found) for name, found in blocks.items() if found}


TOOL = r"(?:cylheat|snakemake|python3?|pytest|frictionless|ruff|mypy|uv) "
#: A command that a sentence only names, with no value to type: `cylheat build DIR`.
MENTION = r"cylheat( [a-z-]+){1,2}( --[a-z-]+| [A-Z]+)*"


def commands(page):
    """The words of each command, in order, whether it stands in a block or in a sentence."""
    found = []
    for language, block, span in re.findall(r"```(\w*)\n(.*?)```|`([^`]+)`", page, re.S):
        lines = block.replace("\\\n", "").splitlines() if language in ("", "sh", "text") else []
        for line in [" ".join(span.split())] if span else lines:
            is_command = re.match(rf"\./run |bash |cp |{TOOL}", line) or language == "sh"
            if is_command and line and not (span and re.fullmatch(MENTION, line)):
                found.append(shlex.split(line, comments=True))
    return found


@pytest.fixture
def checkout(tmp_path, monkeypatch):
    for part in ("derived/archive", "examples", "raw", "schemas"):
        shutil.copytree(BUNDLED / part, tmp_path / part)
    remove_contributions(tmp_path)  # a real reading would dispute a made-up one
    shutil.copy(BUNDLED / "Snakefile", tmp_path)
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize("name", [name for name, page in PAGES.items() if "<!--" in page])
def test_the_generated_tables_are_current(name):
    assert PAGES[name] == refreshed(PAGES[name]), "Run: ./run python scripts/update_docs.py"


def test_every_correlation_has_a_row_with_its_range():
    assert len(correlations.names()) >= 25
    lines = PAGES["docs/correlations.md"].splitlines()
    for each in correlations.select():
        assert each.citation and each.geometry
        end = f"| {each.medium} | {each.range_text} |"
        assert any(f"`{each.name}`" in line and line.endswith(end) for line in lines), each.name


def test_a_stale_table_is_noticed():
    page = PAGES["docs/correlations.md"]
    stale = page.replace("Re 0.02 to 140", "Re 0.02 to 150")
    assert stale != page
    assert refreshed(stale) == refreshed(page)


def test_a_figure_in_a_sentence_follows_the_archive():
    air = cylheat.load("tables/baldwin1958/table1").query("quality == 'ok'")["t_total_f"]
    page = "at <!--=baldwin1958.t_total_f:.1f-->{}<!----> °F"
    assert refreshed(page.format("1 to 2")) == page.format(f"−{-air.min()} to {air.max()}")


def test_the_readme_names_a_further_report_as_text():
    sources = pd.DataFrame({"source": ["kakade1972", "x1950"], "label": ["Kakade", "<b> 1950"]})
    assert counts._further(sources) == ", with those of &lt;b&gt; 1950"
    assert counts._further(sources[:1]) == ""


@pytest.mark.parametrize("name", PAGES)
def test_no_count_starts_a_line_where_markdown_would_take_it_for_html(name):
    assert not re.findall(r"^[ -]*<!--=.*", PAGES[name], re.M)


def test_commands_are_found_wherever_they_stand():
    page = "Use `cylheat build DIR`, or `cylheat cite\nahmed1967`.\n```text\nsnakemake \\\n-n\n```"
    assert commands(page) == [["cylheat", "cite", "ahmed1967"], ["snakemake", "-n"]]


def check_without_running(words):
    """A build or a benchmark takes too long, so see that what it names exists."""
    match words:
        case ["./run", "snakemake", *arguments]:
            from snakemake.cli import get_argument_parser

            given = get_argument_parser().parse_args(arguments)
            files = [BUNDLED / "Snakefile", *(BUNDLED / "workflow/rules").glob("*.smk")]
            rules = re.findall(r"rule (\w+):", "".join(file.read_text("utf-8") for file in files))
            for target in [*given.targets, *(given.forcerun or []), *(given.until or [])]:
                places = [BUNDLED / target, BUNDLED / "raw" / target]
                assert target in rules or any(place.exists() for place in places), target
        case ["./run", "python", "-m", module, *_]:
            assert importlib.util.find_spec(module), module
        case ["./run", "python" | "bash", script, *_] | ["bash", script]:
            assert (BUNDLED / script).is_file(), script
        case ["./run", tool, *_]:
            assert re.fullmatch(TOOL, f"{tool} ") or tool == "lint-imports", tool
        case _:
            assert words == ["scripts/refresh"], f"This needs ./run: {shlex.join(words)}"


@pytest.mark.parametrize("name", [name for name, page in PAGES.items() if commands(page)])
def test_the_commands_work_in_a_checkout_with_no_other_page(name, cli, checkout):
    added = []
    for words in commands(PAGES[name]):
        if words[:2] == ["cp", "-r"]:
            shutil.copytree(*words[2:])
        elif words[:2] != ["./run", "cylheat"] or words[2] == "build":
            check_without_running(words)
        elif not words[-2].startswith(tuple(added)):  # its rows would need that build
            result = cli(*words[2:])
            assert result.code == 0, f"{shlex.join(words)}\n{result.err}"
            if words[2] == "add":
                added.append(f"{words[words.index('--source') + 1]}-")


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


def test_a_few_digitised_points_do_not_take_a_source_off_the_list_of_losses(monkeypatch):
    items = {"ahmed1967": "measured Nu and Re", "kakade1972": "Table 4.2 (tube 1)"}
    for source, item in items.items():
        assert item in (BUNDLED / "raw" / source / "source.yaml").read_text("utf-8")
    gaps = pd.DataFrame(items.items(), columns=["source", "item"])
    monkeypatch.setattr(cylheat, "load", {"gaps": gaps}.get)
    found = {"baldwin1958.table1.lost": 0, "ahmed1967.points": "24 digitised points"}
    assert counts._lost(found) == "one of Kakade's tubes and some of Ahmed's points"
