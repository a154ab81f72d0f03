"""The thesis's plotted Nusselt numbers, once digitised: tube 1, and the speeds that no table has.

A local value keeps the thesis's Re and Nu; `plotted_means` takes a mean on to the modern ones.
A point that the tables or an earlier figure hold only checks that value.
"""

import numpy as np
import pandas as pd

from cylheat import correlations
from cylheat.digitised import counting
from cylheat.digitised.frames import FigurePoints, counted, declare_digitising
from cylheat.digitised.series import Choice, Curve, plot_of
from cylheat.lineage.ledger import Ledger
from cylheat.physics.arrays import Array
from cylheat.sources.kakade1972 import method
from cylheat.sources.kakade1972.plotted_means import restate
from cylheat.study import Study
from cylheat.tables.source import Constant, FigureEntry

#: Local Nu against the angle, at a speed that the text names; at the front; and the mean.
PROFILES, FRONT, MEAN = ("4.12", "4.13", "4.14", "4.18", "4.19"), "4.24", "4.25"
#: The thermocouples stand this far apart (line 277).
_SPACING_DEG, _ANGLES = 15.0, 13
#: Runs of one speed lie this close in Re. The tables' lie within 2.6 % of the nominal value.
SAME_SPEED = 0.04
#: How far the points may lie from the curves that we hold them against (lines 402, 422 and 426).
_BETWEEN_TUBES, _FROM_SQUIRE, _FROM_HILPERT = 0.15, 0.35, 0.15
_PLACE = ["id", "tube", "angle_deg", "re_published", "nu_published"]


def _tube_number(series: np.ndarray) -> Array:
    return np.array([float(name[4:]) if name.startswith("tube") else np.nan for name in series])


def _thermocouple(angle: Array, spacing: float) -> Array:
    return np.abs(np.round(angle / spacing) * spacing).clip(max=180)


def _with_place(study: Study, figure: FigurePoints) -> None:
    """Give each point its tube, and whichever of the angle and Re is not on an axis."""
    points, plot = figure.ledger, plot_of(figure.entry)
    meaning = "The tube's number. Empty for another study's point"
    points.derive("tube", _tube_number, meaning=meaning, equation="from its name", series="series")
    points.lookup(study["tubes"], "tube", diameter_m="diameter_m", k_star="k_star")
    points.inherit_doubt(study["tubes"], ["tube"])
    if "angle_deg" in plot.at:
        front = Constant(plot.at["angle_deg"], "degree", plot.line, name="angle_deg")
        points.constant(angle_deg=front.printed)
    if "re_nominal" in plot.at:
        words = "The nominal Re of the figure; the run's own is not printed"
        re = Constant(plot.at["re_nominal"], line=plot.line, description=words, name="re_nominal")
        points.constant(re_published=re, re_nominal=re).derive(
            "angle_deg",
            _thermocouple,
            meaning="Angle of the thermocouple nearest to the plotted point",
            equation="the nearest multiple of the spacing",
            unit="degree",
            angle="angle_read_deg",
            spacing=_SPACING_DEG,
        )
        between = (points["angle_read_deg"] - points["angle_deg"]).abs() > _SPACING_DEG / 4
        points.suspect(between & points["tube"].notna(), "No thermocouple stood at this angle.")
        readers = points.rows.groupby(["tube", "angle_deg"])["reader"].transform("nunique")
        points.suspect(readers > 1, "Two readers give this thermocouple different values.")


def _same_run(held: pd.DataFrame, row: pd.Series) -> pd.DataFrame:
    close = np.abs(np.log(held["re_published"] / row["re_published"])) <= SAME_SPEED
    angle = held["angle_deg"] == row["angle_deg"] if "angle_deg" in row else True
    return held[close & angle & (held["tube"] == row["tube"])]


def _publish_new(study: Study, table: str, figure: FigurePoints) -> None:
    """Publish the tubes' points, but for the one nearest to each row that the table has."""
    rows, held = figure.ledger.rows, study.published(table).reindex(columns=_PLACE)
    own = rows["tube"].notna().to_numpy()
    misses = [
        (abs(row["nu_published"] - other["nu_published"]), place, other_place)
        for place, (_, row) in enumerate(rows.iterrows())
        if own[place]
        for other_place, other in _same_run(held.dropna(subset="nu_published"), row).iterrows()
    ]
    for miss, place, other_place in sorted(misses):
        other = held.loc[other_place]
        if place not in figure.repeats and other["id"] not in figure.repeats.values():
            allowed = np.hypot(rows["u_y"].iloc[place], counting.REDRAWN * other["nu_published"])
            figure.repeat(place, other, miss <= counting.SAME_POINT * allowed)
    declare_digitising(study, figure)
    study.publish(table, figure.ledger, figure.counted & own)


