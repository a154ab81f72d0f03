import re

import pytest

import cylheat.sources
from cylheat.pipeline.chain import run_source
from cylheat.project import BUNDLED


@pytest.fixture
def example(tmp_path, monkeypatch):
    """Lays out the files that the guide shows."""
    guide = (BUNDLED / "docs/adding-a-report.md").read_text(encoding="utf-8")
    for name, text in re.findall(r"^`(\S+)`\n\n```\w+\n(.*?)```", guide, re.DOTALL | re.MULTILINE):
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(text, encoding="utf-8")
    places = [*cylheat.sources.__path__, str(tmp_path / "workflow/cylheat/sources")]
    monkeypatch.setattr(cylheat.sources, "__path__", places)


def test_the_guides_check_holds_in_old_units(example, tmp_path):
    folder, schema = tmp_path / "raw/example1955", tmp_path / "schemas/raw/example1955/runs.json"
    schema.write_text(schema.read_text().replace("W/(m**2*K)", "Btu/(hour*ft**2*delta_degF)"))
    for path in (folder / "runs.csv", folder / "ocr/runs.txt"):
        text = path.read_text()
        for h in (70.0, 105.0, 133.0):
            text = text.replace(str(h), f"{h / 5.678263:.2f}")
        path.write_text(text)
    checks = run_source("example1955", "validate", tmp_path).checks
    assert checks[["n_tested", "n_failed"]].values.tolist() == [[3, 0]]


def test_the_guides_example_report_builds(example, tmp_path):
    rows = run_source("example1955", root=tmp_path).published("measurements")
    assert rows["nu_recomputed"].tolist() == rows["nu_published"].tolist() == [50, 75, 95]
    assert rows["nu_film"].tolist() == pytest.approx([50, 75, 95], rel=0.01)
    (tmp_path / "raw/example1955/errata.csv").unlink()
    rows = run_source("example1955", root=tmp_path).published("measurements")
    assert rows["quality"].tolist() == ["ok", "suspect", "ok"]
