"""The site as files, with no browser."""

import json
import shutil
import zipfile
from html.parser import HTMLParser
from urllib.parse import unquote, urlsplit

import numpy as np
import pandas as pd
import pytest
from ht.conv_external import Nu_cylinder_Churchill_Bernstein

from cylheat import project
from cylheat.archive.reader import Archive
from cylheat.correlations import slip
from cylheat.errors import InputError
from cylheat.files import files_in, sha256
from cylheat.site import downloads, store, write_site
from cylheat.site.audit import pooled
from cylheat.site.gallery import copy_figures
from cylheat.site.plot import write_plot
from cylheat.spreadsheets.export import csv_text


class Page(HTMLParser):
    def __init__(self, path):
        super().__init__()
        self.links, self.ids, self.pieces = [], [], []
        self.feed(path.read_text(encoding="utf-8"))
        self.text = " ".join("".join(self.pieces).split())

    def handle_starttag(self, tag, attributes):
        self.links += [value for name, value in attributes if name in ("href", "src")]
        self.ids += [value for name, value in attributes if name == "id"]

    def handle_data(self, data):
        self.pieces.append(data)


def stored(site, name):
    script = (site / "data" / f"{name}.js").read_text()
    return json.loads(f"[{script.removeprefix('cylheat.receive(').rstrip()[:-2]}]")[1]


def curve(site, name):
    return next(curve for curve in stored(site, "plot")["curves"] if curve["name"] == name)


def hashes(folder):
    return {path.relative_to(folder): sha256(path) for path in files_in(folder)}


def dead_links(site):
    pages = {path.resolve(): Page(path) for path in site.rglob("*.html")}
    assert len(pages) > 10
    for path, page in pages.items():
        assert len(page.ids) == len(set(page.ids)), path
        for link in page.links:
            parts = urlsplit(link)
            target = (path.parent / unquote(parts.path)).resolve() if parts.path else path
            inside = not parts.scheme and target.is_relative_to(site.resolve()) and target.is_file()
            if parts.scheme in ("http", "https") and "manual" in path.parts:
                continue
            anchor = "" if "=" in parts.fragment else parts.fragment
            if not inside or (anchor and anchor not in pages[target].ids):
                yield path.name, link


def test_every_link_leads_to_a_file_and_an_anchor_within_the_site(site):
    assert list(dead_links(site)) == []


def test_a_build_makes_a_site_with_its_own_figures(built):
    site = built / project.SITE
    assert list(dead_links(site)) == []
    for path in Archive(built).table("figures")["path"].dropna():
        assert sha256(site / path.removeprefix("derived/")) == sha256(built / path)


def test_each_figure_links_to_a_csv_of_its_plotted_values(built):
    site = built / project.SITE
    for figure in Archive(built).table("figures").dropna(subset="path").itertuples():
        page = "index.html" if figure.source == "all" else f"sources/{figure.source}.html"
        values = figure.path.removeprefix("derived/").replace(".png", ".csv")
        assert any(link.endswith(values) for link in Page(site / page).links)
        assert len(pd.read_csv(site / values)) > 0


def test_the_same_archive_elsewhere_gives_the_same_bytes(site, root, tmp_path):
    moved = shutil.copytree(root, tmp_path / "moved", copy_function=shutil.copyfile)
    write_site(tmp_path / "site", moved)
    assert hashes(tmp_path / "site") == hashes(site)


def test_a_missing_figure_is_named(root, tmp_path):
    shutil.copytree(root / project.ARCHIVE, tmp_path / project.ARCHIVE)
    with pytest.raises(InputError, match=r"\.png is missing\. `cylheat build`"):
        write_site(tmp_path / "site", tmp_path)


def test_a_figure_is_offered_in_the_formats_that_the_build_made(root, tmp_path):
    copy = shutil.copytree(root, tmp_path / "root", ignore=shutil.ignore_patterns("*.svg"))
    (copy / project.FIGURES / "all/overview.pdf").write_bytes(b"%PDF")
    drawings = copy_figures(tmp_path / "site", copy, Archive(copy))
    assert {tuple(drawing["files"]) for drawing in drawings} == {("png",), ("png", "pdf")}


def test_every_page_says_how_the_tables_were_read_and_how_to_correct_and_cite(site):
    for page in map(Page, site.rglob("*.html")):
        assert "model-transcribed from OCR text and are not checked against page" in page.text
        assert {"correct", "cite"} <= {urlsplit(link).fragment for link in page.links}


