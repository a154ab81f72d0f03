"""BibTeX for an archive and its sources. A build writes it once, and all that shows it reads it."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import asdict
from datetime import date
from typing import TYPE_CHECKING

from cylheat.archive.metadata import AUTHOR, TITLE
from cylheat.archive.reader import Archive, DamagedArchiveError, Place
from cylheat.archive.release import DATE, VERSION
from cylheat.errors import InputError, suggestion

if TYPE_CHECKING:
    from cylheat.tables.source import Source

FILE_NAME = "references.bib"
#: The key of the archive's own entry.
OWN_KEY = "cylheat"
_LATEX = {"\\": r"\textbackslash{}", "~": r"\textasciitilde{}", "^": r"\textasciicircum{}"}
_ENTRY_START = re.compile(r"^(?=@\w+\{[\w-]+,$)", re.MULTILINE)


def _latex(text: object) -> str:
    r"""Text that TeX prints as it is.

    >>> print(_latex("50% of {R&D}"))
    50\% of \textbraceleft{}R\&D\textbraceright{}
    """
    special = _LATEX | {"{": r"\textbraceleft{}", "}": r"\textbraceright{}"}
    return re.sub(r"[\\~^{}%&$#_]", lambda m: special.get(m[0], f"\\{m[0]}"), str(text))


def _address(url: str) -> str:
    """TeX takes an address as it is, so only what would end the field is encoded."""
    return re.sub(r"[{}\\\s]", lambda found: f"%{ord(found[0]):02X}", url)


def _entry(kind: str, key: str, texts: Mapping[str, object]) -> str:
    lines = [f"  {name} = {{{text}}}," for name, text in texts.items() if text]
    return "\n".join([f"@{kind}{{{key},", *lines, "}", ""])


def _author(given: str, shown: str) -> str:
    """One name. A firm's keeps its braces, and within any other "and" parts nothing."""
    return f"{{{_latex(shown)}}}" if given != shown else _latex(shown).replace(" and ", " {and} ")


def _source_entry(source: "Source") -> str:
    fields = asdict(source.citation)
    kind = fields.pop("type")
    fields = {"author": " and ".join(fields.pop("authors")), **fields}
    if kind.endswith("thesis"):
        fields["school"] = fields.pop("institution")
    texts = {name: _latex(value) for name, value in fields.items() if value}
    if "author" in texts:
        texts["author"] = " and ".join(map(_author, source.citation.authors, source.citation.names))
    if "pages" in texts:
        texts["pages"] = texts["pages"].replace("\N{EN DASH}", "--")
    if "url" in texts:
        texts["url"] = _address(fields["url"])
    texts["title"] = f"{{{texts.get('title', '')}}}"  # keeps its capitals
    return _entry(kind, source.id, texts)


def _own_entry(repository: str) -> str:
    released = date.fromisoformat(DATE)
    fields = {
        "author": f"{{{AUTHOR}}}",
        "title": f"{{{TITLE}}}",
        "year": released.year,
        "month": released.month,
        "version": VERSION,
        "howpublished": "Data archive",
        "url": _address(repository),
        # Plain BibTeX styles print no field `version`.
        "note": f"Version {VERSION}. Licensed CC BY 4.0",
    }
    return _entry("misc", OWN_KEY, fields)


def bibtex(sources: Iterable["Source"], repository: str = "") -> str:
    """The text of references.bib: an entry for each source, and one for the archive itself."""
    return "\n".join([*map(_source_entry, sources), _own_entry(repository)])


def cite(*sources: str, archive: Place = None) -> str:
    """Give the BibTeX entries by which to cite the data, as the archive's references.bib has them.

    Parameters
    ----------
    *sources
        The sources whose data you used, such as ``*rows["source"].unique()``. By default, all.
    archive
        The archive's folder, with the same default as in `load`.

    Returns
    -------
    str
        An entry for each source, and last one for the archive, with its year and version.

    Examples
    --------
    >>> [line for line in cite("baldwin1958").splitlines() if line.startswith("@")]
    ['@techreport{baldwin1958,', '@misc{cylheat,']
    """
    path = Archive(archive).folder / FILE_NAME
    try:
        text = path.read_text(encoding="utf-8-sig")
    except (OSError, ValueError):
        raise DamagedArchiveError(
            f"{path} is missing or is not text. `cylheat verify` checks the archive."
        ) from None
    entries = [entry for entry in _ENTRY_START.split(text) if entry.startswith("@")]
    keys = [entry[entry.index("{") + 1 : entry.index(",")] for entry in entries]
    if unknown := [str(name) for name in sources if not isinstance(name, str) or name not in keys]:
        known = [key for key in keys if key != OWN_KEY]
        hint = suggestion(unknown[0], known) or f"It has {', '.join(known)}."
        raise InputError(f'The archive has no source "{unknown[0]}". {hint}')
    wanted = {*sources, OWN_KEY} if sources else set(keys)
    return "".join(entry for key, entry in zip(keys, entries, strict=True) if key in wanted)
