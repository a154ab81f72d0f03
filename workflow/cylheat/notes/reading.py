"""The notes of reading a user's files and flags."""

from typing import Any

from cylheat.notes.templates import Catalogue


def _not_a_value(text: str, plain: bool, example: str) -> str:
    needs = "a plain number" if plain else "a number with its unit"
    return (
        '"{text}" must be '
        + needs
        + ", with a decimal point" * ("," in text)
        + ", like {example}" * bool(example)
        + "."
    )


def _out_of_bounds(in_array: bool, unit: str, rule: str, **_: Any) -> str:
    rules = {
        "positive": "be above zero",
        "not_negative": "be zero or more",
        "between": "lie between {low:g} and {high:g}{unit:after}",
    }
    verb = "holds" if in_array else "is"
    return "{flag} " + verb + " {value:g}{unit:after}, but must " + rules[rule] + "."


WORDS: Catalogue = {
    # Values and units
    "at": "{where}: {fault}",
    "not_a_value": _not_a_value,
    "not_numbers": "{text} is not a number, an array of numbers or text with a unit.",
    "not_whole": "{flag} must be a whole number.",
    "out_of_bounds": _out_of_bounds,
    "wrong_unit": '"{unit}" is not a unit of this quantity. Use {known:or}.',
    "difference_for_temperature": (
        '"{unit}" is a difference, not a temperature. Use K, degC, degF or degR.'
    ),
    "gauge_pressure": '"{unit}" is a gauge pressure. Add the atmosphere\'s, and give the sum.',
}
