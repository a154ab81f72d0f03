"""How numbers, units and descriptions read on a page."""

import math
import re

from markupsafe import Markup, escape

from cylheat.rounding import rounded, with_uncertainty

_UNIT_WORDS = {
    "percent": "%",
    "degree": "°",
    "degF": "°F",
    "degC": "°C",
    "degR": "°R",
    "delta_degF": "°F",
    "delta_degC": "°C",
    "hour": "h",
    "ohm": "Ω",
}
#: The archive's codes that do not read as plain words.
_WORDS = {
    "correct": "misread, corrected",
    "reconstruct": "lost, rebuilt",
    "flag": "wrong, left as read",
    "drop": "row dropped",
    "regenerated": "redrawn",
    "partial": "partly redrawn",
    "impossible": "cannot be redrawn",
    "not_data": "shows no data",
    "key": "row label",
    "nominal_t_total_f": "nominal air temperature",
    "data": "the report's measurements",
    "printed_numbers": "the report's own printed numbers",
    "theory": "theory or property data",
}
_NAMES = re.compile(
    r"\b(ahmed|baldwin|clapeyron|collis|cuffel|hegge|hilpert|kakade|katz|king|knudsen|kramers|mach"
    r"|morgan|nu|nusselt|prandtl|re|reynolds|simpson|williams|yuge|zijnen)\b"
)
_FACTOR = r"[\d.]+(?:[eE][-+]?\d+)?"
_RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def unit(text: str | None) -> str:
    """A unit as a journal sets it. A dimensionless number has none.

    >>> unit("W/(m**2*K)"), unit("degF"), unit("1"), unit("m**0.5")
    ('W/(m²·K)', '°F', '', 'm^0.5')
    >>> unit("0.01*Btu/(hour*ft)"), unit("0.001")
    ('0.01 Btu/(h·ft)', '× 0.001')
    """
    if text in (None, "1"):
        return ""
    if re.fullmatch(_FACTOR, str(text)):
        return f"× {text}"
    scaled = re.sub(rf"^({_FACTOR}) ?\*(?!\*) ?", r"\1 ", str(text))
    worded = re.sub(r"\w+", lambda word: _UNIT_WORDS.get(word[0], word[0]), scaled)
    raised = re.sub(r"\*\*(-?\d+)(?![\d.])", lambda power: power[1].translate(_RAISED), worded)
    return raised.replace("**", "^").replace("*", "·")


def typeset(value: float | None, form: str = "") -> str:
    """A number with the digits that the archive stores, or in the given format.

    >>> typeset(15296.0), typeset(-0.25), typeset(None), typeset(3.14159, "+.1f")
    ('15,296', '−0.25', '–', '+3.1')
    """
    if value is None:
        return "–"
    return re.sub("^-", "−", format(value, form or (",.10g" if abs(value) >= 1e4 else ".10g")))


def digits(value: float | None, count: int) -> str:
    """A number to some significant digits.

    >>> digits(15296.0, 3), digits(-0.02637, 2)
    ('15,300', '−0.026')
    """
    return typeset(None if value is None else rounded(value, count))


def measured(value: float, error: float | None) -> str:
    """A value with the digits that its error supports.

    >>> measured(-0.99352, 0.0515), measured(1.234567, None)
    ('−0.994 ± 0.052', '1.2346')
    """
    return with_uncertainty(value, error).replace("-", "−") if error else digits(value, 5)


def tested(value: float, published: float | None, tolerance: float | None) -> str:
    """Our value in a claim: three digits, and more only where the verdict hangs on them.

    >>> tested(2.3529, 2.5, 0.0), tested(0.998512, 0.9985, 0.00005), tested(1118.0, 1000.0, 0.0)
    ('2.35', '0.99851', '1118')
    """
    if not value:
        return "0"
    finest = tolerance or (abs(value - published) if published is not None else 0) or abs(value)
    whole, last = (math.floor(math.log10(size)) for size in (abs(value), finest))
    return digits(value, min(max(3, whole - last + 1, whole + 1), 7))


def words(code: str) -> str:
    """One of the archive's codes, or a name with underscores, in words.

    >>> words("not_data"), words("held_out_settings")
    ('shows no data', 'held out settings')
    """
    return _WORDS.get(code) or _NAMES.sub(lambda name: name[0].title(), code.replace("_", " "))


def heading(code: str) -> str:
    """The same, to open a line.

    >>> heading("nominal_knudsen")
    'Nominal Knudsen'
    """
    text = words(code)
    return text[:1].upper() + text[1:]


def anchor(text: str) -> str:
    """A text as part of an element's id.

    >>> anchor("4.12 (b)")
    '4.12-b'
    """
    return re.sub(r"[^\w.]+", "-", text).strip("-")


def pages(text: str) -> str:
    """A page or a range of pages, as a citation gives it.

    >>> pages("16"), pages("19-32")
    ('p. 16', 'pp. 19–32')
    """
    return f"pp. {text.replace('-', '–')}" if "-" in text else f"p. {text}"


def size(count: int) -> str:
    """A file's size.

    >>> size(300), size(78_688), size(2_500_000)
    ('1 kB', '79 kB', '2.5 MB')
    """
    return f"{count / 1e6:.1f} MB" if count >= 1e6 else f"{max(count / 1e3, 1):.0f} kB"


def with_code(text: str) -> Markup:
    """A description of ours, in which backticks mark names.

    >>> print(with_code("`ok` if a < b"))
    <code>ok</code> if a &lt; b
    """
    return Markup(re.sub("`([^`]+)`", r"<code>\1</code>", str(escape(text))))
