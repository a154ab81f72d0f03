"""Every citation here is made up."""

from types import SimpleNamespace

import bibtexparser
import pytest
from bibtexparser.middlewares import SeparateCoAuthors, SplitNameParts

from cylheat.archive.citing import bibtex
from cylheat.errors import InputError
from cylheat.inputs.bibtex import read_citation

ARTICLE = r"""% a comment
@string{j = "Journal of {N}othing"}
@ARTICLE{Key,
  Author = {M\"uller, J{\'e}r\^ome and van der \v{Z}uk, A. and {Fish and Chips Ltd}},
  TITLE = "{Heat} at 5% of {R\&D}: $\alpha$, \emph{Stra\ss e} {\it a}\texttt{n}\mbox{d} <b>x_1</b>",
  journal = j, volume = 6, number = {3}, pages = {357--384},
  year = {1959}, month = oct,
  doi = {10.0000/a\_b}, url = {https://example.org/~a_b%20c},
}
"""


@pytest.fixture
def read(tmp_path):
    def run(text, key="new", encoding="utf-8"):
        (tmp_path / "a.bib").write_bytes(text.encode(encoding))
        return read_citation(tmp_path / "a.bib", key)

    return run


def test_latex_becomes_text_and_text_stays_text(read):
    citation, label = read(ARTICLE)
    assert citation.authors == ["Müller, Jérôme", "van der Žuk, A.", "{Fish and Chips Ltd}"]
    assert citation.title == "Heat at 5% of R&D: α, Straße and <b>x_1</b>"
    assert (citation.type, citation.year, citation.month) == ("article", 1959, 10)
    assert (citation.doi, citation.url) == ("10.0000/a_b", "https://example.org/~a_b%20c")
    assert str(citation).endswith("Journal of Nothing, 6(3), 357\N{EN DASH}384, 1959.")
    assert label == "Müller et al. 1959"


def test_our_own_references_read_back_the_same(read):
    citation, _ = read(ARTICLE.replace("<b>", r"\{ \textbackslash{} \textasciitilde{} \$"))
    assert read(bibtex([SimpleNamespace(id="new", citation=citation)]))[0] == citation


@pytest.mark.parametrize(
    ("author", "surnames", "shown"),
    [
        (
            "{National Bureau of Standards}",
            ["{National Bureau of Standards}"],
            "National Bureau of",
        ),
        (r"{Barnes and Noble, R\&D} and Al Bo", [r"{Barnes and Noble, R\&D}", "Bo"], "Barnes"),
        ("Ana {Ruiz Paz}", ["Ruiz Paz"], "Ruiz Paz, Ana"),
        (r"{\"O}l, {\AA}.", ["Öl"], "Öl, Å"),
    ],
)
def test_bibtex_parts_our_names_as_it_parts_the_users(read, author, surnames, shown):
    citation, _ = read(f"@misc{{a, author = {{{author}}}, title = {{T}}, year = 1950}}")
    ours = bibtex([SimpleNamespace(id="new", citation=citation)])
    steps = [SeparateCoAuthors(), SplitNameParts()]
    names = bibtexparser.parse_string(ours, append_middleware=steps).entries[0]["author"]
    assert [" ".join(name.last) for name in names] == surnames
    assert str(citation).startswith(shown)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_any_usual_encoding_is_read(read, encoding):
    text = "@phdthesis{a,\r\n author={Öl, Å.}, title={Wärme}, school={X}, year=1933}"
    citation, label = read(text, encoding=encoding)
    assert (citation.title, citation.institution, label) == ("Wärme", "X", "Öl 1933")


def test_the_sources_id_picks_one_of_several_entries(read):
    assert read(ARTICLE + "@book{b, title={B}, date={1901-02-03}}", key="B")[0].year == 1901


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("", "a.bib holds no BibTeX entry"),
        ("\n\n@misc{a, title={A, year=1950}", "a.bib, line 3: this entry cannot be read"),
        ("@misc{a,\n title={A}\n year={1950}}", "a.bib, line [12]"),
        ("@misc{a,\n title={A},\n year={soon}}", "a.bib, line 3, year"),
        ("\n@misc{a, year=1950}", "a.bib, line 2, title"),
        ("@misc{a,\n title={\\mine{A}}, year=1950}", r"line 2, title: the command \\mine"),
        ('@misc{a,\n title="A" # "B", year=1950}', "line 2, title"),
        ("@misc{a, title={A}, title={B}, year=1950}", "stands twice"),
        ("@misc{a, title={A}, year=1950}\n@misc{b, title={B}, year=1950}", "line 2: .* second"),
    ],
)
def test_a_fault_names_its_file_and_line(read, text, words):
    with pytest.raises(InputError, match=words):
        read(text)
