"""Audit results never stop a build: a wild misread makes a row suspect, and all else goes on."""

import pytest

from cylheat.archive.to_parquet import source_tables
from cylheat.pipeline import chain
from cylheat.project import BUNDLED
from cylheat.study import Study
from cylheat.tables.audit import audit
from cylheat.tables.raw import read_source


@pytest.mark.parametrize(
    ("source_id", "table", "column", "printed", "misread"),
    [
        ("baldwin1958", "table1", "t_total_f", 187.0, 987.0),
        ("kakade1972", "tubes", "k_star_e3", 28.9, 78.9),
        ("kakade1972", "tubes", "k_star_e3", 9.45, 9.25),
        ("kakade1972", "runs", "re", 15296, 55296),
    ],
)
def test_every_stage_runs_after_a_misread(
    uncontributed, source_id, table, column, printed, misread
):
    source, tables = read_source(uncontributed, source_id)
    rows = tables[table].published
    row = rows.index[(rows[column] == printed) & (rows["quality"] == "ok")][0]
    rows.loc[row, column] = misread
    study = Study(source, tables, audit(chain.hook(source, "checks", "checks"), source, tables))
    for step in chain.STEPS.values():
        step(study)
    assert rows.loc[row, "quality"] == "suspect"
    assert source_tables(BUNDLED, study).shared["measurements"]
    assert list(chain.hook(source, "figures", "figures")(study))


@pytest.mark.parametrize(
    ("source_id", "parent", "where", "child"),
    [
        ("kakade1972", "runs", "tube == 2 and run == 1", "readings"),
        ("kakade1972", "tubes", "tube == 4", "runs"),
        ("kakade1972", "tubes", "tube == 4", "readings"),
        ("cuffel1964", "table3", "test == '521'", "table8"),
        ("daryabeigi1986", "table1", "radius_ratio_nominal == 1.4", "shroud_tests"),
        ("daryabeigi1986", "table4", "designation == 'a'", "shroud_tests"),
    ],
)
def test_the_rows_that_take_a_value_from_a_suspect_row_are_suspect_and_no_others(
    uncontributed, source_id, parent, where, child
):
    study = chain.validate(uncontributed, source_id)
    study[parent].suspect(study[parent].rows.eval(where), "Planted.")
    chain.properties(study)
    chain.correct(study)
    rows = study[child].rows
    assert list(rows.query("quality != 'ok'")["id"]) == list(rows.query(where)["id"]) != []
