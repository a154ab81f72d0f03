import random
import resource
import shutil
import signal
import subprocess
import sys
import time
from functools import partial

import pytest

from benchmarks.faults import BUILD, Trials, interrupt
from benchmarks.harness import SNAKEMAKE, archive_hashes, copy_project, cost


@pytest.fixture(scope="module")
def trials(tmp_path_factory):
    folder = tmp_path_factory.mktemp("faults")
    small = copy_project(folder / "built", sources=["kakade1972"])
    cost(BUILD, small)
    return Trials.prepare(small, folder)


@pytest.mark.parametrize(
    ("how", "share", "jobs_too"),
    [(signal.SIGKILL, 0.5, False), (signal.SIGKILL, 0.8, True), (signal.SIGINT, 0.4, True)],
)
def test_a_stopped_build_leaves_a_whole_archive_and_needs_no_clean_up(
    trials, tmp_path, how, share, jobs_too
):
    fault = partial(interrupt, how=how, seconds=share * trials.seconds, jobs_too=jobs_too)
    assert trials.run(fault, tmp_path / "trial") in ("old", "new")


def test_a_build_that_cannot_write_says_so_and_keeps_the_old_archive(trials, tmp_path):
    def no_room(root):
        limit = partial(resource.setrlimit, resource.RLIMIT_FSIZE, (50_000, 50_000))
        result = subprocess.run(BUILD, cwd=root, capture_output=True, text=True, preexec_fn=limit)
        assert result.returncode == 2
        assert "File too large" in result.stderr

    assert trials.run(no_room, tmp_path / "trial") == "old"


def test_a_second_build_at_the_same_time_is_told_and_does_no_harm(trials, tmp_path):
    root = shutil.copytree(trials.start, tmp_path / "trial")
    with subprocess.Popen(BUILD, cwd=root, stderr=subprocess.PIPE, text=True) as first:
        assert any("rule validate_source" in line for line in first.stderr)
        first.send_signal(signal.SIGSTOP)  # so that it cannot end before the others start
        others = [
            subprocess.run(command, cwd=root, capture_output=True, text=True)
            for command in (BUILD, SNAKEMAKE)
        ]
        look = subprocess.run([*SNAKEMAKE, "--summary"], cwd=root, capture_output=True)
        first.send_signal(signal.SIGCONT)
        first.communicate()
    for other in others:
        assert other.returncode == 2
        assert "Another build is already running" in other.stderr
    assert first.returncode == look.returncode == 0
    assert archive_hashes(root) == trials.new


SWAPPING = """
import itertools, pathlib
from cylheat.files import replacing_folder
for version in itertools.count():
    with replacing_folder(pathlib.Path("archive")) as folder:
        for name in "abcde":
            (folder / name).write_text(str(version))
    version or print(flush=True)
"""


def test_a_folder_is_whole_whenever_its_writer_is_killed(tmp_path):
    rng = random.Random(0)
    for _ in range(20):
        command = [sys.executable, "-c", SWAPPING]
        with subprocess.Popen(command, cwd=tmp_path, stdout=subprocess.PIPE) as writer:
            writer.stdout.readline()
            time.sleep(rng.uniform(0, 0.01))
            writer.kill()
        assert len({(tmp_path / "archive" / name).read_text() for name in "abcde"}) == 1
