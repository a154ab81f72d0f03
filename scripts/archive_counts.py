"""The counts that the manual quotes within its sentences, taken from the archive."""

import functools

import pandas as pd

import cylheat
from cylheat.correlations import slip
from cylheat.cross_source.gaps import find_gaps
from cylheat.rounding import rounded


def _series(items: list[str]) -> str:
    return " and ".join(filter(None, [", ".join(items[:-1]), *items[-1:]]))


def _re_span(rows: pd.DataFrame) -> str:
    low, high = (rounded(end, 2) for end in rows["re_published"].agg(["min", "max"]))
    return f"Re {low:,.12g} to {high:,.12g}"


def _of_source(source: str, tables: dict[str, pd.DataFrame]) -> dict[str, object]:
    own = {name: rows[rows["source"] == source] for name, rows in tables.items()}
    found: dict[str, object] = {name: len(rows) for name, rows in own.items()}
    for name, rows in own.items():
        found |= {f"{name}.{q}": (rows["quality"] == q).sum() for q in ("ok", "suspect")}
    points = [own[name] for name in ("measurements", "shroud_measurements") if name in own]
    count = sum(map(len, points))
    found["points"] = f"{count:,} digitised points" if count else "no points"
    if len(own["measurements"]):
        found["re"] = _re_span(own["measurements"])
    return {f"{source}.{name}": value for name, value in found.items()}


def _baldwin() -> dict[str, object]:
    runs = cylheat.load("recomputed/baldwin1958/table1")
    return {
        "baldwin1958.runs": len(runs),
        "baldwin1958.runs.ok": (runs["quality"] == "ok").sum(),
        "baldwin1958.settings": runs["setting"].nunique(),
        "baldwin1958.hot": slip.read_fit()["n"],
    }


def _lost(found: dict[str, object]) -> str:
    """What is still missing. A source's first digitised points do not take it off the list."""
    gaps = cylheat.load("gaps")
    runs = found["baldwin1958.table1.lost"]
    lost = [f"{runs:,} of Baldwin's runs"] * bool(runs)
    if (gaps["item"] == "Table 4.2 (tube 1)").any():
        lost.append("one of Kakade's tubes")
    names = {"ahmed1967": "Ahmed's", "daryabeigi1986": "Daryabeigi's"}
    lacking = set(gaps.loc[gaps["item"].str.startswith("measured Nu"), "source"])
    shares = {s: "all" if found[f"{s}.points"] == "no points" else "some" for s in lacking}
    for share in ("all", "some"):
        own = [name for source, name in names.items() if shares.get(source) == share]
        lost += [f"{share} of {_series(own)} points"] * bool(own)
    return _series(lost) or "some figures"


@functools.cache
def counts() -> dict[str, str]:
    """Each count by the name that stands in its marker: `<!--=name-->657<!---->`."""
    shared = ("measurements", "local_nusselt", "wire_survey", "shroud_measurements")
    tables = {name: cylheat.load(name) for name in shared if name in cylheat.list_tables()}
    confirmed, found = cylheat.load("confirmed"), _baldwin()
    for source in cylheat.load("sources")["source"]:
        found |= _of_source(source, tables)
    for row in confirmed.to_dict("records"):
        found[f"{row['source']}.{row['table']}.rows"] = row["n_rows"]
        found[f"{row['source']}.{row['table']}.lost"] = row["n_rows_lost"]
    sound = tables["measurements"].query("quality == 'ok'")
    gaps = find_gaps([sound["re_published"].fillna(sound["re_film"]).dropna().to_numpy()])
    found |= {
        "cells": confirmed["n_cells"].sum(),
        "cells.checked": confirmed["n_cells_checked"].sum(),
        "gaps": _series([str(gap) for gap in gaps]) or "none",
    }
    found["lost"] = _lost(found)
    verdicts, errata = cylheat.load("claims"), cylheat.load("errata")
    for source in cylheat.load("sources")["source"]:
        own = verdicts.loc[verdicts["source"] == source, "verdict"]
        found[f"{source}.verdicts"] = (
            f"{(own == 'reproduced').sum()} are reproduced, {(own == 'differs').sum()} differ and "
            f"{(own == 'untestable').sum()} cannot be tested"
        )
        found[f"{source}.errata"] = (errata["source"] == source).sum()
    return {name: v if isinstance(v, str) else f"{v:,}" for name, v in found.items()}
