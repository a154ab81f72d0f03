"""Figures 4.1 to 4.27, gathered into panels, and the correction for wall conduction."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from cylheat import correlations
from cylheat.digitised.frames import uses
from cylheat.lineage.records import use
from cylheat.plots import style
from cylheat.plots.drawing import Drawing
from cylheat.sources.kakade1972.analysis import power_law
from cylheat.sources.kakade1972.model import model_runs
from cylheat.sources.kakade1972.points import FRONT, MEAN, PROFILES, new_points
from cylheat.study import Study

_ANGLE = "Angle from the front, θ (degrees)"
_K_STAR = "Wall conduction parameter, K*"
_RE = "Reynolds number, Re"
_PSI = "Δt over its mean, ψ"
_LOCAL, _MEAN = "Local Nusselt number, Nu", "Mean Nusselt number, Nu"
#: Colours and markers of the tubes, whose numbers rise with K*, and of other ordered series.
_TUBES = {1: (style.GREY, "P"), **dict(enumerate(zip(style.ordered(4), "os^D", strict=True), 2))}
_OTHERS = tuple(zip(style.ordered(4, "viridis"), "os^v", strict=True))
_ANGLES_SHOWN = (0, 45, 90, 180)
_COLUMNS = [
    *("id", "quality", "reconstructed", "tube", "k_star", "re_nominal", "re_published"),
    *("angle_deg", "delta_t_f", "psi", "nu_published", "nu_corrected", "nu_corrected_spread"),
]
_RING: dict[str, Any] = {"marker": "o", "ms": 7.5, "mew": 0.6, "mfc": "none", "color": style.GREY}
_GUIDES = "Faint lines only guide the eye."
_RINGS = "Ringed points rest on a reconstructed cell."
_SECOND_HAND = (
    "Schmidt and Wenner's values are second-hand: Daryabeigi and Ash read them off a plot, and "
    "they survive in a damaged listing. Those marked × are our readings or guesses of damaged text."
)
#: The original of each panel against K*, by nominal Re: of ψ, and of the local Nu.
_PSI_FIGURES = {15_700: "Fig. 4.7", 54_500: "Fig. 4.8", 70_500: "Fig. 4.9"}
_NU_FIGURES = {
    15_700: "Figs 4.15, 4.21",
    39_800: "Fig. 4.22",
    54_500: "Figs 4.16, 4.23?",
    70_500: "Figs 4.17, 4.23?",
}
_ANGLE_FIGURES = {
    15_700: "Figs 4.12, 4.18",
    39_800: "Fig. 4.19",
    54_500: "Figs 4.13, 4.20?",
    70_500: "Figs 4.14, 4.20?",
}
#: Where an infinite K* stands on the axis of K*.
_INFINITE_K_STAR = 0.038


def _lost(study: Study, others: bool = True, digitised: pd.DataFrame | None = None) -> str:
    """The sentences that name what the originals show and the tables lack, and who restored it."""
    tubes, credit = set(study["tubes"].rows["tube"]) - set(study["runs"].rows["tube"]), ""
    if digitised is not None and len(digitised):
        tubes -= set(digitised["tube"])
        readers = ", ".join(digitised["reader"].unique())
        credit = f"{len(digitised)} points that no table holds were digitised by {readers}. "
    lost = [f"tube {tube}" for tube in sorted(tubes)]
    lost += others * ["the thesis's data of other studies"]
    return credit + f"Lost: {' and '.join(lost)}." * bool(lost)


def _joined(rows: pd.DataFrame, digitised: pd.DataFrame, by: str) -> pd.DataFrame:
    """The tables' rows, then the digitised ones in the order of `by`."""
    return pd.concat([rows, digitised.sort_values(by)]) if len(digitised) else rows


def _numbers(*spans: tuple[int, int]) -> list[str]:
    return [f"4.{number}" for first, last in spans for number in range(first, last + 1)]


def _look(look: tuple[str, str], label: str | None) -> dict[str, Any]:
    return {"colour": look[0], "marker": look[1], "label": label, "ms": 3.4}


def _tube(rows: pd.DataFrame) -> dict[str, Any]:
    tube, k_star = rows["tube"].iloc[0], rows["k_star"].iloc[0]
    return _look(_TUBES[tube], f"tube {tube}, K* = {k_star:g}")


