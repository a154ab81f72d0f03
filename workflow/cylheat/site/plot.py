"""The points of the site's plots, with their error by each correlation."""

import math
from collections import Counter
from pathlib import Path

import numpy as np
import pandas as pd
import pyarrow as pa

from cylheat.archive.reader import Archive
from cylheat.correlations import Correlation
from cylheat.correlations.forms import PR_AIR
from cylheat.cross_source.gaps import find_gaps
from cylheat.cross_source.measurements import is_comparable
from cylheat.fitting.reference_temperature import Points, prepare
from cylheat.fitting.scoring import evaluate
from cylheat.site import store
from cylheat.site.curves import curves
from cylheat.site.pasted import write_pasted
from cylheat.site.scoreboard import laws_of
from cylheat.site.sources import Row

#: The page opens with at most about this many points of all the added sources together.
MOST_POINTS = 6000
_DRAWN = [
    *("id", "record", "frame", "quality", "read_from", "mach", "knudsen", "u_nu_film"),
    *("re_film", "nu_film", "re_published", "nu_published"),
]
_STATE = ["source", "fluid", "diameter_m", "t_fluid_k", "t_surface_k", "pressure_pa", "pr_film"]
_LEAST_SPAN = (0.01, 1e6)


def _errors(law: Correlation, points: Points) -> tuple[np.ndarray, np.ndarray]:
    """Each row's error in tenths of a percent, and whether it lies inside the law's range."""
    result = evaluate(law, points)
    tenths = np.rint(10 * result["error_pct"].to_numpy().clip(max=1e15))
    return tenths.astype(np.float32), result["in_range"].to_numpy()


def _packed(tenths: np.ndarray, inside: np.ndarray) -> Row:
    unknown = np.isnan(tenths)
    whole = pa.array(np.where(unknown, 0, tenths).astype(np.int64), mask=unknown)
    return {"tenths": whole.to_pylist(), "inside": "".join(np.where(inside, "1", "0").tolist())}


def _stated_prandtl(archive: Archive, sources: list[Row], ids: pd.Series) -> pd.Series:
    """The Pr that users gave for their rows, by which the scores judge them too."""
    stated = pd.Series(np.nan, index=ids.index)
    for table in (table for source in sources for table in source["tables"]):
        if table["layer"] == "recomputed" and any(f["name"] == "pr" for f in table["fields"]):
            own = archive.table(table["resource"], ["id", "pr"]).set_index("id")["pr"]
            stated = stated.fillna(ids.map(own).astype(float))
    return stated


def _put_points(folder: Path, source: Row, rows: pd.DataFrame, most: int, errors: Row) -> Row:
    """Store a source's points in interleaved parts, so that the first part samples them evenly.

    The index of `rows` is their place in the arrays of `errors`.
    """
    overheat = (rows["t_surface_k"] - rows["t_fluid_k"]).round(4)
    drawn = rows[[*_DRAWN, "as_printed"]].assign(position=np.arange(len(rows)), overheat=overheat)
    points = pa.Table.from_pandas(drawn, preserve_index=False, nthreads=1)
    count, name = math.ceil(len(rows) / most), source["source"]
    parts = [np.arange(part, len(rows), count) for part in range(count)]
    store.put_table(folder, f"points/{name}", map(points.take, parts))
    for number, places in enumerate(rows.index.to_numpy()[part] for part in parts):
        own = {law: _packed(*(each[places] for each in both)) for law, both in errors.items()}
        store.put(folder, f"residuals/{name}/{number}", {"laws": own})
    looks = {key: source[key] for key in ("source", "label", "colour", "marker", "added")}
    return looks | {"rows": len(rows), "parts": count}


def _is_as_printed(rows: pd.DataFrame, sources: list[Row]) -> pd.Series:
    """The rows whose own Re and Nu stand in for film values, on the plot as in the scores."""
    added = rows["source"].isin([source["source"] for source in sources if source["added"]])
    return rows[["re_film", "nu_film"]].isna().any(axis=1) & (added | is_comparable(rows))


def _gaps(rows: pd.DataFrame) -> Row:
    """The gaps in Re on each of the plot's two axes."""
    good = rows[rows["quality"] == "ok"]
    film = good["re_film"].mask(good["as_printed"], good["re_published"])
    axes = {"film": film, "published": good["re_published"]}
    return {
        name: [[gap.low, gap.high] for gap in find_gaps([re[re > 0].to_numpy(float)])]
        for name, re in axes.items()
    }


def write_plot(folder: Path, archive: Archive, sources: list[Row]) -> None:
    rows, laws = archive.table("measurements", [*_DRAWN, *_STATE]), laws_of(archive)
    rows = rows.assign(as_printed=_is_as_printed(rows, sources))
    judged = [law for law in laws if not law.variant_of and law.suits(PR_AIR)]
    measured = [source for source in sources if source["n_measurements"]]
    share = max(MOST_POINTS // max(sum(source["added"] for source in measured), 1), 1)
    points = prepare(rows.assign(pr=_stated_prandtl(archive, measured, rows["id"])))
    errors = {law.name: _errors(law, points) for law in judged}
    series = [
        _put_points(folder, source, own, share if source["added"] else len(own), errors)
        for source in measured
        for own in [rows[rows["source"] == source["source"]]]
    ]
    re = np.append(rows[["re_film", "re_published"]].to_numpy(float), _LEAST_SPAN)
    re = re[np.isfinite(re) & (re > 0)]
    plot = {
        "series": series,
        "curves": list(curves(laws, (re.min(), re.max()))),
        "laws": [{"name": law.name, "label": law.label} for law in judged],
        "gaps": _gaps(rows),
        "readFrom": dict(sorted(Counter(rows["read_from"]).items())),
        "names": list(archive.resources["measurements"]["fields"]),
    }
    store.put(folder, "plot", plot)
    write_pasted(folder, judged)
