"""A numpy-style docstring as HTML."""

import re
import textwrap
from collections.abc import Iterator

from markupsafe import Markup

from cylheat.site import formats, markup

_HEADING = re.compile(r"^(\w[\w ]*)\n-{3,}$", re.MULTILINE)
_EXAMPLE = re.compile(r"^>>> .*(?:\n.+)*", re.MULTILINE)
_MARKED = re.compile(r"\$|\]\(|:`|\n\n.|^[ >*+-]|^\d+\. ", re.MULTILINE)
_ROLE = re.compile(r":\w+:`~?")
#: Sections that list names, each with its meaning indented below it.
_LISTS = ("Parameters", "Other Parameters", "Attributes", "Returns", "Yields", "Raises", "Warns")


def _prose(text: str) -> Markup:
    """Paragraphs and doctests. A star in a docstring multiplies, and never marks emphasis."""
    if not _MARKED.search(text):  # most are one plain paragraph, and parsing takes time
        return Markup("<p>{}</p>\n").format(formats.with_code(text.strip().replace("``", "`")))
    pieces = re.split(r"(`+[^`]*`+|^>>> .*(?:\n.+)*|^ {4}.*)", _ROLE.sub("`", text), flags=re.M)
    pieces[::2] = [piece.replace("*", r"\*") for piece in pieces[::2]]
    fenced = _EXAMPLE.sub(lambda example: f"```\n{example[0]}\n```", "".join(pieces))
    return markup.render(markup.parse(fenced))


def _entries(text: str) -> Iterator[Markup]:
    for entry in re.split(r"\n(?=\S)", text):
        term, _, meaning = entry.partition("\n")
        described = _prose(textwrap.dedent(meaning))
        yield Markup("<dt><code>{}</code></dt><dd>{}</dd>").format(term.strip("`"), described)


def _section(title: str, text: str) -> Markup:
    listed = title in _LISTS and re.match(r".+\n +\S", text)
    body = (
        Markup('<dl class="facts">{}</dl>').format(Markup().join(_entries(text)))
        if listed
        else _prose(text)
    )
    return Markup("<h4>{}</h4>{}").format(title, body)


def html(docstring: str) -> Markup:
    r"""The docstring's opening, then each of its sections.

    >>> print(html("Add.\n\nParameters\n----------\nx\n    In K.").replace("\n", ""))
    <p>Add.</p><h4>Parameters</h4><dl class="facts"><dt><code>x</code></dt><dd><p>In K.</p></dd></dl>
    """  # noqa: E501
    opening, *rest = _HEADING.split(docstring)
    parts = zip(rest[::2], rest[1::2], strict=True)
    return _prose(opening) + Markup().join(_section(t, text.strip("\n")) for t, text in parts)
