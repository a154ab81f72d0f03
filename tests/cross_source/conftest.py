from dataclasses import replace

import pandas as pd
import pytest

from cylheat.cross_source.analysis import compare
from cylheat.pipeline.chain import run_source
from cylheat.study import Study
from cylheat.tables.source import Style


@pytest.fixture(scope="session")
def reports(uncontributed):
    names = ("baldwin1958", "cuffel1964", "kakade1972")
    return {name: run_source(name, "correct", uncontributed) for name in names}


@pytest.fixture(scope="session")
def comparison(reports):
    return compare(reports)


@pytest.fixture(scope="session")
def added(reports):
    """added(label, **columns): a user's source with only these columns of `measurements`."""

    def make(label="Mine", chain="user", **columns):
        source = reports["kakade1972"].source
        source = replace(source, id="mine", label=label, chain=chain, style=Style())
        study = Study(source, {}, pd.DataFrame())
        meanings = {name: ("1", name) for name in columns}
        frame = study.model("rows", "Made up", pd.DataFrame(columns), columns=meanings, equation="")
        study.publish("measurements", frame)
        return {"mine": study}

    return make