def _mean_error(angle_deg: Array, u: Array, nu: Array) -> float:
    """The marks of the axes are common to a profile, so its errors are taken not to cancel."""
    return method.simpson_mean(angle_deg, u) / method.simpson_mean(angle_deg, nu)


def _publish_means(study: Study, points: Ledger, new: np.ndarray) -> None:
    """The thesis's mean of each whole new profile, unless the run's mean is known."""
    rows, held = points.rows, study.published("measurements").reindex(columns=_PLACE)
    whole = [
        tube
        for tube, run in rows.assign(new=new).groupby("tube")
        if run["new"].all() and len(run) == run["angle_deg"].nunique() == _ANGLES
        if _same_run(held, run.iloc[0].drop("angle_deg")).empty
    ]
    if not whole:
        return
    name, title = points.name.replace("points", "means"), f"{points.title}; each tube's mean"
    runs = study.groups(name, title, points, ["tube"], rows["tube"].isin(whole))
    copied = ("diameter_m", "k_star", "re_published", "re_nominal")
    runs.lookup(points, {"first_row": "id"}, **{column: column for column in copied})
    runs.label("setting", f"Re {rows['re_nominal'].iloc[0]:.0f}", "The speed.")
    doubtful = rows["tube"][rows["quality"] != "ok"]
    runs.suspect(runs["tube"].isin(doubtful), "One of its points is suspect.")
    runs.gather(
        points,
        "tube",
        "nu_published",
        method.simpson_mean,
        meaning="Mean of the plotted local Nusselt numbers, formed as the thesis forms it",
        equation="Simpson's rule from 0 to 180 degrees",
        digits=5,
        angle_deg="angle_deg",
        values="nu_published",
    ).gather(
        points,
        "tube",
        "digitising_share",
        _mean_error,
        meaning="Digitising uncertainty of that mean, as a share of it",
        equation="the mean of u_y, over the mean of Nu",
        angle_deg="angle_deg",
        u="u_y",
        nu="nu_published",
    )
    study.uncertainty(
        runs,
        "digitising",
        lambda share: share,
        origin="estimated",
        scope="random",
        meaning="Digitising of the local Nu, by the scan's pixels or the reader's word",
        equation="u = the mean of u_y, over the mean of Nu",
        share="digitising_share",
    )
    restate(runs, study)
    study.publish("measurements", runs)


def reduce(study: Study, figures: dict[str, FigurePoints]) -> None:
    for name in (name for name in (MEAN, *PROFILES, FRONT) if name in figures):
        figure = figures[name]
        _with_place(study, figure)
        _publish_new(study, "measurements" if name == MEAN else "local_nusselt", figure)
        if name == MEAN:
            restate(figure.ledger, study)
        elif name in PROFILES:
            _publish_means(study, figure.ledger, figure.counted)


def new_points(study: Study, *figures: str) -> pd.DataFrame:
    """The digitised points of the thesis's own tubes that no table holds."""
    columns = [*_PLACE, "quality", "frame", "reader", "k_star", "re_nominal"]
    rows = counted(study, *figures).reindex(columns=columns).dropna(subset="tube")
    return rows.astype({"tube": int}).assign(reconstructed=False)


def curve(study: Study, entry: FigureEntry, series: Choice) -> Curve | None:
    """What the thesis holds its points against; around a tube, the tabulated runs at that speed."""
    if entry.figure in (FRONT, MEAN):
        name, scatter = (
            ("squire", _FROM_SQUIRE) if entry.figure == FRONT else ("hilpert", _FROM_HILPERT)
        )
        law = correlations.get(name)
        return Curve(law.label, lambda re: law(re=re, out_of_range="ignore"), scatter)
    if entry.figure not in PROFILES or not series.name.startswith("tube"):
        return None
    rows = study["readings"].ok
    rows = rows[rows["re_nominal"] == plot_of(entry).at["re_nominal"]]
    mean = rows.groupby("angle_deg")["nu_published"].mean()
    label = "mean of the tabulated tubes"
    return (
        Curve(label, lambda x: np.interp(x, mean.index, mean), _BETWEEN_TUBES)
        if len(mean)
        else None
    )
