import re

import pytest

import cylheat.sources
from cylheat.pipeline.chain import run_source
from cylheat.project import BUNDLED


def test_the_guides_example_report_builds(tmp_path, monkeypatch):
    guide = (BUNDLED / "docs/adding-a-report.md").read_text(encoding="utf-8")
    for name, text in re.findall(r"^`(\S+)`\n\n```\w+\n(.*?)```", guide, re.DOTALL | re.MULTILINE):
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(text, encoding="utf-8")
    places = [*cylheat.sources.__path__, str(tmp_path / "workflow/cylheat/sources")]
    monkeypatch.setattr(cylheat.sources, "__path__", places)
    rows = run_source("example1950", root=tmp_path).published("measurements")
    assert rows["nu_recomputed"].tolist() == rows["nu_published"].tolist() == [50, 75, 95]
    assert rows["nu_film"].tolist() == pytest.approx([50, 75, 95], rel=0.01)
    (tmp_path / "raw/example1950/errata.csv").unlink()
    rows = run_source("example1950", root=tmp_path).published("measurements")
    assert rows["quality"].tolist() == ["ok", "suspect", "ok"]
