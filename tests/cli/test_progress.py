"""Away from a terminal, only slow work is announced, and never on standard output."""

import threading

from cylheat.cli import common


def test_slow_work_is_announced_on_standard_error(monkeypatch, capsys):
    monkeypatch.setattr(common, "_PROGRESS_AFTER_S", 0)
    before = set(threading.enumerate())
    with common.progress("Fitting"):
        for timer in set(threading.enumerate()) - before:
            timer.join()
    assert tuple(capsys.readouterr()) == ("", "Fitting ...\n")


def test_quick_work_is_not(monkeypatch, capsys):
    monkeypatch.setattr(common, "_PROGRESS_AFTER_S", 3600)
    with common.progress("Fitting"):
        pass
    assert tuple(capsys.readouterr()) == ("", "")