def test_the_zip_unpacks_to_the_archive_and_a_csv_of_each_table(site, archive, tmp_path):
    with zipfile.ZipFile(site / downloads.ZIP) as bundle:
        bundle.extractall(tmp_path)
    assert hashes(tmp_path / "cylheat-archive") == hashes(archive.folder)
    for name, resource in archive.resources.items():
        assert len(pd.read_csv(tmp_path / f"cylheat-csv/{name}.csv")) == resource["rows"]
    units = pd.read_csv(tmp_path / "cylheat-csv/columns.csv").set_index("column")["unit"]
    assert set(units["h_cbtu_s_ft2_degf"].dropna()) == {"0.01*Btu/(s*ft**2*delta_degF)"}


def test_each_csv_is_what_export_writes(site, archive):
    for name in archive.resources:
        written = (site / downloads.csv_path(name)).read_bytes().decode()
        assert written == csv_text(archive.table(name)), name


@pytest.mark.parametrize("size", [1, 43, 100, 5000])
def test_chunks_are_full_and_hold_each_chosen_row_once(archive, monkeypatch, size):
    monkeypatch.setattr(store, "CHUNK_ROWS", size)
    monkeypatch.setattr(store, "_READ_ROWS", 64)
    chunks = list(store.read(archive, "measurements", source="baldwin1958"))
    expected = archive.table("measurements").query("source == 'baldwin1958'")["id"].tolist()
    assert [row for chunk in chunks for row in chunk["id"].to_pylist()] == expected
    assert {len(chunk) for chunk in chunks[:-1]} <= {size}


def test_a_source_page_has_its_errata_gaps_and_figures(site, archive):
    for table, column in (("errata", "evidence"), ("gaps", "description"), ("figures", "caption")):
        for source, rows in archive.table(table).groupby("source"):
            page = Page(site / ("index.html" if source == "all" else f"sources/{source}.html"))
            assert [t for t in rows[column].dropna() if " ".join(t.split()) not in page.text] == []


def test_an_overlay_is_the_correlation(site):
    (line,) = curve(site, "churchill_bernstein")["film"]
    expected = [Nu_cylinder_Churchill_Bernstein(re, 0.71) for re in line["re"]]
    assert line["nu"] == pytest.approx(expected, rel=2e-4)


def test_an_overlay_stops_where_its_range_ends(site):
    (line,) = curve(site, "collis_williams")["film"]
    assert (line["re"][0], line["re"][-1]) == (0.02, 140)


def test_a_law_for_cooled_cylinders_is_marked_as_drawn_outside_its_range(site):
    assert "outside its range" in curve(site, "ahmed")["remark"]
    assert curve(site, "hilpert")["remark"] is None


@pytest.mark.parametrize("law", ["cylheat_slip", "cylheat_unified"])
@pytest.mark.parametrize("properties", ["film", "published"])
def test_a_slip_line_runs_through_baldwins_points_of_its_kn(site, archive, properties, law):
    line = curve(site, law)[properties][-1]
    rows = archive.table("measurements").query("source == 'baldwin1958' and quality == 'ok'")
    rows = rows[
        np.isclose(rows["knudsen"], float(line["label"].split()[1]), rtol=0.1)
        & rows["t_fluid_k"].between(290, 310)
        & rows["t_surface_k"].between(500, 560)
    ]
    assert len(rows) >= 4
    drawn = np.interp(rows[f"re_{properties}"], line["re"], line["nu"])
    assert np.median(drawn / rows[f"nu_{properties}"]) == pytest.approx(1, abs=0.05)


@pytest.mark.parametrize("properties", ["film", "published"])
def test_slip_lowers_every_line(site, properties):
    lines = [line for line in curve(site, "cylheat_unified")[properties] if line["label"]]
    nu = [np.interp([1, 3, 7], line["re"], line["nu"]) for line in lines]
    assert len(nu) == 4 and (np.diff(nu, axis=0) < 0).all()


def test_the_slip_lines_use_the_constants_of_the_sites_own_archive(site, archive, tmp_path):
    copy = shutil.copytree(archive.folder, tmp_path / "archive")
    fit = slip.read_fit(copy)
    fit["constants"]["c"] *= 2
    (copy / slip.FILE_NAME).write_text(json.dumps(fit))
    write_plot(tmp_path, Archive(copy), [])
    changed, usual = (pd.Series(curve(s, slip.NAME)["film"][0]["nu"]) for s in (tmp_path, site))
    assert (changed < usual).all()


def test_pooling_weighs_each_column_by_its_misreads():
    counts = ("n_caught", "n_planted", "n_large_caught", "n_large")
    untouched = {"n_untouched_flagged": 1, "n_untouched": 50}
    columns = [dict(zip(counts, n, strict=True)) | untouched for n in ((1, 1, 0, 0), (0, 9, 0, 0))]
    total = pooled(columns)
    assert (total["caught_pct"], total["untouched_flagged_pct"]) == (10, 2)
    assert total["large_caught_pct"] is None
