import io
import os
import shutil
from pathlib import Path

import pandas as pd
import pytest
from PIL import Image

from cylheat import project
from cylheat.archive.reader import Archive
from cylheat.site import write_site

_BROWSERS = ("chromium", "chromium-browser", "google-chrome")
_KEEP_SAVED = """() => void (window.saved = new Promise(
    (done) => (cylheat.save = (name, blob) => done(blob.text()))))"""
_TRAVEL = """(to) => new Promise((done, fail) => {
    setTimeout(() => fail(new Error("the address did not change")), 30000);
    addEventListener("hashchange", () => done(), {once: true});
    typeof to === "number" ? history.go(to) : (location.hash = to);
})"""


@pytest.fixture(scope="session")
def archive(uncontributed):
    return Archive(uncontributed)


@pytest.fixture(scope="session")
def root(tmp_path_factory, archive):
    """The committed archive, with a blank picture in the place of each figure."""
    folder = tmp_path_factory.mktemp("root")
    shutil.copytree(archive.folder, folder / project.ARCHIVE)
    for name in ("raw", "schemas"):
        shutil.copytree(archive.folder.parents[1] / name, folder / name)
    for path in archive.table("figures")["path"].dropna().unique():
        (folder / path).parent.mkdir(parents=True, exist_ok=True)
        Image.new("1", (1200, 800)).save(folder / path)
        (folder / path).with_suffix(".svg").write_text('<svg xmlns="http://www.w3.org/2000/svg"/>')
    return folder


@pytest.fixture(scope="session")
def site(tmp_path_factory, root):
    folder = tmp_path_factory.mktemp("site") / "a site #1"
    folder.mkdir()
    write_site(folder, root)
    return folder


def _no_browser(reason):
    if os.environ.get("CYLHEAT_NEED_BROWSER"):
        pytest.fail(f"{reason}, and CYLHEAT_NEED_BROWSER is set")
    pytest.skip(reason)


def pytest_generate_tests(metafunc):
    """A module that sets IN_FIREFOX_TOO runs in both browsers."""
    if getattr(metafunc.module, "IN_FIREFOX_TOO", False) and "browser" in metafunc.fixturenames:
        metafunc.parametrize("browser", ["chromium", "firefox"], indirect=True, scope="module")


def _chromium(playwright):
    """The system's, or else Playwright's own."""
    found = next(filter(None, map(shutil.which, _BROWSERS)), None)
    path = found or playwright.chromium.executable_path
    if not Path(path).is_file():
        _no_browser("there is no Chromium; `./run playwright install chromium` gets one")
    arguments = ["--no-sandbox"] if os.geteuid() == 0 else []
    return playwright.chromium.launch(executable_path=path, args=arguments)


def _firefox(playwright):
    """Debian's, driven by WebDriver BiDi."""
    path = shutil.which("firefox-esr")
    if not path:
        pytest.skip("there is no firefox-esr")
    return playwright.firefox.launch(channel="moz-firefox", executable_path=path)


@pytest.fixture(scope="module")
def browser(request):
    try:
        from playwright.sync_api import sync_playwright
    except ImportError:
        _no_browser("Playwright is not installed")
    launch = _firefox if getattr(request, "param", None) == "firefox" else _chromium
    with sync_playwright() as playwright:
        launched = launch(playwright)
        yield launched
        launched.close()


@pytest.fixture
def visit(browser, site):
    """visit(path): that page, opened from disk and offline.

    The test fails if the page logs an error or asks for anything outside its folder.
    `page.loaded` lists the addresses that it asked for.
    """
    from playwright.sync_api import expect

    expect.set_options(timeout=30_000)
    contexts, faults = [], []

    def open_page(path, folder=site, phone=False):
        size = {"width": 360, "height": 740} if phone else {"width": 1366, "height": 900}
        contexts.append(browser.new_context(viewport=size, has_touch=phone, offline=True))
        page = contexts[-1].new_page()
        page.loaded, page.faults = [], faults

        def asked(request):
            page.loaded.append(request.url)
            if not request.url.startswith((f"{folder.as_uri()}/", "blob:")):
                faults.append(f"asked for {request.url}")

        page.on("request", asked)
        page.on("console", lambda message: faults.append(message.text))
        page.on("pageerror", lambda error: faults.append(str(error)))
        page.goto(f"{folder.as_uri()}/{path}")
        if page.locator("#plot").count():
            expect(page.locator("#plot")).to_have_attribute("aria-busy", "false")
        if page.locator("#answer").count():
            expect(page.locator("#answer")).not_to_be_empty()
        if page.locator("#grid").count():
            expect(page.locator("#grid")).to_have_attribute("aria-busy", "false")
        return page

    yield open_page
    for context in contexts:
        context.close()
    assert faults == []


@pytest.fixture(scope="session")
def downloaded():
    """downloaded(button): press it, and read the CSV that it saves."""

    def saved(button):
        page = button.page
        if page.context.browser.browser_type.name == "firefox":  # it reports no download
            page.evaluate(_KEEP_SAVED)
            button.click()
            return io.StringIO(page.evaluate("window.saved"))
        with page.expect_download() as started:
            button.click()
        return started.value.path()

    def press(button):
        return pd.read_csv(saved(button), dtype={"record": "str", "setting": "str"})

    return press


@pytest.fixture(scope="module")
def expect(browser):
    """Playwright's assertions, which wait for the page."""
    from playwright.sync_api import expect

    return expect


@pytest.fixture(scope="module")
def settled(expect):
    """settled(page): the page, once nothing in it is loading."""

    def wait(page):
        expect(page.locator("[aria-busy=true]")).to_have_count(0)
        return page

    return wait


@pytest.fixture(scope="module")
def travel(settled):
    """travel(page, -1) goes Back within a page, and travel(page, "re=2..") follows a link to it."""

    def go(page, to):
        page.evaluate(_TRAVEL, to)
        return settled(page)

    return go


@pytest.fixture(scope="module")
def reload(settled):
    """reload(page): the page, reloaded from within.

    Playwright's own `reload` and `go_back` ask the browser, which may not yet know of an address
    that the page stored a moment ago. Use this and `travel` in their place.
    """

    def again(page):
        with page.expect_event("load"):
            page.evaluate("setTimeout(() => location.reload())")
        return settled(page)

    return again
