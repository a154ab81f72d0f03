"""Windows has no module fcntl. Everything but the build works without it."""

import shutil
import subprocess
import sys

import pytest

from cylheat.project import BUNDLED

BLOCKED = """
import sys
sys.modules["fcntl"] = None
from cylheat.cli import main
sys.exit(main())
"""
CASE = "--diameter 5um --velocity 30m/s --t-fluid 20degC --t-surface 200degC"


def run(command, folder):
    arguments = [sys.executable, "-c", BLOCKED, *command.split()]
    return subprocess.run(
        arguments, cwd=folder, capture_output=True, encoding="utf-8", errors="replace"
    )


@pytest.mark.parametrize(
    "command",
    [
        "--help",
        "list",
        "verify",
        "export fits fits.xlsx",
        "trace baldwin1958-table1-342 nu_film",
        "diff derived/archive derived/archive",
        f"predict {CASE}",
        "compare examples/made_up_re_nu.csv --out report",
        "add examples/made_up_re_nu.csv --source mine",
        "hotwire calibrate probe.csv --out probe.json",
    ],
)
def test_a_command_works(command, tmp_path):
    for part in ("examples", "derived/archive", "raw", "schemas"):
        shutil.copytree(BUNDLED / part, tmp_path / part)
    shutil.copy(BUNDLED / "Snakefile", tmp_path)
    rows = [f"{u},{(2 + u**0.45) ** 0.5:.4f}" for u in range(2, 22, 2)]
    (tmp_path / "probe.csv").write_text("\n".join(["U (m/s),E (V)", *rows]))
    result = run(command, tmp_path)
    assert result.returncode == 0, result.stderr


def test_the_build_says_what_it_needs_and_leaves_nothing(tmp_path):
    result = run("build new", tmp_path)
    assert result.returncode == 2
    assert "needs Linux or macOS" in result.stderr
    assert not list(tmp_path.iterdir())
