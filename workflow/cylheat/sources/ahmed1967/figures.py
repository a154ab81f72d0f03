"""Ahmed's figures. Figures 18 to 26 draw his correlation, and whatever points are digitised."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.lines import Line2D

from cylheat.digitised.frames import counted, uses
from cylheat.fitting.regression import error_pct
from cylheat.lineage.records import use
from cylheat.physics.arrays import Array
from cylheat.plots import style
from cylheat.plots.drawing import Drawing
from cylheat.sources.ahmed1967 import method
from cylheat.sources.ahmed1967.points import A_PANELS
from cylheat.sources.ahmed1967.reduction import HEATED, overall_fit
from cylheat.sources.ahmed1967.refits import CASES
from cylheat.study import Study

_RE = "Reynolds number, Re"
_NU = "Nusselt number, Nu"
_RATIO = "ν∞/νₘ"
_MEAN = "Properties are at Tₘ, the mean of the gas's and the cylinder's temperatures."
_FIT = list("abmn")
_ONLY = "Curves only; points lost"
_VARIED = {"gas": "T∞", "surface": "Tₛ", "both": "both"}
_PLOTTED = ("re_published", "nu_published", "nu_loaded")
#: The gas that was run only above the fitted range of Re.
_UNFITTED = "N2-CO2"


def _formula(text: str) -> str:
    return text.replace("N2", "N₂").replace("CO2", "CO₂").replace("-", "–")


def _re(study: Study, gas: str = "") -> Array:
    """The fitted range of Re, or that of the gas that lay above it."""
    span = "unfitted" if gas == _UNFITTED else "fit"
    return np.geomspace(study.source[f"re_{span}_low"].si, study.source[f"re_{span}_high"].si, 40)


def _loaded_label(study: Study) -> str:
    return f"Loaded Nu, Nu ({_RATIO})$^{{{overall_fit(study)['n']:g}}}$"


def _constant_panel(axes: Axes, study: Study, column: str) -> None:
    """One constant of each case: as printed, and as the digitised points give it."""
    for table, ratio, shift, colour, marker, name in (
        ("figure16", "temperature", -0.16, style.PALETTE[1], "s", "T∞/Tₘ, Figure 16"),
        ("figure17", "viscosity", 0.16, style.PALETTE[0], "o", f"{_RATIO}, Figure 17"),
    ):
        rows = study[table].rows
        axes.plot(rows[column], rows["case"] + shift, marker, color=colour, label=f"with {name}")
        for place, case in enumerate([*CASES, "overall"], 1):
            if own := study.fits.get(f"{case}_{ratio}"):
                error = own.standard_errors.get(column)
                axes.errorbar(own[column], place + shift, xerr=error, fmt="|", color="k", lw=0.7)
    axes.margins(x=0.15)
    axes.locator_params(axis="x", nbins=3)


def _constants(study: Study) -> Drawing:
    figure, axes = style.panels(1, 4, (7.2, 3.0), sharey=True)
    names = {
        "a": "Constant, A",
        "b": "Factor, B",
        "n": "Loading exponent, n",
        "rms_nu": "rms deviation of Nu",
    }
    for panel, (column, label) in zip(axes, names.items(), strict=True):
        _constant_panel(panel, study, column)
        panel.set_xlabel(label)
    style.titles(axes, ("A", "B", "n", "Scatter"))
    rows = study["figure17"].rows
    cases = [f"{_formula(row.gas)}, {_VARIED[row.varied]} varied" for row in rows.itertuples()]
    style.ticks(axes[0].yaxis, rows["case"], cases)
    axes[0].invert_yaxis()
    if study.fits:
        style.key(
            axes[0], "our fit to the digitised points ± its error", marker="|", color="k", lw=0.7
        )
    style.legend(figure, below=True)
    caption = (
        "Figures 16 and 17, which are tables: the constants of Nu (ratio)ⁿ = A + B Reᵐ as the "
        f"report fitted them, all with m = {overall_fit(study)['m']:g}. T∞ is the gas's "
        "temperature and Tₛ the cylinder's. The exponent n depends less on the gas with the ratio "
        f"of kinematic viscosities, {_RATIO}, which is why he chose it."
    )
    used = [use(table, study[table].rows, *names) for table in ("figure16", "figure17")]
    return Drawing("figures16-17", figure, caption, ["16", "17"], used)


def _legend_rows(study: Study, number: str) -> pd.DataFrame:
    """A figure's conditions. Part B repeats part A's legend, or shares it."""
    rows = study["legends"].rows
    return rows[rows["figure"].isin([number, f"{number}A"])]


def _points(study: Study, legends: pd.DataFrame) -> pd.DataFrame:
    rows = counted(study, *A_PANELS)
    return rows[rows["series_key"].isin(legends["condition"])]


def _correlation(axes: Axes, study: Study, gas: str = "", power: float = 1.0) -> None:
    """His result with the loading factor: solid where he fitted it, and dotted beyond."""
    re, fit = _re(study, gas), overall_fit(study)
    look: dict[str, Any] = (
        {"ls": ":", "label": "the same, beyond its range"}
        if gas == _UNFITTED
        else {"label": "his correlation"}
    )
    axes.plot(re**power, method.fitted_nusselt(re, 1.0, *fit[_FIT]), color="k", lw=1, **look)


def _pair(study: Study, number: str, plain: Axes, loaded: Axes) -> None:
    """Parts A and B of one figure: Nu, and Nu with the loading factor."""
    legends = _legend_rows(study, number)
    gas, varied = legends.iloc[0][["gas", "varied"]]
    level = "t_fluid_k" if varied == "gas" else "t_surface_k"
    points, re = _points(study, legends), _re(study, gas)
    blends, handles = legends.groupby("fluid", sort=False), []
    for (fluid, blend), marker, dashes in zip(blends, "os", ("-", "--"), strict=False):
        share = f"{_formula(str(fluid).split(' + ')[0])}, " * (len(blends) > 1)
        for colour, (_, row) in zip(
            style.ordered(len(blend)), blend.sort_values(level).iterrows(), strict=True
        ):
            own = points[points["series_key"] == row["condition"]]
            nu = method.fitted_nusselt(
                re, row["viscosity_ratio_published"], *overall_fit(study)[_FIT]
            )
            look: dict[str, Any] = {"color": colour, "lw": 0.7, "ls": dashes}
            plain.plot(re, nu, **look)
            label = f"{share}{_VARIED[varied]} = {row[level]:.0f} K"
            handles.append(Line2D([], [], marker=marker if len(own) else "", label=label, **look))
            for axes, y in ((plain, "nu_published"), (loaded, "nu_loaded")) if len(own) else ():
                style.points(axes, own, "re_published", y, colour=colour, marker=marker, ms=3)
    _correlation(loaded, study, gas)
    loaded.legend(handles=handles, loc="upper left", bbox_to_anchor=(1, 1), handlelength=1.8)
    loaded.sharey(plain)
    plain.set_ylabel(_NU)
    loaded.set_ylabel(_loaded_label(study))
    for axes in (plain, loaded):
        axes.set_xlabel(_RE)
        if points.empty:
            style.note(axes, _ONLY + "\nThey lay above these" * (gas == _UNFITTED))


def _provenance(points: pd.DataFrame) -> str:
    if points.empty:
        return "Curves only: the measured points are lost."
    return f"The {len(points)} points were digitised by {', '.join(points['reader'].unique())}."


def _gases(study: Study, numbers: Sequence[str]) -> Drawing:
    figure, axes = style.panels(len(numbers), 2, (7.2, 0.2 + 2.6 * len(numbers)))
    legends, titles = [_legend_rows(study, number) for number in numbers], []
    for number, rows, *pair in zip(numbers, legends, axes[::2], axes[1::2], strict=True):
        _pair(study, number, *pair)
        titles += [f"{_formula(rows['gas'].iloc[0])}, Figure {number}{part}" for part in "AB"]
    style.titles(axes, titles)
    rows = pd.concat(legends)
    points = _points(study, rows)
    caption = (
        f"Figures {numbers[0]} to {numbers[-1]}. {_provenance(points)} Left: his correlation at "
        "each condition of the legend. Right: the loading factor, with ν the kinematic viscosity, "
        "brings these to one curve. The curves span the whole fitted range of Re; no single gas "
        "was run over all of it. "
        + "N₂–CO₂ was run only above that range, where its Nu exceeded the curve. "
        * (_UNFITTED in set(rows["gas"]))
        + _MEAN
    )
    used = [
        use("legends", rows, "t_fluid_k", "t_surface_k", "viscosity_ratio_published"),
        use("figure17", study["figure17"].rows.query("varied == 'both'"), *_FIT),
        *uses(points, *_PLOTTED),
    ]
    covers = [number + part for number in numbers for part in "AB"]
    return Drawing(f"figures{numbers[0]}-{numbers[-1]}", figure, caption, covers, used)


def _all_gases(study: Study) -> Drawing:
    figure, axes = style.panels(1, 2, (7.2, 3.8), sharey=True)
    fit, re, legends = overall_fit(study), _re(study), study["legends"].rows
    nu, scatter = method.fitted_nusselt(re, 1.0, *fit[_FIT]), study.source["scatter"].si
    points, band = _points(study, legends), f"± {scatter:g}, his rms below Re {re[-1]:g}"
    for panel, x, power in zip(axes, ("re_published", "re_power"), (1.0, fit["m"]), strict=True):
        for gas in ("", _UNFITTED):
            _correlation(panel, study, gas, power)
        panel.fill_between(re**power, nu - scatter, nu + scatter, color="#d9d9d9", lw=0, label=band)
        blends = legends.groupby("fluid", sort=False)
        for (fluid, own), colour, marker in zip(blends, style.PALETTE, style.MARKERS, strict=False):
            if len(rows := _points(study, own)):
                look: dict[str, Any] = {"marker": marker, "ms": 2.5, "label": _formula(str(fluid))}
                style.points(panel, rows, x, "nu_loaded", colour=colour, **look)
        if points.empty:
            style.note(panel, _ONLY)
    axes[0].set(xlabel=_RE, ylabel=_loaded_label(study))
    axes[1].set_xlabel(f"Reynolds number, Re$^{{{fit['m']:g}}}$")
    style.titles(axes, ("All gases, Figure 25", "The same, straightened, Figure 26"))
    style.legend(figure, below=True, ncols=3)
    caption = (
        f"Figures 25 and 26. {_provenance(points)} The band is the rms deviation that the report "
        "states, not a confidence interval. Only N₂–CO₂ was run where the line is dotted, and its "
        f"Nu exceeded the line. {_MEAN}"
    )
    rows = study["figure17"].rows.query("varied == 'both'")
    used = [use("figure17", rows, *_FIT), *uses(points, *_PLOTTED, "re_power")]
    return Drawing("figures25-26", figure, caption, ["25", "26"], used)


def _comparison(study: Study) -> Drawing:
    figure, (values, excess) = style.panels(1, 2, (7.2, 3.7))
    curves = study["figure27"].rows
    looks = {
        name: {"label": label, "color": colour, "ls": dashes}
        for (name, label), colour, dashes in zip(
            HEATED.items(), style.PALETTE, style.DASHES[1:], strict=False
        )
    }
    looks["ahmed"] = {"label": f"Ahmed, with {_RATIO}", "color": "k", "lw": 1.6}
    as_read = "Ahmed, with T∞/Tₘ instead"
    looks["ahmed_temperature"] = {"label": as_read, "color": style.GREY, "lw": 0.7}
    for name, look in looks.items():
        nu = curves[f"nu_{name}"]
        values.plot(curves["re"], nu, **look)
        excess.plot(curves["re"], error_pct(nu, curves["nu_ahmed"]), **look)
    t_fluid, t_surface = (study.source[f"comparison_t_{t}"].si for t in ("fluid", "surface"))
    state = f"cylinder at {t_surface:g} K in N₂ at {t_fluid:g} K"
    values.set(title=f"(a) {state[0].upper()}{state[1:]}", xlabel=_RE, ylabel=_NU)
    excess.set(title="(b) Against Ahmed's result", xlabel=_RE, ylabel="Excess in Nu (%)")
    style.note(values, "Curves only; no measurements")
    style.legend(figure, below=True, ncols=3)
    caption = (
        f"Figure 27: four correlations for heated cylinders and Ahmed's, for a {state}. Curves "
        "only, as in the original. Its legend reads as a temperature ratio where the report's "
        f"result has a viscosity ratio, so both are drawn. Panel (b) is new. {_MEAN}"
    )
    used = use("figure27", curves, "re", *(f"nu_{name}" for name in looks))
    return Drawing("figure27", figure, caption, ["27"], [used])


def _viscosity_ratios(study: Study) -> Drawing:
    figure, (axes,) = style.panels(size=(6.4, 3.6))
    rows = study["legends"].rows.drop_duplicates("condition")
    x, y = "t_fluid_k", "viscosity_ratio_excess_pct"
    blends = rows.groupby("fluid", sort=False)
    for (fluid, own), colour, marker in zip(blends, style.PALETTE, "osv^D<>P", strict=False):
        style.points(axes, own, x, y, colour=colour, marker=marker, label=_formula(str(fluid)))
    axes.axhline(0, color=style.GREY, lw=0.7)
    axes.set(xlabel="Gas temperature, T∞ (K)", ylabel=f"Recomputed {_RATIO} above the printed (%)")
    style.note(axes, "Computed properties, not measurements", "lower left")
    axes.margins(y=0.12)
    style.legend(figure, suspect="o")
    title = "Viscosity ratios by the report's kinetic theory, against those that it prints"
    caption = (
        f"{title}, at the middle of each printed range. Each mark is a test condition; both "
        "ratios are computed, the report's with molecular constants that it does not print."
    )
    return Drawing("viscosity-ratios", figure, caption, (), [use("legends", rows, x, y)], title)


def figures(study: Study) -> Iterator[Drawing]:
    yield _constants(study)
    yield _gases(study, ["18", "19"])
    yield _gases(study, ["20", "21"])
    yield _gases(study, ["22", "23", "24"])
    yield _all_gases(study)
    yield _comparison(study)
    yield _viscosity_ratios(study)