def _readings(study: Study) -> pd.DataFrame:
    """The columns that are drawn. A narrow table is much quicker to split."""
    return study["readings"].rows[_COLUMNS]


def _series(axes: Axes, rows: pd.DataFrame, x: str, y: str, guide: bool, **look: Any) -> None:
    across, up = style.column(rows, x), style.column(rows, y)
    if guide:
        axes.plot(across, up, color=look["colour"], lw=0.6, alpha=0.45)
    style.dots(axes, across, up, style.is_ok(rows), **look)
    if (rebuilt := rows["reconstructed"].to_numpy(bool)).any():
        axes.plot(across[rebuilt], up[rebuilt], ls="", **_RING)


def _speeds(rows: pd.DataFrame, row: Sequence[Axes]) -> Iterator[tuple[Axes, pd.DataFrame]]:
    """A panel for each speed. A misread Re can move a run to another speed, and empty a panel."""
    return zip(row, (speed for _, speed in rows.groupby("re_nominal")), strict=False)


def _name_speeds(rows: pd.DataFrame, panels: Sequence[Axes], *endings: str) -> None:
    """Title each row of panels by speed, with one of `endings` for each row."""
    names = [f"Re ≈ {re:,.0f}" for re in sorted(set(rows["re_nominal"].dropna()))]
    across = len(panels) // len(endings)
    names = (names + across * ["No run"])[:across]
    style.titles(panels, (name + ending for ending in endings for name in names))


def _name_originals(
    rows: pd.DataFrame, panels: Sequence[Axes], joint: str, *originals: dict[int, str]
) -> None:
    """Title each row of panels by speed and by the thesis's figure, one of `originals` a row."""
    speeds, across = sorted(set(rows["re_nominal"].dropna())), len(panels) // len(originals)
    names = []
    for row in originals:
        own = [f"Re ≈ {re:,.0f}{joint}{row.get(int(re), 'no original')}" for re in speeds]
        names += (own + across * ["No run"])[:across]
    style.titles(panels, names)


def _schmidt_wenner_panel(study: Study, rows: pd.DataFrame, row: Sequence[Axes]) -> Iterator[Axes]:
    """The panel, if any, of the speed at which Schmidt and Wenner's curve survives."""
    re = study.source["schmidt_wenner_re"].number
    return (axes for axes, speed in _speeds(rows, row) if speed["re_nominal"].iloc[0] == re)


def _second_hand(axes: Axes, values: pd.DataFrame, x: float | None = None, **look: Any) -> None:
    """Schmidt and Wenner's values, against the angle or all at `x`."""
    for reading, part in values.groupby("reading"):
        across = part["angle_deg"] if x is None else np.full(len(part), x)
        label = f"Schmidt and Wenner, second-hand ({reading})"
        marker = "*" if reading == "legible" else "x"
        usual: dict[str, Any] = {"c": "black", "ms": 5, "label": label}
        axes.plot(across, part["nu"], marker, **usual | look)


def _around(rows: pd.DataFrame, row: Sequence[Axes], y: str) -> None:
    """A column against the angle: a panel for each speed, a series for each tube."""
    for axes, speed in _speeds(rows, row):
        for _, run in speed.groupby("tube"):
            _series(axes, run, "angle_deg", y, True, **_tube(run))
        style.ticks(axes.xaxis, range(0, 181, 60))


def _finish(figure: Figure, x_label: str, **legend: Any) -> None:
    """Label the bottom row of panels, and put the legend under it."""
    for axes in figure.axes:
        if (place := axes.get_subplotspec()) and place.is_last_row():
            axes.set_xlabel(x_label)
    if any(line.get_markersize() == _RING["ms"] for axes in figure.axes for line in axes.lines):
        style.key(figure.axes[-1], "reconstructed", ls="", **_RING)
    legend = {"ncols": 5, "columnspacing": 1.2, "handletextpad": 0.4} | legend
    style.legend(figure, below=True, **legend)


