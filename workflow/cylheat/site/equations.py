"""Typeset the plain-text equations of correlations and fits as MathML, and define their symbols."""

import re
from collections.abc import Mapping
from dataclasses import dataclass

from markupsafe import Markup, escape

#: What each symbol means. Any other is a constant, or its equation or remark defines it.
SYMBOLS = {
    "Nu": "Nusselt number, h D / k",
    "Re": "Reynolds number, ρ U D / μ",
    "Pr": "Prandtl number",
    "Pe": "Péclet number, Re Pr",
    "Kn": "Knudsen number, the mean free path over the diameter",
    "M": "Mach number",
    "T∞": "temperature of the stream, in K (its total temperature, at speed)",
    "Ts": "temperature of the surface, in K",
    "Tf": "film temperature, the mean of the stream's and the surface's, in K",
    "Prs": "Prandtl number at the surface's temperature",
    "μ": "viscosity at the stream's temperature",
    "μs": "viscosity at the surface's temperature",
    "ν∞": "kinematic viscosity at the stream's temperature",
    "νf": "kinematic viscosity at the film temperature",
    "Nu_t": "Nusselt number with end loss removed, at the total temperature",
    "Nu''": "Nusselt number before end loss is removed",
    "T_t": "total temperature of the stream",
    "Nu_m": "Nusselt number at the film temperature",
    "Re_m": "Reynolds number at the film temperature",
    "T_m": "film temperature",
    "T_a": "temperature of the air",
    "step_k": "the step, in K; one constant",
    "l": "latent heat",
    "t": "temperature",
    "K*": "wall conduction parameter of the tube",
}
_TOKEN = re.compile(r"\s+|K\*|\d+(?:,\d{3})*(?:\.\d+)?|[^\W\d]\w*(?:∞|'')?|.")
_SUBSCRIPTED = re.compile(r"(T|Pr|μ|ν)([sf∞])|([^\W\d_]{1,2})_(\w+)|([a-z])(\d)")
_UNITS = {"K": "K", "F": "°F"}
_CLOSING = {"(": ")", "[": "]", "{": "}"}
_BREAKS = ("<mo>=</mo>", "<mo>+</mo>", "<mo>,</mo>")
_SPACE = '<mspace width="0.22em"></mspace>'


@dataclass
class Equation:
    """`lines` are its parts, typeset; `symbols` are pairs of a typeset symbol and its meaning."""

    lines: list[Markup]
    symbols: list[tuple[Markup, str]]


def _atom(token: str) -> str:
    text = escape(token)
    if token == "K*":
        return "<msup><mi>K</mi><mo>∗</mo></msup>"
    if parts := _SUBSCRIPTED.fullmatch(token):
        base, index = filter(None, parts.groups())
        return f'<msub><mi>{base}</mi><mi mathvariant="normal">{index}</mi></msub>'
    if token[0].isdigit():
        return f"<mn>{text}</mn>"
    if token in _UNITS:
        return f"<mtext>{_UNITS[token]}</mtext>"
    if token[0].isalpha():
        return f"<mi>{str(text).replace('_', ' ').replace('&#39;&#39;', '″')}</mi>"
    tight = ' lspace="0" rspace="0" stretchy="false"' if token in "/.)]}" else ""
    return f"<mo{tight}>{'−' if token == '-' else text}</mo>"


def _exponent(tokens: list[str]) -> str:
    sign = _atom(tokens.pop(0)) if tokens[:1] in (["-"], ["−"]) else ""
    token = tokens.pop(0) if tokens else " "
    body = "".join(_row(tokens, _CLOSING[token])) if token in _CLOSING else _atom(token)
    return f"<mrow>{sign}{body}</mrow>"


def _row(tokens: list[str], end: str | None = None) -> list[str]:
    """Take tokens up to the bracket `end`. A space shows only between two factors or words."""
    row: list[str] = []
    while tokens and (token := tokens.pop(0)) != end:
        if token.isspace():
            factor_follows = tokens and (tokens[0][0].isalnum() or tokens[0] in _CLOSING)
            if row and factor_follows and not row[-1].startswith("<mo>"):
                row.append(_SPACE)
        elif token == "^" and row:
            row[-1] = f"<msup>{row[-1]}{_exponent(tokens)}</msup>"
        elif token in _CLOSING:
            inner = "".join(_row(tokens, _CLOSING[token]))
            left, right = (f'<mo stretchy="false">{b}</mo>' for b in (token, _CLOSING[token]))
            row.append(f"<mrow>{left}{inner}{right}</mrow>")
        else:
            row.append(_atom(token))
    return row


def _line(text: str) -> Markup:
    """A browser breaks no line inside MathML, so each term is an element of its own."""
    terms = [""]
    for piece in _row(_TOKEN.findall(text.strip())):
        terms[-1] += piece
        if piece in _BREAKS or piece == _SPACE:
            terms[-1] += "<mi></mi>" if piece in _BREAKS else ""
            terms.append("")
    return Markup("".join(f"<math>{term}</math>" for term in terms if term))


def used_constants(text: str, constants: Mapping[str, float]) -> dict[str, float]:
    """The constants that an equation names. It may have the values of others written in.

    >>> used_constants("Nu = 0.24 + b Re^0.45", {"a": 0.24, "b": 0.56})
    {'b': 0.56}
    """
    tokens = _TOKEN.findall(text)
    return {name: value for name, value in constants.items() if name in tokens}


def typeset(text: str) -> Equation:
    """An equation in which ^ raises, a space multiplies, and a semicolon starts a new part.

    >>> print(typeset("Re^(1/2)").lines[0].striptags(), typeset("Nu = 2; x = 1").symbols[0][1])
    Re1/2 Nusselt number, h D / k
    """
    text = text.replace("²", "^2")
    used = dict.fromkeys(token for token in _TOKEN.findall(text) if token in SYMBOLS)
    symbols = [(_line(symbol), SYMBOLS[symbol]) for symbol in used]
    return Equation([_line(part) for part in text.split("; ")], symbols)
