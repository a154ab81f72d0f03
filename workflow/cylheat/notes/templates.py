"""Numbers and text as they are shown, and the filling of a note's template with its values.

The package's docstring lists the formats of a field.
"""

import math
import re
import shlex
from collections.abc import Callable, Mapping
from string import Formatter
from typing import Any, TypeAlias

Catalogue: TypeAlias = dict[str, str | Callable[..., str]]
Words: TypeAlias = tuple[str, ...]

SUGGESTION = re.compile(r"\[\[(.+?)\]\]")
_WORD = re.compile(r"(?:\{[^}]*\}|\S)+")


def number(value: float, digits: int = 4, *, exactly: bool = False) -> str:
    """A number to some significant digits, or a large one whole, with its thousands marked.

    With `exactly`, a large one is rounded too, trailing zeros stay, and NaN is a dash.

    >>> number(15296.4), number(0.5), number(15296.4, exactly=True), number(0.5, exactly=True)
    ('15,296', '0.5', '15,300', '0.5000')
    """
    if exactly:
        if math.isnan(value):
            return "-"
        value = float(f"{value:.{digits}g}") + 0.0
    if 10 ** (digits - 1) <= abs(value) < 1e9:
        return f"{value:,.0f}"
    return f"{value:#.{digits}g}".rstrip(".") if exactly and value else f"{value:.{digits}g}"


def counted(count: int, thing: str) -> str:
    return f"{count:,} {thing}{'s' * int(count != 1)}"


def span(low: float, high: float) -> str:
    return " to ".join(dict.fromkeys([number(low), number(high)]))


def signed(percent: float) -> str:
    return f"{round(float(percent), 1) + 0.0:+,.1f}"


def one_line(text: str) -> str:
    """Users' text on one line, with nothing in it that could steer a terminal."""
    return "".join(c if c.isprintable() else repr(c)[1:-1] for c in text)


_NAMED: dict[str, Callable[[Any], str]] = {
    "number": number,
    "numbers": lambda values: ", ".join(map(number, values)),
    "signed": signed,
    "percent": lambda share: f"{100 * share:g} %",
}


def _series(items: Any, last: str) -> str:
    *first, final = [str(item) for item in items] or [""]
    return f"{', '.join(first)} {last} {final}" if first else final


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
            ends = (value.min(), value.max()) if hasattr(value, "min") else (min(value), max(value))
            form = format_spec.removeprefix("span")
            return " to ".join(dict.fromkeys(self.format_field(end, form) for end in ends))
        if format_spec in _NAMED:
            return _NAMED[format_spec](value)
        if format_spec.startswith("count "):
            return counted(value, format_spec.removeprefix("count "))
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
