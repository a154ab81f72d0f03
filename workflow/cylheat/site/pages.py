"""Render the pages. Every value is escaped on its way into one."""

from collections import Counter, defaultdict
from pathlib import Path
from typing import Any

import jinja2

import cylheat
from cylheat.archive.provenance import records
from cylheat.archive.reader import CHECKSUMS, Archive
from cylheat.correlations.forms import PR_AIR
from cylheat.files import sha256
from cylheat.site import downloads, formats
from cylheat.site.audit import audited_tables
from cylheat.site.scoreboard import scoreboard
from cylheat.site.sources import SHARED, Row
from cylheat.site.store import created

_PAGES = ("index", "sources", "correlations", "claims", "audit", "download")
_LISTS = ("claims", "errata", "gaps", "figures", "fits")
#: A page lists at most this many errata, and links to the file of them all.
MOST_ERRATA = 500


def _by_source(rows: list[Row]) -> dict[str, list[Row]]:
    grouped = defaultdict(list)
    for row in rows:
        grouped[row["source"]].append(row)
    return grouped


def _environment(folder: Path) -> jinja2.Environment:
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(Path(__file__).with_name("templates")),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        finalize=lambda value: "" if value is None else value,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    environment.filters |= {
        "number": formats.number,
        "unit": formats.unit,
        "with_code": formats.with_code,
        "size": lambda path: formats.size((folder / path).stat().st_size),
        "pairs": lambda rows, key, label: [(row[key], row[label]) for row in rows],
        "csv": downloads.csv_path,
        "parquet": downloads.parquet_path,
    }
    return environment


def _context(archive: Archive, sources: list[Row], drawings: list[Row]) -> dict[str, Any]:
    lists = {name: records(archive.table(name)) for name in _LISTS}
    return {
        **{name: _by_source(rows) for name, rows in lists.items()},
        "sources": sources,
        "drawings": _by_source(drawings),
        "audited": _by_source(audited_tables(archive)),
        "board": scoreboard(archive, sources),
        "verdicts": Counter(claim["verdict"] for claim in lists["claims"]),
        "package": archive.package,
        "resources": {name: archive.resources[name] for name in downloads.shared_tables(archive)},
        "shared": SHARED,
        "bibtex": (archive.folder / "references.bib").read_text(encoding="utf-8"),
        "version": cylheat.__version__,
        "digest": sha256(archive.folder / CHECKSUMS)[:12],
        "zip": downloads.ZIP,
        "pr_air": PR_AIR,
        "most_errata": MOST_ERRATA,
    }


def write_pages(
    folder: Path, archive: Archive, sources: list[Row], drawings: list[Row], repository: str | None
) -> None:
    environment = _environment(folder)
    context = _context(archive, sources, drawings) | {"repository": repository}

    def render(template: str, path: str, **own: Any) -> None:
        place = {"root": "../" * path.count("/"), "page": template}
        text = environment.get_template(f"{template}.html").render(context | place | own)
        created(folder / path).write_text(text, encoding="utf-8")

    for name in _PAGES:
        render(name, f"{name}.html")
    for source in sources:
        render("source", f"sources/{source['source']}.html", source=source)
