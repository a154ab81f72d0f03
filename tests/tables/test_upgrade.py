"""A bundled report whose source.yaml and claims.yaml date from release 1.0."""

import re
import shutil

from cylheat.pipeline import chain

NAME = "kakade1972"


def test_an_older_description_builds_and_what_it_says_holds(uncontributed, tmp_path):
    for folder in (f"raw/{NAME}", f"schemas/raw/{NAME}"):
        shutil.copytree(uncontributed / folder, tmp_path / folder)
    source, claims = (tmp_path / "raw" / NAME / name for name in ("source.yaml", "claims.yaml"))
    text = re.sub(r"(?m)^(edition|  squire_\w+):.*\n", "", source.read_text(encoding="utf-8"))
    source.write_text(text.replace("{value: 4.1,", "{value: 5.1,"), encoding="utf-8")
    claims.write_text(
        "- {id: nu-uncertainty, line: 497, statement: Mine., published: 4.3, tolerance: 2}\n"
        "- {id: radiation, line: 368, statement: Mine., untestable: Not yet.}\n",
        encoding="utf-8",
    )
    study = chain.run_source(NAME, root=tmp_path)
    found = study.claims.set_index("id")
    own = found.loc[f"{NAME}-nu-uncertainty"]
    assert (round(own.recomputed, 2), own.tolerance, own.verdict) == (5.24, 2, "reproduced")
    assert found.loc[f"{NAME}-radiation", "verdict"] == "differs"
    assert study["implied_stagnation"]["nu"][0] == 24.7


def test_claims_that_are_new_or_tested_anew_replace_those_of_an_older_file(tmp_path, uncontributed):
    for folder in (f"raw/{NAME}", f"schemas/raw/{NAME}"):
        shutil.copytree(uncontributed / folder, tmp_path / folder)
    claims = tmp_path / "raw" / NAME / "claims.yaml"
    text = re.sub(r"(?m)^.*edition: \d.*\n", "", claims.read_text(encoding="utf-8"))
    text = text.replace("published: 4.3,", "published: 9,")
    text += "- {id: front-to-side, line: 412, statement: Older., untestable: Lost.}\n"
    claims.write_text(text, encoding="utf-8")
    found = chain.run_source(NAME, root=tmp_path).claims.set_index("id")
    assert found.loc[f"{NAME}-model-program", "verdict"] == "differs"
    assert found.loc[f"{NAME}-front-to-side", "published"] == 9.8
    assert found.loc[f"{NAME}-nu-uncertainty", "published"] == 9
