"""Read a report's citation from a BibTeX file, as plain text."""

import logging
import re
import unicodedata
from pathlib import Path
from typing import Any

import bibtexparser
from bibtexparser.middlewares.names import (
    NameParts,
    parse_single_name_into_parts,
    split_multiple_persons_names,
)
from bibtexparser.model import Entry
from pylatexenc.latex2text import LatexNodes2Text, MacroTextSpec, get_default_latex_context_db

from cylheat.errors import InputError
from cylheat.notes import Note
from cylheat.tables.source import Citation

_MOST_BYTES, _LONGEST_FIELD = 5_000_000, 2_000
#: The kinds of entry that we keep, by their names in BibTeX and biblatex. Any other is `misc`.
_KINDS = {
    **{kind: kind for kind in ("techreport", "phdthesis", "mastersthesis", "article", "book")},
    **{"inproceedings": "inproceedings", "conference": "inproceedings"},
    **{"incollection": "incollection", "report": "techreport"},
}
#: Each text of a citation, and the fields that may give it.
_TEXTS = {
    "title": ("title",),
    "institution": ("institution", "school", "organization"),
    "journal": ("journal", "journaltitle"),
    "booktitle": ("booktitle",),
    "publisher": ("publisher",),
    "volume": ("volume",),
    "number": ("number",),
    "pages": ("pages",),
    "address": ("address", "location"),
    "note": ("note", "howpublished"),
}
_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
#: Commands that print nothing.
_STYLES = "em it bf rm sc sf sl tt relax protect upshape itshape"
_MACROS = {
    **dict.fromkeys(_STYLES.split(), ""),
    **{"textbraceleft": "{", "textbraceright": "}", "textasciitilde": "~", "textasciicircum": "^"},
}
_CONTEXT = get_default_latex_context_db()
_CONTEXT.add_context_category(
    "citations", prepend=True, macros=[MacroTextSpec(*each) for each in _MACROS.items()]
)
for _library in ("bibtexparser", "pylatexenc"):  # we word their complaints ourselves
    logging.getLogger(_library).addHandler(logging.NullHandler())


def _one_line(text: str) -> str:
    text = text.replace("\N{SOFT HYPHEN}", "")
    shown = "".join(" " if unicodedata.category(c) == "Cc" else c for c in text)
    return unicodedata.normalize("NFC", " ".join(shown.split()))


def plain(latex: str) -> str:
    r"""The text that LaTeX would print. A sign that its author forgot to escape stays.

    >>> plain(r'W{\"a}rme\-abgabe of {R\&D} at 5% and $\alpha$')
    'Wärmeabgabe of R&D at 5% and α'
    """
    # The library would drop the arguments of these.
    latex = re.sub(r"\\(mbox|url|texttt|textsf|text(?:sub|super)script)\b", "", latex)
    for name in re.findall(r"\\(?:([a-zA-Z]+)|.)", latex):
        if name and _CONTEXT.get_macro_spec(name) is None:
            raise InputError(Note("contribute.latex_command", name=name))
    signs = "%&#" + "$" * (len(re.findall(r"(?<!\\)\$", latex)) % 2)
    escaped = re.sub(rf"(\\.)|([{signs}])", lambda found: found[1] or f"\\{found[2]}", latex)
    try:
        return _one_line(LatexNodes2Text(_CONTEXT).latex_to_text(escaped))
    except Exception:  # the library raises many kinds of error on a macro without its arguments
        raise InputError(Note("contribute.latex_unread")) from None


def _text_of(path: Path) -> str:
    try:
        if not path.is_file() or path.stat().st_size > _MOST_BYTES:
            raise InputError(Note("contribute.no_bibtex_file", path=path))
        content = path.read_bytes()
    except OSError as error:
        raise InputError(Note("files.unreadable", path=path, cause=error.strerror)) from None
    is_wide = content[:2] in (b"\xff\xfe", b"\xfe\xff")
    try:
        text = content.decode("utf-16" if is_wide else "utf-8-sig")
    except UnicodeError:
        text = content.decode("cp1252", errors="replace")
    return re.sub(r"\r\n?", "\n", text)


