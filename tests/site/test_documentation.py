"""The manual, the Python reference and the equations, as the site sets them."""

import inspect
import re
from xml.etree import ElementTree

import pytest

import cylheat
from cylheat import project
from cylheat.site import docstrings, equations
from cylheat.site.manual import Manual
from cylheat.site.reference import public_modules

README = "# Home\n\n| Page | Tells |\n|---|---|\n| [Second](docs/b.md) | b |\n"
PAGE = """# B

## A heading, with `code`

[a](a.md#part) [no anchor](a.md#gone) [home](../README.md) [gone](c.md) [licence](../LICENSE)
[web](https://example.org/x) ![picture](p.png) ![lost picture](q.png)
And <!-- note --> <script>alert(1)</script> and $x^2 < 1$ costs $5 or $6.
"""


def own_manual(tmp_path, repository=None):
    (tmp_path / "docs").mkdir()
    files = {"README.md": README, "docs/b.md": PAGE, "docs/a.md": "# A\n## Part", "docs/p.png": ""}
    for name, text in files.items():
        (tmp_path / name).write_text(text, encoding="utf-8")
    manual = Manual(tmp_path / "site", tmp_path, repository)
    return manual, manual.html(manual.pages["docs/b.md"])


def test_pages_follow_the_readmes_table_and_none_is_left_out(tmp_path):
    assert list(own_manual(tmp_path)[0].pages) == ["README.md", "docs/b.md", "docs/a.md"]


def test_links_lead_into_the_site_or_become_text(tmp_path):
    _, html = own_manual(tmp_path)
    assert re.findall('(?:href|src)="([^"]*)"', html) == [
        "../manual/a.html#part",
        "../manual/a.html",
        "../manual/index.html",
        "https://example.org/x",
        "../manual/files/docs/p.png",
    ]
    assert "gone licence" in html.striptags()
    assert 'id="a-heading-with-code"' in html
    assert (tmp_path / "site/manual/files/docs/p.png").is_file()


def test_a_file_of_the_repository_is_linked_once_that_has_an_address(tmp_path):
    _, html = own_manual(tmp_path, "https://example.org/a/b.git")
    assert 'href="https://example.org/a/b/blob/HEAD/LICENSE"' in html


def test_markup_stays_text_and_only_equations_become_mathml(tmp_path):
    _, html = own_manual(tmp_path)
    assert "&lt;script&gt;" in html
    assert "note" not in html
    assert "costs $5 or $6" in html
    assert html.count("<math") == html.count("<msup>") == 1


def test_every_page_of_the_manual_is_in_the_site_with_its_equations_typeset(site):
    for path in (project.BUNDLED / "docs").rglob("*.md"):
        name = path.relative_to(project.BUNDLED / "docs").with_suffix(".html")
        html = (site / "manual" / name).read_text(encoding="utf-8")
        assert 'class="latex"' not in html, name
        prose = re.sub('<code.*?</code>|alttext="[^"]*"', "", html, flags=re.DOTALL)
        assert re.findall(r"\\[A-Za-z]+|\$\$", prose) == [], name


def test_a_column_of_equations_is_typeset_and_downloads_as_written(visit, downloaded):
    table = visit("manual/cylheat-slip.html").locator(".scroll:has(.formula math)").first
    got = downloaded(table.locator("+ button"))["equation"]
    assert got.tolist() == [cylheat.correlations.get("cylheat_slip").equation]


def test_a_table_of_the_manual_downloads(visit, downloaded):
    page = visit("manual/methods.html")
    got = downloaded(page.get_by_role("button", name="Download CSV").first)
    assert list(got) == page.locator("table").first.locator("th").all_inner_texts()
    assert len(got) == page.locator("table").first.locator("tbody tr").count()


@pytest.mark.parametrize("package", ["cylheat", "cylheat.correlations", "cylheat.hotwire"])
def test_the_reference_has_each_public_name_with_its_docstring_and_arguments(package):
    module = getattr(cylheat, package.partition(".")[2], cylheat)
    entries = {entry.name: entry for each in public_modules() for entry in each.entries}
    public = {name: getattr(module, name) for name in module.__all__}
    for name, thing in public.items():
        if inspect.isfunction(thing) or inspect.isclass(thing):
            entry = entries[f"{package}.{name}"]
            assert entry.docstring == inspect.cleandoc(thing.__doc__)
            if inspect.isfunction(thing):
                assert all(each in entry.signature for each in inspect.signature(thing).parameters)


def test_a_docstring_keeps_its_products_and_its_example():
    html = docstrings.html("Gives a*b*c.\n\nMore.\n\nExamples\n--------\n>>> 2 * 3 < 7\nTrue")
    assert "a*b*c" in html
    assert "<pre><code>&gt;&gt;&gt; 2 * 3 &lt; 7\nTrue" in html


def spelled(element):
    """MathML as plain text again."""
    parts = [element.text or "", *map(spelled, element)]
    return f"{parts[1]}^{parts[2]}" if element.tag == "msup" else "".join(parts)


@pytest.mark.parametrize("law", cylheat.correlations.select("mean"), ids=lambda law: law.name)
def test_a_typeset_equation_loses_no_symbol_and_defines_them_all(law):
    typeset = equations.typeset(law.equation)
    text = spelled(ElementTree.fromstring(f"<all>{''.join(typeset.lines)}</all>"))
    assert re.sub(r"[\s();_]", "", text.replace("−", "-")) == re.sub(
        r"[\s();_]", "", law.equation.replace("−", "-").replace("²", "^2")
    )
    undefined = set(re.findall(r"[A-Zα-ω][A-Za-z_∞]*", law.equation)) - equations.SYMBOLS.keys()
    assert undefined <= {"C", "K", *law.remark.replace("`", "").split()}