def _wall_temperature(study: Study) -> Drawing:
    rows = _readings(study)
    rows = rows[rows.groupby("re_nominal")["tube"].transform("nunique") == rows["tube"].nunique()]
    figure, axes = style.panels(2, 3, size=(7.2, 5.0), sharex=True, sharey="row")
    _around(rows, axes[:3], "delta_t_f")
    _around(rows, axes[3:], "psi")
    _name_speeds(rows, axes, "", "")
    axes[0].set_ylabel("Wall less air temperature, Δt (°F)")
    axes[3].set_ylabel(_PSI)
    _finish(figure, _ANGLE)
    return Drawing(
        "wall_temperature",
        figure,
        "Figures 4.1 to 4.6: the wall's temperature around each tube. The levels in the upper row "
        f"differ because the heating does. {_GUIDES} {_RINGS} {_lost(study, others=False)}",
        covers=_numbers((1, 6)),
        uses=[use("readings", rows, "angle_deg", "delta_t_f", "psi", "re_nominal")],
    )


def _local_nusselt(study: Study) -> Drawing:
    rows = _readings(study)
    figure, axes = style.panels(2, 2, size=(7.2, 5.0), sharex=True)
    digitised = new_points(study, *PROFILES)
    _around(_joined(rows, digitised, "angle_deg"), axes, "nu_published")
    theirs = study["schmidt_wenner"].rows
    for panel in _schmidt_wenner_panel(study, rows, axes):
        panel.plot(theirs["angle_deg"], theirs["nu"], c="black", lw=0.6, alpha=0.3)
        _second_hand(panel, theirs)
    _name_originals(rows, axes, ": ", _ANGLE_FIGURES)
    for panel in axes[::2]:
        panel.set_ylabel(_LOCAL)
    _finish(figure, _ANGLE, ncols=3)
    return Drawing(
        "local_nusselt",
        figure,
        "Figures 4.12 to 4.14 and 4.18 to 4.20: the local Nusselt number as printed, which takes "
        "the flux as uniform. The text gives no Re for Figure 4.20. "
        f"{_SECOND_HAND} {_GUIDES} {_RINGS} {_lost(study, digitised=digitised)}",
        covers=_numbers((12, 14), (18, 20)),
        uses=[
            *uses(digitised, "angle_deg", "nu_published", "re_nominal"),
            use("readings", rows, "angle_deg", "nu_published", "re_nominal"),
            use("schmidt_wenner", theirs, "angle_deg", "nu"),
        ],
    )


def _against_k_star(study: Study) -> Drawing:
    rows = _readings(study)
    rows = rows[rows["angle_deg"].isin(_ANGLES_SHOWN)]
    figure, axes = style.panels(2, 4, size=(7.2, 5.4), sharex=True, sharey="row")
    looks = dict(zip(_ANGLES_SHOWN, _OTHERS, strict=True))
    for y, row in (("psi", axes[:4]), ("nu_published", axes[4:])):
        for panel, speed in _speeds(rows, row):
            for angle, line in speed.sort_values("k_star").groupby("angle_deg"):
                _series(panel, line, "k_star", y, True, **_look(looks[angle], f"θ = {angle}°"))
    theirs = study["schmidt_wenner"].rows
    theirs = theirs[theirs["angle_deg"].isin(_ANGLES_SHOWN)]
    for panel in _schmidt_wenner_panel(study, rows, axes[4:]):
        for angle, value in theirs.groupby("angle_deg"):
            # The front's value is drawn larger, for the rear's is the same.
            size = 8 if angle == 0 else 4.5
            _second_hand(panel, value, _INFINITE_K_STAR, c=looks[angle][0], ms=size, label=None)
        style.key(panel, "Schmidt and Wenner, second-hand", marker="x", ls="", color="black")
    _name_originals(rows, axes, "\n", _PSI_FIGURES, _NU_FIGURES)
    axes[0].set(ylabel="Wall temperature\nover its mean, ψ")
    style.ticks(axes[0].xaxis, [0, 0.01, 0.02, _INFINITE_K_STAR], ["0", "0.01", "0.02", "∞"])
    axes[4].set(ylabel=f"{_LOCAL},\nas printed", xlim=(0, 1.1 * _INFINITE_K_STAR))
    _finish(figure, "Wall parameter, K*", ncols=3)
    return Drawing(
        "local_against_k_star",
        figure,
        "Figures 4.7 to 4.9, 4.15 to 4.17 and 4.21 to 4.23: the wall's temperature and the local "
        "Nusselt number against the wall conduction parameter, at four angles of our choice. A "
        "larger K* is a wall that conducts less. Each panel names its original; the text gives no "
        "Re for Figure 4.23, and that of Figures 4.7 to 4.9 and 4.21 follows from their order. "
        f"The thesis counts an isothermal cylinder as K* = ∞. {_SECOND_HAND} {_GUIDES} {_RINGS} "
        f"{_lost(study)}",
        covers=_numbers((7, 9), (15, 17), (21, 23)),
        uses=[
            use("readings", rows, "k_star", "angle_deg", "psi", "nu_published", "re_nominal"),
            use("schmidt_wenner", theirs, "angle_deg", "nu"),
        ],
    )


