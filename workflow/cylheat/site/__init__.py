"""A static site of the archive and the manual, which opens from disk with no network."""

import shutil
from pathlib import Path

from cylheat import project
from cylheat.archive.reader import Archive
from cylheat.files import files_in
from cylheat.site.asking import Validated, write_sheets
from cylheat.site.calculator import write_calculator
from cylheat.site.downloads import write_downloads
from cylheat.site.gallery import copy_figures
from cylheat.site.manual import Manual, Page
from cylheat.site.pages import write_pages
from cylheat.site.plot import write_plot
from cylheat.site.sources import read_sources, write_source_data
from cylheat.site.units import write_units


def write_site(
    folder: Path,
    root: Path,
    repository: str | None = None,
    pages: dict[str, Page] | None = None,
    validated: Validated | None = None,
) -> None:
    """Fill an empty folder from the archive and the figures of the project in `root`.

    `repository` is the web address of the project's repository, if it has one. `pages` is its
    manual, if that is parsed already, and `validated(source)` gives a source whose raw files are
    read already.
    """
    archive = Archive(root / project.ARCHIVE)
    sources = read_sources(archive)
    (folder / "static").mkdir(parents=True)
    for path in files_in(Path(__file__).with_name("static")):
        shutil.copyfile(path, folder / "static" / path.name)
    drawings = copy_figures(folder, root, archive)
    write_sheets(folder, root, sources, validated)
    write_source_data(folder, archive, sources)
    write_downloads(folder, archive)
    write_units(folder)
    write_plot(folder, archive, sources)
    write_calculator(folder, archive)
    manual = Manual(folder, root, repository or None, pages)
    write_pages(folder, archive, sources, drawings, manual)
