"""The counts and figures that the manual quotes within its sentences, taken from the archive."""

import functools

import pandas as pd

import cylheat
from cylheat.correlations import slip
from cylheat.cross_source.gaps import find_gaps
from cylheat.fitting.regression import error_pct
from cylheat.markdown import escape
from cylheat.prediction.tube import RUN, kakades_readings
from cylheat.rounding import rounded

#: Those that the README's table describes.
_REPORTS = ("baldwin1958", "cuffel1964", "ahmed1967", "kakade1972", "daryabeigi1986")


def _series(items: list[str]) -> str:
    return " and ".join(filter(None, [", ".join(items[:-1]), *items[-1:]]))


def _ends(values: pd.Series) -> tuple[float, float]:
    return values.min(), values.max()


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
        rows = own["measurements"]
        found["re"] = _re_span(rows)
        sound = rows[rows["quality"] == "ok"]
        for name in ("nu", "re"):
            moves = error_pct(sound[f"{name}_film"], sound[f"{name}_published"])
            found[f"most_moved.{name}"] = max(pd.Series(moves).dropna(), key=abs, default=0.0)
    return {f"{source}.{name}": value for name, value in found.items()}


def _baldwin() -> dict[str, object]:
    runs = cylheat.load("recomputed/baldwin1958/table1")
    sound = runs[runs["quality"] == "ok"]
    found: dict[str, object] = {
        "runs": len(runs),
        "runs.ok": len(sound),
        "settings": runs["setting"].nunique(),
        "hot": slip.read_fit()["n"],
    }
    found |= {name: _ends(sound[name]) for name in ("mach", "knudsen", "t_total_f", "t_wire_f")}
    for name in ("nu_printed_constants", "nu_recomputed"):
        miss = pd.Series(error_pct(sound[name], sound["nu_corrected"])).abs()
        found |= {f"{name}.median": miss.median(), f"{name}.p95": miss.quantile(0.95)}
    return {f"baldwin1958.{name}": value for name, value in found.items()}


def _kakade() -> dict[str, object]:
    """Of his tabulated runs alone, for a digitised point has no wall temperature."""
    readings = kakades_readings()
    found: dict[str, object] = {
        "re": _re_span(readings),
        "k_star": _ends(readings["k_star"]),
        "most_rise_k": readings.groupby(RUN)["delta_t_k"].mean().max(),
    }
    front = readings[readings["angle_deg"] == 0]
    for name, nu in front.filter(regex="^nu_(published|corrected)").items():
        frossling = nu / front["re_published"] ** 0.5
        found |= {f"{name}.mean": frossling.mean(), f"{name}.sd": frossling.std()}
    return {f"kakade1972.runs.{name}": value for name, value in found.items()}


def _fits_and_scores() -> dict[str, object]:
    found: dict[str, object] = {}
    for row in cylheat.load("fits").to_dict("records"):
        name, value, error = f"{row['source']}.{row['fit']}", row["value"], row["standard_error"]
        found |= {f"{name}.{key}": row[key] for key in ("rms_pct", "cv_rms_pct")}
        name += f".{row['parameter']}"
        found |= {name: value, f"{name}.error": error}
        found[f"{name}.interval"] = value - 1.96 * error, value + 1.96 * error
    for row in cylheat.load("scores").to_dict("records"):
        found[f"{row['source']}.score.{row['correlation']}"] = row["rms_pct"]
    return found


def _fluids(rows: pd.DataFrame) -> str:
    names = [escape(name) for name in rows["fluid"].value_counts().index]
    return _series(names if len(names) <= 3 else [names[0], f"{len(names) - 1} other fluids"])


def _further(sources: pd.DataFrame) -> str:
    labels = sources.loc[~sources["source"].isin(_REPORTS), "label"]
    return f", with those of {_series([escape(label) for label in labels])}" * bool(len(labels))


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
def _figures() -> dict[str, object]:
    shared = ("measurements", "local_nusselt", "wire_survey", "shroud_measurements")
    tables = {name: cylheat.load(name) for name in shared if name in cylheat.list_tables()}
    confirmed, found = cylheat.load("confirmed"), _baldwin() | _kakade() | _fits_and_scores()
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
        "fluids": _fluids(sound),
        "further": _further(cylheat.load("sources")),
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
    return found


def quoted(marker: str) -> str:
    """The text for a marker: `<!--=name-->657<!---->`, or with a format `<!--=name:.2f-->`."""
    name, _, form = marker.partition(":")
    value = _figures()[name]
    if isinstance(value, str):
        return value
    ends = value if isinstance(value, tuple) else (value,)
    return " to ".join(format(end, form or ",").replace("-", "−") for end in ends)
