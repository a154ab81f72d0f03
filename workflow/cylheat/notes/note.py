"""A note: a sentence that knows its code and its values."""

from collections.abc import Mapping
from typing import Any

from cylheat.notes import compare, contribute, files, hotwire, laws, predict, reading, stats
from cylheat.notes.templates import Catalogue, Words, fill

CATALOGUES: dict[str, Catalogue] = {
    "files": files.WORDS,
    "reading": reading.WORDS,
    "compare": compare.WORDS,
    "contribute": contribute.WORDS,
    "predict": predict.WORDS,
    "hotwire": hotwire.WORDS,
    "laws": laws.WORDS,
    "stats": stats.WORDS,
}


class Note(str):
    """A message to the user. It is a string, and also has a `code` and `values` to branch on.

    Parameters
    ----------
    code
        The catalogue and its entry, such as ``"compare.fast_stream"``.
    **values
        What the sentence is made from. They are printed by `--json`, so keep them small.

    Attributes
    ----------
    suggestions
        The words of each command line, or of the flags to add, that the sentence offers.
    """

    code: str
    values: dict[str, Any]
    suggestions: tuple[Words, ...]

    def __new__(cls, code: str, /, **values: Any) -> "Note":
        catalogue, _, name = code.partition(".")
        entry = CATALOGUES[catalogue][name]
        text, suggestions = fill(entry(**values) if callable(entry) else entry, values)
        note = super().__new__(cls, text)
        note.code, note.values, note.suggestions = code, values, suggestions
        return note

    def __getnewargs_ex__(self) -> tuple[tuple[str], dict[str, Any]]:
        return (self.code,), self.values


def _value(value: Any) -> Any:
    if isinstance(value, Note):
        return as_record(value)
    return [_value(item) for item in value] if isinstance(value, list | tuple) else value


def as_record(note: str) -> dict[str, Any]:
    """A note's code and values, for JSON. Plain text, as an older file holds it, has no code."""
    if not isinstance(note, Note):
        return {"code": None, "values": {}}
    return {"code": note.code, "values": {name: _value(v) for name, v in note.values.items()}}


def with_codes(record: Mapping[str, Any], *keys: str) -> dict[str, Any]:
    """The record with `<key>_codes` after each of the keys that hold a note or a list of them.

    >>> with_codes({"notes": ["Old text."], "nu": 5}, "notes")
    {'notes': ['Old text.'], 'notes_codes': [{'code': None, 'values': {}}], 'nu': 5}
    """
    found: dict[str, Any] = {}
    for key, value in record.items():
        found[key] = value
        if key in keys and isinstance(value, list | tuple):
            found[f"{key}_codes"] = [as_record(note) for note in value]
        elif key in keys:
            found[f"{key}_codes"] = as_record(value) if value else None
    return found