def _model(study: Study) -> Drawing:
    model, runs = study["model"].rows, model_runs(study)
    figure, (left, middle, right) = style.panels(1, 3, size=(7.2, 3.6))
    for dash, (_, curve) in zip(style.DASHES, model.groupby("tube"), strict=False):
        look = _tube(curve)
        for axes, y in ((left, "eta"), (middle, "eta_listing")):
            axes.plot(curve["angle_deg"], curve[y], ls=dash, c=look["colour"], label=look["label"])
    middle.sharey(left)
    tube = runs[0]["tube"].iloc[0]
    curve, colour = model[model["tube"] == tube], _tube(runs[0])["colour"]
    right.plot(curve["angle_deg"], curve["eta"], c=colour, ls="-.", label="equation")
    right.plot(curve["angle_deg"], curve["eta_listing"], c="black", lw=0.8, label="program")
    for look_of_run, run in zip(_OTHERS[::2], runs, strict=True):
        label = f"run at Re {run['re_published'].iloc[0]:,.0f}"
        _series(right, run, "angle_deg", "eta", False, **_look(look_of_run, label))
    names = ("Fig. 4.10, by the equation", "Fig. 4.10, by the program", f"Fig. 4.11, tube {tube}")
    style.titles((left, middle, right), names)
    for axes in (left, middle, right):
        axes.set_xlabel(_ANGLE)
        style.ticks(axes.xaxis, range(0, 181, 60))
    middle.legend(loc="upper left")
    right.legend(loc="upper left")
    left.set_ylabel("Δt over its value at the front, η")
    return Drawing(
        "model",
        figure,
        "Figures 4.10 and 4.11: the wall's temperature under a flux that varies as a cosine, at "
        f"Re {study.source['model_re'].number:,.0f}; Δt is the wall's temperature less the air's. "
        "The program printed in the thesis does not solve the printed equation, and the original "
        "may show either. The thesis's own runs were only plotted, so "
        f"the two nearest in Re stand in. {_RINGS}",
        covers=_numbers((10, 11)),
        uses=[
            use("model", model, "angle_deg", "eta", "eta_listing"),
            use("readings", pd.concat(runs), "angle_deg", "eta"),
        ],
    )


def _against_reynolds(study: Study) -> Drawing:
    runs, front = study["runs"].rows, _readings(study).query("angle_deg == 0")
    figure, axes = style.panels(1, 2, size=(7.2, 3.8))
    new = new_points(study, *PROFILES, FRONT).query("angle_deg == 0"), new_points(study, MEAN)
    shown = [_joined(old, own, "re_published") for old, own in zip((front, runs), new, strict=True)]
    re = np.geomspace(runs["re_published"].min(), runs["re_published"].max(), 60)
    every_re = np.geomspace(shown[1]["re_published"].min(), shown[1]["re_published"].max(), 60)
    for panel, rows in zip(axes, shown, strict=True):
        for _, tube in rows.groupby("tube"):
            _series(panel, tube, "re_published", "nu_published", False, **_tube(tube) | {"ms": 4})
    implied = study["implied_stagnation"].rows
    label = "tube 1, implied by the text (not measured)"
    style.points(axes[0], implied, "re", "nu", colour=style.GREY, marker="x", ms=5, label=label)
    wider = np.array([implied["re"].min(), re[-1]])
    for panel, name, span, dash in (
        (axes[0], "squire", wider, "-"),
        (axes[1], "hilpert", every_re, "-."),
    ):
        law = correlations.get(name)
        panel.plot(span, law(re=span), c="black", ls=dash, label=law.label)
    law_of_means = study.fits["mean_published"]
    label = f"our fit, {law_of_means['c']:.3f} Re$^{{{law_of_means['n']:.3f}}}$"
    fitted = power_law(every_re, **law_of_means.values)
    axes[1].plot(every_re, fitted, c=style.GREY, ls=":", label=label)
    axes[0].set(title="(a) Front stagnation line", ylabel=_LOCAL)
    axes[1].set(title="(b) Mean around the tube", ylabel=_MEAN)
    for panel in axes:
        style.log_scale(panel)
    if new[1].empty:
        style.ticks(axes[1].xaxis, [20_000, 30_000, 50_000, 70_000])
    _finish(figure, _RE, ncols=3)
    return Drawing(
        "against_reynolds",
        figure,
        "Figures 4.24 and 4.25: the printed stagnation values beside Squire's theory, and the "
        "printed means beside Hilpert's laws. Crosses are no measurements: they are where the "
        "text puts tube 1, by the percentages that it gives for Squire's curve and for tube 5. "
        f"{_RINGS} {_lost(study, digitised=pd.concat(new))}",
        covers=_numbers((24, 25)),
        uses=[
            *uses(pd.concat(new), "re_published", "nu_published"),
            use("readings", front, "re_published", "nu_published"),
            use("runs", runs, "re_published", "nu_published"),
            use("implied_stagnation", implied, "re", "nu"),
        ],
    )


