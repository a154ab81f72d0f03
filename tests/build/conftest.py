import re
import shutil
import subprocess

import pytest

from benchmarks.harness import SNAKEMAKE


@pytest.fixture
def root(built, tmp_path):
    """A built project that a test may change."""
    return shutil.copytree(built, tmp_path / "project")


@pytest.fixture(scope="session")
def snakemake():
    """snakemake(root, *arguments): its result, with .said and the (rule, source) of its .jobs."""

    def run(root, *arguments):
        command = [*SNAKEMAKE, "--cores", "4", *arguments]
        result = subprocess.run(command, cwd=root, capture_output=True, text=True)
        result.said = result.stdout + result.stderr
        logs = re.findall(r"^ +log: derived/logs/(\S+)/(\w+)\.log", result.said, re.M)
        result.jobs = {(rule, source) for source, rule in logs}
        return result

    return run
