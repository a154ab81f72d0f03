"""Every command line that a note suggests works as pasted.

Each entry of a catalogue that marks a suggestion needs a case in `provoke_<catalogue>.py`:

    CASES = {"entry": ("compare runs.csv --diameter 1mm", {"runs.csv": "U,h\\n..."})}

That is a command line that gives the note, and the files that it needs: text, bytes, or a
function that writes to the path. Lines before the last prepare it. `examples/` is at hand.
A list of such pairs tries several wordings. Words after a lone `~` are those that the suggestion
replaces, and are left out when it is run.
"""

import inspect
import runpy
import shlex
from pathlib import Path

import pytest

from cylheat.notes import Note
from cylheat.notes.note import CATALOGUES
from cylheat.notes.templates import SUGGESTION
from cylheat.project import BUNDLED

CASES = {
    f"{path.stem.removeprefix('provoke_')}.{name}": cases if isinstance(cases, list) else [cases]
    for path in sorted(Path(__file__).parent.glob("provoke_*.py"))
    for name, cases in runpy.run_path(str(path))["CASES"].items()
}


@pytest.fixture
def made(monkeypatch):
    """The notes that have been made so far."""
    notes = []
    monkeypatch.setattr(Note, "__init__", lambda note, *_, **__: notes.append(note))
    return notes


def lay_out(folder, files):
    (folder / "examples").symlink_to(BUNDLED / "examples")
    for name, content in files.items():
        if callable(content):
            content(folder / name)
        else:
            (folder / name).write_bytes(content.encode() if isinstance(content, str) else content)


def printed(notes, code, done):
    shown = " ".join((done.out + done.err).split())
    return [note for note in notes if note.code == code and " ".join(note.split()) in shown]


def test_every_entry_that_suggests_something_has_a_case():
    suggesting = {
        f"{catalogue}.{name}"
        for catalogue, entries in CATALOGUES.items()
        for name, entry in entries.items()
        if SUGGESTION.search(inspect.getsource(entry) if callable(entry) else entry)
    }
    assert suggesting - set(CASES) == set()


@pytest.mark.parametrize(
    ("code", "lines", "files"),
    [pytest.param(code, *case, id=code) for code, cases in CASES.items() for case in cases],
)
def test_a_suggestion_works_as_pasted(cli, made, tmp_path, monkeypatch, code, lines, files):
    monkeypatch.chdir(tmp_path)
    lay_out(tmp_path, files)
    *before, command = map(shlex.split, lines.splitlines())
    assert [cli(*words).code for words in before] == [0] * len(before)
    first = cli(*(word for word in command if word != "~"))
    command = command[: command.index("~")] if "~" in command else command
    notes = printed(made, code, first)
    assert notes, first.out + first.err
    assert notes[0].suggestions
    for words in notes[0].suggestions:
        assert shlex.join(words) in notes[0]
        done = cli(*words[1:]) if words[0] == "cylheat" else cli(*command, *words)
        assert done.code == 0, f"{shlex.join(words)}: {done.err}"
        assert (done.out, done.err) != (first.out, first.err)
