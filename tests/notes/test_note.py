import copy
import json
import pickle
import shlex

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from cylheat.errors import InputError
from cylheat.notes import Note, with_codes
from cylheat.notes.note import CATALOGUES
from cylheat.notes.templates import fill
from cylheat.strict_json import plain


@pytest.fixture(autouse=True, scope="module")
def catalogue():
    CATALOGUES["test"] = {
        "name": "Try [[--column re={name}]].",
        "outer": lambda mach, hint: "Fast.{hint:after}" if mach > 0.3 else "Slow.",
    }
    yield
    del CATALOGUES["test"]


def test_a_note_is_a_string_that_keeps_its_code_when_copied():
    note = Note("test.outer", mach=0.5, hint=Note("test.name", name="x"))
    for each in (note, copy.deepcopy(note), pickle.loads(pickle.dumps(note))):
        assert each == "Fast. Try --column re=x."
        assert (each.code, each.values["mach"]) == ("test.outer", 0.5)
        assert each.suggestions == (("--column", "re=x"),)


def test_an_error_has_the_code_of_its_note():
    error = InputError(Note("test.name", name="x"))
    assert (error.code, error.values) == ("test.name", {"name": "x"})
    assert InputError("Text.").code is None


@given(st.text(st.sampled_from("a {}[]'\"$`;é"), min_size=1))
def test_the_users_text_stays_one_word_of_a_suggestion(name):
    pasted = Note("test.name", name=name).removeprefix("Try ").removesuffix(".")
    assert shlex.split(pasted) == ["--column", f"re={name}"]


@pytest.mark.parametrize(
    ("template", "value", "text"),
    [
        ("{x:and}", "abc", "a, b and c"),
        ("{x:or}", ["a"], "a"),
        ("{x:quoted}", "ab", '"a", "b"'),
        ("{x:join; }", [1, 2], "1; 2"),
        ("{x:span.1f}", np.array([2.0, 1.0]), "1.0 to 2.0"),
        ("{x:span.1f}", (1.01, 1.02), "1.0"),
        ("{x:count row}", 1200, "1,200 rows"),
        ("{x:count row}", 1, "1 row"),
        ("A.{x:after}", None, "A."),
        ("[[cylheat {x:words}]]", ["a b", 1], "cylheat 'a b' 1"),
    ],
)
def test_formats(template, value, text):
    assert fill(template, {"x": value})[0] == text


def test_json_has_the_codes_beside_the_text():
    record = with_codes({"notes": [Note("test.outer", mach=np.float32("nan"), hint="")]}, "notes")
    assert json.loads(json.dumps(plain(record), allow_nan=False)) == {
        "notes": ["Slow."],
        "notes_codes": [{"code": "test.outer", "values": {"mach": None, "hint": ""}}],
    }
