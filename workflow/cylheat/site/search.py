"""What the search box of every page looks through."""

from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any, NamedTuple

from cylheat.archive.reader import Archive
from cylheat.site import formats, store
from cylheat.site.manual import Manual
from cylheat.site.reference import Module
from cylheat.site.sources import Row

_NAMES_IN_A_PART = 5000
_PAGES = {
    "index.html": ("Explore the measurements", "Plot Nu against Re, filter, residuals, download."),
    "correlations.html#calculator": (
        "Calculator for air",
        "The heat-transfer coefficient h of a cylinder or wire, with its interval.",
    ),
    "correlations.html#advice": (
        "Which correlation should I trust?",
        "What to use in each regime, and the scoreboard.",
    ),
    "claims.html": ("Claims", "The reports' statements, tested."),
    "audit.html": ("Audit", "How many misread digits the checks catch."),
    "help.html": (
        "Help to finish the archive",
        "Contribute from a scan: what is most wanted, what is confirmed, and sheets to fill in.",
    ),
    "help.html#correct": ("Send a correction", "Confirm a cell, or report a wrong one."),
    "download.html": ("Download the data", "The archive as a zip of Parquet and CSV files."),
    "download.html#cite": ("How to cite", "Citation, references, BibTeX and licence."),
}


class Hit(NamedTuple):
    title: str
    place: str
    address: str
    text: str


def _manual(manual: Manual, modules: Iterable[Module]) -> Iterator[Hit]:
    for page in manual.pages.values():
        for section in page.sections:
            place = "Manual" if section.level == 1 else f"Manual: {page.title}"
            yield Hit(section.title, place, f"{page.path}#{section.anchor}", section.text)
    for module in modules:
        for entry in module.entries:
            for each in (entry, *entry.members):
                summary = each.docstring.partition("\n\n")[0]
                yield Hit(each.name, "Python", f"{module.path}#{each.name}", summary)


def _parts_of(source: Row, context: dict[str, Any]) -> Iterator[Hit]:
    """A source's printed tables, figures and gaps."""
    name, label = source["source"], source["label"]
    page = f"sources/{name}.html"
    for table in (table for table in source["tables"] if table["layer"] == "tables"):
        text = f"{table['rows']:,} row{'s' * (table['rows'] != 1)}"
        address = f"{page}#table={table['name']}&at=tables"
        yield Hit(table["title"], f"Table of {label}", address, text)
    for figure in (figure for figure in context["figures"][name] if figure["status"] != "new"):
        text = f"{formats.heading(figure['status'])}. {figure['reason'] or ''}"
        address = f"{page}#figure-{formats.anchor(figure['figure'])}"
        title = f"Figure {figure['figure']}: {figure['title']}"
        yield Hit(title, f"Figure of {label}", address, text)
    for gap in context["gaps"][name]:
        address = f"{page}#gap-{gap['row']}"
        yield Hit(f"Missing: {gap['item']}", f"Gap in {label}", address, gap["description"])


def _archive(context: dict[str, Any]) -> Iterator[Hit]:
    for source in context["sources"]:
        name, label = source["source"], source["label"]
        about = f"{source['title']}. {source['summary'] or ''} {source['citation']}"
        yield Hit(label, "Source", f"sources/{name}.html", about)
        yield from _parts_of(source, context)
        for claim in context["claims"][name]:
            text = f"{claim['explanation']} {claim['id']}"
            yield Hit(claim["statement"], f"Claim of {label}", f"claims.html#{claim['id']}", text)
    for name, law in context["board"]["laws"].items():
        text = f"{name}: {law.equation}. {law.citation}"
        yield Hit(law.label, "Correlation", f"correlations.html#law-{name}", text)
    for table in context["shared"]:
        for column, field in context["resources"][table]["fields"].items():
            address = f"download.html#columns-{table}"
            yield Hit(column, f"Column of {table}", address, field.get("description", ""))


def _put_names(folder: Path, archive: Archive, source: Row) -> Row:
    """Store each row's id, run and quality, with the first table that holds it: results lead."""
    tables = [t for t in source["tables"] if t["layer"] == "shared" or not source["added"]]
    rows: dict[str, tuple[str, Any, int, str]] = {}
    for place, table in enumerate(tables):
        fields = archive.resources[table["resource"]]["fields"]
        record = [name for name in ("record", "run", "test") if name in fields][:1]
        columns = ["id", "quality", *record]
        for chunk in store.read(archive, table["resource"], columns, **table["only"]):
            ids, qualities, *runs = (column.to_pylist() for column in chunk.columns)
            for name, quality, *run in zip(ids, qualities, *runs, strict=True):
                rows.setdefault(name, (name, run[0] if run else None, place, quality))
    listed, starts = list(rows.values()), range(0, len(rows), _NAMES_IN_A_PART)
    for part, start in enumerate(starts):
        store.put(folder, f"names/{source['source']}/{part}", listed[start:][:_NAMES_IN_A_PART])
    titles = [{key: table[key] for key in ("name", "title")} for table in tables]
    return {key: source[key] for key in ("source", "label")} | {
        "tables": titles,
        "parts": len(starts),
    }


def write_search(
    folder: Path, archive: Archive, context: dict[str, Any], manual: Manual, modules: list[Module]
) -> None:
    pages = [Hit(title, "Page", address, text) for address, (title, text) in _PAGES.items()]
    hits = [*pages, *_manual(manual, modules), *_archive(context)]
    sources = [_put_names(folder, archive, source) for source in context["sources"]]
    texts = [hit._replace(text=" ".join(hit.text.split())) for hit in hits]
    store.put(folder, "search", {"hits": texts, "sources": sources})
