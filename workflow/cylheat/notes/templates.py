"""Fill a note's template with its values. The package's docstring lists the formats."""

import re
import shlex
from collections.abc import Callable, Mapping
from string import Formatter
from typing import Any, TypeAlias

Catalogue: TypeAlias = dict[str, str | Callable[..., str]]
Words: TypeAlias = tuple[str, ...]

SUGGESTION = re.compile(r"\[\[(.+?)\]\]")
_WORD = re.compile(r"(?:\{[^}]*\}|\S)+")


def _series(items: Any, last: str) -> str:
    *first, final = [str(item) for item in items] or [""]
    return f"{', '.join(first)} {last} {final}" if first else final


def _span(values: Any, form: str) -> str:
    ends = (values.min(), values.max()) if hasattr(values, "min") else (min(values), max(values))
    return " to ".join(dict.fromkeys(format(end, form) for end in ends))


class _Filler(Formatter):
    """Formats fields, and collects the suggestions of the notes among them."""

    def __init__(self) -> None:
        self.suggestions: list[Words] = []

    def format_field(self, value: Any, format_spec: str) -> str:
        for each in value if isinstance(value, list | tuple) else [value]:
            self.suggestions += getattr(each, "suggestions", ())
        if format_spec in ("and", "or"):
            return _series(value, format_spec)
        if format_spec == "quoted":
            return ", ".join(f'"{item}"' for item in value)
        if format_spec == "after":
            return f" {value}" if value else ""
        if format_spec.startswith("join"):
            return format_spec.removeprefix("join").join(map(str, value))
        if format_spec.startswith("span"):
            return _span(value, format_spec.removeprefix("span"))
        if format_spec.startswith("count "):
            return f"{value:,} {format_spec.removeprefix('count ')}{'s' * int(value != 1)}"
        return format(value, format_spec)

    def suggest(self, template: str, values: Mapping[str, Any]) -> str:
        words: list[str] = []
        for word in _WORD.findall(template):
            if several := re.fullmatch(r"\{(\w+):words\}", word):
                words += map(str, values[several[1]])
            else:
                words.append(self.vformat(word, (), values))
        self.suggestions.append(tuple(words))
        return shlex.join(words)


def fill(template: str, values: Mapping[str, Any]) -> tuple[str, tuple[Words, ...]]:
    """The sentence, and the words of each command line that it suggests.

    >>> fill("Not {names:or}. Try [[--column re={name}]].", {"names": "dT", "name": "Re (-)"})
    ("Not d or T. Try --column 're=Re (-)'.", (('--column', 're=Re (-)'),))
    """
    filler = _Filler()
    parts = [
        filler.suggest(part, values) if place % 2 else filler.vformat(part, (), values)
        for place, part in enumerate(SUGGESTION.split(template))
    ]
    return "".join(parts), tuple(filler.suggestions)
