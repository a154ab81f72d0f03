"""Other people's tools accept the archive, and show what it says about itself."""

import json
import shutil

import duckdb
import frictionless
import openpyxl
import polars
import pyarrow as pa
import pyarrow.parquet as pq
import yaml

import cylheat
from cylheat import project

ARCHIVE = project.BUNDLED / project.ARCHIVE
FILE = ARCHIVE / "measurements.parquet"


def test_frictionless_still_finds_a_value_out_of_bounds_among_nulls(tmp_path):
    package = json.loads((ARCHIVE / "datapackage.json").read_text("utf-8"))
    package["resources"] = [
        r for r in package["resources"] if r["name"] in ("conditions", "checks")
    ]
    (tmp_path / "datapackage.json").write_text(json.dumps(package))
    for name in ("conditions", "checks"):
        shutil.copy(ARCHIVE / f"{name}.parquet", tmp_path)
    assert frictionless.validate(tmp_path / "datapackage.json").valid
    table = pq.read_table(ARCHIVE / "conditions.parquet")
    wrong = pa.array([-1.0, *[None] * (len(table) - 1)])
    place = table.schema.get_field_index("diameter_m")
    pq.write_table(table.set_column(place, "diameter_m", wrong), tmp_path / "conditions.parquet")
    errors = frictionless.validate(tmp_path / "datapackage.json").flatten(["type", "fieldName"])
    assert errors == [["constraint-error", "diameter_m"]]


def test_polars_and_duckdb_show_the_units_the_citation_and_the_format():
    query = f"select decode(key), decode(value) from parquet_kv_metadata('{FILE}')"
    for shown in (polars.read_parquet_metadata(FILE), dict(duckdb.sql(query).fetchall())):
        assert json.loads(shown["units"])["pressure_pa"] == "Pa"
        assert "Baldwin" in shown["citation"]
        assert shown["format_version"] == "1"


def test_a_sources_own_table_cites_its_report_alone():
    cited = cylheat.load("tables/kakade1972/runs").attrs["citation"]
    assert "Kakade" in cited and "Baldwin" not in cited


def test_the_archive_is_cited_as_its_citation_file_says():
    own = yaml.safe_load((project.BUNDLED / "CITATION.cff").read_text("utf-8"))
    for text in (cylheat.load().attrs["citation"], (ARCHIVE / "references.bib").read_text("utf-8")):
        assert own["title"] in text and own["authors"][0]["name"] in text


def test_a_workbook_has_a_sheet_with_the_same(cli, tmp_path):
    assert cli("export", "local_nusselt", tmp_path / "out.xlsx").code == 0
    book = openpyxl.load_workbook(tmp_path / "out.xlsx")
    about = {row[0]: row[1] for row in book["about"].iter_rows(values_only=True)}
    assert book.sheetnames == ["data", "about"]
    assert (about["format_version"], about["angle_deg"]) == (1, "degree")
    assert "Kakade" in about["citation"]