def _mean_against_k_star(study: Study) -> Drawing:
    runs = study["runs"].rows
    figure, axes = style.panels(1, 2, size=(7.2, 3.4))
    for look, (re, speed) in zip(
        _OTHERS, runs.sort_values("k_star").groupby("re_nominal"), strict=True
    ):
        for panel, y in zip(axes, ("nu_nominal", "nu_star"), strict=True):
            _series(panel, speed, "k_star", y, True, **_look(look, f"Re {re:,.0f}") | {"ms": 4})
    style.titles(axes, ("At each speed", "Relative to an isothermal wall"))
    axes[0].set(ylabel=_MEAN, xlim=(0, None))
    axes[1].set(ylabel="Mean Nu over its value at K* = 0", xlim=(0, None))
    _finish(figure, _K_STAR)
    return Drawing(
        "mean_against_k_star",
        figure,
        "Figures 4.26 and 4.27: the printed mean Nusselt number, moved to the nominal Reynolds "
        "number, against the wall conduction parameter. The value at K* = 0 comes from our own "
        f"straight line through each speed's runs. {_GUIDES} {_lost(study)}",
        covers=_numbers((26, 27)),
        uses=[use("runs", runs, "k_star", "nu_nominal", "nu_star")],
    )


def _correction(study: Study) -> Drawing:
    rows = _readings(study)
    columns = ["nu_published", "nu_corrected", "nu_corrected_spread"]
    scaled = rows.assign(**{c: rows[c] / np.sqrt(rows["re_published"]) for c in columns})
    ends = scaled[scaled["re_nominal"].isin(scaled["re_nominal"].agg(["min", "max"]))]
    figure, axes = style.panels(2, 2, size=(7.2, 5.2), sharex=True, sharey=True)
    _around(ends, axes[:2], "nu_published")
    _around(ends, axes[2:], "nu_corrected")
    for panel, speed in _speeds(ends, axes[2:]):
        for _, run in speed.groupby("tube"):
            nu, spread = run["nu_corrected"], run["nu_corrected_spread"]
            shade = {"color": _tube(run)["colour"], "alpha": 0.13, "lw": 0}
            panel.fill_between(run["angle_deg"], nu - spread, nu + spread, **shade)
    squire = correlations.get("squire")(re=1.0)
    for panel in axes:
        panel.plot([-5, 5], [squire] * 2, c="black", lw=1.6, label="Squire, at 0°")
    _name_speeds(ends, axes, ", as printed", ", wall conduction removed")
    for panel in axes[::2]:
        panel.set_ylabel("Local Nusselt number, Nu/√Re")
    _finish(figure, _ANGLE, ncols=3)
    return Drawing(
        "wall_conduction_removed",
        figure,
        "The local Nusselt number at the lowest and the highest speed, before and after the heat "
        "that flows around the wall is counted. The bands show how far a value moves when the "
        f"wall's temperature is fitted with one harmonic fewer or more. {_GUIDES} {_RINGS}",
        uses=[use("readings", ends, "angle_deg", "re_published", *columns)],
        title="Local Nu with wall conduction removed",
    )


def figures(study: Study) -> Iterator[Drawing]:
    for draw in (
        _wall_temperature,
        _local_nusselt,
        _against_k_star,
        _model,
        _against_reynolds,
        _mean_against_k_star,
        _correction,
    ):
        yield draw(study)
