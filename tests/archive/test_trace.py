import json

import pandas as pd
import pytest

import cylheat
from cylheat import project
from cylheat.archive.reader import Archive
from cylheat.archive.tracing import Tracer


@pytest.fixture(scope="module")
def tracer():
    return Tracer(Archive())


@pytest.mark.parametrize("table", ["measurements", "local_nusselt", "wire_survey"])
def test_every_numeric_column_leads_back_to_cells_or_to_cited_constants(table):
    tracer = Tracer(Archive(project.BUNDLED))
    for _, rows in cylheat.load(table, project.BUNDLED).groupby(["source", "frame", "read_from"]):
        for column in rows.select_dtypes("number").drop(columns="page"):  # that is evidence itself
            for row in rows.dropna(subset=column).sample(frac=1, random_state=0)[:4].itertuples():
                trace = tracer.trace(row.id, column)
                assert trace["value"] == getattr(row, column)
                constants = [c for step in trace["steps"] for c in step["constants"]]
                assert trace["cells"] or trace["pixels"] or constants, (
                    f"{row.id} {column} has no lineage"
                )
                for step in trace["steps"]:
                    assert step["kind"] == "copy" or step["equation"] or step["kind"] == "label"
                last = (
                    trace["steps"][-1]["result"] if trace["steps"] else trace["cells"][0]["value"]
                )
                assert last == trace["value"]


def test_a_traced_cell_stands_on_that_line_of_the_raw_excerpt(tracer):
    rows = cylheat.load("measurements").groupby("source").head(12)
    cells = [
        (r.source, c) for r in rows.itertuples() for c in tracer.trace(r.id, "nu_film")["cells"]
    ]
    assert len(cells) > 100
    for source, cell in cells:
        excerpt = project.BUNDLED / "raw" / source / "ocr" / f"{cell['table']}.txt"
        assert f"{cell['ocr_line']}\t{cell['ocr_text']}" in excerpt.read_text().split("\n")


def test_a_trace_shows_the_report_the_line_the_steps_and_the_value(cli):
    told = cli("trace", "baldwin1958-table1-342", "nu_recomputed").out
    for words in ("NACA TN 4369", "Table I", "OCR line 788", 'read as "1.054"', "Stored value"):
        assert words in told
    assert "0.00022 in" in told


def test_a_trace_opens_with_the_value_and_its_uncertainty(cli):
    row = cylheat.load("measurements").set_index("id").loc["cuffel1964-table8-2365"]
    first = cli("trace", row.name, "nu_film").out.splitlines()[0]
    assert first.startswith(f"nu_film = {row['nu_film']:.3f} +/- {row['u_nu_film']:.3f} (standard")
    assert cylheat.trace(row.name, "nu_film")["uncertainty"] == row["u_nu_film"]


def test_every_erratum_shows_in_the_trace_of_its_cell(tracer):
    for erratum in cylheat.load("errata").itertuples():
        cells = tracer.trace(erratum.id, erratum.column)["cells"]
        shown = [(e["evidence"], c["as_read"]) for c in cells for e in c["errata"]]
        assert erratum.evidence in dict(shown)
        assert (dict(shown)[erratum.evidence] is None) == pd.isna(erratum.as_read)


def test_a_quantity_that_a_source_lacks_is_traced_to_nothing(cli):
    rows = cylheat.load("local_nusselt")
    lacking = rows[rows["nu_published"].isna()]["id"].iloc[0]
    assert json.loads(cli("trace", lacking, "nu_published", "--json").out)["value"] is None


@pytest.mark.parametrize(
    ("row", "column", "hint"),
    [
        ("baldwin1958-table1-342", "nu_flim", "nu_film"),
        ("baldwin1958-table1-3422", "mach", "baldwin1958-table1-342"),
        ("342", "mach", "An id looks like"),
    ],
)
def test_a_wrong_id_or_column_gets_a_hint(cli, row, column, hint):
    result = cli("trace", row, column)
    assert result.code == 2
    assert hint in result.err


def test_fits_and_figures_name_rows_that_exist():
    inputs = cylheat.load("inputs")
    for table, uses in inputs.groupby("table"):
        rows = cylheat.load(table)
        for use in uses.itertuples():
            assert set(use.columns) <= set(rows.columns), use.name
            assert set(use.ids) <= set(rows["id"]), use.name
    named = set(zip(inputs["kind"], inputs["source"], inputs["name"], strict=True))
    assert {("fit", fit.source, fit.fit) for fit in cylheat.load("fits").itertuples()} <= named
