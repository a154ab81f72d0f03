"""Markdown, with equations in LaTeX, as HTML that needs no script."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import pairwise
from typing import Any

from latex2mathml.converter import convert
from markdown_it import MarkdownIt
from markdown_it.token import Token
from markupsafe import Markup, escape
from mdit_py_plugins.anchors import anchors_plugin
from mdit_py_plugins.dollarmath import dollarmath_plugin

from cylheat.site.equations import typeset

#: Gives the address that a link or an image has in the site, or None if it has none.
Resolver = Callable[[str], str | None]
_ALLOWED_TAG = re.compile(r"&lt;(/?(?:details|summary|br|sub|sup|kbd)(?: open| ?/)?)&gt;")
_COMMENT = re.compile(r"<!--.*?-->", re.DOTALL)
#: A table's cell of more characters than this is given room, and the table scrolls if it must.
_LONG_CELL = 60


@dataclass
class Section:
    """A heading, and the plain text from it to the next."""

    level: int
    anchor: str
    title: str
    text: str = ""


@cache
def mathml(latex: str, display: bool = False) -> Markup:
    """An equation as MathML. One that cannot be typeset is shown as it was written."""
    try:
        text = convert(latex, display="block" if display else "inline")
    except Exception:  # latex2mathml's errors have no common base
        return Markup('<code class="latex">{}</code>').format(latex)
    text = text.replace("<mo>&#x0002F;</mo>", '<mo lspace="0" rspace="0">/</mo>')
    start = f'<math alttext="{escape(latex.strip())}"'
    return Markup(start + text.removeprefix('<math xmlns="http://www.w3.org/1998/Math/MathML"'))


def _raw_html(_renderer: Any, tokens: Sequence[Token], index: int, *_: Any) -> str:
    """Comments go, a few harmless tags stay, and any other markup becomes text."""
    return _ALLOWED_TAG.sub(r"<\1>", str(escape(_COMMENT.sub("", tokens[index].content))))


def _code(_renderer: Any, tokens: Sequence[Token], index: int, *_: Any) -> str:
    token = tokens[index]
    if not token.meta.get("equation"):
        return f"<code>{escape(token.content)}</code>"
    lines = "".join(f"<div>{line}</div>" for line in typeset(token.content).lines)
    return f'<div class="formula" data-text="{escape(token.content)}">{lines}</div>'


@cache
def _parser() -> MarkdownIt:
    parser = MarkdownIt("commonmark").enable(["table", "strikethrough"])
    parser.use(anchors_plugin, max_level=6)
    strict = {"allow_labels": False, "allow_digits": False, "allow_space": False}  # as on GitHub
    parser.use(dollarmath_plugin, double_inline=True, **strict)

    def block(_renderer: Any, tokens: Sequence[Token], index: int, *_: Any) -> str:
        return f'<span class="equation">{mathml(tokens[index].content, True)}</span>\n'

    rules: dict[str, Callable[..., str]] = {
        "code_inline": _code,
        "html_block": _raw_html,
        "html_inline": _raw_html,
        "math_inline": lambda _renderer, tokens, index, *_: str(mathml(tokens[index].content)),
        "math_inline_double": block,
        "math_block": block,
        "table_open": lambda *_: '<div class="scroll" tabindex="0"><table class="plain">\n',
        "table_close": lambda *_: "</table></div>\n",
    }
    for name, rule in rules.items():
        parser.add_render_rule(name, rule)
    return parser


def _mark_cells(tokens: Sequence[Token]) -> None:
    """Mark a table's long cells, and the code in a column that is headed "equation"."""
    headings: list[str] = []
    column = 0
    for token, inside in pairwise(tokens):
        if token.type == "table_open":
            headings = []
        elif token.type == "th_open":
            headings.append(inside.content.lower())
        elif token.type == "td_open":
            if len(_plain(inside)) > _LONG_CELL:
                token.attrs["class"] = "long"
            for child in inside.children or []:
                child.meta["equation"] = headings[column] == "equation" and "=" in child.content
        column = 0 if token.type == "tr_open" else column + (token.type == "td_close")


def parse(text: str) -> list[Token]:
    tokens = _parser().parse(text)
    _mark_cells(tokens)
    return tokens


def _plain(token: Token) -> str:
    if token.children is not None:
        return "".join(map(_plain, token.children))
    if token.type in ("text", "code_inline", "fence", "code_block"):
        return token.content
    return " " if token.type.endswith("break") else ""


def sections(tokens: Sequence[Token]) -> list[Section]:
    """The sections of a parsed page. Text before the first heading belongs to none."""
    found: list[Section] = []
    for before, token in zip([None, *tokens], tokens, strict=False):
        if before and before.type == "heading_open":
            found.append(Section(int(before.tag[1]), str(before.attrs["id"]), _plain(token)))
        elif found and (text := _plain(token)):
            found[-1].text += f"{text} "
    return found


def _relink(children: list[Token], resolve: Resolver) -> None:
    """Point links and images into the site. One that leads nowhere there becomes its text."""
    dead = False
    for token in children:
        if token.type == "link_open":
            address = resolve(str(token.attrs["href"]))
            token.attrs["href"], dead = address or "", address is None
        if token.type in ("link_open", "link_close"):
            token.hidden = dead
        elif token.type == "image":
            address = resolve(str(token.attrs["src"]))
            if address is None or "://" in address:
                token.type, token.content = "text", _plain(token)
            else:
                token.attrs |= {"src": address, "loading": "lazy"}


def render(tokens: Sequence[Token], resolve: Resolver = lambda _: None) -> Markup:
    for token in tokens:
        _relink(token.children or [], resolve)
    parser = _parser()
    return Markup(parser.renderer.render(tokens, parser.options, {}))
