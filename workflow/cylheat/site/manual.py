"""The README and docs/ as pages of the site."""

import posixpath
import re
import shutil
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from urllib.parse import quote, unquote, urlsplit

from markdown_it.token import Token
from markupsafe import Markup

from cylheat import project
from cylheat.site import markup
from cylheat.site.store import created

README, CONTRIBUTING = "README.md", "CONTRIBUTING.md"
_PICTURES = (".png", ".svg", ".jpg", ".jpeg")
_LISTED = re.compile(r"^\|\s*\[([^]]+)\]\((docs/[^)#/]+\.md|CONTRIBUTING\.md)\)", re.MULTILINE)
#: Files of a build that the site has a copy of, by the start of their paths.
_COPIES = {
    project.ARCHIVE.as_posix(): "downloads/archive",
    project.FIGURES.as_posix(): "figures",
    project.OVERVIEW.as_posix(): f"figures/{project.ALL_SOURCES}/overview.png",
}
#: Pages that tell, for a reader of the site, what these files and folders hold.
_STAND_INS = {
    project.ARCHIVE.as_posix(): "download.html",
    f"{project.ARCHIVE.as_posix()}/{README}": "download.html#files",
    "CITATION.cff": "download.html#cite",
    "docs": "manual/index.html",
    "docs/sources": "sources.html",
}


@dataclass
class Page:
    """One Markdown file. `origin` is its path in the repository."""

    origin: str
    tokens: list[Token]
    label: str = ""

    @property
    def path(self) -> str:
        own = self.origin.removeprefix("docs/").removesuffix(".md")
        name = {README: "index", CONTRIBUTING: "contributing"}.get(self.origin, own)
        return f"manual/{name}.html"

    @cached_property
    def sections(self) -> list[markup.Section]:
        return markup.sections(self.tokens)

    @property
    def title(self) -> str:
        return self.sections[0].title if self.sections else Path(self.origin).stem


def _home(root: Path) -> Path:
    """The folder of the project's own manual, or else of the one that came with the package."""
    return root if (root / README).is_file() and (root / "docs").is_dir() else project.BUNDLED


def parsed_pages(root: Path) -> dict[str, Page]:
    """The manual's pages by their paths, in the order in which the README lists them."""
    home = _home(root)
    texts = {
        path.relative_to(home).as_posix(): path.read_text("utf-8-sig", "replace")
        for path in [home / README, home / CONTRIBUTING, *sorted((home / "docs").rglob("*.md"))]
        if path.is_file()
    }
    listed = {name: label for label, name in _LISTED.findall(texts.get(README, ""))}
    labels = {README: "Overview"} | listed
    order = [*labels, *sorted(texts, key=lambda name: (name.count("/") > 1, name.lower()))]
    return {
        name: Page(name, markup.parse(texts[name]), labels.get(name, "").replace("`", ""))
        for name in dict.fromkeys(order)
        if name in texts
    }


class Manual:
    """The manual of the project in `root`, as part of the site in `folder`."""

    def __init__(
        self, folder: Path, root: Path, repository: str | None, pages: dict[str, Page] | None = None
    ) -> None:
        self.folder, self.repository, self.home = folder, repository, _home(root)
        self.pages = pages or parsed_pages(root)

    @property
    def _repository_page(self) -> str:
        return (self.repository or "").rstrip("/").removesuffix(".git")

    @property
    def new_issue(self) -> str:
        """Where to send a correction. We know the address of a new issue only on GitHub."""
        is_github = urlsplit(self._repository_page).hostname == "github.com"
        return self._repository_page + "/issues/new/choose" * is_github

    def address(self, target: str, anchor: str = "") -> str | None:
        """The site's address for a path of the repository, if it has one."""
        if target in self.pages:
            page = self.pages[target]
            known = any(section.anchor == anchor for section in page.sections)
            return quote(page.path) + (f"#{anchor}" if known else "")
        if target in _STAND_INS:
            return _STAND_INS[target]
        for start, place in _COPIES.items():
            copy = place + target.removeprefix(start)
            if target.startswith(start) and (self.folder / copy).is_file():
                return quote(copy)
        if target.endswith(_PICTURES) and (self.home / target).is_file():
            shutil.copyfile(self.home / target, created(self.folder / "manual/files" / target))
            return quote(f"manual/files/{target}")
        return None

    def _resolve(self, page: Page, link: str) -> str | None:
        parts = urlsplit(link)
        if parts.scheme:
            return link
        beside = posixpath.join(posixpath.dirname(page.origin), unquote(parts.path))
        target = posixpath.normpath(beside) if parts.path else page.origin
        if target.startswith(("../", "/")):
            return None
        if inside := self.address(target, unquote(parts.fragment)):
            return "../" * page.path.count("/") + inside
        committed = not target.startswith("derived/")
        if self.repository and committed:
            return f"{self._repository_page}/blob/HEAD/{quote(target)}"
        return None

    def html(self, page: Page) -> Markup:
        return markup.render(page.tokens, lambda link: self._resolve(page, link))
