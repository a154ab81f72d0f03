"""Render the pages. Every value is escaped on its way into one."""

from collections import Counter, defaultdict
from pathlib import Path
from typing import Any

import jinja2

from cylheat.archive.citing import cite
from cylheat.archive.reader import Archive, archive_code
from cylheat.correlations.forms import PR_AIR
from cylheat.prediction import interval
from cylheat.site import docstrings, downloads, equations, formats, headings, store
from cylheat.site.asking import progress
from cylheat.site.audit import audited_tables
from cylheat.site.manual import Manual
from cylheat.site.reference import public_modules
from cylheat.site.scoreboard import scoreboard
from cylheat.site.search import write_search
from cylheat.site.sources import SHARED, Row

_PAGES = ("index", "sources", "correlations", "claims", "audit", "help", "download")
_LISTS = (
    *("claims", "errata", "page_readings", "gaps", "figures"),
    *("fits", "scores", "audit_power", "checks"),
)
#: A page lists at most this many errata or page readings, and links to the file of them all.
MOST_ERRATA = 500


def _grouped(rows: list[Row], key: str = "source") -> dict[str, list[Row]]:
    grouped = defaultdict(list)
    for row in rows:
        grouped[row[key]].append(row)
    return grouped


def _listed(folder: Path, archive: Archive, name: str) -> list[Row]:
    """A table that pages list. Each `row` is its place in the copy that a download draws on."""
    rows = store.rows(archive, name)
    most = MOST_ERRATA if name in ("errata", "page_readings") else None
    shown = [row for own in _grouped(rows).values() for row in own[:most]]
    values = [list(row.values()) for row in shown]
    store.put(
        folder, f"lists/{name}", {"names": list(archive.resources[name]["fields"]), "rows": values}
    )
    for place, row in enumerate(shown):
        row["row"] = place
    return rows


def _environment(folder: Path) -> jinja2.Environment:
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(Path(__file__).with_name("templates")),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        finalize=lambda value: "" if value is None else value,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
        auto_reload=False,
    )
    environment.filters |= {
        "number": formats.typeset,
        "digits": formats.digits,
        "measured": formats.measured,
        "tested": formats.tested,
        "unit": formats.unit,
        "words": formats.words,
        "heading": formats.heading,
        "column_heading": headings.heading_html,
        "anchor": formats.anchor,
        "pages": formats.pages,
        "with_code": formats.with_code,
        "typeset": equations.typeset,
        "used_constants": equations.used_constants,
        "docstring": docstrings.html,
        "size": lambda path: formats.size((folder / path).stat().st_size),
        "pairs": lambda rows, key, label: [(row[key], row[label]) for row in rows],
        "csv": downloads.csv_path,
        "parquet": downloads.parquet_path,
    }
    return environment


def _context(folder: Path, archive: Archive, sources: list[Row]) -> dict[str, Any]:
    lists = {name: _listed(folder, archive, name) for name in _LISTS}
    return {
        **{name: _grouped(rows) for name, rows in lists.items()},
        "sources": sources,
        "labels": {source["source"]: source["label"] for source in sources},
        "audited": _grouped(audited_tables(archive, lists)),
        "board": scoreboard(archive, sources, lists["scores"]),
        "progress": progress(archive, sources),
        "verdicts": Counter(claim["verdict"] for claim in lists["claims"]),
        "differing": [claim for claim in lists["claims"] if claim["verdict"] == "differs"],
        "package": archive.package,
        "resources": {name: archive.resources[name] for name in downloads.shared_tables(archive)},
        "shared": SHARED,
        "bibtex": cite(archive=archive.folder),
        "version": archive.version or "1.0.0",
        "digest": archive_code(archive.folder),
        "zip": downloads.ZIP,
        "columns_csv": downloads.COLUMNS,
        "pr_air": PR_AIR,
        "tube_width": interval.TUBE,
        "most_errata": MOST_ERRATA,
    }


def write_pages(
    folder: Path, archive: Archive, sources: list[Row], drawings: list[Row], manual: Manual
) -> None:
    modules, environment = public_modules(), _environment(folder)
    packages = {path: [m for m in modules if m.path == path] for path in (m.path for m in modules)}
    context = _context(folder, archive, sources)
    context |= {"drawings": _grouped(drawings), "manual": manual, "packages": packages}

    def render(template: str, path: str, **own: Any) -> None:
        place = {"root": "../" * path.count("/"), "page": template, "path": path}
        text = environment.get_template(f"{template}.html").render(context | place | own)
        store.created(folder / path).write_text(text, encoding="utf-8")

    for name in _PAGES:
        render(name, f"{name}.html")
    for source in sources:
        own = cite(source["source"], archive=archive.folder)
        render("source", f"sources/{source['source']}.html", source=source, bibtex=own)
    for page in manual.pages.values():
        render("manual", page.path, text=page)
    for path, members in packages.items():
        render("reference", path, modules=members)
    write_search(folder, archive, context, manual, modules)
