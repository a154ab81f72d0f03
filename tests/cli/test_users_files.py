"""No command destroys a file that cylheat did not write, or leaves a scratch file for ever."""

import runpy
import shutil
import signal
import subprocess
import time
from pathlib import Path

import pytest

from benchmarks.harness import CYLHEAT
from cylheat import hotwire
from cylheat.project import BUNDLED

AIR = "--t-fluid 20degC --diameter 20mm"
CONVERT = "hotwire convert log.csv --calibration given.json"
#: A command, and the files that it writes.
WRITERS = {
    "export": ("export fits fits.csv", "fits.csv"),
    "export xlsx": ("export gaps gaps.xlsx", "gaps.xlsx"),
    "sheet": ("contribute sheet --source kakade1972 --table runs --out runs.xlsx", "runs.xlsx"),
    "compare": (
        "compare runs.csv --out .",
        "report.html overlay.png overlay.svg reduced.csv left_out.csv",
    ),
    "sweep": (
        f"predict {AIR} --t-surface 80degC --sweep velocity=1m/s:9m/s --out .",
        "sweep.csv sweep.png sweep.svg",
    ),
    "tube": (
        f"predict {AIR} --velocity 10m/s --heat-per-length 100W/m --wall-thickness 1mm "
        "--k-wall 15W/m/K --out .",
        "tube.csv tube.png tube.svg",
    ),
    "calibrate": ("hotwire calibrate calibration.csv --out probe.json", "probe.json probe.png"),
    "convert": (f"{CONVERT} --out u.csv", "u.csv"),
    "sensitivity": (
        "hotwire sensitivity --velocity 100m/s --diameter 5um --t-fluid 20C --t-surface 230C "
        "--plot slopes.svg",
        "slopes.svg",
    ),
    "cooled film": (
        "hotwire cooled-film --heat-gain 0.27W --fluid N2 --t-fluid 1200K --t-surface 400K "
        "--diameter 0.152mm --length 1.03mm --plot film.pdf",
        "film.pdf",
    ),
}


