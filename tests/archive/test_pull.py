import csv
import json
import re

import frictionless
import openpyxl
import pandas as pd
import pyarrow.parquet as pq
import pytest

import cylheat

CONTRACT = {
    "measurements": "id source record ocr_line diameter_m t_fluid_k t_surface_k mach knudsen "
    "re_published nu_published nu_recomputed re_film pr_film nu_film u_nu_film quality",
    "local_nusselt": "id source ocr_line angle_deg re_published nu_published nu_recomputed "
    "nu_corrected quality",
    "wire_survey": "id ocr_line x_m y_m nu_published nu_recomputed rejected_by_author quality",
    "conditions": "id source ocr_line",
    "errata": "source table ocr_line column as_read corrected action evidence certainty",
    "claims": "id source statement published recomputed tolerance verdict explanation",
    "fits": "fit source parameter value standard_error n rms_pct cv_rms_pct",
    "scores": "correlation source n bias_pct rms_pct n_in_range rms_in_range_pct",
    "figures": "source figure status path reason data_digest",
    "sources": "source",
    "gaps": "source",
    "tables/baldwin1958/table1": "id run mach knudsen reynolds t_total_f t_wire_f nu_uncorrected "
    "nu_corrected ocr_line quality",
}


@pytest.mark.parametrize("table", CONTRACT)
def test_the_promised_columns_are_there_and_hold_values(table):
    rows = cylheat.load(table)[CONTRACT[table].split()]
    assert rows.notna().any().all()
    assert "ocr_line" not in rows or rows["ocr_line"].dtype.kind == "i"


def test_an_id_stays_what_it_was_and_names_baldwins_printed_row():
    row = cylheat.load("measurements").set_index("id").loc["baldwin1958-table1-342"]
    assert row[["record", "re_published", "nu_published"]].tolist() == ["342", 0.9763, 0.7396]


def test_each_line_of_the_archives_readme_opens_it_without_cylheat(archive, monkeypatch):
    monkeypatch.chdir(archive)
    lines = re.findall(r"^import .*", (archive / "README.md").read_text(), re.MULTILINE)
    assert [line.split(";")[0][7:] for line in lines] == ["pandas", "polars", "duckdb"]
    for line in lines:
        exec(line, names := {})
        assert 0.7396 in list(names["rows"]["nu_published"])


def test_polars_and_duckdb_read_every_file(archive):
    import duckdb
    import polars

    for resource in json.loads((archive / "datapackage.json").read_text())["resources"]:
        path = archive / resource["path"]
        assert len(polars.read_parquet(path)) == resource["rows"]
        assert len(duckdb.read_parquet(str(path)).fetchall()) == resource["rows"]


def test_every_column_is_described_with_its_unit_and_nulls(archive):
    package = json.loads((archive / "datapackage.json").read_text())
    assert frictionless.Package.validate_descriptor(package).valid
    readme = (archive / "README.md").read_text()
    for resource in package["resources"]:
        stored = pq.read_schema(archive / resource["path"])
        for field in resource["schema"]["fields"]:
            metadata = stored.field(field["name"]).metadata
            assert metadata[b"description"].decode() == field["description"] != ""
            assert metadata.get(b"unit", b"").decode() == field.get("unit", "")
            if "/" not in resource["name"]:
                assert f"| `{field['name']}` |" in readme
                required = field.get("constraints", {}).get("required")
                assert required or "empty" in field["description"].lower(), field


def test_a_wrong_table_name_gets_the_near_matches(cli, tmp_path):
    result = cli("export", "measurments", tmp_path / "m.csv")
    assert (result.code, result.out) == (2, "")
    assert "Did you mean measurements" in result.err
    assert not list(tmp_path.iterdir())


def test_list_names_every_parquet_file(cli, archive):
    files = {p.relative_to(archive).as_posix() for p in archive.rglob("*.parquet")}
    assert {f"{t['table']}.parquet" for t in json.loads(cli("list", "--json").out)} == files


@pytest.mark.parametrize(("name", "read"), [("m.csv", pd.read_csv), ("m.xlsx", pd.read_excel)])
def test_an_export_holds_every_number(cli, tmp_path, name, read):
    assert cli("export", "measurements", tmp_path / name).code == 0
    numbers = cylheat.load("measurements").select_dtypes("number")
    pd.testing.assert_frame_equal(
        read(tmp_path / name)[numbers.columns], numbers, check_dtype=False
    )


def test_an_exported_formula_stays_text(cli, copy, alter, tmp_path):
    alter("sources", lambda rows: rows.assign(label="=1+1"))
    for name in ("s.csv", "s.xlsx"):
        assert cli("export", "sources", tmp_path / name, "--archive", copy).code == 0
    assert next(csv.DictReader((tmp_path / "s.csv").read_text().splitlines()))["label"] == "'=1+1"
    cell = openpyxl.load_workbook(tmp_path / "s.xlsx").active["B2"]
    assert (cell.value, cell.data_type) == ("=1+1", "s")


@pytest.mark.parametrize("name", ["m.txt", "absent/m.csv", "absent/m.xlsx"])
def test_an_export_that_cannot_be_written_says_so(cli, tmp_path, name):
    result = cli("export", "measurements", tmp_path / name)
    assert result.code == 2
    assert name in result.err


def test_an_archive_of_a_newer_format_gets_a_clear_message(cli, copy, archive):
    path = copy / "datapackage.json"
    path.write_text(json.dumps(json.loads(path.read_text()) | {"format_version": 99}))
    for arguments in (["verify", copy], ["list", "--archive", copy], ["diff", archive, copy]):
        result = cli(*arguments)
        assert result.code == 2
        assert "format 99" in result.err and "Upgrade" in result.err


def test_bibtex_has_each_report_and_the_archive_itself(archive):
    keys = re.findall(r"^@\w+\{(\w+),", (archive / "references.bib").read_text(), re.MULTILINE)
    assert keys == [*cylheat.load("sources")["source"], "cylheat"]