def _entry(path: Path, key: str) -> Entry:
    """The file's only entry, or the one with this key."""
    library = bibtexparser.parse_string(_text_of(path))
    named = [entry for entry in library.entries if entry.key.casefold() == key.casefold()]
    for block in library.failed_blocks if not named else ():
        cause = "a key or a field stands twice" if "Duplicate" in type(block).__name__ else ""
        cause = cause or "check its braces, its quotes and the commas between its fields"
        line = (block.start_line or 0) + 1
        raise InputError(Note("contribute.bibtex_unread", path=path, line=line, cause=cause))
    if len(found := named or library.entries) == 1:
        return found[0]
    if not found:
        raise InputError(Note("contribute.no_bibtex_entry", path=path))
    raise InputError(
        Note(
            "contribute.second_bibtex_entry",
            path=path,
            line=(found[1].start_line or 0) + 1,
            key=key,
        )
    )


class _Fields:
    """An entry's fields, whose faults name their line."""

    def __init__(self, path: Path, entry: Entry) -> None:
        self._path, self._entry = path, entry
        self._fields = {field.key.lower(): field for field in entry.fields}

    def fault(self, name: str, cause: str) -> InputError:
        line = (self._fields.get(name, self._entry).start_line or 0) + 1
        return InputError(
            Note("contribute.bibtex_field", path=self._path, line=line, field=name, cause=cause)
        )

    def raw(self, name: str) -> str:
        text = str(self._fields[name].value) if name in self._fields else ""
        if len(text) > _LONGEST_FIELD:
            raise self.fault(name, f"this is longer than {_LONGEST_FIELD:,} characters.")
        if re.search(r'[}"]\s*#|#\s*[{"]|[}"]\s+\w+\s*=\s*[{"\d]', text):
            raise self.fault(name, "write it as one text, with a comma after it.")
        return text

    def text(self, name: str, latex: str | None = None) -> str:
        latex = self.raw(name) if latex is None else latex
        try:
            return plain(latex)
        except InputError as error:
            raise self.fault(name, error.note) from None


def _date(fields: _Fields) -> tuple[int, int | None]:
    name = "date" if fields.raw("date") and not fields.raw("year") else "year"
    date = re.fullmatch(r"([12]\d{3})(?:[a-z]|-(\d\d)(?:-\d\d)?)?", fields.text(name))
    if not date:
        raise fields.fault(name, "a cited report needs its year, in four digits.")
    month = fields.text("month").lower() or date[2] or ""
    numbers = {text: n for n, word in enumerate(_MONTHS, 1) for text in (word, str(n))}
    return int(date[1]), numbers.get(month.lstrip("0")[:3])


def _author(fields: _Fields, name: str, parts: NameParts) -> str:
    """A name as text that BibTeX will part in the same way. A firm's keeps its braces."""
    if not (parts.first or parts.von) and re.fullmatch(r"\{.*\}", name.strip(), re.DOTALL):
        return f"{{{fields.text('author', name)}}}"
    if any(" " in fields.text("author", word) for word in parts.last):
        name = parts.merge_last_name_first
    return fields.text("author", name)


def _label(surnames: list[str], year: int) -> str:
    many = len(surnames) > 2 or surnames[-1] == "others"
    return f"{f'{surnames[0]} et al.' if many else ' and '.join(surnames)} {year}"


def read_citation(path: Path, key: str) -> tuple[Citation, str]:
    """The citation in a BibTeX file, and a short label such as "Collis and Williams 1959".

    Of several entries, `key` picks one. A fault raises InputError with its file and line.
    """
    entry = _entry(path, key)
    fields = _Fields(path, entry)
    texts: dict[str, Any] = {
        name: next(filter(None, map(fields.text, names)), None) for name, names in _TEXTS.items()
    }
    for name in ("doi", "url"):
        texts[name] = _one_line(re.sub(r"\\(?=[_%&#])", "", fields.raw(name))) or None
    if not texts["title"]:
        raise fields.fault("title", "a cited report needs its title.")
    year, month = _date(fields)
    names = [n for n in split_multiple_persons_names(fields.raw("author")) if n.strip("{} ")]
    parts = [parse_single_name_into_parts(name, strict=False) for name in names]
    surnames = [fields.text("author", " ".join(each.von + each.last)) for each in parts]
    citation = Citation(
        type=_KINDS.get(entry.entry_type.lower(), "misc"),  # type: ignore[arg-type]
        authors=[_author(fields, *each) for each in zip(names, parts, strict=True)],
        year=year,
        month=month,
        **texts,
    )
    return citation, _label(surnames, year) if surnames else key