@pytest.fixture(autouse=True)
def lab(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    shutil.copy(BUNDLED / "examples/made_up_re_nu.csv", "runs.csv")
    shutil.copy(BUNDLED / "examples/made_up_calibration.csv", "calibration.csv")
    Path("log.csv").write_text("E (V)\n1.8\n1.9\n")
    hotwire.calibrate([1, 4, 9, 16], [1.41, 1.73, 2.0, 2.24]).save("given.json")


def listing():
    return {path.name for path in Path().iterdir()}


@pytest.mark.parametrize("writer", WRITERS)
def test_a_users_file_is_moved_aside_and_our_own_is_replaced(writer, cli):
    command, names = (text.split() for text in WRITERS[writer])
    for name in names:
        Path(name).write_text(f"my {name}")
    expected = listing() | {f"{name}.old" for name in names}
    first, again = cli(*command), cli(*command)
    assert first.code == again.code == 0, first.err
    for name in names:
        assert f"{name}.old" in first.err
        assert Path(f"{name}.old").read_text() == f"my {name}"
        assert Path(name).read_bytes() != f"my {name}".encode()
    assert ".old" not in again.err and listing() == expected


@pytest.mark.parametrize("writer", ["export", "sweep", "calibrate", "convert"])
def test_a_folder_in_the_way_is_refused_before_any_file_is_written(writer, cli):
    command, names = (text.split() for text in WRITERS[writer])
    Path(names[-1]).mkdir()
    before, result = listing(), cli(*command)
    assert result.code == 2 and f"{names[-1]} cannot be written: it is a folder" in result.err
    assert listing() == before


def test_an_output_is_ours_until_the_user_edits_it(cli):
    Path("out.csv.old").write_text("mine")
    assert cli("export", "fits", "out.csv").code == 0
    assert ".old" not in cli("export", "gaps", "out.csv").err
    Path("out.csv").write_text("edited")
    assert "out.csv.old1" in cli("export", "gaps", "out.csv").err
    assert [Path(f"out.csv.old{n}").read_text() for n in ("", 1)] == ["mine", "edited"]


def test_with_nowhere_to_keep_receipts_only_the_same_bytes_are_replaced(cli, monkeypatch):
    monkeypatch.setenv("XDG_STATE_HOME", str(Path("runs.csv").resolve()))
    results = [cli("export", table, "out.csv") for table in ("fits", "fits", "gaps")]
    assert [(each.code, ".old" in each.err) for each in results] == [(0, 0), (0, 0), (0, 1)]


@pytest.mark.parametrize("target", ["runs.csv", "nowhere.csv"])
def test_a_link_and_its_target_both_survive(target, cli):
    Path("out.csv").symlink_to(target)
    before = Path("runs.csv").read_bytes()
    assert cli("export", "fits", "out.csv").code == 0
    assert Path("out.csv.old").readlink() == Path(target)
    assert Path("runs.csv").read_bytes() == before and not Path("nowhere.csv").exists()


@pytest.mark.parametrize("link", [Path.symlink_to, Path.hardlink_to])
@pytest.mark.parametrize(
    ("command", "output", "given"),
    [
        (f"{CONVERT} --out u.csv", "u.csv", "log.csv"),
        (f"{CONVERT} --out u.csv", "u.csv", "given.json"),
        (WRITERS["compare"][0], "reduced.csv", "runs.csv"),
        (WRITERS["calibrate"][0], "probe.png", "calibration.csv"),
    ],
)
def test_an_input_under_another_name_is_refused_as_the_output(command, output, given, link, cli):
    link(Path(output), given)
    before, result = Path(given).read_bytes(), cli(*command.split())
    assert result.code == 2 and "is an input" in result.err
    assert Path(output).read_bytes() == Path(given).read_bytes() == before


@pytest.mark.parametrize("place", ["raw/mine/notes.txt", "raw/MINE", "schemas/raw/mine/a.json"])
def test_add_refuses_a_place_that_is_taken(place, cli):
    for folder in ("raw", "schemas/archive", Path(place).parent):
        Path(folder).mkdir(parents=True, exist_ok=True)
    shutil.copy(BUNDLED / "Snakefile", ".")
    Path(place).write_text("mine")
    result = cli("add", "runs.csv", "--source", "mine")
    assert result.code == 2 and "never overwritten" in result.err
    assert Path(place).read_text() == "mine"


@pytest.mark.parametrize(("name", "place"), [("mine", ".venv.old"), ("made-from", ".venv")])
def test_run_moves_aside_only_an_environment_that_it_did_not_make(name, place):
    Path(".venv").mkdir()
    Path(".venv", name).touch()
    runpy.run_path(shutil.copy(BUNDLED / "run", "."))["keep_foreign_environment"]()
    assert Path(place, name).exists()


def half_written():
    return list(Path().glob(".*/u.csv"))


@pytest.fixture
def paused():
    """A conversion that is stopped while it writes."""
    Path("long.csv").write_text("E (V)\n" + "1.8\n1.9\n" * 3_000_000)
    command = CONVERT.replace("log.csv", "long.csv").split()
    with subprocess.Popen([*CYLHEAT, *command, "--out", "u.csv"]) as process:
        while not half_written() and process.poll() is None:
            time.sleep(0.002)
        process.send_signal(signal.SIGSTOP)
        yield process
        process.kill()


def test_sigterm_removes_the_scratch_file(paused):
    assert half_written()
    paused.terminate()
    paused.send_signal(signal.SIGCONT)
    assert paused.wait() == -signal.SIGTERM
    assert not list(Path().glob(".*")) and not Path("u.csv").exists()


def test_a_later_run_clears_what_sigkill_left_and_spares_a_live_run(paused, cli):
    Path(".1234-u.csv").write_text("mine")
    assert cli(*CONVERT.split(), "--out", "u.csv").code == 0
    assert half_written()
    paused.kill()
    paused.wait()
    assert cli(*CONVERT.split(), "--out", "other.csv").code == 0
    assert [path.name for path in Path().glob(".*")] == [".1234-u.csv"]
